//! The classes of regular languages, such as star-free or locally testable.
//!
//! A [`Classifier`] tests one language for any [`LanguageClass`]. A "no" comes with a
//! [`Separation`]: a word in the language and a word outside it that show why.
//! [`Classifier::satisfies`] tests an [`Identity`] of your own, and gives a [`Counterexample`] if
//! it fails.
//!
//! ```
//! use altre::Budget;
//! use altre::classify::{Classifier, LanguageClass};
//!
//! let classifier = Classifier::new(&"(ab)*".parse()?, &Budget::new());
//! assert!(classifier.check(LanguageClass::StarFree)?.holds());
//! assert!(!classifier.check(LanguageClass::Group)?.holds());
//! # Ok::<(), altre::Error>(())
//! ```

mod algebra;
mod class;
mod evidence;
mod forbidden;
mod identity;
mod local;
mod machine;
mod ordered;

use std::sync::OnceLock;

use itertools::Itertools;

use self::LanguageClass::*;
use self::algebra::{Algebra, periodic};
pub use self::class::LanguageClass;
pub use self::evidence::Separation;
use self::evidence::{Suspect, Term, product, repeated, word};
pub use self::forbidden::Forbidden;
pub use self::identity::{Counterexample, Identity};
use self::local::{Local, cycle_pairs};
use self::machine::{Machine, Pair, TASK};
use crate::automaton::ids::{Label, Word};
use crate::automaton::letters::Letters;
use crate::automaton::reverse::{mirrored, reverse};
use crate::base::budget::{Budget, Limit, effort};
use crate::base::verdict::Verdict;
use crate::language::Language;

type Finding = Result<Option<Separation>, Limit>;
type Once<T> = OnceLock<Result<T, Limit>>;

fn once<T>(cell: &Once<T>, compute: impl FnOnce() -> Result<T, Limit>) -> Result<&T, Limit> {
    cell.get_or_init(compute).as_ref().map_err(Limit::clone)
}

/// Tests one language for classes, over its [alphabet](Language::alphabet). It computes only what is asked, and
/// nothing twice. Most classes are tested on the DFA, and need no monoid.
///
/// ```
/// use altre::Budget;
/// use altre::classify::{Classifier, LanguageClass};
///
/// let classifier = Classifier::new(&"(aa)*".parse()?, &Budget::new());
/// assert!(classifier.check(LanguageClass::Group)?.holds());
/// let words = classifier.check(LanguageClass::StarFree)?.no().unwrap();
/// assert_eq!((words.inside(), words.outside()), ("aa", "aaa"));
/// # Ok::<(), altre::Error>(())
/// ```
pub struct Classifier {
    /// With its printable letters first, for the sake of the evidence.
    language: Language,
    budget: Budget,
    /// The letter groups that change some state.
    tier: Vec<Label>,
    /// Over all letters, and over the tier.
    machines: [Once<Machine>; 2],
    cycle_pairs: [Once<Vec<Pair>>; 2],
    algebra: Once<Algebra>,
    short_period: Once<Option<Word>>,
    findings: Vec<Once<Option<Separation>>>,
}

impl std::fmt::Debug for Classifier {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Classifier").field("language", &self.language).finish_non_exhaustive()
    }
}

impl Classifier {
    /// A classifier that has computed nothing yet.
    pub fn new(language: &Language, budget: &Budget) -> Self {
        let language = language.printable_first();
        let dfa = language.dfa();
        let changes = |&label: &Label| {
            !language.is_empty() && dfa.states().any(|state| dfa.step(state, label) != Some(state))
        };
        let (machines, cycle_pairs, algebra, short_period) = Default::default();
        let (tier, findings) = (
            language.grouping().labels().filter(changes).collect(),
            LanguageClass::all().map(|_| Once::new()).collect(),
        );
        Self {
            language,
            budget: budget.clone(),
            tier,
            short_period,
            machines,
            cycle_pairs,
            algebra,
            findings,
        }
    }

    /// Whether the language is in a class. An error means undecided.
    pub fn check(&self, class: LanguageClass) -> Result<Verdict<(), Separation>, Limit> {
        let is_cheap = |class| {
            !matches!(
                class,
                LocallyThresholdTestable | TierLocallyThresholdTestable | LTrivial | Fo2
            )
        };
        let mut smaller =
            LanguageClass::all().filter(|&other| other.is_within(class) && is_cheap(other));
        if smaller.any(|other| self.finding(other) == Ok(None)) {
            return Ok(Verdict::Yes(()));
        }
        let mut larger = LanguageClass::all().filter(|&other| class.is_within(other));
        let finding = self.finding(class).or_else(|limit| {
            larger.find_map(|other| self.inherited(other).ok().flatten()).map(Some).ok_or(limit)
        });
        finding.map(Verdict::unless)
    }

