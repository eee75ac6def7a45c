//! `divide`

use serde::Deserialize;
use serde_json::{Value, json};

use super::page::Page;
use super::show::written;
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::speller::Speller;
use crate::base::verdict::Verdict;
use crate::factor::Obstacle;
use crate::language::Language;
use crate::read::{Format, Input};

/// The other factor of an unambiguous product.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Divide {
    /// Whether the given factor is the left one, X. Otherwise it is Y.
    pub left: bool,
    /// Writes the quotient in this format, as the report's [data](Report::data).
    pub format: Option<Format>,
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
        match &self.division {
            Verdict::Yes(_) => "Z = XY, and each word of Z has one split.".into(),
            Verdict::No(obstacle) => format!(
                "No {} gives an unambiguous product XY = Z. The shorter words of Z leave only one \
                 candidate, and with that candidate {}.",
                self.names[1],
                obstacle.spelt(speller)
            ),
        }
    }
}

impl Answer for Divided {
    fn json(&self, budget: &Budget) -> Value {
        json!({
            "language": json::summary(&self.z, budget),
            "quotient": self.division.clone().yes().map(|found| json::language(&found, budget)),
            "reason": self.reason(&self.z.speller()),
            "witness": self.division.clone().no().map(|why| json!({ "word": why.word() })),
        })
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
