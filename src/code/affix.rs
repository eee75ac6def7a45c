//! Prefix and suffix codes.

use super::flower::forks;
use super::witness::{Embedding, Witness};
use crate::automaton::graph::non_empty_path;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::reverse::find_shared_ending;
use crate::automaton::table::common_moves;
use crate::budget::{Budget, Limit, attempt, effort};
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
    let reentered = dfa.edges().any(|(_, step)| step.target == START);
    let mut sharers = vec![START.0];
    let shorter = if reentered {
        dfa.least_word(START)
    } else if let Some(found) = by_trial(z, budget)? {
        sharers.extend(found.as_ref().map(|(state, _)| state.0));
        found.map(|(_, word)| word)
    } else {
        find_shared_ending(dfa, budget, |states| {
            let found = states.len() > 1 && states[0] == START.0;
            if found {
                sharers = states.to_vec();
            }
            found
        })?
    };
    let shares = |state: StateId| sharers.binary_search(&state.0).is_ok();
    Ok(shorter.and_then(|shorter| {
        let longer = [non_empty_path(dfa, START, shares)?, shorter.clone()].concat();
        Some(Witness::embedded(z, Embedding::Suffix, &shorter, &longer))
    }))
}

/// For a list, a state other than the start and a word that both accept. The outer `None` means
/// that the trial gave up.
///
/// It runs the start beside each state, depth first and with no memory of where it has been. Few
/// ends of words begin words, so in a natural list that is linear and needs no space.
fn by_trial(z: &Language, budget: &Budget) -> Result<Option<Option<(StateId, Word)>>, Limit> {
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
                    return Ok(Some((state, std::mem::take(&mut word))));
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
