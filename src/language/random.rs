//! Words drawn uniformly from a finite language.
//!
//! Each state knows how many words it accepts. So the words can be numbered without being listed, and a
//! random number names a random word. Cost: the DFA once, and then the moves along each word, in operations
//! on numbers as long as the size of the language.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use super::Language;
use crate::automaton::graph::topological_order;
use crate::automaton::ids::START;
use crate::automaton::weigh::limbs;
use crate::base::advice::advice;
use crate::base::budget::{Budget, Stock};
use crate::base::error::{Error, InputError};
use crate::base::random::SplitMix;

impl Language {
    /// An endless stream of words, each drawn uniformly and independently from a finite language. For an
    /// infinite one, draw from its words [of one length](Self::of_length).
    ///
    /// The same language and seed give the same words on every machine, and in later releases. The
    /// generator is SplitMix64, which is not fit for secrets such as passphrases.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let budget = Budget::new();
    /// let words = "(ab|c)*".parse::<Language>()?.of_length(8, &budget)?;
    /// assert!(words.random_words(1, &budget)?.take(5).all(|word| words.contains(&word)));
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the language is infinite or empty, or the budget runs out.
    pub fn random_words(&self, seed: u64, budget: &Budget) -> Result<RandomWords, Error> {
        if !self.is_finite() {
            let error =
                InputError::new("words cannot be drawn uniformly from an infinite language");
            return Err(error
                .advising(advice!(["length" "N"] " draws from the words of that length"))
                .into());
        } else if self.is_empty() {
            return Err(InputError::new("there is no word to draw").into());
        }
        let (dfa, weights, mut meter) =
            (self.dfa(), self.grouping().weights(), budget.meter("counting words"));
        let (mut counts, mut cells) = (vec![UBig::ZERO; dfa.len()], 0);
        for state in topological_order(dfa).into_iter().rev() {
            let onward =
                dfa.row(state).iter().map(|step| &counts[step.target] * weights[step.label]);
            counts[state] = onward.sum::<UBig>() + u8::from(dfa.is_final(state));
            cells += 6 + 2 * limbs(&counts[state]);
            meter.tick(dfa.row(state).len().saturating_mul(limbs(&counts[state])))?;
            meter.hold(Stock::Cells, cells)?;
        }
        Ok(RandomWords { language: self.clone(), counts, weights, generator: SplitMix(seed) })
    }
}

/// The endless iterator of [`Language::random_words`].
#[derive(Clone, Debug)]
pub struct RandomWords {
    language: Language,
    /// The words that each state accepts, and the letters of each group.
    counts: Vec<UBig>,
    weights: Vec<usize>,
    generator: SplitMix,
}

impl RandomWords {
    /// A number below the size of the language. Drawing again, if it is too large, keeps it even.
    fn next_rank(&mut self) -> UBig {
        let bits = self.counts[START].bit_len();
        loop {
            let bytes: Vec<_> =
                (0..bits.div_ceil(64)).flat_map(|_| self.generator.bits().to_le_bytes()).collect();
            let rank = UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bits);
            if rank < self.counts[START] {
                return rank;
            }
        }
    }
}

impl Iterator for RandomWords {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let (mut rank, mut state, mut word) = (self.next_rank(), START, Vec::new());
        let (dfa, alphabet) = (self.language.dfa(), self.language.grouping());
        // The word that ends at a state comes last among its words, so it is what no move claims.
        let mut moves = dfa.row(state).iter();
        while let Some(step) = moves.next() {
            let through = &self.counts[step.target] * self.weights[step.label];
            if rank >= through {
                rank -= through;
                continue;
            }
            let letter;
            (rank, letter) = rank.div_rem(self.weights[step.label]);
            word.push(alphabet.groups()[step.label].nth(letter)?);
            state = step.target;
            moves = dfa.row(state).iter();
        }
        Some(alphabet.spell_letters(word))
    }
}
