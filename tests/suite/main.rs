//! All tests, by topic. They use the public API alone, and judge it by the twins in `support`.

mod balance;
mod cases;
#[cfg(feature = "cli")]
mod cli;
mod cliffs;
mod codes;
mod decoding;
mod direct;
mod distances;
mod doubts;
mod expressions;
mod factoring;
mod fallbacks;
mod forms;
mod infinite;
mod languages;
mod limits;
mod lists;
mod machines;
mod monoids;
mod mutation;
mod paper;
mod patterns;
mod pictures;
mod printing;
mod remedies;
mod reports;
mod sentences;
mod sheets;
mod stopping;
mod support;
mod symbols;
mod theorems;
mod typed;
mod unicode;
mod workbooks;
