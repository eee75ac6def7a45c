//! The distance from one word to many others, if it is small.

use std::ops::Range;

use super::Metric;
use super::table::{Table, differ};
use crate::base::budget::{Limit, Meter, Stock};

pub(super) const BITS: usize = u64::BITS as usize;

/// 64 rows of one column of the table of distances, as in the method of Myers: the rows where the
/// value rises by one from the row above, and those where it falls by one.
#[derive(Clone, Copy)]
struct Block {
    rises: u64,
    falls: u64,
}

/// The same two masks, for the change from the column before.
type Across = Block;

impl Block {
    /// The first column. As the change across, it is that of the row above the table.
    const RISING: Self = Self { rises: u64::MAX, falls: 0 };

    /// Moves on to the next column, whose letter `matches` these rows. `above` is the change across
    /// in the block above. Gives the rows that equal their diagonal neighbour, and its own change.
    #[inline]
    fn advance(&mut self, matches: u64, above: Across) -> (u64, Across) {
        let Self { rises, falls } = *self;
        let (rise_above, fall_above) = (above.rises >> (BITS - 1), above.falls >> (BITS - 1));
        let matches = matches | fall_above;
        let level = ((matches & rises).wrapping_add(rises) ^ rises) | matches | falls;
        let across = Across { rises: falls | !(level | rises), falls: rises & level };
        let (rises, falls) = (across.rises << 1 | rise_above, across.falls << 1 | fall_above);
        *self = Self { rises: falls | !(level | rises), falls: rises & level };
        (level, across)
    }
}

/// What 64 rows of one column tell of the ways into their cells: the rows that equal their diagonal
/// neighbour, and those that are one more than the row above.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub(super) level: u64,
    pub(super) rises: u64,
}

/// The cells of the table that a path of at most some number of edits can touch.
pub(super) struct Band {
    rows: isize,
    /// The least and the greatest difference of a row and a column.
    diagonals: [isize; 2],
}

impl Band {
    pub(super) fn new(rows: usize, columns: usize, most: u32) -> Self {
        let gap = rows as isize - columns as isize;
        // A path that strays from the diagonals of the two corners must also come back.
        let slack = ((most as usize).min(rows + columns) as isize - gap.abs()) / 2;
        Self { rows: rows as isize, diagonals: [gap.min(0) - slack, gap.max(0) + slack] }
    }

    /// The blocks of a column that hold such cells. There must be a row.
    #[inline]
    pub(super) fn blocks(&self, column: usize) -> Range<usize> {
        let block =
            |diagonal: isize| (column as isize + diagonal).clamp(0, self.rows - 1) as usize / BITS;
        block(self.diagonals[0])..block(self.diagonals[1]) + 1
    }
}

/// Measures from the word that it was last given.
pub(super) struct Ruler<'w> {
    metric: Metric,
    word: &'w [u32],
    letters: usize,
    /// For each block of the word and each letter, a bit for each place that has the letter.
    places: Vec<u64>,
    column: Vec<Block>,
}

impl<'w> Ruler<'w> {
    /// Letters are numbers below `letters`. If that is 0, they may be any numbers, or sets of bases.
    pub(super) fn new(metric: Metric, letters: usize) -> Self {
        Self { metric, word: &[], letters, places: Vec::new(), column: Vec::new() }
    }

    pub(super) fn start_from(
        &mut self,
        word: &'w [u32],
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let last = std::mem::replace(&mut self.word, word);
        if !self.metric.allows_gaps() || self.letters == 0 {
            return Ok(());
        }
        let cells = word.len().div_ceil(BITS).saturating_mul(self.letters);
        if self.places.len() < cells {
            meter.hold(Stock::Cells, cells.saturating_mul(8))?;
            self.places.resize(cells, 0);
        }
        let cell = |at: usize, letter: u32| at / BITS * self.letters + letter as usize;
        last.iter().enumerate().for_each(|(at, &letter)| self.places[cell(at, letter)] = 0);
        word.iter()
            .enumerate()
            .for_each(|(at, &letter)| self.places[cell(at, letter)] |= 1 << (at % BITS));
        meter.tick(word.len() / 4)
    }

    /// The distance to `other`, if it is at most `most`.
    #[inline]
    pub(super) fn to(
        &mut self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        let (own, gap) = (self.word, self.word.len().abs_diff(other.len()));
        meter.tick(2 + own.len().min(other.len()).min(BITS) / 4)?;
        let distance = match self.metric {
            Metric::Hamming if gap > 0 => None,
            Metric::Hamming | Metric::PrefixHamming => mismatches(own, other, most, meter)?,
            Metric::Levenshtein | Metric::Damerau if gap > most as usize => None,
            _ if self.letters == 0 => self.by_table(other, most, meter)?,
            Metric::Sequence if own.is_empty() || own.len() > BITS => {
                self.by_table(other, most, meter)?
            }
            // A swap is two edits otherwise.
            Metric::Damerau => match self.without_swaps(other, most.saturating_mul(2), meter)? {
                Some(edits @ 2..) => self.by_table(other, most.min(edits), meter)?,
                distance => distance,
            },
            _ => self.without_swaps(other, most, meter)?,
        };
        Ok(distance.filter(|&distance| distance <= most))
    }

