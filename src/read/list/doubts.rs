//! Signs that a list may not mean what was read.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::base::advice::advice;
use crate::base::error::{Hint, InputError};
use crate::base::speller::Speller;
use crate::base::symbols::Script;
use crate::base::text::{excerpt, is_invisible, plural};
use crate::list::{List, Rows};
use crate::read::note::Note;

/// The most repeated words that get a note each.
const MAX_REPEATS: usize = 1000;

/// How many words, and how many letters of each, the first word is compared with.
const SAMPLE: usize = 1000;
const LETTERS: usize = 100;

/// What people call the one column of a list.
const HEADINGS: [&str; 10] = [
    "word", "words", "code", "codes", "codeword", "barcode", "index", "sequence", "token", "value",
];

/// Doubts about the words. The first `may_be_header` unless a header has been set aside.
pub(super) fn about(list: &List, may_be_header: bool, script: Script) -> Vec<Note> {
    // Symbols are too varied for a first line to stand out by its characters.
    let may_be_header = may_be_header && script == Script::Characters;
    let (first, mut notes) = (list.words.get(0), Vec::new());
    if list.len() == 1 && first.contains(['|', '*', '+', '?', '{', '[', '\\']) {
        let message = format!("{} was read as one word, not as a pattern", excerpt(first));
        notes.push(Note::warning("pattern", message).with_hint(Hint::Format));
    }
    if may_be_header && let Some(why) = sign_of_a_header(list) {
        let (line, first) = (list.line(0), excerpt(first));
        let message = format!("line {line}, {first}, {why} but was read as a word");
        notes.push(Note::warning("header", message).with_hint(Hint::Header));
    }
    notes.extend(shared_punctuation(list).filter(|_| script == Script::Characters));
    let separator = if script == Script::Symbols { b' ' } else { b'!' };
    // One pass over the bytes clears most lists.
    if list.words.joined().bytes().fold(true, |all, byte| {
        all & (byte.is_ascii_graphic() | (byte == separator)) & (byte != b'"')
    }) {
        return notes;
    }
    // Most words of a list that has a few accents are still plain.
    let is_plain = |word: &str| {
        word.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic() & (byte != b'"'))
    };
    let odd = list.words.iter().positions(|word| !is_plain(word)).collect_vec();
    let mut warn = |kind, what: &str, has_it: &dyn Fn(&str) -> bool| {
        let mut found = odd.iter().copied().filter(|&place| has_it(list.words.get(place)));
        let first = found.next()?;
        let (word, line, count) =
            (excerpt(list.words.get(first)), list.line(first), plural(1 + found.count(), "word"));
        let note = Note::warning(kind, format!("{what} in {count}, first on line {line}: {word}"));
        notes.push(if kind == "space" { note.with_hint(Hint::Symbols) } else { note });
        Some(())
    };
    if script == Script::Characters {
        warn("space", "a space or tab was read as a letter", &|word| word.contains([' ', '\t']));
    }
    let is_hidden =
        |letter: char| letter != '\t' && !letter.is_alphanumeric() && is_invisible(letter);
    warn("invisible", "a character that cannot be seen was read as a letter", &|word| {
        word.contains(is_hidden)
    });
    let is_quoted = |word: &str| {
        word.starts_with('"') && word.ends_with('"') && word.contains(char::is_alphanumeric)
    };
    warn("quoting", "quotation marks were read as letters", &is_quoted);
    notes
}

/// A warning if all words have the same punctuation before or after them, and none inside. It may be
/// a decoration that is not known here, and keeping it can make a code of a list that is not one.
fn shared_punctuation(list: &List) -> Option<Note> {
    fn parts(word: &str) -> [&str; 3] {
        let is_sign = |letter: char| letter.is_ascii_punctuation();
        let radix = ["0b", "0x"].into_iter().find_map(|radix| word.strip_prefix(radix));
        let rest = radix.unwrap_or_else(|| word.trim_start_matches(is_sign));
        let inside = rest.trim_end_matches(is_sign);
        [&word[..word.len() - rest.len()], inside, &rest[inside.len()..]]
    }
    let [before, _, after] = parts(list.words.get(0));
    let place = match (before, after) {
        ("", "") => return None,
        (_, "") => format!("begins with {}", excerpt(before)),
        ("", _) => format!("ends with {}", excerpt(after)),
        _ => format!("stands between {} and {}", excerpt(before), excerpt(after)),
    };
    let is_framed = |[start, inside, end]: [&str; 3]| {
        (start, end) == (before, after)
            && !inside.is_empty()
            && inside.chars().all(char::is_alphanumeric)
    };
    (list.len() > 1 && list.words.iter().map(parts).all(is_framed)).then(|| {
        let message = format!("every word {place}, which was read as part of it");
        Note::warning("frame", message).with_hint(Hint::Extract)
    })
}

/// A warning if a symbol holds a key in angle brackets and something else, as Vim's `<C-w>v` does.
pub(super) fn about_joined_keys(list: &List) -> Option<Note> {
    if !list.words.joined().contains('<') || matches!(list.rows, Rows::Items(_)) {
        return None;
    }
    let is_joined = |symbol: &&str| {
        let key = symbol.split_once('<').and_then(|(_, rest)| rest.split_once('>'));
        key.is_some_and(|(key, _)| {
            key.starts_with(char::is_alphabetic) && key.len() + 2 < symbol.len()
        })
    };
    let mut words = list.words.iter().enumerate();
    let (place, symbol) =
        words.find_map(|(place, word)| Some((place, word.split_whitespace().find(is_joined)?)))?;
    let message = format!(
        "{} on line {} was read as one symbol; if it is several keys, put spaces between them",
        excerpt(symbol),
        list.line(place)
    );
    Some(
        Note::warning("keys", message).advising(advice!(["from" "words"] " confirms this reading")),
    )
}

