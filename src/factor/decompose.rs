//! Whether any language, code or not, is a product of two.

use super::cuts::cuts;
use super::state_sets::find_product;
use crate::automaton::ids::START;
use crate::budget::{Budget, Limit};
use crate::language::Language;

impl Language {
    /// Two languages, neither of them {ε}, whose product is this one. `None` if it is prime.
    ///
    /// The product may be ambiguous. It comes from a state that every word passes, or else from the
    /// search over sets of states, which checks it exactly. The empty language is ∅·∅.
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
        let Some(least) = self.dfa().least_word(START) else {
            return Ok(Some((self.clone(), self.clone())));
        };
        if let Some(cut) = cuts(self.dfa()).first() {
            return Ok(Some((cut.before(self, budget)?, cut.after(self))));
        }
        let search = budget.allowing(budget.steps());
        find_product(self, 0..least.len() + 1, &search, |x, _| Ok(x.dfa().move_count() > 0))
    }
}
