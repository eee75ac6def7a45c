//! A shortest synchronizing pair. To find one is NP-hard (Eppstein, 1990), so this search may give up.
//!
//! It lists the sets of states that u can lead to, and those from which v can be read, each by the length of
//! its shortest word. Then it tries the two against each other, in the order of their total length.

use std::ops::Range;

use super::cut::Tables;
use crate::automaton::ids::{Label, StateId, Word};
use crate::automaton::reverse::mirrored;
use crate::automaton::subsets::Interner;
use crate::automaton::table::MoveTable;
use crate::base::budget::{Limit, Meter, Stock};

/// A set of states is a list of blocks with one bit for each state. The centre is the first bit.
const BLOCK: usize = u32::BITS as usize;

/// The sets of states that words lead to from all states, numbered in the order of their shortest words.
struct Sets<'t> {
    table: &'t MoveTable,
    sets: Interner,
    /// For each set, the set and the letter that first led to it. The entry of the first set is unused.
    parents: Vec<(usize, Label)>,
    /// For each length, the sets that no shorter word gives.
    levels: Vec<Range<usize>>,
}

impl<'t> Sets<'t> {
    fn of(table: &'t MoveTable) -> Self {
        let mut all = vec![0; table.len().div_ceil(BLOCK)];
        table.states().for_each(|state| insert(&mut all, state));
        let mut sets = Interner::new();
        sets.intern(&all);
        let first_level = 0..1;
        Self { table, sets, parents: vec![(0, Label(0))], levels: vec![first_level] }
    }

    fn grow(&mut self, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let first = self.sets.len();
        let width = self.table.len().div_ceil(BLOCK);
        // The images of one set under all labels, end to end.
        let mut images: Vec<u32> = Vec::new();
        for number in self.levels[self.levels.len() - 1].clone() {
            images.clear();
            for state in members(self.sets.get(number)) {
                let row = self.table.row(state);
                let blocks =
                    row.last().map_or(0, |step| width.saturating_mul(step.label.index() + 1));
                if images.len() < blocks {
                    meter.hold(Stock::Cells, blocks)?;
                    images.resize(blocks, 0);
                }
                for step in row {
                    insert(&mut images[step.label.index() * width..], step.target);
                }
                meter.tick(row.len())?;
            }
            meter.tick(images.len() / width * (64 + self.table.len() / BLOCK))?;
            for (label, image) in images.chunks(width).enumerate() {
                let is_new = image.iter().any(|&block| block != 0)
                    && self.sets.intern(image) as usize == self.parents.len();
                if is_new {
                    self.parents.push((number, Label::new(label)));
                }
            }
            meter.hold(Stock::Cells, self.sets.len().saturating_mul(16 + 2 * width))?;
        }
        self.levels.push(first..self.sets.len());
        Ok(())
    }

    /// The sets of one level that have the centre, each with its number.
    fn with_centre(&self, length: usize) -> Vec<(usize, &[u32])> {
        let level = self.levels[length].clone().map(|number| (number, self.sets.get(number)));
        level.filter(|(_, set)| set[0] & 1 == 1).collect()
    }

    /// The letters that lead to a set, the last one first.
    fn letters_back_from(&self, mut number: usize) -> Word {
        let mut word = Word::new();
        while number > 0 {
            let (parent, label) = self.parents[number];
            word.push(label);
            number = parent;
        }
        word
    }
}

fn insert(set: &mut [u32], state: StateId) {
    set[state.index() / BLOCK] |= 1 << (state.index() % BLOCK);
}

fn members(set: &[u32]) -> impl Iterator<Item = StateId> {
    set.iter().enumerate().flat_map(|(place, &block)| {
        let mut rest = block;
        std::iter::from_fn(move || {
            if rest == 0 {
                return None;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(StateId::new(place * BLOCK + bit))
        })
    })
}

/// A shortest pair, if one has at most `longest` letters. Among the shortest, v is as short as can be.
pub(super) fn shortest_pair(
    tables: &Tables,
    longest: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<[Word; 2]>, Limit> {
    let (mut after, mut before) = (Sets::of(&tables.forward), Sets::of(&tables.backward));
    for total in 0..=longest {
        for length in 0..=total {
            let ends = before.with_centre(length);
            meter.tick(4 + before.levels[length].len() + after.levels[total - length].len())?;
            for (u, set) in after.with_centre(total - length) {
                meter.tick(ends.len() * (1 + tables.forward.len() / 1024))?;
                if let Some(&(v, _)) = ends.iter().find(|(_, end)| share_only_the_centre(set, end))
                {
                    // The sets of `before` read v from its end.
                    return Ok(Some([
                        mirrored(after.letters_back_from(u)),
                        before.letters_back_from(v),
                    ]));
                }
            }
        }
        after.grow(meter)?;
        before.grow(meter)?;
    }
    Ok(None)
}

fn share_only_the_centre(one: &[u32], other: &[u32]) -> bool {
    let mut shared = one.iter().zip(other).map(|(a, b)| a & b);
    shared.next() == Some(1) && shared.all(|block| block == 0)
}
