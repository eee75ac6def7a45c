//! Words that are in X or in Y however the overlap is shared out, and what they forbid.
//!
//! Zy₀⁻¹ = XV, and V lies in the overlap W. So a word of Zy₀⁻¹ that has no non-empty suffix in W is in
//! X, and every word of V must follow it. Likewise a word of x₀⁻¹Z that has no non-empty prefix in W is
//! in Y, and must follow every word of U. That tells a wrong branch for far less than a division does.

use itertools::Itertools;

use super::balance::Split;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::base::budget::{Limit, Meter, effort};
use crate::language::Language;

pub(in crate::factor) struct Anchors<'z> {
    z: &'z Dfa,
    after_x0: StateId,
    accepts_y0: Vec<bool>,
    /// The states that some words of X lead to.
    after_xs: Vec<StateId>,
    ys: Vec<Word>,
}

impl<'z> Anchors<'z> {
    /// Looks among the least words of Zy₀⁻¹ and of x₀⁻¹Z.
    pub(in crate::factor) fn of(z: &'z Language, split: &Split, without_y0: &Language) -> Self {
        let dfa = z.dfa();
        let least_words = |language: &Language| {
            let words = language.words().filter_map(|word| z.grouping().encode(&word));
            let short = words.take_while(|word| word.len() <= effort::LONGEST_ANCHOR);
            short.take(effort::WORDS_TO_ANCHOR).collect_vec()
        };
        let is_in_w = |word: &[Label]| {
            dfa.run(split.after_x0, word).is_some_and(|state| split.accepts_y0[state])
        };
        let mut xs = least_words(without_y0);
        xs.retain(|x| !(0..x.len()).any(|start| is_in_w(&x[start..])));
        let mut ys = least_words(&z.minimal_sibling(dfa.residual(split.after_x0)));
        ys.retain(|y| !(1..=y.len()).any(|end| is_in_w(&y[..end])));
        let after_xs = xs.iter().filter_map(|x| dfa.run(START, x)).unique().collect();
        let (after_x0, accepts_y0) = (split.after_x0, split.accepts_y0.clone());
        Self { z: dfa, after_x0, accepts_y0, after_xs, ys }
    }

    /// The length of the shortest word that cannot be in U or in V, as it is said to be. Both lists are
    /// in shortlex order.
    pub(in crate::factor) fn misfit(
        &self,
        us: &[Word],
        vs: &[Word],
        meter: &mut Meter<'_>,
    ) -> Result<Option<usize>, Limit> {
        let fits_u = |u: &Word| {
            let state = self.z.run(self.after_x0, u);
            state.is_some_and(|state| self.ys.iter().all(|y| self.z.accepts_from(state, y)))
        };
        let fits_v = |v: &Word| {
            let mut ends = self.after_xs.iter().map(|&state| self.z.run(state, v));
            ends.all(|end| end.is_some_and(|end| self.accepts_y0[end]))
        };
        let checked = us
            .iter()
            .map(|u| (u, fits_u(u)))
            .merge_by(vs.iter().map(|v| (v, fits_v(v))), |(u, _), (v, _)| u.len() <= v.len());
        for (word, fits) in checked {
            meter.tick(word.len() + self.ys.len())?;
            if !fits {
                return Ok(Some(word.len()));
            }
        }
        Ok(None)
    }
}
