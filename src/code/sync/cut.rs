//! The states that a reader can be in at one point of a message, given only the text around that point.

use itertools::Itertools;

use crate::automaton::dfa::Dfa;
use crate::automaton::graph::path;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::table::{MoveTable, targets};
use crate::base::budget::{Limit, Meter, Stock};
use crate::code::flower::Flower;

pub(super) const CENTRE: StateId = START;

/// The automaton of Z*, in both directions. It is strongly connected, and for a code it is unambiguous.
pub(super) struct Tables {
    pub(super) forward: MoveTable,
    pub(super) backward: MoveTable,
}

/// Words u and v, and the states that u can lead to and from which v can be read.
#[derive(Clone)]
pub(super) struct Cut {
    pub(super) u: Word,
    pub(super) v: Word,
    /// In order. The centre is always among them.
    pub(super) states: Vec<StateId>,
}

/// The states that a word leads to, in order.
pub(super) fn image<'w>(
    table: &MoveTable,
    mut states: Vec<StateId>,
    word: impl IntoIterator<Item = &'w Label>,
    meter: &mut Meter<'_>,
) -> Result<Vec<StateId>, Limit> {
    for &label in word {
        meter.tick(4 + 4 * states.len())?;
        states = states.iter().flat_map(|&state| targets(table.row(state), label)).collect();
        states.sort_unstable();
        states.dedup();
    }
    Ok(states)
}

impl Tables {
    pub(super) fn of(z: &Dfa) -> Self {
        let forward = Flower::trimmed(z).table;
        Self { backward: forward.reversed(), forward }
    }

    pub(super) fn all(&self) -> Vec<StateId> {
        self.forward.states().collect()
    }

    pub(super) fn is_deterministic(&self) -> bool {
        self.forward
            .states()
            .all(|state| self.forward.row(state).windows(2).all(|two| two[0].label != two[1].label))
    }

    /// Whether each letter leaves every state once and enters every state once, so that no word excludes a state.
    pub(super) fn permutes(&self) -> bool {
        let labels =
            |table: &MoveTable, state| table.row(state).iter().map(|step| step.label).collect_vec();
        self.forward
            .states()
            .flat_map(|state| [labels(&self.forward, state), labels(&self.backward, state)])
            .all_equal()
    }

    /// The states from which a word leads to one of these.
    pub(super) fn sources(
        &self,
        word: &[Label],
        ends: Vec<StateId>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<StateId>, Limit> {
        image(&self.backward, ends, word.iter().rev(), meter)
    }

    pub(super) fn cut(&self, u: Word, v: Word, meter: &mut Meter<'_>) -> Result<Cut, Limit> {
        meter.hold(Stock::Cells, 8 * (u.len() + v.len()))?;
        let (after, before) =
            (image(&self.forward, self.all(), &u, meter)?, self.sources(&v, self.all(), meter)?);
        Ok(Cut {
            u,
            v,
            states: after
                .into_iter()
                .filter(|state| before.binary_search(state).is_ok())
                .collect_vec(),
        })
    }

    /// A shortest word from a state to one of some others, which are in order.
    pub(super) fn path(
        &self,
        from: StateId,
        to: &[StateId],
        meter: &mut Meter<'_>,
    ) -> Result<Word, Limit> {
        meter.tick(self.forward.move_count())?;
        Ok(path(&self.forward, from, |state| to.binary_search(&state).is_ok()).unwrap_or_default())
    }

    /// Drops the letters at the outer ends of u and v that exclude no state.
    pub(super) fn trimmed(&self, mut cut: Cut, meter: &mut Meter<'_>) -> Result<Cut, Limit> {
        for is_left in [true, false] {
            let (mut too_few, mut enough) = (0, if is_left { cut.u.len() } else { cut.v.len() });
            while too_few < enough {
                let length = too_few.midpoint(enough);
                let (u, v) = if is_left {
                    (&cut.u[cut.u.len() - length..], &cut.v[..])
                } else {
                    (&cut.u[..], &cut.v[..length])
                };
                let shorter = self.cut(u.to_vec(), v.to_vec(), meter)?;
                if shorter.states.len() == cut.states.len() {
                    (cut, enough) = (shorter, length);
                } else {
                    too_few = length + 1;
                }
            }
        }
        Ok(cut)
    }
}
