//! The options that all commands share.

use std::path::PathBuf;
use std::time::Duration;

use altre::{Budget, Column, Format, Property, Reader, Syntax};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde::de::DeserializeOwned;

use super::failure::Failure;

pub(super) const FORMATS: &str = "regex words att fado grail jflap";

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Writing {
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
    /// Do not shorten long expressions and numbers
    #[arg(long)]
    pub(super) full: bool,
    /// Write the result to a file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(super) struct Reading {
    /// How expressions are written: regex, or textbook (+ is union)
    #[arg(
        long,
        value_parser = one_of::<Syntax>("regex textbook"),
        default_value = "regex",
        hide_possible_values = true,
        hide_default_value = true
    )]
    syntax: Syntax,
    /// The alphabet, as letters or as a class such as [a-z]
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// The format of files: words, att, fado, grail, jflap or regex
    #[arg(long, value_parser = one_of::<Format>(FORMATS), value_name = "FORMAT", hide_possible_values = true)]
    from: Option<Format>,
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
pub(super) struct Limits {
    /// The most states of an automaton [default: 4000000]
    #[arg(long, value_name = "N")]
    max_states: Option<u64>,
    /// The most classes of a monoid [default: 25000000]
    #[arg(long, value_name = "N")]
    max_classes: Option<u64>,
    /// The most steps of a search for factors [default: 400000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Labels {
    Letters,
    Bytes,
}

impl Writing {
    fn extension(&self) -> Option<String> {
        Some(self.output.as_ref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// The image format that the name of the output file asks for.
    pub(super) fn image_format(&self) -> Option<String> {
        self.extension().filter(|extension| ["svg", "png", "pdf"].contains(&&**extension))
    }

    /// The automaton format that the name of the output file asks for.
    pub(super) fn format_by_name(&self) -> Option<Format> {
        match &*self.extension()? {
            "att" => Some(Format::Att),
            "fado" => Some(Format::Fado),
            "grail" => Some(Format::Grail),
            "jff" => Some(Format::Jflap),
            _ => None,
        }
    }
}

impl Reading {
    pub(super) fn reader(&self) -> Result<Reader, Failure> {
        let column = match &self.column {
            Some(name) => name.parse().map_or_else(|_| Column::Named(name.clone()), Column::Number),
            None if self.whole_lines => Column::WholeLine,
            None => Column::Auto,
        };
        let mut reader = Reader::new()
            .syntax(self.syntax)
            .normalize(!self.no_normalize)
            .column(column)
            .header(self.header)
            .skip(self.skip.unwrap_or(0))
            .byte_labels(self.labels == Labels::Bytes);
        if let Some(format) = self.from {
            reader = reader.format(format);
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
    pub(super) fn budget(&self) -> Budget {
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

/// Reads one of these `names`, which are the library's own for the values of an enum.
pub(super) fn one_of<T>(names: &'static str) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names.split(' ')).try_map(|name| serde_json::from_value(name.into()))
}

pub(super) fn property() -> impl TypedValueParser<Value = Property> {
    let names = Property::ALL.iter().map(|property| property.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Property>())
}

/// Reads a language argument. It may begin with `-`, as Morse words do, but a mistyped option
/// must not pass for a regex.
pub(super) fn language(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix("--").or(text.strip_prefix('-').filter(|name| name.len() == 1));
    match name.is_some_and(|name| name.starts_with(|letter: char| letter.is_ascii_alphabetic())) {
        true => Err(r"there is no such option; a regex can begin with \-"),
        false => Ok(text.to_owned()),
    }
}
