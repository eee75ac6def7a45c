//! `divide`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Product, Topic, options, two};
use super::page::Page;
use super::show::written;
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::option::{Kind, OptionSpec, Place};
use crate::base::speller::Speller;
use crate::base::verdict::Verdict;
use crate::factor::Obstacle;
use crate::language::Language;
use crate::read::{Format, Input, Source};

options! {
    /// The other factor of an unambiguous product.
    pub struct Divide {
        /// Whether the given factor is the left one, X. Otherwise it is Y.
        pub left: bool => .at(Place::Derived),
        /// Write the quotient alone, in this format.
        /// That is the report's [data](Report::data).
        pub format: Option<Format> => .flag("as"),
    }
}

impl Command for Divide {
    type Json = DivideJson;

    fn describe() -> Description {
        Description::new(Topic::Split, "Find the other factor of an unambiguous product")
            .language("Z", "The product: a regex, a {set}, @file or -")
            .input(
                OptionSpec::new("left", Kind::Language, "Find Y such that Z = XY")
                    .called("X")
                    .or("right")
                    .marks("left"),
            )
            .input(OptionSpec::new("right", Kind::Language, "Find X such that Z = XY").called("Y"))
            .examples(&["'a+b(b|bab)' --right 'b|bab'", "@codewords.txt --left '{0, 1}'"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [z, factor] = two(sources, budget)?;
        self.answer(&z, &factor, budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::Language(&mut self.format)
    }
}

impl Divide {
    /// Divides `z` by `factor`. The verdict is whether the other factor exists.
    pub fn answer(&self, z: &Input, factor: &Input, budget: &Budget) -> Result<Report, Error> {
        let (product, given) = (z.language().clone(), factor.language().clone());
        let (names, division) = match self.left {
            true => (["X", "Y"], product.divide_left(&given, budget)?),
            false => (["Y", "X"], product.divide_right(&given, budget)?),
        };
        let mut warnings = Warnings::default();
        let file = match &division {
            Verdict::Yes(quotient) => written(quotient, self.format, budget, &mut warnings)?,
            Verdict::No(_) => None,
        };
        let verdict = division.holds();
        let divided = Divided { z: product, given, names, division, file };
        Ok(Report::new(divided, verdict, &[z, factor]).warning_of(warnings))
    }
}

struct Divided {
    z: Language,
    given: Language,
    /// Of the given factor, and of the one sought.
    names: [&'static str; 2],
    division: Verdict<Language, Obstacle>,
    file: Option<String>,
}

impl Divided {
    fn reason(&self, speller: &Speller) -> String {
        let sought = self.names[1];
        match &self.division {
            Verdict::Yes(_) => "Z = XY, and each word of Z has one split.".into(),
            Verdict::No(obstacle) => format!(
                "No {sought} gives an unambiguous product XY = Z. Taken from the shortest up, the words of Z \
                 leave only one candidate for {sought}, and with that candidate {}.",
                obstacle.spelt(speller)
            ),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DivideJson {
    language: json::Summary,
    /// The other factor, if there is one.
    quotient: Option<json::Language>,
    /// Why the other factor exists or does not, in words.
    reason: String,
    /// If there is no other factor: the word at which the product with the only candidate goes wrong.
    witness: Option<json::Witness>,
    /// With `--as`, the result written in that format.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

impl Answer for Divided {
    type Json<'a> = DivideJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        DivideJson {
            language: json::summary(&self.z, budget),
            quotient: self.division.clone().yes().map(|found| json::language(&found, budget)),
            reason: self.reason(&self.z.speller()),
            witness: self
                .division
                .clone()
                .no()
                .map(|why| json::Witness::Word { word: why.word().into() }),
            text: self.file.clone(),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let ([given, sought], count) =
            (self.names, if self.division.holds() { "Exactly one" } else { "No" });
        page.headline(format!(
            "{count} {sought} makes Z an unambiguous product with this {given}."
        ));
        page.introduce(&[("Z", &self.z), (self.names[0], &self.given)]);
        if let Verdict::Yes(quotient) = &self.division {
            page.lines([format!("{} = {}", self.names[1], page.language(quotient))]);
        }
        page.paragraph(self.reason(&page.speller));
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Vec::from_iter(self.division.clone().yes().filter(|_| field == "quotient"))
    }

    fn data(&self) -> Option<&str> {
        self.file.as_deref()
    }
}
