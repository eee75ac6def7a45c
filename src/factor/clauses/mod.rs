//! Factoring by clauses. Peeling tries independent choices in every combination, and a SAT solver does not.
//!
//! To find a finite Y, solve the [`formula`] under the assumption that no word of Y is longer than m,
//! and divide Z by the Y of the solution. If that fails at a word, add the clauses of that word. If there is
//! no solution, raise m. No solution without the assumption refutes the split. Cost: exponential at worst.

pub(super) mod bounded;
mod formula;

use itertools::Itertools;

use self::formula::Formula;
use super::division::left_factor;
use super::overlap::balance::Balance;
use super::peeling::guess::completed;
use super::reason::Side;
use crate::automaton::acyclic::from_words;
use crate::base::budget::{Budget, Limit, Stock};
use crate::language::Language;

/// The search for a factorization with a finite Y. It goes on where a limit stopped it.
pub(super) struct FiniteRight {
    z: Language,
    /// One for each split of the least word that is not yet refuted.
    attempts: Vec<Formula>,
}

impl FiniteRight {
    pub(super) fn new(z: Language, balance: &Balance, budget: &Budget) -> Result<Self, Limit> {
        let cells =
            balance.balanced.len().saturating_mul(8 * z.shortest_length().unwrap_or(0) + 256);
        budget.meter("solving the clauses").hold(Stock::Cells, cells)?;
        let attempts =
            balance.balanced.iter().map(|split| Formula::new(z.dfa(), split.at)).collect();
        Ok(Self { z, attempts })
    }

    /// A verified factorization, or `None` if there is none of any kind.
    pub(super) fn run(&mut self, budget: &Budget) -> Result<Option<(Language, Language)>, Limit> {
        let (z, mut meter) = (&self.z, budget.meter("solving the clauses"));
        while let Some(place) = self.attempts.iter().position_min_by_key(|formula| formula.cells) {
            meter.hold(Stock::Cells, self.attempts.iter().map(|formula| formula.cells).sum())?;
            let formula = &mut self.attempts[place];
            formula.catch_up(z.dfa(), &mut meter)?;
            let too_long = formula
                .variables(Side::Right)
                .iter()
                .filter(|(word, _)| word.len() > formula.longest);
            let assumed = too_long.map(|&(_, literal)| !literal).collect_vec();
            if !formula.solve(&assumed, &mut meter)? {
                formula.allow(formula.longest + 1);
                if assumed.is_empty() {
                    self.attempts.remove(place);
                }
                continue;
            }
            let words = formula.chosen(Side::Right).map(|(word, _)| word.clone()).collect_vec();
            let y = from_words(&words, budget)?;
            meter.tick(64 * z.dfa().len())?;
            match left_factor(z.dfa(), &y, budget)? {
                Err((_, word)) => _ = formula.learn(word),
                Ok(_) => {
                    if let Some(pair) = completed(z, Side::Right, z.minimal_sibling(y), budget)? {
                        return Ok(Some(pair));
                    }
                }
            }
        }
        Ok(None)
    }
}
