//! Long division on the left, word by word. It finds an obstacle among the least words without building an automaton.
//!
//! The words of Z are taken in shortlex order. One that the product lacks so far must be x₀y, for the
//! least word x₀ of X and a new word y of Y. Concatenation keeps that order, so a heap with one word xy
//! for each y gives the words of the product in order too, as in Johnson's division of sparse
//! polynomials (1974). Cost: it follows the number of words, and has no end but the budget if Z is an
//! infinite product.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::{Failure, Obstacle};
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::distances;
use crate::automaton::ids::{START, StateId, Word};
use crate::base::budget::{Budget, Limit, Meter};

/// The steps for putting a word on a heap, apart from its letters.
const STEPS_PER_WORD: usize = 8;

/// The least word at which the product of X and the only candidate for Y goes wrong.
pub(super) fn least_failure(z: &Dfa, x: &Dfa, budget: &Budget) -> Result<Option<Failure>, Limit> {
    let mut meter = budget.meter("dividing");
    let (mut rest_of_z, mut rest_of_x) = (Shortlex::of(z), Shortlex::of(x));
    let mut words_of_x: Vec<Word> = Vec::from_iter(rest_of_x.next(&mut meter)?);
    // For each y, the length and letters of the next word xy, and the place of that x in `words_of_x`.
    let mut products: BinaryHeap<Reverse<(usize, Word, usize)>> = BinaryHeap::new();
    while let Some(word) = rest_of_z.next(&mut meter)? {
        let mut splits = Vec::new();
        while let Some(Reverse((length, product, place))) = products.peek() {
            match (*length, product).cmp(&(word.len(), &word)) {
                Ordering::Less => return Ok(Some((Obstacle::Extra, product.clone()))),
                Ordering::Equal => splits.push(*place),
                Ordering::Greater => break,
            }
            products.pop();
        }
        let place = match splits[..] {
            [] if words_of_x.first().is_some_and(|x0| word.starts_with(x0)) => 0,
            [] => return Ok(Some((Obstacle::Missing, word))),
            [place] => place,
            _ => return Ok(Some((Obstacle::Twice, word))),
        };
        if place + 1 == words_of_x.len() {
            words_of_x.extend(rest_of_x.next(&mut meter)?);
        }
        if let Some(next_x) = words_of_x.get(place + 1) {
            let product: Word = [next_x.as_slice(), &word[words_of_x[place].len()..]].concat();
            meter.tick(STEPS_PER_WORD + product.len())?;
            products.push(Reverse((product.len(), product, place + 1)));
        }
    }
    let Some(Reverse((_, product, _))) = products.pop() else { return Ok(None) };
    Ok(Some((Obstacle::Extra, product)))
}

/// The words of a trim DFA over its letter groups, in shortlex order.
struct Shortlex<'d> {
    dfa: &'d Dfa,
    /// For each state, the length of its shortest word.
    shortest: Vec<u32>,
    /// The prefixes not yet followed: the length of the shortest word that each begins, its letters and its state.
    prefixes: BinaryHeap<Reverse<(usize, Word, StateId)>>,
}

impl<'d> Shortlex<'d> {
    fn of(dfa: &'d Dfa) -> Self {
        let shortest = distances(&dfa.reversed(), dfa.final_states());
        let start = Reverse((shortest[START] as usize, Word::new(), START));
        Self { dfa, shortest, prefixes: BinaryHeap::from([start]) }
    }

    fn next(&mut self, meter: &mut Meter<'_>) -> Result<Option<Word>, Limit> {
        while let Some(Reverse((_, prefix, state))) = self.prefixes.pop() {
            for step in self.dfa.row(state) {
                let longer: Word = prefix.iter().copied().chain([step.label]).collect();
                meter.tick(STEPS_PER_WORD + longer.len())?;
                let length = longer.len() + self.shortest[step.target] as usize;
                self.prefixes.push(Reverse((length, longer, step.target)));
            }
            if self.dfa.is_final(state) {
                return Ok(Some(prefix));
            }
        }
        Ok(None)
    }
}
