//! An input before its DFA is built.

use std::sync::Arc;

use super::input::Input;
use super::kind::Format;
use super::note::Note;
use super::reader::Reader;
use crate::base::budget::{Budget, Limit};
use crate::base::error::Error;
use crate::language::LazyLanguage;
use crate::list::List;
use crate::pattern::{Matching, Rule};

/// An [`Input`] whose DFA may not be built yet, for the questions that can do without one.
///
/// ```
/// use altre::{Budget, Property, Reader};
///
/// let budget = Budget::new();
/// let source = Reader::new().open_expression(r".*ERROR.{0,80}\n", &budget)?;
/// assert!(source.language().check(Property::Code, &budget)?.holds());
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) language: LazyLanguage,
    pub(super) format: Format,
    pub(super) notes: Vec<Note>,
    pub(super) list: Option<Arc<List>>,
    /// As in an [`Input`].
    pub(super) repeat: Option<Note>,
    pub(super) rules: Option<Arc<[Rule]>>,
    /// The text, if it was an expression.
    pub(super) text: Option<Arc<str>>,
    /// Whether that was read as a regex over characters, and not in another notation.
    pub(crate) is_regex: bool,
    /// As in an [`Input`].
    pub(crate) is_textbook: bool,
    /// How that acts as a rule among others.
    pub(super) matching: Matching,
    /// How that was read, if its meaning depends on the other inputs of the question.
    pub(super) open: Option<Arc<Reader>>,
    /// What read its expression or its patterns, so that they can be read again as they are written.
    pub(super) reader: Option<Arc<Reader>>,
    /// Whether a warning is an error.
    pub(crate) is_strict: bool,
    /// The keys of the reader's options that did not apply to it, if a reader made it.
    pub(super) idle: Option<Vec<&'static str>>,
}

impl Source {
    pub(super) fn new(language: LazyLanguage, format: Format, notes: Vec<Note>) -> Self {
        Self {
            language,
            format,
            notes,
            list: None,
            repeat: None,
            rules: None,
            text: None,
            is_regex: false,
            is_textbook: false,
            matching: Matching::default(),
            open: None,
            reader: None,
            is_strict: false,
            idle: None,
        }
    }

    /// What was read.
    pub fn language(&self) -> &LazyLanguage {
        &self.language
    }

    /// The format that it was in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The reader's choices and doubts, which a program should show to its user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The rows of a list, if they were read as [patterns](Reader::patterns).
    pub fn rules(&self) -> Option<&[Rule]> {
        self.rules.as_deref()
    }

    /// The words in their order and with their repeats, if they were given one by one.
    pub(crate) fn list(&self) -> Option<&List> {
        self.list.as_deref()
    }

    pub(super) fn has_expressions(&self) -> bool {
        self.text.is_some() || self.rules.is_some()
    }

    /// The text, if it was an expression.
    pub(crate) fn expression(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The whole language as one pattern, at a position among others.
    pub(crate) fn as_rule(&self, position: usize) -> Rule {
        let rule = Rule::new(self.language.clone(), position).with_matching(self.matching.clone());
        self.text.as_deref().into_iter().fold(rule, Rule::with_text)
    }

    /// [`build`](Self::build), with the error of a [strict](Reader::strict) reader.
    pub(super) fn into_input(self, budget: &Budget) -> Result<Input, Error> {
        if self.is_strict {
            Note::refuse_warnings(&self.notes)?;
        }
        Ok(self.build(budget)?)
    }

    /// Builds the minimal DFA, unless that has been done.
    pub fn build(&self, budget: &Budget) -> Result<Input, Limit> {
        let language = self.language.build(budget)?.clone();
        Ok(Input {
            language,
            format: self.format,
            notes: self.notes.clone(),
            list: self.list.clone(),
            repeat: self.repeat.clone(),
            is_textbook: self.is_textbook,
        })
    }
}

impl From<Input> for Source {
    fn from(Input { language, format, notes, list, repeat, is_textbook }: Input) -> Self {
        Self { list, repeat, is_textbook, ..Self::new(language.into(), format, notes) }
    }
}
