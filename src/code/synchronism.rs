//! Comma-free and circular codes, in which a reader who starts anywhere finds the word breaks.

use std::iter::successors;

use itertools::Itertools;

use super::flower::Flower;
use super::pattern::{Pattern, Step, Witnesses, list};
use super::witness::Witness;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::{components, non_empty_path};
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::pairs::{PairSearch, Phase, StatePair, in_step};
use crate::base::budget::{Budget, Limit};
use crate::base::symbols::Script;
use crate::language::Language;

const IN_FIRST: Phase = 0;
const IN_SECOND: Phase = 1;

/// A word of Z² that is also in A⁺ZA⁺. Z must not hold the empty word.
///
/// The left track stands anywhere in a product of two words, past its first letter. The right
/// track reads a whole word from there, and the left must have a letter to spare.
/// Cost: at most quadratic in the states.
pub(super) fn comma_free_violation(
    z: &Language,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let dfa = z.dfa();
    let read = in_step(dfa, dfa);
    let rule = |pair: StatePair, moves: &mut Vec<_>| {
        read(pair, moves);
        if pair.phase == IN_FIRST && dfa.is_final(pair.left) {
            read(StatePair::new(START, pair.right, IN_SECOND), moves);
        }
    };
    let seeds =
        dfa.edges().flat_map(|(_, step)| [(step.target, IN_FIRST), (step.target, IN_SECOND)]);
    let seeds = seeds.map(|(state, phase)| StatePair::new(state, START, phase));
    let goal = |pair: StatePair| {
        dfa.is_final(pair.right) && (pair.phase == IN_FIRST || !dfa.row(pair.left).is_empty())
    };
    let meter = budget.meter("searching for a word across two others");
    let Some(trail) = PairSearch::new(dfa.len(), 2, meter, rule).find(seeds, goal)? else {
        return Ok(None);
    };

    let (seed, end, any_word) =
        (trail.seed, trail.end(), dfa.least_word(START).unwrap_or_default());
    let mut words = [any_word.clone(), any_word];
    let lead = non_empty_path(dfa, START, |state| state == seed.left).unwrap_or_default();
    let offset = lead.len() + if seed.phase == IN_SECOND { words[0].len() } else { 0 };
    words[end.phase as usize].clear();
    words[seed.phase as usize] = lead;
    trail.steps.iter().for_each(|&(label, pair)| words[pair.phase as usize].push(label));
    let rest = match end.phase {
        IN_FIRST => dfa.least_word(end.left),
        _ => dfa.least_extension(end.left),
    };
    words[end.phase as usize].extend(rest.unwrap_or_default());
    let [first, second] = words.map(|word| z.spell(&word));
    Ok(Some(Witness::Straddle { first, second, inner: z.spell(&trail.labels()), offset }))
}

/// A word inside another stands across two copies of that one.
pub(super) fn straddle_of(z: &Language, infix: Witness) -> Option<Witness> {
    let Witness::Embedded { shorter, longer, .. } = infix else { return None };
    let [short, long] = [&shorter, &longer].map(|word| z.grouping().unspelt(word));
    let at = long[..long.find(&*short)?].chars().count();
    let offset = if at == 0 { long.chars().count() } else { at };
    Some(Witness::Straddle { first: longer.clone(), second: longer, inner: shorter, offset })
}

pub(crate) fn list_straddles(
    z: &Language,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let z = &z.printable_first();
    list(z, &Straddles(z.dfa()), most, budget)
}

/// The left track reads a product of two words from its start. The right track waits at least one
/// letter, reads a word, and waits at least one more.
struct Straddles<'z>(&'z Dfa);

/// The right track's part of a phase. The lowest bit is the word that the left track is in.
const AT_START: Phase = 0;
const WAITING: Phase = 2;
const READING: Phase = 4;
const DONE: Phase = 6;

