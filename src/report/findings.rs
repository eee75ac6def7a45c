//! The outcome of checking several properties of one language.

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::json::ByName;
use super::layout::{Row, Tone};
use super::page::{Page, answer_row, is_but_not, verdict_row};
use super::{Warnings, json};
use crate::base::verdict::Verdict;
use crate::code::{Checker, Embedding, Property, Witness, Witnesses};

/// The rearranged words that a report shows unless it is full.
const REARRANGED_SHOWN: usize = 20;

struct Finding {
    property: Property,
    /// `None` if it is undecided.
    verdict: Option<Verdict<(), Witness>>,
    /// If many were asked for.
    witnesses: Option<Witnesses>,
    /// P and S, for a factorizing code.
    factors: Option<[Vec<String>; 2]>,
    /// Each word with its rearrangement, for a commutatively prefix code.
    rearranged: Option<Vec<[String; 2]>>,
}

impl Finding {
    fn new(property: Property, verdict: Option<Verdict<(), Witness>>) -> Self {
        Self { property, verdict, witnesses: None, factors: None, rearranged: None }
    }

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

/// Whether one property holds.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Finding")]
pub(super) struct FindingJson {
    /// Null if it is undecided.
    holds: Option<bool>,
    /// The evidence that the property fails. Its fields depend on the property:
    ///
    /// - `code`: an ambiguity.
    /// - `prefix`, `suffix`, `bifix`, `infix`, `outfix` and `hypercode`: `words`, with the shorter first.
    /// - `maximal` and its kinds: a `word` that can be added.
    /// - `thin`: a `word` u such that, for every w, uw is a prefix of a word of the language.
    /// - `comma-free`: `words`, `inner` and `offset`.
    /// - `circular`: `u`, `v` and `readings`.
    /// - `synchronizing`: `u`, `v`, `degree` and `words`.
    /// - `omega`: `u`, `v`, `readings` and `cycles`.
    /// - `complete`: a `word` that occurs in no message.
    /// - `overlap-free`: `words` and `inner`.
    /// - `solid`: the witness of `infix`, or else that of `overlap-free`.
    /// - `semaphore`: `word` and `inner`, or the `reason` `empty-language`.
    /// - `commutatively-prefix`: `word` and `coefficient`.
    /// - `factorizing`: the witness of `maximal`, or else the `reason` `no-factorization`.
    ///
    /// If a property fails because one that it includes fails, both have the same witness. If the
    /// empty word is the only fault, the witness is an empty `word`.
    witness: Option<json::Witness>,
    /// Several witnesses, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    witnesses: Option<Vec<json::Witness>>,
    /// True only if `witnesses` is known to hold every witness.
    #[serde(skip_serializing_if = "Option::is_none")]
    witnesses_complete: Option<bool>,
    /// For a factorizing code: the words of P in Z − 1 = P(A − 1)S.
    #[serde(skip_serializing_if = "Option::is_none")]
    p: Option<Vec<String>>,
    /// For a factorizing code: the words of S.
    #[serde(skip_serializing_if = "Option::is_none")]
    s: Option<Vec<String>>,
    /// For a commutatively prefix code: each word with its rearrangement. The rearrangements form a prefix code.
    #[serde(skip_serializing_if = "Option::is_none")]
    rearranged: Option<Vec<[String; 2]>>,
}

pub(super) struct Findings(Vec<Finding>);

impl Findings {
    pub(super) fn of(checker: &Checker, asked: &[Property], warnings: &mut Warnings) -> Self {
        let find = |property: Property| {
            let part = format_args!("{property} is undecided");
            let mut finding =
                Finding::new(property, warnings.unless_open(part, checker.check(property)));
            // The checker has kept these results. An error among them was reported just above.
            if property == Property::Factorizing {
                finding.factors = checker.factorizing().ok().and_then(Verdict::yes);
            } else if property == Property::CommutativelyPrefix {
                finding.rearranged = checker.commutatively_prefix().ok().and_then(Verdict::yes);
            }
            finding
        };
        Self(Property::every().filter(|property| asked.contains(property)).map(find).collect())
    }

