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
use crate::base::budget::{Budget, Limit, Stock, attempt, effort};
use crate::base::text::is_invisible;
use crate::language::SetRelation;

/// The most bytes of a word whose letters are tried one by one, which takes quadratic time.
const LONGEST_TO_RESPELL: usize = 256;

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
        let Some(labels) = self.printable(&a, |a| least_common(a, &b, budget))? else {
            return Ok(None);
        };
        let [before, mut word, after] = self.speller.spell_in_context(&labels);
        // A lexer's match has marks, which its spelling leaves out.
        if labels.iter().all(|label| label.index() < self.alphabet.len()) {
            let is_shared = |word: &[Label]| ids.iter().all(|&id| self.matches(id, word));
            word = self.with_plain_wildcards(word, is_shared, budget)?;
        }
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
        let longer = |long: &Acceptor| least_longer(&short, long, self.alphabet, budget);
        let Some(word) = self.printable(&long, longer)? else { return Ok(None) };
        let reached = word.iter().scan(vec![START], |states, &label| {
            Some(std::mem::replace(states, short.after(states, label)))
        });
        let length =
            reached.take_while(|states| !states.iter().any(|&state| short.is_final(state))).count();
        let is_witness =
            |word: &[Label]| self.matches(ids[0], &word[..length]) && self.matches(ids[1], word);
        let longer = self.with_plain_wildcards(self.speller.spell(&word), is_witness, budget)?;
        let shorter = match self.alphabet.symbols() {
            Some(_) => self.speller.spell(&word[..length]),
            None => longer.chars().take(length).collect(),
        };
        Ok(Some(PrefixPair { places: ids.map(RuleId::index), words: [shorter, longer] }))
    }

    fn matches(&self, rule: RuleId, word: &[Label]) -> bool {
        self.patterns[rule].is_some_and(|pattern| pattern.accepts(word))
    }

    /// The word of `pattern` that `search` finds. If that has an invisible letter, the search is run again
    /// without such letters, for another word that is as short.
    fn printable(
        &self,
        pattern: &Acceptor,
        search: impl Fn(&Acceptor) -> Result<Option<Word>, Limit>,
    ) -> Result<Option<Word>, Limit> {
        let is_visible = |word: &[Label]| !self.speller.spell(word).chars().any(is_invisible);
        let Some(least) = search(pattern)? else { return Ok(None) };
        if is_visible(&least) {
            return Ok(Some(least));
        }
        let with_marks = (0..self.alphabet.len() + 2).map(Label::new);
        let kept = with_marks.map(|label| Vec::from_iter(is_visible(&[label]).then_some(label)));
        let other = attempt(search(&pattern.relabelled(&kept.collect_vec())))?.flatten();
        Ok(Some(other.filter(|other| other.len() == least.len()).unwrap_or(least)))
    }

    /// Writes `a` or `0` for a sign at whose place even NUL would do, as in the parameter of a route.
    /// The speller cannot choose these if other patterns of the list spell them out.
    fn with_plain_wildcards(
        &self,
        text: String,
        is_witness: impl Fn(&[Label]) -> bool,
        budget: &Budget,
    ) -> Result<String, Limit> {
        if self.alphabet.symbols().is_some() || text.len() > LONGEST_TO_RESPELL {
            return Ok(text);
        }
        let Some(mut word) = self.alphabet.encode(&text) else { return Ok(text) };
        let mut meter = budget.meter("choosing the letters of a word");
        let mut plain = String::new();
        for (at, letter) in text.chars().enumerate() {
            let own = word[at];
            let mut fits = |other: char| {
                self.alphabet.label(other).is_some_and(|label| {
                    word[at] = label;
                    is_witness(&word)
                })
            };
            let is_wildcard = !letter.is_ascii_alphanumeric() && fits('\0');
            let better = ['a', '0'].into_iter().find(|&other| is_wildcard && fits(other));
            if better.is_none() {
                word[at] = own;
            }
            plain.push(better.unwrap_or(letter));
            meter.tick(if letter.is_ascii_alphanumeric() { 1 } else { 8 * word.len() })?;
        }
        Ok(plain)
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
