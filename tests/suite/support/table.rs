//! A DFA as a plain table, with the textbook algorithms on it.

use std::collections::{BTreeMap, BTreeSet};

use altre::{Automaton, Budget, Language};
use fastrand::Rng;

/// Where a word sends each state.
pub(crate) type Map = Vec<usize>;

/// A complete DFA. State 0 is the start, and the last state is dead.
#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) letters: Vec<char>,
    moves: Vec<Vec<usize>>,
    finals: Vec<bool>,
}

impl Table {
    pub(crate) fn random(rng: &mut Rng, letters: &str, states: usize) -> Self {
        let letters: Vec<_> = letters.chars().collect();
        let mut moves = vec![vec![states; letters.len()]; states + 1];
        for target in moves[..states].iter_mut().flatten() {
            *target = if rng.usize(..4) == 0 { states } else { rng.usize(..states) };
        }
        let finals = (0..=states).map(|state| state < states && rng.usize(..3) == 0).collect();
        Self { letters, moves, finals }
    }

    pub(crate) fn language(&self) -> Language {
        let mut automaton = Automaton::new();
        automaton.add_start(0);
        for (state, row) in self.moves.iter().enumerate() {
            for (letter, &target) in self.letters.iter().zip(row) {
                automaton.add_move(state, &letter.to_string(), target);
            }
            if self.finals[state] {
                automaton.add_final(state);
            }
        }
        Language::from_automaton(&automaton, &Budget::new()).unwrap()
    }

    fn run(&self, state: usize, word: &str) -> usize {
        let column = |letter| self.letters.iter().position(|&own| own == letter).unwrap();
        word.chars().fold(state, |state, letter| self.moves[state][column(letter)])
    }

    pub(crate) fn accepts(&self, word: &str) -> bool {
        self.finals[self.run(0, word)]
    }

    /// Moore's refinement: the block of each state.
    fn blocks(&self) -> Vec<usize> {
        let mut blocks: Vec<_> = self.finals.iter().map(|&accepts| usize::from(accepts)).collect();
        for _ in &self.moves {
            let sign = |state: usize| {
                (blocks[state], self.moves[state].iter().map(|&to| blocks[to]).collect::<Vec<_>>())
            };
            let first_alike = |state| (0..).find(|&other| sign(other) == sign(state)).unwrap();
            blocks = (0..self.moves.len()).map(first_alike).collect();
        }
        blocks
    }

    fn reachable(&self) -> BTreeSet<usize> {
        let mut states = BTreeSet::from([0]);
        for _ in &self.moves {
            states.extend(states.clone().into_iter().flat_map(|state| self.moves[state].clone()));
        }
        states
    }

    /// The states of the minimal DFA, the dead one not counted.
    pub(crate) fn minimal_states(&self) -> usize {
        let blocks = self.blocks();
        let reached: BTreeSet<_> = self.reachable().iter().map(|&state| blocks[state]).collect();
        reached.iter().filter(|&&block| Some(&block) != blocks.last()).count()
    }

    /// A function from words to what they do to the minimal DFA.
    pub(crate) fn action(&self) -> impl Fn(&str) -> Map {
        let (blocks, reachable) = (self.blocks(), self.reachable());
        move |word| reachable.iter().map(|&state| blocks[self.run(state, word)]).collect()
    }

    /// The least word of each syntactic class, in shortlex order, if there are at most `most`.
    pub(crate) fn class_names(&self, most: usize) -> Option<Vec<String>> {
        let action = self.action();
        let mut names = vec![String::new()];
        let mut seen = BTreeMap::from([(action(""), 0)]);
        for next in 0..=most {
            let Some(name) = names.get(next).cloned() else { return Some(names) };
            for word in self.letters.iter().map(|letter| format!("{name}{letter}")) {
                if *seen.entry(action(&word)).or_insert(names.len()) == names.len() {
                    names.push(word);
                }
            }
        }
        None
    }
}
