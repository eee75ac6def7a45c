//! Factorizations Z = XY, and the procedure that orders the ways to find them.

mod anchors;
mod balance;
mod classes;
mod cover;
pub(crate) mod cuts;
mod decompose;
mod divide;
mod fic;
mod fold;
mod guess;
mod listing;
mod more;
mod obstruction;
mod outcome;
mod overlap;
mod parity;
mod peel;
mod procedure;
mod ranks;
mod search;
mod state_sets;
pub(crate) mod tails;
mod uncut;

pub(crate) use self::balance::{Refutation, Term};
pub use self::divide::Obstacle;
pub(crate) use self::more::Others;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub use self::search::{Method, Search};
