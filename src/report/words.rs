//! The words of an input one by one, for the commands that need a list.

use std::sync::Arc;

use crate::automaton::alphabet::Alphabet;
use crate::budget::{Budget, Limit, Stock, as_size};
use crate::distance::{Items, Metric};
use crate::error::{Error, InputError};
use crate::list::{List, Strings};
use crate::read::{Input, Note};
use crate::symbols::Script;

/// The list that was read, or else the words of a finite language in shortlex order. `need` says
/// what an infinite one is no good for.
pub(super) fn list_of(input: &Input, need: &str, budget: &Budget) -> Result<Arc<List>, Error> {
    match input.list() {
        Some(list) => Ok(Arc::clone(list)),
        None if input.language().is_finite() => Ok(listed(input, budget)?),
        None => Err(InputError::new(format!(
            "{need} needs a list of words, and this language is infinite"
        ))
        .into()),
    }
}

pub(super) fn listed(input: &Input, budget: &Budget) -> Result<Arc<List>, Limit> {
    let (mut list, mut meter) = (List::default(), budget.meter("listing the words"));
    meter.hold(Stock::States, as_size(input.language().small_size()))?;
    for (word, place) in input.language().words().zip(1..) {
        list.push(&word, place);
        meter.tick(word.len())?;
        meter.hold(Stock::Pairs, list.words.bytes())?;
    }
    Ok(list.into())
}

/// The rows of a list at these places, ready to be compared.
pub(super) fn items(
    list: &List,
    places: impl Iterator<Item = usize> + Clone,
    metric: Metric,
    alphabet: &Alphabet,
) -> Items {
    if alphabet.script() == Script::Characters {
        return Items::new(places.map(|place| list.columns(place)), metric);
    }
    let words: Strings = places.map(|place| alphabet.unspelt(list.words.get(place))).collect();
    Items::new(words.iter().map(|word| (word, None)), metric)
}

/// Doubts about comparing the words of a list in this way.
pub(super) fn doubts(list: &List, metric: Metric, script: Script) -> Vec<Note> {
    let mut notes = Vec::new();
    let lengths = |place| {
        let (first, second) = list.columns(place);
        (script.length(first), second.map(|second| second.chars().count()))
    };
    if metric == Metric::Hamming && (1..list.len()).any(|place| lengths(place) != lengths(0)) {
        let message = "the words differ in length, and hamming never finds those close; \
                       --metric prefix-hamming compares them over the shorter";
        notes.push(Note::warning("lengths", message));
    }

    let text = list.words.joined();
    let has = |letters: &str| text.contains(|letter| letters.contains(letter));
    let is_dna = text.bytes().all(|byte| b"ACGTNacgtn+".contains(&byte))
        && ["Aa", "Cc", "Gg", "Tt"].into_iter().filter(|base| has(base)).count() >= 3;
    let line = |letters: &str| {
        list.words
            .iter()
            .position(|word| word.contains(|letter| letters.contains(letter)))
            .map(|at| list.line(at))
    };
    if let Some(line) = is_dna.then(|| line("Nn")).flatten() {
        let message =
            format!("N was compared as a fifth letter, not as any base, first on line {line}");
        notes.push(Note::warning("dna-n", message));
    }
    if let Some((upper, lower)) = is_dna.then(|| line("ACGTN").zip(line("acgtn"))).flatten() {
        let message = format!(
            "line {upper} has capital bases and line {lower} small ones, which were compared as different letters"
        );
        notes.push(Note::warning("dna-case", message));
    }
    notes
}

/// The distance within which words are too close: `within`, or twice the `mismatches`.
pub(super) fn threshold(
    within: Option<u32>,
    mismatches: Option<u32>,
) -> Result<Option<u32>, InputError> {
    match (within, mismatches) {
        (Some(_), Some(_)) => Err(InputError::new("give --within or --mismatches, not both")),
        _ => Ok(within.or(mismatches.map(|mismatches| mismatches.saturating_mul(2)))),
    }
}
