//! The words of an acyclic DFA as numbers, so that a million of them need no strings.

use super::chains::Chains;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::topological_order;
use crate::automaton::ids::{Label, START, StateId, Word, id_type};
use crate::automaton::table::seek;
use crate::automaton::weigh::word_counts;
use crate::base::budget::{Limit, Meter, Stock, as_size};
use crate::base::jagged::Jagged;

/// If every word is shorter, building the [`Chains`] costs more than it saves.
const LENGTH_WORTH_CHAINS: u32 = 128;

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
    chains: Option<Chains>,
    pub(in crate::factor) shortlex: Vec<Rank>,
}

impl<'d> Ranks<'d> {
    pub(in crate::factor) const ORIGIN: Position = Position { state: START, rank: Rank(0) };

    /// Numbers the words of a trim acyclic DFA. Cost: the size of their trie.
    pub(in crate::factor) fn of(dfa: &'d Dfa, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let order = topological_order(dfa);
        let counts = word_counts(dfa, &order, |_| 1).unwrap_or_default();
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
        let has_long_word = lengths.iter().any(|&length| length >= LENGTH_WORTH_CHAINS);
        let chains = has_long_word.then(|| Chains::of(dfa, &order, &counts, &skipped));
        Ok(Self { dfa, skipped, chains, shortlex: by_length(&lengths) })
    }

    /// Where `word` leads from `from`, if it stays in the DFA.
    #[inline]
    pub(in crate::factor) fn follow(&self, from: Position, word: &[Label]) -> Option<Position> {
        let Some(chains) = &self.chains else {
            return word.iter().try_fold(from, |position, &label| self.step(position, label));
        };
        let mut position = from;
        let mut unread = word;
        loop {
            let stretch = chains.read(position.state, unread);
            position =
                Position { state: stretch.end, rank: Rank(position.rank.0 + stretch.skipped) };
            let Some((&label, rest)) = unread[stretch.labels.len()..].split_first() else {
                return Some(position);
            };
            position = self.step(position, label)?;
            unread = rest;
        }
    }

    #[inline]
    fn step(&self, Position { state, rank }: Position, label: Label) -> Option<Position> {
        let row = self.dfa.row(state);
        let at = seek(row, label);
        let step = row.get(at).filter(|step| step.label == label)?;
        let rank = Rank(rank.0 + self.skipped[self.dfa.row_start(state) + at]);
        Some(Position { state: step.target, rank })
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
            if let Some(chains) = &self.chains {
                let stretch = chains.spell(state, rank);
                rank -= stretch.skipped;
                word.extend_from_slice(stretch.labels);
                state = stretch.end;
            }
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

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::{Budget, Language};

    #[test]
    fn chains_spell_and_read_as_single_transitions_do() {
        let budget = Budget::new();
        for text in ["a{0,140}b?", "(ab){1,70}c|ba{100,130}", "(a|bb)(c{40}(a|bc)){0,4}(ab){0,3}"] {
            let z: Language = text.parse().unwrap();
            let ranks = || Ranks::of(z.dfa(), &mut budget.meter("testing")).unwrap();
            let chained = ranks();
            let plain = Ranks { chains: None, ..ranks() };
            assert!(chained.chains.is_some(), "{text}");

            let words = plain.shortlex.iter().map(|&rank| plain.word(rank)).collect_vec();
            for (&rank, word) in plain.shortlex.iter().zip(&words) {
                assert_eq!(&chained.word(rank), word, "{text}");
                assert_eq!(chained.rank(Ranks::ORIGIN, word), Some(rank), "{text}");
            }
            // Suffixes read from any state leave the chains, and the DFA, at all sorts of places.
            for (state, word) in z.dfa().states().cartesian_product(words.iter().step_by(7)) {
                let from = Position { state, rank: Rank(0) };
                let suffix = &word[word.len() / 3..];
                let end =
                    |ranks: &Ranks<'_>| ranks.follow(from, suffix).map(|at| (at.state, at.rank));
                assert_eq!(end(&chained), end(&plain), "{text}");
            }
        }
    }
}
