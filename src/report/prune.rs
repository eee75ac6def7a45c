//! `prune`

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Value, json};

use super::page::{Page, answer_row, headings, row, verdict_row};
use super::words::{doubts, threshold};
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advised;
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::text::{excerpt, plural, thousands};
use crate::base::verdict::Verdict;
use crate::code::Property;
use crate::distance::Metric;
use crate::language::Language;
use crate::list::Origin;
use crate::read::{Input, Note};
use crate::repair::{Conflict, Pruner, Pruning, Removal};
use crate::write::word_lines;

/// The most reasons that the text gives, unless it is full.
const MAX_REASONS: usize = 10;

/// The most words of a list that can be kept so that they form a code.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Prune {
    /// The kind of code: code, prefix, suffix or bifix.
    pub to: Property,
    /// Gives the whole rows of the kept words, with the header, as the report's data.
    pub rows: bool,
    /// Also removes words until no two are within this distance.
    pub within: Option<u32>,
    /// The same as `within` twice this.
    pub mismatches: Option<u32>,
    /// What counts as one error.
    pub metric: Metric,
}

impl Default for Prune {
    fn default() -> Self {
        Self {
            to: Property::Code,
            rows: false,
            within: None,
            mismatches: None,
            metric: Metric::default(),
        }
    }
}

impl Prune {
    /// Prunes a finite language. The kept words are the report's [data](Report::data). The verdict
    /// is "no" if the words to `keep` conflict among themselves. When the steps or the time run
    /// out, or the work is cancelled, the answer is the best one so far.
    pub fn answer(
        &self,
        input: &Input,
        keep: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let inputs = Vec::from_iter([input].into_iter().chain(keep));
        let (z, within) = (input.language(), threshold(self.within, self.mismatches)?);
        let lenient = budget.with_grace(effort::PRUNING_GRACE);
        let list = input.to_word_list(&lenient)?;
        if self.rows {
            list.rows_at(&[])?;
        }
        let mut notes =
            within.map(|_| doubts(&list.list, self.metric, z.script())).unwrap_or_default();
        let pruner = within
            .into_iter()
            .fold(Pruner::new().to(self.to), |pruner, k| pruner.within(k, self.metric));
        let pruner =
            keep.map(|keep| keep.language().clone()).into_iter().fold(pruner, Pruner::keep);
        let pruning = match list.prune(&pruner, budget)? {
            Verdict::Yes(pruning) => pruning,
            Verdict::No(conflict) => {
                return Ok(Report::new(Unkeepable { z: z.clone(), conflict }, false, &inputs)
                    .noting(notes));
            }
        };

        let mut warnings = Warnings::default();
        let file = match self.rows {
            true => list.rows_at(pruning.kept_places())?,
            false => {
                word_lines(&pruning.kept().collect_vec(), z.script(), &mut warnings.0, &lenient)
            }
        };
        if list.list.origin == Origin::Workbook {
            notes.extend(formulas(&file));
        }
        if let Some(limit) =
            pruning.interruption().filter(|_| pruning.is_first_answer() && !pruning.is_optimal())
        {
            let part = "this is only a first answer, which may remove far more words than it must";
            warnings.left_open(part, limit);
        }
        Ok(Report::new(Pruned { pruning, file }, true, &inputs).warning_of(warnings).noting(notes))
    }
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

fn conflict_json(conflict: &Conflict) -> Value {
    match conflict {
        Conflict::Witness(witness) => json::witness(witness),
        Conflict::Close { words, distance } => json!({ "words": words, "distance": distance }),
    }
}

struct Unkeepable {
    z: Language,
    conflict: Conflict,
}

impl Answer for Unkeepable {
    fn json(&self, budget: &Budget) -> Value {
        json!({
            "language": json::summary(&self.z, budget),
            "kept": null,
            "removed": null,
            "lower_bound": null,
            "optimal": false,
            "reasons": null,
            "witness": conflict_json(&self.conflict),
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row(
            "the words to keep can all stay",
            Some(self.conflict.spelt(&page.speller)),
        )]);
    }
}

struct Pruned {
    pruning: Pruning,
    file: String,
}

impl Answer for Pruned {
    fn json(&self, budget: &Budget) -> Value {
        let (pruning, removed) = (&self.pruning, self.pruning.removed().iter());
        let reason =
            |removal: &Removal| (removal.word().to_owned(), removal.conflict().map(conflict_json));
        json!({
            "language": json::summary(pruning.list().language(), budget),
            "kept": pruning.kept().collect_vec(),
            "removed": removed.clone().map(Removal::word).collect_vec(),
            "lower_bound": pruning.lower_bound(),
            "optimal": pruning.is_optimal(),
            "reasons": removed.map(reason).collect::<Value>(),
            "witness": null,
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        let (pruning, removed) = (&self.pruning, self.pruning.removed());
        page.introduce(&[("Z", pruning.list().language())]);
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
            row(["kept", &plural(pruning.kept().len(), "word")]),
            row(["removed", &(plural(removed.len(), "word") + &repeats.unwrap_or_default())]),
            optimal,
        ]);
        let shown = page.first(removed, MAX_REASONS);
        if !shown.is_empty() {
            let rows = shown.iter().map(|removal| {
                let conflict = removal.conflict().map(|conflict| conflict.spelt(&page.speller));
                row([
                    page.word(removal.word()),
                    conflict.unwrap_or("it was never compared with the others".into()),
                ])
            });
            page.table(
                [headings(["removed", "what it would bring back"])]
                    .into_iter()
                    .chain(rows)
                    .collect_vec(),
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
