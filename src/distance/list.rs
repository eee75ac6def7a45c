//! The close pairs of a list, and its least distance.

use std::ops::{ControlFlow, Range};

use itertools::Itertools;

use super::join::{Join, Keyed, Share};
use super::measure::Ruler;
use super::{Least, Metric, Near};
use crate::budget::{Budget, Limit, Meter, Stock, effort};

const TASK: &str = "comparing the words";

/// Words with their letters as small numbers, end to end.
#[derive(Default)]
struct Words {
    letters: Vec<u32>,
    bounds: Vec<u32>,
}

impl Words {
    #[inline]
    fn get(&self, place: u32) -> &[u32] {
        &self.letters
            [self.bounds[place as usize] as usize..self.bounds[place as usize + 1] as usize]
    }
}

/// The rows of a list. A row with two words is as far from another as the further of them is.
pub(crate) struct Items {
    metric: Metric,
    /// The column by which candidates are found, and the other one if there are two.
    indexed: Words,
    other: Option<Words>,
    letters: usize,
}

impl Items {
    pub(crate) fn new<'w>(
        rows: impl Iterator<Item = (&'w str, Option<&'w str>)> + Clone,
        metric: Metric,
    ) -> Self {
        // A letter's number, plus one.
        let (mut numbers, mut letters) = (vec![0u32; 128], 0);
        let mut column = |words: &mut dyn Iterator<Item = &str>| {
            let mut column = Words { bounds: vec![0], ..Words::default() };
            for word in words {
                column.letters.extend(word.chars().map(|letter| {
                    if numbers.len() <= letter as usize {
                        numbers.resize(letter as usize + 1, 0);
                    }
                    if numbers[letter as usize] == 0 {
                        letters += 1;
                        numbers[letter as usize] = letters;
                    }
                    numbers[letter as usize] - 1
                }));
                column.bounds.push(column.letters.len() as u32);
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
        Self { metric, indexed, other, letters: letters as usize }
    }

    fn len(&self) -> usize {
        self.indexed.bounds.len() - 1
    }

    /// The least distance. It is known to be `at_least` so much.
    ///
    /// The pairs within K are searched for a growing K, and each find lowers the K of the rest.
    pub(crate) fn least(&self, mut at_least: u32, budget: &Budget) -> Least<u32> {
        let (mut meter, mut nearest) = (budget.meter(TASK), None::<Near<u32>>);
        let longest =
            |words: &Words| (0..self.len() as u32).map(|place| words.get(place).len() as u32).max();
        let furthest =
            longest(&self.indexed).max(self.other.as_ref().and_then(longest)).unwrap_or(0);
        while nearest.is_none() && at_least <= furthest {
            let most = (at_least + at_least / 3).min(furthest);
            let searched = self.each_close(most, Share::All, &mut meter, &mut |near, _| {
                nearest = Some(near);
                Ok(near.distance.checked_sub(1).filter(|&most| most >= at_least))
            });
            if let Err(limit) = searched {
                return Least { nearest, open: Some((limit, at_least)) };
            }
            at_least = most + 1;
        }
        Least { nearest, open: None }
    }

    /// The pairs within `most`, nearest first. If the budget runs out, they are those found so far.
    pub(crate) fn close(&self, most: u32, budget: &Budget) -> (Vec<Near<u32>>, Option<Limit>) {
        if self.len() < effort::WORDS_WORTH_A_THREAD {
            return self.close_in(Share::All, most, budget);
        }
        let [(first, limit), (second, other_limit)] = budget.in_halves(|half, budget| {
            self.close_in(Share::Alternate { takes_next: half == 0 }, most, budget)
        });
        (first.into_iter().merge(second).dedup().collect(), limit.or(other_limit))
    }

    fn close_in(
        &self,
        share: Share,
        most: u32,
        budget: &Budget,
    ) -> (Vec<Near<u32>>, Option<Limit>) {
        // A pair is found once for each segment that it shares.
        let tidy = |pairs: &mut Vec<Near<u32>>| {
            pairs.sort_unstable();
            pairs.dedup();
        };
        let (mut pairs, mut tidy_length) = (Vec::new(), 0);
        let searched = self.each_close(most, share, &mut budget.meter(TASK), &mut |near, meter| {
            pairs.push(near);
            if pairs.len() > 2 * tidy_length + (1 << 16) {
                tidy(&mut pairs);
                tidy_length = pairs.len();
                // The other half may hold as many.
                meter.hold(Stock::Pairs, 2 * pairs.len())?;
            }
            meter.tick(16).map(|()| Some(most))
        });
        tidy(&mut pairs);
        (pairs, searched.err())
    }

    /// Shows `found` each pair within `most`, perhaps more than once. It gives the distance within
    /// which to go on, or `None` to stop.
    fn each_close(
        &self,
        most: u32,
        share: Share,
        meter: &mut Meter<'_>,
        found: &mut impl FnMut(Near<u32>, &mut Meter<'_>) -> Result<Option<u32>, Limit>,
    ) -> Result<(), Limit> {
        let mut rulers = [(); 2].map(|()| Ruler::new(self.metric, self.letters));
        let mut within = most;
        let mut compare = |left: &[u32], right: Option<&[u32]>, meter: &mut Meter<'_>| {
            let others = right
                .unwrap_or(left)
                .iter()
                .map(|&place| (place, self.indexed.get(place)))
                .collect_vec();
            for (index, &one) in left.iter().enumerate() {
                rulers[0].start_from(self.indexed.get(one));
                for &(other, word) in others[if right.is_none() { index + 1 } else { 0 }..]
                    .iter()
                    .filter(|other| other.0 != one)
                {
                    let Some(mut distance) = rulers[0].to(word, within, meter)? else { continue };
                    if let Some(seconds) = &self.other {
                        rulers[1].start_from(seconds.get(one));
                        let Some(second) = rulers[1].to(seconds.get(other), within, meter)? else {
                            continue;
                        };
                        distance = distance.max(second);
                    }
                    match found(Near { distance, words: [one.min(other), one.max(other)] }, meter)?
                    {
                        Some(most) => within = most,
                        None => return Ok(ControlFlow::Break(())),
                    }
                }
            }
            Ok(ControlFlow::Continue(()))
        };
        self.join_by_length(&mut Join {
            share,
            metric: self.metric,
            most: most as usize,
            compare: &mut compare,
            meter,
        })
    }

    /// Joins the words of each length with those of the lengths that can be close to it.
    fn join_by_length(&self, join: &mut Join<'_, '_>) -> Result<(), Limit> {
        let length = |place: &u32| self.indexed.get(*place).len();
        let order = (0..self.len() as u32).sorted_by_cached_key(length).collect_vec();
        let keyed = |places: Range<usize>, length| {
            Keyed::new(&order[places], length, |place| self.indexed.get(place))
        };
        let of_length = |wanted: usize| {
            order.partition_point(|place| length(place) < wanted)
                ..order.partition_point(|place| length(place) <= wanted)
        };
        let lengths = order.iter().map(length).dedup().collect_vec();
        for (index, &own) in lengths.iter().enumerate() {
            let places = of_length(own);
            // The last K letters of the shorter word may lie beyond the end of the other.
            let shorter = keyed(
                places.clone(),
                if self.metric == Metric::Sequence { own.saturating_sub(join.most) } else { own },
            );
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
            if self.metric != Metric::Sequence && join.run(&shorter, None, 0)?.is_break() {
                return Ok(());
            }
            for (places, length) in longer.into_iter().filter(|(places, _)| !places.is_empty()) {
                if join.run(&shorter, Some(&keyed(places, length)), 0)?.is_break() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}
