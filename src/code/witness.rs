//! The evidence that comes with a "no".

use std::fmt;

use crate::automaton::ids::Label;
use crate::language::Language;
use crate::text::brief;

/// One word, split in two ways. It displays as `aba = a·ba = ab·a`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    left: Vec<String>,
    right: Vec<String>,
}

impl Ambiguity {
    /// The reading that first ends a word goes left.
    pub(crate) fn new(one: Vec<String>, other: Vec<String>) -> Self {
        if one <= other {
            Self { left: one, right: other }
        } else {
            Self { left: other, right: one }
        }
    }

    /// The word that both readings spell.
    pub fn word(&self) -> String {
        self.left.concat()
    }

    /// One reading.
    pub fn left(&self) -> &[String] {
        &self.left
    }

    /// The other reading.
    pub fn right(&self) -> &[String] {
        &self.right
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {} = {}", brief(&self.word()), dotted(&self.left), dotted(&self.right))
    }
}

fn dotted(words: &[String]) -> String {
    const SHOWN: usize = 40;
    let mut parts: Vec<_> = words.iter().take(SHOWN).map(|word| brief(word)).collect();
    if words.len() > SHOWN {
        parts.push(format!("… ({} words)", words.len()));
    }
    parts.join("·")
}

/// A way for a word to lie in a longer one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Embedding {
    /// u in uv
    Prefix,
    /// v in uv
    Suffix,
    /// x in uxv
    Infix,
    /// uv in uxv
    Outfix,
    /// The longer word with any letters left out.
    Scattered,
}

/// Why a language Z lacks a [`Property`](crate::Property). It displays as a short sentence, in
/// which very long words are cut.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// A word has two readings.
    Ambiguity(Ambiguity),
    /// Z holds the empty word.
    EmptyWord,
    /// One word of Z lies in another, in the way that the property forbids.
    #[non_exhaustive]
    Embedded {
        /// The word that lies in the other.
        shorter: String,
        /// The word that it lies in.
        longer: String,
        /// How it lies there.
        how: Embedding,
    },
    /// This word can join Z, which stays a code of its kind.
    Addable(String),
    /// Every word that begins with this one also begins a word of Z, so Z is not thin.
    Dense(String),
    /// A word of Z stands strictly inside the product of two, so Z is not comma-free.
    #[non_exhaustive]
    Straddle {
        /// The first word of the product.
        first: String,
        /// The second word of the product.
        second: String,
        /// The word inside it.
        inner: String,
        /// The number of letters before the inner word.
        offset: usize,
    },
    /// Both uv and vu are in Z*, but u and v are not both, so Z is not circular.
    #[non_exhaustive]
    Rotation {
        /// The word u.
        u: String,
        /// The word v.
        v: String,
    },
}

impl Witness {
    pub(crate) fn embedded(z: &Language, how: Embedding, short: &[Label], long: &[Label]) -> Self {
        Self::Embedded { shorter: z.spell(short), longer: z.spell(long), how }
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ambiguity(ambiguity) => ambiguity.fmt(f),
            Self::EmptyWord => f.write_str("the empty word ε is in the language"),
            Self::Embedded { shorter, longer, how } => {
                let how = match how {
                    Embedding::Prefix => "a prefix",
                    Embedding::Suffix => "a suffix",
                    Embedding::Infix => "an infix",
                    Embedding::Outfix => "an outfix",
                    Embedding::Scattered => "a scattered subword",
                };
                write!(f, "{} is {how} of {}", brief(shorter), brief(longer))
            }
            Self::Addable(word) => write!(f, "{} can be added", brief(word)),
            Self::Dense(start) if start.is_empty() => {
                f.write_str("every word is a prefix of a word of the language")
            }
            Self::Dense(start) => {
                write!(f, "for every w, {}·w is a prefix of a word of the language", brief(start))
            }
            Self::Straddle { first, second, inner, offset } => {
                let (inner, first, second) = (brief(inner), brief(first), brief(second));
                write!(f, "{inner} stands inside {first}·{second}, from letter {}", offset + 1)
            }
            Self::Rotation { u, v } => {
                let (u, v) = (brief(u), brief(v));
                write!(f, "{u}·{v} and {v}·{u} are both messages, but {u} and {v} are not both")
            }
        }
    }
}
