//! The JSON of `distance`, for a language or a sample sheet.

use schemars::JsonSchema;
use serde::Serialize;

use super::aligned::{Aligned, ColumnJson};
use super::json;
use crate::distance::ClosePair;

#[derive(Serialize, JsonSchema)]
pub(super) struct DistanceJson {
    pub(super) language: json::Summary,
    pub(super) metric: String,
    /// The least distance. Null if it is undecided, or if no two words can be compared.
    pub(super) distance: Option<u32>,
    #[serde(flatten)]
    pub(super) nearest: NearestJson,
    /// The number of errors that are always detected: d − 1, for the least distance d. Null if d is 0 or
    /// null, and for the metrics `prefix-hamming` and `sequence`.
    pub(super) detects: Option<u32>,
    /// The number of errors that are always corrected: ⌊(d − 1)/2⌋. Null whenever `detects` is.
    pub(super) corrects: Option<u32>,
    /// If the least distance is undecided: a lower bound, and an upper one or null.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) bounds: Option<(u32, Option<u32>)>,
    /// With `--within`: the number of close pairs in decimal, or null if there are infinitely many.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) count: Option<Option<String>>,
    /// In place of `count`, if a limit stopped the counting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) count_at_least: Option<String>,
    /// The close pairs, nearest first, up to `--limit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) pairs: Option<Vec<PairJson>>,
    #[serde(flatten)]
    pub(super) sheet: Option<SheetJson>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct NearestJson {
    /// The two closest words that were found.
    words: Option<[String; 2]>,
    /// Their lines, if they are from a list.
    lines: Option<[usize; 2]>,
    /// The two words, aligned. Each column has a letter or null for each word, and then `same`, `changed`,
    /// `deleted`, `inserted`, `swapped`, or `free` for a letter that the metric does not count.
    alignment: Option<Vec<ColumnJson>>,
}

impl NearestJson {
    pub(super) fn new(pair: Option<&ClosePair>, aligned: Option<&Aligned>) -> Self {
        Self {
            words: pair.map(|pair| pair.words().map(String::from)),
            lines: pair.and_then(ClosePair::lines),
            alignment: aligned.map(Aligned::json),
        }
    }
}

/// Two words that are too close.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ClosePair")]
pub(super) struct PairJson {
    pub(super) words: [String; 2],
    pub(super) distance: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) lines: Option<[usize; 2]>,
    #[serde(flatten)]
    pub(super) collision: Option<CollisionJson>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct CollisionJson {
    /// In a sample sheet: the names of the two samples.
    pub(super) samples: [String; 2],
    /// In a sample sheet: the lanes in which they collide.
    pub(super) lanes: Vec<u32>,
    /// In a sample sheet: the distances of their first indexes, and of their second.
    pub(super) distances: [u32; 2],
}

#[derive(Serialize, JsonSchema)]
pub(super) struct SheetJson {
    /// For a sample sheet: whether no two samples collide. Null if that is undecided.
    pub(super) demultiplexable: Option<bool>,
    /// For a sample sheet: the mismatches that are allowed in the first index, and in the second.
    pub(super) mismatches: [u32; 2],
    /// For a sample sheet: the most mismatches with which no two samples collide, even if that is more
    /// than the 2 that Illumina's software accepts.
    pub(super) safe_mismatches: Option<u32>,
    pub(super) lanes: Vec<LaneJson>,
}

/// What was found in one lane of a sample sheet.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Lane")]
pub(super) struct LaneJson {
    /// Its number, or null if the sheet names no lanes.
    pub(super) lane: Option<u32>,
    pub(super) samples: usize,
    /// The collisions that were found, in decimal.
    pub(super) count: String,
    /// The least distance, unless it is undecided.
    pub(super) distance: Option<u32>,
}
