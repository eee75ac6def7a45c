//! Colours, and the messages on standard error. anstream drops colours where they do not belong.

use std::fmt::Display;
use std::io::Write;

use anstyle::{AnsiColor, Style};

use crate::base::text::steers;

pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
const OPEN: Style = AnsiColor::Yellow.on_default().bold();
const ASIDE: Style = AnsiColor::Cyan.on_default().bold();

pub(super) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

#[derive(Clone, Copy)]
pub(super) enum Level {
    Error,
    Undecided,
    Warning,
    Note,
    Help,
}

pub(super) fn tell(level: Level, message: impl Display) {
    let label = match level {
        Level::Error => paint(BAD, "error:"),
        Level::Undecided => paint(OPEN, "undecided:"),
        Level::Warning => paint(OPEN, "warning:"),
        Level::Note => paint(ASIDE, "note:"),
        Level::Help => paint(ASIDE, "help:"),
    };
    // With standard error closed, there is nobody to tell.
    let _ = writeln!(anstream::stderr(), "{label} {message}");
}

/// Text from outside, such as a file name, with whatever steers a terminal escaped.
pub(super) fn printable(text: &str) -> String {
    let safe = |letter: char| match steers(letter) {
        true => letter.escape_default().to_string(),
        false => letter.to_string(),
    };
    text.chars().map(safe).collect()
}
