//! Listing the maps that words induce on the states, as a right Cayley graph.

use super::packed::{Direct, Hashed, Index, Packed};
use super::{ClassId, IDENTITY};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, StateId, Word};
use crate::automaton::reverse::mirrored;
use crate::automaton::subsets::{Buckets, Interner};
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

/// The product of each class with each label.
#[derive(Clone)]
pub(super) struct Cayley {
    labels: usize,
    products: Vec<ClassId>,
    /// The place in `products` where each class first stands. It gives the least words.
    origins: Vec<u32>,
}

impl Cayley {
    pub(super) fn of(language: &Language, budget: &Budget) -> Result<Self, Limit> {
        let labels = language.grouping().len();
        let mut cayley = Self { labels, products: Vec::new(), origins: vec![0] };
        let (dfa, states) = (language.dfa(), language.states());
        let meter = budget.meter("listing the syntactic classes");
        if states <= Direct::MAX_STATES {
            cayley.fill_packed(dfa, states, Direct::new(states), meter)?;
        } else if states <= Packed::MAX_STATES {
            cayley.fill_packed(dfa, states, Hashed::new(), meter)?;
        } else {
            cayley.fill_sparse(dfa, meter)?;
        }
        Ok(cayley)
    }

    pub(super) fn len(&self) -> usize {
        self.origins.len()
    }

    #[inline]
    pub(super) fn step(&self, class: ClassId, label: Label) -> ClassId {
        self.products[class.index() * self.labels + label.index()]
    }

    pub(super) fn run(&self, class: ClassId, word: &[Label]) -> ClassId {
        word.iter().fold(class, |class, &label| self.step(class, label))
    }

    /// The least word of a class other than the identity, split before its last label.
    pub(super) fn origin(&self, class: ClassId) -> (ClassId, Label) {
        let place = self.origins[class] as usize;
        (ClassId::new(place / self.labels), Label::new(place % self.labels))
    }

    pub(super) fn word(&self, mut class: ClassId) -> Word {
        let mut word = Word::new();
        while class != IDENTITY {
            let (parent, label) = self.origin(class);
            word.push(label);
            class = parent;
        }
        mirrored(word)
    }

    pub(super) fn returns_to_identity(&self) -> bool {
        self.products.contains(&IDENTITY)
    }

    /// Records the next product, which may be a new class.
    #[inline]
    fn push(&mut self, product: ClassId) {
        if product.index() == self.len() {
            self.origins.push(self.products.len() as u32);
        }
        self.products.push(product);
    }

    fn check(&self, meter: &Meter<'_>, other_cells: usize) -> Result<(), Limit> {
        meter.hold(Stock::Classes, self.len())?;
        meter.hold(Stock::ClassCells, self.products.len() + other_cells)
    }

    fn fill_packed(
        &mut self,
        dfa: &Dfa,
        states: usize,
        mut index: impl Index,
        mut meter: Meter<'_>,
    ) -> Result<(), Limit> {
        let actions: Vec<_> =
            (0..self.labels).map(|s| Packed::action(dfa, Label::new(s))).collect();
        let mut maps = Vec::new();
        index.number(Packed::identity(states), &mut maps);
        let (mut done, mut batch) = (0, Vec::new());
        while done < maps.len() {
            // Lookups miss the cache. Touching a batch of slots first lets the misses overlap.
            let end = maps.len().min(done + 1 + 256 / self.labels.max(1));
            batch.clear();
            for map in &maps[done..end] {
                batch.extend(actions.iter().map(|action| map.then(action)));
            }
            index.warm(&batch, &maps);
            for &map in &batch {
                self.push(index.number(map, &mut maps));
            }
            done = end;
            meter.tick(batch.len())?;
            self.check(&meter, 0)?;
        }
        Ok(())
    }

    /// A map is the list: source, image, source, image, … of the states it keeps alive. Most
    /// classes of a word list keep only a few.
    fn fill_sparse(&mut self, dfa: &Dfa, mut meter: Meter<'_>) -> Result<(), Limit> {
        let mut maps = Interner::new();
        maps.intern(&dfa.states().flat_map(|state| [state.0; 2]).collect::<Vec<_>>());
        let (mut done, mut images) = (0, Buckets::default());
        while done < maps.len() {
            for pair in maps.get(done).chunks_exact(2) {
                for step in dfa.row(StateId(pair[1])) {
                    images.push(step.label, pair[0]);
                    images.push(step.label, step.target.0);
                }
            }
            let (row, mut work) = (self.products.len(), self.labels);
            images.drain(|label, map| {
                self.fill_with_zero(row + label.index(), &mut maps);
                self.push(ClassId(maps.intern(map)));
                work += map.len();
                Ok(())
            })?;
            self.fill_with_zero(row + self.labels, &mut maps);
            done += 1;
            meter.tick(work)?;
            // Each list also has a bound and a place in the index.
            self.check(&meter, maps.cell_count() + 12 * maps.len())?;
        }
        Ok(())
    }

    /// Gives the products before `end` the class that kills every state.
    fn fill_with_zero(&mut self, end: usize, maps: &mut Interner) {
        if self.products.len() < end {
            let zero = ClassId(maps.intern(&[]));
            self.push(zero);
            self.products.resize(end, zero);
        }
    }
}
