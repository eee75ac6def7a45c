//! Exact numbers of any size.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::Gcd;

/// A natural number of any size. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) UBig);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl From<u64> for Count {
    fn from(number: u64) -> Self {
        Self(number.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

/// A non-negative fraction in lowest terms. It displays as `5/16`, or as `1` if it is whole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Count,
    denominator: Count,
}

impl Fraction {
    pub(crate) fn new(numerator: UBig, denominator: UBig) -> Self {
        let common = (&numerator).gcd(&denominator);
        Self { numerator: Count(numerator / &common), denominator: Count(denominator / common) }
    }

    /// `numerator / base^exponent`. Only the primes of `base` can cancel, which spares a gcd that
    /// is quadratic in the digits.
    pub(crate) fn over_power(mut numerator: UBig, base: usize, exponent: usize) -> Self {
        if numerator.is_zero() {
            return Self::new(numerator, UBig::ONE);
        }
        let (mut denominator, mut rest) = (UBig::ONE, base);
        for prime in 2..=base {
            let mut below = 0;
            while rest.is_multiple_of(prime) {
                rest /= prime;
                below += exponent;
            }
            if below > 0 {
                let prime = UBig::from(prime);
                let above = numerator.remove(&prime).unwrap_or(0);
                numerator *= prime.pow(above.saturating_sub(below));
                denominator *= prime.pow(below.saturating_sub(above));
            }
        }
        Self { numerator: Count(numerator), denominator: Count(denominator) }
    }

    /// The number above the line.
    pub fn numerator(&self) -> &Count {
        &self.numerator
    }

    /// The number below the line.
    pub fn denominator(&self) -> &Count {
        &self.denominator
    }

    pub(crate) fn is_one(&self) -> bool {
        self.numerator == self.denominator
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.0.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}
