//! `compare --each`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::compare::{Compare, CompareJson, introduce, summary};
use super::layout::{Row, Tone};
use super::page::{Page, headings};
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advised;
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::symbols::Script;
use crate::base::text::{plural, thousands, visible};
use crate::language::{Comparison, LazyLanguage};
use crate::read::{Answers, Grade, Note, Source};

/// The most states of a DFA that is built only to describe the reference in the text.
const STATES_TO_DESCRIBE: u64 = 10_000;

const CSV_HEADER: &str = "line,name,verdict,wrongly_accepts,wrongly_rejects,error,warnings\n";

impl Compare {
    /// Compares each answer with the reference, as [`Answers::grade`] does. The verdict is true if all
    /// are right, false if one is wrong or malformed, and otherwise undecided.
    pub fn answer_each(
        &self,
        reference: &Source,
        answers: &Answers,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let (grades, idle) = answers.grade_noting_idle(reference, budget)?;
        let language = reference.language().clone();
        if !self.brief {
            // If this fails, the text describes the NFA.
            let _ = language.build(&budget.capped(STATES_TO_DESCRIBE));
        }

        let mut warnings = Warnings::default();
        let limits = grades.iter().filter_map(Grade::limit).collect_vec();
        if let Some(limit) = limits.first() {
            warnings.left_open(plural(limits.len(), "answer"), limit);
        }
        let verdict = if grades.iter().any(|grade| grade.is_right() == Some(false)) {
            Some(false)
        } else {
            grades.iter().all(|grade| grade.is_right() == Some(true)).then_some(true)
        };
        let csv = self.csv.then(|| csv(&grades, language.script()));
        let graded = Graded {
            reference: language,
            grades,
            has_lines: !answers.are_files(),
            is_brief: self.brief,
            csv,
        };
        let report = Report::about(graded, verdict, [reference.notes(), answers.notes()]);
        Ok(report.in_notation_of([reference]).warning_of(warnings).noting(idle))
    }
}

struct Graded {
    reference: LazyLanguage,
    grades: Vec<Grade>,
    /// Whether the text gives each answer's line. A file is known by its name.
    has_lines: bool,
    is_brief: bool,
    csv: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Right,
    Wrong,
    Malformed,
    Undecided,
}

impl Mark {
    fn of(grade: &Grade) -> Self {
        match grade.is_right() {
            Some(true) => Self::Right,
            Some(false) if grade.comparison().is_ok() => Self::Wrong,
            Some(false) => Self::Malformed,
            None => Self::Undecided,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Malformed => "malformed",
            Self::Undecided => "undecided",
        }
    }

    fn tone(self) -> Tone {
        match self {
            Self::Right => Tone::Yes,
            Self::Wrong | Self::Malformed => Tone::No,
            Self::Undecided => Tone::Open,
        }
    }
}

/// The least word that an answer wrongly accepts.
fn accepted(grade: &Grade) -> Option<&str> {
    grade.comparison().ok().and_then(Comparison::only_second)
}

/// The least word that an answer wrongly rejects.
fn rejected(grade: &Grade) -> Option<&str> {
    grade.comparison().ok().and_then(Comparison::only_first)
}

fn error(grade: &Grade) -> Option<String> {
    grade.comparison().err().map(ToString::to_string)
}

fn warnings(grade: &Grade) -> impl Iterator<Item = &Note> {
    grade.notes().iter().filter(|note| note.is_warning())
}

/// How one answer compares with the reference A.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Grade")]
pub(super) struct GradeJson {
    /// Its line in the list, or else its position among the answers, from 1.
    line: usize,
    /// Its label, or the name of its file.
    name: Option<String>,
    /// `right`, `wrong`, `malformed` or `undecided`.
    verdict: &'static str,
    /// Why it is malformed or undecided. Null if it was compared.
    error: Option<String>,
    /// `equal`, `subset` if the answer accepts too much, `superset` if it accepts too little, `overlapping`
    /// or `disjoint`. Null if there is an error.
    relation: Option<String>,
    /// The least word that the answer wrongly rejects, if one was found.
    only_a: Option<String>,
    /// The least word that the answer wrongly accepts, if one was found.
    only_b: Option<String>,
    /// What the reader chose or doubted in this answer.
    notes: Vec<json::Note>,
}

