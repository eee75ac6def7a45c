//! The parts that the commands' JSON objects share. The doc of each field is its description in the schema.

use std::io::{self, Write};

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::Serialize;
use serde_json::ser::Formatter;
use serde_json::{Serializer, Value};

use crate::automaton::graph::topological_order;
use crate::base::budget::Budget;
use crate::base::text::steers;
use crate::code;
use crate::language::{self, LazyLanguage};
use crate::read;

/// The most words, and the most bytes, that a language is listed with.
const MAX_WORDS: u64 = 10_000;
const MAX_BYTES: usize = 1 << 26;

/// An object whose keys are names, in the order in which they were added.
pub(super) type ByName<T> = indexmap::IndexMap<String, T>;

/// An answer, with the fields that every command has.
#[derive(Serialize, JsonSchema)]
pub(super) struct Envelope<T> {
    #[serde(flatten)]
    pub(super) answer: T,
    /// The parts of the answer that a limit left open. If it is empty, nothing is open.
    pub(super) left_open: Vec<OpenPart>,
    /// What the reader chose or doubted.
    pub(super) notes: Vec<Note>,
}

/// A part of an answer that a limit left open.
#[derive(Clone, Serialize, JsonSchema)]
pub(super) struct OpenPart {
    /// What is open, in words.
    pub(super) part: String,
    /// The limit that was reached, in words.
    pub(super) limit: String,
}

/// A choice that the reader made, or a doubt that it has.
#[derive(Serialize, JsonSchema)]
pub(super) struct Note {
    /// A name for what it is about, such as `repeated`, which stays the same in later releases.
    kind: &'static str,
    message: String,
    /// Whether the language may well differ from what the input's author meant.
    warning: bool,
    /// The word that it is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    word: Option<String>,
    /// The lines of the file that it is about.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lines: Vec<usize>,
}

impl From<&read::Note> for Note {
    fn from(note: &read::Note) -> Self {
        Self {
            kind: note.kind(),
            message: format!("{note:#}"),
            warning: note.is_warning(),
            word: note.word.clone(),
            lines: note.lines().into(),
        }
    }
}

/// It serializes as an item of the `notes` in JSON.
impl Serialize for read::Note {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Note::from(self).serialize(serializer)
    }
}

/// What was read. A field is null if it needs a DFA that does not fit the budget.
#[derive(Default, Serialize, JsonSchema)]
pub(super) struct Summary {
    finite: Option<bool>,
    /// The number of words in decimal, or null if they are infinitely many or too costly to count.
    size: Option<String>,
    /// The states of the minimal DFA, without the dead state.
    states: Option<usize>,
    /// The letters, as a regex.
    alphabet: Option<String>,
    /// Up to five words, in shortlex order.
    first_words: Option<Vec<String>>,
}

/// A language that is part of the answer.
#[derive(Serialize, JsonSchema)]
pub(super) struct Language {
    /// A regex that reads back as the language, or null if none was found within 100,000 characters and 1,000 levels of nesting.
    regex: Option<String>,
    /// All the words in shortlex order, or null above 10,000 words or 64 MB.
    words: Option<Vec<String>>,
    finite: bool,
    /// The number of words in decimal, or null if they are infinitely many or too costly to count.
    size: Option<String>,
    /// The states of the minimal DFA, without the dead state.
    states: usize,
}

/// A word with two readings.
#[derive(Clone, Serialize, JsonSchema)]
pub(super) struct Ambiguity {
    word: String,
    left: Vec<String>,
    right: Vec<String>,
}

/// The evidence that a property fails.
#[derive(Clone, Serialize, JsonSchema)]
#[serde(untagged)]
pub(super) enum Witness {
    Ambiguity(Ambiguity),
    /// The empty word, a word that can be added, a word that is in no message, or a word that shows why there is no quotient or no thin code.
    Word {
        word: String,
    },
    /// A word that lies within another, and that other word.
    Embedded {
        words: [String; 2],
    },
    /// The word `inner` occurs across the two `words`, and begins after `offset` letters.
    Straddle {
        words: [String; 2],
        inner: String,
        offset: usize,
    },
    /// After uv, a decoder is left with `degree` positions, which the prefixes `words` name.
    Positions {
        u: String,
        v: String,
        degree: usize,
        words: Vec<String>,
    },
    /// The infinite word uvvv… has two readings. Each is one of the `readings`, and then its `cycles` for ever.
    Endless {
        u: String,
        v: String,
        readings: [Vec<String>; 2],
        cycles: [Vec<String>; 2],
    },
    /// The `readings` of uv and of vu.
    Rotation {
        u: String,
        v: String,
        readings: [Vec<String>; 2],
    },
    /// Two words that are too close.
    Close {
        words: [String; 2],
        distance: u32,
    },
    /// The word `inner` is a proper suffix of the first of the `words`, and a proper prefix of the second.
    Overlap {
        words: [String; 2],
        inner: String,
    },
    /// The `word` ends in `inner`, which is in the language, and has no prefix in the language.
    NoPrefix {
        word: String,
        inner: String,
    },
    /// A monomial, as a `word` with its letters in order, and its negative `coefficient` in decimal.
    Coefficient {
        word: String,
        coefficient: String,
    },
    /// A fault that no word shows: `empty-language` or `no-factorization`.
    Reason {
        reason: String,
    },
}

