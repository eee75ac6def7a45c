//! The classes that rest on *cycle pairs*: two states that one non-empty word e leads each back to itself.
//!
//! These tests need no monoid. Cost: the square of the states times the letters, and for local testability that
//! again for each strongly connected component.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::evidence::{Suspect, Term, product, repeated, word};
use super::machine::{Machine, Pair, TASK};
use crate::automaton::graph::components;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::table::{MoveTable, targets};
use crate::base::budget::{Budget, Limit, Stock};

/// The cycle pairs, in both orders. Each state on a cycle is paired with itself too.
pub(super) fn cycle_pairs(machine: &Machine, budget: &Budget) -> Result<Vec<Pair>, Limit> {
    let states = machine.table.states().filter(|&state| machine.is_on_cycle(state)).collect_vec();
    let (count, mut meter) = (states.len().saturating_pow(2), budget.meter(TASK));
    meter.hold(Stock::Moves, count.saturating_mul(2 + machine.labels.len()))?;
    meter.tick(count * machine.labels.len())?;
    let mut places = vec![0; machine.table.len()];
    states.iter().enumerate().for_each(|(place, &state)| places[state] = place);
    let number = |[left, right]: Pair| places[left] * states.len() + places[right];
    let pairs = || states.iter().cartesian_product(&states).map(|(&left, &right)| [left, right]);
    let onward = |pair: Pair| {
        machine
            .moves(pair)
            .map(|(_, next)| next)
            .filter(move |&next| stays(machine, pair, next))
            .map(number)
    };
    let component = components(
        count,
        pairs().flat_map(|pair| onward(pair).map(move |next| (number(pair), next))),
    );
    Ok(pairs()
        .filter(|&pair| onward(pair).any(|next| component[next] == component[number(pair)]))
        .collect())
}

fn stays(machine: &Machine, from: Pair, to: Pair) -> bool {
    machine.are_linked(from[0], to[0]) && machine.are_linked(from[1], to[1])
}

pub(super) struct Local<'a> {
    pub(super) machine: &'a Machine,
    pub(super) pairs: &'a [Pair],
    pub(super) budget: &'a Budget,
}

