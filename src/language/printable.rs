//! Witnesses in printable letters.
//!
//! A search for a least word runs on the language with its [printable letters
//! first](Language::printable_first). That still prefers `a\t` to `bb`. So if a witness has an invisible
//! letter, the search is [repeated without those](Language::search_visible_words).

use std::borrow::Cow;
use std::sync::Arc;

use super::{Language, Parts};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::speller::Speller;
use crate::base::budget::{Budget, Limit, effort};

impl Language {
    /// The same words, with each letter group spelt as a printable letter if it has one, and the other
    /// groups last. A search for a least word then gives a word as short, in printable letters where it
    /// has the choice. Cost: a copy of the DFA, unless nothing changes.
    ///
    /// The result is only for searches. Its groups and states are not in the canonical order, so it
    /// must not be compared with another language, written out, or given to the user.
    pub(crate) fn printable_first(&self) -> Self {
        let speller = Speller::by_code_point(self.grouping());
        let Cow::Owned(alphabet) = speller.alphabet() else { return self.clone() };
        let renumbered = speller.renumbered(self.dfa());
        let row = |state: StateId| renumbered.row(state).iter().copied();
        let dfa = Dfa::reachable(START, renumbered.len(), row, |state| renumbered.is_final(state));
        let Parts { declared, finite, small_size, .. } = *self.0;
        Self(Arc::new(Parts { alphabet, dfa, declared, finite, small_size, digest: None }))
    }

    /// Runs a search on the words that can be spelt without an invisible letter. It gives `None` if
    /// that takes long, for the caller has a witness already.
    ///
    /// It suits a witness that stays one when words are added to the language, as an ambiguity does.
    pub(crate) fn search_visible_words<T>(
        &self,
        budget: &Budget,
        search: impl FnOnce(&Self, &Budget) -> Result<Option<T>, Limit>,
    ) -> Option<T> {
        let is_visible = &self.grouping().visible_groups();
        if !is_visible.contains(&false) {
            return None;
        }
        let dfa = self.dfa();
        let share =
            budget.allowing_extra(effort::description(dfa.move_count()).min(budget.steps()));
        let row = |state: StateId| {
            dfa.row(state).iter().copied().filter(move |step| is_visible[step.label])
        };
        let visible = Dfa::reachable(START, dfa.len(), row, |state| dfa.is_final(state));
        search(&self.sibling(&visible, &share).ok()?, &share).ok().flatten()
    }
}
