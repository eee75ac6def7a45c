//! Finding the words that may be close, without comparing all pairs.
//!
//! Cut a word into K + 1 segments. Another word within K edits has one of them unchanged, and for
//! some such segment i at most i edits come before it and K − i after. That bounds its shift. So
//! words are grouped by each segment at each shift, and only those of one group are compared. A
//! swap could spoil two segments for one edit, so then a letter is left out between them.
//!
//! Where many words share a segment, the group is large. What is left of two words without that
//! segment is still within K edits, so the group is joined in the same way by the rest. Rows with
//! two words must be close in both, so each level cuts whichever has more letters left.
//!
//! Among near-duplicates the groups hardly shrink, and their number grows exponentially. So a group
//! may take only about as many steps as comparing all its pairs would, and then they are compared.

use std::ops::{ControlFlow, Range};

use itertools::Itertools;

use super::Metric;
use crate::base::budget::{Limit, Meter};

/// A group is split again once its pairs are this many for each word and each probe of it.
const PAIRS_WORTH_A_PROBE: u64 = 6;

/// The joins recurse, and each level takes off a share of the key.
const MAX_DEPTH: usize = 200;

/// What is left to compare of one column: for each row, a key of the same length.
#[derive(Default)]
pub(super) struct Keys {
    length: usize,
    letters: Vec<u32>,
}

impl Keys {
    /// The first `length` letters of each word.
    pub(super) fn new<'w>(words: impl ExactSizeIterator<Item = &'w [u32]>, length: usize) -> Self {
        let mut letters = Vec::with_capacity(words.len() * length);
        words.for_each(|word| letters.extend_from_slice(&word[..length]));
        Self { length, letters }
    }

    fn get(&self, index: usize) -> &[u32] {
        &self.letters[index * self.length..][..self.length]
    }

    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.letters.chunks_exact(self.length.max(1))
    }

    /// A hash of this part of each key, above its index, sorted. Keys that only share the hash are
    /// compared in vain, and no more.
    fn sorted_by(&self, part: Range<usize>) -> Vec<u64> {
        let mix = |hash: u64, &letter: &u32| {
            (hash ^ u64::from(letter)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29)
        };
        let entry =
            |(key, index): (&[u32], u64)| key[part.clone()].iter().fold(1, mix) << 32 | index;
        self.iter().zip(0..).map(entry).sorted_unstable().collect()
    }

    /// The keys of a group, without this part.
    fn without(&self, part: Range<usize>, group: &[u64]) -> Self {
        let length = self.length - part.len();
        let mut letters = Vec::with_capacity(group.len() * length);
        for key in group.iter().map(|&entry| self.get(entry as u32 as usize)) {
            letters.extend_from_slice(&key[..part.start]);
            letters.extend_from_slice(&key[part.end..]);
        }
        Self { length, letters }
    }
}

/// Some rows of a list, with the keys of their two columns. A list of words has empty second keys.
pub(super) struct Keyed {
    pub(super) places: Vec<u32>,
    pub(super) columns: [Keys; 2],
}

impl Keyed {
    fn places_of(&self, group: &[u64]) -> Vec<u32> {
        group.iter().map(|&entry| self.places[entry as u32 as usize]).collect()
    }

    /// The rows of a group, without this part of the keys of one column.
    fn without(&self, column: usize, part: Range<usize>, group: &[u64]) -> Self {
        let keys = |own: usize| {
            self.columns[own].without(if own == column { part.clone() } else { 0..0 }, group)
        };
        Self { places: self.places_of(group), columns: [0, 1].map(keys) }
    }

    fn letters(&self) -> usize {
        self.columns.iter().map(|keys| keys.letters.len()).sum()
    }
}

/// Compares each word of one group with each of another, or the words of one group among themselves.
pub(super) type Compare<'c> =
    dyn FnMut(&[u32], Option<&[u32]>, &mut Meter<'_>) -> Result<ControlFlow<()>, Limit> + 'c;

/// The part of the outermost tasks that one worker takes. They are dealt in turn.
#[derive(Clone, Copy)]
pub(super) enum Share {
    All,
    Alternate { takes_next: bool },
}

impl Share {
    pub(super) fn takes_next(&mut self) -> bool {
        match self {
            Self::All => true,
            Self::Alternate { takes_next } => std::mem::replace(takes_next, !*takes_next),
        }
    }
}

/// How the join of one group ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Done,
    /// The comparer wants no more pairs.
    Stopped,
    /// It could not be done by its deadline, which is a count of the meter.
    Late,
}

pub(super) struct Join<'a, 'b> {
    pub(super) share: Share,
    pub(super) metric: Metric,
    pub(super) most: usize,
    /// For each column, whether the keys are only the starts of words, whose ends need not line up.
    pub(super) is_open_ended: [bool; 2],
    /// About what comparing two rows takes.
    pub(super) steps_per_pair: u64,
    pub(super) compare: &'a mut Compare<'a>,
    pub(super) meter: &'a mut Meter<'b>,
}

