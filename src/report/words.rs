//! The words of an input one by one, for the commands that need a list.

use crate::base::advice::advice;
use crate::base::error::InputError;
use crate::base::symbols::Script;
use crate::distance::Metric;
use crate::list::List;
use crate::read::Note;

/// Doubts about comparing the words of a list in this way.
pub(super) fn doubts(list: &List, metric: Metric, script: Script) -> Vec<Note> {
    let mut notes = Vec::new();
    let lengths = |place| {
        let (first, second) = list.columns(place);
        (script.length(first), second.map(|second| second.chars().count()))
    };
    if metric == Metric::Hamming && (1..list.len()).any(|place| lengths(place) != lengths(0)) {
        let message = "the words differ in length, and hamming never finds those close";
        let remedy = advice!(["metric" "prefix-hamming"] " compares them over the shorter");
        notes.push(Note::warning("lengths", message).advising(remedy));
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
        (Some(_), Some(_)) => Err(InputError::new("the distance is given twice")
            .advising(advice!("give " ["within"] " or " ["mismatches"] ", not both"))),
        _ => Ok(within.or(mismatches.map(|mismatches| mismatches.saturating_mul(2)))),
    }
}
