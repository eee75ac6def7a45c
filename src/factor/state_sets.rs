//! The search for a set of states at which every word can be split.
//!
//! If Z = XY at all, then Z = L(P)·R(P) for a set P of states, where L(P) is the words that reach P
//! and R(P) the words accepted from every state of P. For each split x₀y₀ of the least word, P lies
//! between `must`, at first the state of x₀, and `may`, the states that accept y₀. A branch dies
//! unless Z ⊆ L(may)·R(must). A state that some word cannot do without joins `must`, and so does one
//! that leaves R(must) as it is. When there is none, the search forks on the splits of a word that
//! is still missing. Cost: exponential at worst, and mostly a few passes over the DFA.

use std::ops::Range;

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::minimize::minimize;
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::automaton::product::accepted_by_all;
use crate::automaton::reverse::Acceptors;
use crate::automaton::subsets::SubsetWalk;
use crate::automaton::table::common_moves;
use crate::budget::{Budget, Limit, Resource, Stock, attempt};
use crate::language::Language;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Out,
    May,
    Must,
}

/// A choice among states, of which the set must hold at least one.
struct Fork {
    roles: Vec<Role>,
    options: Vec<StateId>,
}

const TASK: &str = "searching the sets of states";

/// The first product L(P)·R(P) = Z, with R(P) not {ε}, that `accept` takes. The length of the least
/// word of L(P) is in `splits`. Z must have no cut.
pub(super) fn find_product(
    z: &Language,
    splits: Range<usize>,
    budget: &Budget,
    mut accept: impl FnMut(&Language, &Language) -> Result<bool, Limit>,
) -> Result<Option<(Language, Language)>, Limit> {
    let (dfa, mut meter) = (z.dfa(), budget.meter(TASK));
    let least = dfa.least_word(START).unwrap_or_default();
    let mut acceptors = Acceptors::of(dfa, &[], &mut meter)?;
    let mut blown = None;
    for split in (splits.start..=least.len()).rev() {
        if let Some(&label) = least.get(split) {
            acceptors.prepend(label, &mut meter)?;
        }
        // One state alone in the middle of a word would be a cut.
        if !splits.contains(&split) || (acceptors.count() == 1 && (1..least.len()).contains(&split))
        {
            continue;
        }
        let (may, own) = (acceptors.flags(), dfa.run(START, &least[..split]));
        let starting = |role| Fork {
            roles: may.iter().map(|&may| if may { role } else { Role::Out }).collect(),
            options: Vec::from_iter(own),
        };
        // The largest set goes first. It has the smallest Y, and is right whenever Y is suffix.
        let glance = budget.capped(4 * dfa.len() + (1 << 10));
        if let Some(Some(found)) = attempt(search(z, starting(Role::Must), &glance, &mut accept))? {
            return Ok(Some(found));
        }
        match search(z, starting(Role::May), budget, &mut accept) {
            Ok(None) => {}
            // One split's blow-up must not hide a product at another.
            Err(limit) if limit.resource() == Resource::States => blown = Some(limit),
            ended => return ended,
        }
    }
    blown.map_or(Ok(None), Err)
}

fn search(
    z: &Language,
    first: Fork,
    budget: &Budget,
    accept: &mut impl FnMut(&Language, &Language) -> Result<bool, Limit>,
) -> Result<Option<(Language, Language)>, Limit> {
    let (dfa, mut meter) = (z.dfa(), budget.meter(TASK));
    let mut forks = vec![first];
    while let Some(fork) = forks.last_mut() {
        let Some(state) = fork.options.pop() else {
            forks.pop();
            continue;
        };
        let mut roles = fork.roles.clone();
        (roles[state], fork.roles[state]) = (Role::Must, Role::Out);
        meter.tick(64 + dfa.len() / 2)?;
        meter.hold(Stock::Cells, forks.len() * dfa.len())?;

        let Some((y, gap)) = propagate(dfa, &mut roles, budget)? else { continue };
        let is_open = |&state: &StateId| roles[state] == Role::May;
        let mut options: Vec<_> = if let Some(word) = gap {
            meter.tick(word.len() * word.len())?;
            let splits = (0..=word.len()).filter(|&at| y.accepts_from(START, &word[at..]));
            splits.filter_map(|at| dfa.run(START, &word[..at])).filter(is_open).collect()
        } else {
            let x = z.sibling(&dfa.rerooted(START, |state| roles[state] == Role::Must), budget)?;
            let y = Language::from_minimal(z.grouping(), y, None);
            if accept(&x, &y)? {
                return Ok(Some((x, y)));
            }
            dfa.states().filter(is_open).collect()
        };
        options.sort_unstable_by(|a, b| b.cmp(a));
        options.dedup();
        forks.push(Fork { roles, options });
    }
    Ok(None)
}

