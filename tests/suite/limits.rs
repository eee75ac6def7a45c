//! The budget, and large inputs below it. Tests run on small stacks, so recursion would show.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use altre::{Budget, Checker, Error, Monoid, Property, Reader, Resource, Search, Syntax};
use dashu_int::UBig;
use fastrand::Rng;

use crate::support::{as_code, budget, language, listed, random, refusal};

fn spent(text: &str, budget: &Budget) -> Resource {
    match Reader::new().read_expression(text, budget) {
        Err(Error::Limit(limit)) => limit.resource(),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn each_limit_stops_its_construction() {
    let exponential = "(a|b)*a(a|b){40}";
    assert_eq!(spent(exponential, &budget().max_states(10_000)), Resource::States);
    assert_eq!(spent(exponential, &budget().timeout(Duration::ZERO)), Resource::Time);
    for text in ["((a{1000}){1000}){1000}", "{a^99999999999}", "{((a^9999)^9999)^9999}"] {
        assert_eq!(spent(text, &budget()), Resource::States);
    }
    let limit = Monoid::new(&language("(ab|ba)*"), &budget().max_classes(14)).unwrap_err();
    assert_eq!(limit.resource(), Resource::Classes);
    assert!(Monoid::new(&language("(ab|ba)*"), &budget().max_classes(15)).is_ok());
}

#[test]
fn an_endless_file_is_not_read_to_its_end() {
    let result = Reader::new().read_file(std::io::repeat(b'a'), &budget());
    assert!(matches!(result, Err(Error::Limit(_))));
}

#[test]
fn a_huge_expression_is_not_parsed() {
    assert_eq!(spent(&r"\w".repeat(500_000), &budget()), Resource::States);
}

#[test]
fn deep_nesting_is_read_or_refused() {
    let nested = |depth, open: &str, close: &str| open.repeat(depth) + "a" + &close.repeat(depth);
    let textbook = Reader::new().syntax(Syntax::Textbook);
    assert_eq!(language(&nested(999, "(", ")")), language("a"));
    assert!(language(&nested(249, "(a|b", ")*")).contains("bba"));
    assert!(textbook.read_expression(&nested(250, "(a+b", ")*"), &budget()).is_ok());
    for (reader, text) in [
        (&Reader::new(), nested(50_000, "(", ")")),
        (&Reader::new(), nested(50_000, "[", "]")),
        (&Reader::new(), format!("{{{}}}", nested(50_000, "(", ")"))),
        (&textbook, nested(50_000, "(", ")")),
        (&textbook, nested(50_000, "", "^+")),
    ] {
        assert!(refusal(reader.read_expression(&text, &budget())).message().contains("nested"));
    }
}

#[test]
fn a_long_chain_is_factored() {
    let code = as_code(&language("a{100000}")).unwrap();
    let found = code.factor(&Search::new(), &budget()).unwrap();
    assert_eq!(found.factorizations()[1].y().to_string(), "a{99998}");
    let code = as_code(&language("a{50000}b+|c{50000}d")).unwrap();
    assert_eq!(code.factor(&Search::new(), &budget()).unwrap().alt_induced(), Ok(false));
}

#[test]
fn long_words_and_large_alphabets_are_checked() {
    let mut rng = Rng::with_seed(5);
    let chinese: String = ('一'..).take(5000).collect();
    let wide = listed((0..30_000).map(|_| random::word(&mut rng, &chinese, 3)));
    let long =
        listed(["b".into(), "ba".into(), format!("c{}", random::word(&mut rng, "ac", 200_000))]);
    // Each of the 200,001 letters of the long word takes a third.
    let three_to_the = |power| UBig::from(3u8).pow(power);
    let sum_of_long = format!("{}/{}", three_to_the(199_999) * 4u8 + 1u8, three_to_the(200_001));
    let sum_of_wide = format!("{}/{}", wide.words().count(), (wide.alphabet().len() as u64).pow(3));
    for (z, sum) in [(wide, sum_of_wide), (long, sum_of_long)] {
        let checker = Checker::new(&z, &budget());
        assert!(checker.check(Property::Code).unwrap().holds());
        assert!(!checker.check(Property::Maximal).unwrap().holds());
        assert!(checker.kraft_sum().unwrap() == Some(sum.parse().unwrap()));
    }
}

#[test]
fn a_large_list_is_a_suffix_code_until_it_gains_an_ending() {
    let mut rng = Rng::with_seed(6);
    let mut words: Vec<_> = (0..12_000).map(|_| random::word(&mut rng, "abcdef", 20)).collect();
    let witness = |words: &[String]| {
        let z = listed(words);
        assert!(z.states() > 100_000);
        Checker::new(&z, &budget()).check(Property::Suffix).unwrap().no().map(|w| w.to_string())
    };
    assert_eq!(witness(&words), None);
    words.push(words[0][3..].to_owned());
    assert_eq!(witness(&words), Some(format!("{} is a suffix of {}", &words[0][3..], words[0])));
}

#[test]
fn progress_is_reported() {
    let steps = Arc::new(AtomicU64::new(0));
    let seen = Arc::clone(&steps);
    let budget = budget().on_progress(move |_, done| _ = seen.fetch_max(done, Ordering::Relaxed));
    Reader::new().read_expression("(a|b)*a(a|b){12}", &budget).unwrap();
    assert!(steps.load(Ordering::Relaxed) > 8192);
}
