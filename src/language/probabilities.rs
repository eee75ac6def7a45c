//! Probabilities on the letters, and the measure and the average length that they give.

use std::collections::BTreeMap;
use std::str::FromStr;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::Language;
use super::sums::{LetterWeights, Sums};
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::number::Fraction;
use crate::base::text::excerpt;

/// The most characters of a probability, and the most bits of the common denominator of all.
const MAX_CHARACTERS: usize = 1000;
const MAX_BITS: usize = 4096;

/// A probability for each letter or symbol. Their sum is exactly 1.
///
/// It parses from text such as `a=1/3,b=2/3`, `a=0.25,b=0.75` or `a=25%,b=75%`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probabilities {
    /// The numerator of each letter. There are none if the probabilities are uniform.
    numerators: BTreeMap<String, UBig>,
    denominator: UBig,
}

impl Probabilities {
    /// The same probability for each letter of the language's alphabet.
    pub fn uniform() -> Self {
        Self { numerators: BTreeMap::new(), denominator: UBig::ONE }
    }

    /// The given probability for each letter.
    ///
    /// # Errors
    ///
    /// If a letter is given twice, the sum is not 1, or the common denominator passes 4,096 bits.
    pub fn new<L: Into<String>>(
        letters: impl IntoIterator<Item = (L, Fraction)>,
    ) -> Result<Self, InputError> {
        let (mut given, mut denominator) = (BTreeMap::<String, Fraction>::new(), UBig::ONE);
        for (letter, probability) in letters {
            let letter: String = letter.into();
            if given.contains_key(&letter) {
                return Err(InputError::new(format!("{} has two probabilities", excerpt(&letter))));
            }
            let own = &probability.denominator().0;
            let factor = own / (&denominator).gcd(own);
            denominator *= factor;
            if denominator.bit_len() > MAX_BITS {
                return Err(InputError::new(format!(
                    "the common denominator of the probabilities has more than {MAX_BITS} bits"
                )));
            }
            given.insert(letter, probability);
        }
        let scaled = |p: Fraction| &denominator / &p.denominator().0 * &p.numerator().0;
        let numerators = BTreeMap::from_iter(given.into_iter().map(|(name, p)| (name, scaled(p))));
        let sum = numerators.values().fold(UBig::ZERO, |sum, numerator| sum + numerator);
        if sum != denominator {
            let sum = Fraction::new(sum, denominator);
            return Err(InputError::new(format!("the probabilities sum to {sum}, and not to 1")));
        }
        Ok(Self { numerators, denominator })
    }

    /// Whether no letter has the probability 0.
    pub(crate) fn are_positive(&self) -> bool {
        self.numerators.values().all(|numerator| !numerator.is_zero())
    }

    /// The probabilities of the letter groups of a language.
    pub(crate) fn weights(&self, language: &Language) -> Result<LetterWeights, InputError> {
        let alphabet = language.grouping();
        if self.numerators.is_empty() {
            return Ok(LetterWeights::uniform(alphabet));
        }
        let noun = if alphabet.symbols().is_some() { "symbol" } else { "letter" };
        let mut groups = Vec::new();
        for group in alphabet.groups() {
            let mut weight = UBig::ZERO;
            for letter in group.iter() {
                let name = alphabet.name(letter);
                weight += self.numerators.get(&*name).ok_or_else(|| {
                    InputError::new(format!("the {noun} {} has no probability", excerpt(&name)))
                })?;
            }
            groups.push(weight);
        }
        for name in self.numerators.keys() {
            let letter = alphabet.letter(name);
            let fault = if letter.is_none() && alphabet.symbols().is_none() {
                "is not one letter"
            } else if language.has_chosen_alphabet()
                && letter.and_then(|letter| alphabet.label(letter)).is_none()
            {
                "is not in the alphabet"
            } else {
                continue;
            };
            return Err(InputError::new(format!(
                "{} has a probability, but {fault}",
                excerpt(name)
            )));
        }
        Ok(LetterWeights { groups, denominator: self.denominator.clone() })
    }
}

