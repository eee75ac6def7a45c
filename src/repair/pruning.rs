//! What pruning a list gives back.

use std::fmt;

use crate::base::budget::Limit;
use crate::base::error::InputError;
use crate::base::speller::Speller;
use crate::code::Witness;
use crate::list::WordList;

/// Why some words cannot all stay. It displays as a short sentence.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Conflict {
    /// Together they are no code of the kind that was asked for.
    Witness(Witness),
    /// Two words are too close.
    #[non_exhaustive]
    Close {
        /// The two words, in the order of the list.
        words: [String; 2],
        /// Their distance.
        distance: u32,
    },
}

impl Conflict {
    pub(crate) fn spelt(&self, speller: &Speller) -> String {
        match self {
            Self::Witness(witness) => witness.spelt(speller),
            Self::Close { words: [a, b], distance } => {
                format!("{} is at distance {distance} from {}", speller.word(a), speller.word(b))
            }
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Witness(witness) => witness.fmt(f),
            Self::Close { .. } => f.write_str(&self.spelt(&Speller::default())),
        }
    }
}

/// A word that pruning removed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Removal {
    pub(super) place: usize,
    pub(super) word: String,
    pub(super) conflict: Option<Conflict>,
    /// In a sample sheet, the place of the kept sample that it collides with.
    pub(crate) rival: Option<usize>,
}

impl Removal {
    /// Its place in the list. If it is repeated, this is its first place.
    pub fn place(&self) -> usize {
        self.place
    }

    /// The word.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// Its conflict with the kept words. In a [first answer](Pruning::is_first_answer) this may only
    /// show that they are no prefix or suffix code, and it is `None` for a word that was never
    /// compared with them.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.conflict.as_ref()
    }
}

/// The result of [`WordList::prune`]. The kept words always have the properties that were asked for.
#[derive(Clone, Debug)]
pub struct Pruning {
    pub(super) list: WordList,
    pub(super) kept: Vec<usize>,
    pub(super) removed: Vec<Removal>,
    pub(super) lower_bound: usize,
    pub(super) interruption: Option<Limit>,
    pub(super) is_first_answer: bool,
}

impl Pruning {
    /// The list that was pruned.
    pub fn list(&self) -> &WordList {
        &self.list
    }

    /// The words that stay, in the order of the list and without repeats.
    pub fn kept(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.kept.iter().map(|&place| self.list.list.words.get(place))
    }

    /// The places of those words in the list.
    pub fn kept_places(&self) -> &[usize] {
        &self.kept
    }

    /// The words that go, in the order of the list.
    pub fn removed(&self) -> &[Removal] {
        &self.removed
    }

    /// The number of rows that only repeated an earlier word. They go too.
    pub fn repeats(&self) -> usize {
        self.list.len() - self.kept.len() - self.removed.len()
    }

    /// It is proved that at least this many words must go.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proved that no fewer words could go.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.removed.len()
    }

    /// The limit that ended the search, unless it ran to its end.
    pub fn interruption(&self) -> Option<&Limit> {
        self.interruption.as_ref()
    }

    /// Whether the limit came before all conflicts were known. The kept words are then a prefix code
    /// or a suffix code, which is quick to find but may cost far more words than need to go.
    pub fn is_first_answer(&self) -> bool {
        self.is_first_answer
    }

    /// The `file` that the list was read from, without the removed rows and the repeats. Every other
    /// byte stays.
    ///
    /// # Errors
    ///
    /// As for [`WordList::remove_rows`].
    pub fn edit_file(&self, file: &[u8]) -> Result<Vec<u8>, InputError> {
        let gone = (0..self.list.len()).filter(|place| self.kept.binary_search(place).is_err());
        self.list.remove_rows(file, &Vec::from_iter(gone))
    }
}
