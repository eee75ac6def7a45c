//! The fewest words to delete from a list.
//!
//! Let a variable say of each word that it is deleted, and of each suffix that it may dangle. Each
//! edge of the graph of dangling suffixes is then a clause: its start does not dangle, or a word of
//! it is deleted, or its end dangles. And ε must not dangle. The problem is NP-hard, so the steps of
//! the budget end the search if the bound does not.

use itertools::Itertools;

use super::WordId;
use super::conflicts::{Clash, Conflicts, Task};
use super::dangling::{END, Edge, SOURCE};
use super::flow::flow;
use super::keeper::Keeper;
use super::solver::{Formula, Literal, Solver};
use crate::base::budget::{Budget, Limit, Meter, Resource, effort};
use crate::base::verdict::Verdict;
use crate::distance::Near;

pub(super) struct Answer {
    /// Each with its conflict with the kept words, if that was looked for.
    pub(super) removed: Vec<(WordId, Option<Clash>)>,
    /// At least this many must go.
    pub(super) lower_bound: usize,
    /// What ended the search, unless the bound did.
    pub(super) limit: Option<Limit>,
    /// Whether it was found without a list of the conflicts.
    pub(super) is_first: bool,
}

/// It is "no" if the words that must stay have a conflict among themselves, and an error if a limit
/// comes before there is any answer. The `lenient` budget is for the work that is no search.
pub(super) fn search(
    task: &Task<'_>,
    close: &[Near<u32>],
    budget: &Budget,
    lenient: &Budget,
) -> Result<Verdict<Answer, Clash>, Limit> {
    let (must_stay, mut meter) = (&task.must_stay, lenient.meter("looking for conflicts"));
    let conflicts = Conflicts::of(task, close, &mut meter)?;
    let mut order = task.longest_first();
    let mut best = kept_in_order(&conflicts, &order, &mut meter)?;
    if let Some((_, conflict)) = best.iter().find(|&&(word, _)| must_stay[word]) {
        return Ok(Verdict::No(conflict.clone()));
    }

    let (mut lower_bound, mut limit) = (0, None);
    if !best.is_empty() {
        let (mut solver, search) = (Solver::default(), budget.for_search());
        let mut searching = search.meter("choosing the words to delete");
        let is_affordable = effort::affords_solving(conflicts.graph.edges.len(), budget.steps());
        limit = match is_affordable {
            true => formula(&conflicts, must_stay, &mut searching)
                .and_then(|formula| solver.run(formula, budget.steps(), &mut searching))
                .err(),
            false => Some(searching.spent(Resource::Steps)),
        };
        lower_bound = solver.lower_bound().max(1);
        let mut choices = Vec::from_iter(is_affordable.then(|| solver.deleted().collect_vec()));
        if limit.as_ref().is_some_and(|limit| !limit.ends_all_work())
            && !conflicts.graph.edges.is_empty()
        {
            let (hubs, search) = (effort::hubs(best.len()), budget.for_search());
            let found = flow(
                &conflicts,
                must_stay,
                hubs,
                &mut search.meter("choosing the words to delete"),
            );
            lower_bound = lower_bound.max(found.lower_bound);
            choices.push(found.deleted);
        }
        order.sort_by_key(|&word| (!must_stay[word], conflicts.degree(word)));
        for choice in choices {
            // A choice is lost unless this pass ends, so it may take as long as the first did.
            let last_pass = budget.with_grace(meter.done().max(effort::PRUNING_GRACE));
            let chosen = putting_last(&order, choice.into_iter().filter(|&word| !must_stay[word]));
            if let Ok(found) =
                kept_in_order(&conflicts, &chosen, &mut last_pass.meter("checking the choice"))
            {
                best = std::cmp::min_by_key(found, best, Vec::len);
            }
        }
    }

    // A word may have been refused for a long ambiguity, when later words give it a short one.
    let order = putting_last(&order, best.iter().map(|&(word, _)| word));
    let explained = kept_in_order(&conflicts, &order, &mut lenient.meter("finding the reasons"));
    let removed =
        explained.unwrap_or(best).into_iter().map(|(word, why)| (word, Some(why))).collect();
    Ok(Verdict::Yes(Answer { removed, lower_bound, limit, is_first: false }))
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
) -> Result<Vec<(WordId, Clash)>, Limit> {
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
