//! Deciding a code that has no cut and is too large to list.
//!
//! Four searches take turns of growing length, so that one's blow-up does not keep another from
//! answering. Each may settle the question, run out of its turn, or end with nothing to say.

use std::ops::ControlFlow;

use super::cut::MirrorCuts;
use super::outcome::Stage;
use super::overlap::balance::Balance;
use super::overlap::{Overlap, peel_all};
use super::peeling::guess::{Guesser, Peeled};
use super::product::state_sets::find_product;
use crate::base::budget::{Budget, Limit, Resource, effort};
use crate::code::pair::two_splits;
use crate::language::Language;

pub(super) enum Decision {
    MirrorCuts(MirrorCuts),
    /// A verified factorization, and the reason in a sentence.
    Yes(Stage, Language, Language, &'static str),
    No(Stage, String),
    /// What was ruled out.
    Undecided(Limit, String),
}

pub(super) const UNBALANCED: &str = "Every split of the least word fails the balance test, so no \
                                     product for Z is unambiguous.";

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
            Some((x, y)) => {
                let reason = "Every word of Z splits in exactly one way at a set of its states.";
                Some(Decision::Yes(Stage::StateSets, x, y, reason))
            }
            None if self.is_product => None,
            None => {
                let reason = "No set of states splits every word, so Z is not a product of two \
                              sets of non-empty words at all.";
                Some(Decision::No(Stage::StateSets, reason.into()))
            }
        })
    }

    fn short_words(&mut self, turn: u64, budget: &Budget) -> Result<Decision, Limit> {
        Ok(match self.guesser.run(turn, budget)? {
            Peeled::Found(x, y) => {
                let reason = "A factor guessed from the short words of Z divides it exactly.";
                Decision::Yes(Stage::Peeling, x, y, reason)
            }
            Peeled::Died(length) => Decision::No(
                Stage::Peeling,
                format!(
                    "Peeling shows that no unambiguous product gives even the words of Z with up \
                     to {length} letters."
                ),
            ),
        })
    }

    fn overlaps(&mut self, turn: u64, budget: &Budget) -> Result<Decision, Limit> {
        let balance = match &mut self.balance {
            Some(balance) => balance,
            unknown => unknown.insert(Balance::of(self.z.dfa(), budget)?),
        };
        if balance.balanced.is_empty() {
            return Ok(Decision::No(Stage::Balance, UNBALANCED.into()));
        }
        let overlaps = balance.balanced.iter().map(|split| Overlap::new(self.z, split, budget));
        let mut found = None;
        peel_all(overlaps.collect::<Result<_, _>>()?, turn, budget, &mut |x, y| {
            found = Some((x, y));
            ControlFlow::Break(())
        })?;
        Ok(match found {
            Some((x, y)) => {
                let reason =
                    "Peeling the overlap of X and Y gives a factor that divides Z exactly.";
                Decision::Yes(Stage::Overlap, x, y, reason)
            }
            None => {
                let reason = "At each split of the least word that passes the balance test, the \
                              overlap has finitely many factorizations, and none gives one of Z.";
                Decision::No(Stage::Overlap, reason.into())
            }
        })
    }

    fn ruled_out(&self) -> String {
        let mut text = String::from("No factorization has X prefix");
        text += if self.exhausted.contains(&Contender::MirrorCuts) { " or Y suffix." } else { "." };
        if self.exhausted.contains(&Contender::StateSets) {
            text += " Z is a product, but the sets of states gave only ambiguous ones.";
        } else if self.is_product {
            text += " Z is a product, but those found are ambiguous.";
        }
        if self.guesser.survived > 0 {
            text += &format!(
                " The words of up to {} letters do not rule one out.",
                self.guesser.survived
            );
        }
        if self.balance.is_some() {
            text += " The balance test does not rule one out.";
        }
        text
    }
}
