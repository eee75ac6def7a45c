//! Questions that short words or one pass settle, on languages whose subset constructions are exponential.

use altre::{Budget, Checker, Language, Obstacle, Property};

use crate::support::naive;
use crate::support::random::{self, cases};
use crate::support::{budget, language, listed, product};

/// Its mirror image has more than 2³⁰ states.
const TAIL: &str = "c[de]{30}d[de]*f";

fn small_budget() -> Budget {
    Budget::new().max_states(2000)
}

#[test]
fn a_wrong_left_factor_fails_at_the_least_word_that_shows_it() {
    for (z, x, obstacle) in [
        ("a|ab|bb", "a", Obstacle::Missing("bb".into())),
        ("a|b|ab", "a|b", Obstacle::Extra("bb".into())),
        ("a|ab|aba|bb", "a|b", Obstacle::Extra("b".into())),
        // Y must hold ε and b, so abb is abb·ε and ab·b.
        ("b|ab|bb|abb", "b|ab|abb", Obstacle::Twice("abb".into())),
    ] {
        let z = language(&format!("{z}|{TAIL}"));
        assert_eq!(z.divide_left(&language(x), &small_budget()).unwrap().no(), Some(obstacle));
    }
}

#[test]
fn left_division_of_the_least_words_agrees_with_the_naive_one() {
    let (tail, mut refuted) = (language(TAIL), 0);
    for mut rng in cases(100) {
        let [x, y] = [2, 3].map(|longest| random::words(&mut rng, "ab", 3, longest));
        let mut z = naive::product(&x, &y);
        if rng.bool() {
            z.extend(random::words(&mut rng, "ab", 1, 5));
        }
        let with_tail = |words: Language, tail: &Language| words.union(tail, &budget()).unwrap();
        let whole = with_tail(listed(&z), &product(&listed(&x), &tail));
        let expected = naive::divide_left(&z, &x).map(|y| with_tail(listed(y), &tail));
        refuted += usize::from(expected.is_none());
        let found = whole.divide_left(&listed(&x), &budget()).unwrap().yes();
        assert_eq!(found, expected, "{z:?} by {x:?}");
    }
    assert!((20..90).contains(&refuted), "{refuted}");
}

#[test]
fn a_language_divided_by_itself_on_the_left_is_the_empty_word() {
    let z = language("[ab]{30}a[ab]*");
    assert_eq!(z.divide_left(&z, &small_budget()).unwrap().yes(), Some(language("{ε}")));
}

#[test]
fn completeness_that_the_dfa_shows_needs_no_sets_of_states() {
    // The first is not thin. The second is thin and no code, and contains a maximal prefix code.
    for z in ["[ab]{30}a[ab]*", "[ab]{30}(a|b[ab]{30})a?"] {
        let checker = Checker::new(&language(z), &Budget::new().max_states(1));
        assert!(checker.check(Property::Complete).unwrap().holds(), "{z}");
    }
}
