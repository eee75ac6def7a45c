//! Remedies: pruning a list to a code, and extending a code to a maximal one.

mod conflicts;
mod dangling;
mod extend;
mod flow;
mod hull;
mod keeper;
mod pruner;
mod pruning;
mod quick;
mod search;
mod sheet;
mod solver;
mod witnesses;

pub use self::extend::Extension;
pub use self::pruner::Pruner;
pub use self::pruning::{Conflict, Pruning, Removal};
use crate::automaton::ids::id_type;

id_type! {
    /// A word of a list without repeats, by its place there.
    WordId
}
