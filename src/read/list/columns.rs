//! Finding the column that holds the words. A doubt is a refusal, never a guess.

use std::borrow::Cow;
use std::fmt::Write;

use super::fields::Splitter;
use super::{Column, Entry, Layout};
use crate::error::{Hint, InputError};
use crate::read::encoding::Line;
use crate::read::note::Note;
use crate::text::{excerpt, plural};

/// The rows that are examined to choose a delimiter and to tell a running number.
const SAMPLE: usize = 2000;

trait Rows<'t>: Iterator<Item = Line<'t>> + Clone {}
impl<'t, I: Iterator<Item = Line<'t>> + Clone> Rows<'t> for I {}

pub(super) fn words<'t>(
    rows: impl Iterator<Item = Line<'t>> + Clone,
    layout: &Layout,
    notes: &mut Vec<Note>,
) -> Result<Vec<Entry<'t>>, InputError> {
    let has_header = layout.header || matches!(layout.column, Column::Named(_));
    let data = rows.clone().skip(usize::from(has_header));
    let whole = |row: Line<'t>| Entry::new(row.text.trim(), row.number);
    let splitter = match layout.column {
        Column::WholeLine => None,
        Column::Auto => splitter(rows.clone(), false),
        _ => splitter(rows.clone(), true),
    };
    let (Some(splitter), Some(first)) = (splitter, rows.clone().next()) else {
        return Ok(data.map(whole).collect());
    };

    let table = Table::new(splitter, data.clone());
    let column = match &layout.column {
        Column::Number(0) => return Err(InputError::new("columns are counted from 1")),
        Column::Number(number) => number - 1,
        Column::Named(name) => named(splitter, first, data.clone(), name)?,
        _ => table.only_words(first, notes)?,
    };
    let (mut entries, mut fields, mut ragged) = (Vec::new(), Vec::new(), None);
    for row in data {
        splitter.split(row.text, &mut fields);
        if width(&fields) == 0 && table.width > 1 {
            // A spreadsheet saves an empty row as its delimiters.
            continue;
        }
        if width(&fields) != table.width {
            let (found, usual) = (plural(width(&fields), "column"), table.width);
            let fault =
                format!("has {found}, split by {}, where most have {usual}", splitter.name());
            if layout.column == Column::Auto {
                let hint = if entries.is_empty() { Hint::Header } else { Hint::Column };
                return Err(row.error(format!("{} {fault}", excerpt(row.text))).with_hint(hint));
            }
            ragged = ragged.or_else(|| Some(Note::warning(format!("line {} {fault}", row.number))));
        }
        let Some(word) = fields.get_mut(column).filter(|word| !word.is_empty()) else {
            let message = format!("{} has no word in column {}", excerpt(row.text), column + 1);
            return Err(row.error(message).with_hint(Hint::Column));
        };
        entries.push(Entry::new(std::mem::take(word), row.number));
    }
    notes.extend(ragged);
    if splitter.quoting && rows.clone().any(|row| row.text.contains('"')) {
        notes.push(Note::new("quotation marks round a field were read as CSV quoting"));
    }
    Ok(entries)
}

/// The number of fields, up to the last that is not empty.
fn width(fields: &[Cow<'_, str>]) -> usize {
    fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

/// The way to split that gives most rows the same number of fields, if it splits most rows.
///
/// A list whose every row is one quoted field is a table too, as is any list that the user
/// `insists` on a column of.
fn splitter<'t>(rows: impl Rows<'t>, insists: bool) -> Option<Splitter> {
    let sample: Vec<_> = rows.clone().take(SAMPLE).collect();
    let mut fields = Vec::new();
    let mut best = None;
    for delimiter in Splitter::DELIMITERS {
        let holding = sample.iter().filter(|row| row.text.contains(delimiter)).count();
        if 2 * holding <= sample.len() {
            continue;
        }
        let quoted = Splitter { delimiter, quoting: true };
        let is_sound =
            |row: Line<'t>| !row.text.contains('"') || quoted.split(row.text, &mut fields);
        let splitter = Splitter { delimiter, quoting: rows.clone().all(is_sound) };
        let table = Table::new(splitter, sample.iter().copied());
        // A tab is never part of a word by chance, so it wins even in a ragged table.
        let score = (table.split_rows * 2 > sample.len(), delimiter == '\t', table.regular_rows);
        let counts = score.0 || (insists && delimiter != ' ');
        if counts && best.is_none_or(|(most, _)| score > most) {
            best = Some((score, splitter));
        }
    }
    let single = Splitter { delimiter: '\t', quoting: true };
    let is_quoted = |row: Line<'t>| {
        row.text.trim_start().starts_with('"') && single.split(row.text, &mut fields)
    };
    let quoting = rows.clone().all(is_quoted);
    best.map(|(_, splitter)| splitter)
        .or((quoting || insists).then_some(Splitter { quoting, ..single }))
}

