//! Hulls: the least code of a kind that spells every word of a language.

mod composition;
mod words;

use self::words::{Words, mirrored, tidied};
use crate::base::budget::{Budget, Limit, Meter, Stock, attempt, effort};
use crate::base::error::{Error, InputError};
use crate::code::Property;
use crate::language::Language;

impl Language {
    /// The code that generates the least free submonoid that holds this language. With `Prefix`, `Suffix` or `Bifix`
    /// in place of `Code`, it is the least such code.
    ///
    /// Let M be the star of the language. It is replaced by the star of M⁻¹M ∩ MM⁻¹, or of one or both of those two, until it
    /// stays the same. A finite language is treated word by word. See Berstel, Perrin and Reutenauer, *Codes and Automata*, 2.2.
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
        if !matches!(kind, Property::Code | Property::Prefix | Property::Suffix | Property::Bifix) {
            return Err(InputError::new(format!(
                "there is no {kind} hull: choose code, prefix, suffix or bifix"
            ))
            .into());
        }
        if self
            .small_size()
            .is_some_and(|size| size <= effort::words_for_a_hull(self.dfa().move_count()))
        {
            let search = budget.for_long_search();
            let mut meter = search.meter("computing the hull");
            if let Some(words) = attempt(
                listed(self, &mut meter).and_then(|words| of_words(words, kind, &mut meter)),
            )? {
                return Ok(unlisted(self, &words, budget)?);
            }
        }
        Ok(self.hull_by_quotients(kind, budget)?)
    }

    fn hull_by_quotients(&self, kind: Property, budget: &Budget) -> Result<Self, Limit> {
        let mut monoid = self.star(budget)?;
        loop {
            let (ends, starts) = (
                || monoid.left_quotient(&monoid, budget),
                || monoid.right_quotient(&monoid, budget),
            );
            let forced = match kind {
                Property::Prefix => ends()?,
                Property::Suffix => starts()?,
                Property::Bifix => ends()?.union(&starts()?, budget)?,
                _ => ends()?.intersect(&starts()?, budget)?,
            };
            if forced == monoid {
                let words = monoid.minus(&monoid.with_words(vec![""], budget)?, budget)?;
                return words.minus(&words.concat(&words, budget)?, budget);
            }
            monoid = forced.star(budget)?;
        }
    }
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
    let (mut words, mut bytes) = (Vec::new(), 0);
    for word in language.words() {
        bytes += 64 + 4 * word.len();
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
