//! Satisfying clauses with few words deleted.
//!
//! The formula is first shrunk by rules that lose no optimum, and falls into parts that share no
//! variable. Each part then gets rounds of growing length. The linear relaxation gives a bound and a
//! place to start, a local search finds a good answer from there, and a branch and bound tries to
//! prove that there is none better.

mod bound;
mod branch;
mod formula;
mod local;
mod reduce;

use self::branch::Brancher;
pub(super) use self::formula::{Formula, Literal};
use self::local::Best;
use super::WordId;
use crate::budget::{Limit, Meter, effort};

/// A search that holds its best answer at all times, so that a limit loses nothing.
#[derive(Default)]
pub(super) struct Solver {
    /// The words that the rules have deleted.
    forced: Vec<WordId>,
    parts: Vec<Part>,
}

struct Part {
    formula: Formula,
    best: Best,
    lower_bound: usize,
}

impl Solver {
    pub(super) fn deleted(&self) -> impl Iterator<Item = WordId> {
        self.forced.iter().chain(self.parts.iter().flat_map(|part| &part.best.deleted)).copied()
    }

    pub(super) fn lower_bound(&self) -> usize {
        self.forced.len() + self.parts.iter().map(|part| part.lower_bound).sum::<usize>()
    }

    /// Runs until the answer meets the bound, or the meter, which allows `steps`, ends it.
    pub(super) fn run(
        &mut self,
        formula: Formula,
        steps: u64,
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let mut forced = Vec::new();
        let parts = formula.reduced(&mut forced, meter)?.unwrap_or_default().parts();
        *self = Self { forced, parts: parts.into_iter().map(Part::new).collect() };
        let mut passes = effort::FIRST_PASSES;
        for round in 0.. {
            let open =
                self.parts.iter_mut().filter(|part| part.lower_bound < part.best.deleted.len());
            let open = Vec::from_iter(open);
            let size: u64 = open.iter().map(|part| part.formula.size() as u64).sum();
            if open.is_empty() {
                break;
            }
            // The last round shares out what is left.
            let affordable = steps.saturating_sub(meter.done()) / size / effort::PASSES_PER_ROUND;
            for part in open {
                part.improve(passes.min(affordable).max(1), round, meter)?;
            }
            passes = (2 * passes).min(u32::MAX.into());
        }
        Ok(())
    }
}

impl Part {
    fn new(formula: Formula) -> Self {
        let best = Best {
            deleted: formula.words.iter().flatten().copied().collect(),
            values: vec![true; formula.variables()],
        };
        Self { lower_bound: bound::disjoint_clauses(&formula), best, formula }
    }

    /// Gives each method as many steps as a few `passes` over the formula take.
    fn improve(&mut self, passes: u64, round: u64, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let steps = passes.saturating_mul(self.formula.size() as u64);
        let relaxed = bound::relax(
            &mut self.formula,
            self.best.deleted.len(),
            (4 * passes).min(effort::MOST_RELAXING),
            meter,
        )?;
        self.lower_bound = self.lower_bound.max(bound::rounded(relaxed.value));
        local::search(
            &self.formula,
            &mut self.best,
            self.lower_bound,
            (steps.saturating_mul(3), round),
            meter,
        )?;
        // A wide gap would take more branches than any budget has.
        let gap = self.best.deleted.len() - self.lower_bound;
        if gap > 0
            && (gap <= effort::WIDEST_GAP || self.best.deleted.len() <= effort::FEW_DELETIONS)
        {
            let mut brancher =
                Brancher { deadline: meter.done().saturating_add(steps.saturating_mul(5)), meter };
            let outcome = brancher.connected(&mut self.formula, self.best.deleted.len(), 0)?;
            self.lower_bound = self.lower_bound.max(outcome.lower_bound);
            if let Some(better) = outcome.better {
                self.best.deleted = better;
            }
        }
        Ok(())
    }
}
