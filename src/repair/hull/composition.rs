//! Whether a finite code is a code over a coarser code.
//!
//! A code above Z splits some word of Z as ps, and so lies above the free hull of Z ∪ {p, s}. The next
//! floor of the tower is a least one among those hulls. Cost of a floor: at worst one hull for each letter
//! of Z. Most splits need none, because they force a word whose hull is known: see `forced`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forced::ForcedSuffixes;
use super::words::{Words, hull, mirrored, tidied};
use super::{listed, search, unlisted};
use crate::automaton::ids::START;
use crate::base::budget::{Budget, Limit, Meter, Resource, attempt, effort};
use crate::base::error::{Error, InputError};
use crate::code::prefix_index::PrefixIndex;
use crate::code::{Code, Property};
use crate::language::Language;

impl Code {
    /// A tower of codes C₁, …, Cₖ with Z* ⊂ C₁* ⊂ … ⊂ Cₖ* ⊂ A*, where A is the letters of Z. Each uses all the words of the
    /// next, and no further such code fits between two neighbours. It is empty if Z is no composition.
    ///
    /// A code above Z splits some word of Z as ps, and so lies above the free hull of Z ∪ {p, s}. The next code is a
    /// least one among those hulls. Cost: at most one hull for each letter of Z, for each code of the tower.
    ///
    /// ```
    /// # use altre::{Budget, Code};
    /// let budget = Budget::new();
    /// let code = Code::new("a{4}".parse()?, &budget)?.yes().unwrap();
    /// assert_eq!(code.composition(&budget)?, ["aa".parse()?]);
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the code is infinite, or the budget runs out.
    pub fn composition(&self, budget: &Budget) -> Result<Vec<Language>, Error> {
        match self.tower_so_far(u64::MAX, budget)? {
            (tower, None) => Ok(tower),
            (_, Some(limit)) => Err(limit.into()),
        }
    }

    /// The [tower](Self::composition). If a limit comes with it, then it has at least one code, and more
    /// may fit in. A tower can have more codes than Z has words, so once one is found, the search ends
    /// when it has taken `patience` steps.
    pub(crate) fn tower_so_far(
        &self,
        patience: u64,
        budget: &Budget,
    ) -> Result<(Vec<Language>, Option<Limit>), Error> {
        let z = self.language();
        if !z.is_finite() {
            return Err(InputError::new(
                "compositions are found only for finite codes, and this one is infinite",
            )
            .into());
        }
        let whole_search = budget.for_search();
        let mut meter = whole_search.meter("cutting the words into pieces that form a code");
        let most_words = effort::words_for_a_tower(patience, z.dfa().move_count());
        if z.small_size().is_none_or(|size| size > most_words)
            && let Some(floor) = attempt(any_floor(z, &budget.allowing(patience)))?.flatten()
        {
            let cause = "Z has too many words to try to cut each, so only its first word was cut";
            return Ok((vec![floor], Some(Limit::beyond_capacity(cause.into()))));
        }
        let mut floors = Vec::new();
        let limit = match add_floors(z, &mut floors, patience, &mut meter) {
            Err(limit) if floors.is_empty() => return Err(limit.into()),
            outcome => outcome.err(),
        };
        let untimed = budget.untimed();
        let tower: Vec<Language> =
            floors.iter().map(|floor| unlisted(z, floor, &untimed)).try_collect()?;
        Ok((tower, limit))
    }
}

/// Each way to split a word into two non-empty parts.
fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    word.char_indices().skip(1).map(move |(at, _)| word.split_at(at))
}

/// A code between Z and its letters, if a split of the first word gives one. Z is not listed.
fn any_floor(z: &Language, budget: &Budget) -> Result<Option<Language>, Limit> {
    let first = z.words().next().unwrap_or_default();
    let letters = z.grouping().unspelt(&first).into_owned();
    for (prefix, suffix) in splits(&letters) {
        let with_parts = z.union(&z.with_letters([prefix, suffix], budget)?, budget)?;
        let (code, limit) = search(&with_parts, Property::Code, budget)?;
        if let Some(limit) = limit {
            return Err(limit);
        }
        let dfa = code.dfa();
        let has_long_word = dfa.row(START).iter().any(|step| !dfa.row(step.target).is_empty());
        if has_long_word {
            return Ok(Some(code));
        }
    }
    Ok(None)
}

