//! The subset construction for a small NFA, with each subset in one machine word.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::dfa::Dfa;
use super::ids::{Label, StateId};
use super::table::MoveTable;
use crate::base::budget::{Limit, Meter, Stock};

/// A set of states, one bit each.
pub(crate) type Bits = u64;

/// The numbers of the bits that are set, from the lowest.
#[inline]
pub(crate) fn members(set: Bits) -> impl Iterator<Item = StateId> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| StateId(rest.trailing_zeros()))
}

/// An NFA without ε-moves.
pub(super) struct PackedNfa {
    pub(super) start: Bits,
    pub(super) finals: Bits,
    /// By label and state.
    pub(super) targets: Vec<[Bits; Self::MAX_STATES]>,
}

impl PackedNfa {
    pub(super) const MAX_STATES: usize = Bits::BITS as usize;
    /// Each subset tries every label.
    pub(super) const MAX_LABELS: usize = 16;

    /// Whether each state that is reached accepts some word, and no two accept the same. Different
    /// subsets then accept different languages, as in Brzozowski's method.
    pub(super) fn has_disjoint_states(&self) -> bool {
        // For each state, those with which it is known to share a word.
        let mut sharers: [Bits; Self::MAX_STATES] =
            std::array::from_fn(|state| self.finals * (self.finals >> state & 1));
        loop {
            let known = sharers;
            for (targets, state) in self.targets.iter().cartesian_product(0..Self::MAX_STATES) {
                let onward =
                    members(targets[state]).fold(0, |all, target| all | sharers[target.index()]);
                sharers[state] |= targets
                    .iter()
                    .positions(|others| others & onward != 0)
                    .map(|other| 1 << other)
                    .sum::<Bits>();
            }
            if sharers == known {
                let reached =
                    self.targets.iter().flatten().fold(self.start, |all, targets| all | targets);
                return members(reached).all(|state| sharers[state.index()] == 1 << state.0);
            }
        }
    }

    pub(super) fn determinize(&self, mut meter: Meter<'_>) -> Result<Dfa, Limit> {
        let (mut subsets, mut table) = (vec![self.start], MoveTable::new());
        let mut numbers = FxHashMap::from_iter([(self.start, StateId(0))]);
        while let Some(&subset) = subsets.get(table.len()) {
            for (label, targets) in (0..).map(Label).zip(&self.targets) {
                let next = members(subset).fold(0, |next, state| next | targets[state.index()]);
                if next != 0 {
                    let number = numbers.entry(next).or_insert_with(|| {
                        subsets.push(next);
                        StateId::new(subsets.len() - 1)
                    });
                    table.push(label, *number);
                }
            }
            table.end_row();
            meter.tick(8 * self.targets.len())?;
            meter.hold(Stock::States, subsets.len())?;
            meter.hold(Stock::Moves, table.move_count())?;
        }
        Ok(Dfa::new(table, subsets.into_iter().map(|subset| subset & self.finals != 0).collect()))
    }
}
