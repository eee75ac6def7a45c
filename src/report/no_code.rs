//! The answer to a question about codes, when the language is not one.

use serde_json::{Value, json};

use super::page::{Page, verdict_row};
use super::{Answer, json};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::code::Ambiguity;
use crate::language::Language;

pub(super) struct NoCode {
    pub(super) z: Language,
    pub(super) ambiguity: Ambiguity,
    /// The other fields of the JSON, which are the same for every such language.
    pub(super) fields: Value,
}

impl Answer for NoCode {
    fn json(&self, budget: &Budget) -> Value {
        let mut value = self.fields.clone();
        value["language"] = json::summary(&self.z, budget);
        (value["code"], value["ambiguity"]) = (json!(false), json::ambiguity(&self.ambiguity));
        value
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline("Z is not a code, and this question is about codes.");
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row("code", Some(self.ambiguity.spelt(&page.speller)))]);
        page.advise(advice!({"hull"} " finds the least code that spells all its words"));
    }
}
