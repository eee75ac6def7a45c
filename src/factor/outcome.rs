//! What a search for factorizations gives back.

use super::{Cause, Others, Refutation};
use crate::base::budget::{Budget, Limit};
use crate::base::verdict::Verdict;
use crate::code::Witness;
use crate::code::affix::{prefix_violation, suffix_violation};
use crate::language::Language;

/// An alternative code (X, Y) that induces a code: the product XY is that code, unambiguously.
#[derive(Clone, Debug)]
pub struct Factorization {
    x: Language,
    y: Language,
    weakness: Result<Option<Witness>, Limit>,
}

impl Factorization {
    pub(super) fn new(x: Language, y: Language, budget: &Budget) -> Self {
        let weakness = prefix_violation(&x.printable_first())
            .map_or_else(|| suffix_violation(&y.printable_first(), budget), |w| Ok(Some(w)));
        Self { x, y, weakness }
    }

    pub(super) fn known_strong(x: Language, y: Language) -> Self {
        Self { x, y, weakness: Ok(None) }
    }

    pub(super) fn over_alphabet_of(self, z: &Language) -> Self {
        Self { x: self.x.over_alphabet_of(z), y: self.y.over_alphabet_of(z), ..self }
    }

    pub(crate) fn is_known_strong(&self) -> bool {
        self.weakness == Ok(None)
    }

    /// The left factor.
    pub fn x(&self) -> &Language {
        &self.x
    }

    /// The right factor.
    pub fn y(&self) -> &Language {
        &self.y
    }

    /// Whether X is a prefix code and Y a suffix code. If not, the witness is a prefix within X,
    /// or else a suffix within Y.
    pub fn strong(&self) -> Result<Verdict<(), Witness>, Limit> {
        self.weakness.clone().map(Verdict::unless)
    }
}

/// The part of the procedure that settled whether a code is alt-induced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// A glance: the code is empty, has a word of one letter, or fails the gcd test.
    Counting,
    /// A state that every word passes, read forward or backward.
    Cuts,
    /// The search for a set of states at which every word can be split.
    StateSets,
    /// Taking the words in shortlex order, and for a large code guessing a factor and dividing.
    Peeling,
    /// The paper's Algorithm FIC.
    Fic,
    /// Counting: at each split of the least word, some word has a value that is not 0.
    Balance,
    /// Peeling the part of Z that could belong to either factor.
    Overlap,
    /// Solving the clauses that some words put on the factors.
    Clauses,
}

/// How much of the whole a list of factorizations is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Coverage {
    /// Every one of the kind asked for.
    Complete,
    /// Every one with X prefix or Y suffix. There may be others.
    PrefixOrSuffix,
    /// As many as were asked for. There are more.
    Truncated,
    /// Those that were found. There may be others.
    Partial,
}

/// The result of [`Code::factor`](crate::Code::factor).
#[derive(Clone, Debug)]
pub struct Factoring {
    pub(super) alt_induced: Result<(bool, Stage), Limit>,
    pub(super) strong: Result<bool, Limit>,
    pub(super) cause: Cause,
    pub(super) reason: String,
    pub(super) factorizations: Vec<Factorization>,
    pub(super) coverage: Coverage,
    pub(super) interruption: Option<Limit>,
    pub(super) trace: Vec<String>,
    pub(super) others: Others,
    pub(super) refutations: Option<Vec<Refutation>>,
}

impl Factoring {
    /// Whether the code has a factorization. An error means undecided.
    pub fn alt_induced(&self) -> Result<bool, Limit> {
        self.alt_induced.clone().map(|(answer, _)| answer)
    }

    /// Whether the code has a strong factorization. An error means undecided.
    pub fn strong(&self) -> Result<bool, Limit> {
        self.strong.clone()
    }

    /// What settled [`alt_induced`](Self::alt_induced), if anything did.
    pub fn stage(&self) -> Option<Stage> {
        self.alt_induced.as_ref().ok().map(|&(_, stage)| stage)
    }

    /// The argument that settled it, or what was ruled out, as a value to match on.
    /// [`reason`](Self::reason) gives it as text.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// What is known of the factorizations that are not listed.
    pub fn others(&self) -> &Others {
        &self.others
    }

    /// For a "no" that was to be [explained](crate::Search::explain): a refutation of each split of the
    /// least word, if the balance test refutes them all.
    pub fn refutations(&self) -> Option<&[Refutation]> {
        self.refutations.as_deref()
    }

    /// The proof in a sentence or two, or what was ruled out if the question is undecided.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The factorizations found, the strong ones first.
    pub fn factorizations(&self) -> &[Factorization] {
        &self.factorizations
    }

    /// How much of the whole the list is.
    pub fn coverage(&self) -> Coverage {
        self.coverage
    }

    /// The limit that cut the list short, if one did. It does not weaken the verdicts.
    pub fn interruption(&self) -> Option<&Limit> {
        self.interruption.as_ref()
    }

    /// The steps of Algorithm FIC in the paper's terms, if [asked for](crate::Method::TracedFic).
    pub fn trace(&self) -> &[String] {
        &self.trace
    }
}
