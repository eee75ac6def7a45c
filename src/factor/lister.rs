//! Which factorizations are listed, and in what order: the strong ones, those at the cuts of either
//! side, and then those that peeling and the overlaps give.

use super::cut::classes::strong_pairs;
use super::cut::no_mirror::rules_out_mirror_cuts;
use super::cut::tails::strong_cuts;
use super::cut::{Cut, MirrorCuts, cuts};
use super::decide::Finding;
use super::listing::Listing;
use super::more::{self, Others};
use super::outcome::{Coverage, Factorization};
use super::search::{Method, Search};
use crate::automaton::graph::topological_order;
use crate::automaton::ids::START;
use crate::automaton::weigh::word_counts;
use crate::base::budget::{Budget, Limit, Resource, attempt, effort};
use crate::language::Language;

/// Fills the list for one search.
pub(super) struct Lister<'a> {
    pub(super) z: &'a Language,
    pub(super) search: &'a Search,
    pub(super) budget: &'a Budget,
    pub(super) cuts: Vec<Cut>,
    pub(super) list: Listing<'a>,
}

/// The result of the search for strong factorizations.
pub(super) struct Strong {
    pub(super) exists: Result<bool, Limit>,
    /// How many of the strong factorizations are listed.
    pub(super) coverage: Coverage,
}

impl<'a> Lister<'a> {
    /// Starts an empty list with `room` for that number of factorizations.
    pub(super) fn new(
        z: &'a Language,
        search: &'a Search,
        room: usize,
        budget: &'a Budget,
    ) -> Self {
        Self { z, search, budget, cuts: cuts(z.dfa()), list: Listing::new(z, room, budget) }
    }

    /// Lists the strong factorizations, and closes the list if no others are wanted.
    pub(super) fn list_strong(&mut self) -> Strong {
        let exists = self.offer_strong();
        let goal = if exists.is_ok() { Coverage::Complete } else { Coverage::Partial };
        let coverage = self.list.coverage(goal);
        if self.search.strong_only {
            self.list.close();
        }
        Strong { exists, coverage }
    }

    /// Lists the factorizations that deciding did not find. Returns the coverage that the searches
    /// reached, and what is known of the unlisted factorizations.
    pub(super) fn list_rest(&mut self, finding: &Finding) -> (Coverage, Others) {
        let (z, search, budget) = (self.z, self.search, self.budget);
        if search.strong_only {
            return (finding.coverage, Others::Unknown);
        }
        let coverage =
            if self.cuts.is_empty() { finding.coverage } else { self.list_beside_cuts() };
        let is_alt_induced = matches!(finding.cause.verdict(), Some((true, _)));
        let wants_more = search.more || self.list.is_open();
        if !is_alt_induced || !wants_more || coverage == Coverage::Complete {
            return (coverage, Others::Unknown);
        }
        let (widened, others) = if search.more {
            more::extend(z, &mut self.list, budget)
        } else if z.is_finite() && more::list_by_overlaps(z, &mut self.list, budget) {
            (Some(Coverage::Complete), Others::Unknown)
        } else {
            more::survey(z, &self.list, budget)
        };
        (widened.unwrap_or(coverage), others)
    }

    /// Offers the list the strong factorizations, and tells whether there is one.
    fn offer_strong(&mut self) -> Result<bool, Limit> {
        let (z, budget) = (self.z, self.budget);
        // The two methods give one list, so the cuts stand in for a monoid that is too large.
        if self.search.method == Method::Classes
            && let Some(pairs) = attempt(strong_pairs(z, budget))?
        {
            let exists = !pairs.is_empty();
            for (x, y) in pairs {
                self.list.offer(|| Ok(x), |x| Ok(Factorization::known_strong(x, y)));
            }
            return Ok(exists);
        }
        let strong = strong_cuts(z.dfa(), &self.cuts, self.list.offers_wanted(), budget)?;
        for cut in &strong {
            let complete = |x| Ok(Factorization::known_strong(x, cut.after(z)));
            self.list.offer(|| cut.before(z, budget), complete);
        }
        Ok(!strong.is_empty())
    }

    /// Lists the factorizations of a finite code, and tells whether the search finished.
    fn list_finite(&mut self) -> bool {
        let dfa = self.z.dfa();
        let counts = word_counts(dfa, &topological_order(dfa), |_| 1);
        let is_wide =
            counts.is_none_or(|n| n[START] > effort::words_worth_peeling(dfa.move_count()));
        if is_wide && more::list_by_overlaps(self.z, &mut self.list, self.budget) {
            return true;
        }
        let steps = effort::peeling_unasked(dfa.move_count());
        let is_long_list_wanted = self.search.more || self.search.limit > Search::new().limit;
        if is_long_list_wanted || steps >= self.budget.steps() {
            return self.list.offer_peeled(&self.budget.for_search()).is_finished;
        }
        let is_finished = self.list.offer_peeled(&self.budget.allowing(steps)).is_finished;
        // The user's own limit was not reached, so there is nothing to warn of.
        self.list.interruption.take_if(|limit| limit.resource() == Resource::Steps);
        is_finished
    }

    /// Lists what it can for a code that has a cut, and so is known to be alt-induced.
    fn list_beside_cuts(&mut self) -> Coverage {
        if self.z.is_finite() {
            self.list.offer_cuts(&self.cuts, None);
            if self.list.is_open() && self.list_finite() {
                return Coverage::Complete;
            }
        }
        if !self.list.is_open() {
            return Coverage::Partial;
        }
        self.list_cuts_of_both_sides()
    }

    /// The mirror image may be exponential, and the verdict does not depend on it. So it gets more
    /// than linear time only if the list has room for its cuts, and it may have some.
    fn list_cuts_of_both_sides(&mut self) -> Coverage {
        let (z, budget) = (self.z, self.budget);
        let within = |steps: u64| budget.allowing(steps.min(budget.steps()));
        let (_, linear) = effort::backward_walk(z.dfa().move_count());
        let mut mirror = MirrorCuts::of(z, &within(linear)).ok();
        if mirror.is_none() && self.cuts.len() <= self.search.limit {
            if rules_out_mirror_cuts(z.dfa(), &within(linear)) == Ok(true) {
                self.list.offer_cuts(&self.cuts, None);
                return Coverage::PrefixOrSuffix;
            }
            let steps = effort::mirror_for_listing(z.dfa().move_count());
            mirror = MirrorCuts::of(z, &within(steps)).ok();
        }
        self.list.offer_cuts(&self.cuts, mirror.as_ref());
        if mirror.is_some() { Coverage::PrefixOrSuffix } else { Coverage::Partial }
    }
}
