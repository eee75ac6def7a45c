//! The graph of dangling suffixes, whose paths are the ambiguities of a list.
//!
//! Two readings part where one takes a word u and the other a word ud. The suffix d then *dangles*.
//! The reading that is behind takes a word w. If d = wd′ or w = dd′, then d′ dangles next. The list
//! is a code exactly when no path leads to ε: this is the test of Sardinas and Patterson. Each edge
//! needs only its own words, so deleting a word deletes its edges. Cost: the letters of the list,
//! and for each suffix that dangles the words that begin it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::WordId;
use crate::automaton::ids::id_type;
use crate::base::budget::{Limit, Meter, Stock};

id_type! {
    /// A suffix of some word, or the start.
    Node
}

/// The memory of an edge or a listed conflict, with its indexes and its clause, counted in moves.
pub(super) const MOVES_PER_CONFLICT: usize = 4;

/// The empty suffix, at which two readings end together.
pub(super) const END: Node = Node(0);
/// Where no word has been read.
pub(super) const SOURCE: Node = Node(1);

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: Node,
    pub(super) to: Node,
    /// From the start, the words u and ud. Otherwise one word, twice.
    pub(super) words: [WordId; 2],
}

/// Numbers filed under other numbers.
#[derive(Default)]
pub(super) struct Index {
    bounds: Vec<u32>,
    items: Vec<u32>,
}

impl Index {
    /// From pairs of a key below `keys` and an item, by a counting sort.
    pub(super) fn new(keys: usize, pairs: impl Iterator<Item = (usize, u32)> + Clone) -> Self {
        let mut bounds = vec![0u32; keys + 2];
        pairs.clone().for_each(|(key, _)| bounds[key + 2] += 1);
        (2..bounds.len()).for_each(|key| bounds[key] += bounds[key - 1]);
        let mut items = vec![0; bounds.pop().unwrap_or(0) as usize];
        pairs.for_each(|(key, item)| {
            items[bounds[key + 1] as usize] = item;
            bounds[key + 1] += 1;
        });
        Self { bounds, items }
    }

    #[inline]
    pub(super) fn get(&self, key: usize) -> &[u32] {
        &self.items[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

/// The edges that lie on some path from the start to ε.
pub(super) struct Graph {
    pub(super) nodes: usize,
    pub(super) edges: Vec<Edge>,
    pub(super) leaving: Index,
    pub(super) entering: Index,
    pub(super) of_word: Index,
}

impl Graph {
    pub(super) fn without_edges(words: usize) -> Self {
        Self::indexed(words, 2, Vec::new())
    }

    pub(super) fn of(words: &[&str], meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let (sorted, suffixes) = (Sorted::new(words), Suffixes::new(words, meter)?);
        let mut edges = Vec::new();
        // Each node that is reached, with a word that ends in it and the bytes before it there.
        let (mut pending, mut is_reached) = (Vec::new(), vec![false; suffixes.nodes]);
        let mut add = |edges: &mut Vec<_>, pending: &mut Vec<_>, from, words, (within, at)| {
            let to = suffixes.node(within, at);
            edges.push(Edge { from, to, words });
            if to != END && !std::mem::replace(&mut is_reached[to], true) {
                pending.push((within, at));
            }
        };
        for (long, text) in (0..).map(WordId).zip(words) {
            for short in sorted
                .agreeing(text.as_bytes(), meter)?
                .0
                .into_iter()
                .filter(|&short| short != long)
            {
                add(&mut edges, &mut pending, SOURCE, [short, long], (long, words[short].len()));
            }
            meter.hold(Stock::Moves, edges.len().saturating_mul(MOVES_PER_CONFLICT))?;
        }
        while let Some((within, at)) = pending.pop() {
            let (from, dangling) = (suffixes.node(within, at), &words[within].as_bytes()[at..]);
            let (shorter, longer) = sorted.agreeing(dangling, meter)?;
            for word in shorter {
                add(&mut edges, &mut pending, from, [word; 2], (within, at + words[word].len()));
            }
            for &word in &sorted.order[longer] {
                add(&mut edges, &mut pending, from, [word; 2], (word, dangling.len()));
            }
            meter.hold(Stock::Moves, edges.len().saturating_mul(MOVES_PER_CONFLICT))?;
        }

        let whole = Self::indexed(words.len(), suffixes.nodes, edges);
        let onward = whole.ways_to_end();
        let edges =
            whole.edges.into_iter().filter(|edge| edge.to == END || onward[edge.to].is_some());
        // Numbering only the nodes that are left keeps every later pass small.
        let mut numbers = FxHashMap::from_iter([(END, END), (SOURCE, SOURCE)]);
        let mut number = |node| {
            let next = Node::new(numbers.len());
            *numbers.entry(node).or_insert(next)
        };
        let edges = edges
            .map(|edge| Edge { from: number(edge.from), to: number(edge.to), ..edge })
            .collect();
        Ok(Self::indexed(words.len(), numbers.len(), edges))
    }

    fn indexed(words: usize, nodes: usize, edges: Vec<Edge>) -> Self {
        let numbered = edges.iter().zip(0..);
        let by_word = numbered.clone().flat_map(|(edge, number)| {
            edge.words
                .iter()
                .take(if edge.from == SOURCE { 2 } else { 1 })
                .map(move |word| (word.index(), number))
        });
        Self {
            nodes,
            leaving: Index::new(
                nodes,
                numbered.clone().map(|(edge, number)| (edge.from.index(), number)),
            ),
            entering: Index::new(nodes, numbered.map(|(edge, number)| (edge.to.index(), number))),
            of_word: Index::new(words, by_word),
            edges,
        }
    }

    /// For each node, the first edge of a shortest way to ε.
    pub(super) fn ways_to_end(&self) -> Vec<Option<u32>> {
        let (mut onward, mut queue, mut next) = (vec![None; self.nodes], vec![END], 0);
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &number in self.entering.get(node.index()) {
                let from = self.edges[number as usize].from;
                if onward[from].is_none() {
                    onward[from] = Some(number);
                    queue.push(from);
                }
            }
        }
        onward
    }
}

/// The words in the order of their bytes, which stands in for a trie.
pub(super) struct Sorted<'w> {
    words: &'w [&'w str],
    order: Vec<WordId>,
}

