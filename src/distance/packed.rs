//! The close pairs among barcodes: many words of one length, each of which fits a machine word.
//!
//! Cut the words into K + 2 segments. Two words within K mismatches agree on two of them, so the words are sorted by each
//! choice of two, and those that agree are compared by one `xor`. Two words of one length that need a deletion and an
//! insertion, and nothing else, are equal once a letter is deleted from each. Those are found by sorting too.

use itertools::Itertools;

use crate::base::budget::{Limit, Meter, effort};
use crate::base::jagged::Jagged;

/// The words with one letter deleted are sorted in so many parts, to save memory.
const PARTS: u64 = 8;

/// A packed word, and its place in the list.
type Entry = (u64, u32);

/// Takes two places whose words may be close.
type Visit<'v> = dyn FnMut(u32, u32, &mut Meter<'_>) -> Result<(), Limit> + 'v;

pub(super) struct Packed {
    entries: Vec<Entry>,
    length: usize,
    /// The bits of one letter.
    width: usize,
}

impl Packed {
    pub(super) fn of(words: &Jagged<u32>, letters: usize) -> Option<Self> {
        let length = words.iter().map(<[u32]>::len).all_equal_value().ok()?;
        let width = letters.next_power_of_two().ilog2().max(1) as usize;
        let pack =
            |word: &[u32]| word.iter().fold(0, |bits, &letter| bits << width | u64::from(letter));
        (length > 0 && length.saturating_mul(width) <= 64).then(|| Self {
            entries: words.iter().map(pack).zip(0..).collect(),
            length,
            width,
        })
    }

    /// The bits of the first so many letters from the end.
    fn below(&self, letters: usize) -> u64 {
        u64::MAX.checked_shr((64 - letters * self.width) as u32).unwrap_or(0)
    }

    /// Visits each pair within so many mismatches at least once. False if it gave up.
    pub(super) fn mismatches(
        &mut self,
        most: usize,
        meter: &mut Meter<'_>,
        visit: &mut Visit<'_>,
    ) -> Result<bool, Limit> {
        let (segments, equal) = if most == 1 { (2, 1) } else { (most + 2, 2) };
        let bounds = (0..=segments).map(|at| self.below(at * self.length / segments)).collect_vec();
        let (width, lowest) =
            (self.width, (0..self.length).fold(0u64, |bits, at| bits | 1 << (at * self.width)));
        let highest = lowest << (width - 1);
        // Adding ones to the lower bits of a letter carries into its highest bit unless they are all 0.
        let lower = highest - lowest;
        let are_close = |bits: u64| {
            let differing = (((bits & lower) + lower) | bits) & highest;
            (0..most).fold(differing, |rest, _| rest & rest.wrapping_sub(1)) == 0
        };
        for chosen in bounds.windows(2).map(|two| two[0] ^ two[1]).combinations(equal) {
            let mask: u64 = chosen.iter().sum();
            let Some(groups) = groups(&mut self.entries, mask, meter)? else { return Ok(false) };
            for group in groups {
                for (at, &(word, place)) in group.iter().enumerate() {
                    for &(_, other) in
                        group[at + 1..].iter().filter(|(other, _)| are_close(word ^ other))
                    {
                        visit(place, other, meter)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// Visits each pair that is equal after one deletion from each word. False if it gave up.
    pub(super) fn deletions(
        &self,
        meter: &mut Meter<'_>,
        visit: &mut Visit<'_>,
    ) -> Result<bool, Limit> {
        let (masks, mut shorter) =
            ((0..self.length).map(|at| self.below(at)).collect_vec(), Vec::new());
        for part in 0..PARTS {
            shorter.clear();
            meter.tick(self.entries.len() * self.length / 4)?;
            for &(word, place) in &self.entries {
                let all = masks.iter().map(|mask| word & mask | word >> self.width & !mask);
                let own = all.filter(|rest| {
                    (rest.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) % PARTS == part
                });
                shorter.extend(own.dedup().map(|rest| (rest, place)));
            }
            let Some(groups) = groups(&mut shorter, u64::MAX, meter)? else { return Ok(false) };
            groups
                .flat_map(|group| group.iter().array_combinations())
                .try_for_each(|[one, other]| visit(one.1, other.1, meter))?;
        }
        Ok(true)
    }
}

/// The entries that agree on the bits of a mask, unless those have too many pairs.
fn groups<'e>(
    entries: &'e mut [Entry],
    mask: u64,
    meter: &mut Meter<'_>,
) -> Result<Option<impl Iterator<Item = &'e [Entry]> + use<'e>>, Limit> {
    meter.tick(8 * entries.len())?;
    entries.sort_unstable_by_key(|entry| entry.0 & mask);
    let groups = entries
        .chunk_by(move |one, other| (one.0 ^ other.0) & mask == 0)
        .filter(|group| group.len() > 1);
    let pairs: u64 = groups.clone().map(|group| (group.len() as u64).pow(2) / 2).sum();
    if pairs > effort::pairs_after_sorting(entries.len()) {
        return Ok(None);
    }
    meter.tick((pairs / effort::CHEAP_STEPS_PER_STEP) as usize)?;
    Ok(Some(groups))
}
