//! The synchronization delay.
//!
//! The left track reads whole words from the centre, and the right track the same letters from any state. A state
//! spoils the pairs in Zˢ × Zˢ if the right track can be there both after and before s words of the left. So the delay
//! is found from the longest paths in the graph of pairs. Cost: at most quadratic in the states.

use itertools::Itertools;

use super::cut::{CENTRE, Tables};
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::components;
use crate::automaton::ids::{START, StateId};
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::automaton::table::MoveTable;
use crate::base::budget::{Budget, Limit};

const UNBOUNDED: usize = usize::MAX;

/// `None` if it is infinite.
pub(super) fn delay(z: &Dfa, tables: &Tables, budget: &Budget) -> Result<Option<usize>, Limit> {
    let (table, mut meter) = (&tables.forward, budget.meter("measuring the synchronization delay"));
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
    let seeds = table.states().map(|state| StatePair::new(CENTRE, state, 0));
    let (pairs, moves) =
        PairSearch::new(table.len(), 1, meter, in_step(table, table)).graph(seeds)?;
    let [after, before] =
        [&moves, &moves.reversed()].map(|moves| most_words(moves, table.len(), pairs.len()));
    let spoilt = (1..table.len()).map(|seed| after[seed].min(before[seed])).max();
    Ok(spoilt.map_or(Some(0), |words| words.checked_add(1)))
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
