//! Many automata laid over each other, so that one operation on bits moves all of them.
//!
//! A list of patterns is cut into *blocks* of 256. Within a block, the states that have the same number
//! in their own automata are one state, and each transition has a *mask*: the set of the patterns that
//! have it. A pattern has a path exactly if it is in the mask of each transition on the path. States are
//! numbered breadth-first, so patterns of one shape share nearly all transitions, even if they have no
//! prefix in common. Size: at most that of the automata together.

use std::ops::{BitAnd, BitOrAssign, Not, Range};

use super::RuleId;
use crate::automaton::acceptor::Acceptor;
use crate::automaton::ids::{Label, StateId};
use crate::automaton::table::{Move, MoveTable, seek};
use crate::base::budget::{Budget, Limit, Meter, Stock};

/// The number of patterns in a block.
pub(super) const BLOCK: usize = 256;

/// The 32-bit cells of a mask.
pub(super) const MASK_CELLS: usize = BLOCK / 32;

/// A set of patterns of one block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Mask(pub(super) [u32; MASK_CELLS]);

impl Mask {
    /// The patterns of a block from its `first` on.
    pub(super) fn from_member(first: usize) -> Self {
        let cell = |at: usize| u32::MAX.checked_shl(first.saturating_sub(32 * at).min(32) as u32);
        Self(std::array::from_fn(|at| cell(at).unwrap_or(0)))
    }

    fn insert(&mut self, member: usize) {
        self.0[member / 32] |= 1 << (member % 32);
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, cell| all | cell) == 0
    }

    /// Its patterns in order, given the number of its block.
    pub(super) fn rules(self, block: usize) -> impl Iterator<Item = RuleId> {
        self.0.into_iter().enumerate().flat_map(move |(at, mut cell)| {
            std::iter::from_fn(move || {
                let bit = (cell != 0).then_some(cell.trailing_zeros() as usize)?;
                cell &= cell - 1;
                Some(RuleId::new(block * BLOCK + 32 * at + bit))
            })
        })
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl BitOrAssign for Mask {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 = std::array::from_fn(|at| self.0[at] | other.0[at]);
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|cell| !cell))
    }
}

/// A state of an overlay, and the patterns that are in it.
pub(super) type Occupied = (StateId, Mask);

/// Sorts the states, and unites the masks of a state that is repeated.
pub(super) fn unite(states: &mut Vec<Occupied>) {
    states.sort_unstable_by_key(|occupied| occupied.0);
    states.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 |= later.1;
        }
        is_same
    });
}

#[derive(Clone, Copy, Default)]
pub(super) struct OverlaidState {
    block: usize,
    /// The patterns that accept here.
    pub(super) ending: Mask,
    /// The patterns that have a transition from here.
    pub(super) going_on: Mask,
}

/// The overlaid automata of all blocks, side by side.
pub(super) struct Overlay {
    table: MoveTable,
    /// The mask of each move of the table.
    masks: Vec<Mask>,
    pub(super) states: Vec<OverlaidState>,
    /// The start of each block.
    pub(super) starts: Vec<StateId>,
}

impl Overlay {
    /// A pattern that is `None` matches no word.
    pub(super) fn new(patterns: &[Option<&Acceptor>], budget: &Budget) -> Result<Self, Limit> {
        let mut meter = budget.meter("comparing the patterns");
        let mut overlay = Self {
            table: MoveTable::new(),
            masks: Vec::new(),
            states: Vec::new(),
            starts: Vec::new(),
        };
        for block in patterns.chunks(BLOCK) {
            overlay.add_block(block, &mut meter)?;
        }
        Ok(overlay)
    }

