//! Overlaps in a list of patterns, such as the tokens of a lexer or the routes of a server.
//!
//! Each pattern is a [`Rule`], and a reader that expects [patterns](crate::Reader::patterns) makes
//! one from each row of a list. [`Overlaps::find`] gives each [`OverlappingPair`] with a word that
//! both rules match, and each [`HiddenRule`], which can never be the first to match. An
//! [`OverlapSearch`] can also ask for the [prefix pairs](PrefixPair), or take the rules as those of a
//! [`Lexer`], which read a prefix of the text.
//!
//! ```
//! use altre::pattern::{OverlapSearch, Overlaps};
//! use altre::{Budget, Reader};
//!
//! let budget = Budget::new();
//! let tokens = Reader::new().patterns(true).open_words(["[a-z]+", "[0-9]+", "if"], &budget)?;
//! let overlaps = Overlaps::find(tokens.rules().unwrap(), &OverlapSearch::new(), &budget)?;
//! assert_eq!(overlaps.pairs()[0].word(), "if");
//! assert_eq!(overlaps.hidden()[0].place(), 2);
//! # Ok::<(), altre::Error>(())
//! ```
//!
//! A [`WrittenRegex`] is one regex with its structure as typed. Its [`RegexAmbiguity`] gives the
//! [`Degree`] of ambiguity and the least word with [`TwoParses`]. Its [`Backtracking`] gives the
//! [`Growth`] of the time of a backtracking matcher, and texts that take that time.
//!
//! ```
//! use altre::pattern::{Degree, Growth, MatchMode};
//! use altre::{Budget, Reader};
//!
//! let budget = Budget::new();
//! let regex = Reader::new().read_regex("(a+)+b", &budget)?;
//! let ambiguity = regex.ambiguity(&budget)?;
//! assert_eq!(ambiguity.degree(), Degree::Exponential);
//! assert_eq!(ambiguity.witness().unwrap().word(), "aab");
//! assert_eq!(regex.backtracking(MatchMode::Whole, &budget)?.growth(), Growth::Exponential);
//! # Ok::<(), altre::Error>(())
//! ```

mod finite_cover;
mod hidden;
mod lexer;
mod matching;
mod meetings;
mod overlaps;
mod overlay;
mod pairs;
pub(crate) mod paths;
mod rivals;
mod search;
pub(crate) mod written;

use std::sync::Arc;

pub use self::lexer::Lexer;
pub(crate) use self::lexer::depends_on_context;
pub(crate) use self::matching::{InContext, Matching};
pub(crate) use self::overlaps::OpenPart;
pub use self::overlaps::{HiddenRule, Overlaps};
pub use self::pairs::{OverlappingPair, PrefixPair};
pub use self::search::OverlapSearch;
pub(crate) use self::search::Precedence;
pub use self::written::{
    Backtracking, Degree, Growth, MatchMode, PartKind, Piece, RegexAmbiguity, TwoParses,
    WrittenRegex,
};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::graph::path;
use crate::automaton::ids::{START, id_type};
use crate::automaton::speller::Speller;
use crate::base::budget::{Budget, Limit};
use crate::language::LazyLanguage;

id_type! {
    /// A pattern, by its place in its list.
    RuleId
}

/// For each pattern of a list, its automaton or the limit that prevented it. They share one alphabet.
type Automata = Vec<Result<Acceptor, Limit>>;

/// One pattern of a list.
#[derive(Clone, Debug)]
pub struct Rule {
    language: LazyLanguage,
    line: usize,
    name: Option<Arc<str>>,
    text: Option<Arc<str>>,
    pub(crate) matching: Matching,
}

impl Rule {
    /// A pattern that stands on a line, or has this position among arguments.
    pub fn new(language: LazyLanguage, line: usize) -> Self {
        Self { language, line, name: None, text: None, matching: Matching::default() }
    }

    /// Gives it a label.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    pub(crate) fn with_text(self, text: &str) -> Self {
        Self { text: Some(text.into()), ..self }
    }

    pub(crate) fn with_matching(self, matching: Matching) -> Self {
        Self { matching, ..self }
    }

    /// The words that it matches.
    pub fn language(&self) -> &LazyLanguage {
        &self.language
    }

    /// A shortest word that it matches, in printable letters if there is a choice.
    pub(crate) fn shortest_word(&self, budget: &Budget) -> Result<Option<String>, Limit> {
        let (alphabet, pattern) = self.language.acceptor(budget)?;
        let speller = Speller::new(alphabet);
        let pattern = speller.renumbered(pattern);
        let word = path(&pattern, START, |state| pattern.is_final(state));
        Ok(word.map(|word| speller.spell(&word)))
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its label, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The pattern as it was written, if it was read from text.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// Why it could not be read, if the reader was to [keep going](crate::Reader::keep_going).
    pub fn error(&self) -> Option<&str> {
        self.matching.error.as_deref()
    }
}
