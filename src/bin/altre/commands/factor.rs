//! `altre factor`

use altre::{
    Ambiguity, Code, Coverage, Embedding, Factoring, Factorization, Language, Method, Monoid,
    Search, Verdict, Witness,
};
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::{Report, answer_row, counted, headings, subscript, verdict_row};
use crate::terminal::{GOOD, paint};
use crate::{json, options};

/// The largest monoid that is computed unasked.
const SMALL_MONOID: u64 = 2000;

const EXAMPLES: &str = "\
Examples:
  altre factor 'a+b(b|bab)'
  altre factor --strong --classes 'a+b(b|bba)'
  altre factor --trace '{ac, ad, bc, bd}'
  altre factor --chain @codewords.txt";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Factor {
    /// The language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    z: String,
    /// Ask only for strong factorizations: X prefix and Y suffix
    #[arg(long)]
    strong: bool,
    /// The most factorizations to list; 0 for all
    #[arg(long, value_name = "N", default_value = "10", value_parser = options::limit)]
    limit: usize,
    /// Give strong factors as unions of classes, even in a large monoid
    #[arg(long)]
    classes: bool,
    /// How to search: auto, classes (from the monoid) or fic (the paper's)
    #[arg(long, value_enum, hide_possible_values = true)]
    method: Option<MethodName>,
    /// Run Algorithm FIC and print its steps
    #[arg(long)]
    trace: bool,
    /// Split Z into Z₁·Z₂·…·Zₖ along all its cuts
    #[arg(long, conflicts_with_all = ["strong", "method", "trace"])]
    chain: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Classes,
    Fic,
}

/// All that was found out about a code.
struct Findings {
    factoring: Factoring,
    chain: Option<Vec<Language>>,
    monoid: Option<Monoid>,
}

impl Command for Factor {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let search =
            Search::new().method(self.method()?).strong_only(self.strong).limit(self.limit);
        let (z, budget) = (context.language(&self.z)?, &context.budget);
        let code = match Code::new(z.clone(), budget)? {
            Verdict::Yes(code) => code,
            Verdict::No(ambiguity) => return self.not_a_code(&z, &ambiguity, context),
        };
        let factoring = code.factor(&search, budget)?;
        let chain = self.chain.then(|| code.chain(budget)).transpose()?;
        let asked = if self.strong { factoring.strong() } else { factoring.alt_induced() };
        let status = match &chain {
            Some(chain) => Status::of(chain.len() > 1),
            None => Status::of(asked.ok()),
        };
        for (part, limit) in [
            ("alt-induced is undecided", factoring.alt_induced().err()),
            ("strong is undecided", factoring.strong().err()),
            ("the list is cut short", factoring.interruption().cloned()),
        ] {
            limit.inspect(|limit| context.left_open(part, limit));
        }
        let findings = Findings { factoring, chain, monoid: self.monoid(&z, context) };
        if context.writing.json {
            Ok(Answer::json(status, &self.json(&z, &findings, context)?))
        } else {
            Ok(self.report(&z, &findings, context)?.finish(status))
        }
    }
}

impl Factor {
    fn method(&self) -> Result<Method, Failure> {
        match (self.method, self.trace) {
            (None | Some(MethodName::Fic), true) if !self.strong => Ok(Method::TracedFic),
            (Some(MethodName::Fic), false) if !self.strong => Ok(Method::Fic),
            (None | Some(MethodName::Auto), false) => Ok(Method::Auto),
            (Some(MethodName::Classes), false) => Ok(Method::Classes),
            (None | Some(MethodName::Fic), _) => {
                Err(Failure::usage("Algorithm FIC does not look for strong factorizations")
                    .help("leave out --strong, or use --method classes"))
            }
            _ => Err(Failure::usage("--trace prints the steps of --method fic")),
        }
    }

    fn monoid(&self, z: &Language, context: &Context) -> Option<Monoid> {
        if self.classes || matches!(self.method, Some(MethodName::Classes)) {
            let monoid = Monoid::new(z, &context.budget);
            return monoid.inspect_err(|l| context.left_open("no classes are given", l)).ok();
        }
        let small = context.limits.max_classes.unwrap_or(u64::MAX).min(SMALL_MONOID);
        // Every state is reached by a class of its own.
        (z.states() as u64 <= small)
            .then(|| Monoid::new(z, &context.budget.clone().max_classes(small)).ok())?
    }

    fn not_a_code(
        &self,
        z: &Language,
        ambiguity: &Ambiguity,
        context: &Context,
    ) -> Result<Answer, Failure> {
        const REASON: &str = "Z is not a code, and only a code can be alt-induced.";
        if context.writing.json {
            let mut value = json!({
                "language": json::summary(z, &context.budget)?,
                "code": false,
                "ambiguity": json::ambiguity(ambiguity),
                "alt_induced": false,
                "strong": false,
                "reason": REASON,
                "factorizations": [],
                "complete": true,
            });
            if self.chain {
                value["chain"] = Value::Null;
            }
            return Ok(Answer::json(Status::No, &value));
        }
        let mut report = context.report();
        report.introduce("Z", z, None)?;
        report.table([
            verdict_row("code", Some(Verdict::<(), _>::No(ambiguity))),
            answer_row("alt-induced", false),
            answer_row("strong alt-induced", false),
        ]);
        report.paragraph(&format!("{REASON} `altre decompose` looks for any product."));
        Ok(report.finish(Status::No))
    }

