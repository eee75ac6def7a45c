//! Expressions as people paste them: from a program, from a paper, or from another regex tool.

use regex_syntax::ast::parse::Parser;

use crate::base::error::Hint;
use crate::read::encoding::Normalizer;
use crate::read::list::literal::strings_until;
use crate::read::note::Note;

/// The text in NFC, but for its escapes: in `\d` and a dot above, the d is no letter to join.
/// The ends of a range stay as they are too, since another end would make another range.
pub(in crate::read) fn normalized(mut text: &str, normalizer: &mut Normalizer) -> String {
    if normalizer.is_normal(text) {
        return text.into();
    }
    let mut normal = String::with_capacity(text.len());
    let mut is_in_class = false;
    loop {
        let is_kept = |&(at, letter): &(usize, char)| {
            is_in_class = letter == '[' || (is_in_class && letter != ']');
            let end = at + letter.len_utf8();
            let is_end = is_in_class && (text[..at].ends_with('-') || text[end..].starts_with('-'));
            letter == '\\' || (is_end && !normalizer.is_normal(&text[at..end]))
        };
        let Some((at, letter)) = text.char_indices().find(is_kept) else {
            return normal + &normalizer.compose(text.into());
        };
        let end = at
            + if letter == '\\' { 1 + escape_length(&text[at + 1..]) } else { letter.len_utf8() };
        normal.extend([&*normalizer.compose(text[..at].into()), &text[at..end]]);
        text = &text[end..];
    }
}

/// The bytes after a backslash that belong to its escape, as far as they are ASCII.
fn escape_length(escape: &str) -> usize {
    let is_braced = escape.get(1..).is_some_and(|rest| rest.starts_with('{'));
    let letters = match escape.chars().next() {
        Some('x') if !is_braced => 3,
        Some('u') if !is_braced => 5,
        Some('U') if !is_braced => 9,
        Some('p' | 'P') => 2,
        _ => 1,
    };
    escape.bytes().take(letters).take_while(u8::is_ascii).count()
}

/// The bytes before the set in `C = {0, 01}`. Without spaces, `a={2}` is a regex.
pub(super) fn name_of_set(text: &str) -> Option<usize> {
    let (name, set) = text.split_once('=')?;
    let name = name.trim_end_matches(':');
    let is_name = name.trim().starts_with(char::is_alphabetic)
        && name.trim().chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    let is_spaced = name.ends_with(' ') || set.starts_with(' ');
    let is_set = set.trim_start().starts_with('{') || quoted_list(set).is_some();
    (is_name && is_set && (is_spaced || Parser::new().parse(text).is_err()))
        .then(|| text.len() - set.len())
}

/// The words of `["0", "01"]`. With one word, that is more likely a class.
pub(super) fn quoted_list(text: &str) -> Option<Vec<std::borrow::Cow<'_, str>>> {
    let inside = text.trim().strip_prefix('[')?;
    let (words, length) = strings_until(inside, ']')?;
    (words.len() > 1 && length + 1 == inside.len()).then_some(words)
}

pub(super) fn quoted_words() -> Note {
    Note::new("quoting", "read as a set of words in quotation marks").with_hint(Hint::Regex)
}
