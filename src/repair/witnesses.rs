//! Many witnesses against one property, so that a user can mend several faults at once.

use itertools::Itertools;

use super::extend::extend;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::symbols::Script;
use crate::code::{
    Checker, Embedding, Property, Witness, Witnesses, list_ambiguities, list_embeddings,
    list_straddles,
};
use crate::language::Language;

impl Checker {
    /// Up to `most` witnesses against a property, the shortest first. There are none if it holds.
    ///
    /// `usize::MAX` asks for all, and gives 100 if there are infinitely many. The two readings of an
    /// ambiguity share no break between words. `Thin` and `Circular` have one witness.
    ///
    /// ```
    /// # use altre::{Budget, Checker, Property};
    /// let checker = Checker::new(&"{a, ab, abb}".parse()?, &Budget::new());
    /// let witnesses = checker.witnesses(Property::Prefix, 10)?;
    /// assert_eq!((witnesses.found().len(), witnesses.is_complete()), (3, true));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn witnesses(&self, property: Property, most: usize) -> Result<Witnesses, Limit> {
        match self.check(property)?.no() {
            Some(_) if most == 0 => Ok(Witnesses { found: Vec::new(), are_all: false }),
            Some(first) => {
                witnesses(self, &self.z, property, &first, most, &self.budget.for_search())
            }
            None => Ok(Witnesses { found: Vec::new(), are_all: true }),
        }
    }
}

/// Up to `most` witnesses of the same kind as the `first`.
fn witnesses(
    checker: &Checker,
    z: &Language,
    property: Property,
    first: &Witness,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let embedded = |how| list_embeddings(z, how, most, budget);
    let addable =
        |kind| Ok::<_, Limit>(extend(checker, z, kind, budget)?.yes().unwrap_or_else(|| z.clone()));
    match (first, property) {
        // ε makes every word ambiguous, and is itself the fault to mend.
        (Witness::Ambiguity(_), _) if !z.has_empty_word() => list_ambiguities(z, most, budget),
        (Witness::Embedded { .. }, Property::Bifix | Property::MaximalBifix) => {
            Ok(merged(embedded(Embedding::Prefix)?, embedded(Embedding::Suffix)?, most, z.script()))
        }
        (Witness::Embedded { how, .. }, _) => embedded(*how),
        (Witness::Straddle { .. }, _) => list_straddles(z, most, budget),
        (Witness::Addable(_), Property::Maximal) => words(&addable(Property::Code)?, most, budget),
        (Witness::Addable(_), Property::MaximalPrefix) => {
            words(&addable(Property::Prefix)?, most, budget)
        }
        (Witness::Addable(_), Property::MaximalSuffix) => {
            words(&addable(Property::Suffix)?, most, budget)
        }
        (Witness::Addable(_), _) => {
            let anything = z.over_own_alphabet().minus(z, budget)?.complement(budget)?;
            let free_start = addable(Property::Prefix)?.concat(&anything, budget)?;
            words(
                &anything
                    .concat(&addable(Property::Suffix)?, budget)?
                    .intersect(&free_start, budget)?,
                most,
                budget,
            )
        }
        _ => Ok(Witnesses { found: vec![first.clone()], are_all: *first == Witness::EmptyWord }),
    }
}

fn merged(one: Witnesses, other: Witnesses, most: usize, script: Script) -> Witnesses {
    let words = |witness: &Witness| match witness {
        Witness::Embedded { shorter, longer, .. } => {
            (script.length(longer), longer.clone(), shorter.clone())
        }
        _ => Default::default(),
    };
    let both = one.found.into_iter().merge_by(other.found, |a, b| words(a).0 <= words(b).0);
    let mut both = both.unique_by(words);
    let found = both.by_ref().take(most).collect();
    Witnesses { found, are_all: one.are_all && other.are_all && both.next().is_none() }
}

fn words(addable: &Language, most: usize, budget: &Budget) -> Result<Witnesses, Limit> {
    let most = if most == usize::MAX && !addable.is_finite() {
        Witnesses::OF_INFINITELY_MANY
    } else {
        most
    };
    let (meter, mut words) = (budget.meter("listing the witnesses"), addable.words());
    let (mut found, mut bytes) = (Vec::new(), 0);
    for word in words.by_ref().take(most) {
        bytes += 256 + word.len();
        meter.hold(Stock::Bytes, bytes)?;
        found.push(Witness::Addable(word));
    }
    Ok(Witnesses { found, are_all: words.next().is_none() })
}
