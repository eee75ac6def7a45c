//! `decompose`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, one, options};
use super::page::{Page, answer_row};
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::language::Language;
use crate::read::{Input, Source};

options! {
    /// Is a language a product of two others, neither of them {ε}?
    pub struct Decompose {}
}

impl Command for Decompose {
    type Json = DecomposeJson;

    fn describe() -> Description {
        Description::new(
            Topic::Split,
            "Is a language a product XY? For a composition of codes, see `composition`",
        )
        .language("L", "The language, code or not: a regex, a {set}, @file or -")
        .examples(&["'{a, ab, b, bb}'", "@words.txt"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }
}

impl Decompose {
    /// Looks for a product, which may be ambiguous. A spent budget is undecided, and no error.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (l, mut warnings) = (input.language().clone(), Warnings::default());
        let outcome =
            warnings.unless_open("whether L is a product is undecided", l.decompose(budget));
        let is_product = outcome.as_ref().map(Option::is_some);
        let (x, y) = outcome.flatten().unzip();
        let decomposed = Decomposed { l, is_product, x, y };
        Ok(Report::new(decomposed, is_product, &[input]).warning_of(warnings))
    }
}

struct Decomposed {
    l: Language,
    is_product: Option<bool>,
    x: Option<Language>,
    y: Option<Language>,
}

impl Decomposed {
    /// Whether L is {ε}, which is neither a product nor prime, as 1 is among numbers.
    fn is_unit(&self) -> bool {
        self.l.has_empty_word() && self.l.small_size() == Some(1)
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DecomposeJson {
    language: json::Summary,
    /// Whether L is neither {ε} nor a product. Null if that is undecided.
    prime: Option<bool>,
    /// Whether L is {ε}.
    unit: bool,
    /// The left factor, if L is a product.
    x: Option<json::Language>,
    /// The right factor, if L is a product.
    y: Option<json::Language>,
}

impl Answer for Decomposed {
    type Json<'a> = DecomposeJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        DecomposeJson {
            language: json::summary(&self.l, budget),
            prime: self.is_product.map(|is_product| !is_product && !self.is_unit()),
            unit: self.is_unit(),
            x: self.x.as_ref().map(|x| json::language(x, budget)),
            y: self.y.as_ref().map(|y| json::language(y, budget)),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(match self.is_product {
            _ if self.is_unit() => {
                "L is {ε}, the unit: it is neither prime nor a product of other languages."
            }
            Some(true) => "L is a product XY, in which neither factor is {ε}.",
            Some(false) => "L is not a product XY, unless one factor is {ε}.",
            None => "Whether L is a product XY is undecided.",
        });
        page.introduce(&[("L", &self.l)]);
        page.table([answer_row("a product", self.is_product)]);
        if let (Some(x), Some(y)) = (&self.x, &self.y) {
            page.lines([format!("X = {}", page.language(x)), format!("Y = {}", page.language(y))]);
            page.paragraph(if self.l.is_empty() {
                "L = XY. The product of the empty language with any language is empty."
            } else {
                "L = XY. A word of L may have several splits."
            });
        } else if self.is_unit() {
            page.paragraph("A product with {ε} leaves every language as it is.");
        } else if self.is_product.is_some() {
            page.paragraph(
                "L is prime. In a product XY, the words of X would lead to some set of states of the DFA of L, and every such set was ruled out.",
            );
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        match field {
            "x" => Vec::from_iter(self.x.clone()),
            "y" => Vec::from_iter(self.y.clone()),
            _ => Vec::new(),
        }
    }
}
