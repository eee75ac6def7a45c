//! The automaton of Z*, in which each path from the centre back to it is one reading.

use crate::automaton::acceptor::Acceptor;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::table::MoveTable;

/// An automaton of Z with one more state, the centre. It moves as the start does, and each move that
/// ends a word may lead to it. It is never determinized.
pub(super) struct Flower {
    pub(super) table: MoveTable,
    pub(super) centre: StateId,
}

impl Flower {
    pub(super) fn of(z: &Acceptor) -> Self {
        let (mut table, centre) = (MoveTable::new(), StateId::new(z.len()));
        for state in z.states().chain([START]) {
            for moves in z.row(state).chunk_by(|a, b| a.label == b.label) {
                let inner = moves.iter().filter(|step| !z.row(step.target).is_empty());
                inner.for_each(|step| table.push(step.label, step.target));
                if moves.iter().any(|step| z.is_final(step.target)) {
                    table.push(moves[0].label, centre);
                }
            }
            table.end_row();
        }
        Self { table, centre }
    }
}

/// The states at which a word ends and a longer one goes on. Only here can two readings part.
pub(super) fn forks(dfa: &Dfa) -> impl Iterator<Item = StateId> + '_ {
    dfa.final_states().filter(|&state| !dfa.row(state).is_empty())
}
