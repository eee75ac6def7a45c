//! A first look at a workbook, which refuses what would make calamine fill the memory.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::Event;
use zip::ZipArchive;

use super::{MAX_UNPACKED, biff, damaged, no_workbook, too_large};
use crate::base::error::InputError;

pub(super) enum Book {
    Xlsx,
    /// With the file to read in its place.
    Xls(Vec<u8>),
    Ods,
}

pub(super) fn inspect(bytes: &[u8]) -> Result<Book, InputError> {
    if bytes.starts_with(b"PK") { packed(bytes) } else { biff::repacked(bytes).map(Book::Xls) }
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
        let part = archive.by_index(index).map_err(damaged)?;
        if part.name_raw().to_ascii_lowercase().ends_with(b"sharedstrings.xml")
            && stated_strings(part) > size
        {
            return Err(damaged(format!(
                "part {} states more strings than it can hold",
                index + 1
            )));
        }
    }
    Ok(book)
}

/// The number of shared strings that a part says it has. calamine reserves room for them all.
fn stated_strings(part: impl Read) -> u64 {
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) if tag.local_name().as_ref() == "sst" => {
                let mut attributes = tag.attributes();
                let counts = attributes
                    .with_checks(false)
                    .flatten()
                    .filter(|one| one.key.0 == "uniqueCount");
                return counts.filter_map(|count| count.value.parse().ok()).max().unwrap_or(0);
            }
            Ok(Event::Eof) | Err(_) => return 0,
            Ok(_) => buffer.clear(),
        }
    }
}
