//! Factorizations Z = XY, and the procedure that orders the ways to find them.

pub(crate) mod cut;
mod division;
mod fic;
mod listing;
mod more;
mod obstruction;
mod outcome;
mod overlap;
mod peeling;
mod procedure;
mod product;
mod search;
mod uncut;

pub use self::division::Obstacle;
pub(crate) use self::more::Others;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub(crate) use self::overlap::balance::{Refutation, Term};
pub use self::search::{Method, Search};
