//! Nondeterministic automata with ε-moves, and their determinization.

use super::acceptor::Acceptor;
use super::dense;
use super::dfa::Dfa;
use super::graph::{FAR, distances};
use super::ids::{Label, StateId};
use super::minimize::minimize;
use super::packed::{Bits, PackedNfa};
use super::subsets::SubsetWalk;
use super::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Meter, Stock, effort};

/// An automaton under construction. A state exists once it is mentioned.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub(crate) starts: Vec<StateId>,
    pub(crate) finals: Vec<StateId>,
    pub(crate) moves: Vec<(StateId, Move)>,
    pub(crate) empty_moves: Vec<(StateId, StateId)>,
}

impl Nfa {
    pub(crate) fn add_move(&mut self, source: StateId, label: Label, target: StateId) {
        self.moves.push((source, Move { label, target }));
    }

    /// Copies the moves of `table`, with its states raised by `offset`.
    pub(crate) fn add_table(&mut self, table: &MoveTable, offset: usize) {
        let raise = |state: StateId| StateId::new(state.index() + offset);
        for (source, step) in table.edges() {
            self.add_move(raise(source), step.label, raise(step.target));
        }
    }

    pub(crate) fn state_count(&self) -> usize {
        let in_moves = self.moves.iter().map(|&(source, step)| source.max(step.target));
        let in_empty_moves = self.empty_moves.iter().map(|&(source, target)| source.max(target));
        let marked = self.starts.iter().chain(&self.finals).copied();
        in_moves.chain(in_empty_moves).chain(marked).max().map_or(0, |last| last.index() + 1)
    }

    /// The automaton of the words that any of these accepts.
    pub(crate) fn union<'a>(parts: impl IntoIterator<Item = &'a Acceptor>) -> Self {
        let (mut union, mut offset) = (Self::default(), 0);
        for part in parts {
            union.add_table(part, offset);
            union.starts.push(StateId::new(offset));
            union
                .finals
                .extend(part.final_states().map(|state| StateId::new(offset + state.index())));
            offset += part.len();
        }
        union
    }

    /// The moves by state, the ε-closure, and whether each state is final.
    fn tables(&self, meter: &Meter<'_>) -> Result<(MoveTable, Closure, Vec<bool>), Limit> {
        let states = self.state_count();
        meter.hold(Stock::Moves, self.moves.len())?;
        let table = MoveTable::from_edges(states, self.moves.iter().copied());
        let unlabelled = |&(source, target)| (source, Move { label: Label(0), target });
        let empty_moves = MoveTable::from_edges(states, self.empty_moves.iter().map(unlabelled));
        let mut is_final = vec![false; states];
        self.finals.iter().for_each(|&state| is_final[state] = true);
        let matters = table.states().map(|state| is_final[state] || !table.row(state).is_empty());
        let closure = Closure::new(empty_moves, matters.collect());
        Ok((table, closure, is_final))
    }

    /// The same language with one start, without ε-moves, and without the states that accept no word.
    /// Cost: the moves of each state's ε-closure, so at most quadratic.
    pub(crate) fn acceptor(&self, budget: &Budget) -> Result<Acceptor, Limit> {
        let mut meter = budget.meter("removing the ε-moves");
        let (moves, mut closure, is_final) = self.tables(&meter)?;
        let empty = self
            .empty_moves
            .iter()
            .map(|&(source, target)| (source, Move { label: Label(0), target }));
        let turned = self
            .moves
            .iter()
            .copied()
            .chain(empty)
            .map(|(target, step)| (step.target, Move { label: Label(0), target }));
        let to_end =
            distances(&MoveTable::from_edges(moves.len(), turned), self.finals.iter().copied());

        let (mut table, mut finals, mut row) = (MoveTable::new(), Vec::new(), Vec::new());
        let (mut numbers, mut order) = (vec![None; moves.len()], Vec::new());
        let mut members = Vec::from_iter(self.starts.iter().map(|state| state.0));
        loop {
            meter.tick(closure.close(&mut members))?;
            let all = members.iter().flat_map(|&member| moves.row(StateId(member)));
            row.extend(all.filter(|step| to_end[step.target] != FAR).map(|&step| {
                let target = *numbers[step.target].get_or_insert_with(|| {
                    order.push(step.target.0);
                    StateId::new(order.len())
                });
                Move { target, ..step }
            }));
            meter.tick(2 * row.len())?;
            row.sort_unstable();
            row.dedup();
            row.drain(..).for_each(|step| table.push(step.label, step.target));
            table.end_row();
            finals.push(members.iter().any(|&member| is_final[member as usize]));
            meter.hold(Stock::Moves, table.move_count())?;
            let Some(&next) = order.get(table.len() - 1) else {
                return Ok(Acceptor::new(table, finals));
            };
            members.clear();
            members.push(next);
        }
    }

    pub(crate) fn determinize(&self, budget: &Budget) -> Result<Dfa, Limit> {
        Ok(self.subsets(budget)?.0)
    }

    /// The minimal DFA, numbered breadth-first.
    pub(crate) fn minimal(&self, budget: &Budget) -> Result<Dfa, Limit> {
        match self.subsets(budget)? {
            (dfa, true) => Ok(dfa),
            (dfa, false) => minimize(&dfa, budget),
        }
    }

    /// The subset construction, and whether it is known to be minimal. A subset keeps only the states that read a letter or accept, so
    /// that subsets which differ in passing states are one. Cost: the total size of the closures.
    fn subsets(&self, budget: &Budget) -> Result<(Dfa, bool), Limit> {
        let meter = budget.meter("building the DFA");
        let (table, mut closure, is_final) = self.tables(&meter)?;
        let mut subset: Vec<_> = self.starts.iter().map(|state| state.0).collect();
        closure.close(&mut subset);
        if let Some(packed) = pack(&table, &is_final, &subset, &mut closure) {
            let dfa = packed.determinize(meter)?;
            let is_minimal =
                dfa.len() > effort::STATES_WORTH_A_LOOK_AT_THE_NFA && packed.has_disjoint_states();
            return Ok((dfa, is_minimal));
        }
        let (start, mut walk) = (subset.clone(), SubsetWalk::new(&subset, meter));
        // How far the subsets so far are above the size from which bit sets are quicker.
        let (break_even, mut excess) = (dense::break_even(&table), 0usize);
        while walk.next(&mut subset) {
            excess = (excess + subset.len()).saturating_sub(break_even);
            if self.empty_moves.is_empty() && excess > effort::members_before_bit_sets(table.len())
            {
                drop(walk);
                return Ok((
                    dense::determinize(
                        &table,
                        &is_final,
                        &start,
                        budget.meter("building the DFA"),
                    )?,
                    false,
                ));
            }
            subset.iter().for_each(|&state| walk.send_moves(&table, state, 0));
            let accepts = subset.iter().any(|&state| is_final[state as usize]);
            walk.finish(accepts, |targets| closure.close(targets))?;
        }
        Ok((walk.into_dfa(), false))
    }
}

