//! Green's relations, idempotents and aperiodicity.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::{Class, ClassId, IDENTITY, Monoid};
use crate::automaton::graph::components;
use crate::automaton::ids::Label;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::verdict::Verdict;

/// One of Green's relations on a monoid M. Words act on the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// sM = tM
    R,
    /// Ms = Mt
    L,
    /// Both R and L.
    H,
    /// MsM = MtM. In a finite monoid this is also the relation D.
    J,
}

/// The structure of a [`Monoid`] under Green's relations.
#[derive(Clone, Debug)]
pub struct Green {
    r: Vec<u32>,
    l: Vec<u32>,
    h: Vec<u32>,
    j: Vec<u32>,
    idempotent: Vec<bool>,
    periodic: Option<Periodic>,
}

/// A word w whose powers never settle in one class, which shows that a language is not star-free.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Periodic {
    word: String,
    period: usize,
}

impl Periodic {
    /// The word w.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The least p with w and wᵖ⁺¹ in one class. It is at least 2.
    pub fn period(&self) -> usize {
        self.period
    }
}

impl Monoid {
    /// Green's relations.
    ///
    /// R and L are the strongly connected components of the right and left Cayley graphs. In a
    /// finite monoid J is their join. Cost: linear in those graphs and in the least words.
    pub fn green(&self, budget: &Budget) -> Result<Green, Limit> {
        let mut meter = budget.meter("computing Green's relations");
        meter.hold(
            Stock::Moves,
            self.size().saturating_mul(self.language.grouping().len().max(4)),
        )?;
        let r = self.components(|label| self.ids().map(|id| self.step(id, label)).collect());
        meter.tick(self.size())?;
        let l = self.components(|first| {
            self.fold(self.step(IDENTITY, first), |class, label| self.step(class, label))
        });

        let mut joined = UnionFind::new(2 * self.size());
        for id in self.ids() {
            joined.union(r[id] as usize, self.size() + l[id] as usize);
        }
        let j = renumbered(self.ids().map(|id| joined.find_mut(r[id] as usize)));
        let h = renumbered(r.iter().zip(&l));
        let mut idempotent = Vec::with_capacity(self.size());
        for id in self.ids() {
            let word = self.cayley.word(id);
            meter.tick(word.len())?;
            idempotent.push(self.cayley.run(id, &word) == id);
        }

        let mut is_group = vec![false; self.size()];
        self.ids().filter(|&id| idempotent[id]).for_each(|id| is_group[h[id] as usize] = true);
        let periodic = self.ids().find(|&id| is_group[h[id] as usize] && !idempotent[id]);
        Ok(Green { r, l, j, h, idempotent, periodic: periodic.map(|id| self.periodic(id)) })
    }

    /// The components of the graph that joins each element to its product with each label.
    fn components(&self, products: impl Fn(Label) -> Vec<ClassId>) -> Vec<u32> {
        let edges = |label| products(label).into_iter().map(ClassId::index).enumerate();
        let edges = self.language.grouping().labels().flat_map(edges);
        renumbered(components(self.size(), edges).into_iter())
    }

    fn periodic(&self, member_of_group: ClassId) -> Periodic {
        let word = self.cayley.word(member_of_group);
        let (mut power, mut period) = (self.cayley.run(member_of_group, &word), 1);
        while power != member_of_group {
            (power, period) = (self.cayley.run(power, &word), period + 1);
        }
        Periodic { word: self.language.spell(&word), period }
    }
}

/// Numbers the keys in order of first appearance.
fn renumbered<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

impl Green {
    /// The number of elements e with e·e = e.
    pub fn idempotents(&self) -> usize {
        self.idempotent.iter().filter(|&&is| is).count()
    }

    /// The number of classes of a relation.
    pub fn class_count(&self, relation: Relation) -> usize {
        self.numbers(relation).iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// Whether every group in the monoid is trivial. By Schützenberger's theorem, that is when the
    /// language is star-free.
    pub fn aperiodic(&self) -> Verdict<(), Periodic> {
        Verdict::unless(self.periodic.clone())
    }

    /// The number of the class of `element` under `relation`, from 0 in the order of the least
    /// elements. `None` if the element is from a larger monoid.
    pub fn class_number(&self, relation: Relation, element: Class<'_>) -> Option<usize> {
        self.numbers(relation).get(element.index()).map(|&number| number as usize)
    }

    /// Whether e·e = e for this element.
    pub fn is_idempotent(&self, element: Class<'_>) -> bool {
        self.idempotent.get(element.index()) == Some(&true)
    }

    /// For each J-class, the order of its group, or `None` if it has no idempotent and so no group.
    pub fn group_orders(&self) -> Vec<Option<usize>> {
        let mut sizes = vec![0; self.class_count(Relation::H)];
        self.h.iter().for_each(|&h| sizes[h as usize] += 1);
        let mut orders = vec![None; self.class_count(Relation::J)];
        for e in (0..self.h.len()).filter(|&e| self.idempotent[e]) {
            orders[self.j[e] as usize] = Some(sizes[self.h[e] as usize]);
        }
        orders
    }

    pub(crate) fn numbers(&self, relation: Relation) -> &[u32] {
        match relation {
            Relation::R => &self.r,
            Relation::L => &self.l,
            Relation::H => &self.h,
            Relation::J => &self.j,
        }
    }
}
