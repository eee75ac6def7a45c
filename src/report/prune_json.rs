//! The JSON of `prune`.

use schemars::JsonSchema;
use serde::Serialize;

use super::json::{self, ByName};

#[derive(Serialize, JsonSchema)]
pub(super) struct PruneJson {
    pub(super) language: json::Summary,
    /// The words that stay, in their order. This and the next fields are null if the words to keep conflict.
    pub(super) kept: Option<Vec<String>>,
    /// The words that go. Here and in `kept`, a word is given as it was compared: in NFC, and case-folded
    /// with `--ignore-case`.
    pub(super) removed: Option<Vec<String>>,
    /// At least this many words must be removed.
    pub(super) lower_bound: Option<usize>,
    /// Whether exactly `lower_bound` words were removed, which proves that no fewer will do.
    pub(super) optimal: bool,
    /// For each removed word, the conflict that would return with it: a witness as in `check`, or two
    /// `words` and their `distance`. If the search was stopped before the conflicts were known, the reason
    /// may be a prefix or a suffix, or null for a word that was never compared.
    pub(super) reasons: Option<ByName<Option<json::Witness>>>,
    /// The conflict among the words to keep.
    pub(super) witness: Option<json::Witness>,
    /// For a sample sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) removed_samples: Option<Vec<SampleJson>>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "RemovedSample")]
pub(super) struct SampleJson {
    pub(super) sample: String,
    pub(super) line: usize,
    pub(super) lanes: Vec<u32>,
    /// The name of a sample that stays.
    pub(super) collides_with: Option<String>,
}
