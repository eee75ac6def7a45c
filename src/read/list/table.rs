//! Rows of cells, from whichever form a file has.

use std::ops::Range;

use crate::base::budget::{Limit, Meter, Stock};
use crate::base::strings::Strings;

/// What a file says a cell is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    /// It was stored as a number, which has no leading zeros.
    Number,
    /// A date, an error or a nested list. It cannot be a word.
    Other,
}

struct RowEnd {
    cells: u32,
    line: u32,
    bytes: Range<u32>,
}

#[derive(Default)]
pub(super) struct Table {
    cells: Strings,
    kinds: Vec<Kind>,
    rows: Vec<RowEnd>,
    /// How the cells were told apart, such as `split by comma`.
    pub(super) form: String,
    /// Whether the delimiter is white space, so that a title is split into many cells too.
    pub(super) is_split_by_blanks: bool,
    /// Whether the form itself makes the first row a header.
    pub(super) has_header: bool,
    /// Whether the form marks where a cell's text begins and ends, so that no decoration is removed.
    pub(super) is_exact: bool,
    /// Whether each row has a cell in every column, as in a workbook, though only some are stored.
    pub(super) is_grid: bool,
}

impl Table {
    pub(super) fn new(form: impl Into<String>) -> Self {
        Self { form: form.into(), ..Self::default() }
    }

    pub(super) fn push(&mut self, cell: &str, kind: Kind) {
        self.cells.push(cell);
        self.kinds.push(kind);
    }

    /// Ends a row that begins on `line`, and has these `bytes` of its text.
    pub(super) fn end_row(
        &mut self,
        line: usize,
        bytes: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let bytes = bytes.start as u32..bytes.end as u32;
        self.rows.push(RowEnd { cells: self.cells.len() as u32, line: line as u32, bytes });
        self.hold(meter)?;
        meter.tick(4)
    }

    pub(super) fn hold(&self, meter: &Meter<'_>) -> Result<(), Limit> {
        meter.hold(
            Stock::Bytes,
            self.cells.bytes().max(2 * self.cells.len()).max(16 * self.rows.len()),
        )
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        Row { table: self, index }
    }

    /// The rows from `first` on, but for those that a spreadsheet saves as bare delimiters.
    pub(super) fn rows(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.len()).map(|index| self.row(index)).filter(|row| row.width() > 0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    table: &'t Table,
    pub(super) index: usize,
}

impl<'t> Row<'t> {
    fn places(self) -> Range<usize> {
        let start = self.index.checked_sub(1).map_or(0, |before| self.table.rows[before].cells);
        start as usize..self.table.rows[self.index].cells as usize
    }

    pub(super) fn line(self) -> usize {
        self.table.rows[self.index].line as usize
    }

    pub(super) fn bytes(self) -> Range<u32> {
        self.table.rows[self.index].bytes.clone()
    }

    pub(super) fn cells(
        self,
    ) -> impl ExactSizeIterator<Item = &'t str> + DoubleEndedIterator + Clone {
        self.places().map(move |place| self.table.cells.get(place))
    }

    pub(super) fn len(self) -> usize {
        self.places().len()
    }

    pub(super) fn get(self, column: usize) -> Option<&'t str> {
        let is_left_blank = self.table.is_grid.then_some("");
        self.places().nth(column).map(|place| self.table.cells.get(place)).or(is_left_blank)
    }

    pub(super) fn kind(self, column: usize) -> Kind {
        self.places().nth(column).map_or(Kind::Text, |place| self.table.kinds[place])
    }

    /// The number of cells, up to the last that is not empty.
    pub(super) fn width(self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn filled(self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn is_comment(self) -> bool {
        self.get(0).is_some_and(|first| first.starts_with('#'))
    }

    /// Whether the row is a `[Section]` and nothing else. Alone in a row, `[C]` and `[2]` count too.
    pub(super) fn is_section(self) -> bool {
        let is_short_name =
            |name: &str| !name.is_empty() && name.chars().all(char::is_alphanumeric);
        let is_name =
            |cell: &str| is_section_name(cell) || in_brackets(cell).is_some_and(is_short_name);
        self.width() == 1 && self.get(0).is_some_and(is_name)
    }
}

fn in_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}

pub(super) fn is_section_name(text: &str) -> bool {
    in_brackets(text)
        .is_some_and(|name| name.chars().filter(|letter| letter.is_alphabetic()).count() > 1)
}
