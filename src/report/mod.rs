//! The answers of the `altre` command, for any front end.
//!
//! Each command is a type here, whose fields are the command's options. Its `answer` gives a
//! [`Report`], which has the command's verdict, JSON and text.
//!
//! ```
//! use altre::report::Factor;
//! use altre::{Budget, Reader};
//!
//! let budget = Budget::new();
//! let z = Reader::new().read_expression("a+b(b|bba)", &budget)?;
//! let mut question = Factor::default();
//! question.strong = true;
//! let report = question.answer(&z, &budget)?;
//! assert_eq!(report.verdict(), Some(true));
//! assert_eq!(report.languages("y")[0].to_string(), "b|bba");
//! assert!(report.to_json(&budget).contains(r#""alt_induced":true"#));
//! # Ok::<(), altre::Error>(())
//! ```

mod aligned;
mod ambiguity;
mod ambiguity_json;
mod ambiguity_text;
mod argument;
mod check;
mod classify;
pub(crate) mod command;
mod compare;
mod compare_each;
mod composition;
mod decode;
mod decompose;
mod distance;
mod distance_json;
mod divide;
mod dot;
mod encode;
mod extend;
mod factor;
mod factor_json;
mod fields;
mod findings;
mod hull;
mod json;
mod layout;
mod measure;
mod monoid;
mod monoid_json;
mod no_code;
mod op;
mod other_question;
mod overlap;
mod overlap_cells;
mod overlap_json;
mod page;
mod pair;
mod prune;
mod prune_json;
pub(crate) mod question;
mod refutation;
mod sheet;
mod show;
mod sync;
mod words;

use std::fmt;

use serde::{Serialize, Serializer};

pub use self::ambiguity::RegexFault;
pub use self::dot::Subject;
use self::json::{Envelope, OpenPart};
pub use self::layout::Markup;
use self::layout::{Block, Tone};
pub use self::op::Operation;
pub use self::overlap::FailOn;
use self::page::Page;
pub use self::question::*;
use crate::base::advice::{Caveat, CommandLine, FrontEnd, Remedy, advised};
use crate::base::budget::{Budget, Limit};
use crate::certificate::Certificate;
pub use crate::distance::Metric;
use crate::language::Language;
use crate::read::{Input, Note, Source};
use crate::repair::Pruning;

/// What one command found. Writing it down cannot fail: what only decorates it is left out if it
/// is too costly.
trait Answer: Send + Sync {
    type Json<'a>: Serialize
    where
        Self: 'a;

    /// The fields of its JSON. Some are computed only now, and what a limit leaves open of those is `late`.
    fn json(&self, budget: &Budget, late: &mut Warnings) -> Self::Json<'_>;

    fn write(&self, page: &mut Page<'_>);

    /// The languages that the JSON has under this field name.
    fn languages(&self, _field: &str) -> Vec<Language> {
        Vec::new()
    }

    fn data(&self) -> Option<&str> {
        None
    }

    fn pruning(&self) -> Option<&Pruning> {
        None
    }
}

/// An [`Answer`] of any type.
trait AnyAnswer: Send + Sync {
    fn to_json(&self, report: &Report, budget: &Budget) -> String;
    fn write(&self, page: &mut Page<'_>);
    fn languages(&self, field: &str) -> Vec<Language>;
    fn data(&self) -> Option<&str>;
    fn pruning(&self) -> Option<&Pruning>;
}

impl<A: Answer> AnyAnswer for A {
    fn to_json(&self, report: &Report, budget: &Budget) -> String {
        let mut late = Warnings::default();
        let answer = self.json(budget, &mut late);
        let left_open = [&report.left_open[..], &late.left_open].concat();
        json::printable(&Envelope {
            answer,
            left_open,
            notes: report.notes.iter().map(Into::into).collect(),
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        Answer::write(self, page);
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Answer::languages(self, field)
    }

    fn data(&self) -> Option<&str> {
        Answer::data(self)
    }

    fn pruning(&self) -> Option<&Pruning> {
        Answer::pruning(self)
    }
}

/// The answer to one command. It serializes as the command's JSON, and displays as its text.
pub struct Report {
    answer: Box<dyn AnyAnswer>,
    verdict: Option<bool>,
    notes: Vec<Note>,
    left_open: Vec<OpenPart>,
    caveats: Vec<Caveat>,
    /// The same, in the words of the command line.
    warnings: Vec<String>,
    /// What the text ends with: a command that may suit the input better.
    closing_advice: Option<Remedy>,
    /// Whether the text writes its expressions in textbook notation.
    is_textbook: bool,
    certificate: Option<Certificate>,
}

impl Report {
    fn new(
        answer: impl Answer + 'static,
        verdict: impl Into<Option<bool>>,
        inputs: &[&Input],
    ) -> Self {
        let report = Self::about(answer, verdict, inputs.iter().map(|input| input.notes()));
        Self { is_textbook: inputs.iter().any(|input| input.is_textbook), ..report }
    }

    fn about<'n>(
        answer: impl Answer + 'static,
        verdict: impl Into<Option<bool>>,
        notes: impl IntoIterator<Item = &'n [Note]>,
    ) -> Self {
        let notes = notes.into_iter().flatten().cloned().collect();
        Self {
            answer: Box::new(answer),
            verdict: verdict.into(),
            notes,
            left_open: Vec::new(),
            caveats: Vec::new(),
            warnings: Vec::new(),
            closing_advice: None,
            is_textbook: false,
            certificate: None,
        }
    }

    fn in_notation_of<'s>(self, sources: impl IntoIterator<Item = &'s Source>) -> Self {
        Self { is_textbook: sources.into_iter().any(|source| source.is_textbook), ..self }
    }

