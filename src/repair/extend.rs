//! A maximal code that contains a given one.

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
}

impl Language {
    /// A maximal code of this `kind` that contains the language, over its alphabet. It is "no" if the
    /// language is not of that kind.
    ///
    /// A finite prefix or suffix code stays finite. Any other code becomes infinite.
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
    /// If the kind is not `Code`, `Prefix` or `Suffix`, or the budget runs out.
    pub fn extend(
        &self,
        kind: Property,
        budget: &Budget,
    ) -> Result<Verdict<Extension, Witness>, Error> {
        if !matches!(kind, Property::Code | Property::Prefix | Property::Suffix) {
            let message =
                "a code is extended to a maximal code, or a maximal prefix or suffix code";
            return Err(InputError::new(message).into());
        }
        Ok(match extend(&Checker::new(self, budget), self, kind, budget)? {
            Verdict::Yes(added) => {
                Verdict::Yes(Extension { whole: self.union(&added, budget)?, added })
            }
            Verdict::No(witness) => Verdict::No(witness),
        })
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
    budget.meter("finding the free codewords").hold(Stock::Moves, moves)?;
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
