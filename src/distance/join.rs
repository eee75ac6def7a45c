//! Finding the words that may be close, without comparing all pairs.
//!
//! Cut a word into K + 1 segments. Another word within K edits has one of them unchanged, and for
//! some such segment i at most i edits come before it and K − i after. That bounds its shift. So
//! words are grouped by each segment at each shift, and only those of one group are compared. A
//! swap could spoil two segments for one edit, so then a letter is left out between them.
//!
//! Where many words share a segment, the group is large. What is left of two words without that
//! segment is still within K edits, so the group is joined in the same way by the rest.

use std::ops::{ControlFlow, Range};

use itertools::Itertools;

use super::Metric;
use crate::budget::{Limit, Meter};

/// A group is split again once its pairs are this many for each word and each probe of it.
const PAIRS_WORTH_A_PROBE: u64 = 6;

/// The joins recurse, and each level takes off a share of the key.
const MAX_DEPTH: usize = 200;

/// Words of a list, each with a key of one length: what is left of it to compare.
pub(super) struct Keyed {
    pub(super) places: Vec<u32>,
    length: usize,
    keys: Vec<u32>,
}

impl Keyed {
    /// Each key is the first `length` letters of its word.
    pub(super) fn new<'w>(places: &[u32], length: usize, word: impl Fn(u32) -> &'w [u32]) -> Self {
        let mut keys = Vec::with_capacity(places.len() * length);
        places.iter().for_each(|&place| keys.extend_from_slice(&word(place)[..length]));
        Self { places: places.to_vec(), length, keys }
    }

    fn key(&self, index: usize) -> &[u32] {
        &self.keys[index * self.length..][..self.length]
    }

    /// A hash of this part of each key, above its index, sorted. Keys that only share the hash are
    /// compared in vain, and no more.
    fn sorted_by(&self, part: Range<usize>) -> Vec<u64> {
        let mix = |hash: u64, &letter: &u32| {
            (hash ^ u64::from(letter)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29)
        };
        let entry = |index| self.key(index)[part.clone()].iter().fold(1, mix) << 32 | index as u64;
        (0..self.places.len()).map(entry).sorted_unstable().collect()
    }

    fn places_of(&self, group: &[u64]) -> Vec<u32> {
        group.iter().map(|&entry| self.places[entry as u32 as usize]).collect()
    }

    /// The words of a group, without this part of their keys.
    fn without(&self, part: Range<usize>, group: &[u64]) -> Self {
        let keys = group.iter().map(|&entry| self.key(entry as u32 as usize));
        let keys = keys
            .flat_map(|key| key[..part.start].iter().chain(&key[part.end..]))
            .copied()
            .collect();
        Self { places: self.places_of(group), length: self.length - part.len(), keys }
    }
}

