//! Prefix and suffix codes.

use super::flower::forks;
use super::witness::{Embedding, Witness};
use crate::automaton::graph::non_empty_path;
use crate::automaton::ids::{START, StateId};
use crate::automaton::reverse::find_shared_ending;
use crate::budget::{Budget, Limit};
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
