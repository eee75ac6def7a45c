//! The classes that the states and single letters decide, in about linear time.

use itertools::Itertools;

use super::evidence::{Suspect, product, repeated, word};
use super::machine::{Machine, TASK};
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::subsets::Interner;
use crate::base::budget::{Budget, Limit};

/// Reverse definite: no move leaves a state that lies on a cycle.
pub(super) fn reverse_definite(machine: &Machine) -> Option<Suspect> {
    let mut moves = machine.table.edges().filter(|(state, step)| *state != step.target);
    let is_on_cycle = machine.table.states().map(|state| machine.is_on_cycle(state)).collect_vec();
    let (state, step) = moves.find(|&(state, _)| is_on_cycle[state])?;
    let e = repeated(word(&machine.cycle(state)));
    Some(Suspect::at(state, product([&e, &word(&[step.label])]), e))
}

/// Definite: merging the states that have the same moves, again and again, leaves one state. Cost: linear for each round.
pub(super) fn is_definite(machine: &Machine, budget: &Budget) -> Result<bool, Limit> {
    let (mut blocks, mut count, mut meter) =
        (Vec::from_iter(0..machine.table.len() as u32), machine.table.len(), budget.meter(TASK));
    loop {
        meter.tick(16 * machine.table.len() + machine.table.move_count())?;
        let mut rows = Interner::new();
        let row =
            |state| machine.table.row(state).iter().map(|step| blocks[step.target]).collect_vec();
        blocks = machine.table.states().map(|state| rows.intern(&row(state))).collect();
        if rows.len() == std::mem::replace(&mut count, rows.len()) {
            return Ok(count == 1);
        }
    }
}

/// A state, and the words of a round trip from it through another state. Without one, the language is R-trivial.
pub(super) fn round_trip(machine: &Machine) -> Option<(StateId, [Word; 2])> {
    let (state, step) = machine
        .table
        .edges()
        .find(|&(state, step)| state != step.target && machine.are_linked(state, step.target))?;
    Some((state, [vec![step.label], machine.path(step.target, state)]))
}

pub(super) fn r_trivial(machine: &Machine) -> Option<Suspect> {
    let (state, [x, y]) = round_trip(machine)?;
    let power = repeated(word(&[&x[..], &y].concat()));
    Some(Suspect::at(state, product([&power, &word(&x)]), power))
}

/// Piecewise testable: R-trivial, and for any two letters each state comes to rest in one state, whichever
/// letter comes first (Klíma and Polák, 2013). Cost: the states times the square of the letters.
pub(super) fn piecewise_testable(
    machine: &Machine,
    budget: &Budget,
) -> Result<Option<Suspect>, Limit> {
    if let Some(suspect) = r_trivial(machine) {
        return Ok(Some(suspect));
    }
    let (order, mut meter) = (
        machine.table.states().sorted_by_key(|&state| machine.component[state]).collect_vec(),
        budget.meter(TASK),
    );
    for [&a, &b] in machine.labels.iter().array_combinations() {
        meter.tick(8 * order.len())?;
        let mut rest = machine.table.states().collect_vec();
        for &state in &order {
            rest[state] = rest[machine.run(state, &[a, b])];
            if let Some(first) =
                [a, b].into_iter().find(|&first| rest[machine.step(state, first)] != rest[state])
            {
                let power = repeated(word(&[a, b]));
                return Ok(Some(Suspect::at(state, product([&word(&[first]), &power]), power)));
            }
        }
    }
    Ok(None)
}

/// Strictly piecewise: no letter lets a state accept more than it did. Gives a word of the language, and
/// the same with one letter deleted.
pub(super) fn failed_deletion(
    machine: &Machine,
    budget: &Budget,
) -> Result<Option<[Word; 2]>, Limit> {
    let moves = || {
        machine
            .table
            .edges()
            .filter(|&(state, step)| state != step.target && Some(step.target) != machine.dead)
    };
    let gains =
        |[after, before]: [StateId; 2]| machine.is_final(after) && !machine.is_final(before);
    let is_open = |[after, before]: [StateId; 2]| after != before && Some(after) != machine.dead;
    let Some(end) = machine.search(
        moves().map(|(state, step)| [step.target, state]),
        is_open,
        gains,
        budget,
    )?
    else {
        return Ok(None);
    };
    Ok(moves()
        .find(|&(state, step)| gains([step.target, state].map(|from| machine.run(from, &end))))
        .map(|(state, step)| {
            let start = machine.path(START, state);
            [[&start[..], &[step.label], &end].concat(), [start, end].concat()]
        }))
}

pub(super) fn commutative(machine: &Machine, budget: &Budget) -> Result<Option<Suspect>, Limit> {
    let mut meter = budget.meter(TASK);
    for (state, [&a, &b]) in
        machine.table.states().cartesian_product(machine.labels.iter().array_combinations())
    {
        meter.tick(8)?;
        if machine.run(state, &[a, b]) != machine.run(state, &[b, a]) {
            return Ok(Some(Suspect::at(state, word(&[a, b]), word(&[b, a]))));
        }
    }
    Ok(None)
}

/// A group: each letter reaches every state. A state that it misses is moved by all its powers.
pub(super) fn group(machine: &Machine) -> Option<Suspect> {
    machine.labels.iter().find_map(|&label| {
        let mut is_reached = vec![false; machine.table.len()];
        machine.table.states().for_each(|state| is_reached[machine.step(state, label)] = true);
        let missed = machine.table.states().find(|&state| !is_reached[state])?;
        Some(Suspect::at(missed, repeated(word(&[label])), word(&[])))
    })
}
