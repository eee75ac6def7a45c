//! What a reader tells of the choices it made.

use std::fmt;

use crate::error::Hint;

/// A choice that the [`Reader`](crate::Reader) made, or a doubt that it has. It displays as a
/// sentence that is safe on a terminal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note {
    message: String,
    is_warning: bool,
    hint: Option<Hint>,
}

impl Note {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_warning: false, hint: None }
    }

    pub(super) fn warning(message: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::new(message) }
    }

    pub(super) fn with_hint(self, hint: Hint) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// Whether the language may well differ from what the input's author meant.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The setting that makes the other choice.
    pub fn hint(&self) -> Option<Hint> {
        self.hint
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
