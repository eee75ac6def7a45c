//! A local search for few deletions.
//!
//! It starts from the rounded shares of the relaxation. Then it holds one deletion fewer than its
//! best so far, and mends one false clause at a time: by flipping a suffix, or by deleting a word and
//! restoring another whose loss is small. Clauses that stay false gain weight, which drives the
//! search out of local optima. The choices come from a fixed sequence of numbers.

use std::cmp::Reverse;

use super::formula::{Formula, Holders};
use crate::base::budget::{Limit, Meter};
use crate::repair::WordId;

/// The deleted words that are compared to find one to restore.
const SAMPLE: usize = 32;

/// The share above which a suffix starts out as dangling, in the first rounds. Later ones go on from
/// the best so far.
const THRESHOLDS: [f64; 2] = [0.45, 0.55];

/// Some of the numbers below a bound, with insertion and removal in constant time.
struct Bag {
    items: Vec<u32>,
    places: Vec<u32>,
}

impl Bag {
    fn new(bound: usize) -> Self {
        Self { items: Vec::new(), places: vec![0; bound] }
    }

    fn insert(&mut self, item: u32) {
        self.places[item as usize] = self.items.len() as u32;
        self.items.push(item);
    }

    fn remove(&mut self, item: u32) {
        let place = self.places[item as usize];
        self.places[self.items[self.items.len() - 1] as usize] = place;
        self.items.swap_remove(place as usize);
    }
}

#[derive(Clone, Copy)]
struct Clause {
    weight: i64,
    true_literals: u32,
    /// The exclusive or of their variables, which names the one if there is just one.
    supporters: u32,
}

struct State<'f> {
    formula: &'f Formula,
    holders: Holders,
    values: Vec<bool>,
    clauses: Vec<Clause>,
    deleted: Bag,
    false_clauses: Bag,
    /// For each variable, the weight that flipping it would gain, and when it last flipped.
    gains: Vec<i64>,
    flipped_at: Vec<u64>,
    flips: u64,
    random: u64,
}

pub(super) struct Best {
    pub(super) deleted: Vec<WordId>,
    /// The values of the best answer that the local search itself has found.
    pub(super) values: Vec<bool>,
}

/// Replaces the best answer by any smaller one that it finds. It ends at the `lower_bound`, or
/// after so many `steps`. Each `round` takes another course.
pub(super) fn search(
    formula: &Formula,
    Best { deleted: best, values }: &mut Best,
    lower_bound: usize,
    (steps, round): (u64, u64),
    meter: &mut Meter<'_>,
) -> Result<(), Limit> {
    let (mut state, deadline) =
        (State::new(formula, values, round), meter.done().saturating_add(steps));
    meter.tick(2 * formula.size())?;
    while !state.false_clauses.items.is_empty() {
        let number = state.some_false_clause();
        let raised = formula.clause(number).iter().filter(|literal| literal.value());
        let variable =
            raised.map(|l| l.variable()).max_by_key(|&at| (formula.is_word(at), state.gains[at]));
        meter.tick(variable.map_or(1, |variable| state.flip(variable)))?;
    }
    let mut last = None;
    loop {
        let is_satisfied = state.false_clauses.items.is_empty();
        let restored = state.best_to_restore(last);
        // Copying each answer of a long descent would be quadratic, so only its end is noted.
        let is_descending = restored.is_some_and(|word| state.gains[word] == 0);
        if is_satisfied && !is_descending && state.deleted.items.len() < best.len() {
            *best =
                state.deleted.items.iter().filter_map(|&at| formula.words[at as usize]).collect();
            values.clone_from(&state.values);
            meter.tick(values.len() / 32 + best.len())?;
        }
        let is_over = best.len() <= lower_bound || (meter.done() >= deadline && !is_satisfied);
        let Some(restored) = restored.filter(|_| !is_over) else { return Ok(()) };
        let mut work = SAMPLE.min(best.len()) / 2;
        if is_satisfied {
            work += state.flip(restored);
        } else {
            let variable = state.best_to_flip(last, state.gains[restored]);
            work += state.flip(variable);
            if formula.is_word(variable) {
                work += state.flip(restored);
            }
            work += state.weigh_false_clauses();
            last = Some(variable);
        }
        meter.tick(2 * work)?;
    }
}