/// The column with this name in the `header`, in any case if none has it exactly.
fn named<'t>(
    splitter: Splitter,
    header: Line<'t>,
    rest: impl Rows<'t>,
    name: &str,
) -> Result<usize, InputError> {
    let mut names = Vec::new();
    splitter.split(header.text, &mut names);
    let matching = |is_same: &dyn Fn(&str) -> bool| -> Vec<_> {
        (0..names.len()).filter(|&column| is_same(&names[column])).collect()
    };
    let exact = Some(matching(&|own| own == name)).filter(|columns| !columns.is_empty());
    let columns = exact.unwrap_or_else(|| matching(&|own| own.eq_ignore_ascii_case(name)));
    let [column] = columns[..] else {
        let fault = if columns.is_empty() { "no column is" } else { "several columns are" };
        let shown: Vec<_> = names.iter().take(12).map(|name| excerpt(name)).collect();
        let message = format!("{fault} named {} among {}", excerpt(name), shown.join(", "));
        let has_name = |row: Line<'t>| {
            splitter.split(row.text, &mut names) && names.iter().any(|own| own == name)
        };
        let hint = if rest.take(20).any(has_name) { Hint::Header } else { Hint::Column };
        return Err(header.error(message).with_hint(hint));
    };
    Ok(column)
}

/// The first rows of a table.
struct Table<'t> {
    splitter: Splitter,
    /// The commonest number of fields, and the rows that have it.
    width: usize,
    rows: Vec<Vec<Cow<'t, str>>>,
    regular_rows: usize,
    split_rows: usize,
}

impl<'t> Table<'t> {
    fn new(splitter: Splitter, rows: impl Rows<'t>) -> Self {
        let split = |row: Line<'t>| {
            let mut fields = Vec::new();
            splitter.split(row.text, &mut fields);
            fields
        };
        let mut rows: Vec<_> = rows.take(SAMPLE).map(split).filter(|row| width(row) > 0).collect();
        let is_split = |row: &&Vec<Cow<'_, str>>| row.iter().filter(|f| !f.is_empty()).count() > 1;
        let split_rows = rows.iter().filter(is_split).count();
        let mut widths: Vec<_> = rows.iter().map(|row| width(row)).collect();
        widths.sort_unstable();
        let commonest = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
        let usual = commonest.map_or(1, |run| run[0]);
        rows.retain(|row| width(row) == usual);
        Self { splitter, width: usual, regular_rows: rows.len(), rows, split_rows }
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| &*row[column])
    }

    /// The one column that is not a running number.
    fn only_words(&self, first: Line<'_>, notes: &mut Vec<Note>) -> Result<usize, InputError> {
        if self.width <= 1 {
            return Ok(0);
        }
        let delimiter = self.splitter.name();
        let mut others = (0..self.width).filter(|&column| !is_running_number(self.column(column)));
        if let (Some(column), None) = (others.next(), others.next()) {
            let message = format!(
                "the words were taken from column {} of {}, split by {delimiter}; the rest is a \
                 running number",
                column + 1,
                self.width
            );
            notes.push(Note::new(message).with_hint(Hint::Column));
            return Ok(column);
        }
        let mut message = format!(
            "the lines have {} columns, split by {delimiter}, and it is not clear which holds the \
             words",
            self.width
        );
        for column in 0..self.width.min(12) {
            let cells: Vec<_> = self.column(column).take(4).map(excerpt).collect();
            let _ = write!(message, "\n  column {}: {}", column + 1, cells.join(", "));
        }
        Err(first.error(message).with_hint(Hint::Column))
    }
}

/// Whether the cells count the rows: by ones, in equal steps, or as throws of dice.
fn is_running_number<'c>(cells: impl Iterator<Item = &'c str> + Clone) -> bool {
    let cells = cells.map(|cell| cell.trim_end_matches(['.', ')', ':']));
    let parse = |cell: &str| -> Option<Vec<u64>> {
        let is_number = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
        cell.split('-').map(|part| Some(part).filter(is_number)?.parse().ok()).collect()
    };
    let Some(numbers) = cells.clone().map(parse).collect::<Option<Vec<_>>>() else { return false };
    let is_bits = cells.clone().all(|cell| cell.bytes().all(|digit| b"01".contains(&digit)));
    if is_bits || !numbers.is_sorted_by(|a, b| a < b && a.len() == b.len()) {
        return false;
    }
    let length = cells.clone().next().map_or(0, str::len);
    let is_throw =
        |cell: &str| cell.len() == length && cell.bytes().all(|d| b"123456".contains(&d));
    if numbers.iter().all(|parts| parts.len() > 1) || (length > 1 && cells.clone().all(is_throw)) {
        return true;
    }
    let steps: Vec<_> = numbers.windows(2).map(|pair| pair[1][0] - pair[0][0]).collect();
    let by_ones = steps.iter().filter(|&&step| step == 1).count();
    5 * by_ones >= 4 * steps.len() || (steps.len() > 1 && steps.iter().all(|&s| s == steps[0]))
}
