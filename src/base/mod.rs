//! What every layer uses: the budget, errors, verdicts, exact numbers, linear algebra, safe text and symbols.

pub(crate) mod advice;
pub(crate) mod budget;
pub(crate) mod case;
pub(crate) mod error;
pub(crate) mod iupac;
pub(crate) mod jagged;
pub(crate) mod latex;
pub(crate) mod linear;
pub(crate) mod number;
pub(crate) mod option;
pub(crate) mod random;
pub(crate) mod recurrence;
pub(crate) mod sat;
pub(crate) mod speller;
pub(crate) mod strings;
pub(crate) mod symbols;
pub(crate) mod text;
pub(crate) mod verdict;
