//! Deciphering delay.

use std::fmt;

use super::Code;
use super::flower::{Flower, forks};
use crate::automaton::graph::{components, distances, non_empty_path, path};
use crate::automaton::ids::StateId;
use crate::automaton::pairs::{PairSearch, StatePair, in_step};
use crate::base::budget::{Budget, Limit};

/// How many more words a decoder must see to be sure of the first. It displays as that number, or
/// as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Delay {
    /// This many are enough. A prefix code needs none.
    Finite(usize),
    /// No number is enough: the first word of the endless stream u·v·v·v… stays open.
    #[non_exhaustive]
    Infinite {
        /// The word u.
        start: String,
        /// The word v.
        cycle: String,
    },
}

impl fmt::Display for Delay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(words) => words.fmt(f),
            Self::Infinite { .. } => f.pad("infinite"),
        }
    }
}

impl Code {
    /// The least d such that, for x and x′ in Z, y in Zᵈ and y′ in Z*, xy being a prefix of x′y′
    /// implies x = x′.
    ///
    /// Two tracks part at their first word. The delay is the most words that the left one can end
    /// while the right one keeps up, which is infinite if it can end one on a cycle.
    /// Cost: at most quadratic in the states.
    ///
    /// ```
    /// # use altre::{Budget, Code, Delay};
    /// let budget = Budget::new();
    /// let code = Code::new("{a, ab}".parse()?, &budget)?.yes().unwrap();
    /// assert_eq!(code.delay(&budget)?, Delay::Finite(1));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn delay(&self, budget: &Budget) -> Result<Delay, Limit> {
        let z = &self.language.printable_first();
        let dfa = z.dfa();
        let Flower { table, centre } = Flower::of(dfa);
        let forks: Vec<_> = forks(dfa).collect();
        let seeds = forks
            .iter()
            .flat_map(|&fork| [StatePair::new(centre, fork, 0), StatePair::new(fork, centre, 0)]);
        let meter = budget.meter("measuring the deciphering delay");
        let (pairs, moves) =
            PairSearch::new(table.len(), 1, meter, in_step(&table, &table)).graph(seeds)?;
        let component = components(pairs.len(), moves.arcs());
        let ends_word = |node: StateId| pairs[node].left == centre;

        let on_cycle =
            |node| moves.row(node).iter().any(|step| component[step.target] == component[node]);
        if let Some(node) = moves.states().find(|&node| ends_word(node) && on_cycle(node)) {
            // The seeds are the first nodes, two for each fork.
            let distance = distances(&moves.reversed(), [node]);
            let seed = moves.states().take(2 * forks.len()).min_by_key(|&seed| distance[seed]);
            let seed = seed.unwrap_or(node);
            let mut start = dfa.word_to(forks[seed.index() / 2]);
            start.extend(path(&moves, seed, |other| other == node).unwrap_or_default());
            let cycle = non_empty_path(&moves, node, |other| other == node).unwrap_or_default();
            return Ok(Delay::Infinite { start: z.spell(&start), cycle: z.spell(&cycle) });
        }

        let mut nodes: Vec<_> = moves.states().collect();
        nodes.sort_unstable_by_key(|&node| component[node]);
        let mut most_words = vec![0; pairs.len()];
        for node in nodes {
            let onward =
                moves.row(node).iter().map(|step| most_words[component[step.target] as usize]);
            let words = onward.max().unwrap_or(0) + usize::from(ends_word(node));
            let most = &mut most_words[component[node] as usize];
            *most = words.max(*most);
        }
        Ok(Delay::Finite(most_words.into_iter().max().unwrap_or(0)))
    }
}
