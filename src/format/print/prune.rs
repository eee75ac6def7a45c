//! A sparse NFA for a small language. People write `[ab]*aba[ab]*` from an NFA, where the DFA in
//! either direction must spell out every way to fall back.

use rustc_hash::FxHashSet;

use super::eliminate::Graph;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::distances;
use crate::automaton::ids::{START, StateId, Symbol};
use crate::automaton::table::Move;

/// A set of states, one bit each.
type States = u32;

fn members(set: States) -> impl Iterator<Item = StateId> {
    (0..States::BITS).filter(move |bit| set >> bit & 1 == 1).map(StateId)
}

/// Adds every move that leaves the language as it is, then removes moves while it stays so, those
/// that lead back first. `None` if the DFA is large, or nothing can be added.
pub(super) fn sparse_nfa<'a>(dfa: &Dfa, alphabet: &'a Alphabet) -> Option<Graph<'a>> {
    if dfa.len() > 16 || alphabet.len() > 6 {
        return None;
    }
    let below = inclusions(dfa);
    let mut nfa = Nfa { dfa, targets: vec![vec![0; alphabet.len()]; dfa.len()] };
    for (source, step) in dfa.edges() {
        nfa.targets[source][step.symbol] = below[step.target];
    }
    let mut moves = nfa.moves();
    if moves.len() == dfa.move_count() {
        return None;
    }
    let depth = distances(dfa, [START]);
    moves.sort_by_key(|&(source, Move { target, symbol })| {
        let is_forward = depth[target] > depth[source];
        let is_original = dfa.step(source, symbol) == Some(target);
        (is_forward, source == target, is_original, std::cmp::Reverse(source))
    });
    for (source, Move { symbol, target }) in moves {
        nfa.targets[source][symbol] ^= 1 << target.0;
        if !nfa.accepts_all() {
            nfa.targets[source][symbol] ^= 1 << target.0;
        }
    }
    Some(Graph { moves: nfa.moves(), ..Graph::of(dfa, alphabet) })
}

/// For each state, the states that accept only words that it accepts.
fn inclusions(dfa: &Dfa) -> Vec<States> {
    let mut below: Vec<States> = vec![(1 << dfa.len()) - 1; dfa.len()];
    loop {
        let follows = |small: StateId, large: StateId| {
            let stays_below = |step: &Move| {
                dfa.step(large, step.symbol)
                    .is_some_and(|next| below[next] >> step.target.0 & 1 == 1)
            };
            (dfa.is_final(large) || !dfa.is_final(small)) && dfa.row(small).iter().all(stays_below)
        };
        let kept = |large| members(below[large]).filter(move |&small| follows(small, large));
        let next: Vec<States> = dfa.states().map(|s| kept(s).map(|s| 1 << s.0).sum()).collect();
        if next == below {
            return below;
        }
        below = next;
    }
}

/// An NFA on the states of `dfa`, which accepts no word that `dfa` does not.
struct Nfa<'d> {
    dfa: &'d Dfa,
    targets: Vec<Vec<States>>,
}

impl Nfa<'_> {
    fn moves(&self) -> Vec<(StateId, Move)> {
        let mut moves = Vec::new();
        for source in self.dfa.states() {
            for (symbol, &targets) in (0..).map(Symbol).zip(&self.targets[source]) {
                moves.extend(members(targets).map(|target| (source, Move { symbol, target })));
            }
        }
        moves
    }

    /// Whether it is seen, within a short search, to accept every word of the DFA.
    fn accepts_all(&self) -> bool {
        let mut pending = vec![(START, 1 << START.0)];
        let mut seen = FxHashSet::from_iter(pending.clone());
        while let Some((state, set)) = pending.pop() {
            let is_lost = self.dfa.is_final(state) && !members(set).any(|s| self.dfa.is_final(s));
            if is_lost || set == 0 || seen.len() > 256 {
                return false;
            }
            for step in self.dfa.row(state) {
                let next = members(set).fold(0, |next, s| next | self.targets[s][step.symbol]);
                pending.extend(seen.insert((step.target, next)).then_some((step.target, next)));
            }
        }
        true
    }
}
