//! Comparing two languages: the witnesses, the work that they take, and the brief report.

use std::collections::{BTreeSet, VecDeque};

use altre::report::Markup;
use altre::{Automaton, Budget, Input, Language, Reader};
use fastrand::Rng;
use serde_json::json;

use crate::support::random::cases;
use crate::support::{ask, budget, language, read};

/// A partial DFA whose start is state 0. Each row has a target for a, for b, and so on.
#[derive(Clone)]
struct Dfa {
    moves: Vec<Vec<Option<usize>>>,
    finals: Vec<bool>,
}

impl Dfa {
    fn random(rng: &mut Rng, states: usize, letters: usize) -> Self {
        let mut target = || (rng.usize(..8) > 0).then(|| rng.usize(..states));
        let moves = (0..states).map(|_| (0..letters).map(|_| target()).collect()).collect();
        Self { moves, finals: (0..states).map(|_| rng.bool()).collect() }
    }

    fn step(&self, state: Option<usize>, letter: usize) -> Option<usize> {
        *self.moves[state?].get(letter)?
    }

    fn language(&self) -> Language {
        let mut automaton = Automaton::new();
        automaton.add_start(0);
        for (state, row) in self.moves.iter().enumerate() {
            for (letter, &target) in ('a'..='z').zip(row) {
                if let Some(target) = target {
                    automaton.add_move(state, &letter.to_string(), target);
                }
            }
            if self.finals[state] {
                automaton.add_final(state);
            }
        }
        Language::from_automaton(&automaton, &budget()).unwrap()
    }
}

/// The first word in shortlex order that is in `a` and in `b` as `part` says. A word is not extended
/// if an earlier one leads to the same states.
fn least_word(a: &Dfa, b: &Dfa, part: [bool; 2]) -> Option<String> {
    let mut queue = VecDeque::from([(String::new(), Some(0), Some(0))]);
    let mut seen = BTreeSet::new();
    while let Some((word, p, q)) = queue.pop_front() {
        let accepts = |dfa: &Dfa, state: Option<usize>| state.is_some_and(|at| dfa.finals[at]);
        if [accepts(a, p), accepts(b, q)] == part {
            return Some(word);
        }
        if seen.insert((p, q)) {
            for (number, letter) in ('a'..='t').enumerate() {
                queue.push_back((format!("{word}{letter}"), a.step(p, number), b.step(q, number)));
            }
        }
    }
    None
}

fn assert_least_words(a: &Dfa, b: &Dfa, budget: &Budget) {
    let (first, second) = (a.language(), b.language());
    let found = first.compare(&second, budget).unwrap();
    assert_eq!(found.only_first(), least_word(a, b, [true, false]).as_deref());
    assert_eq!(found.only_second(), least_word(a, b, [false, true]).as_deref());
    assert_eq!(found.both(), least_word(a, b, [true, true]).as_deref());
    assert_eq!(first.is_subset(&second, budget).unwrap(), found.only_first().is_none());
}

#[test]
fn each_witness_is_the_least_word_of_its_part() {
    for mut rng in cases(600) {
        let (states, letters) = (rng.usize(1..9), rng.usize(1..4));
        let a = Dfa::random(&mut rng, states, letters);
        let mut b = a.clone();
        match rng.usize(..4) {
            0 => b = Dfa::random(&mut rng, 5, 2),
            1 => b.moves[rng.usize(..states)][0] = Some(rng.usize(..states)),
            2 => b.finals[rng.usize(..states)] = true,
            _ => {}
        }
        assert_least_words(&a, &b, &budget());
    }
}

#[test]
fn large_dfas_are_compared_without_their_product() {
    let mut rng = Rng::with_seed(1);
    let a = Dfa::random(&mut rng, 1000, 20);
    let (mut rerouted, mut smaller) = (a.clone(), a.clone());
    rerouted.moves[0][2] = Some(500);
    smaller.finals[500..].fill(false);
    // The product with the random or the rerouted DFA has about a million states.
    for b in [&Dfa::random(&mut rng, 1000, 20), &rerouted, &smaller, &a] {
        assert_least_words(&a, b, &Budget::new().max_states(10_000));
    }
}

#[test]
fn a_brief_report_lacks_only_the_descriptions() {
    let languages = || [language("a+b"), language("a*b")];
    let mut whole = json!(ask(json!({"command": "compare"}), languages()));
    let brief = json!(ask(json!({"command": "compare", "brief": true}), languages()));
    assert_eq!((&whole["a"]["states"], &brief["only_b"]), (&json!(3), &json!("b")));
    for name in ["a", "b"] {
        whole[name].as_object_mut().unwrap().values_mut().for_each(|field| *field = json!(null));
    }
    assert_eq!(brief, whole);
}

#[test]
fn a_brief_text_spells_words_of_symbols_as_the_whole_text_does() {
    let text = |brief: bool| {
        let reader = Reader::new().symbols(true);
        let inputs: [Input; 2] = ["go north\n", "go south\n"].map(|list| read(&reader, list));
        let report = ask(json!({"command": "compare", "brief": brief}), inputs);
        report.to_text(Markup::Plain, false, &budget())
    };
    let (whole, brief) = (text(false), text(true));
    assert!(whole.contains("3 states") && !brief.contains("states"), "{brief}");
    assert!(
        brief.contains("go north") && brief.lines().all(|line| whole.contains(line)),
        "{brief}"
    );
}
