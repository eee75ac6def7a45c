//! Regular languages: build, combine, compare, count and write them.
//!
//! A [`Language`] is an immutable minimal DFA with its alphabet. Parse one from a regex or a set,
//! build one from [words](Language::from_words) or an [`Automaton`], or [read](crate::read) one
//! from a file. Its methods are the regular operations, and many of the questions that the other
//! modules explain.
//!
//! - [`Language::compare`] tells how two languages differ, with words that show it.
//! - [`Language::size`] and [`Language::kraft_sum`] give an exact [`Count`] and [`Fraction`].
//! - [`Language::series`] and [`Language::growth`] tell how the number of words depends on their length.
//! - [`Language::measure`] and [`Language::average_length`] weigh the words by [`Probabilities`].
//! - [`Language::image`] and [`Language::preimage`] apply a [`Morphism`], as in composing two codes.
//! - [`Language::words`] lists the words, and [`Language::random_words`] draws some at random.
//! - [`MinimalDfa`] lets you walk the states and transitions, or run [`petgraph`] on them.
//! - [`LazyLanguage`] holds an NFA, for a regex whose DFA is too large to build.
//!
//! ```
//! use altre::Budget;
//! use altre::language::Language;
//!
//! let budget = Budget::new();
//! let all: Language = "a+b".parse()?;
//! let short = all.intersect(&"[ab]{1,3}".parse()?, &budget)?;
//! assert_eq!(Vec::from_iter(short.words()), ["ab", "aab"]);
//! assert_eq!(all.compare(&short, &budget)?.only_first(), Some("aaab"));
//! # Ok::<(), altre::Error>(())
//! ```

mod build;
mod closures;
mod lazy;
mod long_list;
mod measure;
mod morphism;
mod operations;
mod printable;
mod probabilities;
mod random;
mod series;
mod sums;
mod symbolic;
mod view;
mod words;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use itertools::Either;

pub use self::build::Automaton;
pub use self::lazy::LazyLanguage;
pub(crate) use self::long_list::LongList;
pub use self::morphism::Morphism;
pub use self::operations::{Comparison, SetRelation};
pub use self::probabilities::Probabilities;
pub use self::random::RandomWords;
pub use self::series::{Growth, Series};
pub(crate) use self::sums::Sums;
pub use self::view::{MinimalDfa, State, Transition};
pub use self::words::Words;
use crate::automaton::acyclic::Digest;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::topological_order;
use crate::automaton::ids::{Label, START, StateId};
pub use crate::automaton::letters::Letters;
use crate::automaton::minimize::{merge_groups, minimize};
use crate::automaton::weigh::word_counts;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::error::InputError;
pub use crate::base::number::{Count, Fraction, Integer};
use crate::base::symbols::Script;
pub use crate::base::text::escape;
use crate::base::text::outside_alphabet;

/// A regular language over Unicode characters, or over [symbols](Self::symbols).
///
/// Parse one from a regex or a set, read one with a [`Reader`](crate::Reader), or build one from
/// [words](Self::from_words) or an [`Automaton`]. Clones are cheap. Two languages are equal when
/// they have the same words. A language displays as a short regex or set that parses back to it,
/// or as its first words and `…` if that would pass 100,000 characters.
///
/// ```
/// use altre::Language;
///
/// let language: Language = "aa*(b|bab)".parse()?;
/// assert!(language.contains("aabab") && !language.is_finite());
/// assert_eq!(language.words().take(3).collect::<Vec<_>>(), ["ab", "aab", "aaab"]);
/// assert_eq!(language.to_string(), "a+b(ab)?");
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone)]
pub struct Language(Arc<Parts>);

#[derive(Clone)]
struct Parts {
    alphabet: Alphabet,
    /// Minimal, and numbered in the shortlex order of the least words that reach its states.
    dfa: Dfa,
    /// Whether the user chose the alphabet, so that operations must keep it.
    declared: bool,
    finite: bool,
    small_size: Option<u64>,
    /// If the language was built from its words.
    digest: Option<Digest>,
}

impl Language {
    /// `dfa` must be minimal and numbered breadth-first.
    pub(crate) fn from_minimal(alphabet: &Alphabet, dfa: Dfa, declared: Option<&Letters>) -> Self {
        let (alphabet, dfa) = merge_groups(alphabet, dfa, declared);
        let declared = declared.is_some();
        let (order, weights) = (topological_order(&dfa), alphabet.weights());
        let finite = order.len() == dfa.len();
        let count = || word_counts(&dfa, &order, |label| weights[label] as u64);
        let small_size = finite.then(count).flatten().map(|counts| counts[START]);
        Self(Arc::new(Parts { alphabet, dfa, declared, finite, small_size, digest: None }))
    }

    /// The same words over a chosen alphabet, which matters to complements, Kraft sums, maximality
    /// and the monoid.
    ///
    /// # Errors
    ///
    /// If a word has a letter outside `alphabet`, or the language is over symbols.
    pub fn with_alphabet(&self, alphabet: &Letters) -> Result<Self, InputError> {
        if self.script() == Script::Symbols {
            return Err(InputError::new(
                "a language over symbols cannot have an alphabet of characters",
            ));
        }
        let language = Self::from_minimal(self.grouping(), self.dfa().clone(), Some(alphabet));
        match language.alphabet().minus(alphabet).iter().next() {
            None => Ok(language),
            Some(stray) => Err(InputError::new(outside_alphabet(stray))),
        }
    }

    /// The letters that occur in the words, unless [another alphabet](Self::with_alphabet) was
    /// chosen. A language over [symbols](Self::symbols) has none.
    pub fn alphabet(&self) -> Letters {
        match self.script() {
            Script::Characters => self.grouping().letters(),
            Script::Symbols => Letters::default(),
        }
    }

