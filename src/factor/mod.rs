//! Factorizations Z = XY, and the procedure that orders the ways to find them.

mod clauses;
pub(crate) mod cut;
mod division;
mod fic;
mod listing;
mod more;
mod obstruction;
mod outcome;
mod overlap;
mod peeling;
mod primes;
mod procedure;
mod product;
mod reason;
mod search;
mod uncut;

pub use self::division::Obstacle;
pub use self::more::Others;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub use self::overlap::balance::Refutation;
pub(crate) use self::overlap::balance::Term;
pub use self::primes::Primes;
pub use self::product::AmbiguousProduct;
pub use self::reason::{Reason, Side};
pub use self::search::{Method, Search};
