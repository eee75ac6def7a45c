//! Exact sums over the words of a trim DFA: how many there are, and their measure.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::acceptor::Acceptor;
use super::dfa::Dfa;
use super::graph::{FAR, components, distances, non_empty_path};
use super::ids::{Label, START, StateId};
use crate::base::budget::{Budget, Limit, Meter, Resource, Stock};
use crate::base::number::Fraction;

const COUNTING: &str = "counting words";

/// For each state of an acyclic DFA, the number of words it accepts, if all fit 64 bits. `order`
/// is topological.
pub(crate) fn word_counts(
    dfa: &Dfa,
    order: &[StateId],
    weight: impl Fn(Label) -> u64,
) -> Option<Vec<u64>> {
    let mut counts = vec![0u64; dfa.len()];
    for &state in order.iter().rev() {
        counts[state] =
            dfa.row(state).iter().try_fold(dfa.is_final(state).into(), |sum, step| {
                counts[step.target].checked_mul(weight(step.label))?.checked_add(sum)
            })?;
    }
    Some(counts)
}

/// The number of words of each length below `lengths`, up to the longest word.
///
/// Cost: the moves of the states at each depth, summed over the depths.
pub(crate) fn counts_by_length(
    dfa: &Dfa,
    weights: &[UBig],
    lengths: usize,
    budget: &Budget,
) -> Result<Vec<UBig>, Limit> {
    let mut meter = budget.meter(COUNTING);
    let (mut counts, mut cells) = (Vec::new(), 0);
    let widest = weights.iter().map(limbs).max().unwrap_or(1);
    let mut layer = vec![(START, UBig::ONE)];
    // Where each state stands in the next layer. An entry is stale unless the layer agrees.
    let mut places = vec![0u32; dfa.len()];
    while counts.len() < lengths && !layer.is_empty() {
        let (mut next, mut accepted) = (Vec::<(StateId, UBig)>::new(), UBig::ZERO);
        for (state, ways) in layer {
            meter.tick((1 + dfa.row(state).len()).saturating_mul(4 + widest * limbs(&ways)))?;
            for step in dfa.row(state) {
                let onward = &ways * &weights[step.label];
                match next.get_mut(places[step.target] as usize) {
                    Some((target, sum)) if *target == step.target => *sum += onward,
                    _ => {
                        places[step.target] = next.len() as u32;
                        next.push((step.target, onward));
                    }
                }
            }
            meter.hold(
                Stock::Cells,
                next.len().saturating_mul(2 * (limbs(&ways) + widest - 1)).saturating_add(cells),
            )?;
            if dfa.is_final(state) {
                accepted += ways;
            }
        }
        cells += 2 * limbs(&accepted);
        counts.push(accepted);
        layer = next;
    }
    Ok(counts)
}

/// Fails at once if [`counts_by_length`] is sure to run out of steps on so many `lengths`.
pub(crate) fn foresee_counting(dfa: &Dfa, lengths: usize, budget: &Budget) -> Result<(), Limit> {
    // A meter looks at its budget only now and then, so work may end a little beyond it.
    const OVERRUN: u64 = 1 << 16;
    // What a visit or a move costs while the numbers are small.
    const LEAST_STEPS: u64 = 5;
    let affordable = budget.steps_left().saturating_add(OVERRUN) / LEAST_STEPS;
    let at_most = (lengths as u64).saturating_mul((dfa.len() + dfa.move_count()) as u64);
    if at_most > affordable && least_visits(dfa, lengths).is_some_and(|least| least > affordable) {
        return Err(budget.meter(COUNTING).spent(Resource::Steps));
    }
    Ok(())
}

/// A lower bound on the states and moves that [`counts_by_length`] visits. `None` if there is no cycle.
///
/// Take a hub on a cycle of length c, in the largest strongly connected component. A state that a word
/// of length n reaches by way of the hub is also reached at the lengths n + c, n + 2c, and so on.
/// Cost: linear.
fn least_visits(dfa: &Dfa, lengths: usize) -> Option<u64> {
    let component = components(dfa.len(), dfa.arcs());
    let mut sizes = vec![0u32; dfa.len()];
    component.iter().for_each(|&number| sizes[number as usize] += 1);
    let on_cycles =
        dfa.edges().filter(|&(source, step)| component[source] == component[step.target]);
    let (hub, _) =
        on_cycles.min_by_key(|&(source, _)| Reverse(sizes[component[source] as usize]))?;
    let cycle = non_empty_path(dfa, hub, |state| state == hub)?.len();
    let after_hub = lengths.saturating_sub(dfa.word_to(hub).len());
    let from_hub = distances(dfa, [hub]);
    let visits = dfa.states().filter(|&state| from_hub[state] != FAR).map(|state| {
        let times = after_hub.saturating_sub(from_hub[state] as usize).div_ceil(cycle);
        (times as u64).saturating_mul(1 + dfa.row(state).len() as u64)
    });
    Some(visits.fold(0, u64::saturating_add))
}

