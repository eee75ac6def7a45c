//! `check`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Options, Topic, exactly, normalize_separator, options};
use super::findings::{FindingJson, Findings};
use super::json::ByName;
use super::layout::Row;
use super::page::{Page, answer_row, row, subscript};
use super::{Answer, Report, Warnings, at_most, json, other_question};
use crate::base::advice::{advice, advised};
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::number::Fraction;
use crate::base::text::plural;
use crate::certificate::Certificate;
use crate::code::{Checker, Delay, Property};
use crate::language::{Language, LazyLanguage};
use crate::read::{Input, Note, Reader, Source};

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

options! {
    /// Is Z a code, and of which kinds?
    pub struct Check {
        /// Check only these properties. The answer is then yes if they all hold.
        pub only: Vec<Property>,
        /// Also check infix, outfix, hypercode, comma-free, circular, synchronizing and omega.
        pub all: bool => .conflicts(&["only"]),
        /// Give the Sardinas–Patterson sets U₁, U₂, …
        pub explain: bool,
        /// The most Sardinas–Patterson sets to give; 0 for all.
        pub limit: usize = 50,
        /// Give up to N witnesses against each property that fails; 0 for all.
        pub witnesses: Option<usize>,
        /// The text that stands between the words of a message.
        /// Each word is checked with it at its end.
        pub separator: String,
        /// Write a proof that Z is or is not a code, for another program to check.
        pub certificate: bool => .called("FILE"),
    }
}

impl Command for Check {
    type Json = CheckJson;

    fn describe() -> Description {
        Description::new(
            Topic::ReadMessages,
            "Does every message have one reading? Is the code prefix, maximal…?",
        )
        .language("Z", "The language: a regex, a {set}, @file or -")
        .examples(&[
            "@words.txt",
            "--explain '{1, 011, 01110, 1110, 10011}'",
            "--only prefix,maximal --alphabet 01 '0|10|110'",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [z] = exactly(sources)?;
        Ok(self.answer_source(z, budget)?.ending_with(other_question::after_check(z)))
    }

    fn normalize(&mut self, reader: &Reader) {
        normalize_separator(&mut self.separator, reader);
    }

    fn idle_options(&self, _: &[Source]) -> Vec<Note> {
        let note = || {
            Note::idle_option(
                "to the Sardinas–Patterson sets",
                advice!(["limit"] " goes with " ["explain"]),
            )
        };
        Vec::from_iter((self.is_given("limit") && !self.explain).then(note))
    }
}

impl Check {
    /// [`answer`](Self::answer), without the DFA if the properties allow it and that is quicker.
    pub fn answer_source(&self, source: &Source, budget: &Budget) -> Result<Report, Error> {
        let asked =
            Vec::from_iter(Property::every().filter(|property| self.only.contains(property)));
        let is_plain = !asked.is_empty()
            && !self.explain
            && !self.certificate
            && self.witnesses.is_none()
            && self.separator.is_empty();
        let Some(verdicts) = is_plain
            .then(|| source.language().check_without_dfa(&asked, budget))
            .transpose()?
            .flatten()
        else {
            return self.answer(&source.build(budget)?, budget);
        };
        let findings = Findings::settled(asked.iter().copied().zip(verdicts));
        let verdict = findings.all_hold(&asked);
        Ok(Report::about(
            CheckedLazily { z: source.language().clone(), findings },
            verdict,
            [source.notes()],
        )
        .in_notation_of([source]))
    }

    /// Checks the language. A property that the budget leaves open is undecided, and no error.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (z, mut warnings) =
            (input.language().with_separator(&self.separator, budget)?, Warnings::default());
        self.only.iter().try_for_each(|property| property.admit(&z))?;
        let budget = &budget.with_state_backoff(z.dfa().move_count());
        let checker = Checker::new(&z, budget);
        let (asked, deciding) = match &self.only[..] {
            [] => (if self.all { Property::ALL } else { &USUAL }, &[Property::Code][..]),
            only => (only, only),
        };
        let mut findings = Findings::of(&checker, asked, &mut warnings);
        if let Some(most) = self.witnesses {
            findings.add_witnesses(&checker, at_most(most), &mut warnings);
        }
        findings.separate_by(&self.separator);
        // Two lines that hold one word differ at no length.
        let has_repeats =
            input.list().is_some_and(|list| z.small_size() != Some(list.len() as u64));
        let unique_prefix =
            input.language().unique_prefix().map(|letters| (!has_repeats).then_some(letters));
        let measures =
            self.only.is_empty().then(|| Measures::of(checker, &z, budget, &mut warnings));
        let sets = self.explain.then(|| Sets::of(&z, at_most(self.limit), budget, &mut warnings));
        let verdict = findings.all_hold(deciding);
        let certificate = self.certificate.then(|| Certificate::of_code_test(&z, budget));
        let (z, separator) = (input.language().clone(), self.separator.clone());
        let checked = Checked {
            z,
            separator,
            findings,
            measures,
            sets,
            unique_prefix,
            is_list: input.list().is_some(),
        };
        Ok(Report::new(checked, verdict, &[input]).warning_of(warnings).certified_by(certificate))
    }
}

struct CheckedLazily {
    z: LazyLanguage,
    findings: Findings,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct CheckJson {
    language: json::Summary,
    /// Each property that was checked.
    properties: ByName<FindingJson>,
    #[serde(flatten)]
    measures: MeasuresJson,
    /// For a finite language: how many first letters are enough to tell its words apart, or null if a word is repeated.
    #[serde(skip_serializing_if = "Option::is_none")]
    unique_prefix: Option<Option<usize>>,
    /// The Sardinas–Patterson sets, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    sardinas_patterson: Option<Vec<json::Language>>,
}

#[derive(Default, Serialize, JsonSchema)]
struct MeasuresJson {
    /// The Kraft sum as a fraction, or null if it diverges. It is left out if it is undecided, or if only some properties were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    kraft: Option<Option<String>>,
    /// The deciphering delay, or null if the language is not a code. It is left out as the Kraft sum is.
    #[serde(skip_serializing_if = "Option::is_none")]
    delay: Option<Option<json::Delay>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delay_witness: Option<DelayWitness>,
}

/// For an infinite delay: in uvvv…, the first word is never certain.
#[derive(Serialize, JsonSchema)]
struct DelayWitness {
    u: String,
    v: String,
}

impl Answer for CheckedLazily {
    type Json<'a> = CheckJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        CheckJson {
            language: json::lazy_summary(&self.z, budget),
            properties: self.findings.json(),
            measures: MeasuresJson::default(),
            unique_prefix: self.z.built().and_then(Language::unique_prefix).map(Some),
            sardinas_patterson: None,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(self.findings.headline(false, page));
        page.introduce_lazily(&[("Z", &self.z)]);
        page.table(self.findings.rows("", page));
    }
}

struct Checked {
    z: Language,
    separator: String,
    findings: Findings,
    measures: Option<Measures>,
    sets: Option<Sets>,
    /// For a finite language. The inner `None` is for a list with repeats.
    unique_prefix: Option<Option<usize>>,
    is_list: bool,
}

impl Answer for Checked {
    type Json<'a> = CheckJson;

