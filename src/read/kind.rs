//! The names of the notations and the file formats.

use std::fmt;

use serde::Deserialize;

/// A notation for expressions. In each, text that starts with `{` is a set or a product of sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Syntax {
    /// The syntax of the `regex` crate, matching whole words.
    #[default]
    Regex,
    /// As textbooks write: `+` is union, `ε` or `λ` the empty word, and `∅` the empty language.
    Textbook,
}

/// A file format. It displays as a noun, such as `word list`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// One expression. It is never recognised by content, since it looks like a list of one word.
    Regex,
    /// A word on each line, a table with a column of words, or a JSON array.
    Words,
    /// AT&T text, as in foma, OpenFst and HFST.
    Att,
    /// FAdo's `@DFA` and `@NFA`.
    Fado,
    /// Grail's list of instructions.
    Grail,
    /// JFLAP's XML.
    Jflap,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Regex => "expression",
            Self::Words => "word list",
            Self::Att => "AT&T automaton",
            Self::Fado => "FAdo automaton",
            Self::Grail => "Grail automaton",
            Self::Jflap => "JFLAP automaton",
        })
    }
}
