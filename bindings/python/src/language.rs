//! Languages, and reading them.

use std::fs::File;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;

use altre::{Language, Reader};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::work::{InputError, Keywords, LimitError, Limits, parsed, run};

/// An iterable may have no end. This is more than the library admits by default.
const MAX_BYTES: usize = 1 << 30;
const BYTES_PER_WORD: usize = 48;

/// A language, with an account of how it was read.
#[pyclass(frozen, module = "altre._native")]
pub(crate) struct Input(pub(crate) altre::Input);

impl Input {
    pub(crate) fn language(&self) -> &Language {
        self.0.language()
    }
}

fn strings(words: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
    let (mut strings, mut bytes) = (Vec::new(), 0);
    for (position, word) in words.try_iter()?.enumerate() {
        let word = word?;
        let Some(text) = word.cast::<PyString>().ok().and_then(|text| text.to_cow().ok()) else {
            let shown: String = word.repr()?.to_string_lossy().chars().take(40).collect();
            return Err(InputError::new_err(format!(
                "the word at position {position} is {shown}, which is not a string of Unicode text"
            )));
        };
        bytes += BYTES_PER_WORD + text.len();
        if bytes > MAX_BYTES {
            return Err(LimitError::new_err("the words take more than 1 GB, or have no end"));
        }
        strings.push(text.into_owned());
        words.py().check_signals()?;
    }
    Ok(strings)
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn expression(py: Python<'_>, text: &str, reading: &str, limits: Limits) -> PyResult<Self> {
        let reader: Reader = parsed(reading)?;
        run(py, limits, |budget| reader.read_expression(text, budget)).map(Self)
    }

    #[staticmethod]
    fn words(words: &Bound<'_, PyAny>, reading: &str, limits: Limits) -> PyResult<Self> {
        let (reader, strings): (Reader, _) = (parsed(reading)?, strings(words)?);
        run(words.py(), limits, |budget| reader.read_words(strings, budget)).map(Self)
    }

    #[staticmethod]
    fn word_pairs(
        first: &Bound<'_, PyAny>,
        second: &Bound<'_, PyAny>,
        reading: &str,
        limits: Limits,
    ) -> PyResult<Self> {
        let (reader, firsts, seconds): (Reader, _, _) =
            (parsed(reading)?, strings(first)?, strings(second)?);
        if firsts.len() != seconds.len() {
            let message =
                format!("there are {} words, but `also` has {}", firsts.len(), seconds.len());
            return Err(InputError::new_err(message));
        }
        run(first.py(), limits, |budget| {
            reader.read_word_pairs(firsts.into_iter().zip(seconds), budget)
        })
        .map(Self)
    }

    #[staticmethod]
    fn content(py: Python<'_>, file: &[u8], reading: &str, limits: Limits) -> PyResult<Self> {
        let reader: Reader = parsed(reading)?;
        run(py, limits, |budget| reader.read_file(file, budget)).map(Self)
    }

    /// A file that is read `beside` another may be a plain list, whatever the options say.
    #[staticmethod]
    fn file(
        py: Python<'_>,
        path: PathBuf,
        beside: bool,
        reading: &str,
        limits: Limits,
    ) -> PyResult<Self> {
        let (reader, name): (Reader, _) = (parsed(reading)?, path.to_string_lossy());
        let file = py.detach(|| File::open(&path));
        let file =
            file.map_err(|error| InputError::new_err(format!("cannot open `{name}`: {error}")))?;
        let read = if beside { Reader::read_beside } else { Reader::read_named };
        run(py, limits, |budget| read(&reader, &name, file, budget)).map(Self)
    }

    fn doubts(&self) -> Vec<String> {
        self.0
            .notes()
            .iter()
            .filter(|note| note.is_warning())
            .map(|note| note.worded(&Keywords))
            .collect()
    }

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
