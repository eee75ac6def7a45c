//! `--each`: one question about several files, each by itself, as a pre-commit hook needs it.

use std::path::Path;

use clap::{Arg, ArgMatches};

use super::arguments::flag;
use super::failure::{Failure, Status};
use super::output::Output;
use super::terminal::printable;
use crate::report::command::Description;

/// The commands that check a list of patterns.
const CHECKS: [&str; 2] = ["overlap", "ambiguity"];

/// The option, if this command has it.
pub(super) fn option(command: &str) -> Option<Arg> {
    let help = "Take each argument as a file, check each by itself, and exit as the worst does";
    CHECKS.contains(&command).then(|| flag("each", help).conflicts_with_all(["json", "output"]))
}

/// The files, if the option was given.
pub(super) fn files<'a>(
    command: &str,
    description: &Description,
    matches: &'a ArgMatches,
) -> Option<Vec<&'a str>> {
    if !CHECKS.contains(&command) || !matches.get_flag("each") {
        return None;
    }
    let arguments = matches.get_many::<String>(&description.inputs.first()?.key)?;
    Some(arguments.map(|argument| path(argument)).collect())
}

/// The `@` before a file is optional, and a path such as `@types/routes.txt` keeps its own.
fn path(argument: &str) -> &str {
    match argument.strip_prefix('@') {
        Some(rest) if !rest.is_empty() && !Path::new(argument).exists() => rest,
        _ => argument,
    }
}

/// Prints each file's name, and then calls `check` with the argument `@file`. Gives the worst status.
pub(super) fn run(
    files: &[&str],
    check: impl Fn(String) -> Result<Status, Failure>,
) -> Result<Status, Failure> {
    let mut statuses = Vec::new();
    for file in files {
        let gap = if statuses.is_empty() { "" } else { "\n" };
        Output::Text(format!("{gap}==> {} <==\n", printable(file))).deliver(None)?;
        statuses.push(check(format!("@{file}")).unwrap_or_else(Failure::report));
    }
    // One file that fails settles the question, even if another is undecided.
    let worst_first = [Status::BadInput, Status::No, Status::Undecided];
    Ok(worst_first.into_iter().find(|status| statuses.contains(status)).unwrap_or(Status::Yes))
}
