//! `hull`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, KINDS_OF_CODE, Product, Topic, one, options};
use super::page::{Page, headings, row};
use super::show::written;
use super::{Answer, Report, Warnings, json};
use crate::automaton::ids::START;
use crate::base::budget::{Budget, Limit};
use crate::base::error::Error;
use crate::base::text::thousands;
use crate::code::{Decoder, Property};
use crate::language::Language;
use crate::read::{Format, Input, Source};

/// The most words that are spelt, unless they come from a list.
pub(super) const MAX_SPELT: u64 = 10_000;
/// The most spellings in a text that is not full.
pub(super) const SHOWN: usize = 10;

pub(super) type Spelling = Vec<String>;

options! {
    /// The least code that spells every word of a language.
    pub struct Hull {
        /// The kind of code.
        pub to: Property = Property::Code => .choices(KINDS_OF_CODE).called("KIND"),
        /// Write the hull alone, in this format.
        /// That is the report's [data](Report::data).
        pub format: Option<Format> => .flag("as"),
    }
}

impl Command for Hull {
    type Json = HullJson;

    fn describe() -> Description {
        Description::new(Topic::Repair, "Split the words into the least code that spells them all")
            .language("X", "The words: a regex, a {set}, @file or -")
            .examples(&["'{aa, aaba, bac, cbb, bbaa, baa}'", "@words.txt --to prefix --as words"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::Language(&mut self.format)
    }
}

impl Hull {
    /// Computes the hull.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (x, mut warnings) = (input.language().clone(), Warnings::default());
        let (hull, limit) = x.hull_so_far(self.to, budget)?;
        if let Some(limit) = limit {
            // A file of the wrong language could be taken for the hull.
            if self.format.is_some() {
                return Err(limit.into());
            }
            warnings.left_open("the hull is undecided", &limit);
            let answer = Unfinished { x, kind: self.to, forced: hull };
            return Ok(Report::new(answer, None::<bool>, &[input]).warning_of(warnings));
        }
        let words = match input.list() {
            Some(list) => Some(list.words.iter().map(String::from).collect_vec()),
            None => x
                .small_size()
                .filter(|&size| size <= MAX_SPELT)
                .map(|size| json::listable(&x, size as usize).collect_vec())
                .filter(|words| x.small_size() == Some(words.len() as u64)),
        };
        let decoder = Decoder::new(&hull)?;
        let spellings = words.and_then(|words| {
            let spelt = spellings(words.into_iter(), &decoder, budget);
            warnings.unless_open("the spellings of the words are left out", spelt)
        });
        let file = written(&hull, self.format, budget, &mut warnings)?;
        Ok(Report::new(Hulled { x, kind: self.to, hull, spellings, file }, true, &[input])
            .warning_of(warnings))
    }
}

pub(super) fn spellings(
    words: impl Iterator<Item = String>,
    decoder: &Decoder,
    budget: &Budget,
) -> Result<Vec<Spelling>, Limit> {
    let spelling = |word: String| {
        Ok::<Spelling, Limit>(
            decoder.decode(&word, budget)?.iter().flatten().map(String::from).collect(),
        )
    };
    words.map(spelling).collect()
}

/// A table of the first spellings of the `count` words that are split.
pub(super) fn write_spellings(
    split: &[&Spelling],
    count: u64,
    titles: [&str; 2],
    page: &mut Page<'_>,
) {
    let shown = page.first(split, SHOWN);
    let line = |words: &&Spelling| {
        row([page.word(&page.speller.script.join(*words)), page.speller.reading(words)])
    };
    if !shown.is_empty() {
        page.table([headings(titles)].into_iter().chain(shown.iter().map(line)).collect_vec());
    }
    let rest = count.saturating_sub(shown.len() as u64);
    if rest > 0 {
        page.also(format!("… and {} more", thousands(rest)));
    }
}

struct Hulled {
    x: Language,
    kind: Property,
    hull: Language,
    spellings: Option<Vec<Spelling>>,
    file: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct HullJson {
    input: json::Summary,
    /// The hull. Null if a limit left it undecided.
    language: Option<json::Language>,
    /// Only if the hull is undecided: the hull of the shortest words of the input. The hull spells each of its words.
    #[serde(skip_serializing_if = "Option::is_none")]
    forced: Option<json::Language>,
    /// Each word of the input as words of the hull. Null above 10,000 words, unless they come from a list.
    spellings: Option<Vec<Spelling>>,
    /// With `--as`, the result written in that format.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

impl Answer for Hulled {
    type Json<'a> = HullJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        HullJson {
            input: json::summary(&self.x, budget),
            language: Some(json::language(&self.hull, budget)),
            forced: None,
            spellings: self.spellings.clone(),
            text: self.file.clone(),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("X", &self.x)]);
        let kind = noun(self.kind);
        if self.hull == self.x {
            return page.headline(format!("X is a {kind} already, so it is its own hull."));
        }
        let hull = page.set_or_language(&self.hull);
        let is_letters = self.hull.dfa().length_bounds().1[START] == 1;
        page.headline(match is_letters {
            true => format!("The hull of X is just single letters: {hull}"),
            false => format!("The {kind} {hull} is the hull of X."),
        });
        page.paragraph(format!(
            "The hull spells every word of X. Any other {kind} that does so also spells every word of the hull."
        ));
        let split = self.spellings.iter().flatten().filter(|words| words.len() > 1).collect_vec();
        write_spellings(&split, split.len() as u64, ["word of X", "spelt in the hull"], page);
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Vec::from_iter((field == "language").then(|| self.hull.clone()))
    }

    fn data(&self) -> Option<&str> {
        self.file.as_deref()
    }
}

/// The answer when a limit has ended the search.
struct Unfinished {
    x: Language,
    kind: Property,
    /// The hull of the shortest words of X.
    forced: Language,
}

impl Answer for Unfinished {
    type Json<'a> = HullJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        HullJson {
            input: json::summary(&self.x, budget),
            language: None,
            forced: Some(json::language(&self.forced, budget)),
            spellings: None,
            text: None,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("X", &self.x)]);
        page.headline("The hull of X is undecided.");
        page.paragraph(format!(
            "The search got as far as {}, which is the hull of the shortest words of X. Any {} that spells every word of X also spells these words.",
            page.set_or_language(&self.forced),
            noun(self.kind)
        ));
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Vec::from_iter((field == "forced").then(|| self.forced.clone()))
    }
}

fn noun(kind: Property) -> String {
    if kind == Property::Code { "code".into() } else { format!("{kind} code") }
}
