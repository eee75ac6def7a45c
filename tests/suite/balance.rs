//! The balance test, the overlap, and the factorizations beyond the cuts.

use std::collections::HashSet;

use altre::{Coverage, Language, Search, Stage};
use serde_json::{Value, json};

use crate::support::naive;
use crate::support::random::{self, cases};
use crate::support::{
    as_code, ask, budget, every, factored, language, listed, pair, pairs, product,
};

fn explained(z: &Language) -> Value {
    json!(ask(json!({ "command": "factor", "explain": true }), [z.clone()]))
}

/// Checks that each split of the least word is refuted, by the membership formula.
#[track_caller]
fn verify(z: &Language, refutation: &Value) {
    let least = z.words().next().unwrap();
    let entries = refutation.as_array().unwrap_or_else(|| panic!("{z} is not refuted"));
    assert_eq!(entries.len(), least.len() - 1, "{z}");
    for (entry, (x0, y0)) in entries.iter().zip(naive::splits(&least).skip(1)) {
        assert_eq!([&entry["x0"], &entry["y0"]], [x0, y0]);
        let value = naive::balance_value(
            &|word| z.contains(word),
            (x0, y0),
            entry["word"].as_str().unwrap(),
        );
        assert!(value != 0 && entry["value"].as_str() == Some(&value.to_string()), "{z}: {entry}");
    }
}

/// Exponentially many short words, and an ambiguity that starts only after `size` letters.
fn late_ambiguity(size: usize, filler: &str) -> Language {
    language(&format!("(c|bc*|{filler}|g{{{size}}}|g{{{size}}}h)(a+|bb|ha)"))
}

/// X and Y overlap in a*, which they share out in blocks of `size`.
fn wide_overlap(size: usize, filler: &str) -> Language {
    let (last, odd) = (size - 1, 2 * size - 1);
    language(&format!(
        "(c(a{{{size}}})*|e|{filler})(a{{0,{last}}}f|(a{{0,{}}}|a{{{odd}}})g)",
        size - 2
    ))
}

#[test]
fn both_hard_families_are_decided_with_evidence() {
    for (mut rng, size) in cases(8).zip([3, 7, 20, 40, 61, 97, 150, 200]) {
        let filler = ["(d|jj)*i", "(d|jk|kk)*i", "i(d|jj)+"][rng.usize(..3)];
        let (refuted, induced) = (late_ambiguity(size, filler), wide_overlap(size, filler));
        let mirror = |z: &Language| z.reverse(&budget()).unwrap();
        for z in [mirror(&refuted), refuted] {
            assert_eq!(factored(&z, &Search::new()).alt_induced(), Ok(false), "{z}");
            verify(&z, &explained(&z)["refutation"]);
        }
        for z in [mirror(&induced), induced] {
            assert_eq!(factored(&z, &Search::new()).factorizations().len(), 1, "{z}");
        }
    }
}

#[test]
fn the_known_values_are_found() {
    let z = language("(c|bc*|(d|ee)*f|g{40}|g{40}h)(a+|bb|ha)");
    assert_eq!(factored(&z, &Search::new()).stage(), Some(Stage::Balance));
    let word = "g".repeat(40) + "hbb";
    assert_eq!(
        explained(&z)["refutation"],
        json!([{ "x0": "b", "y0": "a", "word": word, "value": "1" }])
    );
    let small = explained(&language("aaa|aab|baa|b{9}"));
    assert!(
        small["refutation"]
            .as_array()
            .unwrap()
            .iter()
            .all(|e| e["word"] == "bab" && e["value"] == "-1")
    );
}

#[test]
fn a_balanced_code_need_not_be_alt_induced() {
    for z in [
        "cf|caaaf|cg|cag|ef|eaaf|eaaaaf|eg|eag|eaag",
        // Here one split is balanced and the other is not.
        "cc(f|aaaf|g|ag)|ee(f|aaf|aaaaf|g|ag|aag)",
        "(c|(d|hh)*i)(f|aaaf|g|ag)|e(f|aaf|aaaaf|g|ag|aag)",
    ] {
        let report = explained(&language(z));
        assert_eq!(
            [&report["alt_induced"], &report["refutation"]],
            [&json!(false), &Value::Null],
            "{z}"
        );
    }
}

