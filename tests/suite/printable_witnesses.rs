//! A witness is in printable letters where one as short exists.
//!
//! Each random regex has control characters among its letters. Its twin has `y` and `z` in their
//! place, so a witness for the twin tells how long one must be.

use altre::{Checker, Code, Language, Property, Reader};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::random::{cases, regex};
use crate::support::{ask, budget, language};

/// A regex with control characters, and its twin.
fn twins(rng: &mut Rng) -> [String; 2] {
    let text = regex(rng, &["a", "b", "y", "[zc]", "[yb]", "[abyz]"], 5);
    [text.replace('y', r"\x01").replace('z', r"\x02"), text]
}

fn printable_words(z: &Language) -> Language {
    z.intersect(&language("[abc]*"), &budget()).unwrap()
}

/// `length` is that of a shortest witness, and `printable` is a shortest printable one.
#[track_caller]
fn assert_preferred(found: Option<&str>, length: Option<usize>, printable: Option<&str>) -> usize {
    assert_eq!(found.map(str::len), length, "{found:?}");
    let Some(found) = found else { return 0 };
    let has_choice = printable.map(str::len) == length;
    assert_eq!(!found.contains(char::is_control), has_choice, "{found:?}, {printable:?}");
    usize::from(has_choice)
}

#[test]
fn a_word_with_two_readings_is_printable_if_one_as_short_is() {
    let word = |z: Language| Code::new(z, &budget()).unwrap().no().map(|two| two.word());
    let mut choices = 0;
    for mut rng in cases(500) {
        let [z, twin] = twins(&mut rng).map(|text| language(&text));
        let (printable, length) = (word(printable_words(&z)), word(twin).map(|word| word.len()));
        choices += assert_preferred(word(z).as_deref(), length, printable.as_deref());
    }
    assert!(choices > 50, "{choices}");
}

#[test]
fn a_word_that_tells_two_languages_apart_is_printable_if_one_as_short_is() {
    let mut choices = 0;
    for mut rng in cases(500) {
        let [a, b] = [(); 2].map(|()| language(&twins(&mut rng)[0]));
        let difference = a.minus(&b, &budget()).unwrap();
        let comparison = a.compare(&b, &budget()).unwrap();
        assert!(comparison.only_first().is_none_or(|word| difference.contains(word)));
        let length = difference.words().next().map(|word| word.len());
        let printable = printable_words(&difference).words().next();
        choices += assert_preferred(comparison.only_first(), length, printable.as_deref());
    }
    assert!(choices > 50, "{choices}");
}

#[test]
fn a_word_with_two_parses_is_printable_if_one_as_short_is() {
    let word = |text: &str| {
        let found = Reader::new().read_regex(text, &budget()).unwrap().ambiguity(&budget());
        found.unwrap().witness().map(|witness| witness.word().to_owned())
    };
    let mut choices = 0;
    for mut rng in cases(500) {
        let [text, twin] = twins(&mut rng);
        let printable = twin.replace("[zc]", "c").replace("[yb]", "b").replace("[abyz]", "[ab]");
        let printable = word(&printable.replace('y', r"[^\s\S]"));
        let length = word(&twin).map(|word| word.len());
        choices += assert_preferred(word(&text).as_deref(), length, printable.as_deref());
    }
    assert!(choices > 10, "{choices}");
}

#[test]
fn control_characters_change_no_verdict() {
    for mut rng in cases(200) {
        let texts = twins(&mut rng);
        let checkers = texts.each_ref().map(|text| Checker::new(&language(text), &budget()));
        for &property in Property::ALL {
            let [own, twin] = checkers.each_ref().map(|it| it.check(property).unwrap().holds());
            assert_eq!(own, twin, "{property}: {}", texts[0]);
        }
    }
}

/// Whether the answer has a control character outside its lists of first words, which keep their order.
fn shows_control_character(answer: &Value) -> bool {
    match answer {
        Value::String(text) => text.contains(char::is_control),
        Value::Array(items) => items.iter().any(shows_control_character),
        Value::Object(fields) => fields.iter().any(|(name, value)| {
            !["first_words", "forbidden"].contains(&name.as_str()) && shows_control_character(value)
        }),
        _ => false,
    }
}

#[test]
fn no_command_shows_a_control_character_for_a_class_that_has_other_letters() {
    for mut rng in cases(40) {
        let [a, b] = [(); 2].map(|()| {
            let leaves = ["a", "b", r"[\x00-\x1Fc-z]", r"[\x00-\x1Fa-z]"];
            language(&format!(r"[\x00-\x1Fa-z]({})", regex(&mut rng, &leaves, 2)))
        });
        for (question, inputs) in [
            (json!({ "command": "check", "all": true }), vec![&a]),
            (json!({ "command": "check", "only": ["code", "prefix"], "witnesses": 3 }), vec![&a]),
            (json!({ "command": "sync" }), vec![&a]),
            (json!({ "command": "distance" }), vec![&a]),
            (json!({ "command": "compare" }), vec![&a, &b]),
            (json!({ "command": "fields" }), vec![&a, &b]),
            (json!({ "command": "pair" }), vec![&a, &b]),
        ] {
            let answer = json!(ask(question, inputs.into_iter().cloned()));
            assert!(!shows_control_character(&answer), "{answer}");
        }
        let classes = json!(ask(json!({ "command": "classify" }), [a]));
        for class in classes["classes"].as_object().unwrap().values() {
            assert!(!shows_control_character(&class["witness"]), "{class}");
        }
    }
}

#[test]
fn known_witnesses_are_printable() {
    let against = |property, z| {
        Checker::new(&language(z), &budget()).check(property).unwrap().no().unwrap().to_string()
    };
    assert_eq!(against(Property::Code, ".+"), "aa is one word, and also a·a");
    assert_eq!(against(Property::Prefix, r"\t|\t\t|x|xx"), "x is a prefix of xx");
    assert_eq!(against(Property::Prefix, r"a|a\t|b|bb"), "b is a prefix of bb");
    assert_eq!(against(Property::Prefix, r"\t|\t\t"), r"\t is a prefix of \t\t");
    assert_eq!(against(Property::Prefix, r"[\x7F-\xFF]+"), "¡ is a prefix of ¡¡");
    let comparison = language("[^a]").compare(&language("b"), &budget()).unwrap();
    assert_eq!(comparison.only_first(), Some("c"));
    assert_eq!(language(".").words().next().as_deref(), Some("\0"));
}
