//! Deciding a code that has no cut and is too large to list.
//!
//! Three searches take turns with growing effort, so that one's blow-up does not keep another from
//! answering: the cuts of the mirror image, the sets of states, and peeling with guesses.

use super::cuts::MirrorCuts;
use super::guess::{Guesser, Peeled};
use super::outcome::Stage;
use super::state_sets::find_product;
use crate::automaton::ids::START;
use crate::budget::{Budget, Limit, Resource, effort};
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

/// What has become of one search.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Open,
    /// It ran to its end without settling the question.
    Exhausted,
    TooLarge,
}

struct Turns<'z> {
    z: &'z Language,
    guesser: Guesser<'z>,
    /// Whether some set of states gave a product, which was ambiguous.
    is_product: bool,
}

const STAGES: [Stage; 3] = [Stage::Cuts, Stage::StateSets, Stage::Peeling];

pub(super) fn decide(z: &Language, budget: &Budget) -> Decision {
    let mut turns = Turns { z, guesser: Guesser::new(z), is_product: false };
    let mut statuses = [Status::Open; 3];
    let mut turn = effort::first_factor_turn(z.dfa().move_count());
    let mut left = budget.steps();
    loop {
        let open = statuses.iter().filter(|&&status| status == Status::Open).count() as u64;
        // The last round shares out all that is left.
        let is_last = turn.saturating_mul(effort::TURN_GROWTH * open) >= left;
        let share = if is_last { left / open } else { turn };
        let mut failure = None;
        for (stage, status) in STAGES.into_iter().zip(&mut statuses) {
            if *status != Status::Open {
                continue;
            }
            left -= share;
            match turns.take(stage, share, &budget.allowing(share)) {
                Ok(Some(decision)) => return decision,
                Ok(None) => *status = Status::Exhausted,
                Err(limit) if limit.ends_all_work() => {
                    return Decision::Undecided(limit, turns.ruled_out(statuses));
                }
                Err(limit) if limit.resource() == Resource::Steps => failure = Some(limit),
                Err(limit) => {
                    *status = Status::TooLarge;
                    failure.get_or_insert(limit);
                }
            }
        }
        // Peeling is never exhausted, so it ends every round that it takes part in with a failure.
        if is_last || !statuses.contains(&Status::Open) {
            let limit = failure
                .unwrap_or_else(|| budget.meter("peeling the words").spent(Resource::States));
            return Decision::Undecided(limit, turns.ruled_out(statuses));
        }
        turn *= effort::TURN_GROWTH;
    }
}

impl Turns<'_> {
    fn take(
        &mut self,
        stage: Stage,
        turn: u64,
        budget: &Budget,
    ) -> Result<Option<Decision>, Limit> {
        match stage {
            Stage::Cuts => {
                let mirror = MirrorCuts::of(self.z, budget)?;
                Ok((!mirror.cuts.is_empty()).then_some(Decision::MirrorCuts(mirror)))
            }
            Stage::StateSets => self.state_sets(budget),
            _ => Ok(Some(match self.guesser.run(turn, budget)? {
                Peeled::Found(x, y) => {
                    let reason = "A factor guessed from the short words of Z divides it exactly.";
                    Decision::Yes(stage, x, y, reason)
                }
                Peeled::Died(length) => Decision::No(
                    stage,
                    format!(
                        "Peeling shows that no unambiguous product gives even the words of Z with \
                         up to {length} letters."
                    ),
                ),
            })),
        }
    }

    fn state_sets(&mut self, budget: &Budget) -> Result<Option<Decision>, Limit> {
        let shortest = self.z.dfa().least_word(START).map_or(0, |word| word.len());
        let found = find_product(self.z, 1..shortest, budget, |x, y| {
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

    fn ruled_out(&self, [mirror, sets, _]: [Status; 3]) -> String {
        let mut text = String::from("No factorization has X prefix");
        text += if mirror == Status::Exhausted { " or Y suffix." } else { "." };
        if sets == Status::Exhausted {
            text += " Z is a product, but the sets of states gave only ambiguous ones.";
        } else if self.is_product {
            text += " Z is a product, but those found are ambiguous.";
        }
        if self.guesser.survived > 0 {
            let length = self.guesser.survived;
            text += &format!(" The words of up to {length} letters do not rule one out.");
        }
        text
    }
}
