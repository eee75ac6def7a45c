//! Witnesses in letters that can be seen and typed.

use std::borrow::Cow;

use itertools::Itertools;

use super::acceptor::Acceptor;
use super::alphabet::{Alphabet, Images};
use super::dfa::Dfa;
use super::ids::Label;
use crate::base::text::{is_invisible, is_printable};

/// Renumbers the groups of an alphabet so that those with a printable letter come first, and shows each
/// group as such a letter. A search for the least word then prefers printable letters, and its word is no longer.
pub(crate) struct Speller<'a> {
    alphabet: &'a Alphabet,
    /// The new label of each group and of a lexer's two marks, unless no label changes.
    images: Option<Images>,
    /// The letter that is shown for each new label.
    letters: Vec<char>,
}

impl<'a> Speller<'a> {
    /// For patterns, in whose witnesses a space is easily overlooked: it comes after the printable letters.
    pub(crate) fn new(alphabet: &'a Alphabet) -> Self {
        Self::ordered_by(alphabet, |letter| (!is_printable(letter), letter != ' '))
    }

    /// Orders the groups by the code points of their letters, but with the invisible letters last. A
    /// space keeps its place, so a list of phrases is searched as it stands.
    pub(crate) fn by_code_point(alphabet: &'a Alphabet) -> Self {
        Self::ordered_by(alphabet, |letter| (is_invisible(letter), letter))
    }

    fn ordered_by<K: Ord>(alphabet: &'a Alphabet, key: impl Fn(char) -> K) -> Self {
        let mut order =
            alphabet.labels().map(|label| (label, alphabet.most_printable(label))).collect_vec();
        if alphabet.symbols().is_none() {
            order.sort_by_cached_key(|&(_, letter)| key(letter));
        }
        let is_unchanged = order.is_sorted_by_key(|&(old, _)| old);
        let images = (!is_unchanged).then(|| {
            let mut images: Images =
                (0..alphabet.len() + 2).map(|label| vec![Label::new(label)]).collect();
            for (new, &(old, _)) in order.iter().enumerate() {
                images[old] = vec![Label::new(new)];
            }
            images
        });
        Self { alphabet, images, letters: order.into_iter().map(|(_, letter)| letter).collect() }
    }

    /// The alphabet of the new labels, which spells words as this speller does. It is borrowed if no
    /// label and no letter changes.
    pub(crate) fn alphabet(&self) -> Cow<'a, Alphabet> {
        let old_letters = self.alphabet.labels().map(|label| self.alphabet.shown(label));
        match old_letters.eq(self.letters.iter().copied()) {
            true => Cow::Borrowed(self.alphabet),
            false => Cow::Owned(self.alphabet.shown_as(&self.letters)),
        }
    }

    /// The DFA on the new labels.
    pub(crate) fn renumbered_dfa<'d>(&self, dfa: Cow<'d, Dfa>) -> Cow<'d, Dfa> {
        match &self.images {
            Some(images) => Cow::Owned(dfa.relabelled(images)),
            None => dfa,
        }
    }

    /// The automaton on the new labels.
    pub(crate) fn renumbered<'p>(&self, pattern: &'p Acceptor) -> Cow<'p, Acceptor> {
        match &self.images {
            Some(images) => Cow::Owned(pattern.relabelled(images)),
            None => Cow::Borrowed(pattern),
        }
    }

    /// Spells a word of new labels, without its marks.
    pub(crate) fn spell(&self, word: &[Label]) -> String {
        let letters = word.iter().filter_map(|label| self.letters.get(label.index()).copied());
        self.alphabet.spell_letters(letters)
    }

    /// Spells the parts before, between and after two marks. A word without marks is the middle part.
    pub(crate) fn spell_in_context(&self, word: &[Label]) -> [String; 3] {
        let parts = word.split(|label| label.index() >= self.letters.len());
        match parts.collect_vec()[..] {
            [before, middle, after] => [before, middle, after].map(|part| self.spell(part)),
            _ => [String::new(), self.spell(word), String::new()],
        }
    }
}
