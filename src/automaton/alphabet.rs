//! An alphabet split into classes of letters that an automaton cannot tell apart.

use rustc_hash::FxHashMap;

use super::ids::{Symbol, Word};
use super::letters::{Letters, successor};
use crate::budget::{Budget, Limit, Stock};

/// Disjoint, non-empty classes of letters, in the order of their least letters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    classes: Vec<Letters>,
    /// The ranges of all classes, sorted.
    ranges: Vec<(char, char, Symbol)>,
}

impl Alphabet {
    pub(crate) fn new(mut classes: Vec<Letters>) -> Self {
        classes.retain(|class| !class.is_empty());
        classes.sort_unstable_by_key(|class| class.ranges()[0]);
        let mut ranges = Vec::new();
        for (index, class) in classes.iter().enumerate() {
            ranges.extend(class.ranges().iter().map(|&(lo, hi)| (lo, hi, Symbol::new(index))));
        }
        ranges.sort_unstable();
        Self { classes, ranges }
    }

    /// The coarsest alphabet in which each set is a union of classes, and those unions.
    ///
    /// The ends of all ranges cut the characters into intervals. Each set then splits the classes
    /// of the intervals it covers. Cost: the intervals covered, summed over the sets.
    pub(crate) fn refining(
        sets: &[&Letters],
        budget: &Budget,
    ) -> Result<(Self, Vec<Vec<Symbol>>), Limit> {
        let meter = budget.meter("grouping letters into classes");
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let mut starts: Vec<_> =
            ranges.flat_map(|&(low, high)| [Some(low), successor(high)]).flatten().collect();
        starts.sort_unstable();
        starts.dedup();
        let covered = |set: &Letters| -> Vec<usize> {
            let span = |&(low, high): &(char, char)| {
                starts.partition_point(|&at| at < low)..starts.partition_point(|&at| at <= high)
            };
            set.ranges().iter().flat_map(span).collect()
        };

        // Colour 0 marks the intervals that no set covers.
        let (mut colours, mut used, mut total) = (vec![0; starts.len()], 0, 0);
        for set in sets {
            let mut recoloured = FxHashMap::default();
            for interval in covered(set) {
                colours[interval] = *recoloured.entry(colours[interval]).or_insert_with(|| {
                    used += 1;
                    used
                });
                total += 1;
            }
            meter.hold(Stock::Moves, total)?;
        }

        let mut classes: FxHashMap<usize, Vec<(char, char)>> = FxHashMap::default();
        for (interval, &colour) in colours.iter().enumerate().filter(|&(_, &colour)| colour > 0) {
            let high = starts.get(interval + 1).and_then(|&next| ('\0'..next).next_back());
            classes.entry(colour).or_default().push((starts[interval], high.unwrap_or(char::MAX)));
        }
        let alphabet = Self::new(classes.into_values().map(Letters::from_ranges).collect());
        let unions = sets.iter().map(|set| {
            let mut symbols: Vec<_> =
                covered(set).into_iter().filter_map(|at| alphabet.symbol(starts[at])).collect();
            symbols.sort_unstable();
            symbols.dedup();
            symbols
        });
        let unions = unions.collect();
        Ok((alphabet, unions))
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    pub(crate) fn classes(&self) -> &[Letters] {
        &self.classes
    }

    /// The number of letters in each class.
    pub(crate) fn weights(&self) -> Vec<usize> {
        self.classes.iter().map(Letters::len).collect()
    }

    pub(crate) fn letters(&self) -> Letters {
        Letters::union(&self.classes)
    }

    pub(crate) fn symbol(&self, letter: char) -> Option<Symbol> {
        let at = self.ranges.partition_point(|&(_, high, _)| high < letter);
        self.ranges.get(at).filter(|range| range.0 <= letter).map(|range| range.2)
    }

    pub(crate) fn least(&self, symbol: Symbol) -> char {
        self.classes[symbol].ranges()[0].0
    }

    /// The least word of letters that a word of classes stands for.
    pub(crate) fn spell(&self, word: &[Symbol]) -> String {
        word.iter().map(|&symbol| self.least(symbol)).collect()
    }

    /// The classes of a word's letters, or `None` if one is outside the alphabet.
    pub(crate) fn encode(&self, word: &str) -> Option<Word> {
        word.chars().map(|letter| self.symbol(letter)).collect()
    }
}
