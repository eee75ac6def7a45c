//! The properties that a language can be checked for.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use itertools::Itertools;
use serde::Deserialize;

use super::finite::{Words, is_uniform};
use super::polynomial::NegativeCoefficient;
use super::synchronism::straddle_of;
use super::trie::Trie;
use super::witness::{Ambiguity, Embedding, Witness};
use super::{
    Code, affix, embedding, maximal, omega, polynomial, semaphore, solid, sync, synchronism,
};
use crate::automaton::ids::Word;
use crate::base::budget::{Budget, Limit, Resource, attempt, effort};
use crate::base::error::{Error, InputError};
use crate::base::number::Fraction;
use crate::base::text::excerpt;
use crate::base::text::is_invisible;
use crate::base::verdict::Verdict;
use crate::language::Language;

/// A property of a language Z over an alphabet A. It displays as its name.
///
/// A language that holds the empty word is no kind of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Property {
    /// No word has two readings.
    Code,
    /// No word is a proper prefix of another.
    Prefix,
    /// No word is a proper suffix of another.
    Suffix,
    /// Both prefix and suffix.
    Bifix,
    /// A code that no larger code over A contains.
    Maximal,
    /// A prefix code that no larger prefix code over A contains.
    MaximalPrefix,
    /// A suffix code that no larger suffix code over A contains.
    MaximalSuffix,
    /// A bifix code that no larger bifix code over A contains.
    MaximalBifix,
    /// Some word over A is a factor of no word of Z.
    Thin,
    /// No word is a proper factor of another.
    Infix,
    /// If uv and uxv are in Z, then x is empty.
    Outfix,
    /// No word is a proper scattered subword of another.
    Hypercode,
    /// Z² and A⁺ZA⁺ share no word.
    CommaFree,
    /// A code in which uv and vu in Z* imply u and v in Z*.
    Circular,
    /// A code with a [synchronizing pair](crate::SynchronizingPair).
    Synchronizing,
    /// A code in which no infinite word has two readings.
    Omega,
    /// Every word over A is a factor of a word of Z*. Z need not be a code.
    Complete,
    /// No non-empty proper prefix of a word is a proper suffix of a word. Z need not be a code.
    OverlapFree,
    /// Both infix and overlap-free.
    Solid,
    /// A non-empty prefix code with A\*Z ⊆ ZA\*.
    Semaphore,
    /// A finite code whose words can be rearranged, each within itself, into a prefix code.
    /// [`Checker::commutatively_prefix`] gives that code.
    CommutativelyPrefix,
    /// A finite code with Z − 1 = P(A − 1)S for finite sets P and S, which [`Checker::factorizing`] gives.
    Factorizing,
}

impl Property {
    /// The properties of a full check: those from `Code` to `Omega`. The others are checked only by name.
    pub const ALL: &[Self] = &[
        Self::Code,
        Self::Prefix,
        Self::Suffix,
        Self::Bifix,
        Self::Maximal,
        Self::MaximalPrefix,
        Self::MaximalSuffix,
        Self::MaximalBifix,
        Self::Thin,
        Self::Infix,
        Self::Outfix,
        Self::Hypercode,
        Self::CommaFree,
        Self::Circular,
        Self::Synchronizing,
        Self::Omega,
    ];

    /// The properties that [`ALL`](Self::ALL) leaves out.
    const ONLY_BY_NAME: &[Self] = &[
        Self::Complete,
        Self::OverlapFree,
        Self::Solid,
        Self::Semaphore,
        Self::CommutativelyPrefix,
        Self::Factorizing,
    ];

    /// Every property, in the order of their declaration.
    pub(crate) fn every() -> impl Iterator<Item = Self> {
        Self::ALL.iter().chain(Self::ONLY_BY_NAME).copied()
    }

    /// Refuses an infinite language, if the property is defined only for finite codes.
    pub(crate) fn admit(self, z: &Language) -> Result<(), InputError> {
        if matches!(self, Self::CommutativelyPrefix | Self::Factorizing) && !z.is_finite() {
            return Err(InputError::new(format!(
                "the property {self} is defined only for finite codes, and the language is infinite"
            )));
        }
        Ok(())
    }

