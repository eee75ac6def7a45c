//! The user's own identities, such as `x^ω y = y x^ω`.

use std::iter::Peekable;
use std::str::{CharIndices, FromStr};

use itertools::Itertools;

use super::algebra::{Algebra, Element, ONE};
use super::evidence::{Separation, Suspect, Term, repeated};
use super::machine::{Machine, TASK};
use crate::automaton::ids::Word;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::error::InputError;
use crate::language::Language;

/// The most brackets and powers within one another.
const MAX_NESTING: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Expression {
    Variable(usize),
    Product(Vec<Expression>),
    /// The power ω + n, or else the power n.
    Power {
        base: Box<Expression>,
        has_omega: bool,
        plus: u32,
    },
}

/// An equation between products and powers of variables, each of which stands for a non-empty word.
///
/// A variable is a letter, with any digits after it. A power is `^ω` or `^w`, `^3`, or `^(ω+1)`. The empty word is `1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    sides: [Expression; 2],
    variables: Vec<String>,
}

/// The values that break an [`Identity`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Counterexample {
    values: Vec<(String, String)>,
    separation: Separation,
}

impl Counterexample {
    /// Each variable with its word.
    pub fn values(&self) -> &[(String, String)] {
        &self.values
    }

    /// The two sides with those values, in a context that tells them apart.
    pub fn separation(&self) -> &Separation {
        &self.separation
    }
}

impl FromStr for Identity {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let mut parser =
            Parser { text, rest: text.char_indices().peekable(), variables: Vec::new() };
        let left = parser.product(0)?;
        parser.expect('=')?;
        let right = parser.product(0)?;
        match parser.peek() {
            None => Ok(Self { sides: [left, right], variables: parser.variables }),
            Some(_) => Err(parser.error("expected a variable, a power or the end")),
        }
    }
}

struct Parser<'t> {
    text: &'t str,
    rest: Peekable<CharIndices<'t>>,
    variables: Vec<String>,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|(_, sign)| sign.is_whitespace() || *sign == '·').is_some() {}
        self.rest.peek().map(|&(_, sign)| sign)
    }

    fn eat(&mut self, signs: &str) -> bool {
        self.peek().is_some_and(|sign| signs.contains(sign)) && self.rest.next().is_some()
    }

    fn error(&mut self, message: &str) -> InputError {
        let (at, length) =
            self.rest.peek().map_or((self.text.len(), 0), |&(at, sign)| (at, sign.len_utf8()));
        InputError::at(self.text, at..at + length, message)
    }

    fn expect(&mut self, sign: char) -> Result<(), InputError> {
        if self.eat(&sign.to_string()) {
            Ok(())
        } else {
            Err(self.error(&format!("expected `{sign}`")))
        }
    }

    fn digits(&mut self) -> String {
        self.rest
            .peeking_take_while(|(_, sign)| sign.is_ascii_digit())
            .map(|(_, digit)| digit)
            .collect()
    }

    fn product(&mut self, depth: usize) -> Result<Expression, InputError> {
        let mut factors = Vec::new();
        while let Some(sign) = self
            .peek()
            .filter(|&sign| sign == '(' || sign == '1' || (sign.is_alphabetic() && sign != 'ω'))
        {
            if depth == MAX_NESTING {
                return Err(
                    self.error(&format!("brackets are nested more than {MAX_NESTING} deep"))
                );
            }
            self.rest.next();
            let base = match sign {
                '1' | 'ε' => Expression::Product(Vec::new()),
                '(' => {
                    self.product(depth + 1).and_then(|inner| self.expect(')').map(|()| inner))?
                }
                _ => {
                    let name = format!("{sign}{}", self.digits());
                    self.variables.extend((!self.variables.contains(&name)).then(|| name.clone()));
                    Expression::Variable(
                        self.variables.iter().position(|known| *known == name).unwrap_or(0),
                    )
                }
            };
            factors.push(if self.eat("^") { self.power(base)? } else { base });
        }
        if factors.is_empty() {
            Err(self.error("expected a variable"))
        } else {
            Ok(Expression::Product(factors))
        }
    }

    fn power(&mut self, base: Expression) -> Result<Expression, InputError> {
        let closing = if self.eat("(") { Some(')') } else { self.eat("{").then_some('}') };
        let (has_omega, mut plus) = (self.eat("ωw"), 0);
        if !has_omega || (closing.is_some() && self.eat("+")) {
            self.peek();
            let error = self.error("expected ω, w or a number up to 4294967295");
            plus = self.digits().parse().map_err(|_| error)?;
        }
        closing.map(|sign| self.expect(sign)).transpose()?;
        Ok(Expression::Power { base: Box::new(base), has_omega, plus })
    }
}

