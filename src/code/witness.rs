//! The evidence that comes with a "no".

use std::fmt;

use crate::automaton::ids::Label;
use crate::base::speller::Speller;
use crate::base::symbols::Script;
use crate::language::Language;

/// One word, split in two ways. It displays as `aba = a·ba = ab·a`, or as
/// `aa is one word, and also a·a` if a reading has only one word.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ambiguity {
    left: Vec<String>,
    right: Vec<String>,
    script: Script,
    /// What stands between two words of a reading.
    separator: String,
}

impl Ambiguity {
    /// The reading that first ends a word goes left.
    pub(crate) fn new(one: Vec<String>, other: Vec<String>, script: Script) -> Self {
        let (left, right) = if one <= other { (one, other) } else { (other, one) };
        Self { left, right, script, separator: String::new() }
    }

    /// The same readings, for words that were given [their separator](Language::with_separator).
    #[must_use]
    pub fn separated_by(self, separator: &str) -> Self {
        let separator = self.script.join(self.script.letters(separator));
        let bare = |words: &[String]| {
            words.iter().map(|word| self.script.without_end(word, &separator).to_owned()).collect()
        };
        Self { left: bare(&self.left), right: bare(&self.right), script: self.script, separator }
    }

    /// The ambiguity in which each of these words goes to the reading that is behind.
    pub(crate) fn dealt(words: impl Iterator<Item = String>, script: Script) -> Self {
        let mut sides = [(0, Vec::new()), (0, Vec::new())];
        for word in words {
            let behind = &mut sides[usize::from(sides[1].0 < sides[0].0)];
            behind.0 += script.length(&word);
            behind.1.push(word);
        }
        let [(_, one), (_, other)] = sides;
        Self::new(one, other, script)
    }

    /// The word that both readings spell.
    pub fn word(&self) -> String {
        self.script.join(itertools::intersperse(&self.left, &self.separator))
    }

    pub(crate) fn spelt(&self, speller: &Speller) -> String {
        if self.separator.is_empty() && self.word().is_empty() {
            return "it contains the empty word".into();
        }
        let (left, right) = (speller.reading(&self.left), speller.reading(&self.right));
        if self.right.len() == 1 {
            format!("{right} is one word, and also {left}")
        } else if self.left.len() == 1 {
            format!("{left} is one word, and also {right}")
        } else {
            format!("{} = {left} = {right}", speller.word(&self.word()))
        }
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
        f.write_str(&self.spelt(&Speller::new(self.script)))
    }
}

/// A way for a word to lie in a longer one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
        /// The words of Z that spell uv: one way to cut the circle.
        uv: Vec<String>,
        /// The words of Z that spell vu: the other way, which starts after u.
        vu: Vec<String>,
        /// Whether the letters are symbols, so that a space stands between u and v.
        in_symbols: bool,
    },
    /// Between u and v a decoder can be at several positions in a word, and no longer context that occurs in a
    /// message leaves fewer. So Z has no synchronizing pair.
    #[non_exhaustive]
    Positions {
        /// The text before.
        u: String,
        /// The text after.
        v: String,
        /// The number of positions.
        degree: usize,
        /// For each of the first hundred, a beginning of a word that leads to it.
        prefixes: Vec<String>,
    },
    /// The infinite word u·v·v·v… has two readings, so Z is not an ω-code.
    #[non_exhaustive]
    Endless {
        /// The word u.
        u: String,
        /// The word v.
        v: String,
        /// The words that each reading begins with.
        starts: [Vec<String>; 2],
        /// The words that each reading then repeats for ever.
        cycles: [Vec<String>; 2],
    },
    /// This word is a factor of no word of Z*, so Z is not complete.
    MissingFactor(String),
    /// The end of one word of Z is the beginning of one, so Z is not overlap-free.
    #[non_exhaustive]
    Overlap {
        /// The word of which `shared` is a proper suffix.
        first: String,
        /// The word of which `shared` is a proper prefix. It may equal the first.
        second: String,
        /// The overlap, which is not empty.
        shared: String,
    },
    /// Z has no word, so it is not a semaphore code.
    EmptyLanguage,
    /// A word has a suffix in Z but no prefix in Z, so Z is not a semaphore code.
    #[non_exhaustive]
    NoPrefix {
        /// The word that has no prefix in Z.
        word: String,
        /// Its suffix in Z.
        ending: String,
    },
    /// With commuting letters, (1 − Z)/(1 − A) has a negative coefficient, so Z is not commutatively prefix.
    #[non_exhaustive]
    NegativeCoefficient {
        /// The monomial, as a word with its letters in order.
        word: String,
        /// Its coefficient, in decimal.
        value: String,
    },
    /// Z is a maximal code, and an exhaustive search found no P and S with Z − 1 = P(A − 1)S.
    NoFactorization,
}

