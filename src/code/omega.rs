//! ω-codes: codes in which no infinite word has two readings.

use super::flower::{Flower, forks};
use super::synchronism::reading;
use super::witness::Witness;
use crate::automaton::graph::{components, distances, path};
use crate::automaton::ids::{Label, StateId};
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::base::budget::{Budget, Limit};
use crate::language::Language;

/// An infinite word u·v·v·v… with two readings. Z must be a code.
///
/// Two tracks part, and v labels a cycle of pairs on which each passes the centre. Cost: at most quadratic in the states.
pub(super) fn violation(z: &Language, budget: &Budget) -> Result<Option<Witness>, Limit> {
    let (dfa, Flower { table, centre }) = (z.dfa(), Flower::of(z.dfa()));
    let forks = Vec::from_iter(forks(dfa));
    let seeds = forks.iter().map(|&fork| StatePair::new(centre, fork, 0));
    let meter = budget.meter("searching for an infinite word with two readings");
    let (pairs, moves) =
        PairSearch::new(table.len(), 1, meter, in_step(&table, &table)).graph(seeds)?;
    let component = components(pairs.len(), moves.arcs());
    let mut right_breaks = vec![None; pairs.len()];
    for node in moves.states().rev().filter(|&node| pairs[node].right == centre) {
        right_breaks[component[node] as usize] = Some(node);
    }
    let mut left_breaks = moves.states().filter(|&node| pairs[node].left == centre);
    let found = left_breaks.find_map(|node| Some((node, right_breaks[component[node] as usize]?)));
    Ok(found.and_then(|(left, right)| {
        let between = |from, to: StateId| path(&moves, from, |node| node == to);
        let distance = distances(&moves.reversed(), [left]);
        let seed = moves.states().take(forks.len()).min_by_key(|&seed| distance[seed])?;
        let start = [dfa.word_to(forks[seed]), between(seed, left)?].concat();
        let (there, back) = (between(left, right)?, between(right, left)?);
        let words = |parts: [&[Label]; 2]| {
            reading(dfa, &parts.concat()).map(|word| z.spell(word)).collect()
        };
        Some(Witness::Endless {
            u: z.spell(&start),
            v: z.spell(&[&there[..], &back].concat()),
            starts: [words([&start, &[]]), words([&start, &there])],
            cycles: [words([&there, &back]), words([&back, &there])],
        })
    }))
}