    /// The name in lower case, such as `maximal-prefix`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Prefix => "prefix",
            Self::Suffix => "suffix",
            Self::Bifix => "bifix",
            Self::Maximal => "maximal",
            Self::MaximalPrefix => "maximal-prefix",
            Self::MaximalSuffix => "maximal-suffix",
            Self::MaximalBifix => "maximal-bifix",
            Self::Thin => "thin",
            Self::Infix => "infix",
            Self::Outfix => "outfix",
            Self::Hypercode => "hypercode",
            Self::CommaFree => "comma-free",
            Self::Circular => "circular",
            Self::Synchronizing => "synchronizing",
            Self::Omega => "omega",
            Self::Complete => "complete",
            Self::OverlapFree => "overlap-free",
            Self::Solid => "solid",
            Self::Semaphore => "semaphore",
            Self::CommutativelyPrefix => "commutatively-prefix",
            Self::Factorizing => "factorizing",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a [name](Property::name).
impl FromStr for Property {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        let found = Self::every().find(|property| property.name() == name);
        found.ok_or_else(|| {
            let names = Self::every().join(", ");
            InputError::new(format!("{} is not a property: there are {names}", excerpt(name)))
        })
    }
}

type Finding = Result<Option<Witness>, Limit>;

/// A finding whose "yes" has evidence too.
type Evidence<T> = Result<Verdict<T, Witness>, Limit>;

/// Checks one language for properties. It computes only what is asked, and nothing twice.
///
/// ```
/// use altre::{Budget, Checker, Language, Property};
///
/// let (language, budget): (Language, _) = ("{a, ba, bb}".parse()?, Budget::new());
/// let checker = Checker::new(&language, &budget);
/// assert!(checker.check(Property::MaximalPrefix)?.holds());
/// let witness = checker.check(Property::Suffix)?.no().unwrap();
/// assert_eq!(witness.to_string(), "a is a suffix of ba");
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Debug)]
pub struct Checker {
    pub(crate) language: Language,
    /// The language with its printable letters first, in which witnesses are searched for.
    z: Language,
    pub(crate) budget: Budget,
    code: OnceLock<Result<Verdict<Code, Ambiguity>, Limit>>,
    kraft_sum: OnceLock<Result<Option<Fraction>, Limit>>,
    is_uniform: OnceLock<bool>,
    trie: OnceLock<Result<Trie, Limit>>,
    factors: OnceLock<Evidence<[Vec<String>; 2]>>,
    rearrangement: OnceLock<Evidence<Vec<[String; 2]>>>,
    findings: Vec<OnceLock<Finding>>,
}

impl Checker {
    /// A checker that has computed nothing yet.
    pub fn new(language: &Language, budget: &Budget) -> Self {
        Self {
            language: language.clone(),
            z: language.printable_first(),
            budget: budget.clone(),
            code: OnceLock::new(),
            kraft_sum: OnceLock::new(),
            is_uniform: OnceLock::new(),
            trie: OnceLock::new(),
            factors: OnceLock::new(),
            rearrangement: OnceLock::new(),
            findings: vec![OnceLock::new(); Property::every().count()],
        }
    }

    /// Whether the language has the property.
    ///
    /// Two properties are defined only for finite codes. For an infinite language they give a [`Limit`] that
    /// says so, where [`factorizing`](Self::factorizing) and
    /// [`commutatively_prefix`](Self::commutatively_prefix) give an input error.
    pub fn check(&self, property: Property) -> Result<Verdict<(), Witness>, Limit> {
        property.admit(&self.z).map_err(|error| Limit::beyond_capacity(error.message().into()))?;
        self.finding(property).map(Verdict::unless)
    }

    /// Finite sets P and S with Z − 1 = P(A − 1)S, each in shortlex order. Only a maximal code has them.
    /// An infinite language is an input error.
    ///
    /// ```
    /// # use altre::{Budget, Checker};
    /// let checker = Checker::new(&"{aa, ba, bb, baa, bba}".parse()?, &Budget::new());
    /// assert_eq!(checker.factorizing()?.yes().unwrap(), [["", "b"], ["", "a"]]);
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn factorizing(&self) -> Result<Verdict<[Vec<String>; 2], Witness>, Error> {
        Property::Factorizing.admit(&self.z)?;
        Ok(self.factors()?)
    }

