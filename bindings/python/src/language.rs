//! Languages.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use altre::Language;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::work::{Limits, parsed, run};

/// A language, with an account of how it was read.
#[pyclass(frozen, module = "altre._native")]
pub(crate) struct Input(pub(crate) altre::Input);

impl Input {
    pub(crate) fn language(&self) -> &Language {
        self.0.language()
    }
}

#[pymethods]
impl Input {
    fn contains(&self, word: &Bound<'_, PyString>) -> bool {
        word.to_cow().is_ok_and(|word| self.language().contains(&word))
    }

    fn iterate(&self, py: Python<'_>) -> Words {
        Words(py.detach(|| self.language().into_iter()))
    }

    fn of_length(&self, py: Python<'_>, length: usize) -> PyResult<Self> {
        run(py, Limits::default(), |budget| {
            Ok(Self(self.language().of_length(length, budget)?.into()))
        })
    }

    fn power(&self, py: Python<'_>, exponent: usize) -> PyResult<Self> {
        run(py, Limits::default(), |budget| {
            Ok(Self(self.language().power(exponent, budget)?.into()))
        })
    }

    fn symmetric_difference(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        run(py, Limits::default(), |budget| {
            Ok(Self(self.language().symmetric_difference(other.language(), budget)?.into()))
        })
    }

    fn is_subset(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        run(py, Limits::default(), |budget| {
            Ok(self.language().is_subset(other.language(), budget)?)
        })
    }

    fn chosen_alphabet(&self) -> Option<String> {
        self.language().has_chosen_alphabet().then(|| self.language().alphabet().to_string())
    }

    fn equals(&self, other: &Self) -> bool {
        self.language() == other.language()
    }

    fn digest(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(self.language())
    }

    fn is_empty(&self) -> bool {
        self.language().is_empty()
    }

    fn is_finite(&self) -> bool {
        self.language().is_finite()
    }

    fn states(&self) -> usize {
        self.language().states()
    }

    fn symbols(&self) -> Option<Vec<&str>> {
        self.language().symbols()
    }

    fn letters(&self) -> String {
        self.language().alphabet().iter().collect()
    }

    fn size(&self, py: Python<'_>) -> PyResult<Option<String>> {
        run(py, Limits::default(), |budget| {
            Ok(self.language().size(budget)?.map(|size| size.to_string()))
        })
    }

    fn regex(&self, py: Python<'_>) -> PyResult<Option<String>> {
        run(py, Limits::default(), |budget| Ok(self.language().to_regex_within(budget)?))
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let format = parsed(&serde_json::Value::from(format).to_string())?;
        run(py, Limits::default(), |budget| self.language().write(format, budget))
    }
}

#[pyclass(module = "altre._native")]
pub(crate) struct Words(altre::Words);

#[pymethods]
impl Words {
    fn __iter__(words: PyRef<'_, Self>) -> PyRef<'_, Self> {
        words
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<String>> {
        // `list` runs no Python code between two words, and the words may have no end.
        py.check_signals().map(|()| self.0.next())
    }
}