/// Moves the forced states into `must`. Unless the branch dies, gives R(must), and a word of Z that
/// L(must)·R(must) lacks, if there is one.
fn propagate(
    z: &Dfa,
    roles: &mut [Role],
    budget: &Budget,
) -> Result<Option<(Dfa, Option<Word>)>, Limit> {
    loop {
        let must: Vec<_> = z.states().filter(|&state| roles[state] == Role::Must).collect();
        let y = minimize(&accepted_by_all(z, &must, budget)?, budget)?;
        if y.move_count() == 0 {
            return Ok(None);
        }
        let origin = |state: StateId| match roles[state] {
            Role::Out => None,
            Role::May => Some(state.0),
            Role::Must => Some(SAFE),
        };
        let Cover { gap: None, forced: mut joining } = cover(z, &y, origin, Gap::First, budget)?
        else {
            return Ok(None);
        };
        if joining.is_empty() {
            let in_must = |state| (roles[state] == Role::Must).then_some(SAFE);
            let gap = cover(z, &y, in_must, Gap::Last, budget)?.gap;
            for state in z.states().filter(|&state| gap.is_some() && roles[state] != Role::Must) {
                joining.extend(accepts_all(z, state, &y, budget)?.then_some(state));
            }
            if joining.is_empty() {
                return Ok(Some((y, gap)));
            }
        }
        for state in joining {
            // The branch that took this state in has seen every product that this one could.
            if std::mem::replace(&mut roles[state], Role::Must) == Role::Out {
                return Ok(None);
            }
        }
    }
}

/// Whether `state` accepts all of Y, so that it can join the set at no cost.
fn accepts_all(z: &Dfa, state: StateId, y: &Dfa, budget: &Budget) -> Result<bool, Limit> {
    let fails = |StatePair { left, right, .. }| {
        (y.is_final(right) && !z.is_final(left))
            || y.row(right).iter().any(|step| z.step(left, step.label).is_none())
    };
    let mut search = PairSearch::new(z.len().max(y.len()), 1, budget.meter(TASK), in_step(z, y));
    Ok(search.find([StatePair::new(state, START, 0)], fails)?.is_none())
}

/// The origin of a word of Y that forces nothing: it began in `must`, or at several states.
const SAFE: u32 = u32::MAX;

struct Cover {
    /// A word of Z that has no split.
    gap: Option<Word>,
    /// The states that are some word's only way.
    forced: Vec<StateId>,
}

/// Which gap to give. The first is quick to find. The last is long, so that it has few splits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    First,
    Last,
}

/// Checks that each word of Z is a word that reaches a state with an `origin`, then a word of Y.
///
/// A list of the walk is the state of Z, then each state of Y under way beside its origin.
fn cover(
    z: &Dfa,
    y: &Dfa,
    origin: impl Fn(StateId) -> Option<u32>,
    wanted: Gap,
    budget: &Budget,
) -> Result<Cover, Limit> {
    let (mut list, mut tracks, mut forced) = (vec![START.0], Vec::new(), Vec::new());
    let mut walk = SubsetWalk::new(&list, budget.meter(TASK));
    let join = |one, other| if one == other { one } else { SAFE };
    while walk.next(&mut list) {
        let state = StateId(list[0]);
        list.extend(origin(state).into_iter().flat_map(|origin| [START.0, origin]));
        let ended = list[1..].chunks_exact(2).filter(|track| y.is_final(StateId(track[0])));
        let way = ended.map(|track| track[1]).reduce(join);
        forced.extend(way.filter(|&only| z.is_final(state) && only != SAFE).map(StateId));
        let is_gap = z.is_final(state) && way.is_none();
        if is_gap && wanted == Gap::First {
            return Ok(Cover { gap: Some(walk.into_word()), forced });
        }
        walk.send_moves(z, state.0, 0);
        for track in list[1..].chunks_exact(2) {
            common_moves(z.row(state), y.row(StateId(track[0])), |label, _, target| {
                walk.send(label, target.0);
                walk.send(label, track[1]);
            });
        }
        walk.finish(is_gap, |items| {
            tracks.clear();
            tracks.extend(items[1..].chunks_exact(2).map(|track| (track[0], track[1])));
            tracks.sort_unstable();
            items.truncate(1);
            for same in tracks.chunk_by(|a, b| a.0 == b.0) {
                items.extend([
                    same[0].0,
                    same.iter().fold(same[0].1, |all, track| join(all, track.1)),
                ]);
            }
            items.len()
        })?;
    }
    let gaps = walk.into_dfa();
    Ok(Cover { gap: gaps.final_states().last().map(|last| gaps.word_to(last)), forced })
}
