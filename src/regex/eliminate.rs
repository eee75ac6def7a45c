//! From an automaton to an expression, by removing one state after another.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::MAX_LENGTH;
use super::expr::{EPSILON, ExprId, Exprs};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::table::Move;
use crate::base::budget::{Limit, Meter};
use crate::base::text::MAX_DEPTH;

/// An automaton that may be nondeterministic. The label after the alphabet's last is ε.
pub(super) struct Graph<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) states: usize,
    pub(super) starts: Vec<StateId>,
    pub(super) finals: Vec<StateId>,
    pub(super) moves: Vec<(StateId, Move)>,
}

impl<'a> Graph<'a> {
    pub(super) fn of(dfa: &Dfa, alphabet: &'a Alphabet) -> Self {
        let (finals, moves) = (dfa.final_states().collect(), dfa.edges().collect());
        Self { alphabet, states: dfa.len(), starts: vec![START], finals, moves }
    }

    pub(super) fn mirrored(mut self) -> Self {
        self.moves.iter_mut().for_each(|(source, step)| std::mem::swap(source, &mut step.target));
        Self { starts: self.finals, finals: self.starts, ..self }
    }

    /// The moves with the parallel ones joined, and ε-edges from `entry` and to `exit`.
    fn edges(&self, entry: StateId, exit: StateId, exprs: &mut Exprs) -> Vec<Edge> {
        let groups = self.alphabet.groups().iter();
        let labels: Vec<_> =
            groups.map(|set| exprs.letters(set.clone())).chain([EPSILON]).collect();
        let labelled = |&(source, step): &(_, Move)| (source, step.target, labels[step.label]);
        let mut moves: Vec<Edge> = self.moves.iter().map(labelled).collect();
        moves.extend(self.starts.iter().map(|&state| (entry, state, EPSILON)));
        moves.extend(self.finals.iter().map(|&state| (state, exit, EPSILON)));
        moves.sort_unstable();
        let joined = |parallel: &[Edge]| {
            let letters: Vec<_> = parallel.iter().map(|edge| edge.2).collect();
            (parallel[0].0, parallel[0].1, exprs.union(&letters))
        };
        moves.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(joined).collect()
    }
}

type Edge = (StateId, StateId, ExprId);

/// Passes over the states that have one way in and one way out, a whole chain at a time.
fn without_chains(edges: &[Edge], states: usize, exprs: &mut Exprs) -> Vec<Edge> {
    let (mut degrees, mut way_out) = (vec![(0u32, 0u32); states], vec![(START, EPSILON); states]);
    for &(source, target, label) in edges {
        degrees[source].1 += 1;
        degrees[target].0 += 1;
        way_out[source] = (target, label);
    }
    let is_link = |state: StateId| degrees[state] == (1, 1);
    let extended = |&(source, mut target, label): &Edge| {
        let mut labels = vec![label];
        while is_link(target) {
            labels.push(way_out[target].1);
            target = way_out[target].0;
        }
        (source, target, exprs.concat(&labels))
    };
    edges.iter().filter(|edge| !is_link(edge.0)).map(extended).collect()
}

/// An expression for the graph, or `None` once it has grown too long or too deep.
///
/// The state to go next is the one whose removal copies the fewest letters, as Delgado and Morais
/// propose. Each `order` but 0 disturbs that choice in its own way.
pub(super) fn eliminate(
    graph: &Graph<'_>,
    order: u64,
    exprs: &mut Exprs,
    meter: &mut Meter<'_>,
) -> Result<Option<ExprId>, Limit> {
    meter.tick(graph.moves.len())?;
    let (entry, exit) = (StateId::new(graph.states), StateId::new(graph.states + 1));
    let mut net = Net { hubs: vec![Hub::default(); graph.states + 2], leaves: 0 };
    let edges = without_chains(&graph.edges(entry, exit, exprs), net.hubs.len(), exprs);
    edges.iter().for_each(|&(source, target, label)| net.add(source, target, label, exprs));

    let max_leaves = net.leaves + 2 * MAX_LENGTH;
    let max_work = exprs.work + 32 * (graph.moves.len() + MAX_LENGTH);
    let rank = |net: &Net, state: StateId| {
        let (copied, size) = net.hubs[state].weight();
        let noise = scrambled([order, state.0.into(), order, graph.states as u64]);
        let noise = if order == 0 { 0 } else { (order + 1) * (noise + 1) * (copied + 4) / 8 };
        Reverse((copied * 256 + noise, size, Reverse(state)))
    };
    let states = (0..graph.states).map(StateId::new).filter(|&s| !net.hubs[s].targets.is_empty());
    let mut queue: BinaryHeap<_> = states.map(|state| rank(&net, state)).collect();
    while let Some(next @ Reverse((.., Reverse(state)))) = queue.pop() {
        if net.hubs[state].is_removed || next != rank(&net, state) {
            continue;
        }
        let hub = &net.hubs[state];
        let fan = hub.sources.len().saturating_mul(hub.targets.len());
        meter.tick(fan.saturating_add(4))?;
        let leaves = net.leaves as u64 + hub.weight().0;
        if leaves > max_leaves as u64 || exprs.work.saturating_add(fan) > max_work {
            return Ok(None);
        }
        let Some(neighbours) = net.remove(state, exprs) else { return Ok(None) };
        queue.extend(neighbours.into_iter().filter(|&n| n < entry).map(|n| rank(&net, n)));
    }
    Ok(net.take(entry, exit, exprs))
}

