//! The least word that two NFAs share, and the least word of one that the other lacks. Neither is
//! determinized.
//!
//! The second search reads a word in A along one path and in B along all: it visits pairs of a state
//! of A and a set of states of B, and looks for a final state beside a set without one. A pair is
//! *subsumed* by another with the same state and a smaller set, since every word that leads the first
//! to the goal leads the second there too. Skipping such pairs mostly leaves few (De Wulf, Doyen,
//! Henzinger and Raskin, "Antichains", 2006). Cost: exponential at worst, as the problem is
//! PSPACE-complete.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::acceptor::Acceptor;
use super::graph::FAR;
use super::ids::{Label, START, StateId, Word};
use super::seen::Seen;
use super::subsets::{Buckets, Interner, as_set};
use super::table::{Move, common_move_count, common_moves, targets};
use super::tree::SearchTree;
use crate::base::budget::{Budget, Limit, Meter, Stock};

/// The shortlex-least word that an NFA accepts. Cost: linear.
///
/// Each letter is the least that brings some state one step nearer to a final state.
pub(crate) fn least_accepted(nfa: &Acceptor) -> Option<Word> {
    let shortest = nfa.shortest_lengths();
    if shortest[START] == FAR {
        return None;
    }
    let (mut word, mut states) = (Word::new(), vec![START]);
    for rest in (0..shortest[START]).rev() {
        let steps = states.iter().flat_map(|&state| nfa.row(state));
        let label =
            steps.filter(|step| shortest[step.target] == rest).map(|step| step.label).min()?;
        states = nfa.after(&states, label);
        states.retain(|&state| shortest[state] == rest);
        word.push(label);
    }
    Some(word)
}

/// The shortlex-least word that both accept. Cost: linear in the pairs of states and their moves.
///
/// Words are tried in order. Each keeps only the pairs of states that no earlier word has reached.
pub(crate) fn least_common(
    a: &Acceptor,
    b: &Acceptor,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    let (mut meter, width) = (budget.meter("looking for a common word"), b.len() as u64);
    let (mut seen, mut buckets) = (Seen::new(a.len() as u64 * width), Buckets::default());
    seen.insert(0);
    let mut pairs = vec![[START; 2]];
    // The node of a word is the index in `pairs` at which the pairs of that word end.
    let mut words = SearchTree::new(vec![pairs.len()]);
    let (mut next, mut start) = (0, 0);
    while let Some(&end) = words.get(next) {
        if pairs[start..end].iter().any(|&[left, right]| a.is_final(left) && b.is_final(right)) {
            return Ok(Some(words.path_to(next)));
        }
        let mut waiting = 0usize;
        for &[left, right] in &pairs[start..end] {
            let count = common_move_count(a.row(left), b.row(right));
            waiting = waiting.saturating_add(count);
            meter.tick(4 + 2 * count)?;
            meter.hold(Stock::Pairs, waiting.saturating_add(pairs.len() + words.len()))?;
            common_moves(a.row(left), b.row(right), |label, left, right| {
                buckets.push(label, left.0);
                buckets.push(label, right.0);
            });
        }
        buckets.drain(|label, states| {
            let known = pairs.len();
            let new = states
                .chunks_exact(2)
                .filter(|pair| seen.insert(u64::from(pair[0]) * width + u64::from(pair[1])));
            pairs.extend(new.map(|pair| [StateId(pair[0]), StateId(pair[1])]));
            if pairs.len() > known {
                words.push(next, label, pairs.len());
            }
            Ok(())
        })?;
        (next, start) = (next + 1, end);
    }
    Ok(None)
}

/// The shortlex-least word that `a` accepts and `b` does not.
///
/// A first search finds a shortest such word. Then, letter by letter, a search asks whether a smaller
/// letter leads to one as short.
pub(crate) fn least_outside(
    a: &Acceptor,
    b: &Acceptor,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    let mut search = Antichains::new(a, b, budget);
    let Some(mut word) = search.shortest(&[START], FIRST_SET, u32::MAX)? else { return Ok(None) };
    let (mut states, mut set) = (vec![START], FIRST_SET);
    for at in 0..word.len() {
        let labels = states.iter().flat_map(|&state| a.row(state)).map(|step| step.label.0);
        let mut smaller = Vec::from_iter(labels.filter(|&label| label < word[at].0));
        search.meter.tick(as_set(&mut smaller) + states.len())?;
        for label in smaller.into_iter().map(Label) {
            let next = search.after(set, label)?;
            if let Some(rest) =
                search.shortest(&a.after(&states, label), next, (word.len() - at - 1) as u32)?
            {
                word.splice(at.., [label].into_iter().chain(rest));
                break;
            }
        }
        (states, set) = (a.after(&states, word[at]), search.after(set, word[at])?);
    }
    Ok(Some(word))
}

