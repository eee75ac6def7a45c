//! Rules that read a prefix of the text, as those of a lexer do.
//!
//! A *match* of a rule is written `u⟨m⟩v`: the rule reads `m`, its look-behind sees `u` before that, and
//! its look-ahead sees `v` after it. With the two marks as letters, a rule's matches are a regular language.
//!
//! Where the first rule wins, the length of a match is of no account, so the closing mark is erased: a
//! rule is hidden if earlier rules have all of its words `u⟨mv`. Where the longest match wins, a rule is
//! hidden if at each of its matches an earlier rule reads at least as far, or a later rule reads further.
//! Both are questions of whether some languages cover another, which `hidden.rs` answers without their
//! product. Cost: that of those inclusions, and automata of at most three times the size of each rule's.

use std::borrow::Cow;

use itertools::Itertools;
use serde::Deserialize;

use super::hidden::{Contest, Outcomes, least_uncovered};
use super::rivals::Rivals;
use super::{Automata, Rule, RuleId};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::guarded::{Guarded, Mark};
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::inclusion::shortest_outside;
use crate::automaton::letters::Letters;
use crate::automaton::nfa::Nfa;
use crate::automaton::speller::Speller;
use crate::base::budget::{Budget, Limit, Stock};

const TASK: &str = "preparing the rules of the lexer";

/// How a lexer chooses among the rules that match at the start of the text that is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Lexer {
    /// The first rule wins, as in Pygments.
    First,
    /// The longest match wins, and among equally long ones the first rule, as in flex.
    Longest,
}

/// The labels of the opening and the closing mark.
fn marks(alphabet: &Alphabet) -> [Label; 2] {
    [alphabet.len(), alphabet.len() + 1].map(Label::new)
}

/// The automaton of each rule's matches, over one alphabet that has every letter of a text.
pub(super) fn matches(rules: &[Rule], budget: &Budget) -> Result<(Alphabet, Automata), Limit> {
    let of_texts = alphabet_of_texts(rules, budget)?;
    let (letters, meter, mut size) = (of_texts.letters(), budget.meter(TASK), 0usize);
    let mut own = Vec::new();
    for rule in rules {
        let compiled = over_own_alphabet(rule, &letters, budget);
        size += compiled.as_ref().map_or(0, |(_, pattern)| pattern.move_count());
        meter.hold(Stock::Moves, size)?;
        own.push(compiled);
    }
    let alphabets = own.iter().flatten().map(|(alphabet, _)| &**alphabet).chain([&of_texts]);
    let (alphabet, images) = Alphabet::common(&alphabets.collect_vec(), budget)?;

    let [open, close] = marks(&alphabet);
    let (mut images, mut automata, mut size) = (images.into_iter(), Vec::new(), 0usize);
    for (rule, compiled) in rules.iter().zip(own) {
        let pattern = match compiled {
            Ok((_, pattern)) => pattern,
            Err(limit) => {
                automata.push(Err(limit));
                continue;
            }
        };
        let mut images = images.next().unwrap_or_default();
        images.extend([vec![open], vec![close]]);
        size = size.saturating_add(pattern.moves_after_relabelling(&images) + 3 * alphabet.len());
        meter.hold(Stock::Moves, size)?;
        let pattern = pattern.relabelled(&images);
        automata.push(if rule.matching.in_context.is_some() {
            Ok(pattern)
        } else {
            let unguarded = Guarded { nfa: Nfa::union([&pattern]), guards: Vec::new() };
            unguarded.in_context(Mark(open), budget).and_then(|nfa| nfa.acceptor(budget))
        });
    }
    Ok((alphabet, automata))
}

/// The matches of a rule with assertions, and the words of any other.
fn over_own_alphabet<'r>(
    rule: &'r Rule,
    letters: &Letters,
    budget: &Budget,
) -> Result<(Cow<'r, Alphabet>, Cow<'r, Acceptor>), Limit> {
    if let Some(regex) = &rule.matching.in_context {
        let (alphabet, nfa) = (regex.0)(letters, budget)?;
        return Ok((Cow::Owned(alphabet), Cow::Owned(nfa.acceptor(budget)?)));
    }
    let (alphabet, pattern) = rule.language.acceptor(budget)?;
    Ok((Cow::Borrowed(alphabet), Cow::Borrowed(pattern)))
}

/// The letters that a text may have: the chosen ones, the symbols that occur, or else all characters.
fn alphabet_of_texts(rules: &[Rule], budget: &Budget) -> Result<Alphabet, Limit> {
    if rules.iter().any(|rule| rule.language.has_bounded_alphabet()) {
        let own =
            rules.iter().filter_map(|rule| rule.language.mentioned(budget).ok()).collect_vec();
        return Ok(Alphabet::common(&own.iter().collect_vec(), budget)?.0);
    }
    let all = Letters::default().complement();
    let folds_case = rules.iter().any(|rule| rule.matching.folds_case);
    Ok(Alphabet::new(vec![if folds_case { all.folded() } else { all }]))
}

