//! The close pairs of a list, and its least distance.
//!
//! A [`Join`] is tried first. It may take a part of the steps that comparing all pairs would, and
//! then all pairs are compared. So no list takes much longer than that.

use std::ops::Range;

use itertools::Itertools;

use super::comparer::{Comparer, Found};
use super::join::{Join, Keyed, Keys, Share};
use super::lanes::{LANES, Lanes};
use super::measure::Ruler;
use super::packed::Packed;
use super::table::number;
use super::{Least, Metric, Near};
use crate::automaton::alphabet::Alphabet;
use crate::base::budget::{Budget, Limit, Meter, Resource, Stock, effort};
use crate::base::jagged::Jagged;
use crate::base::strings::Strings;
use crate::base::symbols::Script;
use crate::list::List;

const TASK: &str = "comparing the words";

/// Words with their letters as small numbers.
type Words = Jagged<u32>;

fn lengths(words: &Words) -> impl Iterator<Item = usize> {
    words.iter().map(<[u32]>::len)
}

/// Which pairs of rows are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Candidates {
    Joined,
    All,
}

/// The close pairs of a list.
pub(crate) struct Close {
    /// The nearest, in order.
    pub(crate) pairs: Vec<Near<u32>>,
    pub(crate) count: usize,
    /// If the budget ran out, the pairs are those that were found until then.
    pub(crate) limit: Option<Limit>,
}

/// The rows of a list. A row with two words is as far from another as the further of them is.
pub(crate) struct Items {
    pub(super) metric: Metric,
    /// The column with the most different words, and the other one if there are two.
    pub(super) indexed: Words,
    other: Option<Words>,
    /// The length of the longest indexed word.
    pub(super) longest: usize,
    /// 0 if the letters are sets of bases.
    letters: usize,
    /// A join relies on equal letters, so it cannot serve for sets.
    quickest: Candidates,
}

impl Items {
    /// The rows of a list at these places.
    pub(crate) fn of(
        list: &List,
        alphabet: &Alphabet,
        places: impl Iterator<Item = usize> + Clone,
        metric: Metric,
        is_iupac: bool,
    ) -> Self {
        if alphabet.script() == Script::Characters {
            let rows = places.map(|place| list.columns(place));
            return if is_iupac { Self::of_bases(rows, metric) } else { Self::new(rows, metric) };
        }
        let words: Strings = places.map(|place| alphabet.unspelt(list.words.get(place))).collect();
        Self::new(words.iter().map(|word| (word, None)), metric)
    }

