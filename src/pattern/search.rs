//! What is asked about a list of patterns.

use super::Rule;
use super::lexer::Lexer;

/// What [`Overlaps::find`](super::Overlaps::find) is to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OverlapSearch {
    pub(super) prefixes: bool,
    pub(super) limit: usize,
    pub(super) lexer: Option<Lexer>,
}

impl Default for OverlapSearch {
    fn default() -> Self {
        Self { prefixes: false, limit: 100, lexer: None }
    }
}

impl OverlapSearch {
    /// Counts the overlapping pairs, lists the first 100, and finds the hidden patterns.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to look for a word of one pattern that begins a longer word of another, too.
    #[must_use]
    pub fn prefixes(self, prefixes: bool) -> Self {
        Self { prefixes, ..self }
    }

    /// Lists at most so many pairs of each kind.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Takes the patterns as the rules of a lexer. Each reads a prefix of the text that is left, and its
    /// assertions see the text on both sides. Two overlap if they match the same word at the same place.
    /// The search also looks for an [unmatched](super::Overlaps::unmatched) text, but not for
    /// [prefixes](Self::prefixes).
    ///
    /// ```
    /// use altre::pattern::{Lexer, OverlapSearch, Overlaps};
    /// use altre::{Budget, Reader};
    ///
    /// let budget = Budget::new();
    /// let tokens = Reader::new().patterns(true).open_words(["do", "done"], &budget)?;
    /// let search = OverlapSearch::new().lexer(Lexer::First);
    /// let found = Overlaps::find(tokens.rules().unwrap(), &search, &budget)?;
    /// assert_eq!(found.hidden()[0].place(), 1);
    /// # Ok::<(), altre::Error>(())
    /// ```
    #[must_use]
    pub fn lexer(self, lexer: Lexer) -> Self {
        Self { lexer: Some(lexer), ..self }
    }
}

/// Which of the patterns that match wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Precedence {
    #[default]
    First,
    /// The more specific route, and the first of equal ones.
    Specific,
    /// The last that matches a path.
    Paths,
    Lexer(Lexer),
}

impl Precedence {
    /// The one that the notation of the rules implies.
    pub(crate) fn of(rules: &[Rule]) -> Self {
        if rules.iter().any(|rule| rule.matching.effect.is_some()) {
            Self::Paths
        } else if rules.iter().any(|rule| rule.matching.is_unordered) {
            Self::Specific
        } else {
            Self::First
        }
    }
}