/// A delay in words.
#[derive(Clone, Serialize, JsonSchema)]
pub(super) enum Delay {
    #[serde(rename = "infinite")]
    Infinite,
    #[serde(untagged)]
    Finite(usize),
}

/// The first `count` words, or fewer if they would fill the memory.
pub(super) fn listable(
    language: &language::Language,
    count: usize,
) -> impl Iterator<Item = String> {
    let mut bytes = 0;
    language.first_words(count).take_while(move |word| {
        bytes += word.len();
        bytes <= MAX_BYTES
    })
}

fn size(language: &language::Language, budget: &Budget) -> Option<String> {
    Some(language.size(budget).ok()??.to_string())
}

pub(super) fn summary(language: &language::Language, budget: &Budget) -> Summary {
    Summary {
        finite: Some(language.is_finite()),
        size: size(language, budget),
        states: Some(language.states()),
        alphabet: Some(language.grouping().as_regex()),
        first_words: Some(listable(language, 5).collect()),
    }
}

pub(super) fn lazy_summary(language: &LazyLanguage, budget: &Budget) -> Summary {
    if let Ok(built) = language.build(budget) {
        return summary(built, budget);
    }
    let nfa = language.acceptor(budget).ok();
    Summary {
        finite: nfa.map(|(_, nfa)| topological_order(nfa).len() == nfa.len()),
        size: None,
        states: None,
        alphabet: language.mentioned(budget).ok().map(|alphabet| alphabet.as_regex()),
        first_words: None,
    }
}

pub(super) fn language(language: &language::Language, budget: &Budget) -> Language {
    let count = language.small_size().filter(|&count| count <= MAX_WORDS).map(|n| n as usize);
    let whole =
        |count| Some(Vec::from_iter(listable(language, count))).filter(|w| w.len() == count);
    Language {
        regex: regex(language, budget),
        words: count.and_then(whole),
        finite: language.is_finite(),
        size: size(language, budget),
        states: language.states(),
    }
}

pub(super) fn regex(language: &language::Language, budget: &Budget) -> Option<String> {
    language.to_regex_within(budget).ok()?
}

pub(super) fn languages(languages: &[language::Language], budget: &Budget) -> Vec<Language> {
    languages.iter().map(|each| language(each, budget)).collect()
}

pub(super) fn ambiguity(ambiguity: &code::Ambiguity) -> Ambiguity {
    Ambiguity {
        word: ambiguity.word(),
        left: ambiguity.left().into(),
        right: ambiguity.right().into(),
    }
}

pub(super) fn witness(witness: &code::Witness) -> Witness {
    use code::Witness::*;
    match witness.clone() {
        Ambiguity(two_readings) => Witness::Ambiguity(ambiguity(&two_readings)),
        EmptyWord => Witness::Word { word: String::new() },
        Embedded { shorter, longer, .. } => Witness::Embedded { words: [shorter, longer] },
        Addable(word) | Dense(word) | MissingFactor(word) => Witness::Word { word },
        Straddle { first, second, inner, offset } => {
            Witness::Straddle { words: [first, second], inner, offset }
        }
        Positions { u, v, degree, prefixes } => {
            Witness::Positions { u, v, degree, words: prefixes }
        }
        Endless { u, v, starts, cycles } => Witness::Endless { u, v, readings: starts, cycles },
        Rotation { u, v, uv, vu, .. } => Witness::Rotation { u, v, readings: [uv, vu] },
        Overlap { first, second, shared } => {
            Witness::Overlap { words: [first, second], inner: shared }
        }
        NoPrefix { word, ending } => Witness::NoPrefix { word, inner: ending },
        NegativeCoefficient { word, value } => Witness::Coefficient { word, coefficient: value },
        EmptyLanguage => Witness::Reason { reason: "empty-language".into() },
        NoFactorization => Witness::Reason { reason: "no-factorization".into() },
    }
}

/// The schema of a command's JSON, whose own fields are those of `T`.
pub(super) fn schema<T: JsonSchema>(command: &str) -> Value {
    let generator = SchemaSettings::draft2020_12().for_serialize().into_generator();
    let mut schema = generator.into_root_schema_for::<Envelope<T>>().to_value();
    schema["title"] = format!("altre {command} --json").into();
    schema["description"] = "Later releases may add fields.".into();
    schema
}

/// The value on one line, with whatever steers a terminal escaped.
pub(super) fn printable(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail, and all keys are strings.
    let _ = value.serialize(&mut Serializer::with_formatter(&mut bytes, SafeOnATerminal));
    String::from_utf8(bytes).unwrap_or_default()
}

struct SafeOnATerminal;

impl Formatter for SafeOnATerminal {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7F) {
            return writer.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|letter| match steers(letter) {
            true => write!(writer, "\\u{:04x}", u32::from(letter)),
            false => writer.write_all(letter.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }
}
