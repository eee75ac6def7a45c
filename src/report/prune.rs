//! `prune`

use itertools::Itertools;

use super::command::{
    Command, Description, KINDS_OF_CODE, Product, Topic, normalize_separator, one_or_two, options,
};
use super::page::{Page, answer_row, headings, row, verdict_row};
use super::prune_json::{PruneJson, SampleJson};
use super::sheet::uneven;
use super::words::Closeness;
use super::{Answer, Report, Warnings, json};
use crate::base::advice::{advice, advised};
use crate::base::budget::{Budget, effort};
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionSpec, Place};
use crate::base::text::{excerpt, plural, thousands, visible};
use crate::base::verdict::Verdict;
use crate::code::Property;
use crate::distance::Metric;
use crate::language::Language;
use crate::list::{Origin, SampleSheet};
use crate::read::{Format, Input, Note, Reader, Source};
use crate::repair::{Conflict, Pruner, Pruning, Removal};
use crate::write::word_lines;

/// The most reasons that the text gives, unless it is full.
const MAX_REASONS: usize = 10;

options! {
    /// The most words of a list that can be kept so that they form a code.
    pub struct Prune {
        /// The kind of code to prune to.
        pub to: Property = Property::Code => .choices(KINDS_OF_CODE).called("KIND"),
        /// Give the whole rows of the kept words, with the header.
        pub rows: bool,
        /// The text that stands between the words of a message.
        pub separator: String,
        /// What counts as one error: by default levenshtein, and for a sample sheet hamming.
        pub metric: Metric => .marks("metric_chosen"),
        /// Whether the user named the metric, even if it is the default one.
        pub metric_chosen: bool => .at(Place::Derived),
        /// Take two IUPAC codes as matching if they have a base in common.
        pub iupac: bool,
        /// Words within this distance are too close.
        /// Words are removed until no two are.
        pub within: Option<u32> => .called("K"),
        /// Allow M errors in a read, so that words within distance 2M are too close.
        pub mismatches: Option<u32> => .called("M").conflicts(&["within"]),
    }
}

impl Command for Prune {
    type Json = PruneJson;

