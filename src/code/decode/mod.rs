//! The readings of a message.

mod lattice;
mod places;
mod single;

use fixedbitset::FixedBitSet;
use itertools::Either;

use self::lattice::Lattice;
use self::places::Grammar;
use self::single::Pass;
use crate::base::budget::{Budget, Limit};
use crate::base::error::InputError;
use crate::base::number::Count;
use crate::base::symbols::Script;
use crate::language::Language;

/// Splits messages into words. The languages need not be codes.
///
/// ```
/// use altre::{Budget, Decoder};
///
/// let decoder = Decoder::new(&"{a, ab, ba}".parse()?)?;
/// let readings = decoder.decode("aba", &Budget::new())?;
/// assert_eq!(readings.iter().collect::<Vec<_>>(), [["a", "ba"], ["ab", "a"]]);
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder {
    grammar: Grammar,
}

impl Decoder {
    /// A decoder for messages in Z*.
    ///
    /// # Errors
    ///
    /// If Z holds the empty word, which would give a message endless readings.
    pub fn new(z: &Language) -> Result<Self, InputError> {
        Self::of(Grammar::Words(z.clone()))
    }

    /// A decoder for messages in (XY)*: a word of X, then one of Y, and so on, ending in Y.
    ///
    /// # Errors
    ///
    /// If X or Y holds the empty word.
    pub fn alternating(x: &Language, y: &Language) -> Result<Self, InputError> {
        Self::of(Grammar::Pairs([x.clone(), y.clone()]))
    }

    /// A decoder for the *alternative factorizations* of a message: two or more words that come from X and Y
    /// in turn, and begin and end in either. Words that can be assigned to X and Y in two ways count once.
    ///
    /// # Errors
    ///
    /// If X or Y holds the empty word.
    pub fn with_any_ends(x: &Language, y: &Language) -> Result<Self, InputError> {
        Self::of(Grammar::AnyEnds([x.clone(), y.clone()]))
    }

    fn of(grammar: Grammar) -> Result<Self, InputError> {
        if grammar.languages().iter().any(Language::has_empty_word) {
            return Err(InputError::new(
                "cannot decode with the empty word: it can be inserted anywhere, so a message would have infinitely many readings",
            ));
        }
        Ok(Self { grammar })
    }

    /// Counts the readings of a message, and prepares to list them. For fixed words the time is linear in the
    /// message, but for the additions of large counts.
    pub fn decode<'m>(&self, message: &'m str, budget: &Budget) -> Result<Readings<'m>, Limit> {
        let mut meter = budget.meter("decoding the message");
        let (count, found, reach) = match Pass::run(&self.grammar, message, &mut meter)? {
            Some((reading, reach)) => {
                (u64::from(reading.is_some()).into(), Found::AtMostOne(reading), reach)
            }
            None => {
                let (lattice, reach) = Lattice::of(&self.grammar, message, &mut meter)?;
                (Count(lattice.count.clone()), Found::Any(lattice), reach)
            }
        };
        Ok(Readings { grammar: self.grammar.clone(), message, count, found, reach })
    }

    pub(crate) fn script(&self) -> Script {
        self.grammar.script()
    }
}

/// One reading, as the bytes of the message at which its words end.
#[derive(Clone, Debug)]
pub(crate) struct Breaks(FixedBitSet);

impl Breaks {
    pub(crate) fn words<'a, 'm>(
        &'a self,
        message: &'m str,
        script: Script,
    ) -> impl ExactSizeIterator<Item = &'m str> + use<'a, 'm> {
        let (mut ends, mut start) = (self.0.ones(), 0);
        (0..self.0.count_ones(..)).map(move |_| {
            let end = ends.next().unwrap_or(start);
            script.trim(&message[std::mem::replace(&mut start, end)..end])
        })
    }
}

/// The bytes of the longest start of a message that splits into words, and of the longest that could go on.
#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    readable: usize,
    viable: usize,
}

impl Reach {
    fn extend(&mut self, end: usize, can_end_a_word: bool) {
        *self = Self { viable: end, readable: if can_end_a_word { end } else { self.readable } };
    }
}

#[derive(Clone, Debug)]
enum Found {
    AtMostOne(Option<Breaks>),
    Any(Lattice),
}

/// All the readings of one message.
#[derive(Clone, Debug)]
pub struct Readings<'m> {
    grammar: Grammar,
    message: &'m str,
    count: Count,
    found: Found,
    reach: Reach,
}

impl<'m> Readings<'m> {
    /// How many there are.
    pub fn count(&self) -> &Count {
        &self.count
    }

    /// The longest start of the message that splits into whole words.
    pub fn readable(&self) -> &'m str {
        &self.message[..self.reach.readable]
    }

    /// The longest start of the message that could still grow into a readable one.
    pub fn viable(&self) -> &'m str {
        &self.message[..self.reach.viable]
    }

    /// The readings, those with shorter first words first. Each takes time linear in the message.
    pub fn iter(&self) -> impl Iterator<Item = Vec<&'m str>> + '_ {
        self.breaks().map(|breaks| breaks.words(self.message, self.grammar.script()).collect())
    }

    pub(crate) fn breaks(&self) -> impl Iterator<Item = Breaks> + '_ {
        match &self.found {
            Found::AtMostOne(reading) => Either::Left(reading.iter().cloned()),
            Found::Any(lattice) => Either::Right(lattice.readings(&self.grammar, self.message)),
        }
    }
}
