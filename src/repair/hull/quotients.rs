//! The hulls of a regular language, found on its DFA.
//!
//! Call a word *forced* if the hull spells it. If u and ud are forced, then d is forced for the prefix
//! hull. If dv and v are, then d is forced for the suffix hull. The bifix hull needs one of these two
//! reasons, and the free hull needs both. So a set N of forced words grows by its quotients N⁻¹N and
//! NN⁻¹, and by its star, until it stays the same. It is then the star of the hull (Berstel, Perrin and
//! Reutenauer, *Codes and Automata*, 2.2).
//!
//! The star is the costly step: for a counted repeat, its DFA may have to remember every place at which a
//! word could have begun. Two things keep it small. The quotients come first, and the short words that
//! they find remove the lower bounds of the repeats. And a subset drops each state whose words another of
//! its states accepts too, so that it keeps one count for each upper bound. Cost: exponential at worst.

use itertools::Itertools;

use super::TASK;
use super::residuals::{Residuals, Sought};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::subsets::{Buckets, SubsetWalk, as_sent, as_set};
use crate::base::budget::{Budget, Limit, effort};
use crate::code::Property;
use crate::language::Language;

pub(super) fn hull(x: &Language, kind: Property, budget: &Budget) -> Result<Language, Limit> {
    let mut forced = x.union(&x.with_words(vec![""], budget)?, budget)?;
    loop {
        let mut is_stable = false;
        for _ in 0..effort::QUOTIENTS_BEFORE_A_STAR {
            let more = with_quotients(&forced, kind, budget)?;
            is_stable = more == forced;
            if is_stable {
                break;
            }
            forced = more;
        }
        let monoid = forced.sibling(&star(forced.dfa(), budget)?, budget)?;
        if is_stable && monoid == forced {
            return monoid.sibling(&generators(monoid.dfa(), budget)?, budget);
        }
        forced = monoid;
    }
}

/// The words that the quotients of `forced` force. They include `forced`, since that has the empty word.
fn with_quotients(forced: &Language, kind: Property, budget: &Budget) -> Result<Language, Limit> {
    let ends = || forced.left_quotient(forced, budget);
    let starts = || forced.sibling(&right_quotient_by_itself(forced.dfa(), budget)?, budget);
    match kind {
        Property::Prefix => ends(),
        Property::Suffix => starts(),
        Property::Bifix => ends()?.union(&starts()?, budget),
        _ => ends()?.intersect(&starts()?, budget),
    }
}

/// NN⁻¹. One common word for each state is enough, which mostly takes far fewer pairs than all.
fn right_quotient_by_itself(dfa: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let mut residuals = Residuals::new(dfa, Sought::Common, budget.meter(TASK));
    let accepts: Vec<bool> =
        dfa.states().map(|state| residuals.has_word(state, START)).try_collect()?;
    Ok(dfa.rerooted(START, |state| accepts[state]))
}

/// The star of a language that has the empty word.
fn star(dfa: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let mut residuals = Residuals::new(dfa, Sought::LeftOnly, budget.meter(TASK));
    let mut states = vec![START.0];
    let mut walk = SubsetWalk::new(&states, budget.meter(TASK));
    let mut by_label = Buckets::default();
    while walk.next(&mut states) {
        for step in states.iter().flat_map(|&state| dfa.row(StateId(state))) {
            by_label.push(step.label, step.target.0);
        }
        by_label.drain(|label, targets| {
            if has_final(dfa, targets) {
                targets.push(START.0);
            }
            as_set(targets);
            for target in largest(targets, &mut residuals)? {
                walk.send(label, target);
            }
            Ok(())
        })?;
        walk.finish(has_final(dfa, &states), as_sent)?;
    }
    Ok(walk.into_dfa())
}