    pub(super) fn settled(
        verdicts: impl Iterator<Item = (Property, Verdict<(), Witness>)>,
    ) -> Self {
        Self(verdicts.map(|(property, verdict)| Finding::new(property, Some(verdict))).collect())
    }

    /// For findings about words that were given their separator.
    pub(super) fn separate_by(&mut self, separator: &str) {
        for Finding { verdict, witnesses, .. } in &mut self.0 {
            let single = verdict.iter_mut().filter_map(|verdict| {
                if let Verdict::No(witness) = verdict { Some(witness) } else { None }
            });
            for witness in single.chain(witnesses.iter_mut().flat_map(|all| &mut all.found)) {
                *witness = witness.clone().separated_by(separator);
            }
        }
    }

    /// Finds up to `most` witnesses against each property that fails.
    pub(super) fn add_witnesses(
        &mut self,
        checker: &Checker,
        most: usize,
        warnings: &mut Warnings,
    ) {
        for finding in &mut self.0 {
            let part = format_args!("the witnesses against {} are cut short", finding.property);
            let all = finding.holds().and_then(|_| {
                warnings.unless_open(part, checker.witnesses(finding.property, most))
            });
            if let Some(limit) = all.as_ref().and_then(|all| all.stopped_by.as_ref()) {
                let part = format!("shorter witnesses against {} may exist", finding.property);
                warnings.left_open(part, limit);
            }
            let known = || Witnesses::new(Vec::from_iter(finding.witness().cloned()), false);
            finding.witnesses = Some(all.unwrap_or_else(known));
        }
    }

    /// Gives the rearranged prefix code, and the sets P and S, if they were found.
    pub(super) fn write_constructions(&self, page: &mut Page<'_>) {
        let rearranged = self.0.iter().filter_map(|finding| finding.rearranged.as_ref());
        for pairs in rearranged.filter(|pairs| !pairs.is_empty()) {
            page.lines([Tone::Heading.of("rearranged into a prefix code")]);
            let shown = page.first(pairs, REARRANGED_SHOWN);
            for [word, rearranged] in shown {
                page.also(format!("  {} → {}", page.word(word), page.word(rearranged)));
            }
            if shown.len() < pairs.len() {
                page.also("  …");
            }
        }
        for [p, s] in self.0.iter().filter_map(|finding| finding.factors.as_ref()) {
            page.lines([Tone::Heading.of("Z − 1 = P(A − 1)S, where A is the alphabet")]);
            for (name, words) in [("P", p), ("S", s)] {
                let words = page.list(words.iter().map(|word| page.word(word)), ", ");
                page.also(format!("  {name} = {{{words}}}"));
            }
        }
    }

    /// Lists the witnesses of each property that has several. A list that two share is given once.
    pub(super) fn write_witnesses(&self, page: &mut Page<'_>) {
        let lists = self
            .0
            .iter()
            .filter_map(|finding| Some((finding.property, finding.witnesses.as_ref()?)));
        for (property, Witnesses { found, are_all, .. }) in
            lists.filter(|(_, list)| !list.found.is_empty()).unique_by(|(_, list)| &list.found)
        {
            page.lines([Tone::Heading.of(format!("against {property}"))]);
            for witness in found {
                page.also(format!("  {}", witness.spelt(&page.speller)));
            }
            if !are_all {
                page.also("  …");
            }
        }
    }

    /// Whether these all hold. One "no" settles it, whatever else is open.
    pub(super) fn all_hold(&self, asked: &[Property]) -> Option<bool> {
        let answers = || self.0.iter().filter(|f| asked.contains(&f.property)).map(Finding::holds);
        let has_no = answers().any(|answer| answer == Some(false));
        (has_no || answers().all(|answer| answer.is_some())).then_some(!has_no)
    }

    pub(super) fn json(&self) -> ByName<FindingJson> {
        let json = |finding: &Finding| FindingJson {
            holds: finding.holds(),
            witness: finding.witness().map(json::witness),
            witnesses: finding
                .witnesses
                .as_ref()
                .map(|all| all.found.iter().map(json::witness).collect()),
            witnesses_complete: finding.witnesses.as_ref().map(|all| all.are_all),
            p: finding.factors.as_ref().map(|[p, _]| p.clone()),
            s: finding.factors.as_ref().map(|[_, s]| s.clone()),
            rearranged: finding.rearranged.clone(),
        };
        self.0.iter().map(|finding| (finding.property.name().into(), json(finding))).collect()
    }

