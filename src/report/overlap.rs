//! `overlap`

use itertools::Itertools;
use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::command::{Command, Description, Topic, options};
use super::layout::{Span, Tone};
use super::overlap_cells::{lone_word, without_shared_parts};
use super::overlap_json::{HiddenJson, OverlapJson, PairJson, PrefixJson, RuleJson};
use super::page::{Page, headings, row};
use super::{Answer, Report, Warnings, at_most};
use crate::base::advice::advice;
use crate::base::budget::{Budget, Limit};
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionSpec, OptionType};
use crate::base::text::{plural, shortened, thousands, visible};
use crate::language::SetRelation;
use crate::pattern::{
    HiddenRule, Lexer, OpenPart, OverlapSearch, OverlappingPair, Overlaps, Precedence, PrefixPair,
    Rule, depends_on_context,
};
use crate::read::{Note, Source};

options! {
    /// Which patterns match a common word, and which can never match first?
    pub struct Overlap {
        /// Also fail where a word of one pattern begins a longer word of another.
        pub prefix: bool,
        /// The most pairs of each kind to list; 0 for all.
        pub limit: usize = 100,
        /// Take the patterns as a lexer's rules, of which the first or the longest match wins.
        pub lexer: Option<Lexer> => .conflicts(&["prefix"]),
        /// What makes the answer no: any overlap, or only a pattern that never wins.
        pub fail_on: FailOn,
    }
}

/// What makes the verdict of [`Overlap`] false.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FailOn {
    /// Two patterns that overlap, or a pattern that others hide.
    #[default]
    Overlap,
    /// A pattern that never wins.
    Hidden,
}

impl OptionType for FailOn {
    fn kind() -> Kind {
        Kind::choice("overlap hidden")
    }

    fn shown(&self) -> Option<String> {
        Some(if *self == Self::Overlap { "overlap" } else { "hidden" }.into())
    }
}

impl OptionType for Lexer {
    fn kind() -> Kind {
        Kind::choice("first longest")
    }
}

/// The most patterns that one table, or the warnings, name.
const MAX_NAMED: usize = 100;

impl Command for Overlap {
    type Json = OverlapJson;

