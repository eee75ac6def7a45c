//! `altre pair`

use altre::{Checker, Property, Verdict};
use clap::Args;
use serde_json::json;

use super::check::Findings;
use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::verdict_row;
use crate::{json, options};

const OF_THE_PRODUCT: [Property; 7] = [
    Property::Prefix,
    Property::Suffix,
    Property::Bifix,
    Property::Maximal,
    Property::MaximalPrefix,
    Property::MaximalSuffix,
    Property::MaximalBifix,
];

const EXAMPLES: &str = "\
Examples:
  altre pair 'a+b' 'b|bba'
  altre pair '{a, ab}' '{b, bb}'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Pair {
    /// The left factor: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    x: String,
    /// The right factor
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    y: String,
}

impl Command for Pair {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let (x, y) = (context.language(&self.x)?, context.language(&self.y)?);
        let budget = &context.budget;
        let pair = altre::Pair::new(&x, &y, budget)?;
        let findings =
            Findings::of(&Checker::new(pair.product(), budget), &OF_THE_PRODUCT, context);
        let status = Status::of(pair.alternative().holds());
        let (in_x, in_y) = (pair.x_prefix().no(), pair.y_suffix().no());

        if context.writing.json {
            let alternative = pair.alternative().no().as_ref().map(json::ambiguity);
            let weakness = in_x.as_ref().or(in_y.as_ref()).map(json::witness);
            let value = json!({
                "x": json::summary(&x, budget)?,
                "y": json::summary(&y, budget)?,
                "product": json::summary(pair.product(), budget)?,
                "code": pair.code().holds(),
                "unambiguous": pair.unambiguous().holds(),
                "alternative": pair.alternative().holds(),
                "strong": pair.is_strong(),
                "witnesses": {
                    "code": pair.code().no().as_ref().map(json::ambiguity),
                    "unambiguous": pair.unambiguous().no().as_ref().map(json::ambiguity),
                    "alternative": alternative,
                    "strong": weakness.or(alternative),
                    "x_prefix": in_x.as_ref().map(json::witness),
                    "y_suffix": in_y.as_ref().map(json::witness),
                },
                "properties": findings.json(),
            });
            return Ok(Answer::json(status, &value));
        }
        let mut report = context.report();
        for (name, language) in [("X", &x), ("Y", &y), ("XY", pair.product())] {
            report.introduce(name, language, None)?;
        }
        let strong = match (in_x, in_y) {
            _ if pair.is_strong() => Verdict::Yes(()),
            (Some(why), _) => Verdict::No(format!("in X, {why}")),
            (_, Some(why)) => Verdict::No(format!("in Y, {why}")),
            _ => Verdict::No("the pair is not an alternative code".into()),
        };
        report.table([
            verdict_row("unambiguous product", Some(pair.unambiguous())),
            verdict_row("XY is a code", Some(pair.code())),
            verdict_row("alternative code", Some(pair.alternative())),
            verdict_row("strong", Some(strong)),
        ]);
        report.table(findings.rows("XY is "));
        Ok(report.finish(status))
    }
}