    fn describe() -> Description {
        Description::new(Topic::Repair, "Delete the fewest words of a list, so that the rest is a code")
            .language("LIST", "The words: @file, -, or a finite regex or {set}")
.input(OptionSpec::new("keep", Kind::SecondList, "A list of words that must stay").called("FILE"))
.reads_also(&["also"])
.remarks("The kept words go to standard output, and the summary to standard error.\n\
                 If -o names the list's own file, only the removed rows go, and every other byte stays.\n\
                 A larger --max-steps may find a list that removes fewer words, or prove that there is none.\n\
                 At --timeout or Ctrl-C, the best list so far is given. A second Ctrl-C ends the command at once.")
.examples(&["@words.txt -o pruned.txt", "@table.csv --column word --rows --to prefix --keep favourites.txt"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let (list, keep) = one_or_two(sources, budget)?;
        self.answer(&list, keep.as_ref(), budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::List { has_rows: self.rows }
    }

    fn normalize(&mut self, reader: &Reader) {
        normalize_separator(&mut self.separator, reader);
    }

    fn idle_options(&self, sources: &[Source]) -> Vec<Note> {
        let is_sheet = sources.first().is_some_and(|list| list.format() == Format::SampleSheet);
        let measures = is_sheet || self.within.is_some() || self.mismatches.is_some();
        let options = [
            (
                self.metric_chosen,
                advice!(["metric"] " goes with " ["within"] " or " ["mismatches"]),
            ),
            (self.iupac, advice!(["iupac"] " goes with " ["within"] " or " ["mismatches"])),
        ];
        let idle = options.into_iter().filter(|&(is_given, _)| is_given && !measures);
        idle.map(|(_, advice)| Note::idle_option("where distances are measured", advice)).collect()
    }
}

impl Prune {
    /// Prunes a finite language. The kept words are the report's [data](Report::data). The verdict
    /// is "no" if the words to `keep` conflict among themselves. When the steps or the time run
    /// out, or the work is cancelled, the answer is the best one so far. A sample sheet loses samples until
    /// no two collide, and the data is the whole sheet without them.
    pub fn answer(
        &self,
        input: &Input,
        keep: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let inputs = Vec::from_iter([input].into_iter().chain(keep));
        let Self { metric, metric_chosen, within, mismatches, iupac, .. } = *self;
        let closeness = Closeness { metric, metric_chosen, within, mismatches, iupac };
        let (z, within, sheet) = (input.language(), closeness.threshold()?, input.sample_sheet());
        let lenient = budget.with_grace(effort::PRUNING_GRACE);
        let list = input.to_word_list(&lenient)?;
        if self.rows {
            list.rows_at(&[])?;
        }
        let is_measured = within.is_some() || sheet.is_some();
        let mut notes =
            if is_measured { closeness.doubts(Some(&list.list), z.script()) } else { Vec::new() };
        let keep = keep.map(Input::language);
        let outcome = match &sheet {
            Some(_) if self.to != Property::Code || !self.separator.is_empty() => {
                let error = InputError::new(
                    "a sample sheet is pruned until no two samples collide, not to a kind of code",
                );
                return Err(error
                    .advising(advice!(["column" "NAME"] " takes one column as a plain list"))
                    .into());
            }
            Some(sheet) => {
                notes.extend(uneven(&sheet.lanes()));
                sheet.prune(&closeness.demultiplexer()?, keep, budget)?
            }
            None => {
                let pruner = Pruner::new().to(self.to).iupac(iupac).separator(&self.separator);
                let pruner = within
                    .into_iter()
                    .fold(pruner, |pruner, distance| pruner.within(distance, metric));
                list.prune(&keep.cloned().into_iter().fold(pruner, Pruner::keep), budget)?
            }
        };
        let pruning = match outcome {
            Verdict::Yes(pruning) => pruning,
            Verdict::No(conflict) => {
                return Ok(Report::new(Unkeepable { z: z.clone(), conflict }, false, &inputs)
                    .noting(notes));
            }
        };

        let mut warnings = Warnings::default();
        let file = match self.rows {
            _ if sheet.is_some() => list
                .list
                .text_without(pruning.removed().iter().map(Removal::place))
                .unwrap_or_default(),
            true => list.rows_at(pruning.kept_places())?,
            false => {
                let kept = pruning.kept_places().iter().map(|&place| list.list.spelling(place));
                word_lines(&kept.collect_vec(), z.script(), &mut warnings.caveats, &lenient)
            }
        };
        notes.extend(outdated_parts(&pruning));
        if list.list.origin == Origin::Workbook {
            notes.extend(formulas(&file));
        }
        if let Some(limit) = pruning.interruption().filter(|_| !pruning.is_optimal()) {
            let part = match pruning.is_first_answer() {
                true => {
                    "the search was stopped early, so this is only a first answer, which may remove far more words than it must"
                }
                false => "it is not proved that these are the fewest removals",
            };
            warnings.left_open(part, limit);
        }
        Ok(Report::new(Pruned { pruning, file, sheet }, true, &inputs)
            .warning_of(warnings)
            .noting(notes))
    }
}

/// Warnings about the parts of a file that hold only for the whole list: its count of the rows,
/// its signature, and its rolls of dice.
fn outdated_parts(pruning: &Pruning) -> Vec<Note> {
    let (list, kept) = (&pruning.list().list, pruning.kept_places());
    let Some(first_gone) = (0..list.len()).find(|&place| kept.get(place) != Some(&place)) else {
        return Vec::new();
    };
    let gone = list.len() - kept.len();
    let mut notes = Vec::new();
    if let Some(line) = list.count_line {
        let message = format!(
            "the count on line {line} no longer holds: if the pruned file keeps that line, lower the count by {}, or it will be read as a word",
            thousands(gone)
        );
        notes.push(Note::warning("pruned-count", message));
    }
    if list.is_signed {
        let message = "the PGP signature no longer holds for the pruned list";
        notes.push(Note::warning("pruned-signature", message));
    }
    if let Some(roll) = list.roll(first_gone).filter(|_| list.is_for_dice()) {
        let message = format!(
            "pruning leaves {} of the dice with no word, first {}: renumber the words, or roll again whenever a roll has no word",
            plural(gone, "roll"),
            excerpt(roll)
        );
        notes.push(Note::warning("pruned-dice", message));
    }
    notes
}

/// A workbook marks a cell as text, and CSV cannot. A spreadsheet would run such a cell as a formula.
fn formulas(file: &str) -> Option<Note> {
    let mut rows =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(file.as_bytes());
    let is_formula = |cell: &&str| {
        cell.len() > 1 && cell.starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err()
    };
    let mut cells = rows
        .records()
        .flatten()
        .flat_map(|row| row.iter().filter(is_formula).map(excerpt).collect_vec());
    let (first, count) = (cells.next()?, plural(1 + cells.count(), "cell"));
    let message = format!(
        "a spreadsheet would take {count} of the result for a formula, first {first}: import the file as text"
    );
    Some(Note::warning("formula", message))
}

fn conflict_json(conflict: &Conflict) -> json::Witness {
    match conflict {
        Conflict::Witness(witness) => json::witness(witness),
        Conflict::Close { words, distance } => {
            json::Witness::Close { words: words.clone(), distance: *distance }
        }
    }
}

struct Unkeepable {
    z: Language,
    conflict: Conflict,
}

impl Answer for Unkeepable {
    type Json<'a> = PruneJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        PruneJson {
            language: json::summary(&self.z, budget),
            kept: None,
            removed: None,
            lower_bound: None,
            optimal: false,
            reasons: None,
            witness: Some(conflict_json(&self.conflict)),
            removed_samples: None,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(
            "The list cannot be pruned: the words that must be kept conflict with each other.",
        );
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row(
            "can the required words all stay?",
            Some(self.conflict.spelt(&page.speller)),
        )]);
    }
}