    /// Each word of a finite code with a rearrangement of its letters, such that the rearranged words
    /// differ and form a prefix code. An infinite language is an input error.
    pub fn commutatively_prefix(&self) -> Result<Verdict<Vec<[String; 2]>, Witness>, Error> {
        Property::CommutativelyPrefix.admit(&self.z)?;
        Ok(self.rearrangement()?)
    }

    /// The result of [`Code::new`], shared with the properties that need it.
    pub fn code(&self) -> Result<Verdict<Code, Ambiguity>, Limit> {
        self.code.get_or_init(|| Code::new(self.language.clone(), &self.budget)).clone()
    }

    /// The result of [`Language::kraft_sum`], shared with the properties that need it.
    pub fn kraft_sum(&self) -> Result<Option<Fraction>, Limit> {
        self.kraft_sum.get_or_init(|| self.z.kraft_sum(&self.budget)).clone()
    }

    /// The Kraft sum, if it is known or takes at most so many `steps`.
    pub(crate) fn kraft_sum_within(&self, steps: u64) -> Option<Result<Option<Fraction>, Limit>> {
        if self.kraft_sum.get().is_none() {
            match self.z.kraft_sum(&self.budget.allowing(steps)) {
                Err(limit) if limit.resource() == Resource::Steps => return None,
                sum => _ = self.kraft_sum.set(sum),
            }
        }
        Some(self.kraft_sum())
    }

    fn finding(&self, property: Property) -> Finding {
        let compute = || {
            let is_kind_of_code =
                !matches!(property, Property::Thin | Property::Complete | Property::OverlapFree);
            let spoilt = is_kind_of_code && self.z.has_empty_word();
            let found = self.search(property)?.map(|witness| self.made_visible(property, witness));
            Ok(found.or(spoilt.then_some(Witness::EmptyWord)))
        };
        self.findings[property as usize].get_or_init(compute).clone()
    }

    /// A witness with words of the same lengths and no invisible letter, or else the `witness` itself.
    fn made_visible(&self, property: Property, witness: Witness) -> Witness {
        if !witness.clashing_words().concat().contains(is_invisible) {
            return witness;
        }
        let lengths = |witness: &Witness| {
            witness.clashing_words().iter().map(|word| word.chars().count()).collect_vec()
        };
        let search = |words: &Language, budget: &Budget| Self::new(words, budget).finding(property);
        let visible = self.language.search_visible_words(&self.budget, search);
        visible.filter(|other| lengths(other) == lengths(&witness)).unwrap_or(witness)
    }

