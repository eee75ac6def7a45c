//! The answer to a question about codes, when the language is not one.

use schemars::JsonSchema;
use serde::Serialize;

use super::page::{Page, verdict_row};
use super::{Answer, Warnings, json};
use crate::base::advice::{Remedy, advice};
use crate::base::budget::Budget;
use crate::code::Ambiguity;
use crate::language::Language;

/// The JSON of a question about a code, whose own fields are `F`.
#[derive(Serialize, JsonSchema)]
pub(super) struct AboutCode<F> {
    language: json::Summary,
    /// Whether the language is a code.
    code: bool,
    /// A word with two readings, if it is not.
    ambiguity: Option<json::Ambiguity>,
    #[serde(flatten)]
    fields: F,
}

impl<F> AboutCode<F> {
    pub(super) fn new(code: &Language, fields: F, budget: &Budget) -> Self {
        Self { language: json::summary(code, budget), code: true, ambiguity: None, fields }
    }
}

pub(super) struct NoCode<F> {
    z: Language,
    ambiguity: Ambiguity,
    /// The other fields of the JSON, which are the same for every such language.
    fields: F,
    /// What follows for the question, to end the sentence "Z is not a code, so …".
    consequence: &'static str,
    advice: Remedy,
}

impl<F> NoCode<F> {
    pub(super) fn new(
        z: Language,
        ambiguity: Ambiguity,
        fields: F,
        consequence: &'static str,
    ) -> Self {
        let advice =
            advice!({"hull"} " splits the words, as little as possible, until they form a code");
        Self { z, ambiguity, fields, consequence, advice }
    }

    pub(super) fn advising(self, advice: Remedy) -> Self {
        Self { advice, ..self }
    }
}

impl<F: Serialize + Send + Sync> Answer for NoCode<F> {
    type Json<'a>
        = AboutCode<&'a F>
    where
        F: 'a;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let ambiguity = Some(json::ambiguity(&self.ambiguity));
        AboutCode { code: false, ambiguity, ..AboutCode::new(&self.z, &self.fields, budget) }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(format!("Z is not a code, so {}.", self.consequence));
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row("code", Some(self.ambiguity.spelt(&page.speller)))]);
        page.advise(self.advice);
    }
}