    fn add_block(
        &mut self,
        patterns: &[Option<&Acceptor>],
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let block = self.starts.len();
        let offset = self.states.len();
        self.starts.push(StateId::new(offset));
        let size = patterns.iter().flatten().map(|pattern| pattern.len()).max().unwrap_or(1);
        let mut moves: Vec<(Move, usize)> = Vec::new();
        for own in (0..size).map(StateId::new) {
            let mut state = OverlaidState { block, ..OverlaidState::default() };
            moves.clear();
            for (member, pattern) in patterns.iter().copied().enumerate() {
                let Some(pattern) = pattern.filter(|pattern| own.index() < pattern.len()) else {
                    continue;
                };
                if pattern.is_final(own) {
                    state.ending.insert(member);
                }
                if !pattern.row(own).is_empty() {
                    state.going_on.insert(member);
                }
                moves.extend(pattern.row(own).iter().map(|&step| (step, member)));
            }
            meter.tick(patterns.len() / 4 + 4 * moves.len())?;
            moves.sort_unstable_by_key(|&(step, _)| step);
            for same in moves.chunk_by(|one, other| one.0 == other.0) {
                let mut mask = Mask::default();
                same.iter().for_each(|&(_, member)| mask.insert(member));
                let step = same[0].0;
                self.table.push(step.label, StateId::new(offset + step.target.index()));
                self.masks.push(mask);
            }
            self.table.end_row();
            self.states.push(state);
            let masks = self.masks.len() + 2 * self.states.len();
            meter.hold(Stock::Cells, masks.saturating_mul(MASK_CELLS + 2))?;
        }
        Ok(())
    }

    /// The target and the mask of each transition from `state` on `label`.
    #[inline]
    pub(super) fn moves_on(&self, state: StateId, label: Label) -> impl Iterator<Item = Occupied> {
        let row = self.table.row(state);
        let first = seek(row, label);
        let masks = &self.masks[self.table.row_start(state) + first..];
        let moves = row[first..].iter().take_while(move |step| step.label == label);
        moves.zip(masks).map(|(step, &mask)| (step.target, mask))
    }

    /// Where these patterns, which are in order, are before they have read a letter.
    pub(super) fn start_of(&self, rules: &[RuleId]) -> Vec<Occupied> {
        let block = |rule: &RuleId| rule.index() / BLOCK;
        let start = |rules: &[RuleId]| {
            let mut mask = Mask::default();
            rules.iter().for_each(|rule| mask.insert(rule.index() % BLOCK));
            (self.starts[block(&rules[0])], mask)
        };
        rules.chunk_by(|one, other| block(one) == block(other)).map(start).collect()
    }

    /// Sets `next` to where the patterns in `states` are after `label`. Returns the work.
    pub(super) fn after(
        &self,
        states: &[Occupied],
        label: Label,
        next: &mut Vec<Occupied>,
    ) -> usize {
        let mut work = 1 + states.len();
        next.clear();
        for &(state, present) in states {
            for (target, mask) in self.moves_on(state, label) {
                work += 2;
                let moving = present & mask;
                if !moving.is_empty() {
                    next.push((target, moving));
                }
            }
        }
        unite(next);
        work
    }

    /// The patterns in `states` that accept there, in order.
    pub(super) fn accepting(&self, states: &[Occupied]) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for &(state, present) in states {
            let state = &self.states[state];
            rules.extend((present & state.ending).rules(state.block));
        }
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    /// The patterns at these `places` that match `word`, in order.
    pub(super) fn matching(
        &self,
        word: &[Label],
        places: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<RuleId>, Limit> {
        let starts = self.starts.iter().take(places.end.div_ceil(BLOCK)).skip(places.start / BLOCK);
        let mut states = Vec::from_iter(starts.map(|&start| (start, !Mask::default())));
        let mut next = Vec::new();
        for &label in word {
            meter.tick(self.after(&states, label, &mut next))?;
            std::mem::swap(&mut states, &mut next);
        }
        let mut rules = self.accepting(&states);
        meter.tick(rules.len())?;
        rules.retain(|rule| places.contains(&rule.index()));
        Ok(rules)
    }
}
