//! The properties that a language can be checked for.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use itertools::Itertools;
use serde::Deserialize;

use super::finite::{Words, is_uniform};
use super::synchronism::straddle_of;
use super::trie::Trie;
use super::witness::{Ambiguity, Embedding, Witness};
use super::{Code, affix, embedding, maximal, omega, sync, synchronism};
use crate::automaton::ids::Word;
use crate::base::budget::{Budget, Limit, Resource, attempt, effort};
use crate::base::error::InputError;
use crate::base::number::Fraction;
use crate::base::text::excerpt;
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
}

impl Property {
    /// Every property.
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
        let found = Self::ALL.iter().copied().find(|property| property.name() == name);
        found.ok_or_else(|| {
            let names = Self::ALL.iter().join(", ");
            InputError::new(format!("{} is not a property: there are {names}", excerpt(name)))
        })
    }
}

type Finding = Result<Option<Witness>, Limit>;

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
    pub(crate) z: Language,
    pub(crate) budget: Budget,
    code: OnceLock<Result<Verdict<Code, Ambiguity>, Limit>>,
    kraft_sum: OnceLock<Result<Option<Fraction>, Limit>>,
    is_uniform: OnceLock<bool>,
    trie: OnceLock<Result<Trie, Limit>>,
    findings: Vec<OnceLock<Finding>>,
}

impl Checker {
    /// A checker that has computed nothing yet.
    pub fn new(language: &Language, budget: &Budget) -> Self {
        Self {
            z: language.clone(),
            budget: budget.clone(),
            code: OnceLock::new(),
            kraft_sum: OnceLock::new(),
            is_uniform: OnceLock::new(),
            trie: OnceLock::new(),
            findings: vec![OnceLock::new(); Property::ALL.len()],
        }
    }

    /// Whether the language has the property.
    pub fn check(&self, property: Property) -> Result<Verdict<(), Witness>, Limit> {
        self.finding(property).map(Verdict::unless)
    }

    /// The result of [`Code::new`], shared with the properties that need it.
    pub fn code(&self) -> Result<Verdict<Code, Ambiguity>, Limit> {
        self.code.get_or_init(|| Code::new(self.z.clone(), &self.budget)).clone()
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
            let spoilt = property != Property::Thin && self.z.has_empty_word();
            Ok(self.search(property)?.or(spoilt.then_some(Witness::EmptyWord)))
        };
        self.findings[property as usize].get_or_init(compute).clone()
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
        }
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
            let trie = self.trie.get_or_init(|| {
                Trie::of(z.dfa(), &budget.capped(effort::trie(z.dfa().move_count())))
            });
            if let Some(Some(finding)) =
                attempt(trie.as_ref().map_err(Limit::clone).and_then(by_words))?
            {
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
