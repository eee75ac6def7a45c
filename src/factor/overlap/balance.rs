//! The balance test, which refutes a split of the least word by counting.
//!
//! Let Z = XY unambiguously, with least words x₀ and y₀. Put L = Zy₀⁻¹, R = x₀⁻¹Z and
//! W = x₀⁻¹Zy₀⁻¹. As series with integer coefficients, Z = L·W⁻¹·R, and the right side depends on
//! the split alone. The *value* of a word is its coefficient in Z − L·W⁻¹·R. So one word whose value
//! is not 0 refutes the split. `docs/factoring.md` has the proof.
//!
//! The value is a linear function of a vector on the states of Z, and each letter acts linearly on
//! that vector. So a word whose vector is a combination of earlier ones need not be extended, and at
//! most n words are. Cost: at most n³ times the letter groups, and far less while vectors are sparse.

use std::collections::BTreeMap;

use dashu_int::IBig;
use itertools::{EitherOrBoth, Itertools};

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::reverse::{Acceptors, mirrored};
use crate::automaton::weigh::limbs;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::number::Count;
use crate::language::Language;

const TASK: &str = "testing the balance";

/// One way to write the least word of Z as x₀y₀.
pub(in crate::factor) struct Split {
    /// The length of x₀.
    pub(in crate::factor) at: usize,
    pub(in crate::factor) after_x0: StateId,
    pub(in crate::factor) accepts_y0: Vec<bool>,
}

/// What the test says of all the splits, those with the shortest x₀ first.
pub(in crate::factor) struct Balance {
    /// The splits at which every value is 0.
    pub(in crate::factor) balanced: Vec<Split>,
    /// For each of the others, the length of x₀ and a word whose value is not.
    refuted: Vec<(usize, Word)>,
}

impl Balance {
    pub(in crate::factor) fn of(z: &Dfa, budget: &Budget) -> Result<Self, Limit> {
        let (least, mut meter) = (z.least_word(START).unwrap_or_default(), budget.meter(TASK));
        let path = least
            .iter()
            .scan(START, |state, &label| z.step(*state, label).inspect(|&next| *state = next));
        let path = path.collect_vec();
        let mut acceptors = Acceptors::of(z, &[], &mut meter)?;
        let (mut balanced, mut refuted, mut cells) = (Vec::new(), Vec::new(), 0);
        for at in (1..least.len()).rev() {
            acceptors.prepend(least[at], &mut meter)?;
            let split = Split { at, after_x0: path[at - 1], accepts_y0: acceptors.flags() };
            meter.tick(z.len() / 8)?;
            match unbalanced_word(z, &split, &mut meter)? {
                Some(word) => {
                    cells += word.len();
                    refuted.push((at, word));
                }
                None => {
                    cells += z.len() / 4;
                    balanced.push(split);
                }
            }
            meter.hold(Stock::Cells, cells)?;
        }
        balanced.reverse();
        refuted.reverse();
        Ok(Self { balanced, refuted })
    }

    /// The refutation of each split, in exact numbers. `None` unless there are splits and all fail.
    pub(in crate::factor) fn refutations(
        &self,
        z: &Language,
        budget: &Budget,
    ) -> Result<Option<Vec<Refutation>>, Limit> {
        if !self.balanced.is_empty() || self.refuted.is_empty() {
            return Ok(None);
        }
        let (least, mut meter) =
            (z.dfa().least_word(START).unwrap_or_default(), budget.meter(TASK));
        let refutation =
            |(at, word): &(usize, Word)| Refutation::new(z, least.split_at(*at), word, &mut meter);
        self.refuted.iter().map(refutation).try_collect().map(Some)
    }
}

/// A number modulo the prime 2⁶¹ − 1. One that is not 0 here is not 0 as an integer.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Residue(u64);

impl Residue {
    const PRIME: u64 = (1 << 61) - 1;
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % Self::PRIME)
    }

    fn negated(self) -> Self {
        Self((Self::PRIME - self.0) % Self::PRIME)
    }

    /// 2⁶¹ is 1 here, so the high bits of the product are added to the low ones.
    fn times(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        Self(product as u64 & Self::PRIME).plus(Self((product >> 61) as u64))
    }
}

/// The entries that are not 0, sorted by state.
type Vector = Vec<(StateId, Residue)>;

fn sum_over(vector: &Vector, counts: impl Fn(StateId) -> bool) -> Residue {
    vector
        .iter()
        .filter(|&&(state, _)| counts(state))
        .fold(Residue::ZERO, |sum, &(_, n)| sum.plus(n))
}

/// Vectors of which no two end at the same state, so that they are independent.
struct Basis {
    ending_at: Vec<Vector>,
    entries: usize,
}

impl Basis {
    /// Adds a vector, unless it is a combination of those that are here.
    fn extend(&mut self, mut vector: Vector, meter: &mut Meter<'_>) -> Result<bool, Limit> {
        while let Some(&(last, own)) = vector.last() {
            let other = &self.ending_at[last];
            let Some(&(_, others)) = other.last() else {
                self.entries += vector.len();
                self.ending_at[last] = vector;
                return Ok(true);
            };
            // Scaling both so that their last entries cancel needs no division.
            meter.tick(4 + vector.len() + other.len())?;
            let scaled = |&(state, n): &(StateId, Residue), by| (state, n.times(by));
            let entries =
                vector.iter().merge_join_by(other, |a, b| a.0.cmp(&b.0)).map(|pair| match pair {
                    EitherOrBoth::Left(a) => scaled(a, others),
                    EitherOrBoth::Right(b) => scaled(b, own.negated()),
                    EitherOrBoth::Both(a, b) => {
                        (a.0, scaled(a, others).1.plus(scaled(b, own.negated()).1))
                    }
                });
            vector = entries.filter(|&(_, n)| n != Residue::ZERO).collect();
        }
        Ok(false)
    }
}

