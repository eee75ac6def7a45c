//! The pairs of patterns that are listed, each with the words that show why.

use std::borrow::Cow;

use itertools::Itertools;

use super::RuleId;
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::inclusion::{least_common, shortest_outside};
use crate::automaton::speller::Speller;
use crate::automaton::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Stock, effort};
use crate::language::SetRelation;

/// Two patterns that match a common word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OverlappingPair {
    places: [usize; 2],
    word: String,
    context: [String; 2],
    relation: Option<SetRelation>,
}

impl OverlappingPair {
    /// Their places in the list, from 0. The earlier one comes first.
    pub fn places(&self) -> [usize; 2] {
        self.places
    }

    /// A shortest word that both match: the least, unless there is one that is easier to print. For a
    /// [lexer](super::OverlapSearch::lexer), it is shortest together with its [context](Self::context).
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The text before and after the word that the rules of a lexer need in order to match it.
    pub fn context(&self) -> [&str; 2] {
        self.context.each_ref().map(String::as_str)
    }

    /// How the first lies to the second, unless the budget left that open.
    pub fn relation(&self) -> Option<SetRelation> {
        self.relation
    }
}

/// A word of one pattern that begins a longer word of another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrefixPair {
    places: [usize; 2],
    words: [String; 2],
}

impl PrefixPair {
    /// The places in the list of the pattern with the shorter word, and of the other.
    pub fn places(&self) -> [usize; 2] {
        self.places
    }

    /// The shorter word, and the longer.
    pub fn words(&self) -> [&str; 2] {
        self.words.each_ref().map(String::as_str)
    }
}

/// Finds the words for pairs of these patterns.
pub(super) struct Witnesses<'a> {
    pub(super) patterns: &'a [Option<&'a Acceptor>],
    pub(super) alphabet: &'a Alphabet,
    pub(super) speller: &'a Speller<'a>,
}

impl<'a> Witnesses<'a> {
    /// The two automata, on the labels of the speller.
    fn automata(&self, ids: [RuleId; 2]) -> Option<[Cow<'a, Acceptor>; 2]> {
        let two = [self.patterns[ids[0]]?, self.patterns[ids[1]]?];
        Some(two.map(|pattern| self.speller.renumbered(pattern)))
    }

    /// The pair, if the two share a word, and the limit that left their relation open, if one did.
    pub(super) fn overlap(
        &self,
        ids: [RuleId; 2],
        budget: &Budget,
    ) -> Result<Option<(OverlappingPair, Option<Limit>)>, Limit> {
        let Some([a, b]) = self.automata(ids) else { return Ok(None) };
        let Some(word) = least_common(&a, &b, budget)? else { return Ok(None) };
        let [before, word, after] = self.speller.spell_in_context(&word);
        let for_pair = budget.allowing(effort::one_pair_of_patterns(budget.steps()));
        let relation = relation(&a, &b, &for_pair);
        let pair = OverlappingPair {
            places: ids.map(RuleId::index),
            word,
            context: [before, after],
            relation: relation.as_ref().ok().copied(),
        };
        Ok(Some((pair, relation.err())))
    }

    /// The pair, if a word of the first begins a longer word of the second.
    pub(super) fn prefix(
        &self,
        ids: [RuleId; 2],
        budget: &Budget,
    ) -> Result<Option<PrefixPair>, Limit> {
        let Some([short, long]) = self.automata(ids) else { return Ok(None) };
        let Some(word) = least_longer(&short, &long, self.alphabet, budget)? else {
            return Ok(None);
        };
        let reached = word.iter().scan(vec![START], |states, &label| {
            Some(std::mem::replace(states, short.after(states, label)))
        });
        let length =
            reached.take_while(|states| !states.iter().any(|&state| short.is_final(state))).count();
        let words = [self.speller.spell(&word[..length]), self.speller.spell(&word)];
        Ok(Some(PrefixPair { places: ids.map(RuleId::index), words }))
    }
}

/// How two patterns that share a word lie to each other.
fn relation(a: &Acceptor, b: &Acceptor, budget: &Budget) -> Result<SetRelation, Limit> {
    let is_subset = shortest_outside(a, b, budget)?.is_none();
    let is_superset = shortest_outside(b, a, budget)?.is_none();
    Ok(match (is_subset, is_superset) {
        (true, true) => SetRelation::Equal,
        (true, false) => SetRelation::Subset,
        (false, true) => SetRelation::Superset,
        (false, false) => SetRelation::Overlapping,
    })
}

/// The least word of `long` that has a word of `short` as a proper prefix.
pub(super) fn least_longer(
    short: &Acceptor,
    long: &Acceptor,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    let beyond = StateId::new(short.len());
    let exits = short.final_states().chain([beyond]);
    let count =
        exits.clone().count().saturating_mul(alphabet.len()).saturating_add(short.move_count());
    let mut meter = budget.meter("comparing the patterns");
    meter.hold(Stock::Moves, count)?;
    meter.tick(count)?;
    let onward = exits
        .cartesian_product(alphabet.labels())
        .map(|(state, label): (_, Label)| (state, Move { label, target: beyond }));
    let table = MoveTable::from_edges(short.len() + 1, short.edges().chain(onward));
    let finals = table.states().map(|state| state == beyond).collect();
    least_common(&Acceptor::new(table, finals), long, budget)
}