    /// For a strictly local, tier-strictly-local or strictly piecewise language: what its words must avoid. `None` for another class,
    /// or if the language is not in this one.
    pub fn forbidden(
        &self,
        class: LanguageClass,
        budget: &Budget,
    ) -> Result<Option<Forbidden>, Limit> {
        let list = match class {
            StrictlyLocal | TierStrictlyLocal => Forbidden::factors,
            StrictlyPiecewise => Forbidden::subwords,
            _ => return Ok(None),
        };
        self.check(class)?
            .holds()
            .then(|| list(&self.language, self.machine(class)?, budget))
            .transpose()
    }

    /// The letters, or symbols, that change some state of the minimal DFA.
    pub fn tier(&self) -> impl Iterator<Item = String> + '_ {
        let alphabet = self.language.grouping();
        let letters = Letters::union(self.tier.iter().map(|&label| &alphabet.groups()[label]))
            .iter()
            .collect_vec();
        letters.into_iter().map(|letter| alphabet.name(letter).into_owned())
    }

    /// Whether the syntactic semigroup satisfies an identity. Cost: its size to the power of the number of variables.
    pub fn satisfies(&self, identity: &Identity) -> Result<Verdict<(), Counterexample>, Limit> {
        let (machine, search) = (self.machine(StarFree)?, self.budget.for_search());
        identity
            .counterexample(&self.language, machine, self.algebra()?, &search)
            .map(Verdict::unless)
    }

    fn has_neutral_letters(&self) -> bool {
        self.tier.len() < self.language.grouping().len()
    }

    fn view(&self, class: LanguageClass) -> usize {
        usize::from(class.is_on_tier() && self.has_neutral_letters())
    }

    fn machine(&self, class: LanguageClass) -> Result<&Machine, Limit> {
        let labels = || {
            if class.is_on_tier() {
                self.tier.clone()
            } else {
                self.language.grouping().labels().collect()
            }
        };
        once(&self.machines[self.view(class)], || {
            Machine::of(self.language.dfa(), labels(), &self.budget)
        })
    }

    fn algebra(&self) -> Result<&Algebra, Limit> {
        once(&self.algebra, || Algebra::of(&self.language, &self.budget))
    }

    fn finding(&self, class: LanguageClass) -> Finding {
        once(&self.findings[class as usize], || self.test(class, &self.budget.for_long_search()))
            .cloned()
    }

    /// The evidence against a larger class, as evidence against those within it.
    fn inherited(&self, larger: LanguageClass) -> Finding {
        Ok(self.finding(larger)?.map(|mut words| {
            words.reason =
                format!("The language is not even {}. {}", larger.described(), words.reason);
            words
        }))
    }

    fn test(&self, class: LanguageClass, budget: &Budget) -> Finding {
        let (machine, mut meter) = (self.machine(class)?, budget.meter(TASK));
        let local = || {
            Ok(Local {
                machine,
                pairs: once(&self.cycle_pairs[self.view(class)], || cycle_pairs(machine, budget))?,
                budget,
            })
        };
        let separation_of = |suspect: Option<Suspect>, class| {
            suspect.map_or(Ok(None), |suspect| {
                suspect.separation(&self.language, machine, why(class), budget)
            })
        };
        let suspect = match class {
            FiniteOrCofinite => {
                return self
                    .inherited(ReverseDefinite)?
                    .map_or_else(|| self.inherited(Definite), |words| Ok(Some(words)));
            }
            Definite
                if self.finding(ReverseDefinite)?.is_some()
                    && ordered::is_definite(machine, budget)? =>
            {
                None
            }
            Definite => local()?.forgetful(true)?,
            ReverseDefinite => ordered::reverse_definite(machine),
            GeneralizedDefinite => local()?.generalized_definite()?,
            StrictlyLocal | TierStrictlyLocal => local()?.forgetful(false)?,
            LocallyTestable | TierLocallyTestable => local()?.locally_testable()?,
            DotDepthOne => local()?.dot_depth_one()?,
            LocallyThresholdTestable | TierLocallyThresholdTestable => {
                match local()?.dot_depth_one()? {
                    None => self.algebra()?.threshold_testable(
                        machine,
                        !class.is_on_tier() && self.has_neutral_letters(),
                        &mut meter,
                    )?,
                    suspect => return separation_of(suspect, DotDepthOne),
                }
            }
            StrictlyPiecewise => {
                let separation = |words: [_; 2]| {
                    Separation::of(words.map(Term::Word), 1, &self.language, why(class), &mut meter)
                };
                return ordered::failed_deletion(machine, budget)?.map(separation).transpose();
            }
            PiecewiseTestable => ordered::piecewise_testable(machine, budget)?,
            RTrivial => ordered::r_trivial(machine),
            LTrivial | Fo2 if self.short_period(machine, budget)?.is_some() => {
                return self.inherited(StarFree);
            }
            LTrivial => {
                let mirror = Machine::of(
                    &reverse(self.language.dfa(), budget)?,
                    machine.labels.clone(),
                    budget,
                )?;
                ordered::round_trip(&mirror).map(|(_, [y, x])| {
                    let power = repeated(word(&mirrored([&y[..], &x].concat())));
                    Suspect::anywhere(machine, product([&word(&y), &power]), power)
                })
            }
            Fo2 => self.algebra()?.fo2(machine),
            StarFree => match self.short_period(machine, budget)? {
                None => self.algebra()?.star_free(machine, &mut meter)?,
                Some(word) => periodic(machine, word),
            },
            Commutative => ordered::commutative(machine, budget)?,
            Group => ordered::group(machine),
        };
        separation_of(suspect, class)
    }

    /// A short word whose powers never settle on one state. Most monoids that are too large to list have one.
    fn short_period(&self, machine: &Machine, budget: &Budget) -> Result<&Option<Word>, Limit> {
        once(&self.short_period, || {
            let words = (1..=effort::LONGEST_TRIED_PERIOD).flat_map(|length| {
                std::iter::repeat_n(self.tier.iter().copied(), length).multi_cartesian_product()
            });
            let mut meter = budget.meter(TASK);
            for word in words.take(effort::words_tried_as_periods(machine.table.len())) {
                meter.tick(32 * machine.table.len())?;
                if periodic(machine, &word).is_some() {
                    return Ok(Some(word));
                }
            }
            Ok(None)
        })
    }
}

