//! Maps on up to 15 states in one machine word, and two ways to number them.

use std::hint::black_box;

use super::ClassId;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, StateId};
use crate::automaton::seen::home;

/// Each state has four bits: its image plus one, or 0 if it dies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Packed(u64);

impl Packed {
    pub(super) const MAX_STATES: usize = 15;

    pub(super) fn identity(states: usize) -> Self {
        Self((0..states as u64).map(|state| (state + 1) << (4 * state)).sum())
    }

    /// What a label does to each byte of a map, that is to two images at once.
    pub(super) fn action(dfa: &Dfa, label: Label) -> [u8; 256] {
        let image = |digit: usize| match digit.checked_sub(1).filter(|&state| state < dfa.len()) {
            Some(state) => dfa.step(StateId::new(state), label).map_or(0, |to| to.0 as u8 + 1),
            None => 0,
        };
        let images: [u8; 16] = std::array::from_fn(image);
        std::array::from_fn(|byte| images[byte >> 4] << 4 | images[byte & 15])
    }

    #[inline]
    pub(super) fn then(self, action: &[u8; 256]) -> Self {
        Self(u64::from_le_bytes(self.0.to_le_bytes().map(|byte| action[usize::from(byte)])))
    }
}

/// Finds maps in the list of those seen so far. A slot holds a place in that list plus one, or 0.
pub(super) trait Index {
    /// The slot that `map` has, or is to have.
    fn slot(&mut self, map: Packed, maps: &[Packed]) -> &mut u32;

    /// Brings the slots of a batch into the cache.
    fn warm(&self, batch: &[Packed], maps: &[Packed]);

    /// The class of `map`, which joins `maps` if it is new.
    #[inline]
    fn number(&mut self, map: Packed, maps: &mut Vec<Packed>) -> ClassId {
        let slot = self.slot(map, maps);
        if *slot == 0 {
            maps.push(map);
            *slot = maps.len() as u32;
        }
        ClassId(*slot - 1)
    }
}

/// A slot for every possible map. Pages that no class touches cost nothing.
pub(super) struct Direct {
    base: usize,
    slots: Vec<u32>,
}

impl Direct {
    pub(super) const MAX_STATES: usize = 8;

    pub(super) fn new(states: usize) -> Self {
        Self { base: states + 1, slots: vec![0; (states + 1).pow(states as u32)] }
    }

    /// Reads the eight digits in the base, by pairs, then fours, then all.
    #[inline]
    fn place(&self, map: Packed) -> usize {
        let (digits, base) = (map.0, self.base as u64);
        let pairs = (digits & 0x0F0F_0F0F) + (digits >> 4 & 0x0F0F_0F0F) * base;
        let fours = (pairs & 0x00FF_00FF) + (pairs >> 8 & 0x00FF_00FF) * base.pow(2);
        ((fours & 0xFFFF) + (fours >> 16) * base.pow(4)) as usize
    }
}

impl Index for Direct {
    #[inline]
    fn slot(&mut self, map: Packed, _: &[Packed]) -> &mut u32 {
        let place = self.place(map);
        &mut self.slots[place]
    }

    /// A prefetch gains nothing here.
    fn warm(&self, _: &[Packed], _: &[Packed]) {}
}

/// Open addressing, at most half full.
pub(super) struct Hashed(Vec<u32>);

impl Hashed {
    pub(super) fn new() -> Self {
        Self(vec![0; 64])
    }

    /// The first slot from the home of `map` whose content is `wanted`.
    #[inline]
    fn probe(&mut self, map: Packed, wanted: impl Fn(u32) -> bool) -> &mut u32 {
        let mut at = home(map.0, self.0.len());
        while !wanted(self.0[at]) {
            at = (at + 1) & (self.0.len() - 1);
        }
        &mut self.0[at]
    }
}

impl Index for Hashed {
    #[inline]
    fn slot(&mut self, map: Packed, maps: &[Packed]) -> &mut u32 {
        if 2 * maps.len() == self.0.len() {
            self.0 = vec![0; 4 * maps.len()];
            for (&known, number) in maps.iter().zip(1..) {
                *self.probe(known, |slot| slot == 0) = number;
            }
        }
        self.probe(map, |slot| slot == 0 || maps[slot as usize - 1] == map)
    }

    fn warm(&self, batch: &[Packed], maps: &[Packed]) {
        let slots = || batch.iter().map(|map| self.0[home(map.0, self.0.len())]);
        black_box(slots().fold(0, |sum, slot| sum ^ slot));
        black_box(slots().fold(0, |sum, slot| sum ^ maps[slot.saturating_sub(1) as usize].0));
    }
}
