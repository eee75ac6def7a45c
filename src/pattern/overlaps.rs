//! The overlaps in a list of patterns: the order of the searches, and their result.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::hidden::{Contest, Outcomes, ends_search};
use super::lexer::{self, Tokens};
use super::meetings::{Meetings, meetings};
use super::pairs::{OverlappingPair, PrefixPair, Witnesses, least_longer};
use super::paths::{self, Effect};
use super::rivals::Rivals;
use super::search::{OverlapSearch, Precedence};
use super::{Automata, Rule, RuleId};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::inclusion::least_common;
use crate::automaton::speller::Speller;
use crate::base::budget::{Budget, Limit, Stock, effort};
use crate::base::jagged::Jagged;
use crate::base::symbols::Script;
use crate::language::LazyLanguage;

/// A pattern that never wins, as others win wherever it matches. Those are earlier ones, except among
/// the rules for paths and in a lexer that takes the [longest](super::Lexer::Longest) match.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HiddenRule {
    place: usize,
    by: Vec<usize>,
}

impl HiddenRule {
    /// Its place in the list, from 0.
    pub fn place(&self) -> usize {
        self.place
    }

    /// The places of some that cover it. There are none if it matches no word at all.
    pub fn by(&self) -> &[usize] {
        &self.by
    }
}

/// A part of the result that a limit can leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OpenPart {
    /// Whether some pairs overlap.
    Pairs,
    /// Whether some patterns are hidden.
    Hidden,
    /// The words of some pairs, which are therefore counted but not listed.
    Words,
    /// The relations of some listed pairs.
    Relations,
    /// Whether a lexer matches every text.
    Unmatched,
}

/// The overlaps among some patterns.
///
/// ```
/// use altre::{Budget, OverlapSearch, Overlaps, Reader};
///
/// let budget = Budget::new();
/// let tokens = Reader::new().patterns(true).open_words(["[a-z]+", "if", "[0-9]+"], &budget)?;
/// let found = Overlaps::find(tokens.rules().unwrap(), &OverlapSearch::new(), &budget)?;
/// assert_eq!((found.count(), found.pairs()[0].word()), (1, "if"));
/// assert_eq!((found.hidden()[0].place(), found.hidden()[0].by()), (1, &[0][..]));
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Overlaps {
    count: usize,
    pairs: Vec<OverlappingPair>,
    prefix_count: usize,
    prefixes: Vec<PrefixPair>,
    hidden: Vec<HiddenRule>,
    undecided_count: u64,
    undecided: Vec<[usize; 2]>,
    undecided_hidden: Vec<usize>,
    unmatched: Option<String>,
    pub(crate) precedence: Precedence,
    /// Each part that is open, and the last limit that it met.
    pub(crate) open: BTreeMap<OpenPart, Limit>,
    pub(crate) script: Script,
}