/// A shortest word whose value is not 0 modulo the prime.
fn unbalanced_word(z: &Dfa, split: &Split, meter: &mut Meter<'_>) -> Result<Option<Word>, Limit> {
    let first = vec![(START, Residue::ONE)];
    let mut basis = Basis { ending_at: vec![Vector::new(); z.len()], entries: 0 };
    basis.extend(first.clone(), meter)?;
    // The words that are followed: each is an earlier one and a label, and has its vector.
    let (mut words, mut entries) = (vec![(0, Label(0), first)], 0);
    let mut next = 0;
    while let Some((.., vector)) = words.get_mut(next) {
        let vector = std::mem::take(vector);
        let moved =
            vector.iter().flat_map(|&(state, n)| z.row(state).iter().map(move |&step| (step, n)));
        let moved = moved.sorted_unstable_by_key(|&(step, _)| step).collect_vec();
        meter.tick(8 + 4 * moved.len())?;
        for same_label in moved.chunk_by(|a, b| a.0.label == b.0.label) {
            let label = same_label[0].0.label;
            let vector =
                after_letter(same_label.iter().map(|&(step, n)| (step.target, n)).collect(), split);
            if sum_over(&vector, |state| z.is_final(state)) != Residue::ZERO {
                let (mut word, mut at) = (vec![label], next);
                while at > 0 {
                    word.push(words[at].1);
                    at = words[at].0;
                }
                return Ok(Some(mirrored(word)));
            }
            if basis.extend(vector.clone(), meter)? {
                entries += vector.len();
                words.push((next, label, vector));
            }
        }
        meter.hold(Stock::Cells, (entries + basis.entries).saturating_mul(4))?;
        next += 1;
    }
    Ok(None)
}

/// Ends the step of a letter: what has reached the states that accept y₀ is taken from the state of
/// x₀. The `moved` entries are sorted, but a state may repeat.
fn after_letter(mut moved: Vector, split: &Split) -> Vector {
    let taken = sum_over(&moved, |state| split.accepts_y0[state]).negated();
    moved.insert(
        moved.partition_point(|&(state, _)| state < split.after_x0),
        (split.after_x0, taken),
    );
    let added = moved
        .into_iter()
        .coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1.plus(b.1))) } else { Err((a, b)) });
    added.filter(|&(_, n)| n != Residue::ZERO).collect()
}

/// The evidence of the balance test against one split x₀y₀ of the least word of Z: a word whose value is
/// not 0. The manual's page on factoring defines the value.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub(crate) x0: String,
    pub(crate) y0: String,
    pub(crate) word: String,
    pub(crate) is_in_z: bool,
    pub(crate) value: IBig,
    pub(crate) terms: Vec<Term>,
}

/// A prefix u of the word w = uv, for which t(u) is not 0.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) letters: usize,
    pub(crate) t: IBig,
    /// Whether x₀v is in Z, so that t(u) is taken from the value.
    pub(crate) counts: bool,
}

impl Refutation {
    /// The words x₀ and y₀.
    pub fn split(&self) -> [&str; 2] {
        [&self.x0, &self.y0]
    }

    /// The word whose value is not 0.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// Whether its value is negative, and its absolute value.
    pub fn value(&self) -> (bool, Count) {
        (self.value < IBig::ZERO, Count(dashu_int::ops::UnsignedAbs::unsigned_abs(&self.value)))
    }

    fn new(
        z: &Language,
        (x0, y0): (&[Label], &[Label]),
        word: &[Label],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Limit> {
        let dfa = z.dfa();
        let (accepts_y0, after_x0) =
            (Acceptors::of(dfa, y0, meter)?.flags(), dfa.run(START, x0).unwrap_or(START));
        let (mut vector, mut terms) = (BTreeMap::from([(START, IBig::ONE)]), Vec::new());
        for (&label, letters) in word.iter().zip(1..) {
            for (state, n) in std::mem::take(&mut vector) {
                meter.tick(8 + limbs(&dashu_int::ops::UnsignedAbs::unsigned_abs(&n)))?;
                if let Some(target) = dfa.step(state, label).filter(|_| !n.is_zero()) {
                    *vector.entry(target).or_default() += n;
                }
            }
            let t: IBig =
                vector.iter().filter(|&(&state, _)| accepts_y0[state]).map(|(_, n)| n).sum();
            if !t.is_zero() {
                *vector.entry(after_x0).or_default() -= &t;
                meter.tick(word.len() - letters)?;
                terms.push(Term {
                    letters,
                    t,
                    counts: dfa.accepts_from(after_x0, &word[letters..]),
                });
            }
        }
        Ok(Self {
            x0: z.spell(x0),
            y0: z.spell(y0),
            word: z.spell(word),
            is_in_z: dfa.accepts_from(START, word),
            value: vector.iter().filter(|&(&state, _)| dfa.is_final(state)).map(|(_, n)| n).sum(),
            terms,
        })
    }
}
