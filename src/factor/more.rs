//! Beyond the usual list: whether it is all there is, and the other factorizations if asked.
//!
//! A factorization can be *pumped* if pY ⊆ Y for a non-empty word p. Then Y = p*Y′ unambiguously,
//! for Y′ = Y \ pY. So for every k, X·{ε, p, …, pᵏ⁻¹} and (pᵏ)*Y′ are factors too, and there are
//! infinitely many. The mirror image holds if Xp ⊆ X.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::Shortcut;
use super::clauses::bounded;
use super::listing::Listing;
use super::outcome::Coverage;
use super::overlap::balance::Balance;
use super::overlap::{Overlap, Progress, Visitor, peel_all};
use super::peeling::guess::completed;
use super::reason::Side;
use crate::automaton::ids::START;
use crate::base::budget::turns::is_on;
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
    /// Any other one splits the least word of Z in one of these ways, as the least words of X and of Y.
    OnlyAt(Vec<[String; 2]>),
}

fn overlaps<'z>(z: &'z Language, budget: &Budget) -> Result<Vec<Overlap<'z>>, Limit> {
    Balance::of(z.dfa(), budget)?
        .balanced
        .iter()
        .map(|split| Overlap::new(z, split, budget))
        .collect()
}

/// Tries to visit every factorization at one split. [`Progress::Open`] means that some may be left.
fn exhaust(
    z: &Language,
    overlap: &mut Overlap<'_>,
    budget: &Budget,
    visit: &mut Visitor<'_>,
) -> Result<Progress, Limit> {
    match overlap.is_exhaustible() {
        true => overlap.advance(budget.steps(), budget, visit),
        false if is_on(Shortcut::ListingByClauses) => bounded::exhaust(z, overlap, budget, visit),
        false => Ok(Progress::Open),
    }
}

/// Without adding to the list, tells whether it is complete or endless, if that is quickly done.
pub(super) fn survey(
    z: &Language,
    list: &Listing<'_>,
    budget: &Budget,
) -> (Option<Coverage>, Others) {
    let quick = budget.allowing(effort::completeness(z.dfa().move_count()).min(budget.steps()));
    // This comes first, since clauses would spend all their steps on a list that has no end.
    if let Ok(Some(endless)) = pumpable(list, effort::PUMPING_WORDS_UNASKED, &quick) {
        return (None, endless);
    }
    let Ok(mut overlaps) = overlaps(z, &quick) else { return (None, Others::Unknown) };
    overlaps.sort_by_key(|overlap| !overlap.is_exhaustible());
    let mut stop_at_new =
        |x, _| if list.has(&x) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    for overlap in &mut overlaps {
        match exhaust(z, overlap, &quick, &mut stop_at_new) {
            Ok(Progress::Exhausted) => {}
            Ok(Progress::Stopped) => return (None, Others::Exist),
            _ => return (None, Others::Unknown),
        }
    }
    (Some(Coverage::Complete), Others::Unknown)
}

/// Lists the factorizations of a finite code from its overlaps, which are finite too. False if that
/// takes too long.
pub(super) fn list_by_overlaps(z: &Language, list: &mut Listing<'_>, budget: &Budget) -> bool {
    let turn = effort::more_factorizations(z.dfa().move_count()).min(budget.steps());
    let quick = budget.allowing(turn);
    is_on(Shortcut::ListingByOverlaps)
        && overlaps(z, &quick).and_then(|overlaps| peel(list, overlaps, turn, &quick)).is_ok()
}

/// Offers the list what the overlaps give, until it is full.
fn peel(
    list: &mut Listing<'_>,
    overlaps: Vec<Overlap<'_>>,
    turn: u64,
    budget: &Budget,
) -> Result<Progress, Limit> {
    peel_all(overlaps, turn, budget, &mut |x, y| offer(list, x, y))
}

