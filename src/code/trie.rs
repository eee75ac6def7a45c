//! The trie of a finite language, with the links of Aho and Corasick.
//!
//! It has a node for every prefix, as the links need. To look up the prefixes of a text in a list,
//! use the smaller [`PrefixIndex`](super::prefix_index::PrefixIndex).

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::witness::{Embedding, Witness};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, Word, id_type};
use crate::automaton::reverse::mirrored;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

id_type! {
    /// A prefix of a word. They are numbered in shortlex order.
    Prefix
}

pub(super) const ROOT: Prefix = Prefix(0);

/// The most nodes whose links are sought together. They and their suffixes should stay in the cache.
const BATCH: usize = 1 << 9;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) parent: Prefix,
    pub(super) depth: u32,
    /// The longest proper suffix that is a prefix too.
    pub(super) link: Prefix,
    label: Label,
    /// Where its children begin, or would begin. They are numbered in a row.
    first_child: u32,
    /// For each of the first 16 labels, a bit that tells whether a child has it.
    child_labels: u16,
    pub(super) is_word: bool,
}

#[derive(Debug)]
pub(super) struct Trie {
    pub(super) nodes: Vec<Node>,
    enders: OnceLock<Vec<Prefix>>,
}

impl Trie {
    /// Cost: linear in the letters of the words.
    pub(super) fn of(dfa: &Dfa, budget: &Budget) -> Result<Self, Limit> {
        let mut meter = budget.meter("linking the prefixes of the words");
        let mut trie = Self::unlinked(dfa, &mut meter)?;
        trie.link(&mut meter)?;
        Ok(trie)
    }

    /// Unfolds the DFA breadth-first. Each link is the root.
    fn unlinked(dfa: &Dfa, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let root = Node {
            parent: ROOT,
            depth: 0,
            link: ROOT,
            label: Label(0),
            first_child: u32::MAX,
            child_labels: 0,
            is_word: dfa.is_final(START),
        };
        let (mut nodes, mut states) = (vec![root], VecDeque::from([START]));
        for parent in (0..).map(Prefix) {
            let Some(state) = states.pop_front() else { break };
            nodes[parent].first_child = nodes.len() as u32;
            let depth = nodes[parent].depth + 1;
            for step in dfa.row(state) {
                let is_word = dfa.is_final(step.target);
                nodes.push(Node { parent, depth, label: step.label, is_word, ..root });
                nodes[parent].child_labels |= 1u16.checked_shl(step.label.0).unwrap_or(0);
                states.push_back(step.target);
            }
            meter.tick(1)?;
            meter.hold(Stock::Pairs, nodes.len())?;
        }
        Ok(Self { nodes, enders: OnceLock::new() })
    }

    /// Sets the links. That of a node is a child of the longest suffix of its parent that has a child
    /// with the node's label.
    ///
    /// Nearly every look at a suffix misses the cache. So the nodes of a batch each try one suffix in a
    /// round, and no branch depends on the outcome, which lets the misses overlap.
    fn link(&mut self, meter: &mut Meter<'_>) -> Result<(), Limit> {
        // The nodes that still lack their link, each with the next suffix to try.
        let mut pending: Vec<(Prefix, Prefix)> = Vec::new();
        let mut start = 1;
        while let Some(first) = self.nodes.get(start) {
            // A batch holds no child of its own nodes, so the links that it follows are set.
            let end = (first.first_child as usize).min(start + BATCH);
            for node in (start..end).map(Prefix::new) {
                let parent = self.nodes[node].parent;
                if parent != ROOT {
                    pending.push((node, self.nodes[parent].link));
                }
            }
            while !pending.is_empty() {
                meter.tick(3 * pending.len())?;
                let mut kept = 0;
                for place in 0..pending.len() {
                    let (node, suffix) = pending[place];
                    let link = self.child_or_root(suffix, self.nodes[node].label);
                    self.nodes[node].link = link;
                    pending[kept] = (node, self.nodes[suffix].link);
                    kept += usize::from(link == ROOT) & usize::from(suffix != ROOT);
                }
                pending.truncate(kept);
            }
            start = end;
        }
        Ok(())
    }

