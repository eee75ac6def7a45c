//! The graph of dangling suffixes, whose paths are the ambiguities of a list.
//!
//! Two readings part where one takes a word u and the other a word ud. The suffix d then *dangles*.
//! The reading that is behind takes a word w. If d = wd′ or w = dd′, then d′ dangles next. The list
//! is a code exactly when no path leads to ε: this is the test of Sardinas and Patterson. Each edge
//! needs only its own words, so deleting a word deletes its edges. Cost: the letters of the list,
//! and for each suffix that dangles the words that begin it.

use rustc_hash::FxHashMap;

use super::WordId;
use crate::automaton::ids::id_type;
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::jagged::Jagged;
use crate::code::sorted::Sorted;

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

/// The edges that lie on some path from the start to ε.
pub(super) struct Graph {
    pub(super) nodes: usize,
    pub(super) edges: Vec<Edge>,
    pub(super) leaving: Jagged<u32>,
    pub(super) entering: Jagged<u32>,
    pub(super) of_word: Jagged<u32>,
}

impl Graph {
    pub(super) fn without_edges(words: usize) -> Self {
        Self::indexed(words, 2, Vec::new())
    }

    pub(super) fn of(words: &[&str], meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let (sorted, suffixes) = (sorted(words), Suffixes::new(words, meter)?);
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
            for word in longer {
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
            leaving: Jagged::grouped(
                nodes,
                numbered.clone().map(|(edge, number)| (edge.from.index(), number)),
            ),
            entering: Jagged::grouped(
                nodes,
                numbered.map(|(edge, number)| (edge.to.index(), number)),
            ),
            of_word: Jagged::grouped(words, by_word),
            edges,
        }
    }

    /// For each node, the first edge of a shortest way to ε.
    pub(super) fn ways_to_end(&self) -> Vec<Option<u32>> {
        let (mut onward, mut queue, mut next) = (vec![None; self.nodes], vec![END], 0);
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &number in &self.entering[node.index()] {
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

pub(super) fn sorted<'w>(words: &[&'w str]) -> Sorted<'w, u8, WordId> {
    Sorted::new(words.iter().map(|word| word.as_bytes()).zip((0..).map(WordId)))
}

/// A node for each different suffix, from the trie of the words written backward.
struct Suffixes {
    nodes: usize,
    /// For each word, the node of what follows each number of its bytes.
    after: Jagged<Node>,
}

impl Suffixes {
    fn new(words: &[&str], meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let (mut trie, mut after, mut nodes) =
            (FxHashMap::default(), Jagged::default(), Vec::new());
        for word in words {
            meter.tick(4 * word.len())?;
            meter.hold(Stock::Pairs, after.items().len() + word.len())?;
            nodes.push(END);
            for byte in word.bytes().rev() {
                let next = Node::new(trie.len() + 2);
                nodes.push(*trie.entry((nodes[nodes.len() - 1], byte)).or_insert(next));
            }
            after.push_row(nodes.drain(..).rev());
        }
        Ok(Self { nodes: trie.len() + 2, after })
    }

    fn node(&self, word: WordId, bytes_before: usize) -> Node {
        self.after[word.index()][bytes_before]
    }
}
