//! Workbooks. Text is packed as the content of an ods file, since a checksum would stop any change.

#![no_main]

use std::io::{Cursor, Write};

use altre::Reader;
use zip::write::{SimpleFileOptions, ZipWriter};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let readers = [Reader::new(), Reader::new().column("code".into()), Reader::new().sheet("2")];
    let [choice, content @ ..] = data else { return };
    if !content.starts_with(b"<") {
        return altre_fuzz::read(&readers, data);
    }
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
    archive.start_file("content.xml", stored).unwrap();
    archive.write_all(content).unwrap();
    altre_fuzz::read(&readers, &[&[*choice], &archive.finish().unwrap().into_inner()[..]].concat());
});
