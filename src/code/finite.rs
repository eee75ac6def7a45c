//! Direct tests on the words of a finite language, where a search over pairs of states is quadratic.
//!
//! An *overlap* is a non-empty word that is a proper suffix of one word and a proper prefix of one. An
//! infix code is comma-free exactly when no word is two overlaps in a row. It is circular exactly
//! when there is no cycle of overlaps in which each two in a row make a word. The links of the trie give
//! all such splits, in time linear in the letters.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::synchronism::{rotation, straddle_of};
use super::trie::{Prefix, ROOT, Trie};
use super::witness::{Embedding, Witness};
use crate::automaton::graph::{components, topological_order};
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

/// Whether all words have one length. No word then lies in another, in any way. Cost: linear.
pub(super) fn is_uniform(z: &Language) -> bool {
    let (dfa, mut depths, mut length) = (z.dfa(), vec![0], None);
    // The states are numbered breadth-first, so each is first met in its turn.
    let is_level = dfa.edges().all(|(source, step)| {
        let depth = depths[source] + 1;
        if step.target.index() == depths.len() {
            depths.push(depth);
        }
        depths[step.target] == depth
    });
    is_level
        && dfa.final_states().all(|state| *length.get_or_insert(depths[state]) == depths[state])
}

/// A finite language without the empty word.
pub(super) struct Words<'z> {
    z: &'z Language,
    trie: &'z Trie,
}

impl<'z> Words<'z> {
    pub(super) fn new(z: &'z Language, trie: &'z Trie) -> Self {
        Self { z, trie }
    }

    pub(super) fn comma_free_violation(&self) -> Option<Witness> {
        let (z, trie) = (self.z, self.trie);
        if let Some(infix) = trie.infix(z) {
            return straddle_of(z, infix);
        }
        let mut splitter = Splitter::new(trie);
        let (word, [head, tail]) =
            trie.words().find_map(|word| Some((word, splitter.splits(word).next()?)))?;
        let (first, mut second) = (trie.word(trie.enders()[head]), trie.word(tail));
        second.extend(z.dfa().least_word(z.dfa().run(START, &second)?)?);
        let offset = first.len() - trie.nodes[head].depth as usize;
        let [first, second, inner] = [first, second, trie.word(word)].map(|word| z.spell(&word));
        Some(Witness::Straddle { first, second, inner, offset })
    }

    /// For an infix code.
    pub(super) fn circular_violation(&self, budget: &Budget) -> Result<Option<Witness>, Limit> {
        let mut meter = budget.meter("searching for a circle with two readings");
        let (mut splitter, mut graph) = (Splitter::new(self.trie), OverlapGraph::default());
        let mut look_at = 1;
        // Most lists that have a cycle have one among their first splits.
        for word in self.trie.words().map(Some).chain([None]) {
            if let Some(word) = word {
                splitter.splits(word).for_each(|split| graph.add_edge(split));
                meter.tick(8 * self.trie.nodes[word].depth as usize)?;
            }
            meter.hold(Stock::Pairs, 4 * graph.edges.len())?;
            if word.is_none() || graph.edges.len() >= look_at {
                look_at = 2 * graph.edges.len() + 1;
                if let Some(mut cycle) = graph.cycle() {
                    if cycle.len() % 2 == 1 {
                        cycle.extend_from_within(..);
                    }
                    let rest = cycle[1..]
                        .iter()
                        .flat_map(|&overlap| self.trie.word(overlap))
                        .collect_vec();
                    return Ok(Some(rotation(self.z, &self.trie.word(cycle[0]), &rest)));
                }
            }
        }
        Ok(None)
    }

    /// A shortest word that is another with one gap, or with any gaps.
    pub(super) fn gapped(&self, how: Embedding, budget: &Budget) -> Result<Option<Witness>, Limit> {
        let (shortest, mut meter) =
            (self.z.dfa().shortest_lengths(), budget.meter("searching for a word inside another"));
        for long in self.trie.words().filter(|&word| self.trie.nodes[word].depth > shortest[START])
        {
            let long = self.trie.word(long);
            let short = match how {
                Embedding::Scattered => self.subword(&long, &shortest, &mut meter)?,
                _ => self.without_a_factor(&long, &shortest, &mut meter)?,
            };
            if let Some(short) = short {
                return Ok(Some(Witness::embedded(self.z, how, &short, &long)));
            }
        }
        Ok(None)
    }

