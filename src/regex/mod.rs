//! A language as a short regex or set.
//!
//! The shortest regex is hard to find, so several are made and the best is kept: by eliminating
//! the states of a few automata in a few orders, by splitting it into a product, and by listing
//! the words.

mod class;
mod eliminate;
mod expr;
mod polish;
mod prune;
mod simplify;

use std::fmt;

use self::class::push_letter;
use self::eliminate::{Graph, eliminate};
use self::expr::{Expr, ExprId, Exprs, Node};
use self::polish::Polisher;
use crate::automaton::reverse::reverse;
use crate::budget::Budget;
use crate::language::Language;
use crate::read::notation::MAX_DEPTH;
use crate::text::{brief_set, escape, stabilized};

/// The most characters of a printed language.
const MAX_LENGTH: usize = 100_000;

impl Language {
    /// A short regex that parses back to this language. It keeps to the syntax that PCRE and Python
    /// share, where the letters allow.
    ///
    /// `None` if none was found within 100,000 characters and the parser's 1,000 levels of nesting.
    ///
    /// ```
    /// let language: altre::Language = "aa*b|aa*c".parse()?;
    /// assert_eq!(language.to_regex().as_deref(), Some("a+[bc]"));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn to_regex(&self) -> Option<String> {
        if self.is_empty() {
            return Some(r"[^\s\S]".into());
        }
        let mut exprs = Exprs::new();
        let best = self.best_expression(&mut exprs, 3).filter(|&e| exprs[e].length <= MAX_LENGTH);
        // `0|10|11` reads better than `1?0|11`, and is worth a character or two.
        let allowance = |best: &Expr| if matches!(best.node, Node::Union(_)) { 2 } else { 0 };
        let room = best.map_or(MAX_LENGTH, |best| exprs[best].length + allowance(&exprs[best]));
        let regex = self.alternation(room).or_else(|| best.map(|best| exprs.render(best)))?;
        // The command line would take these for a file and an option.
        let guard = if regex.starts_with(['@', '-']) { "\\" } else { "" };
        Some(stabilized(guard.to_owned() + &regex))
            .filter(|regex| regex.chars().count() <= MAX_LENGTH)
    }

    /// `splits` bounds how often the language and its factors are split into products.
    fn best_expression(&self, exprs: &mut Exprs, splits: usize) -> Option<ExprId> {
        let (dfa, groups) = (self.dfa(), self.grouping());
        if dfa.move_count() > 1 << 22 {
            return None;
        }
        let mut contest = Contest { exprs, polisher: Polisher::default(), best: None };
        let is_small = dfa.len() <= 32;
        if is_small && contest.enter(&Graph::of(dfa, groups), 1, dfa.len()) {
            return contest.best;
        }
        // The mirror image is worth a try while it is not much larger.
        let effort = Budget::new().capped(2 * dfa.len().min(5000) + 8);
        let mirror = reverse(dfa, &effort.allowing(64 * dfa.move_count() as u64 + (1 << 16))).ok();
        let mut graphs = prune::sparse_nfas(dfa, groups);
        if is_small || mirror.as_ref().is_none_or(|mirror| 4 * mirror.len() > dfa.len()) {
            graphs.push(Graph::of(dfa, groups));
        }
        graphs.extend(mirror.map(|mirror| Graph::of(&mirror, groups).mirrored()));
        for graph in &graphs {
            // The order matters only where paths part.
            let forks = (graph.moves.len() + graph.finals.len()).saturating_sub(graph.states);
            let is_cheap = graph.states <= 32 && dfa.move_count() <= 256;
            let orders = if is_cheap { (forks * forks).clamp(1, 12) as u64 } else { 1 };
            if contest.enter(graph, orders, graph.states.min(dfa.len())) {
                return contest.best;
            }
        }
        // Factors that meet at no single state are hidden from elimination.
        if splits > 0
            && dfa.move_count() <= 256
            && let Ok(Some((x, y))) = self.decompose(&Budget::new().max_steps(1 << 19))
        {
            let factors = [x, y].map(|factor| factor.best_expression(contest.exprs, splits - 1));
            if let [Some(x), Some(y)] = factors {
                let product = contest.exprs.concat(&[x, y]);
                contest.judge(product);
            }
        }
        contest.best
    }

    /// The words with `|` between them, if that takes at most `room` characters.
    fn alternation(&self, room: usize) -> Option<String> {
        let word = |word: &str| {
            let mut text = String::new();
            word.chars().for_each(|letter| push_letter(&mut text, letter));
            text
        };
        let (open, close) = if self.has_empty_word() { ("(", ")?") } else { ("", "") };
        let words = self.words().filter(|word| !word.is_empty()).map(|w| word(&w));
        self.joined(words, [open, "|", close], room)
    }

    /// The words as a set, if that takes at most `room` characters.
    fn set(&self, room: usize) -> Option<String> {
        self.joined(self.words().map(|word| escape(&word)), ["{", ", ", "}"], room)
    }

    fn joined(
        &self,
        words: impl Iterator<Item = String>,
        [open, between, close]: [&str; 3],
        room: usize,
    ) -> Option<String> {
        self.small_size().filter(|&size| size <= room as u64)?;
        let (mut parts, mut length) = (Vec::new(), open.len() + close.len());
        for word in words {
            length += word.chars().count() + if parts.is_empty() { 0 } else { between.len() };
            parts.push(Some(word).filter(|_| length <= room)?);
        }
        (length <= room).then(|| format!("{open}{}{close}", parts.join(between)))
    }
}

/// The shortest expression so far.
struct Contest<'e> {
    exprs: &'e mut Exprs,
    polisher: Polisher,
    best: Option<ExprId>,
}

impl Contest<'_> {
    fn judge(&mut self, entrant: ExprId) {
        let entrants = self.best.into_iter().chain([self.polisher.alone(self.exprs, entrant)]);
        let entrants = entrants.filter(|&expr| self.exprs[expr].depth <= MAX_DEPTH);
        self.best = entrants.min_by_key(|&expr| (self.exprs[expr].length, self.exprs[expr].depth));
    }

    /// Tries a graph in some orders. True once the best has under `enough` letters, and so is
    /// unlikely to be beaten.
    fn enter(&mut self, graph: &Graph, orders: u64, enough: usize) -> bool {
        (0..orders).any(|order| {
            if let Some(found) = eliminate(graph, order, self.exprs) {
                self.judge(found);
            }
            self.best.is_some_and(|best| self.exprs[best].leaves < enough)
        })
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `{ε}` says more to a reader than `()`.
        let regex = if self.dfa().move_count() == 0 { None } else { self.to_regex() };
        let room = regex.as_ref().map_or(MAX_LENGTH, |regex| regex.chars().count() - 1);
        f.pad(&self.set(room).or(regex).unwrap_or_else(|| brief_set(self.words(), 5)))
    }
}
