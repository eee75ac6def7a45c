//! Expressions as people paste them: from a program, from a paper, or from another regex tool.

use regex_syntax::ast::parse::Parser;

use crate::base::error::{Hint, InputError};
use crate::base::text::{excerpt, shortened, visible};
use crate::read::encoding::Normalizer;
use crate::read::list::literal::strings_until;
use crate::read::note::Note;

/// The text in NFC, but for its escapes: in `\d` and a dot above, the d is no letter to join.
pub(super) fn normalized(mut text: &str, normalizer: &mut Normalizer) -> String {
    let mut normal = String::with_capacity(text.len());
    while let Some((before, escape)) = text.split_once('\\') {
        let is_braced = escape.get(1..).is_some_and(|rest| rest.starts_with('{'));
        let letters = match escape.chars().next() {
            Some('x') if !is_braced => 3,
            Some('u') if !is_braced => 5,
            Some('U') if !is_braced => 9,
            Some('p' | 'P') => 2,
            _ => 1,
        };
        let length = escape.bytes().take(letters).take_while(u8::is_ascii).count();
        normal.extend([&*normalizer.apply(before), "\\", &escape[..length]]);
        text = &escape[length..];
    }
    normal + &normalizer.apply(text)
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

/// The warning for `0, 01, 10`, which is a regex for one word, or a class if it has brackets.
pub(super) fn forgotten_braces(text: &str) -> Option<Note> {
    let text = text.trim();
    let bracketed = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let inside = bracketed('[', ']').or(bracketed('(', ')')).unwrap_or(text);
    let words: Vec<_> = inside.split(',').map(str::trim).collect();
    let is_word = |word: &&str| {
        !word.is_empty()
            && word.chars().all(|c| {
                c.is_alphanumeric()
                    || "._'\"".contains(c)
                    || (c == '-' && !word.contains(char::is_alphanumeric))
            })
    };
    (words.len() > 1 && words.iter().all(is_word)).then(|| {
        let set = visible(&shortened(&words.join(", "), 60));
        Note::warning(
            "braces",
            format!("read as a regex, in which a comma is a letter; the set is written {{{set}}}"),
        )
    })
}

/// The regex within `/ab/` or `/ab/g`.
fn between_slashes(text: &str) -> Option<&str> {
    let (inside, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    (!inside.is_empty() && flags.chars().all(|flag| "gimsuy".contains(flag))).then_some(inside)
}

/// A better error, if a regex has failed that stands between slashes.
pub(super) fn blame_slashes(text: &str, error: InputError) -> InputError {
    match between_slashes(text) {
        Some(inside) => InputError::at(
            text,
            0..1,
            format!("leave out the slashes: the regex is {}", excerpt(inside)),
        ),
        None => error,
    }
}

pub(super) fn slashes_as_letters(text: &str) -> Option<Note> {
    let message = "the slashes were read as letters: leave them out if they only enclose the regex";
    between_slashes(text).map(|_| Note::warning("slashes", message))
}

pub(super) fn quoted_words() -> Note {
    Note::new("quoting", "read as a set of words in quotation marks").with_hint(Hint::Regex)
}