/// Whether `a` accepts a word that `b` does not: a shortest one, which need not be the least.
pub(crate) fn shortest_outside(
    a: &Acceptor,
    b: &Acceptor,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    Antichains::new(a, b, budget).shortest(&[START], FIRST_SET, u32::MAX)
}

/// A set of states of B, by its number.
type SetId = StateId;
const EMPTY_SET: SetId = StateId(0);
const FIRST_SET: SetId = StateId(1);

struct Set {
    is_accepting: bool,
    size: u32,
    /// One bit for each member, by a hash. A subset has no other bits.
    signature: u128,
    /// Its moves, once they are needed.
    row: Option<Box<[Move]>>,
}

/// Sorts states and drops repeats. Many states are sorted in linear time, by setting their bits in
/// `scratch`, which is clear before and after.
fn sort_as_set(states: &mut Vec<u32>, scratch: &mut FixedBitSet) {
    if states.len() <= 8 + scratch.len() / 64 {
        as_set(states);
        return;
    }
    states.drain(..).for_each(|state| scratch.insert(state as usize));
    states.extend(scratch.ones().map(|state| state as u32));
    scratch.clear();
}

/// A pair that the search has reached.
#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    set: SetId,
    /// The letters that may still be read.
    room: u32,
    is_subsumed: bool,
}

struct Antichains<'a> {
    a: &'a Acceptor,
    b: &'a Acceptor,
    shortest: Vec<u32>,
    members: Interner,
    sets: Vec<Set>,
    moves: usize,
    buckets: Buckets,
    /// A clear bit for each state of B, for sorting the members of a set.
    scratch: FixedBitSet,
    /// The set whose members can be looked up in `marks`.
    marked: SetId,
    /// For each state of B, the last marked set that has it.
    marks: Vec<SetId>,
    /// The pairs since the last search that found a word. None of those before the current search
    /// reaches the goal within its room.
    visits: Vec<Visit>,
    offered: FxHashSet<(StateId, SetId)>,
    /// For each state of A, its visits that no other subsumes.
    minimal: Vec<Vec<u32>>,
    meter: Meter<'a>,
}

impl<'a> Antichains<'a> {
    fn new(a: &'a Acceptor, b: &'a Acceptor, budget: &'a Budget) -> Self {
        let (sets, moves, buckets, visits, offered) = Default::default();
        let (members, minimal, meter) =
            (Interner::new(), vec![Vec::new(); a.len()], budget.meter("comparing the automata"));
        let mut search = Self {
            a,
            b,
            shortest: a.shortest_lengths(),
            members,
            sets,
            moves,
            buckets,
            scratch: FixedBitSet::with_capacity(b.len()),
            marked: EMPTY_SET,
            marks: vec![EMPTY_SET; b.len()],
            visits,
            offered,
            minimal,
            meter,
        };
        search.number(&[]);
        search.number(&[START.0]);
        search
    }

    fn number(&mut self, members: &[u32]) -> SetId {
        let number = StateId(self.members.intern(members));
        if number.index() == self.sets.len() {
            let bit = |&member: &u32| 1u128 << (member.wrapping_mul(0x9E37_79B9) >> 25);
            self.sets.push(Set {
                is_accepting: members.iter().any(|&member| self.b.is_final(StateId(member))),
                size: members.len() as u32,
                signature: members.iter().map(bit).fold(0, |all, bit| all | bit),
                row: None,
            });
        }
        number
    }

    fn after(&mut self, set: SetId, label: Label) -> Result<SetId, Limit> {
        if self.sets[set].row.is_none() {
            let (mut buckets, mut row) = (std::mem::take(&mut self.buckets), Vec::new());
            for step in
                self.members.get(set.index()).iter().flat_map(|&member| self.b.row(StateId(member)))
            {
                buckets.push(step.label, step.target.0);
            }
            buckets.drain(|label, members| {
                self.meter.tick(8 + 3 * members.len())?;
                sort_as_set(members, &mut self.scratch);
                row.push(Move { label, target: self.number(members) });
                self.meter.hold(Stock::Cells, self.members.cell_count() + 16 * self.sets.len())
            })?;
            self.moves += row.len();
            self.meter.hold(Stock::Moves, self.moves)?;
            (self.sets[set].row, self.buckets) = (Some(row.into()), buckets);
        }
        Ok(targets(self.sets[set].row.as_deref().unwrap_or_default(), label)
            .next()
            .unwrap_or(EMPTY_SET))
    }

    /// False if the sizes or the signatures rule it out.
    #[inline]
    fn may_be_proper_subset(&self, small: SetId, large: SetId) -> bool {
        let (own, other) = (&self.sets[small], &self.sets[large]);
        own.size < other.size && own.signature & !other.signature == 0
    }