/// Σ `counts[n] / baseⁿ`. Summing by halves keeps a word of a million letters quick.
pub(crate) fn sum_by_length(
    counts: &[UBig],
    base: &UBig,
    budget: &Budget,
) -> Result<Fraction, Limit> {
    fn horner(counts: &[UBig], base: &UBig) -> UBig {
        if counts.len() <= 1 {
            return counts.first().cloned().unwrap_or_default();
        }
        let (short, long) = counts.split_at(counts.len() / 2);
        let high = horner(short, base);
        if high.is_zero() {
            horner(long, base)
        } else {
            high * base.pow(long.len()) + horner(long, base)
        }
    }
    let exponent = counts.len().saturating_sub(1);
    // The size of any alphabet is small enough to be split into primes.
    if let Some(small) = usize::try_from(base).ok().filter(|&small| small <= 1 << 21) {
        return Ok(Fraction::over_power(horner(counts, base), small, exponent));
    }
    let length = exponent.saturating_mul(base.bit_len()) / 64;
    budget.meter("summing over the words").tick(length.saturating_mul(length))?;
    Ok(Fraction::new(horner(counts, base), base.pow(exponent)))
}

/// The sum over the accepting paths from state 0, where a move weighs its label's weight over `base`.
/// It must converge from every state.
///
/// The sums from all states solve a linear system. Its unknowns are eliminated in integers, the
/// cheapest first, so that a sparse system stays sparse and long chains merge by halves.
/// Cost: at worst cubic in the states, in operations on numbers of linear size.
pub(crate) fn sum_by_elimination(
    automaton: &Acceptor,
    weights: &[UBig],
    base: &UBig,
    budget: &Budget,
) -> Result<Fraction, Limit> {
    let mut system = System::new(automaton, weights, base, budget.meter("summing over the words"))?;
    let entry = |system: &System<'_>, state| Reverse((system.cost(state), state));
    let mut queue: BinaryHeap<_> =
        automaton.states().skip(1).map(|state| entry(&system, state)).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        if system.cost(state) > cost {
            queue.push(entry(&system, state));
        } else {
            system.eliminate(state)?;
        }
    }
    let Equation { scale, constant, .. } = system.solved(START);
    Ok(Fraction::new(constant, scale))
}

/// scale · x = constant + Σ terms\[s\] · xₛ
#[derive(Default)]
struct Equation {
    scale: UBig,
    constant: UBig,
    terms: BTreeMap<StateId, UBig>,
}

impl Equation {
    fn numbers(&mut self) -> impl Iterator<Item = &mut UBig> {
        self.terms.values_mut().chain([&mut self.constant, &mut self.scale])
    }

    /// About the length of its longest number.
    fn bits(&self) -> usize {
        let term = self.terms.values().take(2).map(UBig::bit_len).max().unwrap_or(0);
        term.max(self.scale.bit_len()).max(self.constant.bit_len())
    }

    fn cells(&self) -> usize {
        (2 + self.terms.len()) * (18 + self.bits() / 32)
    }

    fn reduce(&mut self) {
        let mut common = self.scale.clone();
        for number in self.numbers() {
            if !common.is_one() && !(&*number % &common).is_zero() {
                common = common.gcd(&*number);
            }
        }
        if !common.is_one() {
            self.numbers().for_each(|number| *number /= &common);
        }
    }
}

struct System<'b> {
    equations: Vec<Equation>,
    /// The equations in which each unknown stands.
    users: Vec<BTreeSet<StateId>>,
    cells: usize,
    meter: Meter<'b>,
}

