//! Peeling a code too large to list: peel its short words, guess a factor from them, and divide.

use rustc_hash::FxHashSet;

use super::peel::Peeler;
use crate::automaton::acyclic::from_words;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::product::truncate;
use crate::automaton::table::MoveTable;
use crate::budget::{Budget, Limit, Meter, attempt};
use crate::language::Language;

pub(super) enum Peeled {
    /// A verified unambiguous product.
    Found(Language, Language),
    /// Every branch died on the words up to this length. Each factorization follows one.
    Died(usize),
}

/// The search, with what it keeps from one spell of effort to the next.
pub(super) struct Guesser<'z> {
    z: &'z Language,
    /// The greatest length up to which some branch is known to live.
    pub(super) survived: usize,
}

impl<'z> Guesser<'z> {
    pub(super) fn new(z: &'z Language) -> Self {
        Self { z, survived: 0 }
    }

    /// Peels up to a growing length. More `effort` buys more branches and larger quotients.
    pub(super) fn run(&mut self, effort: usize, budget: &Budget) -> Result<Peeled, Limit> {
        let least = self.z.dfa().least_word(START).unwrap_or_default();
        let branches = 2 + effort.ilog2() as usize / 4;
        // Dividing by a wrong guess can blow up, and must leave steps for the next.
        let quotient_budget = || budget.capped(effort >> 8).allowing(effort as u64 / 64);
        let mut splits: Vec<_> = (1..least.len()).collect();
        let mut tried = FxHashSet::default();
        let (mut horizon, mut stride, mut words) = (least.len(), 1, 0);
        loop {
            horizon += stride;
            let short = truncate(self.z.dfa(), horizon as u32, budget)?;
            let mut peeler = Peeler::new(&short, horizon, budget)?;
            let mut living = Vec::new();
            for split in splits {
                let (x0, y0) = least.split_at(split);
                if !peeler.first_branch(x0, y0)? {
                    continue;
                }
                living.push(split);
                self.survived = self.survived.max(horizon);
                for _ in 0..branches {
                    let sides = [(Side::Y, &peeler.ys, x0.len()), (Side::X, &peeler.xs, y0.len())];
                    // Either factor gives the other, so a far larger sample is not worth folding.
                    let enough = 200 + 4 * peeler.xs.len().min(peeler.ys.len());
                    for (side, sample, other) in
                        sides.into_iter().filter(|side| side.1.len() <= enough)
                    {
                        for guess in guesses(sample, horizon - other, budget)? {
                            let guess = self.z.sibling(&guess, budget)?;
                            if tried.insert((side, guess.clone()))
                                && let Some((x, y)) =
                                    self.divide(side, guess, &quotient_budget())?
                            {
                                return Ok(Peeled::Found(x, y));
                            }
                        }
                    }
                    if !peeler.next_branch()? {
                        break;
                    }
                }
            }
            if living.is_empty() {
                return Ok(Peeled::Died(horizon));
            }
            splits = living;
            // Each round should cost about twice the last, however fast the code grows.
            if peeler.word_count() < 2 * words {
                stride = (2 * stride).min(1 << 20);
            }
            words = peeler.word_count();
        }
    }

    fn divide(
        &self,
        side: Side,
        guess: Language,
        budget: &Budget,
    ) -> Result<Option<(Language, Language)>, Limit> {
        let verdict = match side {
            Side::X => self.z.divide_left(&guess, budget),
            Side::Y => self.z.divide_right(&guess, budget),
        };
        let other = attempt(verdict)?.and_then(|verdict| verdict.yes());
        let other = other.filter(|other| !other.has_empty_word() && !guess.has_empty_word());
        Ok(other.map(|other| if side == Side::X { (guess, other) } else { (other, guess) }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    X,
    Y,
}

/// DFAs for a factor whose words up to `known` letters are `sample`. The longest words may come
/// from a wrong turn that has not yet failed, so one guess does without them.
fn guesses(sample: &[Word], known: usize, budget: &Budget) -> Result<[Dfa; 3], Limit> {
    let dfa = from_words(sample, budget)?;
    let mut meter = budget.meter("guessing a factor");
    let folded = fold(&dfa, known as u32, &mut meter)?;
    let folded_sooner = fold(&dfa, (2 * known / 3) as u32, &mut meter)?;
    Ok([folded, folded_sooner, dfa])
}

/// The method of Trakhtenbrot and Barzdin: in shortlex order, a prefix joins the first earlier one
/// with the same continuations, as far as they are `known`. It gives the minimal DFA of the whole
/// language once the sample is long enough.
fn fold(sample: &Dfa, known: u32, meter: &mut Meter<'_>) -> Result<Dfa, Limit> {
    let shortest = sample.shortest_lengths();
    let live = |state, room: u32| {
        let shortest = &shortest;
        sample.row(state).iter().filter(move |step| shortest[step.target] < room)
    };
    let mut agree = |one: StateId, other: StateId, room: u32| {
        let mut stack = vec![(one, other, room)];
        while let Some((one, other, room)) = stack.pop() {
            meter.tick(4)?;
            let labels = |state| live(state, room).map(|step| step.label);
            if sample.is_final(one) != sample.is_final(other) || !labels(one).eq(labels(other)) {
                return Ok(false);
            }
            let onward =
                live(one, room).zip(live(other, room)).filter(|(a, b)| a.target != b.target);
            stack.extend(onward.map(|(a, b)| (a.target, b.target, room - 1)));
        }
        Ok(true)
    };

    // Each state of the result: a state of the sample, and the letters known beyond it.
    let (mut kept, mut table) = (vec![(START, known)], MoveTable::new());
    while let Some(&(state, room)) = kept.get(table.len()) {
        for step in live(state, room) {
            let mut twin = 0;
            while twin < kept.len() && !agree(kept[twin].0, step.target, room - 1)? {
                twin += 1;
            }
            if twin == kept.len() {
                kept.push((step.target, room - 1));
            }
            table.push(step.label, StateId::new(twin));
        }
        table.end_row();
    }
    Ok(Dfa::new(table, kept.iter().map(|&(state, _)| sample.is_final(state)).collect()))
}
