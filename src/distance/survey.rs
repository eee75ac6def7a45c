//! The distances within a language or a list: what is asked, which method answers, and the result.

use std::sync::Arc;

use dashu_int::UBig;
use itertools::Itertools;

use super::alignment::alignment;
use super::automaton::{close_pairs, least_of_language};
use super::list::{Close, Items};
use super::table::{Edit, number};
use super::{Least, Metric, Near};
use crate::automaton::alphabet::Alphabet;
use crate::base::budget::{Budget, Limit};
use crate::base::error::Error;
use crate::base::number::Count;
use crate::base::symbols::Symbols;
use crate::language::Language;
use crate::list::{List, Origin, WordList};

/// What [`Language::distances`] and [`WordList::distances`] are to measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Proximity {
    metric: Metric,
    within: Option<u32>,
    limit: usize,
    is_iupac: bool,
}

impl Proximity {
    /// The most pairs that are listed, whatever the limit.
    pub const MAX_PAIRS: usize = 1 << 21;

    /// The least distance by this metric.
    pub fn new(metric: Metric) -> Self {
        Self { metric, within: None, limit: 20, is_iupac: false }
    }

    /// Whether two IUPAC codes match if they have a base in common. The words must then be listed, and
    /// all pairs are compared.
    #[must_use]
    pub fn iupac(self, is_iupac: bool) -> Self {
        Self { is_iupac, ..self }
    }

    /// Also counts the pairs within this distance, and lists the nearest of them.
    #[must_use]
    pub fn within(self, distance: u32) -> Self {
        Self { within: Some(distance), ..self }
    }

    /// Lists at most so many pairs, in place of 20. With `usize::MAX` it lists all, or 100 if there are
    /// infinitely many.
    #[must_use]
    pub fn limit(self, pairs: usize) -> Self {
        Self { limit: pairs, ..self }
    }
}

/// Two words, and the distance between them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClosePair {
    near: Near<String>,
    places: Option<[usize; 2]>,
    lines: Option<[usize; 2]>,
    /// The bytes of each word's first column, if it has two.
    firsts: Option<[usize; 2]>,
}

impl ClosePair {
    fn of_words(near: Near<String>) -> Self {
        Self { near, places: None, lines: None, firsts: None }
    }

    pub(super) fn in_list(Near { distance, words }: Near<u32>, list: &List) -> Self {
        let (places, firsts) = (words.map(|place| place as usize), &list.firsts);
        Self {
            near: Near { distance, words: places.map(|place| list.words.get(place).into()) },
            places: Some(places),
            lines: (list.origin != Origin::Language)
                .then(|| places.map(|place| list.line(place) as usize)),
            firsts: (!firsts.is_empty()).then(|| places.map(|place| firsts[place] as usize)),
        }
    }

    /// The two words, in the order of the list, or else in shortlex order.
    pub fn words(&self) -> [&str; 2] {
        self.near.words.each_ref().map(String::as_str)
    }

    /// Their distance.
    pub fn distance(&self) -> u32 {
        self.near.distance
    }

    /// Their places, if they are from a [`WordList`].
    pub fn places(&self) -> Option<[usize; 2]> {
        self.places
    }

    /// Their lines, if that list was read.
    pub fn lines(&self) -> Option<[usize; 2]> {
        self.lines
    }
}

/// How many pairs of words are within some distance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairCount {
    /// Just so many.
    Exactly(Count),
    /// Infinitely many.
    Infinite,
    /// So many were found before this limit ended the count.
    AtLeast(usize, Limit),
}

/// One column of two words that are written one above the other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AlignedLetters {
    letters: [Option<String>; 2],
    edit: Option<Edit>,
}

impl AlignedLetters {
    /// The letter of each word, or `None` for a gap.
    pub fn letters(&self) -> [Option<&str>; 2] {
        self.letters.each_ref().map(Option::as_deref)
    }

    /// What happens in this column. `None` beyond the end of a word, if the metric compares nothing there.
    pub fn edit(&self) -> Option<Edit> {
        self.edit
    }
}

/// What is known of the distances between the words of a language or a list.
#[derive(Clone, Debug)]
pub struct Distances {
    /// What the letters stand for, if they are symbols.
    symbols: Option<Arc<Symbols>>,
    asked: Proximity,
    nearest: Option<ClosePair>,
    /// If the least distance is undecided: why, and the distance below which there is no pair.
    open: Option<(Limit, u32)>,
    count: Option<PairCount>,
    pairs: Vec<ClosePair>,
}