impl Witness {
    /// An ambiguity loses the separators of its words. Any other witness is about words with them.
    pub(crate) fn separated_by(self, separator: &str) -> Self {
        match self {
            Self::Ambiguity(ambiguity) => Self::Ambiguity(ambiguity.separated_by(separator)),
            other => other,
        }
    }

    /// The words of a witness that shows only how a few words of Z lie in one another. It is a witness
    /// for every language that has those words. Any other witness gives none.
    pub(super) fn clashing_words(&self) -> Vec<&str> {
        match self {
            Self::Embedded { shorter, longer, .. } => vec![shorter.as_str(), longer.as_str()],
            Self::Straddle { first, second, inner, .. } => {
                vec![first.as_str(), second.as_str(), inner.as_str()]
            }
            Self::Overlap { first, second, .. } => vec![first.as_str(), second.as_str()],
            _ => Vec::new(),
        }
    }

    pub(crate) fn embedded(z: &Language, how: Embedding, short: &[Label], long: &[Label]) -> Self {
        Self::Embedded { shorter: z.spell(short), longer: z.spell(long), how }
    }

    pub(crate) fn spelt(&self, speller: &Speller) -> String {
        let spell = |word| speller.word(word);
        match self {
            Self::Ambiguity(ambiguity) => ambiguity.spelt(speller),
            Self::EmptyWord => "it contains the empty word".into(),
            Self::Embedded { shorter, longer, how } => {
                let how = match how {
                    Embedding::Prefix => "a prefix",
                    Embedding::Suffix => "a suffix",
                    Embedding::Infix => "an infix",
                    Embedding::Outfix => "an outfix",
                    Embedding::Scattered => "a scattered subword",
                };
                format!("{} is {how} of {}", spell(shorter), spell(longer))
            }
            Self::Addable(word) => format!("{} can be added", spell(word)),
            Self::Dense(start) if start.is_empty() => {
                "every word over the alphabet is a prefix of some word of the language".into()
            }
            Self::Dense(start) => {
                format!("for every w, {}·w is a prefix of a word of the language", spell(start))
            }
            Self::Straddle { first, second, inner, offset } => {
                let (inner, first, second) = (spell(inner), spell(first), spell(second));
                format!(
                    "the word {inner} occurs inside {first}·{second}, starting at letter {}",
                    offset + 1
                )
            }
            Self::Positions { degree, prefixes, .. } => {
                let shown = Vec::from_iter(prefixes.iter().take(6).map(|prefix| spell(prefix)));
                let more = if *degree > shown.len() { ", …" } else { "" };
                format!(
                    "whatever part of a message a decoder sees, at least {degree} positions within a word stay possible, such as those after the prefixes {}{more}",
                    shown.join(", ")
                )
            }
            Self::Endless { u, v, starts, cycles } => {
                let reading = |at: usize| {
                    format!("{}·({})^ω", speller.reading(&starts[at]), speller.reading(&cycles[at]))
                };
                format!(
                    "the infinite word {}({})^ω reads as {} and as {}",
                    spell(u),
                    spell(v),
                    reading(0),
                    reading(1)
                )
            }
            Self::MissingFactor(word) => format!("{} occurs in no message", spell(word)),
            Self::Overlap { first, second, shared } => {
                let (shared, first, second) = (spell(shared), spell(first), spell(second));
                format!("{shared} is both a suffix of {first} and a prefix of {second}")
            }
            Self::EmptyLanguage => "it has no word".into(),
            Self::NoPrefix { word, ending } => {
                format!(
                    "{} ends with the codeword {}, but does not begin with a codeword",
                    spell(word),
                    spell(ending)
                )
            }
            Self::NegativeCoefficient { word, value } => format!(
                "with commuting letters, {} has the coefficient {value} in (1 − Z)/(1 − A); for a prefix code, no coefficient is negative",
                spell(word)
            ),
            Self::NoFactorization => {
                "an exhaustive search proved that no P and S give Z − 1 = P(A − 1)S".into()
            }
            Self::Rotation { u, v, uv, vu, .. } => format!(
                "joined into a ring, {} can be cut into words at different places: a cut before letter 1 gives {}, and a cut before letter {} gives {}",
                speller.word(&speller.script.join([u, v])),
                speller.reading(uv),
                speller.script.length(u) + 1,
                speller.reading(vu)
            ),
        }
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let script = match self {
            Self::Ambiguity(ambiguity) => ambiguity.script,
            Self::Rotation { in_symbols: true, .. } => Script::Symbols,
            _ => Script::Characters,
        };
        f.write_str(&self.spelt(&Speller::new(script)))
    }
}
