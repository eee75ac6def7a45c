//! Compares the residuals of two states of a DFA: the sets of words that they accept.
//!
//! Each question is a depth-first search over pairs of states, which stops at the first word that
//! settles it. The search keeps track of strongly connected components (Gabow, 2000), so that it knows
//! the answer for every pair that it has visited, and no later question visits that pair again. Cost of
//! all questions together: the moves of the pairs that they reach, and so at most quadratic.

use rustc_hash::FxHashMap;

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::StateId;
use crate::base::budget::{Limit, Meter, Stock};

/// The word that is looked for, given a left and a right state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sought {
    /// One that both accept.
    Common,
    /// One that the left accepts and the right does not.
    LeftOnly,
}

#[derive(Clone, Copy)]
enum Mark {
    /// Whether the pair has such a word.
    Known(bool),
    /// The place of the pair among those whose component is still being searched.
    Open(u32),
}

pub(super) struct Residuals<'a> {
    dfa: &'a Dfa,
    sought: Sought,
    /// For each state, the length of the shortest word that it accepts.
    shortest: Vec<u32>,
    longest: Vec<u32>,
    marks: FxHashMap<(StateId, StateId), Mark>,
    meter: Meter<'a>,
}

impl<'a> Residuals<'a> {
    /// Every state of `dfa` must accept some word.
    pub(super) fn new(dfa: &'a Dfa, sought: Sought, meter: Meter<'a>) -> Self {
        let (shortest, longest) = dfa.length_bounds();
        Self { dfa, sought, shortest, longest, marks: FxHashMap::default(), meter }
    }

    /// Whether the word that is sought exists for these two states. Ask nothing more after an error.
    pub(super) fn has_word(&mut self, left: StateId, right: StateId) -> Result<bool, Limit> {
        // The pairs of the unfinished components, and the place at which each component begins.
        let mut open: Vec<(StateId, StateId)> = Vec::new();
        let mut components: Vec<usize> = Vec::new();
        // For each pair on the current path, its place in `open` and how many of its moves were taken.
        let mut path: Vec<(usize, usize)> = Vec::new();
        let mut next = Some((left, right));
        loop {
            self.meter.tick(8)?;
            if let Some(pair) = next.take() {
                let mark = self.marks.get(&pair).copied();
                match mark.or_else(|| self.at_a_glance(pair.0, pair.1).map(Mark::Known)) {
                    Some(Mark::Known(true)) => {
                        // Every open pair leads to this one.
                        self.marks.extend(open.iter().map(|&pair| (pair, Mark::Known(true))));
                        return Ok(true);
                    }
                    Some(Mark::Known(false)) => {}
                    Some(Mark::Open(place)) => {
                        let kept = components.partition_point(|&first| first <= place as usize);
                        components.truncate(kept);
                    }
                    None => {
                        self.marks.insert(pair, Mark::Open(open.len() as u32));
                        self.meter.hold(Stock::Pairs, self.marks.len().saturating_mul(4))?;
                        components.push(open.len());
                        path.push((open.len(), 0));
                        open.push(pair);
                    }
                }
            }
            let Some((place, taken)) = path.pop() else { return Ok(false) };
            let (left, right) = open[place];
            if let Some(step) = self.dfa.row(left).get(taken) {
                path.push((place, taken + 1));
                next = self.dfa.step(right, step.label).map(|target| (step.target, target));
            } else if components.last() == Some(&place) {
                components.pop();
                self.marks.extend(open.drain(place..).map(|pair| (pair, Mark::Known(false))));
            }
        }
    }

    /// The answer, if the lengths of the words or the first letters give it.
    fn at_a_glance(&self, left: StateId, right: StateId) -> Option<bool> {
        let Self { dfa, shortest, longest, .. } = self;
        if left == right {
            return Some(self.sought == Sought::Common);
        }
        match self.sought {
            Sought::Common if dfa.is_final(left) && dfa.is_final(right) => Some(true),
            Sought::Common => {
                let are_apart = longest[left] < shortest[right] || longest[right] < shortest[left];
                are_apart.then_some(false)
            }
            Sought::LeftOnly => (shortest[left] < shortest[right]
                || longest[left] > longest[right]
                || dfa.row(left).iter().any(|step| dfa.step(right, step.label).is_none()))
            .then_some(true),
        }
    }
}
