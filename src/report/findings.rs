//! The outcome of checking several properties of one language.

use serde_json::{Map, Value, json};

use super::layout::Row;
use super::page::{Page, answer_row, verdict_row};
use super::{Warnings, json};
use crate::code::{Checker, Property, Witness};
use crate::verdict::Verdict;

struct Finding {
    property: Property,
    /// `None` if it is undecided.
    verdict: Option<Verdict<(), Witness>>,
}

impl Finding {
    fn holds(&self) -> Option<bool> {
        self.verdict.as_ref().map(Verdict::holds)
    }

    fn witness(&self) -> Option<&Witness> {
        match &self.verdict {
            Some(Verdict::No(witness)) => Some(witness),
            _ => None,
        }
    }
}

pub(super) struct Findings(Vec<Finding>);

impl Findings {
    pub(super) fn of(checker: &Checker, asked: &[Property], warnings: &mut Warnings) -> Self {
        let find = |&property: &Property| {
            let part = format_args!("{property} is undecided");
            Finding { property, verdict: warnings.unless_open(part, checker.check(property)) }
        };
        Self(Property::ALL.iter().filter(|property| asked.contains(property)).map(find).collect())
    }

    /// Whether these all hold. One "no" settles it, whatever else is open.
    pub(super) fn all_hold(&self, asked: &[Property]) -> Option<bool> {
        let answers = || self.0.iter().filter(|f| asked.contains(&f.property)).map(Finding::holds);
        let has_no = answers().any(|answer| answer == Some(false));
        (has_no || answers().all(|answer| answer.is_some())).then_some(!has_no)
    }

    pub(super) fn json(&self) -> Value {
        let entry = |finding: &Finding| {
            let witness = finding.witness().map(json::witness);
            let value = json!({ "holds": finding.holds(), "witness": witness });
            (finding.property.name().into(), value)
        };
        self.0.iter().map(entry).collect::<Map<_, _>>().into()
    }

    /// A row for each property. A witness that several share is given once, with the first.
    pub(super) fn rows(&self, subject: &str, page: &Page<'_>) -> Vec<Row> {
        let row = |finding: &Finding| {
            let question = format!("{subject}{}", finding.property);
            let Some(witness) = finding.witness() else {
                return [answer_row(question, finding.holds()), vec!["".into()]].concat();
            };
            let first = self.0.iter().find(|other| other.witness() == Some(witness));
            let against = match first.filter(|first| first.property != finding.property) {
                Some(first) => format!("as for {}", first.property),
                None => witness.spelt(&page.speller),
            };
            verdict_row(question, Some(against))
        };
        self.0.iter().map(row).collect()
    }
}
