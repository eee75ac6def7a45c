//! The JSON of `ambiguity`. A span is its first character and the one after its last, counted from 0.

use std::ops::Range;

use schemars::JsonSchema;
use serde::Serialize;

use super::ambiguity::Finding;
use crate::pattern::{Degree, Growth, Piece, TwoParses};

#[derive(Serialize, JsonSchema)]
pub(super) struct AmbiguityJson {
    /// Every regex, in the order of the input.
    patterns: Vec<RegexJson>,
}

/// What was found about one regex.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "RegexFinding")]
struct RegexJson {
    /// Its line in a list, or its place among several inputs.
    line: usize,
    /// Its label, from the column that `--names` gives.
    name: Option<String>,
    /// The regex as it was written.
    pattern: String,
    /// With `--keep-going`: why the regex could not be read.
    error: Option<String>,
    /// How the number of parses of a word can grow: `unambiguous`, `bounded`, `polynomial` or `exponential`. Null if that is undecided.
    degree: Option<String>,
    /// For a polynomial degree: the k for which a word of n letters can have about n^k parses.
    exponent: Option<u32>,
    /// The shortlex-least word with two parses, except that printable letters are preferred to invisible ones.
    word: Option<String>,
    /// Two of its parses, each as its pieces at the cause: the branch of a union, the factors of a product, or the rounds of a star.
    parses: Option<[Vec<PieceJson>; 2]>,
    cause: Option<CauseJson>,
    backtracking: BacktrackingJson,
}

/// Some letters of the word, and the part of the regex that takes them.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ParsePiece")]
struct PieceJson {
    /// The characters of the word: the first, and the one after the last, counted from 0.
    letters: [usize; 2],
    /// The characters of the regex, counted in the same way.
    span: [usize; 2],
}

/// The smallest part of the regex that has two parses there.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "AmbiguityCause")]
struct CauseJson {
    /// `union`, `product` or `star`.
    kind: String,
    /// The characters of the regex: the first, and the one after the last, counted from 0.
    span: [usize; 2],
}

/// The time that a backtracking matcher takes, and the texts that show it.
#[derive(Default, Serialize, JsonSchema)]
#[schemars(rename = "Backtracking")]
struct BacktrackingJson {
    /// `linear`, `polynomial` or `exponential`. Null if that is undecided.
    growth: Option<String>,
    /// For polynomial growth: its exponent, which is 2 for quadratic.
    exponent: Option<u32>,
    /// The slow texts have, for each pair in turn, its first text once and its second n times.
    pumps: Vec<[String; 2]>,
    /// The end of the slow texts.
    suffix: String,
    /// Whether a matcher may try a huge number of parses even of a short text.
    large_constant: bool,
}

impl AmbiguityJson {
    pub(super) fn of(findings: &[Finding]) -> Self {
        Self { patterns: findings.iter().map(regex).collect() }
    }
}

fn regex(finding: &Finding) -> RegexJson {
    let witness = finding.witness();
    let cause = |it: &TwoParses| CauseJson { kind: it.kind().to_string(), span: ends(it.span()) };
    RegexJson {
        line: finding.rule.line(),
        name: finding.rule.name().map(String::from),
        pattern: finding.text().into(),
        error: finding.error.clone(),
        degree: finding.degree().map(|degree| degree.to_string()),
        exponent: match finding.degree() {
            Some(Degree::Polynomial(exponent)) => Some(exponent),
            _ => None,
        },
        word: witness.map(|witness| witness.word().into()),
        parses: witness.map(|witness| witness.parses().map(pieces)),
        cause: witness.map(cause),
        backtracking: backtracking(finding),
    }
}

fn pieces(parse: &[Piece]) -> Vec<PieceJson> {
    let piece = |it: &Piece| PieceJson { letters: ends(it.letters()), span: ends(it.span()) };
    parse.iter().map(piece).collect()
}

fn backtracking(finding: &Finding) -> BacktrackingJson {
    let Ok(found) = &finding.backtracking else { return BacktrackingJson::default() };
    BacktrackingJson {
        growth: Some(found.growth().to_string()),
        exponent: match found.growth() {
            Growth::Polynomial(exponent) => Some(exponent),
            _ => None,
        },
        pumps: found.pumps().to_vec(),
        suffix: found.suffix().into(),
        large_constant: found.has_large_constant(),
    }
}

fn ends(range: Range<usize>) -> [usize; 2] {
    [range.start, range.end]
}
