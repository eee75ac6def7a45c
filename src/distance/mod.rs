//! How far apart the words of a language are, and so how many errors it survives.
//!
//! A [`Proximity`] names the [`Metric`], and the distance within which two words count as close.
//! Pass it to [`Language::distances`](crate::Language::distances), or to
//! [`WordList::distances`](crate::read::WordList::distances) to learn the lines of the words too.
//! The [`Distances`] hold the least distance and the [close pairs](ClosePair).
//!
//! [`SampleSheet::collisions`](crate::read::SampleSheet::collisions) finds the samples of a
//! sequencing run that a [`Demultiplexer`] could confuse.
//!
//! ```
//! use altre::distance::{Metric, Proximity};
//! use altre::{Budget, Reader};
//!
//! let budget = Budget::new();
//! let barcodes = Reader::new().read_words(["ACGTAC", "TTGGCC", "ACGTGG"], &budget)?;
//! let distances = barcodes.distances(&Proximity::new(Metric::Hamming).within(2), &budget)?;
//! assert_eq!(distances.least()?, Some(2));
//! assert_eq!(distances.pairs().len(), 1);
//! # Ok::<(), altre::Error>(())
//! ```

mod alignment;
mod automaton;
mod comparer;
mod join;
mod lanes;
mod list;
mod measure;
mod packed;
mod sheet;
mod survey;
mod table;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use self::list::{Close, Items, RowDistances};
pub use self::sheet::{Collision, Collisions, Demultiplexer, Lane};
pub use self::survey::{AlignedLetters, ClosePair, Distances, PairCount, Proximity};
pub use self::table::Edit;
use crate::base::budget::Limit;

/// What counts as one error.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Metric {
    /// A substitution, an insertion or a deletion.
    #[default]
    Levenshtein,
    /// Those, or a swap of two neighbours. Swapped letters may be edited further.
    Damerau,
    /// A substitution. Words of different lengths cannot be compared.
    Hamming,
    /// A mismatch within the length of the shorter word.
    PrefixHamming,
    /// As for Levenshtein, but what is left of one word when the other ends is free.
    Sequence,
}

impl Metric {
    /// Whether a word may end anywhere within a longer one at no cost. Those are no true metrics.
    pub(crate) fn is_open_ended(self) -> bool {
        matches!(self, Self::PrefixHamming | Self::Sequence)
    }

    pub(crate) fn allows_gaps(self) -> bool {
        !matches!(self, Self::Hamming | Self::PrefixHamming)
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Levenshtein => "levenshtein",
            Self::Damerau => "damerau",
            Self::Hamming => "hamming",
            Self::PrefixHamming => "prefix-hamming",
            Self::Sequence => "sequence",
        })
    }
}

/// Two words, or their places in a list, and the distance between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Near<W> {
    pub(crate) distance: u32,
    pub(crate) words: [W; 2],
}

/// What is known of the least distance.
pub(crate) struct Least<W> {
    /// The nearest pair that was found. `None` if no two words can be compared, or none was found.
    pub(crate) nearest: Option<Near<W>>,
    /// If the search was cut short: why, and the distance below which there is no pair.
    pub(crate) open: Option<(Limit, u32)>,
}
