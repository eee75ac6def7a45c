//! A lower bound from *cores*: sets of wishes that cannot all come true.
//!
//! At first there is one wish for each word, that it stays. A SAT solver looks for an answer that
//! grants every wish. If there is none, it names a core, and the bound rises by one. The core's
//! wishes then give way to a single one, that at most one of them fails. If that is later in a core
//! itself, it becomes "at most two", and so on. An answer that grants all the wishes deletes just as
//! many words as there were cores. This is the OLL method for MaxSAT, with a totalizer to count.
//!
//! Cost: a pass over the formula for each core at best, and exponential at worst.

use batsat::{Lit, SolverInterface, lbool};
use itertools::Itertools;

use super::formula::Formula;
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::sat::{self, STEPS_PER_LITERAL, Sat};
use crate::repair::WordId;

/// The decisions for showing that a core can do without a wish. More take longer than they save.
const DECISIONS_TO_SHRINK: usize = 100;

struct Wish {
    now: Lit,
    /// What it will become, from the last.
    weaker: Vec<Lit>,
}

pub(super) struct Cores {
    sat: Sat,
    /// Each word, with the literal that deletes it.
    words: Vec<(WordId, Lit)>,
    wishes: Vec<Wish>,
    /// New wishes wait until the old ones can be granted, which keeps the cores small.
    waiting: Vec<Wish>,
    /// The cores so far. No answer deletes fewer words.
    pub(super) count: usize,
}

impl Cores {
    /// The least steps in which so many cores could be found.
    pub(super) fn least_steps(formula: &Formula, cores: usize) -> u64 {
        (STEPS_PER_LITERAL as u64 * cores as u64).saturating_mul(formula.variables() as u64)
    }

    pub(super) fn new(formula: &Formula) -> Self {
        let mut sat = sat::solver();
        let variables = (0..formula.variables()).map(|_| sat.new_var_default()).collect_vec();
        for clause in formula.clauses() {
            let literals = clause.iter().map(|l| Lit::new(variables[l.variable()], l.value()));
            sat.add_clause_reuse(&mut literals.collect());
        }
        // Words in few clauses come first, so that the early cores leave room for many others.
        let holders = formula.holders();
        let words = (0..formula.variables())
            .sorted_by_key(|&at| holders.of(at, true).len())
            .filter_map(|at| Some((formula.words[at]?, Lit::new(variables[at], true))))
            .collect_vec();
        let wishes = words.iter().map(|&(_, deleted)| Wish { now: !deleted, weaker: Vec::new() });
        Self { sat, wishes: wishes.collect(), words, waiting: Vec::new(), count: 0 }
    }

    /// Goes on for about so many `steps`, or until the bound meets the `target`. Gives the words to
    /// delete if it finds the optimum.
    pub(super) fn search(
        &mut self,
        target: usize,
        steps: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<WordId>>, Limit> {
        let deadline = meter.done().saturating_add(steps);
        while self.count < target && meter.done() < deadline {
            let wished = self.wishes.iter().map(|wish| wish.now).collect_vec();
            let decisions = DECISIONS_TO_SHRINK + 4 * self.sat.num_vars() as usize;
            match self.can_grant(&wished, decisions, meter)? {
                Some(false) => {
                    let core = self.shrunk_core(meter)?;
                    self.allow_one_to_fail(&core, meter)?;
                }
                Some(true) if self.waiting.is_empty() => {
                    let deleted = |&&(_, literal): &&_| self.sat.value_lit(literal) == lbool::TRUE;
                    return Ok(Some(self.words.iter().filter(deleted).map(|w| w.0).collect()));
                }
                Some(true) => self.wishes.append(&mut self.waiting),
                // The solver keeps what it has learnt for the next try.
                None => {}
            }
        }
        Ok(None)
    }

    /// It is `None` if so many `decisions` do not tell.
    fn can_grant(
        &mut self,
        wished: &[Lit],
        decisions: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<bool>, Limit> {
        sat::solve(&mut self.sat, wished, decisions, meter)
    }

    /// The solver's last core, less each wish that it plainly can do without.
    fn shrunk_core(&mut self, meter: &mut Meter<'_>) -> Result<Vec<Lit>, Limit> {
        let mut untried = self.sat.unsat_core().iter().rev().map(|&failed| !failed).collect_vec();
        let mut needed = Vec::new();
        while let Some(wish) = untried.pop() {
            let others = needed.iter().chain(untried.iter().rev()).copied().collect_vec();
            if self.can_grant(&others, DECISIONS_TO_SHRINK, meter)? == Some(false) {
                untried.retain(|&other| self.sat.unsat_core_contains_lit(!other));
            } else {
                needed.push(wish);
            }
        }
        Ok(needed)
    }

    fn allow_one_to_fail(&mut self, core: &[Lit], meter: &mut Meter<'_>) -> Result<(), Limit> {
        self.count += 1;
        let new_clauses = core.len().saturating_mul(core.len());
        let clauses = new_clauses.saturating_add(self.sat.num_clauses() as usize);
        meter.hold(Stock::Moves, clauses.saturating_mul(8))?;
        meter.tick(16 * new_clauses)?;

        let failures = core.iter().map(|&wish| !wish).collect_vec();
        self.sat.add_clause_reuse(&mut failures.clone());
        let at_most = self.at_least(&failures).into_iter().skip(1).map(|count| !count).rev();
        let spent = self.wishes.extract_if(.., |wish| core.contains(&wish.now));
        for mut weaker in spent.map(|wish| wish.weaker).chain([at_most.collect()]) {
            self.waiting.extend(weaker.pop().map(|now| Wish { now, weaker }));
        }
        Ok(())
    }

    /// Literals that must be true once at least 1, 2, … of these are.
    fn at_least(&mut self, literals: &[Lit]) -> Vec<Lit> {
        if literals.len() <= 1 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let (left, right) = (self.at_least(left), self.at_least(right));
        let sums =
            literals.iter().map(|_| Lit::new(self.sat.new_var_default(), true)).collect_vec();
        let fewer_than = |side: &[Lit], count: usize| count.checked_sub(1).map(|at| !side[at]);
        for (i, j) in (0..=left.len()).cartesian_product(0..=right.len()).skip(1) {
            let clause = [fewer_than(&left, i), fewer_than(&right, j), Some(sums[i + j - 1])];
            self.sat.add_clause_reuse(&mut clause.into_iter().flatten().collect());
        }
        sums
    }
}