fn sign_of_a_header(list: &List) -> Option<&'static str> {
    let first = list.words.get(0);
    let is_heading = HEADINGS.iter().any(|heading| first.eq_ignore_ascii_case(heading));
    match title_evidence(list) {
        Some(_) => Some("is unlike the rest"),
        None => (is_heading && list.len() > 2).then_some("is a common heading"),
    }
}

#[derive(PartialEq, Eq)]
enum TitleEvidence {
    /// The first word may be a header.
    Weak,
    /// It can hardly be anything else.
    Strong,
}

/// The evidence that the first word is a title: it is the only phrase, or most of its letters occur in
/// no other word (as in `code` above bit strings), or a gap separates it from the other lines.
fn title_evidence(list: &List) -> Option<TitleEvidence> {
    let (first, rest) = (list.words.get(0), list.words.iter().skip(1).take(SAMPLE));
    let letters: FxHashSet<_> = rest.clone().flat_map(|word| word.chars().take(LETTERS)).collect();
    let own: FxHashSet<_> = first.chars().take(LETTERS).collect();
    let strange = own.difference(&letters).count();
    let is_phrase = [' ', ':'].iter().any(|sign| own.contains(sign) && !letters.contains(sign));
    let is_foreign = strange >= 3 && 2 * strange > own.len();
    let stands_apart = rest.len() > 2
        && list.line(1) > list.line(0) + 1
        && list.lines().skip(1).take(SAMPLE).tuple_windows().all(|(a, b)| a + 1 == b);
    match rest.len() {
        0 | 1 => None,
        // A chord may stand above the key that begins it.
        _ if is_phrase && rest.clone().any(|word| first.split(' ').next() == Some(word)) => {
            Some(TitleEvidence::Weak)
        }
        _ if is_phrase && first.contains(char::is_alphabetic) => Some(TitleEvidence::Strong),
        3.. if is_foreign
            && letters.len() <= 5
            && rest.clone().map(str::len).sum::<usize>() >= 2 * letters.len() =>
        {
            Some(TitleEvidence::Strong)
        }
        count if is_foreign && (letters.len() <= 4 || 4 * letters.len() <= count) => {
            Some(TitleEvidence::Weak)
        }
        _ => stands_apart.then_some(TitleEvidence::Weak),
    }
}

/// Refuses a list of lines whose first is plainly a title.
pub(super) fn require_no_title(list: &List) -> Result<(), InputError> {
    if title_evidence(list) != Some(TitleEvidence::Strong) {
        return Ok(());
    }
    let message = format!(
        "{} is unlike the lines below it, and looks like a title",
        excerpt(list.words.get(0))
    );
    Err(InputError::on_line(list.line(0) as usize, message).with_hint(Hint::Title))
}

/// `line 3` or `lines 3, 5`, up to a few.
pub(super) fn places(lines: &[usize]) -> String {
    const SHOWN: usize = 8;
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    let more = if lines.len() > SHOWN { ", …" } else { "" };
    format!("{noun} {}{more}", lines.iter().take(SHOWN).join(", "))
}

/// A word that stands on several lines. It displays as a sentence.
pub(super) struct Repeat<'l> {
    word: &'l str,
    lines: Vec<usize>,
    script: Script,
}

impl<'l> Repeat<'l> {
    /// In the order of the list. `order` has the places of at least the repeated words, sorted by word.
    pub(super) fn all(list: &'l List, order: &[u32], script: Script) -> Vec<Self> {
        let word = |place: &u32| list.words.get(*place as usize);
        let runs = order.chunk_by(|a, b| word(a) == word(b)).filter(|run| run.len() > 1);
        let repeat = |run: &[u32]| {
            let lines = run.iter().map(|&place| list.line(place as usize) as usize).collect();
            Self { word: word(&run[0]), lines, script }
        };
        runs.sorted_unstable_by_key(|run| run[0]).map(repeat).collect()
    }

    /// On how many lines the word stands after its first.
    pub(super) fn further_lines(&self) -> usize {
        self.lines.len() - 1
    }

    pub(super) fn warnings(repeats: &[Self], has_names: bool) -> Vec<Note> {
        let effect =
            if has_names { "so its symbols cannot be told apart" } else { "and counts once" };
        let warning = |repeat: &Self| {
            let note = Note::warning(Note::REPEATED, format!("{repeat}, {effect}"));
            note.about_word(repeat.word).on_lines(repeat.lines.clone())
        };
        let mut notes = repeats.iter().take(MAX_REPEATS).map(warning).collect_vec();
        if repeats.len() > MAX_REPEATS {
            let others = plural(repeats.len() - MAX_REPEATS, "more word");
            notes.push(Note::warning("more-repeated", format!("repeated too: {others}")));
        }
        notes
    }
}

impl std::fmt::Display for Repeat<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let word = Speller::new(self.script).word(self.word);
        write!(f, "the word {word} is repeated, on {}", places(&self.lines))
    }
}
