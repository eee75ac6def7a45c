//! Users' text made safe to show.

use std::fmt::Write;

use itertools::Itertools;
use unicode_normalization::char::{canonical_combining_class, is_combining_mark};
use unicode_normalization::{IsNormalized, is_nfc, is_nfc_quick};

/// The most levels of an expression, for the compilers recurse. Brackets take up to four each.
pub(crate) const MAX_DEPTH: usize = 1000;
pub(crate) const MAX_BRACKETS: usize = MAX_DEPTH / 4;

/// The superscript digits, in order of value.
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The marks that may open a quoted word.
pub(crate) const QUOTES: &str = "\"'`“‘";

/// Writes a word as set notation does, so that it is safe on a terminal and reads back as itself.
///
/// The empty word is `ε`. Reserved characters get a backslash, and invisible ones their code point.
///
/// ```
/// assert_eq!(altre::escape(""), "ε");
/// assert_eq!(altre::escape("a,b\tε"), r"a\,b\t\ε");
/// ```
pub fn escape(word: &str) -> String {
    if word.is_empty() {
        return "ε".into();
    }
    let mut text = String::with_capacity(word.len());
    for (position, letter) in word.char_indices() {
        let unattached = position == 0 && is_combining_mark(letter);
        if is_invisible(letter) || unattached {
            push_code_point(&mut text, letter);
            continue;
        }
        // A string may have a letter before its quotation mark, as `b"a"` does.
        let opens_quote =
            QUOTES.contains(letter) && ["", "b", "u", "L", "r"].contains(&&word[..position]);
        if opens_quote || "{}(),^\\ εϵλ∅…·⁺".contains(letter) || SUPERSCRIPTS.contains(letter)
        {
            text.push('\\');
        }
        text.push(letter);
    }
    stabilized(text)
}

/// An expression with code points for the letters that normalizing it would change.
pub(crate) fn stabilized(expression: String) -> String {
    if is_nfc(&expression) {
        return expression;
    }
    let mut text = String::new();
    for letter in expression.chars() {
        if is_kept_by_nfc(letter) {
            text.push(letter);
        } else {
            push_code_point(&mut text, letter);
        }
    }
    text
}

/// Whether normalizing neither replaces a letter, nor moves it, nor joins it to the letter before.
pub(crate) fn is_kept_by_nfc(letter: char) -> bool {
    is_nfc_quick([letter].into_iter()) == IsNormalized::Yes
        && canonical_combining_class(letter) == 0
}

/// Whether a letter would show as nothing, as a blank other than the space, or steer a terminal.
pub(crate) fn is_invisible(letter: char) -> bool {
    if letter.is_ascii() {
        return letter.is_ascii_control();
    }
    let selects_variant = matches!(letter, '\u{34F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..);
    selects_variant || (letter.escape_debug().len() > 1 && !is_combining_mark(letter))
}

/// Whether a letter leaves a mark on the page. The space does not.
pub(crate) fn is_printable(letter: char) -> bool {
    !letter.is_whitespace() && !is_invisible(letter)
}

/// Appends the escape for a letter that every notation here reads.
pub(crate) fn push_code_point(text: &mut String, letter: char) {
    let _ = match u32::from(letter) {
        0x09 => write!(text, r"\t"),
        0x0A => write!(text, r"\n"),
        0x0D => write!(text, r"\r"),
        code @ ..=0xFF => write!(text, r"\x{code:02X}"),
        code @ ..=0xFFFF => write!(text, r"\u{code:04X}"),
        code => write!(text, r"\U{code:08X}"),
    };
}

/// The text with only its invisible characters escaped.
pub(crate) fn visible(raw: &str) -> String {
    let mut text = String::with_capacity(raw.len());
    for letter in raw.chars() {
        if is_invisible(letter) {
            push_code_point(&mut text, letter);
        } else {
            text.push(letter);
        }
    }
    text
}

/// The first characters of some input, for a message.
pub(crate) fn excerpt(raw: &str) -> String {
    format!("`{}`", visible(&shortened(raw, 40)))
}

/// The first characters of a text, with `…` if there are more.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A number with commas between its thousands.
pub(crate) fn thousands(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev();
    groups.map(String::from_utf8_lossy).join(",")
}

/// A count and its noun: `1 line`, `2 lines`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", thousands(count))
}

/// The complaint about a letter that a chosen alphabet lacks.
pub(crate) fn outside_alphabet(letter: char) -> String {
    format!("the letter {} is not in the alphabet", escape(&letter.to_string()))
}

/// Whether a character would move the cursor, start an escape sequence, or turn the line round.
pub(crate) fn steers(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
