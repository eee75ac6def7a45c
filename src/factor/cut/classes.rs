//! Strong factorizations from the syntactic monoid alone.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::automaton::ids::START;
use crate::base::budget::{Budget, Limit, Stock};
use crate::code::affix::{prefix_violation, suffix_violation};
use crate::language::Language;
use crate::monoid::{ClassId, IDENTITY, Monoid};

/// The strong factorizations of a code, those with the shortest X first.
///
/// In a strong factorization Y = x⁻¹Z for any x in X, and X = ZY⁻¹. So each class c of a prefix
/// proposes the sets of classes Y = c⁻¹Z and X = ZY⁻¹, and the pair is tested against the
/// definition. Cost: n² passes over the monoid, for the n residuals.
pub(in crate::factor) fn strong_pairs(
    z: &Language,
    budget: &Budget,
) -> Result<Vec<(Language, Language)>, Limit> {
    let monoid = Monoid::new(z, budget)?;
    let mut meter = budget.meter("testing unions of classes");
    meter.hold(Stock::ClassCells, z.states().saturating_mul(monoid.size()) / 32)?;
    let images = monoid.start_images();
    let in_z = |class: ClassId| images[class].is_some_and(|state| z.dfa().is_final(state));

    // Classes that act alike on the start have one residual, so the least speaks for them all.
    let (mut residuals, mut order) = (vec![FixedBitSet::new(); z.dfa().len()], Vec::new());
    let mut seen = FxHashSet::default();
    for class in monoid.ids() {
        if let Some(state) = images[class].filter(|&state| seen.insert(state)) {
            meter.tick(monoid.size())?;
            let products = monoid.fold(class, |product, label| monoid.step(product, label));
            residuals[state] =
                monoid.ids().filter(|&y| in_z(products[y])).map(|y| y.index()).collect();
            order.push(state);
        }
    }

    let mut pairs = Vec::new();
    for y_classes in order.into_iter().map(|state| &residuals[state]) {
        meter.tick(residuals.len().saturating_mul(1 + monoid.size() / 64))?;
        let meets: Vec<_> = residuals.iter().map(|other| !other.is_disjoint(y_classes)).collect();
        if meets[START] || y_classes.contains(IDENTITY.index()) {
            continue;
        }
        meter.tick(16 * monoid.size())?;
        let x = monoid.union(|class| images[class].is_some_and(|state| meets[state]), budget)?;
        if x.is_empty() || prefix_violation(&x).is_some() {
            continue;
        }
        let y = monoid.union(|class| y_classes.contains(class.index()), budget)?;
        if suffix_violation(&y, budget)?.is_none() && x.concat(&y, budget)? == *z {
            pairs.push((x, y));
        }
    }
    Ok(pairs)
}
