//! The Sardinas–Patterson sets, which explain a verdict. The verdict itself does not need them.

use std::iter;

use rustc_hash::FxHashSet;

use crate::base::budget::{Budget, Limit, Stock};
use crate::language::Language;

impl Language {
    /// The sets U₁ = Z⁻¹Z \ {ε} and Uₙ₊₁ = Z⁻¹Uₙ ∪ Uₙ⁻¹Z.
    ///
    /// A language without ε is a code exactly when none of them holds ε. The list ends with the
    /// first set that holds ε, is empty, or repeats an earlier one. Sets may be exponentially large.
    pub fn sardinas_patterson_sets<'a>(
        &'a self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Self, Limit>> + 'a {
        let (mut seen, mut last, mut ended) = (FxHashSet::default(), None::<Self>, false);
        let mut states = 0;
        iter::from_fn(move || {
            if std::mem::replace(&mut ended, true) {
                return None;
            }
            Some(self.next_set(last.as_ref(), budget).and_then(|set| {
                states += 16 + set.states();
                budget.meter("keeping the Sardinas–Patterson sets").hold(Stock::States, states)?;
                ended = set.is_empty() || set.has_empty_word() || !seen.insert(set.clone());
                last = Some(set.clone());
                Ok(set)
            }))
        })
    }

    fn next_set(&self, last: Option<&Self>, budget: &Budget) -> Result<Self, Limit> {
        match last {
            None => {
                self.left_quotient(self, budget)?.minus(&self.with_words(vec![""], budget)?, budget)
            }
            Some(set) => {
                self.left_quotient(set, budget)?.union(&set.left_quotient(self, budget)?, budget)
            }
        }
    }
}
