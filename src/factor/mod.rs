//! Factorizations Z = XY, and the procedure that orders the ways to find them.

mod classes;
pub(crate) mod cuts;
mod decompose;
mod divide;
mod fic;
mod guess;
mod listing;
mod obstruction;
mod outcome;
mod peel;
mod procedure;
mod ranks;
mod state_sets;
mod uncut;

pub use self::divide::Obstacle;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub use self::procedure::{Method, Search};
