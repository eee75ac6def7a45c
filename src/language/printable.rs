//! A language arranged so that its witnesses come out in printable letters.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Language, Parts};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::speller::Speller;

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
}
