//! The search for a word with two readings.

use itertools::Itertools;

use super::affix::suffix_violation;
use super::flower::{Flower, forks};
use super::least::{Starts, occurrences};
use super::overlaps;
use super::pattern::{Pattern, Step, Witnesses, list, shown_letters};
use super::witness::{Ambiguity, Witness};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::pairs::{PairSearch, Phase, StatePair};
use crate::automaton::table::common_moves;
use crate::base::budget::{Budget, Limit, Resource, attempt, effort};
use crate::base::text::is_invisible;
use crate::language::Language;

const TOGETHER: Phase = 0;
const PARTED: Phase = 1;

/// A shortest word with two readings, if there is one. One without invisible letters is preferred.
pub(super) fn shortest(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    let Some(found) = any_shortest(z, budget)? else { return Ok(None) };
    let word = found.word();
    if !word.contains(is_invisible) {
        return Ok(Some(found));
    }
    let is_as_short = |other: &Ambiguity| other.word().chars().count() == word.chars().count();
    Ok(Some(z.search_visible_words(budget, any_shortest).filter(is_as_short).unwrap_or(found)))
}

fn any_shortest(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    if !z.has_empty_word() && forks(z.dfa()).next().is_none() {
        return Ok(None);
    }
    let z = &z.printable_first();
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

/// The search over pairs of states, on a DFA or an NFA. It gives the word with two readings that is
/// shortlex-least in the order of the labels.
///
/// The plain breadth-first search is quicker, so it decides first whether there is such a word. Its
/// own word, which is as short, is kept if the memory does not suffice to find the least.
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
    let new_search = || {
        let meter = budget.meter("searching for a word with two readings");
        let rule = |pair: StatePair, moves: &mut Vec<Step<()>>| pattern.moves(pair, moves);
        PairSearch::new(pattern.0.table.len(), 2, meter, rule)
            .symmetric()
            .branching_if(z.is_nondeterministic(), &pattern.0.table)
    };
    let is_goal = |pair: StatePair| pattern.is_goal(pair);
    let Some(trail) = new_search().find([pattern.start()], is_goal)? else { return Ok(None) };
    let word = new_search().least_word([pattern.start()], |(label, ())| label, is_goal);
    let least = word.and_then(|word| two_readings(alphabet, z, &word.unwrap_or_default(), budget));
    let least = match least {
        // A caller that takes turns with another method comes back with more steps.
        Err(limit) if limit.resource() == Resource::Steps => return Err(limit),
        least => attempt(least)?.flatten(),
    };
    Ok(least.or_else(|| {
        Some(pattern.ambiguity(&trail.steps, &shown_letters(alphabet, &trail.steps), alphabet))
    }))
}

/// Of the readings of a shortest ambiguous word, the two with the shortest last words.
fn two_readings(
    alphabet: &Alphabet,
    z: &Acceptor,
    word: &[Label],
    budget: &Budget,
) -> Result<Option<Ambiguity>, Limit> {
    let places = occurrences(z, word, Starts::AfterWords, budget)?;
    // A proper prefix has one reading at most, so the last word settles all those before it.
    let reading = |last: usize| {
        let mut words = Vec::new();
        let mut end = word.len();
        for place in places[..=last].iter().rev() {
            if place.end == end {
                words.push(alphabet.spell(&word[place.clone()]));
                end = place.start;
            }
        }
        words.reverse();
        words
    };
    let lasts = (0..places.len()).rev().take_while(|&last| places[last].end == word.len());
    Ok(lasts
        .map(reading)
        .next_tuple()
        .map(|(one, other)| Ambiguity::new(one, other, alphabet.script())))
}

/// Ambiguities whose readings share no break between words, so that none is made of a shorter one.
pub(crate) fn list_ambiguities(
    z: &Language,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let z = &z.printable_first();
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
