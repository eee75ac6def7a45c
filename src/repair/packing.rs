//! A quick lower bound: ambiguities that share no word each cost a word of their own.
//!
//! An ambiguity is a path in the graph of dangling suffixes. Each round finds the distance to ε through the words that are
//! still unused, and takes shortest paths until none is left, as Dinic's method for flows does. Cost: linear for each round.

use itertools::Itertools;

use super::conflicts::Conflicts;
use super::dangling::{END, Edge, Graph, SOURCE};
use crate::base::budget::{Limit, Meter, effort};

pub(super) fn disjoint_ambiguities(
    conflicts: &Conflicts,
    meter: &mut Meter<'_>,
) -> Result<usize, Limit> {
    let (graph, mut is_used, mut count) = (&conflicts.graph, vec![false; conflicts.words], 0);
    let edge = |number: &u32| graph.edges[*number as usize];
    for _ in 0..effort::PACKING_ROUNDS {
        meter.tick(2 * graph.edges.len())?;
        let (levels, mut tried) = (levels(graph, &is_used), vec![0; graph.nodes]);
        let firsts = graph.leaving[SOURCE.index()]
            .iter()
            .map(edge)
            .filter(|first| is_open(first, &is_used) && levels[first.to] != usize::MAX);
        // A word in many ambiguities is kept for those that have no other way.
        let crowding = |first: &Edge| {
            conflicts.degree(first.words[0]).max(graph.entering[first.to.index()].len())
        };
        for first in firsts.sorted_by_cached_key(|first| (levels[first.to], crowding(first))) {
            let mut path = Vec::from_iter(is_open(&first, &is_used).then_some(first));
            while let Some(node) = path.last().map(|last| last.to).filter(|&node| node != END) {
                match graph.leaving[node.index()].get(tried[node]).map(edge) {
                    Some(next) if is_open(&next, &is_used) && levels[next.to] < levels[node] => {
                        path.push(next)
                    }
                    Some(_) => tried[node] += 1,
                    None => path.pop().into_iter().for_each(|failed| tried[failed.from] += 1),
                }
            }
            count += usize::from(!path.is_empty());
            path.iter().flat_map(|step| step.words).for_each(|word| is_used[word] = true);
        }
    }
    Ok(count)
}

fn is_open(edge: &Edge, is_used: &[bool]) -> bool {
    edge.words.iter().all(|&word| !is_used[word])
}

fn levels(graph: &Graph, is_used: &[bool]) -> Vec<usize> {
    let (mut levels, mut queue, mut next) = (vec![usize::MAX; graph.nodes], vec![END], 0);
    levels[END] = 0;
    while let Some(&node) = queue.get(next) {
        next += 1;
        for edge in graph.entering[node.index()].iter().map(|&number| &graph.edges[number as usize])
        {
            if levels[edge.from] == usize::MAX && is_open(edge, is_used) {
                levels[edge.from] = levels[node] + 1;
                queue.push(edge.from);
            }
        }
    }
    levels
}