impl Overlaps {
    /// Compares each pattern with every other. No DFA is built. What the budget leaves open is listed
    /// in [`undecided`](Self::undecided) and [`undecided_hidden`](Self::undecided_hidden), and the rest stands.
    ///
    /// # Errors
    ///
    /// If the patterns do not fit the budget together.
    pub fn find(rules: &[Rule], search: &OverlapSearch, budget: &Budget) -> Result<Self, Limit> {
        let precedence = search.lexer.map_or_else(|| Precedence::of(rules), Precedence::Lexer);
        let search = &search.prefixes(search.prefixes && search.lexer.is_none());
        let (alphabet, automata) = match search.lexer {
            Some(_) => lexer::matches(rules, budget)?,
            None => whole_words(rules, budget)?,
        };
        let mut found = Self { precedence, script: alphabet.script(), ..Self::default() };
        let failure = automata.iter().find_map(|pattern| pattern.as_ref().err());
        if let Some(limit) = failure.filter(|_| rules.len() > 1) {
            found.open.insert(OpenPart::Pairs, limit.clone());
        }
        let patterns = automata.iter().map(|pattern| pattern.as_ref().ok()).collect_vec();
        let met = match meetings(&patterns, search.prefixes, budget) {
            Ok(met) => {
                let total = rules.len() as u64;
                let usable = patterns.iter().flatten().count() as u64;
                found.undecided_count =
                    (total * total.saturating_sub(1) - usable * usable.saturating_sub(1)) / 2;
                let with_unusable = |place: usize| {
                    (0..rules.len())
                        .filter(move |&other| other != place)
                        .map(move |other| [place.min(other), place.max(other)])
                };
                found.undecided = patterns
                    .iter()
                    .positions(Option::is_none)
                    .flat_map(with_unusable)
                    .unique()
                    .take(search.limit.min(MAX_LISTED))
                    .sorted()
                    .collect();
                met
            }
            Err(_) => found.pair_by_pair(&patterns, &alphabet, search, &budget.for_search()),
        };
        (found.count, found.prefix_count) = (met.overlaps.len(), met.prefixes.len());
        let speller = Speller::new(&alphabet);
        let witnesses = Witnesses { patterns: &patterns, alphabet: &alphabet, speller: &speller };
        found.explain(&met, &witnesses, search.limit.min(MAX_LISTED), &budget.for_search());

        let outcomes = match precedence {
            Precedence::First | Precedence::Specific => {
                found.hidden_by_earlier(&met, &automata, &budget.for_search())
            }
            Precedence::Paths => {
                let effect = |rule: &Rule| rule.matching.effect.unwrap_or(Effect::Ignore);
                let rules = rules.iter().map(|rule| (rule.language(), effect(rule))).collect_vec();
                paths::dead_rules(&rules, &budget.for_search())
            }
            Precedence::Lexer(lexer) => {
                let tokens = Tokens::new(lexer, &alphabet, &automata, budget);
                let unmatched = tokens.unmatched(&speller, &budget.for_search());
                found.unmatched = found.unless_open(OpenPart::Unmatched, unmatched).flatten();
                tokens.hidden_rules(&budget.for_search())
            }
        };
        for (place, outcome) in outcomes {
            match found.unless_open(OpenPart::Hidden, outcome) {
                Some(by) => found.hidden.push(HiddenRule { place, by }),
                None => found.undecided_hidden.push(place),
            }
        }
        Ok(found)
    }

    fn unless_open<T>(&mut self, part: OpenPart, result: Result<T, Limit>) -> Option<T> {
        result.map_err(|limit| self.open.insert(part, limit)).ok()
    }

    /// The fallback, in which each pair has steps of its own.
    fn pair_by_pair(
        &mut self,
        patterns: &[Option<&Acceptor>],
        alphabet: &Alphabet,
        search: &OverlapSearch,
        budget: &Budget,
    ) -> Meetings {
        let (mut met, mut meter, total) =
            (Meetings::default(), budget.meter("comparing the patterns"), patterns.len() as u64);
        self.undecided_count = total * total.saturating_sub(1) / 2;
        for [one, other] in (0..patterns.len()).array_combinations() {
            let for_pair = budget.allowing(effort::one_pair_of_patterns(budget.steps()));
            let ids = [one, other].map(RuleId::new);
            let mut compare = |a: &Acceptor, b: &Acceptor| {
                meter.tick(64)?;
                meter.hold(Stock::Pairs, met.overlaps.len() + met.prefixes.len())?;
                met.overlaps.extend(least_common(a, b, &for_pair)?.map(|_| ids));
                for (ids, short, long) in
                    [(ids, a, b), ([ids[1], ids[0]], b, a)].into_iter().filter(|_| search.prefixes)
                {
                    met.prefixes
                        .extend(least_longer(short, long, alphabet, &for_pair)?.map(|_| ids));
                }
                Ok(())
            };
            if patterns[one]
                .zip(patterns[other])
                .and_then(|(a, b)| self.unless_open::<()>(OpenPart::Pairs, compare(a, b)))
                .is_some()
            {
                self.undecided_count -= 1;
            } else if self.undecided.len() < search.limit.min(MAX_LISTED) {
                self.undecided.push([one, other]);
            } else if self
                .open
                .get(&OpenPart::Pairs)
                .is_some_and(|limit| ends_search(limit, budget))
            {
                break;
            }
        }
        met.prefixes.sort_unstable();
        met
    }

