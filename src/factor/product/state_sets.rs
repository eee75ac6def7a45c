//! The search for a set of states at which every word can be split.
//!
//! For a set P of states, let L(P) be the words that reach P, and R(P) the words accepted from
//! every state of P. If Z = XY at all, take for P the states that X reaches. Then X ⊆ L(P) and
//! Y ⊆ R(P), so Z = L(P)·R(P). It is therefore enough to search for P.
//!
//! A branch of the search knows the states that *must* be in P and those that *may* be. Every
//! product on that branch lies within L(may)·R(must), so the branch dies unless that covers Z.
//! Cost: exponential at worst, and mostly a few passes over the DFA.

use super::cover::{Cover, Origin, Wanted, cover};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::minimize::minimize;
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::automaton::product::accepted_by_all;
use crate::automaton::reverse::Acceptors;
use crate::base::budget::turns::is_on;
use crate::base::budget::{Budget, Limit, Resource, Stock, attempt, effort};
use crate::factor::Shortcut;
use crate::factor::sample::Sample;
use crate::language::Language;

const TASK: &str = "searching the sets of states";

/// R(must) for two states can have the square of the states of Z. From this number on, it pays to try a
/// [`Sample`] on a branch first.
const STATES_WORTH_A_SAMPLE: usize = 256;

/// What a branch knows of one state's place in P.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Out,
    May,
    Must,
}

/// A choice among states, of which P must hold at least one. Once a state has had its branch, it
/// is out for the others.
struct Choice {
    roles: Vec<Role>,
    untried: Vec<StateId>,
}

/// A branch to which no more states are forced.
struct Settled {
    /// R(must).
    y: Dfa,
    /// A word of Z that L(must)·R(must) lacks.
    missing: Option<Word>,
}

type Product = Option<(Language, Language)>;

/// Whether the factors of a product may hold the empty word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::factor) enum EmptyWord {
    Allowed,
    Forbidden,
}

/// The first product L(P)·R(P) = Z, with R(P) not {ε}, that `accept` takes. Z must have no cut.
///
/// The least word of Z is x₀y₀, for the least words of the factors. So for each split of it, P
/// must hold the state of x₀, and may hold only states that accept y₀.
pub(in crate::factor) fn find_product(
    z: &Language,
    empty_word: EmptyWord,
    budget: &Budget,
    mut accept: impl FnMut(&Language, &Language) -> Result<bool, Limit>,
) -> Result<Product, Limit> {
    let (dfa, mut meter) = (z.dfa(), budget.meter(TASK));
    let least = dfa.least_word(START).unwrap_or_default();
    let splits = match empty_word {
        EmptyWord::Allowed => 0..least.len() + 1,
        EmptyWord::Forbidden => 1..least.len(),
    };
    let mut acceptors = Acceptors::of(dfa, &[], &mut meter)?;
    let mut blow_up = None;
    for split in (splits.start..=least.len()).rev() {
        if let Some(&label) = least.get(split) {
            acceptors.prepend(label, &mut meter)?;
        }
        let would_be_a_cut = acceptors.count() == 1 && (1..least.len()).contains(&split);
        if would_be_a_cut || !splits.contains(&split) {
            continue;
        }
        let (accepts_y0, after_x0) = (acceptors.flags(), dfa.run(START, &least[..split]));
        let with_acceptors_as = |role| Choice {
            roles: accepts_y0.iter().map(|&may| if may { role } else { Role::Out }).collect(),
            untried: Vec::from_iter(after_x0),
        };
        // The largest set goes first. It has the smallest Y, and is right whenever Y is suffix.
        let quick = budget.capped(effort::largest_state_set(dfa.len()));
        if is_on(Shortcut::LargestStateSet) {
            let largest = search(z, with_acceptors_as(Role::Must), &quick, &mut accept);
            if let Some(product) = attempt(largest)?.flatten() {
                return Ok(Some(product));
            }
        }
        match search(z, with_acceptors_as(Role::May), budget, &mut accept) {
            Ok(None) => {}
            // One split's blow-up must not hide a product at another.
            Err(limit) if limit.resource() == Resource::States => blow_up = Some(limit),
            ended => return ended,
        }
    }
    blow_up.map_or(Ok(None), Err)
}

