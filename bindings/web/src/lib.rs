//! The library for the page's worker. It holds one input, and answers questions about it in JSON.

mod controls;

use std::sync::atomic::AtomicBool;

use altre::report::{Check, Markup, Question};
use altre::{Budget, Error, Input, Note, Property, Reader};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use self::controls::Controls;

/// These keep the work within about a gigabyte.
const MAX_STATES: u64 = 1_000_000;
const MAX_CLASSES: u64 = 2_000_000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(task: &str, steps: f64);
}

fn budget() -> Budget {
    let budget = Budget::new().max_states(MAX_STATES).max_classes(MAX_CLASSES);
    budget.on_progress(|task, steps| report_progress(task, steps as f64))
}

/// Why there is no answer, as the page's `Failure`.
struct Failure(Value);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let Error::Input(input) = &error else {
            return Self(json!({ "limit": true, "message": error.to_string() }));
        };
        let parts = input
            .span()
            .map(|(text, span)| [&text[..span.start], &text[span.clone()], &text[span.end..]]);
        let advice = input.remedy().and_then(|advice| advice.worded(&Controls));
        Self(
            json!({ "limit": false, "message": error.to_string(), "advice": advice, "line": input.line(), "parts": parts }),
        )
    }
}

fn parsed<T: DeserializeOwned>(json: &str) -> Result<T, Failure> {
    let value = serde_json::from_str(json).and_then(serde_json::from_value);
    value.map_err(|error| Failure(json!({ "limit": false, "message": error.to_string() })))
}

fn reply(result: Result<Value, Failure>) -> String {
    result.unwrap_or_else(|Failure(failure)| json!({ "failure": failure })).to_string()
}

/// What was last read.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    read: Option<(Reader, Input)>,
}

#[wasm_bindgen]
impl Session {
    /// A session that has read nothing.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file of this name, or else an expression, and says what it is.
    pub fn read(&mut self, content: &[u8], name: Option<String>, options: &str) -> String {
        self.read = None;
        let (budget, mut table) = (budget(), Vec::new());
        let result = parsed(options).and_then(|reader: Reader| {
            let input = match &name {
                Some(name) => {
                    table = reader.preview(content, &budget);
                    reader.read_named(name, content, &budget)?
                }
                None => reader.read_expression(&String::from_utf8_lossy(content), &budget)?,
            };
            let mut check = Check::default();
            check.only = vec![Property::Prefix];
            let report = json!(check.answer(&input, &budget)?);
            let note = |note: &Note| json!({ "message": note.worded(&Controls), "warning": note.is_warning() });
            let notes = Vec::from_iter(input.notes().iter().map(note));
            self.read = Some((reader, input));
            Ok(json!({ "language": report["language"], "notes": notes }))
        });
        let mut value = result.unwrap_or_else(|Failure(failure)| json!({ "failure": failure }));
        value["table"] = json!(table);
        value.to_string()
    }

    /// Answers a question about what was read.
    pub fn ask(&self, question: &str) -> String {
        self.answer(question, budget())
    }

    /// An early answer to `prune`, to show if the page is stopped. With no steps, it is the first.
    pub fn draft(&self, question: &str, steps: u32) -> String {
        let is_stopped = AtomicBool::new(steps == 0).into();
        self.answer(question, budget().max_steps(steps.into()).cancelled_by(is_stopped))
    }

    fn answer(&self, question: &str, budget: Budget) -> String {
        reply(parsed(question).and_then(|mut question: Question| {
            let (reader, input) = self.read.as_ref().ok_or_else(|| {
                Failure(json!({ "limit": false, "message": "nothing has been read" }))
            })?;
            question.normalize(reader);
            let report = question.answer(std::slice::from_ref(input), &budget)?;
            Ok(json!({
                "verdict": report.verdict(),
                "json": report.to_json(&budget),
                "html": report.to_text_for(&Controls, Markup::Html, false, &budget),
                "data": report.data(),
                "warnings": report.warnings_for(&Controls),
            }))
        }))
    }
}