/// The automaton on the states that matter, if they and the labels are few.
fn pack(
    table: &MoveTable,
    is_final: &[bool],
    start: &[u32],
    closure: &mut Closure,
) -> Option<PackedNfa> {
    let states = table.states().filter(|&state| closure.matters[state]);
    let states: Vec<_> = states.take(PackedNfa::MAX_STATES + 1).collect();
    let labels = table.edges().map(|(_, step)| step.label.index() + 1).max().unwrap_or(0);
    if states.len() > PackedNfa::MAX_STATES || labels > PackedNfa::MAX_LABELS {
        return None;
    }
    let bits = |set: &[u32]| -> Bits {
        set.iter().map(|&state| 1 << states.partition_point(|other| other.0 < state)).sum()
    };
    let mut targets = vec![[0; PackedNfa::MAX_STATES]; labels];
    for (number, &state) in states.iter().enumerate() {
        for row in table.row(state).chunk_by(|a, b| a.label == b.label) {
            let mut reached = row.iter().map(|step| step.target.0).collect();
            closure.close(&mut reached);
            targets[row[0].label][number] = bits(&reached);
        }
    }
    let finals: Vec<_> = states.iter().filter(|&&state| is_final[state]).map(|s| s.0).collect();
    Some(PackedNfa { start: bits(start), finals: bits(&finals), targets })
}

struct Closure {
    empty_moves: MoveTable,
    matters: Vec<bool>,
    /// The last round in which each state was seen.
    seen: Vec<u64>,
    round: u64,
}

impl Closure {
    fn new(empty_moves: MoveTable, matters: Vec<bool>) -> Self {
        Self { seen: vec![0; matters.len()], empty_moves, matters, round: 0 }
    }

    /// Replaces `states` by the sorted states of their ε-closure that matter. Returns the work.
    #[inline]
    fn close(&mut self, states: &mut Vec<u32>) -> usize {
        self.round += 1;
        let (mut next, mut kept) = (0, 0);
        while let Some(&state) = states.get(next) {
            next += 1;
            let state = StateId(state);
            if std::mem::replace(&mut self.seen[state], self.round) == self.round {
                continue;
            }
            if self.matters[state] {
                states[kept] = state.0;
                kept += 1;
            }
            for step in self.empty_moves.row(state) {
                states.push(step.target.0);
            }
        }
        states.truncate(kept);
        states.sort_unstable();
        next + kept
    }
}
