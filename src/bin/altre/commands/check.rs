//! `altre check`

use altre::{Checker, Delay, Fraction, Language, Limit, Property, Verdict, Witness};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Map, Value, json};

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::{Report, Row, answer_row, subscript, verdict_row};
use crate::{json, options};

/// The properties that are checked unasked.
const USUAL: [Property; 9] = [
    Property::Code,
    Property::Prefix,
    Property::Suffix,
    Property::Bifix,
    Property::Maximal,
    Property::MaximalPrefix,
    Property::MaximalSuffix,
    Property::MaximalBifix,
    Property::Thin,
];

const EXAMPLES: &str = "\
Examples:
  altre check @words.txt
  altre check --explain '{1, 011, 01110, 1110, 10011}'
  altre check --only prefix,maximal --alphabet 01 '0|10|110'
  altre check --all @barcodes.tsv --column Barcode";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Check {
    /// The language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    z: String,
    /// Check just these properties, and exit 0 if all hold
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = property())]
    only: Vec<Property>,
    /// Also check infix, outfix, hypercode, comma-free and circular
    #[arg(long, conflicts_with = "only")]
    all: bool,
    /// Print the Sardinas–Patterson sets U₁, U₂, …
    #[arg(long)]
    explain: bool,
    /// The most sets to print; 0 for all
    #[arg(long, value_name = "N", default_value = "50", value_parser = options::limit)]
    limit: usize,
}

fn property() -> impl TypedValueParser<Value = Property> {
    PossibleValuesParser::new(Property::ALL.iter().map(|property| property.name())).try_map(
        |name| {
            Property::ALL.iter().copied().find(|property| property.name() == name).ok_or("unknown")
        },
    )
}

/// The outcome for each property. Where a limit left one open, the user has been told.
pub(crate) struct Findings(Vec<(Property, Finding)>);

type Finding = Result<Verdict<(), Witness>, Limit>;

impl Findings {
    pub(crate) fn of(checker: &Checker, asked: &[Property], context: &Context) -> Self {
        let chosen = Property::ALL.iter().filter(|property| asked.contains(property));
        let findings: Vec<_> =
            chosen.map(|&property| (property, checker.check(property))).collect();
        for (property, finding) in &findings {
            if let Err(limit) = finding {
                context.left_open(format!("{property} is undecided"), limit);
            }
        }
        Self(findings)
    }

    /// Whether these all hold. One "no" settles it, whatever else is open.
    fn all_hold(&self, asked: &[Property]) -> Option<bool> {
        let findings = || self.0.iter().filter(|(p, _)| asked.contains(p)).map(|(_, f)| f);
        let has_no = findings().flatten().any(|verdict| !verdict.holds());
        (has_no || findings().all(Result::is_ok)).then_some(!has_no)
    }

    pub(crate) fn json(&self) -> Value {
        let entry =
            |(property, finding): &(Property, _)| (property.name().into(), json::finding(finding));
        self.0.iter().map(entry).collect::<Map<_, _>>().into()
    }

    pub(crate) fn rows(&self, subject: &str) -> Vec<Row> {
        let row = |(property, finding): &(Property, Finding)| {
            verdict_row(format!("{subject}{property}"), finding.clone().ok())
        };
        self.0.iter().map(row).collect()
    }
}

/// The outer `None` is undecided. The inner one is a sum that diverges, or the delay of a non-code.
struct Measures {
    kraft: Option<Option<Fraction>>,
    delay: Option<Option<Delay>>,
}

impl Measures {
    fn of(checker: &Checker, context: &Context) -> Self {
        let delay = checker
            .code()
            .and_then(|code| code.yes().map(|code| code.delay(&context.budget)).transpose());
        let delay = delay.inspect_err(|limit| context.left_open("the delay is undecided", limit));
        let kraft = checker.kraft_sum();
        let kraft = kraft.inspect_err(|l| context.left_open("the Kraft sum is undecided", l));
        Self { kraft: kraft.ok(), delay: delay.ok() }
    }

