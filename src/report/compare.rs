//! `compare`

use serde::Deserialize;
use serde_json::{Value, json};

use super::page::{Page, answer_row, row};
use super::{Answer, Report, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::language::{Comparison, LazyLanguage, SetRelation};
use crate::read::{Input, Source};

/// Are two languages equal, contained, overlapping or disjoint?
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Compare {}

impl Compare {
    /// Compares them. The verdict is whether they are equal.
    pub fn answer(&self, a: &Input, b: &Input, budget: &Budget) -> Result<Report, Error> {
        self.answer_sources(&a.clone().into(), &b.clone().into(), budget)
    }

    /// The same, without the DFAs if that is quicker.
    pub fn answer_sources(&self, a: &Source, b: &Source, budget: &Budget) -> Result<Report, Error> {
        let comparison = a.language().compare(b.language(), budget)?;
        let compared = Compared { a: a.language().clone(), b: b.language().clone(), comparison };
        let verdict = compared.is_equal();
        Ok(Report::about(compared, verdict, [a, b].map(Source::notes)))
    }
}

struct Compared {
    a: LazyLanguage,
    b: LazyLanguage,
    comparison: Comparison,
}

impl Compared {
    /// The least word only in A, only in B, and in both.
    fn parts(&self) -> [Option<&str>; 3] {
        [self.comparison.only_first(), self.comparison.only_second(), self.comparison.both()]
    }

    fn is_equal(&self) -> bool {
        self.comparison.relation() == SetRelation::Equal
    }

    fn sentence(&self) -> &'static str {
        match self.comparison.relation() {
            SetRelation::Equal => "A and B have the same words",
            SetRelation::Subset => "A is contained in B",
            SetRelation::Superset => "B is contained in A",
            SetRelation::Disjoint => "A and B are disjoint",
            SetRelation::Overlapping => "A and B overlap",
        }
    }
}

impl Answer for Compared {
    fn json(&self, budget: &Budget) -> Value {
        let [only_a, only_b, both] = self.parts();
        json!({
            "a": json::lazy_summary(&self.a, budget),
            "b": json::lazy_summary(&self.b, budget),
            "equal": self.is_equal(),
            "relation": self.comparison.relation().to_string(),
            "only_a": only_a,
            "only_b": only_b,
            "both": both,
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(if self.is_equal() {
            "A and B are the same language.".into()
        } else {
            format!("A and B differ: {}.", self.sentence())
        });
        page.introduce_lazily(&[("A", &self.a), ("B", &self.b)]);
        let mut rows = vec![answer_row("equal", self.is_equal())];
        for (part, word) in ["only in A", "only in B", "in both"].into_iter().zip(self.parts()) {
            rows.extend(
                word.filter(|_| !self.is_equal()).map(|word| row([part, &page.word(word)])),
            );
        }
        page.table(rows);
    }
}
