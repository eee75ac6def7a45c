//! Regexes, sets and textbook expressions.

#![no_main]

use altre::{Format, Reader, Syntax};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let reader = Reader::new().format(Format::Regex);
    altre_fuzz::read(&[reader.clone(), reader.syntax(Syntax::Textbook)], data);
});
