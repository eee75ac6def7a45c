//! What can go wrong: bad input, or a spent budget.

use std::fmt;
use std::ops::Range;

use crate::base::advice::{Remedy, advice};
use crate::base::budget::Limit;

/// Why there is no answer. A "no" is never an error: it is a [`Verdict`](crate::Verdict).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or does not suit the question.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// An answer failed altre's own check of it. That is a bug in altre, and no fault of the input.
    #[error("altre has a bug, please report it: {0}")]
    Internal(String),
}

impl Error {
    /// What to try next, if anything may help.
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Input(error) => error.remedy(),
            Self::Limit(limit) => limit.remedy(),
            Self::Internal(_) => None,
        }
    }
}

/// Bad input. It displays as the cause and the place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InputError {
    message: String,
    line: Option<usize>,
    source: Option<(String, Range<usize>)>,
    hint: Option<Hint>,
    remedy: Option<Remedy>,
}

impl InputError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, source: None, hint: None, remedy: None }
    }

    pub(crate) fn on_line(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(message) }
    }

    pub(crate) fn at(expression: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { source: Some((expression.to_owned(), span)), ..Self::new(message) }
    }

    /// The same error about an expression that stands on a line of a file.
    pub(crate) fn in_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The same error, with more said after its cause.
    #[cfg(feature = "workbooks")]
    pub(crate) fn followed_by(self, more: &str) -> Self {
        Self { message: self.message + more, ..self }
    }

    pub(crate) fn with_hint(self, hint: Hint) -> Self {
        Self { hint: Some(hint), ..self }.advising(hint.remedy())
    }

    pub(crate) fn advising(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// What to try next, if anything may help.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// For a file, the line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// For an expression, its text after normalization and the bytes of it that are at fault.
    pub fn span(&self) -> Option<(&str, Range<usize>)> {
        self.source.as_ref().map(|(text, span)| (text.as_str(), span.clone()))
    }

    /// The setting that may mend it. Superseded by [`remedy`](Self::remedy).
    #[doc(hidden)]
    pub fn hint(&self) -> Option<Hint> {
        self.hint
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        if let Some((text, span)) = &self.source {
            let before = text.char_indices().take_while(|&(at, _)| at < span.start).count();
            write!(f, "character {}: ", before + 1)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

/// A setting of the [`Reader`](crate::Reader) that may give what the user meant. Outside
/// the crate it is superseded by [`Remedy`], which every error and note can carry.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Hint {
    /// Read the expression as a textbook writes it.
    Textbook,
    /// Choose a column, or take lines whole.
    Column,
    /// Skip a title or a header.
    Header,
    /// Name the encoding.
    Encoding,
    /// Name the format.
    Format,
    /// Read AT&T labels as byte values.
    ByteLabels,
    /// Turn normalization off.
    Normalization,
    /// Take each line as one word.
    WholeLines,
    /// Skip a title, or take it as a word.
    Title,
    /// Choose a column by its name.
    NamedColumn,
    /// Take each field as a word.
    EveryField,
    /// Name the delimiter.
    Delimiter,
    /// Pick the words out with a regex.
    Extract,
    /// Take the words from within lines that were read whole.
    Undress,
    /// Choose a sheet.
    Sheet,
    /// Read the expression as a regex, whatever it looks like.
    Regex,
    /// Name the label that stands for the empty word.
    Epsilon,
    /// Read the letters as symbols.
    Symbols,
}

impl Hint {
    /// What to do, in terms of the command's options.
    pub fn advice(self) -> &'static str {
        self.remedy().as_str()
    }

    /// What to do, for any front end to put in its own words.
    #[rustfmt::skip]
    pub const fn remedy(self) -> Remedy {
        match self {
            Self::Textbook => advice!(["syntax" "textbook"] " reads + as union, ^n as a power and ε as the empty word"),
            Self::Column => advice!((["column"] " takes a number or a header's name") (["whole-lines"] " takes lines whole")),
            Self::Header => advice!(["header"] " or " ["skip" "LINES"] " leaves out a header or a title"),
            Self::Encoding => advice!(["encoding"] " names another encoding"),
            Self::Format => advice!(["from" "regex"] " reads a file as an expression"),
            Self::ByteLabels => advice!(["labels" "bytes"] " reads labels as decimal byte values"),
            Self::Normalization => advice!(["no-normalize"] " keeps the text as it is"),
            Self::WholeLines => advice!(["whole-lines"] " takes each line as it stands"),
            Self::Title => advice!(
                (["header"] " or " ["skip" "LINES"] " leaves it out")
                (["whole-lines"] " takes it as a word")
            ),
            Self::NamedColumn => advice!(["column" "NAME"] " finds the words under that name"),
            Self::EveryField => advice!(
                (["every-field"] " takes each field as a word")
                (["column"] " takes one column")
                (["whole-lines"] " takes lines whole")
            ),
            Self::Delimiter => advice!(
                (["delimiter" "TEXT"] " and " ["column"] " read it")
                (["whole-lines"] " takes lines whole")
            ),
            Self::Extract => advice!((["extract" "REGEX"] " picks the words out") (["whole-lines"] " takes lines whole")),
            Self::Undress => advice!(
                (["column"] ", " ["skip"] " or " ["extract" "REGEX"] " picks the words out")
                (["whole-lines"] " confirms this reading")
            ),
            Self::Sheet => advice!(["sheet"] " takes the name or the number of a sheet"),
            Self::Regex => advice!((["syntax" "regex"] " reads it as a regex") ("in a set, \\\" is the letter")),
            Self::Symbols => advice!(["symbols"] " reads whole symbols, with white space between them, as the letters"),
            Self::Epsilon => advice!(["epsilon" "LABEL"] " reads a label as the empty word"),
        }
    }
}
