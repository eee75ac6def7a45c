//! Why a code is alt-induced, or is not.

use std::fmt;

use itertools::Itertools;

use super::outcome::Stage;
use crate::base::speller::Speller;

/// One of the two factors of a product XY, or the end of a word that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// X, and the start of a word.
    Left,
    /// Y, and the end of a word.
    Right,
}

/// What settled whether a code Z is alt-induced, or what was ruled out. It displays as a sentence or two.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// Yes: every word passes one state of the minimal DFA, so that X is a prefix code.
    Cut,
    /// Yes: every word passes one state of the DFA of the mirror image, so that Y is a suffix code.
    MirrorCut,
    /// Yes: peeling the words of a finite code gave a factorization.
    Peeled,
    /// Yes: every word splits in one way at a set of states.
    StateSet,
    /// Yes: a factor that was guessed from the short words divides Z.
    GuessedFactor,
    /// Yes: a factor that was found from the overlap divides Z.
    OverlapFactor,
    /// Yes: all words have the same letter on this side. Algorithm FIC takes it as a factor.
    CommonLetter(Side),
    /// Yes: Algorithm FIC found a factorization.
    FicFound,
    /// No: Z is empty.
    Empty,
    /// No: this word of Z has one letter.
    OneLetterWord(String),
    /// No: the numbers of words with each letter on one side have no common divisor.
    #[non_exhaustive]
    Gcd {
        /// The side by whose letter the words were counted.
        side: Side,
        /// The first of those numbers, up to nine.
        counts: Vec<u64>,
        /// The letter for each of `counts`.
        letters: Vec<String>,
    },
    /// No: peeling the words of a finite code fails.
    Unpeeled,
    /// No: peeling the words of up to this length fails.
    ShortWords(usize),
    /// No: Z is no product of two sets of non-empty words, not even an ambiguous one.
    NoProduct,
    /// No: every split of the least word fails the balance test.
    Unbalanced,
    /// No: the overlaps have finitely many factorizations, and none serves.
    OverlapsExhausted,
    /// No: Algorithm FIC ended at its test of the gcd.
    FicGcd,
    /// No: Algorithm FIC tried all its sets.
    FicExhausted,
    /// Yes: a finite factor that solves the clauses of some words divides Z.
    SolvedFactor,
    /// No: at each split of the least word, the clauses of some words have no solution.
    Unsatisfiable,
    /// Undecided: Algorithm FIC ran out of its budget.
    FicUnfinished,
    /// Undecided: the searches ran out of their budget. No factorization has X prefix.
    #[non_exhaustive]
    Unsettled {
        /// Whether it is known that no factorization has Y suffix.
        no_suffix_factor: bool,
        /// Whether Z was found to be an ambiguous product.
        is_product: bool,
        /// The words of up to this length are known to fit some factorization.
        fitting_length: usize,
        /// Whether some split is known to pass the balance test.
        is_balanced: bool,
    },
    /// Yes: a factor that was found with the loops at one end of the words folded into letters divides Z.
    #[non_exhaustive]
    FoldedTails {
        /// The stage that factored the folded language.
        stage: Stage,
    },
}

impl Cause {
    /// The most counts that a sentence lists.
    pub(super) const SHOWN: usize = 8;

    /// The verdict that it proves, and the stage that it comes from.
    pub(super) fn verdict(&self) -> Option<(bool, Stage)> {
        Some(match self {
            Self::Cut | Self::MirrorCut => (true, Stage::Cuts),
            Self::Peeled | Self::GuessedFactor => (true, Stage::Peeling),
            Self::StateSet => (true, Stage::StateSets),
            Self::OverlapFactor => (true, Stage::Overlap),
            Self::CommonLetter(_) | Self::FicFound => (true, Stage::Fic),
            Self::Empty | Self::OneLetterWord(_) | Self::Gcd { .. } => (false, Stage::Counting),
            Self::Unpeeled | Self::ShortWords(_) => (false, Stage::Peeling),
            Self::NoProduct => (false, Stage::StateSets),
            Self::Unbalanced => (false, Stage::Balance),
            Self::OverlapsExhausted => (false, Stage::Overlap),
            Self::SolvedFactor => (true, Stage::Clauses),
            Self::FoldedTails { stage } => (true, *stage),
            Self::Unsatisfiable => (false, Stage::Clauses),
            Self::FicGcd | Self::FicExhausted => (false, Stage::Fic),
            Self::FicUnfinished | Self::Unsettled { .. } => return None,
        })
    }