/// Whether the text around a word can change whether a rule matches it. True if a limit leaves that open.
pub(crate) fn depends_on_context(rule: &Rule, budget: &Budget) -> bool {
    let mut blind = rule.clone();
    blind.matching.in_context = None;
    let Ok((_, both)) = matches(&[rule.clone(), blind], budget) else { return true };
    let [Ok(seeing), Ok(blind)] = &both[..] else { return true };
    shortest_outside(seeing, blind, budget) != Ok(None)
        || shortest_outside(blind, seeing, budget) != Ok(None)
}

/// The rules of a lexer, each with the matches of other rules that it wins against.
pub(super) struct Tokens<'a> {
    alphabet: &'a Alphabet,
    matches: &'a Automata,
    lexer: Lexer,
    over_later: Automata,
    /// `None` where the first rule wins.
    over_earlier: Option<Automata>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(
        lexer: Lexer,
        alphabet: &'a Alphabet,
        matches: &'a Automata,
        budget: &Budget,
    ) -> Self {
        let (meter, mut size) = (budget.meter(TASK), 0usize);
        let mut of_each = |change: &dyn Fn(&Acceptor) -> Nfa| -> Automata {
            let changed = |pattern: &Result<Acceptor, Limit>| -> Result<Acceptor, Limit> {
                let pattern = pattern.as_ref().map_err(Limit::clone)?;
                meter.hold(Stock::Moves, size)?;
                let changed = change(pattern).acceptor(budget)?;
                size += changed.move_count();
                Ok(changed)
            };
            matches.iter().map(changed).collect()
        };
        let marks = marks(alphabet);
        let (over_later, over_earlier) = match lexer {
            Lexer::First => (of_each(&|pattern| without_mark(pattern, marks[1])), None),
            Lexer::Longest => (
                of_each(&|pattern| closed_early(pattern, marks, false)),
                Some(of_each(&|pattern| closed_early(pattern, marks, true))),
            ),
        };
        Self { alphabet, matches, lexer, over_later, over_earlier }
    }

    pub(super) fn hidden_rules(&self, budget: &Budget) -> Outcomes {
        let own = match self.lexer {
            Lexer::First => &self.over_later,
            Lexer::Longest => self.matches,
        };
        let rivals = Rivals::new(&self.over_later, self.over_earlier.as_ref(), None);
        Contest { own, rivals, needs_equal: false }.hidden_rules(budget)
    }

    /// A shortest non-empty text at whose start no rule matches.
    pub(super) fn unmatched(
        &self,
        speller: &Speller<'_>,
        budget: &Budget,
    ) -> Result<Option<String>, Limit> {
        // Where the longest match wins, any match wins against the empty one, `⟨⟩v`.
        let marks = marks(self.alphabet);
        let opening = if self.lexer == Lexer::First { &marks[..1] } else { &marks[..] };
        let [empty, non_empty] = [opening.len(), opening.len() + 1].map(StateId::new);
        let mut texts = Nfa { starts: vec![START], finals: vec![non_empty], ..Nfa::default() };
        for (at, &mark) in opening.iter().enumerate() {
            texts.add_move(StateId::new(at), mark, StateId::new(at + 1));
        }
        for letter in self.alphabet.labels() {
            texts.add_move(empty, letter, non_empty);
            texts.add_move(non_empty, letter, non_empty);
        }
        let rules = self.over_later.iter().flatten().map(|rule| speller.renumbered(rule));
        let rules = rules.collect_vec();
        let numbered = rules.iter().enumerate().map(|(at, rule)| (RuleId::new(at), &**rule));
        let Some(text) = least_uncovered(&texts.acceptor(budget)?, numbered, budget)? else {
            return Ok(None);
        };
        // A rule without an automaton may match that text.
        match self.over_later.iter().find_map(|rule| rule.as_ref().err()) {
            Some(limit) => Err(limit.clone()),
            None => Ok(Some(speller.spell(&text))),
        }
    }
}

fn without_mark(matches: &Acceptor, mark: Label) -> Nfa {
    let mut nfa = Nfa::union([matches]);
    let marked = nfa.moves.iter().filter(|(_, step)| step.label == mark);
    nfa.empty_moves = marked.map(|&(source, step)| (source, step.target)).collect();
    nfa.moves.retain(|(_, step)| step.label != mark);
    nfa
}

/// The words `u⟨m⟩xv` for each match `u⟨mx⟩v`. If `is_strict`, then `x` is not empty.
fn closed_early(matches: &Acceptor, [open, close]: [Label; 2], is_strict: bool) -> Nfa {
    // Besides each state, there is a copy for after the early mark, and one that must first read a letter.
    let closed = |state: StateId| StateId::new(matches.len() + state.index());
    let just_closed = |state: StateId| StateId::new(2 * matches.len() + state.index());
    let finals = matches.final_states().map(closed).collect();
    let mut nfa = Nfa { starts: vec![START], finals, ..Nfa::default() };
    for state in matches.states() {
        nfa.add_move(state, close, if is_strict { just_closed(state) } else { closed(state) });
    }
    for (source, step) in matches.edges() {
        if step.label == close {
            nfa.empty_moves.push((closed(source), closed(step.target)));
            continue;
        }
        nfa.add_move(source, step.label, step.target);
        if step.label != open {
            nfa.add_move(closed(source), step.label, closed(step.target));
            if is_strict {
                nfa.add_move(just_closed(source), step.label, closed(step.target));
            }
        }
    }
    nfa
}
