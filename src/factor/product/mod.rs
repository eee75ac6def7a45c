//! Whether any language, code or not, is a product of two.

mod cover;
pub(super) mod state_sets;

use self::state_sets::{EmptyWord, find_product};
use super::cut::cuts;
use super::peeling::guess::{Guesser, Peeled};
use crate::automaton::ids::START;
use crate::base::budget::turns::{Turns, Until};
use crate::base::budget::{Budget, Limit, effort};
use crate::code::pair::two_splits;
use crate::code::{Ambiguity, Code};
use crate::language::Language;

/// Two sets of non-empty words whose product is a code, but splits some word twice.
#[derive(Clone, Debug)]
pub struct AmbiguousProduct {
    x: Language,
    y: Language,
    ambiguity: Ambiguity,
}

impl AmbiguousProduct {
    /// The left factor.
    pub fn x(&self) -> &Language {
        &self.x
    }

    /// The right factor.
    pub fn y(&self) -> &Language {
        &self.y
    }

    /// A shortest word with two splits.
    pub fn ambiguity(&self) -> &Ambiguity {
        &self.ambiguity
    }
}

impl Code {
    /// An ambiguous product that gives the code, if the search over sets of states finds one. It shows why a
    /// code that was written as a product may still not be alt-induced.
    pub fn ambiguous_product(&self, budget: &Budget) -> Result<Option<AmbiguousProduct>, Limit> {
        let (z, mut ambiguity) = (self.language(), None);
        let found = find_product(z, EmptyWord::Forbidden, budget, |x, y| {
            ambiguity = two_splits(x, y, budget)?;
            Ok(ambiguity.is_some())
        })?;
        Ok(found.zip(ambiguity).map(|((x, y), ambiguity)| AmbiguousProduct {
            x: x.over_alphabet_of(z),
            y: y.over_alphabet_of(z),
            ambiguity,
        }))
    }
}

/// The searches that take turns at an infinite language. The search over sets of states can blow up
/// there, while a short factor is easily guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Decomposition {
    ByGuessing,
    ByStateSets,
}

impl Language {
    /// Two languages, neither of them {ε}, whose product is this one. `None` if it is prime, or is the unit {ε}.
    ///
    /// The product may be ambiguous. It comes from a state that every word passes, from a guess
    /// and a division, or from the search over sets of states. Each is exact.
    /// The empty language is ∅·∅.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let budget = Budget::new();
    /// let language: Language = "{a, ab, b, bb}".parse()?;
    /// let (x, y) = language.decompose(&budget)?.unwrap();
    /// assert_eq!(x.concat(&y, &budget)?, language);
    /// assert!("{ab, ba}".parse::<Language>()?.decompose(&budget)?.is_none());
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn decompose(&self, budget: &Budget) -> Result<Option<(Self, Self)>, Limit> {
        let factors = self.any_factors(budget)?;
        Ok(factors.map(|(x, y)| (x.over_alphabet_of(self), y.over_alphabet_of(self))))
    }

    fn any_factors(&self, budget: &Budget) -> Result<Option<(Self, Self)>, Limit> {
        let Some(least) = self.dfa().least_word(START) else {
            return Ok(Some((self.clone(), self.clone())));
        };
        if let Some(cut) = cuts(self.dfa()).first() {
            return Ok(Some((cut.before(self, budget)?, cut.after(self))));
        }
        if !self.is_finite() && least.len() > 1 {
            let take_turn = |search: Decomposition, steps: u64| {
                let budget = &budget.allowing(steps);
                match search {
                    Decomposition::ByGuessing => {
                        Ok(match Guesser::new(self).run(steps, budget)? {
                            Peeled::Found(x, y) => Some(Some((x, y))),
                            // This rules out only the unambiguous products.
                            Peeled::Died(_) => None,
                        })
                    }
                    Decomposition::ByStateSets => self.by_state_sets(budget).map(Some),
                }
            };
            let first_turn = effort::first_decompose_turn(self.dfa().move_count());
            let until = Until::TurnReaches(effort::last_decompose_turn(budget.steps()));
            let mut turns = Turns::new([Decomposition::ByGuessing, Decomposition::ByStateSets])
                .retrying_after_any_limit();
            if let Some(factors) = turns.run(first_turn, until, take_turn)? {
                return Ok(factors);
            }
        }
        self.by_state_sets(&budget.for_search())
    }

    fn by_state_sets(&self, budget: &Budget) -> Result<Option<(Self, Self)>, Limit> {
        find_product(self, EmptyWord::Allowed, budget, |x, _| Ok(x.dfa().move_count() > 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::budget::forcing::answered_by;

    #[test]
    fn each_search_decomposes_alone() {
        let budget = Budget::new();
        for (search, product) in [
            (Decomposition::ByGuessing, "(c(aa)*|e)(f|af|g|aaag)"),
            (Decomposition::ByStateSets, "(c|bc*)(a+|bb)"),
        ] {
            let z: Language = product.parse().unwrap();
            let (x, y) = answered_by(search, || z.decompose(&budget)).unwrap().unwrap();
            assert_eq!(x.concat(&y, &budget).unwrap(), z, "{search:?}");
        }
    }
}
