//! Folding the case of letters.

use std::sync::LazyLock;

use itertools::Itertools;

/// No letter after this one has a case.
const LAST_CASED: char = '\u{1E943}';

/// The one letter that stands for all the cases of a letter. It is mostly the small one.
pub(crate) fn fold(letter: char) -> char {
    // The dotless ı has the capital I only in Turkic languages.
    if letter.is_ascii() || letter == 'ı' {
        return letter.to_ascii_lowercase();
    }
    let capital = letter.to_uppercase().exactly_one().unwrap_or(letter);
    capital.to_lowercase().exactly_one().unwrap_or(letter)
}

/// The letters that folding changes.
pub(crate) static UNFOLDED: LazyLock<Vec<char>> =
    LazyLock::new(|| ('\0'..=LAST_CASED).filter(|&letter| fold(letter) != letter).collect());
