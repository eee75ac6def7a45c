//! Lists of hundreds or thousands of patterns, which are compared a block at a time.

use altre::pattern::{HiddenRule, Lexer, OverlapSearch, Overlaps};
use altre::report::Question;
use altre::{Budget, Reader, Syntax};
use itertools::Itertools;
use serde_json::json;

use crate::support::random::{cases, regex, word};
use crate::support::{budget, language, product};

fn find(syntax: Syntax, patterns: &[String], search: OverlapSearch, steps: &Budget) -> Overlaps {
    let source = Reader::new().syntax(syntax).patterns(true).open_words(patterns, &budget());
    Overlaps::find(source.unwrap().rules().unwrap(), &search, steps).unwrap()
}

fn hidden_places(found: &Overlaps) -> Vec<usize> {
    found.hidden().iter().map(HiddenRule::place).collect()
}

/// The words of a bit pattern, as numbers.
fn values(pattern: &str) -> Vec<usize> {
    pattern.chars().fold(vec![0usize], |prefixes, sign| {
        let bits = [(0usize, '1'), (1, '0')].into_iter().filter(|&(_, other)| sign != other);
        bits.flat_map(|(bit, _)| prefixes.iter().map(move |&prefix| 2 * prefix + bit)).collect()
    })
}

#[test]
fn opcodes_agree_with_a_table_of_all_words() {
    const WIDTH: usize = 10;
    let mut with_several_hiders = 0;
    for mut rng in cases(4) {
        let count = rng.usize(130..560);
        let patterns = (0..count).map(|_| word(&mut rng, "0011---", WIDTH)).collect_vec();
        let found = find(Syntax::Bits, &patterns, OverlapSearch::new().limit(20), &budget());
        assert_eq!(found.interruption(), None);

        let overlap = |&[one, other]: &[usize; 2]| {
            let mut signs = patterns[one].chars().zip(patterns[other].chars());
            signs.all(|(a, b)| a == b || a == '-' || b == '-')
        };
        let pairs = (0..count).array_combinations::<2>().filter(overlap).collect_vec();
        assert_eq!(found.count(), pairs.len());
        assert_eq!(found.pairs().iter().map(|it| it.places()).collect_vec(), pairs[..20]);

        let words = patterns.iter().map(|pattern| values(pattern)).collect_vec();
        let mut winner = vec![count; 1 << WIDTH];
        for (place, own) in words.iter().enumerate().rev() {
            own.iter().for_each(|&word| winner[word] = place);
        }
        let hidden = (0..count).filter(|place| !winner.contains(place)).collect_vec();
        assert_eq!(hidden_places(&found), hidden);
        for rule in found.hidden() {
            let covers_without = |spared: usize| {
                words[rule.place()].iter().all(|word| {
                    rule.by().iter().any(|&other| other != spared && words[other].contains(word))
                })
            };
            assert!(covers_without(rule.place()));
            assert!(rule.by().iter().all(|&other| other < rule.place() && !covers_without(other)));
            with_several_hiders += usize::from(rule.by().len() > 2);
        }
    }
    assert!(with_several_hiders > 10);
}

#[test]
fn regexes_of_many_shapes_overlap_as_each_pair_does() {
    for mut rng in cases(4) {
        let atoms = ["a", "b", "[ab]", "c"];
        let shapes = (0..16).map(|_| word(&mut rng, "ab", 1) + &regex(&mut rng, &atoms, 4));
        let shapes = shapes.collect_vec();
        let all = shapes.iter().map(|shape| language(shape)).collect_vec();
        let meeting = |ending: &str| {
            let row = |one: usize| {
                let longer = product(&all[one], &language(ending));
                let meets = |other| !longer.intersect(other, &budget()).unwrap().is_empty();
                all.iter().map(meets).collect_vec()
            };
            (0..all.len()).map(row).collect_vec()
        };
        let shares = meeting("c{0}");
        let begins = meeting("[abc]+");

        let chosen = (0..300).map(|_| rng.usize(..shapes.len())).collect_vec();
        let patterns = chosen.iter().map(|&shape| shapes[shape].clone()).collect_vec();
        let search = OverlapSearch::new().prefixes(true).limit(400);
        let found = find(Syntax::Regex, &patterns, search, &budget());
        let ordered = (0..chosen.len()).cartesian_product(0..chosen.len()).map(|(i, j)| [i, j]);

        let pairs = ordered.clone().filter(|&[i, j]| i < j && shares[chosen[i]][chosen[j]]);
        let listed = found.pairs().iter().map(|it| it.places()).collect_vec();
        assert_eq!(listed, pairs.clone().take(400).collect_vec(), "{shapes:?}");
        assert_eq!(found.count(), pairs.count(), "{shapes:?}");

        let pairs = ordered.filter(|&[i, j]| i != j && begins[chosen[i]][chosen[j]]);
        let listed = found.prefixes().iter().map(|it| it.places()).collect_vec();
        assert_eq!(listed, pairs.clone().take(400).collect_vec(), "{shapes:?}");
        assert_eq!(found.prefix_count(), pairs.count(), "{shapes:?}");
    }
}

