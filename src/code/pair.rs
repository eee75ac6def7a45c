//! Pairs of languages: unambiguous products and alternative codes.

use super::witness::{Ambiguity, Witness};
use super::{Code, affix};
use crate::automaton::ids::{Label, START};
use crate::automaton::pairs::{PairSearch, Phase, StatePair};
use crate::automaton::speller::Speller;
use crate::automaton::table::common_moves;
use crate::base::budget::{Budget, Limit};
use crate::base::error::{Error, InputError};
use crate::base::symbols::Script;
use crate::base::verdict::Verdict;
use crate::language::Language;

/// What is known of a pair (X, Y) of non-empty languages without the empty word.
///
/// ```
/// use altre::{Budget, Pair};
///
/// let pair = Pair::new(&"{ab, abba}".parse()?, &"{b}".parse()?, &Budget::new())?;
/// assert!(pair.alternative().holds() && !pair.is_strong());
/// assert_eq!(pair.x_prefix().no().unwrap().to_string(), "ab is a prefix of abba");
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pair {
    product: Language,
    code: Verdict<Code, Ambiguity>,
    two_splits: Option<Ambiguity>,
    two_readings: Option<Ambiguity>,
    x_prefix: Option<Witness>,
    y_suffix: Option<Witness>,
}

impl Pair {
    /// Examines a pair.
    ///
    /// # Errors
    ///
    /// If X or Y is empty or holds the empty word, or the budget runs out.
    pub fn new(x: &Language, y: &Language, budget: &Budget) -> Result<Self, Error> {
        match Flaw::of(x, y) {
            None => Ok(Self::of_any(x, y, budget)?),
            Some(flaw) => Err(InputError::new(flaw.to_string()).into()),
        }
    }

    /// Examines two languages that may have a [`Flaw`]. The caller must allow for that.
    pub(crate) fn of_any(x: &Language, y: &Language, budget: &Budget) -> Result<Self, Limit> {
        let product = x.concat(y, budget)?;
        let code = Code::new(product.clone(), budget)?;
        let two_splits = two_splits(x, y, budget)?;
        let two_readings = match &code {
            Verdict::No(ambiguity) if two_splits.is_none() && Flaw::of(x, y).is_none() => {
                let split = |words| alternating(words, x, y);
                Some(Ambiguity::new(
                    split(ambiguity.left()),
                    split(ambiguity.right()),
                    product.script(),
                ))
            }
            _ => two_splits.clone(),
        };
        let (x_prefix, y_suffix) = (
            affix::prefix_violation(&x.printable_first()),
            affix::suffix_violation(&y.printable_first(), budget)?,
        );
        Ok(Self { product, code, two_splits, two_readings, x_prefix, y_suffix })
    }

    /// The product XY.
    pub fn product(&self) -> &Language {
        &self.product
    }

    /// Whether XY is a code.
    pub fn code(&self) -> Verdict<Code, Ambiguity> {
        self.code.clone()
    }

    /// Whether each word of XY has one split. If not, a shortest word with two.
    pub fn unambiguous(&self) -> Verdict<(), Ambiguity> {
        Verdict::unless(self.two_splits.clone())
    }

    /// Whether the pair is an alternative code: XY is a code and the product is unambiguous. If
    /// not, a word with two readings that each alternate between X and Y.
    pub fn alternative(&self) -> Verdict<(), Ambiguity> {
        Verdict::unless(self.two_readings.clone())
    }

    /// Whether X is a prefix code.
    pub fn x_prefix(&self) -> Verdict<(), Witness> {
        Verdict::unless(self.x_prefix.clone())
    }

    /// Whether Y is a suffix code.
    pub fn y_suffix(&self) -> Verdict<(), Witness> {
        Verdict::unless(self.y_suffix.clone())
    }

    /// Whether the pair is a strong alternative code: an alternative one, with X a prefix code
    /// and Y a suffix code.
    pub fn is_strong(&self) -> bool {
        self.two_readings.is_none() && self.x_prefix.is_none() && self.y_suffix.is_none()
    }
}

/// Why two languages cannot be an alternative code, whatever their product is. It displays as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Flaw {
    /// X has no word.
    EmptyX,
    /// X holds the empty word.
    EmptyWordInX,
    /// Y has no word.
    EmptyY,
    /// Y holds the empty word.
    EmptyWordInY,
}

