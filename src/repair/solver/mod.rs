//! Satisfying clauses with few words deleted.
//!
//! The formula is first shrunk by rules that lose no optimum, and falls into parts that share no
//! variable. Each part then gets rounds of growing length. The linear relaxation gives a bound and a
//! place to start, and a local search finds a good answer from there. Two methods then try to prove
//! that there is none better: cores suit sparse parts, and a branch and bound suits dense ones.

mod bound;
mod branch;
mod cores;
mod formula;
mod local;
mod reduce;

pub(super) use self::bound::rounded;
use self::branch::Brancher;
use self::cores::Cores;
pub(super) use self::formula::{Formula, Literal};
use self::local::Best;
use super::WordId;
use crate::base::budget::{Limit, Meter, effort};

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
    /// The search for cores, which goes on from round to round once it has begun.
    cores: Option<Cores>,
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
            let open = Vec::from_iter(self.parts.iter_mut().filter(|part| part.gap() > 0));
            let size: u64 = open.iter().map(|part| part.formula.size() as u64).sum();
            if open.is_empty() {
                break;
            }
            // The last round shares out what is left.
            let affordable = steps.saturating_sub(meter.done()) / size / effort::PASSES_PER_ROUND;
            for part in open {
                let passes = passes.min(affordable).max(1);
                part.improve(passes, round, meter)?;
                if effort::affords_cores(part.least_steps_for_cores(), steps) {
                    part.prove_by_cores(passes, meter)?;
                }
                part.prove_by_branching(passes, meter)?;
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
        Self { lower_bound: bound::disjoint_clauses(&formula), best, formula, cores: None }
    }

    /// The steps of so many passes over the formula.
    fn steps(&self, passes: u64) -> u64 {
        passes.saturating_mul(self.formula.size() as u64)
    }

    fn gap(&self) -> usize {
        self.best.deleted.len() - self.lower_bound
    }

    fn improve(&mut self, passes: u64, round: u64, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let relaxing = (4 * passes).min(effort::MOST_RELAXING);
        let relaxed = bound::relax(&mut self.formula, self.best.deleted.len(), relaxing, meter)?;
        self.lower_bound = self.lower_bound.max(rounded(relaxed.value));
        let steps = self.steps(3 * passes);
        local::search(&self.formula, &mut self.best, self.lower_bound, (steps, round), meter)
    }

    fn least_steps_for_cores(&self) -> u64 {
        Cores::least_steps(&self.formula, self.best.deleted.len())
    }

    fn prove_by_cores(&mut self, passes: u64, meter: &mut Meter<'_>) -> Result<(), Limit> {
        if self.gap() == 0 {
            return Ok(());
        }
        let steps = self.steps(3 * passes);
        let cores = self.cores.get_or_insert_with(|| Cores::new(&self.formula));
        let outcome = cores.search(self.best.deleted.len(), steps, meter);
        self.lower_bound = self.lower_bound.max(cores.count);
        if let Some(fewest) = outcome? {
            self.best.deleted = fewest;
        }
        Ok(())
    }

    fn prove_by_branching(&mut self, passes: u64, meter: &mut Meter<'_>) -> Result<(), Limit> {
        // A wide gap would take more branches than any budget has.
        let is_wide =
            self.gap() > effort::WIDEST_GAP && self.best.deleted.len() > effort::FEW_DELETIONS;
        if self.gap() == 0 || is_wide {
            return Ok(());
        }
        let deadline = meter.done().saturating_add(self.steps(5 * passes));
        let mut brancher = Brancher { deadline, meter };
        let outcome = brancher.connected(&mut self.formula, self.best.deleted.len(), 0)?;
        self.lower_bound = self.lower_bound.max(outcome.lower_bound);
        if let Some(better) = outcome.better {
            self.best.deleted = better;
        }
        Ok(())
    }
}
