//! A cut with the fewest states. Their number is the degree of the code.
//!
//! A random message mostly gives such a cut at once. The rest is exact. Let K be the states of the cut (u, v), and
//! N(z) the relation on K of the word vzu. K is least exactly when each N(z) is empty or a permutation. In a
//! prefix code that fails only if two states can meet, or one can die alone, which a search over pairs finds.
//! In general it fails exactly when the row sums or the column sums of some N(z) differ. These sums are linear in z,
//! so that at most n words need a test (Tzeng, 1992). If they differ, [`least_by_blocks`] builds a least cut.
//! Cost: polynomial in the number n of states. The words have O(n⁵) letters at worst, and mostly few.

use std::cell::Cell;

use itertools::Itertools;

use super::cut::{CENTRE, Cut, Tables, image};
use crate::automaton::graph::{least_word_by_weights, path};
use crate::automaton::ids::{Label, StateId, Word};
use crate::automaton::pairs::{PairSearch, StatePair, Trail};
use crate::automaton::reverse::mirrored;
use crate::automaton::table::{MoveTable, common_move_count, common_moves, targets};
use crate::base::budget::{Budget, Limit, Meter, Stock, effort};
use crate::base::linear::{Residue, Vector, sum, vector_of};
use crate::base::random::SplitMix;

const TASK: &str = "searching for a synchronizing pair";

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
        by_sums(tables, cut, budget)?
    };
    // Every further letter of u costs a pass over the cut, and only a short pair is worth that.
    if cut.u.len() + cut.v.len() > effort::LONGEST_PAIR_TO_TRIM {
        Ok(cut)
    } else {
        tables.trimmed(cut, &mut meter)
    }
}

/// A random message whose first `length` letters are a random walk.
pub(super) fn random_message(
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
        // The pairs that contain the first state usually suffice, and are far fewer.
        let few = states[1..].iter().map(|other| [&states[0], other]);
        let found = match pair_trail(table, few, is_goal, &mut meter, budget)? {
            None => {
                pair_trail(table, states.iter().array_combinations(), is_goal, &mut meter, budget)?
            }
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
        meter.hold(Stock::Cells, 8 * u.len())?;
    }
    let to_centre = tables.path(states[0], &[CENTRE], &mut meter)?;
    Ok(Cut { states: image(table, states, &to_centre, &mut meter)?, u: [u, to_centre].concat(), v })
}

fn by_sums(tables: &Tables, cut: Cut, budget: &Budget) -> Result<Cut, Limit> {
    let meter = &mut budget.meter(TASK);
    let cut = tables.trimmed(cut, meter)?;
    if is_least(tables, &cut, meter)? {
        return Ok(cut);
    }
    let cut = gathered(tables, cut, budget)?;
    if is_least(tables, &cut, meter)? { Ok(cut) } else { least_by_blocks(tables, &cut, meter) }
}

fn is_least(tables: &Tables, cut: &Cut, meter: &mut Meter<'_>) -> Result<bool, Limit> {
    if cut.states.len() == 1 {
        return Ok(true);
    }
    let rows = images(&tables.forward, singletons(&cut.states), &cut.v, meter)?;
    let columns =
        images(&tables.backward, singletons(&cut.states), &mirrored(cut.u.clone()), meter)?;
    Ok(uneven_word(&tables.forward, &rows, &columns, meter)?.is_none()
        && uneven_word(&tables.backward, &columns, &rows, meter)?.is_none())
}

/// Lengthens u and v, until each path of uv that starts or ends as one through the centre does passes the centre too.
fn gathered(tables: &Tables, Cut { u, v, .. }: Cut, budget: &Budget) -> Result<Cut, Limit> {
    let u = gather(&tables.forward, u, budget)?;
    let v = mirrored(gather(&tables.backward, mirrored(v), budget)?);
    tables.cut(u, v, &mut budget.meter(TASK))
}

/// Makes a least cut of a [`gathered`] one. It only appends to a word, whose length so stays polynomial
/// (after Ryzhikov, "Mortality and synchronization of unambiguous finite automata", 2019).
///
/// First the paths from each state of the cut are steered through the centre of one more uv. The relation of the
/// word is then a sum of disjoint blocks. In any context these never merge or split, and can only die. So while
/// some word kills one block and spares another, it is appended.
fn least_by_blocks(tables: &Tables, cut: &Cut, meter: &mut Meter<'_>) -> Result<Cut, Limit> {
    let Tables { forward, backward } = tables;
    let uv = [&cut.u[..], &cut.v].concat();
    let before_u = tables.sources(&cut.u, vec![CENTRE], meter)?;
    let (mut word, mut blocks) = (uv.clone(), Vec::new());
    let mut waiting = images(forward, singletons(&cut.states), &cut.v, meter)?;
    while let Some(row) = waiting.pop() {
        let more = [&tables.path(row[0], &before_u, meter)?[..], &uv].concat();
        blocks.push(row);
        blocks = images(forward, blocks, &more, meter)?;
        waiting = images(forward, waiting, &more, meter)?;
        waiting.retain(|row| !blocks.contains(row));
        word.extend(more);
        meter.hold(Stock::Cells, 8 * word.len())?;
    }
    let (block_word, surviving) = (word.clone(), [tables.sources(&word, tables.all(), meter)?]);
    while let Some(z) = uneven_word(backward, &surviving, &blocks, meter)? {
        let more = [&mirrored(z)[..], &block_word].concat();
        blocks = images(forward, blocks, &more, meter)?;
        word.extend(more);
        meter.hold(Stock::Cells, 8 * word.len())?;
    }
    let starts = tables.sources(&word, tables.all(), meter)?;
    let (to_centre, from_centre) =
        (tables.path(blocks[0][0], &[CENTRE], meter)?, tables.path(CENTRE, &starts, meter)?);
    tables.cut([&word[..], &to_centre].concat(), [from_centre, word].concat(), meter)
}

