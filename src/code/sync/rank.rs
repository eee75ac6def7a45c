//! A cut with the fewest states. Their number is the degree of the code.
//!
//! A random message mostly gives such a cut at once. The rest is exact. Let K be the states of the cut (u, v), and
//! N(z) the relation on K of the word vzu. K is least exactly when each N(z) is empty or a permutation. In a
//! prefix code that fails only if two states can meet, or one can die alone, which a search over pairs finds.
//! In general it fails exactly when the row sums or the column sums of some N(z) differ. These sums are linear in z,
//! so that at most n words need a test (Tzeng, 1992). Cost: at most n rounds, each polynomial in n, u and v.

use itertools::Itertools;

use super::cut::{CENTRE, Cut, Tables, image};
use crate::automaton::ids::{Label, StateId, Word};
use crate::automaton::pairs::{PairSearch, StatePair};
use crate::automaton::reverse::mirrored;
use crate::automaton::table::{MoveTable, common_move_count, common_moves, targets};
use crate::base::budget::{Budget, Limit, Meter, Stock, effort};
use crate::base::random::SplitMix;

const TASK: &str = "searching for a synchronizing pair";

/// No sum of paths is as large as this prime, so sums that differ also differ modulo it.
const PRIME: u64 = (1 << 31) - 1;

pub(super) fn least_cut(tables: &Tables, budget: &Budget) -> Result<Cut, Limit> {
    let (mut meter, is_deterministic) = (budget.meter(TASK), tables.is_deterministic());
    let mut cut = Cut { u: Word::new(), v: Word::new(), states: tables.all() };
    if is_deterministic && tables.permutes() {
        return Ok(cut);
    }
    let mut random = SplitMix(0);
    for length in effort::random_messages(tables.forward.len()) {
        if cut.states.len() > 1 {
            let u = random_message(tables, length, &mut random, &mut meter)?;
            let v = if is_deterministic { Word::new() } else { u.clone() };
            let other = tables.cut(u, v, &mut meter)?;
            cut = if other.states.len() < cut.states.len() { other } else { cut };
        }
    }
    cut = if is_deterministic {
        by_pairs(tables, cut, budget)?
    } else {
        by_sums(tables, cut, &mut meter)?
    };
    // Every further letter of u costs a pass over the cut, and only a short pair is worth that.
    if cut.u.len() + cut.v.len() > effort::LONGEST_PAIR_TO_TRIM {
        Ok(cut)
    } else {
        tables.trimmed(cut, &mut meter)
    }
}

fn random_message(
    tables: &Tables,
    length: usize,
    random: &mut SplitMix,
    meter: &mut Meter<'_>,
) -> Result<Word, Limit> {
    let (mut word, mut state) = (Word::new(), CENTRE);
    while let Some(step) = random.choose(tables.forward.row(state)).filter(|_| word.len() < length)
    {
        word.push(step.label);
        state = step.target;
    }
    word.extend(tables.path(state, &[CENTRE], meter)?);
    Ok(word)
}

fn by_pairs(
    tables: &Tables,
    Cut { mut u, v, mut states }: Cut,
    budget: &Budget,
) -> Result<Cut, Limit> {
    let (table, mut meter) = (&tables.forward, budget.meter(TASK));
    let is_goal = |StatePair { left, right, .. }: StatePair| {
        let (own, other) = (table.row(left), table.row(right));
        left == right || common_move_count(own, other) < own.len().max(other.len())
    };
    while states.len() > 1 {
        let work = std::cell::Cell::new(0);
        let search = |seeds: &mut dyn Iterator<Item = [&StateId; 2]>| {
            let rule = |pair: StatePair, moves: &mut Vec<_>| {
                work.set(work.get() + 16);
                common_moves(table.row(pair.left), table.row(pair.right), |label, left, right| {
                    moves.push((label, StatePair::new(left, right, 0)));
                });
            };
            let seeds = seeds.map(|[&left, &right]| StatePair::new(left, right, 0));
            PairSearch::new(table.len(), 1, budget.meter(TASK), rule)
                .symmetric()
                .find(seeds, is_goal)
        };
        // The pairs of one state mostly do, and are far fewer.
        let found = match search(&mut states[1..].iter().map(|other| [&states[0], other]))? {
            None => search(&mut states.iter().array_combinations())?,
            found => found,
        };
        let Some(trail) = found else { break };
        let (mut word, StatePair { left, right, .. }) = (trail.labels(), trail.end());
        let kills_one = |&label: &Label| {
            targets(table.row(left), label).count() != targets(table.row(right), label).count()
        };
        word.extend(
            table.row(left).iter().chain(table.row(right)).map(|step| step.label).find(kills_one),
        );
        states = image(table, states, &word, &mut meter)?;
        u.extend(word);
        meter.tick(work.get())?;
        meter.hold(Stock::Cells, 8 * u.len())?;
    }
    let home = tables.path(states[0], &[CENTRE], &mut meter)?;
    Ok(Cut { states: image(table, states, &home, &mut meter)?, u: [u, home].concat(), v })
}