    /// The child with this label, or the root if there is none. `node` must not be the last node.
    #[inline]
    fn child_or_root(&self, node: Prefix, label: Label) -> Prefix {
        let Node { first_child, child_labels, .. } = self.nodes[node];
        if label.0 < u16::BITS {
            let earlier_children = (child_labels & ((1u16 << label.0) - 1)).count_ones();
            let count = u32::from((child_labels >> label.0) & 1);
            return Prefix(count * (first_child + earlier_children));
        }
        let (start, end) =
            (first_child as usize, self.nodes[node.index() + 1].first_child as usize);
        let place = self.nodes[start..end].binary_search_by_key(&label, |child| child.label);
        place.map_or(ROOT, |place| Prefix::new(start + place))
    }

    /// For each prefix, a word of which it is a proper suffix, or the root if there is none.
    pub(super) fn enders(&self) -> &[Prefix] {
        self.enders.get_or_init(|| {
            let mut enders = vec![ROOT; self.nodes.len()];
            for word in self.words() {
                // A suffix that is known has its own suffixes known.
                self.suffixes(word)
                    .all(|suffix| std::mem::replace(&mut enders[suffix], word) == ROOT);
            }
            enders
        })
    }

    pub(super) fn prefixes(&self) -> impl Iterator<Item = Prefix> + use<> {
        (0..self.nodes.len()).map(Prefix::new)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = Prefix> {
        self.prefixes().filter(|&node| self.nodes[node].is_word)
    }

    /// The non-empty prefixes of a node, from itself down.
    pub(super) fn ancestors(&self, node: Prefix) -> impl Iterator<Item = Prefix> {
        std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent))
            .take_while(|&node| node != ROOT)
    }

    /// The non-empty proper suffixes of a node that are prefixes too, the longest first.
    pub(super) fn suffixes(&self, node: Prefix) -> impl Iterator<Item = Prefix> {
        let link = |&node: &Prefix| Some(self.nodes[node].link);
        std::iter::successors(link(&node), link).take_while(|&node| node != ROOT)
    }

    pub(super) fn word(&self, node: Prefix) -> Word {
        mirrored(self.ancestors(node).map(|node| self.nodes[node].label).collect())
    }

    /// A shortest word that has another word as a factor, and that factor. Z must not hold the empty word.
    pub(super) fn infix(&self, z: &Language) -> Option<Witness> {
        // Only a longer word can hold another, and the last node is a longest word.
        if self.nodes[self.words().next()?].depth == self.nodes.last()?.depth {
            return None;
        }
        // For each prefix, a word that is a factor of it. Links and parents come before their nodes.
        let mut inner: Vec<Option<Prefix>> = vec![None; self.nodes.len()];
        for node in self.prefixes().skip(1) {
            let Node { parent, link, is_word, .. } = self.nodes[node];
            inner[node] = match inner[parent].or(inner[link]) {
                Some(short) if is_word => {
                    return Some(Witness::embedded(
                        z,
                        Embedding::Infix,
                        &self.word(short),
                        &self.word(node),
                    ));
                }
                found => found.or(is_word.then_some(node)),
            };
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use fastrand::Rng;

    use super::*;

    #[test]
    fn a_link_is_the_longest_proper_suffix_that_is_a_prefix() {
        let budget = Budget::new();
        for seed in 0..60 {
            let mut rng = Rng::with_seed(seed);
            let last_letter = ['b', 'd', 'z'][seed as usize % 3];
            let words = Vec::from_iter((0..rng.usize(1..1200)).map(|_| {
                String::from_iter((0..rng.usize(1..12)).map(|_| rng.char('a'..=last_letter)))
            }));
            let z = Language::from_words(&words, &budget).unwrap();
            let trie = Trie::of(z.dfa(), &budget).unwrap();
            let prefixes = BTreeMap::from_iter(trie.prefixes().map(|node| (trie.word(node), node)));
            for (word, &node) in &prefixes {
                let longest = (1..word.len()).find_map(|start| prefixes.get(&word[start..]));
                assert_eq!(trie.nodes[node].link, longest.copied().unwrap_or(ROOT), "{seed}");
            }
        }
    }
}