impl Flaw {
    /// The first flaw of a pair, if it has one.
    pub fn of(x: &Language, y: &Language) -> Option<Self> {
        let flaws = [
            (x.is_empty(), Self::EmptyX),
            (x.has_empty_word(), Self::EmptyWordInX),
            (y.is_empty(), Self::EmptyY),
            (y.has_empty_word(), Self::EmptyWordInY),
        ];
        flaws.into_iter().find_map(|(is_there, flaw)| is_there.then_some(flaw))
    }
}

impl std::fmt::Display for Flaw {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = if *self < Self::EmptyY { "X" } else { "Y" };
        match self {
            Self::EmptyX | Self::EmptyY => {
                write!(f, "{name} is empty, and each set of a pair needs a word")
            }
            _ => write!(
                f,
                "{name} contains the empty word, which can be inserted anywhere in a message"
            ),
        }
    }
}

/// Splits each word of an unambiguous product XY into its two parts.
fn alternating(words: &[String], x: &Language, y: &Language) -> Vec<String> {
    let script = x.script().max(y.script());
    let split = |word: &String| {
        let mut state = Some(START);
        let mut ends_of_x = script.letters(word).filter_map(|letter| {
            let ends_here = x.dfa().is_final(state?);
            state = x.step(state?, letter);
            ends_here.then(|| Script::end_of(letter, word) - letter.len())
        });
        let (head, tail) =
            word.split_at(ends_of_x.find(|&at| y.contains(&word[at..])).unwrap_or(0));
        [script.trim(head).to_owned(), tail.to_owned()]
    };
    words.iter().flat_map(split).collect()
}

const BOTH_IN_X: Phase = 0;
const JUST_PARTED: Phase = 1;
const PARTED: Phase = 2;
const BOTH_IN_Y: Phase = 3;

/// A shortest word x·uy = xu·y of XY with u not empty. X and Y may hold the empty word.
///
/// The left track passes from X to Y before u, and the right track after it. A step without a
/// label is such a passage. Cost: at most quadratic in the states.
pub(crate) fn two_splits(
    x: &Language,
    y: &Language,
    budget: &Budget,
) -> Result<Option<Ambiguity>, Limit> {
    let (alphabet, [x, y]) = x.aligned(y, budget)?;
    let speller = Speller::by_code_point(&alphabet);
    let (x, y) = (speller.renumbered(&x), speller.renumbered(&y));
    let rule = |StatePair { left, right, phase }, moves: &mut Vec<(Option<Label>, StatePair)>| {
        let (left_side, right_side, next) = match phase {
            BOTH_IN_X => (&x, &x, BOTH_IN_X),
            BOTH_IN_Y => (&y, &y, BOTH_IN_Y),
            _ => (&y, &x, PARTED),
        };
        common_moves(left_side.row(left), right_side.row(right), |label, left, right| {
            moves.push((Some(label), StatePair::new(left, right, next)));
        });
        if phase == BOTH_IN_X && x.is_final(left) {
            moves.push((None, StatePair::new(START, right, JUST_PARTED)));
        } else if phase == PARTED && x.is_final(right) {
            moves.push((None, StatePair::new(left, START, BOTH_IN_Y)));
        }
    };
    let goal = |pair: StatePair| {
        pair.phase == BOTH_IN_Y && y.is_final(pair.left) && y.is_final(pair.right)
    };
    let meter = budget.meter("searching for a word with two splits");
    let trail = PairSearch::new(x.len().max(y.len()), 4, meter, rule)
        .find([StatePair::new(START, START, BOTH_IN_X)], goal)?;
    Ok(trail.map(|trail| {
        let (labels, script) = (trail.labels(), alphabet.script());
        let spell =
            |part: &[Option<Label>]| speller.spell(&Vec::from_iter(part.iter().flatten().copied()));
        let parts: Vec<String> = labels.split(Option::is_none).map(spell).collect();
        let early = vec![parts[0].clone(), script.join(&parts[1..])];
        Ambiguity::new(early, vec![script.join(&parts[..2]), parts[2].clone()], script)
    }))
}
