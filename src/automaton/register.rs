//! The finished states of an acyclic DFA, each once.
//!
//! Most states of a large list are finished just after their last child. Such a state can be found as
//! that child's successor, and needs no place in an index. If that is its only move, it needs no row
//! either. The cost of a list is its cache misses, and this keeps both them and the memory low.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::hint::black_box;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::dfa::Dfa;
use super::ids::{Label, START, StateId};
use super::table::{Move, MoveTable};

/// The numbers in a [`Slot`] are below this.
pub(super) const MAX_STATES: usize = 1 << 30;

#[derive(Clone, Copy)]
enum State {
    /// Its one move leads to the state that was finished just before it.
    Link { label: Label, is_final: bool },
    /// Its moves are this row of the table.
    Row(StateId),
    /// It has this number in the result.
    Numbered(StateId),
}

/// A [`State`] in 32 bits, of which the lowest two tell its kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Slot(u32);

impl Slot {
    #[inline]
    fn of(state: State) -> Self {
        Self(match state {
            State::Link { label, is_final } => label.0 << 2 | u32::from(is_final),
            State::Row(row) => row.0 << 2 | 2,
            State::Numbered(number) => number.0 << 2 | 3,
        })
    }

    /// Its row, or else the first. This needs no branch.
    #[inline]
    fn row_or_first(self) -> StateId {
        StateId((self.0 >> 2) * u32::from(self.0 & 3 == 2))
    }

    #[inline]
    fn state(self) -> State {
        match (self.0 >> 2, self.0 & 3) {
            (row, 2) => State::Row(StateId(row)),
            (number, 3) => State::Numbered(StateId(number)),
            (label, is_final) => State::Link { label: Label(label), is_final: is_final == 1 },
        }
    }
}

/// The states with one move that are no links, by its target and the link that they would be.
///
/// Targets with equally long numbers share a table. So the early states, which most words end in, stay
/// in the cache, and growing copies only a part of the whole.
struct Singles([FxHashMap<(StateId, Slot), StateId>; u32::BITS as usize + 1]);

impl Singles {
    #[inline]
    fn get_or_insert(&mut self, target: StateId, link: Slot, state: StateId) -> StateId {
        *self.0[target.0.leading_zeros() as usize].entry((target, link)).or_insert(state)
    }
}

/// A label here is any number below [`MAX_STATES`].
pub(super) struct Register {
    slots: Vec<Slot>,
    rows: MoveTable,
    /// Whether the state of each row is final.
    finals: Vec<bool>,
    singles: Singles,
    /// Each other state's hash beside its number, so that growing never reads the rows.
    others: HashTable<(u32, StateId)>,
    /// No state below this number needs a look when a successor is sought.
    never_asked_for: usize,
}

