//! The search for a word with two readings in a list that has a few very long words.
//!
//! If such a word overlaps itself, as aⁿ does, the search over pairs of states reaches n² pairs. This
//! search takes a whole word in each step. Its nodes are the dangling suffixes of the test of Sardinas
//! and Patterson, and Dijkstra's algorithm finds a shortest word. A suffix is named by its *place*, the
//! offset at which it starts when all words are written end to end, and no edge is stored.
//! Cost: the letters of the list times its long words, and a query of the index for each letter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::prefix_index::PrefixIndex;
use super::witness::Ambiguity;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::START;
use crate::automaton::letters::Letters;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::jagged::Jagged;
use crate::language::Language;

/// A word with more letters is matched at all places at once, and is left out of the index.
const LONG: usize = 100;

/// Whether the language has a long word, and few enough words to list.
pub(super) fn suits(z: &Language) -> bool {
    z.small_size().is_some_and(|size| size <= 1 << 20)
        && z.dfa().length_bounds().1[START] as usize > LONG
}

/// One word for each accepting path of the DFA, spelt with the letter that is shown for each group.
fn words_of(z: &Language, meter: &mut Meter<'_>) -> Result<Jagged<char>, Limit> {
    let shown = Vec::from_iter(z.grouping().labels().map(|label| z.grouping().shown(label)));
    let alphabet = Alphabet::new(shown.iter().copied().map(Letters::one).collect());
    let z = Language::from_minimal(&alphabet.shown_as(&shown), z.dfa().clone(), None);
    let mut words = Jagged::default();
    for word in z.words() {
        words.push_row(word.chars());
        meter.hold(Stock::Pairs, words.items().len())?;
    }
    Ok(words)
}

/// The places at which a long word agrees with the letters that follow, until either word ends.
fn agreements(long: &[char], words: &Jagged<char>) -> FixedBitSet {
    let shared = common_prefixes(&[long, words.items()].concat());
    let mut places = FixedBitSet::with_capacity(words.items().len());
    for span in (0..words.len()).map(|word| words.span(word)) {
        let end = span.end;
        places.extend(span.filter(|&at| shared[long.len() + at] >= long.len().min(end - at)));
    }
    places
}

/// For each place, the length of the longest prefix of `text` that starts there too (the Z-algorithm).
fn common_prefixes(text: &[char]) -> Vec<usize> {
    let (mut shared, mut window) = (vec![0; text.len()], 0..0);
    for at in 1..text.len() {
        let known =
            if at < window.end { shared[at - window.start].min(window.end - at) } else { 0 };
        let more = text[known..].iter().zip(&text[at + known..]).take_while(|(a, b)| a == b);
        shared[at] = known + more.count();
        if at + shared[at] > window.end {
            window = at..at + shared[at];
        }
    }
    shared
}

/// `z` must be finite, and lack the empty word.
pub(super) fn shortest(z: &Language, budget: &Budget) -> Result<Option<Ambiguity>, Limit> {
    let mut meter = budget.meter("comparing overlapping words");
    let words = words_of(z, &mut meter)?;
    let short =
        PrefixIndex::new(words.iter().zip(0..).filter(|(word, _)| word.len() <= LONG), &mut meter)?;
    let mut long = Vec::new();
    for (index, word) in words.iter().enumerate().filter(|(_, word)| word.len() > LONG) {
        meter.tick(4 * words.items().len())?;
        long.push((index, agreements(word, &words)));
    }
    // For each place reached: the place before, and the word that led on from it.
    let mut origins: Vec<Option<(u32, u32)>> = vec![None; words.items().len()];
    // Each entry: the letters read by the leading reading, the place, and its origin.
    let start =
        |word: usize| Reverse((words[word].len(), words.span(word).start, (0, word as u32)));
    let mut queue: BinaryHeap<_> = (0..words.len()).map(start).collect();
    while let Some(Reverse((length, at, origin))) = queue.pop() {
        if origins[at].is_some() {
            continue;
        }
        origins[at] = Some(origin);
        let within = words.span(words.row_of(at));
        let (is_whole, rest) = (within.start == at, within.end - at);
        let (shorter, longer) =
            short.comparable_with(&words.items()[at..within.end], &mut meter)?;
        let agreeing = long.iter().filter(|(_, places)| places[at]).map(|&(word, _)| word);
        let agreeing: Vec<_> = agreeing.chain(shorter).chain(longer).collect();
        meter.tick(16 + long.len() + 8 * agreeing.len())?;
        meter.hold(Stock::Pairs, 4 * queue.len())?;
        for word in agreeing {
            let (size, origin) = (words[word].len(), (at as u32, word as u32));
            if size < rest {
                queue.push(Reverse((length, at + size, origin)));
            } else if size > rest && !is_whole {
                queue.push(Reverse((length + size - rest, words.span(word).start + rest, origin)));
            } else if !is_whole {
                return Ok(Some(readings(&words, &origins, origin, z.grouping())));
            }
        }
    }
    Ok(None)
}

/// The two readings, traced back through the `origins` from the `last` place and word.
fn readings(
    list: &Jagged<char>,
    origins: &[Option<(u32, u32)>],
    last: (u32, u32),
    alphabet: &Alphabet,
) -> Ambiguity {
    let (mut words, mut at) = (vec![last.1], last.0);
    while let Some((before, word)) = origins[at as usize] {
        words.push(word);
        if list.span(list.row_of(at as usize)).start == at as usize {
            break;
        }
        at = before;
    }
    Ambiguity::dealt(
        words
            .into_iter()
            .rev()
            .map(|word| alphabet.spell_letters(list[word as usize].iter().copied())),
        alphabet.script(),
    )
}