impl FromStr for Probabilities {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let (mut letters, mut rest) = (Vec::new(), text);
        while !rest.trim().is_empty() {
            // A letter may itself be `,` or `=`, so an entry ends at the first comma after its sign.
            let sign = rest.match_indices('=').map(|(at, _)| at).find(|&at| at > 0);
            let comma = sign.and_then(|sign| Some(sign + rest[sign..].find(',')?));
            let (entry, after) = comma.map_or((rest, ""), |at| (&rest[..at], &rest[at + 1..]));
            let Some((name, value)) = entry.rsplit_once('=').filter(|_| sign.is_some()) else {
                return Err(InputError::new(format!(
                    "{} is not a letter with its probability, such as a=1/3",
                    excerpt(entry)
                )));
            };
            let name = if name.trim().is_empty() { name } else { name.trim() };
            letters.push((name, probability(name, value.trim())?));
            rest = after;
        }
        Self::new(letters)
    }
}

fn probability(letter: &str, text: &str) -> Result<Fraction, InputError> {
    let fault = if text.len() > MAX_CHARACTERS {
        "is too long"
    } else if let Some(number) = number_or_percentage(text) {
        return Ok(number);
    } else if text.strip_prefix(['-', '−']).and_then(number_or_percentage).is_some() {
        "is negative"
    } else {
        "is neither a fraction such as 1/4, a decimal such as 0.25, nor a percentage such as 25%"
    };
    let (letter, text) = (excerpt(letter), excerpt(text));
    Err(InputError::new(format!("the probability of {letter}, {text}, {fault}")))
}

fn number_or_percentage(text: &str) -> Option<Fraction> {
    let Some(digits) = text.strip_suffix('%') else { return fraction_or_decimal(text) };
    let percent = fraction_or_decimal(digits.trim_end())?;
    let denominator = &percent.denominator().0 * UBig::from(100_u8);
    Some(Fraction::new(percent.numerator().0.clone(), denominator))
}

fn fraction_or_decimal(text: &str) -> Option<Fraction> {
    if !text.bytes().all(|byte| byte.is_ascii_digit() || b"./".contains(&byte)) {
        return None;
    }
    match text.split_once('.') {
        Some((whole, part)) => format!("{whole}{part}/1{}", "0".repeat(part.len())).parse().ok(),
        None => text.parse().ok(),
    }
}

impl Language {
    /// The sum of π(w) over the words w, where π(w) is the product of the probabilities of the letters
    /// of w. `None` if it diverges.
    ///
    /// A code has a measure of at most 1. If no probability is 0, a regular code is maximal exactly when
    /// its measure is 1. The uniform measure is the [Kraft sum](Self::kraft_sum). Cost: at worst cubic in
    /// the states, in operations on long numbers.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let language: Language = "b|ab|ba".parse()?;
    /// let measure = language.measure(&"a=1/3,b=2/3".parse()?, &Budget::new())?;
    /// assert_eq!(measure, Some("10/9".parse()?));
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a letter of the alphabet has no probability, or a letter outside a chosen alphabet has one.
    pub fn measure(
        &self,
        probabilities: &Probabilities,
        budget: &Budget,
    ) -> Result<Option<Fraction>, Error> {
        let weights = probabilities.weights(self)?;
        Ok(Sums::new(self, &weights, budget)?.measure(budget)?)
    }

    /// The sum of |w|·π(w) over the words w, which is not divided by the [measure](Self::measure). `None`
    /// if it diverges, which it does exactly when the measure does.
    ///
    /// # Errors
    ///
    /// As for the measure.
    pub fn average_length(
        &self,
        probabilities: &Probabilities,
        budget: &Budget,
    ) -> Result<Option<Fraction>, Error> {
        let weights = probabilities.weights(self)?;
        Ok(Sums::new(self, &weights, budget)?.average_length(budget)?)
    }
}