/// The non-empty words of a monoid that are not products of two non-empty words of it.
///
/// A state of the result is a list: the state after the whole word, and then the states after each
/// non-empty suffix that could be the second factor. The empty list is the start.
fn generators(monoid: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let mut residuals = Residuals::new(monoid, Sought::LeftOnly, budget.meter(TASK));
    let mut list: Vec<u32> = Vec::new();
    let mut walk = SubsetWalk::new(&list, budget.meter(TASK));
    while walk.next(&mut list) {
        let whole = list.first().map_or(START, |&state| StateId(state));
        let mut suffixes = list.iter().skip(1).copied().collect_vec();
        let is_factor = !list.is_empty() && monoid.is_final(whole);
        let is_generator = is_factor && !has_final(monoid, &suffixes);
        suffixes.extend(is_factor.then_some(START.0));
        for step in monoid.row(whole) {
            let moved =
                suffixes.iter().filter_map(|&state| monoid.step(StateId(state), step.label));
            let mut targets = moved.map(|state| state.0).collect_vec();
            as_set(&mut targets);
            let targets = largest(&targets, &mut residuals)?;
            // Otherwise every word of the monoid that begins like this is a product.
            if !is_covered(step.target.0, &targets, &mut residuals)? {
                walk.send(step.label, step.target.0);
                targets.into_iter().for_each(|target| walk.send(step.label, target));
            }
        }
        walk.finish(is_generator, as_sent)?;
    }
    Ok(walk.into_dfa())
}

fn has_final(dfa: &Dfa, states: &[u32]) -> bool {
    states.iter().any(|&state| dfa.is_final(StateId(state)))
}

/// Some of the `states`, in their order, which together accept the same words as all of them.
fn largest(states: &[u32], residuals: &mut Residuals<'_>) -> Result<Vec<u32>, Limit> {
    let mut kept = Vec::new();
    for &state in states {
        if !is_covered(state, &kept, residuals)? {
            for place in (0..kept.len().min(effort::STATES_TRIED_AS_COVERS)).rev() {
                if is_covered(kept[place], &[state], residuals)? {
                    kept.remove(place);
                }
            }
            kept.push(state);
        }
    }
    Ok(kept)
}

/// Whether one of the first few `others` accepts every word that `state` accepts.
fn is_covered(state: u32, others: &[u32], residuals: &mut Residuals<'_>) -> Result<bool, Limit> {
    for &other in others.iter().take(effort::STATES_TRIED_AS_COVERS) {
        if !residuals.has_word(StateId(state), StateId(other))? {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Takes the star and the quotients in turn, each by the general operation.
    fn by_definition(x: &Language, kind: Property, budget: &Budget) -> Result<Language, Limit> {
        let mut monoid = x.star(budget)?;
        loop {
            let ends = monoid.left_quotient(&monoid, budget)?;
            let starts = monoid.right_quotient(&monoid, budget)?;
            let forced = match kind {
                Property::Prefix => ends,
                Property::Suffix => starts,
                Property::Bifix => ends.union(&starts, budget)?,
                _ => ends.intersect(&starts, budget)?,
            };
            if forced == monoid {
                let words = monoid.minus(&monoid.with_words(vec![""], budget)?, budget)?;
                return words.minus(&words.concat(&words, budget)?, budget);
            }
            monoid = forced.star(budget)?;
        }
    }

    fn random_product(rng: &mut Rng) -> String {
        let parts = ["a", "b", "c", "ab", "[ab]", "[bc]", "[de]", "(ab|c)"];
        let repeats = ["", "", "", "", "*", "+", "{0,2}", "{2,3}"];
        let count = rng.usize(1..=4);
        (0..count)
            .flat_map(|_| [parts[rng.usize(..parts.len())], repeats[rng.usize(..repeats.len())]])
            .collect()
    }

    /// The hull of the first words settles most small languages, so this also calls the method itself.
    #[test]
    fn the_hull_is_that_of_the_definition() {
        let budget = Budget::new();
        let mut infinite = 0;
        for mut rng in (0..300).map(Rng::with_seed) {
            let text = format!("{}|{}", random_product(&mut rng), random_product(&mut rng));
            let x: Language = text.parse().unwrap();
            for kind in [Property::Code, Property::Prefix, Property::Suffix, Property::Bifix] {
                let found = hull(&x, kind, &budget).unwrap();
                assert_eq!(found, by_definition(&x, kind, &budget).unwrap(), "{text} {kind}");
                assert_eq!(found, x.hull(kind, &budget).unwrap(), "{text} {kind}");
                infinite += usize::from(!found.is_finite());
            }
        }
        assert!(infinite > 10);
    }
}
