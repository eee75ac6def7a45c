//! A list of words whose DFA is not built until a question needs it.

use std::collections::BTreeSet;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::base::strings::Strings;

/// A long list of words over characters, in any order.
pub(crate) struct LongList {
    /// They are shared with the reader's list, which holds more than this layer knows of.
    pub(crate) words: Arc<dyn AsRef<Strings> + Send + Sync + RefUnwindSafe>,
    /// The number of different words.
    pub(crate) size: usize,
}

impl LongList {
    pub(crate) fn words(&self) -> &Strings {
        (*self.words).as_ref()
    }

    /// The first `count` words in shortlex order.
    pub(crate) fn first_words(&self, count: usize) -> impl Iterator<Item = &str> {
        let mut least = BTreeSet::new();
        for word in self.words().iter().map(|word| (word.chars().count(), word)) {
            if least.len() < count || least.last().is_some_and(|last| word < *last) {
                least.insert(word);
                if least.len() > count {
                    least.pop_last();
                }
            }
        }
        least.into_iter().map(|(_, word)| word)
    }
}