impl From<&Grade> for GradeJson {
    fn from(grade: &Grade) -> Self {
        Self {
            line: grade.line(),
            name: grade.name().map(String::from),
            verdict: Mark::of(grade).name(),
            error: error(grade),
            relation: grade.comparison().ok().map(|found| found.relation().to_string()),
            only_a: rejected(grade).map(String::from),
            only_b: accepted(grade).map(String::from),
            notes: grade.notes().iter().map(Into::into).collect(),
        }
    }
}

impl Answer for Graded {
    type Json<'a> = CompareJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        CompareJson {
            a: summary(&self.reference, self.is_brief, budget),
            pair: None,
            answers: Some(self.grades.iter().map(Into::into).collect()),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(self.headline());
        introduce(page, &[("A", &self.reference)], self.is_brief);
        let has_names = self.grades.iter().any(|grade| grade.name().is_some());
        let labels = [self.has_lines.then_some("line"), has_names.then_some("name")];
        let mut rows = vec![headings(labels.into_iter().flatten().chain(["verdict"]))];
        for grade in &self.grades {
            let mut row = Row::new();
            row.extend(self.has_lines.then(|| Tone::Plain.of(grade.line().to_string())));
            row.extend(has_names.then(|| Tone::Plain.of(visible(grade.name().unwrap_or("")))));
            let (indent, mark) = (row.len(), Mark::of(grade));
            row.extend([mark.tone().of(mark.name()), Tone::Plain.of(reason(grade, page))]);
            rows.push(row);
            for warning in warnings(grade) {
                let mut row = vec![Tone::Plain.of(""); indent];
                row.push(Tone::Open.of("warning"));
                row.push(Tone::Plain.of(warning.worded(page.front_end)));
                rows.push(row);
            }
        }
        page.table(rows);
    }

    fn data(&self) -> Option<&str> {
        self.csv.as_deref()
    }
}

impl Graded {
    fn headline(&self) -> String {
        let count = |mark| self.grades.iter().filter(|grade| Mark::of(grade) == mark).count();
        let others = [Mark::Wrong, Mark::Malformed, Mark::Undecided]
            .into_iter()
            .filter(|&mark| count(mark) > 0)
            .map(|mark| format!(", {} {}", thousands(count(mark)), mark.name()))
            .join("");
        let right = thousands(count(Mark::Right));
        format!("{}: {right} right{others}.", plural(self.grades.len(), "answer"))
    }
}

/// Why an answer is not right.
fn reason(grade: &Grade, page: &Page<'_>) -> String {
    if let Err(error) = grade.comparison() {
        return advised(visible(&error.to_string()), error.remedy(), page.front_end);
    }
    let faults = [("accepts", accepted(grade)), ("rejects", rejected(grade))];
    faults
        .into_iter()
        .filter_map(|(verb, word)| Some(format!("wrongly {verb} {}", page.word(word?))))
        .join("; ")
}

/// Words are written as in a set, so that the empty word differs from an empty cell.
fn csv(grades: &[Grade], script: Script) -> String {
    let word = |word: Option<&str>| word.map(|word| script.escape(word)).unwrap_or_default();
    let mut text = String::from(CSV_HEADER);
    for grade in grades {
        let cells = [
            grade.line().to_string(),
            visible(grade.name().unwrap_or("")),
            Mark::of(grade).name().to_owned(),
            word(accepted(grade)),
            word(rejected(grade)),
            visible(&error(grade).unwrap_or_default()),
            warnings(grade).join("; "),
        ];
        text += &cells.map(csv_cell).join(",");
        text.push('\n');
    }
    text
}

/// A cell that a spreadsheet does not take for a formula. Some split cells at semicolons, so those are
/// quoted too.
fn csv_cell(mut text: String) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
