//! The strong cuts: those whose *tail*, the set of words accepted from the cut, is a suffix code.
//!
//! A tail is no suffix code exactly when its cut accepts a word in common with a state that it
//! reaches. Each cut reaches the later ones, so it is enough to know the last cut that reaches each
//! state. One backward walk then serves all cuts. Where that walk is slow, the cuts are searched one
//! by one, and each search also refutes the later cuts that it passes.

use super::Cut;
use crate::automaton::dfa::Dfa;
use crate::automaton::endings::{SharedEndings, quick_backward_walk};
use crate::automaton::reverse::walk_backward;
use crate::base::budget::{Budget, Limit, attempt};

/// The first `wanted` strong cuts among all the `cuts` of a DFA.
pub(crate) fn strong_cuts(
    dfa: &Dfa,
    cuts: &[Cut],
    wanted: usize,
    budget: &Budget,
) -> Result<Vec<Cut>, Limit> {
    let mut tails = Tails::new(dfa, cuts);
    if !cuts.is_empty()
        && quick_backward_walk(dfa, budget, |states| tails.refute(states))?.is_none()
        && attempt(tails.search_forward(dfa, cuts, wanted, &budget.for_search()))?.is_none()
    {
        walk_backward(dfa, budget, |states| tails.refute(states))?;
    }
    let strong = cuts.iter().zip(tails.is_refuted).filter(|&(_, is_refuted)| !is_refuted);
    Ok(strong.map(|(&cut, _)| cut).take(wanted).collect())
}

/// Cuts are numbered from 1 here, and 0 stands for none.
struct Tails {
    /// For each state, its number as a cut, and the last cut from which a non-empty word leads to it.
    number: Vec<usize>,
    last_reaching: Vec<usize>,
    /// For each cut, whether its tail is known to be no suffix code.
    is_refuted: Vec<bool>,
    unrefuted: usize,
}

impl Tails {
    fn new(dfa: &Dfa, cuts: &[Cut]) -> Self {
        let (mut number, mut last_reaching) = (vec![0; dfa.len()], vec![0; dfa.len()]);
        for (index, cut) in cuts.iter().enumerate().rev() {
            number[cut.state] = index + 1;
            let mut stack = vec![cut.state];
            while let Some(state) = stack.pop() {
                for step in dfa.row(state) {
                    if last_reaching[step.target] == 0 {
                        last_reaching[step.target] = index + 1;
                        stack.push(step.target);
                    }
                }
            }
        }
        Self { number, last_reaching, is_refuted: vec![false; cuts.len()], unrefuted: cuts.len() }
    }

    /// Takes note of states that accept a common word. True once every cut is refuted.
    fn refute(&mut self, states: &[u32]) -> bool {
        let last = states.iter().map(|&state| self.last_reaching[state as usize]).max();
        for number in states.iter().map(|&state| self.number[state as usize]) {
            if (1..=last.unwrap_or(0)).contains(&number) && !self.is_refuted[number - 1] {
                self.is_refuted[number - 1] = true;
                self.unrefuted -= 1;
            }
        }
        self.unrefuted == 0
    }

    /// Settles the cuts in their order, until `wanted` of them have proved strong.
    fn search_forward(
        &mut self,
        dfa: &Dfa,
        cuts: &[Cut],
        mut wanted: usize,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let endings = SharedEndings::new(dfa);
        for (index, cut) in cuts.iter().enumerate() {
            if wanted == 0 || self.is_refuted[index] {
                continue;
            }
            let reached = dfa.states().filter(|&state| self.last_reaching[state] > index);
            match endings.find(cut.state, reached, budget)? {
                None => wanted -= 1,
                Some(trail) => {
                    for pair in trail.steps.iter().map(|step| step.1).chain([trail.seed]) {
                        self.refute(&[pair.left.0, pair.right.0]);
                    }
                }
            }
        }
        Ok(())
    }
}
