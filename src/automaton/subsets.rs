//! The subset construction, open enough to serve every automaton whose states are lists.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::graph::path;
use super::ids::{Label, START, StateId, Word};
use super::table::MoveTable;
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::jagged::Jagged;

/// Numbers distinct lists in order of arrival, and stores them end to end.
pub(crate) struct Interner {
    lists: Jagged<u32>,
    /// Each list's hash beside its number, so that growing never reads the lists.
    index: HashTable<(u32, u32)>,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { lists: Jagged::default(), index: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.lists.len()
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.lists.items().len()
    }

    pub(crate) fn get(&self, number: usize) -> &[u32] {
        &self.lists[number]
    }

    #[inline]
    pub(crate) fn intern(&mut self, list: &[u32]) -> u32 {
        let Self { lists, index } = self;
        let hash = FxBuildHasher.hash_one(list) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let same = |&(other, number): &(u32, u32)| other == hash && lists[number as usize] == *list;
        match index.entry(widen(hash), same, |&(hash, _)| widen(hash)) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => {
                let number = lists.len() as u32;
                entry.insert((hash, number));
                lists.push_row(list.iter().copied());
                number
            }
        }
    }
}

/// Items sorted by label, at a cost that follows the items and not the alphabet.
#[derive(Default)]
pub(crate) struct Buckets {
    items: Vec<Vec<u32>>,
    filled: Vec<Label>,
}

impl Buckets {
    #[inline]
    pub(crate) fn push(&mut self, label: Label, item: u32) {
        if self.items.len() <= label.index() {
            self.items.resize(label.index() + 1, Vec::new());
        }
        if self.items[label].is_empty() {
            self.filled.push(label);
        }
        self.items[label].push(item);
    }

    /// Visits and empties the filled buckets, in the order of their labels.
    #[inline]
    pub(crate) fn drain(
        &mut self,
        mut visit: impl FnMut(Label, &mut Vec<u32>) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        self.filled.sort_unstable();
        for label in self.filled.drain(..) {
            let bucket = &mut self.items[label];
            visit(label, bucket)?;
            bucket.clear();
            // Thousands of buckets must not each keep room for the largest subset.
            if label.index() >= 16 {
                bucket.shrink_to(1 << 10);
            }
        }
        Ok(())
    }
}

/// A breadth-first walk over lists of numbers, which builds the DFA that has them as states.
///
/// The caller takes each list with [`next`](Self::next), [`send`](Self::send)s its items on along
/// labels, and calls [`finish`](Self::finish). It may stop at any list and ask for the word to it.
pub(crate) struct SubsetWalk<'b> {
    lists: Interner,
    outbox: Buckets,
    table: MoveTable,
    finals: Vec<bool>,
    meter: Meter<'b>,
}

impl<'b> SubsetWalk<'b> {
    pub(crate) fn new(start: &[u32], meter: Meter<'b>) -> Self {
        let mut lists = Interner::new();
        lists.intern(start);
        Self {
            lists,
            outbox: Buckets::default(),
            table: MoveTable::new(),
            finals: Vec::new(),
            meter,
        }
    }

    /// Copies the next list into `list`. False when the walk is over.
    #[inline]
    pub(crate) fn next(&self, list: &mut Vec<u32>) -> bool {
        let more = self.table.len() < self.lists.len();
        if more {
            list.clear();
            list.extend_from_slice(self.lists.get(self.table.len()));
        }
        more
    }

    #[inline]
    pub(crate) fn send(&mut self, label: Label, item: u32) {
        self.outbox.push(label, item);
    }

    /// Sends the targets of a state's moves, each raised by `offset`.
    #[inline]
    pub(crate) fn send_moves(&mut self, table: &MoveTable, state: u32, offset: u32) {
        for step in table.row(StateId(state)) {
            self.send(step.label, step.target.0 + offset);
        }
    }

    /// Ends the current list. `settle` puts the items sent on each label into canonical form and
    /// returns the work it did. If it leaves none, the move is dropped.
    #[inline]
    pub(crate) fn finish(
        &mut self,
        is_final: bool,
        mut settle: impl FnMut(&mut Vec<u32>) -> usize,
    ) -> Result<(), Limit> {
        let Self { lists, outbox, table, meter, .. } = self;
        outbox.drain(|label, items| {
            meter.tick(4 + items.len() + settle(items))?;
            if !items.is_empty() {
                table.push(label, StateId(lists.intern(items)));
            }
            meter.hold(Stock::Cells, lists.cell_count())
        })?;
        table.end_row();
        self.finals.push(is_final);
        meter.hold(Stock::States, lists.len())?;
        meter.hold(Stock::Moves, table.move_count())
    }

    /// Stops, and gives the shortlex-least word that leads to the current list.
    pub(crate) fn into_word(mut self) -> Word {
        let current = StateId::new(self.table.len());
        (self.table.len()..self.lists.len()).for_each(|_| self.table.end_row());
        path(&self.table, START, |state| state == current).unwrap_or_default()
    }

    pub(crate) fn into_dfa(self) -> Dfa {
        Dfa::new(self.table, self.finals)
    }
}

/// Settles items as a set.
#[inline]
pub(crate) fn as_set(items: &mut Vec<u32>) -> usize {
    items.sort_unstable();
    items.dedup();
    items.len()
}

/// Settles items that were sent in canonical order.
pub(crate) fn as_sent(_: &mut Vec<u32>) -> usize {
    0
}
