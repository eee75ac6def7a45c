//! Which patterns of a list share a word, found without a search for each pair.
//!
//! There are two methods. The [`merged`] automaton is linear where the patterns soon differ, as keywords
//! and routes do, but visits most pairs where they have wildcards early on. The [`overlaid`] search is
//! always quadratic, but takes 256 pairs at a time, whatever the wildcards.

mod merged;
mod overlaid;

use super::RuleId;
use super::overlay::BLOCK;
use crate::automaton::acceptor::Acceptor;
use crate::base::budget::{Budget, Limit, attempt};

const TASK: &str = "comparing the patterns";

/// A shorter list leaves most bits of an overlay unused.
const LEAST_TO_OVERLAY: usize = BLOCK / 2;

/// Up to this length of a list, the overlaid search costs about as much as merging the automata does.
const MOST_WITHOUT_MERGING: usize = 16 * BLOCK;

/// Pairs of patterns, each list in order.
#[derive(Default)]
pub(super) struct Meetings {
    /// Those that share a word. The earlier pattern comes first.
    pub(super) overlaps: Vec<[RuleId; 2]>,
    /// Those in which a word of the first begins a longer word of the second.
    pub(super) prefixes: Vec<[RuleId; 2]>,
}

/// The patterns must be trim, and over one alphabet. Those that are `None` are in no pair. Each method
/// that is tried is a search of its own.
pub(super) fn meetings(
    patterns: &[Option<&Acceptor>],
    wants_prefixes: bool,
    budget: &Budget,
) -> Result<Meetings, Limit> {
    let for_search = budget.for_search();
    if patterns.len() < LEAST_TO_OVERLAY {
        return merged::meetings(patterns, wants_prefixes, &for_search);
    }
    if patterns.len() > MOST_WITHOUT_MERGING {
        let for_merging = for_search.allowing(steps_for_merging(patterns));
        if let Some(met) = attempt(merged::meetings(patterns, wants_prefixes, &for_merging))? {
            return Ok(met);
        }
    }
    overlaid::meetings(patterns, wants_prefixes, &budget.for_search())
}

/// Some passes over the automata, and about as many steps as the overlaid search would take.
fn steps_for_merging(patterns: &[Option<&Acceptor>]) -> u64 {
    let moves: u64 = patterns.iter().flatten().map(|pattern| pattern.move_count() as u64).sum();
    let count = patterns.len() as u64;
    64 * moves + count * count / 2
}
