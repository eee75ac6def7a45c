//! The least word in each part of the Venn diagram of two DFAs' languages.
//!
//! A word leads the two DFAs to a pair of states, which tells the part that the word is in. A
//! breadth-first search meets the pairs in the shortlex order of their least words, and stops once it
//! has a word for each part that is asked for. No product automaton is built.
//!
//! Cost: linear in the pairs met and their moves. All reachable pairs are met only if a part is empty.
//! Two minimal DFAs of one language reach one pair for each state, so equality takes linear time.

use itertools::{EitherOrBoth, Itertools};

use super::dfa::Dfa;
use super::ids::{START, StateId, Word};
use super::seen::Seen;
use super::table::Move;
use super::tree::SearchTree;
use crate::base::budget::{Budget, Limit, Stock};

/// A part of the diagram: whether its words are in the first language, and whether in the second.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Part(bool, bool);

impl Part {
    pub(crate) const ONLY_FIRST: Self = Self(true, false);
    pub(crate) const ONLY_SECOND: Self = Self(false, true);
    pub(crate) const BOTH: Self = Self(true, true);
}

/// The shortlex-least word in each of some different `parts`, for two DFAs over one alphabet.
pub(crate) fn least_words<const N: usize>(
    a: &Dfa,
    b: &Dfa,
    parts: [Part; N],
    budget: &Budget,
) -> Result<[Option<Word>; N], Limit> {
    let mut meter = budget.meter("comparing the automata");
    let width = b.len() as u64 + 1;
    let mut seen = Seen::new((a.len() as u64 + 1) * width);
    seen.insert(0);
    let mut pairs = SearchTree::new(vec![(START, START)]);
    let mut words: [Option<Word>; N] = [const { None }; N];
    let (mut examined, mut next) = (0, 0);
    loop {
        for (place, &(left, right)) in (examined..).zip(&pairs[examined..]) {
            let part = Part(is_final(a, left), is_final(b, right));
            if let Some(wanted) = parts.iter().position(|&other| other == part) {
                words[wanted].get_or_insert_with(|| pairs.path_to(place));
            }
        }
        examined = pairs.len();
        if next == pairs.len() || words.iter().all(Option::is_some) {
            return Ok(words);
        }
        let (left_row, right_row) = (row(a, pairs[next].0), row(b, pairs[next].1));
        for steps in left_row.iter().merge_join_by(right_row, |x, y| x.label.cmp(&y.label)) {
            let (label, left, right) = match steps {
                EitherOrBoth::Both(x, y) => (x.label, x.target, y.target),
                EitherOrBoth::Left(x) => (x.label, x.target, dead_state(b)),
                EitherOrBoth::Right(y) => (y.label, dead_state(a), y.target),
            };
            if seen.insert(u64::from(left.0) * width + u64::from(right.0)) {
                pairs.push(next, label, (left, right));
            }
        }
        meter.tick(4 + 2 * (left_row.len() + right_row.len()))?;
        meter.hold(Stock::Pairs, 2 * pairs.len())?;
        next += 1;
    }
}

/// Where a missing move leads. It is numbered after the stored states.
fn dead_state(dfa: &Dfa) -> StateId {
    StateId::new(dfa.len())
}

fn is_final(dfa: &Dfa, state: StateId) -> bool {
    state != dead_state(dfa) && dfa.is_final(state)
}

fn row(dfa: &Dfa, state: StateId) -> &[Move] {
    if state == dead_state(dfa) { &[] } else { dfa.row(state) }
}