    /// [`is_subset`](Self::is_subset) for many tests against one `large` set. Its members are marked
    /// once, and then a test reads only the `small` set.
    #[inline]
    fn is_subset_by_marks(&mut self, small: SetId, large: SetId, work: &mut usize) -> bool {
        if !self.may_be_proper_subset(small, large) {
            return small == large;
        }
        if self.marked != large {
            for &member in self.members.get(large.index()) {
                self.marks[member as usize] = large;
            }
            self.marked = large;
            *work += self.sets[large].size as usize;
        }
        let members = self.members.get(small.index());
        let stray = members.iter().position(|&member| self.marks[member as usize] != large);
        *work += stray.unwrap_or(members.len());
        stray.is_none()
    }

    #[inline]
    fn is_subset(&self, small: SetId, large: SetId, work: &mut usize) -> bool {
        if !self.may_be_proper_subset(small, large) {
            return small == large;
        }
        let mut others = self.members.get(large.index()).iter().inspect(|_| *work += 1);
        self.members
            .get(small.index())
            .iter()
            .all(|member| others.find(|other| *other >= member) == Some(member))
    }

    /// Adds a pair unless it is subsumed or has too little room.
    fn offer(&mut self, state: StateId, set: SetId, room: u32) -> Result<(), Limit> {
        let new = Visit { state, set, room, is_subsumed: false };
        if self.shortest[new.state] > new.room || !self.offered.insert((new.state, new.set)) {
            return self.meter.tick(2);
        }
        let (mut minimal, mut work) = (std::mem::take(&mut self.minimal[new.state]), 0);
        let subsumes = |old: &u32| {
            let old = self.visits[*old as usize];
            old.room >= new.room && self.is_subset_by_marks(old.set, new.set, &mut work)
        };
        if !minimal.iter().rev().any(subsumes) {
            minimal.retain(|&old| {
                let is_larger = self.is_subset(new.set, self.visits[old as usize].set, &mut work);
                self.visits[old as usize].is_subsumed |=
                    is_larger && self.visits[old as usize].room <= new.room;
                !is_larger
            });
            minimal.push(self.visits.len() as u32);
            self.visits.push(new);
        }
        self.meter.tick(8 + minimal.len() + work / 4)?;
        self.minimal[new.state] = minimal;
        self.meter.hold(Stock::Pairs, self.visits.len() + self.offered.len())
    }

    /// A shortest word of at most `room` letters that one of the `states` accepts and the `set` does not.
    fn shortest(
        &mut self,
        states: &[StateId],
        set: SetId,
        room: u32,
    ) -> Result<Option<Word>, Limit> {
        let first = self.visits.len();
        self.offered = FxHashSet::default();
        for &state in states {
            self.offer(state, set, room.min(u32::MAX - 1))?;
        }
        // Node i of the tree is the visit at index `first + i`.
        let mut tree = SearchTree::new(vec![(); self.visits.len() - first]);
        let mut next = 0;
        while let Some(&visit) = self.visits.get(first + next) {
            if self.a.is_final(visit.state) && !self.sets[visit.set].is_accepting {
                self.visits.drain(..).for_each(|visit| self.minimal[visit.state].clear());
                return Ok(Some(tree.path_to(next)));
            }
            let row =
                if visit.is_subsumed || visit.room == 0 { &[] } else { self.a.row(visit.state) };
            for &Move { label, target } in row {
                let set = self.after(visit.set, label)?;
                self.offer(target, set, visit.room - 1)?;
                if self.visits.len() > first + tree.len() {
                    tree.push(next, label, ());
                }
            }
            next += 1;
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::automaton::nfa::Nfa;
    use crate::automaton::product::combine;

    fn random_nfa(rng: &mut Rng) -> Nfa {
        let states = rng.u32(1..14);
        let mut nfa = Nfa { starts: vec![START], ..Nfa::default() };
        for _ in 0..rng.u32(states..6 * states) {
            let (source, target) = (StateId(rng.u32(..states)), StateId(rng.u32(..states)));
            nfa.add_move(source, Label(rng.u32(..2)), target);
        }
        nfa.finals.push(StateId(states - 1));
        nfa
    }

    #[test]
    fn the_searches_on_nfas_find_the_least_words_of_the_product_of_their_dfas() {
        let budget = Budget::new();
        for seed in 0..2000 {
            let mut rng = Rng::with_seed(seed);
            let nfas = [random_nfa(&mut rng), random_nfa(&mut rng)];
            let [a, b] = nfas.each_ref().map(|nfa| nfa.acceptor(&budget).unwrap());
            let [left, right] = nfas.each_ref().map(|nfa| nfa.determinize(&budget).unwrap());
            let least = |part: (bool, bool)| {
                let product = combine(&left, &right, |in_a, in_b| (in_a, in_b) == part, &budget);
                product.unwrap().least_word(START)
            };
            assert_eq!(least_accepted(&a), left.least_word(START), "{seed}");
            assert_eq!(least_outside(&a, &b, &budget).unwrap(), least((true, false)), "{seed}");
            assert_eq!(least_common(&a, &b, &budget).unwrap(), least((true, true)), "{seed}");
        }
    }
}
