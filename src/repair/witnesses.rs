//! Many witnesses against one property, so that a user can mend several faults at once.

use itertools::Itertools;

use super::extend::extend;
use crate::base::budget::{Budget, Limit, Stock, effort};
use crate::base::symbols::Script;
use crate::code::{
    Checker, Code, Embedding, Property, Witness, Witnesses, list_ambiguities, list_embeddings,
    list_straddles,
};
use crate::language::Language;

impl Checker {
    /// Up to `most` witnesses against a property, the shortest first. There are none if it holds.
    ///
    /// `usize::MAX` asks for all, and gives 100 if there are infinitely many. The two readings of an
    /// ambiguity share no break between words. Only one witness is given against `Thin` and the properties
    /// outside [`Property::ALL`], and for a code against `Circular`, `Synchronizing` and `Omega`.
    ///
    /// Against `Maximal`, all words are tried in order, within a share of the budget's steps. If those
    /// run out, the list goes on with words of an [extension](Language::extend), and may miss shorter ones.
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
            Some(_) if most == 0 => Ok(Witnesses::new(Vec::new(), false)),
            Some(first) if !Property::ALL.contains(&property) => {
                Ok(Witnesses::new(vec![first], false))
            }
            Some(first) => {
                witnesses(self, &self.language, property, &first, most, &self.budget.for_search())
            }
            None => Ok(Witnesses::new(Vec::new(), true)),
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
    let anything = || z.over_own_alphabet().minus(z, budget)?.complement(budget);
    let with_free_start = || addable(Property::Prefix)?.concat(&anything()?, budget);
    let with_free_end = || anything()?.concat(&addable(Property::Suffix)?, budget);
    match (first, property) {
        // ε makes every word ambiguous, and is itself the fault to mend.
        (Witness::Ambiguity(_), _) if !z.has_empty_word() => {
            let mut list = list_ambiguities(z, most, budget)?;
            // The other properties that need a code have witnesses of their own kinds too.
            list.are_all &= matches!(property, Property::Code | Property::Maximal);
            Ok(list)
        }
        (Witness::Embedded { .. }, Property::Bifix | Property::MaximalBifix) => {
            Ok(merged(embedded(Embedding::Prefix)?, embedded(Embedding::Suffix)?, most, z.script()))
        }
        (Witness::Embedded { how, .. }, _) => embedded(*how),
        (Witness::Straddle { .. }, _) => list_straddles(z, most, budget),
        (Witness::Addable(_), Property::Maximal) => {
            addable_to_code(z, most, || addable(Property::Code), budget)
        }
        (Witness::Addable(_), Property::MaximalPrefix) => words(&with_free_start()?, most, budget),
        (Witness::Addable(_), Property::MaximalSuffix) => words(&with_free_end()?, most, budget),
        (Witness::Addable(_), _) => {
            words(&with_free_end()?.intersect(&with_free_start()?, budget)?, most, budget)
        }
        _ => {
            let is_only_fault = *first == Witness::EmptyWord && z.small_size() == Some(1);
            Ok(Witnesses::new(vec![first.clone()], is_only_fault))
        }
    }
}

/// The least words that can each be added to a code that is not maximal. There are infinitely many.
///
/// Each word is tried in turn, which is exponential in its length. If that takes too long, the words
/// of the `extension` to a maximal code fill the list.
fn addable_to_code(
    z: &Language,
    most: usize,
    extension: impl FnOnce() -> Result<Language, Limit>,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let most = if most == usize::MAX { Witnesses::OF_INFINITELY_MANY } else { most };
    let share = budget.allowing(effort::shortest_additions(budget.steps()));
    let mut found = Vec::new();
    let stopped_by = try_words(&z.over_own_alphabet(), most, &mut found, &share).err();
    if let Some(limit) = &stopped_by {
        if limit.ends_all_work() {
            return Err(limit.clone());
        }
        let known = words(&extension()?, most, budget)?.found;
        found = found.into_iter().chain(known).unique().take(most).collect();
    }
    Ok(Witnesses { found, are_all: false, stopped_by })
}

/// Appends the words with which Z stays a code, in shortlex order, until `most` are `found`.
fn try_words(
    z: &Language,
    most: usize,
    found: &mut Vec<Witness>,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut meter = budget.meter("trying the words that might be added");
    let outside = z.complement(budget)?;
    let mut bytes = 0;
    for word in outside.words().filter(|word| !word.is_empty()) {
        if found.len() == most {
            break;
        }
        // Setting up the two automata takes longer than the steps that they count.
        meter.tick(4096 + 32 * z.dfa().move_count())?;
        let larger = z.union(&z.with_words(vec![word.as_str()], budget)?, budget)?;
        if Code::new(larger, budget)?.holds() {
            bytes += 256 + word.len();
            meter.hold(Stock::Bytes, bytes)?;
            found.push(Witness::Addable(word));
        }
    }
    Ok(())
}

fn merged(one: Witnesses, other: Witnesses, most: usize, script: Script) -> Witnesses {
    let words = |witness: &Witness| match witness {
        Witness::Embedded { shorter, longer, .. } => {
            (script.length(longer), longer.clone(), shorter.clone())
        }
        _ => Default::default(),
    };
    let are_both_whole = one.are_all && other.are_all;
    // An endless list was cut, and past its end the merged list would miss witnesses.
    let most =
        if most == usize::MAX && !are_both_whole { Witnesses::OF_INFINITELY_MANY } else { most };
    let both = one.found.into_iter().merge_by(other.found, |a, b| words(a).0 <= words(b).0);
    let mut both = both.unique_by(words);
    let found = both.by_ref().take(most).collect();
    Witnesses::new(found, are_both_whole && both.next().is_none())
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
    Ok(Witnesses::new(found, words.next().is_none()))
}