    fn of_bases<'w>(
        rows: impl Iterator<Item = (&'w str, Option<&'w str>)> + Clone,
        metric: Metric,
    ) -> Self {
        let sets = |word: &'w str| word.chars().map(|letter| number(letter, true));
        let other = Some(Words::from_iter(rows.clone().filter_map(|row| row.1).map(sets)))
            .filter(|words| words.len() > 0);
        let indexed: Words = rows.map(|row| sets(row.0)).collect();
        let longest = lengths(&indexed).max().unwrap_or(0);
        Self { metric, indexed, other, longest, letters: 0, quickest: Candidates::All }
    }

    fn new<'w>(
        rows: impl Iterator<Item = (&'w str, Option<&'w str>)> + Clone,
        metric: Metric,
    ) -> Self {
        // A letter's number, plus one.
        let (mut numbers, mut letters) = (vec![0u32; 128], 0);
        let mut column = |words: &mut dyn Iterator<Item = &str>| {
            let mut column = Words::default();
            let mut number = |letter: usize| {
                if numbers.len() <= letter {
                    numbers.resize(letter + 1, 0);
                }
                if numbers[letter] == 0 {
                    letters += 1;
                    numbers[letter] = letters;
                }
                numbers[letter] - 1
            };
            for word in words {
                // A row whose length is known beforehand is quicker to add.
                match word.is_ascii() {
                    true => column.push_row(word.bytes().map(|letter| number(letter.into()))),
                    false => column.push_row(word.chars().map(|letter| number(letter as usize))),
                }
            }
            column
        };
        let (firsts, seconds) = (rows.clone().map(|row| row.0), rows.filter_map(|row| row.1));
        let mut indexed = column(&mut firsts.clone());
        let mut other = seconds.clone().next().map(|_| column(&mut seconds.clone()));
        if let Some(other) =
            other.as_mut().filter(|_| seconds.unique().count() > firsts.unique().count())
        {
            std::mem::swap(&mut indexed, other);
        }
        let (longest, letters) = (lengths(&indexed).max().unwrap_or(0), letters as usize);
        Self { metric, indexed, other, longest, letters, quickest: Candidates::Joined }
    }

    fn len(&self) -> usize {
        self.indexed.len()
    }

    /// Lanes for the indexed words, if those fit and the metric is bounded by the edit distance.
    pub(super) fn lanes(&self) -> Option<Lanes<'_>> {
        let suits = matches!(self.metric, Metric::Levenshtein | Metric::Damerau);
        suits.then(|| Lanes::new(self.longest, self.letters)).flatten()
    }

    fn steps_per_pair(&self) -> u64 {
        if self.metric == Metric::Levenshtein && self.lanes().is_some() {
            return 1;
        }
        2 + (self.indexed.items().len() / self.len().max(1)).min(64) as u64 / 4
    }

    /// The budget for a join, after which all pairs are compared.
    fn for_join(&self, budget: &Budget) -> Budget {
        if self.quickest == Candidates::All {
            return budget.clone();
        }
        let pairs = self.len() as u64 * self.len() as u64 / 2;
        budget.allowing(effort::join(pairs.saturating_mul(self.steps_per_pair())))
    }

    /// The least distance. It is known to be `at_least` so much.
    ///
    /// The pairs within K are searched for a growing K, and each find lowers the K of the rest.
    pub(crate) fn least(&self, at_least: u32, budget: &Budget) -> Least<u32> {
        let (mut nearest, mut at_least) = (None, at_least);
        let mut search = |candidates, budget: &Budget| {
            self.search_least(candidates, &mut nearest, &mut at_least, budget)
        };
        let searched = search(self.quickest, &self.for_join(budget)).or_else(|limit| {
            let is_join_slow = limit.resource() == Resource::Steps && budget.steps_left() > 0;
            if is_join_slow { search(Candidates::All, budget) } else { Err(limit) }
        });
        Least { nearest, open: searched.err().map(|limit| (limit, at_least)) }
    }

    fn search_least(
        &self,
        candidates: Candidates,
        nearest: &mut Option<Near<u32>>,
        at_least: &mut u32,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let all = [&self.indexed].into_iter().chain(&self.other).flat_map(lengths);
        let (furthest, mut meter) = (all.max().unwrap_or(0) as u32, budget.meter(TASK));
        while *at_least < nearest.map_or(furthest + 1, |near| near.distance) {
            let most = match (*nearest, candidates) {
                (Some(near), _) => near.distance - 1,
                (None, Candidates::Joined) => *at_least + *at_least / 3,
                // Up to a machine word of errors, comparing two words costs about the same.
                (None, Candidates::All) => at_least.saturating_mul(4).max(u64::BITS),
            };
            self.each_close(
                candidates,
                most.min(furthest),
                Share::All,
                &mut meter,
                &mut |near, _| {
                    *nearest = Some(near);
                    Ok(near.distance.checked_sub(1).filter(|most| most >= at_least))
                },
            )?;
            *at_least = most + 1;
        }
        Ok(())
    }

    /// The pairs within `most`: the `wanted` nearest at least, and the number of all.
    pub(crate) fn close(&self, most: u32, wanted: usize, budget: &Budget) -> Close {
        if let Ok(Some(pairs)) = self.close_packed(most, &budget.allowing(budget.steps_left() / 2))
        {
            return Close { count: pairs.len(), pairs, limit: None };
        }
        let search = |candidates, budget: &Budget| {
            if self.len() < effort::WORDS_WORTH_A_THREAD {
                return self.close_in(candidates, Share::All, most, wanted, budget);
            }
            let [first, second] = budget.in_halves(|half, budget| {
                self.close_in(
                    candidates,
                    Share::Alternate { takes_next: half == 0 },
                    most,
                    wanted,
                    budget,
                )
            });
            let pairs = first.pairs.into_iter().merge(second.pairs).dedup().collect_vec();
            let count = if candidates == Candidates::All {
                first.count + second.count
            } else {
                pairs.len()
            };
            Close { pairs, count, limit: first.limit.or(second.limit) }
        };
        let mut joined = search(self.quickest, &self.for_join(budget));
        if self.quickest == Candidates::All
            || joined.limit.as_ref().is_none_or(Limit::ends_all_work)
            || budget.steps_left() == 0
        {
            return joined;
        }
        joined.pairs.truncate(wanted);
        joined.pairs.shrink_to_fit();
        let all = search(Candidates::All, budget);
        if all.count >= joined.count { all } else { joined }
    }

    /// All the close pairs in order, if the words can be [packed](Packed) and the metric allows it.
    fn close_packed(&self, most: u32, budget: &Budget) -> Result<Option<Vec<Near<u32>>>, Limit> {
        let has_gaps = match (self.metric, most) {
            (Metric::Hamming | Metric::PrefixHamming, 1..=4) | (Metric::Levenshtein, 1) => false,
            (Metric::Levenshtein, 2) | (Metric::Damerau, 1) => true,
            _ => return Ok(None),
        };
        let suits =
            self.len() >= effort::WORDS_WORTH_PACKING && self.other.is_none() && self.letters > 0;
        let Some(mut packed) = suits.then(|| Packed::of(&self.indexed, self.letters)).flatten()
        else {
            return Ok(None);
        };
        let (mut pairs, mut from_row, mut meter) =
            (Vec::new(), self.row_distances(), budget.meter(TASK));
        let mut visit = |one: u32, other: u32, meter: &mut Meter<'_>| {
            from_row.start_from(one, meter)?;
            pairs.extend(
                from_row
                    .to(other, most, meter)?
                    .map(|distance| Near { distance, words: [one.min(other), one.max(other)] }),
            );
            meter.tick(16).and(meter.hold(Stock::Pairs, 2 * pairs.len()))
        };
        let is_whole = packed.mismatches(most as usize, &mut meter, &mut visit)?
            && (!has_gaps || packed.deletions(&mut meter, &mut visit)?);
        pairs.sort_unstable();
        pairs.dedup();
        Ok(is_whole.then_some(pairs))
    }

    fn close_in(
        &self,
        candidates: Candidates,
        share: Share,
        most: u32,
        wanted: usize,
        budget: &Budget,
    ) -> Close {
        // A join finds a pair once for each segment that it shares, so it must keep all to count them.
        let kept = if candidates == Candidates::All { wanted } else { usize::MAX };
        let tidy = |pairs: &mut Vec<Near<u32>>| {
            pairs.sort_unstable();
            pairs.dedup();
            pairs.truncate(kept);
        };
        let (mut pairs, mut tidy_length, mut finds) = (Vec::new(), 0, 0);
        let mut found = |near, meter: &mut Meter<'_>| {
            pairs.push(near);
            finds += 1;
            if pairs.len() > 2 * tidy_length + (1 << 16) {
                tidy(&mut pairs);
                tidy_length = pairs.len();
                // They may double before the next check, and the other half may hold as many.
                meter.hold(Stock::Pairs, 4 * pairs.len())?;
            }
            meter.tick(16).map(|()| Some(most))
        };
        let searched =
            self.each_close(candidates, most, share, &mut budget.meter(TASK), &mut found);
        tidy(&mut pairs);
        let count = if candidates == Candidates::All { finds } else { pairs.len() };
        Close { pairs, count, limit: searched.err() }
    }

    /// Shows `found` each pair within `most`. A join may show a pair more than once.
    fn each_close(
        &self,
        candidates: Candidates,
        most: u32,
        mut share: Share,
        meter: &mut Meter<'_>,
        found: &mut Found<'_>,
    ) -> Result<(), Limit> {
        let mut comparer = Comparer::new(self, most, found);
        if candidates == Candidates::All {
            let places = (0..self.len() as u32).collect_vec();
            for first in (0..self.len()).step_by(LANES).filter(|_| share.takes_next()) {
                if comparer.first_rows_with_later(&places[first..], meter)?.is_break() {
                    break;
                }
            }
            return Ok(());
        }
        let steps_per_pair = self.steps_per_pair();
        let mut compare = |left: &[u32], right: Option<&[u32]>, meter: &mut Meter<'_>| {
            comparer.groups(left, right, meter)
        };
        let is_sequence = self.metric == Metric::Sequence;
        let are_seconds_uneven =
            self.other.as_ref().is_some_and(|words| !lengths(words).all_equal());
        self.join_by_length(&mut Join {
            share,
            metric: self.metric,
            most: most as usize,
            is_open_ended: [
                is_sequence,
                is_sequence || (are_seconds_uneven && self.metric.allows_gaps()),
            ],
            steps_per_pair,
            compare: &mut compare,
            meter,
        })
    }

    pub(crate) fn row_distances(&self) -> RowDistances<'_> {
        let rulers = [(); 2].map(|()| Ruler::new(self.metric, self.letters));
        RowDistances { items: self, rulers }
    }

    /// Joins the words of each length with those of the lengths that can be close to it.
    fn join_by_length(&self, join: &mut Join<'_, '_>) -> Result<(), Limit> {
        let length = |place: &u32| self.indexed[*place as usize].len();
        let order = (0..self.len() as u32).sorted_by_cached_key(length).collect_vec();
        let keyed = |places: Range<usize>, [first, second]: [usize; 2]| {
            let places = &order[places];
            let keys = |words: &Words, length| {
                Keys::new(places.iter().map(|&at| &words[at as usize]), length)
            };
            let seconds = self.other.as_ref().map(|words| keys(words, second)).unwrap_or_default();
            Keyed { places: places.to_vec(), columns: [keys(&self.indexed, first), seconds] }
        };
        // Second words are all cut to the length of the shortest.
        let second = self.other.iter().flat_map(lengths).min().unwrap_or(0);
        let of_length = |wanted: usize| {
            order.partition_point(|place| length(place) < wanted)
                ..order.partition_point(|place| length(place) <= wanted)
        };
        let lengths = order.iter().map(length).dedup().collect_vec();
        for (index, &own) in lengths.iter().enumerate() {
            let places = of_length(own);
            // At an open end, the last K letters of one key may lie beyond the end of the other.
            let cut = |length: usize, is_open| {
                if is_open { length.saturating_sub(join.most) } else { length }
            };
            let [is_first_open, is_second_open] = join.is_open_ended;
            let shorter =
                keyed(places.clone(), [cut(own, is_first_open), cut(second, is_second_open)]);
            let longer: Vec<_> = match self.metric {
                Metric::Hamming => Vec::new(),
                Metric::Sequence => vec![(places.start..order.len(), own)],
                Metric::PrefixHamming => vec![(places.end..order.len(), own)],
                _ => lengths[index + 1..]
                    .iter()
                    .take_while(|&&other| other - own <= join.most)
                    .map(|&other| (of_length(other), other))
                    .collect(),
            };
            let whole = is_second_open.then(|| keyed(places, [own, second]));
            if self.metric != Metric::Sequence && join.run(&shorter, whole.as_ref())?.is_break() {
                return Ok(());
            }
            for (places, length) in longer.into_iter().filter(|(places, _)| !places.is_empty()) {
                if join.run(&shorter, Some(&keyed(places, [length, second])))?.is_break() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}

/// Computes the distances from one row of a list, chosen with `start_from`, to other rows.
pub(crate) struct RowDistances<'i> {
    items: &'i Items,
    rulers: [Ruler<'i>; 2],
}

impl RowDistances<'_> {
    pub(crate) fn start_from(&mut self, place: u32, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let columns = [&self.items.indexed].into_iter().chain(&self.items.other);
        columns
            .zip(&mut self.rulers)
            .try_for_each(|(words, ruler)| ruler.start_from(&words[place as usize], meter))
    }

    /// The distance to another row, if it is at most `most`.
    #[inline]
    pub(crate) fn to(
        &mut self,
        place: u32,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u32>, Limit> {
        match (
            self.rulers[0].to(&self.items.indexed[place as usize], most, meter)?,
            &self.items.other,
        ) {
            (Some(first), Some(seconds)) => Ok(self.rulers[1]
                .to(&seconds[place as usize], most, meter)?
                .map(|second| second.max(first))),
            (first, _) => Ok(first),
        }
    }
}
