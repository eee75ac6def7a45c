//! One search in the merged automaton of all patterns.
//!
//! The automata of all patterns are joined into one, in which states are merged if the same words lead to
//! them, as in a trie. One search then visits the pairs of states that some word reaches together. Two
//! patterns that begin alike share that work, and two that begin differently are never paired.
//! Cost: linear in the pairs of merged states that are reached.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Meetings, TASK};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::graph::{components, topological_order};
use crate::automaton::ids::{START, StateId};
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::automaton::seen::Seen;
use crate::automaton::subsets::Interner;
use crate::automaton::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::jagged::Jagged;
use crate::pattern::RuleId;

struct Merged {
    table: MoveTable,
    starts: Vec<StateId>,
    /// For each state, the patterns that accept there, and those that go on from there.
    ending: Jagged<RuleId>,
    going_on: Jagged<RuleId>,
}

fn merge(patterns: &[Option<&Acceptor>], budget: &Budget) -> Result<Merged, Limit> {
    const ITSELF: u32 = u32::MAX;
    let (mut meter, mut keys) = (budget.meter(TASK), Interner::new());
    let (mut edges, mut starts, mut ending, mut going_on) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let (mut entries, mut key) = (Vec::new(), Vec::new());
    for (place, pattern) in patterns.iter().copied().enumerate() {
        let Some(pattern) = pattern else { continue };
        let rule = RuleId::new(place);
        let onward = MoveTable::from_edges(
            pattern.len(),
            pattern.edges().filter(|(source, step)| *source != step.target),
        );
        let (incoming, order) = (pattern.reversed(), topological_order(&onward));
        let (mut merged, known) = (vec![None; pattern.len()], keys.len());
        // A state is named by the moves that enter it.
        for state in order {
            let source =
                |step: &Move| merged[step.target].map_or(ITSELF, |source: StateId| source.0);
            entries.extend(incoming.row(state).iter().map(|step| [step.label.0, source(step)]));
            entries.sort_unstable();
            key.clear();
            key.extend(
                [u32::from(state == START)].into_iter().chain(entries.drain(..).dedup().flatten()),
            );
            merged[state] = Some(StateId(keys.intern(&key)));
        }
        if merged.contains(&None) {
            merge_cycles(pattern, &incoming, &mut merged, &mut keys);
        }
        let merged = merged.into_iter().flatten().collect_vec();
        let moves = pattern
            .edges()
            .map(|(source, step)| (merged[source], Move { target: merged[step.target], ..step }));
        edges.extend(
            moves.filter(|(_, step)| step.target.index() >= known).sorted_unstable().dedup(),
        );
        starts.push(merged[START]);
        ending.extend(pattern.final_states().map(|state| (merged[state].index(), rule)));
        going_on.extend(
            pattern
                .states()
                .filter(|&state| !pattern.row(state).is_empty())
                .map(|state| (merged[state].index(), rule)),
        );
        meter.tick(4 * pattern.move_count() + 8 * pattern.len())?;
    }
    let [ending, going_on] =
        [ending, going_on].map(|rules| Jagged::grouped(keys.len(), rules.iter().copied()));
    let table = MoveTable::from_edges(keys.len(), edges.iter().copied());
    Ok(Merged { table, starts: starts.into_iter().unique().collect(), ending, going_on })
}

/// Names the states within or after a cycle of several states. A strongly connected component is named
/// by the moves that enter its states, so rules for paths share the cycle that skips any folders.
fn merge_cycles(
    pattern: &Acceptor,
    incoming: &MoveTable,
    merged: &mut [Option<StateId>],
    keys: &mut Interner,
) {
    // The key of any other state begins with 0 or 1.
    const COMPONENT: u32 = 2;
    const MEMBER: u32 = 3;
    let component = components(pattern.len(), pattern.arcs());
    let mut unnamed = pattern.states().filter(|&state| merged[state].is_none()).collect_vec();
    unnamed.sort_by_key(|&state| Reverse(component[state]));
    for members in unnamed.chunk_by(|&one, &other| component[one] == component[other]) {
        let mut key = vec![COMPONENT];
        for &state in members {
            let entry = |step: &Move| match merged[step.target] {
                Some(outside) => [step.label.0, 0, outside.0],
                None => [step.label.0, 1, members.partition_point(|&it| it < step.target) as u32],
            };
            let entries = incoming.row(state).iter().map(entry).sorted_unstable().dedup();
            let entries = entries.collect_vec();
            key.extend([u32::from(state == START), entries.len() as u32]);
            key.extend(entries.into_iter().flatten());
        }
        let first = keys.intern(&key);
        merged[members[0]] = Some(StateId(first));
        for (&state, index) in members[1..].iter().zip(1u32..) {
            merged[state] = Some(StateId(keys.intern(&[MEMBER, first, index])));
        }
    }
}

pub(super) fn meetings(
    patterns: &[Option<&Acceptor>],
    wants_prefixes: bool,
    budget: &Budget,
) -> Result<Meetings, Limit> {
    let Merged { table, starts, ending, going_on } = merge(patterns, budget)?;
    let seeds = starts
        .iter()
        .cartesian_product(&starts)
        .map(|(&left, &right)| StatePair::new(left, right, 0));
    let mut reached = Vec::new();
    PairSearch::new(table.len(), 1, budget.meter(TASK), in_step(&table, &table))
        .symmetric()
        .branching(&table, &table)
        .find(seeds, |pair| {
            let ends = [pair.left, pair.right]
                .into_iter()
                .filter(|state| !ending[state.index()].is_empty())
                .count();
            reached.extend(
                (ends + usize::from(wants_prefixes) > 1)
                    .then_some([pair.left.index(), pair.right.index()]),
            );
            false
        })?;

    let mut meter = budget.meter(TASK);
    let rules = patterns.len() as u64;
    let mut pairs_of = |seconds: &Jagged<RuleId>, is_ordered: bool| {
        let (mut seen, mut pairs) = (Seen::new(rules * rules), Vec::new());
        for (one, other) in reached.iter().flat_map(|&[left, right]| [(left, right), (right, left)])
        {
            for &first in &ending[one] {
                let new = seconds[other]
                    .iter()
                    .filter(|&&second| if is_ordered { first != second } else { first < second });
                pairs.extend(
                    new.filter(|second| {
                        seen.insert(u64::from(first.0) * rules + u64::from(second.0))
                    })
                    .map(|&second| [first, second]),
                );
                meter.tick(1 + seconds[other].len())?;
                meter.hold(Stock::Pairs, pairs.len().max(seen.bytes() / 8))?;
            }
        }
        pairs.sort_unstable();
        Ok(pairs)
    };
    Ok(Meetings {
        overlaps: pairs_of(&ending, false)?,
        prefixes: if wants_prefixes { pairs_of(&going_on, true)? } else { Vec::new() },
    })
}
