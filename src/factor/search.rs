//! What a search for factorizations is asked to do.

use serde::Deserialize;

/// How to look for factorizations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Cuts, then peeling or the search over sets of states.
    #[default]
    Auto,
    /// As `Auto`, but the strong factorizations come from the syntactic monoid alone.
    Classes,
    /// The paper's Algorithm FIC, for finite codes. It is exponential, and stops at its first find.
    Fic,
    /// As `Fic`, keeping a [trace](crate::Factoring::trace) of its first 10,000 steps.
    TracedFic,
}

/// What [`Code::factor`](crate::Code::factor) is to look for. By default: the first ten factorizations of any kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Search {
    pub(super) method: Method,
    pub(super) strong_only: bool,
    pub(super) limit: usize,
    /// Whether reasons and traces give long words whole.
    pub(crate) is_full: bool,
    pub(super) more: bool,
    /// Whether a "no" is to come with the evidence of the balance test, where that gives any.
    pub(crate) explain: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            strong_only: false,
            limit: 10,
            is_full: false,
            more: false,
            explain: false,
        }
    }
}

impl Search {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Lists only the strong factorizations.
    #[must_use]
    pub fn strong_only(self, strong_only: bool) -> Self {
        Self { strong_only, ..self }
    }

    /// For a code that is infinite or too large to list, also lists factorizations with X not
    /// prefix and Y not suffix. Where there are infinitely many, about a hundred are found.
    #[must_use]
    pub fn more(self, more: bool) -> Self {
        Self { more, ..self }
    }

    /// Gives a "no" the [evidence](crate::Factoring::refutations) of the balance test.
    #[must_use]
    pub fn explain(self, explain: bool) -> Self {
        Self { explain, ..self }
    }

    /// Lists at most so many. With `usize::MAX` it lists all, and with 0 it only decides.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    pub(crate) fn is_fic(&self) -> bool {
        matches!(self.method, Method::Fic | Method::TracedFic)
    }
}