    /// Lists the first `limit` pairs of each kind, with their words.
    fn explain(
        &mut self,
        met: &Meetings,
        witnesses: &Witnesses<'_>,
        limit: usize,
        budget: &Budget,
    ) {
        for &ids in met.overlaps.iter().take(limit) {
            let found = witnesses.overlap(ids, budget);
            let Some(Some((pair, open))) = self.unless_open(OpenPart::Words, found) else { break };
            self.open.extend(open.map(|limit| (OpenPart::Relations, limit)));
            self.pairs.push(pair);
        }
        for &ids in met.prefixes.iter().take(limit) {
            let found = witnesses.prefix(ids, budget);
            let Some(Some(pair)) = self.unless_open(OpenPart::Words, found) else { break };
            self.prefixes.push(pair);
        }
    }

    fn hidden_by_earlier(&self, met: &Meetings, automata: &Automata, budget: &Budget) -> Outcomes {
        // While pairs are open, any earlier pattern may share words with a later one.
        let overlapping = (self.undecided_count == 0).then(|| {
            let pairs = met.overlaps.iter().map(|&[first, second]| (second.index(), first));
            Jagged::grouped(automata.len(), pairs)
        });
        let needs_equal = self.precedence == Precedence::Specific;
        Contest { own: automata, rivals: Rivals::new(automata, None, overlapping), needs_equal }
            .hidden_rules(budget)
    }

    /// The number of pairs that are proved to overlap.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The first of those pairs, in the order of their places.
    pub fn pairs(&self) -> &[OverlappingPair] {
        &self.pairs
    }

    /// The number of ordered pairs with a [prefix](OverlapSearch::prefixes), if they were asked for.
    pub fn prefix_count(&self) -> usize {
        self.prefix_count
    }

    /// The first of those pairs, in the order of their places.
    pub fn prefixes(&self) -> &[PrefixPair] {
        &self.prefixes
    }

    /// The patterns that are proved never to win.
    pub fn hidden(&self) -> &[HiddenRule] {
        &self.hidden
    }

    /// The number of pairs that the budget left open.
    pub fn undecided_count(&self) -> u64 {
        self.undecided_count
    }

    /// The places of some of those pairs.
    pub fn undecided(&self) -> &[[usize; 2]] {
        &self.undecided
    }

    /// The places of all the patterns that may or may not be [hidden](Self::hidden), as the budget ran out.
    pub fn undecided_hidden(&self) -> &[usize] {
        &self.undecided_hidden
    }

    /// For a [lexer](OverlapSearch::lexer), a shortest non-empty text at whose start no rule matches.
    /// `None` if there is none, or if an [interruption](Self::interruption) left that open.
    pub fn unmatched(&self) -> Option<&str> {
        self.unmatched.as_deref()
    }

    /// A limit that left something open: a pair, its word, its relation, whether a pattern is hidden, or
    /// whether a text is unmatched.
    pub fn interruption(&self) -> Option<&Limit> {
        self.open.values().next()
    }

    /// Whether the patterns are free of what was looked for. `None` if that is undecided.
    pub fn are_apart(&self) -> Option<bool> {
        let has_none = self.count + self.prefix_count == 0;
        (!has_none || self.undecided_count == 0).then_some(has_none)
    }
}

/// The most pairs of each kind that are listed, whatever the limit.
const MAX_LISTED: usize = 1 << 20;

/// The automaton of each rule's words, over one alphabet.
fn whole_words(rules: &[Rule], budget: &Budget) -> Result<(Alphabet, Automata), Limit> {
    let failures = rules.iter().map(|rule| rule.language().acceptor(budget).err()).collect_vec();
    let usable = failures.iter().positions(Option::is_none).map(|place| rules[place].language());
    let (alphabet, aligned) = LazyLanguage::aligned(usable, budget)?;
    let mut aligned = aligned.into_iter();
    let automata = failures.into_iter().filter_map(|failure| match failure {
        Some(limit) => Some(Err(limit)),
        None => aligned.next().map(Ok),
    });
    Ok((alphabet, automata.collect()))
}