impl Join<'_, '_> {
    /// Shows the comparer every close pair of a row of `a` and one of `b`, whose keys are no
    /// shorter. Without `b`, the pairs are within `a`.
    pub(super) fn run(&mut self, a: &Keyed, b: Option<&Keyed>) -> Result<ControlFlow<()>, Limit> {
        let is_stopped = self.join(a, b, 0, u64::MAX)? == Ending::Stopped;
        Ok(if is_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    fn join(
        &mut self,
        a: &Keyed,
        b: Option<&Keyed>,
        depth: usize,
        deadline: u64,
    ) -> Result<Ending, Limit> {
        let pairs = a.places.len() as u64 * b.unwrap_or(a).places.len() as u64;
        let own_deadline =
            self.meter.done().saturating_add(pairs.saturating_mul(self.steps_per_pair) / 2);
        // The outermost tasks are shared with another worker, so they cannot be taken back.
        let own_deadline = if depth == 0 { deadline } else { own_deadline.min(deadline) };
        match self.by_segments(a, b, depth, own_deadline)? {
            Ending::Late if depth == 0 && !self.share.takes_next() => Ok(Ending::Done),
            Ending::Late => self.directly(&a.places, b.map(|b| &b.places[..]), deadline),
            ending => Ok(ending),
        }
    }

    fn directly(&mut self, a: &[u32], b: Option<&[u32]>, deadline: u64) -> Result<Ending, Limit> {
        let pairs = a.len() as u64 * b.map_or(a.len() / 2, <[u32]>::len) as u64;
        if self.meter.done().saturating_add(pairs.saturating_mul(self.steps_per_pair)) > deadline {
            return Ok(Ending::Late);
        }
        Ok(if (self.compare)(a, b, self.meter)?.is_break() {
            Ending::Stopped
        } else {
            Ending::Done
        })
    }

    /// It is late at once if the keys are too short to cut, or too few to be worth it.
    fn by_segments(
        &mut self,
        a: &Keyed,
        b: Option<&Keyed>,
        depth: usize,
        deadline: u64,
    ) -> Result<Ending, Limit> {
        let other = b.unwrap_or(a);
        if depth == MAX_DEPTH || !self.is_worth_splitting(a.places.len(), other.places.len()) {
            return Ok(Ending::Late);
        }
        self.meter.tick((a.letters() + other.letters()) / 4)?;
        let spans = [0, 1].map(|column| self.differing(a, other, column));
        let column = usize::from(spans[1].len() > spans[0].len());
        let (own_keys, other_keys) = (&a.columns[column], &other.columns[column]);
        let probes =
            self.probes(column, spans[column].clone(), other_keys.length - own_keys.length);
        if probes.is_empty() {
            return Ok(Ending::Late);
        }
        for (own, others) in probes {
            if depth == 0 && !self.share.takes_next() {
                continue;
            }
            let is_within = b.is_none() && own == others;
            let left = own_keys.sorted_by(own.clone());
            let right = (!is_within).then(|| other_keys.sorted_by(others.clone()));
            let sorted = left.len() + right.as_ref().map_or(0, Vec::len);
            self.meter.tick((8 + own.len() / 2) * sorted)?;
            let groups = |sorted| <[u64]>::chunk_by(sorted, |a, b| a >> 32 == b >> 32);
            let matched = groups(&left)
                .merge_join_by(groups(right.as_ref().unwrap_or(&left)), |a, b| {
                    (a[0] >> 32).cmp(&(b[0] >> 32))
                });
            for (left, right) in matched
                .filter_map(|groups| groups.both())
                .filter(|(left, _)| left.len() > 1 || !is_within)
            {
                let ending = if self.is_worth_splitting(left.len(), right.len()) && !own.is_empty()
                {
                    let right = (!is_within).then(|| other.without(column, others.clone(), right));
                    self.join(
                        &a.without(column, own.clone(), left),
                        right.as_ref(),
                        depth + 1,
                        deadline,
                    )?
                } else {
                    let right = (!is_within).then(|| other.places_of(right));
                    self.directly(&a.places_of(left), right.as_deref(), deadline)?
                };
                if ending != Ending::Done {
                    return Ok(ending);
                }
            }
            if self.meter.done() > deadline {
                return Ok(Ending::Late);
            }
        }
        Ok(Ending::Done)
    }

    fn is_worth_splitting(&self, left: usize, right: usize) -> bool {
        let shifts = if self.metric.allows_gaps() { 1 + self.most as u64 / 2 } else { 1 };
        let probes = (self.most as u64 + 1).saturating_mul(shifts);
        left as u64 * right as u64
            > probes.saturating_mul(PAIRS_WORTH_A_PROBE).saturating_mul((left + right) as u64)
    }

    /// The places of `a`'s keys between the start and the end that all keys share, which cost nothing.
    fn differing(&self, a: &Keyed, b: &Keyed, column: usize) -> Range<usize> {
        let (a, b) = (&a.columns[column], &b.columns[column]);
        let (first, mut start) = (a.get(0), a.length);
        for key in a.iter().chain(b.iter()) {
            start = first[..start].iter().zip(key).take_while(|(a, b)| a == b).count();
        }
        let mut end = if self.is_open_ended[column] { 0 } else { a.length - start };
        for key in a.iter().chain(b.iter()) {
            let backward = first.iter().rev().zip(key.iter().rev());
            end = backward.take(end).take_while(|(a, b)| a == b).count();
        }
        start..a.length - end
    }

    /// Each segment of the shorter keys, with each place where the longer may have it. There are
    /// none if the keys are too short to cut.
    fn probes(
        &self,
        column: usize,
        span: Range<usize>,
        longer_by: usize,
    ) -> Vec<(Range<usize>, Range<usize>)> {
        let (most, gap) = (self.most, usize::from(self.metric == Metric::Damerau));
        if span.len() <= most.saturating_mul(1 + gap) {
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
                self.is_open_ended[column] || shift.abs_diff(longer_by as isize) <= most - index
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
