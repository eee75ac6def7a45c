//! Patterns and words as the cells of the tables of `overlap`.

use itertools::Itertools;

use super::page::Page;
use crate::base::symbols::Script;

/// Patterns of up to this many characters are always shown whole.
const MAX_WHOLE: usize = 60;

/// The characters that stay at each end of a part that is cut.
const KEPT: usize = 12;

/// The patterns of one row. Only a long beginning or ending that all of them share is cut, so the part
/// in which they differ is always there.
pub(super) fn without_shared_parts(texts: &[&str], page: &Page<'_>) -> Vec<String> {
    let all = texts.iter().map(|text| text.chars().collect_vec()).collect_vec();
    if page.speller.is_full || all.iter().all(|text| text.len() <= MAX_WHOLE) {
        return texts.iter().map(|&text| text.to_owned()).collect();
    }
    let shortest = all.iter().map(Vec::len).min().unwrap_or(0);
    let head = (0..shortest).take_while(|&at| all.iter().map(|text| text[at]).all_equal()).count();
    let tail = (1..=shortest - head)
        .take_while(|&back| all.iter().map(|text| text[text.len() - back]).all_equal())
        .count();
    let cut = |shared: &[char]| -> String {
        if shared.len() <= 3 * KEPT {
            return shared.iter().collect();
        }
        page.speller.has_cut.set(true);
        shared[..KEPT].iter().chain(&['…']).chain(&shared[shared.len() - KEPT..]).collect()
    };
    let shown = |text: &Vec<char>| {
        let end = text.len() - tail;
        [cut(&text[..head]), text[head..end].iter().collect(), cut(&text[end..])].concat()
    };
    all.iter().map(shown).collect()
}

/// A word that has a cell to itself. A single space within it cannot be mistaken for the gap between
/// two columns, so it needs no backslash.
pub(super) fn lone_word(word: &str, page: &Page<'_>) -> String {
    let has_plain_spaces = page.speller.script == Script::Characters
        && word.split(' ').all(|part| !part.is_empty())
        && !word.contains('\\');
    let escaped = page.word(word);
    if has_plain_spaces { escaped.replace("\\ ", " ") } else { escaped }
}
