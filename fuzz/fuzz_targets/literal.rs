//! JSON, and the lists of programs.

#![no_main]

use altre::Reader;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, rest)) = data.split_first() else { return };
    let opening = ["[\"a\",", "w = {\"code\":", "[{\"code\":"][usize::from(choice / 4) % 3];
    let column = |name: &str| Reader::new().column(name.into());
    let readers = [Reader::new(), column("code"), column("2"), Reader::new().every_field(true)];
    altre_fuzz::read(&readers, &[&[choice], opening.as_bytes(), rest].concat());
});
