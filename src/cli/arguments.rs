//! The arguments of a command, made from its description, and their values.

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use itertools::Itertools;
use serde_json::Value;

use super::each;
use super::failure::Failure;
use crate::base::budget::Budget;
use crate::base::option::{Kind, OptionSpec, Place};
use crate::read::Reader;
use crate::report::command::{Description, limits};

/// The reading options that a command has only if its description names them.
const SPECIAL: [&str; 7] =
    ["also", "names", "code_points", "code_lengths", "weights", "keep_going", "as_written"];

/// The headings of the options that the short help leaves out.
const READING: &str = "Input";
const LIMITS: &str = "Limits";

/// The reading options that a command accepts.
pub(super) fn reading_options(
    description: &Description,
) -> impl Iterator<Item = &'static OptionSpec> {
    Reader::options().filter(|spec| {
        !SPECIAL.contains(&&*spec.key) || description.reads_also.contains(&&*spec.key)
    })
}

/// The inputs and options of a command that its users can give.
pub(super) fn own_options(description: &Description) -> impl Iterator<Item = &OptionSpec> {
    // The name of an operation stands before its operands.
    let is_name =
        |spec: &&OptionSpec| spec.place == Place::Required && matches!(spec.kind, Kind::Choice(_));
    let (names, others): (Vec<_>, Vec<_>) = description.options.iter().partition(is_name);
    names
        .into_iter()
        .chain(&description.inputs)
        .chain(others)
        .filter(|spec| spec.place != Place::Derived)
}

/// Gives a command its arguments and the end of its help.
pub(super) fn with_arguments(
    command: Command,
    description: &Description,
    is_short_help: bool,
) -> Command {
    // They are hidden only then, since clap would otherwise give each option of the long help three lines.
    let detail = |spec: &OptionSpec, heading| {
        argument(spec).help_heading(heading).hide_short_help(is_short_help)
    };
    let reading = reading_options(description).map(|spec| {
        let cannot_matter = [description.implies, description.ignores]
            .iter()
            .any(|keys| keys.contains(&&*spec.key));
        detail(spec, READING).hide(cannot_matter)
    });
    let has_message = description.options.iter().any(|spec| spec.kind == Kind::Message);
    let literal = has_message
        .then(|| flag("literal", "Take the text as typed, even if it is - or begins with @"));
    let output = Arg::new("output")
        .short('o')
        .long("output")
        .value_name("FILE")
        .value_parser(value_parser!(PathBuf))
        .help("Write the result to a file; a failed run leaves the file as it was");
    let writing =
        [json_flag(), flag("full", "Do not shorten long expressions and numbers"), output];

    let name = command.get_name();
    let examples =
        description.examples.iter().map(|example| format!("\n  altre {name} {example}")).join("");
    let each = each::option(name);
    let end = format!("{}\n\nExamples:{examples}", description.remarks);
    command
        .after_help(end.trim_start().to_owned())
        .args(own_options(description).map(argument))
        .args(literal)
        .args(each)
        .args(writing.map(|option| option.help_heading("Output")))
        .args(reading)
        .args(limits().iter().map(|spec| detail(spec, LIMITS)))
}

pub(super) fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

pub(super) fn json_flag() -> Arg {
    flag("json", "Print one JSON object")
}

/// Whether a flag of the library asks for a file, to which the command line must give a name.
fn asks_for_file(spec: &OptionSpec) -> bool {
    spec.kind == Kind::Flag && spec.placeholder == "FILE"
}

