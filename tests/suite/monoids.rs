//! Syntactic classes, their relations, and Green's relations.

use std::collections::{BTreeSet, HashMap};

use altre::{Automaton, Language, Monoid, Relation};

use crate::support::naive::all_words;
use crate::support::random::cases;
use crate::support::table::Table;
use crate::support::{budget, language, over};

/// Random DFAs with the names of their classes, where those are few.
fn samples(count: u64, most: usize) -> impl Iterator<Item = (Table, Vec<String>, Monoid)> {
    cases(count).filter_map(move |mut rng| {
        // Up to 8 states, up to 15, and more: each range has its own way to store a map.
        let states = [3, 4, 5, 13, 24][rng.usize(..5)];
        let table = Table::random(&mut rng, "ab", states);
        let names = table.class_names(most)?;
        let monoid = Monoid::new(&over("ab", &table.language()), &budget()).unwrap();
        Some((table, names, monoid))
    })
}

#[test]
fn classes_agree_with_closing_the_maps_under_products() {
    let mut largest_dfa = 0;
    for (table, names, monoid) in samples(300, 4000) {
        assert_eq!(Vec::from_iter(monoid.classes().map(|class| class.word())), names, "{table:?}");
        assert!(monoid.classes().all(|class| class.is_accepted() == table.accepts(&class.word())));
        let action = table.action();
        let longer =
            names.iter().flat_map(|name| ["a", "b"].map(|l| action(&format!("{name}{l}"))));
        assert_eq!(monoid.semigroup_size(), longer.collect::<BTreeSet<_>>().len());
        largest_dfa = monoid.language().states().max(largest_dfa);
    }
    assert!(largest_dfa > 15);
}

#[test]
fn a_class_holds_the_words_that_act_like_its_name() {
    for (table, _, monoid) in samples(150, 40) {
        let action = table.action();
        for class in monoid.classes() {
            let members = class.language(&budget()).unwrap();
            for word in all_words("ab", 5) {
                let is_member = action(&word) == action(&class.word());
                assert_eq!(members.contains(&word), is_member);
                assert_eq!(monoid.class_of(&word).unwrap().index() == class.index(), is_member);
            }
        }
    }
}

#[test]
fn the_relations_rewrite_every_word_to_the_name_of_its_class() {
    for (_, _, monoid) in samples(200, 100) {
        let relations: Vec<_> = monoid.relations().collect();
        for word in all_words("ab", 6) {
            let mut rewritten = word.clone();
            while let Some((u, v)) = relations.iter().find(|(u, _)| rewritten.contains(u)) {
                rewritten = rewritten.replacen(u, v, 1);
            }
            assert_eq!(rewritten, monoid.class_of(&word).unwrap().word());
        }
    }
}

#[test]
fn greens_relations_agree_with_comparing_ideals() {
    for (table, names, monoid) in samples(400, 40) {
        let (action, all) = (table.action(), 0..names.len());
        let index: HashMap<_, _> = names.iter().map(|name| action(name)).zip(0..).collect();
        let times = |s: &String| names.iter().map(|t| index[&action(&format!("{s}{t}"))]).collect();
        let times: Vec<Vec<usize>> = names.iter().map(times).collect();
        let right = |s: usize| BTreeSet::from_iter(times[s].clone());
        let left = |s: usize| BTreeSet::from_iter(all.clone().map(|t| times[t][s]));
        let ideals = |relation, s| match relation {
            Relation::R => vec![right(s)],
            Relation::L => vec![left(s)],
            Relation::H => vec![right(s), left(s)],
            _ => vec![left(s).into_iter().flat_map(right).collect()],
        };
        let green = monoid.green(&budget()).unwrap();
        for relation in [Relation::R, Relation::L, Relation::H, Relation::J] {
            let mut numbers = HashMap::new();
            for class in monoid.classes() {
                let next = numbers.len();
                let number = *numbers.entry(ideals(relation, class.index())).or_insert(next);
                assert_eq!(green.class_number(relation, class), Some(number), "{table:?}");
            }
            assert_eq!(green.class_count(relation), numbers.len());
        }
        assert_eq!(green.idempotents(), all.clone().filter(|&s| times[s][s] == s).count());

        let power = |s: usize, n: usize| (0..n).fold(0, |power, _| times[power][s]);
        let settles = |s| power(s, names.len()) == power(s, names.len() + 1);
        assert_eq!(green.aperiodic().holds(), all.clone().all(settles));
        if let Some(periodic) = green.aperiodic().no() {
            let s = index[&action(periodic.word())];
            assert!(!settles(s) && power(s, periodic.period() + 1) == s);
        }
    }
}

#[test]
fn actions_are_on_the_right() {
    let monoid = Monoid::new(&language("(ab)*"), &budget()).unwrap();
    assert_eq!(monoid.class_of("ab").unwrap().action(), [Some(0), None]);
    assert_eq!(monoid.class_of("b").unwrap().action(), [None, Some(0)]);
}

#[test]
fn counting_agrees_with_listing() {
    let mut large = 0;
    for mut rng in cases(400) {
        // Permutations give groups, and the other maps give classes that are not regular.
        let (states, letters) = (rng.usize(2..8), rng.usize(2..4));
        let mut automaton = Automaton::new();
        for letter in &["a", "b", "c"][..letters] {
            let mut images = Vec::from_iter(0..states);
            let moved = rng.usize(..=states);
            rng.shuffle(&mut images[states - moved..]);
            for _ in 0..rng.usize(..3) {
                images[rng.usize(..states)] = rng.usize(..=states);
            }
            images
                .iter()
                .enumerate()
                .for_each(|(state, &image)| _ = automaton.add_move(state, letter, image));
        }
        let l = Language::from_automaton(automaton.add_start(states - 1).add_final(0), &budget())
            .unwrap();
        let size = Monoid::new(&l, &budget()).unwrap().size();
        // With no room for a list, the count is by R-classes.
        let mut question = altre::report::Monoid::default();
        question.count = true;
        let report = question.answer(&l.clone().into(), &budget().max_classes(0)).unwrap();
        assert_eq!(serde_json::json!(report)["count"], size.to_string(), "{l}");
        large += usize::from(size > 300);
    }
    assert!(large > 20, "{large}");
}

#[test]
fn all_maps_of_nine_states_are_counted() {
    let mut automaton = Automaton::new();
    for state in 0..9 {
        automaton.add_move(state, "a", (state + 1) % 9).add_move(state, "c", state.max(1));
        automaton.add_move(state, "b", if state < 2 { 1 - state } else { state });
    }
    let l = Language::from_automaton(automaton.add_start(0).add_final(0), &budget()).unwrap();
    let report =
        crate::support::ask(serde_json::json!({ "command": "monoid", "count": true }), [l]);
    assert_eq!(serde_json::json!(report)["count"], "387420489");
}
