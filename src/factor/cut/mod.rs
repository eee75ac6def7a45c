//! Cuts: the states that every word passes. They are the factorizations with X a prefix code.

pub(super) mod classes;
pub(super) mod no_mirror;
pub(crate) mod tails;

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::reverse::{Acceptors, reverse};
use crate::automaton::subsets::{SubsetWalk, as_sent};
use crate::base::budget::{Budget, Limit, Stock};
use crate::code::Code;
use crate::language::Language;

/// A state, neither initial nor final, on every accepting path.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub(crate) state: StateId,
    /// Its distance from the start.
    pub(super) depth: usize,
}

/// The cuts of a trim DFA, in the order in which words first meet them.
///
/// All lie on the path of any one word. A state of that path is a cut unless a detour from an
/// earlier one rejoins the path beyond it, or ends a word. Cost: linear.
pub(crate) fn cuts(dfa: &Dfa) -> Vec<Cut> {
    let states = unavoidable_states(dfa, &some_accepting_path(dfa));
    let Some(&last) = states.last() else { return Vec::new() };
    // A shortest path to the last cut passes all the others, each at its distance from the start.
    let mut pending = states.into_iter().peekable();
    let mut found = Vec::new();
    let mut state = START;
    for (label, depth) in dfa.word_to(last).into_iter().zip(1..) {
        state = dfa.step(state, label).unwrap_or(state);
        if pending.next_if_eq(&state).is_some() {
            found.push(Cut { state, depth });
        }
    }
    found
}

/// The states of a path from the start to the first final state on it, with no state twice. It is
/// empty if no word is accepted. The search is depth first, since a breadth-first one would visit
/// almost every state of a list of long words.
fn some_accepting_path(dfa: &Dfa) -> Vec<StateId> {
    let mut seen = vec![false; dfa.len()];
    seen[START] = true;
    let mut path = vec![(START, dfa.row(START).iter())];
    while let Some((state, untried)) = path.last_mut() {
        if dfa.is_final(*state) {
            break;
        }
        match untried.map(|step| step.target).find(|&target| !seen[target]) {
            Some(target) => {
                seen[target] = true;
                path.push((target, dfa.row(target).iter()));
            }
            None => _ = path.pop(),
        }
    }
    path.into_iter().map(|(state, _)| state).collect()
}

/// The inner states of an accepting `path` that every other accepting path passes too.
fn unavoidable_states(dfa: &Dfa, path: &[StateId]) -> Vec<StateId> {
    const OFF_PATH: usize = 0;
    let mut places = vec![OFF_PATH; dfa.len()];
    let mut seen = vec![false; dfa.len()];
    for (place, &state) in path.iter().enumerate() {
        places[state] = place;
        seen[state] = true;
    }

    let (mut found, mut detour) = (Vec::new(), Vec::new());
    let mut furthest = 0;
    for (place, &state) in path[..path.len().saturating_sub(1)].iter().enumerate() {
        if place > 0 && furthest == place {
            found.push(state);
        }
        detour.push(state);
        while let Some(state) = detour.pop() {
            for target in dfa.row(state).iter().map(|step| step.target) {
                if dfa.is_final(target) {
                    return found;
                }
                furthest = furthest.max(places[target]);
                if !std::mem::replace(&mut seen[target], true) {
                    detour.push(target);
                }
            }
        }
    }
    found
}

/// The words that lead from `from` to `to`, and meet `to` only at their end.
fn first_arrivals(dfa: &Dfa, from: StateId, to: StateId, budget: &Budget) -> Result<Dfa, Limit> {
    let mut state = vec![from.0];
    let mut walk = SubsetWalk::new(&state, budget.meter("cutting the DFA"));
    while walk.next(&mut state) {
        if state[0] != to.0 {
            walk.send_moves(dfa, state[0], 0);
        }
        walk.finish(state[0] == to.0, as_sent)?;
    }
    Ok(walk.into_dfa())
}

impl Cut {
    /// X: the words that reach the cut for the first time.
    pub(crate) fn before(self, z: &Language, budget: &Budget) -> Result<Language, Limit> {
        z.sibling(&first_arrivals(z.dfa(), START, self.state, budget)?, budget)
    }

    /// Y: the words that the cut accepts.
    pub(crate) fn after(self, z: &Language) -> Language {
        z.minimal_sibling(z.dfa().residual(self.state))
    }
}

/// The cuts of the mirror image. They are the factorizations with Y a suffix code.
pub(super) struct MirrorCuts {
    mirror: Dfa,
    /// Those with the shortest X first.
    pub(super) cuts: Vec<Cut>,
    least: Word,
}

impl MirrorCuts {
    pub(super) fn of(z: &Language, budget: &Budget) -> Result<Self, Limit> {
        let mirror = reverse(z.dfa(), budget)?;
        let cuts = cuts(&mirror).into_iter().rev().collect();
        Ok(Self { mirror, cuts, least: z.dfa().least_word(START).unwrap_or_default() })
    }

    /// The length of the least word of X.
    pub(super) fn depth(&self, cut: Cut) -> usize {
        self.least.len() - cut.depth
    }

    /// X, which is Zy⁻¹ for any word y of Y.
    pub(super) fn before(
        &self,
        cut: Cut,
        z: &Language,
        budget: &Budget,
    ) -> Result<Language, Limit> {
        let mut meter = budget.meter("cutting the DFA");
        let accepts = Acceptors::of(z.dfa(), &self.least[self.depth(cut)..], &mut meter)?.flags();
        z.sibling(&z.dfa().rerooted(START, |state| accepts[state]), budget)
    }

    pub(super) fn after(&self, cut: Cut, z: &Language, budget: &Budget) -> Result<Language, Limit> {
        let y = reverse(&first_arrivals(&self.mirror, START, cut.state, budget)?, budget)?;
        Ok(z.minimal_sibling(y))
    }
}

impl Code {
    /// The finest splitting Z = Z₁·Z₂·…·Zₖ along the cuts. All but the last factor are prefix
    /// codes, and for a prefix code this is its prime decomposition. Without a cut, k is 1.
    ///
    /// ```
    /// # use altre::{Budget, Code};
    /// let budget = Budget::new();
    /// let code = Code::new("(a|bb)c*d".parse()?, &budget)?.yes().unwrap();
    /// let chain: Vec<_> = code.chain(&budget)?.iter().map(ToString::to_string).collect();
    /// assert_eq!(chain, ["a|bb", "c*d"]);
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn chain(&self, budget: &Budget) -> Result<Vec<Language>, Limit> {
        let z = self.language();
        Ok(chain(z, budget)?.iter().map(|link| link.over_alphabet_of(z)).collect())
    }
}

/// The links between the cuts of a language.
pub(super) fn chain(z: &Language, budget: &Budget) -> Result<Vec<Language>, Limit> {
    let (mut chain, mut from, mut size) = (Vec::new(), Cut { state: START, depth: 0 }, 0);
    for cut in cuts(z.dfa()) {
        let link = z.sibling(&first_arrivals(z.dfa(), from.state, cut.state, budget)?, budget)?;
        size += 16 + link.dfa().move_count();
        budget.meter("listing the factors").hold(Stock::Moves, size)?;
        chain.push(link);
        from = cut;
    }
    chain.push(from.after(z));
    Ok(chain)
}
