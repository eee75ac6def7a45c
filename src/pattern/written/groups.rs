//! The groups of letters that a program cannot tell apart, each with the letter that stands for it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::graph::Numbering;
use super::program::{ClassId, Program};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::Label;
use crate::automaton::letters::Letters;
use crate::base::budget::{Budget, Limit, Meter};
use crate::base::text::is_invisible;

/// Which letter stands for a group. The labels are in the same order of preference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// The least letter if it is printable. The groups without a printable letter come last.
    LeastPrintable,
    /// A lower-case letter or a digit, if the group has one.
    Plainest,
    /// The plainest, and groups without a printable letter are left out.
    OnlyPrintable,
}

pub(super) struct Groups {
    /// The letter of each label.
    pub(super) letters: Vec<char>,
    /// The labels of each class of the program.
    pub(super) of_class: Vec<Vec<Label>>,
}

impl Groups {
    pub(super) fn new(
        program: &Program,
        spelling: Spelling,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (alphabet, classes) =
            Alphabet::refining(&program.classes.iter().collect_vec(), budget)?;
        let ranked = alphabet.labels().filter_map(|label| {
            let least = (usize::MAX, alphabet.least(label));
            let group = &alphabet.groups()[label];
            let choice = match spelling {
                Spelling::LeastPrintable => {
                    let letter = alphabet.most_printable(label);
                    (usize::from(is_invisible(letter)), letter)
                }
                Spelling::Plainest => plainest(group).unwrap_or(least),
                Spelling::OnlyPrintable => plainest(group)?,
            };
            Some((choice, label))
        });
        let mut letters = Vec::new();
        let mut renumbered: Vec<Option<Label>> = vec![None; alphabet.len()];
        for ((_, letter), label) in ranked.sorted_unstable() {
            renumbered[label] = Some(Label::new(letters.len()));
            letters.push(letter);
        }
        let renumber =
            |class: &Vec<Label>| class.iter().filter_map(|&l| renumbered[l]).collect_vec();
        Ok(Self { letters, of_class: classes.iter().map(renumber).collect() })
    }

    /// For each label, the first letter that lies in the same ones of the `tested` classes.
    pub(super) fn alike(
        &self,
        program: &Program,
        tested: &Numbering<ClassId>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<char>, Limit> {
        meter.tick(self.letters.len().saturating_mul(tested.len()).saturating_mul(8))?;
        let mut first: FxHashMap<Vec<ClassId>, char> = FxHashMap::default();
        let first_alike = |&letter: &char| {
            let holders = tested.iter().copied().filter(|&id| program.class(id).contains(letter));
            *first.entry(holders.collect()).or_insert(letter)
        };
        Ok(self.letters.iter().map(first_alike).collect())
    }

    pub(super) fn spell(&self, word: &[Label]) -> String {
        word.iter().map(|&label| self.letters[label]).collect()
    }
}

pub(super) fn is_printable(letter: char) -> bool {
    letter == ' ' || !(letter.is_whitespace() || letter.is_control() || is_invisible(letter))
}

/// The plainest printable letter of a group, after its rank among all letters.
fn plainest(group: &Letters) -> Option<(usize, char)> {
    // Of each range beyond ASCII, enough letters to get past the controls and the no-break space.
    const TRIED_PER_RANGE: usize = 64;
    let ascii = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~').chain([' ']);
    ascii.enumerate().find(|&(_, letter)| group.contains(letter)).or_else(|| {
        let ranges = group.ranges().iter();
        let mut tried = ranges.flat_map(|&(low, high)| (low..=high).take(TRIED_PER_RANGE));
        tried.find(|&letter| is_printable(letter)).map(|letter| (usize::MAX - 1, letter))
    })
}