    pub(super) fn spelt(&self, speller: &Speller) -> String {
        let verb = |side: Side| if side == Side::Left { "begin" } else { "end" };
        let sentence = match self {
            Self::Cut => {
                "All words of Z pass through the same state of its DFA. Cutting them where they first reach that state gives a factorization in which X is a prefix code."
            }
            Self::MirrorCut => {
                "Read backward, all words of Z pass through the same state of the DFA of the reversed words. Cutting them there \
                 gives a factorization in which Y is a suffix code."
            }
            Self::Peeled => {
                "X and Y were built word by word, taking the words of Z from the shortest to the longest."
            }
            Self::StateSet => {
                "X is the set of words that lead to certain states of the DFA of Z, and Y is the set of words that all those states accept. Each word of Z splits into the two in exactly one way."
            }
            Self::GuessedFactor => {
                "One factor was guessed from the short words of Z, and dividing Z by it confirmed the guess and gave the other."
            }
            Self::OverlapFactor => {
                "Some words of Z have a middle part that could belong to X or to Y. One factor was found by sharing out those parts, and dividing Z by it gave the other."
            }
            Self::CommonLetter(side) => &format!(
                "All words {} with the same letter, which is a factor by itself.",
                verb(*side)
            ),
            Self::FicFound => "Algorithm FIC found X and Y with Z = XY.",
            Self::Empty => "Z is empty, and a product of non-empty sets is not.",
            Self::OneLetterWord(word) => &format!(
                "The word {} has one letter, so it cannot be split in two.",
                speller.word(word)
            ),
            Self::Gcd { side, counts, letters } => {
                let (place, factor, other) = if *side == Side::Left {
                    ("first", "Y", "end")
                } else {
                    ("last", "X", "begin")
                };
                let shown = counts.iter().zip(letters).take(Self::SHOWN);
                let shown = shown
                    .map(|(count, letter)| format!("{count} for {}", speller.word(letter)))
                    .join(", ");
                let more = if counts.len() > Self::SHOWN { ", and so on" } else { "" };
                &format!(
                    "Counting the words of Z by their {place} letter gives {shown}{more}. In an unambiguous product XY, the number of \
                     words in {factor} divides each of these counts. Their gcd is 1, so {factor} would be a single word, and all words \
                     of Z would {other} with the same letter. But they do not."
                )
            }
            Self::Unpeeled => {
                "Every way to build X and Y word by word was tried, starting from each split of the least word of Z. In each, \
                 the product XY had a word outside Z, had a word twice, or missed a word of Z."
            }
            Self::ShortWords(length) => &format!(
                "No unambiguous product XY agrees with Z even on the words of up to {length} letters."
            ),
            Self::NoProduct => {
                "Z is not a product of two sets of non-empty words at all, not even an ambiguous one. The words of X would lead to some set of states of the DFA of Z, and every such set was ruled out."
            }
            Self::Unbalanced => {
                "Every split of the least word of Z fails the balance test, which counts how often a product would give each word. \
                 So Z is not an unambiguous product."
            }
            Self::OverlapsExhausted => {
                "X and Y are determined by how they share out the middle parts of words that could belong to either. There are \
                 only finitely many ways to do that. All were tried, and none gives Z."
            }
            Self::FicGcd => {
                "Algorithm FIC ends without a factorization: the numbers of words with each first letter have gcd 1."
            }
            Self::FicExhausted => {
                "Algorithm FIC ends without a factorization: for none of its candidates for Y is there an X with Z = XY."
            }
            Self::SolvedFactor => {
                "A SAT solver proposed a finite factor, and dividing Z by it gave the other."
            }
            Self::FoldedTails { .. } => {
                "One factor was found after replacing the loops at one end of the words by new letters. With the loops put back, \
                 dividing Z by that factor gave the other."
            }
            Self::Unsatisfiable => {
                "A SAT solver shows that there are no X and Y whose product has each word of Z exactly once and has no other word."
            }
            Self::FicUnfinished => "Algorithm FIC did not reach its end.",
            Self::Unsettled { no_suffix_factor, is_product, fitting_length, is_balanced } => {
                let fitting = format!(
                    " The words of up to {fitting_length} letters do not rule out a factorization."
                );
                let parts = [
                    (true, "There is no factorization in which X is a prefix code"),
                    (*no_suffix_factor, " or Y is a suffix code"),
                    (true, "."),
                    (
                        *is_product,
                        " Z is a product, but every product that was found is ambiguous.",
                    ),
                    (*fitting_length > 0, &fitting),
                    (
                        *is_balanced,
                        " The balance test does not rule out a factorization of another kind.",
                    ),
                ];
                &parts.into_iter().filter_map(|(holds, part)| holds.then_some(part)).join("")
            }
        };
        sentence.into()
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(&Speller::default()))
    }
}
