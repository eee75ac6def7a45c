//! Splitting a row into fields.

use std::borrow::Cow;

/// What follows so many fields stays in one piece, to bound the memory of a row.
const MAX_FIELDS: usize = 4096;

/// How the rows of one table are split.
#[derive(Clone, Copy)]
pub(super) struct Splitter {
    /// A space stands for any run of blanks.
    pub(super) delimiter: char,
    pub(super) quoting: bool,
}

impl Splitter {
    /// The delimiters, the most telling first.
    pub(super) const DELIMITERS: [char; 5] = ['\t', ',', ';', ':', ' '];

    pub(super) fn name(self) -> &'static str {
        match self.delimiter {
            '\t' => "tab",
            ',' => "comma",
            ';' => "semicolon",
            ':' => "colon",
            _ => "space",
        }
    }

    /// Puts the trimmed fields of `row` in `fields`. False if the row's quoting is malformed.
    pub(super) fn split<'t>(self, row: &'t str, fields: &mut Vec<Cow<'t, str>>) -> bool {
        fields.clear();
        let is_padding =
            |letter: char| letter.is_whitespace() && (letter != self.delimiter || letter == ' ');
        let mut rest = if self.delimiter == ' ' { row.trim_end() } else { row };
        loop {
            rest = rest.trim_start_matches(is_padding);
            let quoted = rest.strip_prefix('"').filter(|_| self.quoting).map(unquote);
            if let Some(Some((_, after))) = quoted {
                rest = after;
            }
            let end = rest.find(self.delimiter).filter(|_| fields.len() < MAX_FIELDS);
            let (plain, next) = rest.split_at(end.unwrap_or(rest.len()));
            fields.push(match quoted {
                None => plain.trim_end().into(),
                Some(Some((field, _))) if plain.trim().is_empty() => field,
                Some(_) => return false,
            });
            let Some(next) = next.strip_prefix(self.delimiter) else { return true };
            rest = next;
        }
    }
}

/// A field whose opening quotation mark has been read, and the text after its closing one.
fn unquote(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find('"')?;
    while let Some(rest) = text[end..].strip_prefix("\"\"") {
        end += 2 + rest.find('"')?;
    }
    let field = &text[..end];
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Some((field, &text[end + 1..]))
}
