//! Comparing groups of rows, many at once where their words are short.

use std::ops::ControlFlow;

use itertools::Either;

use super::lanes::{LANES, Lanes};
use super::list::{Items, RowDistances};
use super::{Metric, Near};
use crate::base::budget::{Limit, Meter};

/// Takes a close pair. It gives the distance within which to go on, or `None` to stop.
pub(super) type Found<'f> = dyn FnMut(Near<u32>, &mut Meter<'_>) -> Result<Option<u32>, Limit> + 'f;

/// Compares groups of rows, and shows each close pair to its taker.
pub(super) struct Comparer<'i, 'f> {
    items: &'i Items,
    from_row: RowDistances<'i>,
    lanes: Option<Lanes<'i>>,
    /// The rows that the lanes could not rule out: the index of each, and a bit for each lane that it may be close to.
    suspects: Vec<(usize, u32)>,
    within: u32,
    found: &'i mut Found<'f>,
}

impl<'i, 'f> Comparer<'i, 'f> {
    pub(super) fn new(items: &'i Items, within: u32, found: &'i mut Found<'f>) -> Self {
        let (from_row, lanes) = (items.row_distances(), items.lanes());
        Self { items, from_row, lanes, suspects: Vec::new(), within, found }
    }

    /// Compares each row of `left` with each of `right`, or the rows of `left` among themselves.
    pub(super) fn groups(
        &mut self,
        left: &[u32],
        right: Option<&[u32]>,
        meter: &mut Meter<'_>,
    ) -> Result<ControlFlow<()>, Limit> {
        for (first, rows) in (0..).step_by(LANES).zip(left.chunks(LANES)) {
            let flow = match right {
                Some(right) => self.rows_with(rows, right, |_| 0, meter)?,
                None => self.first_rows_with_later(&left[first..], meter)?,
            };
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Compares each of the first [`LANES`] rows with the rows after it.
    pub(super) fn first_rows_with_later(
        &mut self,
        rows: &[u32],
        meter: &mut Meter<'_>,
    ) -> Result<ControlFlow<()>, Limit> {
        self.rows_with(&rows[..rows.len().min(LANES)], rows, |lane| lane + 1, meter)
    }

    /// Compares each of at most [`LANES`] rows with `others`, from the index that `first_other` gives for it.
    fn rows_with(
        &mut self,
        rows: &[u32],
        others: &[u32],
        first_other: impl Fn(usize) -> usize,
        meter: &mut Meter<'_>,
    ) -> Result<ControlFlow<()>, Limit> {
        let is_sifted = self.sift(rows, others, meter)?;
        let Self { from_row, suspects, within, found, .. } = self;
        for (lane, &one) in rows.iter().enumerate() {
            let first = first_other(lane);
            let indexes = if is_sifted {
                let own =
                    suspects.iter().filter(|&&(at, lanes)| lanes >> lane & 1 == 1 && at >= first);
                Either::Left(own.map(|&(at, _)| at))
            } else {
                Either::Right(first..others.len())
            };
            from_row.start_from(one, meter)?;
            for other in indexes.map(|at| others[at]).filter(|&other| other != one) {
                let Some(distance) = from_row.to(other, *within, meter)? else { continue };
                match found(Near { distance, words: [one.min(other), one.max(other)] }, meter)? {
                    Some(most) => *within = most,
                    None => return Ok(ControlFlow::Break(())),
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Finds the suspects among `others`, and tells whether it did. A few rows are quicker compared one by one.
    fn sift(&mut self, rows: &[u32], others: &[u32], meter: &mut Meter<'_>) -> Result<bool, Limit> {
        let Items { indexed, metric, longest, .. } = self.items;
        // A swap is two edits.
        let edits = self.within.saturating_mul(if *metric == Metric::Damerau { 2 } else { 1 });
        let is_worthwhile = rows.len() >= LANES / 2 && (edits as usize) < *longest;
        let Some(lanes) = self.lanes.as_mut().filter(|_| is_worthwhile) else { return Ok(false) };
        lanes.fill(rows.iter().map(|&row| &indexed[row as usize]));
        self.suspects.clear();
        for (at, &other) in others.iter().enumerate() {
            meter.tick(2 + longest / 2)?;
            let close = lanes.within(&indexed[other as usize], edits);
            self.suspects.extend((close != 0).then_some((at, close)));
        }
        Ok(true)
    }
}