fn offer(list: &mut Listing<'_>, x: Language, y: Language) -> ControlFlow<()> {
    list.offer_pair(x, y);
    if list.is_open() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// Adds the factorizations that the overlaps give, and those that pumping does.
pub(super) fn extend(
    z: &Language,
    list: &mut Listing<'_>,
    budget: &Budget,
) -> (Option<Coverage>, Others) {
    let search = budget.for_search();
    let (exhaustible, mut endless): (Vec<_>, Vec<_>) = match overlaps(z, &search) {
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
    // The search of the other overlaps may have no end, so it is meant to stop at a limit.
    let turn = effort::more_factorizations(z.dfa().move_count()).min(budget.steps());
    let pumped = |list: &mut Listing<'_>| pump(z, list, &budget.allowing(turn)).unwrap_or_default();
    let others = pumped(list);
    if others != Others::Unknown || !list.is_open() {
        return (Some(Coverage::Partial), others);
    }
    let share = turn / endless.len().max(1) as u64;
    endless.retain_mut(|overlap| {
        let progress = exhaust(z, overlap, &budget.allowing(share), &mut |x, y| offer(list, x, y));
        progress != Ok(Progress::Exhausted)
    });
    if endless.is_empty() {
        return (Some(Coverage::Complete), Others::Unknown);
    }
    let least = z.dfa().least_word(START).unwrap_or_default();
    let splits = endless
        .iter()
        .map(|overlap| [z.spell(&least[..overlap.at]), z.spell(&least[overlap.at..])])
        .collect();
    let _ = peel(list, endless, turn, &budget.allowing(turn));
    let others = match pumped(list) {
        Others::Unknown if list.is_open() => Others::OnlyAt(splits),
        others => others,
    };
    (Some(Coverage::Partial), others)
}

/// Finds a listed factorization that can be pumped, and lists what that gives.
fn pump(z: &Language, list: &mut Listing<'_>, budget: &Budget) -> Result<Others, Limit> {
    let others = pumpable(list, effort::PUMPING_WORDS, budget)?.unwrap_or_default();
    let Others::InfinitelyMany { place, ref word, side } = others else { return Ok(others) };
    let (x, y) = (list.items[place].x().clone(), list.items[place].y().clone());
    let mut offer = |count: usize| {
        let powers =
            (0..count).map(|power| z.script().join(std::iter::repeat_n(word, power))).collect_vec();
        let powers = z.with_words(powers.iter().map(String::as_str).collect(), budget)?;
        let pair = match side {
            Side::Right => completed(z, Side::Left, x.concat(&powers, budget)?, budget)?,
            Side::Left => completed(z, Side::Right, powers.concat(&y, budget)?, budget)?,
        };
        pair.into_iter().for_each(|(x, y)| list.offer_pair(x, y));
        Ok::<_, Limit>(list.is_open())
    };
    (2..=effort::MOST_PUMPED).all(|count| offer(count).unwrap_or(false));
    Ok(others)
}

/// The first listed factorization that can be pumped by one of the first `tries` candidate words.
fn pumpable(list: &Listing<'_>, tries: usize, budget: &Budget) -> Result<Option<Others>, Limit> {
    for (place, pair) in list.items.iter().enumerate() {
        for (side, factor) in [(Side::Right, pair.y()), (Side::Left, pair.x())] {
            if let Some(word) = pumping_word(factor, side, tries, budget)? {
                return Ok(Some(Others::InfinitelyMany { place, word, side }));
            }
        }
    }
    Ok(None)
}

/// A word p with pY ⊆ Y, or with Xp ⊆ X. It takes the least word of the factor to another.
fn pumping_word(
    factor: &Language,
    side: Side,
    tries: usize,
    budget: &Budget,
) -> Result<Option<String>, Limit> {
    if factor.is_finite() {
        return Ok(None);
    }
    let only = |word: &str| factor.with_words(vec![word], budget);
    let least = only(&factor.words().next().unwrap_or_default())?;
    let candidates = match side {
        Side::Left => least.left_quotient(factor, budget)?,
        Side::Right => factor.right_quotient(&least, budget)?,
    };
    for word in candidates.words().skip(1).take(tries) {
        let pumped = match side {
            Side::Left => factor.concat(&only(&word)?, budget)?,
            Side::Right => only(&word)?.concat(factor, budget)?,
        };
        if pumped.is_subset(factor, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
