//! Word lists and code tables.

mod body;
mod columns;
mod doubts;
mod fields;

use std::borrow::Cow;

use super::encoding::{Normalizer, lines};
use super::note::Note;
use crate::budget::{Budget, Stock};
use crate::error::{Error, Hint, InputError};
use crate::language::Language;
use crate::text::{shortened, visible};

/// Where the words of a list are in its lines.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Column {
    /// In the one column that is not a running number. If there are several, the list is refused.
    #[default]
    Auto,
    /// In this column, counted from 1.
    Number(usize),
    /// In the column that has this name in the first row.
    Named(String),
    /// Each line is one word, whatever it holds.
    WholeLine,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub(super) column: Column,
    pub(super) header: bool,
    pub(super) skip: usize,
}

/// A word and its place: its line, or its number in a JSON array.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry<'t> {
    /// The first bytes of the word, once it is final. Most comparisons end here.
    head: u64,
    word: Cow<'t, str>,
    place: usize,
}

impl<'t> Entry<'t> {
    fn new(word: impl Into<Cow<'t, str>>, place: usize) -> Self {
        Self { head: 0, word: word.into(), place }
    }

    fn settle(&mut self, normalizer: &mut Normalizer) {
        if !self.word.is_ascii() {
            self.word = normalizer.apply(std::mem::take(&mut self.word));
        }
        let (mut head, length) = ([0; 8], self.word.len().min(8));
        head[..length].copy_from_slice(&self.word.as_bytes()[..length]);
        self.head = u64::from_be_bytes(head);
    }
}

pub(super) fn read(
    text: &str,
    layout: &Layout,
    normalizer: &mut Normalizer,
    notes: &mut Vec<Note>,
    budget: &Budget,
) -> Result<Language, Error> {
    let meter = budget.meter("reading the list");
    // There is a word for each line or each pair of quotation marks, at most.
    if 16 * text.len() > budget.room(Stock::Bytes) {
        let ends = ['\n', '\r', '"'].map(|end| text.matches(end).count());
        meter.hold(Stock::Bytes, 16 * ends.into_iter().max().unwrap_or(0))?;
    }

    let array = if layout.column == Column::Auto { json_array(text)? } else { None };
    let places = if array.is_some() { "items" } else { "lines" };
    let mut entries = match array {
        Some(entries) => entries,
        None => {
            let entries = columns::words(body::rows(text, layout.skip, notes)?, layout, notes)?;
            if entries.is_empty() {
                // A failed export must not pass for a code.
                return Err(
                    InputError::new("there are no words; the empty list is written []").into()
                );
            }
            if layout.column != Column::WholeLine {
                notes.extend(doubts::about(&entries, text.contains(' ') || text.contains('\t')));
            }
            entries
        }
    };
    entries.iter_mut().for_each(|entry| entry.settle(normalizer));
    entries.sort_unstable();
    notes.extend(doubts::repeats(&entries, places));
    Ok(Language::from_sorted_words(entries.iter().map(|entry| &*entry.word), budget)?)
}

/// The words of a text that is JSON.
fn json_array(text: &str) -> Result<Option<Vec<Entry<'static>>>, InputError> {
    let inside = text.trim_start().trim_start_matches(['[', '{']);
    if inside.len() == text.trim_start().len() {
        return Ok(None);
    }
    // A list may well begin with the word `[`, but hardly go on with a whole string or `1,`.
    let first =
        lines(inside).map(|line| line.text.trim()).find(|line| !matches!(*line, "" | "[" | "{"));
    let opens_as_json = first.is_some_and(|line| {
        let after_number = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
        line.strip_prefix('"').is_some_and(|rest| rest.contains('"'))
            || (after_number.len() < line.len() && after_number.starts_with(','))
    });
    match serde_json::from_str::<Vec<String>>(text) {
        Ok(words) if !words.is_empty() || text.trim() == "[]" => {
            let entry = |(word, place): (String, _)| Entry::new(word, place);
            Ok(Some(words.into_iter().zip(1..).map(entry).collect()))
        }
        Err(error) if opens_as_json => {
            let cause = visible(&shortened(&error.to_string(), 200));
            let message = format!("JSON must be one array of strings: {cause}");
            Err(InputError::new(message).with_hint(Hint::Column))
        }
        _ => Ok(None),
    }
}
