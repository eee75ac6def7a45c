//! The words of a file, in its order, with their repeats and their places.

mod dice;
pub(crate) mod sheet;
mod word_list;

use std::ops::Range;

use encoding_rs::Encoding;

pub use self::sheet::{Sample, SampleSheet};
pub use self::word_list::WordList;

use crate::base::budget::{Budget, Limit, Stock};
use crate::base::error::InputError;
use crate::base::strings::Strings;

#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    pub(crate) words: Strings,
    /// The words as the user spelt them, if folding the case or normalizing has changed any.
    pub(crate) spellings: Option<Strings>,
    pub(crate) lines: Vec<Run>,
    /// With two columns, a word is `first+second`, and this is the length of each first.
    pub(crate) firsts: Vec<u32>,
    pub(crate) rows: Rows,
    /// If a pattern found the words, and their rows are kept: the bytes of each word in its row.
    pub(crate) matches: Vec<Range<u32>>,
    pub(crate) origin: Origin,
    /// Whether the words stood in a PGP signed message.
    pub(crate) is_signed: bool,
    /// The line above the rows that gives their number, if there is one.
    pub(crate) count_line: Option<usize>,
    /// The name of the column of words, if it has one.
    pub(crate) heading: Option<String>,
    /// A label for each word, if a column of them was named.
    pub(crate) names: Strings,
    /// A weight for each word, as it was written, if a column of them was named.
    pub(crate) weights: Strings,
    pub(crate) sheet: Option<std::sync::Arc<sheet::Sheet>>,
}

/// Where the words of a list came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// They are the words of a language, and have no lines.
    #[default]
    Language,
    /// They were given one by one, and each counts as a line.
    Words,
    /// A text file of so many bytes.
    Text {
        encoding: &'static Encoding,
        bytes: usize,
    },
    Workbook,
}

/// Words on lines that follow one another. Most files are one such run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    first_place: u32,
    first_line: u32,
}

impl Run {
    fn line(self, place: usize) -> u32 {
        self.first_line + (place as u32 - self.first_place)
    }
}

/// What stood round the words.
#[derive(Clone, Debug, Default)]
pub(crate) enum Rows {
    /// Nothing: each word is its line.
    #[default]
    Bare,
    /// The text of the file, and the bytes of its header and of each word's row.
    Kept { text: String, header: Range<u32>, rows: Vec<Range<u32>> },
    /// The words are the items of an array, as in JSON.
    Items(Vec<Item>),
    /// The words share rows, or the rows make no file by themselves.
    Unfit,
}

/// Where an item of an array stands in the text of its file.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) bytes: Range<u32>,
    /// The comma after it.
    pub(crate) comma: Option<u32>,
}

impl Item {
    pub(crate) fn move_on(&mut self, bytes: u32) {
        self.bytes = self.bytes.start + bytes..self.bytes.end + bytes;
        self.comma = self.comma.map(|comma| comma + bytes);
    }
}

impl AsRef<Strings> for List {
    fn as_ref(&self) -> &Strings {
        &self.words
    }
}

impl List {
    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn of_words<W: AsRef<str>>(
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (mut list, meter) =
            (Self { origin: Origin::Words, ..Self::default() }, budget.meter("reading the list"));
        for (word, place) in words.into_iter().zip(1..) {
            meter.hold(
                Stock::Bytes,
                list.words.bytes().saturating_add(word.as_ref().len()).max(place),
            )?;
            list.push(word.as_ref(), place);
        }
        Ok(list)
    }

    /// A list whose words will have no rows of their own.
    pub(crate) fn without_rows() -> Self {
        Self { rows: Rows::Unfit, ..Self::default() }
    }

    /// The line of the word at a place, counted from 1.
    pub(crate) fn line(&self, place: usize) -> u32 {
        let later = self.lines.partition_point(|run| run.first_place as usize <= place);
        self.lines[later - 1].line(place)
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.len()).map(|place| self.line(place))
    }

    /// The word at a place, as the user spelt it.
    pub(crate) fn spelling(&self, place: usize) -> &str {
        self.spellings.as_ref().unwrap_or(&self.words).get(place)
    }

    /// The word at a place, or its two parts if the list has two columns.
    pub(crate) fn columns(&self, place: usize) -> (&str, Option<&str>) {
        let word = self.words.get(place);
        match self.firsts.get(place) {
            Some(&first) => (&word[..first as usize], Some(&word[first as usize + 1..])),
            None => (word, None),
        }
    }

    pub(crate) fn row(&self, place: usize) -> Option<&str> {
        match &self.rows {
            Rows::Bare => Some(self.words.get(place)),
            Rows::Kept { text, rows, .. } => {
                Some(&text[rows[place].start as usize..rows[place].end as usize])
            }
            Rows::Items(_) | Rows::Unfit => None,
        }
    }

    /// The header, and the rows of the words at these places, as they stood.
    pub(crate) fn rows_at(&self, places: &[usize]) -> Result<String, InputError> {
        match &self.rows {
            Rows::Bare => {
                Ok(places.iter().flat_map(|&place| [self.words.get(place), "\n"]).collect())
            }
            Rows::Kept { text, header, rows } => {
                let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
                let spans = [header].into_iter().chain(places.iter().map(|&place| &rows[place]));
                let rows = spans
                    .filter(|span| !span.is_empty())
                    .map(|span| &text[span.start as usize..span.end as usize]);
                Ok(rows.flat_map(|row| [row, line_end]).collect())
            }
            Rows::Items(_) | Rows::Unfit => Err(InputError::new(
                "whole rows can be given only for a file in which each word has a row of its own",
            )),
        }
    }

    /// The whole text round the rows, without those at these sorted places.
    pub(crate) fn text_without(&self, places: impl Iterator<Item = usize>) -> Option<String> {
        let Rows::Kept { text, rows, .. } = &self.rows else { return None };
        let (mut kept, mut rest) = (String::new(), &text[..]);
        for row in places.map(|place| &rows[place]) {
            kept += &text[text.len() - rest.len()..row.start as usize];
            rest = &text[row.end as usize..];
            rest = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\n', '\r'])).unwrap_or(rest);
        }
        Some(kept + rest)
    }

    #[inline]
    pub(crate) fn push(&mut self, word: &str, line: usize) {
        let (place, line) = (self.len(), line as u32);
        if self.lines.last().is_none_or(|run| run.line(place) != line) {
            self.lines.push(Run { first_place: place as u32, first_line: line });
        }
        self.words.push(word);
    }
}
