//! Letters that are whole symbols, such as `ctrl+k`.
//!
//! The algorithms know only characters. So each symbol has a *stand-in*, a character whose order is
//! that of the symbol's text. Every string that leaves an algorithm is *spelt* again, with one space
//! between its symbols.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::{Either, Itertools};
use rustc_hash::FxHashMap;
use unicode_normalization::is_nfc;

use crate::base::budget::Limit;
use crate::base::text::{escape, is_invisible, push_code_point, thousands};

/// The stand-ins are the characters from here on, among which there is no gap.
const FIRST_STAND_IN: u32 = 0x1_0000;
const MAX_SYMBOLS: usize = 1 << 20;

/// What the letters of a word are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Script {
    #[default]
    Characters,
    /// The runs between white space.
    Symbols,
}

impl Script {
    pub(crate) fn letters(self, word: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
        match self {
            Self::Characters => {
                Either::Left(word.char_indices().map(|(at, c)| &word[at..at + c.len_utf8()]))
            }
            Self::Symbols => Either::Right(word.split_whitespace()),
        }
    }

    pub(crate) fn length(self, word: &str) -> usize {
        match self {
            Self::Characters => word.chars().count(),
            Self::Symbols => word.split_whitespace().count(),
        }
    }

    /// The product of some words.
    pub(crate) fn join<W: AsRef<str>>(self, words: impl IntoIterator<Item = W>) -> String {
        let mut product = String::new();
        for word in words {
            if self == Self::Symbols && !product.is_empty() && !word.as_ref().is_empty() {
                product.push(' ');
            }
            product += word.as_ref();
        }
        product
    }

    /// The bytes of `word` up to the end of one of its [`letters`](Self::letters).
    pub(crate) fn end_of(letter: &str, word: &str) -> usize {
        letter.as_ptr().addr() + letter.len() - word.as_ptr().addr()
    }

    /// A part of a word, without the space that parted it from the rest.
    pub(crate) fn trim(self, part: &str) -> &str {
        if self == Self::Symbols { part.trim() } else { part }
    }

    /// A word without an ending, if it has that ending.
    pub(crate) fn without_end<'w>(self, word: &'w str, end: &str) -> &'w str {
        // Comparing with an empty `String` is slow on some processors, since it points to no memory.
        let stripped = if end.is_empty() { None } else { word.strip_suffix(end) };
        self.trim(stripped.unwrap_or(word))
    }

    /// The first `letters` of a word, and the rest.
    pub(crate) fn split_at(self, word: &str, letters: usize) -> (&str, &str) {
        let last = self.letters(word).take(letters).last();
        let (head, tail) = word.split_at(last.map_or(0, |last| Self::end_of(last, word)));
        (head, self.trim(tail))
    }

    /// A word as a set writes it: safe on a terminal, and reading back as itself.
    pub(crate) fn escape(self, word: &str) -> String {
        match self {
            Self::Symbols if !word.is_empty() => self.letters(word).map(quoted).join(" "),
            _ => escape(word),
        }
    }

    /// What stands between the words of a reading.
    pub(crate) fn dot(self) -> &'static str {
        if self == Self::Symbols { " · " } else { "·" }
    }

    pub(crate) fn noun(self) -> &'static str {
        if self == Self::Symbols { "symbol" } else { "letter" }
    }
}

/// Whether a character may be part of a symbol that has no quotation marks.
pub(crate) fn is_bare(character: char) -> bool {
    character == '_' || character.is_alphabetic() || character.is_ascii_digit()
}

/// A symbol as an expression writes it.
pub(crate) fn quoted(symbol: &str) -> Cow<'_, str> {
    let is_stable = is_nfc(symbol);
    let is_plain = symbol.chars().all(|character| is_bare(character) && !is_invisible(character));
    if is_plain && is_stable && !["ε", "ϵ", "λ"].contains(&symbol) {
        return symbol.into();
    }
    let mut text = String::from('"');
    for character in symbol.chars() {
        if is_invisible(character) || !(is_stable || character.is_ascii()) {
            push_code_point(&mut text, character);
        } else {
            text.extend(
                matches!(character, '"' | '\\').then_some('\\').into_iter().chain([character]),
            );
        }
    }
    (text + "\"").into()
}

/// Distinct symbols in the order of their text. None is empty or holds white space.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbols(Vec<Box<str>>);

impl Symbols {
    pub(crate) fn new<S: AsRef<str>>(
        names: impl IntoIterator<Item = S>,
    ) -> Result<Arc<Self>, Limit> {
        let mut naming = Naming::default();
        names.into_iter().try_for_each(|name| naming.provisional(name.as_ref()).map(drop))?;
        Ok(naming.finish().0)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|name| &**name)
    }

    pub(crate) fn name(&self, stand_in: char) -> &str {
        &self.0[place(stand_in)]
    }

    pub(crate) fn stand_in(&self, name: &str) -> Option<char> {
        self.0.binary_search_by(|other| (**other).cmp(name)).ok().map(stand_in)
    }

    pub(crate) fn spell(&self, stand_ins: impl Iterator<Item = char>) -> String {
        Script::Symbols.join(stand_ins.map(|stand_in| self.name(stand_in)))
    }
}

fn stand_in(place: usize) -> char {
    char::from_u32(FIRST_STAND_IN + place as u32).unwrap_or(char::MAX)
}

fn place(stand_in: char) -> usize {
    (u32::from(stand_in) - FIRST_STAND_IN) as usize
}

/// Gives symbols their stand-ins while they are read, before their order is known.
#[derive(Default)]
pub(crate) struct Naming(FxHashMap<Box<str>, char>);

impl Naming {
    pub(crate) fn provisional(&mut self, name: &str) -> Result<char, Limit> {
        if let Some(&known) = self.0.get(name) {
            return Ok(known);
        }
        if self.0.len() == MAX_SYMBOLS {
            return Err(Limit::beyond_capacity(format!(
                "there are more than {} different symbols",
                thousands(MAX_SYMBOLS)
            )));
        }
        let fresh = stand_in(self.0.len());
        self.0.insert(name.into(), fresh);
        Ok(fresh)
    }

    /// The symbols, and the way from a provisional stand-in to the final one.
    pub(crate) fn finish(self) -> (Arc<Symbols>, impl Fn(char) -> char) {
        let (names, provisional): (Vec<_>, Vec<_>) = self.0.into_iter().sorted_unstable().unzip();
        let mut settled = vec![char::MAX; names.len()];
        provisional
            .into_iter()
            .enumerate()
            .for_each(|(rank, letter)| settled[place(letter)] = stand_in(rank));
        (Symbols(names).into(), move |letter| settled[place(letter)])
    }
}
