//! Sets of characters, stored as ranges.

use std::ops::RangeInclusive;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::base::case::{UNFOLDED, fold};
use crate::base::text::is_printable;

/// A set of letters, such as an alphabet. It displays as a regex for one of them.
///
/// ```
/// let letters: altre::Letters = ('a'..='e').collect();
/// assert_eq!((letters.len(), letters.to_string()), (5, "[a-e]".into()));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letters {
    /// Sorted, and neither overlapping nor adjacent.
    ranges: Vec<(char, char)>,
}

impl Letters {
    pub(crate) fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let touches = successor(earlier.1).is_none_or(|next| later.0 <= next);
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        Self { ranges }
    }

    pub(crate) fn one(letter: char) -> Self {
        Self { ranges: vec![(letter, letter)] }
    }

    pub(crate) fn from_class(class: &ClassUnicode) -> Self {
        Self::from_ranges(class.iter().map(|range| (range.start(), range.end())))
    }

    pub(crate) fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_ranges(sets.into_iter().flat_map(|set| set.ranges.iter().copied()))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut class = self.to_class();
        class.difference(&other.to_class());
        Self::from_class(&class)
    }

    /// The letters with their case folded.
    pub(crate) fn folded(&self) -> Self {
        if let [(low, high)] = self.ranges[..]
            && low == high
        {
            return Self::one(fold(low));
        }
        let changed = UNFOLDED.iter().copied().filter(|&letter| self.contains(letter));
        Self::union([&self.minus(&changed.clone().collect()), &changed.map(fold).collect()])
    }

    pub(crate) fn complement(&self) -> Self {
        Self { ranges: vec![('\0', char::MAX)] }.minus(self)
    }

    fn to_class(&self) -> ClassUnicode {
        ClassUnicode::new(self.ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
    }

    /// The least letter that `other` lacks. Cost: a binary search for each range.
    pub(crate) fn first_outside(&self, other: &Self) -> Option<char> {
        self.ranges.iter().find_map(|&(low, high)| {
            let at = other.ranges.partition_point(|&(_, end)| end < low);
            match other.ranges.get(at).filter(|&&(start, _)| start <= low) {
                Some(&(_, end)) => successor(end).filter(|&next| next <= high),
                None => Some(low),
            }
        })
    }

    /// The first and the last letter of each range. The ranges are sorted, and neither overlap nor
    /// touch. One may span the surrogates, U+D800 to U+DFFF, which are not letters.
    ///
    /// ```
    /// let letters: altre::Letters = "xcab".chars().collect();
    /// assert_eq!(letters.ranges(), [('a', 'c'), ('x', 'x')]);
    /// ```
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The letter at a place, counted from 0. Cost: the ranges before it.
    pub(crate) fn nth(&self, mut place: usize) -> Option<char> {
        for mut range in self.ranges.iter().map(|&(low, high)| low..=high) {
            match place.checked_sub(range.size_hint().0) {
                Some(rest) => place = rest,
                None => return range.nth(place),
            }
        }
        None
    }

    /// The letters in the order in which a witness should use them. A letter may come more than once.
    ///
    /// Printable letters come first, then the space, and then all letters. If the least letter is
    /// printable it leads, and otherwise the lower-case letters and the digits of ASCII do.
    pub(crate) fn printable_first(&self) -> impl Iterator<Item = char> + '_ {
        // Enough letters of a range to get past the controls and the no-break space.
        const TRIED_PER_RANGE: usize = 64;
        const TRIED_IN_ALL: usize = 1024;
        let is_least_printable = self.iter().next().is_some_and(is_printable);
        let ascii = ('a'..='z').chain('0'..='9').chain('!'..='~');
        let ascii = ascii.take_while(move |_| !is_least_printable);
        let tried = self.ranges.iter().flat_map(|&(low, high)| (low..=high).take(TRIED_PER_RANGE));
        ascii
            .filter(move |&letter| self.contains(letter))
            .chain(tried.take(TRIED_IN_ALL).filter(|&letter| is_printable(letter)))
            .chain(self.contains(' ').then_some(' '))
            .chain(self.iter())
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(low, high)| (low..=high).size_hint().0).sum()
    }

    /// Whether there is no letter.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `letter` is in the set.
    pub fn contains(&self, letter: char) -> bool {
        let at = self.ranges.partition_point(|&(_, high)| high < letter);
        self.ranges.get(at).is_some_and(|&(low, _)| low <= letter)
    }

    /// The letters, in the order of their code points.
    pub fn iter(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| RangeInclusive::new(low, high))
    }
}

impl FromIterator<char> for Letters {
    fn from_iter<I: IntoIterator<Item = char>>(letters: I) -> Self {
        Self::from_ranges(letters.into_iter().map(|letter| (letter, letter)))
    }
}

/// The next character, across the gap of the surrogates.
pub(crate) fn successor(letter: char) -> Option<char> {
    (letter..=char::MAX).nth(1)
}
