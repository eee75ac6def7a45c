//! The clauses that some words put on a factorization Z = XY with the least words x₀ and y₀.
//!
//! The variable x(u) says that u is in X, and y(v) that v is in Y. A word of Z has exactly one split uv
//! with x(u) and y(v), and a word outside Z has none. Only u with uy₀ in Z and v with x₀v in Z need a
//! variable, and each brings the clauses of that word with it.

use batsat::{Lit, SolverInterface, lbool};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, Word};
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::sat::{self, Sat};
use crate::factor::reason::Side;

/// What a clause or a variable takes in the solver, in cells and in steps.
const OVERHEAD: usize = 32;

pub(super) struct Formula {
    sat: Sat,
    /// The words x₀ and y₀.
    pub(super) least: [Word; 2],
    /// The words that may be in X and in Y, in the order in which they came up.
    variables: [Vec<(Word, Lit)>; 2],
    literals: [FxHashMap<Word, Lit>; 2],
    known: FxHashSet<Word>,
    /// The known words whose clauses are still to be written.
    waiting: Vec<Word>,
    /// A word of Y brings its own clauses only if it has at most so many letters.
    pub(super) longest: usize,
    pub(super) cells: usize,
}

impl Formula {
    /// Splits the least word of `z` after so many letters.
    pub(super) fn new(z: &Dfa, at: usize) -> Self {
        let word = z.least_word(START).unwrap_or_default();
        let (variables, literals, known, waiting) = Default::default();
        let least = [word[..at].to_vec(), word[at..].to_vec()];
        let mut formula = Self {
            sat: sat::solver(),
            least,
            variables,
            literals,
            known,
            waiting,
            longest: 0,
            cells: 0,
        };
        for (side, part) in [(Side::Left, &word[..at]), (Side::Right, &word[at..])] {
            let literal = formula.variable(side, part);
            formula.require([literal]);
        }
        formula.allow(word.len() - at);
        formula
    }

    /// Takes note of a word, in Z or not. False if it was known.
    pub(super) fn learn(&mut self, word: Word) -> bool {
        let is_new = self.known.insert(word.clone());
        self.waiting.extend(is_new.then_some(word));
        is_new
    }

    /// Lets the words of Y with up to so many letters bring their clauses.
    pub(super) fn allow(&mut self, longest: usize) {
        let newly = self
            .variables(Side::Right)
            .iter()
            .filter(|(word, _)| self.longest < word.len() && word.len() <= longest);
        let words = newly.map(|(word, _)| self.completion(Side::Right, word)).collect_vec();
        words.into_iter().for_each(|word| _ = self.learn(word));
        self.longest = longest;
    }

    pub(super) fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let mut clause = Vec::from_iter(clause);
        self.cells += OVERHEAD / 2 + clause.len();
        self.sat.add_clause_reuse(&mut clause);
    }

    pub(super) fn variables(&self, side: Side) -> &[(Word, Lit)] {
        &self.variables[side as usize]
    }

    pub(super) fn literal(&self, side: Side, word: &[Label]) -> Option<Lit> {
        self.literals[side as usize].get(word).copied()
    }

    pub(super) fn holds(&self, literal: Lit) -> bool {
        self.sat.value_lit(literal) == lbool::TRUE
    }

    /// The words that the last solution puts into a factor.
    pub(super) fn chosen(&self, side: Side) -> impl Iterator<Item = &(Word, Lit)> {
        self.variables(side).iter().filter(|(_, literal)| self.holds(*literal))
    }

    /// Writes the clauses of the words that wait.
    pub(super) fn catch_up(&mut self, z: &Dfa, meter: &mut Meter<'_>) -> Result<(), Limit> {
        while let Some(word) = self.waiting.pop() {
            let before = self.cells;
            self.write(z, &word);
            meter.tick((4 * (self.cells - before)).saturating_add(word.len().saturating_pow(2)))?;
            meter.hold(Stock::Cells, self.cells)?;
        }
        Ok(())
    }

    pub(super) fn solve(&mut self, assumed: &[Lit], meter: &mut Meter<'_>) -> Result<bool, Limit> {
        let decisions = 1000 + 4 * self.sat.num_vars() as usize;
        loop {
            meter.tick(self.sat.num_vars() as usize)?;
            if let Some(can_hold) = sat::solve(&mut self.sat, assumed, decisions, meter)? {
                return Ok(can_hold);
            }
        }
    }

    /// The word that a word of one factor makes with the least word of the other.
    pub(super) fn completion(&self, side: Side, part: &[Label]) -> Word {
        match side {
            Side::Left => [part, &self.least[1]].concat(),
            Side::Right => [&self.least[0], part].concat(),
        }
    }

    fn variable(&mut self, side: Side, part: &[Label]) -> Lit {
        self.literal(side, part).unwrap_or_else(|| {
            let literal = Lit::new(self.sat.new_var_default(), true);
            self.literals[side as usize].insert(part.to_vec(), literal);
            self.variables[side as usize].push((part.to_vec(), literal));
            self.cells += 2 * OVERHEAD + 4 * part.len();
            if side == Side::Left || part.len() <= self.longest {
                self.learn(self.completion(side, part));
            }
            literal
        })
    }

    fn write(&mut self, z: &Dfa, word: &[Label]) {
        let (is_in_z, mut splits) = (z.accepts_from(START, word), Vec::new());
        for at in self.least[0].len()..(word.len() + 1).saturating_sub(self.least[1].len()) {
            let parts = [(Side::Left, &word[..at]), (Side::Right, &word[at..])];
            if parts.iter().all(|&(side, part)| z.accepts_from(START, &self.completion(side, part)))
            {
                splits.push(parts.map(|(side, part)| self.variable(side, part)));
            }
        }
        if !is_in_z {
            return splits.into_iter().for_each(|[x, y]| self.require([!x, !y]));
        }
        let taken = splits.iter().map(|_| Lit::new(self.sat.new_var_default(), true)).collect_vec();
        self.require(taken.iter().copied());
        for (&[x, y], &taken) in splits.iter().zip(&taken) {
            self.require([!taken, x]);
            self.require([!taken, y]);
            self.require([taken, !x, !y]);
        }
        taken.iter().array_combinations().for_each(|[&one, &other]| self.require([!one, !other]));
    }
}
