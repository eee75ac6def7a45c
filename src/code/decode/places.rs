//! Where a reading can stand, and how a letter moves it on.

use crate::automaton::ids::{START, StateId};
use crate::base::symbols::Script;
use crate::language::Language;

/// Which sequences of words are readings.
#[derive(Clone, Debug)]
pub(super) enum Grammar {
    Words(Language),
    /// Words of X and Y in turn, from X to Y.
    Pairs([Language; 2]),
    /// Two or more words of X and Y in turn, from either to either.
    AnyEnds([Language; 2]),
}

/// Where a reading stands. A word of both X and Y leads to one place, so each reading is one path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    /// The state in each language, if the word under way can be one of its words.
    states: [StateId; 2],
    pub(super) is_between_words: bool,
    /// The words so far, counted up to two, and only where that matters.
    words: u8,
}

const DEAD: StateId = StateId(u32::MAX);

impl Grammar {
    pub(super) fn languages(&self) -> &[Language] {
        match self {
            Self::Words(z) => std::slice::from_ref(z),
            Self::Pairs(both) | Self::AnyEnds(both) => both,
        }
    }

    pub(super) fn script(&self) -> Script {
        self.languages().iter().map(Language::script).max().unwrap_or_default()
    }

    pub(super) fn start(&self) -> Place {
        let second = if matches!(self, Self::AnyEnds(_)) { START } else { DEAD };
        Place { states: [START, second], is_between_words: true, words: 0 }
    }

    pub(super) fn can_end_at(&self, place: Place) -> bool {
        match self {
            Self::AnyEnds(_) => place.is_between_words && place.words == 2,
            _ => place == self.start(),
        }
    }

    /// The places after one more letter: first where it ends a word, then where the word goes on.
    pub(super) fn after(&self, place: Place, letter: &str) -> impl Iterator<Item = Place> + use<> {
        let (mut next_word, mut same_word) = ([DEAD; 2], [DEAD; 2]);
        for (turn, language) in
            self.languages().iter().enumerate().filter(|&(turn, _)| place.states[turn] != DEAD)
        {
            let Some(target) = language.step(place.states[turn], letter) else { continue };
            if language.dfa().is_final(target) {
                next_word[(turn + 1) % self.languages().len()] = START;
            }
            if !language.dfa().row(target).is_empty() {
                same_word[turn] = target;
            }
        }
        let words = if matches!(self, Self::AnyEnds(_)) { 2.min(place.words + 1) } else { 0 };
        let ends = Place { states: next_word, is_between_words: true, words };
        let goes_on = Place { states: same_word, is_between_words: false, ..place };
        [ends, goes_on].into_iter().filter(|place| place.states != [DEAD; 2])
    }
}
