//! The group of a code: how messages permute the states of a least cut.
//!
//! The states of the cut lead by v to disjoint sets. Each further letter takes these sets to others, or kills them
//! all. Wherever two words reach the same sets in different orders, that permutation is a Schreier generator.
//! Cost: linear in the tuples of sets that are reached, and then that of a chain of stabilizers.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cut::{Cut, Tables, image};
use crate::automaton::ids::StateId;
use crate::automaton::subsets::Interner;
use crate::base::budget::{Limit, Meter, Stock};
use crate::monoid::PermutationGroup;
use crate::monoid::group::{Permutation, inverse, product};

/// Stands between the sets of a tuple.
const GAP: u32 = u32::MAX;

pub(super) fn group(
    tables: &Tables,
    cut: &Cut,
    meter: &mut Meter<'_>,
) -> Result<PermutationGroup, Limit> {
    let (table, degree) = (&tables.forward, cut.states.len());
    if degree == 1 {
        return PermutationGroup::generated(1, Vec::new(), meter);
    }
    // Each tuple is kept with its sets in order, and with the point that each of them stands for.
    let (mut tuples, mut points) = (Interner::new(), Vec::<Permutation>::new());
    let (mut generators, mut known) = (Vec::new(), FxHashSet::default());
    let mut waiting = vec![
        cut.states.iter().map(|&state| image(table, vec![state], &cut.v, meter)).try_collect()?,
    ];
    for next in 0.. {
        for sets in waiting.drain(..) {
            let sets: Vec<Vec<StateId>> = sets;
            let order: Permutation =
                (0..degree as u32).sorted_by_key(|&point| sets[point as usize].first()).collect();
            let flat = order
                .iter()
                .flat_map(|&point| sets[point as usize].iter().map(|state| state.0).chain([GAP]));
            match points.get(tuples.intern(&flat.collect_vec()) as usize) {
                None => points.push(order),
                Some(first) => generators.extend(
                    Some(product(&inverse(&order), first)).filter(|new| known.insert(new.clone())),
                ),
            }
            meter.tick(32 + 8 * degree)?;
        }
        meter.hold(
            Stock::Cells,
            tuples.cell_count() + (8 + degree).saturating_mul(points.len() + 2 * generators.len()),
        )?;
        let Some(order) = points.get(next) else { break };
        let mut sets = vec![Vec::new(); degree];
        for (set, &point) in tuples.get(next).split(|&state| state == GAP).zip(order) {
            sets[point as usize] = set.iter().copied().map(StateId).collect();
        }
        for label in sets[0]
            .iter()
            .flat_map(|&state| table.row(state))
            .map(|step| step.label)
            .sorted()
            .dedup()
        {
            waiting.push(
                sets.iter().map(|set| image(table, set.clone(), &[label], meter)).try_collect()?,
            );
        }
    }
    PermutationGroup::generated(degree, generators, meter)
}
