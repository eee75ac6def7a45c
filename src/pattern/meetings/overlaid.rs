//! Each pattern against a block of later ones at a time.
//!
//! The search walks the product of one pattern and a block of the [`Overlay`]. For each pair of states it
//! keeps the mask of the patterns with which some word reaches that pair, and visits the pair again if
//! the mask has grown. Cost: at worst that of a search for each pair of patterns, and a 256th of that if
//! the patterns have one shape.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Meetings, TASK};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::subsets::Interner;
use crate::automaton::table::Move;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::jagged::Jagged;
use crate::pattern::RuleId;
use crate::pattern::overlay::{BLOCK, MASK_CELLS, Mask, Occupied, Overlay, unite};

/// All transitions of a pattern between two states, so that a wildcard costs no more than a letter.
#[derive(Clone, Copy)]
struct Bundle {
    /// The number of their set of labels.
    labels: u32,
    target: StateId,
}

/// The transitions of an overlay on sets of labels, each computed when it is first needed.
struct BundledMoves<'a> {
    overlay: &'a Overlay,
    label_sets: Interner,
    /// The row of `targets` for a state and a set of labels.
    rows: FxHashMap<(StateId, u32), usize>,
    targets: Jagged<Occupied>,
}

impl BundledMoves<'_> {
    /// The bundles that leave each state of a pattern.
    fn bundles(&mut self, pattern: &Acceptor) -> Jagged<Bundle> {
        let mut bundles = Jagged::with_capacity(pattern.len(), pattern.len());
        let mut row: Vec<Move> = Vec::new();
        let mut labels = Vec::new();
        for state in pattern.states() {
            row.clear();
            row.extend_from_slice(pattern.row(state));
            row.sort_unstable_by_key(|step| (step.target, step.label));
            for same in row.chunk_by(|one, other| one.target == other.target) {
                labels.clear();
                labels.extend(same.iter().map(|step| step.label.0));
                let target = same[0].target;
                bundles.push(Bundle { labels: self.label_sets.intern(&labels), target });
            }
            bundles.end_row();
        }
        bundles
    }

    fn on(
        &mut self,
        state: StateId,
        labels: u32,
        meter: &mut Meter<'_>,
    ) -> Result<&[Occupied], Limit> {
        if let Some(&row) = self.rows.get(&(state, labels)) {
            return Ok(&self.targets[row]);
        }
        let set = self.label_sets.get(labels as usize);
        let moves = set.iter().flat_map(|&label| self.overlay.moves_on(state, Label(label)));
        let mut targets = Vec::from_iter(moves);
        meter.tick(8 + set.len() + 2 * targets.len())?;
        unite(&mut targets);
        let row = self.targets.len();
        self.targets.push_row(targets);
        self.rows.insert((state, labels), row);
        let entries = self.targets.items().len() + self.rows.len();
        meter.hold(Stock::Cells, entries.saturating_mul(MASK_CELLS + 1))?;
        Ok(&self.targets[row])
    }
}

/// A state of the pattern beside a state of the overlay.
struct Visit {
    own: StateId,
    other: StateId,
    reached: Mask,
    /// Those of the `reached` patterns whose transitions have yet to be followed.
    waiting: Mask,
}

/// The pairs of states that one search has reached. Its memory serves the next search too.
#[derive(Default)]
struct Product {
    visits: Vec<Visit>,
    numbers: FxHashMap<(StateId, StateId), usize>,
    queue: VecDeque<usize>,
}

impl Product {
    fn reach(&mut self, own: StateId, other: StateId, patterns: Mask) {
        if patterns.is_empty() {
            return;
        }
        match self.numbers.entry((own, other)) {
            Entry::Vacant(entry) => {
                self.queue.push_back(*entry.insert(self.visits.len()));
                self.visits.push(Visit { own, other, reached: patterns, waiting: patterns });
            }
            Entry::Occupied(entry) => {
                let visit = &mut self.visits[*entry.get()];
                let new = patterns & !visit.reached;
                if visit.waiting.is_empty() && !new.is_empty() {
                    self.queue.push_back(*entry.get());
                }
                visit.reached |= new;
                visit.waiting |= new;
            }
        }
    }

    /// Finds all that a pattern with these `bundles` reaches together with the patterns of `start`.
    fn search(
        &mut self,
        bundles: &Jagged<Bundle>,
        start: Occupied,
        moves: &mut BundledMoves<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        self.visits.clear();
        self.numbers.clear();
        // Clearing costs the capacity, so one large search must not slow down all later ones.
        self.numbers.shrink_to(1 << 10);
        self.reach(START, start.0, start.1);
        while let Some(number) = self.queue.pop_front() {
            let visit = &mut self.visits[number];
            let waiting = std::mem::take(&mut visit.waiting);
            let (own, other) = (visit.own, visit.other);
            for bundle in &bundles[own.index()] {
                let targets = moves.on(other, bundle.labels, meter)?;
                meter.tick(4 + 2 * targets.len())?;
                for &(target, mask) in targets {
                    self.reach(bundle.target, target, waiting & mask);
                }
                meter.hold(Stock::Cells, self.visits.len().saturating_mul(4 * MASK_CELLS))?;
            }
        }
        Ok(())
    }
}

pub(super) fn meetings(
    patterns: &[Option<&Acceptor>],
    wants_prefixes: bool,
    budget: &Budget,
) -> Result<Meetings, Limit> {
    let overlay = Overlay::new(patterns, budget)?;
    let mut moves = BundledMoves {
        overlay: &overlay,
        label_sets: Interner::new(),
        rows: FxHashMap::default(),
        targets: Jagged::default(),
    };
    let mut meter = budget.meter(TASK);
    let mut product = Product::default();
    let mut met = Meetings::default();
    for (place, pattern) in patterns.iter().copied().enumerate() {
        let Some(pattern) = pattern else { continue };
        let rule = RuleId::new(place);
        let bundles = moves.bundles(pattern);
        meter.tick(2 * pattern.move_count())?;
        for (block, &start) in overlay.starts.iter().enumerate().skip(place / BLOCK) {
            let later = Mask::from_member((place + 1).saturating_sub(block * BLOCK));
            product.search(&bundles, (start, later), &mut moves, &mut meter)?;
            let [mut sharing, mut longer, mut shorter] = [Mask::default(); 3];
            for visit in &product.visits {
                let other = &overlay.states[visit.other];
                if pattern.is_final(visit.own) {
                    sharing |= visit.reached & other.ending;
                    longer |= visit.reached & other.going_on;
                }
                if !pattern.row(visit.own).is_empty() {
                    shorter |= visit.reached & other.ending;
                }
            }
            let known = met.overlaps.len() + met.prefixes.len();
            met.overlaps.extend(sharing.rules(block).map(|other| [rule, other]));
            if wants_prefixes {
                met.prefixes.extend(longer.rules(block).map(|other| [rule, other]));
                met.prefixes.extend(shorter.rules(block).map(|other| [other, rule]));
            }
            meter.tick(8 + met.overlaps.len() + met.prefixes.len() - known)?;
            meter.hold(Stock::Pairs, met.overlaps.len().max(met.prefixes.len()))?;
        }
    }
    met.prefixes.sort_unstable();
    Ok(met)
}
