//! A maximal code that contains a given one.

use super::bifix::{self, MaximalBifix};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::table::Move;
use crate::base::budget::{Budget, Limit, Stock, attempt};
use crate::base::error::{Error, InputError};
use crate::base::verdict::Verdict;
use crate::code::{Checker, Property, Witness};
use crate::language::Language;

/// A maximal code that contains a given one, from [`Language::extend`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    whole: Language,
    added: Language,
    degree: Option<usize>,
    kernel: Option<Language>,
}

impl Extension {
    /// The maximal code.
    pub fn whole(&self) -> &Language {
        &self.whole
    }

    /// Its words that the given code lacked. There are none if that was maximal.
    pub fn added(&self) -> &Language {
        &self.added
    }

    /// The degree, if a bifix code was asked for: the most ways to read one word as the end of a
    /// codeword, then codewords, then the beginning of one.
    pub fn degree(&self) -> Option<usize> {
        self.degree
    }

    /// The kernel, if a bifix code was asked for: the codewords that lie strictly inside another.
    pub fn kernel(&self) -> Option<&Language> {
        self.kernel.as_ref()
    }
}

impl Language {
    /// A maximal code of this `kind` that contains the language, over its alphabet. It is "no" if the
    /// language is not of that kind.
    ///
    /// A finite prefix or suffix code stays finite. As a bifix code it may become infinite, and any
    /// other code does.
    ///
    /// ```
    /// # use altre::{Budget, Language, Property};
    /// let table: Language = "{0, 100, 110}".parse()?;
    /// let extension = table.extend(Property::Prefix, &Budget::new())?.yes().unwrap();
    /// assert_eq!(extension.added(), &"{101, 111}".parse()?);
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the kind is not `Code`, `Prefix`, `Suffix` or `Bifix`, or the budget runs out. An infinite
    /// bifix code gives a [`Limit`] too, if its words have ever more prefixes that do not end in a
    /// codeword, as those of `ba*b` do.
    pub fn extend(
        &self,
        kind: Property,
        budget: &Budget,
    ) -> Result<Verdict<Extension, Witness>, Error> {
        if kind == Property::Bifix {
            return self.extend_bifix(budget);
        }
        if !matches!(kind, Property::Code | Property::Prefix | Property::Suffix) {
            let message = "a code can be extended only to a maximal code, or to a maximal prefix, suffix or bifix code";
            return Err(InputError::new(message).into());
        }
        Ok(match extend(&Checker::new(self, budget), self, kind, budget)? {
            Verdict::Yes(added) => {
                let whole = self.union(&added, budget)?;
                Verdict::Yes(Extension { whole, added, degree: None, kernel: None })
            }
            Verdict::No(witness) => Verdict::No(witness),
        })
    }

    fn extend_bifix(&self, budget: &Budget) -> Result<Verdict<Extension, Witness>, Error> {
        if let Verdict::No(witness) = Checker::new(self, budget).check(Property::Bifix)? {
            return Ok(Verdict::No(witness));
        }
        let z = self.over_own_alphabet();
        let MaximalBifix { whole, degree, kernel } = bifix::complete(&z, budget)?;
        let added = whole.minus(&z, budget)?;
        Ok(Verdict::Yes(Extension { whole, added, degree: Some(degree), kernel: Some(kernel) }))
    }
}

/// The words that make Z a maximal code, prefix code or suffix code over its alphabet. It is "no"
/// if Z is not of that `kind`.
///
/// A regular prefix or suffix code that is maximal of its kind is a maximal code. So those are
/// completed in their own simpler way, which keeps a finite code finite.
pub(super) fn extend(
    checker: &Checker,
    z: &Language,
    kind: Property,
    budget: &Budget,
) -> Result<Verdict<Language, Witness>, Limit> {
    if let Verdict::No(witness) = checker.check(kind)? {
        return Ok(Verdict::No(witness));
    }
    let z = &z.over_own_alphabet();
    let is = |property| {
        Ok(kind == property
            || (kind == Property::Code
                && attempt(checker.check(property))?.is_some_and(|v| v.holds())))
    };
    Ok(Verdict::Yes(if is(Property::Prefix)? {
        free_prefixes(z, budget)?
    } else if is(Property::Suffix)? {
        free_prefixes(&z.reverse(budget)?, budget)?.reverse(budget)?
    } else {
        match checker.check(Property::Maximal)? {
            Verdict::No(Witness::Addable(y)) => separated_by(z, &y, budget)?,
            _ => z.minus(z, budget)?,
        }
    }))
}

/// The words that leave the tree of a prefix code by their last letter. Cost: linear.
fn free_prefixes(z: &Language, budget: &Budget) -> Result<Language, Limit> {
    let (dfa, outside) = (z.dfa(), StateId::new(z.dfa().len()));
    let moves = dfa.len().saturating_mul(z.grouping().len());
    budget.meter("finding the words to add").hold(Stock::Moves, moves)?;
    let row = |state: StateId| {
        let labels =
            z.grouping().labels().filter(move |_| state != outside && !dfa.is_final(state));
        labels.map(move |label| Move { label, target: dfa.step(state, label).unwrap_or(outside) })
    };
    z.sibling(&Dfa::reachable(START, dfa.len() + 1, row, |state| state == outside), budget)
}

/// The construction of Ehrenfeucht and Rozenberg. The word y is a factor of no message, and no
/// proper prefix of it is also a suffix. Let U be the words that are no message and do not hold y.
/// Then Z and y(Uy)* make a maximal code. Cost: that of the DFA of Z*, which may be exponential.
fn separated_by(z: &Language, y: &str, budget: &Budget) -> Result<Language, Limit> {
    let (y, everything) = (z.with_words(vec![y], budget)?, z.minus(z, budget)?.complement(budget)?);
    let holding_y = everything.concat(&y, budget)?.concat(&everything, budget)?;
    let u = z.star(budget)?.union(&holding_y, budget)?.complement(budget)?;
    y.concat(&u.concat(&y, budget)?.star(budget)?, budget)
}