/// Lengthens a word that leads to the centre, until no other state that it leads to can meet the centre.
/// Each round adds to the states that it takes to the centre, so there are fewer than n.
fn gather(table: &MoveTable, mut word: Word, budget: &Budget) -> Result<Word, Limit> {
    let mut meter = budget.meter(TASK);
    let mut states = image(table, table.states().collect(), &word, &mut meter)?;
    loop {
        let others = states.iter().filter(|&&state| state != CENTRE).map(|state| [&CENTRE, state]);
        let Some(trail) =
            pair_trail(table, others, |pair| pair.left == pair.right, &mut meter, budget)?
        else {
            return Ok(word);
        };
        let to_centre = path(table, trail.end().left, |state| state == CENTRE).unwrap_or_default();
        let more = [trail.labels(), to_centre].concat();
        states = image(table, states, &more, &mut meter)?;
        word.extend(more);
        meter.hold(Stock::Cells, 8 * word.len())?;
    }
}

/// A shortest way from one of some pairs of states to a goal.
fn pair_trail<'s>(
    table: &MoveTable,
    seeds: impl Iterator<Item = [&'s StateId; 2]>,
    is_goal: impl Fn(StatePair) -> bool,
    meter: &mut Meter<'_>,
    budget: &Budget,
) -> Result<Option<Trail<Label>>, Limit> {
    let work = Cell::new(0);
    let rule = |pair: StatePair, moves: &mut Vec<_>| {
        work.set(work.get() + 16);
        common_moves(table.row(pair.left), table.row(pair.right), |label, left, right| {
            moves.push((label, StatePair::new(left, right, 0)));
        });
    };
    let seeds = seeds.map(|[&left, &right]| StatePair::new(left, right, 0));
    let found = PairSearch::new(table.len(), 1, budget.meter(TASK), rule)
        .symmetric()
        .branching(table, table)
        .find(seeds, is_goal)?;
    meter.tick(work.get())?;
    Ok(found)
}

fn singletons(states: &[StateId]) -> Vec<Vec<StateId>> {
    states.iter().map(|&state| vec![state]).collect()
}

/// The image of each set of states under a word. Empty images are left out.
fn images(
    table: &MoveTable,
    sets: Vec<Vec<StateId>>,
    word: &[Label],
    meter: &mut Meter<'_>,
) -> Result<Vec<Vec<StateId>>, Limit> {
    let (mut living, mut cells) = (Vec::new(), 0);
    for set in sets {
        let states = image(table, set, word, meter)?;
        cells += states.len();
        meter.hold(Stock::Cells, cells)?;
        living.extend((!states.is_empty()).then_some(states));
    }
    Ok(living)
}

/// A word by which more paths lead from all the `starts` into one set of `ends` than into another.
/// The numbers of paths are below the prime of [`Residue`], so they are compared exactly.
fn uneven_word(
    table: &MoveTable,
    starts: &[Vec<StateId>],
    ends: &[Vec<StateId>],
    meter: &mut Meter<'_>,
) -> Result<Option<Word>, Limit> {
    let first = starts.iter().flatten().sorted().map(|state| (state.index(), Residue::ONE));
    let is_uneven = |paths: &Vector, meter: &mut Meter<'_>| -> Result<bool, Limit> {
        meter.tick(ends.iter().map(Vec::len).sum())?;
        let entry = |state: &StateId| {
            paths.binary_search_by_key(&state.index(), |entry| entry.0).ok().map(|at| &paths[at])
        };
        Ok(!ends.iter().map(|end| sum(end.iter().filter_map(entry))).all_equal())
    };
    least_word_by_weights(table, vector_of(first), |_| {}, is_uneven, meter)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Language};

    /// The fewest states in the cut (w, w), over all words w of up to 10 letters whose cut is not empty.
    fn least_by_trial(tables: &Tables, meter: &mut Meter<'_>) -> usize {
        let words = (1..=10).flat_map(|length| {
            itertools::repeat_n([Label(0), Label(1)], length).multi_cartesian_product()
        });
        let sizes = words.map(|word| tables.cut(word.clone(), word, meter).unwrap().states.len());
        sizes.filter(|&size| size > 0).min().unwrap()
    }

    /// A random message usually gives a least cut at once, so this starts from the empty words.
    #[test]
    fn removing_blocks_gives_a_least_cut() {
        let (budget, mut shrunk) = (Budget::new(), 0);
        for words in ["a", "b", "aa", "ab", "ba", "aab", "bab", "abb"].into_iter().combinations(3) {
            let square = words.iter().cartesian_product(&words).map(|(u, v)| format!("{u}{v}"));
            for text in [words.join("|"), square.clone().join("|"), square.skip(1).join("|")] {
                let z: Language = text.parse().unwrap();
                if !Code::new(z.clone(), &budget).unwrap().holds() {
                    continue;
                }
                let (tables, meter) = (Tables::of(z.dfa()), &mut budget.meter(TASK));
                let all = Cut { u: Word::new(), v: Word::new(), states: tables.all() };
                let start = gathered(&tables, all, &budget).unwrap();
                let least = least_by_blocks(&tables, &start, meter).unwrap();
                assert_eq!(least.states.len(), least_by_trial(&tables, meter), "{text}");
                assert!(least.states.contains(&CENTRE), "{text}");
                shrunk += usize::from(least.states.len() < start.states.len());
            }
        }
        assert!(shrunk > 20);
    }
}
