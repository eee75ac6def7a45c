//! Branch and bound: do fewer than so many deletions satisfy a formula?

use itertools::Itertools;

use super::bound::{Weighted, disjoint_clauses, relax, rounded, weighted};
use super::formula::Formula;
use crate::base::budget::{Limit, Meter};
use crate::repair::WordId;

/// The search recurses, and gives up at this depth as it does at its deadline.
const MAX_DEPTH: usize = 150;

/// The steps of the relaxation at each branch, where it starts from its parent's.
const RELAXING_STEPS: u64 = 128;

pub(super) struct Brancher<'m, 'b> {
    /// The count of the meter at which the search stops branching.
    pub(super) deadline: u64,
    pub(super) meter: &'m mut Meter<'b>,
}

pub(super) struct Outcome {
    /// No answer is smaller. It is at most the target.
    pub(super) lower_bound: usize,
    /// An answer below the target.
    pub(super) better: Option<Vec<WordId>>,
}

impl Outcome {
    fn bound(lower_bound: usize, target: usize) -> Self {
        Self { lower_bound: lower_bound.min(target), better: None }
    }
}

impl Brancher<'_, '_> {
    /// Searches a formula that the rules cannot shrink, and that is in one piece.
    pub(super) fn connected(
        &mut self,
        formula: &mut Formula,
        mut target: usize,
        depth: usize,
    ) -> Result<Outcome, Limit> {
        let Weighted { value, slacks } = relax(formula, target, RELAXING_STEPS, self.meter)?;
        if rounded(value) >= target || depth == MAX_DEPTH || self.meter.done() >= self.deadline {
            return Ok(Outcome::bound(rounded(value), target));
        }

        // A variable is settled if its other value would raise the bound to the target.
        let settled =
            |&slack: &f64| (rounded(value + slack.abs()) >= target).then_some(slack < 0.0);
        let mut values = slacks.iter().map(settled).collect_vec();
        let mut loads = vec![1.0; formula.variables()];
        for (clause, weight) in formula.clauses().zip(&formula.weights) {
            clause.iter().for_each(|literal| loads[literal.variable()] += weight + 0.1);
        }
        let shares = &formula.shares;
        // A suffix bears on all the words on both its sides, so it is the better branch.
        let doubt = |&at: &usize| {
            (0.001 + shares[at] * (1.0 - shares[at]))
                * loads[at]
                * if formula.is_word(at) { 1.0 } else { 4.0 }
        };
        let open = values.iter().positions(Option::is_none);
        let Some(variable) = open.max_by(|a, b| doubt(a).total_cmp(&doubt(b))) else {
            return self.any(formula, &values, target, depth + 1);
        };

        let (mut outcome, likely) = (Outcome::bound(target, target), shares[variable] >= 0.5);
        for choice in [likely, !likely] {
            values[variable] = Some(choice);
            let Outcome { lower_bound, better } = self.any(formula, &values, target, depth + 1)?;
            outcome.lower_bound = outcome.lower_bound.min(lower_bound.max(rounded(value)));
            target = better.as_ref().map_or(target, Vec::len);
            outcome.better = better.or(outcome.better);
        }
        Ok(outcome)
    }

    /// Searches what is left of a formula once some variables have values.
    fn any(
        &mut self,
        formula: &Formula,
        values: &[Option<bool>],
        target: usize,
        depth: usize,
    ) -> Result<Outcome, Limit> {
        if self.meter.done() >= self.deadline {
            return Ok(Outcome::bound(0, target));
        }
        let mut deleted = Vec::new();
        let left = formula.after(values, &[], &mut deleted);
        let Some(left) =
            left.map(|left| left.reduced(&mut deleted, self.meter)).transpose()?.flatten()
        else {
            return Ok(Outcome::bound(target, target));
        };
        self.meter.tick(64 + 8 * left.size())?;
        let mut parts = left.parts();
        let bounds = parts
            .iter()
            .map(|part| disjoint_clauses(part).max(rounded(weighted(part).value)))
            .collect_vec();

        let mut lower_bound = deleted.len() + bounds.iter().sum::<usize>();
        let mut better = Some(deleted);
        for (part, bound) in parts.iter_mut().zip(bounds) {
            if lower_bound >= target {
                break;
            }
            // The other parts need at least their bounds, and no part needs more than all its words.
            let own_target = (target - (lower_bound - bound)).min(part.variables() + 1);
            let outcome = self.connected(part, own_target, depth)?;
            lower_bound += outcome.lower_bound.saturating_sub(bound);
            better = better.zip(outcome.better).map(|(all, own)| [all, own].concat());
        }
        let better = better.filter(|better| lower_bound < target && better.len() < target);
        Ok(Outcome { better, ..Outcome::bound(lower_bound, target) })
    }
}
