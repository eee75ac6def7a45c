//! Infix codes, outfix codes and hypercodes: no word lies in another with gaps of a given shape.

use super::witness::{Embedding, Witness};
use crate::automaton::ids::START;
use crate::automaton::pairs::{PairSearch, StatePair};
use crate::automaton::table::common_moves;
use crate::budget::{Budget, Limit};
use crate::language::Language;

/// A stage in reading the longer word: the stages after a letter that both words have, and after
/// one that the shorter skips, and whether a letter has been skipped so far.
pub(super) struct Stage {
    shared: Option<u8>,
    skipped: Option<u8>,
    has_skipped: bool,
}

const fn stage(shared: Option<u8>, skipped: Option<u8>, has_skipped: bool) -> Stage {
    Stage { shared, skipped, has_skipped }
}

/// Where the shorter word may skip letters.
pub(super) struct Gaps(Embedding, &'static [Stage]);

/// Gaps at the two ends.
pub(super) const INFIX: Gaps = Gaps(
    Embedding::Infix,
    &[
        stage(Some(2), Some(1), false),
        stage(Some(3), Some(1), true),
        stage(Some(2), Some(4), false),
        stage(Some(3), Some(4), true),
        stage(None, Some(4), true),
    ],
);

/// One gap.
pub(super) const OUTFIX: Gaps = Gaps(
    Embedding::Outfix,
    &[stage(Some(0), Some(1), false), stage(Some(2), Some(1), true), stage(Some(2), None, true)],
);

/// Gaps anywhere.
pub(super) const SCATTERED: Gaps =
    Gaps(Embedding::Scattered, &[stage(Some(0), Some(1), false), stage(Some(1), Some(1), true)]);

/// Two words of Z, one of them the other with gaps. The longer is as short as can be.
///
/// The left track reads the shorter word and the right track the longer. A pair is dropped when
/// the left has too much left to read, so words of one length cost little. Cost: at most quadratic
/// in the states.
pub(super) fn violation(
    z: &Language,
    gaps: &Gaps,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let (dfa, &Gaps(how, stages)) = (z.dfa(), gaps);
    let (shortest, longest) = dfa.length_bounds();
    let rule = |pair: StatePair, moves: &mut Vec<_>| {
        let mut add = |label, left, right, phase: u8| {
            let next = &stages[usize::from(phase)];
            let fits = shortest[left] + u32::from(!next.has_skipped) <= longest[right];
            if fits && (next.shared.is_some() || dfa.is_final(left)) {
                moves.push((label, StatePair::new(left, right, phase)));
            }
        };
        let stage = &stages[usize::from(pair.phase)];
        if let Some(phase) = stage.shared {
            common_moves(dfa.row(pair.left), dfa.row(pair.right), |label, left, right| {
                add((label, true), left, right, phase);
            });
        }
        if let Some(phase) = stage.skipped {
            for step in dfa.row(pair.right) {
                add((step.label, false), pair.left, step.target, phase);
            }
        }
    };
    let goal = |pair: StatePair| {
        let has_skipped = stages[usize::from(pair.phase)].has_skipped;
        has_skipped && dfa.is_final(pair.left) && dfa.is_final(pair.right)
    };
    let meter = budget.meter("searching for a word inside another");
    let trail = PairSearch::new(dfa.len(), stages.len() as u8, meter, rule)
        .find([StatePair::new(START, START, 0)], goal)?;
    Ok(trail.map(|trail| {
        let labels = trail.labels();
        let longer: Vec<_> = labels.iter().map(|&(label, _)| label).collect();
        let shorter: Vec<_> = labels.iter().filter(|label| label.1).map(|label| label.0).collect();
        Witness::embedded(z, how, &shorter, &longer)
    }))
}
