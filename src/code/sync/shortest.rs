//! A shortest synchronizing pair. To find one is NP-hard (Eppstein, 1990), so this search may give up.
//!
//! It lists the sets of states that u can lead to, and those from which v can be read, each by the length of
//! its shortest word. Then it tries the two against each other, in the order of their total length.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::cut::{CENTRE, Tables};
use crate::automaton::ids::{Label, StateId, Word};
use crate::automaton::reverse::mirrored;
use crate::automaton::table::MoveTable;
use crate::base::budget::{Limit, Meter, Stock};

struct Sets<'t> {
    table: &'t MoveTable,
    seen: FxHashSet<FixedBitSet>,
    /// For each length, the sets that no shorter word gives, with their words.
    levels: Vec<Vec<(FixedBitSet, Word)>>,
}

impl<'t> Sets<'t> {
    fn of(table: &'t MoveTable) -> Self {
        let mut all = FixedBitSet::with_capacity(table.len());
        all.insert_range(..);
        Self {
            table,
            seen: [all.clone()].into_iter().collect(),
            levels: vec![vec![(all, Word::new())]],
        }
    }

    fn grow(&mut self, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let (mut level, states) = (Vec::new(), self.table.len());
        for (set, word) in self.levels.last().into_iter().flatten() {
            let mut images: Vec<Option<FixedBitSet>> = Vec::new();
            for step in set.ones().flat_map(|state| self.table.row(StateId::new(state))) {
                if images.len() <= step.label.index() {
                    images.resize(step.label.index() + 1, None);
                    meter.hold(Stock::Cells, images.len().saturating_mul(states / 32))?;
                }
                images[step.label]
                    .get_or_insert_with(|| FixedBitSet::with_capacity(states))
                    .insert(step.target.index());
                meter.tick(1)?;
            }
            meter.tick(images.len() * (64 + states / 32))?;
            for (label, image) in images.into_iter().enumerate() {
                if let Some(image) = image.filter(|image| self.seen.insert(image.clone())) {
                    level.push((image, [&word[..], &[Label::new(label)]].concat()));
                }
            }
            meter.hold(
                Stock::Cells,
                self.seen.len().saturating_mul(40 + self.levels.len() + states / 16),
            )?;
        }
        self.levels.push(level);
        Ok(())
    }

    fn with_centre(&self, length: usize) -> Vec<&(FixedBitSet, Word)> {
        self.levels[length].iter().filter(|(set, _)| set.contains(CENTRE.index())).collect()
    }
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
            for (set, u) in after.with_centre(total - length) {
                meter.tick(ends.len() * (1 + set.len() / 1024))?;
                if let Some((_, v)) = ends.iter().find(|(end, _)| share_only_the_centre(set, end)) {
                    return Ok(Some([u.clone(), mirrored(v.clone())]));
                }
            }
        }
        after.grow(meter)?;
        before.grow(meter)?;
    }
    Ok(None)
}

fn share_only_the_centre(one: &FixedBitSet, other: &FixedBitSet) -> bool {
    let mut shared = one.as_slice().iter().zip(other.as_slice()).map(|(a, b)| a & b);
    shared.next() == Some(1) && shared.all(|block| block == 0)
}
