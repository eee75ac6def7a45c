//! The search for a word with two readings in a list that has a few very long words.
//!
//! Where such a word overlaps itself, as aⁿ does, two tracks reach n² pairs. This search
//! takes a whole word in each step. Its nodes are the ends of words that one reading has read past
//! the other, as in the test of Sardinas and Patterson, and Dijkstra's order finds a shortest word.
//! Cost: the letters of the list times its long words, and a walk in the DFA for each letter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::witness::Ambiguity;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::START;
use crate::automaton::letters::Letters;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;

const LONG: usize = 100;

/// Whether the search can help.
pub(super) fn suits(z: &Language) -> bool {
    z.small_size().is_some_and(|size| size <= 1 << 20)
        && z.dfa().length_bounds().1[START] as usize > LONG
}

/// The words end to end, so that a place in `text` is the end of a word.
struct List {
    text: Vec<char>,
    /// Where each word starts, and then where the last ends.
    bounds: Vec<usize>,
    /// The short words in lexicographic order.
    short: Vec<usize>,
    longest_short: usize,
    /// Each long word, with the places where it agrees with the text until either word ends.
    long: Vec<(usize, FixedBitSet)>,
}

impl List {
    fn of(z: &Language, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        let least = z.grouping().labels().map(|label| Letters::one(z.grouping().least(label)));
        let z = Language::from_minimal(&Alphabet::new(least.collect()), z.dfa().clone(), None);
        let (mut text, mut bounds) = (Vec::new(), vec![0]);
        for word in z.words() {
            text.extend(word.chars());
            bounds.push(text.len());
            meter.hold(Stock::Pairs, text.len())?;
        }
        let word = |index: usize| &text[bounds[index]..bounds[index + 1]];
        let (mut short, long): (Vec<_>, _) =
            (0..bounds.len() - 1).partition(|&w| word(w).len() <= LONG);
        let longest_short = short.last().map_or(0, |&last| word(last).len());
        short.sort_unstable_by_key(|&index| word(index));
        let agreements = |index: usize| {
            meter.tick(4 * text.len())?;
            let (own, mut places) = (word(index), FixedBitSet::with_capacity(text.len()));
            let shared = common_prefixes(&[own, &text].concat());
            for ends in bounds.windows(2) {
                let agrees = |&at: &usize| shared[own.len() + at] >= own.len().min(ends[1] - at);
                places.extend((ends[0]..ends[1]).filter(agrees));
            }
            Ok((index, places))
        };
        let long = long.into_iter().map(agreements).collect::<Result<_, Limit>>()?;
        Ok(Self { text, bounds, short, longest_short, long })
    }

    fn word(&self, index: usize) -> &[char] {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The words that begin the text from `at` to `end`, or that it begins.
    fn agreeing(&self, at: usize, end: usize) -> Vec<usize> {
        let long = self.long.iter().filter(|(_, places)| places[at]);
        let mut found: Vec<_> = long.map(|&(index, _)| index).collect();
        let mut range = &self.short[..];
        for (depth, letter) in self.text[at..end].iter().take(self.longest_short + 1).enumerate() {
            found.extend(range.first().filter(|&&first| self.word(first).len() == depth));
            let before = range.partition_point(|&w| self.word(w).get(depth) < Some(letter));
            range =
                &range[before..range.partition_point(|&w| self.word(w).get(depth) <= Some(letter))];
            if range.is_empty() {
                break;
            }
        }
        found.extend(range);
        found
    }
}

/// For each place, the length of the longest prefix of `text` that starts there too.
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
    let list = List::of(z, &mut meter)?;
    // For each place reached: the place before, and the word that led on from it.
    let mut origins: Vec<Option<(u32, u32)>> = vec![None; list.text.len()];
    // Each entry: the letters read by the leading reading, the place, and its origin.
    let start = |word: usize| Reverse((list.word(word).len(), list.bounds[word], (0, word as u32)));
    let mut queue: BinaryHeap<_> = (0..list.bounds.len() - 1).map(start).collect();
    while let Some(Reverse((length, at, origin))) = queue.pop() {
        if origins[at].is_some() {
            continue;
        }
        origins[at] = Some(origin);
        let next_word = list.bounds.partition_point(|&bound| bound <= at);
        let (is_whole, rest) = (list.bounds[next_word - 1] == at, list.bounds[next_word] - at);
        let agreeing = list.agreeing(at, at + rest);
        meter.tick(16 + list.long.len() + 8 * agreeing.len())?;
        meter.hold(Stock::Pairs, 4 * queue.len())?;
        for word in agreeing {
            let (size, origin) = (list.word(word).len(), (at as u32, word as u32));
            if size < rest {
                queue.push(Reverse((length, at + size, origin)));
            } else if size > rest && !is_whole {
                queue.push(Reverse((length + size - rest, list.bounds[word] + rest, origin)));
            } else if !is_whole {
                return Ok(Some(readings(&list, &origins, origin, z.grouping())));
            }
        }
    }
    Ok(None)
}

/// The ambiguity of the words on the way to `last`.
fn readings(
    list: &List,
    origins: &[Option<(u32, u32)>],
    last: (u32, u32),
    alphabet: &Alphabet,
) -> Ambiguity {
    let (mut words, mut at) = (vec![last.1], last.0);
    while let Some((before, word)) = origins[at as usize] {
        words.push(word);
        if list.bounds.binary_search(&(at as usize)).is_ok() {
            break;
        }
        at = before;
    }
    Ambiguity::dealt(
        words
            .into_iter()
            .rev()
            .map(|word| alphabet.spell_letters(list.word(word as usize).iter().copied())),
        alphabet.script(),
    )
}
