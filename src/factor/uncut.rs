//! Deciding a code that has no cut and is too large to list.
//!
//! Four searches take turns of growing length, so that one's blow-up does not keep another from
//! answering. Each may settle the question, run out of its turn, or end with nothing to say.

use std::ops::ControlFlow;

use super::cut::MirrorCuts;
use super::overlap::balance::Balance;
use super::overlap::{Overlap, peel_all};
use super::peeling::guess::{Guesser, Peeled};
use super::product::state_sets::find_product;
use super::reason::Reason;
use crate::base::budget::{Budget, Limit, Resource, effort};
use crate::code::pair::two_splits;
use crate::language::Language;

pub(super) enum Decision {
    MirrorCuts(MirrorCuts),
    /// A verified factorization.
    Yes(Language, Language, Reason),
    No(Reason),
    Undecided(Limit, Reason),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Contender {
    MirrorCuts,
    StateSets,
    ShortWords,
    Overlaps,
}

struct Turns<'z> {
    z: &'z Language,
    guesser: Guesser<'z>,
    /// Kept once it is known, since it does not depend on the length of a turn.
    balance: Option<Balance>,
    /// Whether some set of states gave a product, which was ambiguous.
    is_product: bool,
    /// The searches that ran to their end without settling the question.
    exhausted: Vec<Contender>,
}

pub(super) fn decide(z: &Language, budget: &Budget) -> Decision {
    let mut turns = Turns {
        z,
        guesser: Guesser::new(z),
        balance: None,
        is_product: false,
        exhausted: Vec::new(),
    };
    let mut open = vec![
        Contender::MirrorCuts,
        Contender::StateSets,
        Contender::ShortWords,
        Contender::Overlaps,
    ];
    let (mut turn, mut left) = (effort::first_factor_turn(z.dfa().move_count()), budget.steps());
    let mut failure = budget.meter("peeling the words").spent(Resource::Steps);
    while !open.is_empty() && left > 0 {
        // The last round shares out all that is left.
        let count = open.len() as u64;
        let is_last = turn.saturating_mul(effort::TURN_GROWTH * count) >= left;
        let share = if is_last { left / count } else { turn };
        left = if is_last { 0 } else { left - share * count };
        for contender in std::mem::take(&mut open) {
            match turns.take(contender, share, &budget.allowing(share)) {
                Ok(Some(decision)) => return decision,
                Ok(None) => turns.exhausted.push(contender),
                Err(limit) if limit.ends_all_work() => {
                    return Decision::Undecided(limit, turns.ruled_out());
                }
                // A longer turn does not help a search that has run out of room.
                Err(limit) if limit.resource() != Resource::Steps => {
                    failure = if open.is_empty() { limit } else { failure };
                }
                Err(limit) => {
                    open.push(contender);
                    failure = limit;
                }
            }
        }
        turn = turn.saturating_mul(effort::TURN_GROWTH);
    }
    Decision::Undecided(failure, turns.ruled_out())
}

impl Turns<'_> {
    fn take(
        &mut self,
        contender: Contender,
        turn: u64,
        budget: &Budget,
    ) -> Result<Option<Decision>, Limit> {
        match contender {
            Contender::MirrorCuts => {
                let mirror = MirrorCuts::of(self.z, budget)?;
                Ok((!mirror.cuts.is_empty()).then_some(Decision::MirrorCuts(mirror)))
            }
            Contender::StateSets => self.state_sets(budget),
            Contender::ShortWords => self.short_words(turn, budget).map(Some),
            Contender::Overlaps => self.overlaps(turn, budget).map(Some),
        }
    }

    fn state_sets(&mut self, budget: &Budget) -> Result<Option<Decision>, Limit> {
        let found =
            find_product(self.z, 1..self.z.shortest_length().unwrap_or(0), budget, |x, y| {
                self.is_product = true;
                Ok(two_splits(x, y, budget)?.is_none())
            })?;
        Ok(match found {
            Some((x, y)) => Some(Decision::Yes(x, y, Reason::StateSet)),
            None => (!self.is_product).then_some(Decision::No(Reason::NoProduct)),
        })
    }

    fn short_words(&mut self, turn: u64, budget: &Budget) -> Result<Decision, Limit> {
        Ok(match self.guesser.run(turn, budget)? {
            Peeled::Found(x, y) => Decision::Yes(x, y, Reason::GuessedFactor),
            Peeled::Died(length) => Decision::No(Reason::ShortWords(length)),
        })
    }

    fn overlaps(&mut self, turn: u64, budget: &Budget) -> Result<Decision, Limit> {
        let balance = match &mut self.balance {
            Some(balance) => balance,
            unknown => unknown.insert(Balance::of(self.z.dfa(), budget)?),
        };
        if balance.balanced.is_empty() {
            return Ok(Decision::No(Reason::Unbalanced));
        }
        let overlaps = balance.balanced.iter().map(|split| Overlap::new(self.z, split, budget));
        let mut found = None;
        peel_all(overlaps.collect::<Result<_, _>>()?, turn, budget, &mut |x, y| {
            found = Some((x, y));
            ControlFlow::Break(())
        })?;
        Ok(match found {
            Some((x, y)) => Decision::Yes(x, y, Reason::OverlapFactor),
            None => Decision::No(Reason::OverlapsExhausted),
        })
    }

    fn ruled_out(&self) -> Reason {
        Reason::Unsettled {
            no_suffix_factor: self.exhausted.contains(&Contender::MirrorCuts),
            is_product: self.is_product,
            fitting_length: self.guesser.survived,
            is_balanced: self.balance.is_some(),
        }
    }
}
