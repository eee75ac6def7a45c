//! The public face of a list.

use std::borrow::Cow;
use std::sync::Arc;

use super::{List, Origin};
use crate::base::budget::{Budget, Stock, as_size};
use crate::base::error::{Error, InputError};
use crate::language::Language;

/// Words in the order in which they were given, with their repeats and the rows they stood in.
///
/// A [`Language`] is a set, and forgets all that. A word's *place* is its position in the list,
/// counted from 0. Clones are cheap.
///
/// ```
/// use altre::{Budget, Reader};
///
/// let (file, budget) = ("symbol,code\na,0\nb,01\nc,0\n", Budget::new());
/// let input = Reader::new().column("code".into()).read_file(file.as_bytes(), &budget)?;
/// let list = input.to_word_list(&budget)?;
/// assert_eq!(list.iter().collect::<Vec<_>>(), ["0", "01", "0"]);
/// assert_eq!((list.line(1), list.row(1)), (Some(3), Some("b,01")));
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordList {
    pub(crate) list: Arc<List>,
    pub(crate) language: Language,
}

impl WordList {
    /// The words of a finite language, in shortlex order.
    ///
    /// # Errors
    ///
    /// If the language is infinite, or has more words than the budget allows states.
    pub fn from_language(language: &Language, budget: &Budget) -> Result<Self, Error> {
        if !language.is_finite() {
            let message = "this needs a list of words, and the language is infinite";
            return Err(InputError::new(message).into());
        }
        let (mut list, mut meter) = (List::default(), budget.meter("listing the words"));
        meter.hold(Stock::States, as_size(language.small_size()))?;
        for (word, place) in language.words().zip(1..) {
            list.push(&word, place);
            meter.tick(word.len())?;
            meter.hold(Stock::Pairs, list.words.bytes())?;
        }
        Ok(Self { list: list.into(), language: language.clone() })
    }

    /// The set of the words.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The number of words, with each repeat counted.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there is no word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The word at a place. A row with [two words](crate::Reader::also) gives `first+second`.
    pub fn get(&self, place: usize) -> Option<&str> {
        (place < self.len()).then(|| self.list.words.get(place))
    }

    /// The words in their order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        self.list.words.iter()
    }

    /// The line on which the word at a place stood, counted from 1. The words of a language have none.
    pub fn line(&self, place: usize) -> Option<usize> {
        let has_line = place < self.len() && self.list.origin != Origin::Language;
        has_line.then(|| self.list.line(place) as usize)
    }

    /// The whole row of the word at a place, if each word has a row of its own. The row of a workbook
    /// is given as CSV.
    pub fn row(&self, place: usize) -> Option<&str> {
        self.get(place).and_then(|_| self.list.row(place))
    }

    /// A file of the header, if there is one, and the rows of the words at these places.
    ///
    /// # Errors
    ///
    /// Unless each word has a row of its own, and each place is in the list.
    pub fn rows_at(&self, places: &[usize]) -> Result<String, InputError> {
        self.require_places(places)?;
        self.list.rows_at(places)
    }

    pub(crate) fn require_places(&self, places: &[usize]) -> Result<(), InputError> {
        match places.iter().find(|&&place| place >= self.len()) {
            Some(place) => Err(InputError::new(format!("the list has no word at place {place}"))),
            None => Ok(()),
        }
    }

    pub(crate) fn has_repeats(&self) -> bool {
        self.language.small_size() != Some(self.len() as u64)
    }

    /// The word at a place with one character for each letter, even if the letters are symbols.
    pub(crate) fn letters(&self, place: usize) -> Cow<'_, str> {
        self.language.grouping().unspelt(self.list.words.get(place))
    }
}
