//! A set of words without a conflict, which takes in one word at a time if it can.

use super::WordId;
use super::conflicts::{Clash, Conflicts};
use super::dangling::{END, Node, SOURCE};
use crate::base::budget::{Limit, Meter};

/// Ways to ε with more edges count as equally long.
const LONG_WAY: usize = 16;

pub(super) struct Keeper<'c> {
    conflicts: &'c Conflicts,
    pub(super) is_kept: Vec<bool>,
    /// For each suffix that the kept words can leave dangling, the edge that first did.
    reached_by: Vec<Option<u32>>,
    /// Some ways to ε by kept words, which end a search early. They are found anew once searches have wasted enough steps.
    onward: Vec<Option<u32>>,
    wasted: usize,
}

impl<'c> Keeper<'c> {
    pub(super) fn new(conflicts: &'c Conflicts) -> Self {
        Self {
            conflicts,
            is_kept: vec![false; conflicts.words],
            reached_by: vec![None; conflicts.graph.nodes],
            onward: vec![None; conflicts.graph.nodes],
            wasted: 0,
        }
    }

    /// Keeps a word, or gives the conflict that it would make with those that are kept.
    pub(super) fn offer(
        &mut self,
        word: WordId,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Clash>, Limit> {
        let graph = &self.conflicts.graph;
        if self.wasted > graph.edges.len() / 2 {
            meter.tick(std::mem::take(&mut self.wasted))?;
            self.onward = graph.ways_to_end(|edge| self.keeps(&edge.words));
        }
        self.is_kept[word] = true;
        let listed = &self.conflicts.listed_of_word[word.index()];
        meter.tick(2 + listed.len())?;
        let mut listed = listed.iter().map(|&number| &self.conflicts.listed[number as usize]);
        let conflict = match listed.find(|conflict| self.keeps(conflict.words())) {
            Some(conflict) => Some(conflict.clone()),
            None => self.ambiguity_through(word, meter)?,
        };
        self.is_kept[word] = conflict.is_none();
        Ok(conflict)
    }

    fn keeps(&self, words: &[WordId]) -> bool {
        words.iter().all(|&word| self.is_kept[word])
    }

    /// Follows the edges that the word opens, breadth first. If they reach ε, it takes them back.
    fn ambiguity_through(
        &mut self,
        word: WordId,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Clash>, Limit> {
        let graph = &self.conflicts.graph;
        let (mut reached, mut next, mut work) = (Vec::<Node>::new(), 0, 0);
        let mut numbers = &graph.of_word[word.index()];
        let meeting = loop {
            meter.tick(1 + numbers.len())?;
            let known = reached.len();
            for &number in numbers {
                let edge = graph.edges[number as usize];
                let is_open = self.keeps(&edge.words)
                    && (edge.from == SOURCE || self.reached_by[edge.from].is_some());
                if is_open && self.reached_by[edge.to].is_none() {
                    self.reached_by[edge.to] = Some(number);
                    reached.push(edge.to);
                }
            }
            let ending =
                reached[known..].iter().filter(|&&node| node == END || self.onward[node].is_some());
            if let Some(&node) =
                ending.min_by_key(|&&node| graph.way(node, &self.onward).take(LONG_WAY).count())
            {
                break node;
            }
            let Some(node) = reached.get(next) else { return Ok(None) };
            (numbers, next) = (&graph.leaving[node.index()], next + 1);
            work += numbers.len();
        };
        let (mut words, mut node) = (Vec::new(), meeting);
        while let Some(edge) = self.reached_by[node].map(|number| graph.edges[number as usize]) {
            words.extend(edge.own_words().iter().rev());
            node = edge.from;
        }
        words.reverse();
        words.extend(graph.way(meeting, &self.onward).map(|edge| edge.words[0]));
        self.wasted += work;
        reached.into_iter().for_each(|node| self.reached_by[node] = None);
        Ok(Some(Clash::Ambiguity(words)))
    }
}
