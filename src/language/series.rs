//! How the number of words depends on their length: the generating series, and the growth.

use std::f64::consts::LN_2;
use std::fmt;

use dashu_int::IBig;

use super::Language;
use super::sums::{LetterWeights, smaller_mirror};
use crate::automaton::growth::log_growth;
use crate::automaton::weigh::{counts_by_length, foresee_counting};
use crate::base::budget::{Budget, Limit};
use crate::base::number::Integer;
use crate::base::recurrence::{rational_function, trimmed};

/// A generating series, as a quotient of two polynomials in lowest terms. It displays as
/// `z / (1 − 2z + z²)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Series {
    numerator: Vec<Integer>,
    denominator: Vec<Integer>,
}

impl Series {
    /// The coefficients above the line, from the constant up. The empty language has the one coefficient 0.
    pub fn numerator(&self) -> &[Integer] {
        &self.numerator
    }

    /// The coefficients below the line, from the constant up. The constant is 1.
    pub fn denominator(&self) -> &[Integer] {
        &self.denominator
    }

    /// The series as text, where `join` puts the terms of a polynomial together.
    pub(crate) fn written(&self, join: impl Fn(Vec<String>) -> String) -> String {
        let (above, below) = (terms(&self.numerator), terms(&self.denominator));
        match (above.len(), below.len()) {
            (0, _) => "0".into(),
            (_, 1) => join(above),
            (1, _) => format!("{} / ({})", join(above), join(below)),
            _ => format!("({}) / ({})", join(above), join(below)),
        }
    }
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written(|terms| terms.join(" ")))
    }
}

/// The terms that are not 0, such as `− 2z³`. The first is positive, and has no sign.
fn terms(polynomial: &[Integer]) -> Vec<String> {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    let mut terms = Vec::new();
    for (degree, coefficient) in polynomial.iter().enumerate().filter(|(_, n)| n.0 != IBig::ZERO) {
        let number = coefficient.to_string();
        let (sign, digits) = match number.strip_prefix('-') {
            Some(digits) => ("− ", digits),
            None => (if terms.is_empty() { "" } else { "+ " }, number.as_str()),
        };
        let digits = if digits == "1" && degree > 0 { "" } else { digits };
        let power = match degree {
            0 => String::new(),
            1 => "z".into(),
            _ => format!("z{}", String::from_iter(degree.to_string().chars().filter_map(raised))),
        };
        terms.push(format!("{sign}{digits}{power}"));
    }
    terms
}

/// How fast the number of words grows with their length. Both figures are right to 10 significant digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Growth {
    rate: f64,
    entropy: f64,
}

impl Growth {
    /// The upper limit of the n-th root of the number of words of length n. It is 0 for a finite language.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// The logarithm of the rate to base 2, in bits per letter. A finite language has the entropy 0.
    pub fn entropy(&self) -> f64 {
        self.entropy
    }
}

impl Language {
    /// The generating series: the sum of z^|w| over the words w.
    ///
    /// With n states, the numbers of words of each length satisfy a linear recurrence of order at most n.
    /// Berlekamp and Massey's algorithm finds it from 2n of them, and it is verified in exact arithmetic.
    /// Cost: about n² operations on numbers of n digits. A finite language needs only its counts.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let language: Language = "(a|ab)*".parse()?;
    /// assert_eq!(language.series(&Budget::new())?.to_string(), "1 / (1 − z − z²)");
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn series(&self, budget: &Budget) -> Result<Series, Limit> {
        let weights = LetterWeights::uniform(self.grouping()).groups;
        let (mut numerator, denominator) = if self.is_finite() {
            let counts = counts_by_length(self.dfa(), &weights, usize::MAX, budget)?;
            (trimmed(counts.into_iter().map(IBig::from).collect()), vec![IBig::ONE])
        } else {
            let mirror = smaller_mirror(self.dfa(), budget)?;
            let dfa = mirror.as_ref().unwrap_or(self.dfa());
            foresee_counting(dfa, 2 * dfa.len(), budget)?;
            let counts = counts_by_length(dfa, &weights, 2 * dfa.len(), budget)?;
            let counts = Vec::from_iter(counts.into_iter().map(IBig::from));
            rational_function(&counts, &mut budget.meter("finding the generating series"))?
        };
        if numerator.is_empty() {
            numerator.push(IBig::ZERO);
        }
        Ok(Series {
            numerator: numerator.into_iter().map(Integer).collect(),
            denominator: denominator.into_iter().map(Integer).collect(),
        })
    }

    /// The growth and the entropy, from the largest eigenvalue of the DFA's matrix.
    ///
    /// The eigenvalue is enclosed between two bounds. If they do not meet within the budget, the result
    /// is a [`Limit`] and never a guess. Cost: mostly a few hundred passes over the DFA.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let language: Language = "(a[bcde])*".parse()?;
    /// let growth = language.growth(&Budget::new())?;
    /// assert_eq!((growth.rate(), growth.entropy()), (2.0, 1.0));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn growth(&self, budget: &Budget) -> Result<Growth, Limit> {
        if self.is_finite() {
            return Ok(Growth { rate: 0.0, entropy: 0.0 });
        }
        let logarithm = log_growth(self.dfa(), &self.grouping().weights(), budget)?;
        // Later digits are noise, which would keep a growth of 2 from being 2.
        let rounded = |number: f64| format!("{number:.11e}").parse().unwrap_or(number);
        Ok(Growth { rate: rounded(libm::exp(logarithm)), entropy: rounded(logarithm / LN_2) })
    }
}