    fn warning_of(mut self, Warnings { caveats, left_open }: Warnings) -> Self {
        self.left_open.extend(left_open);
        self.caveats.extend(caveats);
        Self { warnings: self.warnings_for(&CommandLine), ..self }
    }

    /// Adds the certificate if one was asked for, or else a warning that a limit prevented it.
    fn certified_by(self, certificate: Option<Result<Certificate, Limit>>) -> Self {
        let mut warnings = Warnings::default();
        let certificate =
            certificate.and_then(|made| warnings.unless_open("there is no certificate", made));
        Self { certificate, ..self }.warning_of(warnings)
    }

    fn ending_with(self, closing_advice: Option<Remedy>) -> Self {
        Self { closing_advice, ..self }
    }

    /// Adds doubts that only this question has about its input.
    fn noting(mut self, notes: Vec<Note>) -> Self {
        let caveats = notes.iter().map(|note| Caveat(note.to_string(), note.remedy())).collect();
        self.notes.extend(notes);
        self.warning_of(Warnings { caveats, left_open: Vec::new() })
    }

    /// True for "yes" or "done", false for a proved "no", and `None` for undecided. The command
    /// exits with 0, 1 and 3 for these.
    pub fn verdict(&self) -> Option<bool> {
        self.verdict
    }

    /// What a limit left open, and what else to beware of, a sentence each. The reader's doubts are in the
    /// [notes](Input::notes) of each input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The [warnings](Self::warnings), with their advice in the words of a front end.
    pub fn warnings_for(&self, front_end: &dyn FrontEnd) -> Vec<String> {
        self.caveats
            .iter()
            .map(|Caveat(sentence, advice)| advised(sentence, *advice, front_end))
            .collect()
    }

    /// The languages that the JSON has under a field name, such as `x` or `chain`, in its order.
    pub fn languages(&self, field: &str) -> Vec<Language> {
        self.answer.languages(field)
    }

    /// The file that the command prints in place of the text, if it makes one: a converted
    /// language, a picture in DOT, a pruned list, or an encoded message.
    pub fn data(&self) -> Option<&str> {
        self.answer.data()
    }

    /// The certificate of [`Check`] or [`Factor`], if it was asked for and the budget allowed it.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// The typed result of [`Prune`], which can [edit the file](Pruning::edit_file) of the list.
    pub fn pruning(&self) -> Option<&Pruning> {
        self.answer.pruning()
    }

    /// The JSON, on one line that is safe on a terminal. The budget serves the regexes and counts
    /// in it, which are null if it runs out; its timeout does not apply.
    pub fn to_json(&self, budget: &Budget) -> String {
        self.answer.to_json(self, &budget.untimed())
    }

    /// The text. Long items are cut unless it is `full`. The budget serves as for the JSON.
    ///
    /// Its expressions are in [textbook notation](crate::Syntax::Textbook) if an input was read so.
    pub fn to_text(&self, markup: Markup, full: bool, budget: &Budget) -> String {
        self.to_text_for(&CommandLine, markup, full, budget)
    }

    /// The [text](Self::to_text), with its advice in the words of a front end.
    pub fn to_text_for(
        &self,
        front_end: &dyn FrontEnd,
        markup: Markup,
        full: bool,
        budget: &Budget,
    ) -> String {
        let budget = budget.untimed();
        let mut page = Page::new(full, self.is_textbook, &self.notes, front_end, &budget);
        self.answer.write(&mut page);
        if let Some(advice) = self.closing_advice {
            page.advise(advice);
        }
        let mut blocks = page.finish();
        if !self.left_open.is_empty() {
            say_that_parts_are_open(&mut blocks);
        }
        markup.render(&blocks)
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value: Result<serde_json::Value, _> =
            serde_json::from_str(&self.to_json(&Budget::new()));
        value.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(Markup::Plain, false, &Budget::new()))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("verdict", &self.verdict).finish_non_exhaustive()
    }
}

/// Many users read only the first line, so it must not pass for the whole answer.
fn say_that_parts_are_open(blocks: &mut [Block]) {
    if let Some(Block::Lines(lines)) = blocks.first_mut()
        && let [headline] = &mut lines[..]
        && !headline.iter().any(|span| span.text.contains("undecided"))
    {
        headline.push(Tone::Open.of(" A limit left part of the answer undecided."));
    }
}

#[derive(Default)]
struct Warnings {
    caveats: Vec<Caveat>,
    left_open: Vec<OpenPart>,
}

impl Warnings {
    fn add(&mut self, warning: String) {
        self.caveats.push(Caveat(warning, None));
    }

    /// The value, or else a warning that a limit left `part` of the answer open.
    fn unless_open<T>(&mut self, part: impl fmt::Display, result: Result<T, Limit>) -> Option<T> {
        result.inspect_err(|limit| self.left_open(part, limit)).ok()
    }

    fn left_open(&mut self, part: impl fmt::Display, limit: &Limit) {
        self.caveats.push(Caveat(format!("{part}: {limit}"), limit.remedy()));
        self.left_open.push(OpenPart { part: part.to_string(), limit: limit.to_string() });
    }
}

/// A limit on a list, where 0 stands for all.
fn at_most(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}