#[test]
fn a_filter_is_hidden_by_the_filter_for_a_part_of_its_word() {
    for mut rng in cases(2) {
        let draw = |_: usize| {
            let length = rng.usize(4..8);
            word(&mut rng, "abcde", length)
        };
        let words = (0..300).map(draw).collect_vec();
        let patterns = words.iter().map(|word| format!(".*{word}.*")).collect_vec();
        let found = find(Syntax::Regex, &patterns, OverlapSearch::new().limit(1), &budget());
        assert_eq!((found.count(), found.interruption()), (300 * 299 / 2, None));
        let is_hidden = |&place: &usize| words[..place].iter().any(|it| words[place].contains(it));
        let hidden = (0..words.len()).filter(is_hidden).collect_vec();
        assert!(!hidden.is_empty());
        assert_eq!(hidden_places(&found), hidden);
    }
}

#[test]
fn a_keyword_of_a_lexer_is_hidden_by_its_prefix_or_by_its_repeat() {
    for (mut rng, count) in cases(2).zip([600, 4200]) {
        let draw = |_: usize| {
            let length = rng.usize(3..7);
            word(&mut rng, "abcde", length)
        };
        let words = (0..count).map(draw).collect_vec();
        let repeats: usize = words.iter().counts().values().map(|n| n * (n - 1) / 2).sum();
        for lexer in [Lexer::First, Lexer::Longest] {
            let found = find(Syntax::Regex, &words, OverlapSearch::new().lexer(lexer), &budget());
            let hides = |earlier: &str, later: &str| {
                earlier == later || (lexer == Lexer::First && later.starts_with(earlier))
            };
            let is_hidden = |&at: &usize| words[..at].iter().any(|it| hides(it, &words[at]));
            assert_eq!(hidden_places(&found), (0..count).filter(is_hidden).collect_vec());
            assert_eq!((found.count(), found.interruption()), (repeats, None));
        }
    }
}

#[test]
fn a_repeat_is_found_though_harder_rules_spend_the_budget() {
    for mut rng in cases(1) {
        let mut patterns = (0..600).map(|_| word(&mut rng, "01------", 32)).collect_vec();
        patterns.push(patterns[0].clone());
        let steps = Budget::new().max_steps(8_000_000);
        let found = find(Syntax::Bits, &patterns, OverlapSearch::new().limit(1), &steps);
        assert!(!found.undecided_hidden().is_empty());
        let last = found.hidden().last().unwrap();
        assert_eq!((last.place(), last.by()), (600, &[0][..]));
    }
}

#[test]
fn a_list_of_patterns_is_shown_by_its_rows() {
    let show = |patterns: &[&str], budget: &Budget| {
        let source = Reader::new().patterns(true).open_words(patterns, budget).unwrap();
        let question: Question = serde_json::from_value(json!({ "command": "show" })).unwrap();
        question.answer_sources(&[source], budget).unwrap()
    };
    let small = Budget::new().max_states(5000);
    let huge = show(&["[ab]*a[ab]{30}", "c+d"], &small);
    let text = huge.to_string();
    assert!(text.starts_with("L is the union of 2 patterns, and is infinite."), "{text}");
    assert!(text.contains(&"a".repeat(31)) && text.contains(" cd\n"), "{text}");
    let value: serde_json::Value = serde_json::from_str(&huge.to_json(&small)).unwrap();
    assert!(value["language"].is_null() && value["left_open"][0].is_object(), "{value}");

    // The JSON has all that the budget allows, though the text does without it.
    let large = show(&["[ab]*a[ab]{8}", "a{9}"], &budget());
    assert!(large.to_string().starts_with("L is the union of 2 patterns"));
    assert_eq!(json!(large)["language"]["states"], 512);
    assert_eq!(large.languages("language"), [language("[ab]*a[ab]{8}")]);
    assert!(show(&["a+", "b"], &budget()).to_string().contains("a shortest word"));
}