/// A byte of noise that is the same on every machine, which a hasher's is not.
fn scrambled(numbers: [u64; 4]) -> u64 {
    const ODD: u64 = 0xF135_7AEA_2E62_A9C5;
    numbers.iter().fold(0u64, |mix, &number| mix.wrapping_add(number).wrapping_mul(ODD)) >> 54
        & 0xFF
}

/// A state with its edges. An edge keeps its alternatives apart until it is used, so that adding
/// one is cheap.
#[derive(Clone, Default)]
struct Hub {
    targets: BTreeMap<StateId, Vec<ExprId>>,
    sources: BTreeSet<StateId>,
    /// The leaves on the edges that arrive, that leave, and that loop.
    arriving: usize,
    leaving: usize,
    looping: usize,
    is_removed: bool,
}

impl Hub {
    /// The leaves that removal would add, and the leaves that it would handle.
    fn weight(&self) -> (u64, usize) {
        // In 64 bits on every machine, so that all choose the same order.
        let ways_in = self.sources.len() as u64;
        let ways_out = (self.targets.len() - usize::from(self.looping > 0)) as u64;
        let copied = self.arriving as u64 * ways_out.saturating_sub(1)
            + self.leaving as u64 * ways_in.saturating_sub(1)
            + (self.looping as u64)
                .saturating_mul((ways_in * ways_out).saturating_sub(1))
                .min(1 << 40);
        (copied.min(1 << 40), self.arriving + self.leaving + self.looping)
    }
}

struct Net {
    hubs: Vec<Hub>,
    leaves: usize,
}

impl Net {
    fn add(&mut self, source: StateId, target: StateId, label: ExprId, exprs: &Exprs) {
        self.hubs[source].targets.entry(target).or_default().push(label);
        if source != target {
            self.hubs[target].sources.insert(source);
        }
        self.count(source, target, |leaves| *leaves += exprs[label].leaves);
    }

    fn take(&mut self, source: StateId, target: StateId, exprs: &mut Exprs) -> Option<ExprId> {
        let labels = self.hubs[source].targets.remove(&target)?;
        self.hubs[target].sources.remove(&source);
        let taken: usize = labels.iter().map(|&label| exprs[label].leaves).sum();
        self.count(source, target, |leaves| *leaves -= taken);
        Some(exprs.union(&labels))
    }

    fn count(&mut self, source: StateId, target: StateId, change: impl Fn(&mut usize)) {
        change(&mut self.leaves);
        if source == target {
            change(&mut self.hubs[source].looping);
        } else {
            change(&mut self.hubs[source].leaving);
            change(&mut self.hubs[target].arriving);
        }
    }

    /// Joins each way in to each way out, and gives the neighbours. `None` if that nests too deep.
    fn remove(&mut self, state: StateId, exprs: &mut Exprs) -> Option<Vec<StateId>> {
        let around = self.take(state, state, exprs).map_or(EPSILON, |label| exprs.star(label));
        let sources: Vec<_> = self.hubs[state].sources.iter().copied().collect();
        let targets: Vec<_> = self.hubs[state].targets.keys().copied().collect();
        let ways_out: Vec<_> = targets.iter().filter_map(|&t| self.take(state, t, exprs)).collect();
        for &source in &sources {
            let way_in = self.take(source, state, exprs)?;
            for (&target, &way_out) in targets.iter().zip(&ways_out) {
                let label = exprs.concat(&[way_in, around, way_out]);
                self.add(
                    source,
                    target,
                    Some(label).filter(|&l| exprs[l].depth < MAX_DEPTH)?,
                    exprs,
                );
            }
        }
        self.hubs[state] = Hub { is_removed: true, ..Hub::default() };
        Some([sources, targets].concat())
    }
}