#[test]
fn a_split_is_refuted_exactly_when_a_short_word_has_a_value() {
    let (mut refuted, words) = (0, naive::all_words("ab", 8));
    for mut rng in cases(3000) {
        let z = product(&random::factor(&mut rng, "ab"), &random::factor(&mut rng, "ab"));
        let z = z.union(&listed([random::word(&mut rng, "ab", 4)]), &budget()).unwrap();
        if as_code(&z).is_none() || z.states() > 9 {
            continue;
        }
        let (report, least) = (explained(&z), z.words().next().unwrap());
        if report["refutation"].is_null() {
            let is_balanced = |split| {
                words.iter().all(|w| naive::balance_value(&|w| z.contains(w), split, w) == 0)
            };
            assert!(naive::splits(&least).skip(1).take(least.len() - 1).any(is_balanced), "{z}");
        } else {
            verify(&z, &report["refutation"]);
            refuted += 1;
        }
    }
    assert!(refuted > 100, "{refuted}");
}

#[test]
fn no_planted_product_is_refuted_and_a_complete_list_holds_it() {
    let mut complete = 0;
    for mut rng in cases(4000) {
        let (x, y) = (random::factor(&mut rng, "abc"), random::factor(&mut rng, "bcd"));
        let planted = pair(&x, &y);
        if !planted.alternative().holds() || planted.product().is_finite() {
            continue;
        }
        let found = factored(planted.product(), &Search::new().limit(12).more(true));
        assert_eq!(found.alt_induced(), Ok(true), "{x} · {y}");
        if found.coverage() == Coverage::Complete {
            assert!(pairs(&found).contains(&(x, y)));
            complete += 1;
        }
    }
    assert!(complete > 100, "{complete}");
}

#[test]
fn a_finite_overlap_gives_all_that_peeling_the_words_would() {
    // Stars of new letters at both ends make a finite code infinite, and move none of its splits.
    let mut beyond_cuts = 0;
    for mut rng in cases(300) {
        let blocks = ["{ε, a}{ε, a^2}{ε, a^4}", "{ε, a, a^2}{ε, a^3}", "{ε, ab}{ε, b}{ε, ba}"];
        let middle = product(
            &language(blocks[rng.usize(..3)]),
            &listed(random::words(&mut rng, "ab", 2, 2)),
        );
        let finite = product(&product(&language("c"), &middle), &language("d"));
        let lengthened = |(x, y): (Language, Language)| {
            (product(&language("e*"), &x), product(&y, &language("f*")))
        };
        let expected: HashSet<_> =
            pairs(&factored(&finite, &every())).into_iter().map(lengthened).collect();
        let z = product(&product(&language("e*"), &finite), &language("f*"));
        let found = factored(&z, &every().more(true));
        assert_eq!(
            (found.coverage(), HashSet::from_iter(pairs(&found))),
            (Coverage::Complete, expected.clone())
        );
        let usual = factored(&z, &every());
        assert_eq!(
            usual.coverage() == Coverage::Complete,
            usual.factorizations().len() == expected.len()
        );
        beyond_cuts += usize::from(usual.factorizations().len() < expected.len());
    }
    assert!(beyond_cuts > 50, "{beyond_cuts}");
}

#[test]
fn the_headline_has_infinitely_many_and_another_code_just_one() {
    let headline = language("a+b(b|bab)");
    let more = pairs(&factored(&headline, &Search::new().more(true)));
    assert!(more.starts_with(&pairs(&factored(&headline, &Search::new()))));
    assert!(more.contains(&(language("a|aa"), language("(aa)*b(b|bab)"))));
    for (z, is_endless) in [("a+b(b|bab)", true), ("(bab|b)ba+", true), ("(c|ed*c)(f|gh*f)", false)]
    {
        for more in [false, true] {
            let report =
                json!(ask(json!({ "command": "factor", "more": more, "limit": 0 }), [language(z)]));
            assert_eq!(
                [&report["infinitely_many"], &report["complete"]],
                [is_endless, !is_endless]
            );
        }
    }
    assert_eq!(
        factored(&language("(c|ed*c)(f|gh*f)"), &Search::new()).coverage(),
        Coverage::Complete
    );
}
