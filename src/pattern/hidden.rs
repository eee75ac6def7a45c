//! Whether the rivals of a pattern, which win against it, match all of its words between them.
//!
//! Take a word of the pattern that the rivals chosen so far lack. If no rival has it, the pattern wins
//! on that word. Otherwise choose the first rival that has it, and go on. Most patterns win on the first
//! word that is tried, and few rivals are chosen for the rest, so the union of all rivals is never built.
//!
//! A first pass over the list asks only whether one rival by itself hides a pattern. So a repeated rule is
//! found even if the patterns that need several rivals spend the budget. For a finite pattern with many
//! rivals, the second pass takes turns with [`finite_cover`].

use itertools::Itertools;

use super::Automata;
use super::finite_cover::finite_cover;
use super::rivals::{Rival, Rivals, TASK};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::graph::topological_order;
use crate::automaton::ids::{Label, Word};
use crate::automaton::inclusion::{least_outside, shortest_outside};
use crate::automaton::nfa::Nfa;
use crate::base::budget::{Budget, Limit, attempt, effort};

/// So few rivals are soon chosen one by one.
const FEW_RIVALS: usize = 16;

/// The steps of the first turn of [`finite_cover`], which suffice for a thousand words or two.
const FIRST_TURN: u64 = 1 << 17;

/// Choosing rivals one by one wins only if few are needed, so its turns are shorter by this factor.
const SHARE_OF_CHOOSING: u64 = 32;

/// In the order of their places: each hidden pattern with the places of some that hide it, and each
/// undecided pattern with the limit that left it open.
pub(super) type Outcomes = Vec<(usize, Result<Vec<usize>, Limit>)>;

/// A search for a word that the first automaton accepts and the second does not.
type Outside = fn(&Acceptor, &Acceptor, &Budget) -> Result<Option<Word>, Limit>;

/// What is known of one pattern.
enum Finding<'a> {
    Wins,
    HiddenBy(Vec<usize>),
    /// No rival hides it alone. These match the words that were tried.
    NeedsSeveral(Vec<Rival<'a>>),
}

/// The patterns of a list, and their rivals.
pub(super) struct Contest<'a> {
    /// The words on which each pattern competes.
    pub(super) own: &'a Automata,
    pub(super) rivals: Rivals<'a>,
    /// Whether only a rival with exactly the same words hides a pattern.
    pub(super) needs_equal: bool,
}

impl<'a> Contest<'a> {
    pub(super) fn hidden_rules(&self, budget: &Budget) -> Outcomes {
        let mut shares = Shares { budget, final_limit: None };
        let mut findings: Vec<Result<Finding<'a>, Limit>> = Vec::new();
        for (place, pattern) in self.own.iter().enumerate() {
            findings.push(match pattern {
                Err(limit) => Err(limit.clone()),
                Ok(pattern) if pattern.final_states().next().is_none() => {
                    Ok(Finding::HiddenBy(Vec::new()))
                }
                Ok(_) if self.rivals.candidates(place).is_empty() => Ok(Finding::Wins),
                Ok(pattern) if self.needs_equal => {
                    shares.run(|budget| self.equal_rival(place, pattern, budget))
                }
                Ok(pattern) => shares.run(|budget| self.single_rival(place, pattern, budget)),
            });
        }

        let mut outcomes = Vec::new();
        let mut is_hidden: Vec<bool> = Vec::new();
        let patterns = self.own.iter().zip(self.rivals.failures());
        for (place, (finding, (pattern, failure))) in findings.into_iter().zip(patterns).enumerate()
        {
            let hiders = finding.and_then(|finding| match finding {
                Finding::Wins => Ok(None),
                Finding::HiddenBy(places) => Ok(Some(places)),
                Finding::NeedsSeveral(chosen) => {
                    let pattern = pattern.as_ref().map_err(Limit::clone)?;
                    shares.run(|budget| self.cover(place, pattern, chosen, &is_hidden, budget))
                }
            });
            is_hidden.push(hiders.as_ref().is_ok_and(Option::is_some));
            // A rival without an automaton may match the words that the others lack.
            let outcome = hiders.transpose().or_else(|| failure.cloned().map(Err));
            outcomes.extend(outcome.map(|outcome| (place, outcome)));
        }
        outcomes
    }

