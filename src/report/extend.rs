//! `extend`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Product, Topic, one, options};
use super::page::{Page, verdict_row};
use super::show::written;
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::verdict::Verdict;
use crate::code::{Property, Witness};
use crate::language::Language;
use crate::read::{Format, Input, Source};
use crate::repair::Extension;

options! {
    /// A maximal code that contains a code.
    pub struct Extend {
        /// The kind of maximal code.
        pub to: Property = Property::Code => .choices("code prefix suffix bifix").called("KIND"),
        /// Write the result alone, in this format.
        /// That is the report's [data](Report::data).
        pub format: Option<Format> => .flag("as"),
        /// The most added words to list; 0 for all.
        pub limit: usize = 20,
    }
}

impl Command for Extend {
    type Json = ExtendJson;

    fn describe() -> Description {
        Description::new(Topic::Repair, "Extend a code to a maximal one")
            .language("Z", "The code: a regex, a {set}, @file or -")
            .examples(&["--to prefix '{0, 100, 110}'", "'{a^5, ba^2, ab, b}' --as att"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::Language(&mut self.format)
    }
}

impl Extend {
    /// Extends the language over its alphabet. The verdict is whether it is of the kind asked for.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let kind = match self.to {
            Property::Prefix => "prefix code",
            Property::Suffix => "suffix code",
            Property::Bifix => "bifix code",
            _ => "code",
        };
        let (z, mut warnings) = (input.language().clone(), Warnings::default());
        let (outcome, file) = match z.extend(self.to, budget)? {
            Verdict::Yes(extension) => {
                let file = written(extension.whole(), self.format, budget, &mut warnings)?;
                (Verdict::Yes(extension), file)
            }
            Verdict::No(witness) => (Verdict::No(witness), None),
        };
        let verdict = outcome.holds();
        let extended = Extended { z, kind, outcome, limit: at_most(self.limit), file };
        Ok(Report::new(extended, verdict, &[input]).warning_of(warnings))
    }
}

struct Extended {
    z: Language,
    kind: &'static str,
    outcome: Verdict<Extension, Witness>,
    limit: usize,
    file: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct ExtendJson {
    input: json::Summary,
    /// The maximal code, or null if the input is not a code of the kind asked for.
    language: Option<json::Language>,
    /// The words that were added.
    added: Option<json::Language>,
    /// The degree of a maximal bifix code.
    #[serde(skip_serializing_if = "Option::is_none")]
    degree: Option<usize>,
    /// The words of a maximal bifix code that lie strictly inside another.
    #[serde(skip_serializing_if = "Option::is_none")]
    kernel: Option<json::Language>,
    /// Why the input is not a code of that kind.
    witness: Option<json::Witness>,
    /// With `--as`, the result written in that format.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

impl Answer for Extended {
    type Json<'a> = ExtendJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let part = |field| self.languages(field).pop().map(|part| json::language(&part, budget));
        ExtendJson {
            input: json::summary(&self.z, budget),
            language: part("language"),
            added: part("added"),
            degree: self.outcome.clone().yes().and_then(|extension| extension.degree()),
            kernel: part("kernel"),
            witness: self.outcome.clone().no().as_ref().map(json::witness),
            text: self.file.clone(),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let kind = self.kind;
        page.introduce(&[("Z", &self.z)]);
        let extension = match &self.outcome {
            Verdict::Yes(extension) if extension.added().is_empty() => {
                write_degree_and_kernel(extension, page);
                return page.headline(format!("Z is a maximal {kind} already."));
            }
            Verdict::Yes(extension) => extension,
            Verdict::No(why) => {
                page.table([verdict_row(kind, Some(why.spelt(&page.speller)))]);
                return page.headline(format!(
                    "Z is not a {kind}, so it cannot be extended to a maximal one."
                ));
            }
        };
        let (whole, added) = (extension.whole(), extension.added());
        page.lines([
            format!("added = {}", page.language(added)),
            format!("whole = {}", page.language(whole)),
        ]);
        write_degree_and_kernel(extension, page);
        page.headline(format!("Z extends to a maximal {kind} over its alphabet."));
        if !whole.is_finite() && self.z.is_finite() {
            page.paragraph("This maximal code is infinite. altre did not search for a finite one.");
        } else if !whole.is_finite() {
            page.paragraph("This maximal code is infinite, as Z is.");
        } else {
            let listed = json::listable(added, self.limit.min(1 << 20))
                .map(|word| format!("  {}", page.word(&word)))
                .collect_vec();
            let are_all = added.small_size() == Some(listed.len() as u64);
            let heading = format!("{} added:", page.size(added));
            page.lines([heading].into_iter().chain(listed).collect_vec());
            if !are_all {
                page.more("  ");
            }
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        let Verdict::Yes(extension) = &self.outcome else { return Vec::new() };
        match field {
            "language" => vec![extension.whole().clone()],
            "added" => vec![extension.added().clone()],
            "kernel" => extension.kernel().into_iter().cloned().collect(),
            _ => Vec::new(),
        }
    }

    fn data(&self) -> Option<&str> {
        self.file.as_deref()
    }
}

fn write_degree_and_kernel(extension: &Extension, page: &mut Page<'_>) {
    if let Some((degree, kernel)) = extension.degree().zip(extension.kernel()) {
        page.lines([format!("degree = {degree}"), format!("kernel = {}", page.language(kernel))]);
        page.paragraph(
            "The degree is the largest number of ways to read a text as the end of a codeword, whole \
             codewords, and the start of a codeword. The kernel is the set of codewords that lie \
             strictly inside another codeword.",
        );
    }
}