impl<'f> State<'f> {
    fn new(formula: &'f Formula, best: &[bool], round: u64) -> Self {
        let variables = formula.variables();
        let is_true = |at: usize| match THRESHOLDS.get(round as usize) {
            Some(&threshold) => {
                formula.shares[at] > if formula.is_word(at) { 0.7 } else { threshold }
            }
            None => best[at],
        };
        let mut state = Self {
            formula,
            holders: formula.holders(),
            values: (0..variables).map(is_true).collect(),
            clauses: Vec::new(),
            deleted: Bag::new(variables),
            false_clauses: Bag::new(formula.len()),
            gains: vec![0; variables],
            flipped_at: vec![0; variables],
            flips: 0,
            random: round,
        };
        (0..variables)
            .filter(|&at| formula.is_word(at) && is_true(at))
            .for_each(|at| state.deleted.insert(at as u32));
        for (literals, number) in formula.clauses().zip(0..) {
            let mut clause = Clause { weight: 1, true_literals: 0, supporters: 0 };
            for literal in literals.iter().filter(|l| state.values[l.variable()] == l.value()) {
                clause.true_literals += 1;
                clause.supporters ^= literal.variable() as u32;
            }
            match clause.true_literals {
                0 => {
                    state.false_clauses.insert(number);
                    literals.iter().for_each(|literal| state.gains[literal.variable()] += 1);
                }
                1 => state.gains[clause.supporters as usize] -= 1,
                _ => {}
            }
            state.clauses.push(clause);
        }
        state
    }

    /// A number below `bound`, from a linear congruential generator.
    fn draw(&mut self, bound: usize) -> usize {
        self.random = self
            .random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (((self.random >> 32) * bound as u64) >> 32) as usize
    }

    fn some_false_clause(&mut self) -> u32 {
        let place = self.draw(self.false_clauses.items.len());
        self.false_clauses.items[place]
    }

    /// What makes a flip good: it does not undo the `last`, it gains much, and it is long overdue.
    fn merit(&self, variable: usize, last: Option<usize>, bonus: i64) -> impl Ord + use<> {
        (Some(variable) != last, self.gains[variable] + bonus, Reverse(self.flipped_at[variable]))
    }

    fn best_to_restore(&mut self, last: Option<usize>) -> Option<usize> {
        let count = self.deleted.items.len();
        let candidate = |turn| {
            let place = if count > SAMPLE { self.draw(count) } else { turn };
            let word = self.deleted.items[place] as usize;
            (self.merit(word, last, 0), word)
        };
        (0..count.min(SAMPLE)).map(candidate).max().map(|(_, word)| word)
    }

    /// The best variable of some false clause. A word comes with the gain of `restoring` another.
    fn best_to_flip(&mut self, last: Option<usize>, restoring: i64) -> usize {
        let variables = self.formula.clause(self.some_false_clause()).iter().map(|l| l.variable());
        let bonus = |variable| if self.formula.is_word(variable) { restoring } else { 0 };
        variables.max_by_key(|&variable| self.merit(variable, last, bonus(variable))).unwrap_or(0)
    }

    /// Returns the work, as the next does.
    fn flip(&mut self, variable: usize) -> usize {
        let (value, gain) = (!self.values[variable], self.gains[variable]);
        let (made, unmade) = (self.holders.of(variable, value), self.holders.of(variable, !value));
        for &number in made {
            let clause = &mut self.clauses[number as usize];
            match clause.true_literals {
                0 => {
                    self.formula
                        .clause(number)
                        .iter()
                        .for_each(|l| self.gains[l.variable()] -= clause.weight);
                    self.false_clauses.remove(number);
                }
                1 => self.gains[clause.supporters as usize] += clause.weight,
                _ => {}
            }
            clause.true_literals += 1;
            clause.supporters ^= variable as u32;
        }
        for &number in unmade {
            let clause = &mut self.clauses[number as usize];
            clause.true_literals -= 1;
            clause.supporters ^= variable as u32;
            match clause.true_literals {
                0 => {
                    self.formula
                        .clause(number)
                        .iter()
                        .for_each(|l| self.gains[l.variable()] += clause.weight);
                    self.false_clauses.insert(number);
                }
                1 => self.gains[clause.supporters as usize] -= clause.weight,
                _ => {}
            }
        }
        match (self.formula.is_word(variable), value) {
            (true, true) => self.deleted.insert(variable as u32),
            (true, false) => self.deleted.remove(variable as u32),
            (false, _) => {}
        }
        self.flips += 1;
        (self.values[variable], self.gains[variable], self.flipped_at[variable]) =
            (value, -gain, self.flips);
        4 + made.len() + unmade.len()
    }

    fn weigh_false_clauses(&mut self) -> usize {
        for &number in &self.false_clauses.items {
            self.clauses[number as usize].weight += 1;
            self.formula.clause(number).iter().for_each(|l| self.gains[l.variable()] += 1);
        }
        self.false_clauses.items.len()
    }
}
