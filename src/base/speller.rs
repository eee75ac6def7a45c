//! Words in sentences.

use std::cell::Cell;

use crate::base::symbols::Script;

/// Writes words into sentences. Unless it is full, it cuts the very long ones, and remembers that.
#[derive(Default)]
pub(crate) struct Speller {
    pub(crate) script: Script,
    pub(crate) is_full: bool,
    pub(crate) has_cut: Cell<bool>,
}

impl Speller {
    const MAX_LETTERS: usize = 120;
    const KEPT_AT_EACH_END: usize = 30;
    const MAX_WORDS: usize = 40;

    pub(crate) fn new(script: Script) -> Self {
        Self { script, ..Self::default() }
    }

    pub(crate) fn word(&self, word: &str) -> String {
        let (script, length) = (self.script, self.script.length(word));
        if self.is_full || length <= Self::MAX_LETTERS {
            return script.escape(word);
        }
        self.has_cut.set(true);
        let head = script.escape(script.split_at(word, Self::KEPT_AT_EACH_END).0);
        let tail = script.escape(script.split_at(word, length - Self::KEPT_AT_EACH_END).1);
        format!("{head}…{tail} ({length} {}s)", script.noun())
    }

    /// Words in a row, with dots between them.
    pub(crate) fn reading(&self, words: &[String]) -> String {
        let shown = if self.is_full { words.len() } else { Self::MAX_WORDS };
        let mut parts: Vec<_> = words.iter().take(shown).map(|word| self.word(word)).collect();
        if words.len() > shown {
            self.has_cut.set(true);
            parts.push(format!("… ({} words)", words.len()));
        }
        parts.join(self.script.dot())
    }

    /// The first `shown` words as a set, with `…` if there are more.
    pub(crate) fn set<W: AsRef<str>>(
        &self,
        words: impl IntoIterator<Item = W>,
        shown: usize,
    ) -> String {
        let mut words = words.into_iter();
        let mut items: Vec<_> = words.by_ref().take(shown).map(|w| self.word(w.as_ref())).collect();
        items.extend(words.next().map(|_| "…".to_owned()));
        format!("{{{}}}", items.join(", "))
    }
}
