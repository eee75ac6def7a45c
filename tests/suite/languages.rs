//! Minimal DFAs, word lists, counting and the regular operations.

use altre::{Automaton, Language};

use crate::support::naive::{self, all_words, splits};
use crate::support::random::{self, cases};
use crate::support::table::Table;
use crate::support::{budget, language, listed, over, words_up_to};

#[test]
fn minimization_agrees_with_moore() {
    for mut rng in cases(2000) {
        let states = rng.usize(1..14);
        let table = Table::random(&mut rng, "abc", states);
        let language = table.language();
        assert_eq!(language.states(), table.minimal_states(), "{table:?}");
        for word in all_words("abc", 4) {
            assert_eq!(language.contains(&word), table.accepts(&word), "{word} in {table:?}");
        }
    }
}

#[test]
fn determinization_agrees_with_following_every_path() {
    for mut rng in cases(500) {
        let step = |rng: &mut fastrand::Rng| {
            let length = rng.usize(..3);
            (rng.usize(..5), random::word(rng, "ab", length), rng.usize(..5))
        };
        let moves: Vec<_> = (0..9).map(|_| step(&mut rng)).collect();
        let mut automaton = Automaton::new();
        automaton.add_start(0).add_start(1).add_final(4);
        let mut reached = vec![(0, String::new()), (1, String::new())];
        for (source, word, target) in &moves {
            automaton.add_move(*source, word, *target);
        }
        let mut next = 0;
        while let Some((state, read)) = reached.get(next).cloned() {
            for (_, word, target) in moves.iter().filter(|step| step.0 == state) {
                let place = (*target, format!("{read}{word}"));
                reached.extend((place.1.len() <= 5 && !reached.contains(&place)).then_some(place));
            }
            next += 1;
        }
        let accepted = reached.into_iter().filter(|place| place.0 == 4).map(|place| place.1);
        let language = Language::from_automaton(&automaton, &budget()).unwrap();
        assert_eq!(words_up_to(&language, 5), accepted.collect(), "{moves:?}");
    }
}

#[test]
fn large_nfas_are_determinized_like_small_ones() {
    for mut rng in cases(300) {
        let pattern = random::regex(&mut rng, &["a", "b", "[ab]"], 10);
        let padded = language(&format!("{pattern}|c{{70}}"));
        assert_eq!(padded.minus(&language("c+"), &budget()).unwrap(), language(&pattern));
    }
}

#[test]
fn a_list_gives_the_same_dfa_as_its_regex() {
    for mut rng in cases(1000) {
        let words = random::words(&mut rng, "abé語", 30, 6);
        let from_list = listed(&words);
        assert_eq!(from_list, language(&Vec::from_iter(words.clone()).join("|")));
        assert_eq!(from_list.size(&budget()), Ok(Some((words.len() as u64).into())));
    }
}

#[test]
fn words_come_in_shortlex_order_and_are_counted_by_length() {
    for mut rng in cases(500) {
        let table = Table::random(&mut rng, "abc", 4);
        let language = table.language();
        let expected: Vec<_> =
            all_words("abc", 5).into_iter().filter(|w| table.accepts(w)).collect();
        assert_eq!(Vec::from_iter(language.words().take_while(|word| word.len() <= 5)), expected);
        let counts = language.counts_by_length(5, &budget()).unwrap();
        for length in 0..=5 {
            let count = expected.iter().filter(|word| word.len() == length).count() as u64;
            assert_eq!(counts.get(length).map_or(Some(0), |count| count.to_u64()), Some(count));
        }
    }
}

#[test]
fn kraft_sums_agree_with_adding_up_the_words() {
    for mut rng in cases(500) {
        let z = over("abc", &random::factor(&mut rng, "ab"));
        let sum = z.kraft_sum(&budget()).unwrap().unwrap();
        let [above, below] =
            [sum.numerator(), sum.denominator()].map(|n| n.to_u64().unwrap() as f64);
        let counts = z.counts_by_length(60, &budget()).unwrap();
        let terms = counts
            .iter()
            .zip(0..)
            .map(|(n, length)| n.to_u64().unwrap() as f64 / 3f64.powi(length));
        assert!((terms.sum::<f64>() - above / below).abs() < 1e-9, "{z}");
    }
    assert_eq!(language("(a|b)*a").kraft_sum(&budget()), Ok(None));
}

#[test]
fn large_sizes_are_exact() {
    let size = |text| language(text).size(&budget()).unwrap().unwrap().to_string();
    assert_eq!(size("[ab]{100}"), "1267650600228229401496703205376");
    assert_eq!(size(".{0,2}"), (1 + 1_112_063 + 1_112_063u64.pow(2)).to_string());
}

#[test]
fn operations_agree_with_their_definitions() {
    let budget = &budget();
    for mut rng in cases(400) {
        let (s, t) = (Table::random(&mut rng, "ab", 3), Table::random(&mut rng, "ab", 3));
        let (a, b) = (over("ab", &s.language()), t.language());
        // Nine pairs of states need no word longer than eight letters.
        let (in_a, in_b) = (words_up_to(&a, 8), words_up_to(&b, 8));
        let check = |result: Result<Language, _>, member: &dyn Fn(&str) -> bool| {
            let expected = all_words("ab", 4).into_iter().filter(|word| member(word));
            assert_eq!(words_up_to(&result.unwrap(), 4), expected.collect(), "{a} and {b}");
        };
        check(a.union(&b, budget), &|w| s.accepts(w) || t.accepts(w));
        check(a.intersect(&b, budget), &|w| s.accepts(w) && t.accepts(w));
        check(a.minus(&b, budget), &|w| s.accepts(w) && !t.accepts(w));
        check(a.complement(budget), &|w| !s.accepts(w));
        check(a.concat(&b, budget), &|w| splits(w).any(|(u, v)| s.accepts(u) && t.accepts(v)));
        check(a.star(budget), &|w| naive::is_message(&in_a, w));
        check(a.reverse(budget), &|w| s.accepts(&w.chars().rev().collect::<String>()));
        check(a.left_quotient(&b, budget), &|w| in_a.iter().any(|u| t.accepts(&format!("{u}{w}"))));
        check(a.right_quotient(&b, budget), &|w| {
            in_b.iter().any(|v| s.accepts(&format!("{w}{v}")))
        });

        let comparison = a.compare(&b, budget).unwrap();
        let least =
            |part| all_words("ab", 8).into_iter().find(|w| (s.accepts(w), t.accepts(w)) == part);
        assert_eq!(comparison.only_first(), least((true, false)).as_deref());
        assert_eq!(comparison.only_second(), least((false, true)).as_deref());
        assert_eq!(comparison.both(), least((true, true)).as_deref());
        assert_eq!(a == b, comparison.only_first().or(comparison.only_second()).is_none());
    }
}

#[test]
fn the_alphabet_is_the_letters_that_occur_unless_it_is_chosen() {
    assert_eq!(language(r"ab|c[^\s\S]").alphabet().to_string(), "[ab]");
    let wide = over("abc", &language("a*"));
    assert_eq!(wide.complement(&budget()).unwrap(), language("a*[bc][abc]*"));
    assert!(language("ab").with_alphabet(&"a".parse().unwrap()).is_err());
}
