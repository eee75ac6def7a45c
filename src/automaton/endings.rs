//! Which states of a DFA accept a common word. Every test for a suffix code asks this.
//!
//! There are two methods. The *backward walk* lists the sets of states that accept a word. It is
//! linear in the letters of a word list, but quadratic on a bounded repeat such as `a{0,1000}b`, and
//! exponential at worst. The *forward search* runs two states side by side. It is at most quadratic
//! in the states, and linear on a bounded repeat.

use super::dfa::Dfa;
use super::ids::{Label, StateId};
use super::pairs::{PairSearch, StatePair, Trail, in_step};
use super::reverse::{Backward, walk_backward};
use crate::base::budget::{Budget, Limit, attempt, effort};

/// The backward walk, or `None` if it takes more than linear time.
pub(crate) fn quick_backward_walk(
    dfa: &Dfa,
    budget: &Budget,
    stop: impl FnMut(&[u32]) -> bool,
) -> Result<Option<Backward>, Limit> {
    let (states, steps) = effort::backward_walk(dfa.move_count());
    attempt(walk_backward(dfa, &budget.capped(states).allowing(steps), stop))
}

/// The forward search on one trim DFA.
pub(crate) struct SharedEndings<'d> {
    dfa: &'d Dfa,
    shortest: Vec<u32>,
    longest: Vec<u32>,
}

impl<'d> SharedEndings<'d> {
    pub(crate) fn new(dfa: &'d Dfa) -> Self {
        let (shortest, longest) = dfa.length_bounds();
        Self { dfa, shortest, longest }
    }

    /// A shortest word that `state` accepts, and that one of the `others` accepts too. The left
    /// track of the trail starts at `state`.
    pub(crate) fn find(
        &self,
        state: StateId,
        others: impl Iterator<Item = StateId>,
        budget: &Budget,
    ) -> Result<Option<Trail<Label>>, Limit> {
        let Self { dfa, shortest, longest } = self;
        let estimate = |StatePair { left, right, .. }| {
            let least = shortest[left].max(shortest[right]);
            (least <= longest[left].min(longest[right])).then_some(least)
        };
        let meter = budget.meter("comparing the ends of words");
        PairSearch::new(dfa.len(), 1, meter, in_step(dfa, dfa)).symmetric().find_guided(
            others.map(|other| StatePair::new(state, other, 0)),
            estimate,
            |pair| dfa.is_final(pair.left) && dfa.is_final(pair.right),
        )
    }
}
