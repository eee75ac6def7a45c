//! Remedies: pruning a list to a code, and extending a code to a maximal one.

mod conflicts;
mod dangling;
mod extend;
mod keeper;
mod prune;
mod solver;
mod witnesses;

pub(crate) use self::conflicts::{Conflict, Goal};
pub(crate) use self::extend::extend;
pub(crate) use self::prune::{Pruned, prune};
pub(crate) use self::witnesses::witnesses;
use crate::automaton::ids::id_type;

id_type! {
    /// A word of a list without repeats, by its place there.
    WordId
}
