//! A first look at an old Excel file. calamine trusts its links and sizes, and lays out every sheet in
//! full, so a few damaged bytes could fill the memory.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read, Write};
use std::rc::Rc;

use cfb::{CompoundFile, Version};

use super::{MAX_UNPACKED, damaged, locked, no_workbook, too_large};
use crate::base::error::InputError;

/// The most cells that the sheets may span between them.
const MAX_SPANNED: u64 = 1 << 24;

const BEGINNING: u16 = 0x0809;
const END: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const DIMENSIONS: u16 = 0x0200;
const STRINGS: u16 = 0x00FC;
const CONTINUATION: u16 = 0x003C;
const STRING_CELL: u16 = 0x00FD;
const RUN_OF_NUMBERS: u16 = 0x00BD;
const CELLS: [u16; 8] =
    [0x0006, RUN_OF_NUMBERS, 0x00D6, STRING_CELL, 0x0203, 0x0204, 0x0205, 0x027E];

const PASSWORD: u16 = 0x002F;
const NUMBER_FORMAT: u16 = 0x041E;
const STYLE: u16 = 0x00E0;

pub(super) struct Repacked {
    /// The records of the file, once they are checked, in a new container whose links are sound.
    pub(super) bytes: Vec<u8>,
    /// The number formats that begin with a zero, by sheet, row and column. calamine drops them.
    pub(super) formats: BTreeMap<(usize, u64, u64), Rc<str>>,
}

pub(super) fn repacked(bytes: &[u8]) -> Result<Repacked, InputError> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.is_stream("/EncryptedPackage") {
        return Err(locked());
    }
    let name = ["/Workbook", "/Book"].into_iter().find(|name| file.is_stream(name));
    let stream =
        file.open_stream(name.ok_or_else(|| no_workbook("an Office file"))?).map_err(damaged)?;
    let mut content = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut content).map_err(damaged)?;
    let records = Record::all(&content)?;
    if records.iter().take(4).any(|record| record.kind == PASSWORD) {
        return Err(locked());
    }
    check_sheets(&records)?;
    check_strings(&records)?;

    let pack = || {
        let mut file = CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new()))?;
        file.create_stream("/Workbook")?.write_all(&content)?;
        file.flush().map(|()| file.into_inner().into_inner())
    };
    Ok(Repacked { bytes: pack().map_err(damaged)?, formats: number_formats(&records) })
}

fn number_formats(records: &[Record<'_>]) -> BTreeMap<(usize, u64, u64), Rc<str>> {
    let of_kind = |kind| records.iter().filter(move |record| record.kind == kind);
    let code = |record: &Record<'_>| {
        // After its number and its length, a flag tells whether a letter takes two bytes.
        let text: String = record
            .data
            .get(5..)?
            .iter()
            .filter(|&&byte| byte != 0)
            .map(|&byte| char::from(byte))
            .collect();
        text.starts_with('0').then_some((record.number(0, 2).ok()?, Rc::<str>::from(text)))
    };
    let codes: BTreeMap<_, _> = of_kind(NUMBER_FORMAT).filter_map(code).collect();
    let styles: Vec<_> = of_kind(STYLE).map(|style| codes.get(&style.number(2, 2).ok()?)).collect();
    let sheets: BTreeMap<_, _> =
        of_kind(SHEET).map(|sheet| sheet.number(0, 4).ok()).zip(0..).collect();
    let (mut formats, mut sheet) = (BTreeMap::new(), 0);
    for record in records {
        sheet = sheets.get(&Some(record.place as u64)).copied().unwrap_or(sheet);
        let cells = match record.kind {
            RUN_OF_NUMBERS => record.data.len().saturating_sub(6) / 6,
            kind => usize::from(CELLS.contains(&kind) && kind != STRING_CELL),
        };
        formats.extend((0..cells).filter_map(|cell| {
            let format = (*styles.get(record.number(4 + 6 * cell, 2).ok()? as usize)?)?;
            Some((
                (sheet, record.number(0, 2).ok()?, record.number(2, 2).ok()? + cell as u64),
                Rc::clone(format),
            ))
        }));
    }
    formats
}

struct Record<'f> {
    place: usize,
    kind: u16,
    data: &'f [u8],
}

impl<'f> Record<'f> {
    fn all(content: &'f [u8]) -> Result<Vec<Self>, InputError> {
        let (mut records, mut rest) = (Vec::new(), content);
        while let [a, b, c, d, after @ ..] = rest {
            let (kind, length) = (u16::from_le_bytes([*a, *b]), u16::from_le_bytes([*c, *d]));
            let mut record = Self { place: content.len() - rest.len(), kind, data: &[] };
            (record.data, rest) =
                after.split_at_checked(length.into()).ok_or_else(|| record.malformed())?;
            records.push(record);
        }
        Ok(records)
    }

