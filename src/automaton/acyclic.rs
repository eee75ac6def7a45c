//! The minimal DFA of a list of words, built without a trie.
//!
//! The sorted words are added one by one, as in the method of Daciuk, Mihov, Watson and Watson. The
//! *tail* of a word is what follows the first letter in which it differs from all other words. The
//! states along tails are those that accept a single word, and in a list of unrelated words they are
//! nearly all states. Looking each up would miss the cache, so for such a list they are found
//! beforehand, by sorting the tails from their ends. Cost: at most two sorts, and then linear in the letters.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::ids::{Label, START, StateId};
use super::letters::Letters;
use super::register::{MAX_STATES, Register};
use super::table::Move;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::strings::Strings;

const TASK: &str = "building the DFA of the words";

/// The first words of a longer list, whose states tell whether its words are unrelated.
const SAMPLE: usize = 1 << 13;

/// Takes words in lexicographic order. Only the states along the latest word can still change, and
/// those are *open*. The rest are kept once each, in a register.
struct AcyclicBuilder<'b> {
    register: Register,
    /// The rows of the open states, end to end. Each but the last still lacks its last target.
    moves: Vec<Move>,
    /// Where the row of each starts, and whether it is final.
    open: Vec<(usize, bool)>,
    meter: Meter<'b>,
}

impl<'b> AcyclicBuilder<'b> {
    fn new(words: usize, meter: Meter<'b>) -> Self {
        Self {
            register: Register::for_words(words),
            moves: Vec::new(),
            open: vec![(0, false)],
            meter,
        }
    }

    /// Adds the next word. It has `shared` letters of the word before it, then its `own` letters,
    /// and then the word of the state `tail`, if that is given.
    #[inline]
    fn add(
        &mut self,
        shared: usize,
        own: impl Iterator<Item = Label>,
        tail: Option<StateId>,
    ) -> Result<(), Limit> {
        self.close_after(shared)?;
        for label in own.take(self.meter.room(Stock::ListStates)) {
            self.moves.push(Move { label, target: tail.unwrap_or(START) });
            self.open.push((self.moves.len(), false));
        }
        let depth = self.open.len();
        self.meter.hold(Stock::ListStates, depth)?;
        self.require_room(depth)?;
        match tail {
            Some(_) => self.open.truncate(depth - 1),
            None => self.open[depth - 1].1 = true,
        }
        self.meter.tick(depth)
    }

    /// The state whose only word is each tail. The tails are spelt backwards, and those that share
    /// states are neighbours once they are sorted, so no state needs to be looked up.
    fn add_tails(&mut self, leaf: StateId, tails: &Strings) -> Result<Vec<StateId>, Limit> {
        let mut states = vec![START; tails.len()];
        // The state for each ending of the latest tail, by the bytes of that ending.
        let mut endings = vec![leaf];
        let mut latest = "";
        for (place, tail) in tails.placed_in_order() {
            let shared = shared_bytes(latest, tail);
            endings.truncate(shared + 1);
            let mut target = endings[shared];
            self.require_room(tail.len() - shared)?;
            for letter in tail[shared..].chars() {
                target = self.register.add_single(Move { label: Label(letter.into()), target });
                endings.resize(endings.len() + letter.len_utf8(), target);
                self.meter.hold(Stock::ListStates, self.register.len())?;
            }
            self.meter.tick(tail.len())?;
            states[place] = target;
            latest = tail;
        }
        Ok(states)
    }

    #[inline]
    fn require_room(&self, states: usize) -> Result<(), Limit> {
        if self.register.len() + states < MAX_STATES {
            return Ok(());
        }
        Err(Limit::beyond_capacity(format!("a list may have at most {MAX_STATES} states")))
    }

    #[inline]
    fn close_after(&mut self, depth: usize) -> Result<(), Limit> {
        for (start, is_final) in self.open.drain(depth + 1..).rev() {
            self.moves[start - 1].target = self.register.intern(&self.moves[start..], is_final);
            self.moves.truncate(start);
        }
        self.meter.hold(Stock::ListStates, self.register.len())?;
        self.meter.hold(Stock::Cells, 2 * self.register.move_count())
    }

    /// The minimal DFA. `label` names the group of each letter, and must keep their order.
    fn finish(mut self, label: impl Fn(u32) -> Label) -> Result<Dfa, Limit> {
        self.close_after(0)?;
        let start = self.register.intern(&self.moves, self.open[0].1);
        Ok(self.register.into_dfa(start, |letter| label(letter.0)))
    }
}

