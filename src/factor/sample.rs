//! A few words of Z, which refute most wrong guesses at a product without building an automaton.

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::base::budget::{Limit, Meter};

/// The sample has one word through each of the first states, up to this number.
const SIZE: usize = 16;

pub(super) struct Sample<'z> {
    z: &'z Dfa,
    words: Vec<Word>,
}

impl<'z> Sample<'z> {
    /// `z` must be trim and not empty.
    pub(super) fn of(z: &'z Dfa, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let mut words = Vec::new();
        for state in z.states().take(SIZE) {
            meter.tick(z.move_count())?;
            words.push([z.word_to(state), z.least_word(state).unwrap_or_default()].concat());
        }
        Ok(Self { z, words })
    }

    /// Whether each word is uv, where u leads to a state at which X `may_end`, and every one of the
    /// states `accepting_y` accepts v.
    pub(super) fn splits(
        &self,
        may_end: impl Fn(StateId) -> bool,
        accepting_y: &[StateId],
        meter: &mut Meter<'_>,
    ) -> Result<bool, Limit> {
        let is_split = |(u, v): (&[Label], &[Label])| {
            self.z.run(START, u).is_some_and(&may_end)
                && accepting_y.iter().all(|&state| self.z.accepts_from(state, v))
        };
        for word in &self.words {
            meter.tick(word.len().saturating_mul(word.len() + accepting_y.len()))?;
            if !(0..=word.len()).any(|at| is_split(word.split_at(at))) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
