//! Beyond the usual list: whether it is all there is, and the other factorizations if asked.
//!
//! A factorization can be *pumped* if pY ⊆ Y for a non-empty word p. Then Y = p*Y′ unambiguously,
//! for Y′ = Y \ pY. So for every k, X·{ε, p, …, pᵏ⁻¹} and (pᵏ)*Y′ are factors too, and there are
//! infinitely many. The mirror image holds if Xp ⊆ X.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::listing::Listing;
use super::outcome::Coverage;
use super::overlap::balance::Balance;
use super::overlap::{Overlap, Progress, peel_all};
use super::peeling::guess::completed;
use super::reason::Side;
use crate::base::budget::{Budget, Limit, effort};
use crate::language::Language;

/// What is known of the factorizations that are not listed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Others {
    /// No more than the [coverage](crate::Factoring::coverage) says.
    #[default]
    Unknown,
    /// There is one at least, with X not prefix and Y not suffix.
    Exist,
    /// There are infinitely many, since one factorization has Xp ⊆ X, or pY ⊆ Y, for a non-empty word p.
    #[non_exhaustive]
    InfinitelyMany {
        /// The place of that factorization in the list.
        place: usize,
        /// The word p.
        word: String,
        /// The factor that takes in p.
        side: Side,
    },
}

fn overlaps<'z>(z: &'z Language, budget: &Budget) -> Result<Vec<Overlap<'z>>, Limit> {
    Balance::of(z.dfa(), budget)?
        .balanced
        .iter()
        .map(|split| Overlap::new(z, split, budget))
        .collect()
}

/// Without adding to the list, tells whether it is complete. That takes overlaps that can
/// be searched to the end.
pub(super) fn survey(
    z: &Language,
    list: &Listing<'_>,
    budget: &Budget,
) -> (Option<Coverage>, Others) {
    let turn = effort::completeness(z.dfa().move_count()).min(budget.steps());
    let quick = budget.allowing(turn);
    let Some(overlaps) =
        overlaps(z, &quick).ok().filter(|all| all.iter().all(Overlap::is_exhaustible))
    else {
        return (None, Others::Unknown);
    };
    let mut stop_at_new =
        |x, _| if list.has(&x) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    match peel_all(overlaps, turn, &quick, &mut stop_at_new) {
        Ok(Progress::Exhausted) => (Some(Coverage::Complete), Others::Unknown),
        Ok(Progress::Stopped) => (None, Others::Exist),
        _ => (None, Others::Unknown),
    }
}

/// Lists the factorizations of a finite code from its overlaps, which are finite too. False if that
/// takes too long.
pub(super) fn list_by_overlaps(z: &Language, list: &mut Listing<'_>, budget: &Budget) -> bool {
    let turn = effort::more_factorizations(z.dfa().move_count()).min(budget.steps());
    let quick = budget.allowing(turn);
    overlaps(z, &quick).and_then(|overlaps| peel(list, overlaps, turn, &quick)).is_ok()
}

/// Offers the list what the overlaps give, until it is full.
fn peel(
    list: &mut Listing<'_>,
    overlaps: Vec<Overlap<'_>>,
    turn: u64,
    budget: &Budget,
) -> Result<Progress, Limit> {
    peel_all(overlaps, turn, budget, &mut |x, y| {
        list.offer_pair(x, y);
        if list.is_open() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })
}

/// Adds the factorizations that the overlaps give, and those that pumping does.
pub(super) fn extend(
    z: &Language,
    list: &mut Listing<'_>,
    budget: &Budget,
) -> (Option<Coverage>, Others) {
    let search = budget.for_search();
    let (exhaustible, endless): (Vec<_>, Vec<_>) = match overlaps(z, &search) {
        Ok(overlaps) => overlaps.into_iter().partition(Overlap::is_exhaustible),
        Err(limit) => {
            list.interruption.get_or_insert(limit);
            return (None, Others::Unknown);
        }
    };
    match peel(list, exhaustible, budget.steps(), &search) {
        Ok(Progress::Exhausted) if endless.is_empty() => {
            return (Some(Coverage::Complete), Others::Unknown);
        }
        Err(limit) => _ = list.interruption.get_or_insert(limit),
        Ok(_) => {}
    }
    // The other overlaps are never exhausted, so their search is meant to end at a limit.
    let turn = effort::more_factorizations(z.dfa().move_count()).min(budget.steps());
    let mut others = pump(z, list, &budget.allowing(turn)).unwrap_or_default();
    if others == Others::Unknown && list.is_open() {
        let _ = peel(list, endless, turn, &budget.allowing(turn));
        others = pump(z, list, &budget.allowing(turn)).unwrap_or_default();
    }
    (Some(Coverage::Partial), others)
}

/// Finds a listed factorization that can be pumped, and lists what that gives.
fn pump(z: &Language, list: &mut Listing<'_>, budget: &Budget) -> Result<Others, Limit> {
    for (place, side) in (0..list.items.len()).cartesian_product([Side::Right, Side::Left]) {
        let (x, y) = (list.items[place].x().clone(), list.items[place].y().clone());
        let Some(word) = pumping_word(if side == Side::Left { &x } else { &y }, side, budget)?
        else {
            continue;
        };
        let mut offer = |count: usize| {
            let powers = (0..count)
                .map(|power| z.script().join(std::iter::repeat_n(&word, power)))
                .collect_vec();
            let powers = z.with_words(powers.iter().map(String::as_str).collect(), budget)?;
            let pair = match side {
                Side::Right => completed(z, Side::Left, x.concat(&powers, budget)?, budget)?,
                Side::Left => completed(z, Side::Right, powers.concat(&y, budget)?, budget)?,
            };
            pair.into_iter().for_each(|(x, y)| list.offer_pair(x, y));
            Ok::<_, Limit>(list.is_open())
        };
        (2..=effort::MOST_PUMPED).all(|count| offer(count).unwrap_or(false));
        return Ok(Others::InfinitelyMany { place, word, side });
    }
    Ok(Others::Unknown)
}

/// A word p with pY ⊆ Y, or with Xp ⊆ X. It takes the least word of the factor to another.
fn pumping_word(factor: &Language, side: Side, budget: &Budget) -> Result<Option<String>, Limit> {
    let only = |word: &str| factor.with_words(vec![word], budget);
    let least = only(&factor.words().next().unwrap_or_default())?;
    let candidates = match side {
        _ if factor.is_finite() => return Ok(None),
        Side::Left => least.left_quotient(factor, budget)?,
        Side::Right => factor.right_quotient(&least, budget)?,
    };
    for word in candidates.words().skip(1).take(effort::PUMPING_WORDS) {
        let pumped = match side {
            Side::Left => factor.concat(&only(&word)?, budget)?,
            Side::Right => only(&word)?.concat(factor, budget)?,
        };
        if pumped.minus(factor, budget)?.is_empty() {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
