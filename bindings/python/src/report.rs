//! Questions and their answers.

use altre::Reader;
use altre::report::{self, Markup, Question};
use pyo3::prelude::*;

use crate::answers::Answers;
use crate::language::Input;
use crate::source::Source;
use crate::work::{Keywords, Limits, parsed, run};

#[pyclass(frozen, module = "altre._native")]
pub(crate) struct Report {
    report: report::Report,
    limits: Limits,
}

/// Answers a command. The `reading` options apply to its message and its separator.
#[pyfunction]
pub(crate) fn ask(
    py: Python<'_>,
    question: &str,
    sources: Vec<Bound<'_, Source>>,
    reading: &str,
    limits: Limits,
) -> PyResult<Report> {
    let mut question: Question = parsed(question)?;
    question.normalize(&parsed::<Reader>(reading)?);
    let sources = Vec::from_iter(sources.iter().map(|source| source.get().0.clone()));
    Ok(Report {
        report: run(py, limits, |budget| question.answer_sources(&sources, budget))?,
        limits,
    })
}

/// Compares each answer with the reference.
#[pyfunction]
pub(crate) fn grade(
    py: Python<'_>,
    reference: &Source,
    answers: &Answers,
    csv: bool,
    brief: bool,
    limits: Limits,
) -> PyResult<Report> {
    let mut compare = report::Compare::default();
    compare.csv = csv;
    compare.brief = brief;
    let report = run(py, limits, |budget| compare.answer_each(&reference.0, &answers.0, budget))?;
    Ok(Report { report, limits })
}

#[pymethods]
impl Report {
    fn verdict(&self) -> Option<bool> {
        self.report.verdict()
    }

    fn warnings(&self) -> Vec<String> {
        self.report.warnings_for(&Keywords)
    }

    fn data(&self) -> Option<&str> {
        self.report.data()
    }

    fn certificate(&self) -> Option<&str> {
        self.report.certificate().map(|certificate| certificate.json())
    }

    fn languages(&self, field: &str) -> Vec<Input> {
        self.report.languages(field).into_iter().map(|language| Input(language.into())).collect()
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        run(py, self.limits, |budget| Ok(self.report.to_json(budget)))
    }

    fn text(&self, py: Python<'_>, html: bool, full: bool) -> PyResult<String> {
        let markup = if html { Markup::Html } else { Markup::Plain };
        run(py, self.limits, |budget| Ok(self.report.to_text_for(&Keywords, markup, full, budget)))
    }
}
