//! The `altre` command, which the binary and the Python package both run.
//!
//! Its arguments are made from the descriptions in [`crate::report`]. This is the one module that prints,
//! exits and reads the environment. It is no part of the library's interface.

mod arguments;
mod certificate;
mod content;
mod context;
mod each;
mod failure;
mod graphviz;
mod guard;
mod interrupt;
mod invocation;
mod output;
mod progress;
mod save;
mod setup;
mod terminal;

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Command};

use self::failure::Failure;
use crate::report::command::Topic;
use crate::report::question::COMMANDS;

/// The end of the short help, which must fit one screen.
const SHORT_GUIDE: &str = "\
A language is a regex, a {set} or an @file, as in: altre factor 'a+b(b|bab)'
Each command has its own -h. For more, use --help.";

const GUIDE: &str = "\
Giving a language:
  'a+b(b|bab)'    a regex that matches whole words
  '{a, ab^2, ε}'  a set, or a product of sets
  @words.txt      a word list, a table, a sample sheet or an automaton; - is standard input

Exit status:
  0 yes or done, 1 a proved no, 2 bad input, 3 undecided or a limit reached

Examples:
  altre factor 'a+b(b|bab)'
  altre check @words.txt
  altre dot '(ab|ba)*' -o dfa.svg";

/// The headings of the list of commands. The last is for those that give no report.
const HEADINGS: [(Option<Topic>, &str); 6] = [
    (Some(Topic::ReadMessages), "Read messages"),
    (Some(Topic::Repair), "Repair a set of words"),
    (Some(Topic::KeepApart), "Keep barcodes and patterns apart"),
    (Some(Topic::Split), "Split a code into parts"),
    (Some(Topic::Study), "Study a language"),
    (None, "Set up a shell or a script"),
];

/// Runs a command line, whose first word is the program's name, and gives the exit status.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let matches = parse(&arguments);
    let Some((name, matches)) = matches.subcommand() else { return 2 };
    let status = match COMMANDS.iter().find(|entry| entry.name == name) {
        Some(entry) => invocation::run(name, &(entry.describe)(), matches),
        None => setup::run(name, matches, || grammar(|_| true, false)),
    };
    status.unwrap_or_else(Failure::report) as u8
}

/// The whole command line. To start quickly, only the commands that are `needed` get their arguments.
fn grammar(needed: impl Fn(&str) -> bool, is_short_help: bool) -> Command {
    let mut commands = Vec::from_iter(COMMANDS.iter().map(|entry| {
        let description = (entry.describe)();
        let mut command = Command::new(entry.name).about(description.summary);
        if needed(entry.name) {
            command = arguments::with_arguments(command, &description, is_short_help);
        }
        (Some(description.topic), command)
    }));
    commands.extend(setup::commands().map(|command| (None, command)));

    let altre = Command::new("altre")
        .about("Answers questions about codes and regular languages")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(if is_short_help { SHORT_GUIDE } else { GUIDE })
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true);
    let (bold, literal) = (altre.get_styles().get_header(), altre.get_styles().get_literal());
    let mut list = String::new();
    for (topic, heading) in HEADINGS {
        list += &format!("{bold}{heading}:{bold:#}\n");
        for (_, command) in commands.iter().filter(|(own, _)| *own == topic) {
            let about = command.get_about().cloned().unwrap_or_default();
            list += &format!("  {literal}{:<13}{literal:#}{about}\n", command.get_name());
        }
    }
    altre
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{}{{after-help}}",
            list.trim_end()
        ))
        .subcommands(commands.into_iter().map(|(_, command)| command))
}

/// Parses the command line, or exits with help or an error.
fn parse(arguments: &[OsString]) -> ArgMatches {
    let is_given = |word: &str| arguments.iter().any(|argument| argument == word);
    grammar(is_given, is_given("-h")).try_get_matches_from(arguments).unwrap_or_else(|error| {
        // A mistyped option can pass for a language, and leave the blame to the next argument.
        let strict = |command: Command| command.mut_args(|a| a.allow_hyphen_values(false));
        let is_about_option = |error: &clap::Error| {
            let argument = error.get(ContextKind::InvalidArg).map(ToString::to_string);
            error.kind() == ErrorKind::UnknownArgument
                && argument.is_some_and(|a| arguments::language(&a).is_err())
        };
        let stricter = grammar(is_given, false).mut_subcommands(strict).try_get_matches_from(arguments).err();
        let mut error = stricter.filter(is_about_option).unwrap_or(error);
        if error.kind() == ErrorKind::UnknownArgument && !is_about_option(&error) {
            let tip = "the shell splits an unquoted set such as {0,01}, and an expression with spaces: put it in quotes";
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        }
        error.exit()
    })
}