    fn equal_rival(
        &self,
        place: usize,
        pattern: &Acceptor,
        budget: &Budget,
    ) -> Result<Finding<'a>, Limit> {
        for (other, rival) in self.rivals.of(place) {
            if shortest_outside(rival, pattern, budget)?.is_none()
                && shortest_outside(pattern, rival, budget)?.is_none()
            {
                return Ok(Finding::HiddenBy(vec![other.index()]));
            }
        }
        Ok(Finding::Wins)
    }

    /// Looks for a rival that has all words of the pattern. The *suspects* are the rivals that have all
    /// words tried so far, and the next word is one that the first suspect lacks.
    fn single_rival(
        &self,
        place: usize,
        pattern: &Acceptor,
        budget: &Budget,
    ) -> Result<Finding<'a>, Limit> {
        let mut chosen: Vec<Rival<'a>> = Vec::new();
        let mut suspects: Vec<Rival<'a>> = Vec::new();
        loop {
            let suspect = suspects.first().copied();
            let Some(word) = uncovered(pattern, suspect.as_slice(), shortest_outside, budget)?
            else {
                return Ok(Finding::HiddenBy(Vec::from_iter(suspect.map(|it| it.0.index()))));
            };
            let matching = self.rivals.matching(place, &word, budget)?;
            let Some(&first) = matching.first() else { return Ok(Finding::Wins) };
            if chosen.iter().all(|it| it.0 != first.0) {
                chosen.push(first);
            }
            if suspect.is_none() {
                suspects = matching;
            } else {
                suspects.retain(|kept| matching.binary_search_by_key(&kept.0, |it| it.0).is_ok());
            }
            if suspects.is_empty() {
                return Ok(Finding::NeedsSeveral(chosen));
            }
        }
    }

    /// The places of some rivals that cover the pattern, none of which can be spared, if there are any.
    /// `is_hidden` tells which earlier patterns are known to be hidden.
    fn cover(
        &self,
        place: usize,
        pattern: &Acceptor,
        mut chosen: Vec<Rival<'a>>,
        is_hidden: &[bool],
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, Limit> {
        let mut choose_within = |budget: &Budget| {
            let first_with = |word: &[Label]| {
                self.rivals.matching(place, word, budget).map(|all| all.first().copied())
            };
            choose(pattern, first_with, &mut chosen, shortest_outside, budget)
        };
        let candidates = self.rivals.candidates(place);
        if candidates.len() > FEW_RIVALS
            && topological_order(pattern).len() == pattern.len()
            && let Some(overlay) = self.rivals.overlay(budget)
        {
            // The words of a hidden rival are words of earlier rivals too.
            let live = candidates.iter().copied().filter(|&other| !is_hidden[other]).collect_vec();
            let mut turn = FIRST_TURN;
            while turn <= budget.steps_left() / 4
                && attempt(choose_within(&budget.allowing(turn / SHARE_OF_CHOOSING)))?.is_none()
            {
                let found = finite_cover(pattern, &live, overlay, &budget.allowing(turn));
                if let Some(hiders) = attempt(found)? {
                    return Ok(hiders);
                }
                turn *= effort::TURN_GROWTH;
            }
        }
        if choose_within(budget)?.is_some() {
            return Ok(None);
        }
        without_spare(pattern, chosen, budget).map(Some)
    }
}

/// Gives each pattern a share of the steps of a search, until that search can do no more.
struct Shares<'b> {
    budget: &'b Budget,
    final_limit: Option<Limit>,
}

impl Shares<'_> {
    fn run<T>(&mut self, work: impl FnOnce(&Budget) -> Result<T, Limit>) -> Result<T, Limit> {
        if let Some(limit) = &self.final_limit {
            return Err(limit.clone());
        }
        let share = self.budget.allowing(effort::one_pair_of_patterns(self.budget.steps()));
        let result = work(&share);
        self.final_limit =
            result.as_ref().err().filter(|limit| ends_search(limit, self.budget)).cloned();
        result
    }
}

/// Whether nothing more can be done within the budget of a search, after one of its parts met `limit`.
pub(super) fn ends_search(limit: &Limit, budget: &Budget) -> bool {
    limit.ends_all_work() || budget.steps_left() == 0
}

/// The least word of `pattern` that no rival has.
pub(super) fn least_uncovered<'p>(
    pattern: &Acceptor,
    rivals: impl Iterator<Item = Rival<'p>> + Clone,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    let mut meter = budget.meter(TASK);
    let first_with = |word: &[Label]| {
        let mut tried = 0;
        let first = rivals.clone().inspect(|_| tried += 1).find(|(_, rival)| rival.accepts(word));
        meter.tick(8 * (tried + word.len())).map(|()| first)
    };
    choose(pattern, first_with, &mut Vec::new(), least_outside, budget)
}

/// Given rivals that cover `pattern`, the places of some that still do, and of which none can be spared.
fn without_spare(
    pattern: &Acceptor,
    mut chosen: Vec<Rival<'_>>,
    budget: &Budget,
) -> Result<Vec<usize>, Limit> {
    chosen.sort_unstable_by_key(|it| it.0);
    for at in (0..chosen.len()).rev() {
        let rest = [&chosen[..at], &chosen[at + 1..]].concat();
        if !rest.is_empty() && uncovered(pattern, &rest, shortest_outside, budget)?.is_none() {
            chosen = rest;
        }
    }
    Ok(chosen.into_iter().map(|it| it.0.index()).collect())
}

/// Adds rivals to `chosen` until they cover `pattern`, or else gives a word of it that no rival has.
/// `first_with` gives the first rival that has a word.
fn choose<'p>(
    pattern: &Acceptor,
    mut first_with: impl FnMut(&[Label]) -> Result<Option<Rival<'p>>, Limit>,
    chosen: &mut Vec<Rival<'p>>,
    outside: Outside,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    while let Some(word) = uncovered(pattern, chosen, outside, budget)? {
        let Some(first) = first_with(&word)? else { return Ok(Some(word)) };
        chosen.push(first);
    }
    Ok(None)
}

fn uncovered(
    pattern: &Acceptor,
    chosen: &[Rival<'_>],
    outside: Outside,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    match chosen {
        [(_, only)] => outside(pattern, only, budget),
        _ => outside(pattern, &Nfa::union(chosen.iter().map(|it| it.1)).acceptor(budget)?, budget),
    }
}
