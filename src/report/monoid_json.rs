//! The JSON of `monoid`.

use schemars::JsonSchema;
use serde::Serialize;

use super::json;

#[derive(Serialize, JsonSchema)]
pub(super) struct MonoidJson {
    pub(super) language: json::Summary,
    /// The number of classes in decimal, if only that was asked for. No other field is then given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) count: Option<String>,
    #[serde(flatten)]
    pub(super) listed: Option<ListedJson>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct ListedJson {
    /// The number of classes.
    pub(super) size: usize,
    /// The number of classes of non-empty words.
    pub(super) semigroup_size: usize,
    /// The first classes, in the shortlex order of their least words.
    pub(super) classes: Vec<ClassJson>,
    /// The first defining relations u = v, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) relations: Option<Vec<(String, String)>>,
    /// Whether they are all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) relations_complete: Option<bool>,
    /// The products of the listed classes, each by its least word, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) table: Option<Vec<Vec<String>>>,
    #[serde(flatten)]
    pub(super) green: Option<GreenJson>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct GreenJson {
    /// The number of idempotent classes. This and the fields about Green's relations are given if those were asked for.
    pub(super) idempotents: usize,
    /// The number of J-classes.
    pub(super) j_classes: usize,
    /// The number of R-classes.
    pub(super) r_classes: usize,
    /// The number of L-classes.
    pub(super) l_classes: usize,
    /// The number of H-classes.
    pub(super) h_classes: usize,
    /// The order of the group of each J-class, or null for one without an idempotent.
    pub(super) group_orders: Vec<Option<usize>>,
    pub(super) aperiodic: bool,
    /// Null if the monoid is aperiodic.
    pub(super) periodic: Option<PeriodicJson>,
}

/// A word whose powers cycle through `period` classes.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Periodic")]
pub(super) struct PeriodicJson {
    pub(super) word: String,
    pub(super) period: usize,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "SyntacticClass")]
pub(super) struct ClassJson {
    /// Its least word.
    pub(super) word: String,
    /// The state that it leads each state of the DFA to, where null is the dead state.
    pub(super) action: Vec<Option<usize>>,
    /// Whether its words are in the language.
    pub(super) accepted: bool,
    /// All its words, if that was asked for. Null if no short regex was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) regex: Option<Option<String>>,
    #[serde(flatten)]
    pub(super) green: Option<GreenClassJson>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct GreenClassJson {
    pub(super) idempotent: bool,
    /// The number of its J-class.
    pub(super) j: Option<usize>,
    /// The number of its R-class.
    pub(super) r: Option<usize>,
    /// The number of its L-class.
    pub(super) l: Option<usize>,
    /// The number of its H-class.
    pub(super) h: Option<usize>,
}