fn argument(spec: &OptionSpec) -> Arg {
    let source = if spec.kind == Kind::Message { ": itself, @file or -" } else { "" };
    let default = spec
        .default
        .as_ref()
        .filter(|default| *default != "0")
        .map(|default| format!(" [default: {default}]"));
    let help = format!("{}{source}{}", spec.help, default.unwrap_or_default());
    let mut argument = Arg::new(&spec.key).help(help).conflicts_with_all(spec.conflicts);
    argument = match spec.place {
        Place::Named => argument.long(&spec.flag),
        place => argument.required(place == Place::Required),
    };
    if let Some(needed) = spec.requires {
        argument = argument.requires(needed);
    }
    if let Some(other) = spec.alternative {
        argument = argument.required_unless_present(other).conflicts_with(other);
    }
    if asks_for_file(spec) {
        return argument.value_name(spec.placeholder).value_parser(value_parser!(PathBuf));
    }
    if matches!(spec.kind, Kind::Flag | Kind::NegatedFlag) {
        return argument.action(ArgAction::SetTrue);
    }
    let argument = argument.value_name(spec.placeholder);
    match &spec.kind {
        Kind::Switch(names) => argument.value_parser(PossibleValuesParser::new(names)),
        Kind::Choice(names) => argument.value_parser(PossibleValuesParser::new(names)),
        Kind::Choices(names) => argument
            .value_parser(PossibleValuesParser::new(names))
            .value_delimiter(',')
            .action(ArgAction::Append),
        Kind::Number | Kind::Seed => argument.value_parser(value_parser!(u64)),
        Kind::Seconds => argument.value_parser(seconds),
        Kind::FileContent => argument.value_parser(value_parser!(PathBuf)),
        Kind::Conditions => argument.value_parser(condition).action(ArgAction::Append),
        Kind::Language => argument.value_parser(language).allow_hyphen_values(true),
        Kind::Languages => argument.value_parser(language).action(ArgAction::Append).num_args(1..),
        Kind::Text | Kind::Message => argument.allow_hyphen_values(true),
        Kind::Flag | Kind::NegatedFlag | Kind::Column | Kind::SecondList => argument,
    }
}

/// The value of an option as the library takes it, if the option was given. A message is left as typed.
pub(super) fn value(spec: &OptionSpec, matches: &ArgMatches) -> Result<Option<Value>, Failure> {
    let key = &spec.key;
    let text = || matches.get_one::<String>(key).map(String::as_str);
    let number = || matches.get_one::<u64>(key).copied();
    Ok(match &spec.kind {
        Kind::Flag if asks_for_file(spec) => matches.contains_id(key).then_some(true.into()),
        Kind::Flag => matches.get_flag(key).then_some(true.into()),
        Kind::NegatedFlag => matches.get_flag(key).then_some(false.into()),
        Kind::Switch([_, on]) => text().map(|name| (name == *on).into()),
        Kind::Number => number().map(Value::from),
        Kind::Seed => {
            // A fresh seed is short enough to be typed again, and to be exact in any reader of JSON.
            let fresh = || RandomState::new().hash_one(()) >> 16;
            let is_needed = spec.requires.is_some_and(|option| matches.contains_id(option));
            number().or(is_needed.then(fresh)).map(Value::from)
        }
        Kind::Seconds => matches.get_one::<Duration>(key).map(|time| time.as_secs_f64().into()),
        Kind::Column => text().map(|name| name.parse::<usize>().map_or(name.into(), Value::from)),
        Kind::Choices(_) | Kind::Languages => {
            matches.get_many::<String>(key).map(|names| names.cloned().collect())
        }
        Kind::Conditions => matches
            .get_many::<[String; 2]>(key)
            .map(|pairs| pairs.cloned().map(Vec::from).collect()),
        Kind::FileContent => {
            matches.get_one(key).map(|path| content(path, &spec.flag)).transpose()?
        }
        Kind::Text | Kind::Message | Kind::Choice(_) | Kind::Language | Kind::SecondList => {
            text().map(Value::from)
        }
    })
}

fn content(path: &PathBuf, flag: &str) -> Result<Value, Failure> {
    let file = File::open(path)
        .map_err(|error| Failure::usage(format!("cannot open `{}`: {error}", path.display())))?;
    let (text, _) = Reader::new()
        .read_message(file, &Budget::new())
        .map_err(|error| Failure::from(error).within(&format!("--{flag}")))?;
    Ok(text.into())
}

/// The budget that the limits give, without the timeout.
pub(super) fn untimed_budget(matches: &ArgMatches) -> Budget {
    let limit = |key| matches.get_one::<u64>(key).copied().into_iter();
    let budget = limit("max_states").fold(Budget::new(), Budget::max_states);
    let budget = limit("max_classes").fold(budget, Budget::max_classes);
    limit("max_steps").fold(budget, Budget::max_steps)
}

fn condition(text: &str) -> Result<[String; 2], &'static str> {
    let (column, value) = text.split_once('=').ok_or("expected COLUMN=VALUE, such as Lane=1")?;
    Ok([column.trim().into(), value.trim().into()])
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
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