struct Pruned {
    pruning: Pruning,
    file: String,
    sheet: Option<SampleSheet>,
}

impl Pruned {
    /// A removed word or sample, and why it cannot stay.
    fn cells(&self, removal: &Removal, page: &Page<'_>) -> [String; 2] {
        let sample = |place| {
            self.sheet
                .as_ref()
                .map(|sheet| sheet.sample(place))
                .map(|it| format!("{} (line {})", visible(it.name()), it.line()))
        };
        let conflict = removal.conflict().map(|conflict| conflict.spelt(&page.speller));
        let conflict = conflict.unwrap_or("it was never compared with the others".into());
        let rival =
            removal.rival.and_then(sample).map(|rival| format!("it collides with {rival}: "));
        [
            sample(removal.place())
                .unwrap_or_else(|| page.word(self.pruning.list().list.spelling(removal.place()))),
            rival.unwrap_or_default() + &conflict,
        ]
    }
}

impl Answer for Pruned {
    type Json<'a> = PruneJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let pruning = &self.pruning;
        let removed = || pruning.removed().iter();
        let reason =
            |removal: &Removal| (removal.word().to_owned(), removal.conflict().map(conflict_json));
        let sample = |sheet: &SampleSheet, removal: &Removal| {
            let own = sheet.sample(removal.place());
            let collides_with = removal.rival.map(|rival| sheet.sample(rival).name().into());
            SampleJson {
                sample: own.name().into(),
                line: own.line(),
                lanes: own.lanes(),
                collides_with,
            }
        };
        PruneJson {
            language: json::summary(pruning.list().language(), budget),
            kept: Some(pruning.kept().map(String::from).collect()),
            removed: Some(removed().map(|removal| removal.word().into()).collect()),
            lower_bound: Some(pruning.lower_bound()),
            optimal: pruning.is_optimal(),
            reasons: Some(removed().map(reason).collect()),
            witness: None,
            removed_samples: self
                .sheet
                .as_ref()
                .map(|sheet| removed().map(|removal| sample(sheet, removal)).collect()),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let (pruning, removed) = (&self.pruning, self.pruning.removed());
        let noun = if self.sheet.is_some() { "sample" } else { "word" };
        page.headline(match removed.len() + pruning.repeats() {
            0 => format!("No {noun} needs to be removed."),
            count => format!(
                "Remove {}, and keep {}.{}",
                plural(count, noun),
                thousands(pruning.kept().len()),
                if pruning.is_optimal() { "" } else { " Removing fewer may be enough." }
            ),
        });
        if self.sheet.is_none() {
            page.introduce(&[("Z", pruning.list().language())]);
        }
        let repeats = (pruning.repeats() > 0)
            .then(|| format!(", and {}", plural(pruning.repeats(), "repeat")));
        let mut optimal = answer_row("the fewest possible", pruning.is_optimal().then_some(true));
        if !pruning.is_optimal() {
            optimal.push(
                advised(
                    format_args!("at least {} must go", thousands(pruning.lower_bound())),
                    pruning.interruption().and_then(|limit| limit.remedy()),
                    page.front_end,
                )
                .into(),
            );
        }
        page.table([
            row(["kept", &plural(pruning.kept().len(), noun)]),
            row(["removed", &(plural(removed.len(), noun) + &repeats.unwrap_or_default())]),
            optimal,
        ]);
        let shown = page.first(removed, MAX_REASONS);
        if !shown.is_empty() {
            let rows = shown.iter().map(|removal| row(self.cells(removal, page)));
            page.table(
                [headings(["removed", "why it cannot stay"])].into_iter().chain(rows).collect_vec(),
            );
        }
        if shown.len() < removed.len() {
            page.also("…");
        }
    }

    fn pruning(&self) -> Option<&Pruning> {
        Some(&self.pruning)
    }

    fn data(&self) -> Option<&str> {
        Some(&self.file)
    }
}
