//! `composition`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, one, options};
use super::hull::{MAX_SPELT, SHOWN, spellings, write_spellings};
use super::no_code::{AboutCode, NoCode};
use super::page::{Page, subscript};
use super::{Answer, Report, Warnings, json};
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::verdict::Verdict;
use crate::code::{Code, Decoder};
use crate::language::Language;
use crate::read::{Input, Source};

/// The most codes of a tower in a text that is not full.
const FLOORS_SHOWN: usize = 8;

options! {
    /// Is a finite code a composition, a code over the words of another code?
    pub struct Composition {}
}

impl Command for Composition {
    type Json = AboutCode<CompositionJson>;

    fn describe() -> Description {
        Description::new(
            Topic::Split,
            "Is a finite code a composition, a code over the words of another code?",
        )
        .language("Z", "The finite code: a regex, a {set}, @file or -")
        .examples(&["'{aa, aba, baa, baba, bb}'"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }
}

impl Composition {
    /// The verdict is whether the language is a code, and a composition.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let z = input.language().clone();
        let (tower, limit) = match Code::new(z.clone(), budget)? {
            Verdict::Yes(code) => {
                code.tower_so_far(effort::rest_of_a_tower(budget.steps()), budget)?
            }
            Verdict::No(ambiguity) => {
                let fields = CompositionJson { composite: false, tower: Vec::new() };
                return Ok(Report::new(
                    NoCode::new(z, ambiguity, fields, "it is not a composition of codes"),
                    false,
                    &[input],
                ));
            }
        };
        let mut warnings = Warnings::default();
        if let Some(limit) = &limit {
            warnings.left_open("further codes may lie between Z and its letters", limit);
        }
        let verdict = !tower.is_empty();
        let answer = Composed { z, tower, is_whole: limit.is_none() };
        Ok(Report::new(answer, verdict, &[input]).warning_of(warnings))
    }
}

struct Composed {
    z: Language,
    tower: Vec<Language>,
    /// Whether it is proved that no further code fits in the tower.
    is_whole: bool,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct CompositionJson {
    /// Whether the language is a composition of codes.
    composite: bool,
    /// Codes between the language and its letters. The words of each are spelt by the next. No further code fits in, unless `left_open` says so.
    tower: Vec<json::Language>,
}

impl Answer for Composed {
    type Json<'a> = AboutCode<CompositionJson>;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let tower = json::languages(&self.tower, budget);
        AboutCode::new(&self.z, CompositionJson { composite: !tower.is_empty(), tower }, budget)
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        page.headline(match self.tower.len() {
            0 => "Z is not a composition: its words cannot be cut into pieces that form another code, except single letters.",
            1 => "Z is a composition: its words can be cut into pieces that form the code C₁.",
            _ => "Z is a composition: its words can be cut into pieces that form the code C₁, whose words can be cut in turn.",
        });
        let name =
            |floor: usize| if floor == 0 { "Z".into() } else { format!("C{}", subscript(floor)) };
        let shown = page.first(&self.tower, FLOORS_SHOWN);
        let pairs = [&self.z].into_iter().chain(shown).tuple_windows();
        for (floor, (lower, upper)) in pairs.enumerate() {
            let (below, above) = (name(floor), name(floor + 1));
            page.lines([format!("{above} = {}", page.set_or_language(upper))]);
            write_split_words(
                lower,
                upper,
                [&format!("word of {below}"), &format!("spelt in {above}")],
                page,
            );
        }
        if shown.len() < self.tower.len() {
            page.lines([format!("… and so on, up to {}", name(self.tower.len()))]);
        }
        if !self.is_whole {
            page.paragraph(
                "C₁ alone proves that Z is a composition. It is undecided whether further codes fit before or after the last one found.",
            );
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        if field == "tower" { self.tower.clone() } else { Vec::new() }
    }
}

/// Spells in `upper` the first words of `lower` that it splits. The table is left out if it is too costly.
fn write_split_words(lower: &Language, upper: &Language, titles: [&str; 2], page: &mut Page<'_>) {
    let Ok(split) = lower.minus(upper, page.budget) else { return };
    let Ok(decoder) = Decoder::new(upper) else { return };
    // One more than is shown, so that the page says that the table is cut.
    let most = if page.speller.is_full { MAX_SPELT as usize } else { SHOWN + 1 };
    let Ok(spelt) = spellings(json::listable(&split, most), &decoder, page.budget) else { return };
    let count = split.small_size();
    write_spellings(&spelt.iter().collect_vec(), count.unwrap_or(0), titles, page);
    if count.is_none() {
        page.also("…");
    }
}
