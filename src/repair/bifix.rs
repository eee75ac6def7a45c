//! A maximal bifix code that contains a given bifix code Z.
//!
//! The *indicator* L(w) counts the prefixes of w, ε included, that do not end in a word of Z. It
//! determines Z. If it is below d on all of Z, then min(d, L) is the indicator of a maximal bifix code
//! of degree d that contains Z. See Berstel, Perrin and Reutenauer, *Codes and Automata*, chapter 6.
//!
//! Cost: a DFA of A*Z with a counter up to d. It is polynomial in the letters of a finite Z, and may
//! be exponential in the states of an infinite one.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::automaton::dfa::Dfa;
use crate::automaton::graph::components;
use crate::automaton::ids::{START, StateId};
use crate::automaton::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::error::Error;
use crate::code::{Checker, Property};
use crate::language::Language;

const TASK: &str = "extending the bifix code";

/// A maximal bifix code.
pub(super) struct MaximalBifix {
    pub(super) whole: Language,
    pub(super) degree: usize,
    pub(super) kernel: Language,
}

/// Extends the bifix code `z`, whose alphabet must be chosen, and checks the result.
pub(super) fn complete(z: &Language, budget: &Budget) -> Result<MaximalBifix, Error> {
    let everything = z.minus(z, budget)?.complement(budget)?;
    let indicator = Indicator { ending_in_z: everything.concat(z, budget)? };
    let Some(largest) = indicator.largest_on(z, budget)? else {
        let cause = "some maximal bifix code contains this code, but altre cannot build one. Its \
                     method counts the prefixes of a codeword that do not end in a codeword, and \
                     in this code that count has no bound";
        return Err(Limit::beyond_capacity(cause.into()).into());
    };
    // A regular bifix code is maximal bifix exactly if it is maximal prefix.
    if !z.is_empty() && Checker::new(z, budget).check(Property::MaximalPrefix)?.holds() {
        // The kernel consists of the codewords on which the indicator is below the degree.
        let below = indicator.language(largest, |_, value| value < largest, budget)?;
        let kernel = z.intersect(&below, budget)?;
        return Ok(MaximalBifix { whole: z.clone(), degree: largest, kernel });
    }

    // A word ends in a new or old codeword if its last letter does not raise min(d, L). It is that
    // codeword if this fails without its first letter.
    let degree = largest + 1;
    let ending =
        indicator.language(degree, |ends_in_z, value| ends_in_z || value > degree, budget)?;
    let longer = everything.of_length(1, budget)?.concat(&ending, budget)?;
    let whole = ending.minus(&longer, budget)?;
    verify(z, &whole, budget)?;
    // The indicator is below the degree on the old words, and on no new one.
    Ok(MaximalBifix { whole, degree, kernel: z.clone() })
}

/// Fails unless `whole` is a maximal bifix code that contains `z`.
fn verify(z: &Language, whole: &Language, budget: &Budget) -> Result<(), Error> {
    let checker = Checker::new(whole, budget);
    let has_no_letter = z.grouping().labels().next().is_none();
    if z.is_subset(whole, budget)?
        && checker.check(Property::Bifix)?.holds()
        && (has_no_letter || checker.check(Property::MaximalPrefix)?.holds())
    {
        return Ok(());
    }
    Err(Error::Internal("the extension is not a maximal bifix code that contains Z".into()))
}

/// The indicator of Z. It is 1 on ε, and each letter adds 1 unless it ends a word of Z.
struct Indicator {
    /// A*Z. Its DFA lacks no move, unless Z is empty.
    ending_in_z: Language,
}

impl Indicator {
    /// The largest value on a word of `z`: 0 if there is no word, and `None` if there is no bound.
    ///
    /// It is the weight of the heaviest path in the product of the DFAs of Z and A*Z.
    fn largest_on(&self, z: &Language, budget: &Budget) -> Result<Option<usize>, Limit> {
        let mut meter = budget.meter(TASK);
        let (mut pairs, mut table) = (vec![(START, START)], MoveTable::new());
        let mut numbers = FxHashMap::from_iter([((START, START), START)]);
        while let Some(&(in_z, in_ending)) = pairs.get(table.len()) {
            for step in z.dfa().row(in_z) {
                let letter = z.grouping().name(z.grouping().least(step.label));
                let pair =
                    (step.target, self.ending_in_z.step(in_ending, &letter).unwrap_or(START));
                let target = *numbers.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    StateId::new(pairs.len() - 1)
                });
                table.push(step.label, target);
            }
            table.end_row();
            meter.tick(4 + 8 * z.dfa().row(in_z).len())?;
            meter.hold(Stock::States, pairs.len())?;
            meter.hold(Stock::Moves, table.move_count())?;
        }

        let gain = |pair: StateId| usize::from(!self.ending_in_z.dfa().is_final(pairs[pair].1));
        let component = components(table.len(), table.arcs());
        let gains_on_a_cycle = |(source, step): (StateId, Move)| {
            gain(step.target) > 0 && component[source] == component[step.target]
        };
        if table.edges().any(gains_on_a_cycle) {
            return Ok(None);
        }

        let mut heaviest = vec![0_usize; pairs.len()];
        heaviest[START] = 1;
        let mut raised = VecDeque::from([(START, 1)]);
        while let Some((pair, value)) = raised.pop_front() {
            if value < heaviest[pair] {
                continue;
            }
            meter.tick(1 + table.row(pair).len())?;
            meter.hold(Stock::Moves, raised.len())?;
            for step in table.row(pair) {
                let next = value + gain(step.target);
                if next > heaviest[step.target] {
                    heaviest[step.target] = next;
                    raised.push_back((step.target, next));
                }
            }
        }
        let ends = table.states().filter(|&pair| z.dfa().is_final(pairs[pair].0));
        Ok(Some(ends.map(|pair| heaviest[pair]).max().unwrap_or(0)))
    }

    /// The words that `accepts` takes, given whether they end in a word of Z, and their value.
    /// Once the value has reached `cap`, which is at least 1, all longer words get `(false, cap + 1)`.
    fn language(
        &self,
        cap: usize,
        accepts: impl Fn(bool, usize) -> bool,
        budget: &Budget,
    ) -> Result<Language, Limit> {
        let (dfa, grouping) = (self.ending_in_z.dfa(), self.ending_in_z.grouping());
        let states = dfa.len().saturating_mul(cap).saturating_add(1);
        let moves = states.saturating_mul(grouping.len());
        let mut meter = budget.meter(TASK);
        meter.hold(Stock::States, states)?;
        meter.hold(Stock::Moves, moves)?;
        meter.tick(moves)?;

        let join =
            |state: StateId, value: usize| StateId::new((value - 1) * dfa.len() + state.index());
        let split = |joined: StateId| {
            let number = joined.index();
            (StateId::new(number % dfa.len()), number / dfa.len() + 1)
        };
        let row = |joined: StateId| {
            let (state, value) = split(joined);
            grouping.labels().map(move |label| {
                let next = dfa.step(state, label).unwrap_or(START);
                let target = if value >= cap {
                    join(START, cap + 1)
                } else {
                    join(next, value + usize::from(!dfa.is_final(next)))
                };
                Move { label, target }
            })
        };
        let is_final = |joined: StateId| {
            let (state, value) = split(joined);
            accepts(dfa.is_final(state), value)
        };
        self.ending_in_z.sibling(&Dfa::reachable(START, states, row, is_final), budget)
    }
}