    fn json(&self, z: &Language, findings: &Findings, context: &Context) -> Result<Value, Failure> {
        let (Findings { factoring, chain, monoid }, budget) = (findings, &context.budget);
        let factorization = |pair: &Factorization| {
            let strong = pair.strong().ok();
            let monoid = monoid.as_ref().filter(|_| is_strong(pair));
            let classes = |factor| monoid.map(|monoid| class_names(monoid, factor));
            Ok(json!({
                "x": json::language(pair.x(), budget)?,
                "y": json::language(pair.y(), budget)?,
                "strong": strong.as_ref().map(Verdict::holds),
                "witness": strong.and_then(Verdict::no).as_ref().map(json::witness),
                "x_classes": classes(pair.x()),
                "y_classes": classes(pair.y()),
            }))
        };
        let pairs: Result<Value, Failure> =
            factoring.factorizations().iter().map(factorization).collect();
        let mut value = json!({
            "language": json::summary(z, budget)?,
            "code": true,
            "ambiguity": null,
            "alt_induced": factoring.alt_induced().ok(),
            "strong": factoring.strong().ok(),
            "reason": factoring.reason(),
            "factorizations": pairs?,
            "complete": factoring.coverage() == Coverage::Complete,
        });
        if let Some(chain) = chain {
            let links = chain.iter().map(|link| json::language(link, budget));
            value["chain"] = links.collect::<Result<_, _>>()?;
        }
        if self.trace {
            value["trace"] = factoring.trace().into();
        }
        Ok(value)
    }

    fn report<'c>(
        &self,
        z: &Language,
        Findings { factoring, chain, monoid }: &Findings,
        context: &'c Context,
    ) -> Result<Report<'c>, Failure> {
        let mut report = context.report();
        let size = |monoid: &Monoid| monoid.size() as u64;
        let classes =
            monoid.as_ref().map(|m| counted(size(m), "syntactic class", "syntactic classes"));
        report.introduce("Z", z, classes)?;
        report.table([
            answer_row("code", true),
            answer_row("alt-induced", factoring.alt_induced().ok()),
            answer_row("strong alt-induced", factoring.strong().ok()),
        ]);
        if let Some(chain) = chain {
            describe_chain(&mut report, chain);
            return Ok(report);
        }
        if self.trace {
            report.gap();
            factoring.trace().iter().for_each(|step| report.line(step));
        }
        let pairs = factoring.factorizations();
        let row = |pair: &Factorization| {
            vec![report.language(pair.x()), report.language(pair.y()), strength(pair)]
        };
        let rows: Vec<_> = pairs.iter().map(row).collect();
        if !rows.is_empty() {
            report.table([headings(["X", "Y"])].into_iter().chain(rows.clone()));
        }
        if let Some(monoid) = monoid.as_ref().filter(|_| pairs.iter().any(is_strong)) {
            let strong = pairs.iter().zip(&rows).filter(|(pair, _)| is_strong(pair));
            let factors = strong.flat_map(|(pair, row)| [pair.x(), pair.y()].into_iter().zip(row));
            describe_classes(&mut report, monoid, factors);
        }
        report.paragraph(factoring.reason());
        if !pairs.is_empty() {
            report.line(self.coverage(factoring));
        }
        Ok(report)
    }

    fn coverage(&self, factoring: &Factoring) -> &'static str {
        match factoring.coverage() {
            Coverage::Complete if self.strong => "These are all the strong factorizations.",
            Coverage::Complete => "These are all the factorizations.",
            Coverage::PrefixOrSuffix => {
                "These are all the factorizations with X prefix or Y suffix. There may be others."
            }
            Coverage::Truncated => "There are more factorizations: --limit 0 lists all.",
            _ => "There may be other factorizations.",
        }
    }
}

fn is_strong(pair: &Factorization) -> bool {
    pair.strong().is_ok_and(|verdict| verdict.holds())
}

fn class_names(monoid: &Monoid, factor: &Language) -> Vec<String> {
    monoid.classes_in(factor).map(|class| class.word()).collect()
}

fn strength(pair: &Factorization) -> String {
    match pair.strong() {
        Ok(Verdict::Yes(())) => paint(GOOD, "strong"),
        Ok(Verdict::No(why @ Witness::Embedded { how: Embedding::Prefix, .. })) => {
            format!("not strong: in X, {why}")
        }
        Ok(Verdict::No(why)) => format!("not strong: in Y, {why}"),
        Err(_) => "undecided whether strong".into(),
    }
}

fn describe_classes<'a>(
    report: &mut Report<'_>,
    monoid: &Monoid,
    factors: impl Iterator<Item = (&'a Language, &'a String)>,
) {
    let mut seen = std::collections::HashSet::new();
    let row = |(factor, name): (&Language, &String)| {
        let classes = class_names(monoid, factor);
        let classes = classes.iter().map(|word| format!("⟨{}⟩", report.word(word)));
        vec![name.clone(), report.list(classes, " ∪ ")]
    };
    let rows: Vec<_> = factors.filter(|&(factor, _)| seen.insert(factor)).map(row).collect();
    let heading = headings(["strong factor", "its syntactic classes, each by its least word"]);
    report.table([heading].into_iter().chain(rows));
}

fn describe_chain(report: &mut Report<'_>, chain: &[Language]) {
    report.gap();
    for (link, number) in chain.iter().zip(1..) {
        report.line(format!("Z{} = {}", subscript(number), report.language(link)));
    }
    report.paragraph(match chain.len() {
        1 => "Z has no cut, so the chain has one link.",
        _ => "Z is the product of these links, its finest splitting along the cuts.",
    });
}
