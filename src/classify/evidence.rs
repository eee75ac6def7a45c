//! From an identity that fails to two words, of which one is in the language.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::machine::{Machine, TASK};
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

/// A word, some parts of which are repeated n times.
#[derive(Clone)]
pub(super) enum Term {
    Word(Word),
    Product(Vec<Term>),
    Repeated(Box<Term>),
}

pub(super) fn word(labels: &[Label]) -> Term {
    Term::Word(labels.to_vec())
}

pub(super) fn product<const N: usize>(factors: [&Term; N]) -> Term {
    Term::Product(factors.into_iter().cloned().collect())
}

pub(super) fn repeated(base: Term) -> Term {
    Term::Repeated(Box::new(base))
}

/// What n must be for the repeats to act as idempotents: a multiple of `period`, and at least `least`.
struct Repeats {
    period: usize,
    least: usize,
}

impl Term {
    fn run(
        &self,
        machine: &Machine,
        mut state: StateId,
        repeats: &mut Repeats,
        meter: &mut Meter<'_>,
    ) -> Result<StateId, Limit> {
        meter.tick(8)?;
        match self {
            Self::Word(word) => meter.tick(2 * word.len()).map(|()| machine.run(state, word)),
            Self::Product(factors) => factors
                .iter()
                .try_fold(state, |state, factor| factor.run(machine, state, repeats, meter)),
            Self::Repeated(base) => {
                let (mut orbit, mut times) = (Vec::new(), FxHashMap::default());
                while *times.entry(state).or_insert(orbit.len()) == orbit.len() {
                    orbit.push(state);
                    state = base.run(machine, state, repeats, meter)?;
                }
                let (index, period) = (times[&state], orbit.len() - times[&state]);
                let mut multiples =
                    (1..=period).map(|factor| repeats.period.saturating_mul(factor));
                repeats.period =
                    multiples.find(|multiple| multiple % period == 0).unwrap_or(usize::MAX);
                repeats.least = repeats.least.max(index);
                meter.hold(Stock::Cells, repeats.period)?;
                Ok(orbit[index.next_multiple_of(period)])
            }
        }
    }

    fn expand(&self, n: usize, into: &mut Word, meter: &mut Meter<'_>) -> Result<(), Limit> {
        meter.tick(2)?;
        match self {
            Self::Word(word) => {
                into.extend(word);
                meter.hold(Stock::Cells, 4 * into.len())
            }
            Self::Product(factors) => {
                factors.iter().try_for_each(|factor| factor.expand(n, into, meter))
            }
            Self::Repeated(base) => (0..n).try_for_each(|_| base.expand(n, into, meter)),
        }
    }

    fn has_repeats(&self) -> bool {
        matches!(self, Self::Repeated(_))
            || matches!(self, Self::Product(factors) if factors.iter().any(Self::has_repeats))
    }

    fn shown(&self, language: &Language) -> String {
        match self {
            Self::Word(word) if word.is_empty() => String::new(),
            Self::Word(word) => language.speller().word(&language.spell(word)),
            Self::Product(factors) => factors
                .iter()
                .map(|factor| factor.shown(language))
                .filter(|part| !part.is_empty())
                .join("·"),
            Self::Repeated(base) => match base.shown(language) {
                letter if letter.chars().count() == 1 => letter + "ⁿ",
                longer => format!("({longer})ⁿ"),
            },
        }
    }
}

/// Two words that a class cannot tell apart, though only one is in the language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Separation {
    words: [String; 2],
    pub(super) reason: String,
}

impl Separation {
    /// The word in the language.
    pub fn inside(&self) -> &str {
        &self.words[0]
    }

    /// The word outside it.
    pub fn outside(&self) -> &str {
        &self.words[1]
    }

    /// A sentence or two on why the class cannot tell such words apart.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

/// Two terms that the languages of a class treat alike, and the states at which this one may not.
pub(super) struct Suspect {
    pub(super) sides: [Term; 2],
    pub(super) states: Vec<StateId>,
}

impl Suspect {
    pub(super) fn at(state: StateId, left: Term, right: Term) -> Self {
        Self { sides: [left, right], states: vec![state] }
    }

    pub(super) fn anywhere(machine: &Machine, left: Term, right: Term) -> Self {
        Self { sides: [left, right], states: machine.table.states().collect() }
    }

    /// The first of its states that the two sides lead apart, where they lead it, and a value of n for that.
    pub(super) fn parting(
        &self,
        machine: &Machine,
        meter: &mut Meter<'_>,
    ) -> Result<Option<([StateId; 3], usize)>, Limit> {
        for &state in &self.states {
            let mut repeats = Repeats { period: 1, least: 1 };
            let [left, right] =
                [0, 1].map(|side| self.sides[side].run(machine, state, &mut repeats, meter));
            let (left, right) = (left?, right?);
            if left != right {
                return Ok(Some((
                    [state, left, right],
                    repeats.least.next_multiple_of(repeats.period),
                )));
            }
        }
        Ok(None)
    }

    /// Puts the two sides into a context that tells them apart. Its reason ends with the sentence `why`.
    pub(super) fn separation(
        &self,
        language: &Language,
        machine: &Machine,
        why: &str,
        budget: &Budget,
    ) -> Result<Option<Separation>, Limit> {
        let mut meter = budget.meter(TASK);
        let Some(([state, left, right], n)) = self.parting(machine, &mut meter)? else {
            return Ok(None);
        };
        let differ =
            |[left, right]: [StateId; 2]| machine.is_final(left) != machine.is_final(right);
        let end = machine.search([[left, right]], |_| true, differ, budget)?.unwrap_or_default();
        let mut terms = self
            .sides
            .each_ref()
            .map(|side| product([&word(&machine.path(START, state)), side, &word(&end)]));
        terms.rotate_left(usize::from(machine.is_final(machine.run(right, &end))));
        Separation::of(terms, n, language, why, &mut meter).map(Some)
    }
}

impl Separation {
    pub(super) fn of(
        terms: [Term; 2],
        n: usize,
        language: &Language,
        why: &str,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Limit> {
        let mut words = [Word::new(), Word::new()];
        terms.iter().zip(&mut words).try_for_each(|(term, word)| term.expand(n, word, meter))?;
        let [inside, outside] = terms.each_ref().map(|term| {
            Some(term.shown(language)).filter(|text| !text.is_empty()).unwrap_or("ε".into())
        });
        let when = match n {
            _ if !terms.iter().any(Term::has_repeats) => "The word".into(),
            1 => "For every n ≥ 1, the word".into(),
            _ => format!(
                "For n = {n}, {}, {}, …, the word",
                n.saturating_mul(2),
                n.saturating_mul(3)
            ),
        };
        let reason = format!("{when} {inside} is in the language and {outside} is not. {why}");
        Ok(Self { words: words.map(|word| language.spell(&word)), reason })
    }
}
