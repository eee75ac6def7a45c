//! The table of distances between the starts of two words, within a band round its diagonal.

use super::Metric;
use crate::base::budget::{Limit, Meter, Stock};

use crate::base::iupac::bases;

const FAR: u32 = u32::MAX / 2;

/// What happens in one column of an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// Both words have the same letter.
    Same,
    /// They have different letters.
    Changed,
    /// The first word has a letter that the second lacks.
    Deleted,
    /// The second word has a letter that the first lacks.
    Inserted,
    /// One of two letters that have changed places.
    Swapped,
}

/// A letter with this bit is a set of bases, which its low bits name.
pub(super) const SET_OF_BASES: u32 = 1 << 31;

/// A letter as a number for comparing. With `is_iupac`, a code for bases is their set.
pub(super) fn number(letter: char, is_iupac: bool) -> u32 {
    bases(letter).filter(|_| is_iupac).map_or(letter.into(), |set| SET_OF_BASES | set)
}

/// Two sets of bases differ only if they do not meet.
#[inline]
pub(super) fn differ(a: u32, b: u32) -> bool {
    (a != b) & (a & b <= SET_OF_BASES)
}

pub(super) struct Table<'a> {
    a: &'a [u32],
    b: &'a [u32],
    metric: Metric,
    /// No cell further than this from the diagonal is kept.
    band: usize,
    cells: Vec<u32>,
}

impl<'a> Table<'a> {
    /// `None` once the distance is known to pass `most`. Cost: the length times `most`.
    pub(super) fn fill(
        [a, b]: [&'a [u32]; 2],
        metric: Metric,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Limit> {
        let (most_edits, gap) =
            ((most as usize).min(a.len().max(b.len())), a.len().abs_diff(b.len()));
        let band = match metric {
            _ if !metric.allows_gaps() => 0,
            Metric::Sequence => most_edits,
            // A path that strays from the diagonal must also come back to the corner.
            _ => most_edits.midpoint(gap),
        };
        let (width, mut table) = (2 * band + 1, Self { a, b, metric, band, cells: Vec::new() });
        for i in 0..=a.len().min(b.len() + band) {
            meter.tick(4 + band * if metric == Metric::Damerau { 4 } else { 1 })?;
            meter.hold(Stock::Cells, table.cells.len() + width)?;
            table.cells.resize(table.cells.len() + width, FAR);
            let (mut least, mut left) = (FAR, FAR);
            for j in i.saturating_sub(band)..=(i + band).min(b.len()) {
                let place = i * width + band + j - i;
                let mut cost = (i + j) as u32;
                if i > 0 && j > 0 {
                    let above = if j < i + band { table.cells[place + 1 - width] } else { FAR };
                    let diagonal =
                        table.cells[place - width] + u32::from(differ(a[i - 1], b[j - 1]));
                    cost = diagonal.min(above.min(left) + 1);
                    cost = table.swap_into(i, j).map_or(cost, |(swapped, _)| swapped.min(cost));
                }
                (table.cells[place], left, least) = (cost, cost, least.min(cost));
            }
            // The least of a row never falls, but an open end may have been reached above it.
            if least > most && !(metric.is_open_ended() && i + band >= b.len()) {
                return Ok(None);
            }
        }
        Ok(Some(table))
    }

    fn get(&self, i: usize, j: usize) -> u32 {
        let place =
            (i.abs_diff(j) <= self.band).then(|| i * (2 * self.band + 1) + self.band + j - i);
        place.and_then(|place| self.cells.get(place)).copied().unwrap_or(FAR)
    }

    /// The cost of each way into a cell, and the cell that it comes from.
    #[inline]
    fn ways_in(&self, i: usize, j: usize) -> impl Iterator<Item = (u32, (usize, usize))> {
        let from = |i, j, cost: usize| (self.get(i, j) + cost as u32, (i, j));
        let has_both = i > 0 && j > 0;
        [
            has_both.then(|| from(i - 1, j - 1, usize::from(differ(self.a[i - 1], self.b[j - 1])))),
            (i > 0).then(|| from(i - 1, j, 1)),
            (j > 0).then(|| from(i, j - 1, 1)),
            has_both.then(|| self.swap_into(i, j)).flatten(),
        ]
        .into_iter()
        .flatten()
    }

    /// The way into a cell by a swap, if the metric has swaps. It pairs each last letter with its
    /// latest match in the other word, and pays for the letters between.
    #[inline]
    fn swap_into(&self, i: usize, j: usize) -> Option<(u32, (usize, usize))> {
        let ((&last_a, a), (&last_b, b)) = (self.a[..i].split_last()?, self.b[..j].split_last()?);
        // If letters were skipped in both words, substitutions would cost no more.
        if self.metric != Metric::Damerau
            || (a.last().is_none_or(|&own| differ(own, last_b))
                && b.last().is_none_or(|&own| differ(own, last_a)))
        {
            return None;
        }
        let latest = |word: &[u32], letter| {
            word.iter().rev().take(2 * self.band + 1).position(|&own| !differ(own, letter))
        };
        let (skipped_a, skipped_b) = (latest(a, last_b)?, latest(b, last_a)?);
        let from = (i - 2 - skipped_a, j - 2 - skipped_b);
        Some((self.get(from.0, from.1) + (1 + skipped_a + skipped_b) as u32, from))
    }

    /// The distance, and the cell that has it.
    pub(super) fn end(&self) -> (u32, (usize, usize)) {
        let (rows, columns) = (self.a.len(), self.b.len());
        let cell = |(i, j)| (self.get(i, j), (i, j));
        if !self.metric.is_open_ended() {
            return cell((rows, columns));
        }
        let last_row =
            (rows.saturating_sub(self.band)..=columns.min(rows + self.band)).map(|j| (rows, j));
        let last_column = (columns.saturating_sub(self.band)..=rows.min(columns + self.band))
            .map(|i| (i, columns));
        let furthest = |&(cost, (i, j)): &(u32, (usize, usize))| (cost, std::cmp::Reverse(i + j));
        last_row.chain(last_column).map(cell).min_by_key(furthest).unwrap_or((FAR, (0, 0)))
    }
}

/// The edits that take one word to another at this `distance`, traced back through the table. An open
/// end has none.
pub(super) fn edits_by_table(
    words: [&[u32]; 2],
    metric: Metric,
    distance: u32,
    meter: &mut Meter<'_>,
) -> Result<Vec<Edit>, Limit> {
    let Some(table) = Table::fill(words, metric, distance, meter)? else { return Ok(Vec::new()) };
    let (mut edits, (_, (mut i, mut j))) = (Vec::new(), table.end());
    while let Some((_, (up, left))) = table.ways_in(i, j).find(|&(cost, _)| cost == table.get(i, j))
    {
        match (i - up, j - left) {
            (1, 1) => edits.push(if differ(words[0][up], words[1][left]) {
                Edit::Changed
            } else {
                Edit::Same
            }),
            (1, 0) => edits.push(Edit::Deleted),
            (0, 1) => edits.push(Edit::Inserted),
            (rows, columns) => {
                let between =
                    [vec![Edit::Deleted; rows - 2], vec![Edit::Inserted; columns - 2]].concat();
                edits.extend([&[Edit::Swapped][..], &between, &[Edit::Swapped]].concat());
            }
        }
        (i, j) = (up, left);
    }
    edits.reverse();
    Ok(edits)
}