    fn search(&self, property: Property) -> Finding {
        let (z, budget) = (&self.z, &self.budget);
        match property {
            Property::Code => Ok(self.code()?.no().map(Witness::Ambiguity)),
            Property::Prefix => Ok(affix::prefix_violation(z)),
            Property::Suffix | Property::Infix | Property::Outfix | Property::Hypercode
                if self.is_uniform() =>
            {
                Ok(None)
            }
            Property::Suffix => affix::suffix_violation(z, budget),
            Property::Bifix => self.given(Property::Prefix, || self.finding(Property::Suffix)),
            Property::Maximal => self.given(Property::Code, || self.addable_to_code()),
            Property::MaximalPrefix => {
                self.given(Property::Prefix, || Ok(self.addable(maximal::prefix_gap(z))))
            }
            Property::MaximalSuffix => {
                self.given(Property::Suffix, || Ok(self.addable(self.suffix_gap()?)))
            }
            Property::MaximalBifix => self.given(Property::Bifix, || {
                let Some(start) = maximal::prefix_gap(z) else { return Ok(None) };
                Ok(self.addable(self.suffix_gap()?.map(|end| [start, end].concat())))
            }),
            Property::Thin => Ok(z
                .inescapable_state()
                .map(|state| Witness::Dense(z.spell(&z.dfa().word_to(state))))),
            Property::Infix => self.either(
                self.prefix_as(Embedding::Infix),
                |budget| embedding::violation(z, Embedding::Infix, budget),
                |trie| Ok(Some(trie.infix(z))),
            ),
            Property::Outfix => self.gapped(Embedding::Outfix),
            Property::Hypercode => self.gapped(Embedding::Scattered),
            Property::CommaFree if z.has_empty_word() => Ok(None),
            Property::CommaFree => self.either(
                self.prefix_as(Embedding::Infix).and_then(|infix| straddle_of(z, infix)),
                |budget| synchronism::comma_free_violation(z, budget),
                |trie| Ok(Some(Words::new(z, trie).comma_free_violation())),
            ),
            Property::Synchronizing => self.given(Property::Code, || sync::violation(z, budget)),
            Property::Omega => self.given(Property::Code, || omega::violation(z, budget)),
            Property::Circular => self.given(Property::Code, || {
                let of_infix_code = |trie: &Trie| {
                    let is_infix = self.finding(Property::Infix)?.is_none();
                    is_infix.then(|| Words::new(z, trie).circular_violation(budget)).transpose()
                };
                self.either(
                    None,
                    |budget| synchronism::circular_violation(z, budget),
                    of_infix_code,
                )
            }),
            Property::Complete => {
                Ok(self.missing_factor()?.map(|word| Witness::MissingFactor(z.spell(&word))))
            }
            Property::OverlapFree => self.overlap(),
            Property::Solid => self.given(Property::Infix, || self.finding(Property::OverlapFree)),
            Property::Semaphore => self.given(Property::Prefix, || semaphore::violation(z, budget)),
            Property::CommutativelyPrefix => Ok(self.rearrangement()?.no()),
            Property::Factorizing => Ok(self.factors()?.no()),
        }
    }

    /// A word that occurs in no message. It is mostly found at once. If it is not, a code with a
    /// Kraft sum of 1 has none, since a regular code is thin. Only a code allows that conclusion.
    fn missing_factor(&self) -> Result<Option<Word>, Limit> {
        if maximal::is_plainly_complete(&self.z) {
            return Ok(None);
        }
        let search = |budget: &Budget| {
            maximal::missing_factor(&self.z, budget, "searching for a word that is in no message")
        };
        let quick = self.budget.capped(effort::first_gap_search(self.z.dfa().move_count()));
        if let Some(word) = attempt(search(&quick))? {
            return Ok(word);
        }
        let is_sum_one = attempt(self.kraft_sum())?.flatten().is_some_and(|sum| sum.is_one());
        if is_sum_one && attempt(self.finding(Property::Code))? == Some(None) {
            return Ok(None);
        }
        search(&self.budget)
    }

    /// The search over pairs is about linear for most lists. Long words that nearly overlap make it
    /// quadratic, and then the trie takes its place.
    fn overlap(&self) -> Finding {
        let z = &self.z;
        if z.is_finite() {
            let quick = self.budget.capped(effort::first_gap_search(z.dfa().move_count()));
            if let Some(finding) = attempt(solid::overlap(z, &quick))? {
                return Ok(finding);
            }
            if let Some(trie) = attempt(self.trie())? {
                return Ok(solid::overlap_in_trie(z, trie));
            }
        }
        solid::overlap(z, &self.budget)
    }

    /// For a finite language.
    fn factors(&self) -> Evidence<[Vec<String>; 2]> {
        let compute = || {
            if let Some(witness) = self.finding(Property::Maximal)? {
                return Ok(Verdict::No(witness));
            }
            let factors = polynomial::factorize(&self.language, &self.budget)?;
            Ok(factors.map_or(Verdict::No(Witness::NoFactorization), Verdict::Yes))
        };
        self.factors.get_or_init(compute).clone()
    }

    /// For a finite language.
    fn rearrangement(&self) -> Evidence<Vec<[String; 2]>> {
        let compute = || {
            if let Some(witness) = self.finding(Property::Code)? {
                return Ok(Verdict::No(witness));
            }
            Ok(match polynomial::rearrange(&self.language, &self.budget)? {
                Verdict::Yes(pairs) => Verdict::Yes(pairs),
                Verdict::No(NegativeCoefficient { word, value }) => {
                    Verdict::No(Witness::NegativeCoefficient { word, value })
                }
            })
        };
        self.rearrangement.get_or_init(compute).clone()
    }

