//! Deciding a code that has no cut and is too large to list.
//!
//! Several searches take turns of growing length, so that one's blow-up does not keep another from
//! answering. Each may settle the question, run out of its turn, or end with nothing to say.
//!
//! Before each of the longer rounds, the same searches try Z with its [tails](super::tails) folded
//! into letters. That takes no steps from the searches on Z itself.

use std::ops::ControlFlow;

use super::clauses::FiniteRight;
use super::cut::MirrorCuts;
use super::outcome::Stage;
use super::overlap::balance::Balance;
use super::overlap::divisor::finite_divisor;
use super::overlap::{Overlap, peel_all};
use super::peeling::guess::{Guesser, Peeled, completed};
use super::product::state_sets::{EmptyWord, find_product};
use super::reason::{Cause, Side};
use super::tails::Foldings;
use crate::base::budget::turns::{Turns, Until};
use crate::base::budget::{Budget, Limit, Resource, effort};
use crate::code::pair::two_splits;
use crate::language::Language;

pub(super) enum Decision {
    MirrorCuts(MirrorCuts),
    /// A verified factorization.
    Yes(Language, Language, Cause),
    No(Cause),
    Undecided(Limit, Cause),
}

/// The searches that take turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contender {
    /// A cut of the mirror image, which gives a Y that is a suffix code.
    MirrorCuts,
    /// A set of states at which every word splits exactly once.
    StateSets,
    /// Peeling the short words of Z, and guessing a factor from them.
    ShortWords,
    /// The balance test, and then peeling the overlap at each balanced split.
    Overlaps,
    /// Linear algebra, for a finite factor on this side.
    Divisor(Side),
    /// The clauses, for a finite factor on this side.
    Clauses(Side),
}

/// What the searches keep from one turn to the next.
struct Searches<'z> {
    z: &'z Language,
    guesser: Guesser<'z>,
    /// By the side of the factor sought: the mirror image of Z for X, and Z for Y, each with its
    /// balance test.
    oriented: [Option<(Language, Balance)>; 2],
    /// The searches for a finite X, in the mirror image, and for a finite Y.
    clauses: [Option<FiniteRight>; 2],
    /// Whether some set of states gave a product, which was ambiguous.
    is_product: bool,
}

fn contenders(z: &Language) -> Vec<Contender> {
    let mut contenders = vec![
        Contender::MirrorCuts,
        Contender::StateSets,
        Contender::ShortWords,
        Contender::Overlaps,
    ];
    if z.states() <= effort::STATES_FOR_CLAUSES {
        contenders.extend([Side::Right, Side::Left].map(Contender::Divisor));
        contenders.extend([Side::Right, Side::Left].map(Contender::Clauses));
    }
    contenders
}

pub(super) fn decide(z: &Language, budget: &Budget) -> Decision {
    let mut searches = Searches::new(z);
    let mut foldings = Foldings::new(z, right_factor);
    let mut turns = Turns::new(contenders(z));
    let first_turn = effort::first_factor_turn(z.dfa().move_count());
    let mut next_folding_turn = effort::first_folding_turn(first_turn);
    let outcome = turns.run(first_turn, Until::Spent(budget.steps()), |contender, steps| {
        // The turns of one round are equal, so this holds at most once in a round.
        if steps >= next_folding_turn && steps <= budget.steps_left() {
            next_folding_turn = steps.saturating_add(1);
            if let Some((x, y, cause)) = foldings.try_each(steps, budget)? {
                return Ok(Some(Decision::Yes(x, y, cause)));
            }
        }
        searches.take_turn(contender, steps, &budget.allowing(steps))
    });
    let ruled_out = searches.ruled_out(&turns);
    let out_of_steps = || budget.meter("peeling the words").spent(Resource::Steps);
    match outcome {
        Ok(Some(decision)) => decision,
        Ok(None) => Decision::Undecided(turns.into_limit().unwrap_or_else(out_of_steps), ruled_out),
        Err(limit) => Decision::Undecided(limit, ruled_out),
    }
}

