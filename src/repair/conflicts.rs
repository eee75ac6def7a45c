//! What keeps the words of a list from standing together.

use itertools::Itertools;

use super::WordId;
use super::dangling::{END, Graph, Index, Node, SOURCE, Sorted};
use crate::budget::{Limit, Meter, Stock};
use crate::code::{Embedding, Property};

/// The kind of code to prune to, and the pairs of words that are too close to stay together.
pub(crate) struct Goal {
    pub(crate) kind: Property,
    pub(crate) close: Vec<[WordId; 2]>,
}

/// Words of which one must go.
#[derive(Clone, Debug)]
pub(crate) enum Conflict {
    EmptyWord(WordId),
    /// The words of two readings, in the order in which the reading that is behind takes them.
    Ambiguity(Vec<WordId>),
    /// The first word lies in the second.
    Embedded([WordId; 2], Embedding),
    Close([WordId; 2]),
}

impl Conflict {
    pub(super) fn words(&self) -> &[WordId] {
        match self {
            Self::EmptyWord(word) => std::slice::from_ref(word),
            Self::Ambiguity(words) => words,
            Self::Embedded(words, _) | Self::Close(words) => words,
        }
    }
}

/// All the conflicts of a list: those of one or two words one by one, and the ambiguities as paths.
pub(super) struct Conflicts {
    pub(super) words: usize,
    pub(super) listed: Vec<Conflict>,
    pub(super) listed_of_word: Index,
    pub(super) graph: Graph,
}

impl Conflicts {
    pub(super) fn of(words: &[&str], goal: &Goal, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let mut listed = words
            .iter()
            .positions(|word| word.is_empty())
            .map(|at| Conflict::EmptyWord(WordId::new(at)))
            .collect_vec();
        if matches!(goal.kind, Property::Prefix | Property::Bifix) {
            add_prefixes(words, Embedding::Prefix, &mut listed, meter)?;
        }
        if matches!(goal.kind, Property::Suffix | Property::Bifix) {
            let mirrored: Vec<String> =
                words.iter().map(|word| word.chars().rev().collect()).collect();
            add_prefixes(
                &mirrored.iter().map(String::as_str).collect_vec(),
                Embedding::Suffix,
                &mut listed,
                meter,
            )?;
        }
        listed.extend(goal.close.iter().copied().map(Conflict::Close));
        let by_word = listed.iter().zip(0..).flat_map(|(conflict, number)| {
            conflict.words().iter().map(move |word| (word.index(), number))
        });
        Ok(Self {
            words: words.len(),
            listed_of_word: Index::new(words.len(), by_word),
            listed,
            graph: match goal.kind {
                Property::Code => Graph::of(words, meter)?,
                _ => Graph::without_edges(words.len()),
            },
        })
    }

    /// A rough measure of how much trouble a word makes.
    pub(super) fn degree(&self, word: WordId) -> usize {
        self.listed_of_word.get(word.index()).len() + self.graph.of_word.get(word.index()).len()
    }

    /// For each two words at which readings can part and meet again, the words of a shortest
    /// such ambiguity.
    pub(super) fn ambiguities(&self, meter: &mut Meter<'_>) -> Result<Vec<Vec<WordId>>, Limit> {
        let graph = &self.graph;
        meter.tick(graph.edges.len() + graph.nodes)?;
        let (onward, mut found) = (graph.ways_to_end(), Vec::new());
        for first in
            graph.leaving.get(SOURCE.index()).iter().map(|&number| graph.edges[number as usize])
        {
            if onward[first.to].is_some() {
                let next = |node: Node| {
                    onward[node]
                        .filter(|_| node != END)
                        .map(|number: u32| graph.edges[number as usize])
                };
                let path = std::iter::successors(next(first.to), |edge| next(edge.to));
                found.push(
                    first.words.into_iter().chain(path.map(|edge| edge.words[0])).collect_vec(),
                );
                meter.tick(8 + found[found.len() - 1].len())?;
            }
        }
        Ok(found)
    }
}

fn add_prefixes(
    words: &[&str],
    how: Embedding,
    listed: &mut Vec<Conflict>,
    meter: &mut Meter<'_>,
) -> Result<(), Limit> {
    let sorted = Sorted::new(words);
    for (long, text) in (0..).map(WordId).zip(words) {
        let shorter =
            sorted.agreeing(text.as_bytes(), meter)?.0.into_iter().filter(|&short| short != long);
        listed.extend(shorter.map(|short| Conflict::Embedded([short, long], how)));
        meter.hold(Stock::Moves, listed.len())?;
    }
    Ok(())
}
