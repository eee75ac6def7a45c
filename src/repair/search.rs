//! The fewest words to delete from a list.
//!
//! Let a variable say of each word that it is deleted, and of each suffix that it may dangle. Each
//! edge of the graph of dangling suffixes is then a clause: its start does not dangle, or a word of
//! it is deleted, or its end dangles. And ε must not dangle. The problem is NP-hard, so the steps of
//! the budget end the search if the bound does not.

use std::cmp::Reverse;

use itertools::Itertools;

use super::WordId;
use super::conflicts::{Conflict, Conflicts, Goal};
use super::dangling::{END, Edge, SOURCE};
use super::keeper::Keeper;
use super::solver::{Formula, Literal, Solver};
use crate::budget::{Budget, Limit, Meter, Resource};
use crate::code::Property;
use crate::verdict::Verdict;

pub(crate) struct Pruned {
    /// In the order of the list, each with the conflict that it would bring back.
    pub(crate) removed: Vec<(WordId, Conflict)>,
    /// At least this many must go.
    pub(crate) lower_bound: usize,
    /// What ended the search, unless the bound did.
    pub(crate) limit: Option<Limit>,
}

/// Prunes distinct words. It is "no" if those that `must_stay` have a conflict among themselves.
pub(crate) fn prune(
    words: &[&str],
    must_stay: &[bool],
    goal: &Goal,
    budget: &Budget,
) -> Result<Verdict<Pruned, Conflict>, Limit> {
    // A first valid answer is not subject to the time or the steps.
    let patient = budget.untimed();
    let mut meter = patient.meter("looking for conflicts");
    let conflicts = Conflicts::of(words, goal, &mut meter)?;
    let mut order = (0..words.len()).map(WordId::new).collect_vec();
    order.sort_by_key(|&word| (!must_stay[word], Reverse(words[word].len())));
    let longest_first = kept_in_order(&conflicts, &order, &mut meter)?;
    if let Some((_, conflict)) = longest_first.iter().find(|&&(word, _)| must_stay[word]) {
        return Ok(Verdict::No(conflict.clone()));
    }

    let (mut best, mut lower_bound, mut limit) = (longest_first, 0, None);
    if matches!(goal.kind, Property::Prefix | Property::Suffix) && goal.close.is_empty() {
        // This keeps the leaves of the trie, and no code has two words on the way to one leaf.
        lower_bound = best.len();
    } else if !best.is_empty() {
        let (mut solver, search) = (Solver::default(), budget.for_search());
        let mut searching = search.meter("choosing the words to delete");
        limit = formula(&conflicts, must_stay, &mut searching)
            .and_then(|formula| solver.run(formula, budget.steps(), &mut searching))
            .err();
        if let Some(limit) = limit.take_if(|limit| limit.resource() == Resource::Cancelled) {
            return Err(limit);
        }
        lower_bound = solver.lower_bound().max(lower_bound).max(1);
        order.sort_by_key(|&word| (!must_stay[word], conflicts.degree(word)));
        let found = kept_in_order(&conflicts, &putting_last(&order, solver.deleted()), &mut meter)?;
        best = std::cmp::min_by_key(found, best, Vec::len);
    }

    // A word may have been refused for a long ambiguity, when later words give it a short one.
    let order = putting_last(&order, best.iter().map(|&(word, _)| word));
    let mut removed = kept_in_order(&conflicts, &order, &mut patient.meter("finding the reasons"))?;
    removed.sort_by_key(|&(word, _)| word);
    Ok(Verdict::Yes(Pruned { removed, lower_bound, limit }))
}

fn putting_last(order: &[WordId], last: impl Iterator<Item = WordId>) -> Vec<WordId> {
    let mut is_last = vec![false; order.len()];
    last.for_each(|word| is_last[word] = true);
    order.iter().copied().sorted_by_key(|&word| is_last[word]).collect()
}

/// Keeps each word that has no conflict with those kept before it, and gives the others.
fn kept_in_order(
    conflicts: &Conflicts,
    order: &[WordId],
    meter: &mut Meter<'_>,
) -> Result<Vec<(WordId, Conflict)>, Limit> {
    let (mut keeper, mut refused) = (Keeper::new(conflicts), Vec::new());
    for &word in order {
        refused.extend(keeper.offer(word, meter)?.map(|conflict| (word, conflict)));
    }
    Ok(refused)
}

fn formula(
    conflicts: &Conflicts,
    must_stay: &[bool],
    meter: &mut Meter<'_>,
) -> Result<Formula, Limit> {
    let (words, graph) = (conflicts.words, &conflicts.graph);
    let variables = (0..words + graph.nodes).map(|at| (at < words).then(|| WordId::new(at)));
    let mut formula = Formula::over(variables.collect());
    let deletions = |words: &[WordId]| {
        let may_go = words.iter().filter(|&&word| !must_stay[word]).sorted_unstable().dedup();
        may_go.map(|word| Literal::new(word.index(), true)).collect_vec()
    };
    for conflict in &conflicts.listed {
        formula.add(deletions(conflict.words()).into_iter());
    }
    for &Edge { from, to, words: own } in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        let from = (from != SOURCE).then(|| Literal::new(words + from.index(), false));
        let to = (to != END).then(|| Literal::new(words + to.index(), true));
        formula.add(deletions(&own).into_iter().chain(from).chain(to));
    }
    // The edges imply these, but their relaxation counts a word as often as it is used.
    for path in conflicts.ambiguities(meter)?.iter().filter(|path| !path.iter().all_unique()) {
        formula.add(deletions(path).into_iter());
    }
    meter.tick(formula.size())?;
    Ok(formula)
}
