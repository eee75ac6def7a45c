//! Sparse NFAs for a small language. People write `[ab]*aba[ab]*` and `a*b*c*` from an NFA, where
//! the DFA in either direction must spell out every way to fall back or to skip ahead.
//!
//! Each starts from the DFA with moves added that leave its language as it is. Moves are then
//! removed, one by one, wherever the language stays the same without them.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::eliminate::Graph;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::distances;
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::packed::{Bits, members};
use crate::automaton::table::Move;

fn bit(state: StateId) -> Bits {
    1 << state.0
}

/// One NFA from added moves on letters, and one from added ε-moves. None if the DFA is large, or
/// no state accepts all the words of another.
pub(super) fn sparse_nfas<'a>(dfa: &Dfa, alphabet: &'a Alphabet) -> Vec<Graph<'a>> {
    if dfa.len() > 16 || alphabet.len() > 12 {
        return Vec::new();
    }
    let below = inclusions(dfa);
    if below.iter().all(|states| states.count_ones() == 1) {
        return Vec::new();
    }
    let depth = distances(dfa, [START]);
    let mut guessing = Nfa::of(dfa, alphabet, |target| below[target]);
    guessing.prune(|(source, Move { label, target })| {
        let is_original = dfa.step(source, label) == Some(target);
        (depth[target] > depth[source], source == target, is_original, Reverse(source))
    });

    let mut skipping = Nfa::of(dfa, alphabet, bit);
    let empty = skipping.empty;
    dfa.states().for_each(|state| skipping.targets[state][empty] = below[state] ^ bit(state));
    skipping.prune(|(source, Move { label, target })| {
        (label == empty, source == target, below[target].count_ones())
    });
    vec![guessing.graph(alphabet), skipping.graph(alphabet)]
}

/// For each state, the states that accept only words that it accepts.
fn inclusions(dfa: &Dfa) -> Vec<Bits> {
    let mut below: Vec<Bits> = vec![dfa.states().map(bit).sum(); dfa.len()];
    loop {
        let follows = |small: StateId, large: StateId| {
            let stays_below = |step: &Move| {
                dfa.step(large, step.label).is_some_and(|next| below[next] & bit(step.target) != 0)
            };
            (dfa.is_final(large) || !dfa.is_final(small)) && dfa.row(small).iter().all(stays_below)
        };
        let kept = |large| members(below[large]).filter(move |&small| follows(small, large));
        let next: Vec<Bits> = dfa.states().map(|state| kept(state).map(bit).sum()).collect();
        if next == below {
            return below;
        }
        below = next;
    }
}

/// An NFA on the states of `dfa`, which accepts no word that `dfa` does not.
struct Nfa<'d> {
    dfa: &'d Dfa,
    /// By state and label.
    targets: Vec<Vec<Bits>>,
    /// The label after the last, which stands for ε.
    empty: Label,
}

impl<'d> Nfa<'d> {
    fn of(dfa: &'d Dfa, alphabet: &Alphabet, widened: impl Fn(StateId) -> Bits) -> Self {
        let mut targets = vec![vec![0; alphabet.len() + 1]; dfa.len()];
        dfa.edges().for_each(|(source, step)| targets[source][step.label] = widened(step.target));
        Self { dfa, targets, empty: Label::new(alphabet.len()) }
    }

    fn moves(&self) -> Vec<(StateId, Move)> {
        let mut moves = Vec::new();
        for source in self.dfa.states() {
            for (label, &targets) in (0..).map(Label).zip(&self.targets[source]) {
                moves.extend(members(targets).map(|target| (source, Move { label, target })));
            }
        }
        moves
    }

    /// Removes the moves that are not needed, the least by `worth` first.
    fn prune<K: Ord>(&mut self, worth: impl Fn((StateId, Move)) -> K) {
        let mut moves = self.moves();
        moves.sort_by_key(|&step| worth(step));
        for (source, Move { label, target }) in moves {
            self.targets[source][label] ^= bit(target);
            if !self.accepts_all() {
                self.targets[source][label] ^= bit(target);
            }
        }
    }

    fn after(&self, set: Bits, label: Label) -> Bits {
        members(set).fold(0, |next, state| next | self.targets[state][label])
    }

    fn closure(&self, set: Bits) -> Bits {
        let wider = set | self.after(set, self.empty);
        if wider == set { set } else { self.closure(wider) }
    }

    /// Whether it is seen, within a short search, to accept every word of the DFA.
    fn accepts_all(&self) -> bool {
        let mut pending = vec![(START, self.closure(bit(START)))];
        let mut seen = FxHashSet::from_iter(pending.clone());
        while let Some((state, set)) = pending.pop() {
            let is_lost = self.dfa.is_final(state) && !members(set).any(|s| self.dfa.is_final(s));
            if is_lost || set == 0 || seen.len() > 256 {
                return false;
            }
            for step in self.dfa.row(state) {
                let next = (step.target, self.closure(self.after(set, step.label)));
                pending.extend(seen.insert(next).then_some(next));
            }
        }
        true
    }

    fn graph<'a>(&self, alphabet: &'a Alphabet) -> Graph<'a> {
        let mut graph = Graph { moves: self.moves(), ..Graph::of(self.dfa, alphabet) };
        // A state that can skip to a final one need not be final itself.
        graph.finals.retain(|&state| {
            !members(self.closure(bit(state)) ^ bit(state)).any(|other| self.dfa.is_final(other))
        });
        graph
    }
}
