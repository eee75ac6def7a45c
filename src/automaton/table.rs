//! The moves of an automaton in one flat array. Memory grows with the number of transitions, not with states × letters.

use super::ids::{Label, StateId};
use crate::base::jagged::Jagged;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Move {
    pub(crate) label: Label,
    pub(crate) target: StateId,
}

/// A row of moves for each state, sorted by label. A label may repeat within a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MoveTable(Jagged<Move>);

impl MoveTable {
    pub(crate) fn new() -> Self {
        Self(Jagged::default())
    }

    pub(crate) fn with_capacity(states: usize, moves: usize) -> Self {
        Self(Jagged::with_capacity(states, moves))
    }

    pub(crate) fn moves(&self) -> &[Move] {
        self.0.items()
    }

    /// Builds the rows from moves in any order.
    pub(crate) fn from_edges(
        states: usize,
        edges: impl Iterator<Item = (StateId, Move)> + Clone,
    ) -> Self {
        let mut rows = Jagged::grouped(states, edges.map(|(source, step)| (source.index(), step)));
        rows.sort_rows();
        Self(rows)
    }

    /// Adds a move to the row being built.
    #[inline]
    pub(crate) fn push(&mut self, label: Label, target: StateId) {
        self.0.push(Move { label, target });
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.0.end_row();
    }

    /// The number of states.
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn move_count(&self) -> usize {
        self.moves().len()
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[Move] {
        &self.0[state.index()]
    }

    /// The place of a state's first move among all moves, to index data kept for each move.
    #[inline]
    pub(crate) fn row_start(&self, state: StateId) -> usize {
        self.0.span(state.index()).start
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (StateId, Move)> + Clone + '_ {
        self.states().flat_map(|state| self.row(state).iter().map(move |&step| (state, step)))
    }

    /// The source and target of each move, as plain numbers.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.edges().map(|(source, step)| (source.index(), step.target.index()))
    }

    /// The table with every move turned round.
    pub(crate) fn reversed(&self) -> Self {
        let turn = |(source, step): (StateId, Move)| (step.target, Move { target: source, ..step });
        Self::from_edges(self.len(), self.edges().map(turn))
    }
}

/// The place in `row` of the first move on `label` or a later one.
#[inline]
pub(crate) fn seek(row: &[Move], label: Label) -> usize {
    row.partition_point(|step| step.label < label)
}

/// The targets of the moves of `row` on `label`.
#[inline]
pub(crate) fn targets(row: &[Move], label: Label) -> impl Iterator<Item = StateId> + '_ {
    let moves = row[seek(row, label)..].iter();
    moves.take_while(move |step| step.label == label).map(|step| step.target)
}

/// Visits every two moves, one from each row, that read the same label.
#[inline]
pub(crate) fn common_moves(
    left: &[Move],
    right: &[Move],
    mut visit: impl FnMut(Label, StateId, StateId),
) {
    // Most rows of a dense automaton over two letters are like this, and need no seeking.
    if let ([a, b], [c, d]) = (left, right)
        && (a.label, b.label) == (c.label, d.label)
        && a.label != b.label
    {
        visit(a.label, a.target, c.target);
        visit(b.label, b.target, d.target);
    } else if left.len() <= right.len() {
        for step in left {
            targets(right, step.label).for_each(|other| visit(step.label, step.target, other));
        }
    } else {
        for step in right {
            targets(left, step.label).for_each(|other| visit(step.label, other, step.target));
        }
    }
}

/// The number of visits that [`common_moves`] makes. Cost: linear in the shorter row.
pub(crate) fn common_move_count(left: &[Move], right: &[Move]) -> usize {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    let pairs = short.chunk_by(|a, b| a.label == b.label).map(|run| {
        let label = run[0].label;
        run.len().saturating_mul(seek(long, Label(label.0 + 1)) - seek(long, label))
    });
    pairs.fold(0, usize::saturating_add)
}
