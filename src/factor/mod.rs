//! Factoring a code Z as an unambiguous product XY.
//!
//! A code that has such a [`Factorization`] is *alt-induced*. The factorization is *strong* if X is
//! a prefix code and Y a suffix code.
//!
//! [`Code::factor`](crate::code::Code::factor) takes a [`Search`], which says what to look for, and
//! gives a [`Factoring`]. That holds the verdicts, their [`Cause`], the factorizations that were
//! found, and the [`Coverage`] of that list.
//!
//! If one factor is known, [`Language::divide_right`](crate::Language::divide_right) and
//! [`Language::divide_left`](crate::Language::divide_left) give the other or an [`Obstacle`].
//! [`Language::decompose`](crate::Language::decompose) looks for a product that may be ambiguous.
//!
//! ```
//! use altre::Budget;
//! use altre::code::Code;
//! use altre::factor::{Coverage, Search};
//!
//! let budget = Budget::new();
//! let code = Code::new("{ac, ad, bc, bd}".parse()?, &budget)?.yes().unwrap();
//! let found = code.factor(&Search::new(), &budget)?;
//! assert!(found.strong()?);
//! assert_eq!(found.coverage(), Coverage::Complete);
//!
//! let pair = &found.factorizations()[0];
//! assert_eq!(Vec::from_iter(pair.x().words()), ["a", "b"]);
//! assert_eq!(Vec::from_iter(pair.y().words()), ["c", "d"]);
//! # Ok::<(), altre::Error>(())
//! ```

pub(crate) mod cases;
mod clauses;
pub(crate) mod cut;
mod decide;
mod division;
mod explain;
mod fic;
mod lister;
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
mod sample;
mod search;
mod tails;
mod uncut;

pub use self::division::Obstacle;
pub use self::more::Others;
pub use self::outcome::{Coverage, Factoring, Factorization, Stage};
pub use self::overlap::balance::Refutation;
pub(crate) use self::overlap::balance::Term;
pub use self::primes::Primes;
pub use self::product::AmbiguousProduct;
pub use self::reason::{Cause, Side};
pub use self::search::{Method, Search};

/// The optional searches that take no turns. Without one, a result may come later or stay undecided,
/// but is never wrong. Each asks [`is_on`](crate::base::budget::turns::is_on), so that it can be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shortcut {
    GcdTest,
    /// Deciding a finite code by peeling all its words.
    Peeling,
    /// Trying the largest set of states before the search over all sets.
    LargestStateSet,
    /// Listing the factorizations of a finite code from its overlaps.
    ListingByOverlaps,
    /// Proving a list complete by clauses.
    ListingByClauses,
}
