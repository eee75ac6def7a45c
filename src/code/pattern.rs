//! A fault of a language as a pattern that two tracks follow, so that one description serves both
//! the search for a shortest witness and the listing of many.

use rustc_hash::FxHashSet;

use super::witness::Witness;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::Label;
use crate::automaton::letters::successor;
use crate::automaton::pairs::StatePair;
use crate::automaton::paths::Graph;
use crate::base::budget::{Budget, Limit, Stock, effort};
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

/// Witnesses against one property, from [`Checker::witnesses`](crate::Checker::witnesses).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witnesses {
    pub(crate) found: Vec<Witness>,
    pub(crate) are_all: bool,
    /// The limit that stopped the search for the shortest ones, if longer ones took their place.
    pub(crate) stopped_by: Option<Limit>,
}

impl Witnesses {
    pub(crate) fn new(found: Vec<Witness>, are_all: bool) -> Self {
        Self { found, are_all, stopped_by: None }
    }

    /// Those that were found, in order of length.
    pub fn found(&self) -> &[Witness] {
        &self.found
    }

    /// Whether there are no others.
    pub fn is_complete(&self) -> bool {
        self.are_all
    }

    /// How many are listed when all are asked for, and they have no end.
    pub(crate) const OF_INFINITELY_MANY: usize = 100;
}

pub(super) fn shown_letters<M>(alphabet: &Alphabet, path: &[Step<M>]) -> Vec<char> {
    path.iter().map(|((label, _), _)| alphabet.shown(*label)).collect()
}

/// Up to `most` witnesses of a pattern, where `usize::MAX` asks for all.
pub(super) fn list(
    z: &Language,
    pattern: &impl Pattern,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    // The first few mostly lie near the start of a graph that may be quadratic.
    let mut nodes = if most == usize::MAX { most } else { effort::PAIRS_FOR_FIRST_WITNESSES };
    loop {
        if let Some(witnesses) = list_within(nodes, z, pattern, most, budget)? {
            return Ok(witnesses);
        }
        nodes = nodes.saturating_mul(effort::TURN_GROWTH as usize);
    }
}

/// The witnesses, unless they cannot all be found among about so many `nodes`.
fn list_within(
    nodes: usize,
    z: &Language,
    pattern: &impl Pattern,
    most: usize,
    budget: &Budget,
) -> Result<Option<Witnesses>, Limit> {
    let mut meter = budget.meter("listing the witnesses");
    let rule = |pair, moves: &mut Vec<_>| pattern.moves(pair, moves);
    let (graph, horizon) = Graph::explore_up_to(nodes, &[pattern.start()], rule, &mut meter)?;
    let mut paths = graph.paths(|pair| pattern.is_goal(pair));
    let most = if most == usize::MAX && !paths.are_finitely_many() {
        Witnesses::OF_INFINITELY_MANY
    } else {
        most
    };
    let (mut found, mut seen, mut bytes) = (Vec::new(), FxHashSet::default(), 0);
    while let Some(path) =
        paths.next(&mut meter)?.filter(|path| horizon.is_none_or(|most| path.len() <= most))
    {
        let mut letters = shown_letters(z.grouping(), &path);
        loop {
            let witness = pattern.witness(&path, &letters, z.grouping());
            meter.tick(32 + 4 * letters.len())?;
            if seen.insert(witness.clone()) {
                if found.len() == most {
                    return Ok(Some(Witnesses::new(found, false)));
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
    Ok(horizon.is_none().then_some(Witnesses::new(found, true)))
}

/// Moves on to the next choice of a letter from each label's group, as an odometer does. Each
/// place starts at the letter that is shown for its group, and goes round the group once.
fn next_spelling<M>(z: &Language, path: &[Step<M>], letters: &mut [char]) -> bool {
    for (letter, ((label, _), _)) in letters.iter_mut().zip(path).rev() {
        let ranges = z.grouping().groups()[*label].ranges();
        let later = ranges.iter().find(|&&(_, high)| high > *letter);
        let next = later.and_then(|&(low, _)| successor(*letter).map(|next| next.max(low)));
        *letter = next.unwrap_or(ranges[0].0);
        if *letter != z.grouping().shown(*label) {
            return true;
        }
    }
    false
}
