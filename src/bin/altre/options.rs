//! The options that all commands share.

use std::path::PathBuf;
use std::time::Duration;

use altre::{Budget, Column, Format, Reader, Syntax};
use clap::{Args, ValueEnum};

use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Writing {
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Do not shorten long expressions and numbers
    #[arg(long)]
    pub(crate) full: bool,
    /// Write the result to a file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Reading {
    /// How expressions are written: regex, or textbook (+ is union)
    #[arg(
        long,
        value_enum,
        default_value = "regex",
        hide_possible_values = true,
        hide_default_value = true
    )]
    syntax: SyntaxName,
    /// The alphabet, as letters or as a class such as [a-z]
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// The format of files: words, att, fado, grail, jflap or regex
    #[arg(long, value_enum, value_name = "FORMAT", hide_possible_values = true)]
    from: Option<FormatName>,
    /// The encoding of files, such as latin1 or utf-16le
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The column of words: a number from 1, or a header's name
    #[arg(long, value_name = "COLUMN")]
    column: Option<String>,
    /// Take each line as one word, whatever it holds
    #[arg(long, conflicts_with = "column")]
    whole_lines: bool,
    /// Leave out the first row, a header
    #[arg(long)]
    header: bool,
    /// Leave out the first lines, such as a title
    #[arg(long, value_name = "LINES")]
    skip: Option<usize>,
    /// What AT&T labels are: letters, or bytes in decimal
    #[arg(
        long,
        value_enum,
        default_value = "letters",
        hide_possible_values = true,
        hide_default_value = true
    )]
    labels: Labels,
    /// Do not normalize text to NFC
    #[arg(long)]
    no_normalize: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The most states of an automaton [default: 4000000]
    #[arg(long, value_name = "N")]
    max_states: Option<u64>,
    /// The most classes of a monoid [default: 25000000]
    #[arg(long, value_name = "N")]
    pub(crate) max_classes: Option<u64>,
    /// The most steps of a search for factors [default: 400000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SyntaxName {
    Regex,
    Textbook,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Labels {
    Letters,
    Bytes,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum FormatName {
    Regex,
    Words,
    Att,
    Fado,
    Grail,
    Jflap,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Regex => Self::Regex,
            FormatName::Words => Self::Words,
            FormatName::Att => Self::Att,
            FormatName::Fado => Self::Fado,
            FormatName::Grail => Self::Grail,
            FormatName::Jflap => Self::Jflap,
        }
    }
}

impl Reading {
    pub(crate) fn reader(&self) -> Result<Reader, Failure> {
        let column = match &self.column {
            Some(name) => name.parse().map_or_else(|_| Column::Named(name.clone()), Column::Number),
            None if self.whole_lines => Column::WholeLine,
            None => Column::Auto,
        };
        let mut reader = Reader::new()
            .syntax(match self.syntax {
                SyntaxName::Regex => Syntax::Regex,
                SyntaxName::Textbook => Syntax::Textbook,
            })
            .normalize(!self.no_normalize)
            .column(column)
            .header(self.header)
            .skip(self.skip.unwrap_or(0))
            .byte_labels(self.labels == Labels::Bytes);
        if let Some(format) = self.from {
            reader = reader.format(format.into());
        }
        if let Some(label) = &self.encoding {
            reader = reader.encoding(label);
        }
        if let Some(letters) = &self.alphabet {
            let alphabet = reader.normalized(letters).parse();
            reader = reader.alphabet(alphabet.map_err(|e| Failure::from(e).within("--alphabet"))?);
        }
        Ok(reader)
    }
}

impl Limits {
    pub(crate) fn budget(&self) -> Budget {
        let budget = self.max_states.into_iter().fold(Budget::new(), Budget::max_states);
        let budget = self.max_classes.into_iter().fold(budget, Budget::max_classes);
        let budget = self.max_steps.into_iter().fold(budget, Budget::max_steps);
        self.timeout.into_iter().fold(budget, Budget::timeout)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// Reads a `--limit`, where 0 stands for all.
pub(crate) fn limit(text: &str) -> Result<usize, std::num::ParseIntError> {
    text.parse().map(|limit| if limit == 0 { usize::MAX } else { limit })
}

/// Reads a language argument. It may begin with `-`, as Morse words do, but a mistyped option
/// must not pass for a regex.
pub(crate) fn language(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix("--").or(text.strip_prefix('-').filter(|name| name.len() == 1));
    match name.is_some_and(|name| name.starts_with(|letter: char| letter.is_ascii_alphabetic())) {
        true => Err(r"there is no such option; a regex can begin with \-"),
        false => Ok(text.to_owned()),
    }
}
