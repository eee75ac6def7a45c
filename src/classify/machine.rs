//! The minimal DFA with its dead state, so that every letter moves every state.

use itertools::Itertools;

use crate::automaton::dfa::Dfa;
use crate::automaton::graph::{components, non_empty_path, path};
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::pairs::{PairSearch, StatePair};
use crate::automaton::table::{MoveTable, seek};
use crate::base::budget::{Budget, Limit, Stock};

pub(super) const TASK: &str = "classifying the language";

pub(super) type Pair = [StateId; 2];

pub(super) struct Machine {
    pub(super) table: MoveTable,
    pub(super) labels: Vec<Label>,
    finals: Vec<bool>,
    pub(super) dead: Option<StateId>,
    /// The strongly connected component of each state. No move leads to a higher number.
    pub(super) component: Vec<u32>,
}

impl Machine {
    /// Only the `labels` are read. The others must change no state.
    pub(super) fn of(dfa: &Dfa, labels: Vec<Label>, budget: &Budget) -> Result<Self, Limit> {
        budget.meter(TASK).hold(Stock::Moves, (dfa.len() + 1).saturating_mul(labels.len()))?;
        let is_empty = dfa.final_states().next().is_none();
        let is_partial =
            dfa.states().any(|state| labels.iter().any(|&label| dfa.step(state, label).is_none()));
        let dead = if is_empty { Some(START) } else { is_partial.then(|| StateId::new(dfa.len())) };
        let (mut table, mut finals) = (MoveTable::new(), Vec::new());
        for state in dfa.states().chain(dead).dedup() {
            let is_live = Some(state) != dead;
            for &label in &labels {
                table.push(
                    label,
                    is_live.then(|| dfa.step(state, label)).flatten().or(dead).unwrap_or(state),
                );
            }
            table.end_row();
            finals.push(is_live && dfa.is_final(state));
        }
        Ok(Self { component: components(table.len(), table.arcs()), table, labels, finals, dead })
    }

    pub(super) fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    pub(super) fn step(&self, state: StateId, label: Label) -> StateId {
        let row = self.table.row(state);
        row.get(seek(row, label))
            .filter(|step| step.label == label)
            .map_or(state, |step| step.target)
    }

    pub(super) fn run(&self, state: StateId, word: &[Label]) -> StateId {
        word.iter().fold(state, |state, &label| self.step(state, label))
    }

    pub(super) fn are_linked(&self, one: StateId, other: StateId) -> bool {
        self.component[one] == self.component[other]
    }

    pub(super) fn is_on_cycle(&self, state: StateId) -> bool {
        self.table.row(state).iter().any(|step| self.are_linked(state, step.target))
    }

    /// A shortest word between two states, where one is known to exist.
    pub(super) fn path(&self, from: StateId, to: StateId) -> Word {
        path(&self.table, from, |state| state == to).unwrap_or_default()
    }

    pub(super) fn cycle(&self, state: StateId) -> Word {
        non_empty_path(&self.table, state, |other| other == state).unwrap_or_default()
    }

    pub(super) fn moves(&self, [left, right]: Pair) -> impl Iterator<Item = (Label, Pair)> + '_ {
        self.table
            .row(left)
            .iter()
            .zip(self.table.row(right))
            .map(|(one, other)| (one.label, [one.target, other.target]))
    }

    /// A shortest word that leads one of the `seeds` to a `goal`, through pairs that are `allowed`.
    pub(super) fn search(
        &self,
        seeds: impl IntoIterator<Item = Pair>,
        allowed: impl Fn(Pair) -> bool,
        goal: impl Fn(Pair) -> bool,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let rule = |pair: StatePair, moves: &mut Vec<_>| {
            let onward = self.moves([pair.left, pair.right]).filter(|&(_, next)| allowed(next));
            moves.extend(
                onward.map(|(label, [left, right])| (label, StatePair::new(left, right, 0))),
            );
        };
        let seeds = seeds.into_iter().map(|[left, right]| StatePair::new(left, right, 0));
        let trail = PairSearch::new(self.table.len(), 1, budget.meter(TASK), rule)
            .find(seeds, |pair| goal([pair.left, pair.right]))?;
        Ok(trail.map(|trail| trail.labels()))
    }
}