impl Local<'_> {
    fn distinct(&self) -> impl Iterator<Item = Pair> + Clone {
        self.pairs.iter().copied().filter(|[p, q]| p != q)
    }

    /// The word e of a cycle pair, repeated.
    fn idempotent(&self, pair: Pair) -> Result<Term, Limit> {
        let (machine, mut cycles) = (self.machine, Vec::new());
        for (label, next) in machine.moves(pair).filter(|&(_, next)| stays(machine, pair, next)) {
            let back = machine.search(
                [next],
                |other| stays(machine, pair, other),
                |other| other == pair,
                self.budget,
            )?;
            cycles.extend(back.map(|back| [vec![label], back].concat()));
        }
        Ok(repeated(word(&cycles.into_iter().min_by_key(Word::len).unwrap_or_default())))
    }

    /// Definite: there is no cycle pair of two states. Strictly local: there is none of two live states.
    pub(super) fn forgetful(&self, counts_dead: bool) -> Result<Option<Suspect>, Limit> {
        let is_live = |state: &StateId| Some(*state) != self.machine.dead;
        let Some(pair) = self.distinct().find(|pair| counts_dead || pair.iter().all(is_live))
        else {
            return Ok(None);
        };
        let e = self.idempotent(pair)?;
        let [left, right] =
            pair.map(|state| product([&word(&self.machine.path(START, state)), &e]));
        Ok(Some(Suspect::at(START, left, right)))
    }

    /// For each strongly connected component, those that it leads to.
    fn descendants(&self) -> Result<Vec<FixedBitSet>, Limit> {
        let Machine { table, component, .. } = self.machine;
        let mut meter = self.budget.meter(TASK);
        meter.hold(Stock::Cells, table.len().saturating_pow(2) / 32)?;
        let mut below = vec![FixedBitSet::with_capacity(table.len()); table.len()];
        for state in table.states().sorted_by_key(|&state| component[state]) {
            let (lower, own) = below.split_at_mut(component[state] as usize);
            own[0].insert(lower.len());
            table
                .row(state)
                .iter()
                .filter_map(|step| lower.get(component[step.target] as usize))
                .for_each(|set| own[0].union_with(set));
            meter.tick(table.row(state).len() * table.len() / 128)?;
        }
        Ok(below)
    }

    fn leads(&self, below: &[FixedBitSet], [from, to]: Pair) -> bool {
        below[self.machine.component[from] as usize][self.machine.component[to] as usize]
    }

    /// Generalized definite: in no cycle pair does one state lead to the other.
    pub(super) fn generalized_definite(&self) -> Result<Option<Suspect>, Limit> {
        let below = self.descendants()?;
        let Some([p, q]) = self.distinct().find(|&pair| self.leads(&below, pair)) else {
            return Ok(None);
        };
        let e = self.idempotent([p, q])?;
        Ok(Some(Suspect::at(p, product([&e, &word(&self.machine.path(p, q)), &e]), e)))
    }

    /// Locally testable, by Trahtman's test (2000). In each cycle pair where p leads to q, q does not lead
    /// to p, and after any word either both states still lead to q, or neither does.
    pub(super) fn locally_testable(&self) -> Result<Option<Suspect>, Limit> {
        let (machine, below) = (self.machine, self.descendants()?);
        let ordered = self
            .distinct()
            .filter(|&pair| self.leads(&below, pair))
            .sorted_by_key(|&[_, q]| machine.component[q])
            .collect_vec();
        for seeds in ordered.chunk_by(|one, other| machine.are_linked(one[1], other[1])) {
            if let Some(&[p, q]) = seeds.iter().find(|&&[p, q]| machine.are_linked(p, q)) {
                return self.local_monoid_fault([p, q], machine.path(q, p));
            }
            let leading = |pair: Pair| {
                pair.into_iter().filter(|&state| self.leads(&below, [state, seeds[0][1]]))
            };
            if let Some(s) = machine.search(
                seeds.iter().copied(),
                |pair| leading(pair).count() > 0,
                |pair| leading(pair).count() == 1,
                self.budget,
            )? {
                let after =
                    |pair: Pair| leading(pair.map(|state| machine.run(state, &s))).collect_vec();
                if let Some(&pair) = seeds.iter().find(|&&pair| after(pair).len() == 1) {
                    return self.local_monoid_fault(
                        pair,
                        [&s[..], &machine.path(after(pair)[0], pair[1])].concat(),
                    );
                }
            }
        }
        Ok(None)
    }

    /// Where x leads from p to q: exe or eye is not idempotent, or the two do not commute.
    fn local_monoid_fault(&self, [p, q]: Pair, y: Word) -> Result<Option<Suspect>, Limit> {
        let (e, x, y) = (&self.idempotent([p, q])?, &word(&self.machine.path(p, q)), &word(&y));
        let twice = |x| [product([e, x, e, x, e]), product([e, x, e])];
        for sides in [twice(x), twice(y), [product([e, x, e, y, e]), product([e, y, e, x, e])]] {
            let suspect = Suspect { sides, states: self.machine.table.states().collect() };
            if suspect.parting(self.machine, &mut self.budget.meter(TASK))?.is_some() {
                return Ok(Some(suspect));
            }
        }
        Ok(None)
    }

    /// Dot-depth one. Follow pairs (r, d) for as long as d stays in its component D, and call a pair *good* if its two
    /// states can meet. Knast's identity holds exactly when no cycle pair lies within one component, and
    /// no component has states p and q such that (p, d) is a good cycle pair while a cycle pair (q, d′) can cease to be
    /// good. The words below show that this is needed. It is enough, since each end of the identity
    /// then leads to the other, and the two are a cycle pair.
    pub(super) fn dot_depth_one(&self) -> Result<Option<Suspect>, Limit> {
        let machine = self.machine;
        if let Some([p, q]) = self.distinct().find(|&[p, q]| machine.are_linked(p, q)) {
            let (e, x, y) =
                (&self.idempotent([p, q])?, &word(&machine.path(p, q)), &word(&machine.path(q, p)));
            let round = &repeated(product([e, x, e, y]));
            return Ok(Some(Suspect::at(p, product([round, e, x, e]), product([round, e]))));
        }
        let (size, backward) = (machine.table.len(), machine.table.reversed());
        let number = |[r, d]: Pair| r.index() * size + d.index();
        self.budget.meter(TASK).hold(Stock::Pairs, size.saturating_pow(2))?;
        let good = self.leading_to(&backward, |[r, d]| r == d)?;
        let can_go_bad = self.leading_to(&backward, |pair| !good[number(pair)])?;
        let components = |pair: Pair| pair.map(|state| machine.component[state]);
        let with_good: FxHashSet<_> = self
            .pairs
            .iter()
            .filter(|&&pair| good[number(pair)])
            .map(|&pair| components(pair))
            .collect();
        let fault = self
            .pairs
            .iter()
            .find(|&&pair| can_go_bad[number(pair)] && with_good.contains(&components(pair)));
        let Some(&[q, far]) = fault else { return Ok(None) };
        let partner = self
            .pairs
            .iter()
            .find(|&&pair| good[number(pair)] && components(pair) == components([q, far]));
        let Some(&[p, near]) = partner else { return Ok(None) };

        let is_within = |[_, d]: Pair| machine.are_linked(d, near);
        let s = machine
            .search([[p, near]], is_within, |pair| pair == [far, far], self.budget)?
            .unwrap_or_default();
        let bad = machine
            .search([[q, far]], is_within, |pair| !good[number(pair)], self.budget)?
            .unwrap_or_default();
        let t = [&bad[..], &machine.path(machine.run(far, &bad), near)].concat();
        let (e, f) = (&self.idempotent([p, near])?, &self.idempotent([q, far])?);
        let [x, y, s, t] = [machine.path(p, q), machine.path(q, p), s, t].map(Term::Word);
        let (before, after) =
            (&repeated(product([e, &x, f, &y])), &repeated(product([&t, e, &s, f])));
        Ok(Some(Suspect::at(
            p,
            product([before, e, &x, f, after]),
            product([before, e, &s, f, after]),
        )))
    }

    /// The pairs that lead to a `goal` while their second state stays in its component.
    fn leading_to(
        &self,
        backward: &MoveTable,
        goal: impl Fn(Pair) -> bool,
    ) -> Result<FixedBitSet, Limit> {
        let (machine, size, mut meter) = (self.machine, backward.len(), self.budget.meter(TASK));
        let mut found = FixedBitSet::with_capacity(size * size);
        for (r, d) in backward
            .states()
            .cartesian_product(backward.states().filter(|&d| machine.is_on_cycle(d)).collect_vec())
        {
            let mut waiting = Vec::from_iter(
                (goal([r, d]) && !found.put(r.index() * size + d.index())).then_some([r, d]),
            );
            while let Some([r, d]) = waiting.pop() {
                for step in backward.row(d).iter().filter(|step| machine.are_linked(step.target, d))
                {
                    let sources = targets(backward.row(r), step.label)
                        .filter(|r| !found.put(r.index() * size + step.target.index()));
                    waiting.extend(sources.map(|r| [r, step.target]));
                }
                meter.tick(4 + backward.row(d).len())?;
            }
        }
        Ok(found)
    }
}
