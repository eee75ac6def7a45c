//! Factorizations Z = XY, and the procedure that orders the ways to find them.

mod classes;
mod cover;
pub(crate) mod cuts;
mod decompose;
mod divide;
mod fic;
mod fold;
mod guess;
mod listing;
mod obstruction;
mod outcome;
mod parity;
mod peel;
mod procedure;
mod ranks;
mod search;
mod state_sets;
mod uncut;

pub use self::divide::Obstacle;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub use self::search::{Method, Search};
