//! The minimal DFA of a list of words, built without a trie.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::ids::{Label, StateId};
use super::letters::Letters;
use super::register::{MAX_STATES, Register};
use super::table::Move;
use crate::base::budget::{Budget, Limit, Meter, Stock};

/// Takes words in lexicographic order, as in the method of Daciuk, Mihov, Watson and Watson.
///
/// Only the states along the latest word can still change. The rest are kept once each, in a
/// register. Cost: linear in the letters, with memory for the result and one word.
struct AcyclicBuilder<'b> {
    register: Register,
    /// The rows of the open states, end to end. Each but the last still lacks its last target.
    moves: Vec<Move>,
    /// Where the row of each starts, and whether it is final.
    open: Vec<(usize, bool)>,
    meter: Meter<'b>,
}

impl<'b> AcyclicBuilder<'b> {
    fn new(words: usize, budget: &'b Budget) -> Self {
        Self {
            register: Register::for_words(words),
            moves: Vec::new(),
            open: vec![(0, false)],
            meter: budget.meter("building the DFA of the words"),
        }
    }

    /// Adds a word that is no less than those before it. Gives the number of letters that it shares
    /// with the last, unless it is the same word.
    #[inline]
    fn add(&mut self, word: impl Iterator<Item = u32>) -> Result<Option<usize>, Limit> {
        let (mut word, mut shared) = (word.peekable(), 0);
        while let Some(&(start, _)) = self.open.get(shared + 1)
            && word.next_if_eq(&self.moves[start - 1].label.0).is_some()
        {
            shared += 1;
        }
        self.close_after(shared)?;
        let room = self.meter.room(Stock::ListStates);
        for letter in word.take(room) {
            self.moves.push(Move { label: Label(letter), target: StateId(0) });
            self.open.push((self.moves.len(), false));
        }
        let depth = self.open.len();
        self.meter.hold(Stock::ListStates, depth)?;
        if self.register.len() + depth >= MAX_STATES {
            return Err(Limit::beyond_capacity(format!(
                "a list may have at most {MAX_STATES} states"
            )));
        }
        self.meter.tick(depth)?;
        Ok((!std::mem::replace(&mut self.open[depth - 1].1, true)).then_some(shared))
    }

    /// Adds words that are sorted by code point.
    fn add_text(&mut self, words: impl Iterator<Item = impl AsRef<str>>) -> Result<Digest, Limit> {
        const BATCH: usize = 64;
        let (mut words, mut batch, mut digest) = (words.fuse(), Vec::new(), Digest::default());
        loop {
            batch.extend(words.by_ref().take(BATCH));
            if batch.is_empty() {
                return Ok(digest);
            }
            let backwards = batch.iter().map(|word| word.as_ref().chars().rev());
            self.register.rehearse(backwards.map(|word| word.map(|letter| Label(letter.into()))));
            for word in batch.drain(..) {
                if let Some(shared) = self.add(word.as_ref().chars().map(u32::from))? {
                    digest.note(word.as_ref(), self.open.len() - 1, shared);
                }
            }
        }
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

    #[inline]
    fn note(&mut self, word: &str, length: usize, shared: usize) {
        self.unique_prefix = self.unique_prefix.max(if self.size > 0 { shared + 1 } else { 0 });
        self.size += 1;
        if self.first_words.get(Self::FIRST_WORDS - 1).is_none_or(|last| length < last.0) {
            let place = self.first_words.partition_point(|other| other.0 <= length);
            self.first_words.insert(place, (length, word.into()));
            self.first_words.truncate(Self::FIRST_WORDS);
        }
    }
}

/// The minimal DFA of words sorted by code point, with a group for each letter.
pub(crate) fn from_sorted_text(
    words: impl Iterator<Item = impl AsRef<str>>,
    budget: &Budget,
) -> Result<(Alphabet, Dfa, Digest), Limit> {
    const UNSEEN: Label = Label(u32::MAX);
    let mut builder = AcyclicBuilder::new(words.size_hint().0, budget);
    let digest = builder.add_text(words)?;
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
    let mut builder = AcyclicBuilder::new(words.len(), budget);
    for word in sorted {
        builder.add(word.iter().map(|label| label.0))?;
    }
    builder.finish(Label)
}