    fn malformed(&self) -> InputError {
        damaged(format!("the record at byte {} is malformed", self.place))
    }

    fn number(&self, at: usize, width: usize) -> Result<u64, InputError> {
        self.data.get(at..at + width).map(little_endian).ok_or_else(|| self.malformed())
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// Each sheet must have a part of the file to itself, and all must span few enough cells.
fn check_sheets(records: &[Record<'_>]) -> Result<(), InputError> {
    let (mut beginnings, mut depth) = (BTreeSet::new(), 0usize);
    let (mut spanned, mut corner) = (0, (0, 0));
    for record in records {
        match record.kind {
            BEGINNING => {
                beginnings.extend((depth == 0).then_some(record.place as u64));
                depth += 1;
            }
            // A chart is a part within its sheet.
            END if depth > 1 => depth -= 1,
            END => (spanned, corner, depth) = (spanned + corner.0 * corner.1, (0, 0), 0),
            DIMENSIONS => {
                let width = if record.data.len() >= 14 { 4 } else { 2 };
                let rows = record.number(0, width)?..record.number(width, width)?;
                let columns = record.number(2 * width, 2)?..record.number(2 * width + 2, 2)?;
                let is_backward =
                    rows.end > 0 && columns.end > 0 && (rows.is_empty() || columns.is_empty());
                if rows.end > 1 << 16 || columns.end > 256 || is_backward {
                    return Err(record.malformed());
                }
            }
            kind if CELLS.contains(&kind) => {
                let run = if kind == RUN_OF_NUMBERS { record.data.len() as u64 / 6 } else { 1 };
                corner = (
                    corner.0.max(record.number(0, 2)? + 1),
                    corner.1.max(record.number(2, 2)? + run),
                );
            }
            _ => {}
        }
        if spanned + corner.0 * corner.1 > MAX_SPANNED {
            return Err(InputError::new(
                "the sheets of this workbook span too many cells: save the sheet as CSV",
            ));
        }
    }
    for sheet in records.iter().filter(|record| record.kind == SHEET) {
        if !beginnings.remove(&sheet.number(0, 4)?) {
            return Err(sheet.malformed());
        }
    }
    Ok(())
}

/// A cell names a shared string, of which calamine gives it a copy.
fn check_strings(records: &[Record<'_>]) -> Result<(), InputError> {
    let (mut lengths, mut letters) = (Vec::new(), 0);
    let globals = records.split(|record| record.kind == END).next().unwrap_or_default();
    if let Some(at) = globals.iter().rposition(|record| record.kind == STRINGS) {
        let more = globals[at + 1..].iter().take_while(|record| record.kind == CONTINUATION);
        let rest = globals[at].data.get(8..).ok_or_else(|| globals[at].malformed())?;
        let mut strings = Strings { rest, more: more.map(|record| record.data) };
        lengths.extend(std::iter::from_fn(|| strings.next_length()));
    }
    for cell in records.iter().filter(|record| record.kind == STRING_CELL) {
        letters += lengths.get(cell.number(6, 4)? as usize).copied().unwrap_or(u16::MAX.into());
    }
    if letters > MAX_UNPACKED { Err(too_large()) } else { Ok(()) }
}

/// The table of shared strings, which runs on through continuation records.
struct Strings<'f, More> {
    rest: &'f [u8],
    more: More,
}

impl<'f, More: Iterator<Item = &'f [u8]>> Strings<'f, More> {
    fn number(&mut self, width: usize) -> Option<u64> {
        while self.rest.is_empty() {
            self.rest = self.more.next()?;
        }
        self.rest.split_off(..width).map(little_endian)
    }

    /// Skips as many of `count` items as this record holds, and gives the number that are left.
    fn skip(&mut self, count: u64, width: usize) -> u64 {
        let here = count.min((self.rest.len() / width) as u64);
        self.rest = &self.rest[here as usize * width..];
        count - here
    }

    fn next_length(&mut self) -> Option<u64> {
        const WIDE: u64 = 1;
        const PHONETIC: u64 = 4;
        const RICH: u64 = 8;
        let (length, mut flags) = (self.number(2)?, self.number(1)?);
        let mut extra = if flags & RICH != 0 { 4 * self.number(2)? } else { 0 };
        extra += if flags & PHONETIC != 0 { self.number(4)? } else { 0 };
        let mut letters = length;
        // Each continuation of the letters says anew how wide they are.
        while let left @ 1.. = self.skip(letters, if flags & WIDE != 0 { 2 } else { 1 }) {
            self.rest = self.more.next()?;
            (letters, flags) = (left, self.number(1)?);
        }
        while let left @ 1.. = self.skip(extra, 1) {
            (extra, self.rest) = (left, self.more.next()?);
        }
        Some(length)
    }
}
