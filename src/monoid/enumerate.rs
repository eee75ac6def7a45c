//! Listing the maps that words induce on the states, as a right Cayley graph.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{ClassId, IDENTITY};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{StateId, Symbol, Word};
use crate::automaton::reverse::mirrored;
use crate::automaton::subsets::{Buckets, Interner};
use crate::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

/// The product of each class with each symbol.
#[derive(Clone)]
pub(super) struct Cayley {
    symbols: usize,
    products: Vec<ClassId>,
    /// The place in `products` where each class first stands. It gives the least words.
    origins: Vec<u32>,
}

impl Cayley {
    pub(super) fn of(language: &Language, budget: &Budget) -> Result<Self, Limit> {
        let symbols = language.classes().len();
        let mut cayley = Self { symbols, products: Vec::new(), origins: vec![0] };
        let (dfa, states) = (language.dfa(), language.states());
        let meter = budget.meter("listing the syntactic classes");
        if states <= Direct::MAX_STATES {
            cayley.fill_packed(dfa, states, Direct::new(states), meter)?;
        } else if states <= Packed::MAX_STATES {
            cayley.fill_packed(dfa, states, HashTable::new(), meter)?;
        } else {
            cayley.fill_sparse(dfa, meter)?;
        }
        Ok(cayley)
    }

    pub(super) fn len(&self) -> usize {
        self.origins.len()
    }

    #[inline]
    pub(super) fn step(&self, class: ClassId, symbol: Symbol) -> ClassId {
        self.products[class.index() * self.symbols + symbol.index()]
    }

    pub(super) fn run(&self, class: ClassId, word: &[Symbol]) -> ClassId {
        word.iter().fold(class, |class, &symbol| self.step(class, symbol))
    }

    /// The least word of a class other than the identity, split before its last symbol.
    pub(super) fn origin(&self, class: ClassId) -> (ClassId, Symbol) {
        let place = self.origins[class] as usize;
        (ClassId::new(place / self.symbols), Symbol::new(place % self.symbols))
    }

    pub(super) fn word(&self, mut class: ClassId) -> Word {
        let mut word = Word::new();
        while class != IDENTITY {
            let (parent, symbol) = self.origin(class);
            word.push(symbol);
            class = parent;
        }
        mirrored(word)
    }

    pub(super) fn returns_to_identity(&self) -> bool {
        self.products.contains(&IDENTITY)
    }

    /// Records the next product, and tells whether it is a new class.
    #[inline]
    fn push(&mut self, product: ClassId) -> bool {
        let is_new = product.index() == self.len();
        if is_new {
            self.origins.push(self.products.len() as u32);
        }
        self.products.push(product);
        is_new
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
            (0..self.symbols).map(|s| Packed::action(dfa, Symbol::new(s))).collect();
        let mut maps = vec![Packed::identity(states)];
        index.number(maps[0], IDENTITY);
        let (mut done, mut batch) = (0, Vec::new());
        while done < maps.len() {
            // Lookups miss the cache. Touching a batch of slots first lets the misses overlap.
            let end = maps.len().min(done + 1 + 256 / self.symbols.max(1));
            batch.clear();
            for map in &maps[done..end] {
                batch.extend(actions.iter().map(|action| map.then(action)));
            }
            index.warm(&batch);
            for &map in &batch {
                if self.push(index.number(map, ClassId::new(maps.len()))) {
                    maps.push(map);
                }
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
                    images.push(step.symbol, pair[0]);
                    images.push(step.symbol, step.target.0);
                }
            }
            let (row, mut work) = (self.products.len(), self.symbols);
            images.drain(|symbol, map| {
                self.fill_with_zero(row + symbol.index(), &mut maps);
                self.push(ClassId(maps.intern(map)));
                work += map.len();
                Ok(())
            })?;
            self.fill_with_zero(row + self.symbols, &mut maps);
            done += 1;
            meter.tick(work)?;
            self.check(&meter, maps.cell_count())?;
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

/// A map in one machine word. Each state has four bits: its image plus one, or 0 if it dies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Packed(u64);

impl Packed {
    const MAX_STATES: usize = 15;

    fn identity(states: usize) -> Self {
        Self((0..states as u64).map(|state| (state + 1) << (4 * state)).sum())
    }

    /// What a symbol does to each byte of a map, that is to two images at once.
    fn action(dfa: &Dfa, symbol: Symbol) -> [u8; 256] {
        let image = |digit: usize| match digit.checked_sub(1).filter(|&state| state < dfa.len()) {
            Some(state) => dfa.step(StateId::new(state), symbol).map_or(0, |to| to.0 as u8 + 1),
            None => 0,
        };
        let images: [u8; 16] = std::array::from_fn(image);
        std::array::from_fn(|byte| images[byte >> 4] << 4 | images[byte & 15])
    }

    #[inline]
    fn then(self, action: &[u8; 256]) -> Self {
        Self(u64::from_le_bytes(self.0.to_le_bytes().map(|byte| action[usize::from(byte)])))
    }
}

/// The class of each map seen.
trait Index {
    /// The class of `map`, which becomes `next` if it is new.
    fn number(&mut self, map: Packed, next: ClassId) -> ClassId;

    /// Brings the entries of these maps into the cache.
    fn warm(&self, maps: &[Packed]);
}

/// A slot for every possible map. Pages that no class touches cost nothing.
struct Direct {
    base: usize,
    /// The class plus one, or 0.
    slots: Vec<u32>,
}

impl Direct {
    const MAX_STATES: usize = 8;

    fn new(states: usize) -> Self {
        Self { base: states + 1, slots: vec![0; (states + 1).pow(states as u32)] }
    }

    /// Reads the eight digits in the base, by pairs, then fours, then all.
    #[inline]
    fn slot(&self, map: Packed) -> usize {
        let (digits, base) = (map.0, self.base as u64);
        let pairs = (digits & 0x0F0F_0F0F) + (digits >> 4 & 0x0F0F_0F0F) * base;
        let fours = (pairs & 0x00FF_00FF) + (pairs >> 8 & 0x00FF_00FF) * base.pow(2);
        ((fours & 0xFFFF) + (fours >> 16) * base.pow(4)) as usize
    }
}

impl Index for Direct {
    #[inline]
    fn number(&mut self, map: Packed, next: ClassId) -> ClassId {
        let slot = self.slot(map);
        if self.slots[slot] == 0 {
            self.slots[slot] = next.0 + 1;
        }
        ClassId(self.slots[slot] - 1)
    }

    fn warm(&self, maps: &[Packed]) {
        std::hint::black_box(maps.iter().fold(0, |sum, &map| sum ^ self.slots[self.slot(map)]));
    }
}

/// A map's bytes beside its class: twelve bytes, where a `u64` would be padded to sixteen.
type Entry = ([u8; 8], ClassId);

impl Index for HashTable<Entry> {
    #[inline]
    fn number(&mut self, map: Packed, next: ClassId) -> ClassId {
        let key = map.0.to_le_bytes();
        let entry = self.entry(scatter(key), |entry| entry.0 == key, |entry| scatter(entry.0));
        entry.or_insert((key, next)).get().1
    }

    fn warm(&self, maps: &[Packed]) {
        let keys = maps.iter().map(|map| map.0.to_le_bytes());
        let known = keys.filter(|&key| self.find(scatter(key), |entry| entry.0 == key).is_some());
        std::hint::black_box(known.count());
    }
}

#[inline]
fn scatter(key: [u8; 8]) -> u64 {
    FxBuildHasher.hash_one(key.as_slice())
}
