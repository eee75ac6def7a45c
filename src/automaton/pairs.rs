//! The one search over pairs of states. Most tests on codes are a rule for its moves and a goal.

use rustc_hash::FxHashMap;

use super::ids::{Label, StateId};
use super::seen::Seen;
use super::table::{MoveTable, common_moves};
use crate::budget::{Limit, Meter, Stock};

/// How far a search has come in its pattern. A narrower type would leave padding, which is slow to copy.
pub(crate) type Phase = u32;

/// Where two tracks stand, and in which phase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StatePair {
    pub(crate) left: StateId,
    pub(crate) right: StateId,
    pub(crate) phase: Phase,
}

impl StatePair {
    #[inline]
    pub(crate) fn new(left: StateId, right: StateId, phase: Phase) -> Self {
        Self { left, right, phase }
    }
}

/// A way from a seed to a goal: each step's label, with the pair that it leads to.
pub(crate) struct Trail<L> {
    pub(crate) seed: StatePair,
    pub(crate) steps: Vec<(L, StatePair)>,
}

impl<L: Copy> Trail<L> {
    pub(crate) fn labels(&self) -> Vec<L> {
        self.steps.iter().map(|&(label, _)| label).collect()
    }

    pub(crate) fn end(&self) -> StatePair {
        self.steps.last().map_or(self.seed, |&(_, pair)| pair)
    }
}

/// A breadth-first search. Cost: linear in the pairs reached and their moves.
pub(crate) struct PairSearch<'b, L, R> {
    /// Appends the moves of a pair.
    rule: R,
    states: u64,
    is_symmetric: bool,
    seen: Seen,
    /// The pairs in order of discovery, each with the place of its parent. A seed is its own.
    found: Vec<(StatePair, u32)>,
    moves: Vec<(L, StatePair)>,
    meter: Meter<'b>,
}

impl<'b, L: Copy, R: Fn(StatePair, &mut Vec<(L, StatePair)>)> PairSearch<'b, L, R> {
    /// Both tracks have fewer than `states` states, and phases are below `phases`.
    pub(crate) fn new(states: usize, phases: Phase, meter: Meter<'b>, rule: R) -> Self {
        let states = states as u64;
        let seen = Seen::new((states * states).saturating_mul(u64::from(phases)));
        Self {
            rule,
            states,
            is_symmetric: false,
            seen,
            found: Vec::new(),
            moves: Vec::new(),
            meter,
        }
    }

    /// For a rule and a goal that treat the tracks alike. A pair is then passed over if its mirror image
    /// has been met, which halves the work and leaves the trail the same.
    pub(crate) fn symmetric(self) -> Self {
        Self { is_symmetric: true, ..self }
    }

    /// A shortest trail from a seed to a goal. `goal` sees each pair once.
    pub(crate) fn find(
        &mut self,
        seeds: impl IntoIterator<Item = StatePair>,
        mut goal: impl FnMut(StatePair) -> bool,
    ) -> Result<Option<Trail<L>>, Limit> {
        let Self { states, is_symmetric, .. } = *self;
        let key = |StatePair { left, right, phase }| {
            let (left, right) =
                if is_symmetric { (left.min(right), left.max(right)) } else { (left, right) };
            (u64::from(phase) * states + u64::from(left.0)) * states + u64::from(right.0)
        };
        for seed in seeds {
            if self.seen.insert(key(seed)) {
                self.found.push((seed, self.found.len() as u32));
                if goal(seed) {
                    return Ok(Some(self.trail(self.found.len() - 1)));
                }
                self.hold()?;
            }
        }
        let (mut next, mut parents) = (0, Vec::new());
        while next < self.found.len() {
            // Lookups miss the cache. Touching a batch of slots first lets the misses overlap.
            self.moves.clear();
            parents.clear();
            while next < self.found.len() && self.moves.len() < 128 {
                (self.rule)(self.found[next].0, &mut self.moves);
                parents.resize(self.moves.len(), next as u32);
                next += 1;
            }
            self.seen.warm(self.moves.iter().map(|&(_, target)| key(target)));
            for (&(_, target), &parent) in self.moves.iter().zip(&parents) {
                if self.seen.insert(key(target)) {
                    self.found.push((target, parent));
                    if goal(target) {
                        return Ok(Some(self.trail(self.found.len() - 1)));
                    }
                }
            }
            self.meter.tick(2 + 5 * self.moves.len())?;
            self.hold()?;
        }
        Ok(None)
    }

    /// A pair takes half the memory once the set is dense.
    fn hold(&self) -> Result<(), Limit> {
        self.meter.hold(Stock::Pairs, self.found.len() >> u8::from(self.seen.is_dense()))
    }

    /// Labels are not stored: each is found again among the moves of the parent.
    fn trail(&self, mut at: usize) -> Trail<L> {
        let (mut steps, mut moves) = (Vec::new(), Vec::new());
        loop {
            let (pair, parent) = self.found[at];
            if parent as usize == at {
                steps.reverse();
                return Trail { seed: pair, steps };
            }
            at = parent as usize;
            moves.clear();
            (self.rule)(self.found[at].0, &mut moves);
            steps.extend(moves.iter().find(|&&(_, target)| target == pair));
        }
    }
}

impl<R: Fn(StatePair, &mut Vec<(Label, StatePair)>)> PairSearch<'_, Label, R> {
    /// All that the seeds reach: the pairs in order of discovery, and the moves among them.
    pub(crate) fn graph(
        mut self,
        seeds: impl IntoIterator<Item = StatePair>,
    ) -> Result<(Vec<StatePair>, MoveTable), Limit> {
        self.find(seeds, |_| false)?;
        self.meter.hold(Stock::Pairs, 3 * self.found.len())?;
        let pairs: Vec<_> = self.found.into_iter().map(|(pair, _)| pair).collect();
        let numbers: FxHashMap<_, _> = pairs.iter().copied().zip((0..).map(StateId)).collect();
        let mut table = MoveTable::new();
        for &pair in &pairs {
            self.moves.clear();
            (self.rule)(pair, &mut self.moves);
            self.moves.iter().for_each(|(label, target)| table.push(*label, numbers[target]));
            table.end_row();
            self.meter.tick(4 * self.moves.len())?;
            self.meter.hold(Stock::Moves, table.move_count())?;
        }
        Ok((pairs, table))
    }
}

/// The rule by which both tracks read the same label, each in its own table.
pub(crate) fn in_step<'t>(
    left: &'t MoveTable,
    right: &'t MoveTable,
) -> impl Fn(StatePair, &mut Vec<(Label, StatePair)>) + 't {
    move |pair, moves| {
        common_moves(left.row(pair.left), right.row(pair.right), |label, left, right| {
            moves.push((label, StatePair::new(left, right, pair.phase)));
        });
    }
}
