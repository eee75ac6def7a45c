//! The distance from one word to many others, if it is small.

use super::Metric;
use super::table::Table;
use crate::budget::{Limit, Meter};

const BITS: usize = u64::BITS as usize;

/// Measures from the word that it was last given.
pub(super) struct Ruler<'w> {
    metric: Metric,
    word: &'w [u32],
    /// For each letter, a bit for each place of the word that has it, if the word fits.
    places: Vec<u64>,
}

impl<'w> Ruler<'w> {
    /// Letters are numbers below `letters`.
    pub(super) fn new(metric: Metric, letters: usize) -> Self {
        Self { metric, word: &[], places: vec![0; letters] }
    }

    pub(super) fn start_from(&mut self, word: &'w [u32]) {
        self.word.iter().take(BITS).for_each(|&letter| self.places[letter as usize] = 0);
        word.iter()
            .take(BITS)
            .zip(0..)
            .for_each(|(&letter, bit)| self.places[letter as usize] |= 1 << bit);
        self.word = word;
    }

    /// The distance to `other`, if it is at most `most`.
    #[inline]
    pub(super) fn to(
        &self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        let (own, gap) = (self.word, self.word.len().abs_diff(other.len()));
        meter.tick(2 + own.len().min(other.len()) / 4)?;
        let distance = match self.metric {
            Metric::Hamming if gap > 0 => None,
            Metric::Hamming | Metric::PrefixHamming => {
                Some(own.iter().zip(other).map(|(a, b)| u32::from(a != b)).sum())
            }
            Metric::Levenshtein | Metric::Damerau if gap > most as usize => None,
            _ if own.is_empty() || own.len() > BITS => self.by_table(other, most, meter)?,
            // A swap is two edits otherwise.
            Metric::Damerau => match self.by_bits(other, most.saturating_mul(2)) {
                Some(2..) => self.by_table(other, most, meter)?,
                distance => distance,
            },
            _ => self.by_bits(other, most),
        };
        Ok(distance.filter(|&distance| distance <= most))
    }

    /// The method of Myers. A column of the table is kept as two masks: the rows where it rises by
    /// one, and those where it falls by one. A letter of `other` updates both in a few operations.
    #[inline]
    fn by_bits(&self, other: &[u32], most: u32) -> Option<u32> {
        let (length, is_open_ended) = (self.word.len(), self.metric.is_open_ended());
        let (mut rises, mut falls) = (u64::MAX, 0);
        let (mut bottom, mut least_bottom) = (length as u32, length as u32);
        // Values never fall along a diagonal, so the one that ends in the corner bounds the distance.
        let (mut row, mut on_diagonal) =
            (length as isize - other.len() as isize, length.abs_diff(other.len()) as u32);
        for &letter in other {
            let matches = self.places[letter as usize];
            let level_diagonal = ((matches & rises).wrapping_add(rises) ^ rises) | matches | falls;
            let (rises_across, falls_across) =
                (falls | !(level_diagonal | rises), rises & level_diagonal);
            if is_open_ended {
                bottom = bottom + (rises_across >> (length - 1) & 1) as u32
                    - (falls_across >> (length - 1) & 1) as u32;
                least_bottom = least_bottom.min(bottom);
            } else if row >= 0 {
                on_diagonal += (!level_diagonal >> row & 1) as u32;
                if on_diagonal > most {
                    return None;
                }
            }
            row += 1;
            let (rises_across, falls_across) = (rises_across << 1 | 1, falls_across << 1);
            (rises, falls) =
                (falls_across | !(level_diagonal | rises_across), rises_across & level_diagonal);
        }
        if !is_open_ended {
            return Some(on_diagonal);
        }
        let last_column = (0..length).scan(other.len() as u32, |value, row| {
            *value = *value + (rises >> row & 1) as u32 - (falls >> row & 1) as u32;
            Some(*value)
        });
        last_column.chain([least_bottom, other.len() as u32]).min()
    }

    /// What both words begin or end with costs nothing, so only the rest needs a table.
    fn by_table(
        &self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        let start = self.word.iter().zip(other).take_while(|(a, b)| a == b).count();
        let (own, other) = (&self.word[start..], &other[start..]);
        let ends = own.iter().rev().zip(other.iter().rev());
        let end = ends.take_while(|(a, b)| a == b && !self.metric.is_open_ended()).count();
        let words = [own, other].map(|word| &word[..word.len() - end]);
        Ok(Table::fill(words, self.metric, most, meter)?.map(|table| table.end().0))
    }
}