/// Compares each word of one group with each of another, or the words of one group among themselves.
pub(super) type Compare<'c> =
    dyn FnMut(&[u32], Option<&[u32]>, &mut Meter<'_>) -> Result<ControlFlow<()>, Limit> + 'c;

/// The part of the outermost probes that one worker takes. They are dealt in turn.
#[derive(Clone, Copy)]
pub(super) enum Share {
    All,
    Alternate { takes_next: bool },
}

impl Share {
    fn takes_next(&mut self) -> bool {
        match self {
            Self::All => true,
            Self::Alternate { takes_next } => std::mem::replace(takes_next, !*takes_next),
        }
    }
}

pub(super) struct Join<'a, 'b> {
    pub(super) share: Share,
    pub(super) metric: Metric,
    pub(super) most: usize,
    pub(super) compare: &'a mut Compare<'a>,
    pub(super) meter: &'a mut Meter<'b>,
}

impl Join<'_, '_> {
    /// Shows the comparer every close pair of a word of `a` and one of `b`, whose keys are no
    /// shorter. Without `b`, the pairs are within `a`.
    pub(super) fn run(
        &mut self,
        a: &Keyed,
        b: Option<&Keyed>,
        depth: usize,
    ) -> Result<ControlFlow<()>, Limit> {
        let other = b.unwrap_or(a);
        self.meter.tick((a.keys.len() + other.keys.len()) / 4)?;
        let span = self.differing(a, other);
        let probes =
            self.probes(span.clone(), other.length - a.length, a.places.len(), other.places.len());
        if probes.is_empty() || depth == MAX_DEPTH {
            if depth == 0 && !self.share.takes_next() {
                return Ok(ControlFlow::Continue(()));
            }
            return (self.compare)(&a.places, b.map(|b| &b.places[..]), self.meter);
        }
        for (own, others) in probes {
            if depth == 0 && !self.share.takes_next() {
                continue;
            }
            let is_within = b.is_none() && own == others;
            let left = a.sorted_by(own.clone());
            let right = (!is_within).then(|| other.sorted_by(others.clone()));
            self.meter.tick(8 * (left.len() + right.as_ref().map_or(0, Vec::len)))?;
            let groups = |sorted| <[u64]>::chunk_by(sorted, |a, b| a >> 32 == b >> 32);
            let matched = groups(&left)
                .merge_join_by(groups(right.as_ref().unwrap_or(&left)), |a, b| {
                    (a[0] >> 32).cmp(&(b[0] >> 32))
                });
            for (left, right) in matched
                .filter_map(|groups| groups.both())
                .filter(|(left, _)| left.len() > 1 || !is_within)
            {
                let is_large = self.is_worth(self.most + 1, left.len(), right.len());
                let flow = if is_large && !own.is_empty() {
                    let right = (!is_within).then(|| other.without(others.clone(), right));
                    self.run(&a.without(own.clone(), left), right.as_ref(), depth + 1)?
                } else {
                    let right = (!is_within).then(|| other.places_of(right));
                    (self.compare)(&a.places_of(left), right.as_deref(), self.meter)?
                };
                if flow.is_break() {
                    return Ok(flow);
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn is_worth(&self, probes: usize, left: usize, right: usize) -> bool {
        let probes =
            probes as u64 * if self.metric.allows_gaps() { 1 + self.most as u64 / 2 } else { 1 };
        left as u64 * right as u64
            > probes.saturating_mul(PAIRS_WORTH_A_PROBE).saturating_mul((left + right) as u64)
    }

    /// The places of `a`'s keys between the start and the end that all keys share, which cost nothing.
    fn differing(&self, a: &Keyed, b: &Keyed) -> Range<usize> {
        let keys = || {
            (0..a.places.len())
                .map(|index| a.key(index))
                .chain((0..b.places.len()).map(|index| b.key(index)))
        };
        let (first, mut start) = (a.key(0), a.length);
        for key in keys() {
            start = first[..start].iter().zip(key).take_while(|(a, b)| a == b).count();
        }
        let mut end = if self.metric == Metric::Sequence { 0 } else { a.length - start };
        for key in keys() {
            end = first
                .iter()
                .rev()
                .zip(key.iter().rev())
                .take(end)
                .take_while(|(a, b)| a == b)
                .count();
        }
        start..a.length - end
    }

    /// Each segment of the shorter keys, with each place where the longer may have it. There are
    /// none if the keys are too short to cut, or too few to be worth it.
    fn probes(
        &self,
        span: Range<usize>,
        longer_by: usize,
        left: usize,
        right: usize,
    ) -> Vec<(Range<usize>, Range<usize>)> {
        let (most, gap) = (self.most, usize::from(self.metric == Metric::Damerau));
        if span.len() <= most.saturating_mul(1 + gap) || !self.is_worth(most + 1, left, right) {
            return Vec::new();
        }
        let bound = |index: usize| {
            span.start + (index as u64 * (span.len() + gap) as u64 / (most as u64 + 1)) as usize
        };
        let mut probes = Vec::new();
        for index in 0..=most {
            let own = bound(index)..bound(index + 1) - gap;
            let before = if self.metric.allows_gaps() { index as isize } else { 0 };
            let fits_after = |shift: &isize| {
                self.metric == Metric::Sequence
                    || shift.abs_diff(longer_by as isize) <= most - index
            };
            let starts = (-before..=before)
                .filter(fits_after)
                .filter_map(|shift| own.start.checked_add_signed(shift));
            let others = starts.map(|start| start..start + own.len());
            probes.extend(
                others
                    .filter(|part| part.start >= span.start && part.end <= span.end + longer_by)
                    .map(|part| (own.clone(), part)),
            );
        }
        probes
    }
}
