//! The edit distances from sixteen short words to another word, all at once.
//!
//! This is the method of Myers, with each of the sixteen words in a lane of its own. The lanes do the
//! same integer operations and never branch, so the compiler makes vector instructions of them, and
//! the results are the same on every machine. Cost: about 15 operations on all lanes for each letter.

/// How many words are compared at once.
pub(super) const LANES: usize = 16;

/// A word must fit a lane.
const MAX_LENGTH: usize = u32::BITS as usize;

/// With more letters, the table of their places would outgrow the cache.
const MAX_LETTERS: usize = 1 << 12;

/// A number for each lane.
type Vector = [u32; LANES];

/// Up to [`LANES`] words.
pub(super) struct Lanes<'w> {
    words: Vec<&'w [u32]>,
    /// For each letter and each word, a bit for each place that has the letter.
    places: Vec<Vector>,
    /// For each word, a bit for each of its places.
    lengths: Vector,
}

impl<'w> Lanes<'w> {
    /// Room for words of up to `longest` letters, which are numbers below `letters`, if such words fit.
    pub(super) fn new(longest: usize, letters: usize) -> Option<Self> {
        (longest <= MAX_LENGTH && (1..=MAX_LETTERS).contains(&letters)).then(|| Self {
            words: Vec::new(),
            places: vec![[0; LANES]; letters],
            lengths: [0; LANES],
        })
    }

    /// Replaces the words.
    pub(super) fn fill(&mut self, words: impl Iterator<Item = &'w [u32]>) {
        for &letter in self.words.drain(..).flatten() {
            self.places[letter as usize] = [0; LANES];
        }
        self.words.extend(words);
        self.lengths = [0; LANES];
        for (lane, word) in self.words.iter().enumerate() {
            for (place, &letter) in word.iter().enumerate() {
                self.places[letter as usize][lane] |= 1 << place;
                self.lengths[lane] |= 1 << place;
            }
        }
    }

    /// A bit for each lane whose word is within `most` edits of `other`. An unused lane holds the empty word.
    #[inline(never)]
    pub(super) fn within(&self, other: &[u32], most: u32) -> u32 {
        // The rows of the latest column of the table in which the distance rises by one from the row
        // above, and those in which it falls by one.
        let (mut rises, mut falls) = ([u32::MAX; LANES], [0; LANES]);
        for &letter in other {
            let matches = &self.places[letter as usize];
            for lane in 0..LANES {
                let (matches, rise, fall) = (matches[lane], rises[lane], falls[lane]);
                let level = ((matches & rise).wrapping_add(rise) ^ rise) | matches | fall;
                let rises_across = (fall | !(level | rise)) << 1 | 1;
                let falls_across = (rise & level) << 1;
                rises[lane] = falls_across | !(level | rises_across);
                falls[lane] = rises_across & level;
            }
        }
        // The last column begins with the length of `other`, and ends with the distance.
        let mut close = 0;
        for lane in 0..LANES {
            let count = |rows: Vector| (rows[lane] & self.lengths[lane]).count_ones();
            let distance = other.len() as u32 + count(rises) - count(falls);
            close |= u32::from(distance <= most) << lane;
        }
        close
    }
}
