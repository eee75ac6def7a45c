//! The theory of codes on regular languages, with evidence for every verdict.

mod automaton;
mod budget;
mod code;
mod error;
mod factor;
mod format;
mod language;
mod monoid;
mod number;
mod text;
mod verdict;

pub use crate::automaton::letters::Letters;
pub use crate::budget::{Budget, Limit, Resource};
pub use crate::code::{
    Ambiguity, Checker, Code, Decoder, Delay, Embedding, Pair, Property, Readings, Witness,
};
pub use crate::error::{Error, Hint, InputError};
pub use crate::factor::{Coverage, Factoring, Factorization, Method, Obstacle, Search, Stage};
pub use crate::format::{Column, Format, Input, Note, Picture, Reader, Syntax};
pub use crate::language::{Automaton, Comparison, Language};
pub use crate::monoid::{Class, Green, Monoid, Periodic, Relation};
pub use crate::number::{Count, Fraction};
pub use crate::text::escape;
pub use crate::verdict::Verdict;
