//! `pair`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, options, two};
use super::findings::{FindingJson, Findings};
use super::json::ByName;
use super::page::{Page, verdict_row};
use super::{Answer, Report, Warnings, json, other_question};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::code::{self, Checker, Flaw, Property, Witness};
use crate::language::Language;
use crate::read::{Input, Source};

const OF_THE_PRODUCT: [Property; 7] = [
    Property::Prefix,
    Property::Suffix,
    Property::Bifix,
    Property::Maximal,
    Property::MaximalPrefix,
    Property::MaximalSuffix,
    Property::MaximalBifix,
];

options! {
    /// Is (X, Y) an alternative code, and a strong one?
    pub struct Pair {}
}

impl Command for Pair {
    type Json = PairJson;

    fn describe() -> Description {
        Description::new(Topic::Split, "Is (X, Y) an alternative code, and a strong one?")
            .language("X", "The left factor: a regex, a {set}, @file or -")
            .language("Y", "The right factor")
            .examples(&["'a+b' 'b|bba'", "'{a, ab}' '{b, bb}'"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [x, y] = two(sources, budget)?;
        Ok(self.answer(&x, &y, budget)?.ending_with(other_question::after_pair(sources)))
    }
}

impl Pair {
    /// Examines any two languages. The verdict is whether they are an alternative code, which they
    /// are not if one is empty or holds the empty word.
    pub fn answer(&self, x: &Input, y: &Input, budget: &Budget) -> Result<Report, Error> {
        let (inputs, mut warnings) = ([x, y], Warnings::default());
        let (x, y) = (x.language().clone(), y.language().clone());
        let pair = code::Pair::of_any(&x, &y, budget)?;
        let checker = Checker::new(
            pair.product(),
            &budget.with_state_backoff(pair.product().dfa().move_count()),
        );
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

#[derive(Serialize, JsonSchema)]
pub(super) struct PairJson {
    x: json::Summary,
    y: json::Summary,
    product: json::Summary,
    /// Whether XY is a code.
    code: bool,
    /// Whether each word of XY has one split.
    unambiguous: bool,
    /// Whether `code` and `unambiguous` both hold, and neither X nor Y is empty or holds the empty word.
    alternative: bool,
    /// Whether `alternative` holds, X is a prefix code and Y a suffix code.
    strong: bool,
    /// A sentence that says so, if X or Y is empty or holds the empty word.
    flaw: Option<String>,
    witnesses: PairWitnesses,
    /// The prefix, suffix, bifix and maximal properties of XY, as `check` gives them.
    properties: ByName<FindingJson>,
}

/// The witness against each verdict that is false.
#[derive(Serialize, JsonSchema)]
struct PairWitnesses {
    code: Option<json::Ambiguity>,
    unambiguous: Option<json::Ambiguity>,
    alternative: Option<json::Witness>,
    strong: Option<json::Witness>,
    x_prefix: Option<json::Witness>,
    y_suffix: Option<json::Witness>,
}

impl Answer for Examined {
    type Json<'a> = PairJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let Self { x, y, pair, flaw, findings } = self;
        let [x_prefix, y_suffix] =
            [pair.x_prefix(), pair.y_suffix()].map(|v| v.no().as_ref().map(json::witness));
        let alternative = match x.has_empty_word() || y.has_empty_word() {
            true => Some(json::witness(&Witness::EmptyWord)),
            false => {
                pair.alternative().no().as_ref().map(json::ambiguity).map(json::Witness::Ambiguity)
            }
        };
        let witnesses = PairWitnesses {
            code: pair.code().no().as_ref().map(json::ambiguity),
            unambiguous: pair.unambiguous().no().as_ref().map(json::ambiguity),
            strong: x_prefix.as_ref().or(y_suffix.as_ref()).or(alternative.as_ref()).cloned(),
            alternative,
            x_prefix,
            y_suffix,
        };
        PairJson {
            x: json::summary(x, budget),
            y: json::summary(y, budget),
            product: json::summary(pair.product(), budget),
            code: pair.code().holds(),
            unambiguous: pair.unambiguous().holds(),
            alternative: self.is_alternative(),
            strong: self.is_alternative() && pair.is_strong(),
            flaw: flaw.map(|flaw| flaw.to_string()),
            witnesses,
            properties: findings.json(),
        }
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