impl<'b> System<'b> {
    fn new(
        automaton: &Acceptor,
        weights: &[UBig],
        base: &UBig,
        meter: Meter<'b>,
    ) -> Result<Self, Limit> {
        meter.hold(
            Stock::Cells,
            (4 * automaton.len() + automaton.move_count()).saturating_mul(14 + 2 * limbs(base)),
        )?;
        let mut users = vec![BTreeSet::new(); automaton.len()];
        let equation = |state| {
            let constant = if automaton.is_final(state) { base.clone() } else { UBig::ZERO };
            let mut terms = BTreeMap::<_, UBig>::new();
            for step in automaton.row(state) {
                *terms.entry(step.target).or_default() += &weights[step.label];
                users[step.target].insert(state);
            }
            Equation { scale: base.clone(), constant, terms }
        };
        let equations: Vec<_> = automaton.states().map(equation).collect();
        let cells = equations.iter().map(Equation::cells).sum();
        Ok(Self { equations, users, cells, meter })
    }

    /// The terms that eliminating the unknown would create, then the size of the numbers that it
    /// would multiply. The size makes a long chain merge by halves, and not link by link.
    fn cost(&self, state: StateId) -> (usize, usize) {
        let (own, users) = (&self.equations[state], &self.users[state]);
        let user = users.first().map_or(0, |&user| self.equations[user].bits());
        (users.len() * own.terms.len().max(1), own.bits() + user)
    }

    /// Takes out the equation of an unknown, with its own term moved to the left.
    fn solved(&mut self, state: StateId) -> Equation {
        let mut equation = std::mem::take(&mut self.equations[state]);
        self.cells -= equation.cells();
        if let Some(own) = equation.terms.remove(&state) {
            equation.scale -= own;
        }
        for &other in equation.terms.keys().chain([&state]) {
            self.users[other].remove(&state);
        }
        equation
    }

    fn eliminate(&mut self, state: StateId) -> Result<(), Limit> {
        let pivot = self.solved(state);
        for user in std::mem::take(&mut self.users[state]) {
            let equation = &mut self.equations[user];
            self.cells -= equation.cells();
            let factor = equation.terms.remove(&state).unwrap_or_default();
            // Each number is multiplied. Reducing the equation then takes a gcd, which is quadratic.
            let length = 1 + (pivot.bits() + equation.bits()) / 64;
            let scale = limbs(&pivot.scale) + limbs(&equation.scale);
            let size = length.saturating_mul(2 + length.min(64) / 8 + scale / 16);
            self.meter
                .tick((2 + equation.terms.len() + pivot.terms.len()).saturating_mul(24 + size))?;
            if !pivot.scale.is_one() {
                equation.numbers().for_each(|number| *number *= &pivot.scale);
            }
            equation.constant += &factor * &pivot.constant;
            for (&other, coefficient) in &pivot.terms {
                *equation.terms.entry(other).or_default() += &factor * coefficient;
                self.users[other].insert(user);
            }
            equation.reduce();
            self.cells += equation.cells();
            self.meter.hold(Stock::Cells, self.cells)?;
        }
        Ok(())
    }
}

/// The 64-bit words of a number.
pub(crate) fn limbs(number: &UBig) -> usize {
    1 + number.bit_len() / 64
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::automaton::table::Move;

    #[test]
    fn the_foreseen_visits_are_at_most_those_that_counting_makes() {
        let mut bounded = 0;
        for seed in 0..500 {
            let mut rng = Rng::with_seed(seed);
            let states = rng.u32(1..20);
            let mut rows = vec![Vec::new(); states as usize];
            for row in &mut rows {
                for label in (0..rng.u32(..4)).map(Label) {
                    row.push(Move { label, target: StateId(rng.u32(..states)) });
                }
            }
            let dfa = Dfa::reachable(START, rows.len(), |state| rows[state].clone(), |_| true);
            let lengths = rng.usize(..40);
            let (mut layer, mut visits) = (BTreeSet::from([START]), 0);
            for _ in 0..lengths {
                let steps = Vec::from_iter(layer.iter().flat_map(|&state| dfa.row(state)));
                visits += (layer.len() + steps.len()) as u64;
                layer = steps.iter().map(|step| step.target).collect();
            }
            let least = least_visits(&dfa, lengths).unwrap_or(0);
            assert!(least <= visits, "{seed}");
            bounded += usize::from(least > 0);
        }
        assert!(bounded > 100);
    }
}
