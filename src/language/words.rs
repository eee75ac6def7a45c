//! Listing the words of a language.

use itertools::Either;

use super::Language;
use crate::automaton::acyclic::Digest;
use crate::automaton::graph::FAR;
use crate::automaton::ids::{START, StateId};
use crate::automaton::letters::successor;

impl Language {
    /// The words in shortlex order: by length, then by code point. The list is lazy, and endless
    /// for an infinite language.
    ///
    /// Each length is one depth-first walk, which enters only states that have words both short
    /// enough and long enough. Memory follows the DFA and the current word.
    pub fn words(&self) -> impl Iterator<Item = String> + '_ {
        self.clone().into_iter()
    }

    /// The first `count` of the [words](Self::words).
    pub(crate) fn first_words(&self, count: usize) -> impl Iterator<Item = String> {
        match self.0.digest.as_ref().filter(|_| count <= Digest::FIRST_WORDS) {
            Some(digest) => Either::Left(
                digest
                    .first_words
                    .iter()
                    .map(|(_, word)| self.grouping().spell_letters(word.chars())),
            ),
            None => Either::Right(self.words()),
        }
        .take(count)
    }
}

impl IntoIterator for Language {
    type Item = String;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        let (shortest, longest) = self.dfa().length_bounds();
        Words {
            language: self,
            length: 0,
            next_length: shortest[START],
            shortest,
            longest,
            word: Vec::new(),
            pending: Vec::new(),
        }
    }
}

impl IntoIterator for &Language {
    type Item = String;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        self.clone().into_iter()
    }
}

/// Letters still to try at some depth, which all lead to one state.
#[derive(Clone, Debug)]
struct Branch {
    depth: u32,
    low: char,
    high: char,
    target: StateId,
}

/// The [words](Language::words) of a language, from an iterator that borrows nothing.
#[derive(Clone, Debug)]
pub struct Words {
    language: Language,
    shortest: Vec<u32>,
    longest: Vec<u32>,
    length: u32,
    /// The least length, past the current one, that this walk has found possible.
    next_length: u32,
    word: Vec<char>,
    /// The least branch is on top.
    pending: Vec<Branch>,
}

impl Words {
    /// Arrives at `state` with the current word, and tells whether that word is due.
    fn enter(&mut self, state: StateId) -> bool {
        let (dfa, groups) = (self.language.dfa(), self.language.grouping().groups());
        let (depth, mark) = (self.word.len() as u32, self.pending.len());
        for step in dfa.row(state) {
            let target = step.target;
            let least = depth + 1 + self.shortest[target];
            if least > self.length {
                self.next_length = self.next_length.min(least);
            } else if self.longest[target].saturating_add(depth + 1) >= self.length {
                let ranges = groups[step.label].ranges().iter();
                self.pending.extend(ranges.map(|&(low, high)| Branch { depth, low, high, target }));
            }
        }
        self.pending[mark..].sort_unstable_by_key(|branch| std::cmp::Reverse(branch.low));
        depth == self.length && dfa.is_final(state)
    }
}

impl Iterator for Words {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        loop {
            let state = if let Some(branch) = self.pending.pop() {
                self.word.truncate(branch.depth as usize);
                self.word.push(branch.low);
                let target = branch.target;
                if let Some(low) = successor(branch.low).filter(|&low| low <= branch.high) {
                    self.pending.push(Branch { low, ..branch });
                }
                target
            } else if self.next_length == FAR {
                return None;
            } else {
                self.length = std::mem::replace(&mut self.next_length, FAR);
                self.word.clear();
                START
            };
            if self.enter(state) {
                return Some(self.language.grouping().spell_letters(self.word.iter().copied()));
            }
        }
    }
}
