//! The search for a word with two readings.

use super::affix::suffix_violation;
use super::flower::{Flower, forks};
use super::overlaps;
use super::witness::Ambiguity;
use crate::automaton::ids::{Label, StateId};
use crate::automaton::pairs::{PairSearch, StatePair};
use crate::automaton::table::common_moves;
use crate::budget::{Budget, Limit, attempt, effort};
use crate::language::Language;

const TOGETHER: u8 = 0;
const PARTED: u8 = 1;

/// A shortest word with two readings, if there is one.
pub(super) fn shortest(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    if z.has_empty_word() {
        return Ok(Some(Ambiguity::new(vec![String::new()], vec![String::new(); 2])));
    }
    if forks(z.dfa()).next().is_none() {
        return Ok(None);
    }
    let quick = budget.capped(effort::first_code_search(z.dfa().move_count()));
    if let Some(found) = attempt(search(z, &quick))? {
        return Ok(found);
    }
    // A long word that overlaps itself makes for many pairs, but the suffix test stays linear.
    if attempt(suffix_violation(z, budget))? == Some(None) {
        return Ok(None);
    }
    if overlaps::suits(z)
        && let Some(found) = attempt(overlaps::shortest(z, budget))?
    {
        return Ok(found);
    }
    search(z, budget)
}

fn search(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    let Flower { table, centre } = Flower::of(z.dfa());
    let rule = |pair: StatePair, moves: &mut Vec<_>| {
        common_moves(table.row(pair.left), table.row(pair.right), |label, left, right| {
            // The tracks are interchangeable, so let the left one be first to end a word.
            if pair.phase == PARTED || left > right {
                moves.push((label, StatePair::new(left, right, PARTED)));
            } else if left == right && left != centre {
                moves.push((label, StatePair::new(left, right, TOGETHER)));
            }
        });
    };
    let meter = budget.meter("searching for a word with two readings");
    let goal = StatePair::new(centre, centre, PARTED);
    let trail = PairSearch::new(table.len(), 2, meter, rule)
        .find([StatePair::new(centre, centre, TOGETHER)], |pair| pair == goal)?;
    Ok(trail.map(|trail| {
        let reading = |track: fn(&StatePair) -> StateId| {
            let words = trail.steps.split_inclusive(|(_, pair)| track(pair) == centre);
            let letter = |&(label, _): &(Label, StatePair)| z.grouping().least(label);
            words.map(|steps| steps.iter().map(letter).collect()).collect()
        };
        Ambiguity::new(reading(|pair| pair.left), reading(|pair| pair.right))
    }))
}
