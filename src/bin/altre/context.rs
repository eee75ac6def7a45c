//! What every command runs in: its inputs, its budget, and its way to warn.

use std::cell::Cell;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use altre::{Budget, Language, Limit, Note, Reader};
use clap::Args;

use crate::failure::{Failure, Status, advice, remedy};
use crate::options::{Limits, Reading, Writing};
use crate::output::Answer;
use crate::progress::Progress;
use crate::report::Report;
use crate::terminal::{Level, printable, tell};

pub(crate) trait Command: Args {
    fn run(&self, context: &Context) -> Result<Answer, Failure>;
}

/// A command's own arguments, and the shared ones.
#[derive(Args)]
pub(crate) struct Invocation<C: Command> {
    #[command(flatten)]
    command: C,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    limits: Limits,
}

impl<C: Command> Invocation<C> {
    pub(crate) fn run(self) -> Result<Status, Failure> {
        let reader = self.reading.reader()?;
        let progress = Progress::start(self.limits.timeout);
        let context = Context {
            budget: progress.observe(self.limits.budget()),
            reader,
            writing: self.writing,
            limits: self.limits,
            progress,
            has_read_stdin: Cell::new(false),
        };
        let answer = self.command.run(&context);
        context.progress.finish();
        answer?.deliver(context.writing.output.as_deref())
    }
}

type NamedFile<'a> = (Box<dyn Read>, &'a str);

pub(crate) struct Context {
    pub(crate) budget: Budget,
    pub(crate) reader: Reader,
    pub(crate) writing: Writing,
    pub(crate) limits: Limits,
    pub(crate) progress: Progress,
    has_read_stdin: Cell<bool>,
}

impl Context {
    /// The language that an argument gives: an expression, `@file`, or `-`.
    pub(crate) fn language(&self, argument: &str) -> Result<Language, Failure> {
        let (input, name) = match self.open(argument)? {
            Some((file, name)) => {
                let input = self.reader.read_file(file, &self.budget);
                (input.map_err(|error| Failure::from(error).within(name))?, Some(name))
            }
            None if argument.contains(['.', '/', '\\']) && Path::new(argument).is_file() => {
                return Err(Failure::usage(format!("`{argument}` names a file"))
                    .help(format!("write @{argument} to read it, or ({argument}) for the regex")));
            }
            None => (self.reader.read_expression(argument, &self.budget)?, None),
        };
        self.pass_on(input.notes(), name);
        Ok(input.language().clone())
    }

    /// The message that an argument gives: itself, `@file`, or `-`.
    pub(crate) fn message(&self, argument: &str) -> Result<String, Failure> {
        let Some((file, name)) = self.open(argument)? else {
            return Ok(self.reader.normalized(argument));
        };
        let read = self.reader.read_message(file, &self.budget);
        let (message, notes) = read.map_err(|error| Failure::from(error).within(name))?;
        self.pass_on(&notes, Some(name));
        Ok(message)
    }

    /// The file that an argument stands for, if any, and its name.
    fn open<'a>(&self, argument: &'a str) -> Result<Option<NamedFile<'a>>, Failure> {
        if argument == "-" || argument == "@-" {
            if self.has_read_stdin.replace(true) {
                return Err(Failure::usage("standard input can be read only once"));
            }
            return Ok(Some((Box::new(self.progress.stdin(io::stdin())), "standard input")));
        }
        let Some(path) = argument.strip_prefix('@') else { return Ok(None) };
        match File::open(path) {
            Ok(file) => Ok(Some((Box::new(file), path))),
            Err(error) => Err(Failure::usage(format!("cannot open `{path}`: {error}"))),
        }
    }

    fn pass_on(&self, notes: &[Note], file: Option<&str>) {
        for note in notes {
            let level = if note.is_warning() { Level::Warning } else { Level::Note };
            let place = file.map(|file| format!("{}: ", printable(file))).unwrap_or_default();
            let help = note.hint().map(|hint| format!(" ({})", advice(hint))).unwrap_or_default();
            self.tell(level, format!("{place}{note}{help}"));
        }
    }

    pub(crate) fn tell(&self, level: Level, message: impl Display) {
        self.progress.suspend(|| tell(level, message));
    }

    /// Warns that a limit left `part` of the answer open.
    pub(crate) fn left_open(&self, part: impl Display, limit: &Limit) {
        self.tell(Level::Warning, format!("{part}: {limit} ({})", remedy(limit)));
    }

    pub(crate) fn report(&self) -> Report<'_> {
        Report::new(self.writing.full, &self.budget)
    }
}
