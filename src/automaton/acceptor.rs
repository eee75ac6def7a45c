//! Automata with one start and no ε-moves, deterministic or not.

use std::ops::Deref;

use super::graph::{FAR, distances, topological_order};
use super::ids::{Label, START, StateId};
use super::table::{Move, MoveTable, targets};

/// An automaton whose start is state 0. A state may have several moves on one label.
///
/// The searches over pairs of states need no more than this, so they serve DFAs and NFAs alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Acceptor {
    table: MoveTable,
    finals: Vec<bool>,
}

impl Deref for Acceptor {
    type Target = MoveTable;

    fn deref(&self) -> &MoveTable {
        &self.table
    }
}

impl Acceptor {
    pub(crate) fn new(table: MoveTable, finals: Vec<bool>) -> Self {
        debug_assert_eq!(table.len(), finals.len());
        Self { table, finals }
    }

    /// The same automaton with each label replaced by the given ones.
    pub(crate) fn relabelled(&self, images: &[Vec<Label>]) -> Self {
        let edges = self.edges().flat_map(|(source, step)| {
            images[step.label].iter().map(move |&label| (source, Move { label, ..step }))
        });
        Self::new(MoveTable::from_edges(self.len(), edges), self.finals.clone())
    }

    /// The number of moves that [`relabelled`](Self::relabelled) would give.
    pub(crate) fn moves_after_relabelling(&self, images: &[Vec<Label>]) -> usize {
        self.moves().iter().map(|step| images[step.label].len()).fold(0, usize::saturating_add)
    }

    #[inline]
    pub(crate) fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    pub(crate) fn final_states(&self) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.states().filter(|&state| self.is_final(state))
    }

    /// The sorted states that a label leads to from some states.
    pub(crate) fn after(&self, states: &[StateId], label: Label) -> Vec<StateId> {
        let mut next =
            Vec::from_iter(states.iter().flat_map(|&state| targets(self.row(state), label)));
        next.sort_unstable();
        next.dedup();
        next
    }

    pub(crate) fn is_nondeterministic(&self) -> bool {
        self.states()
            .any(|state| self.row(state).windows(2).any(|two| two[0].label == two[1].label))
    }

    pub(crate) fn accepts(&self, word: &[Label]) -> bool {
        let ends = word.iter().fold(vec![START], |states, &label| self.after(&states, label));
        ends.into_iter().any(|state| self.is_final(state))
    }

    /// For each state, the length of the shortest word it accepts, or [`FAR`].
    pub(crate) fn shortest_lengths(&self) -> Vec<u32> {
        distances(&self.reversed(), self.final_states())
    }

    /// For each state of a trim automaton, the lengths of the shortest and the longest word it accepts,
    /// or [`FAR`].
    pub(crate) fn length_bounds(&self) -> (Vec<u32>, Vec<u32>) {
        let (mut shortest, mut longest) = (vec![FAR; self.len()], vec![FAR; self.len()]);
        let mut order = topological_order(self);
        order.reverse();
        if order.len() < self.len() {
            // Sorting the reversed moves leaves out exactly the states that can reach a cycle.
            let incoming = self.reversed();
            (shortest, order) =
                (distances(&incoming, self.final_states()), topological_order(&incoming));
        }
        for state in order {
            let (mut least, mut most) = (if self.is_final(state) { 0 } else { FAR }, 0);
            for step in self.row(state) {
                least = least.min(shortest[step.target] + 1);
                most = most.max(longest[step.target] + 1);
            }
            (shortest[state], longest[state]) = (least, most);
        }
        (shortest, longest)
    }
}