/// The right factor of a factorization of a `folded` language, and the stage that found it.
fn right_factor(
    folded: &Language,
    steps: u64,
    budget: &Budget,
) -> Result<Option<(Language, Stage)>, Limit> {
    let mut searches = Searches::new(folded);
    // The search for cuts gives no pair of factors, and the others find the same ones.
    let others = contenders(folded).into_iter().filter(|&other| other != Contender::MirrorCuts);
    let mut turns = Turns::new(others);
    let first_turn = effort::first_factor_turn(folded.dfa().move_count());
    let outcome = turns.run(first_turn, Until::Spent(steps), |contender, steps| {
        searches.take_turn(contender, steps, &budget.allowing(steps))
    })?;
    match outcome {
        Some(Decision::Yes(_, y, cause)) => Ok(cause.verdict().map(|(_, stage)| (y, stage))),
        Some(_) => Ok(None),
        None => turns.into_limit().map_or(Ok(None), Err),
    }
}

impl<'z> Searches<'z> {
    fn new(z: &'z Language) -> Self {
        Self {
            z,
            guesser: Guesser::new(z),
            oriented: [None, None],
            clauses: [None, None],
            is_product: false,
        }
    }

    /// Runs one search for `turn` steps. `None` if it has ended without settling the question.
    fn take_turn(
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
        let (z, balance) = match &mut self.oriented[side as usize] {
            Some(known) => known,
            unknown => {
                let z =
                    if side == Side::Right { self.z.clone() } else { self.z.reverse(budget)? };
                let balance = Balance::of(z.dfa(), budget)?;
                unknown.insert((z, balance))
            }
        };
        let decision = match contender {
            _ if balance.balanced.is_empty() => Some(Decision::No(Cause::Unbalanced)),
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
        let found = find_product(self.z, EmptyWord::Forbidden, budget, |x, y| {
            self.is_product = true;
            Ok(two_splits(x, y, budget)?.is_none())
        })?;
        Ok(match found {
            Some((x, y)) => Some(Decision::Yes(x, y, Cause::StateSet)),
            None => (!self.is_product).then_some(Decision::No(Cause::NoProduct)),
        })
    }

    fn short_words(&mut self, turn: u64, budget: &Budget) -> Result<Decision, Limit> {
        Ok(match self.guesser.run(turn, budget)? {
            Peeled::Found(x, y) => Decision::Yes(x, y, Cause::GuessedFactor),
            Peeled::Died(length) => Decision::No(Cause::ShortWords(length)),
        })
    }

    /// What the searches have established, although none has settled the question.
    fn ruled_out(&self, turns: &Turns<Contender>) -> Cause {
        Cause::Unsettled {
            no_suffix_factor: turns.is_exhausted(Contender::MirrorCuts),
            is_product: self.is_product,
            fitting_length: self.guesser.survived,
            is_balanced: self.oriented.iter().any(Option::is_some),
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
        Some((x, y)) => Decision::Yes(x, y, Cause::OverlapFactor),
        None => Decision::No(Cause::OverlapsExhausted),
    })
}

fn divisor(z: &Language, balance: &Balance, budget: &Budget) -> Result<Option<Decision>, Limit> {
    for split in &balance.balanced {
        if let Some(y) = finite_divisor(z.dfa(), split, budget)?
            && let Some((x, y)) = completed(z, Side::Right, z.sibling(&y, budget)?, budget)?
        {
            return Ok(Some(Decision::Yes(x, y, Cause::OverlapFactor)));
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
        Some((x, y)) => Decision::Yes(x, y, Cause::SolvedFactor),
        None => Decision::No(Cause::Unsatisfiable),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::budget::forcing::answered_by;

    fn decided_by(contender: Contender, z: &Language) -> Decision {
        answered_by(contender, || decide(z, &Budget::new()))
    }

    #[test]
    fn the_mirror_image_has_a_cut_if_y_is_a_suffix_code() {
        let decision = decided_by(Contender::MirrorCuts, &"(c|bc*)a".parse().unwrap());
        assert!(matches!(decision, Decision::MirrorCuts(mirror) if mirror.cuts.len() == 1));
    }

    #[test]
    fn each_search_finds_a_factorization_alone() {
        let finite = "(c|ca|ee)(f|gf|hh)";
        for (contender, code, expected) in [
            (Contender::StateSets, "(c|bc*)(a+|bb)", Cause::StateSet),
            (Contender::ShortWords, "(c(aa)*|e)(f|af|g|aaag)", Cause::GuessedFactor),
            (Contender::Overlaps, finite, Cause::OverlapFactor),
            (Contender::Divisor(Side::Left), finite, Cause::OverlapFactor),
            (Contender::Divisor(Side::Right), finite, Cause::OverlapFactor),
            (Contender::Clauses(Side::Left), finite, Cause::SolvedFactor),
            (Contender::Clauses(Side::Right), finite, Cause::SolvedFactor),
        ] {
            let z: Language = code.parse().unwrap();
            let Decision::Yes(x, y, reason) = decided_by(contender, &z) else {
                panic!("{contender:?} found no factorization");
            };
            assert_eq!(reason, expected, "{contender:?}");
            assert_eq!(x.concat(&y, &Budget::new()).unwrap(), z, "{contender:?}");
            assert!(two_splits(&x, &y, &Budget::new()).unwrap().is_none(), "{contender:?}");
        }
    }

    fn by_folding(z: &Language) -> Option<(Language, Language, Cause)> {
        Foldings::new(z, right_factor).try_each(1 << 22, &Budget::new()).unwrap()
    }

    #[test]
    fn folding_alone_finds_a_factorization_on_either_side() {
        let budget = Budget::new();
        let z: Language = "(c(aa)*|e)(a?(f|km*f)|g|aaag)".parse().unwrap();
        for z in [z.reverse(&budget).unwrap(), z] {
            let (x, y, cause) = by_folding(&z).unwrap();
            assert!(matches!(cause, Cause::FoldedTails { .. }));
            assert_eq!(x.concat(&y, &budget).unwrap(), z);
            assert!(two_splits(&x, &y, &budget).unwrap().is_none());
        }
    }

    #[test]
    fn folding_finds_nothing_in_a_code_that_is_no_product() {
        assert!(by_folding(&"abm*f|cdn*g".parse().unwrap()).is_none());
    }

    #[test]
    fn each_search_that_can_refute_does_so_alone() {
        let refutation = |contender, code: &str| match decided_by(contender, &code.parse().unwrap())
        {
            Decision::No(reason) => reason,
            _ => panic!("{contender:?} did not refute {code}"),
        };
        assert_eq!(refutation(Contender::StateSets, "a+b|c+d"), Cause::NoProduct);
        assert_eq!(refutation(Contender::Overlaps, "a+b|c+d"), Cause::Unbalanced);
        let by_short_words = refutation(Contender::ShortWords, "(c|ab|a)(b+|cbc)");
        assert!(matches!(by_short_words, Cause::ShortWords(_)));

        // This is cU₁f + cU₂g + eU₃f + eU₄g with U₁U₄ = U₂U₃ as polynomials in a, so it is balanced.
        // But a factor would need a negative coefficient.
        let balanced = "c(aaa)?fh*i|ca?g|e(aa|aaaa)?fh*i|e(a|aa)?g";
        assert_eq!(refutation(Contender::Overlaps, balanced), Cause::OverlapsExhausted);
        for side in [Side::Left, Side::Right] {
            assert_eq!(refutation(Contender::Clauses(side), balanced), Cause::Unsatisfiable);
        }
    }
}
