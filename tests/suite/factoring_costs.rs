//! Codes whose factoring once cost far more than their size suggests.

use altre::{Coverage, Language, Search};

use crate::support::{as_code, budget, factored, language};

#[test]
fn a_long_counted_repeat_is_peeled_into_true_factors() {
    let z = language("a{1,130}b");
    let factoring = factored(&z, &Search::new().limit(usize::MAX));
    assert_eq!(factoring.coverage(), Coverage::Complete);
    // The sums U + V = {0, …, 129} are two for each of the 13 ways to write 130 as an ordered product of
    // numbers above 1. The least word is ab, so X is aᵁ⁺¹ and Y is aⱽb.
    assert_eq!(factoring.factorizations().len(), 26);
    for pair in factoring.factorizations() {
        assert_eq!(pair.x().concat(pair.y(), &budget()).unwrap(), z);
        assert_eq!(pair.x().words().count() * pair.y().words().count(), 130);
    }
}

#[test]
fn the_cuts_of_a_long_repeat_fill_the_list() {
    let code = as_code(&language("0{3000,}1")).unwrap();
    let factoring = code.factor(&Search::new(), &budget()).unwrap();
    assert_eq!(factoring.coverage(), Coverage::Truncated);
    let lefts: Vec<_> = factoring.factorizations().iter().map(|pair| pair.x().clone()).collect();
    let powers: Vec<Language> = (1..=10).map(|count| language(&"0".repeat(count))).collect();
    assert_eq!(lefts, powers);
}

#[test]
fn a_sample_of_words_spares_the_branch_that_has_the_product() {
    // The DFA has over 300 states.
    let z = language("(a|ab|d{300})(c|bc|bbf)");
    let (x, y) = z.decompose(&budget()).unwrap().unwrap();
    assert_eq!(x.concat(&y, &budget()).unwrap(), z);
}
