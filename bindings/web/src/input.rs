//! What one box of the page holds, and the account of it that stands under the box.

use altre::read::Answers;
use altre::report::{Check, Question};
use altre::{Budget, Format, Note, Property, Reader, Source};
use serde_json::{Value, json};

use crate::controls::{Controls, advised_settings};
use crate::failure::{Failure, parsed};

/// The most patterns whose texts the page is given, to label the fields of a record.
const LABELLED_PATTERNS: usize = 100;

pub(crate) struct Input {
    pub(crate) reader: Reader,
    pub(crate) source: Source,
    /// The bytes, unless it is an expression.
    pub(crate) file: Option<Vec<u8>>,
}

impl Input {
    /// Reads a file of this name, or else an expression.
    pub(crate) fn read(
        reader: Reader,
        content: Vec<u8>,
        name: Option<&str>,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let source = match name {
            Some(name) => reader.open_named(name, &content[..], budget)?,
            None => reader.open_expression(&String::from_utf8_lossy(&content), budget)?,
        };
        Ok(Self { reader, source, file: name.map(|_| content) })
    }

    /// The page's `Reading`, but for its table.
    pub(crate) fn account(&self, budget: &Budget) -> Result<Value, Failure> {
        let source = &self.source;
        let kind = match source.format() {
            Format::SampleSheet => "sheet",
            Format::Words => "list",
            _ => "other",
        };
        let mut value = json!({
            "kind": kind,
            "format": source.format().to_string(),
            "notes": notes(source.notes()),
        });
        if let Some(rules) = source.rules() {
            let texts = rules.iter().take(LABELLED_PATTERNS).map(|rule| rule.text());
            value["patterns"] = json!({ "count": rules.len(), "first": Vec::from_iter(texts) });
        } else if source.format() != Format::SampleSheet {
            let mut check = Check::default();
            check.only = vec![Property::Prefix];
            let report =
                Question::Check(check).answer_sources(std::slice::from_ref(source), budget)?;
            value["language"] = parsed::<Value>(&report.to_json(budget))?["language"].take();
        }
        Ok(value)
    }

    /// The states of the DFA that a word passes, up to the first letter that has no transition.
    /// The word `ε` is the empty word, unless that is a letter of the language.
    pub(crate) fn trace(&self, word: &str, budget: &Budget) -> Result<Value, Failure> {
        let language = self.source.language().build(budget)?;
        let (dfa, symbols) = (language.minimal_dfa(), language.symbols());
        let has_epsilon = match &symbols {
            Some(symbols) => symbols.contains(&"ε"),
            None => language.alphabet().contains('ε'),
        };
        let word = self.reader.normalized(if word == "ε" && !has_epsilon { "" } else { word });
        let letters: Vec<&str> = if symbols.is_some() {
            word.split_whitespace().collect()
        } else {
            word.split_inclusive(|_| true).collect()
        };
        let later = letters.iter().scan(dfa.start(), |state, letter| {
            dfa.run(*state, letter).inspect(|&next| *state = next)
        });
        let states =
            Vec::from_iter([dfa.start()].into_iter().chain(later).map(|state| state.index()));
        Ok(json!({ "letters": letters, "states": states, "accepted": language.contains(&word) }))
    }
}

/// The page's `Reading` of a list of answers to be graded, but for its table.
pub(crate) fn account_of_answers(answers: &Answers) -> Value {
    json!({ "kind": "answers", "notes": notes(answers.notes()) })
}

fn notes(notes: &[Note]) -> Value {
    let described = |note: &Note| {
        json!({
            "kind": note.kind(),
            "message": note.worded(&Controls),
            "warning": note.is_warning(),
            "settings": advised_settings(note.remedy()),
        })
    };
    notes.iter().map(described).collect()
}
