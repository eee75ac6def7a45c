//! What every command runs in: reading its inputs, asking the library, and choosing the output.

use std::cell::Cell;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use altre::report::{Markup, Question, Report};
use altre::{Budget, Input, Note, Reader};
use clap::Args;

use super::failure::{Failure, Status};
use super::graphviz;
use super::options::{Limits, Reading, Writing};
use super::output::{Output, markup};
use super::progress::Progress;
use super::terminal::{Level, printable, tell};

/// The most notes of one kind that go to standard error.
const NOTES_OF_A_KIND: usize = 10;

pub(super) trait Command: Args {
    /// The question that the arguments make, and the languages that it is about.
    fn ask(&self, context: &Context) -> Result<(Question, Vec<Input>), Failure>;
}

/// A command's own arguments, and the shared ones.
#[derive(Args)]
pub(super) struct Invocation<C: Command> {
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
    pub(super) fn run(self) -> Result<Status, Failure> {
        let reader = self.reading.reader()?;
        let progress = Progress::start(self.limits.timeout);
        let context = Context {
            budget: progress.observe(self.limits.budget()),
            reader,
            writing: self.writing,
            progress,
            has_read_stdin: Cell::new(false),
        };
        let answer = self.command.ask(&context).and_then(|(question, inputs)| {
            let report = question.answer(&inputs, &context.budget)?;
            report.warnings().iter().for_each(|warning| context.tell(Level::Warning, warning));
            Ok((context.output(&question, &report)?, Status::of(report.verdict())))
        });
        context.progress.finish();
        let (output, status) = answer?;
        output.deliver(context.writing.output.as_deref()).map(|()| status)
    }
}

type NamedFile<'a> = (Box<dyn Read>, &'a str);

pub(super) struct Context {
    budget: Budget,
    pub(super) reader: Reader,
    pub(super) writing: Writing,
    progress: Progress,
    has_read_stdin: Cell<bool>,
}

impl Context {
    pub(super) fn inputs<'a>(
        &self,
        arguments: impl IntoIterator<Item = &'a String>,
    ) -> Result<Vec<Input>, Failure> {
        arguments.into_iter().map(|argument| self.input(argument, &self.reader)).collect()
    }

    /// The language that an argument gives: an expression, `@file`, or `-`.
    pub(super) fn input(&self, argument: &str, reader: &Reader) -> Result<Input, Failure> {
        self.read(argument, reader, |name, file| reader.read_named(name, file, &self.budget))
    }

    /// A second list: a table like the first if it can be read so, and otherwise a plain list.
    pub(super) fn beside(&self, argument: &str, reader: &Reader) -> Result<Input, Failure> {
        self.read(argument, reader, |name, file| reader.read_beside(name, file, &self.budget))
    }

    fn read(
        &self,
        argument: &str,
        reader: &Reader,
        read_file: impl Fn(&str, Box<dyn Read>) -> Result<Input, altre::Error>,
    ) -> Result<Input, Failure> {
        let (input, name) = match self.open(argument)? {
            Some((file, name)) => {
                let input = read_file(name, file);
                (input.map_err(|error| Failure::from(error).within(name))?, Some(name))
            }
            None if argument.contains(['.', '/', '\\']) && Path::new(argument).is_file() => {
                return Err(Failure::usage(format!("`{argument}` names a file"))
                    .help(format!("write @{argument} to read it, or ({argument}) for the regex")));
            }
            None => (reader.read_expression(argument, &self.budget)?, None),
        };
        self.pass_on(input.notes(), name);
        Ok(input)
    }

    /// The message that an argument gives: itself, `@file`, or `-`.
    pub(super) fn message(&self, argument: &str) -> Result<String, Failure> {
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
        let place = file.map(|file| format!("{}: ", printable(file))).unwrap_or_default();
        for alike in notes.chunk_by(|a, b| a.kind() == b.kind()) {
            let level = |note: &Note| if note.is_warning() { Level::Warning } else { Level::Note };
            for note in alike.iter().take(NOTES_OF_A_KIND) {
                self.tell(level(note), format!("{place}{note:#}"));
            }
            if let Some(more @ [next, ..]) = alike.get(NOTES_OF_A_KIND..) {
                self.tell(
                    level(next),
                    format!("{place}{} more like that; --json has them", more.len()),
                );
            }
        }
    }

    fn tell(&self, level: Level, message: impl Display) {
        self.progress.suspend(|| tell(level, message));
    }

    /// The form of the report that the options ask for.
    fn output(&self, question: &Question, report: &Report) -> Result<Output, Failure> {
        let Writing { json, full, output } = &self.writing;
        if *json {
            return Ok(Output::Data((report.to_json(&self.budget) + "\n").into()));
        }
        let text = |markup| report.to_text(markup, *full, &self.budget);
        Ok(match (report.data(), question, self.writing.image_format()) {
            // The output may name the input, and must hold nothing but words.
            (None, Question::Prune(_), _) if output.is_some() => {
                let _ = write!(anstream::stderr(), "{}", text(Markup::Ansi));
                Output::Nothing
            }
            (None, ..) => Output::Text(text(markup(output.as_deref()))),
            (Some(dot), Question::Dot(_), Some(format)) => {
                self.progress.set("waiting for Graphviz", 0);
                Output::Data(graphviz::render(dot, &format, self.progress.take_over_timeout())?)
            }
            (Some(data), Question::Prune(_), _) => {
                self.progress.finish();
                // With standard error closed, there is nobody to tell.
                let _ = write!(anstream::stderr(), "{}", text(Markup::Ansi));
                Output::Data(data.into())
            }
            (Some(data), ..) => Output::Data(data.into()),
        })
    }
}