impl Pattern for Straddles<'_> {
    type Mark = ();

    fn start(&self) -> StatePair {
        StatePair::new(START, START, AT_START)
    }

    fn moves(&self, StatePair { left, right, phase }: StatePair, moves: &mut Vec<Step<()>>) {
        let (dfa, word, inner) = (self.0, phase & 1, phase & !1);
        let next_word = (word == IN_FIRST && dfa.is_final(left)).then_some((START, IN_SECOND));
        for (from, word) in [(left, word)].into_iter().chain(next_word) {
            for step in dfa.row(from) {
                let mut add = |right, inner| {
                    moves.push(((step.label, ()), StatePair::new(step.target, right, inner | word)))
                };
                if inner <= WAITING {
                    add(START, WAITING);
                }
                if let Some(right) =
                    dfa.step(right, step.label).filter(|_| inner == WAITING || inner == READING)
                {
                    add(right, READING);
                }
                if inner == DONE || (inner == READING && dfa.is_final(right)) {
                    add(START, DONE);
                }
            }
        }
    }

    fn is_goal(&self, pair: StatePair) -> bool {
        pair.phase == DONE | IN_SECOND && self.0.is_final(pair.left)
    }

    fn witness(&self, path: &[Step<()>], letters: &[char], alphabet: &Alphabet) -> Witness {
        let part = |is_in: fn(Phase) -> bool| {
            let own = letters.iter().zip(path).filter(|(_, step)| is_in(step.1.phase));
            alphabet.spell_letters(own.map(|(&letter, _)| letter))
        };
        Witness::Straddle {
            first: part(|phase| phase & 1 == IN_FIRST),
            second: part(|phase| phase & 1 == IN_SECOND),
            inner: part(|phase| phase & !1 == READING),
            offset: path.iter().take_while(|step| step.1.phase & !1 == WAITING).count(),
        }
    }
}

/// Words u and v with uv and vu in Z*, but not both in Z*. Z must be a code.
///
/// They label a cycle of pairs on which each track passes the centre, never together.
/// Cost: at most quadratic in the states.
pub(super) fn circular_violation(z: &Language, budget: &Budget) -> Result<Option<Witness>, Limit> {
    let Flower { table, centre } = Flower::of(z.dfa());
    let seeds = z.dfa().states().map(|state| StatePair::new(centre, state, 0));
    let meter = budget.meter("searching for a circle with two readings");
    let (pairs, moves) =
        PairSearch::new(table.len(), 1, meter, in_step(&table, &table)).graph(seeds)?;
    let component = components(pairs.len(), moves.arcs());

    let is_right_break = |node: StateId| pairs[node].right == centre && pairs[node].left != centre;
    let mut has_right_break = vec![false; pairs.len()];
    for node in moves.states().filter(|&node| is_right_break(node)) {
        has_right_break[component[node] as usize] = true;
    }
    // The seeds, where the left track is at the centre, are the first nodes.
    let from = z.dfa().states().find(|&node| has_right_break[component[node] as usize]);
    Ok(from.and_then(|from| {
        let to =
            moves.states().find(|&to| is_right_break(to) && component[to] == component[from])?;
        let u = non_empty_path(&moves, from, |node| node == to)?;
        let v = non_empty_path(&moves, to, |node| node == from)?;
        Some(rotation(z, &u, &v))
    }))
}

/// The witness of a circle uv, given that uv and vu are messages of the code Z.
pub(super) fn rotation(z: &Language, u: &[Label], v: &[Label]) -> Witness {
    let reading = |message: &[Label]| reading(z.dfa(), message).map(|word| z.spell(word)).collect();
    let (uv, vu) = (reading(&[u, v].concat()), reading(&[v, u].concat()));
    Witness::Rotation {
        u: z.spell(u),
        v: z.spell(v),
        uv,
        vu,
        in_symbols: z.script() == Script::Symbols,
    }
}

/// The words of a message. Tracks that meet have the same future, so one for each state is enough.
pub(super) fn reading<'m>(
    dfa: &Dfa,
    message: &'m [Label],
) -> impl Iterator<Item = &'m [Label]> + use<'m> {
    // For each place, where a word that ends there began.
    let (mut beginnings, mut tracks) = (vec![0; message.len() + 1], vec![(START, 0)]);
    for (&label, end) in message.iter().zip(1..) {
        tracks.retain_mut(|(state, _)| dfa.step(*state, label).map(|next| *state = next).is_some());
        tracks.sort_unstable();
        tracks.dedup_by_key(|&mut (state, _)| state);
        if let Some(&(_, beginning)) = tracks.iter().find(|&&(state, _)| dfa.is_final(state)) {
            beginnings[end] = beginning;
            tracks.push((START, end));
        }
    }
    let ends = successors(Some(message.len()), |&end| (end > 0).then(|| beginnings[end]));
    ends.collect_vec().into_iter().rev().tuple_windows().map(|(start, end)| &message[start..end])
}
