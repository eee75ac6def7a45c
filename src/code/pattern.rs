//! A fault of a language as a pattern that two tracks follow, so that one description serves both
//! the search for a shortest witness and the listing of many.

use rustc_hash::FxHashSet;

use super::witness::Witness;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::Label;
use crate::automaton::letters::successor;
use crate::automaton::pairs::StatePair;
use crate::automaton::paths::Graph;
use crate::base::budget::{Budget, Limit, Stock};
use crate::language::Language;

/// One letter of the longest word of a witness: its label, and what the pattern makes of it.
pub(super) type Step<M> = ((Label, M), StatePair);

pub(super) trait Pattern {
    type Mark: Copy;

    fn start(&self) -> StatePair;

    fn moves(&self, pair: StatePair, moves: &mut Vec<Step<Self::Mark>>);

    fn is_goal(&self, pair: StatePair) -> bool;

    /// The witness of a path, with a letter chosen for each of its labels.
    fn witness(&self, path: &[Step<Self::Mark>], letters: &[char], alphabet: &Alphabet) -> Witness;
}

/// Witnesses against one property, shortest first.
pub(crate) struct Witnesses {
    pub(crate) found: Vec<Witness>,
    /// Whether there are no others.
    pub(crate) are_all: bool,
}

impl Witnesses {
    /// How many are listed when all are asked for, and they have no end.
    pub(crate) const OF_INFINITELY_MANY: usize = 100;
}

pub(super) fn least_letters<M>(z: &Language, path: &[Step<M>]) -> Vec<char> {
    path.iter().map(|((label, _), _)| z.grouping().least(*label)).collect()
}

/// Up to `most` witnesses of a pattern, where `usize::MAX` asks for all.
pub(super) fn list(
    z: &Language,
    pattern: &impl Pattern,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let mut meter = budget.meter("listing the witnesses");
    let graph =
        Graph::explore(&[pattern.start()], |pair, moves| pattern.moves(pair, moves), &mut meter)?;
    let mut paths = graph.paths(|pair| pattern.is_goal(pair));
    let most = if most == usize::MAX && !paths.are_finitely_many() {
        Witnesses::OF_INFINITELY_MANY
    } else {
        most
    };
    let (mut found, mut seen, mut bytes) = (Vec::new(), FxHashSet::default(), 0);
    while let Some(path) = paths.next(&mut meter)? {
        let mut letters = least_letters(z, &path);
        loop {
            let witness = pattern.witness(&path, &letters, z.grouping());
            meter.tick(32 + 4 * letters.len())?;
            if seen.insert(witness.clone()) {
                if found.len() == most {
                    return Ok(Witnesses { found, are_all: false });
                }
                bytes += 256 + 16 * letters.len();
                meter.hold(Stock::Bytes, bytes)?;
                found.push(witness);
            }
            if !next_spelling(z, &path, &mut letters) {
                break;
            }
        }
    }
    Ok(Witnesses { found, are_all: true })
}

/// Moves on to the next choice of a letter from each label's group, as an odometer does.
fn next_spelling<M>(z: &Language, path: &[Step<M>], letters: &mut [char]) -> bool {
    for (letter, ((label, _), _)) in letters.iter_mut().zip(path).rev() {
        let ranges = z.grouping().groups()[*label].ranges();
        let later = ranges.iter().find(|&&(_, high)| high > *letter);
        match later.and_then(|&(low, _)| successor(*letter).map(|next| next.max(low))) {
            Some(next) => {
                *letter = next;
                return true;
            }
            None => *letter = ranges[0].0,
        }
    }
    false
}