impl Expression {
    fn value(
        &self,
        algebra: &Algebra,
        values: &[Element],
        meter: &mut Meter<'_>,
    ) -> Result<Element, Limit> {
        match self {
            Self::Variable(place) => Ok(values[*place]),
            Self::Product(factors) => factors.iter().try_fold(ONE, |x, factor| {
                algebra.multiply(x, factor.value(algebra, values, meter)?, meter)
            }),
            Self::Power { base, has_omega, plus } => {
                let base = base.value(algebra, values, meter)?;
                let first = if *has_omega { algebra.idempotent_power(base, meter)? } else { ONE };
                (0..*plus).try_fold(first, |power, _| algebra.multiply(power, base, meter))
            }
        }
    }

    /// The term for these words, and about how many cells it takes.
    fn term(&self, words: &[Word], meter: &Meter<'_>) -> Result<(Term, usize), Limit> {
        let (mut factors, mut cells) = (Vec::new(), 16usize);
        match self {
            Self::Variable(place) => {
                return Ok((Term::Word(words[*place].clone()), 16 + words[*place].len()));
            }
            Self::Product(parts) => {
                for part in parts {
                    let (term, own) = part.term(words, meter)?;
                    cells += own;
                    meter.hold(Stock::Cells, cells)?;
                    factors.push(term);
                }
            }
            Self::Power { base, has_omega, plus } => {
                let (term, own) = base.term(words, meter)?;
                cells = own.saturating_mul((*plus as usize).saturating_add(1));
                meter.hold(Stock::Cells, cells)?;
                factors.extend(has_omega.then(|| repeated(term.clone())));
                factors.extend(std::iter::repeat_n(term, *plus as usize));
            }
        }
        Ok((Term::Product(factors), cells))
    }
}

impl Identity {
    /// Tries all values of the variables in the syntactic semigroup.
    pub(super) fn counterexample(
        &self,
        language: &Language,
        machine: &Machine,
        algebra: &Algebra,
        budget: &Budget,
    ) -> Result<Option<Counterexample>, Limit> {
        let (neutral, mut meter) = (algebra.neutral_word(), budget.meter(TASK));
        let semigroup = algebra.elements().skip(1).chain(neutral.as_ref().map(|_| ONE));
        for values in self.variables.iter().map(|_| semigroup.clone()).multi_cartesian_product() {
            meter.tick(16 + values.len())?;
            if self.sides[0].value(algebra, &values, &mut meter)?
                == self.sides[1].value(algebra, &values, &mut meter)?
            {
                continue;
            }
            let word = |&x: &Element| {
                neutral.clone().filter(|_| x == ONE).unwrap_or_else(|| algebra.word(x).to_vec())
            };
            let words = values.iter().map(word).collect_vec();
            let suspect = Suspect::anywhere(
                machine,
                self.sides[0].term(&words, &meter)?.0,
                self.sides[1].term(&words, &meter)?.0,
            );
            let separation = suspect.separation(
                language,
                machine,
                "They are the two sides of the identity, with the same letters put before and after each.",
                budget,
            )?;
            let values = self
                .variables
                .iter()
                .cloned()
                .zip(words.iter().map(|word| language.spell(word)))
                .collect();
            return Ok(separation.map(|separation| Counterexample { values, separation }));
        }
        Ok(None)
    }
}