    fn json(&self, budget: &Budget, late: &mut Warnings) -> Self::Json<'_> {
        CheckJson {
            language: json::summary(&self.z, budget),
            properties: self.findings.json(),
            measures: self
                .measures
                .as_ref()
                .map(|measures| measures.json(late))
                .unwrap_or_default(),
            unique_prefix: self.unique_prefix,
            sardinas_patterson: self.sets.as_ref().map(|sets| json::languages(&sets.sets, budget)),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(self.findings.headline(self.measures.is_some(), page));
        page.introduce(&[("Z", &self.z)]);
        let mut rows = self.findings.rows("", page);
        rows.extend(self.measures.iter().flat_map(|measures| measures.rows(page)));
        if let Some(Some(letters)) =
            self.unique_prefix.filter(|_| self.is_list && self.measures.is_some())
        {
            rows.push(row([
                "unique prefix",
                &format!("{}, enough to tell all words apart", plural(letters, "letter")),
            ]));
        }
        page.table(rows);
        if !self.separator.is_empty() {
            page.paragraph(format!(
                "Each word was taken with the separator {} at its end.",
                page.word(&self.separator)
            ));
        }
        self.findings.write_constructions(page);
        self.findings.write_witnesses(page);
        if self.findings.all_hold(&[Property::Code]) == Some(false) {
            page.advise(match self.z.is_finite() {
                true => advice!(({"prune"} " deletes the fewest words so that the rest is a code") ({"hull"} " splits the words until they form a code")),
                false => advice!({"hull"} " splits the words, as little as possible, until they form a code"),
            });
        }
        if let Some(Sets { sets, ending }) = &self.sets {
            let line =
                |(set, number)| format!("U{} = {}", subscript(number), page.set_or_language(set));
            let lines = Vec::from_iter(sets.iter().zip(1..).map(line));
            page.paragraph(
                "Each set holds what can be left over when one reading is ahead of another. U₁ is what remains of a word after a shorter word.",
            );
            page.lines(lines);
            page.paragraph(ending.map_or_else(
                || page.advised("The sets go on", advice!(["limit" "0"] " lists all")),
                String::from,
            ));
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        match (field, &self.sets) {
            ("sardinas_patterson", Some(Sets { sets, .. })) => sets.clone(),
            _ => Vec::new(),
        }
    }
}

struct Measures {
    /// It computes a costly Kraft sum only when the JSON or the full text asks for it.
    checker: Checker,
    is_kraft_sum_costly: bool,
    /// The outer `None` is undecided. The inner one is the delay of a non-code.
    delay: Option<Option<Delay>>,
}

impl Measures {
    fn of(checker: Checker, z: &Language, budget: &Budget, warnings: &mut Warnings) -> Self {
        let delay = checker.code().and_then(|code| code.yes().map(|c| c.delay(budget)).transpose());
        let delay = warnings.unless_open("the delay is undecided", delay);
        let sum = checker.kraft_sum_within(effort::description(z.dfa().move_count()));
        let sum = sum.map(|sum| warnings.unless_open("the Kraft sum is undecided", sum));
        Self { checker, is_kraft_sum_costly: sum.is_none(), delay }
    }

