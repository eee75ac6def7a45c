//! Decorations: marks that surround every word of a list, such as quotes, bullets and trailing
//! commas.
//!
//! They are removed from the outside in, and each only if every word has it. If most lines have one
//! but some line does not, that line is a title or is damaged, and the list is refused.

use std::borrow::Cow;

use super::body::{Body, SAMPLE};
use super::fields::unquote;
use super::literal;
use crate::base::error::{Hint, InputError};
use crate::base::strings::Strings;
use crate::base::text::excerpt;
use crate::list::List;
use crate::read::note::Note;

const BULLETS: [&str; 7] = ["-", "*", "+", "•", "–", "·", r"\item"];
const CHECKBOXES: [&str; 3] = ["[ ] ", "[x] ", "[X] "];
const ENDINGS: [&str; 2] = [",", ";"];
const ENCLOSURES: [(&str, &str); 12] = [
    ("\"", "\""),
    ("'", "'"),
    ("`", "`"),
    ("“", "”"),
    ("‘", "’"),
    ("„", "“"),
    ("«", "»"),
    ("**", "**"),
    // How a CSV keeps a spreadsheet from dropping leading zeros.
    ("=\"", "\""),
    ("5'-", "-3'"),
    ("5′-", "-3′"),
    ("5’-", "-3’"),
];

