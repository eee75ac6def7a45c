//! The minimal DFA and the syntactic monoid. States and classes go by their numbers.

use std::sync::OnceLock;

use altre::{Class, Green, MinimalDfa, Relation, State};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::language::Input;
use crate::work::{InputError, Limits, run};

#[pyclass(frozen, module = "altre._native")]
pub(crate) struct Dfa(MinimalDfa);

impl Dfa {
    fn state(&self, index: usize) -> PyResult<State> {
        self.0
            .state(index)
            .ok_or_else(|| PyIndexError::new_err(format!("there is no state {index}")))
    }
}

#[pymethods]
impl Dfa {
    #[new]
    fn new(py: Python<'_>, input: &Input) -> Self {
        Self(py.detach(|| input.language().minimal_dfa()))
    }

    fn size(&self) -> usize {
        self.0.states().len()
    }

    fn finals(&self) -> Vec<usize> {
        self.0.finals().map(State::index).collect()
    }

    fn run(&self, state: usize, word: &str) -> PyResult<Option<usize>> {
        Ok(self.0.run(self.state(state)?, word).map(State::index))
    }

    /// The letters and the target of each transition from a state.
    fn transitions_from(&self, state: usize) -> PyResult<Vec<(Vec<String>, usize)>> {
        let transitions = self.0.transitions_from(self.state(state)?);
        Ok(transitions
            .map(|it| (it.symbols().into_iter().map(Into::into).collect(), it.target().index()))
            .collect())
    }
}

#[pyclass(frozen, module = "altre._native")]
pub(crate) struct Monoid {
    monoid: altre::Monoid,
    green: OnceLock<Green>,
    limits: Limits,
}

impl Monoid {
    fn class(&self, index: usize) -> PyResult<Class<'_>> {
        self.monoid
            .get(index)
            .ok_or_else(|| PyIndexError::new_err(format!("there is no class {index}")))
    }
}

#[pymethods]
impl Monoid {
    #[new]
    fn new(py: Python<'_>, input: &Input, limits: Limits) -> PyResult<Self> {
        let monoid = run(py, limits, |budget| Ok(altre::Monoid::new(input.language(), budget)?))?;
        Ok(Self { monoid, green: OnceLock::new(), limits })
    }

    fn size(&self) -> usize {
        self.monoid.size()
    }

    fn class_of(&self, word: &str) -> Option<usize> {
        self.monoid.class_of(word).map(|class| class.index())
    }

    fn word(&self, class: usize) -> PyResult<String> {
        Ok(self.class(class)?.word())
    }

    fn action(&self, class: usize) -> PyResult<Vec<Option<usize>>> {
        Ok(self.class(class)?.action())
    }

    fn is_accepted(&self, class: usize) -> PyResult<bool> {
        Ok(self.class(class)?.is_accepted())
    }

    fn product(&self, left: usize, right: usize) -> PyResult<Option<usize>> {
        Ok(self.class(left)?.product(self.class(right)?).map(|class| class.index()))
    }

    fn language(&self, py: Python<'_>, class: usize) -> PyResult<Input> {
        let class = self.class(class)?;
        run(py, self.limits, |budget| Ok(Input(class.language(budget)?.into())))
    }

    /// For each element, the number of its class under one of Green's relations.
    fn green(&self, py: Python<'_>, relation: &str) -> PyResult<Vec<usize>> {
        let relation = match relation {
            "R" => Relation::R,
            "L" => Relation::L,
            "H" => Relation::H,
            "J" | "D" => Relation::J,
            _ => return Err(InputError::new_err("Green's relations are R, L, H, J and D")),
        };
        let green = match self.green.get() {
            Some(green) => green,
            None => {
                let green = run(py, self.limits, |budget| Ok(self.monoid.green(budget)?))?;
                self.green.get_or_init(|| green)
            }
        };
        Ok(self.monoid.classes().filter_map(|class| green.class_number(relation, class)).collect())
    }
}