    fn json(&self, late: &mut Warnings) -> MeasuresJson {
        let sum = self.checker.kraft_sum();
        let sum = if self.is_kraft_sum_costly {
            late.unless_open("the Kraft sum is undecided", sum)
        } else {
            sum.ok()
        };
        let delay = |delay: &Delay| match delay {
            Delay::Finite(words) => json::Delay::Finite(*words),
            Delay::Infinite { .. } => json::Delay::Infinite,
        };
        let delay_witness = match self.delay.clone().flatten() {
            Some(Delay::Infinite { start, cycle }) => Some(DelayWitness { u: start, v: cycle }),
            _ => None,
        };
        MeasuresJson {
            kraft: sum.map(|sum| sum.as_ref().map(Fraction::to_string)),
            delay: self.delay.as_ref().map(|found| found.as_ref().map(delay)),
            delay_witness,
        }
    }

    fn rows(&self, page: &Page<'_>) -> [Row; 2] {
        let sum = |sum: Option<Fraction>| match sum {
            None => "diverges".into(),
            Some(sum) if *sum.denominator() == 1.into() => page.number(sum),
            Some(sum) => {
                let [above, below] = [sum.numerator(), sum.denominator()].map(|n| page.number(n));
                format!("{above}/{below} {}", sum.decimal())
            }
        };
        let kraft = match self.is_kraft_sum_costly && !page.speller.is_full {
            true => Some(advised(
                "left out, since it would take long to compute",
                Some(advice!(["full"] " or " ["json"] " computes it")),
                page.front_end,
            )),
            false => self.checker.kraft_sum().ok().map(sum),
        };
        let delay = self.delay.as_ref().map(|delay| match delay {
            None => "none, as Z is not a code".into(),
            Some(Delay::Finite(words)) => words.to_string(),
            Some(Delay::Infinite { start, cycle }) => {
                let (u, v) = (page.word(start), page.word(cycle));
                format!("infinite: in {u}·{v}·{v}·{v}…, the first word is never certain")
            }
        });
        [("Kraft sum", kraft), ("deciphering delay", delay)].map(|(name, text)| match text {
            Some(text) => row([name, &text]),
            None => answer_row(name, None),
        })
    }
}

/// The first Sardinas–Patterson sets, and a sentence on how they end.
struct Sets {
    sets: Vec<Language>,
    /// `None` if there are more than were asked for.
    ending: Option<&'static str>,
}

impl Sets {
    fn of(z: &Language, limit: usize, budget: &Budget, warnings: &mut Warnings) -> Self {
        let mut sets = Vec::new();
        for set in z.sardinas_patterson_sets(budget) {
            if sets.len() == limit {
                return Self { sets, ending: None };
            }
            match warnings.unless_open("the sets are cut short", set) {
                Some(set) => sets.push(set),
                None => return Self { sets, ending: Some("The sets go on.") },
            }
        }
        let ending = match sets.last() {
            _ if z.has_empty_word() => "Z contains ε, so it is not a code, whatever the sets are.",
            Some(last) if last.has_empty_word() => "The last set contains ε, so Z is not a code.",
            Some(last) if last.is_empty() => {
                "The last set is empty and none contains ε, so Z is a code."
            }
            _ => "The last set repeats an earlier one and none contains ε, so Z is a code.",
        };
        Self { sets, ending: Some(ending) }
    }
}
