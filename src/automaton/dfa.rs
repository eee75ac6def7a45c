//! Partial deterministic automata, and the walks that need nothing else.

use std::ops::Deref;

use super::acceptor::Acceptor;
use super::graph::{non_empty_path, path};
use super::ids::{Label, START, StateId, Word};
use super::table::{Move, MoveTable, seek};

/// A DFA whose start is state 0. A missing move leads to the dead state, which is not stored.
///
/// The empty language keeps a start with no move, so there is always a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfa(Acceptor);

impl Deref for Dfa {
    type Target = Acceptor;

    fn deref(&self) -> &Acceptor {
        &self.0
    }
}

impl Dfa {
    pub(crate) fn new(table: MoveTable, finals: Vec<bool>) -> Self {
        Self(Acceptor::new(table, finals))
    }

    /// The part of an automaton that `start` reaches, numbered breadth-first.
    ///
    /// `row` gives the moves of a state in the order of their labels. State ids are below `bound`.
    pub(crate) fn reachable<R: IntoIterator<Item = Move>>(
        start: StateId,
        bound: usize,
        row: impl Fn(StateId) -> R,
        is_final: impl Fn(StateId) -> bool,
    ) -> Self {
        const UNSEEN: StateId = StateId(u32::MAX);
        let (mut number, mut order) = (vec![UNSEEN; bound], vec![start]);
        number[start] = START;
        let mut table = MoveTable::new();
        while let Some(&state) = order.get(table.len()) {
            for Move { label, target } in row(state) {
                if number[target] == UNSEEN {
                    number[target] = StateId::new(order.len());
                    order.push(target);
                }
                table.push(label, number[target]);
            }
            table.end_row();
        }
        Self::new(table, order.into_iter().map(is_final).collect())
    }

    /// The same moves with another start and other final states.
    pub(crate) fn rerooted(&self, start: StateId, is_final: impl Fn(StateId) -> bool) -> Self {
        Self::reachable(start, self.len(), |state| self.row(state).iter().copied(), is_final)
    }

    /// The words accepted from `state`.
    pub(crate) fn residual(&self, state: StateId) -> Self {
        self.rerooted(state, |state| self.is_final(state))
    }

    /// The same automaton with each label replaced by the given ones.
    pub(crate) fn relabelled(&self, images: &[Vec<Label>]) -> Self {
        Self(self.0.relabelled(images))
    }

    #[inline]
    pub(crate) fn step(&self, state: StateId, label: Label) -> Option<StateId> {
        let row = self.row(state);
        row.get(seek(row, label)).filter(|step| step.label == label).map(|step| step.target)
    }

    pub(crate) fn run(&self, state: StateId, word: &[Label]) -> Option<StateId> {
        word.iter().try_fold(state, |state, &label| self.step(state, label))
    }

    pub(crate) fn accepts_from(&self, state: StateId, word: &[Label]) -> bool {
        self.run(state, word).is_some_and(|end| self.is_final(end))
    }

    /// The shortlex-least word accepted from `state`.
    pub(crate) fn least_word(&self, state: StateId) -> Option<Word> {
        path(self, state, |state| self.is_final(state))
    }

    /// The shortlex-least word that reaches `state`. Empty if none does.
    pub(crate) fn word_to(&self, state: StateId) -> Word {
        path(self, START, |other| other == state).unwrap_or_default()
    }

    /// The shortlex-least non-empty word accepted from `state`.
    pub(crate) fn least_extension(&self, state: StateId) -> Option<Word> {
        non_empty_path(self, state, |state| self.is_final(state))
    }
}