/// Builds the tower in `floors`, which keeps what was found if a limit ends the search.
fn add_floors(
    z: &Language,
    floors: &mut Vec<Words>,
    patience: u64,
    meter: &mut Meter<'_>,
) -> Result<(), Limit> {
    let mut top = listed(z, meter)?;
    loop {
        let height = floors.len();
        add_floor(&top, floors, patience, meter)?;
        let Some(next) = floors.get(height) else { return Ok(()) };
        top.clone_from(next);
    }
}

/// Adds the next code above `z`, unless only the letters lie above it. While the search goes on, the last
/// floor is the least code so far.
fn add_floor(
    z: &Words,
    floors: &mut Vec<Words>,
    patience: u64,
    meter: &mut Meter<'_>,
) -> Result<(), Limit> {
    let height = floors.len();
    let by_length = z.iter().map(String::as_str).sorted_by_key(|word| word.len()).collect_vec();
    let mirror = mirrored(z);
    let mut forward = ForcedSuffixes::of(z, meter)?;
    let mut backward = ForcedSuffixes::of(&mirror, meter)?;
    let mut least =
        tidied(z.iter().flat_map(|word| word.chars()).unique().map(String::from).collect());
    let mut index = index_of_lengths(&least, meter)?;
    // For a word d, whether the hull of Z ∪ {d} is `least`.
    let mut gives_least: FxHashMap<String, bool> = FxHashMap::default();
    'splits: for (prefix, suffix) in z.iter().flat_map(|word| splits(word)) {
        if !floors.is_empty() && meter.done() > patience {
            return Err(meter.spent(Resource::Steps));
        }
        // The hull can lie below `least` only if both parts are products of its words.
        if !is_product(&index, prefix, meter)? || !is_product(&index, suffix, meter)? {
            continue;
        }
        let mut forced = forward.after(prefix, meter)?.into_iter().map(String::from).collect_vec();
        if forced.is_empty() {
            forced.extend(backward.after(&reversed(suffix), meter)?.into_iter().map(reversed));
        }
        for word in forced {
            let is_enough = match gives_least.get(&word) {
                Some(&known) => known,
                None => hull_with(&[word.as_str()], &by_length, &least, meter)? == least,
            };
            gives_least.insert(word, is_enough);
            if is_enough {
                continue 'splits;
            }
        }
        let found = hull_with(&[prefix, suffix], &by_length, &least, meter)?;
        if found != least {
            floors.truncate(height);
            floors.push(found.clone());
            least = found;
            index = index_of_lengths(&least, meter)?;
            gives_least.clear();
        }
    }
    Ok(())
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// The free hull of the `parts` and the words of `z`, which are all products of the words of `bound`.
///
/// It is usually `bound` itself, which a few short words are enough to show. So the words of `z`, which
/// are in order of length, are added in batches of doubling size.
fn hull_with(
    parts: &[&str],
    z: &[&str],
    bound: &Words,
    meter: &mut Meter<'_>,
) -> Result<Words, Limit> {
    let mut found: Words = parts.iter().map(|&part| part.to_owned()).collect();
    let mut taken = 0;
    while found != *bound && taken < z.len() {
        found.extend(z.iter().skip(taken).take(4 + taken).map(|&word| word.to_owned()));
        found = hull(tidied(found), true, meter)?;
        taken = 2 * taken + 4;
    }
    Ok(found)
}

/// An index in which the value of a word is its length in bytes.
fn index_of_lengths<'w>(
    code: &'w Words,
    meter: &mut Meter<'_>,
) -> Result<PrefixIndex<'w, u8, usize>, Limit> {
    PrefixIndex::new(code.iter().map(|word| (word.as_bytes(), word.len())), meter)
}

/// Whether `text` is a product of words of the `code`.
fn is_product(
    code: &PrefixIndex<'_, u8, usize>,
    text: &str,
    meter: &mut Meter<'_>,
) -> Result<bool, Limit> {
    let mut is_break = vec![false; text.len() + 1];
    is_break[0] = true;
    for at in 0..text.len() {
        if is_break[at] {
            for length in code.prefixes_of(&text.as_bytes()[at..], meter)? {
                is_break[at + length] = true;
            }
        }
    }
    Ok(is_break[text.len()])
}
