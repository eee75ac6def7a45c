//! Quick proofs that a code is not alt-induced.

use dashu_int::ops::Gcd;

use super::Shortcut;
use super::reason::{Cause, Side};
use crate::automaton::graph::topological_order;
use crate::automaton::ids::START;
use crate::automaton::weigh::word_counts;
use crate::base::budget::turns::is_on;
use crate::language::Language;

/// The reason, if the code is empty, has a one-letter word, or fails the gcd test.
pub(super) fn obstruction(z: &Language) -> Option<Cause> {
    too_short(z).or_else(|| gcd_test(z))
}

pub(super) fn too_short(z: &Language) -> Option<Cause> {
    if z.is_empty() {
        return Some(Cause::Empty);
    }
    let step = z.dfa().row(START).iter().find(|step| z.dfa().is_final(step.target))?;
    Some(Cause::OneLetterWord(z.spell(&[step.label])))
}

/// In an unambiguous product |Y| divides the number of words with each first letter. If their gcd
/// is 1, then Y is one word and all words end alike. The mirror image holds for X.
fn gcd_test(z: &Language) -> Option<Cause> {
    let (dfa, weights) = (z.dfa(), z.grouping().weights());
    let weight = |label| weights[label] as u64;
    let order = (z.is_finite() && is_on(Shortcut::GcdTest)).then(|| topological_order(dfa))?;
    let counts = word_counts(dfa, &order, weight)?;

    // The words that begin, and that end, with one letter of each group.
    let (mut beginning, mut ending) = (vec![0; weights.len()], vec![0; weights.len()]);
    dfa.row(START).iter().for_each(|step| beginning[step.label] = counts[step.target]);
    let mut arrivals = vec![0u64; dfa.len()];
    arrivals[START] = 1;
    for state in order {
        for step in dfa.row(state) {
            arrivals[step.target] += arrivals[state] * weight(step.label);
            ending[step.label] += if dfa.is_final(step.target) { arrivals[state] } else { 0 };
        }
    }

    let sides = [(Side::Left, &beginning, &ending), (Side::Right, &ending, &beginning)];
    sides.into_iter().find_map(|(side, groups, others)| {
        let sizes: Vec<_> = groups.iter().copied().filter(|&size| size > 0).collect();
        (gcd(&sizes) == 1 && !others.contains(&counts[START])).then(|| by_letter(z, side, groups))
    })
}

/// The failed gcd test, with the first few letters. Each letter has the count of its group.
fn by_letter(z: &Language, side: Side, group_counts: &[u64]) -> Cause {
    let alphabet = z.grouping();
    let groups = group_counts.iter().zip(alphabet.groups()).filter(|&(&count, _)| count > 0);
    let counted = groups.flat_map(|(&count, group)| {
        let letters = group.ranges().iter().flat_map(|&(low, high)| low..=high);
        letters.map(move |letter| (count, alphabet.spell_letters([letter])))
    });
    let (counts, letters) = counted.take(Cause::SHOWN + 1).unzip();
    Cause::Gcd { side, counts, letters }
}

/// The greatest common divisor of positive numbers.
pub(super) fn gcd(numbers: &[u64]) -> u64 {
    numbers.iter().fold(0, |common, &number| common.gcd(number))
}