    /// For a finite language.
    fn trie(&self) -> Result<&Trie, Limit> {
        let dfa = self.z.dfa();
        let build = || Trie::of(dfa, &self.budget.capped(effort::trie(dfa.move_count())));
        self.trie.get_or_init(build).as_ref().map_err(Limit::clone)
    }

    fn is_uniform(&self) -> bool {
        *self.is_uniform.get_or_init(|| self.z.is_finite() && is_uniform(&self.z))
    }

    fn gapped(&self, how: Embedding) -> Finding {
        self.either(
            self.prefix_as(how),
            |budget| embedding::violation(&self.z, how, budget),
            |trie| Words::new(&self.z, trie).gapped(how, &self.budget).map(Some),
        )
    }

    /// A word that begins another, which lies in it in every other way too.
    fn prefix_as(&self, how: Embedding) -> Option<Witness> {
        match self.finding(Property::Prefix) {
            Ok(Some(Witness::Embedded { shorter, longer, .. })) => {
                Some(Witness::Embedded { how, shorter, longer })
            }
            _ => None,
        }
    }

    /// The search over pairs of states, which gives a shortest witness. If that is long, a direct test
    /// on the words or a witness `at_hand` takes its place.
    fn either(
        &self,
        at_hand: Option<Witness>,
        by_pairs: impl Fn(&Budget) -> Finding,
        by_words: impl FnOnce(&Trie) -> Result<Option<Option<Witness>>, Limit>,
    ) -> Finding {
        let (z, budget) = (&self.z, &self.budget);
        if z.is_finite() && !z.has_empty_word() {
            if let Some(finding) =
                attempt(by_pairs(&budget.capped(effort::STATES_BEFORE_A_DIRECT_TEST)))?
            {
                return Ok(finding);
            }
            if let Some(Some(finding)) = attempt(self.trie().and_then(by_words))? {
                return Ok(finding);
            }
        }
        if at_hand.is_none() {
            return by_pairs(budget);
        }
        let quick = budget.capped(effort::STATES_FOR_A_SHORTER_WITNESS);
        Ok(attempt(by_pairs(&quick))?.flatten().or(at_hand))
    }

    /// The witness against `premise`, or else what `search` finds.
    fn given(&self, premise: Property, search: impl FnOnce() -> Finding) -> Finding {
        self.finding(premise)?.map_or_else(search, |witness| Ok(Some(witness)))
    }

    fn addable(&self, word: Option<Word>) -> Option<Witness> {
        word.map(|word| Witness::Addable(self.z.spell(&word)))
    }

    /// A regular prefix or suffix code is maximal among codes if it is maximal among its kind.
    fn addable_to_code(&self) -> Finding {
        if self.finding(Property::Prefix)?.is_none() {
            self.finding(Property::MaximalPrefix)
        } else if attempt(self.finding(Property::Suffix))? == Some(None) {
            self.finding(Property::MaximalSuffix)
        } else {
            Ok(self.addable(self.unless_complete(maximal::foreign_word)?))
        }
    }

    fn suffix_gap(&self) -> Result<Option<Word>, Limit> {
        self.unless_complete(maximal::suffix_gap)
    }

    /// Runs a search for a word to add. Such a word is mostly found at once. If it is not, a Kraft
    /// sum of 1 proves that there is none, where the search might take exponential time to.
    fn unless_complete(
        &self,
        search: fn(&Language, &Budget) -> Result<Option<Word>, Limit>,
    ) -> Result<Option<Word>, Limit> {
        let quick = self.budget.capped(effort::first_gap_search(self.z.dfa().move_count()));
        if let Some(word) = attempt(search(&self.z, &quick))? {
            return Ok(word);
        }
        match attempt(self.kraft_sum())?.flatten() {
            Some(sum) if sum.is_one() => Ok(None),
            _ => search(&self.z, &self.budget),
        }
    }
}
