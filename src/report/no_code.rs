//! The answer to a question about codes, when the language is not one.

use serde_json::{Value, json};

use super::page::{Page, verdict_row};
use super::{Answer, json};
use crate::base::advice::{Advice, advice};
use crate::base::budget::Budget;
use crate::code::Ambiguity;
use crate::language::Language;

pub(super) struct NoCode {
    z: Language,
    ambiguity: Ambiguity,
    /// The other fields of the JSON, which are the same for every such language.
    fields: Value,
    /// What follows for the question, to end the sentence "Z is not a code, so …".
    consequence: &'static str,
    advice: Advice,
}

impl NoCode {
    pub(super) fn new(
        z: Language,
        ambiguity: Ambiguity,
        fields: Value,
        consequence: &'static str,
    ) -> Self {
        let advice = advice!({"hull"} " finds the least code that spells all its words");
        Self { z, ambiguity, fields, consequence, advice }
    }

    pub(super) fn advising(self, advice: Advice) -> Self {
        Self { advice, ..self }
    }
}

impl Answer for NoCode {
    fn json(&self, budget: &Budget) -> Value {
        let mut value = self.fields.clone();
        value["language"] = json::summary(&self.z, budget);
        (value["code"], value["ambiguity"]) = (json!(false), json::ambiguity(&self.ambiguity));
        value
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(format!("Z is not a code, so {}.", self.consequence));
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row("code", Some(self.ambiguity.spelt(&page.speller)))]);
        page.advise(self.advice);
    }
}
