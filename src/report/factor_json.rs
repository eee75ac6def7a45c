//! The JSON of `factor`.

use schemars::JsonSchema;
use serde::Serialize;

use super::json;
use super::refutation::RefutationJson;

#[derive(Default, Serialize, JsonSchema)]
pub(super) struct FactorJson {
    /// Whether Z is an unambiguous product XY. Null if that is undecided.
    pub(super) alt_induced: Option<bool>,
    /// Whether X can be a prefix code and Y a suffix code. Null if that is undecided.
    pub(super) strong: Option<bool>,
    /// How the verdict was reached, in words. If it is undecided, what was ruled out.
    pub(super) reason: String,
    /// The factorizations that were found, the strong ones first.
    pub(super) factorizations: Vec<FactorizationJson>,
    /// Whether the list is proved to hold every factorization of the kind asked for.
    pub(super) complete: bool,
    /// Whether there are infinitely many of the kind asked for. Null if that is not known. The option `more` tries harder to settle it.
    pub(super) infinitely_many: Option<bool>,
    /// With the option `explain`, if every split of the least word fails the balance test: the evidence for each.
    pub(super) refutation: Option<Vec<RefutationJson>>,
    /// For a "no": a product that equals Z but splits a word twice, if a short search found one.
    pub(super) ambiguous_product: Option<AmbiguousProductJson>,
    /// Factors that split no further, if they were asked for. Null if Z is not a code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) primes: Option<Option<Vec<json::Language>>>,
    /// Whether each factor in `primes` is proved to be prime.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) primes_proved: Option<bool>,
    /// The factors between the states that every word passes through, if they were asked for. Null if Z is not a code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) chain: Option<Option<Vec<json::Language>>>,
    /// The steps of Algorithm FIC, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) trace: Option<Vec<String>>,
}

/// An unambiguous product XY.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Factorization")]
pub(super) struct FactorizationJson {
    pub(super) x: json::Language,
    pub(super) y: json::Language,
    /// Whether X is a prefix code and Y a suffix code. Null if that is undecided.
    pub(super) strong: Option<bool>,
    /// Why it is not strong.
    pub(super) witness: Option<json::Witness>,
    /// For a strong one, if the monoid was listed: the syntactic classes in X, each by its least word.
    pub(super) x_classes: Option<Vec<String>>,
    /// The same for Y.
    pub(super) y_classes: Option<Vec<String>>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "AmbiguousProduct")]
pub(super) struct AmbiguousProductJson {
    pub(super) x: json::Language,
    pub(super) y: json::Language,
    pub(super) ambiguity: json::Ambiguity,
}