    /// The states of the minimal DFA, the dead state not counted.
    pub fn states(&self) -> usize {
        if self.is_empty() { 0 } else { self.dfa().len() }
    }

    /// Whether there is no word at all.
    pub fn is_empty(&self) -> bool {
        self.dfa().move_count() == 0 && !self.has_empty_word()
    }

    /// Whether there are finitely many words.
    pub fn is_finite(&self) -> bool {
        self.0.finite
    }

    /// Whether `word` is in the language, letter for letter.
    pub fn contains(&self, word: &str) -> bool {
        let end =
            self.script().letters(word).try_fold(START, |state, letter| self.step(state, letter));
        end.is_some_and(|end| self.dfa().is_final(end))
    }

    pub(crate) fn step(&self, state: StateId, letter: &str) -> Option<StateId> {
        self.dfa().step(state, self.grouping().label(self.grouping().letter(letter)?)?)
    }

    pub(crate) fn has_empty_word(&self) -> bool {
        self.dfa().is_final(START)
    }

    pub(crate) fn dfa(&self) -> &Dfa {
        &self.0.dfa
    }

    pub(crate) fn grouping(&self) -> &Alphabet {
        &self.0.alphabet
    }

    pub(crate) fn spell(&self, word: &[Label]) -> String {
        self.grouping().spell(word)
    }

    /// The language of another DFA over the groups of this one. It keeps a chosen alphabet.
    pub(crate) fn sibling(&self, dfa: &Dfa, budget: &Budget) -> Result<Self, Limit> {
        Ok(self.minimal_sibling(minimize(dfa, budget)?))
    }

    /// [`sibling`](Self::sibling), for a DFA that is minimal and numbered breadth-first.
    pub(crate) fn minimal_sibling(&self, dfa: Dfa) -> Self {
        Self::over(self.grouping(), dfa, self.has_chosen_alphabet())
    }

    /// The language of a minimal DFA, over all of `alphabet` if that `is_chosen`.
    pub(crate) fn over(alphabet: &Alphabet, dfa: Dfa, is_chosen: bool) -> Self {
        Self::from_minimal(alphabet, dfa, is_chosen.then(|| alphabet.letters()).as_ref())
    }

    /// The same language with its alphabet chosen, so that operations keep it.
    pub(crate) fn over_own_alphabet(&self) -> Self {
        Self::over(self.grouping(), self.dfa().clone(), true)
    }

    /// This factor over the alphabet of its `product`, of whose letters it may use only some.
    pub(crate) fn over_alphabet_of(&self, product: &Self) -> Self {
        let (own, whole) = (self.grouping(), product.grouping());
        let wanted: Letters = if own.symbols() == whole.symbols() {
            whole.letters()
        } else {
            whole.letters().iter().filter_map(|letter| own.letter(&whole.name(letter))).collect()
        };
        let present = own.letters();
        if wanted.minus(&present).is_empty() {
            return self.clone();
        }
        Self::from_minimal(own, self.dfa().clone(), Some(&Letters::union([&wanted, &present])))
    }

    /// Whether the alphabet has a letter that no word has.
    pub(crate) fn has_unused_letters(&self) -> bool {
        let mut is_used = vec![false; self.grouping().len()];
        self.dfa().edges().for_each(|(_, step)| is_used[step.label] = true);
        is_used.contains(&false)
    }

    /// Whether its alphabet was [chosen](Self::with_alphabet), and is not just the letters that occur.
    pub fn has_chosen_alphabet(&self) -> bool {
        self.0.declared
    }

    /// Both DFAs over one alphabet.
    pub(crate) fn aligned<'l>(
        &'l self,
        other: &'l Self,
        budget: &Budget,
    ) -> Result<(Alphabet, [Cow<'l, Dfa>; 2]), Limit> {
        let (alphabet, images) = Alphabet::common(&[self.grouping(), other.grouping()], budget)?;
        let translate = |dfa: &'l Dfa, images: &[Vec<Label>]| {
            if images.iter().zip(alphabet.labels()).all(|(image, label)| *image == [label]) {
                return Ok(Cow::Borrowed(dfa));
            }
            let moves = dfa.moves_after_relabelling(images);
            budget.meter("aligning two alphabets").hold(Stock::Moves, moves)?;
            Ok(Cow::Owned(dfa.relabelled(images)))
        };
        let dfas = [translate(self.dfa(), &images[0])?, translate(other.dfa(), &images[1])?];
        Ok((alphabet, dfas))
    }

    /// The moves by their letters, which is free of the numbering of the groups.
    fn shape(&self) -> impl Iterator<Item = impl Ord + Hash + '_> {
        let (groups, symbols) = (self.grouping().groups(), self.grouping().symbols());
        let letters = move |label: Label| match symbols {
            None => Either::Left(&groups[label]),
            Some(symbols) => Either::Right(Vec::from_iter(
                groups[label].iter().map(|letter| symbols.name(letter)),
            )),
        };
        self.dfa().edges().map(move |(source, step)| (source, letters(step.label), step.target))
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.dfa().final_states().eq(other.dfa().final_states()) && self.shape().eq(other.shape())
    }
}

impl Eq for Language {}

/// An order that agrees with equality, for sorted collections. It is not inclusion: see
/// [`compare`](Language::compare).
impl Ord for Language {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_finals = self.dfa().final_states().cmp(other.dfa().final_states());
        by_finals.then_with(|| self.shape().cmp(other.shape()))
    }
}

impl PartialOrd for Language {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Language {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.dfa().final_states().for_each(|state| state.hash(hasher));
        self.shape().for_each(|step| step.hash(hasher));
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Language({} states, {})", self.states(), self.speller().set(self.words(), 8))
    }
}