fn by_sums(tables: &Tables, mut cut: Cut, meter: &mut Meter<'_>) -> Result<Cut, Limit> {
    while cut.states.len() > 1 {
        cut = tables.trimmed(cut, meter)?;
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for &state in &cut.states {
            rows.push(image(&tables.forward, vec![state], &cut.v, meter)?);
            columns.push(tables.sources(&cut.u, vec![state], meter)?);
            meter.hold(Stock::Cells, rows.iter().chain(&columns).map(Vec::len).sum())?;
        }
        let uneven = match uneven_word(&tables.forward, &rows, &columns, meter)? {
            None => uneven_word(&tables.backward, &columns, &rows, meter)?.map(mirrored),
            found => found,
        };
        let Some(z) = uneven else { break };

        // A loop at the centre through uvzuv is no permutation of the cut. Its powers leave only the states on its cycles.
        let middle = [&cut.u[..], &cut.v, &z, &cut.u, &cut.v].concat();
        let first = tables.sources(&middle, tables.all(), meter)?[0];
        let last = image(&tables.forward, vec![first], &middle, meter)?[0];
        let (there, back) =
            (tables.path(rows[0][0], &[first], meter)?, tables.path(last, &columns[0], meter)?);
        let (cycle, before) =
            ([&cut.v[..], &there, &middle, &back, &cut.u].concat(), cut.states.len());
        while cut.states.len() == before {
            cut =
                tables.cut([&cut.u[..], &cycle].concat(), [&cycle[..], &cut.v].concat(), meter)?;
        }
    }
    Ok(cut)
}

/// A word by which more paths lead from all the `starts` into one set of `ends` than into another.
fn uneven_word(
    table: &MoveTable,
    starts: &[Vec<StateId>],
    ends: &[Vec<StateId>],
    meter: &mut Meter<'_>,
) -> Result<Option<Word>, Limit> {
    let labels = table.moves().iter().map(|step| step.label).sorted().dedup().collect_vec();
    let mut first = vec![0; table.len()];
    starts.iter().flatten().for_each(|&state| first[state] += 1);
    let is_even = |paths: &[u64]| {
        ends.iter().map(|end| end.iter().map(|&state| paths[state]).sum::<u64>()).all_equal()
    };
    let (mut basis, mut words, mut next) =
        (Vec::<(usize, Vec<u64>)>::new(), vec![(Word::new(), first)], 0);
    while let Some((word, paths)) = words.get_mut(next).map(std::mem::take) {
        next += 1;
        if !is_even(&paths) {
            return Ok(Some(word));
        }
        let mut rest = paths.clone();
        for (pivot, vector) in &basis {
            let (own, other) = (rest[*pivot] % PRIME, vector[*pivot]);
            if own != 0 {
                meter.tick(table.len() / 2)?;
                rest.iter_mut()
                    .zip(vector)
                    .for_each(|(entry, by)| *entry = (*entry * other + (PRIME - own) * by) % PRIME);
            }
        }
        let Some(pivot) = rest.iter().position(|&entry| entry != 0) else { continue };
        basis.push((pivot, rest));
        meter.hold(
            Stock::Cells,
            (3 * table.len()).saturating_mul(basis.len() + words.len() - next + labels.len()),
        )?;
        for &label in &labels {
            let mut moved = vec![0; table.len()];
            table.states().for_each(|state| {
                targets(table.row(state), label).for_each(|target| moved[target] += paths[state])
            });
            meter.tick(2 * table.len())?;
            words.push(([&word[..], &[label]].concat(), moved));
        }
    }
    Ok(None)
}
