//! Signs that a list may not mean what was read.

use rustc_hash::FxHashSet;

use super::Entry;
use crate::error::Hint;
use crate::read::note::Note;
use crate::text::{excerpt, plural};

/// Doubts about the words, which are in the order of the file.
pub(super) fn about(entries: &[Entry<'_>], file_has_blanks: bool) -> Vec<Note> {
    let Some((first, rest)) = entries.split_first() else { return Vec::new() };
    let mut notes = Vec::new();
    if rest.is_empty() && first.word.contains(['|', '*', '+', '?', '{', '[']) {
        let message = format!("{} was read as one word, not as a pattern", excerpt(&first.word));
        notes.push(Note::warning(message).with_hint(Hint::Format));
    }
    let looks_like_header = looks_like_header(first, rest);
    if looks_like_header {
        let word = excerpt(&first.word);
        let message =
            format!("line {}, {word}, is unlike the rest but was read as a word", first.place);
        notes.push(Note::warning(message).with_hint(Hint::Header));
    }
    for end in [",", ";"] {
        if !rest.is_empty() && entries.iter().rev().skip(1).all(|entry| entry.word.ends_with(end)) {
            let message = format!("the lines end in `{end}`, which was read as a letter");
            notes.push(Note::warning(message).with_hint(Hint::Column));
        }
    }
    let words = if looks_like_header { rest } else { entries };
    let words = if file_has_blanks { words } else { &[] };
    let mut spaced =
        words.iter().filter(|entry| entry.word.bytes().any(|b| b == b' ' || b == b'\t'));
    if let Some(entry) = spaced.next() {
        let (word, line) = (excerpt(&entry.word), entry.place);
        let count = plural(1 + spaced.count(), "word");
        notes.push(Note::warning(format!(
            "a space or tab was read as a letter in {count}, first on line {line}: {word}"
        )));
    }
    notes
}

/// Whether most letters of the first word are in no other, as with `code` above bit strings, or
/// it alone is several words, or it is a Markdown fence.
fn looks_like_header(first: &Entry<'_>, rest: &[Entry<'_>]) -> bool {
    let rest = &rest[..rest.len().min(1000)];
    if rest.len() < 2 {
        return false;
    }
    let letters: FxHashSet<_> =
        rest.iter().flat_map(|entry| entry.word.chars().take(100)).collect();
    let own: FxHashSet<_> = first.word.chars().take(100).collect();
    let strange = own.difference(&letters).count();
    let spaced = first.word.contains(' ') && !letters.contains(&' ');
    let is_small_alphabet = letters.len() <= 4 || 4 * letters.len() <= rest.len();
    spaced
        || first.word.starts_with("```")
        || (is_small_alphabet && strange >= 3 && 2 * strange > own.len())
}

/// Warnings of the first few repeated words, from sorted entries. `places` names their places.
pub(super) fn repeats(entries: &[Entry<'_>], places: &str) -> Vec<Note> {
    let mut runs =
        entries.chunk_by(|a, b| a.head == b.head && a.word == b.word).filter(|run| run.len() > 1);
    let warning = |run: &[Entry<'_>]| {
        let mut list: Vec<_> = run.iter().take(8).map(|entry| entry.place.to_string()).collect();
        list.extend((run.len() > list.len()).then(|| "…".to_owned()));
        let (word, list) = (crate::text::Speller::default().word(&run[0].word), list.join(", "));
        Note::warning(format!("the word {word} is repeated, on {places} {list}, and counts once"))
    };
    let mut notes: Vec<_> = runs.by_ref().take(10).map(warning).collect();
    let others = runs.count();
    if others > 0 {
        notes.push(Note::warning(format!("repeated too: {}", plural(others, "more word"))));
    }
    notes
}
