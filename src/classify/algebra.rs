//! The classes that are tested in the syntactic monoid.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::evidence::{Suspect, Term, product, repeated, word};
use super::machine::{Machine, TASK};
use crate::automaton::graph::{components, non_empty_path, path};
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::table::MoveTable;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;
use crate::monoid::{ClassId, Monoid};

/// An element of the monoid is a state of its Cayley graph.
pub(super) type Element = StateId;
pub(super) const ONE: Element = START;

pub(super) struct Algebra {
    /// Each element, times each letter.
    right: MoveTable,
    words: Vec<Word>,
    is_idempotent: Vec<bool>,
}

/// The suspect x^ω x = x^ω, at a state that x takes round a cycle.
pub(super) fn periodic(machine: &Machine, x: &[Label]) -> Option<Suspect> {
    let images = machine.table.states().map(|state| machine.run(state, x)).collect_vec();
    let component = components(images.len(), images.iter().map(|image| image.index()).enumerate());
    let state = machine
        .table
        .states()
        .find(|&state| images[state] != state && component[images[state]] == component[state])?;
    Some(Suspect::at(state, repeated(word(x)), product([&repeated(word(x)), &word(x)])))
}

impl Algebra {
    pub(super) fn of(language: &Language, budget: &Budget) -> Result<Self, Limit> {
        let (monoid, mut meter) = (Monoid::new(language, budget)?, budget.meter(TASK));
        let letters: usize = monoid.fold(0, |length, _| length + 1).into_iter().sum();
        meter.hold(
            Stock::Cells,
            letters
                .saturating_add(monoid.size().saturating_mul(12 + 2 * language.grouping().len())),
        )?;
        meter.tick(4 * letters)?;
        let mut right = MoveTable::new();
        for id in monoid.ids() {
            language
                .grouping()
                .labels()
                .for_each(|label| right.push(label, StateId(monoid.step(id, label).0)));
            right.end_row();
        }
        let words = monoid.ids().map(|id: ClassId| monoid.class(id).labels()).collect();
        let mut algebra = Self { right, words, is_idempotent: Vec::new() };
        algebra.is_idempotent = algebra.elements().map(|x| algebra.times(x, x) == x).collect();
        Ok(algebra)
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = Element> + Clone + use<> {
        self.right.states()
    }

    pub(super) fn word(&self, x: Element) -> &[Label] {
        &self.words[x]
    }

    /// A non-empty word that acts as the empty word does.
    pub(super) fn neutral_word(&self) -> Option<Word> {
        non_empty_path(&self.right, ONE, |x| x == ONE)
    }

    pub(super) fn times(&self, x: Element, y: Element) -> Element {
        self.words[y].iter().fold(x, |x, &label| self.right.row(x)[label].target)
    }

    pub(super) fn multiply(
        &self,
        x: Element,
        y: Element,
        meter: &mut Meter<'_>,
    ) -> Result<Element, Limit> {
        meter.tick(2 + self.words[y].len()).map(|()| self.times(x, y))
    }

    pub(super) fn idempotent_power(
        &self,
        x: Element,
        meter: &mut Meter<'_>,
    ) -> Result<Element, Limit> {
        let mut power = x;
        while !self.is_idempotent[power] {
            power = self.multiply(power, x, meter)?;
        }
        Ok(power)
    }

    /// Star-free: x^ω x = x^ω (Schützenberger, 1965).
    pub(super) fn star_free(
        &self,
        machine: &Machine,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Suspect>, Limit> {
        for x in self.elements() {
            let power = self.idempotent_power(x, meter)?;
            if self.times(power, x) != power {
                return Ok(periodic(machine, self.word(x)));
            }
        }
        Ok(None)
    }

    /// FO²: each element that shares its R-class with an idempotent is one (Thérien and Wilke, 1998).
    pub(super) fn fo2(&self, machine: &Machine) -> Option<Suspect> {
        let r_class = components(self.right.len(), self.right.arcs());
        let mut idempotents = vec![None; r_class.len()];
        self.elements()
            .filter(|&e| self.is_idempotent[e])
            .for_each(|e| _ = idempotents[r_class[e] as usize].get_or_insert(e));
        let (x, e) = self
            .elements()
            .filter(|&x| !self.is_idempotent[x])
            .find_map(|x| Some((x, idempotents[r_class[x] as usize]?)))?;
        let power =
            repeated(word(&[self.word(x), &path(&self.right, x, |other| other == e)?].concat()));
        Some(Suspect::anywhere(machine, product([&power, &word(self.word(x)), &power]), power))
    }

    /// The identity exfyezf = ezfyexf (Beauquier and Pin, 1991), in an aperiodic semigroup, which holds 1 only if `has_one`.
    ///
    /// It is enough to take one idempotent from each of the highest J-classes. Once each eSe is known to be
    /// commutative, it is also enough to take generators of eSf and fSe under multiplication by eSe and fSf.
    pub(super) fn threshold_testable(
        &self,
        machine: &Machine,
        has_one: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Suspect>, Limit> {
        let idempotents = if has_one { vec![ONE] } else { self.highest_idempotents(meter)? };
        let suspect = |[e, f]: [Element; 2], [x, y, z]: [Element; 3]| {
            let neutral = self.neutral_word().unwrap_or_default();
            let [e, f] =
                &[e, f].map(|e| repeated(word(if e == ONE { &neutral } else { self.word(e) })));
            let [x, y, z]: &[Term; 3] = &[x, y, z].map(|x| word(self.word(x)));
            Some(Suspect::anywhere(
                machine,
                product([e, x, f, y, e, z, f]),
                product([e, z, f, y, e, x, f]),
            ))
        };
        let mut locals = Vec::new();
        for &e in &idempotents {
            let generators = self.local_generators(e, meter)?;
            for [&x, &z] in generators.iter().array_combinations() {
                if self.multiply(x, z, meter)? != self.multiply(z, x, meter)? {
                    return Ok(suspect([e, e], [x, ONE, z]));
                }
            }
            locals.push((e, generators));
        }
        for [one, other] in locals.iter().array_combinations() {
            let (there, back) = (
                self.generators_between(one, other, meter)?,
                self.generators_between(other, one, meter)?,
            );
            for (ends, outer, inner) in
                [([one.0, other.0], &there, &back), ([other.0, one.0], &back, &there)]
            {
                for ([&x, &z], &y) in outer.iter().array_combinations().cartesian_product(inner) {
                    let (xy, zy) = (self.multiply(x, y, meter)?, self.multiply(z, y, meter)?);
                    if self.multiply(xy, z, meter)? != self.multiply(zy, x, meter)? {
                        return Ok(suspect(ends, [x, y, z]));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Idempotents other than 1, such that every other one lies in the ideal of one of them.
    fn highest_idempotents(&self, meter: &mut Meter<'_>) -> Result<Vec<Element>, Limit> {
        let (mut highest, mut is_below) =
            (Vec::new(), FixedBitSet::with_capacity(self.words.len()));
        for e in self.elements().skip(1).filter(|&e| self.is_idempotent[e]) {
            let mut waiting = Vec::from_iter((!is_below.put(e.index())).then_some(e));
            highest.extend(&waiting);
            while let Some(x) = waiting.pop() {
                for (letter, step) in self.right.row(ONE).iter().zip(self.right.row(x)) {
                    waiting.extend(
                        [step.target, self.multiply(letter.target, x, meter)?]
                            .into_iter()
                            .filter(|y| !is_below.put(y.index())),
                    );
                }
            }
        }
        Ok(highest)
    }

    /// The set eMf, with the products of shorter words first.
    fn between(
        &self,
        e: Element,
        f: Element,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Element>, Limit> {
        let (mut ideal, mut seen, mut products) =
            (vec![e], FixedBitSet::with_capacity(self.words.len()), Vec::new());
        meter.tick(self.words.len() / 64)?;
        while let Some(&x) = ideal.get(products.len()) {
            ideal.extend(
                self.right.row(x).iter().map(|step| step.target).filter(|y| !seen.put(y.index())),
            );
            products.push(self.multiply(x, f, meter)?);
        }
        Ok(products)
    }

    fn local_generators(&self, e: Element, meter: &mut Meter<'_>) -> Result<Vec<Element>, Limit> {
        let (mut generators, mut reached, mut seen) =
            (Vec::new(), vec![e], FixedBitSet::with_capacity(self.words.len()));
        seen.insert(e.index());
        for x in self.between(e, e, meter)? {
            if seen[x.index()] {
                continue;
            }
            generators.push(x);
            // Only the new generator is applied, which reaches everything if the generators commute.
            let mut next = 0;
            while let Some(&known) = reached.get(next) {
                reached
                    .extend(Some(self.multiply(known, x, meter)?).filter(|y| !seen.put(y.index())));
                next += 1;
            }
        }
        Ok(generators)
    }

    fn generators_between(
        &self,
        (e, on_left): &(Element, Vec<Element>),
        (f, on_right): &(Element, Vec<Element>),
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Element>, Limit> {
        let (mut generators, mut seen) = (Vec::new(), FixedBitSet::with_capacity(self.words.len()));
        for x in self.between(*e, *f, meter)? {
            let mut waiting = Vec::from_iter((!seen.put(x.index())).then_some(x));
            generators.extend(&waiting);
            while let Some(y) = waiting.pop() {
                for [one, other] in
                    on_left.iter().map(|&by| [by, y]).chain(on_right.iter().map(|&by| [y, by]))
                {
                    waiting.extend(
                        Some(self.multiply(one, other, meter)?).filter(|z| !seen.put(z.index())),
                    );
                }
            }
        }
        Ok(generators)
    }
}
