//! Exit statuses, and errors as the user sees them.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::terminal::{BAD, Level, paint, printable, tell};
use crate::{Error, InputError, Limit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Status {
    /// The status for a verdict, where `None` is undecided.
    pub(super) fn of(verdict: Option<bool>) -> Self {
        match verdict {
            Some(true) => Self::Yes,
            Some(false) => Self::No,
            None => Self::Undecided,
        }
    }
}

/// Why a command has no answer. Its text is already safe to print.
pub(super) struct Failure {
    status: Status,
    level: Level,
    message: String,
    help: Option<String>,
}

impl Failure {
    pub(super) fn usage(message: impl AsRef<str>) -> Self {
        Self {
            status: Status::BadInput,
            level: Level::Error,
            message: printable(message.as_ref()),
            help: None,
        }
    }

    pub(super) fn out_of_time(message: impl AsRef<str>) -> Self {
        Self { status: Status::Undecided, level: Level::Undecided, ..Self::usage(message) }
            .help("raise --timeout to go on")
    }

    pub(super) fn help(self, help: impl AsRef<str>) -> Self {
        Self { help: Some(printable(help.as_ref())), ..self }
    }

    /// Names the file or the option at fault.
    pub(super) fn within(self, place: &str) -> Self {
        Self { message: format!("{}: {}", printable(place), self.message), ..self }
    }

    pub(super) fn report(self) -> Status {
        tell(self.level, self.message);
        self.help.into_iter().for_each(|help| tell(Level::Help, help));
        self.status
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        let message = match error.span() {
            Some((text, span)) => format!("{error}\n{}", caret(text, span)),
            None => error.to_string(),
        };
        Self {
            status: Status::BadInput,
            level: Level::Error,
            message,
            help: error.remedy().map(|advice| advice.to_string()),
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self {
            status: Status::Undecided,
            level: Level::Undecided,
            message: limit.to_string(),
            help: limit.advice().map(Into::into),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(error) => error.into(),
            Error::Limit(limit) => limit.into(),
            // The question is not settled, and the input is not at fault.
            other => Self { status: Status::Undecided, ..Self::usage(other.to_string()) },
        }
    }
}

/// The text round a span, and a line of carets under the span.
fn caret(text: &str, span: Range<usize>) -> String {
    const AROUND: usize = 36;
    let (before, rest) = text.split_at(span.start);
    let before = match before.char_indices().nth_back(AROUND) {
        Some((start, _)) => format!("…{}", printable(&before[start..])),
        None => printable(before),
    };
    let end = rest.char_indices().nth(AROUND).map_or(rest.len(), |(end, _)| end);
    let after = printable(&rest[..end]) + if end < rest.len() { "…" } else { "" };
    let carets = "^".repeat(printable(&rest[..span.len().min(end)]).width().max(1));
    format!("  {before}{after}\n  {}{}", " ".repeat(before.width()), paint(BAD, carets))
}
