//! The minimal DFA of a list of words, built without a trie.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::ids::{Label, StateId};
use super::letters::Letters;
use super::subsets::Interner;
use super::table::Move;
use crate::budget::{Budget, Limit, Meter, Stock};

/// Takes words in lexicographic order, as in the method of Daciuk, Mihov, Watson and Watson.
///
/// Only the states along the latest word can still change. The rest are kept once each, in a
/// register. Cost: linear in the letters, with memory for the result and one word.
pub(crate) struct AcyclicBuilder<'b> {
    /// A state is the list: accepts, letter, target, letter, target, …
    register: Interner,
    /// The lists of the open states, end to end. Each but the last still lacks its last target.
    open: Vec<u32>,
    starts: Vec<usize>,
    meter: Meter<'b>,
}

impl<'b> AcyclicBuilder<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Self {
        let meter = budget.meter("building the DFA of the words");
        Self { register: Interner::new(), open: vec![0], starts: vec![0], meter }
    }

    /// Adds a word that is no less than those before it. A letter is any number.
    pub(crate) fn add(&mut self, word: impl Iterator<Item = u32>) -> Result<(), Limit> {
        let mut word = word.peekable();
        let mut shared = 0;
        while let Some(&start) = self.starts.get(shared + 1)
            && word.next_if_eq(&self.open[start - 1]).is_some()
        {
            shared += 1;
        }
        self.close_after(shared)?;
        for letter in word {
            self.open.push(letter);
            self.starts.push(self.open.len());
            self.open.push(0);
            self.meter.hold(Stock::ListStates, self.starts.len())?;
        }
        self.open[self.starts[self.starts.len() - 1]] = 1;
        self.meter.tick(self.starts.len())
    }

    fn close_after(&mut self, depth: usize) -> Result<(), Limit> {
        for start in self.starts.drain(depth + 1..).rev() {
            let state = self.register.intern(&self.open[start..]);
            self.open.truncate(start);
            self.open.push(state);
        }
        self.meter.hold(Stock::ListStates, self.register.len())?;
        self.meter.hold(Stock::Cells, self.register.cell_count())
    }

    /// The minimal DFA. `label` names the group of each letter, and must keep their order.
    pub(crate) fn finish(mut self, label: impl Fn(u32) -> Label) -> Result<Dfa, Limit> {
        self.close_after(0)?;
        let start = StateId(self.register.intern(&self.open));
        let (register, label) = (&self.register, &label);
        let row = |state: StateId| {
            let moves = register.get(state.index())[1..].chunks_exact(2);
            moves.map(move |pair| Move { label: label(pair[0]), target: StateId(pair[1]) })
        };
        Ok(Dfa::reachable(start, register.len(), row, |state| register.get(state.index())[0] == 1))
    }
}

/// The minimal DFA of words sorted by code point, with a group for each letter.
pub(crate) fn from_sorted_text<'w>(
    words: impl Iterator<Item = &'w str>,
    budget: &Budget,
) -> Result<(Alphabet, Dfa), Limit> {
    const UNSEEN: Label = Label(u32::MAX);
    let mut builder = AcyclicBuilder::new(budget);
    let mut labels = vec![UNSEEN; 128];
    for word in words {
        builder.add(word.chars().map(u32::from).inspect(|&letter| {
            if labels.len() <= letter as usize {
                labels.resize(letter as usize + 1, UNSEEN);
            }
            labels[letter as usize] = Label(0);
        }))?;
    }
    let mut groups = Vec::new();
    for (letter, label) in (0..).zip(&mut labels).filter(|(_, label)| **label != UNSEEN) {
        *label = Label::new(groups.len());
        groups.extend(char::from_u32(letter).map(Letters::one));
    }
    Ok((Alphabet::new(groups), builder.finish(|letter| labels[letter as usize])?))
}

/// The minimal DFA of words over groups, in any order.
pub(crate) fn from_words(words: &[Vec<Label>], budget: &Budget) -> Result<Dfa, Limit> {
    let mut sorted: Vec<_> = words.iter().collect();
    sorted.sort_unstable();
    let mut builder = AcyclicBuilder::new(budget);
    for word in sorted {
        builder.add(word.iter().map(|label| label.0))?;
    }
    builder.finish(Label)
}