/// Sorted words without their repeats, each cut into the letters that it shares with the word before
/// it, its own letters, and its tail.
#[derive(Default)]
struct CutWords {
    /// For each word: how many letters it shares, how many are its own, its [`Ending`], and its own letters.
    stems: SmallNumbers,
    /// The tails that are not empty, spelt backwards.
    tails: Strings,
    digest: Digest,
}

/// What follows the own letters of a word.
#[derive(Clone, Copy)]
enum Ending {
    /// Nothing, but the next word goes on from there.
    Continued,
    EmptyTail,
    Tail,
}

impl Ending {
    const ALL: [Self; 3] = [Self::Continued, Self::EmptyTail, Self::Tail];
}

/// Numbers in seven bits to a byte. The highest bit of a byte tells that another follows.
#[derive(Default)]
struct SmallNumbers(Vec<u8>);

impl SmallNumbers {
    #[inline]
    fn push(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    /// A function that gives the next number at each call, and 0 after the last.
    fn reader(&self) -> impl FnMut() -> usize {
        let mut bytes = self.0.iter();
        move || {
            let (mut number, mut shift) = (0, 0);
            for &byte in bytes.by_ref() {
                number |= usize::from(byte & 0x7F) << shift;
                if byte < 0x80 {
                    break;
                }
                shift += 7;
            }
            number
        }
    }
}

impl CutWords {
    /// The word shares `before` bytes with the word before it, and `after` with the next.
    #[inline]
    fn push(
        &mut self,
        word: &str,
        before: usize,
        after: usize,
        meter: &Meter<'_>,
    ) -> Result<(), Limit> {
        meter.hold(Stock::Bytes, self.stems.0.len() + self.tails.bytes() + word.len() - before)?;
        let mut tail = word[before.max(after)..].chars();
        let ending = match tail.next() {
            None => Ending::Continued,
            Some(_) if tail.as_str().is_empty() => Ending::EmptyTail,
            Some(_) => Ending::Tail,
        };
        let own = &word[before..word.len() - tail.as_str().len()];
        let shared = self.digest.note(word, before);
        [shared, own.chars().count(), ending as usize].into_iter().for_each(|n| self.stems.push(n));
        own.chars().for_each(|letter| self.stems.push(letter as usize));
        if let Ending::Tail = ending {
            self.tails.push_letters(tail.rev());
        }
        Ok(())
    }

    /// A builder that has been given all the words.
    fn into_builder(self, meter: Meter<'_>) -> Result<(AcyclicBuilder<'_>, Digest), Limit> {
        let Self { stems, tails, digest } = self;
        let mut builder = AcyclicBuilder::new(digest.size as usize, meter);
        let leaf = builder.register.intern(&[], true);
        let mut tail_states = builder.add_tails(leaf, &tails)?.into_iter();
        drop(tails);
        let mut next = stems.reader();
        for _ in 0..digest.size {
            let (shared, own) = (next(), next());
            let tail = match Ending::ALL[next()] {
                Ending::Continued => None,
                Ending::EmptyTail => Some(leaf),
                Ending::Tail => tail_states.next(),
            };
            builder.add(shared, (0..own).map(|_| Label(next() as u32)), tail)?;
        }
        Ok((builder, digest))
    }
}

/// The length in bytes of the whole letters that both words begin with.
#[inline]
fn shared_bytes(one: &str, other: &str) -> usize {
    let mut shared = one.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    while !one.is_char_boundary(shared) {
        shared -= 1;
    }
    shared
}

/// What one pass over sorted words shows, where the DFA would need passes that miss the cache.
#[derive(Clone, Debug, Default)]
pub(crate) struct Digest {
    pub(crate) size: u64,
    /// The least length at which the words all differ.
    pub(crate) unique_prefix: usize,
    /// The least few in shortlex order, each with its length.
    pub(crate) first_words: Vec<(usize, String)>,
}

impl Digest {
    pub(crate) const FIRST_WORDS: usize = 8;

