//! Finding the header of a table, below any titles and sections.

use itertools::Itertools;

use super::Column;
use super::table::{Row, Table};
use crate::base::error::{Hint, InputError};
use crate::base::text::excerpt;

/// The rows with the name that are compared, and the rows below each that are looked at.
const CANDIDATES: usize = 16;
const ROWS_BELOW: usize = 50;

/// Whether most rows below fit it, whether its name is exact, and whether it has several columns.
pub(super) type Score = (bool, bool, bool);

fn is_same_name(cell: &str, name: &str) -> bool {
    cell.len() == name.len()
        && (cell.eq_ignore_ascii_case(name) || cell.to_lowercase() == name.to_lowercase())
}

/// The first of the rows that are most like a header with this name. A title may hold the name
/// too, but the rows below do not fit it.
pub(super) fn best_header<'t>(table: &'t Table, name: &str) -> Option<(Score, Row<'t>)> {
    let score = |header: Row<'t>| {
        let below =
            table.rows(header.index + 1).take_while(|row| !row.is_section()).take(ROWS_BELOW);
        let fits = |row: &Row<'_>| row.width() <= header.width() && row.len() >= header.width();
        let most_fit = 2 * below.clone().filter(fits).count() > below.count();
        ((most_fit, header.cells().contains(&name), header.filled() > 1), header)
    };
    let naming = table.rows(0).filter(|row| row.cells().any(|cell| is_same_name(cell, name)));
    naming.take(CANDIDATES).map(score).min_by_key(|&(score, _)| std::cmp::Reverse(score))
}

/// The place of a column, from 0. A name may be in another case, if none has it exactly.
pub(super) fn place(column: &Column, header: Option<Row<'_>>) -> Result<usize, InputError> {
    let (name, header) = match (column, header) {
        (Column::Number(number @ 1..), _) => return Ok(number - 1),
        (Column::Named(name), Some(header)) => (name, header),
        _ => return Err(InputError::new("a column is a number from 1, or a name in the header")),
    };
    let mut places = header.cells().positions(|cell| cell == name).collect_vec();
    if places.is_empty() {
        places.extend(header.cells().positions(|cell| is_same_name(cell, name)));
    }
    places.iter().copied().exactly_one().map_err(|_| {
        let fault = if places.is_empty() { "no column is" } else { "several columns are" };
        let names = header.cells().take(header.width().min(12)).map(excerpt).join(", ");
        let message = format!("{fault} named {} among {names}", excerpt(name));
        InputError::on_line(header.line(), message).with_hint(Hint::Column)
    })
}

/// The row to show when no row has the name: the first of the widest.
pub(super) fn likely_header(table: &Table) -> Option<Row<'_>> {
    table.rows(0).take(ROWS_BELOW).min_by_key(|row| std::cmp::Reverse(row.filled()))
}
