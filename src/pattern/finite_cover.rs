//! Whether many rivals cover a pattern that has finitely many words, such as an opcode.
//!
//! A depth-first search reads the words of the pattern in all rivals at once, on their [`Overlay`]. Two
//! prefixes that leave the pattern and all rivals in the same states are followed only once. The search
//! ends at the first word that no rival has. If there is none, it has seen each set of rivals that match
//! some word, and a cover is a choice of rivals that has one from each set. Cost: at most the number of
//! prefixes of the pattern's words, times the states of the overlay.

use std::cmp::Reverse;

use super::RuleId;
use super::overlay::{MASK_CELLS, Mask, Occupied, Overlay};
use super::rivals::TASK;
use crate::automaton::acceptor::Acceptor;
use crate::automaton::ids::{START, StateId};
use crate::automaton::subsets::Interner;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::jagged::Jagged;

/// The nodes of the search. Each is a state of the pattern, and the states that its rivals are in.
struct Nodes {
    seen: Interner,
    stack: Vec<u32>,
    key: Vec<u32>,
}

impl Nodes {
    fn push_if_new(&mut self, state: StateId, rivals: &[Occupied]) {
        self.key.clear();
        self.key.push(state.0);
        for (other, mask) in rivals {
            self.key.push(other.0);
            self.key.extend_from_slice(&mask.0);
        }
        let known = self.seen.len();
        let number = self.seen.intern(&self.key);
        if self.seen.len() > known {
            self.stack.push(number);
        }
    }

    /// Gives the state of the pattern, and sets `rivals` to the rest of the node.
    fn pop(&mut self, rivals: &mut Vec<Occupied>) -> Option<StateId> {
        let key = self.seen.get(self.stack.pop()? as usize);
        let occupied =
            |cells: &[u32]| (StateId(cells[0]), Mask(std::array::from_fn(|at| cells[1 + at])));
        rivals.clear();
        rivals.extend(key[1..].chunks_exact(1 + MASK_CELLS).map(occupied));
        Some(StateId(key[0]))
    }
}

/// The places of some `rivals` that cover the trim `pattern`, none of which can be spared, if there are any.
pub(super) fn finite_cover(
    pattern: &Acceptor,
    rivals: &[RuleId],
    overlay: &Overlay,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Limit> {
    let mut meter = budget.meter(TASK);
    let mut nodes = Nodes { seen: Interner::new(), stack: Vec::new(), key: Vec::new() };
    nodes.push_if_new(START, &overlay.start_of(rivals));
    let mut sets: Jagged<RuleId> = Jagged::default();
    let mut here = Vec::new();
    let mut next = Vec::new();
    while let Some(state) = nodes.pop(&mut here) {
        if pattern.is_final(state) {
            let matching = overlay.accepting(&here);
            if matching.is_empty() {
                return Ok(None);
            }
            meter.tick(4 + 2 * matching.len())?;
            sets.push_row(matching);
        }
        for step in pattern.row(state) {
            meter.tick(8 + overlay.after(&here, step.label, &mut next))?;
            if next.is_empty() {
                return Ok(None);
            }
            nodes.push_if_new(step.target, &next);
            meter.hold(Stock::Cells, nodes.seen.cell_count() + 2 * sets.items().len())?;
        }
    }
    Ok(Some(one_from_each(&sets)))
}

/// The places of some rules, in order, such that each set has one of them and none can be spared.
/// Rules that are in many sets are preferred.
fn one_from_each(sets: &Jagged<RuleId>) -> Vec<usize> {
    let rules = sets.items().iter().max().map_or(0, |last| last.index() + 1);
    let numbered = sets.iter().enumerate();
    let members = numbered.flat_map(|(number, set)| set.iter().map(move |it| (it.index(), number)));
    let sets_of: Jagged<usize> = Jagged::grouped(rules, members);

    let mut chosen = Vec::new();
    let mut chosen_in = vec![0u32; sets.len()];
    for (number, set) in sets.iter().enumerate() {
        let places = set.iter().map(|rule| rule.index());
        if chosen_in[number] == 0
            && let Some(best) = places.min_by_key(|&place| Reverse(sets_of[place].len()))
        {
            chosen.push(best);
            sets_of[best].iter().for_each(|&set| chosen_in[set] += 1);
        }
    }
    chosen.retain(|&place| {
        let is_needed = sets_of[place].iter().any(|&set| chosen_in[set] == 1);
        if !is_needed {
            sets_of[place].iter().for_each(|&set| chosen_in[set] -= 1);
        }
        is_needed
    });
    chosen.sort_unstable();
    chosen
}
