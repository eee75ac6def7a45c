//! Lists and tables in every form, literals too.

#![no_main]

use altre::{Column, Reader};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let column = |name: &str| Reader::new().column(name.into());
    let readers = [
        Reader::new(),
        column("2"),
        column("code"),
        column("value").only_where("key".into(), "a"),
        column("2").bit_length("1".into()),
        column("1").delimiter("→").header(true),
        Reader::new().every_field(true).distinct(true),
        Reader::new().column(Column::WholeLine).skip(1),
        Reader::new().extract("=(.*)"),
    ];
    altre_fuzz::read(&readers, data);
});
