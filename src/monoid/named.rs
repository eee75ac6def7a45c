//! A transitive permutation group, with its order and, if it is a familiar one, its name.

use std::fmt;

use dashu_int::UBig;
use itertools::Itertools;

use super::group::{Group, Permutation, product};
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::number::Count;
use crate::base::random::SplitMix;

/// The random elements that are searched for a long cycle. In a symmetric group about one in ten has one.
const TRIALS: usize = 300;

/// The kind of a group. Where several fit, it is the first. It displays as a word in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum GroupName {
    /// The identity alone.
    Trivial,
    /// The powers of one element.
    Cyclic,
    /// All permutations of its points.
    Symmetric,
    /// All even permutations of its points.
    Alternating,
    /// The symmetries of a polygon. Klein's four-group counts.
    Dihedral,
}

impl fmt::Display for GroupName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A transitive group of permutations of the points 0, 1, 2, …
#[derive(Clone, Debug)]
pub struct PermutationGroup {
    order: Count,
    generators: Vec<Permutation>,
    name: Option<GroupName>,
}

impl PermutationGroup {
    /// The number of its elements.
    pub fn order(&self) -> &Count {
        &self.order
    }

    /// Permutations that generate it, each as the images of the points.
    pub fn generators(&self) -> &[Vec<u32>] {
        &self.generators
    }

    /// Its kind, if it is a familiar one.
    pub fn name(&self) -> Option<GroupName> {
        self.name
    }

    pub(crate) fn generated(
        degree: usize,
        mut given: Vec<Permutation>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Limit> {
        given.retain(|permutation| !permutation.is_sorted());
        meter.tick(degree.saturating_mul(4 + degree / 64))?;
        let factorial: UBig = (1..=degree).map(UBig::from).product();
        if has_long_prime_cycle(degree, &given, meter)? {
            let (order, name) = match given
                .iter()
                .any(|element| (degree - cycle_lengths(element).len()) % 2 == 1)
            {
                true => (factorial, GroupName::Symmetric),
                false => (factorial / 2u8, GroupName::Alternating),
            };
            return Ok(Self { order: Count(order), generators: given, name: Some(name) });
        }
        let (mut chain, mut generators) = (Group::default(), Vec::new());
        for element in given {
            let cells = chain.cells;
            chain.add(element.clone(), meter)?;
            generators.extend((chain.cells > cells).then_some(element));
        }
        let order = chain.order();
        let small = usize::try_from(&order).ok().filter(|&order| order <= 2 * degree);
        let shape = small
            .map(|order| cyclic_or_dihedral(degree, order, &generators, meter))
            .transpose()?
            .flatten();
        let name = match shape {
            _ if generators.is_empty() => Some(GroupName::Trivial),
            Some(GroupName::Cyclic) => shape,
            _ if order == factorial => Some(GroupName::Symmetric),
            _ if &order * 2u8 == factorial => Some(GroupName::Alternating),
            _ => shape,
        };
        Ok(Self { order: Count(order), generators, name })
    }
}

pub(crate) fn cycles(permutation: &[u32]) -> Vec<Vec<u32>> {
    let mut seen = vec![false; permutation.len()];
    let cycle = |first: u32| {
        let points = std::iter::successors(Some(first), |&point| Some(permutation[point as usize]));
        points
            .take_while(|&point| !std::mem::replace(&mut seen[point as usize], true))
            .collect_vec()
    };
    (0..permutation.len() as u32).map(cycle).filter(|cycle| !cycle.is_empty()).collect()
}

fn cycle_lengths(permutation: &[u32]) -> Vec<usize> {
    cycles(permutation).iter().map(Vec::len).collect()
}

/// By Jordan's theorem, a transitive group of degree n with a cycle of prime length p, for n/2 < p < n − 2,
/// holds all even permutations. Such a group is far too large for a chain of stabilizers.
fn has_long_prime_cycle(
    degree: usize,
    generators: &[Permutation],
    meter: &mut Meter<'_>,
) -> Result<bool, Limit> {
    let is_proof =
        |&p: &usize| degree < 2 * p && p + 2 < degree && (2..=p.isqrt()).all(|by| p % by != 0);
    let (mut random, mut pool) = (
        SplitMix(0),
        generators.iter().cycle().take(generators.len().max(8)).cloned().collect_vec(),
    );
    for trial in 0..TRIALS * usize::from(generators.len() > 1) {
        meter.tick(16 * degree)?;
        let place = trial % pool.len();
        pool[place] = product(&pool[place], random.choose(&pool).unwrap_or(&pool[0]));
        pool[place] = product(&pool[place], random.choose(generators).unwrap_or(&pool[0]));
        if cycle_lengths(&pool[place]).iter().any(is_proof) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A transitive group of either kind has at most two elements for each point, so all are listed.
fn cyclic_or_dihedral(
    degree: usize,
    order: usize,
    generators: &[Permutation],
    meter: &mut Meter<'_>,
) -> Result<Option<GroupName>, Limit> {
    meter.hold(Stock::Cells, (2 * order).saturating_mul(degree))?;
    let mut elements = vec![Permutation::from_iter(0..degree as u32)];
    let mut seen: rustc_hash::FxHashSet<_> = elements.iter().cloned().collect();
    let mut orders = Vec::new();
    while let Some(element) = elements.get(orders.len()).cloned() {
        meter.tick(degree * (4 + generators.len()))?;
        let lcm = |order: usize, &length: &usize| {
            (1..=length)
                .map(|times| order * times)
                .find(|multiple| multiple % length == 0)
                .unwrap_or(order)
        };
        orders.push(cycle_lengths(&element).iter().fold(1, lcm));
        elements.extend(
            generators
                .iter()
                .map(|by| product(&element, by))
                .filter(|new| seen.insert(new.clone())),
        );
    }
    // The half that a rotation generates has one element of order 2 if its size is even.
    let (half, involutions) = (order / 2, orders.iter().filter(|&&own| own == 2).count());
    let is_dihedral =
        order == 2 * half && orders.contains(&half) && involutions == half + (1 - half % 2);
    Ok(if orders.contains(&order) {
        Some(GroupName::Cyclic)
    } else {
        is_dihedral.then_some(GroupName::Dihedral)
    })
}