impl Distances {
    /// The least distance between two words. `None` if no two can be compared, and an error if it is
    /// undecided.
    pub fn least(&self) -> Result<Option<u32>, Limit> {
        match &self.open {
            Some((limit, _)) => Err(limit.clone()),
            None => Ok(self.nearest.as_ref().map(ClosePair::distance)),
        }
    }

    /// No two words are closer than this, whether or not the least distance is decided.
    pub fn lower_bound(&self) -> u32 {
        self.open
            .as_ref()
            .map_or(self.nearest.as_ref().map_or(0, ClosePair::distance), |open| open.1)
    }

    /// The nearest pair that was found.
    pub fn nearest(&self) -> Option<&ClosePair> {
        self.nearest.as_ref()
    }

    /// The most errors that cannot turn a word into another. Half as many can be corrected. `None` for a
    /// metric with open ends, and if the least distance is 0 or not known.
    pub fn detects(&self) -> Option<u32> {
        self.least().ok().flatten().filter(|_| !self.asked.metric.is_open_ended())?.checked_sub(1)
    }

    /// The number of pairs [within](Proximity::within) the distance that was asked for, if one was.
    pub fn count(&self) -> Option<&PairCount> {
        self.count.as_ref()
    }

    /// The nearest of those pairs, in order.
    pub fn pairs(&self) -> &[ClosePair] {
        &self.pairs
    }

    /// Whether some pair is that close. One pair settles it, even if the count is left open.
    pub fn has_close_pair(&self) -> Result<bool, Limit> {
        let is_close = |pair: &ClosePair| Some(pair.distance()) <= self.asked.within;
        match &self.count {
            _ if self.nearest.iter().chain(&self.pairs).any(is_close) => Ok(true),
            Some(PairCount::AtLeast(0, limit)) => Err(limit.clone()),
            count => Ok(count.as_ref().is_some_and(|count| *count != PairCount::Exactly(0.into()))),
        }
    }

    /// The words of one of these pairs, letter by letter, with the fewest edits. Two columns of words are
    /// aligned each by itself. Cost: the length times the distance.
    pub fn align(&self, pair: &ClosePair, budget: &Budget) -> Result<Vec<AlignedLetters>, Limit> {
        pair.aligned(&Alphabet::default().standing_for(self.symbols.as_ref()), &self.asked, budget)
    }
}

impl ClosePair {
    pub(super) fn aligned(
        &self,
        alphabet: &Alphabet,
        asked: &Proximity,
        budget: &Budget,
    ) -> Result<Vec<AlignedLetters>, Limit> {
        let [a, b] = self.words();
        let parts = match self.firsts {
            Some([i, j]) => {
                vec![[&a[..i], &b[..j]], [&a[i..=i], &b[j..=j]], [&a[i + 1..], &b[j + 1..]]]
            }
            None => vec![[a, b]],
        };
        let (mut columns, mut meter) = (Vec::new(), budget.meter("aligning two words"));
        for words in parts {
            let [a, b] = words.map(|word| {
                alphabet
                    .unspelt(word)
                    .chars()
                    .map(|letter| number(letter, asked.is_iupac))
                    .collect_vec()
            });
            let edits = alignment([&a, &b], asked.metric, self.distance(), &mut meter)?;
            let [mut a, mut b] =
                words.map(|word| alphabet.script().letters(word).map(String::from));
            for edit in edits {
                let letters = [(&mut a, Edit::Inserted), (&mut b, Edit::Deleted)];
                let letters =
                    letters.map(|(word, gap)| if edit == gap { None } else { word.next() });
                columns.push(AlignedLetters { letters, edit: Some(edit) });
            }
            let free = a.zip_longest(b).map(|rest| rest.left_and_right().into());
            columns.extend(free.map(|letters| AlignedLetters { letters, edit: None }));
        }
        Ok(columns)
    }
}

impl WordList {
    /// The least distance between two rows, and the pairs that are close. A repeated word is at distance
    /// 0. If the budget runs out, the result has the bounds that were found.
    ///
    /// ```
    /// use altre::{Budget, Metric, Proximity, Reader};
    ///
    /// let budget = Budget::new();
    /// let list = Reader::new().read_words(["ACGT", "TTAA", "ACGA"], &budget)?.to_word_list(&budget)?;
    /// let found = list.distances(&Proximity::new(Metric::Hamming).within(2), &budget);
    /// assert_eq!((found.least()?, found.pairs()[0].places()), (Some(1), Some([0, 2])));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn distances(&self, asked: &Proximity, budget: &Budget) -> Distances {
        self.list.distances(self.language.grouping(), self.has_repeats(), asked, budget)
    }
}

