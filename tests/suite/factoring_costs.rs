//! Codes whose factoring once cost far more than their size suggests.

use altre::{Budget, Coverage, Language, Search};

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
    let factoring = factored(&language("0{3000,}1"), &Search::new());
    assert_eq!(factoring.coverage(), Coverage::Truncated);
    let lefts: Vec<_> = factoring.factorizations().iter().map(|pair| pair.x().clone()).collect();
    let powers: Vec<Language> = (1..=10).map(|count| language(&"0".repeat(count))).collect();
    assert_eq!(lefts, powers);
}

#[test]
fn a_few_words_stand_in_for_an_exponential_mirror_image() {
    // Y is no suffix code, since it has c and dc. No other split of the least word #c is possible.
    let code = as_code(&language("#(c|d+c|[ab]{30}a[ab]*e)")).unwrap();
    let factoring = code.factor(&Search::new(), &Budget::new()).unwrap();
    assert_eq!(factoring.factorizations().len(), 1);
    assert_eq!(factoring.coverage(), Coverage::PrefixOrSuffix);
}

#[test]
fn a_sample_of_words_spares_the_branch_that_has_the_product() {
    // The DFA has over 300 states.
    let z = language("(a|ab|d{300})(c|bc|bbf)");
    let (x, y) = z.decompose(&budget()).unwrap().unwrap();
    assert_eq!(x.concat(&y, &budget()).unwrap(), z);
}