    fn describe() -> Description {
        Description::new(
            Topic::KeepApart,
            "Which patterns match a common word, and which can never match first?",
        )
        .input(
            OptionSpec::input(
                "PATTERNS",
                "A list with one pattern in each row, as @file or -; or two or more patterns",
            )
            .key("rules")
            .kind(Kind::Languages),
        )
        .reads_also(&["names", "keep_going"])
        .implies(&["patterns"])
        .ignores(&["distinct"])
        .examples(&[
            "'[a-z]+' 'if|else' '[0-9a-f]+'",
            "@tokens.txt --lexer first --fail-on hidden",
            "@routes.txt --syntax route",
            "@opcodes.tsv --syntax bits --column encoding --names name",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(sources, budget)
    }
}

impl Overlap {
    /// Compares the rows of one list of [patterns](crate::Reader::patterns), or else two or more sources
    /// with each other. The verdict is whether they are free of what [`fail_on`](Self::fail_on) names.
    pub fn answer(&self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let rules = match (sources, sources.first().and_then(Source::rules)) {
            ([_], Some(rules)) => rules.to_vec(),
            ([] | [_], _) => {
                let error =
                    InputError::new("this needs a list of patterns, or two or more patterns");
                return Err(error
                    .advising(advice!(FILE " gives a file with a pattern on each line"))
                    .into());
            }
            _ => {
                sources.iter().zip(1..).map(|(source, position)| source.as_rule(position)).collect()
            }
        };
        let mut search = OverlapSearch::new().prefixes(self.prefix).limit(at_most(self.limit));
        if let Some(lexer) = self.lexer {
            require_tokens(&rules)?;
            search = search.lexer(lexer);
        }
        let answer = Overlapped {
            found: Overlaps::find(&rules, &search, budget)?,
            rules,
            numbering: if sources.len() == 1 { "line" } else { "no." },
            has_prefixes: self.prefix && self.lexer.is_none(),
            fail_on: self.fail_on,
        };
        let notes =
            [lists_as_patterns(sources), answer.empty_patterns(), answer.unseen_context(budget)];
        let (verdict, warnings) = (answer.verdict(), answer.left_open());
        Ok(Report::about(answer, verdict, sources.iter().map(Source::notes))
            .in_notation_of(sources)
            .warning_of(warnings)
            .noting(notes.into_iter().flatten().collect()))
    }
}

/// Refuses the patterns that cannot be the rules of a lexer.
fn require_tokens(rules: &[Rule]) -> Result<(), InputError> {
    let error = if rules.iter().any(|rule| rule.matching.is_search) {
        InputError::new(
            "a lexer tries its rules at the start of the text, so it cannot search for them",
        )
        .advising(advice!("leave out " ["search"] " or " ["lexer"]))
    } else if Precedence::of(rules) != Precedence::First {
        InputError::new("these patterns cannot be the rules of a lexer: their notation already says which one wins")
            .advising(advice!("leave out "["lexer"]))
    } else {
        return Ok(());
    };
    Err(error)
}

/// The warning that the rows of a list are not compared, as it is one of several inputs.
fn lists_as_patterns(sources: &[Source]) -> Option<Note> {
    let rows: usize = sources.iter().filter_map(Source::rules).map(<[Rule]>::len).sum();
    let message = "there are several inputs, so each file or list was taken as one pattern that matches \
                   whatever one of its rows does; to compare the rows with each other, join them into one list";
    (sources.len() > 1 && rows > 1).then(|| Note::warning("list-as-pattern", message))
}

fn what_is_open(part: OpenPart, found: &Overlaps) -> String {
    match part {
        OpenPart::Pairs => match found.undecided_count() {
            1 => "it is undecided whether 1 pair overlaps".into(),
            count => format!("it is undecided whether {} pairs overlap", thousands(count)),
        },
        OpenPart::Hidden => format!("it is undecided whether {}", are_hidden(found)),
        OpenPart::Words => "some overlapping pairs are counted but not listed".into(),
        OpenPart::Relations => {
            "for some pairs, it is undecided whether one matches all that the other does".into()
        }
        OpenPart::Unmatched => {
            "it is undecided whether some pattern matches the start of every text".into()
        }
    }
}

/// The clause for the patterns that may be hidden.
fn are_hidden(found: &Overlaps) -> String {
    let count = found.undecided_hidden().len();
    format!(
        "{} {} hidden",
        plural(count, if found.hidden().is_empty() { "pattern" } else { "more pattern" }),
        if count == 1 { "is" } else { "are" }
    )
}

struct Overlapped {
    rules: Vec<Rule>,
    /// What the number of a rule is called: its line in a list, or its place among several inputs.
    numbering: &'static str,
    found: Overlaps,
    has_prefixes: bool,
    fail_on: FailOn,
}

impl Overlapped {
    fn is_lexer(&self) -> bool {
        matches!(self.found.precedence, Precedence::Lexer(_))
    }

    /// Whether a pattern can be hidden by others with which it shares no word.
    fn hides_without_overlap(&self) -> bool {
        self.is_lexer() || self.found.precedence == Precedence::Paths
    }

    fn verdict(&self) -> Option<bool> {
        let found = &self.found;
        let is_settled = found.undecided_hidden().is_empty();
        let (has_failed, is_settled) = match self.fail_on {
            FailOn::Hidden => (!found.hidden().is_empty(), is_settled),
            FailOn::Overlap if self.hides_without_overlap() => (
                found.are_apart() == Some(false)
                    || found.hidden().iter().any(|rule| !rule.by().is_empty()),
                is_settled && found.are_apart().is_some(),
            ),
            FailOn::Overlap => (
                found.are_apart() == Some(false),
                found.are_apart().is_some() && self.rules.iter().all(|rule| rule.error().is_none()),
            ),
        };
        (has_failed || is_settled).then_some(!has_failed)
    }

    fn left_open(&self) -> Warnings {
        let mut warnings = Warnings::default();
        let errors = self.rules.iter().enumerate();
        let errors = errors.filter_map(|(place, rule)| Some((place, rule.error()?)));
        for (place, error) in errors.take(MAX_NAMED) {
            let part = format!("the pattern {} cannot be read", self.describe(place));
            warnings.left_open(part, &Limit::beyond_capacity(error.into()));
        }
        for (&part, limit) in &self.found.open {
            warnings.left_open(what_is_open(part, &self.found), limit);
        }
        warnings
    }

    fn lines(&self, places: &[usize]) -> Vec<usize> {
        places.iter().map(|&place| self.rules[place].line()).collect()
    }

    fn names(&self, places: [usize; 2]) -> Option<[Option<String>; 2]> {
        let names = places.map(|place| self.rules[place].name().map(String::from));
        names.iter().any(Option::is_some).then_some(names)
    }

    /// The name of a pattern, or else its text.
    fn title(&self, place: usize) -> &str {
        let rule = &self.rules[place];
        rule.name().or(rule.text()).unwrap_or("")
    }

    fn numbered(&self, place: usize, title: &str) -> String {
        let line = self.rules[place].line();
        format!("{} ({} {line})", visible(title), self.numbering).trim_start().into()
    }

    /// The cells for the patterns of one row of a table.
    fn labels(&self, places: &[usize], page: &Page<'_>) -> Vec<String> {
        let titles = places.iter().map(|&place| self.title(place)).collect_vec();
        let titles = without_shared_parts(&titles, page);
        places.iter().zip(titles).map(|(&place, title)| self.numbered(place, &title)).collect()
    }

    /// A pattern in a warning.
    fn describe(&self, place: usize) -> String {
        self.numbered(place, &shortened(self.title(place), 32))
    }

    /// The warning about the patterns that match no word, and so pass every test for overlaps.
    fn empty_patterns(&self) -> Option<Note> {
        let hidden = self.found.hidden().iter();
        let empty = hidden.filter(|rule| rule.by().is_empty()).map(HiddenRule::place).collect_vec();
        let first = self.describe(*empty.first()?);
        let message = match empty.len() - 1 {
            0 if self.is_lexer() => format!("the pattern {first} never matches, whatever the text"),
            others if self.is_lexer() => {
                format!(
                    "the pattern {first} and {} never match, whatever the text",
                    plural(others, "other")
                )
            }
            0 => format!(
                "the pattern {first} matches nothing by itself, so it overlaps with no other"
            ),
            others => format!(
                "the pattern {first} and {} match nothing by themselves, so they overlap with no other",
                plural(others, "other")
            ),
        };
        Some(Note::warning("empty-pattern", message))
    }

    /// The warning that a pattern was matched against whole words, though it looks at the text around
    /// them. A word boundary is common at the end of a word, so it counts only in a pattern that hides another.
    fn unseen_context(&self, budget: &Budget) -> Option<Note> {
        if self.is_lexer() {
            return None;
        }
        let hiders: FxHashSet<usize> =
            self.found.hidden().iter().flat_map(HiddenRule::by).copied().collect();
        let budget = budget.for_search();
        let place = self.rules.iter().enumerate().position(|(place, rule)| {
            let matching = &rule.matching;
            (matching.has_look_around || (matching.has_word_boundary && hiders.contains(&place)))
                && depends_on_context(rule, &budget)
        })?;
        let message = format!(
            "the pattern {} looks at the text around its match, but was given no such text, \
             so a pattern that is reported as hidden may still be in use",
            self.describe(place)
        );
        let advice = advice!(["lexer" "first"] " or " ["lexer" "longest"] " lets it see that text");
        Some(Note::warning("look-around", message).advising(advice))
    }

    /// The entries of the JSON's `undecided`, in order. Programs expect two lines in each, so a pattern
    /// that may be hidden is paired with itself, unless it is the later one of a listed pair already.
    fn undecided(&self) -> Vec<[usize; 2]> {
        let pairs = self.found.undecided();
        let listed: FxHashSet<usize> = pairs.iter().map(|&[_, later]| later).collect();
        let others = self.found.undecided_hidden().iter().filter(|&place| !listed.contains(place));
        pairs.iter().copied().chain(others.map(|&place| [place; 2])).sorted().collect()
    }

    fn headline(&self) -> Span {
        let (found, patterns) = (&self.found, plural(self.rules.len(), "pattern"));
        let pairs = match found.are_apart() {
            Some(true) if self.has_prefixes => format!(
                "No two of the {patterns} overlap, and no match of one is the start of a match of another."
            ),
            Some(true) => format!("No two of the {patterns} overlap."),
            Some(false) if found.count() > 0 => {
                let bound = if found.undecided_count() > 0 { "at least " } else { "" };
                let pairs = plural(found.count(), "pair");
                let verb = if found.count() == 1 { "overlaps" } else { "overlap" };
                format!("Among the {patterns}, {bound}{pairs} {verb}.")
            }
            Some(false) => {
                format!(
                    "Among the {patterns}, a match of one is the start of a longer match of another."
                )
            }
            None => format!("It is undecided whether two of the {patterns} overlap."),
        };
        let counts_hidden = self.fail_on == FailOn::Hidden || self.hides_without_overlap();
        let mut line = match found.hidden().len() {
            0 if !counts_hidden || !found.undecided_hidden().is_empty() => pairs,
            0 => format!("No pattern is hidden. {pairs}"),
            1 => format!("1 pattern is hidden, so it is never used. {pairs}"),
            count => {
                format!("{} are hidden, so they are never used. {pairs}", plural(count, "pattern"))
            }
        };
        if !found.undecided_hidden().is_empty() {
            line += &format!(" It is undecided whether {}.", are_hidden(found));
        }
        match self.verdict() {
            Some(true) => Tone::Yes.of(line),
            Some(false) => Tone::No.of(line),
            None => Tone::Open.of(line),
        }
    }

    fn write_hidden(&self, page: &mut Page<'_>) {
        let heading = match self.found.precedence {
            Precedence::First | Precedence::Lexer(Lexer::First) => "never matches first",
            Precedence::Specific | Precedence::Lexer(Lexer::Longest) => "never wins",
            Precedence::Paths => "never decides a path",
        };
        let cells = |rule: &HiddenRule| {
            let mut labels = self.labels(&[&[rule.place()][..], rule.by()].concat(), page);
            let hiders = labels.split_off(1);
            labels.push(if hiders.is_empty() {
                "itself: it matches nothing".into()
            } else {
                page.list(hiders.into_iter(), ", ")
            });
            labels
        };
        let rows = page.first(self.found.hidden(), MAX_NAMED).iter().map(cells).collect();
        table(page, &[heading, "because of"], rows, 0);

        let places = page.first(self.found.undecided_hidden(), MAX_NAMED);
        let rows = places.iter().map(|&place| self.labels(&[place], page)).collect();
        table(page, &["may be hidden (undecided)"], rows, 0);
    }

    fn write_pairs(&self, page: &mut Page<'_>) {
        let found = &self.found;
        // A higher limit does not lengthen a list that the budget cut short.
        let listable =
            |count: usize| if found.open.contains_key(&OpenPart::Words) { 0 } else { count as u64 };
        let cells = |pair: &OverlappingPair| {
            let relation = match pair.relation() {
                Some(SetRelation::Equal) => "they match exactly the same texts",
                Some(SetRelation::Subset) => "the second matches all that the first does",
                Some(SetRelation::Superset) => "the first matches all that the second does",
                Some(_) => "",
                None => "it is undecided whether one matches all that the other does",
            };
            let has_context = pair.context().iter().any(|text| !text.is_empty());
            let mut word =
                if has_context { page.word(pair.word()) } else { lone_word(pair.word(), page) };
            for (side, text) in ["after", "before"].into_iter().zip(pair.context()) {
                if !text.is_empty() {
                    word += &format!(" {side} {}", page.word(text));
                }
            }
            let mut cells = self.labels(&pair.places(), page);
            cells.extend([word, relation.into()]);
            cells
        };
        let rows = found.pairs().iter().map(cells).collect();
        table(page, &["pattern", "and pattern", "both match", ""], rows, listable(found.count()));

        let cells = |pair: &PrefixPair| {
            let mut cells = self.labels(&pair.places(), page);
            cells.splice(1..1, pair.words().map(|word| lone_word(word, page)));
            cells
        };
        let rows = found.prefixes().iter().map(cells).collect();
        let names = ["pattern", "matches", "which is the start of", "a match of"];
        table(page, &names, rows, listable(found.prefix_count()));

        let cells = |places: &[usize; 2]| self.labels(places, page);
        let rows = found.undecided().iter().map(cells).collect();
        table(page, &["pattern", "may overlap with (undecided)"], rows, found.undecided_count());
    }
}

/// Writes a table unless it is empty, and says so if it has fewer than `count` rows.
fn table(page: &mut Page<'_>, names: &[&str], rows: Vec<Vec<String>>, count: u64) {
    let shown = rows.len() as u64;
    if shown > 0 {
        page.table([headings(names.iter().copied())].into_iter().chain(rows.into_iter().map(row)));
    }
    if shown < count {
        page.more("");
    }
}

impl Answer for Overlapped {
    type Json<'a> = OverlapJson;

    fn json(&self, _: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let found = &self.found;
        let unless_empty = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        let pair = |pair: &OverlappingPair| PairJson {
            lines: self.lines(&pair.places()),
            names: self.names(pair.places()),
            relation: pair.relation().map(|relation| relation.to_string()),
            word: pair.word().into(),
            before: unless_empty(pair.context()[0]),
            after: unless_empty(pair.context()[1]),
        };
        let prefix = |pair: &PrefixPair| PrefixJson {
            lines: self.lines(&pair.places()),
            names: self.names(pair.places()),
            words: pair.words().map(String::from),
        };
        let hidden = |hidden: &HiddenRule| {
            let rule = &self.rules[hidden.place()];
            HiddenJson {
                line: rule.line(),
                name: rule.name().map(String::from),
                by: self.lines(hidden.by()),
            }
        };
        let rule = |rule: &Rule| RuleJson {
            line: rule.line(),
            name: rule.name().map(String::from),
            text: rule.text().map(String::from),
            error: rule.error().map(String::from),
        };
        OverlapJson {
            patterns: self.rules.len(),
            count: found.count().to_string(),
            pairs: found.pairs().iter().map(pair).collect(),
            hidden: found.hidden().iter().map(hidden).collect(),
            undecided_count: found.undecided_count().to_string(),
            undecided: self.undecided().iter().map(|places| self.lines(places)).collect(),
            undecided_hidden: self.lines(found.undecided_hidden()),
            prefix_count: self.has_prefixes.then(|| found.prefix_count().to_string()),
            prefixes: self.has_prefixes.then(|| found.prefixes().iter().map(prefix).collect()),
            unmatched: self.is_lexer().then(|| found.unmatched().map(String::from)),
            rules: self.rules.iter().map(rule).collect(),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let found = &self.found;
        page.speller.script = found.script;
        page.headline(self.headline());
        self.write_hidden(page);
        self.write_pairs(page);
        if found.precedence == Precedence::Specific {
            page.paragraph(
                "This router prefers the most specific route, whatever the order. So a route counts as hidden only \
                 if an earlier one matches exactly the same paths.",
            );
        }
        if let Some(text) = found.unmatched() {
            page.paragraph(format!(
                "No pattern matches the start of this text: {}",
                page.word(text)
            ));
        } else if self.is_lexer() && !found.open.contains_key(&OpenPart::Unmatched) {
            page.paragraph("Every non-empty text starts with a match of some pattern.");
        }
    }
}
