//! The examples and remarks of the paper, in its order.

use altre::{Code, Language, Method, Property, Search, Stage};

use crate::support::{
    as_code, budget, every, factored, has, is_alt_induced, language, listed, pair, pairs, product,
};

fn sets(z: &Language) -> Vec<String> {
    z.sardinas_patterson_sets(&budget()).map(|set| set.unwrap().to_string()).collect()
}

/// The words x with xy in Z for every y of Y.
fn common_quotient(z: &Language, y: &Language) -> Language {
    let quotients = y.words().map(|y| z.right_quotient(&listed([y]), &budget()).unwrap());
    quotients.reduce(|a, b| a.intersect(&b, &budget()).unwrap()).unwrap()
}

#[test]
fn a_suffix_alt_induced_code_from_a_pair_that_is_not_strong() {
    let pair = pair(&language("{ab, abba}"), &language("{b}"));
    assert!(pair.alternative().holds() && !pair.is_strong());
    assert!(has(pair.product(), Property::Suffix));
    let strong = pairs(&factored(pair.product(), &every().strong_only(true)));
    assert!(strong.contains(&(language("a"), language("{bb, bbab}"))));
}

#[test]
fn a_word_of_one_letter_rules_out_a_factorization() {
    assert!(!is_alt_induced(&language("{a, ba, bb}")) && !is_alt_induced(&language("a")));
    assert!(is_alt_induced(&language("aa")) && is_alt_induced(&language("{a^7}")));
}

#[test]
fn the_product_of_two_alt_induced_codes_need_not_be_a_code() {
    let (z, other) = (language("{a, ba}{a}"), language("{a}{a, ab}"));
    assert!(is_alt_induced(&z) && is_alt_induced(&other));
    assert_eq!(product(&z, &other), language("{a^4, a^4b, ba^4, ba^4b}"));
    assert!(as_code(&product(&z, &other)).is_none());
}

#[test]
fn two_prefix_codes_give_prefix_alt_induced_codes_both_ways() {
    let (x, y) = (language("a+ba"), language("b+a"));
    for z in [product(&x, &y), product(&y, &x)] {
        assert!(has(&z, Property::Prefix) && is_alt_induced(&z));
    }
}

#[test]
fn an_alt_induced_code_that_is_not_strong() {
    let (x, y) = (language("a+b"), language("{b, bab}"));
    let z = product(&x, &y);
    assert_eq!(sets(&z), ["ab", "b|bab", "{}"]);
    assert!(pair(&x, &y).alternative().holds());
    assert!(z.right_quotient(&y, &budget()).unwrap().contains("abba"));
    assert_eq!(factored(&z, &every()).strong(), Ok(false));
}

#[test]
fn a_strong_alt_induced_code() {
    let pair = pair(&language("a+b"), &language("{b, bba}"));
    assert_eq!(sets(pair.product()), ["ba", "{}"]);
    assert!(pair.is_strong());
}

#[test]
fn a_prefix_code_times_a_suffix_code_need_not_be_a_code() {
    let ambiguity = Code::new(language("a+bba+"), &budget()).unwrap().no().unwrap();
    assert_eq!(ambiguity.to_string(), "abbaaabba = abba·aabba = abbaa·abba");
}

#[test]
fn a_prefix_code_times_a_bifix_code_is_prefix_and_strong() {
    let pair = pair(&language("a+b"), &language("ba+b"));
    assert!(pair.is_strong() && has(pair.product(), Property::Prefix));
}

#[test]
fn the_common_quotient_can_be_larger_than_the_factor() {
    let (x, y) = (language("{ab, ab^3, b^2a}"), language("{a^2, ab, ba^2, bab}"));
    assert!(has(&product(&x, &y), Property::Prefix));
    assert_eq!(common_quotient(&product(&x, &y), &y), language("{ab, ab^2, ab^3, b^2a}"));
    let (x, y) = (language("{a, ab^2}"), language("{a, ba}"));
    assert!(has(&product(&x, &y), Property::Bifix));
    assert_eq!(common_quotient(&product(&x, &y), &y), language("{a, ab, abb}"));
}

#[test]
fn the_gcd_test_says_no() {
    let found = factored(&language("{abc, acb, bac, bca, bbac, cab, cba, caab}"), &every());
    assert_eq!((found.alt_induced(), found.stage()), (Ok(false), Some(Stage::Counting)));
    assert!(found.reason().contains("gcd"));
}

#[test]
fn fic_on_its_two_worked_examples() {
    let fic = Search::new().method(Method::TracedFic);
    let first = factored(&language("{a^3, a^2b, ba^2, b^9}"), &fic);
    assert_eq!(first.alt_induced(), Ok(false));
    assert!(first.trace().iter().any(|step| step.contains("P_w = {a, aa}, D = {2}")));

    let (x, y) = (language("{ab, ab^3, b^2a}"), language("{a^2, ab, ba^2, bab}"));
    let second = factored(&product(&x, &y), &fic);
    assert_eq!(second.alt_induced(), Ok(true));
    assert!(second.trace().iter().any(|step| step.contains("P_w = {a, ab, aba}, D = {2, 4}")));
    assert!(pairs(&factored(&product(&x, &y), &every())).contains(&(x, y)));
}
