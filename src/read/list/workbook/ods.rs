//! OpenDocument sheets. The file holds the text that each cell shows, which calamine drops for a
//! number. It also lays out repeated cells in full, up to gigabytes for a file of a few lines.

use std::io::{BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};
use zip::ZipArchive;

use super::{Chosen, MAX_COLUMNS, Sheet, Tab, UNSTORED, choose, damaged, lost_digits};
use crate::base::error::{Error, InputError};
use crate::read::list::table::Kind;

/// The most spaces that one mark may stand for.
const MAX_SPACES: usize = 1 << 10;

pub(super) fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    sheet: &mut Sheet<'_>,
) -> Result<Chosen, Error> {
    let (mut names, mut hidden_styles, mut style) = (Vec::new(), Vec::new(), None);
    each_event(bytes, |event| {
        let Event::Start(tag) = event else { return Ok(()) };
        match tag.name().0 {
            "style:style" => style = attribute(tag, "style:name")?,
            "style:table-properties"
                if attribute(tag, "table:display")?.is_some_and(|shown| shown == "false") =>
            {
                hidden_styles.extend(style.take())
            }
            "table:table" => {
                let is_shown = attribute(tag, "table:style-name")?.is_none_or(|style| {
                    !hidden_styles.iter().take(MAX_COLUMNS).any(|hidden| *hidden == style)
                });
                names.push(Tab {
                    name: attribute(tag, "table:name")?.unwrap_or_default(),
                    is_shown,
                });
            }
            _ => {}
        }
        Ok(())
    })?;
    let (names, chosen) = choose(names, wanted)?;
    let mut walk = Walk { chosen, ..Walk::default() };
    each_event(bytes, |event| walk.step(event, sheet))?;
    Ok((names, chosen))
}