    /// Takes the next word, which shares `before` bytes with the last. Gives the letters that it shares.
    #[inline]
    fn note(&mut self, word: &str, before: usize) -> usize {
        let (length, shared) = match word.is_ascii() {
            true => (word.len(), before),
            false => (word.chars().count(), word[..before].chars().count()),
        };
        self.unique_prefix = self.unique_prefix.max(if self.size > 0 { shared + 1 } else { 0 });
        self.size += 1;
        if self.first_words.get(Self::FIRST_WORDS - 1).is_none_or(|last| length < last.0) {
            let place = self.first_words.partition_point(|other| other.0 <= length);
            self.first_words.insert(place, (length, word.into()));
            self.first_words.truncate(Self::FIRST_WORDS);
        }
        shared
    }
}

/// A builder that has been given about `count` sorted words, and has looked up each of their states.
fn one_by_one(
    words: impl Iterator<Item = impl AsRef<str>>,
    count: usize,
    budget: &Budget,
) -> Result<(AcyclicBuilder<'_>, Digest), Limit> {
    let mut builder = AcyclicBuilder::new(count, budget.meter(TASK));
    let mut digest = Digest::default();
    each_different(words, |word, before, _| {
        let shared = digest.note(word, before);
        builder.add(shared, word[before..].chars().map(|letter| Label(letter.into())), None)
    })?;
    Ok((builder, digest))
}

/// A builder that has been given the sorted words, and has found the states of their tails by sorting.
fn tails_first(
    words: impl Iterator<Item = impl AsRef<str>>,
    budget: &Budget,
) -> Result<(AcyclicBuilder<'_>, Digest), Limit> {
    let (mut cut, meter) = (CutWords::default(), budget.meter(TASK));
    each_different(words, |word, before, after| cut.push(word, before, after, &meter))?;
    cut.into_builder(meter)
}

/// Visits each of some sorted words once, with the bytes that it shares with the word before it and with the next.
#[inline]
fn each_different(
    mut words: impl Iterator<Item = impl AsRef<str>>,
    mut visit: impl FnMut(&str, usize, usize) -> Result<(), Limit>,
) -> Result<(), Limit> {
    let Some(mut word) = words.next() else { return Ok(()) };
    let mut before = 0;
    for next in words {
        let after = shared_bytes(word.as_ref(), next.as_ref());
        if after < next.as_ref().len() {
            visit(word.as_ref(), before, after)?;
            (word, before) = (next, after);
        }
    }
    visit(word.as_ref(), before, 0)
}

/// The minimal DFA of words sorted by code point, with a group for each letter.
pub(crate) fn from_sorted_text(
    mut words: impl Iterator<Item = impl AsRef<str>>,
    budget: &Budget,
) -> Result<(Alphabet, Dfa, Digest), Limit> {
    const UNSEEN: Label = Label(u32::MAX);
    let count = words.size_hint().0;
    let sample = Vec::from_iter(words.by_ref().take(SAMPLE));
    let mut built = one_by_one(sample.iter(), sample.len(), budget)?;
    if sample.len() == SAMPLE {
        // If the words share few of their tails, the states will outgrow the cache.
        let are_unrelated = 2 * built.0.register.len() > 5 * SAMPLE;
        let words = sample.into_iter().chain(words);
        built = match are_unrelated {
            true => tails_first(words, budget)?,
            false => one_by_one(words, count, budget)?,
        };
    }
    let (builder, digest) = built;
    let (mut labels, mut groups) = (vec![UNSEEN; 128], Vec::new());
    builder.register.labels().chain(builder.moves.iter().map(|step| step.label)).for_each(
        |letter| {
            if labels.len() <= letter.index() {
                labels.resize(letter.index() + 1, UNSEEN);
            }
            labels[letter] = Label(0);
        },
    );
    for (letter, label) in (0..).zip(&mut labels).filter(|(_, label)| **label != UNSEEN) {
        *label = Label::new(groups.len());
        groups.extend(char::from_u32(letter).map(Letters::one));
    }
    Ok((Alphabet::new(groups), builder.finish(|letter| labels[letter as usize])?, digest))
}

/// The minimal DFA of words over groups, in any order.
pub(crate) fn from_words(words: &[Vec<Label>], budget: &Budget) -> Result<Dfa, Limit> {
    let mut sorted: Vec<_> = words.iter().collect();
    sorted.sort_unstable();
    let mut builder = AcyclicBuilder::new(words.len(), budget.meter(TASK));
    let mut latest: &[Label] = &[];
    for word in sorted {
        let shared = latest.iter().zip(word).take_while(|(a, b)| a == b).count();
        builder.add(shared, word[shared..].iter().copied(), None)?;
        latest = word;
    }
    builder.finish(Label)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_the_tails_gives_the_same_dfa_as_looking_them_up() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new());
        for count in 0..300 {
            let letters = &['a', 'é', 'è', 'b', '日', '𝔸'][..1 + count % 6];
            let longest = [4, 10, 200][count % 3];
            let mut words = vec![String::new(); count];
            for word in &mut words {
                word.extend((0..random.usize(..longest)).filter_map(|_| random.choice(letters)));
            }
            words.sort_unstable();
            let dfa = |(builder, digest): (AcyclicBuilder<'_>, Digest)| {
                (builder.finish(Label).unwrap(), digest.size, digest.first_words)
            };
            assert_eq!(
                dfa(tails_first(words.iter(), &budget).unwrap()),
                dfa(one_by_one(words.iter(), count, &budget).unwrap()),
            );
        }
    }
}
