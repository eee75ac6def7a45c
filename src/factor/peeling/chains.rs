//! Reading and spelling long words of an acyclic DFA many letters at a time.
//!
//! The *heavy* transition of a state is the one that most of its words take. Any other transition at
//! least halves the number of words that remain, so a word takes few of those. A *chain* is a path of
//! heavy transitions, and each state lies on one chain. The labels of a chain are stored side by side, so
//! following it is a comparison of two slices, and spelling it is a copy.
//!
//! This is the heavy-path decomposition of a tree, applied to a DFA. It is built in linear time.

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, StateId};

/// A state, as a member of its chain.
struct Link {
    state: StateId,
    /// The number of words that the state accepts.
    words: u32,
    /// How many words of the chain's first state come before those that follow the chain to here.
    before: u32,
}

/// A walk along a chain.
pub(super) struct Stretch<'c> {
    pub(super) labels: &'c [Label],
    pub(super) end: StateId,
    /// How many words of its first state come before those that begin with `labels`.
    pub(super) skipped: u32,
}

/// All the chains of a DFA, one after another.
pub(super) struct Chains {
    links: Vec<Link>,
    /// The label from each link to the next. At the end of a chain it is never read.
    labels: Vec<Label>,
    /// For each link, the place of the last link of its chain.
    lasts: Vec<u32>,
    /// For each state, the place of its link.
    places: Vec<u32>,
}

impl Chains {
    /// `order` is topological, and `counts` has the number of words of each state. For each transition,
    /// `skipped` has how many words of its source come before those that take it.
    pub(super) fn of(dfa: &Dfa, order: &[StateId], counts: &[u64], skipped: &[u32]) -> Self {
        const UNPLACED: u32 = u32::MAX;
        let mut places = vec![UNPLACED; dfa.len()];
        let mut links = Vec::with_capacity(dfa.len());
        let mut labels = Vec::with_capacity(dfa.len());
        let mut lasts = Vec::with_capacity(dfa.len());
        for &first in order {
            let mut state = first;
            let mut before = 0;
            while places[state] == UNPLACED {
                places[state] = links.len() as u32;
                links.push(Link { state, words: counts[state] as u32, before });
                let row = dfa.row(state);
                let heavy = (0..row.len()).max_by_key(|&at| counts[row[at].target]);
                labels.push(heavy.map_or(Label(0), |at| row[at].label));
                let Some(at) = heavy else { break };
                before += skipped[dfa.row_start(state) + at];
                state = row[at].target;
            }
            lasts.resize(links.len(), links.len() as u32 - 1);
        }
        Self { links, labels, lasts, places }
    }

    /// The longest prefix of `word` that stays on the chain of `state`.
    pub(super) fn read(&self, state: StateId, word: &[Label]) -> Stretch<'_> {
        let (place, last) = self.rest_of_chain(state);
        self.stretch(place, common_prefix(&self.labels[place..last], word))
    }

    /// The longest prefix that stays on the chain of `state`, of the word that has this `rank` among
    /// the words of `state`.
    pub(super) fn spell(&self, state: StateId, rank: u32) -> Stretch<'_> {
        let (place, last) = self.rest_of_chain(state);
        let rank = self.links[place].before + rank;
        // The ranks of the words that reach a link form an interval, within that of the link before.
        let is_reached = |link: &Link| (link.before..link.before + link.words).contains(&rank);
        self.stretch(place, self.links[place + 1..last + 1].partition_point(is_reached))
    }

    /// The places of `state` and of the last link of its chain.
    fn rest_of_chain(&self, state: StateId) -> (usize, usize) {
        let place = self.places[state] as usize;
        (place, self.lasts[place] as usize)
    }

    fn stretch(&self, place: usize, length: usize) -> Stretch<'_> {
        let end = &self.links[place + length];
        Stretch {
            labels: &self.labels[place..place + length],
            end: end.state,
            skipped: end.before - self.links[place].before,
        }
    }
}

/// The length of the longest common prefix.
fn common_prefix(one: &[Label], other: &[Label]) -> usize {
    const BLOCK: usize = 16;
    // A block is compared with no early exit, which lets the compiler use vector instructions.
    let is_equal = |a: &[Label], b: &[Label]| {
        a.iter().zip(b).fold(0, |differences, (a, b)| differences | (a.0 ^ b.0)) == 0
    };
    let blocks = one.chunks_exact(BLOCK).zip(other.chunks_exact(BLOCK));
    let equal = BLOCK * blocks.take_while(|&(a, b)| is_equal(a, b)).count();
    equal + one[equal..].iter().zip(&other[equal..]).take_while(|(a, b)| a == b).count()
}
