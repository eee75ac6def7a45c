//! The rivals of each pattern of a list: those that win against it on the words that they match.

use std::cell::OnceCell;

use itertools::Itertools;

use super::overlay::Overlay;
use super::{Automata, RuleId};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::ids::Label;
use crate::base::budget::{Budget, Limit};
use crate::base::jagged::Jagged;

pub(super) const TASK: &str = "looking for hidden patterns";

/// Trying one word on one rival takes about as long as putting this many transitions into an overlay.
const MOVES_PER_TRIAL: usize = 8;

/// A pattern, and the words on which it wins.
pub(super) type Rival<'a> = (RuleId, &'a Acceptor);

pub(super) struct Rivals<'a> {
    /// The words on which each pattern wins against later ones.
    over_later: &'a Automata,
    /// `None` if no pattern wins against an earlier one.
    over_earlier: Option<&'a Automata>,
    /// For each pattern, the earlier ones that share a word with it, if these are known.
    overlapping: Option<Jagged<RuleId>>,
    all: Vec<RuleId>,
    /// Whether building the overlays is cheaper than trying a word of each pattern on each of its rivals.
    are_many: bool,
    /// Those of `over_later` and `over_earlier`, unless they do not fit the budget.
    overlays: OnceCell<Option<[Overlay; 2]>>,
}

impl<'a> Rivals<'a> {
    pub(super) fn new(
        over_later: &'a Automata,
        over_earlier: Option<&'a Automata>,
        overlapping: Option<Jagged<RuleId>>,
    ) -> Self {
        let mut rivals = Self {
            over_later,
            over_earlier,
            overlapping,
            all: (0..over_later.len()).map(RuleId::new).collect(),
            are_many: false,
            overlays: OnceCell::new(),
        };
        let trials = (0..over_later.len()).map(|place| rivals.candidates(place).len());
        let trials = trials.fold(0, usize::saturating_add);
        let automata = over_later.iter().chain(over_earlier.into_iter().flatten()).flatten();
        let moves: usize = automata.map(|rival| rival.move_count()).sum();
        rivals.are_many = trials > moves / MOVES_PER_TRIAL;
        rivals
    }

    /// The patterns that may be rivals of the one at `place`, in order.
    pub(super) fn candidates(&self, place: usize) -> &[RuleId] {
        match &self.overlapping {
            Some(overlapping) => &overlapping[place],
            None if self.over_earlier.is_some() => &self.all,
            None => &self.all[..place],
        }
    }

    fn rival(&self, place: usize, other: RuleId) -> Option<Rival<'a>> {
        if other.index() == place {
            return None;
        }
        let wins = if other.index() < place { self.over_later } else { self.over_earlier? };
        Some((other, wins[other].as_ref().ok()?))
    }

    /// The rivals of the pattern at `place` that have an automaton, in order.
    pub(super) fn of(&self, place: usize) -> impl Iterator<Item = Rival<'a>> {
        self.candidates(place).iter().filter_map(move |&other| self.rival(place, other))
    }

    /// The rivals of the pattern at `place` that match `word`, which is one of its own. They are in order.
    pub(super) fn matching(
        &self,
        place: usize,
        word: &[Label],
        budget: &Budget,
    ) -> Result<Vec<Rival<'a>>, Limit> {
        let mut meter = budget.meter(TASK);
        if self.are_many
            && let Some([earlier, later]) = self.overlays(budget)
        {
            let mut rules = earlier.matching(word, 0..place, &mut meter)?;
            rules.extend(later.matching(word, place + 1..self.all.len(), &mut meter)?);
            return Ok(rules.into_iter().filter_map(|other| self.rival(place, other)).collect());
        }
        meter.tick(8 * (self.candidates(place).len() + word.len()))?;
        Ok(self.of(place).filter(|(_, rival)| rival.accepts(word)).collect())
    }

    /// The overlay of all patterns, if each has only earlier ones as its rivals.
    pub(super) fn overlay(&self, budget: &Budget) -> Option<&Overlay> {
        if self.over_earlier.is_some() {
            return None;
        }
        self.overlays(budget).map(|[earlier, _]| earlier)
    }

    fn overlays(&self, budget: &Budget) -> Option<&[Overlay; 2]> {
        let overlay = |automata: Option<&Automata>| {
            let patterns = automata.into_iter().flatten().map(|it| it.as_ref().ok()).collect_vec();
            // It serves all patterns, so the one that asks first is not charged for it.
            Overlay::new(&patterns, &budget.allowing_extra(budget.steps())).ok()
        };
        let both = || Some([overlay(Some(self.over_later))?, overlay(self.over_earlier)?]);
        self.overlays.get_or_init(both).as_ref()
    }

    /// For each pattern, the limit that left one of its rivals without an automaton, if one did.
    pub(super) fn failures(&self) -> Vec<Option<&'a Limit>> {
        let mut failures = Vec::new();
        let mut nearest = None;
        for rival in self.over_later {
            failures.push(nearest);
            nearest = rival.as_ref().err().or(nearest);
        }
        nearest = None;
        for (failure, rival) in
            failures.iter_mut().zip(self.over_earlier.map_or(&[][..], Vec::as_slice)).rev()
        {
            *failure = failure.or(nearest);
            nearest = nearest.or(rival.as_ref().err());
        }
        failures
    }
}