    /// The answer in one line: whether Z is a code if that was checked with the usual properties, or else which properties hold.
    ///
    /// A repeated word is named too, since it gives a message two readings that the set Z does not show.
    pub(super) fn headline(&self, is_survey: bool, page: &Page<'_>) -> String {
        let asked =
            self.0.iter().filter(|finding| !is_survey || finding.property == Property::Code);
        let named = |holds| {
            let found = asked.clone().filter(|finding| finding.holds() == holds);
            found.map(|finding| described(finding.property)).collect_vec()
        };
        let Some(answer) = is_but_not(&named(Some(true)), &named(Some(false))) else {
            return "The question is undecided.".into();
        };
        if let Some(repeat) = page.first_repeat() {
            let rest = if named(None).is_empty() { "" } else { "; the rest is undecided" };
            let link = if named(Some(false)).is_empty() { "but" } else { "and" };
            return format!("As a set, Z {answer}, {link} {repeat}{rest}.");
        }
        let more =
            match asked.clone().map(|finding| (finding.property, finding.holds())).exactly_one() {
                Ok((Property::Code, Some(true))) => ": every message has one reading",
                Ok((Property::Code, _)) => ": some message has two readings",
                _ if !named(None).is_empty() => "; the rest is undecided",
                _ => "",
            };
        format!("Z {answer}{more}.")
    }

    /// A row for each property. A witness that several share is given once, with the first.
    pub(super) fn rows(&self, subject: &str, page: &Page<'_>) -> Vec<Row> {
        let row = |finding: &Finding| {
            let question = format!("{subject}{}", finding.property);
            let Some(witness) = finding.witness() else {
                return [answer_row(question, finding.holds()), vec!["".into()]].concat();
            };
            if let Some(premise) = failed_premise(finding.property, witness) {
                let against = format!("it is not {premise}: {}", witness.spelt(&page.speller));
                return verdict_row(question, Some(against));
            }
            let first = self.0.iter().find(|other| other.witness() == Some(witness));
            let against = match first.filter(|first| {
                first.property != finding.property && is_cause(first.property, witness)
            }) {
                Some(first) => match first.property {
                    Property::Code => "it is not a code".into(),
                    other => format!("it is not {}", described(other)),
                },
                None => witness.spelt(&page.speller),
            };
            verdict_row(question, Some(against))
        };
        self.0.iter().map(row).collect()
    }
}

/// Whether the failure of `property` explains that of every other property with this witness.
/// It does not if both merely need a more basic one, as solid and semaphore codes are both prefix codes.
fn is_cause(property: Property, witness: &Witness) -> bool {
    match witness {
        Witness::EmptyWord | Witness::Ambiguity(_) => property == Property::Code,
        Witness::Embedded { how: Embedding::Prefix, .. } => property == Property::Prefix,
        Witness::Embedded { how: Embedding::Suffix, .. } => property == Property::Suffix,
        _ => true,
    }
}

/// What Z must be before its polynomial is examined, if the witness shows that it is not.
fn failed_premise(property: Property, witness: &Witness) -> Option<&'static str> {
    if !matches!(property, Property::CommutativelyPrefix | Property::Factorizing) {
        return None;
    }
    match witness {
        Witness::Ambiguity(_) => Some("a code"),
        Witness::Addable(_) => Some("maximal"),
        _ => None,
    }
}

/// A property as the end of the sentence "Z is …".
fn described(property: Property) -> String {
    match property {
        Property::Code => "uniquely decodable".into(),
        Property::Hypercode => "a hypercode".into(),
        Property::Omega => "an ω-code".into(),
        Property::Infix | Property::Outfix => format!("an {property} code"),
        Property::Thin
        | Property::Complete
        | Property::OverlapFree
        | Property::CommaFree
        | Property::Circular
        | Property::Synchronizing => property.to_string(),
        _ => format!("a {} code", property.name().replace('-', " ")),
    }
}
