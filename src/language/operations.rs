//! The regular operations.

use super::Language;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, Word};
use crate::automaton::minimize::minimize;
use crate::automaton::product::{combine, concat, left_quotient, shuffle, star, up_to_length};
use crate::automaton::reverse::{accepting_any, reverse};
use crate::automaton::speller::Speller;
use crate::automaton::table::Move;
use crate::automaton::venn::{Part, least_words};
use crate::base::budget::{Budget, Limit, effort};

/// Each operation keeps a [chosen alphabet](Self::with_alphabet). Otherwise its result is over the
/// letters that occur in it.
impl Language {
    /// The words in either language.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| combine(a, b, |in_a, in_b| in_a || in_b, budget))
    }

    /// The words in both languages.
    pub fn intersect(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| combine(a, b, |in_a, in_b| in_a && in_b, budget))
    }

    /// The words that are not in `other`.
    pub fn minus(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| combine(a, b, |in_a, in_b| in_a && !in_b, budget))
    }

    /// The product: a word of this language, then one of `other`.
    pub fn concat(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| concat(a, b, budget))
    }

    /// The words that interleave a word of this language with one of `other`, each in its own order.
    pub fn shuffle(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| shuffle(a, b, budget))
    }

    /// A⁻¹B, for A this language: what remains of the words of `other` after a word of A.
    pub fn left_quotient(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| left_quotient(a, b, budget))
    }

    /// AB⁻¹, for A this language: what remains of its words before a word of `other`.
    pub fn right_quotient(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| {
            let accepts = accepting_any(a, b, budget)?;
            Ok(a.rerooted(START, |state| accepts[state]))
        })
    }

    /// The words over the alphabet that are not in the language.
    pub fn complement(&self, budget: &Budget) -> Result<Self, Limit> {
        let loops = |_| self.grouping().labels().map(|label| Move { label, target: START });
        let everything = Dfa::reachable(START, 1, loops, |_| true);
        self.sibling(&combine(&everything, self.dfa(), |_, within| !within, budget)?, budget)
    }

    /// The products of any number of words.
    pub fn star(&self, budget: &Budget) -> Result<Self, Limit> {
        self.sibling(&star(self.dfa(), budget)?, budget)
    }

    /// The products of exactly so many words.
    pub fn power(&self, exponent: usize, budget: &Budget) -> Result<Self, Limit> {
        let mut power = self.with_words(vec![""], budget)?;
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = power.concat(&power, budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.concat(self, budget)?;
            }
        }
        Ok(power)
    }

    /// The words that are in just one of the two languages.
    pub fn symmetric_difference(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.binary(other, budget, |a, b| combine(a, b, |in_a, in_b| in_a != in_b, budget))
    }

    /// The words of exactly this length. Cost: at most the length times the DFA.
    pub fn of_length(&self, length: usize, budget: &Budget) -> Result<Self, Limit> {
        // No budget has room for a longer word.
        let length = u32::try_from(length).unwrap_or(u32::MAX);
        self.sibling(&up_to_length(self.dfa(), length, true, budget)?, budget)
    }

    /// The words written backward.
    pub fn reverse(&self, budget: &Budget) -> Result<Self, Limit> {
        Ok(self.minimal_sibling(reverse(self.dfa(), budget)?))
    }

    /// How two languages lie to each other, with the least word of each part.
    ///
    /// One search over pairs of states stops when it has all three words. Cost: linear if the languages
    /// are equal, and at most the product of the two DFAs.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Comparison, Limit> {
        let (alphabet, [a, b]) = self.aligned(other, budget)?;
        let speller = Speller::by_code_point(&alphabet);
        let [a, b] = [a, b].map(|dfa| speller.renumbered_dfa(dfa));
        let parts = [Part::ONLY_FIRST, Part::ONLY_SECOND, Part::BOTH];
        let mut words = least_words(&a, &b, parts, budget)?;

        // A word of the same length may do without invisible letters, though it is not the least.
        let is_visible = speller.alphabet().visible_groups();
        let if_visible = |label: Label| Vec::from_iter(is_visible[label].then_some(label));
        for (part, word) in parts.into_iter().zip(&mut words) {
            let Some(word) = word.as_mut().filter(|word| word.iter().any(|&at| !is_visible[at]))
            else {
                continue;
            };
            let images = Vec::from_iter(alphabet.labels().map(if_visible));
            let brief = budget.allowing(effort::description(a.move_count() + b.move_count()));
            let [a, b] = [&a, &b].map(|dfa| dfa.relabelled(&images));
            if let Ok([Some(visible)]) = least_words(&a, &b, [part], &brief)
                && visible.len() == word.len()
            {
                *word = visible;
            }
        }
        Ok(Comparison::of_words(&speller, words))
    }

    /// Whether every word of this language is in `other`. The search stops at the first word that is not.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let (even, all): (Language, Language) = ("(aa)*".parse()?, "a*".parse()?);
    /// assert!(even.is_subset(&all, &Budget::new())? && !all.is_subset(&even, &Budget::new())?);
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn is_subset(&self, other: &Self, budget: &Budget) -> Result<bool, Limit> {
        let (_, [a, b]) = self.aligned(other, budget)?;
        let [outside] = least_words(&a, &b, [Part::ONLY_FIRST], budget)?;
        Ok(outside.is_none())
    }

    pub(crate) fn binary(
        &self,
        other: &Self,
        budget: &Budget,
        operation: impl FnOnce(&Dfa, &Dfa) -> Result<Dfa, Limit>,
    ) -> Result<Self, Limit> {
        let (alphabet, [a, b]) = self.aligned(other, budget)?;
        let dfa = minimize(&operation(&a, &b)?, budget)?;
        Ok(Self::over(&alphabet, dfa, self.0.declared || other.0.declared))
    }
}

/// The shortlex-least word in each part of the Venn diagram of two languages, except that printable
/// letters are preferred to invisible ones.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Comparison {
    only_first: Option<String>,
    only_second: Option<String>,
    both: Option<String>,
}

/// How a first set of words lies to a second. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SetRelation {
    /// They have the same words.
    Equal,
    /// The first is a proper subset of the second.
    Subset,
    /// The first is a proper superset of the second.
    Superset,
    /// Neither is empty, and they share no word.
    Disjoint,
    /// They share a word, and each has a word that the other lacks.
    Overlapping,
}

impl std::fmt::Display for SetRelation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Disjoint => "disjoint",
            Self::Overlapping => "overlapping",
        })
    }
}

impl Comparison {
    /// From the least word only in the first language, only in the second, and in both.
    pub(super) fn of_words(speller: &Speller<'_>, words: [Option<Word>; 3]) -> Self {
        let [only_first, only_second, both] =
            words.map(|word| word.map(|word| speller.spell(&word)));
        Self { only_first, only_second, both }
    }

    /// How the first language lies to the second.
    pub fn relation(&self) -> SetRelation {
        match (&self.only_first, &self.only_second, &self.both) {
            (None, None, _) => SetRelation::Equal,
            (None, ..) => SetRelation::Subset,
            (_, None, _) => SetRelation::Superset,
            (.., None) => SetRelation::Disjoint,
            _ => SetRelation::Overlapping,
        }
    }

    /// A word of the first language that the second lacks.
    pub fn only_first(&self) -> Option<&str> {
        self.only_first.as_deref()
    }

    /// A word of the second language that the first lacks.
    pub fn only_second(&self) -> Option<&str> {
        self.only_second.as_deref()
    }

    /// A word of both.
    pub fn both(&self) -> Option<&str> {
        self.both.as_deref()
    }
}
