//! A SAT solver whose work counts against a budget.

use std::cell::Cell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::budget::{Limit, Meter};

/// The steps that the solver takes to propagate one literal.
pub(crate) const STEPS_PER_LITERAL: usize = 8;

/// Stops the solver after so many decisions.
pub(crate) struct Patience(Cell<usize>);

impl Callbacks for Patience {
    fn stop(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

pub(crate) type Sat = Solver<Patience>;

pub(crate) fn solver() -> Sat {
    Solver::new(SolverOpts::default(), Patience(0.into()))
}

/// Whether the clauses can hold together with the `assumed` literals. `None` if so many `decisions` do not tell.
pub(crate) fn solve(
    sat: &mut Sat,
    assumed: &[Lit],
    decisions: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<bool>, Limit> {
    sat.cb_mut().0.set(assumed.len() + decisions);
    let before = sat.num_propagations();
    let outcome = sat.solve_limited(assumed);
    let literals = (sat.num_propagations() - before) as usize;
    meter.tick(literals.saturating_mul(STEPS_PER_LITERAL).saturating_add(1 + assumed.len()))?;
    Ok((outcome != lbool::UNDEF).then(|| outcome == lbool::TRUE))
}