#[derive(Clone, Copy)]
enum Decoration {
    /// The bullet of an item, and the checkbox of a task list if one follows.
    Bullet(&'static str),
    /// A running number, as `1.` or `1)`, with no space after it.
    Number,
    /// A comma or a semicolon after the word. The last line may omit it.
    Ending(&'static str),
    /// An opening and a closing mark around the word.
    Enclosure(&'static str, &'static str),
    /// Quotation marks, with the backslash escapes of a programming language inside them.
    StringLiteral,
}

impl Decoration {
    fn name(self) -> String {
        match self {
            Self::Bullet(bullet) => format!("the bullet `{bullet}`"),
            Self::Number => "a running number".into(),
            Self::Ending(ending) => format!("a closing `{ending}`"),
            Self::Enclosure("`", _) => "backticks".into(),
            Self::Enclosure("**", _) => "the stars of bold type".into(),
            Self::Enclosure(open, _) if open.starts_with('5') => "the ends of a strand".into(),
            Self::Enclosure(..) | Self::StringLiteral => "quotation marks".into(),
        }
    }

    /// The word without this decoration, or `None` if it lacks it. The word is at `index` in a list of
    /// `count` words.
    fn strip(self, word: &str, index: usize, count: usize) -> Option<Cow<'_, str>> {
        let inside = match self {
            Self::Bullet(bullet) => {
                let item = word.strip_prefix(bullet)?.strip_prefix([' ', '\t'])?.trim_start();
                let task = CHECKBOXES.into_iter().find_map(|checkbox| item.strip_prefix(checkbox));
                task.unwrap_or(item).into()
            }
            Self::Number => {
                let rest = word.strip_prefix(&(index + 1).to_string())?.strip_prefix(['.', ')'])?;
                Some(rest).filter(|rest| rest.starts_with(char::is_alphabetic))?.into()
            }
            Self::Ending(ending) => {
                let is_last_of_several = index + 1 == count && count > 1;
                word.strip_suffix(ending)
                    .map(str::trim_end)
                    .or(is_last_of_several.then_some(word))?
                    .into()
            }
            Self::StringLiteral => literal::one_string(word)?,
            Self::Enclosure("\"", _) => {
                unquote(word.strip_prefix('"')?).filter(|(_, rest)| rest.is_empty())?.0
            }
            Self::Enclosure(open, close) => Some(word.strip_prefix(open)?.strip_suffix(close)?)
                .filter(|inside| !inside.contains(close))?
                .into(),
        };
        Some(inside).filter(|inside: &Cow<'_, str>| !inside.is_empty())
    }

    /// For each word, whether it has this decoration.
    fn presence(self, words: &Strings) -> impl Iterator<Item = bool> {
        words
            .iter()
            .enumerate()
            .map(move |(index, word)| self.strip(word, index, words.len()).is_some())
    }

    /// Removes the decoration if all words have it, and returns whether it did.
    fn remove(self, words: &mut Strings) -> bool {
        // In a list of one word, a final comma or a leading number may well be part of the word.
        let needs_two = matches!(self, Self::Ending(_) | Self::Number);
        if (needs_two && words.len() < 2) || !self.presence(words).all(|has_it| has_it) {
            return false;
        }
        let stripped = words.iter().enumerate();
        *words =
            stripped.filter_map(|(index, word)| self.strip(word, index, words.len())).collect();
        true
    }

    /// Refuses a list if two thirds of its first words have the decoration, but some word lacks it.
    fn require_agreement(self, list: &List) -> Result<(), InputError> {
        let words = &list.words;
        let count = words.len();
        let mut decorated = self.presence(words).take(SAMPLE).filter(|&has_it| has_it).count();
        // The last line may omit an ending, so it is no evidence that the list has one.
        if matches!(self, Self::Ending(_)) && (2..=SAMPLE).contains(&count) {
            let last = count - 1;
            decorated -= usize::from(self.strip(words.get(last), last, count).is_some());
        }
        if decorated < 2 || 3 * decorated < 2 * count.min(SAMPLE) {
            return Ok(());
        }
        let Some(odd) = self.presence(&list.words).position(|has_it| !has_it) else {
            return Ok(());
        };
        let message = format!(
            "most lines have {}, but {} does not",
            self.name(),
            excerpt(list.words.get(odd))
        );
        let hint = if odd == 0 { Hint::Header } else { Hint::WholeLines };
        Err(InputError::on_line(list.line(odd) as usize, message).with_hint(hint))
    }
}

fn bullets() -> impl Iterator<Item = Decoration> {
    BULLETS.into_iter().map(Decoration::Bullet)
}

fn endings() -> impl Iterator<Item = Decoration> {
    ENDINGS.into_iter().map(Decoration::Ending)
}

fn enclosures() -> impl Iterator<Item = Decoration> {
    ENCLOSURES.into_iter().map(|(open, close)| Decoration::Enclosure(open, close))
}

/// Removes one of the `prefixes`, then one ending, then one enclosure, each if all words have it.
/// Returns the decorations that were removed.
fn remove_shared(
    words: &mut Strings,
    prefixes: impl IntoIterator<Item = Decoration>,
) -> Vec<Decoration> {
    let prefix = prefixes.into_iter().find(|prefix| prefix.remove(words));
    let ending = endings().find(|ending| ending.remove(words));
    // Lines that end in commas were cut from a program, so its escapes are tried first.
    let preferred = ending.map(|_| Decoration::StringLiteral);
    let mut candidates =
        preferred.into_iter().chain(enclosures()).chain([Decoration::StringLiteral]);
    let enclosure = candidates.find(|enclosure| enclosure.remove(words));
    [prefix, ending, enclosure].into_iter().flatten().collect()
}

fn note(removed: &[Decoration], place: &str) -> Option<Note> {
    let names: Vec<_> = removed.iter().map(|decoration| decoration.name()).collect();
    let message = format!("every {place} has {}, which was left out", names.join(" and "));
    (!removed.is_empty()).then(|| Note::new("dress", message))
}

/// Removes the decorations that all lines share, and refuses a list if only most lines have one.
pub(super) fn strip_lines(list: &mut List) -> Result<Option<Note>, InputError> {
    let prefixes = || bullets().chain([Decoration::Number]);
    let removed = remove_shared(&mut list.words, prefixes());
    for decoration in prefixes().chain(endings()).chain(enclosures()) {
        decoration.require_agreement(list)?;
    }
    Ok(note(&removed, "line").map(|note| note.with_hint(Hint::WholeLines)))
}

/// Removes the decorations that all cells of a column share, if one of them is an enclosure.
pub(super) fn strip_cells(list: &mut List) -> Option<Note> {
    let mut stripped = list.words.clone();
    let removed = remove_shared(&mut stripped, []);
    // An ending alone is kept, because a comma code has a comma at the end of every word.
    if !matches!(removed.last(), Some(Decoration::Enclosure(..) | Decoration::StringLiteral)) {
        return None;
    }
    list.words = stripped;
    note(&removed, "cell of the column").map(|note| note.with_hint(Hint::Extract))
}

/// Whether two thirds of the first rows begin with the same bullet.
pub(super) fn has_bullets(body: Body<'_>) -> bool {
    let rows: Vec<_> = body.rows().take(SAMPLE).map(|row| row.text.trim()).collect();
    bullets().any(|bullet| {
        let bulleted = rows.iter().filter(|row| bullet.strip(row, 0, 0).is_some()).count();
        bulleted > 0 && 3 * bulleted >= 2 * rows.len()
    })
}