impl<'w> Sorted<'w> {
    pub(super) fn new(words: &'w [&'w str]) -> Self {
        let mut order: Vec<_> =
            (0..words.len()).map(WordId::new).filter(|&word| !words[word].is_empty()).collect();
        order.sort_unstable_by_key(|&word| words[word]);
        Self { words, order }
    }

    /// The words that begin `text`, and the places of the longer ones that it begins.
    pub(super) fn agreeing(
        &self,
        text: &[u8],
        meter: &mut Meter<'_>,
    ) -> Result<(Vec<WordId>, Range<usize>), Limit> {
        let (mut shorter, mut places, mut depth) = (Vec::new(), 0..self.order.len(), 0);
        while depth < text.len() && !places.is_empty() {
            let (range, byte) = (&self.order[places.clone()], Some(&text[depth]));
            if let [only] = *range {
                let word = self.words[only].as_bytes();
                meter.tick(word.len().min(text.len()) / 32)?;
                shorter.extend(text.starts_with(word).then_some(only));
                return Ok((
                    shorter,
                    if word.len() > text.len() && word.starts_with(text) { places } else { 0..0 },
                ));
            }
            let at = |word: WordId| self.words[word].as_bytes().get(depth);
            let (before, through) = (
                range.partition_point(|&w| at(w) < byte),
                range.partition_point(|&w| at(w) <= byte),
            );
            (places, depth) = (places.start + before..places.start + through, depth + 1);
            if let Some(&word) =
                range[before..through].first().filter(|&&word| self.words[word].len() == depth)
            {
                shorter.push(word);
                places.start += 1;
            }
            meter.tick(4)?;
        }
        Ok((shorter, places))
    }
}

/// A node for each different suffix, from the trie of the words written backward.
struct Suffixes {
    nodes: usize,
    /// For each word, from its `starts` on, the node of what follows each number of its bytes.
    after: Vec<Node>,
    starts: Vec<usize>,
}

impl Suffixes {
    fn new(words: &[&str], meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let (mut trie, mut after, mut starts) = (FxHashMap::default(), Vec::new(), Vec::new());
        for word in words {
            let start = after.len();
            meter.tick(4 * word.len())?;
            meter.hold(Stock::Pairs, start + word.len())?;
            after.push(END);
            for byte in word.bytes().rev() {
                let next = Node::new(trie.len() + 2);
                after.push(*trie.entry((after[after.len() - 1], byte)).or_insert(next));
            }
            after[start..].reverse();
            starts.push(start);
        }
        Ok(Self { nodes: trie.len() + 2, after, starts })
    }

    fn node(&self, word: WordId, bytes_before: usize) -> Node {
        self.after[self.starts[word] + bytes_before]
    }
}
