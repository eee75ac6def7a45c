//! Excel's two formats, through calamine.

use std::io::Cursor;

use calamine::{Data, Reader, Xls, Xlsx};

use super::{Chosen, Sheet, choose, damaged};
use crate::base::error::Error;
use crate::read::list::table::Kind;

pub(super) fn xlsx(
    bytes: &[u8],
    wanted: Option<&str>,
    sheet: &mut Sheet<'_>,
) -> Result<Chosen, Error> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (names, chosen) = choose(book.sheet_names(), wanted)?;
    let mut cells = book.worksheet_cells_reader(&names[chosen]).map_err(damaged)?;
    while let Some((cell, style)) = cells
        .next_cell_with_style_id()
        .map_err(|error| damaged(format!("after row {}: {error}", sheet.row + 1)))?
    {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (row, column) = cell.get_position();
        if let Some((text, kind)) =
            shown(cell.get_value().clone().into(), format.map_or("", |format| &format.format_code))
        {
            sheet.put(row as usize, column as usize, &text, kind)?;
        }
    }
    Ok((names, chosen))
}

pub(super) fn xls(
    bytes: &[u8],
    wanted: Option<&str>,
    sheet: &mut Sheet<'_>,
) -> Result<Chosen, Error> {
    let mut book = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let (names, chosen) = choose(book.sheet_names(), wanted)?;
    let range = book.worksheet_range(&names[chosen]).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        if let Some((text, kind)) = shown(value.clone(), "") {
            sheet.put(top as usize + row, left as usize + column, &text, kind)?;
        }
    }
    Ok((names, chosen))
}

/// What a cell shows in this number format. Of those, only zeros and a point are followed.
fn shown(value: Data, format: &str) -> Option<(String, Kind)> {
    let number = match value {
        Data::Empty => return None,
        Data::String(text) => return Some((text, Kind::Text)),
        Data::Bool(truth) => return Some((truth.to_string().to_uppercase(), Kind::Text)),
        Data::Error(error) => return Some((format!("the error {error}"), Kind::Other)),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            return Some(("a date or a time".into(), Kind::Other));
        }
        Data::Int(number) => number as f64,
        Data::Float(number) => number,
    };
    // Excel keeps 15 digits, and turns the rest into zeros.
    if number.abs() >= 1e15 {
        return Some(("a number too long to have kept its digits".into(), Kind::Other));
    }
    let (whole, decimals) = format.split_once('.').unwrap_or((format, ""));
    let is_followed = !whole.is_empty()
        && format.len() < 256
        && whole.bytes().chain(decimals.bytes()).all(|sign| sign == b'0');
    Some(match is_followed {
        true => {
            let (width, places) = (format.len(), decimals.len());
            (
                format!("{number:0width$.places$}"),
                if whole.len() > 1 { Kind::Text } else { Kind::Number },
            )
        }
        false => (number.to_string(), Kind::Number),
    })
}
