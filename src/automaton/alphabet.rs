//! An alphabet split into groups of letters that an automaton cannot tell apart.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::ids::{Label, Word};
use super::letters::{Letters, successor};
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::symbols::{Script, Symbols};
use crate::base::text::is_invisible;

/// For each label of one alphabet, the labels of a finer one that have its letters.
pub(crate) type Images = Vec<Vec<Label>>;

/// Disjoint, non-empty groups of letters. They are in the order of their least letters, unless the
/// alphabet was [rearranged](Self::shown_as) for a search for witnesses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    groups: Vec<Letters>,
    /// The ranges of all groups, sorted.
    ranges: Vec<(char, char, Label)>,
    /// What the letters stand for, if they are stand-ins.
    symbols: Option<Arc<Symbols>>,
    /// The letter that is shown for each group. If there are none, each group shows its least letter.
    shown: Vec<char>,
}

impl Alphabet {
    pub(crate) fn new(mut groups: Vec<Letters>) -> Self {
        groups.retain(|group| !group.is_empty());
        groups.sort_unstable_by_key(|group| group.ranges()[0]);
        Self::in_given_order(groups)
    }

    fn in_given_order(groups: Vec<Letters>) -> Self {
        let mut ranges = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            ranges.extend(group.ranges().iter().map(|&(lo, hi)| (lo, hi, Label::new(index))));
        }
        ranges.sort_unstable();
        Self { groups, ranges, symbols: None, shown: Vec::new() }
    }

    /// The same groups, each shown as one of the `letters`, and in the order of those letters.
    /// Exactly one of the letters must lie in each group.
    pub(crate) fn shown_as(&self, letters: &[char]) -> Self {
        let labels = letters.iter().filter_map(|&letter| self.label(letter));
        let groups = labels.map(|label| self.groups[label].clone()).collect();
        Self { shown: letters.to_vec(), ..Self::in_given_order(groups) }
            .standing_for(self.symbols())
    }

    pub(crate) fn standing_for(self, symbols: Option<&Arc<Symbols>>) -> Self {
        Self { symbols: symbols.cloned(), ..self }
    }

    pub(crate) fn symbols(&self) -> Option<&Arc<Symbols>> {
        self.symbols.as_ref()
    }

    pub(crate) fn script(&self) -> Script {
        if self.symbols.is_some() { Script::Symbols } else { Script::Characters }
    }

    /// A letter as the user knows it.
    pub(crate) fn name(&self, letter: char) -> Cow<'_, str> {
        self.symbols()
            .map_or_else(|| letter.to_string().into(), |symbols| symbols.name(letter).into())
    }

    /// The letter that has a name.
    pub(crate) fn letter(&self, name: &str) -> Option<char> {
        self.symbols()
            .map_or_else(|| name.chars().exactly_one().ok(), |symbols| symbols.stand_in(name))
    }

    /// The word of these letters, as the user knows it.
    pub(crate) fn spell_letters(&self, letters: impl IntoIterator<Item = char>) -> String {
        match self.symbols() {
            Some(symbols) => symbols.spell(letters.into_iter()),
            None => letters.into_iter().collect(),
        }
    }

    /// The inverse of [`spell_letters`](Self::spell_letters), for a word over this alphabet.
    pub(crate) fn unspelt<'w>(&self, word: &'w str) -> Cow<'w, str> {
        match self.symbols() {
            Some(symbols) => {
                word.split_whitespace().filter_map(|name| symbols.stand_in(name)).collect()
            }
            None => word.into(),
        }
    }

    /// The coarsest alphabet in which each set is a union of groups, and those unions.
    ///
    /// The ends of all ranges cut the characters into intervals. Each set then splits the groups
    /// of the intervals it covers. Cost: the intervals covered, summed over the sets.
    pub(crate) fn refining(
        sets: &[&Letters],
        budget: &Budget,
    ) -> Result<(Self, Vec<Vec<Label>>), Limit> {
        let meter = budget.meter("grouping the letters");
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

        let mut groups: FxHashMap<usize, Vec<(char, char)>> = FxHashMap::default();
        for (interval, &colour) in colours.iter().enumerate().filter(|&(_, &colour)| colour > 0) {
            let high = starts.get(interval + 1).and_then(|&next| ('\0'..next).next_back());
            groups.entry(colour).or_default().push((starts[interval], high.unwrap_or(char::MAX)));
        }
        let alphabet = Self::new(groups.into_values().map(Letters::from_ranges).collect());
        let unions = sets.iter().map(|set| {
            let mut labels: Vec<_> =
                covered(set).into_iter().filter_map(|at| alphabet.label(starts[at])).collect();
            labels.sort_unstable();
            labels.dedup();
            labels
        });
        let unions = unions.collect();
        Ok((alphabet, unions))
    }

    /// One alphabet that refines several, and for each of them the new labels of each old one. If any is
    /// over symbols, so is the result.
    pub(crate) fn common(
        alphabets: &[&Self],
        budget: &Budget,
    ) -> Result<(Self, Vec<Images>), Limit> {
        let symbols = match alphabets.iter().map(|each| each.symbols()).all_equal_value() {
            Ok(symbols) => symbols.cloned(),
            Err(_) if alphabets.is_empty() => None,
            Err(_) => {
                let letters = alphabets.iter().map(|each| (each, each.letters())).collect_vec();
                let names = letters
                    .iter()
                    .flat_map(|(each, letters)| letters.iter().map(|l| each.symbol(l)));
                Some(Symbols::new(names)?)
            }
        };
        let groups = alphabets.iter().map(|each| each.groups_among(symbols.as_ref())).collect_vec();
        let (common, images) =
            Self::refining(&groups.iter().flat_map(|own| own.iter()).collect_vec(), budget)?;
        let mut images = images.into_iter();
        let images = groups.iter().map(|own| images.by_ref().take(own.len()).collect()).collect();
        Ok((common.standing_for(symbols.as_ref()), images))
    }

    /// The groups as stand-ins for these symbols.
    fn groups_among(&self, symbols: Option<&Arc<Symbols>>) -> Cow<'_, [Letters]> {
        let Some(symbols) = symbols.filter(|_| symbols != self.symbols()) else {
            return self.groups().into();
        };
        let renamed = |group: &Letters| {
            group.iter().filter_map(|letter| symbols.stand_in(&self.symbol(letter))).collect()
        };
        self.groups.iter().map(renamed).collect()
    }

    /// No symbol holds white space, so such a character is named by its code point.
    fn symbol(&self, letter: char) -> Cow<'_, str> {
        match letter.is_whitespace() {
            true => format!("U+{:04X}", u32::from(letter)).into(),
            false => self.name(letter),
        }
    }

    /// The number of groups.
    pub(crate) fn len(&self) -> usize {
        self.groups.len()
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = Label> + Clone + use<> {
        (0..self.len()).map(Label::new)
    }

    pub(crate) fn groups(&self) -> &[Letters] {
        &self.groups
    }

    /// The number of letters in each group.
    pub(crate) fn weights(&self) -> Vec<usize> {
        self.groups.iter().map(Letters::len).collect()
    }

    pub(crate) fn letters(&self) -> Letters {
        Letters::union(&self.groups)
    }

    pub(crate) fn label(&self, letter: char) -> Option<Label> {
        let at = self.ranges.partition_point(|&(_, high, _)| high < letter);
        self.ranges.get(at).filter(|range| range.0 <= letter).map(|range| range.2)
    }

    pub(crate) fn least(&self, label: Label) -> char {
        self.groups[label].ranges()[0].0
    }

    /// The letter that stands for a group in a word: its least, unless [another](Self::shown_as) was chosen.
    pub(crate) fn shown(&self, label: Label) -> char {
        self.shown.get(label.index()).copied().unwrap_or_else(|| self.least(label))
    }

    /// Up to `count` letters of a group, the printable ones first.
    pub(crate) fn sample(&self, label: Label, count: usize) -> Vec<char> {
        let group = &self.groups[label];
        match self.script() {
            Script::Characters => group.printable_first().unique().take(count).collect(),
            Script::Symbols => group.iter().take(count).collect(),
        }
    }

    /// The letter of a group that a witness should use: a printable one, if the group has one.
    pub(crate) fn most_printable(&self, label: Label) -> char {
        let letter = match self.script() {
            Script::Characters => self.groups[label].printable_first().next(),
            Script::Symbols => None,
        };
        letter.unwrap_or_else(|| self.least(label))
    }

    /// For each group, whether it has a letter that can be seen, or a space.
    pub(crate) fn visible_groups(&self) -> Vec<bool> {
        let is_visible =
            |label| self.symbols.is_some() || !is_invisible(self.most_printable(label));
        self.labels().map(is_visible).collect()
    }

    /// A word of groups, with each group as the letter that is [shown](Self::shown) for it.
    pub(crate) fn spell(&self, word: &[Label]) -> String {
        self.spell_letters(word.iter().map(|&label| self.shown(label)))
    }

    /// The groups of a word's letters, or `None` if one is outside the alphabet.
    pub(crate) fn encode(&self, word: &str) -> Option<Word> {
        self.script().letters(word).map(|name| self.label(self.letter(name)?)).collect()
    }
}