    fn add_to(&self, value: &mut Value) {
        if let Some(kraft) = &self.kraft {
            value["kraft"] = kraft.as_ref().map(Fraction::to_string).into();
        }
        match &self.delay {
            Some(Some(Delay::Finite(words))) => value["delay"] = (*words).into(),
            Some(Some(Delay::Infinite { start, cycle, .. })) => {
                value["delay"] = "infinite".into();
                value["delay_witness"] = json!({ "u": start, "v": cycle });
            }
            Some(None) => value["delay"] = Value::Null,
            None => {}
        }
    }

    fn rows(&self, report: &Report<'_>) -> Vec<Row> {
        let kraft = self.kraft.as_ref().map(|sum| match sum {
            None => "diverges".into(),
            Some(sum) if *sum.denominator() == 1.into() => report.number(sum),
            Some(sum) => [sum.numerator(), sum.denominator()].map(|n| report.number(n)).join("/"),
        });
        let delay = self.delay.as_ref().map(|delay| match delay {
            None => "none, as Z is not a code".into(),
            Some(Delay::Finite(words)) => words.to_string(),
            Some(Delay::Infinite { start, cycle, .. }) => {
                let (u, v) = (report.word(start), report.word(cycle));
                format!("infinite: the first word of {u}·{v}·{v}·{v}… stays open")
            }
        });
        let row = |(name, text): (&str, Option<String>)| {
            text.map_or_else(|| answer_row(name, None), |text| vec![name.into(), text])
        };
        [("Kraft sum", kraft), ("deciphering delay", delay)].map(row).into()
    }
}

impl Command for Check {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let z = context.language(&self.z)?;
        let checker = Checker::new(&z, &context.budget);
        let (asked, deciding) = match &self.only[..] {
            [] => (if self.all { Property::ALL } else { &USUAL }, &[Property::Code][..]),
            only => (only, only),
        };
        let findings = Findings::of(&checker, asked, context);
        let status = Status::of(findings.all_hold(deciding));
        let measures = self.only.is_empty().then(|| Measures::of(&checker, context));
        let sets = self.explain.then(|| self.sets(&z, context));

        if context.writing.json {
            let language = json::summary(&z, &context.budget)?;
            let mut value = json!({ "language": language, "properties": findings.json() });
            measures.inspect(|measures| measures.add_to(&mut value));
            if let Some((sets, _)) = sets {
                let sets = sets.iter().map(|set| json::language(set, &context.budget));
                value["sardinas_patterson"] = sets.collect::<Result<_, _>>()?;
            }
            return Ok(Answer::json(status, &value));
        }
        let mut report = context.report();
        report.introduce("Z", &z, None)?;
        let measures = measures.map(|measures| measures.rows(&report)).unwrap_or_default();
        report.table(findings.rows("").into_iter().chain(measures));
        if let Some((sets, ending)) = sets {
            report.gap();
            for (set, number) in sets.iter().zip(1..) {
                report.line(format!("U{} = {}", subscript(number), report.set_or_language(set)));
            }
            report.paragraph(ending);
        }
        Ok(report.finish(status))
    }
}

impl Check {
    /// The first Sardinas–Patterson sets, and a sentence on how they end.
    fn sets(&self, z: &Language, context: &Context) -> (Vec<Language>, &'static str) {
        let mut sets = Vec::new();
        for set in z.sardinas_patterson_sets(&context.budget) {
            match set {
                _ if sets.len() == self.limit => {
                    return (sets, "The sets go on: --limit 0 lists all.");
                }
                Ok(set) => sets.push(set),
                Err(limit) => {
                    context.left_open("the sets are cut short", &limit);
                    return (sets, "The sets go on.");
                }
            }
        }
        let ending = match sets.last() {
            _ if z.contains("") => "Z holds ε, so it is not a code, whatever the sets are.",
            Some(last) if last.contains("") => "The last set holds ε, so Z is not a code.",
            Some(last) if last.is_empty() => {
                "The last set is empty and none holds ε, so Z is a code."
            }
            _ => "The last set repeats an earlier one and none holds ε, so Z is a code.",
        };
        (sets, ending)
    }
}
