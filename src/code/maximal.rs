//! Maximal codes. Each search gives a word that can be added, or `None` if the code is maximal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::flower::Flower;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::{Label, START, StateId, Word};
use crate::automaton::reverse::{Backward, walk_backward};
use crate::automaton::subsets::{Buckets, Interner, as_set};
use crate::automaton::tree::SearchTree;
use crate::base::budget::{Budget, Limit, Stock};
use crate::language::Language;

/// For a prefix code: the least word that leaves its tree before a word ends. Cost: linear.
pub(super) fn prefix_gap(z: &Language) -> Option<Word> {
    let (dfa, alphabet) = (z.dfa(), z.grouping());
    let is_open = |&state: &StateId| !dfa.is_final(state) && dfa.row(state).len() < alphabet.len();
    let state = dfa.states().find(is_open)?;
    let mut word = dfa.word_to(state);
    word.extend(alphabet.labels().find(|&label| dfa.step(state, label).is_none()));
    Some(word)
}

/// For a suffix code: the mirror image of [`prefix_gap`].
pub(super) fn suffix_gap(z: &Language, budget: &Budget) -> Result<Option<Word>, Limit> {
    let (incoming, mut missing) = (z.dfa().reversed(), None);
    let mut last_seen = vec![0; z.grouping().len()];
    let mut round = 0;
    let walk = walk_backward(z.dfa(), budget, |states| {
        round += 1;
        for step in states.iter().flat_map(|&state| incoming.row(StateId(state))) {
            last_seen[step.label] = round;
        }
        let ends_word = states.first() == Some(&0);
        missing = z.grouping().labels().find(|&label| !ends_word && last_seen[label] != round);
        missing.is_some()
    })?;
    Ok(match walk {
        Backward::Stopped(ending) => Some(missing.into_iter().chain(ending).collect()),
        Backward::Finished(_) => None,
    })
}

/// For any code: an unbordered word that is a factor of no message. Such a word can be added to
/// the code, and a regular code that has none is maximal.
pub(super) fn foreign_word(z: &Language, budget: &Budget) -> Result<Option<Word>, Limit> {
    let word = missing_factor(z, budget, "searching for a word to add")?;
    Ok(word.map(|word| unbordered(word, z.grouping())))
}

/// For any language: whether its DFA alone shows that every word is a factor of a word of Z\*. Cost: linear.
///
/// That is so if Z is not thin. It is also so if each letter can be read at the start and wherever no word
/// ends: any text is then some words of Z and the beginning of another.
pub(super) fn is_plainly_complete(z: &Language) -> bool {
    let dfa = z.dfa();
    let is_full = |state: StateId| dfa.row(state).len() == z.grouping().len();
    (is_full(START) && dfa.states().all(|state| dfa.is_final(state) || is_full(state)))
        || (!z.is_finite() && z.inescapable_state().is_some())
}

/// For any language: a word that is a factor of no word of Z\*. `task` names the search in a [`Limit`].
///
/// The search follows the set of states that a word can lead to, from all states, smallest set
/// first. It may be exponential, so ask the Kraft sum first whether there is a word to find.
pub(super) fn missing_factor(
    z: &Language,
    budget: &Budget,
    task: &'static str,
) -> Result<Option<Word>, Limit> {
    let mut meter = budget.meter(task);
    let table = Flower::of(z.dfa()).table;
    let mut sets = Interner::new();
    sets.intern(&table.states().map(|state| state.0).collect::<Vec<_>>());
    // A set has the same index in the tree as in `sets`.
    let mut tree = SearchTree::new(vec![()]);
    let mut queue = BinaryHeap::from([Reverse((table.len(), 0))]);
    let mut targets = Buckets::default();
    while let Some(Reverse((_, number))) = queue.pop() {
        for step in sets.get(number).iter().flat_map(|&state| table.row(StateId(state))) {
            targets.push(step.label, step.target.0);
        }
        let mut missing = Label(0);
        targets.drain(|label, states| {
            missing.0 += u32::from(label == missing);
            meter.tick(4 * as_set(states))?;
            if sets.intern(states) as usize == tree.len() {
                queue.push(Reverse((states.len(), tree.len())));
                tree.push(number, label, ());
            }
            meter.hold(Stock::Cells, sets.cell_count() + 8 * sets.len())
        })?;
        if missing.index() < z.grouping().len() {
            return Ok(Some([tree.path_to(number), vec![missing]].concat()));
        }
    }
    Ok(None)
}

/// The word, lengthened if need be so that no proper prefix of it is also a suffix.
fn unbordered(mut word: Word, alphabet: &Alphabet) -> Word {
    let Some(other) = alphabet.labels().find(|&label| label != word[0]) else { return word };
    // The failure function of Knuth, Morris and Pratt. A run as long as the word ends any border.
    let mut borders = vec![0];
    while borders.len() < word.len() || borders[word.len() - 1] > 0 {
        if borders.len() == word.len() {
            word.push(other);
        }
        let (letter, mut border) = (word[borders.len()], borders[borders.len() - 1]);
        while border > 0 && word[border] != letter {
            border = borders[border - 1];
        }
        borders.push(border + usize::from(word[border] == letter));
    }
    word
}
