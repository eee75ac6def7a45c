//! `altre decompose`

use altre::Language;
use clap::Args;
use serde_json::json;

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::answer_row;
use crate::{json, options};

const EXAMPLES: &str = "\
Examples:
  altre decompose '{a, ab, b, bb}'
  altre decompose @words.txt";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Decompose {
    /// The language, code or not: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    l: String,
}

impl Command for Decompose {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let (language, budget) = (context.language(&self.l)?, &context.budget);
        let outcome = language.decompose(budget);
        let outcome = outcome.inspect_err(|limit| context.left_open("undecided", limit)).ok();
        let is_product = outcome.as_ref().map(Option::is_some);
        let (x, y) = outcome.flatten().unzip();

        if context.writing.json {
            let factor = |factor: Option<Language>| factor.map(|f| json::language(&f, budget));
            let value = json!({
                "language": json::summary(&language, budget)?,
                "prime": is_product.map(|is_product| !is_product),
                "x": factor(x).transpose()?,
                "y": factor(y).transpose()?,
            });
            return Ok(Answer::json(Status::of(is_product), &value));
        }
        let mut report = context.report();
        report.introduce("L", &language, None)?;
        report.table([answer_row("a product", is_product)]);
        if let Some((x, y)) = x.zip(y) {
            report.gap();
            report.line(format!("X = {}\nY = {}", report.language(&x), report.language(&y)));
            report.paragraph("L = XY. A word of L may have several splits.");
        } else if is_product.is_some() {
            report.paragraph(
                "L is prime: there is no set of states at which all its words can be split, with \
                 neither part {ε}.",
            );
        }
        Ok(report.finish(Status::of(is_product)))
    }
}
