//! The JSON of `overlap`. A pattern is named by its line in a list, or by its place among several inputs.

use schemars::JsonSchema;
use serde::Serialize;

#[derive(Serialize, JsonSchema)]
pub(super) struct OverlapJson {
    /// The number of patterns.
    pub(super) patterns: usize,
    /// The number of pairs that were found to overlap, in decimal.
    pub(super) count: String,
    /// The first of those pairs, up to the limit, in the order of their lines.
    pub(super) pairs: Vec<PairJson>,
    /// The patterns that never win.
    pub(super) hidden: Vec<HiddenJson>,
    /// The number of pairs that a limit left open, in decimal.
    pub(super) undecided_count: String,
    /// The lines of the first of those. A pattern that may be hidden, and is in no such pair, is paired with itself, so this is empty only if `count` and `hidden` are complete.
    pub(super) undecided: Vec<Vec<usize>>,
    /// The lines of all the patterns of which it is undecided whether they are hidden.
    pub(super) undecided_hidden: Vec<usize>,
    /// If prefixes were asked for: the number of ordered pairs in which a word of the first begins a longer word of the second, in decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) prefix_count: Option<String>,
    /// The first of those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) prefixes: Option<Vec<PrefixJson>>,
    /// For a lexer: a shortest non-empty text at whose start no pattern matches. Null if there is none, or if `left_open` says that this is undecided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) unmatched: Option<Option<String>>,
    /// Every pattern, in order.
    pub(super) rules: Vec<RuleJson>,
}

/// One pattern.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "PatternRow")]
pub(super) struct RuleJson {
    /// Its line in the list, or its position among several inputs. The other fields name it by this number.
    pub(super) line: usize,
    pub(super) name: Option<String>,
    /// The pattern as it was written. Null for a list or an automaton that stands as one pattern.
    pub(super) text: Option<String>,
    /// Why it could not be read, if the reader was told to keep going.
    pub(super) error: Option<String>,
}

/// Two patterns that match a common word.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "OverlappingPair")]
pub(super) struct PairJson {
    pub(super) lines: Vec<usize>,
    pub(super) names: Option<[Option<String>; 2]>,
    /// What the words of the first are to those of the second: `equal`, `subset`, `superset` or `overlapping`. Null if that is undecided.
    pub(super) relation: Option<String>,
    /// A shortest word that both match, in printable letters if there is a choice.
    pub(super) word: String,
    /// For a lexer: the text before the word, if their assertions need one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) before: Option<String>,
    /// For a lexer: the text after the word, if their assertions need one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) after: Option<String>,
}

/// Two patterns, of which the first has a word that begins a longer word of the second.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "PrefixPair")]
pub(super) struct PrefixJson {
    pub(super) lines: Vec<usize>,
    pub(super) names: Option<[Option<String>; 2]>,
    pub(super) words: [String; 2],
}

/// A pattern that never wins.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "HiddenPattern")]
pub(super) struct HiddenJson {
    pub(super) line: usize,
    pub(super) name: Option<String>,
    /// The lines of some patterns that together win wherever it matches.
    pub(super) by: Vec<usize>,
}
