//! `classify`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, one, options};
use super::json::ByName;
use super::page::{Page, answer_row, is_but_not, row, verdict_row};
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::text::visible;
use crate::base::verdict::Verdict;
use crate::classify::{Classifier, Counterexample, Forbidden, Identity, LanguageClass, Separation};
use crate::language::Language;
use crate::read::{Input, Source};

/// The most letters of a tier that are listed, and the most bytes of forbidden words.
const MAX_TIER: usize = 10_000;
const MAX_BYTES: usize = 1 << 26;

options! {
    /// Is a language star-free, locally testable, piecewise testable, and so on?
    pub struct Classify {
        /// Test only these classes.
        pub only: Vec<LanguageClass> => .called("CLASSES"),
        /// Test an equation, in which each variable stands for a non-empty word.
        /// It is read as an [`Identity`]. No class is then tested, unless some are named.
        pub identity: Option<String> => .called("EQUATION"),
        /// The most forbidden factors or subwords to list; 0 for all.
        pub limit: usize = 20,
    }
}

impl Command for Classify {
    type Json = ClassifyJson;

    fn describe() -> Description {
        Description::new(
            Topic::Study,
            "Is a language star-free, locally testable, piecewise testable…?",
        )
        .language("L", "The language: a regex, a {set}, @file or -")
        .examples(&[
            "'(ab)*'",
            "'(aa)*' --only star-free",
            "'a*b*' --identity 'x^w y = y x^w'",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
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
                        "the least k is undecided for {class} (the search gets more steps if only that class is asked for)"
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

    /// Defines the terms and the signs that the [details](Self::details) use.
    fn legend(&self) -> Vec<&'static str> {
        let holding = || self.classes.iter().filter(|found| found.holds() == Some(true));
        let has_factors = holding().any(|found| {
            found.forbidden.is_some() && found.class != LanguageClass::StrictlyPiecewise
        });
        let has_tier = self.tier.is_some() && holding().any(|found| found.class.is_on_tier());
        let factors = "In a forbidden factor, ⋊ marks the start of a word and ⋉ its end, and k is the length of the longest factor.";
        let tier = "The tier is the set of letters that can change whether a word is in L.";
        has_factors.then_some(factors).into_iter().chain(has_tier.then_some(tier)).collect()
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
        // "Finite or cofinite and commutative" could be read in two ways.
        let described = |found: &&Found| match found.class {
            LanguageClass::FiniteOrCofinite if self.l.is_finite() => "finite".to_owned(),
            LanguageClass::FiniteOrCofinite => "cofinite".to_owned(),
            class => class.described(),
        };
        let smallest = smallest.iter().map(described).collect_vec();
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

#[derive(Serialize, JsonSchema)]
pub(super) struct ClassifyJson {
    language: json::Summary,
    /// Each class that was tested.
    classes: ByName<MembershipJson>,
    /// The letters that can change whether a word is in the language, or null above 10,000.
    tier: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    identity: Option<IdentityJson>,
}

/// Whether the language is in one class.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Membership")]
struct MembershipJson {
    /// Null if it is undecided.
    holds: Option<bool>,
    witness: Option<SeparationJson>,
    #[serde(flatten)]
    forbidden: Option<ForbiddenJson>,
    /// For a class on a tier: its letters.
    #[serde(skip_serializing_if = "Option::is_none")]
    tier: Option<Option<Vec<String>>>,
}

#[derive(Serialize, JsonSchema)]
struct ForbiddenJson {
    /// For a strict class: the least length of forbidden factors or subwords that defines the language.
    k: usize,
    /// The minimal forbidden factors or subwords, up to `--limit`.
    forbidden: Vec<String>,
    /// Whether `forbidden` holds all of them.
    forbidden_complete: bool,
}

/// Whether the identity holds.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Identity")]
struct IdentityJson {
    /// Null if it is undecided.
    holds: Option<bool>,
    /// Words for the variables that break it.
    values: Option<ByName<String>>,
    witness: Option<SeparationJson>,
}

/// A word in the language and one outside it, which a class or an identity cannot tell apart.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Separation")]
struct SeparationJson {
    inside: String,
    outside: String,
    reason: String,
}

fn separation(words: &Separation) -> SeparationJson {
    SeparationJson {
        inside: words.inside().into(),
        outside: words.outside().into(),
        reason: words.reason().into(),
    }
}

impl Answer for Classified {
    type Json<'a> = ClassifyJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let forbidden = |all: &Forbidden| {
            let (forbidden, forbidden_complete) = self.listed(all);
            ForbiddenJson { k: all.k(), forbidden, forbidden_complete }
        };
        let membership = |found: &Found| MembershipJson {
            holds: found.holds(),
            witness: found.separation().as_ref().map(separation),
            forbidden: found.forbidden.as_ref().map(forbidden),
            tier: found.class.is_on_tier().then(|| self.tier.clone()),
        };
        let identity = |verdict: &Option<Verdict<(), Counterexample>>| {
            let broken = verdict.clone().and_then(Verdict::no);
            IdentityJson {
                holds: verdict.as_ref().map(Verdict::holds),
                values: broken.as_ref().map(|broken| broken.values().iter().cloned().collect()),
                witness: broken.as_ref().map(|broken| separation(broken.separation())),
            }
        };
        ClassifyJson {
            language: json::summary(&self.l, budget),
            classes: self
                .classes
                .iter()
                .map(|found| (found.class.to_string(), membership(found)))
                .collect(),
            tier: self.tier.clone(),
            identity: self.identity.as_ref().map(identity),
        }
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
        let legend = self.legend();
        if !legend.is_empty() {
            page.paragraph(legend.join(" "));
        }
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