    #[inline]
    fn without_swaps(
        &mut self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        match self.word.len() {
            1..=BITS => Ok(self.by_one_block(other, most)),
            _ => self.by_blocks(other, most, meter),
        }
    }

    /// For a word that fits one block. Each letter of `other` takes a few operations.
    #[inline]
    fn by_one_block(&self, other: &[u32], most: u32) -> Option<u32> {
        let (length, is_open_ended) = (self.word.len(), self.metric.is_open_ended());
        let mut column = Block::RISING;
        let (mut bottom, mut least_bottom) = (length as u32, length as u32);
        // Values never fall along a diagonal, so the one that ends in the corner bounds the distance.
        let (mut row, mut on_diagonal) =
            (length as isize - other.len() as isize, length.abs_diff(other.len()) as u32);
        for &letter in other {
            let (level, across) = column.advance(self.places[letter as usize], Block::RISING);
            if is_open_ended {
                bottom = bottom + (across.rises >> (length - 1) & 1) as u32
                    - (across.falls >> (length - 1) & 1) as u32;
                least_bottom = least_bottom.min(bottom);
            } else if row >= 0 {
                on_diagonal += (!level >> row & 1) as u32;
                if on_diagonal > most {
                    return None;
                }
            }
            row += 1;
        }
        if !is_open_ended {
            return Some(on_diagonal);
        }
        let last_column = (0..length).scan(other.len() as u32, |value, row| {
            *value = *value + (column.rises >> row & 1) as u32 - (column.falls >> row & 1) as u32;
            Some(*value)
        });
        last_column.chain([least_bottom, other.len() as u32]).min()
    }

    /// For a word of any length, and a metric without open ends. Only the blocks that a path of at
    /// most `most` edits can touch are kept up. Cost: the length times `most` / 64.
    fn by_blocks(
        &mut self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        let (start, end) = self.shared_ends(other, meter)?;
        let start = start - start % BITS;
        let rows = start..self.word.len() - end;
        self.sweep(rows, &other[start..other.len() - end], most, meter, |_| {})
    }

    /// The distance from a part of the word, which begins a block, to `other`, unless it is found to pass
    /// `most`. `keep` is shown the blocks of the band, column by column and from the top.
    #[inline]
    pub(super) fn sweep(
        &mut self,
        part: Range<usize>,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
        mut keep: impl FnMut(Steps),
    ) -> Result<Option<u32>, Limit> {
        let (start, rows) = (part.start, part.len() as isize);
        let gap = rows - other.len() as isize;
        let band = Band::new(part.len(), other.len(), most);
        let mut on_diagonal = gap.unsigned_abs() as u32;
        self.column.clear();
        for (column, &letter) in other.iter().enumerate().filter(|_| rows > 0) {
            let blocks = band.blocks(column);
            self.column.resize(blocks.end, Block::RISING);
            let (row, mut above) = (column as isize + gap, Block::RISING);
            for (number, block) in blocks.clone().zip(&mut self.column[blocks.start..]) {
                let level;
                (level, above) = block.advance(
                    self.places[(start / BITS + number) * self.letters + letter as usize],
                    above,
                );
                keep(Steps { level, rises: block.rises });
                if row >= 0 && number == row as usize / BITS {
                    on_diagonal += (!level >> (row as usize % BITS) & 1) as u32;
                }
            }
            if on_diagonal > most {
                return Ok(None);
            }
            meter.tick(1 + blocks.len())?;
        }
        Ok(Some(on_diagonal))
    }

    fn by_table(
        &self,
        other: &[u32],
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        let (start, end) = self.shared_ends(other, meter)?;
        let words = [self.word, other].map(|word| &word[start..word.len() - end]);
        Ok(Table::fill(words, self.metric, most, meter)?.map(|table| table.end().0))
    }

    /// How many letters both words begin with, and how many of the rest both end with. Those cost
    /// nothing.
    fn shared_ends(&self, other: &[u32], meter: &mut Meter<'_>) -> Result<(usize, usize), Limit> {
        let start = self.word.iter().zip(other).take_while(|(a, b)| a == b).count();
        let ends = self.word[start..].iter().rev().zip(other[start..].iter().rev());
        let end = ends.take_while(|(a, b)| a == b && !self.metric.is_open_ended()).count();
        meter.tick((start + end) / 4).map(|()| (start, end))
    }
}

/// The mismatches within the shorter word, unless they are found to be more than `most`.
#[inline]
fn mismatches(
    a: &[u32],
    b: &[u32],
    most: u32,
    meter: &mut Meter<'_>,
) -> Result<Option<u32>, Limit> {
    let mut count = 0;
    for (index, (a, b)) in a.chunks(BITS).zip(b.chunks(BITS)).enumerate() {
        count += a.iter().zip(b).map(|(&a, &b)| u32::from(differ(a, b))).sum::<u32>();
        if count > most {
            return Ok(None);
        }
        meter.tick(if index > 0 { BITS / 8 } else { 0 })?;
    }
    Ok(Some(count))
}
