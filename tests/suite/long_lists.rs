//! Lists so long that their DFA is built only when a question needs it.

use std::collections::{BTreeMap, BTreeSet};

use altre::report::Question;
use altre::{Budget, Language, Reader};
use serde_json::{Value, json};

/// Words with repeats, shared endings, words that begin others, and letters of several bytes.
fn words(count: usize, seed: u64) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let letters = ['a', 'b', 'c', 'é', 'è', '日', '𝔸'];
    let word = |_| (0..random.usize(1..12)).map(|_| letters[random.usize(..7)]).collect();
    (0..count).map(word).collect()
}

/// The states of a minimal DFA are the different sets of endings that follow a prefix.
fn states_by_definition(words: &[String]) -> usize {
    let mut endings: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for word in words {
        for at in word.char_indices().map(|(at, _)| at).chain([word.len()]) {
            endings.entry(&word[..at]).or_default().insert(&word[at..]);
        }
    }
    endings.values().collect::<BTreeSet<_>>().len()
}

#[test]
fn the_dfa_of_a_list_is_minimal_and_has_its_words() {
    for seed in 0..200 {
        let mut words = words(seed as usize * 3, seed);
        words.extend((seed % 5 == 1).then(String::new));
        let language = Language::from_words(&words, &Budget::new()).unwrap();
        assert_eq!(language.states(), states_by_definition(&words));
        assert_eq!(BTreeSet::from_iter(language.words()), BTreeSet::from_iter(words));
    }
}

#[test]
fn distances_need_no_dfa_and_the_json_still_has_its_states() {
    let long = words(250_000, 1).into_iter().filter(|word| word.chars().count() > 7);
    let words = Vec::from_iter(BTreeSet::from_iter(long));
    let budget = Budget::new();
    let file = words.join("\n");
    let question = json!({"command": "distance", "within": 1, "metric": "hamming"});
    let question: Question = serde_json::from_value(question).unwrap();

    let sources = [Reader::new().open_named("", file.as_bytes(), &budget).unwrap()];
    let report = question.clone().answer_sources(&sources, &budget).unwrap();
    let mut shortlex = words.clone();
    shortlex.sort_by_key(|word| word.chars().count());
    assert!(report.to_string().contains(&format!("Z = {{{}, …}}", shortlex[..4].join(", "))));
    assert!(sources[0].language().built().is_none());

    let input = Reader::new().read_file(file.as_bytes(), &budget).unwrap();
    let from_dfa = question.answer(&[input], &budget).unwrap();
    let json: Value = serde_json::to_value(&report).unwrap();
    assert_eq!(json, serde_json::to_value(&from_dfa).unwrap());
    assert_eq!(json["language"]["states"], states_by_definition(&words));
}

#[test]
fn a_dfa_that_met_a_limit_can_be_built_later() {
    let (words, budget) = (words(70_000, 3), Budget::new());
    let source = Reader::new().open_named("", words.join("\n").as_bytes(), &budget).unwrap();
    assert!(source.build(&Budget::new().max_states(100)).is_err());
    let built = source.build(&budget).unwrap();
    assert_eq!(BTreeSet::from_iter(built.language().words()), BTreeSet::from_iter(words));
}

#[test]
fn a_long_list_counts_each_repeated_word_once() {
    let (words, budget) = (words(70_000, 4), Budget::new());
    let sources = [Reader::new().open_words(&words, &budget).unwrap()];
    let question: Question = serde_json::from_value(json!({"command": "distance"})).unwrap();
    let text = question.answer_sources(&sources, &budget).unwrap().to_string();
    let different = BTreeSet::from_iter(&words).len();
    assert!(text.contains(&format!(" {},{:03} words\n", different / 1000, different % 1000)));
    assert!(text.starts_with("Two words are at distance 0"), "{text}");
}
