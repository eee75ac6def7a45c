//! Deciding a code that has no cut and is too large to list.
//!
//! Several searches take turns of growing length, so that one's blow-up does not keep another from
//! answering. Each may settle the question, run out of its turn, or end with nothing to say.

use std::ops::ControlFlow;

use super::clauses::FiniteRight;
use super::cut::MirrorCuts;
use super::overlap::balance::Balance;
use super::overlap::divisor::finite_divisor;
use super::overlap::{Overlap, peel_all};
use super::peeling::guess::{Guesser, Peeled, completed};
use super::product::state_sets::find_product;
use super::reason::{Reason, Side};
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
    /// Linear algebra, for a finite factor on this side.
    Divisor(Side),
    /// The clauses, for a finite factor on this side.
    Clauses(Side),
}

struct Turns<'z> {
    z: &'z Language,
    guesser: Guesser<'z>,
    /// The mirror image of Z, and Z, with their balance. They do not depend on the length of a turn.
    facing: [Option<(Language, Balance)>; 2],
    /// The searches for a finite X, in the mirror image, and for a finite Y.
    clauses: [Option<FiniteRight>; 2],
    /// Whether some set of states gave a product, which was ambiguous.
    is_product: bool,
    /// The searches that ran to their end without settling the question.
    exhausted: Vec<Contender>,
}

pub(super) fn decide(z: &Language, budget: &Budget) -> Decision {
    let mut turns = Turns::new(z);
    let mut open = vec![
        Contender::MirrorCuts,
        Contender::StateSets,
        Contender::ShortWords,
        Contender::Overlaps,
    ];
    if z.states() <= effort::STATES_FOR_CLAUSES {
        open.extend([Side::Right, Side::Left].map(Contender::Divisor));
        open.extend([Side::Right, Side::Left].map(Contender::Clauses));
    }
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

impl<'z> Turns<'z> {
    fn new(z: &'z Language) -> Self {
        let (facing, clauses, is_product, exhausted) = Default::default();
        Self { z, guesser: Guesser::new(z), facing, clauses, is_product, exhausted }
    }

    fn take(
        &mut self,
        contender: Contender,
        turn: u64,
        budget: &Budget,
    ) -> Result<Option<Decision>, Limit> {
        let side = match contender {
            Contender::MirrorCuts => {
                let mirror = MirrorCuts::of(self.z, budget)?;
                return Ok((!mirror.cuts.is_empty()).then_some(Decision::MirrorCuts(mirror)));
            }
            Contender::StateSets => return self.state_sets(budget),
            Contender::ShortWords => return self.short_words(turn, budget).map(Some),
            Contender::Overlaps => Side::Right,
            Contender::Divisor(side) | Contender::Clauses(side) => side,
        };
        // The others look for Y at the balanced splits, and for X in the mirror image.
        let (z, balance) = match &mut self.facing[side as usize] {
            Some(known) => known,
            unknown => {
                let z =
                    if side == Side::Right { self.z.clone() } else { self.z.reverse(budget)? };
                let balance = Balance::of(z.dfa(), budget)?;
                unknown.insert((z, balance))
            }
        };
        let decision = match contender {
            _ if balance.balanced.is_empty() => Some(Decision::No(Reason::Unbalanced)),
            Contender::Divisor(_) => divisor(z, balance, budget)?,
            Contender::Clauses(_) => {
                Some(clauses(&mut self.clauses[side as usize], z, balance, budget)?)
            }
            _ => Some(overlaps(z, balance, turn, budget)?),
        };
        Ok(match decision {
            Some(Decision::Yes(y, x, reason)) if side == Side::Left => {
                Some(Decision::Yes(x.reverse(budget)?, y.reverse(budget)?, reason))
            }
            other => other,
        })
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

    fn ruled_out(&self) -> Reason {
        Reason::Unsettled {
            no_suffix_factor: self.exhausted.contains(&Contender::MirrorCuts),
            is_product: self.is_product,
            fitting_length: self.guesser.survived,
            is_balanced: self.facing.iter().any(Option::is_some),
        }
    }
}

fn overlaps(
    z: &Language,
    balance: &Balance,
    turn: u64,
    budget: &Budget,
) -> Result<Decision, Limit> {
    let overlaps = balance.balanced.iter().map(|split| Overlap::new(z, split, budget));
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

fn divisor(z: &Language, balance: &Balance, budget: &Budget) -> Result<Option<Decision>, Limit> {
    for split in &balance.balanced {
        if let Some(y) = finite_divisor(z.dfa(), split, budget)?
            && let Some((x, y)) = completed(z, Side::Right, z.sibling(&y, budget)?, budget)?
        {
            return Ok(Some(Decision::Yes(x, y, Reason::OverlapFactor)));
        }
    }
    Ok(None)
}

fn clauses(
    search: &mut Option<FiniteRight>,
    z: &Language,
    balance: &Balance,
    budget: &Budget,
) -> Result<Decision, Limit> {
    let search = match search {
        Some(search) => search,
        unknown => unknown.insert(FiniteRight::new(z.clone(), balance, budget)?),
    };
    Ok(match search.run(budget)? {
        Some((x, y)) => Decision::Yes(x, y, Reason::SolvedFactor),
        None => Decision::No(Reason::Unsatisfiable),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first search to finish answers, so these are asked directly. The code is cU₁f + cU₂g + eU₃f + eU₄g
    /// with U₁U₄ = U₂U₃ as polynomials in a, so that it is balanced. But a factor would need a negative coefficient.
    #[test]
    fn a_balanced_code_is_refuted_by_its_overlap_and_by_clauses() {
        let z: Language = "c(aaa)?fh*i|ca?g|e(aa|aaaa)?fh*i|e(a|aa)?g".parse().unwrap();
        let verdict = |contender| {
            Turns::new(&z).take(contender, 1 << 24, &Budget::new().allowing(1 << 24)).unwrap()
        };
        assert!(matches!(
            verdict(Contender::Overlaps),
            Some(Decision::No(Reason::OverlapsExhausted))
        ));
        for side in [Side::Left, Side::Right] {
            assert!(matches!(
                verdict(Contender::Clauses(side)),
                Some(Decision::No(Reason::Unsatisfiable))
            ));
        }
    }
}
