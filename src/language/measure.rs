//! How large a language is: its size, its words by length, and its Kraft sum.

use super::Language;
use crate::automaton::graph::{FAR, distances, topological_order};
use crate::automaton::ids::{START, StateId};
use crate::automaton::reverse::reverse;
use crate::automaton::weigh::{counts_by_length, sum_by_elimination, sum_by_length};
use crate::base::budget::{Budget, Limit, attempt, effort};
use crate::base::number::{Count, Fraction};

impl Language {
    /// The number of words, or `None` if there are infinitely many. No word is listed.
    pub fn size(&self, budget: &Budget) -> Result<Option<Count>, Limit> {
        if !self.is_finite() {
            return Ok(None);
        }
        Ok(Some(match self.small_size() {
            Some(size) => size.into(),
            None => {
                let weights = self.grouping().weights();
                sum_by_elimination(self.dfa(), &weights, 1, budget)?.numerator().clone()
            }
        }))
    }

    /// The number of words, if it is finite and fits.
    pub(crate) fn small_size(&self) -> Option<u64> {
        self.0.small_size
    }

    /// For a finite language, the least N such that its words, cut to N letters, all differ. That is
    /// one more than the longest way to a state at which two words part.
    pub fn unique_prefix(&self) -> Option<usize> {
        if let Some(digest) = &self.0.digest {
            return Some(digest.unique_prefix);
        }
        let (dfa, weights) = (self.is_finite().then(|| self.dfa())?, self.grouping().weights());
        let (mut depths, mut needed) = (vec![0u32; dfa.len()], 0);
        for state in topological_order(dfa) {
            let mut ways_on = usize::from(dfa.is_final(state));
            for step in dfa.row(state) {
                depths[step.target] = depths[step.target].max(depths[state] + 1);
                ways_on += weights[step.label];
            }
            needed = needed.max(if ways_on > 1 { depths[state] + 1 } else { 0 });
        }
        Some(needed as usize)
    }

    pub(crate) fn shortest_length(&self) -> Option<usize> {
        self.dfa().least_word(START).map(|word| word.len())
    }

    /// The number of words of each length from 0 to `max_length`. For a finite language the list
    /// ends at its longest word.
    pub fn counts_by_length(
        &self,
        max_length: usize,
        budget: &Budget,
    ) -> Result<Vec<Count>, Limit> {
        let (weights, lengths) = (self.grouping().weights(), max_length.saturating_add(1));
        let counts = counts_by_length(self.dfa(), &weights, lengths, budget)?;
        Ok(counts.into_iter().map(Count).collect())
    }

    /// The sum of k^−|w| over the words w, for an alphabet of k letters. `None` if it diverges.
    ///
    /// A code has a sum of at most 1, and a regular code is maximal exactly when it is 1.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let language: Language = "a+bb".parse()?;
    /// let sum = language.kraft_sum(&Budget::new())?;
    /// assert_eq!(sum.map(|sum| sum.to_string()).as_deref(), Some("1/4"));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn kraft_sum(&self, budget: &Budget) -> Result<Option<Fraction>, Limit> {
        let weights = self.grouping().weights();
        let letters = weights.iter().sum::<usize>().max(1);
        if self.is_finite() {
            // Layers are quick on word lists, but quadratic when states lie at many depths.
            let quick = budget.allowing(effort::kraft_by_layers(self.dfa().move_count()));
            let counts = attempt(counts_by_length(self.dfa(), &weights, usize::MAX, &quick))?;
            if let Some(counts) = counts {
                return Ok(Some(sum_by_length(&counts, letters)));
            }
        } else if self.inescapable_state().is_some() {
            return Ok(None);
        }
        // The mirror image has the same sum. For `[ab]*a[ab]{12}` it has 14 states in place of 8,192.
        let (states, steps) = effort::mirror_for_summing(self.dfa().len(), self.dfa().move_count());
        let mirror = attempt(reverse(self.dfa(), &budget.capped(states).allowing(steps)))?;
        sum_by_elimination(mirror.as_ref().unwrap_or(self.dfa()), &weights, letters, budget)
            .map(Some)
    }

    /// The first state from which no word leads to the dead state. There is one exactly when the
    /// language is not thin, and exactly when the Kraft sum of an infinite language diverges.
    pub(crate) fn inescapable_state(&self) -> Option<StateId> {
        let dfa = self.dfa();
        let leaky = dfa.states().filter(|&state| dfa.row(state).len() < self.grouping().len());
        let distance = distances(&dfa.reversed(), leaky);
        dfa.states().find(|&state| distance[state] == FAR && !self.is_empty())
    }
}
