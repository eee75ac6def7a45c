//! Workbooks whose links and sizes are false. Each of these would fill the memory if it were trusted.

#![cfg(feature = "workbooks")]

use std::io::{Cursor, Read, Write};

use altre::{Error, Input, Reader};

use crate::support::{budget, language};

const XLS: &[u8] = include_bytes!("../data/codes.xls");

fn second_sheet(book: &[u8]) -> Result<Input, Error> {
    Reader::new().sheet("2").read_file(book, &budget())
}

#[track_caller]
fn assert_refused(book: &[u8], cause: &str) {
    let error = second_sheet(book).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

fn record(kind: u16, data: &[u8]) -> Vec<u8> {
    [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
}

/// An xls file with two sheets at these offsets, and so many cells that name one shared string.
fn xls(offsets: impl Fn(u32) -> [u32; 2], string: &[Vec<u8>], cells: u16) -> Vec<u8> {
    let beginning = |kind| record(0x0809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let sheet =
        |at: u32, name| record(0x85, &[&at.to_le_bytes()[..], &[0, 0, 1, 0, name]].concat());
    let (strings, end) = (string.concat(), record(0x0A, &[]));
    let globals = |[a, b]: [u32; 2]| {
        [beginning(5), sheet(a, b'A'), sheet(b, b'B'), strings.clone(), end.clone()].concat()
    };
    let cell = |row: u16| record(0xFD, &[&row.to_le_bytes()[..], &[0; 8]].concat());
    let globals = globals(offsets(globals([0, 0]).len() as u32));
    let cells = (0..cells).flat_map(cell).collect();
    let content = [globals, beginning(16), end.clone(), beginning(16), cells, end].concat();
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("/Workbook").unwrap().write_all(&content).unwrap();
    file.into_inner().into_inner()
}

/// A table of one string: 4,000 wide letters, and after a continuation 8,000 narrow ones.
fn long_string() -> [Vec<u8>; 2] {
    let header = [1, 0, 0, 0, 1, 0, 0, 0, 0xE0, 0x2E, 1];
    let wide = [&header[..], &b"a\0".repeat(4000)].concat();
    [record(0xFC, &wide), record(0x3C, &[&[0][..], &[b'b'; 8000]].concat())]
}

#[test]
fn the_copies_of_a_shared_string_count_as_unpacked() {
    let book = |cells| xls(|first| [first, first + 24], &long_string(), cells);
    let word = "a".repeat(4000) + &"b".repeat(8000);
    // These would pass the limit too, if the string's length were not found.
    let read = second_sheet(&book(4200)).unwrap();
    assert_eq!(Vec::from_iter(read.language().words()), [word]);
    assert_refused(&book(23_000), "256 MiB");
}

#[test]
fn a_sheet_must_begin_a_part_of_its_own() {
    for second in [0, 1, 28] {
        assert_refused(&xls(|first| [first, first + second], &long_string(), 1), "malformed");
    }
}

#[test]
fn a_damaged_container_gives_the_right_words_or_a_refusal() {
    // The header, and the table of sectors that it points to.
    let table = 512 * (1 + usize::from(XLS[76]));
    let (mut read, mut refused) = (0, 0);
    for (at, sector) in (40..80)
        .chain(table..table + 48)
        .step_by(4)
        .flat_map(|at| (0..12u32).map(move |sector| (at, sector)))
    {
        let mut book = XLS.to_vec();
        book[at..at + 4].copy_from_slice(&sector.to_le_bytes());
        match second_sheet(&book) {
            Ok(input) => {
                assert_eq!(input.language(), &language("sun|set"), "{at} {sector}");
                read += 1;
            }
            Err(error) => refused += usize::from(matches!(error, Error::Input(_))),
        }
    }
    assert!(read > 0 && read + refused == 22 * 12, "{read} {refused}");
}

#[test]
fn a_false_count_of_shared_strings_is_refused() {
    let book = Cursor::new(include_bytes!("../data/codes.xlsx"));
    let (mut parts, mut copy) =
        (zip::ZipArchive::new(book).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    let options = zip::write::SimpleFileOptions::DEFAULT;
    for name in ["_rels/.rels", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"] {
        let mut content = Vec::new();
        parts.by_name(name).unwrap().read_to_end(&mut content).unwrap();
        copy.start_file(name, options).unwrap();
        copy.write_all(&content).unwrap();
    }
    copy.start_file("xl/sharedStrings.xml", options).unwrap();
    copy.write_all(br#"<sst uniqueCount="100000000000000000"></sst>"#).unwrap();
    assert_refused(&copy.finish().unwrap().into_inner(), "more strings than it can hold");
}

/// An xlsx file whose one sheet has these rows of cells, each by its name and its text.
fn xlsx(rows: impl Iterator<Item = Vec<(String, String)>>) -> Vec<u8> {
    let cell = |(name, text): &(String, String)| {
        format!(r#"<c r="{name}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let rows: String = rows
        .map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()))
        .collect();
    let mut old = zip::ZipArchive::new(Cursor::new(include_bytes!("../data/codes.xlsx"))).unwrap();
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let part = old.by_index(index).unwrap();
        if part.name_raw().ends_with(b"sheet1.xml") {
            new.start_file("xl/worksheets/sheet1.xml", zip::write::SimpleFileOptions::default())
                .unwrap();
            write!(new, "<worksheet><sheetData>{rows}</sheetData></worksheet>").unwrap();
        } else {
            new.raw_copy_file(part).unwrap();
        }
    }
    new.finish().unwrap().into_inner()
}

#[test]
fn a_stray_cell_far_to_the_right_widens_no_other_row() {
    let row = |number: usize| {
        let stray = (number == 1).then(|| ("XFD1".into(), "x".into()));
        Vec::from_iter([(format!("A{number}"), format!("w{number:05}"))].into_iter().chain(stray))
    };
    let input = Reader::new().read_file(&xlsx((1..=20_000).map(row))[..], &budget()).unwrap();
    assert_eq!(input.language().size(&budget()), Ok(Some(20_000.into())));
}

#[test]
fn text_that_would_become_a_formula_gets_a_warning() {
    let warnings = |note: &str| {
        let rows = [["a", note], ["b", "-5"]].into_iter().zip(1..);
        let book = xlsx(
            rows.map(|([a, b], n)| vec![(format!("A{n}"), a.into()), (format!("B{n}"), b.into())]),
        );
        let input = Reader::new().column("1".into()).read_file(&book[..], &budget()).unwrap();
        crate::support::ask(serde_json::json!({ "command": "prune", "rows": true }), [input])
            .warnings()
            .concat()
    };
    assert!(warnings("=1+1").contains("formula, first `=1+1`"));
    assert_eq!(warnings("1+1"), "");
}
