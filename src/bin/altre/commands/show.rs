//! `altre show`

use altre::{Format, Language};
use clap::Args;
use serde_json::{Value, json};

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::json;
use crate::options::{self, FormatName};
use crate::output::Answer;
use crate::report::{headings, listable};

const EXAMPLES: &str = "\
Examples:
  altre show '(ab|ba)*'
  altre show @machine.jff --as regex
  altre show '[ab]{2}c' --as att -o machine.att";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Show {
    /// The language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    l: String,
    #[command(flatten)]
    view: View,
}

impl Command for Show {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        self.view.answer(&context.language(&self.l)?, &[], context)
    }
}

/// How a language is shown.
#[derive(Args)]
pub(crate) struct View {
    /// Print the language alone: regex, words, att, fado, grail or jflap
    #[arg(long = "as", value_enum, value_name = "FORMAT", hide_possible_values = true)]
    format: Option<FormatName>,
    /// The number of first words, and of lengths to count words of
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=10_000))]
    limit: u16,
}

impl View {
    /// A report begins with the `operands` that the language was made from.
    pub(crate) fn answer(
        &self,
        language: &Language,
        operands: &[Language],
        context: &Context,
    ) -> Result<Answer, Failure> {
        let (budget, limit) = (&context.budget, usize::from(self.limit));
        let format = self.format.map(Format::from).or_else(|| format_by_name(context));
        let text = format.map(|format| language.write(format, budget)).transpose()?;
        if !context.writing.json
            && let Some(text) = text
        {
            return Ok(Answer::data(text));
        }
        let shortest = language.words().next().map_or(0, |word| word.chars().count());
        let counts = language.counts_by_length(shortest + limit, budget);
        let counts = counts.inspect_err(|l| context.left_open("the words are not counted", l));
        let counts = counts.ok().filter(|_| !language.is_empty()).unwrap_or_default();
        let has_more = counts.len() > shortest + limit;
        let counts = counts.iter().enumerate().skip(shortest).take(limit);

        if context.writing.json {
            let counts =
                counts.map(|(length, n)| json!({ "length": length, "words": n.to_string() }));
            let mut value = json!({
                "language": json::language(language, budget)?,
                "alphabet": language.alphabet().to_string(),
                "first_words": listable(language, limit).collect::<Value>(),
                "lengths": counts.collect::<Value>(),
            });
            if let Some(text) = text {
                value["text"] = text.into();
            }
            return Ok(Answer::json(Status::Yes, &value));
        }
        let mut report = context.report();
        for (name, operand) in ["A", "B"].into_iter().zip(operands) {
            report.introduce(name, operand, None)?;
        }
        report.gap();
        report.introduce("L", language, None)?;
        report.table([
            vec!["expression".into(), report.expression(language)],
            vec!["first words".into(), report.first_words(language, limit)],
        ]);
        let rows: Vec<_> =
            counts.map(|(length, n)| vec![length.to_string(), report.number(n)]).collect();
        if !rows.is_empty() {
            report.table([headings(["length", "words"])].into_iter().chain(rows));
        }
        if has_more {
            report.line("… (--limit lists more)");
        }
        Ok(report.finish(Status::Yes))
    }
}

/// The automaton format that the name of the output file implies.
fn format_by_name(context: &Context) -> Option<Format> {
    match context.writing.output.as_ref()?.extension()?.to_str()? {
        "att" => Some(Format::Att),
        "fado" => Some(Format::Fado),
        "grail" => Some(Format::Grail),
        "jff" => Some(Format::Jflap),
        _ => None,
    }
}
