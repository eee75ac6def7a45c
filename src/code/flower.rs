//! The automaton of Z*, in which each path from the centre back to it is one reading.

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::table::MoveTable;

/// The DFA of Z with one more state, the centre. It moves as the start does, and each move that
/// ends a word may lead to it. It is never determinized.
pub(super) struct Flower {
    pub(super) table: MoveTable,
    pub(super) centre: StateId,
}

impl Flower {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let (mut table, centre) = (MoveTable::new(), StateId::new(dfa.len()));
        for state in dfa.states().chain([START]) {
            for step in dfa.row(state) {
                if !dfa.row(step.target).is_empty() {
                    table.push(step.label, step.target);
                }
                if dfa.is_final(step.target) {
                    table.push(step.label, centre);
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
