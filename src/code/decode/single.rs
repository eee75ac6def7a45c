//! Decoding in one pass, for as long as no two readings meet. With a code they never do.
//!
//! The sets of places that are alive, the *layers*, are the states of a DFA, which is built as the message
//! needs it. Each of its moves remembers where each place came from. Whenever a layer has one place, all that lies
//! before it is settled, and is traced back and forgotten. Cost: a table lookup and one bit for each letter.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::places::{Grammar, Place};
use super::{Breaks, Reach};
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::symbols::Script;

/// Beyond so many cells in its layers and moves, the DFA is no help.
const MAX_CELLS: usize = 1 << 24;
const ASCII: usize = 128;
/// The bytes that are read between two looks at the budget.
const CHUNK: usize = 1 << 16;

/// A move between two layers of one place each. Such moves are all that a prefix code needs.
#[derive(Clone, Copy)]
struct Shortcut {
    /// Where the target's row begins in the table.
    row: u32,
    ends_word: bool,
}

const NO_SHORTCUT: Shortcut = Shortcut { row: u32::MAX, ends_word: false };

struct Move {
    target: usize,
    /// For each place of the target, the place of the source that leads to it.
    sources: Vec<usize>,
}

pub(super) struct Pass<'a> {
    grammar: &'a Grammar,
    layers: Vec<Vec<Place>>,
    numbers: FxHashMap<Vec<Place>, usize>,
    moves: Vec<Move>,
    known: FxHashMap<(usize, &'a str), usize>,
    shortcuts: Vec<Shortcut>,
    cells: usize,
    /// The moves since the last layer of one place.
    unsettled: Vec<u32>,
    /// One bit for each byte of the message: whether a word ends there.
    ends: FixedBitSet,
}

impl<'a> Pass<'a> {
    /// The one reading, if the message has one. `None` if two readings meet, or the DFA grows too large.
    pub(super) fn run(
        grammar: &'a Grammar,
        message: &'a str,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Option<Breaks>, Reach)>, Limit> {
        let (layers, numbers, moves, known, shortcuts, cells, unsettled) = Default::default();
        let ends = FixedBitSet::with_capacity(message.len() + 1);
        let mut pass =
            Self { grammar, layers, numbers, moves, known, shortcuts, cells, unsettled, ends };
        let (mut layer, mut reach) = (pass.number(vec![grammar.start()]), Reach::default());
        loop {
            let from = reach.viable;
            layer = pass.take_shortcuts(
                layer,
                &message.as_bytes()[..message.len().min(from + CHUNK)],
                &mut reach,
            );
            meter.tick(8 + (reach.viable - from) / 4)?;
            let Some(letter) = grammar.script().letters(&message[reach.viable..]).next() else {
                break;
            };
            let Some(step) = pass.step(layer, letter) else { return Ok(None) };
            layer = pass.moves[step].target;
            let places = &pass.layers[layer];
            if places.is_empty() {
                return Ok(Some((None, reach)));
            }
            reach.extend(
                Script::end_of(letter, message),
                places.iter().any(|place| place.is_between_words),
            );
            pass.unsettled.push(step as u32);
            meter.hold(Stock::Cells, pass.unsettled.len())?;
            if places.len() == 1 {
                pass.settle(0, &message[..reach.viable]);
            }
        }
        Ok(
            match pass.layers[layer]
                .iter()
                .positions(|&place| grammar.can_end_at(place))
                .at_most_one()
                .ok()
            {
                None => None,
                Some(None) => Some((None, reach)),
                Some(Some(place)) => {
                    pass.settle(place, message);
                    Some((Some(Breaks(pass.ends)), reach))
                }
            },
        )
    }

    fn take_shortcuts(&mut self, layer: usize, bytes: &[u8], reach: &mut Reach) -> usize {
        const BITS: usize = usize::BITS as usize;
        let (mut row, mut at, blocks) = (layer * ASCII, reach.viable, self.ends.as_mut_slice());
        while at < bytes.len() {
            let (block, end) = ((at + 1) / BITS, bytes.len().min(at + BITS - (at + 1) % BITS));
            let mut bits = 0;
            for &byte in &bytes[at..end] {
                // Only the last index depends on the move before, so each letter waits for one load.
                let shortcut =
                    if byte.is_ascii() { self.shortcuts[byte.into()..][row] } else { NO_SHORTCUT };
                if shortcut.row == NO_SHORTCUT.row {
                    break;
                }
                at += 1;
                bits |= usize::from(shortcut.ends_word) << (at % BITS);
                row = shortcut.row as usize;
            }
            blocks[block] |= bits;
            reach.readable =
                bits.checked_ilog2().map_or(reach.readable, |last| block * BITS + last as usize);
            if at < end {
                break;
            }
        }
        reach.viable = at;
        row / ASCII
    }

    /// Follows the unsettled moves backward from a place at the end of the text that was `read`.
    fn settle(&mut self, mut place: usize, read: &str) {
        for (step, letter) in
            self.unsettled.drain(..).rev().zip(self.grammar.script().letters(read).rev())
        {
            let Move { target, sources } = &self.moves[step as usize];
            self.ends
                .set(Script::end_of(letter, read), self.layers[*target][place].is_between_words);
            place = sources[place];
        }
    }

    fn number(&mut self, places: Vec<Place>) -> usize {
        *self.numbers.entry(places).or_insert_with_key(|places| {
            self.cells += 2 * ASCII + 6 * places.len();
            self.shortcuts.extend([NO_SHORTCUT; ASCII]);
            self.layers.push(places.clone());
            self.layers.len() - 1
        })
    }

    fn step(&mut self, layer: usize, letter: &'a str) -> Option<usize> {
        if let Some(&step) = self.known.get(&(layer, letter)) {
            return Some(step);
        }
        let onward =
            |(source, &place)| self.grammar.after(place, letter).map(move |next| (next, source));
        let (places, sources): (Vec<Place>, Vec<usize>) =
            self.layers[layer].iter().enumerate().flat_map(onward).sorted().unzip();
        self.cells += 32 + 2 * (places.len() + self.layers[layer].len());
        if self.cells > MAX_CELLS || places.iter().tuple_windows().any(|(a, b)| a == b) {
            return None;
        }
        let target = self.number(places);
        if let ([_], [place], &[byte], Script::Characters) = (
            &self.layers[layer][..],
            &self.layers[target][..],
            letter.as_bytes(),
            self.grammar.script(),
        ) {
            self.shortcuts[layer * ASCII + usize::from(byte)] =
                Shortcut { row: (target * ASCII) as u32, ends_word: place.is_between_words };
        }
        self.known.insert((layer, letter), self.moves.len());
        self.moves.push(Move { target, sources });
        Some(self.moves.len() - 1)
    }
}
