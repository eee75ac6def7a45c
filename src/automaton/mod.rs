//! Automata over letter groups, and the constructions that every later layer shares.

pub(crate) mod acceptor;
pub(crate) mod acyclic;
pub(crate) mod alphabet;
mod dense;
pub(crate) mod dfa;
pub(crate) mod endings;
pub(crate) mod graph;
pub(crate) mod growth;
pub(crate) mod guarded;
pub(crate) mod ids;
pub(crate) mod inclusion;
pub(crate) mod letters;
pub(crate) mod minimize;
pub(crate) mod nfa;
pub(crate) mod packed;
pub(crate) mod pairs;
pub(crate) mod paths;
pub(crate) mod product;
mod register;
pub(crate) mod reverse;
pub(crate) mod seen;
pub(crate) mod speller;
pub(crate) mod subsets;
pub(crate) mod table;
pub(crate) mod tree;
pub(crate) mod venn;
pub(crate) mod weigh;
