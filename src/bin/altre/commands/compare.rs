//! `altre compare`

use clap::Args;
use serde_json::json;

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::answer_row;
use crate::{json, options};

const EXAMPLES: &str = "\
Examples:
  altre compare '(a|b)*' '(a*b)*a*'
  altre compare @homework.jff '(ab)+'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Compare {
    /// A language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    a: String,
    /// Another
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    b: String,
}

impl Command for Compare {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let (a, b) = (context.language(&self.a)?, context.language(&self.b)?);
        let comparison = a.compare(&b, &context.budget)?;
        let (only_a, only_b) = (comparison.only_first(), comparison.only_second());
        let (relation, sentence) = match (only_a, only_b, comparison.both()) {
            (None, None, _) => ("equal", "A and B have the same words"),
            (None, _, _) => ("subset", "A is contained in B"),
            (_, None, _) => ("superset", "B is contained in A"),
            (_, _, None) => ("disjoint", "A and B are disjoint"),
            _ => ("overlapping", "A and B overlap"),
        };
        let is_equal = only_a.or(only_b).is_none();

        if context.writing.json {
            let value = json!({
                "a": json::summary(&a, &context.budget)?,
                "b": json::summary(&b, &context.budget)?,
                "equal": is_equal,
                "relation": relation,
                "only_a": only_a,
                "only_b": only_b,
                "both": comparison.both(),
            });
            return Ok(Answer::json(Status::of(is_equal), &value));
        }
        let mut report = context.report();
        report.introduce("A", &a, None)?;
        report.introduce("B", &b, None)?;
        let mut rows = vec![[answer_row("equal", is_equal), vec![sentence.into()]].concat()];
        for (part, word) in
            [("only in A", only_a), ("only in B", only_b), ("in both", comparison.both())]
        {
            rows.extend(
                word.filter(|_| !is_equal).map(|word| vec![part.into(), report.word(word)]),
            );
        }
        report.table(rows);
        Ok(report.finish(Status::of(is_equal)))
    }
}
