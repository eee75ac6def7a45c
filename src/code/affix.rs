//! Prefix and suffix codes.

use super::flower::forks;
use super::least;
use super::witness::{Embedding, Witness};
use crate::automaton::dfa::Dfa;
use crate::automaton::endings::{SharedEndings, quick_backward_walk};
use crate::automaton::graph::non_empty_path;
use crate::automaton::ids::{START, Word};
use crate::automaton::reverse::{Backward, walk_backward};
use crate::automaton::table::common_moves;
use crate::base::budget::{Budget, Limit, attempt, effort};
use crate::language::Language;

/// A word that is a proper prefix of another: it ends at a state that still has a move.
/// Cost: linear.
pub(crate) fn prefix_violation(z: &Language) -> Option<Witness> {
    let dfa = z.dfa();
    let fork = forks(dfa).next()?;
    let shorter = dfa.word_to(fork);
    let longer = [shorter.clone(), dfa.least_extension(fork)?].concat();
    Some(Witness::embedded(z, Embedding::Prefix, &shorter, &longer))
}

/// A word that is a proper suffix of another: the start accepts it, and so does a state that some
/// non-empty word reaches. Cost: linear in the letters of a word list, and at most quadratic in
/// the states.
pub(crate) fn suffix_violation(z: &Language, budget: &Budget) -> Result<Option<Witness>, Limit> {
    let dfa = z.dfa();
    let ending = if dfa.edges().any(|(_, step)| step.target == START) {
        let (_, steps) = effort::backward_walk(dfa.move_count());
        let quick = budget.allowing(steps);
        if let Some(found) = attempt(least::suffix_if_start_recurs(z.grouping(), dfa, &quick))? {
            return Ok(found);
        }
        dfa.least_word(START).map(|word| Ending { word, sharers: vec![START.0] })
    } else if let Some(found) = by_trial(z, budget)? {
        found
    } else if let Some(found) = among_long_words(z, budget)? {
        found
    } else {
        shortest_ending(dfa, budget)?
    };
    Ok(ending.and_then(|Ending { word, sharers }| {
        let lead = non_empty_path(dfa, START, |state| sharers.binary_search(&state.0).is_ok())?;
        Some(Witness::embedded(z, Embedding::Suffix, &word, &[lead, word.clone()].concat()))
    }))
}

/// A word of Z that is a proper suffix of another.
struct Ending {
    word: Word,
    /// Some states that accept it, sorted. A non-empty word leads to one of them.
    sharers: Vec<u32>,
}

/// For a DFA in which no move enters the start.
fn shortest_ending(dfa: &Dfa, budget: &Budget) -> Result<Option<Ending>, Limit> {
    let mut sharers = Vec::new();
    let mut stop = |states: &[u32]| {
        let is_shared = states.len() > 1 && states[0] == START.0;
        sharers.extend(states.iter().take_while(|_| is_shared));
        is_shared
    };
    let walk = match quick_backward_walk(dfa, budget, &mut stop)? {
        Some(walk) => walk,
        None => match attempt(by_forward_search(dfa, budget))? {
            Some(found) => return Ok(found),
            None => walk_backward(dfa, budget, &mut stop)?,
        },
    };
    Ok(match walk {
        Backward::Stopped(word) => Some(Ending { word, sharers }),
        Backward::Finished(_) => None,
    })
}

/// For a DFA in which no move enters the start.
fn by_forward_search(dfa: &Dfa, budget: &Budget) -> Result<Option<Ending>, Limit> {
    let trail = SharedEndings::new(dfa).find(START, dfa.states().skip(1), budget)?;
    Ok(trail.map(|trail| Ending { word: trail.labels(), sharers: vec![trail.seed.right.0] }))
}

/// A quick test for an infinite language of long words, such as `a{9000,}b`. The outer `None` means
/// that it does not apply, or gave up.
fn among_long_words(z: &Language, budget: &Budget) -> Result<Option<Option<Ending>>, Limit> {
    let long = effort::LENGTH_WORTH_A_FORWARD_SEARCH;
    if z.is_finite() || z.dfa().len() < long || z.shortest_length() < Some(long) {
        return Ok(None);
    }
    let (_, steps) = effort::backward_walk(z.dfa().move_count());
    attempt(by_forward_search(z.dfa(), &budget.allowing(steps)))
}

/// A quick test for a large list. The outer `None` means that it gave up.
///
/// It runs the start beside each state, depth first and with no memory of where it has been. Few
/// ends of words begin words, so in a natural list that is linear and needs no space.
fn by_trial(z: &Language, budget: &Budget) -> Result<Option<Option<Ending>>, Limit> {
    let dfa = z.dfa();
    if !z.is_finite() || dfa.len() < effort::STATES_WORTH_A_SUFFIX_TRIAL {
        return Ok(None);
    }
    let quick = budget.allowing(effort::suffix_trial(dfa.move_count()));
    let mut meter = quick.meter("comparing the ends of words");
    let (mut word, mut pending) = (Word::new(), Vec::new());
    let mut trial = || {
        for state in dfa.states().skip(1) {
            pending.push((0, None, START, state));
            while let Some((depth, label, left, right)) = pending.pop() {
                word.truncate(depth);
                word.extend(label);
                if dfa.is_final(left) && dfa.is_final(right) {
                    return Ok(Some(Ending {
                        word: std::mem::take(&mut word),
                        sharers: vec![state.0],
                    }));
                }
                common_moves(dfa.row(left), dfa.row(right), |label, left, right| {
                    pending.push((word.len(), Some(label), left, right));
                });
                meter.tick(1)?;
            }
        }
        Ok(None)
    };
    attempt(trial())
}
