//! The paper's theorems, on random finite and regular languages.

use altre::Property::{Bifix, MaximalBifix, MaximalPrefix, MaximalSuffix, Prefix, Suffix};
use altre::{Language, Property, Search};
use fastrand::Rng;

use crate::support::naive::{self, Words};
use crate::support::random::{self, cases};
use crate::support::{
    as_code, budget, every, factored, has, is_alt_induced, language, listed, over, pair, pairs,
    product,
};

/// A language over {a, b} that is often a code of one of the kinds, and often maximal.
fn sample(rng: &mut Rng) -> Language {
    let maximal_bifix = ["[ab]", "[ab]{2}", "a|ba*b", "aaa|aaba|aabb|ab|baa|baba|babb|bba|bbb"];
    let z = match rng.usize(..6) {
        0 => language(maximal_bifix[rng.usize(..maximal_bifix.len())]),
        1 => listed(random::maximal_prefix_code(rng)),
        2 => product(&language("a*b"), &listed(random::maximal_prefix_code(rng))),
        _ => random::factor(rng, "ab"),
    };
    over("ab", &if rng.bool() { z.reverse(&budget()).unwrap() } else { z })
}

fn samples() -> impl Iterator<Item = (Language, Language)> {
    cases(1200).map(|mut rng| (sample(&mut rng), sample(&mut rng)))
}

const KINDS: [Property; 6] = [Prefix, Suffix, Bifix, MaximalPrefix, MaximalSuffix, MaximalBifix];

#[test]
fn both_products_are_alt_induced_codes_of_a_kind_exactly_when_both_factors_are_of_it() {
    let mut seen = [0; KINDS.len()];
    for (x, y) in samples() {
        let products = [product(&x, &y), product(&y, &x)];
        for (kind, seen) in KINDS.into_iter().zip(&mut seen) {
            let of_factors = has(&x, kind) && has(&y, kind);
            let of_products = products.iter().all(|z| has(z, kind) && is_alt_induced(z));
            assert_eq!(of_products, of_factors, "{kind}: {x}, {y}");
            *seen += usize::from(of_factors);
        }
    }
    assert!(seen.iter().all(|&seen| seen > 20), "{seen:?}");
}

#[test]
fn a_pair_is_strong_exactly_when_its_quotients_give_back_its_factors() {
    for (x, y) in samples() {
        let (pair, z) = (pair(&x, &y), product(&x, &y));
        let gives_back = x.left_quotient(&z, &budget()).unwrap() == y
            && z.right_quotient(&y, &budget()).unwrap() == x;
        assert_eq!(pair.is_strong(), pair.alternative().holds() && gives_back, "{x}, {y}");
        if pair.is_strong() {
            assert!(pairs(&factored(&z, &every().strong_only(true))).contains(&(x, y)));
        }
    }
}

#[test]
fn a_strong_pair_has_a_product_of_a_kind_exactly_when_its_factors_allow() {
    for (x, y) in samples() {
        let (is_strong, z) = (pair(&x, &y).is_strong(), product(&x, &y));
        for (kind, of_x, of_y) in [
            (Prefix, &[Prefix][..], &[Bifix][..]),
            (Suffix, &[Bifix], &[Suffix]),
            (Bifix, &[Bifix], &[Bifix]),
            (MaximalPrefix, &[MaximalPrefix], &[MaximalPrefix, Bifix]),
            (MaximalSuffix, &[MaximalSuffix, Bifix], &[MaximalSuffix]),
            (MaximalBifix, &[MaximalBifix], &[MaximalBifix]),
        ] {
            let allow = of_x.iter().all(|&p| has(&x, p)) && of_y.iter().all(|&p| has(&y, p));
            assert_eq!(is_strong && has(&z, kind), allow, "{kind}: {x}, {y}");
        }
    }
}

#[test]
fn a_product_is_unambiguous_exactly_when_no_overhang_is_shared() {
    for (x, y) in samples() {
        let (after_x, before_y) = (x.left_quotient(&x, &budget()), y.right_quotient(&y, &budget()));
        let shared = after_x.unwrap().intersect(&before_y.unwrap(), &budget()).unwrap();
        assert_eq!(pair(&x, &y).unambiguous().holds(), shared == listed([""]), "{x}, {y}");
    }
}

#[test]
fn powers_and_products_of_a_kind_stay_alt_induced() {
    let codes: Vec<_> =
        samples().take(300).map(|(x, y)| product(&x, &y)).filter(is_alt_induced).collect();
    assert!(codes.len() > 50);
    for (z, other) in codes.iter().zip(&codes[1..]) {
        let square = product(z, z);
        assert!(is_alt_induced(&square) && is_alt_induced(&product(&square, z)), "{z}");
        for kind in [Prefix, Suffix, Bifix].into_iter().filter(|&k| has(z, k) && has(other, k)) {
            assert!(has(&product(z, other), kind) && is_alt_induced(&product(z, other)));
        }
    }
}

#[test]
fn a_finite_code_is_maximal_of_a_kind_exactly_when_no_word_can_join_it() {
    use altre::Embedding;
    let mut maximal_bifix = 0;
    for (z, _) in samples().filter(|(z, _)| z.is_finite()).take(300) {
        // A word that can join has one of the longest length as its start, and one as its end.
        let words: Words = z.words().collect();
        let length = 2 * words.iter().map(String::len).max().unwrap();
        for (kind, embeddings) in [
            (MaximalPrefix, &[Embedding::Prefix][..]),
            (MaximalSuffix, &[Embedding::Suffix]),
            (MaximalBifix, &[Embedding::Prefix, Embedding::Suffix]),
        ] {
            assert_eq!(has(&z, kind), naive::is_maximal(embeddings, &words, length), "{kind}: {z}");
        }
        maximal_bifix += usize::from(has(&z, MaximalBifix));
    }
    assert!(maximal_bifix > 20);
}

#[test]
fn the_size_of_y_divides_every_count_by_first_letter() {
    let mut refuted = 0;
    for mut rng in cases(3000) {
        let words = match rng.bool() {
            true => random::words(&mut rng, "abc", 8, 5),
            false => {
                let x = random::words(&mut rng, "abc", 3, 3);
                naive::product(&x, &random::words(&mut rng, "abc", 3, 3))
            }
        };
        let z = listed(&words);
        if as_code(&z).is_none() {
            continue;
        }
        let counts = ["a", "b", "c"].map(|a| words.iter().filter(|w| w.starts_with(a)).count());
        for (x, y) in pairs(&factored(&z, &every())) {
            let [x, y] = [x, y].map(|factor| factor.words().count());
            assert!(x * y == words.len() && counts.iter().all(|count| count % y == 0), "{z}");
        }
        let ends = |end: fn(&str) -> &str| Words::from_iter(words.iter().map(|w| end(w).into()));
        let is_standard = ends(|w| &w[..1]).len() > 1 && ends(|w| &w[w.len() - 1..]).len() > 1;
        if is_standard && (2..=words.len()).all(|d| counts.iter().any(|count| count % d != 0)) {
            assert!(naive::factorizations(&words).is_empty());
            assert_eq!(factored(&z, &Search::new()).alt_induced(), Ok(false));
            refuted += 1;
        }
    }
    assert!(refuted > 100);
}