    /// Follows the DFA depth first, taking each letter at its first place in what is left of the word.
    fn subword(
        &self,
        long: &[Label],
        shortest: &[u32],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Word>, Limit> {
        let (dfa, mut short, mut pending) = (self.z.dfa(), Word::new(), vec![(0, START, 0)]);
        while let Some((depth, state, used)) = pending.pop() {
            short.truncate(depth.max(1) - 1);
            short.extend(long[..used].last());
            if dfa.is_final(state) && depth < long.len() {
                return Ok(Some(short));
            }
            for step in dfa.row(state) {
                let room = (long.len() - used).saturating_sub(shortest[step.target] as usize);
                let skipped = long[used..used + room].iter().position(|&label| label == step.label);
                pending.extend(skipped.map(|skipped| (depth + 1, step.target, used + skipped + 1)));
                meter.tick(2 + skipped.unwrap_or(room) / 8)?;
            }
        }
        Ok(None)
    }

    fn without_a_factor(
        &self,
        long: &[Label],
        shortest: &[u32],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Word>, Limit> {
        let (dfa, mut state) = (self.z.dfa(), START);
        for (start, &label) in long.iter().enumerate() {
            for end in start + 1..=long.len() - shortest[state] as usize {
                let mut letters = long[end..].iter();
                let last = letters.try_fold(state, |state, &label| dfa.step(state, label));
                meter.tick(2 + long.len() - end - letters.len())?;
                if last.is_some_and(|last| dfa.is_final(last)) {
                    return Ok(Some([&long[..start], &long[end..]].concat()));
                }
            }
            state = dfa.step(state, label).unwrap_or(state);
        }
        Ok(None)
    }
}

/// Finds the ways to write a word as two overlaps. It must be given the words in the order of the trie.
struct Splitter<'t> {
    trie: &'t Trie,
    /// The prefixes of the last word, by their length. The next word shares many of them.
    prefixes: Vec<Prefix>,
}

impl<'t> Splitter<'t> {
    fn new(trie: &'t Trie) -> Self {
        Self { trie, prefixes: Vec::new() }
    }

    /// Each split as its head and its tail, the shortest head first.
    fn splits(&mut self, word: Prefix) -> impl Iterator<Item = [Prefix; 2]> {
        let trie = self.trie;
        let length = trie.nodes[word].depth as usize;
        self.prefixes.resize(length + 1, ROOT);
        for (known, prefix) in self.prefixes.iter_mut().rev().zip(trie.ancestors(word)) {
            if std::mem::replace(known, prefix) == prefix {
                break;
            }
        }
        let (prefixes, enders) = (&self.prefixes, trie.enders());
        trie.suffixes(word).filter_map(move |tail| {
            let head = prefixes[length - trie.nodes[tail].depth as usize];
            (enders[head] != ROOT).then_some([head, tail])
        })
    }
}

/// A graph with an edge from one overlap to another if the two in a row make a word.
#[derive(Default)]
struct OverlapGraph {
    /// The overlap of each node, in order of arrival.
    overlaps: Vec<Prefix>,
    nodes: FxHashMap<Prefix, StateId>,
    edges: Vec<[StateId; 2]>,
}

impl OverlapGraph {
    fn add_edge(&mut self, ends: [Prefix; 2]) {
        let edge = ends.map(|overlap| {
            *self.nodes.entry(overlap).or_insert_with(|| {
                self.overlaps.push(overlap);
                StateId::new(self.overlaps.len() - 1)
            })
        });
        self.edges.push(edge);
    }

    /// Takes a fraction of the time that the components take.
    fn is_acyclic(&self) -> bool {
        let moves =
            self.edges.iter().map(|&[source, target]| (source, Move { label: Label(0), target }));
        let table = MoveTable::from_edges(self.overlaps.len(), moves);
        topological_order(&table).len() == table.len()
    }

    /// The overlaps of some cycle, in their order.
    ///
    /// It is found in the first strongly connected component that has an edge, by a walk from the least
    /// overlap that always takes the earliest edge within the component.
    fn cycle(&self) -> Option<Vec<Prefix>> {
        if self.is_acyclic() {
            return None;
        }
        // The search for components follows the edges that it was given last first.
        let arcs =
            self.edges.iter().rev().map(|&[source, target]| (source.index(), target.index()));
        let component = components(self.overlaps.len(), arcs);
        let mut successors: Vec<Option<StateId>> = vec![None; self.overlaps.len()];
        for &[source, target] in &self.edges {
            if component[source] == component[target] {
                successors[source].get_or_insert(target);
            }
        }
        let mut node = (0..successors.len())
            .map(StateId::new)
            .filter(|&node| successors[node].is_some())
            .min_by_key(|&node| (component[node], self.overlaps[node]))?;
        let (mut walk, mut places) = (Vec::new(), FxHashMap::<StateId, usize>::default());
        loop {
            walk.push(self.overlaps[node]);
            if let Some(first) = places.insert(node, walk.len() - 1) {
                return Some(walk.split_off(first + 1));
            }
            node = successors[node]?;
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::code::synchronism;

    #[test]
    fn the_tests_on_words_agree_with_the_searches_over_pairs() {
        let budget = Budget::new();
        for seed in 0..3000 {
            let mut rng = Rng::with_seed(seed);
            let shortest = rng.usize(2..6);
            let list = Vec::from_iter((0..rng.usize(1..9)).map(|_| {
                let length = rng.usize(shortest..shortest + 2);
                String::from_iter((0..length).map(|_| rng.char('a'..='c')))
            }));
            let z = Language::from_words(&list, &budget).unwrap();
            let trie = Trie::of(z.dfa(), &budget).unwrap();
            let words = Words::new(&z, &trie);
            let by_pairs = synchronism::comma_free_violation(&z, &budget).unwrap();
            assert_eq!(words.comma_free_violation().is_some(), by_pairs.is_some(), "{list:?}");
            if trie.infix(&z).is_none() {
                let by_words = words.circular_violation(&budget).unwrap();
                let by_pairs = synchronism::circular_violation(&z, &budget).unwrap();
                assert_eq!(by_words.is_some(), by_pairs.is_some(), "{list:?}");
            }
        }
    }
}
