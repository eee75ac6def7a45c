//! `pair`

use serde::Deserialize;
use serde_json::{Value, json};

use super::findings::Findings;
use super::page::{Page, verdict_row};
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::code::{self, Checker, Flaw, Property, Witness};
use crate::language::Language;
use crate::read::Input;

const OF_THE_PRODUCT: [Property; 7] = [
    Property::Prefix,
    Property::Suffix,
    Property::Bifix,
    Property::Maximal,
    Property::MaximalPrefix,
    Property::MaximalSuffix,
    Property::MaximalBifix,
];

/// Is (X, Y) an alternative code, and a strong one?
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pair {}

impl Pair {
    /// Examines any two languages. The verdict is whether they are an alternative code, which they
    /// are not if one is empty or holds the empty word.
    pub fn answer(&self, x: &Input, y: &Input, budget: &Budget) -> Result<Report, Error> {
        let (inputs, mut warnings) = ([x, y], Warnings::default());
        let (x, y) = (x.language().clone(), y.language().clone());
        let pair = code::Pair::of_any(&x, &y, budget)?;
        let checker =
            Checker::new(pair.product(), &budget.tiring(pair.product().dfa().move_count()));
        let findings = Findings::of(&checker, &OF_THE_PRODUCT, &mut warnings);
        let examined = Examined { flaw: Flaw::of(&x, &y), x, y, pair, findings };
        let verdict = examined.is_alternative();
        Ok(Report::new(examined, verdict, &inputs).warning_of(warnings))
    }
}

struct Examined {
    x: Language,
    y: Language,
    /// Why the two are not even a candidate.
    flaw: Option<Flaw>,
    pair: code::Pair,
    findings: Findings,
}

impl Examined {
    fn is_alternative(&self) -> bool {
        self.flaw.is_none() && self.pair.alternative().holds()
    }
}

impl Answer for Examined {
    fn json(&self, budget: &Budget) -> Value {
        let Self { x, y, pair, flaw, findings } = self;
        let [in_x, in_y] =
            [pair.x_prefix(), pair.y_suffix()].map(|v| v.no().as_ref().map(json::witness));
        let alternative = match flaw {
            Some(_) if x.has_empty_word() || y.has_empty_word() => {
                Some(json::witness(&Witness::EmptyWord))
            }
            _ => pair.alternative().no().as_ref().map(json::ambiguity),
        };
        json!({
            "x": json::summary(x, budget),
            "y": json::summary(y, budget),
            "product": json::summary(pair.product(), budget),
            "code": pair.code().holds(),
            "unambiguous": pair.unambiguous().holds(),
            "alternative": self.is_alternative(),
            "strong": self.is_alternative() && pair.is_strong(),
            "flaw": flaw.map(|flaw| flaw.to_string()),
            "witnesses": {
                "code": pair.code().no().as_ref().map(json::ambiguity),
                "unambiguous": pair.unambiguous().no().as_ref().map(json::ambiguity),
                "alternative": alternative,
                "strong": in_x.as_ref().or(in_y.as_ref()).or(alternative.as_ref()),
                "x_prefix": in_x,
                "y_suffix": in_y,
            },
            "properties": findings.json(),
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        let Self { x, y, pair, flaw, findings } = self;
        page.headline(match (flaw.is_none() && pair.alternative().holds(), pair.is_strong()) {
            (true, true) => "(X, Y) is a strong alternative code.",
            (true, false) => "(X, Y) is an alternative code, but not a strong one.",
            (false, _) => "(X, Y) is not an alternative code.",
        });
        page.introduce(&[("X", x), ("Y", y), ("XY", pair.product())]);
        let spelt = |ambiguity: code::Ambiguity| ambiguity.spelt(&page.speller);
        let (two_splits, two_readings) = (pair.unambiguous().no(), pair.alternative().no());
        let alternative = match two_readings {
            _ if flaw.is_some() => flaw.map(|flaw| flaw.to_string()),
            Some(_) if two_readings == two_splits => Some("the product is ambiguous".into()),
            _ => two_readings.map(spelt),
        };
        let strong = match (pair.x_prefix().no(), pair.y_suffix().no()) {
            (Some(why), _) => Some(format!("in X, {}", why.spelt(&page.speller))),
            (_, Some(why)) => Some(format!("in Y, {}", why.spelt(&page.speller))),
            _ => alternative.as_ref().map(|_| "the pair is not an alternative code".into()),
        };
        page.table([
            verdict_row("unambiguous product", two_splits.map(spelt)),
            verdict_row("XY is a code", pair.code().no().map(spelt)),
            verdict_row("alternative code", alternative),
            verdict_row("strong", strong),
        ]);
        page.table(findings.rows("XY is ", page));
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Vec::from_iter((field == "product").then(|| self.pair.product().clone()))
    }
}
