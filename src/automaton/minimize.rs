//! The canonical minimal form of a partial DFA.

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::graph::{FAR, distances};
use super::ids::{Label, START, StateId};
use super::letters::Letters;
use super::subsets::Buckets;
use super::table::Move;
use crate::base::budget::{Budget, Limit};

/// The minimal DFA of the same language, without its dead state and numbered breadth-first.
///
/// This is Hopcroft's refinement. A block splits the others by the moves that enter it, on all
/// labels at once, and only the smaller half of a split waits for a turn. Both first blocks wait,
/// which makes up for the missing moves. Cost: O(m log n) for n states and m moves.
pub(crate) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let mut meter = budget.meter("minimizing the DFA");
    let incoming = dfa.reversed();
    let distance = distances(&incoming, dfa.final_states());
    let alive = |state: StateId| distance[state] != FAR;
    if !alive(START) {
        return Ok(Dfa::reachable(START, 1, |_| [], |_| false));
    }

    let mut blocks = Partition::new(dfa.len(), dfa.states().filter(|&state| alive(state)));
    let mut waiting = vec![0];
    blocks.split(dfa.final_states(), &mut waiting);
    let mut sources = Buckets::default();
    while let Some(splitter) = waiting.pop() {
        for &state in blocks.members(splitter) {
            incoming.row(state).iter().for_each(|step| sources.push(step.label, step.target.0));
        }
        sources.drain(|_, states| {
            blocks.split(states.iter().map(|&state| StateId(state)), &mut waiting);
            meter.tick(states.len())
        })?;
    }
    drop(incoming);

    let leader = |state: StateId| blocks.members(blocks.places[state].block)[0];
    let row = |state| {
        let moves = dfa.row(state).iter().filter(|step| alive(step.target));
        moves.map(|&step| Move { target: leader(step.target), ..step })
    };
    Ok(Dfa::reachable(leader(START), dfa.len(), row, |state| dfa.is_final(state)))
}

#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    position: u32,
}

/// A range of [`Partition::states`], whose marked members come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(bound: usize, members: impl Iterator<Item = StateId>) -> Self {
        let states: Vec<_> = members.collect();
        let mut places = vec![Place::default(); bound];
        (0..).zip(&states).for_each(|(position, &state)| places[state].position = position);
        let blocks = vec![Block { start: 0, marked_end: 0, end: states.len() as u32 }];
        Self { states, places, blocks, touched: Vec::new() }
    }

    fn members(&self, block: u32) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.states[start as usize..end as usize]
    }

    /// Splits each block into its members among the distinct `marked` states and the rest. The
    /// smaller part becomes a new block, and joins `created`.
    fn split(&mut self, marked: impl Iterator<Item = StateId>, created: &mut Vec<u32>) {
        for state in marked {
            let Place { block: number, position } = self.places[state];
            let block = &mut self.blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(number);
            }
            self.places[self.states[block.marked_end as usize]].position = position;
            self.places[state].position = block.marked_end;
            self.states.swap(position as usize, block.marked_end as usize);
            block.marked_end += 1;
        }
        for number in self.touched.drain(..) {
            let Block { start, marked_end: middle, end } = self.blocks[number as usize];
            let (mut small, mut large) = (start..middle, middle..end);
            if small.len() > large.len() {
                std::mem::swap(&mut small, &mut large);
            }
            let unmarked = |start, end| Block { start, marked_end: start, end };
            self.blocks[number as usize] = unmarked(large.start, large.end);
            if !small.is_empty() {
                let block = self.blocks.len() as u32;
                self.blocks.push(unmarked(small.start, small.end));
                created.push(block);
                small.for_each(|at| self.places[self.states[at as usize]].block = block);
            }
        }
    }
}

/// Joins the letter groups that have the same moves, so that the alphabet is canonical too.
///
/// Groups without a move are dropped. The letters of `declared` that no move reads become one
/// group. Cost: linear in the moves.
pub(crate) fn merge_groups(
    alphabet: &Alphabet,
    dfa: Dfa,
    declared: Option<&Letters>,
) -> (Alphabet, Dfa) {
    // A fingerprint for each label spares the exact comparison of all but the likely twins.
    let mut prints = vec![0u64; alphabet.len()];
    for (source, step) in dfa.edges() {
        let edge = u64::from(source.0) << 32 | u64::from(step.target.0);
        let mixed = (prints[step.label].rotate_left(23) ^ edge).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        prints[step.label] = mixed | 1;
    }
    let mut sharing: FxHashMap<u64, usize> = FxHashMap::default();
    prints.iter().for_each(|&print| *sharing.entry(print).or_default() += 1);
    let has_twin: Vec<_> = prints.iter().map(|print| sharing[print] > 1).collect();
    let mut columns = vec![Vec::new(); alphabet.len()];
    for (source, step) in dfa.edges().filter(|(_, step)| has_twin[step.label]) {
        columns[step.label].push((source, step.target));
    }

    let mut twins: FxHashMap<_, Vec<Label>> = FxHashMap::default();
    for label in alphabet.labels().filter(|&label| prints[label] != 0) {
        twins.entry((prints[label], &columns[label])).or_default().push(label);
    }
    let letters = |group: &Vec<Label>| Letters::union(group.iter().map(|&s| &alphabet.groups()[s]));
    let mut groups: Vec<_> = twins.values().map(letters).collect();
    if let Some(declared) = declared {
        groups.push(declared.minus(&Letters::union(&groups)));
    }
    let merged = Alphabet::new(groups).standing_for(alphabet.symbols());
    if merged.groups() == alphabet.groups() {
        return (merged, dfa);
    }
    let mut images = vec![Vec::new(); alphabet.len()];
    for group in twins.values() {
        images[group[0]].extend(merged.label(alphabet.least(group[0])));
    }
    (merged, dfa.relabelled(&images))
}
