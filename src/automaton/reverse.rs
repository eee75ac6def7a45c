//! Reading words from their end.

use itertools::Itertools;

use super::dfa::Dfa;
use super::ids::{Label, START, StateId, Word};
use super::pairs::{PairSearch, StatePair, in_step};
use super::subsets::{SubsetWalk, as_set};
use super::table::{MoveTable, targets};
use crate::base::budget::{Budget, Limit, Meter};

/// How a walk from the final states ended.
pub(crate) enum Backward {
    /// The visitor stopped it at the states that accept this word.
    Stopped(Word),
    /// It ran to its end, and this is the minimal DFA of the mirror image.
    Finished(Dfa),
}

/// For each word that some state accepts, shortest first, shows `stop` the sorted states that
/// accept it. Each set is shown once. There may be exponentially many.
pub(crate) fn walk_backward(
    dfa: &Dfa,
    budget: &Budget,
    mut stop: impl FnMut(&[u32]) -> bool,
) -> Result<Backward, Limit> {
    let incoming = dfa.reversed();
    let mut states: Vec<_> = dfa.final_states().map(|state| state.0).collect();
    let mut walk = SubsetWalk::new(&states, budget.meter("reading the language backward"));
    while walk.next(&mut states) {
        if stop(&states) {
            return Ok(Backward::Stopped(mirrored(walk.into_word())));
        }
        states.iter().for_each(|&state| walk.send_moves(&incoming, state, 0));
        walk.finish(states.first() == Some(&0), as_set)?;
    }
    Ok(Backward::Finished(walk.into_dfa()))
}

/// The DFA of the mirror image. By Brzozowski's theorem it is minimal if the start of `dfa`
/// reaches all its states.
pub(crate) fn reverse(dfa: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    match walk_backward(dfa, budget, |_| false)? {
        Backward::Finished(reversed) => Ok(reversed),
        Backward::Stopped(_) => unreachable!("nothing asks this walk to stop"),
    }
}

/// The states that accept a word, kept up as the word grows at its front.
pub(crate) struct Acceptors {
    incoming: MoveTable,
    states: Vec<StateId>,
}

impl Acceptors {
    pub(crate) fn of(dfa: &Dfa, word: &[Label], meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let mut acceptors = Self { incoming: dfa.reversed(), states: dfa.final_states().collect() };
        meter.tick(dfa.move_count())?;
        word.iter().rev().try_for_each(|&label| acceptors.prepend(label, meter))?;
        Ok(acceptors)
    }

    pub(crate) fn prepend(&mut self, label: Label, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let sources =
            self.states.iter().flat_map(|&state| targets(self.incoming.row(state), label));
        self.states = sources.collect();
        meter.tick(1 + self.states.len())
    }

    pub(crate) fn count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn flags(&self) -> Vec<bool> {
        let mut flags = vec![false; self.incoming.len()];
        self.states.iter().for_each(|&state| flags[state] = true);
        flags
    }
}

/// The states of `dfa` that accept some word of `endings`.
pub(crate) fn accepting_any(dfa: &Dfa, endings: &Dfa, budget: &Budget) -> Result<Vec<bool>, Limit> {
    let (left, right) = (dfa.reversed(), endings.reversed());
    let meter = budget.meter("taking a quotient");
    let mut search = PairSearch::new(left.len().max(right.len()), 1, meter, in_step(&left, &right))
        .branching(&left, &right);
    let mut accepts = vec![false; dfa.len()];
    let finals = dfa.final_states().cartesian_product(endings.final_states().collect_vec());
    search.find(finals.map(|(own, other)| StatePair::new(own, other, 0)), |pair| {
        accepts[pair.left] |= pair.right == START;
        false
    })?;
    Ok(accepts)
}

pub(crate) fn mirrored(mut word: Word) -> Word {
    word.reverse();
    word
}
