//! Word lists and code tables, as people save them.
//!
//! `forms` has the ordered table of recognisers. A recogniser finds either the words themselves, or
//! a `table` from which the options `select` the words. Then the words are inspected for `doubts`.
//! Text that is structured but not understood is refused.
//!
//! Imports run one way: from this file to `forms` and `workbook`, to the recognisers, to `select`,
//! to its helpers (`filter`, `header`, `columns`, `decoration`), and to the plain data of `body`,
//! `table`, `reading` and `layout`.

mod body;
pub(super) mod code_table;
mod columns;
mod decoration;
mod delimited;
mod doubts;
mod extract;
mod fasta;
mod fields;
mod filter;
mod foreign;
mod forms;
mod header;
mod layout;
mod lines;
pub(super) mod literal;
mod markdown;
mod preamble;
mod reading;
mod records;
mod select;
mod sheet;
mod source_files;
mod stored;
mod surroundings;
mod table;
#[cfg(feature = "workbooks")]
mod workbook;

use std::sync::Arc;

pub use self::layout::Column;
pub(super) use self::layout::Layout;
pub(super) use self::reading::Reading;
use self::reading::{BYTES_PER_WORD, Found};
pub(crate) use self::sheet::bases::doubts_about_bases;
pub(super) use self::stored::is_stored;
pub(super) use self::surroundings::require_only_rows;
use super::encoding::Normalizer;
use super::note::Note;
use crate::base::advice::advice;
use crate::base::budget::Stock;
use crate::base::budget::effort;
use crate::base::error::{Error, InputError};
use crate::base::jagged::Jagged;
use crate::base::strings::Strings;
use crate::base::symbols::{Naming, Script, Symbols};
use crate::language::{Language, LazyLanguage, LongList};
use crate::list::{List, Rows};

impl Reading<'_> {
    /// Reads the text of the file `name`. `is_bare_utf8` says that the file is UTF-8 with no byte
    /// order mark, as every list that altre writes is.
    pub(super) fn text(&self, name: &str, text: &str, is_bare_utf8: bool) -> Result<Found, Error> {
        if text.len().saturating_mul(BYTES_PER_WORD) > self.budget.room(Stock::Bytes) {
            let ends = ['\n', '\r'].map(|end| text.matches(end).count());
            self.require_room(ends[0].max(ends[1]))?;
        }
        let found = forms::read(self, name, text);
        let is_verbatim = found
            .as_ref()
            .is_ok_and(|found| matches!(found.list.rows, Rows::Bare) && found.notes.is_empty());
        let has_default_layout = !self.layout.expects_list()
            && !self.layout.header
            && self.layout.skip == 0
            && self.layout.sheet.is_none()
            && self.layout.script == Script::Characters;
        // A list that altre saved must read back, whatever the recognisers take it for.
        if !is_verbatim && has_default_layout && is_bare_utf8 && is_stored(text) {
            return Ok(stored::read(text, found.ok()));
        }
        found
    }

    /// Reads a workbook, if the bytes are one.
    pub(super) fn workbook(&self, bytes: &[u8]) -> Option<Result<Found, Error>> {
        let is_workbook =
            bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0");
        #[cfg(feature = "workbooks")]
        return is_workbook.then(|| workbook::read_sheet(self, bytes));
        #[cfg(not(feature = "workbooks"))]
        is_workbook.then(|| {
            Err(InputError::new("this build of altre cannot read workbooks: save it as CSV").into())
        })
    }

    /// Normalizes the words, notes their repeats, and gives their language with the list. The DFA of
    /// a long list is left unbuilt, since some questions need none.
    pub(super) fn language(
        &self,
        mut list: List,
        normalizer: &mut Normalizer,
        notes: &mut Vec<Note>,
    ) -> Result<(LazyLanguage, Arc<List>), Error> {
        self.require_room(list.len())?;
        // The reader of sample sheets has put all bases in one case.
        normalizer.folds_case &= list.sheet.is_none();
        normalize(&mut list, normalizer);
        if self.layout.script == Script::Symbols
            && !self.layout.is_declared_list
            && self.layout.column != Column::WholeLine
        {
            notes.extend(separate_keys(&mut list));
            notes.extend(doubts::about_joined_keys(&list));
        }
        let symbolic =
            (self.layout.script == Script::Symbols).then(|| stand_ins(&mut list)).transpose()?;
        let (letters, symbols) = match &symbolic {
            Some((letters, symbols)) => (letters, Some(symbols)),
            None => (&list.words, None),
        };
        let mut size = list.len();
        // Samples in different lanes may share their indexes.
        if list.sheet.is_none() {
            let repeats =
                doubts::Repeat::all(&list, &letters.possible_repeats(), self.layout.script);
            if let Some(repeat) = repeats.first().filter(|_| self.layout.distinct) {
                return Err(InputError::new(repeat.to_string()).into());
            }
            notes.extend(doubts::Repeat::warnings(&repeats, list.names.len() > 0));
            size -= repeats.iter().map(doubts::Repeat::further_lines).sum::<usize>();
        }
        if symbols.is_none() && list.sheet.is_none() && list.len() >= effort::WORDS_WORTH_DEFERRING
        {
            let list = Arc::new(list);
            return Ok((LazyLanguage::of_long_list(LongList { words: list.clone(), size }), list));
        }
        let language = Language::from_sorted_words(letters.in_order(), self.budget)?;
        Ok((language.standing_for(symbols).into(), Arc::new(list)))
    }
}

