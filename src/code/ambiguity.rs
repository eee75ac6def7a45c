//! The search for a word with two readings.

use itertools::Itertools;

use super::affix::suffix_violation;
use super::flower::{Flower, forks};
use super::overlaps;
use super::pattern::{Pattern, Step, Witnesses, least_letters, list};
use super::witness::{Ambiguity, Witness};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::{START, StateId};
use crate::automaton::pairs::{PairSearch, Phase, StatePair};
use crate::automaton::table::common_moves;
use crate::base::budget::{Budget, Limit, attempt, effort};
use crate::language::Language;

const TOGETHER: Phase = 0;
const PARTED: Phase = 1;

/// A shortest word with two readings, if there is one.
pub(super) fn shortest(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    if !z.has_empty_word() && forks(z.dfa()).next().is_none() {
        return Ok(None);
    }
    let quick = budget.capped(effort::first_code_search(z.dfa().move_count()));
    if let Some(found) = attempt(search(z.grouping(), z.dfa(), &quick))? {
        return Ok(found);
    }
    if let Some(found) = product_in_z(z) {
        return Ok(Some(found));
    }
    // A long word that overlaps itself makes for many pairs, but the suffix test stays linear.
    if attempt(suffix_violation(z, budget))? == Some(None) {
        return Ok(None);
    }
    if overlaps::suits(z)
        && let Some(found) = attempt(overlaps::shortest(z, budget))?
    {
        return Ok(found);
    }
    search(z.grouping(), z.dfa(), budget)
}

/// A word of Z that is the product of two of its shortest. No word with two readings is shorter.
fn product_in_z(z: &Language) -> Option<Ambiguity> {
    let (dfa, least) = (z.dfa(), z.dfa().least_word(START)?);
    let variants = (0..least.len()).rev().flat_map(|at| {
        let row = dfa.run(START, &least[..at]).map_or(&[][..], |state| dfa.row(state));
        row.iter().map(move |step| (at, step.label))
    });
    let changed = |(at, label)| [&least[..at], &[label], &least[at + 1..]].concat();
    let words = variants
        .take(effort::WORDS_TO_MULTIPLY)
        .map(changed)
        .filter(|word| dfa.accepts_from(START, word))
        .collect_vec();
    let (u, v) = words
        .iter()
        .cartesian_product(&words)
        .find(|(u, v)| dfa.run(START, u).is_some_and(|state| dfa.accepts_from(state, v)))?;
    Some(Ambiguity::new(
        vec![z.spell(u), z.spell(v)],
        vec![z.spell(&[&u[..], v].concat())],
        z.script(),
    ))
}

/// The search over pairs of states, on a DFA or an NFA.
pub(super) fn search(
    alphabet: &Alphabet,
    z: &Acceptor,
    budget: &Budget,
) -> Result<Option<Ambiguity>, Limit> {
    if z.is_final(START) {
        return Ok(Some(Ambiguity::new(
            vec![String::new()],
            vec![String::new(); 2],
            alphabet.script(),
        )));
    }
    let pattern = TwoReadings(Flower::of(z));
    let meter = budget.meter("searching for a word with two readings");
    let trail =
        PairSearch::new(pattern.0.table.len(), 2, meter, |pair, moves| pattern.moves(pair, moves))
            .symmetric()
            .branching_if(z.is_nondeterministic(), &pattern.0.table)
            .find([pattern.start()], |pair| pattern.is_goal(pair))?;
    Ok(trail.map(|trail| {
        pattern.ambiguity(&trail.steps, &least_letters(alphabet, &trail.steps), alphabet)
    }))
}

/// Ambiguities whose readings share no break between words, so that none is made of a shorter one.
pub(crate) fn list_ambiguities(
    z: &Language,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    list(z, &TwoReadings(Flower::of(z.dfa())), most, budget)
}

/// Two tracks leave the centre together, part, and come back to it together.
struct TwoReadings(Flower);

impl TwoReadings {
    fn ambiguity(&self, path: &[Step<()>], letters: &[char], alphabet: &Alphabet) -> Ambiguity {
        let reading = |track: fn(&StatePair) -> StateId| {
            let mut letters = letters.iter();
            let words = path.split_inclusive(|(_, pair)| track(pair) == self.0.centre);
            words
                .map(|steps| alphabet.spell_letters(letters.by_ref().take(steps.len()).copied()))
                .collect()
        };
        Ambiguity::new(reading(|pair| pair.left), reading(|pair| pair.right), alphabet.script())
    }
}

impl Pattern for TwoReadings {
    type Mark = ();

    fn start(&self) -> StatePair {
        StatePair::new(self.0.centre, self.0.centre, TOGETHER)
    }

    #[inline]
    fn moves(&self, pair: StatePair, moves: &mut Vec<Step<()>>) {
        let Flower { table, centre } = &self.0;
        if self.is_goal(pair) {
            return;
        }
        common_moves(table.row(pair.left), table.row(pair.right), |label, left, right| {
            // Tracks in one state are interchangeable, so let the left one be first to end a word.
            // In an NFA, two paths that end their words at the same places are one reading.
            let right_may_end_first =
                pair.left != pair.right && left != *centre && right == *centre;
            if pair.phase == PARTED || (left == *centre && right != *centre) || right_may_end_first
            {
                moves.push(((label, ()), StatePair::new(left, right, PARTED)));
            } else if left != *centre && right != *centre {
                moves.push(((label, ()), StatePair::new(left, right, TOGETHER)));
            }
        });
    }

    #[inline]
    fn is_goal(&self, pair: StatePair) -> bool {
        pair == StatePair::new(self.0.centre, self.0.centre, PARTED)
    }

    fn witness(&self, path: &[Step<()>], letters: &[char], alphabet: &Alphabet) -> Witness {
        Witness::Ambiguity(self.ambiguity(path, letters, alphabet))
    }
}
