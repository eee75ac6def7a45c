//! The degree of ambiguity of a regex, and its shortlex-least word with two parses.
//!
//! The position automaton has one accepting path for each parse. A breadth-first search follows two
//! paths at once, and keeps together the pairs that one word reaches first, so that it meets words in
//! shortlex order. Cost: at worst the square of the transitions.

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::degree::fastest_family;
use super::graph::{LOOK_UP, Search, TwoPaths};
use super::groups::Spelling;
use super::parses::TwoParses;
use super::positions::Positions;
use super::program::{Paths, Program};
use super::tree::Node;
use crate::automaton::ids::{Label, START, Word};
use crate::base::budget::{Budget, Limit, Meter, Stock, attempt};
use crate::base::text::is_invisible;

/// How the most parses of a word grow with its length n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Degree {
    /// No word has two parses.
    Unambiguous,
    /// Some word has two parses, but their number has a bound, as in `(a|ab)(c|bc)`.
    Bounded,
    /// As n to this power, which is 2 for `a*a*a*`.
    Polynomial(u32),
    /// Exponentially, as in `(a|a)*`.
    Exponential,
}

impl fmt::Display for Degree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unambiguous => "unambiguous",
            Self::Bounded => "bounded",
            Self::Polynomial(_) => "polynomial",
            Self::Exponential => "exponential",
        })
    }
}

/// In how many ways a regex can match one word.
#[derive(Clone, Debug)]
pub struct RegexAmbiguity {
    degree: Degree,
    witness: Option<TwoParses>,
}

impl RegexAmbiguity {
    pub(super) fn find(root: &Node, budget: &Budget) -> Result<Self, Limit> {
        let program = Program::new(root, Paths::Parses, budget)?;
        let positions = Positions::new(&program, Spelling::LeastPrintable, budget)?.trimmed();
        let mut meter = budget.meter("looking for two parses");
        let Some(word) = least_ambiguous_word(&positions, &mut meter)? else {
            return Ok(Self { degree: Degree::Unambiguous, witness: None });
        };
        if let Some(construct) = &program.approximated {
            let cause = format!("whether a word has two parses depends on {construct}");
            return Err(Limit::beyond_capacity(cause));
        }
        let degree = match fastest_family(&positions.graph, &mut meter)? {
            None => Degree::Bounded,
            Some(family) if family.is_exponential => Degree::Exponential,
            Some(family) => Degree::Polynomial(family.pumps.len() as u32),
        };
        let mut text = positions.groups.spell(&word);
        if text.contains(is_invisible)
            && let Some(Some(printable)) = attempt(least_printable_word(&program, budget))?
            && printable.chars().count() == word.len()
        {
            text = printable;
        }
        let witness = TwoParses::find(&program, text, &mut meter)?;
        Ok(Self { degree, witness: Some(witness) })
    }

    /// How the number of parses grows.
    pub fn degree(&self) -> Degree {
        self.degree
    }

    /// The least word with two parses, except that printable letters are preferred to invisible ones.
    /// It is `None` exactly if the regex is unambiguous.
    pub fn witness(&self) -> Option<&TwoParses> {
        self.witness.as_ref()
    }
}

/// A shortest word with two parses, among those without invisible letters.
fn least_printable_word(program: &Program, budget: &Budget) -> Result<Option<String>, Limit> {
    let positions = Positions::new(program, Spelling::OnlyPrintable, budget)?.trimmed();
    let word = least_ambiguous_word(&positions, &mut budget.meter("looking for two parses"))?;
    Ok(word.map(|word| positions.groups.spell(&word)))
}

fn least_ambiguous_word(
    positions: &Positions,
    meter: &mut Meter<'_>,
) -> Result<Option<Word>, Limit> {
    let are_two_parses = |paths: TwoPaths| {
        let ways = positions.endings[paths.ends[0]] * positions.endings[paths.ends[1]];
        ways > usize::from(!paths.differ)
    };
    let start = TwoPaths::starting_at(START);
    if are_two_parses(start) {
        return Ok(Some(Word::new()));
    }
    let mut search = Search::new();
    search.add(start, None);
    // The pairs of the word with number i are the nodes from `bounds[i]` up to `bounds[i + 1]`.
    let mut bounds: Vec<usize> = vec![0, 1];
    let mut word = 0_usize;
    while let Some(&end) = bounds.get(word + 1) {
        let first = bounds[word];
        let mut least_labels: FxHashMap<TwoPaths, Label> = FxHashMap::default();
        for number in first..end {
            let paths = search.nodes[number];
            meter.tick(positions.graph.rows[paths.ends[0]].len())?;
            for (label, next) in positions.graph.extend(paths) {
                meter.tick(2 * LOOK_UP)?;
                if !search.nodes.contains(&next) {
                    let least = least_labels.entry(next).or_insert(label);
                    *least = label.min(*least);
                    meter.hold(Stock::States, search.nodes.len() + least_labels.len())?;
                }
            }
        }
        let reached = least_labels.into_iter().map(|(paths, label)| (label, paths));
        let reached = reached.sorted_unstable().collect_vec();
        for same_label in reached.chunk_by(|a, b| a.0 == b.0) {
            for &(label, paths) in same_label {
                search.add(paths, Some((first, label)));
                if are_two_parses(paths) {
                    return Ok(Some(search.word_to(search.nodes.len() - 1)));
                }
            }
            bounds.push(search.nodes.len());
        }
        word += 1;
    }
    Ok(None)
}
