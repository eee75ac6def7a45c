//! The parts that the commands' JSON objects share.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::automaton::graph::topological_order;
use crate::base::budget::Budget;
use crate::base::text::steers;
use crate::code::{Ambiguity, Witness};
use crate::language::{Language, LazyLanguage};

/// The most words, and the most bytes, that a language is listed with.
const MAX_WORDS: u64 = 10_000;
const MAX_BYTES: usize = 1 << 26;

/// The first `count` words, or fewer if they would fill the memory.
pub(super) fn listable(language: &Language, count: usize) -> impl Iterator<Item = String> {
    let mut bytes = 0;
    language.first_words(count).take_while(move |word| {
        bytes += word.len();
        bytes <= MAX_BYTES
    })
}

fn size(language: &Language, budget: &Budget) -> Option<String> {
    Some(language.size(budget).ok()??.to_string())
}

/// What was read, without the cost of a regex.
pub(super) fn summary(language: &Language, budget: &Budget) -> Value {
    json!({
        "finite": language.is_finite(),
        "size": size(language, budget),
        "states": language.states(),
        "alphabet": language.grouping().as_regex(),
        "first_words": listable(language, 5).collect::<Value>(),
    })
}

/// The same, with null for what needs a DFA that does not fit the budget.
pub(super) fn lazy_summary(language: &LazyLanguage, budget: &Budget) -> Value {
    if let Ok(built) = language.build(budget) {
        return summary(built, budget);
    }
    let nfa = language.acceptor(budget).ok();
    json!({
        "finite": nfa.map(|(_, nfa)| topological_order(nfa).len() == nfa.len()),
        "size": null,
        "states": null,
        "alphabet": language.mentioned(budget).ok().map(|alphabet| alphabet.as_regex()),
        "first_words": null,
    })
}

pub(super) fn language(language: &Language, budget: &Budget) -> Value {
    let count = language.small_size().filter(|&count| count <= MAX_WORDS).map(|n| n as usize);
    let whole =
        |count| Some(Vec::from_iter(listable(language, count))).filter(|w| w.len() == count);
    json!({
        "regex": regex(language, budget),
        "words": count.and_then(whole),
        "finite": language.is_finite(),
        "size": size(language, budget),
        "states": language.states(),
    })
}

pub(super) fn regex(language: &Language, budget: &Budget) -> Option<String> {
    language.to_regex_within(budget).ok()?
}

pub(super) fn languages(languages: &[Language], budget: &Budget) -> Value {
    languages.iter().map(|each| language(each, budget)).collect()
}

pub(super) fn ambiguity(ambiguity: &Ambiguity) -> Value {
    json!({ "word": ambiguity.word(), "left": ambiguity.left(), "right": ambiguity.right() })
}

pub(super) fn witness(witness: &Witness) -> Value {
    match witness {
        Witness::Ambiguity(two_readings) => ambiguity(two_readings),
        Witness::EmptyWord => json!({ "word": "" }),
        Witness::Embedded { shorter, longer, .. } => json!({ "words": [shorter, longer] }),
        Witness::Addable(word) | Witness::Dense(word) => json!({ "word": word }),
        Witness::Straddle { first, second, inner, offset } => {
            json!({ "words": [first, second], "inner": inner, "offset": offset })
        }
        Witness::Positions { u, v, degree, prefixes } => {
            json!({ "u": u, "v": v, "degree": degree, "words": prefixes })
        }
        Witness::Endless { u, v, starts, cycles } => {
            json!({ "u": u, "v": v, "readings": starts, "cycles": cycles })
        }
        Witness::Rotation { u, v, uv, vu, .. } => json!({ "u": u, "v": v, "readings": [uv, vu] }),
    }
}

/// The value on one line, with whatever steers a terminal escaped.
pub(super) fn printable(value: &Value) -> String {
    let mut text = String::new();
    for letter in value.to_string().chars() {
        if steers(letter) {
            let _ = write!(text, "\\u{:04x}", u32::from(letter));
        } else {
            text.push(letter);
        }
    }
    text
}

/// A value that writes its own JSON.
pub(super) trait Append {
    fn append(&self, text: &mut String);
}

pub(super) fn append_words<'w>(words: impl Iterator<Item = &'w str>, text: &mut String) {
    text.push('[');
    for (place, word) in words.enumerate() {
        text.extend((place > 0).then_some(','));
        if word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            text.extend(["\"", word, "\""]);
        } else {
            *text += &printable(&word.into());
        }
    }
    text.push(']');
}
