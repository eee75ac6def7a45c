//! The moves of an automaton in one flat array. Memory follows the moves, not states × letters.

use super::ids::{Label, StateId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Move {
    pub(crate) label: Label,
    pub(crate) target: StateId,
}

/// A row of moves for each state, sorted by label. A label may repeat within a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MoveTable {
    bounds: Vec<u32>,
    moves: Vec<Move>,
}

impl MoveTable {
    pub(crate) fn new() -> Self {
        Self { bounds: vec![0], moves: Vec::new() }
    }

    pub(crate) fn with_capacity(states: usize, moves: usize) -> Self {
        let mut bounds = Vec::with_capacity(states + 1);
        bounds.push(0);
        Self { bounds, moves: Vec::with_capacity(moves) }
    }

    pub(crate) fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Builds the rows from moves in any order, by a counting sort on their sources.
    pub(crate) fn from_edges(
        states: usize,
        edges: impl Iterator<Item = (StateId, Move)> + Clone,
    ) -> Self {
        let mut bounds = vec![0u32; states + 2];
        edges.clone().for_each(|(source, _)| bounds[source.index() + 2] += 1);
        for state in 2..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut moves = vec![Move::default(); bounds.pop().unwrap_or(0) as usize];
        edges.for_each(|(source, step)| {
            let free = &mut bounds[source.index() + 1];
            moves[*free as usize] = step;
            *free += 1;
        });
        for row in bounds.windows(2) {
            moves[row[0] as usize..row[1] as usize].sort_unstable();
        }
        Self { bounds, moves }
    }

    /// Adds a move to the row being built.
    #[inline]
    pub(crate) fn push(&mut self, label: Label, target: StateId) {
        self.moves.push(Move { label, target });
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.bounds.push(self.moves.len() as u32);
    }

    /// The number of states.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[Move] {
        &self.moves[self.bounds[state] as usize..self.bounds[state.index() + 1] as usize]
    }

    /// The place of a state's first move among all moves, to index data kept for each move.
    #[inline]
    pub(crate) fn row_start(&self, state: StateId) -> usize {
        self.bounds[state] as usize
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
    if row.len() <= 8 {
        row.iter().filter(|step| step.label < label).count()
    } else {
        row.partition_point(|step| step.label < label)
    }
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
