//! A first look at a workbook, which refuses what would make calamine fill the memory.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::Event;
use zip::ZipArchive;

use super::{MAX_UNPACKED, biff, damaged, locked, no_workbook, too_large};
use crate::base::error::InputError;

pub(super) enum Book {
    Xlsx(Features),
    Xls(biff::Repacked),
    Ods,
}

/// What the parts of a workbook may have, each of which costs another pass to read.
#[derive(Default)]
pub(super) struct Features {
    pub(super) has_merged_cells: bool,
    pub(super) has_formulas: bool,
    is_encrypted: bool,
    /// The end of the bytes so far, in which a name may have begun.
    recent: Vec<u8>,
}

impl io::Write for Features {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.recent.drain(..self.recent.len().saturating_sub(32));
        self.recent.extend_from_slice(bytes);
        let has = |name: &str| memchr::memmem::find(&self.recent, name.as_bytes()).is_some();
        self.has_merged_cells |= has("mergeCell ");
        self.has_formulas |= has("</f>") || has(":f>");
        self.is_encrypted |= has("<manifest:encryption-data");
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn inspect(bytes: &[u8]) -> Result<Book, InputError> {
    if bytes.starts_with(b"PK") { packed(bytes) } else { biff::repacked(bytes).map(Book::Xls) }
}

/// Unpacks each part once, since its stated size may be false, and its checksum shows damage.
fn packed(bytes: &[u8]) -> Result<Book, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let [is_xlsx, is_ods, is_xlsb, is_sealed] =
        ["xl/workbook.xml", "content.xml", "xl/workbook.bin", "encrypted-package"]
            .map(|name| archive.index_for_name(name).is_some());
    if !is_xlsx && !is_ods {
        let xlsb = || {
            InputError::new(
                "this is a binary workbook (xlsb), which cannot be read: save it as xlsx or CSV",
            )
        };
        return Err(if is_xlsb {
            xlsb()
        } else if is_sealed {
            locked()
        } else {
            no_workbook("a zip archive")
        });
    }
    let mut features = Features::default();
    if archive.decompressed_size().is_some_and(|size| size > MAX_UNPACKED.into()) {
        return Err(too_large());
    }
    let mut room = MAX_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut features);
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
    match is_xlsx {
        true => Ok(Book::Xlsx(features)),
        false if features.is_encrypted => Err(locked()),
        false => Ok(Book::Ods),
    }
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
