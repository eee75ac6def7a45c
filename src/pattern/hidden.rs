//! Whether earlier patterns match all the words of a later one between them.
//!
//! Take a word of the later pattern that the patterns chosen so far lack. If no earlier pattern has it,
//! the later one can match first. Otherwise choose the first that has it, and go on. Few are chosen as a
//! rule, so the union of all the earlier patterns is never built.

use super::RuleId;
use crate::automaton::acceptor::Acceptor;
use crate::automaton::inclusion::shortest_outside;
use crate::automaton::nfa::Nfa;
use crate::base::budget::{Budget, Limit};

/// Some of the `earlier` patterns that cover `pattern`, none of which can be spared, if there are any.
pub(super) fn cover<'p>(
    pattern: &Acceptor,
    earlier: impl Iterator<Item = (RuleId, &'p Acceptor)> + Clone,
    budget: &Budget,
) -> Result<Option<Vec<RuleId>>, Limit> {
    let uncovered = |chosen: &[(RuleId, &Acceptor)]| match chosen {
        [(_, only)] => shortest_outside(pattern, only, budget),
        _ => shortest_outside(
            pattern,
            &Nfa::union(chosen.iter().map(|it| it.1)).acceptor(budget)?,
            budget,
        ),
    };
    let (mut chosen, mut meter) = (Vec::new(), budget.meter("looking for hidden patterns"));
    while let Some(word) = uncovered(&chosen)? {
        let Some((tried, first)) =
            earlier.clone().enumerate().find(|(_, (_, other))| other.accepts(&word))
        else {
            return meter.tick(8 * earlier.count()).map(|()| None);
        };
        meter.tick(8 * (tried + word.len()))?;
        chosen.push(first);
    }
    chosen.sort_unstable_by_key(|it| it.0);
    for at in (0..chosen.len()).rev() {
        let rest = [&chosen[..at], &chosen[at + 1..]].concat();
        if !rest.is_empty() && uncovered(&rest)?.is_none() {
            chosen = rest;
        }
    }
    Ok(Some(chosen.into_iter().map(|it| it.0).collect()))
}
