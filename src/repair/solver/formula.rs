//! Clauses over two kinds of variable: "this word is deleted", which costs 1 and is never negated,
//! and "this suffix may dangle", which is free. No clause has two negated variables.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use crate::base::jagged::Jagged;
use crate::repair::WordId;

/// A variable or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::repair) struct Literal(u32);

impl Literal {
    /// The literal that is true when the variable has this value.
    pub(in crate::repair) fn new(variable: usize, value: bool) -> Self {
        Self((variable as u32) << 1 | u32::from(value))
    }

    pub(super) fn variable(self) -> usize {
        self.index() >> 1
    }

    pub(super) fn value(self) -> bool {
        self.0 & 1 == 1
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Default)]
pub(in crate::repair) struct Formula {
    clauses: Jagged<Literal>,
    /// For each variable, its word, or `None` for a suffix.
    pub(super) words: Vec<Option<WordId>>,
    /// Where the relaxation stands: a weight for each clause, and a share for each variable.
    pub(super) weights: Vec<f64>,
    pub(super) shares: Vec<f64>,
}

/// For each literal, the clauses that hold it.
pub(super) struct Holders(Jagged<u32>);

impl Holders {
    #[inline]
    pub(super) fn of(&self, variable: usize, value: bool) -> &[u32] {
        &self.0[Literal::new(variable, value).index()]
    }
}

impl Formula {
    pub(in crate::repair) fn over(words: Vec<Option<WordId>>) -> Self {
        Self { shares: vec![0.0; words.len()], words, ..Self::default() }
    }

    pub(in crate::repair) fn add(&mut self, clause: impl Iterator<Item = Literal>) {
        self.add_weighted(clause, 0.0);
    }

    fn add_weighted(&mut self, clause: impl Iterator<Item = Literal>, weight: f64) {
        self.clauses.push_row(clause);
        self.weights.push(weight);
    }

    pub(super) fn len(&self) -> usize {
        self.clauses.len()
    }

    pub(in crate::repair) fn size(&self) -> usize {
        self.clauses.items().len()
    }

    pub(super) fn variables(&self) -> usize {
        self.words.len()
    }

    pub(super) fn is_word(&self, variable: usize) -> bool {
        self.words[variable].is_some()
    }

    #[inline]
    pub(super) fn clause(&self, number: u32) -> &[Literal] {
        &self.clauses[number as usize]
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &[Literal]> + Clone {
        self.clauses.iter()
    }

    pub(super) fn holders(&self) -> Holders {
        let pairs = self.clauses().zip(0..).flat_map(|(clause, number)| {
            clause.iter().map(move |literal| (literal.index(), number))
        });
        Holders(Jagged::grouped(2 * self.variables(), pairs))
    }

    /// The words that share a clause with this one and nothing else.
    pub(super) fn partners(&self, holders: &Holders, word: usize) -> impl Iterator<Item = usize> {
        holders.of(word, true).iter().filter_map(move |&number| match *self.clause(number) {
            [a, b] => Some(a.variable() ^ b.variable() ^ word).filter(|&other| self.is_word(other)),
            _ => None,
        })
    }

    /// What is left once some variables have values, with the `deleted` words noted. It is `None`
    /// if a clause is false.
    pub(super) fn after(
        &self,
        values: &[Option<bool>],
        is_needless: &[bool],
        deleted: &mut Vec<WordId>,
    ) -> Option<Self> {
        deleted.extend(
            values.iter().positions(|&value| value == Some(true)).filter_map(|at| self.words[at]),
        );
        let mut left =
            Self { words: self.words.clone(), shares: self.shares.clone(), ..Self::default() };
        for (number, clause) in self.clauses().enumerate() {
            let is_true = |literal: &Literal| values[literal.variable()] == Some(literal.value());
            if is_needless.get(number) != Some(&true) && !clause.iter().any(is_true) {
                let mut open =
                    clause.iter().copied().filter(|l| values[l.variable()].is_none()).peekable();
                open.peek()?;
                left.add_weighted(open, self.weights[number]);
            }
        }
        Some(left)
    }

    /// The parts that share no variable, the smallest first.
    pub(super) fn parts(&self) -> Vec<Self> {
        let mut joined = UnionFind::<usize>::new(self.variables());
        let mut is_used = vec![false; self.variables()];
        for clause in self.clauses() {
            for literal in clause {
                joined.union(clause[0].variable(), literal.variable());
                is_used[literal.variable()] = true;
            }
        }
        // Each variable's part, and its number there.
        let (mut parts, mut places) = (Vec::<Self>::new(), vec![(0, 0); self.variables()]);
        let mut part_of_root = vec![None; self.variables()];
        for variable in is_used.iter().positions(|&is_used| is_used) {
            let part = *part_of_root[joined.find_mut(variable)].get_or_insert_with(|| {
                parts.push(Self::default());
                parts.len() - 1
            });
            places[variable] = (part, parts[part].variables());
            parts[part].words.push(self.words[variable]);
            parts[part].shares.push(self.shares[variable]);
        }
        for (clause, &weight) in self.clauses().zip(&self.weights) {
            let renamed = clause.iter().map(|l| Literal::new(places[l.variable()].1, l.value()));
            parts[places[clause[0].variable()].0].add_weighted(renamed, weight);
        }
        parts.sort_by_key(Self::size);
        parts
    }
}
