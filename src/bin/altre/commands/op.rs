//! `altre op`

use clap::{Args, ValueEnum};

use super::show::View;
use crate::context::{Command, Context};
use crate::failure::Failure;
use crate::options;
use crate::output::Answer;

const EXAMPLES: &str = "\
left-quotient is A⁻¹B, and right-quotient is AB⁻¹.

Examples:
  altre op intersect 'a*b*' '(..)*'
  altre op complement 'a*' --alphabet ab --as regex
  altre op concat @x.txt @y.txt --as att | altre check -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Op {
    /// The operation
    #[arg(value_enum)]
    name: Operation,
    /// A language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    a: String,
    /// Another, except for complement, star and reverse
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    b: Option<String>,
    #[command(flatten)]
    view: View,
}

#[derive(Clone, Copy, ValueEnum)]
enum Operation {
    Union,
    Intersect,
    Minus,
    Complement,
    Concat,
    Star,
    Reverse,
    LeftQuotient,
    RightQuotient,
}

impl Command for Op {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let (a, budget) = (context.language(&self.a)?, &context.budget);
        let b = self.b.as_deref().map(|b| context.language(b)).transpose()?;
        let result = match (self.name, &b) {
            (Operation::Complement, None) => a.complement(budget),
            (Operation::Star, None) => a.star(budget),
            (Operation::Reverse, None) => a.reverse(budget),
            (Operation::Union, Some(b)) => a.union(b, budget),
            (Operation::Intersect, Some(b)) => a.intersect(b, budget),
            (Operation::Minus, Some(b)) => a.minus(b, budget),
            (Operation::Concat, Some(b)) => a.concat(b, budget),
            (Operation::LeftQuotient, Some(b)) => a.left_quotient(b, budget),
            (Operation::RightQuotient, Some(b)) => a.right_quotient(b, budget),
            (_, None) => return Err(Failure::usage("this operation takes two languages")),
            (_, Some(_)) => return Err(Failure::usage("this operation takes one language")),
        }?;
        self.view.answer(&result, &Vec::from_iter([a].into_iter().chain(b)), context)
    }
}