impl List {
    /// [`WordList::distances`], which needs no DFA. `alphabet` tells only what the letters stand for.
    pub(crate) fn distances(
        &self,
        alphabet: &Alphabet,
        has_repeats: bool,
        asked: &Proximity,
        budget: &Budget,
    ) -> Distances {
        let items = Items::of(self, alphabet, 0..self.len(), asked.metric, asked.is_iupac);
        let search = budget.for_long_search();
        let at_least = u32::from(!has_repeats && !asked.is_iupac && !asked.metric.is_open_ended());
        let listed = asked.limit.min(Proximity::MAX_PAIRS);
        let close =
            asked.within.map(|within| (within, items.close(within, listed.max(1), &search)));
        let Least { nearest, open } = match &close {
            None => items.least(at_least, &search),
            Some((within, Close { pairs, limit: None, .. })) if pairs.is_empty() => {
                items.least(within.saturating_add(1), &search)
            }
            Some((_, Close { pairs, limit, .. })) => {
                let nearest = pairs.first().copied();
                let limit =
                    limit.clone().filter(|_| nearest.is_none_or(|near| near.distance > at_least));
                Least { nearest, open: limit.map(|limit| (limit, at_least)) }
            }
        };
        let pair = |near| ClosePair::in_list(near, self);
        let (count, pairs) = close
            .map(|(_, Close { pairs, count, limit })| {
                let exact = PairCount::Exactly((count as u64).into());
                let count = limit.map_or(exact, |limit| PairCount::AtLeast(count, limit));
                (count, pairs.into_iter().take(listed).map(pair).collect())
            })
            .unzip();
        let (symbols, pairs) = (alphabet.symbols().cloned(), pairs.unwrap_or_default());
        Distances { symbols, asked: *asked, nearest: nearest.map(pair), open, count, pairs }
    }
}

impl Language {
    /// The least distance between two words, and the pairs that are close. The language may be infinite.
    /// If the budget runs out, the result has the bounds that were found.
    ///
    /// ```
    /// use altre::{Budget, Language, Metric, Proximity};
    ///
    /// let language: Language = "(00|111)+".parse()?;
    /// let found = language.distances(&Proximity::new(Metric::Hamming), &Budget::new())?;
    /// assert_eq!((found.least()?, found.detects()), (Some(4), Some(3)));
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the metric has open ends, and the language cannot be [listed](WordList::from_language).
    pub fn distances(&self, asked: &Proximity, budget: &Budget) -> Result<Distances, Error> {
        let by_list = || {
            let mut found = WordList::from_language(self, budget)?.distances(asked, budget);
            found.nearest.iter_mut().chain(&mut found.pairs).for_each(|pair| pair.places = None);
            Ok(found)
        };
        if asked.metric.is_open_ended() || asked.is_iupac {
            return by_list();
        }
        let search = budget.for_search();
        let Least { nearest, open } = least_of_language(self, asked.metric, &search);
        let nearest = nearest.map(ClosePair::of_words);
        let mut found = Distances {
            symbols: self.grouping().symbols().cloned(),
            asked: *asked,
            nearest,
            open,
            count: None,
            pairs: Vec::new(),
        };
        let Some(within) = asked.within else { return Ok(found) };
        if found.least() == Ok(None) || found.lower_bound() > within {
            return Ok(Distances { count: Some(PairCount::Exactly(Count(UBig::ZERO))), ..found });
        }
        // A list is quicker where a pair has several paths, which must be told apart.
        let most_words = match within {
            _ if !asked.metric.allows_gaps() => 1 << 12,
            1 => 1 << 16,
            _ => u64::MAX,
        };
        if self.small_size().is_some_and(|size| size < most_words)
            && let Ok(found) = by_list()
        {
            return Ok(found);
        }
        let close = close_pairs(self, asked.metric, within, asked.limit, &search);
        found.count = Some(match close.count {
            Ok(count) => {
                count.map_or(PairCount::Infinite, |count| PairCount::Exactly(Count(count)))
            }
            Err(limit) => PairCount::AtLeast(close.first.len(), limit),
        });
        found.pairs = close.first.into_iter().map(ClosePair::of_words).collect();
        Ok(found)
    }
}
