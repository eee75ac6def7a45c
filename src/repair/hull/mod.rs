//! Hulls: the least code of a kind that spells every word of a language.
//!
//! The hull of the shortest words is tried first, since it often spells all the others. Failing that, a
//! list is treated word by word, in `words`, and any other language on its DFA, in `quotients`.

mod composition;
mod forced;
mod quotients;
mod residuals;
mod words;

use itertools::Itertools;

use self::words::{Words, mirrored, tidied};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::Label;
use crate::automaton::inclusion::least_outside;
use crate::automaton::letters::Letters;
use crate::automaton::product::star;
use crate::base::budget::{Budget, Limit, Meter, Stock, as_size, attempt, effort};
use crate::base::error::{Error, InputError};
use crate::code::{Checker, Property};
use crate::language::Language;

const TASK: &str = "computing the hull";

/// The least memory of a listed word.
const BYTES_PER_WORD: usize = 64;

impl Language {
    /// The code that generates the least free submonoid that holds this language. With `Prefix`, `Suffix` or `Bifix`
    /// in place of `Code`, it is the least such code.
    ///
    /// With M the star of the language, it is what M becomes when it is replaced by the star of M⁻¹M ∩ MM⁻¹, or of one or
    /// both of those two, until it stays the same. See Berstel, Perrin and Reutenauer, *Codes and Automata*, 2.2.
    ///
    /// ```
    /// # use altre::{Budget, Language, Property};
    /// let words: Language = "{aa, aaba, bac, cbb, bbaa, baa}".parse()?;
    /// assert_eq!(words.hull(Property::Prefix, &Budget::new())?, "{a, c, ba, bb}".parse()?);
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the kind is none of those four, or the budget runs out.
    pub fn hull(&self, kind: Property, budget: &Budget) -> Result<Self, Error> {
        match self.hull_so_far(kind, budget)? {
            (hull, None) => Ok(hull),
            (_, Some(limit)) => Err(limit.into()),
        }
    }

    /// The [hull](Self::hull). If a limit comes with it, then it is only the hull of the shortest words:
    /// a code whose words the hull is proved to spell.
    pub(crate) fn hull_so_far(
        &self,
        kind: Property,
        budget: &Budget,
    ) -> Result<(Self, Option<Limit>), Error> {
        if !matches!(kind, Property::Code | Property::Prefix | Property::Suffix | Property::Bifix) {
            return Err(InputError::new(format!(
                "there is no {kind} hull: choose code, prefix, suffix or bifix"
            ))
            .into());
        }
        Ok(search(self, kind, budget)?)
    }
}

/// [`Language::hull_so_far`], for one of the four kinds.
fn search(
    x: &Language,
    kind: Property,
    budget: &Budget,
) -> Result<(Language, Option<Limit>), Limit> {
    if !x.has_empty_word()
        && attempt(Checker::new(x, budget).check(kind))?.is_some_and(|verdict| verdict.holds())
    {
        return Ok((x.clone(), None));
    }
    let count = effort::first_words_for_a_hull(x.grouping().len());
    if x.small_size().is_some_and(|size| size <= count as u64) {
        return Ok((of_all_words(x, kind, budget)?, None));
    }
    let share = budget.allowing(effort::hull_of_first_words(x.dfa().move_count()));
    let Some(first) = attempt(of_first_words(x, count, kind, &share))? else {
        return Ok((of_all_words(x, kind, budget)?, None));
    };
    let first_hull = x.sibling(&first, budget)?;
    let unspelt = star(&first, &share).and_then(|star| least_outside(x.dfa(), &star, &share));
    if matches!(unspelt, Ok(None)) {
        return Ok((first_hull, None));
    }
    Ok(match of_all_words(x, kind, budget) {
        Ok(hull) => (hull, None),
        Err(limit) => (first_hull, Some(limit)),
    })
}

/// The hull of the `count` shortest words of `x`, as a DFA over its labels. The letters of one group play
/// the same part in `x`, and so in its hull. Therefore the least letter of each group stands for all.
fn of_first_words(
    x: &Language,
    count: usize,
    kind: Property,
    budget: &Budget,
) -> Result<Dfa, Limit> {
    let grouping = x.grouping();
    let least_letters = grouping.labels().map(|label| Letters::one(grouping.least(label)));
    let narrow = Language::over(&Alphabet::new(least_letters.collect()), x.dfa().clone(), false);
    let mut meter = budget.meter(TASK);
    let mut words = Vec::new();
    for word in narrow.words().take(count) {
        meter.tick(16 + 16 * word.len())?;
        words.push(word);
    }
    let hull = Language::from_words(of_words(tidied(words), kind, &mut meter)?, budget)?;
    let labels_of = |group: &Letters| -> Vec<Label> {
        group.iter().filter_map(|letter| grouping.label(letter)).collect()
    };
    Ok(hull.dfa().relabelled(&hull.grouping().groups().iter().map(labels_of).collect_vec()))
}

fn of_all_words(x: &Language, kind: Property, budget: &Budget) -> Result<Language, Limit> {
    if x.small_size().is_some_and(|size| size <= effort::words_for_a_hull(x.dfa().move_count())) {
        let search = budget.for_long_search();
        let mut meter = search.meter(TASK);
        let hull = listed(x, &mut meter).and_then(|words| of_words(words, kind, &mut meter));
        if let Some(words) = attempt(hull)? {
            return unlisted(x, &words, budget);
        }
    }
    quotients::hull(x, kind, &budget.with_default_steps().for_long_search())
}

fn of_words(mut words: Words, kind: Property, meter: &mut Meter<'_>) -> Result<Words, Limit> {
    match kind {
        Property::Code | Property::Prefix => words::hull(words, kind == Property::Code, meter),
        Property::Suffix => Ok(mirrored(&words::hull(mirrored(&words), false, meter)?)),
        _ => loop {
            let prefix = of_words(words, Property::Prefix, meter)?;
            words = of_words(prefix.clone(), Property::Suffix, meter)?;
            if words == prefix {
                break Ok(words);
            }
        },
    }
}

/// The words of a finite language, with one character for each letter.
fn listed(language: &Language, meter: &mut Meter<'_>) -> Result<Words, Limit> {
    meter.hold(Stock::Bytes, as_size(language.small_size()).saturating_mul(BYTES_PER_WORD))?;
    let (mut words, mut bytes) = (Vec::new(), 0);
    for word in language.words() {
        bytes += BYTES_PER_WORD + 4 * word.len();
        meter.tick(16 + word.len())?;
        meter.hold(Stock::Bytes, bytes)?;
        words.push(language.grouping().unspelt(&word).into_owned());
    }
    Ok(tidied(words))
}

fn unlisted(like: &Language, words: &Words, budget: &Budget) -> Result<Language, Limit> {
    let spelt =
        Vec::from_iter(words.iter().map(|word| like.grouping().spell_letters(word.chars())));
    like.with_words(spelt.iter().map(String::as_str).collect(), budget)
}
