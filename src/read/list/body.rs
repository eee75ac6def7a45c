//! The rows of a list, without the wrapper, the comments and the blank lines round them.

use crate::error::InputError;
use crate::read::encoding::{Line, lines};
use crate::read::note::Note;
use crate::text::plural;

const SIGNED: &str = "-----BEGIN PGP SIGNED MESSAGE-----";
const SIGNATURE: &str = "-----BEGIN PGP SIGNATURE-----";

pub(super) fn rows<'t>(
    text: &'t str,
    skip: usize,
    notes: &mut Vec<Note>,
) -> Result<impl Iterator<Item = Line<'t>> + Clone + use<'t>, InputError> {
    let signed = signed_part(text)?;
    if signed.is_some() {
        notes.push(Note::new("the PGP wrapper was set aside, and its signature was not checked"));
    }
    let (header_end, signature) = signed.unwrap_or((0, usize::MAX));
    let unescape = move |line: Line<'t>| match line.text.strip_prefix("- ") {
        Some(text) if signed.is_some() => Line { text, ..line },
        _ => line,
    };
    let rows = lines(text)
        .skip(header_end.saturating_add(skip))
        .take_while(move |line| line.number < signature)
        .map(unescape)
        .filter(|line| !line.is_blank());
    let comments = leading_comments(rows.clone());
    if comments > 0 {
        let lines = plural(comments, "line");
        notes.push(Note::new(format!("the opening block of `# ` comments was skipped ({lines})")));
    }
    Ok(rows.skip(comments))
}

/// In a clear-signed text, the blank line that ends the header, and the signature's first line.
fn signed_part(text: &str) -> Result<Option<(usize, usize)>, InputError> {
    let mut lines = lines(text).skip_while(Line::is_blank);
    let Some(opening) = lines.next().filter(|line| line.text.trim() == SIGNED) else {
        return Ok(None);
    };
    let header_end = lines.find(Line::is_blank);
    let signature = lines.find(|line| line.text.trim_end() == SIGNATURE);
    match header_end.zip(signature) {
        Some((header_end, signature)) => Ok(Some((header_end.number, signature.number))),
        None => Err(opening.error("this signed text has no signature, so it may be cut short")),
    }
}

/// The number of rows in the opening block of comments. A bare `#` at its end is a word, unless
/// the block uses such lines as spacers.
fn leading_comments<'t>(rows: impl Iterator<Item = Line<'t>>) -> usize {
    let (mut comments, mut spacers, mut trailing) = (0, 0, 0);
    for row in rows.map(|row| row.text.trim()) {
        if row == "#" {
            trailing += 1;
        } else if row.starts_with("# ") {
            comments += 1;
            spacers += std::mem::take(&mut trailing);
        } else {
            break;
        }
    }
    comments + spacers + if spacers > 0 { trailing } else { 0 }
}
