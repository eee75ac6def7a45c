//! The library for the page's worker. It holds the inputs, and answers questions about them in JSON.

mod controls;
mod failure;
mod input;

use std::sync::atomic::AtomicBool;

use altre::read::Answers;
use altre::report::{Markup, Question, Report};
use altre::{Budget, Format, Picture, Reader, Source};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use self::controls::Controls;
use self::failure::{Failure, or_failure, parsed};
use self::input::{Input, account_of_answers};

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

fn reply(result: Result<Value, Failure>) -> String {
    or_failure(result).to_string()
}

/// Which input of a question a text is.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Role {
    /// The language that every question has.
    First,
    /// The second language.
    Second,
    /// The answers that are graded against the first language. They take the place of the second.
    Answers,
}

enum Other {
    Language(Box<Source>),
    Answers(Box<Answers>),
}

/// What was last read, and the last report on it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    first: Option<Input>,
    other: Option<Other>,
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
    pub fn read(
        &mut self,
        role: Role,
        content: Vec<u8>,
        name: Option<String>,
        options: &str,
    ) -> String {
        let (budget, mut table) = (budget(), Vec::new());
        let mut value = or_failure(parsed(options).and_then(|reader: Reader| {
            if name.is_some() {
                table = reader.preview(&content, &budget);
            }
            self.take(role, reader, content, name.as_deref(), &budget)
        }));
        value["table"] = json!(table);
        value.to_string()
    }

    /// Leaves the next questions with one input.
    pub fn forget_other(&mut self) {
        self.other = None;
    }

    /// Answers a question about what was read.
    pub fn ask(&mut self, question: &str, is_full: bool) -> String {
        reply(self.answer(question, is_full, &budget()))
    }

    /// An early answer to `prune`, to show if the page is stopped. With no steps, it is the first.
    pub fn draft(&mut self, question: &str, is_full: bool, steps: u32) -> String {
        let is_stopped = AtomicBool::new(steps == 0).into();
        let budget = budget().max_steps(steps.into()).cancelled_by(is_stopped);
        reply(self.answer(question, is_full, &budget))
    }

    /// After `prune`: the file that was read, without the removed rows, if its form allows that.
    pub fn edited(&self) -> Option<Vec<u8>> {
        self.report.as_ref()?.pruning()?.edit_file(self.first.as_ref()?.file.as_ref()?).ok()
    }

    /// The file that a question makes: its certificate if it asks for one, and otherwise its data.
    pub fn file(&self, question: &str) -> String {
        reply(self.report_on(question, &budget()).map(|(report, _)| {
            let certificate = report.certificate().map(|certificate| certificate.json());
            let text = certificate.or(report.data());
            json!({ "text": text, "warnings": report.warnings_for(&Controls) })
        }))
    }

    /// The languages that the last report has under this field name, each written in a format.
    pub fn written(&self, field: &str, format: &str) -> String {
        reply(serde_json::from_value(format.into()).map_err(Failure::saying).and_then(
            |format: Format| {
                let mut texts = Vec::new();
                for language in self.report.iter().flat_map(|report| report.languages(field)) {
                    texts.push(language.write(format, &budget())?);
                }
                Ok(json!({ "texts": texts }))
            },
        ))
    }

    /// The DOT for one factorization of the last report, or else for what `dot` draws with these options.
    pub fn picture(&self, options: &str, factorization: Option<usize>) -> String {
        reply(self.draw(options, factorization, &budget()))
    }

    /// The states that a word passes in the DFA of the first input.
    pub fn trace(&self, word: &str) -> String {
        reply(self.first().and_then(|input| input.trace(word, &budget())))
    }
}

impl Session {
    fn first(&self) -> Result<&Input, Failure> {
        self.first.as_ref().ok_or_else(|| Failure::saying("nothing has been read"))
    }

    /// Replaces one input, and gives an account of it.
    fn take(
        &mut self,
        role: Role,
        reader: Reader,
        content: Vec<u8>,
        name: Option<&str>,
        budget: &Budget,
    ) -> Result<Value, Failure> {
        self.report = None;
        match role {
            Role::First => {
                self.first = None;
                self.first.insert(Input::read(reader, content, name, budget)?).account(budget)
            }
            Role::Second => {
                self.other = None;
                let input = Input::read(reader, content, name, budget)?;
                let account = input.account(budget);
                self.other = Some(Other::Language(Box::new(input.source)));
                account
            }
            Role::Answers => {
                self.other = None;
                let answers = reader.read_answers(name.unwrap_or(""), &content[..], budget)?;
                let account = account_of_answers(&answers);
                self.other = Some(Other::Answers(Box::new(answers)));
                Ok(account)
            }
        }
    }

    /// The report, and the warnings that arise only when the inputs are read together.
    fn report_on(&self, question: &str, budget: &Budget) -> Result<(Report, Vec<String>), Failure> {
        let mut question = parsed::<Question>(question)?;
        let first = self.first()?;
        question.normalize(&first.reader);
        if let Some(Other::Answers(answers)) = &self.other
            && let Question::Compare(compare) = &question
        {
            return Ok((compare.answer_each(&first.source, answers, budget)?, Vec::new()));
        }
        let mut sources = vec![first.source.clone()];
        if let Some(Other::Language(second)) = &self.other {
            sources.push(Source::clone(second));
        }
        let known = Vec::from_iter(sources.iter().flat_map(Source::notes).cloned());
        Source::share_alphabet(&mut sources, budget)?;
        let mut warnings = Vec::new();
        if sources.len() > 1 {
            let notes = sources.iter().flat_map(Source::notes);
            let new = notes.filter(|note| note.is_warning() && !known.contains(note));
            warnings.extend(new.map(|note| note.worded(&Controls)));
        }
        Ok((question.answer_sources(&sources, budget)?, warnings))
    }

    fn answer(&mut self, question: &str, is_full: bool, budget: &Budget) -> Result<Value, Failure> {
        self.report = None;
        let (report, mut warnings) = self.report_on(question, budget)?;
        let report = self.report.insert(report);
        warnings.extend(report.warnings_for(&Controls));
        Ok(json!({
            "verdict": report.verdict(),
            "json": report.to_json(budget),
            "html": report.to_text_for(&Controls, Markup::Html, is_full, budget),
            "data": report.data(),
            "warnings": warnings,
        }))
    }

    fn draw(
        &self,
        options: &str,
        factorization: Option<usize>,
        budget: &Budget,
    ) -> Result<Value, Failure> {
        let factor = |name| self.report.as_ref()?.languages(name).into_iter().nth(factorization?);
        if let Some((x, y)) = factor("x").zip(factor("y")) {
            let picture = Picture::product(&x, &y, budget)?;
            let dot = picture.to_string();
            return Ok(json!({ "dot": dot, "nodes": picture.nodes(), "edges": picture.edges() }));
        }
        let sources = std::slice::from_ref(&self.first()?.source);
        let report = Question::Dot(parsed(options)?).answer_sources(sources, budget)?;
        parsed(&report.to_json(budget))
    }
}
