//! The subset construction on bit sets, for an NFA whose subsets hold a good share of its states.
//!
//! The moves of a state on one letter are a few machine words, which are combined by `or`. So no subset is ever
//! sorted. Cost for each subset: the moves of its members, and a pass over the states for each letter.

use itertools::Itertools;

use super::dfa::Dfa;
use super::ids::{Label, StateId};
use super::subsets::Interner;
use super::table::MoveTable;
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::jagged::Jagged;

const BITS: usize = u32::BITS as usize;
/// Combining a word takes about this share of an ordinary step.
const WORDS_PER_STEP: usize = 8;

fn label_count(table: &MoveTable) -> usize {
    table.moves().iter().map(|step| step.label.index() + 1).max().unwrap_or(0)
}

/// The number of members from which a subset is quicker to handle as a bit set.
pub(super) fn break_even(table: &MoveTable) -> usize {
    let words = label_count(table).saturating_mul(table.len().div_ceil(BITS));
    16 + words / WORDS_PER_STEP / (1 + table.move_count() / table.len().max(1))
}

pub(super) fn determinize(
    table: &MoveTable,
    is_final: &[bool],
    start: &[u32],
    mut meter: Meter<'_>,
) -> Result<Dfa, Limit> {
    let width = table.len().div_ceil(BITS);
    meter.hold(Stock::Cells, label_count(table).saturating_mul(width))?;
    let bit_set = |states: &mut dyn Iterator<Item = usize>| {
        let mut set = vec![0u32; width];
        states.for_each(|state| set[state / BITS] |= 1 << (state % BITS));
        set
    };
    let finals = bit_set(&mut is_final.iter().positions(|&is| is));
    // For each state: places among the images of all letters, and the bits to set there.
    let words = |state: StateId| {
        let bits = table.row(state).iter().map(|step| {
            (
                (step.label.index() * width + step.target.index() / BITS) as u32,
                1u32 << (step.target.index() % BITS),
            )
        });
        bits.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 | b.1)) } else { Err((a, b)) })
    };
    let rows: Jagged<_> = table.states().map(words).collect();
    let (mut subsets, mut images) = (Interner::new(), vec![0u32; label_count(table) * width]);
    let (mut moves, mut accepts) = (MoveTable::new(), Vec::new());
    subsets.intern(&bit_set(&mut start.iter().map(|&state| state as usize)));
    while moves.len() < subsets.len() {
        let (subset, mut work) = (subsets.get(moves.len()), 2 * images.len());
        accepts.push(subset.iter().zip(&finals).any(|(own, finals)| own & finals != 0));
        for (block, mut members) in subset.iter().copied().enumerate() {
            while members != 0 {
                let row = &rows[block * BITS + members.trailing_zeros() as usize];
                row.iter().for_each(|&(place, bits)| images[place as usize] |= bits);
                (members, work) = (members & (members - 1), work + 4 + row.len());
            }
        }
        for (label, image) in images.chunks_exact_mut(width).enumerate() {
            if image.iter().fold(0, |any, bits| any | bits) != 0 {
                moves.push(Label::new(label), StateId(subsets.intern(image)));
                image.fill(0);
            }
        }
        moves.end_row();
        meter.tick(work / WORDS_PER_STEP)?;
        meter.hold(Stock::Cells, subsets.cell_count())?;
        meter.hold(Stock::States, subsets.len())?;
        meter.hold(Stock::Moves, moves.move_count())?;
    }
    Ok(Dfa::new(moves, accepts))
}
