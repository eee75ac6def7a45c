//! A set of numbers that starts as a hash set, and turns into a bitset once that is no larger.
//!
//! The hash set is a bare array, so that a lookup misses the cache once and can be started early.

use fixedbitset::FixedBitSet;

const VACANT: u64 = u64::MAX;

pub(crate) enum Seen {
    Sparse { slots: Vec<u64>, count: usize, space: u64 },
    Dense(FixedBitSet),
}

impl Seen {
    /// An empty set of numbers below `space`.
    pub(crate) fn new(space: u64) -> Self {
        Self::with_slots(16, space)
    }

    fn with_slots(slots: usize, space: u64) -> Self {
        if let Some(bits) = usize::try_from(space).ok().filter(|bits| bits / 64 <= slots) {
            Self::Dense(FixedBitSet::with_capacity(bits))
        } else {
            Self::Sparse { slots: vec![VACANT; slots], count: 0, space }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Sparse { slots, .. } => size_of_val(&slots[..]),
            Self::Dense(bits) => bits.len() / 8,
        }
    }

    /// Whether the key is new.
    #[inline]
    pub(crate) fn insert(&mut self, key: u64) -> bool {
        match self {
            Self::Dense(bits) => !bits.put(key as usize),
            Self::Sparse { .. } => self.insert_sparse(key),
        }
    }

    #[inline(never)]
    fn insert_sparse(&mut self, key: u64) -> bool {
        let Self::Sparse { slots, count, .. } = self else { return false };
        let mut at = home(key, slots.len());
        while slots[at] != VACANT {
            if slots[at] == key {
                return false;
            }
            at = (at + 1) & (slots.len() - 1);
        }
        (slots[at], *count) = (key, *count + 1);
        if 8 * *count > 5 * slots.len() {
            self.grow();
        }
        true
    }

    #[cold]
    fn grow(&mut self) {
        let Self::Sparse { slots, space, .. } = self else { return };
        let old = std::mem::take(slots);
        *self = Self::with_slots(2 * old.len(), *space);
        for key in old.into_iter().filter(|&key| key != VACANT) {
            self.insert(key);
        }
    }

    /// Brings the places of these keys into the cache.
    #[inline]
    pub(super) fn warm(&self, keys: impl Iterator<Item = u64>) {
        if let Self::Sparse { slots, .. } = self {
            std::hint::black_box(keys.fold(0, |sum, key| sum ^ slots[home(key, slots.len())]));
        }
    }
}

/// The first slot to try for a key, among a power of two. It is the top bits of a hash, so that
/// growing fills the new array in order.
#[inline]
pub(crate) fn home(key: u64, slots: usize) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = key.wrapping_mul(ODD);
    ((mixed ^ mixed >> 32).wrapping_mul(ODD) >> (u64::BITS - slots.ilog2())) as usize
}
