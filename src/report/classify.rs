//! `classify`

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::page::{Page, answer_row, is_but_not, row, verdict_row};
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::text::visible;
use crate::base::verdict::Verdict;
use crate::classify::{Classifier, Counterexample, Forbidden, Identity, LanguageClass, Separation};
use crate::language::Language;
use crate::read::Input;

/// The most letters of a tier that are listed, and the most bytes of forbidden words.
const MAX_TIER: usize = 10_000;
const MAX_BYTES: usize = 1 << 26;

/// Is a language star-free, locally testable, piecewise testable, and so on?
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Classify {
    /// Tests only these classes.
    pub only: Vec<LanguageClass>,
    /// Tests this [`Identity`], and no class unless some are named.
    pub identity: Option<String>,
    /// The most forbidden factors or subwords to list: 20 by default, and 0 for all.
    pub limit: usize,
}

impl Default for Classify {
    fn default() -> Self {
        Self { only: Vec::new(), identity: None, limit: 20 }
    }
}

impl Classify {
    /// The verdict is whether the named classes and the identity all hold. With none, it is true once all classes are decided.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let identity = self.identity.as_deref().map(str::parse::<Identity>).transpose()?;
        let (classifier, mut warnings) =
            (Classifier::new(input.language(), budget), Warnings::default());
        let is_survey = self.only.is_empty() && identity.is_none();
        // The forbidden factors of a long list cost far more than all the verdicts.
        let listing = || {
            if is_survey {
                budget.allowing(effort::description(0).min(budget.steps()))
            } else {
                budget.clone()
            }
        };
        let mut found = |class: LanguageClass| {
            let verdict =
                warnings.unless_open(format!("{class} is undecided"), classifier.check(class));
            let forbidden = verdict.as_ref().and_then(|_| {
                warnings.unless_open(
                    format!(
                        "the least k is undecided for {class}; ask for that class alone to give it more steps"
                    ),
                    classifier.forbidden(class, &listing()),
                )
            });
            Found { class, verdict, forbidden: forbidden.flatten() }
        };
        let classes = LanguageClass::all()
            .filter(|class| is_survey || self.only.contains(class))
            .map(&mut found)
            .collect_vec();
        let identity = identity.map(|identity| {
            warnings.unless_open("the identity is undecided", classifier.satisfies(&identity))
        });
        let mut answers = classes.iter().map(Found::holds).collect_vec();
        answers.extend(identity.iter().map(|verdict| verdict.as_ref().map(Verdict::holds)));
        let verdict = if !is_survey && answers.contains(&Some(false)) {
            Some(false)
        } else {
            (!answers.contains(&None)).then_some(true)
        };
        let tier = Some(classifier.tier().take(MAX_TIER + 1).collect_vec())
            .filter(|tier| tier.len() <= MAX_TIER);
        let classified = Classified {
            asked: self.clone(),
            l: input.language().clone(),
            is_survey,
            classes,
            identity,
            tier,
        };
        Ok(Report::new(classified, verdict, &[input]).warning_of(warnings))
    }
}

struct Found {
    class: LanguageClass,
    verdict: Option<Verdict<(), Separation>>,
    forbidden: Option<Forbidden>,
}

impl Found {
    fn holds(&self) -> Option<bool> {
        self.verdict.as_ref().map(Verdict::holds)
    }

    fn separation(&self) -> Option<Separation> {
        self.verdict.clone()?.no()
    }
}

struct Classified {
    asked: Classify,
    l: Language,
    is_survey: bool,
    classes: Vec<Found>,
    /// If one was given. The inner `None` is undecided.
    identity: Option<Option<Verdict<(), Counterexample>>>,
    tier: Option<Vec<String>>,
}

fn separation(words: &Separation) -> Value {
    json!({ "inside": words.inside(), "outside": words.outside(), "reason": words.reason() })
}

impl Classified {
    /// The first forbidden words, and whether they are all.
    fn listed(&self, forbidden: &Forbidden) -> (Vec<String>, bool) {
        let mut all = forbidden.iter();
        let first = all
            .by_ref()
            .take(at_most(self.asked.limit).min(MAX_BYTES / (64 + 4 * forbidden.k())).max(1))
            .collect();
        (first, all.next().is_none())
    }

