//! Excel's two formats, through calamine.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::biff::Repacked;
use super::guard::Features;
use super::{Chosen, Sheet, Tab, UNSTORED, choose, damaged, lost_digits};
use crate::base::error::{Error, InputError};
use crate::read::list::table::Kind;

fn choose_among(sheets: &[calamine::Sheet], wanted: Option<&str>) -> Result<Chosen, InputError> {
    let is_shown = |sheet: &calamine::Sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    };
    let (tabs, chosen) = choose(
        sheets
            .iter()
            .map(|sheet| Tab { name: sheet.name.clone(), is_shown: is_shown(sheet) })
            .collect(),
        wanted,
    )?;
    match sheets[chosen].typ {
        SheetType::WorkSheet => Ok((tabs, chosen)),
        _ => {
            Err(InputError::new("that tab of the workbook is a chart or a macro, and has no cells"))
        }
    }
}

fn note_merged(regions: Vec<Dimensions>, sheet: &mut Sheet<'_>) {
    let tall = regions.into_iter().filter(|region| region.end.0 > region.start.0);
    sheet.merged.extend(
        tall.map(|Dimensions { start, end }| {
            ((start.0 as usize, start.1 as usize), end.0 as usize)
        }),
    );
}

pub(super) fn xlsx(
    bytes: &[u8],
    features: Features,
    wanted: Option<&str>,
    sheet: &mut Sheet<'_>,
) -> Result<Chosen, Error> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (tabs, chosen) = choose_among(book.sheets_metadata(), wanted)?;
    let (name, mut unstored) = (&tabs[chosen].name, BTreeSet::new());
    if features.has_merged_cells {
        note_merged(book.merge_cells_by_sheet_name(name).map_err(damaged)?, sheet);
    }
    if features.has_formulas {
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            unstored.extend(
                (cell.formula.is_some() && cell.value == DataRef::Empty).then_some(cell.pos),
            );
        }
    }
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some((cell, style)) = cells
        .next_cell_with_style_id()
        .map_err(|error| damaged(format!("after row {}: {error}", sheet.row + 1)))?
    {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (row, column) = cell.get_position();
        let shown =
            shown(cell.get_value().clone().into(), format.map_or("", |format| &format.format_code));
        if let Some((text, kind)) = shown
            .or_else(|| unstored.contains(&(row, column)).then(|| (UNSTORED.into(), Kind::Other)))
        {
            sheet.put(row as usize, column as usize, &text, kind)?;
        }
    }
    Ok((tabs, chosen))
}

pub(super) fn xls(
    file: &Repacked,
    wanted: Option<&str>,
    sheet: &mut Sheet<'_>,
) -> Result<Chosen, Error> {
    let mut book = Xls::new(Cursor::new(&file.bytes)).map_err(damaged)?;
    let (tabs, chosen) = choose_among(book.sheets_metadata(), wanted)?;
    note_merged(book.merge_cells_by_sheet_name(&tabs[chosen].name).map_err(damaged)?, sheet);
    let range = book.worksheet_range(&tabs[chosen].name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        let (row, column) = (top as usize + row, left as usize + column);
        let format = file.formats.get(&(chosen, row as u64, column as u64));
        if let Some((text, kind)) = shown(value.clone(), format.map_or("", |format| format)) {
            sheet.put(row, column, &text, kind)?;
        }
    }
    Ok((tabs, chosen))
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
    if let Some(lost) = lost_digits(number) {
        return Some(lost);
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
