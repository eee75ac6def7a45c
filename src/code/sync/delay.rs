//! The synchronization delay.
//!
//! The left track reads whole words from the centre, and the right track the same letters from any state. A state
//! spoils the pairs in Zˢ × Zˢ if the right track can be there both after and before s words of the left. So the delay
//! is found from the longest paths in the graph of pairs. Cost: at most quadratic in the states.
//! Most codes have an infinite delay, which the powers of one short message mostly show at far less cost.

use itertools::Itertools;

use super::cut::{CENTRE, Tables, image};
use super::rank::random_message;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::components;
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::automaton::reverse::mirrored;
use crate::automaton::table::MoveTable;
use crate::base::budget::{Budget, Limit, Meter, attempt, effort};
use crate::base::random::SplitMix;

const TASK: &str = "measuring the synchronization delay";

const UNBOUNDED: usize = usize::MAX;

/// `None` if it is infinite.
pub(super) fn delay(z: &Dfa, tables: &Tables, budget: &Budget) -> Result<Option<usize>, Limit> {
    let (table, mut meter) = (&tables.forward, budget.meter(TASK));
    // A word aⁿ with n > 1 never tells where in a run of a it ends. Nearly every Huffman code has one.
    for first in z.row(START) {
        let mut run =
            std::iter::successors(Some(first.target), |&state| z.step(state, first.label))
                .take(z.len() + 1);
        let mut steps = 0;
        if run.by_ref().skip(1).inspect(|_| steps += 1).any(|state| z.is_final(state)) {
            return Ok(None);
        }
        meter.tick(steps)?;
    }
    let share = budget.allowing(effort::powers_of_messages(table.move_count()));
    if attempt(has_spoiling_message(tables, &mut share.meter(TASK)))? == Some(true) {
        return Ok(None);
    }
    let seeds = table.states().map(|state| StatePair::new(CENTRE, state, 0));
    let (pairs, moves) =
        PairSearch::new(table.len(), 1, meter, in_step(table, table)).graph(seeds)?;
    let [after, before] =
        [&moves, &moves.reversed()].map(|moves| most_words(moves, table.len(), pairs.len()));
    let spoilt = (1..table.len()).map(|seed| after[seed].min(before[seed])).max();
    Ok(spoilt.map_or(Some(0), |words| words.checked_add(1)))
}

/// Whether some short random message w shows that the delay is infinite: a state other than the centre can
/// be both reached and left by every power of w.
fn has_spoiling_message(tables: &Tables, meter: &mut Meter<'_>) -> Result<bool, Limit> {
    let mut random = SplitMix(0);
    for length in 1..=effort::MESSAGES_TO_REPEAT {
        let message = random_message(tables, length, &mut random, meter)?;
        let after = after_every_power(&tables.forward, &message, meter)?;
        if after.len() > 1 {
            let before = after_every_power(&tables.backward, &mirrored(message), meter)?;
            if after.iter().any(|state| *state != CENTRE && before.binary_search(state).is_ok()) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The states that every power of `word` leads to from some state, in order.
fn after_every_power(
    table: &MoveTable,
    word: &[Label],
    meter: &mut Meter<'_>,
) -> Result<Vec<StateId>, Limit> {
    let mut states = table.states().collect_vec();
    loop {
        // Each image is a subset of the one before.
        let count = states.len();
        states = image(table, states, word, meter)?;
        if states.len() == count {
            return Ok(states);
        }
    }
}

/// For each node, the most seeds that a path from it comes to. The seeds are the first nodes.
fn most_words(moves: &MoveTable, seeds: usize, nodes: usize) -> Vec<usize> {
    let component = components(nodes, moves.arcs());
    let mut most = vec![0usize; nodes];
    for node in moves.states().sorted_by_key(|&node| component[node]) {
        let own = component[node] as usize;
        let through = |target: StateId| match (component[target] as usize, target.index() < seeds) {
            (other, true) if other == own => UNBOUNDED,
            (other, ends_word) => most[other].saturating_add(usize::from(ends_word)),
        };
        most[own] =
            moves.row(node).iter().map(|step| through(step.target)).fold(most[own], usize::max);
    }
    component.iter().map(|&number| most[number as usize]).collect()
}
