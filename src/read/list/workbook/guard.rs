//! A first look at a workbook, which refuses what would make calamine fill the memory.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::damaged;
use crate::error::InputError;

/// The most bytes of a workbook once it is unpacked. A million rows take about a hundred million.
const MAX_UNPACKED: u64 = 256 << 20;

/// The most cells that the sheets of an old Excel file may span between them. calamine lays out
/// each in full.
const MAX_SPANNED: u64 = 1 << 24;

pub(super) enum Book {
    Xlsx,
    Xls,
    Ods,
}

pub(super) fn inspect(bytes: &[u8]) -> Result<Book, InputError> {
    if bytes.starts_with(b"PK") { packed(bytes) } else { compound(bytes) }
}

fn too_large() -> InputError {
    InputError::new(format!(
        "this workbook unpacks to more than {} MiB: save the sheet as CSV",
        MAX_UNPACKED >> 20
    ))
}

fn no_workbook(container: &str) -> InputError {
    InputError::new(format!("this is binary data: {container}, but no xlsx, xls or ods workbook"))
}

/// Unpacks each part once, since its stated size may be false, and its checksum shows damage.
fn packed(bytes: &[u8]) -> Result<Book, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let book =
        match (archive.index_for_name("xl/workbook.xml"), archive.index_for_name("content.xml")) {
            (Some(_), _) => Book::Xlsx,
            (_, Some(_)) => Book::Ods,
            _ => return Err(no_workbook("a zip archive")),
        };
    if archive.decompressed_size().is_some_and(|size| size > MAX_UNPACKED.into()) {
        return Err(too_large());
    }
    let mut room = MAX_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink());
        let size = size.map_err(|error| damaged(format!("part {}: {error}", index + 1)))?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(book)
}

/// Walks the records of an old Excel file, and adds up what its sheets span.
fn compound(bytes: &[u8]) -> Result<Book, InputError> {
    const SHEET_END: u16 = 0x000A;
    const DIMENSIONS: u16 = 0x0200;
    const STRINGS: u16 = 0x00FC;
    const CELLS: [u16; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];

    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let name = ["/Workbook", "/Book"].into_iter().find(|name| file.is_stream(name));
    let stream =
        file.open_stream(name.ok_or_else(|| no_workbook("an Office file"))?).map_err(damaged)?;
    let mut records = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(damaged)?;

    let (mut rest, mut spanned, mut corner) = (&records[..], 0, (0, 0));
    while let [a, b, c, d, after @ ..] = rest {
        let place = records.len() - rest.len();
        let malformed = || damaged(format!("the record at byte {place} is malformed"));
        let (kind, length) = (u16::from_le_bytes([*a, *b]), u16::from_le_bytes([*c, *d]));
        let (data, after) = after.split_at_checked(length.into()).ok_or_else(malformed)?;
        let number = |at: usize, width: usize| {
            let bytes = data.get(at..at + width).ok_or_else(malformed)?;
            Ok::<_, InputError>(
                bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)),
            )
        };
        match kind {
            SHEET_END => spanned += std::mem::take(&mut corner.0) * std::mem::take(&mut corner.1),
            STRINGS if number(4, 4)? > records.len() as u64 => return Err(malformed()),
            DIMENSIONS => {
                let width = if data.len() >= 14 { 4 } else { 2 };
                let (rows, columns) = (
                    [number(0, width)?, number(width, width)?],
                    [number(2 * width, 2)?, number(2 * width + 2, 2)?],
                );
                if rows[1] > 1 << 16
                    || columns[1] > 256
                    || (rows[1] > 0
                        && columns[1] > 0
                        && (rows[0] >= rows[1] || columns[0] >= columns[1]))
                {
                    return Err(malformed());
                }
            }
            _ if CELLS.contains(&kind) => {
                // One record may hold a run of numbers, of six bytes each.
                let run = if kind == 0x00BD { data.len() as u64 / 6 } else { 1 };
                corner = (corner.0.max(number(0, 2)? + 1), corner.1.max(number(2, 2)? + run));
            }
            _ => {}
        }
        if spanned + corner.0 * corner.1 > MAX_SPANNED {
            return Err(InputError::new(
                "the sheets of this workbook span too many cells: save the sheet as CSV",
            ));
        }
        rest = after;
    }
    Ok(Book::Xls)
}