    fn details(&self, found: &Found, page: &Page<'_>) -> Vec<String> {
        let words = |words: &[String]| {
            if words.is_empty() {
                "none".into()
            } else {
                page.list(words.iter().map(|word| page.word(word)), ", ")
            }
        };
        let tier = self
            .tier
            .as_ref()
            .filter(|_| found.class.is_on_tier())
            .map(|tier| format!("tier: {}", words(tier)));
        let forbidden = found.forbidden.as_ref().map(|forbidden| {
            let (first, are_all) = self.listed(forbidden);
            format!(
                "k = {}; forbidden: {}{}",
                forbidden.k(),
                words(&first),
                if are_all { "" } else { ", …" }
            )
        });
        tier.into_iter().chain(forbidden).collect()
    }

    fn headline(&self, smallest: &[&Found]) -> String {
        let named = |holds| {
            self.classes
                .iter()
                .filter(|found| found.holds() == holds)
                .map(|found| found.class.described())
                .collect_vec()
        };
        let (failed, open) = (named(Some(false)), named(None));
        let smallest = smallest.iter().map(|found| found.class.described()).collect_vec();
        let failed = if self.is_survey { Vec::new() } else { failed };
        match (&self.identity, is_but_not(&smallest, &failed)) {
            (Some(Some(Verdict::No(_))), _) => "The identity does not hold.".into(),
            (Some(None), _) if failed.is_empty() => "The identity is undecided.".into(),
            (_, Some(answer)) => format!("L {answer}."),
            _ if !open.is_empty() => "No class was found to hold, and some are undecided.".into(),
            (Some(_), _) => "The identity holds.".into(),
            (None, _) => "L is in none of these classes.".into(),
        }
    }
}

impl Answer for Classified {
    fn json(&self, budget: &Budget) -> Value {
        let class = |found: &Found| {
            let mut value = json!({ "holds": found.holds(), "witness": found.separation().as_ref().map(separation) });
            if let Some(forbidden) = &found.forbidden {
                let (first, are_all) = self.listed(forbidden);
                (value["k"], value["forbidden"], value["forbidden_complete"]) =
                    (json!(forbidden.k()), json!(first), json!(are_all));
            }
            if found.class.is_on_tier() {
                value["tier"] = json!(self.tier);
            }
            (found.class.to_string(), value)
        };
        let mut value = json!({ "language": json::summary(&self.l, budget), "classes": Map::from_iter(self.classes.iter().map(class)), "tier": self.tier });
        if let Some(verdict) = &self.identity {
            let broken = verdict.clone().and_then(Verdict::no);
            value["identity"] = json!({
                "holds": verdict.as_ref().map(Verdict::holds),
                "values": broken.as_ref().map(|broken| Value::from_iter(broken.values().iter().cloned())),
                "witness": broken.as_ref().map(|broken| separation(broken.separation())),
            });
        }
        value
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("L", &self.l)]);
        let holding = || self.classes.iter().filter(|found| found.holds() == Some(true));
        let smallest = holding()
            .filter(|found| !holding().any(|other| other.class.is_within(found.class)))
            .collect_vec();
        page.headline(self.headline(&smallest));
        if !smallest.is_empty() {
            page.table(
                smallest.iter().map(|found| row([found.class.name(), found.class.meaning()])),
            );
        }
        let line = |found: &Found| match found.separation() {
            Some(words) => verdict_row(
                found.class.name(),
                Some(format!(
                    "{} is in L, and {} is not",
                    page.word(words.inside()),
                    page.word(words.outside())
                )),
            ),
            None if found.holds().is_none() => answer_row(found.class.name(), None),
            None => [
                answer_row(found.class.name(), true),
                row(Some(self.details(found, page).join("; ")).filter(|text| !text.is_empty())),
            ]
            .concat(),
        };
        let mut rows = self.classes.iter().map(line).collect_vec();
        let broken = self.identity.clone().flatten().and_then(Verdict::no);
        if let (Some(verdict), Some(text)) = (&self.identity, &self.asked.identity) {
            let values = |broken: &Counterexample| {
                broken
                    .values()
                    .iter()
                    .map(|(name, word)| format!("{name} = {}", page.word(word)))
                    .join(", ")
            };
            rows.push(if verdict.is_some() {
                verdict_row(visible(text), broken.as_ref().map(values))
            } else {
                answer_row(visible(text), None)
            });
        }
        page.table(rows);
        // The reason against a class also holds against those within it.
        let failing =
            || self.classes.iter().filter_map(|found| Some((found.class, found.separation()?)));
        for (class, words) in failing() {
            if page.speller.is_full
                || !self.is_survey
                || !failing().any(|(other, _)| class.is_within(other))
            {
                page.paragraph(format!("L is not {}. {}", class.described(), words.reason()));
            }
        }
        broken.inspect(|broken| page.paragraph(broken.separation().reason()));
    }
}
