//! Many strings in one allocation, and their order.

use std::hash::BuildHasher;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxBuildHasher;

/// Many strings in one allocation. The budget keeps a file below 2³¹ bytes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<u32>,
}

impl Strings {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.text.reserve(bytes);
    }

    #[inline]
    pub(crate) fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len() as u32);
    }

    #[inline]
    pub(crate) fn push_letters(&mut self, letters: impl Iterator<Item = char>) {
        self.text.extend(letters);
        self.ends.push(self.text.len() as u32);
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[self.span(index)]
    }

    #[inline]
    fn span(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[index] as usize
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// All the strings, end to end.
    pub(crate) fn joined(&self) -> &str {
        &self.text
    }

    /// The places of the strings, by code point and then by place.
    fn sorted(&self) -> Vec<u32> {
        let mut keys = Vec::from_iter((0..self.len() as u32).map(u64::from));
        // Numbers that hold some bytes and a place sort without a look at the text. Those that agree
        // in their bytes then get the next ones.
        let place_bits = u32::BITS - (self.len() as u32).leading_zeros();
        let (width, places) = ((u64::BITS - place_bits) as usize / 8, (1 << place_bits) - 1);
        let mut pending = vec![(0..keys.len(), 0)];
        while let Some((range, depth)) = pending.pop() {
            let (mut start, keys, mut goes_on) = (range.start, &mut keys[range], false);
            for key in keys.iter_mut() {
                let (head, bytes_left) = self.eight_bytes((*key & places) as usize, depth);
                *key = head & (u64::MAX << (64 - 8 * width)) | *key & places;
                goes_on |= bytes_left > 0;
            }
            if !goes_on {
                // These differ at most in how many bytes 0 they end with.
                keys.sort_by_key(|&key| self.get((key & places) as usize).len());
                continue;
            }
            keys.sort_unstable();
            for alike in keys.chunk_by(|a, b| (a ^ b) <= places) {
                pending
                    .extend((alike.len() > 1).then(|| (start..start + alike.len(), depth + width)));
                start += alike.len();
            }
        }
        keys.iter().map(|&key| (key & places) as u32).collect()
    }

    /// The places of some strings, by code point and then by place. They include each string that stands twice.
    ///
    /// Each string sets one bit of a table, chosen by its hash. Only those whose bit is set twice are sorted.
    pub(crate) fn possible_repeats(&self) -> Vec<u32> {
        const BITS_PER_STRING: u64 = 16;
        let bits = (BITS_PER_STRING * self.len() as u64).min(u32::MAX.into());
        let bit =
            |string: &str| ((FxBuildHasher.hash_one(string) as u32 as u64 * bits) >> 32) as u32;
        let chosen = Vec::from_iter(self.iter().map(bit));
        let mut once = FixedBitSet::with_capacity(bits as usize);
        let mut twice = once.clone();
        for &bit in &chosen {
            if once.put(bit as usize) {
                twice.insert(bit as usize);
            }
        }
        let places = (0..).zip(chosen).filter(|&(_, bit)| twice[bit as usize]);
        let places = Vec::from_iter(places.map(|(place, _)| place));
        let suspects = Self::from_iter(places.iter().map(|&place: &u32| self.get(place as usize)));
        suspects.sorted().into_iter().map(|at| places[at as usize]).collect()
    }

    /// The bytes of a string from `depth` on, as a number that is padded with zeros, and how many
    /// bytes the string has left there.
    ///
    /// It reads on into the next string and masks that, because a branch on the length would
    /// often be mispredicted.
    #[inline]
    fn eight_bytes(&self, place: usize, depth: usize) -> (u64, usize) {
        let span = self.span(place);
        let start = (span.start + depth).min(span.end);
        let rest = &self.text.as_bytes()[start..];
        let bytes = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; 8];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        let beyond = u64::MAX.checked_shr(8 * (span.end - start).min(8) as u32).unwrap_or(0);
        (u64::from_be_bytes(bytes) & !beyond, span.end - start)
    }

    /// The strings by code point.
    pub(crate) fn in_order(&self) -> impl ExactSizeIterator<Item = &str> {
        self.placed_in_order().map(|(_, string)| string)
    }

    /// The strings by code point, each after its place. They are touched a batch ahead, so that the
    /// cache misses overlap.
    pub(crate) fn placed_in_order(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        const BATCH: usize = 64;
        let places = self.sorted();
        (0..places.len()).map(move |at| {
            if at % BATCH == 0 {
                let batch = places[at..].iter().take(BATCH).map(|&place| self.get(place as usize));
                std::hint::black_box(batch.filter_map(|string| string.bytes().last()).max());
            }
            (places[at] as usize, self.get(places[at] as usize))
        })
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        strings.into_iter().for_each(|string| all.push(string.as_ref()));
        all
    }
}