/// Puts a space between the keys of `<s><t>`, which a Compose file may run together.
fn separate_keys(list: &mut List) -> Option<Note> {
    if !list.words.joined().contains("><") || matches!(list.rows, Rows::Items(_)) {
        return None;
    }
    let is_key = |key: &str| !key.is_empty() && !key.contains(['<', '>']);
    let are_keys = |run: &str| {
        run.contains("><")
            && run
                .strip_prefix('<')
                .and_then(|rest| rest.strip_suffix('>'))
                .is_some_and(|keys| keys.split("><").all(is_key))
    };
    let line = list.line(list.words.iter().position(|word| word.split_whitespace().any(are_keys))?);
    let separated =
        |run: &str| if are_keys(run) { run.replace("><", "> <") } else { run.to_owned() };
    keep_rows(list);
    list.words = list
        .words
        .iter()
        .map(|word| Script::Symbols.join(word.split_whitespace().map(separated)))
        .collect();
    let note = Note::new(
        "keys",
        format!(
            "each <…> was read as a symbol, even with no space before it, first on line {line}"
        ),
    );
    Some(note.advising(advice!(["from" "words"] " separates symbols only at white space")))
}

/// The words with one stand-in letter for each symbol, and the symbols that the letters stand for.
/// The list's own words are rewritten with exactly one space between their symbols.
fn stand_ins(list: &mut List) -> Result<(Strings, Arc<Symbols>), Error> {
    if !list.firsts.is_empty() {
        return Err(InputError::new("a second column of words cannot be read as symbols").into());
    }
    let (mut naming, mut letters) = (Naming::default(), Jagged::default());
    let mut are_spaced = true;
    for word in list.words.iter() {
        let mut spaced_length = 0;
        for name in word.split_whitespace() {
            are_spaced &=
                spaced_length == 0 || word.as_bytes().get(spaced_length - 1) == Some(&b' ');
            spaced_length += name.len() + 1;
            letters.push(naming.provisional(name)?);
        }
        are_spaced &= word.len() == spaced_length.saturating_sub(1);
        letters.end_row();
    }
    if !are_spaced {
        keep_rows(list);
        for words in std::iter::once(&mut list.words).chain(&mut list.spellings) {
            *words =
                words.iter().map(|word| Script::Symbols.join(word.split_whitespace())).collect();
        }
    }
    let ((symbols, settled), mut words) = (naming.finish(), Strings::default());
    letters.iter().for_each(|word| words.push_letters(word.iter().copied().map(&settled)));
    Ok((words, symbols))
}

/// Saves the lines as they stand in the file, before the words are changed.
fn keep_rows(list: &mut List) {
    if matches!(list.rows, Rows::Bare) {
        list.rows = body::rows_of(list.words.iter());
    }
}

fn normalize(list: &mut List, normalizer: &mut Normalizer) {
    if (list.words.joined().is_ascii() && !normalizer.folds_case)
        || list.words.iter().all(|word| normalizer.keeps(word))
    {
        return;
    }
    keep_rows(list);
    for (first, word) in list.firsts.iter_mut().zip(list.words.iter()) {
        *first = normalizer.apply(&word[..*first as usize]).len() as u32;
    }
    let normal = list.words.iter().map(|word| normalizer.apply(word)).collect();
    list.spellings = Some(std::mem::replace(&mut list.words, normal));
}