fn each_event(
    bytes: &[u8],
    mut visit: impl FnMut(&Event<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut reader =
        Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0usize);
    loop {
        let event = reader.read_event_into(&mut buffer);
        let at = |cause: &dyn std::fmt::Display| {
            damaged(format!("byte {}: {cause}", reader.buffer_position()))
        };
        match event.map_err(|error| at(&error))? {
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(at(&"the content ends within an element").into()),
            event => {
                depth = depth + usize::from(matches!(event, Event::Start(_)))
                    - usize::from(matches!(event, Event::End(_)));
                visit(&event)?;
            }
        }
        buffer.clear();
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>, InputError> {
    let found = tag.try_get_attribute(name).map_err(damaged)?;
    found.map(|found| Ok(escape::unescape(&found.value).map_err(damaged)?.into_owned())).transpose()
}

fn repeats(tag: &BytesStart<'_>, name: &str) -> Result<usize, InputError> {
    attribute(tag, name)?.map_or(Ok(1), |count| count.parse().map_err(damaged))
}

/// A cell that is not empty: its first column, how often it repeats, and what it shows.
struct Cell {
    column: usize,
    repeats: usize,
    text: String,
    kind: Kind,
    /// What it holds, if the text that it shows must not be taken for that.
    value: Option<(String, Kind)>,
    rows_spanned: usize,
}

impl Cell {
    fn at(column: usize, tag: &BytesStart<'_>) -> Result<Self, InputError> {
        let mut cell = Self {
            column,
            repeats: 1,
            text: String::new(),
            kind: Kind::Text,
            value: None,
            rows_spanned: 1,
        };
        let (mut has_formula, mut has_value) = (false, false);
        for found in tag.attributes().with_checks(false) {
            let found = found.map_err(damaged)?;
            match (found.key.0, &*found.value) {
                ("table:number-columns-repeated", count) => {
                    cell.repeats = count.parse::<usize>().map_err(damaged)?.clamp(1, MAX_COLUMNS)
                }
                ("table:number-rows-spanned", count) => {
                    cell.rows_spanned = count.parse().map_err(damaged)?
                }
                ("table:formula", _) => has_formula = true,
                ("office:value", number) => {
                    (cell.kind, cell.value) =
                        (Kind::Number, cell.value.or(Some((number.into(), Kind::Number))))
                }
                ("calcext:value-type", "error") => {
                    cell.value = Some(("an error".into(), Kind::Other))
                }
                ("office:value-type", "date" | "time") => {
                    cell.value = Some(("a date or a time".into(), Kind::Other))
                }
                _ => {}
            }
            has_value |= found.key.0 == "office:value-type";
        }
        cell.value =
            cell.value.or((has_formula && !has_value).then(|| (UNSTORED.into(), Kind::Other)));
        Ok(cell)
    }

    /// Puts in place of the text what an xlsx file would give.
    fn settle(&mut self) {
        let is_error = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"]
            .contains(&&*self.text)
            || self.text.starts_with("Err:");
        (self.text, self.kind) = match self.value.take() {
            _ if is_error => (format!("the error {}", self.text), Kind::Other),
            Some((what, Kind::Other)) if what != UNSTORED || self.text.is_empty() => {
                (what, Kind::Other)
            }
            Some((number, Kind::Number)) => match number.parse().ok().and_then(lost_digits) {
                Some(lost) => lost,
                None if self.text.is_empty() || self.text.contains(['E', '#']) => {
                    (number, Kind::Number)
                }
                None => (std::mem::take(&mut self.text), Kind::Number),
            },
            _ => return,
        };
        // A number that shows leading zeros has lost none.
        if self.kind == Kind::Number && self.text.len() > 1 && self.text.starts_with('0') {
            self.kind = Kind::Text;
        }
    }
}

#[derive(Default)]
struct Walk {
    chosen: usize,
    /// The sheets that have begun.
    sheets: usize,
    row: usize,
    row_repeats: usize,
    column: usize,
    cells: Vec<Cell>,
    in_paragraph: bool,
    in_comment: bool,
}

impl Walk {
    fn step(&mut self, event: &Event<'_>, sheet: &mut Sheet<'_>) -> Result<(), Error> {
        match event {
            Event::Start(tag) if tag.name().0 == "table:table" => self.sheets += 1,
            _ if self.sheets != self.chosen + 1 => {}
            Event::Start(tag) => self.open(tag)?,
            Event::End(tag) => match tag.name().0 {
                "office:annotation" => self.in_comment = false,
                "text:p" => self.in_paragraph = false,
                "table:table-row" => self.end_row(sheet)?,
                _ => {}
            },
            Event::Text(text) => self.write(&text.xml10_content()),
            Event::GeneralRef(name) => {
                self.write(&escape::unescape(&format!("&{};", &**name)).map_err(damaged)?)
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), InputError> {
        match tag.name().0 {
            "office:annotation" => self.in_comment = true,
            "table:table-row" => self.row_repeats = repeats(tag, "table:number-rows-repeated")?,
            "table:table-cell" | "table:covered-table-cell" if self.column < MAX_COLUMNS => {
                let cell = Cell::at(self.column, tag)?;
                self.column += cell.repeats;
                self.cells.push(cell);
            }
            "text:p" if !self.in_comment => {
                self.in_paragraph = true;
                if self.cells.last().is_some_and(|cell| !cell.text.is_empty()) {
                    self.write("\n");
                }
            }
            "text:s" => self.write(&" ".repeat(repeats(tag, "text:c")?.min(MAX_SPACES))),
            "text:tab" => self.write("\t"),
            "text:line-break" => self.write("\n"),
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) =
            self.cells.last_mut().filter(|cell| self.in_paragraph && cell.text.len() < 1 << 24)
        {
            cell.text += text;
        }
    }

    fn end_row(&mut self, sheet: &mut Sheet<'_>) -> Result<(), Error> {
        self.cells.iter_mut().for_each(Cell::settle);
        self.cells.retain(|cell| !cell.text.is_empty());
        let tall = self.cells.iter().filter(|cell| cell.rows_spanned > 1);
        sheet.merged.extend(
            tall.map(|cell| {
                ((self.row, cell.column), self.row.saturating_add(cell.rows_spanned - 1))
            }),
        );
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        for row in rows.clone().take_while(|_| !self.cells.is_empty()) {
            for Cell { column, repeats, text, kind, .. } in &self.cells {
                (*column..column + repeats)
                    .try_for_each(|column| sheet.put(row, column, text, *kind))?;
            }
        }
        (self.row, self.column) = (rows.end, 0);
        self.cells.clear();
        Ok(())
    }
}
