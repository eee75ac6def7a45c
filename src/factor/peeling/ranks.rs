//! The words of an acyclic DFA as numbers, so that a million of them need no strings.

use crate::automaton::dfa::Dfa;
use crate::automaton::graph::topological_order;
use crate::automaton::ids::{Label, START, StateId, Word, id_type};
use crate::automaton::table::seek;
use crate::automaton::weigh::word_counts;
use crate::base::budget::{Limit, Meter, Stock, as_size};
use crate::base::jagged::Jagged;

id_type! {
    /// The place of a word in lexicographic order.
    Rank
}

/// The end of a path from the start.
#[derive(Clone, Copy)]
pub(in crate::factor) struct Position {
    pub(in crate::factor) state: StateId,
    /// The number of words that come before all those that begin with this path.
    pub(in crate::factor) rank: Rank,
}

pub(in crate::factor) struct Ranks<'d> {
    dfa: &'d Dfa,
    /// For each move, how many words of its source come before those that take it.
    skipped: Vec<u32>,
    pub(in crate::factor) shortlex: Vec<Rank>,
}

impl<'d> Ranks<'d> {
    pub(in crate::factor) const ORIGIN: Position = Position { state: START, rank: Rank(0) };

    /// Numbers the words of a trim acyclic DFA. Cost: the size of their trie.
    pub(in crate::factor) fn of(dfa: &'d Dfa, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let counts = word_counts(dfa, &topological_order(dfa), |_| 1).unwrap_or_default();
        let total = as_size(counts.first().copied());
        meter.hold(Stock::Pairs, total.saturating_mul(4))?;
        let mut skipped = Vec::with_capacity(dfa.move_count());
        for state in dfa.states() {
            let mut before = u32::from(dfa.is_final(state));
            for step in dfa.row(state) {
                skipped.push(before);
                before += counts[step.target] as u32;
            }
        }

        // A state's words have the same lengths on each visit, so later visits copy the first.
        let mut lengths: Vec<u32> = Vec::with_capacity(total);
        let mut first_visits = vec![None; dfa.len()];
        let mut stack = vec![(START, 0u32)];
        while let Some((state, depth)) = stack.pop() {
            if let Some((from, first_depth)) = first_visits[state] {
                let at = lengths.len();
                lengths.extend_from_within(from..from + counts[state] as usize);
                lengths[at..].iter_mut().for_each(|length| *length = *length - first_depth + depth);
                continue;
            }
            first_visits[state] = Some((lengths.len(), depth));
            lengths.extend(dfa.is_final(state).then_some(depth));
            stack.extend(dfa.row(state).iter().rev().map(|step| (step.target, depth + 1)));
        }
        meter.tick(dfa.move_count() + total)?;
        Ok(Self { dfa, skipped, shortlex: by_length(&lengths) })
    }

    /// Where `word` leads from `from`, if it stays in the DFA.
    #[inline]
    pub(in crate::factor) fn follow(&self, from: Position, word: &[Label]) -> Option<Position> {
        word.iter().try_fold(from, |Position { state, rank }, &label| {
            let row = self.dfa.row(state);
            let at = seek(row, label);
            let step = row.get(at).filter(|step| step.label == label)?;
            let rank = Rank(rank.0 + self.skipped[self.dfa.row_start(state) + at]);
            Some(Position { state: step.target, rank })
        })
    }

    /// The rank of the word that `ending` completes, if it is one.
    #[inline]
    pub(in crate::factor) fn rank(&self, from: Position, ending: &[Label]) -> Option<Rank> {
        self.follow(from, ending).filter(|end| self.dfa.is_final(end.state)).map(|end| end.rank)
    }

    pub(in crate::factor) fn word(&self, Rank(mut rank): Rank) -> Word {
        let (mut word, mut state) = (Word::new(), START);
        while rank > 0 || !self.dfa.is_final(state) {
            let row = self.dfa.row(state);
            let skipped = &self.skipped[self.dfa.row_start(state)..][..row.len()];
            let at = skipped.partition_point(|&before| before <= rank) - 1;
            rank -= skipped[at];
            word.push(row[at].label);
            state = row[at].target;
        }
        word
    }
}

fn by_length(lengths: &[u32]) -> Vec<Rank> {
    let rows = lengths.iter().max().map_or(0, |&longest| longest as usize + 1);
    let keyed =
        lengths.iter().enumerate().map(|(rank, &length)| (length as usize, Rank::new(rank)));
    Jagged::grouped(rows, keyed).into_items()
}
