//! The library for the page's worker. It holds one input, and answers questions about it in JSON.

mod controls;

use std::sync::atomic::AtomicBool;

use altre::report::{Check, Markup, Question, Report};
use altre::{Budget, Error, Format, Limit, Note, Picture, Property, Reader, Source};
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

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Error::from(limit).into()
    }
}

impl Failure {
    fn saying(message: impl ToString) -> Self {
        Self(json!({ "limit": false, "message": message.to_string() }))
    }
}

fn parsed<T: DeserializeOwned>(json: &str) -> Result<T, Failure> {
    serde_json::from_str(json).and_then(serde_json::from_value).map_err(Failure::saying)
}

fn reply(result: Result<Value, Failure>) -> String {
    result.unwrap_or_else(|Failure(failure)| json!({ "failure": failure })).to_string()
}

/// The question that a visitor with this input most likely has.
fn likely_question(source: &Source) -> Option<&'static str> {
    match source.format() {
        Format::SampleSheet => Some("distance"),
        _ if source.notes().iter().any(|note| note.kind() == "patterns") => Some("overlap"),
        Format::Words => Some("check"),
        _ => None,
    }
}

/// What was last read, and the last report on it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    read: Option<(Reader, Source)>,
    file: Option<Vec<u8>>,
    report: Option<Report>,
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
        *self = Self { file: name.is_some().then(|| content.to_vec()), ..Self::default() };
        let (budget, mut table) = (budget(), Vec::new());
        let result = parsed(options).and_then(|reader: Reader| {
            let source = match &name {
                Some(name) => {
                    table = reader.preview(content, &budget);
                    reader.open_named(name, content, &budget)?
                }
                None => reader.open_expression(&String::from_utf8_lossy(content), &budget)?,
            };
            let note = |note: &Note| json!({ "message": note.worded(&Controls), "warning": note.is_warning() });
            let mut value = json!({ "notes": Vec::from_iter(source.notes().iter().map(note)), "suggests": likely_question(&source) });
            if let Some(rules) = source.rules() {
                value["patterns"] = rules.len().into();
            } else if source.format() == Format::SampleSheet {
                table.clear();
            } else {
                let mut check = Check::default();
                check.only = vec![Property::Prefix];
                let report = Question::Check(check).answer_sources(std::slice::from_ref(&source), &budget)?;
                value["language"] = parsed::<Value>(&report.to_json(&budget))?["language"].take();
            }
            self.read = Some((reader, source));
            Ok(value)
        });
        let mut value = result.unwrap_or_else(|Failure(failure)| json!({ "failure": failure }));
        value["table"] = json!(table);
        value.to_string()
    }

    /// Answers a question about what was read, and about an `other` expression if it takes two.
    pub fn ask(&mut self, question: &str, other: Option<String>, is_full: bool) -> String {
        reply(self.answer(question, other, is_full, budget()))
    }

    /// An early answer to `prune`, to show if the page is stopped. With no steps, it is the first.
    pub fn draft(&mut self, question: &str, is_full: bool, steps: u32) -> String {
        let is_stopped = AtomicBool::new(steps == 0).into();
        reply(self.answer(
            question,
            None,
            is_full,
            budget().max_steps(steps.into()).cancelled_by(is_stopped),
        ))
    }

    /// After `prune`: the file that was read, without the removed rows, if its form allows that.
    pub fn edited(&self) -> Option<Vec<u8>> {
        self.report.as_ref()?.pruning()?.edit_file(self.file.as_ref()?).ok()
    }

    /// The DOT for one factorization of the last report, or else for what `dot` draws with these options.
    pub fn picture(&self, options: &str, factorization: Option<usize>) -> String {
        let factor = |name| self.report.as_ref()?.languages(name).into_iter().nth(factorization?);
        reply(match factor("x").zip(factor("y")) {
            Some((x, y)) => Picture::product(&x, &y, &budget()).map_err(Failure::from).map(|picture| json!({ "dot": picture.to_string(), "nodes": picture.nodes(), "edges": picture.edges() })),
            None => self.source().and_then(|(_, source)| {
                let report = Question::Dot(parsed(options)?).answer_sources(std::slice::from_ref(source), &budget())?;
                parsed(&report.to_json(&budget()))
            }),
        })
    }

    /// The states of the DFA that a word passes, up to the first letter that has no transition.
    pub fn trace(&self, word: &str) -> String {
        reply(self.source().and_then(|(reader, source)| {
            let (language, word) = (source.language().build(&budget())?, reader.normalized(word));
            let (dfa, in_symbols) = (language.minimal_dfa(), language.symbols().is_some());
            let letters = if in_symbols { Vec::from_iter(word.split_whitespace()) } else { word.split_inclusive(|_| true).collect() };
            let states = letters.iter().scan(dfa.start(), |state, letter| dfa.run(*state, letter).inspect(|&next| *state = next));
            let states = Vec::from_iter([dfa.start()].into_iter().chain(states).map(|state| state.index()));
            Ok(json!({ "letters": letters, "states": states, "accepted": language.contains(&word) }))
        }))
    }
}

impl Session {
    fn source(&self) -> Result<&(Reader, Source), Failure> {
        self.read.as_ref().ok_or_else(|| Failure::saying("nothing has been read"))
    }

    fn answer(
        &mut self,
        question: &str,
        other: Option<String>,
        is_full: bool,
        budget: Budget,
    ) -> Result<Value, Failure> {
        let (mut question, (reader, source)) = (parsed::<Question>(question)?, self.source()?);
        question.normalize(reader);
        let mut sources = vec![source.clone()];
        sources.extend(other.map(|text| reader.open_expression(&text, &budget)).transpose()?);
        Source::share_alphabet(&mut sources, &budget)?;
        let doubts = sources[1..].iter().flat_map(Source::notes).filter(|note| note.is_warning());
        let mut warnings = Vec::from_iter(doubts.map(|note| note.worded(&Controls)));
        let report = self.report.insert(question.answer_sources(&sources, &budget)?);
        warnings.extend(report.warnings_for(&Controls));
        Ok(json!({
            "verdict": report.verdict(),
            "json": report.to_json(&budget),
            "html": report.to_text_for(&Controls, Markup::Html, is_full, &budget),
            "data": report.data(),
            "warnings": warnings,
        }))
    }
}
