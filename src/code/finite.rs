//! Direct tests on the words of a finite language, where a search over pairs of states is quadratic.
//!
//! An *overlap* is a non-empty word that is a proper suffix of one word and a proper prefix of one. An
//! infix code is comma-free exactly when no word is two overlaps in a row. It is circular exactly
//! when there is no cycle of overlaps in which each two in a row make a word. The links of the trie give
//! all such splits, in time linear in the letters.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::synchronism::{rotation, straddle_of};
use super::trie::{Prefix, Trie};
use super::witness::{Embedding, Witness};
use crate::automaton::ids::{Label, START, Word};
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

    /// For each prefix, a word of which it is a proper suffix.
    fn enders(&self) -> Vec<Option<Prefix>> {
        let mut enders = vec![None; self.trie.nodes.len()];
        for word in self.trie.words() {
            // A suffix that is known has its own suffixes known.
            self.trie.suffixes(word).all(|suffix| enders[suffix].replace(word).is_none());
        }
        enders
    }

    /// The ways to write a word as two overlaps.
    fn splits(&self, word: Prefix, enders: &[Option<Prefix>]) -> impl Iterator<Item = [Prefix; 2]> {
        let depth = |node: Prefix| self.trie.nodes[node].depth;
        let heads =
            self.trie.ancestors(word).skip(1).filter(|&head| enders[head].is_some()).collect_vec();
        self.trie.suffixes(word).filter_map(move |tail| {
            let place =
                heads.binary_search_by(|&head| (depth(word) - depth(tail)).cmp(&depth(head)));
            Some([heads[place.ok()?], tail])
        })
    }

    pub(super) fn comma_free_violation(&self) -> Option<Witness> {
        let (z, trie) = (self.z, self.trie);
        if let Some(infix) = trie.infix(z) {
            return straddle_of(z, infix);
        }
        let enders = self.enders();
        let (word, [head, tail]) =
            trie.words().find_map(|word| Some((word, self.splits(word, &enders).next()?)))?;
        let (first, mut second) = (trie.word(enders[head]?), trie.word(tail));
        second.extend(z.dfa().least_word(z.dfa().run(START, &second)?)?);
        let offset = first.len() - trie.nodes[head].depth as usize;
        let [first, second, inner] = [first, second, trie.word(word)].map(|word| z.spell(&word));
        Some(Witness::Straddle { first, second, inner, offset })
    }

    /// For an infix code.
    pub(super) fn circular_violation(&self, budget: &Budget) -> Result<Option<Witness>, Limit> {
        let (enders, mut meter) =
            (self.enders(), budget.meter("searching for a circle with two readings"));
        let mut graph = DiGraphMap::<Prefix, (), FxBuildHasher>::default();
        let mut look_at = 1;
        // Most lists that have a cycle have one among their first splits.
        for word in self.trie.words().map(Some).chain([None]) {
            for [head, tail] in word.into_iter().flat_map(|word| self.splits(word, &enders)) {
                graph.add_edge(head, tail, ());
            }
            meter.tick(word.map_or(0, |word| 8 * self.trie.nodes[word].depth as usize))?;
            meter.hold(Stock::Pairs, 4 * graph.edge_count())?;
            if word.is_none() || graph.edge_count() >= look_at {
                look_at = 2 * graph.edge_count() + 1;
                if let Some(mut cycle) = cycle_in(&graph) {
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

/// The nodes of some cycle, in their order.
fn cycle_in(graph: &DiGraphMap<Prefix, (), FxBuildHasher>) -> Option<Vec<Prefix>> {
    let mut parts = kosaraju_scc(graph).into_iter();
    let mut part = parts.find(|part| part.len() > 1 || graph.contains_edge(part[0], part[0]))?;
    part.sort_unstable();
    let (mut path, mut places) = (vec![part[0]], FxHashMap::default());
    loop {
        let node = path[path.len() - 1];
        if let Some(first) = places.insert(node, path.len() - 1) {
            return Some(path.split_off(first + 1));
        }
        path.push(graph.neighbors(node).find(|next| part.binary_search(next).is_ok())?);
    }
}