/// Tries the branches below a choice, depth first.
fn search(
    z: &Language,
    first: Choice,
    budget: &Budget,
    accept: &mut impl FnMut(&Language, &Language) -> Result<bool, Limit>,
) -> Result<Product, Limit> {
    let (dfa, mut meter) = (z.dfa(), budget.meter(TASK));
    let mut choices = vec![first];
    let mut sample: Option<Sample<'_>> = None;
    while let Some(choice) = choices.last_mut() {
        let Some(state) = choice.untried.pop() else {
            choices.pop();
            continue;
        };
        let mut roles = choice.roles.clone();
        roles[state] = Role::Must;
        choice.roles[state] = Role::Out;
        meter.tick(64 + dfa.len() / 2)?;
        meter.hold(Stock::Cells, choices.len().saturating_mul(dfa.len()))?;

        if sample.is_none() && choices.len() > 1 && dfa.len() >= STATES_WORTH_A_SAMPLE {
            sample = Some(Sample::of(dfa, &mut meter)?);
        }
        if let Some(sample) = &sample {
            let must: Vec<_> = dfa.states().filter(|&state| roles[state] == Role::Must).collect();
            if !sample.splits(|state| roles[state] != Role::Out, &must, &mut meter)? {
                continue;
            }
        }
        let Some(Settled { y, missing }) = settle(dfa, &mut roles, budget)? else { continue };
        let mut untried = if let Some(word) = missing {
            meter.tick(word.len().saturating_mul(word.len()))?;
            states_that_split(dfa, &word, &y)
        } else {
            let x = z.sibling(&dfa.rerooted(START, |state| roles[state] == Role::Must), budget)?;
            let y = z.minimal_sibling(y);
            if accept(&x, &y)? {
                return Ok(Some((x, y)));
            }
            // Only a larger set can give another product.
            dfa.states().collect()
        };
        untried.retain(|&state| roles[state] == Role::May);
        untried.sort_unstable_by(|a, b| b.cmp(a));
        untried.dedup();
        choices.push(Choice { roles, untried });
    }
    Ok(None)
}

/// The states at which `word` can be split with a word of Y after the split.
fn states_that_split(z: &Dfa, word: &Word, y: &Dfa) -> Vec<StateId> {
    let splits = (0..=word.len()).filter(|&at| y.accepts_from(START, &word[at..]));
    splits.filter_map(|at| z.run(START, &word[..at])).collect()
}

/// Moves states into `must` for as long as any is forced or free. `None` if the branch dies.
///
/// A state is *forced* if some word has no other split. It is *free* if it accepts all of R(must),
/// so that taking it loses nothing.
fn settle(z: &Dfa, roles: &mut [Role], budget: &Budget) -> Result<Option<Settled>, Limit> {
    loop {
        let must: Vec<_> = z.states().filter(|&state| roles[state] == Role::Must).collect();
        let y = minimize(&accepted_by_all(z, &must, budget)?, budget)?;
        if y.move_count() == 0 {
            return Ok(None);
        }
        if must == [START] {
            // R(must) is Z, so every word splits at the start. Walking to learn that can be exponential.
            return Ok(Some(Settled { y, missing: None }));
        }
        let Some(mut joining) = forced_states(z, roles, &y, budget)? else { return Ok(None) };
        if joining.is_empty() {
            let missing = missing_word(z, roles, &y, budget)?;
            if missing.is_some() {
                joining = free_states(z, roles, &y, budget)?;
            }
            if joining.is_empty() {
                return Ok(Some(Settled { y, missing }));
            }
        }
        // A state is out once a branch has taken it in. That branch saw all that this one could.
        if joining.iter().any(|&state| roles[state] == Role::Out) {
            return Ok(None);
        }
        joining.into_iter().for_each(|state| roles[state] = Role::Must);
    }
}

/// The states of `may` that some word needs. `None` if even all of `may` misses a word.
fn forced_states(
    z: &Dfa,
    roles: &[Role],
    y: &Dfa,
    budget: &Budget,
) -> Result<Option<Vec<StateId>>, Limit> {
    let origin = |state: StateId| match roles[state] {
        Role::Out => None,
        Role::May => Some(Origin::Only(state)),
        Role::Must => Some(Origin::Assured),
    };
    Ok(match cover(z, y, origin, Wanted::First, budget.meter(TASK))? {
        Cover::Whole { forced } => Some(forced),
        Cover::Missing(_) => None,
    })
}

/// A word of Z that cannot be split at `must`.
fn missing_word(z: &Dfa, roles: &[Role], y: &Dfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    let origin = |state: StateId| (roles[state] == Role::Must).then_some(Origin::Assured);
    Ok(match cover(z, y, origin, Wanted::Last, budget.meter(TASK))? {
        Cover::Whole { .. } => None,
        Cover::Missing(word) => Some(word),
    })
}

/// The states outside `must` that accept all of Y.
fn free_states(z: &Dfa, roles: &[Role], y: &Dfa, budget: &Budget) -> Result<Vec<StateId>, Limit> {
    let falls_short = |StatePair { left: in_z, right: in_y, .. }| {
        (y.is_final(in_y) && !z.is_final(in_z))
            || y.row(in_y).iter().any(|step| z.step(in_z, step.label).is_none())
    };
    let mut free = Vec::new();
    for state in z.states().filter(|&state| roles[state] != Role::Must) {
        let mut search =
            PairSearch::new(z.len().max(y.len()), 1, budget.meter(TASK), in_step(z, y));
        if search.find([StatePair::new(state, START, 0)], falls_short)?.is_none() {
            free.push(state);
        }
    }
    Ok(free)
}
