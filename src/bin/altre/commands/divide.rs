//! `altre divide`

use altre::Verdict;
use clap::{ArgGroup, Args};
use serde_json::json;

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::json;
use crate::options::{self, FormatName};
use crate::output::Answer;

const EXAMPLES: &str = "\
Examples:
  altre divide 'a+b(b|bab)' --right 'b|bab'
  altre divide @codewords.txt --left '{0, 1}'";

#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("factor").required(true))]
pub(crate) struct Divide {
    /// The product: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    z: String,
    /// Find Y such that Z = XY
    #[arg(long, value_name = "X", group = "factor")]
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    left: Option<String>,
    /// Find X such that Z = XY
    #[arg(long, value_name = "Y", group = "factor")]
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    right: Option<String>,
    /// Print the quotient alone: regex, words, att, fado, grail or jflap
    #[arg(
        long = "as",
        value_enum,
        value_name = "FORMAT",
        hide_possible_values = true,
        conflicts_with = "json"
    )]
    format: Option<FormatName>,
}

impl Command for Divide {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let (z, budget) = (context.language(&self.z)?, &context.budget);
        let argument = self.left.as_deref().or(self.right.as_deref());
        let given = context.language(argument.unwrap_or_default())?;
        let ([given_name, sought], division) = match self.left {
            Some(_) => (["X", "Y"], z.divide_left(&given, budget)?),
            None => (["Y", "X"], z.divide_right(&given, budget)?),
        };
        let status = Status::of(division.holds());
        let reason = match &division {
            Verdict::Yes(_) => "Z = XY, and each word of Z has one split.".into(),
            Verdict::No(obstacle) => format!(
                "No {sought} gives an unambiguous product XY = Z. The shorter words of Z leave one \
                 candidate, and with it {obstacle}."
            ),
        };

        if let (Some(format), Verdict::Yes(quotient)) = (self.format, &division) {
            return Ok(Answer::data(quotient.write(format.into(), budget)?));
        }
        if context.writing.json {
            let quotient = division.clone().yes().map(|found| json::language(&found, budget));
            let value = json!({
                "language": json::summary(&z, budget)?,
                "quotient": quotient.transpose()?,
                "reason": reason,
                "witness": division.no().map(|obstacle| json!({ "word": obstacle.word() })),
            });
            return Ok(Answer::json(status, &value));
        }
        let mut report = context.report();
        report.introduce("Z", &z, None)?;
        report.introduce(given_name, &given, None)?;
        if let Verdict::Yes(quotient) = division {
            report.gap();
            report.line(format!("{sought} = {}", report.language(&quotient)));
        }
        report.paragraph(&reason);
        Ok(report.finish(status))
    }
}
