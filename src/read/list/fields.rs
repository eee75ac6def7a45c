//! Splitting one line into fields. It allows what CSV does not: padding before a quotation mark,
//! and a delimiter of any length.

use std::borrow::Cow;

use crate::base::text::excerpt;

/// How the lines of one table are split.
#[derive(Clone, Copy)]
pub(super) struct Splitter<'d> {
    /// A space stands for any run of blanks.
    pub(super) delimiter: &'d str,
    pub(super) quoting: bool,
}

impl Splitter<'_> {
    pub(super) fn name(self) -> String {
        match self.delimiter {
            "\t" => "tab".into(),
            "," => "comma".into(),
            ";" => "semicolon".into(),
            ":" => "colon".into(),
            " " => "space".into(),
            other => excerpt(other),
        }
    }

    /// Shows `visit` the trimmed fields of `row`. False if the row's quoting is malformed.
    pub(super) fn split<'t>(self, row: &'t str, mut visit: impl FnMut(Cow<'t, str>)) -> bool {
        let is_blanks = self.delimiter == " ";
        let is_padding = |letter: char| {
            letter.is_whitespace() && (is_blanks || !self.delimiter.starts_with(letter))
        };
        let mut rest = if is_blanks { row.trim_end() } else { row };
        loop {
            rest = rest.trim_start_matches(is_padding);
            let quoted = rest.strip_prefix('"').filter(|_| self.quoting).map(unquote);
            if let Some(Some((_, after))) = quoted {
                rest = after;
            }
            let end = match *self.delimiter.as_bytes() {
                [b' '] => rest.find([' ', '\t']),
                [byte] => rest.bytes().position(|other| other == byte),
                _ => rest.find(self.delimiter),
            };
            let plain = &rest[..end.unwrap_or(rest.len())];
            visit(match quoted {
                None => plain.trim().into(),
                Some(Some((field, _))) if plain.trim().is_empty() => field,
                Some(_) => return false,
            });
            let Some(end) = end else { return true };
            rest = &rest[end + self.delimiter.len()..];
        }
    }

    pub(super) fn is_sound(self, row: &str) -> bool {
        !row.contains('"') || self.split(row, drop)
    }

    /// The number of fields that are not empty.
    pub(super) fn filled(self, row: &str) -> usize {
        let mut filled = 0;
        self.split(row, |field| filled += usize::from(!field.is_empty()));
        filled
    }
}

/// A field whose opening quotation mark has been read, and the text after its closing one.
pub(super) fn unquote(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find('"')?;
    while let Some(rest) = text[end..].strip_prefix("\"\"") {
        end += 2 + rest.find('"')?;
    }
    let field = &text[..end];
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Some((field, &text[end + 1..]))
}