/// Why a class cannot tell apart the two words of its evidence.
fn why(class: LanguageClass) -> &'static str {
    match class {
        FiniteOrCofinite | Definite => {
            "But for any k, a large n gives the two words the same last k letters."
        }
        ReverseDefinite => "But for any k, a large n gives the two words the same first k letters.",
        GeneralizedDefinite => {
            "But for any k, a large n gives the two words the same first and last k letters."
        }
        StrictlyLocal | TierStrictlyLocal => {
            "But for any k and a large n, every factor, start and end of k letters that the second word has also occurs in a word of the language, so none of them can be forbidden."
        }
        LocallyTestable | TierLocallyTestable => {
            "But for any k, a large n gives the two words the same ends and the same factors of k letters."
        }
        LocallyThresholdTestable | TierLocallyThresholdTestable => {
            "But for any k and a large n, the two words have the same ends, and have each factor of k letters equally often."
        }
        StrictlyPiecewise => {
            "But the second word is the first with a letter deleted, so it has no subword that the first lacks."
        }
        PiecewiseTestable => {
            "But for any k, a large n gives the two words the same scattered subwords of k letters."
        }
        RTrivial => {
            "But if a DFA never returns to a state that it has left, then after many repeats the repeated letters no longer change its state."
        }
        LTrivial => {
            "But if a DFA reads from the right and never returns to a state that it has left, then after many repeats the repeated letters no longer change its state."
        }
        Fo2 => {
            "But a formula with two variables cannot detect letters that are inserted among many repeats of those same letters."
        }
        DotDepthOne => {
            "But for any k, a large n gives the two words the same ends, and the same sequences of k factors occur in both, where each factor has k letters."
        }
        StarFree => {
            "But once n is large, an expression without a star cannot tell n repeats from n + 1."
        }
        Commutative => "But they differ only in the order of two letters.",
        Group => {
            "But if a letter permutes the states, then some power of that letter leaves every state where it was."
        }
    }
}
