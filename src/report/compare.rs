//! `compare`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, exactly, options};
use super::compare_each::GradeJson;
use super::page::{Page, answer_row, row};
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::option::{Kind, OptionSpec, Place};
use crate::language::{Comparison, LazyLanguage, SetRelation};
use crate::read::{Input, Note, Source};

options! {
    /// Are two languages equal, contained, overlapping or disjoint?
    pub struct Compare {
        /// Write the grades of the answers as CSV.
        ///
        /// It is the [data](Report::data) of [`answer_each`](Self::answer_each).
        pub csv: bool,
        /// Do not describe A and B, which for JSON saves building their DFAs.
        ///
        /// In the JSON, each field of `a` and `b` is then null. A DFA can cost far more than the comparison.
        pub brief: bool,
    }
}

impl Command for Compare {
    type Json = CompareJson;

    fn describe() -> Description {
        let each = OptionSpec::new(
            "each",
            Kind::Languages,
            "Grade answers against A: a file with one in each row, or several files",
        );
        Description::new(
            Topic::Study,
            "Are two languages equal, contained, overlapping or disjoint?",
        )
        .language("A", "A language: a regex, a {set}, @file or -")
        .input(OptionSpec::input("B", "Another").at(Place::Optional).or("each"))
        .input(each.called("LIST"))
        .reads_also(&["names"])
        .examples(&[
            "'(a|b)*' '(a*b)*a*'",
            "@homework.jff '(ab)+'",
            "'(ab)+' --each class.csv --column answer --names student",
            "'(ab)+' --each *.jff -o grades.csv",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [a, b] = exactly(sources)?;
        self.answer_sources(a, b, budget)
    }

    fn idle_options(&self, _sources: &[Source]) -> Vec<Note> {
        let note = || Note::idle_option("to the grades of answers", advice!("leave out "["csv"]));
        Vec::from_iter(self.csv.then(note))
    }
}

impl Compare {
    /// Compares them. The verdict is whether they are equal.
    pub fn answer(&self, a: &Input, b: &Input, budget: &Budget) -> Result<Report, Error> {
        self.answer_sources(&a.clone().into(), &b.clone().into(), budget)
    }

    /// The same, without the DFAs if that is quicker.
    pub fn answer_sources(&self, a: &Source, b: &Source, budget: &Budget) -> Result<Report, Error> {
        let comparison = a.language().compare(b.language(), budget)?;
        let compared = Compared {
            a: a.language().clone(),
            b: b.language().clone(),
            comparison,
            is_brief: self.brief,
        };
        let verdict = compared.is_equal();
        Ok(Report::about(compared, verdict, [a, b].map(Source::notes)).in_notation_of([a, b]))
    }
}

struct Compared {
    a: LazyLanguage,
    b: LazyLanguage,
    comparison: Comparison,
    is_brief: bool,
}

/// The description of a language in the JSON. A brief one has only nulls.
pub(super) fn summary(language: &LazyLanguage, is_brief: bool, budget: &Budget) -> json::Summary {
    if is_brief { json::Summary::default() } else { json::lazy_summary(language, budget) }
}

/// Describes the languages in the text. A brief text only takes from them how words are spelt.
pub(super) fn introduce(page: &mut Page<'_>, languages: &[(&str, &LazyLanguage)], is_brief: bool) {
    if is_brief {
        page.speller.script =
            languages.iter().map(|(_, language)| language.script()).max().unwrap_or_default();
    } else {
        page.introduce_lazily(languages);
    }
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

#[derive(Serialize, JsonSchema)]
pub(super) struct CompareJson {
    /// The language A. With `--brief`, each of its fields is null.
    pub(super) a: json::Summary,
    #[serde(flatten)]
    pub(super) pair: Option<PairJson>,
    /// With `--each`, the grade of each answer. Then `b` and the fields that compare A with B are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) answers: Option<Vec<GradeJson>>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct PairJson {
    /// The language B. With `--brief`, each of its fields is null.
    b: json::Summary,
    equal: bool,
    /// How A lies to B: `equal`, `subset`, `superset`, `overlapping` or `disjoint`.
    relation: String,
    /// The least word that is only in A, if there is one. Here and below, printable letters are preferred to invisible ones.
    only_a: Option<String>,
    /// The least word that is only in B, if there is one.
    only_b: Option<String>,
    /// The least word that is in both, if there is one.
    both: Option<String>,
}

impl Answer for Compared {
    type Json<'a> = CompareJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let [only_a, only_b, both] = self.parts().map(|word| word.map(String::from));
        let a = summary(&self.a, self.is_brief, budget);
        let pair = PairJson {
            b: summary(&self.b, self.is_brief, budget),
            equal: self.is_equal(),
            relation: self.comparison.relation().to_string(),
            only_a,
            only_b,
            both,
        };
        CompareJson { a, pair: Some(pair), answers: None }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(if self.is_equal() {
            "A and B are the same language.".into()
        } else {
            format!("A and B differ: {}.", self.sentence())
        });
        introduce(page, &[("A", &self.a), ("B", &self.b)], self.is_brief);
        let mut rows = vec![answer_row("equal", self.is_equal())];
        for (part, word) in ["only in A", "only in B", "in both"].into_iter().zip(self.parts()) {
            rows.extend(
                word.filter(|_| !self.is_equal()).map(|word| row([part, &page.word(word)])),
            );
        }
        page.table(rows);
    }
}