impl Register {
    /// Reserves what so many words mostly need. Growing in steps would leave holes in the heap.
    pub(super) fn for_words(words: usize) -> Self {
        Self {
            slots: Vec::with_capacity(words.saturating_mul(4)),
            rows: MoveTable::with_capacity(words, words.saturating_mul(2)),
            finals: Vec::with_capacity(words.saturating_mul(2)),
            singles: Singles(std::array::from_fn(|_| FxHashMap::default())),
            others: HashTable::new(),
            never_asked_for: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn move_count(&self) -> usize {
        self.rows.move_count() + self.slots.len() - self.rows.len()
    }

    /// The label of each move.
    pub(super) fn labels(&self) -> impl Iterator<Item = Label> {
        let of_links = self.slots.iter().filter_map(|slot| match slot.state() {
            State::Link { label, .. } => Some(label),
            _ => None,
        });
        of_links.chain(self.rows.moves().iter().map(|step| step.label))
    }

    /// The state that has these moves. It is added if it is new.
    #[inline]
    pub(super) fn intern(&mut self, row: &[Move], is_final: bool) -> StateId {
        let fresh = StateId::new(self.len());
        let successor = row.last().map(|last| StateId(last.target.0 + 1));
        let successor = successor.filter(|successor| successor.index() >= self.never_asked_for);
        let state = match row {
            &[Move { label, target }] => {
                let link = Slot::of(State::Link { label, is_final });
                if successor == Some(fresh) {
                    self.slots.push(link);
                }
                if let Some(successor) = successor.filter(|&state| self.slots[state] == link) {
                    return successor;
                }
                self.singles.get_or_insert(target, link, fresh)
            }
            _ if successor == Some(fresh) => fresh,
            _ => self.look_up(row, is_final, successor),
        };
        if state == fresh {
            self.add_row(row, is_final);
        }
        state
    }

    /// Adds a state that is not final and has just this move. The caller knows that it is new, and
    /// will never ask [`intern`](Self::intern) for it, or for any state with moves that came before it.
    #[inline]
    pub(super) fn add_single(&mut self, step: Move) -> StateId {
        let fresh = StateId::new(self.len());
        if step.target.0 + 1 == fresh.0 {
            self.slots.push(Slot::of(State::Link { label: step.label, is_final: false }));
        } else {
            self.add_row(&[step], false);
        }
        self.never_asked_for = self.len();
        fresh
    }

    #[inline]
    fn add_row(&mut self, row: &[Move], is_final: bool) {
        self.slots.push(Slot::of(State::Row(StateId::new(self.rows.len()))));
        row.iter().for_each(|step| self.rows.push(step.label, step.target));
        self.rows.end_row();
        self.finals.push(is_final);
    }

    /// The known state with these moves, or else the next number, which is entered for them.
    fn look_up(&mut self, row: &[Move], is_final: bool, successor: Option<StateId>) -> StateId {
        let Self { slots, rows, finals, others, .. } = self;
        let is_same = |state: StateId| matches!(slots[state].state(), State::Row(at) if rows.row(at) == row && finals[at] == is_final);
        let hash = FxBuildHasher.hash_one((row, is_final)) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_match = |&(other, state): &(u32, StateId)| other == hash && is_same(state);
        match others.entry(widen(hash), is_match, |&(hash, _)| widen(hash)) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => successor
                .filter(|&state| is_same(state))
                .unwrap_or_else(|| entry.insert((hash, StateId::new(slots.len()))).get().1),
        }
    }

    /// The DFA that begins at `start`, numbered breadth-first. `rename` must keep the order of labels.
    pub(super) fn into_dfa(self, start: StateId, rename: impl Fn(Label) -> Label) -> Dfa {
        const BATCH: usize = 256;
        let (states, moves) = (self.len(), self.move_count());
        let Self { mut slots, rows, finals: final_rows, singles, others, .. } = self;
        drop((singles, others));
        let (mut table, mut finals) =
            (MoveTable::with_capacity(states, moves), Vec::with_capacity(states));
        let mut waiting = VecDeque::from([(start, slots[start])]);
        let (mut batch, mut ends, mut count) = (Vec::new(), Vec::new(), START.0 + 1);
        while !waiting.is_empty() {
            // Each loop makes one kind of cache miss for a whole batch, so that they overlap.
            let due = waiting.iter().take(BATCH).map(|(_, slot)| slot.row_or_first());
            black_box(
                due.clone().fold(0, |sum, at| sum ^ rows.row_start(at) ^ final_rows[at] as usize),
            );
            let first_move = |at| rows.moves().get(rows.row_start(at));
            black_box(due.filter_map(first_move).fold(0, |sum, step| sum ^ step.target.0));
            for (state, slot) in waiting.drain(..waiting.len().min(BATCH)) {
                if let State::Row(at) = slot.state() {
                    batch.extend(rows.row(at).iter().copied());
                    finals.push(final_rows[at]);
                } else if let State::Link { label, is_final } = slot.state() {
                    batch.push(Move { label, target: StateId(state.0 - 1) });
                    finals.push(is_final);
                }
                ends.push(batch.len());
            }
            black_box(batch.iter().fold(0, |sum, step| sum ^ slots[step.target].0));
            let mut from = 0;
            for end in ends.drain(..) {
                for &Move { label, target } in &batch[from..end] {
                    let number = match slots[target].state() {
                        State::Numbered(number) => number,
                        _ => {
                            waiting.push_back((target, slots[target]));
                            slots[target] = Slot::of(State::Numbered(StateId(count)));
                            count += 1;
                            StateId(count - 1)
                        }
                    };
                    table.push(rename(label), number);
                }
                table.end_row();
                from = end;
            }
            batch.clear();
            // The queue is longest halfway, and the table at the end.
            if waiting.len() < waiting.capacity() / 4 {
                waiting.shrink_to(BATCH);
            }
        }
        Dfa::new(table, finals)
    }
}
