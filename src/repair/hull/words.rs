//! The hulls of a finite set, found on its words.
//!
//! If w = xd, where x is a product of words, then every prefix code that spells the set spells d too, so d
//! can take the place of w. For codes in general that holds if some product of words also follows d to a
//! product of words. Such *dangling* suffixes form the graph of the Sardinas–Patterson test, and each round searches it
//! once. The words only get shorter and fewer. Cost of a round: the letters times the longest word.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::base::budget::{Limit, Meter, Stock};
use crate::base::jagged::Jagged;

/// Sorted words, none of them empty or repeated.
pub(super) type Words = Vec<String>;

pub(super) fn tidied(mut words: Vec<String>) -> Words {
    words.retain(|word| !word.is_empty());
    words.sort_unstable();
    words.dedup();
    words
}

pub(super) fn mirrored(words: &Words) -> Words {
    tidied(words.iter().map(|word| word.chars().rev().collect()).collect())
}

/// The lengths of the words that begin a text, and the places of the longer words that it begins.
pub(super) fn neighbours(
    words: &[String],
    text: &str,
    meter: &mut Meter<'_>,
) -> Result<(Vec<usize>, Range<usize>), Limit> {
    let (mut lengths, mut range) = (Vec::new(), 0..words.len());
    for (at, &byte) in text.as_bytes().iter().enumerate() {
        let below = |bound: u16| {
            range.start
                + words[range.clone()]
                    .partition_point(|word| u16::from(word.as_bytes()[at]) < bound)
        };
        range = below(byte.into())..below(u16::from(byte) + 1);
        meter.tick(4)?;
        if range.is_empty() {
            break;
        } else if words[range.start].len() == at + 1 {
            lengths.push(at + 1);
            range.start += 1;
        }
    }
    Ok((lengths, range))
}

/// The free hull, or else the prefix hull.
pub(super) fn hull(mut words: Words, is_free: bool, meter: &mut Meter<'_>) -> Result<Words, Limit> {
    loop {
        let shorter = shortened(&words, is_free, meter)?;
        if shorter == words {
            return Ok(words);
        }
        words = shorter;
    }
}

#[derive(Default)]
struct Dangling<'w> {
    suffixes: Vec<&'w str>,
    numbers: FxHashMap<&'w str, usize>,
}

impl<'w> Dangling<'w> {
    fn number(&mut self, suffix: &'w str) -> usize {
        *self.numbers.entry(suffix).or_insert_with(|| {
            self.suffixes.push(suffix);
            self.suffixes.len() - 1
        })
    }
}

fn shortened(words: &Words, is_free: bool, meter: &mut Meter<'_>) -> Result<Words, Limit> {
    let (mut graph, mut firsts) = (Dangling::default(), Jagged::with_capacity(words.len(), 0));
    let empty = graph.number("");
    for word in words {
        let lengths = neighbours(words, word, meter)?.0;
        meter.tick(32 + lengths.len() * (16 + word.len() / 8))?;
        firsts.push_row(
            lengths.iter().filter(|&&at| at < word.len()).map(|&at| graph.number(&word[at..])),
        );
    }
    // For each suffix, what is left of it after a word; and each step of the test, from its target to its source.
    let (mut rests, mut steps) = (Jagged::from_iter([[0; 0]]), Vec::new());
    while let Some(&suffix) = graph.suffixes.get(rests.len()) {
        let (source, (lengths, longer)) = (rests.len(), neighbours(words, suffix, meter)?);
        let longer = if is_free { &words[longer] } else { &[] };
        meter.tick(
            lengths.len() * (16 + suffix.len() / 8)
                + longer.iter().map(|word| 16 + word.len() / 8).sum::<usize>(),
        )?;
        rests.push_row(lengths.iter().map(|&at| graph.number(&suffix[at..])));
        steps.extend(rests[source].iter().map(|&rest| (rest, source)));
        steps.extend(longer.iter().map(|word| (graph.number(&word[suffix.len()..]), source)));
        meter.hold(Stock::Cells, 8 * steps.len() + 16 * graph.suffixes.len())?;
    }
    let (sources, mut is_spelt) =
        (Jagged::grouped(rests.len(), steps.into_iter()), vec![!is_free; rests.len()]);
    let mut waiting = vec![empty];
    while let Some(suffix) = waiting.pop() {
        if !std::mem::replace(&mut is_spelt[suffix], true) {
            waiting.extend(&sources[suffix]);
        }
    }
    let mut best: Vec<Option<&str>> = vec![None; rests.len()];
    let shortest = |best: &[Option<_>], rests: &[usize]| {
        rests.iter().filter_map(|&rest| best[rest]).min_by_key(|rest: &&str| rest.len())
    };
    for suffix in (0..rests.len()).sorted_by_key(|&suffix| graph.suffixes[suffix].len()) {
        best[suffix] =
            shortest(&best, &rests[suffix]).or(is_spelt[suffix].then_some(graph.suffixes[suffix]));
    }
    Ok(tidied(
        words
            .iter()
            .zip(firsts.iter())
            .map(|(word, rests)| shortest(&best, rests).unwrap_or(word).to_owned())
            .collect(),
    ))
}
