//! What Python and PCRE write, put into the syntax of regex-syntax.
//!
//! Only what that parser refuses is rewritten, so a regex that it accepts keeps its meaning. It has no
//! look-around, so each becomes a group with a special name.

use std::ops::Range;

use crate::base::error::InputError;
use crate::base::text::excerpt;
use crate::read::note::Note;

const GROUP: &str = "altre.assertion.";

/// How each look-around opens, whether it looks ahead, and whether it is negated.
const AROUND: [(&str, bool, bool); 4] =
    [("(?=", true, false), ("(?!", true, true), ("(?<=", false, false), ("(?<!", false, true)];

/// How the things begin that no finite automaton can do, or that depend on the order of matching.
const REFUSED: [(&str, &str); 12] = [
    ("(?P=", BACK_REFERENCE),
    (r"\k", BACK_REFERENCE),
    (r"\g", BACK_REFERENCE),
    ("(?>", "an atomic group depends on the order of matching, and cannot be read"),
    ("(?(", "a conditional group depends on what a group matched, and cannot be read"),
    ("(?|", "a branch reset cannot be read: write `(?:`"),
    ("(?R)", RECURSION),
    ("(?&", RECURSION),
    ("(?P>", RECURSION),
    ("(*", "a backtracking verb depends on the order of matching, and cannot be read"),
    (r"\K", r"\K only moves the start of a match: leave it out"),
    (r"\G", r"\G depends on an earlier match, and cannot be read"),
];
const BACK_REFERENCE: &str = "a back-reference is not regular, and cannot be read";
const RECURSION: &str = "recursion is not regular, and cannot be read";

pub(super) enum Assertion {
    Around {
        is_ahead: bool,
        is_negated: bool,
    },
    /// The very end of the word.
    End,
}

impl Assertion {
    /// The assertion that a group of this name stands for.
    pub(super) fn named(name: &str) -> Option<Self> {
        let kind: usize = name.strip_prefix(GROUP)?.split('.').next()?.parse().ok()?;
        Some(
            AROUND.get(kind).map_or(Self::End, |&(_, is_ahead, is_negated)| Self::Around {
                is_ahead,
                is_negated,
            }),
        )
    }
}

/// A regex, and its rewritten text.
pub(super) struct Rewritten<'t> {
    original: &'t str,
    pub(super) text: String,
    /// Each change: its bytes in the new text, and in the original.
    changes: Vec<[Range<usize>; 2]>,
    pub(super) has_assertions: bool,
    pub(super) notes: Vec<Note>,
    /// Whether `[` within a class is a letter, as in Python, and opens no inner class.
    has_flat_classes: bool,
    at: usize,
}

impl<'t> Rewritten<'t> {
    pub(super) fn of(original: &'t str, has_flat_classes: bool) -> Result<Self, InputError> {
        let (text, changes, notes) = Default::default();
        let mut regex =
            Self { original, text, changes, notes, has_assertions: false, has_flat_classes, at: 0 };
        let mut follows_count = false;
        while let Some(next) = regex.rest().chars().next() {
            if next == '+' && follows_count {
                let message = "a + after a count was read as “one or more”; in PCRE, Java and Python it makes the count possessive";
                regex.warn("possessive", message);
            }
            let is_count = matches!(next, '*' | '+' | '?') || count_length(regex.rest()).is_some();
            regex.outside_class(next)?;
            follows_count = is_count;
        }
        Ok(regex)
    }

    /// An error about some bytes of the rewritten text, which points at the original.
    pub(super) fn fault(&self, span: Range<usize>, message: impl Into<String>) -> InputError {
        let place = |at: usize, is_end: bool| {
            let before =
                self.changes.partition_point(|[new, _]| new.start + usize::from(is_end) <= at);
            match before.checked_sub(1).map(|last| &self.changes[last]) {
                None => at,
                Some([new, old]) if at >= new.end => at - new.end + old.end,
                Some([_, old]) => {
                    if is_end {
                        old.end
                    } else {
                        old.start
                    }
                }
            }
        };
        let start = place(span.start, false);
        InputError::at(self.original, start..place(span.end, true).max(start), message)
    }

    fn rest(&self) -> &'t str {
        &self.original[self.at..]
    }

    fn copy(&mut self, bytes: usize) {
        self.text += &self.rest()[..bytes];
        self.at += bytes;
    }

    fn replace(&mut self, bytes: usize, new: &str) {
        self.changes.push([self.text.len()..self.text.len() + new.len(), self.at..self.at + bytes]);
        self.text += new;
        self.at += bytes;
    }

    fn warn(&mut self, kind: &'static str, message: impl Into<String>) {
        if self.notes.iter().all(|note| note.kind() != kind) {
            self.notes.push(Note::warning(kind, message));
        }
    }

    fn refusal(&self, bytes: usize, message: &str) -> InputError {
        InputError::at(self.original, self.at..self.at + bytes, message)
    }

    fn open_assertion(&mut self, bytes: usize, kind: usize, end: &str) {
        self.has_assertions = true;
        self.replace(bytes, &format!("(?P<{GROUP}{kind}.{}>{end}", self.at));
    }

    fn outside_class(&mut self, next: char) -> Result<(), InputError> {
        let rest = self.rest();
        let after = &rest[next.len_utf8()..];
        if let Some((opening, message)) =
            REFUSED.iter().find(|(opening, _)| rest.starts_with(opening))
        {
            return Err(self.refusal(opening.len(), message));
        }
        match next {
            '\\' if after.starts_with(['z', 'Z']) => self.open_assertion(2, AROUND.len(), ")"),
            '\\' if after.starts_with('R') => self.replace(2, r"(?:\r\n|[\n-\r\x85\u2028\u2029])"),
            '\\' if after.starts_with(['<', '>']) => {
                self.warn("angle", r"\< and \> were read as letters; the word boundaries of grep are \b{start} and \b{end}");
                self.replace(2, &after[..1]);
            }
            '\\' => self.escape()?,
            '[' => self.class()?,
            '(' if rest.starts_with("(?#") && rest.contains(')') => {
                self.replace(rest.find(')').map_or(0, |end| end + 1), "")
            }
            '(' if after
                .strip_prefix('?')
                .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit())) =>
            {
                return Err(self.refusal(3, RECURSION));
            }
            '(' => match AROUND.iter().position(|(opening, ..)| rest.starts_with(opening)) {
                Some(kind) => self.open_assertion(AROUND[kind].0.len(), kind, ""),
                None => self.copy(1 + usize::from(after.starts_with('?'))),
            },
            '{' => match count_length(rest) {
                Some(length) if after.starts_with(',') => {
                    self.replace(length, &format!("{{0{}", &rest[1..length]))
                }
                Some(length) => self.copy(length),
                // This is a count that is cut short or malformed, and the parser will say so.
                None if after.starts_with(|next: char| next.is_ascii_digit()) => self.copy(1),
                None => {
                    self.warn(
                        "brace",
                        format!(
                            "the brace in {} was read as a letter, since no count follows",
                            excerpt(rest)
                        ),
                    );
                    self.replace(1, r"\{");
                }
            },
            _ => self.copy(next.len_utf8()),
        }
        Ok(())
    }

    fn escape(&mut self) -> Result<(), InputError> {
        let after = &self.rest()[1..];
        let octal = after.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
        match after.chars().next() {
            None => self.copy(1),
            Some('Q') => {
                let quoted = after[1..].split(r"\E").next().unwrap_or("");
                self.replace(
                    (4 + quoted.len()).min(self.rest().len()),
                    &regex_syntax::escape(quoted),
                );
            }
            Some('e') => self.replace(2, r"\x1B"),
            Some('h') => self.replace(2, r"[\t\p{Zs}]"),
            Some('H') => self.replace(2, r"[^\t\p{Zs}]"),
            Some(digit @ '0'..='7') if digit == '0' || octal == 3 => {
                self.replace(
                    1 + octal,
                    &format!(r"\x{{{:X}}}", u32::from_str_radix(&after[..octal], 8).unwrap_or(0)),
                );
            }
            Some('1'..='9') => return Err(self.refusal(2, BACK_REFERENCE)),
            Some('p' | 'P' | 'x' | 'u' | 'U' | 'b') if after[1..].starts_with('{') => {
                self.copy(self.rest().find('}').map_or(self.rest().len(), |end| end + 1));
            }
            Some(letter) => self.copy(1 + letter.len_utf8()),
        }
        Ok(())
    }

    fn class(&mut self) -> Result<(), InputError> {
        let is_named = |text: &str| {
            text.strip_prefix('\\')
                .is_some_and(|name| name.starts_with(['w', 'W', 'd', 'D', 's', 'S', 'p', 'P']))
        };
        let (mut depth, mut follows_named) = (0, false);
        while let Some(next) = self.rest().chars().next() {
            let (rest, after) = (self.rest(), &self.rest()[next.len_utf8()..]);
            let posix = rest
                .strip_prefix("[:")
                .filter(|_| depth > 0)
                .and_then(|name| name.get(..name.len().min(10))?.find(":]"));
            match (next, posix) {
                (_, Some(length)) => self.copy(length + 4),
                ('[', _) if depth > 0 && self.has_flat_classes => self.replace(1, r"\["),
                ('[', _) => {
                    depth += 1;
                    self.copy(1 + usize::from(after.starts_with('^')));
                    self.copy(usize::from(self.rest().starts_with(']')));
                }
                (']', _) if depth == 1 => break,
                (']', _) => {
                    depth -= 1;
                    self.copy(1);
                }
                ('\\', _) if after.starts_with('b') => self.replace(2, r"\x08"),
                ('\\', _) if after.starts_with(['<', '>']) => self.replace(2, &after[..1]),
                ('\\', _) => self.escape()?,
                ('-', _) if after.starts_with('-') => self.copy(2),
                ('-', _) if follows_named || is_named(after) => self.replace(1, r"\-"),
                _ => self.copy(next.len_utf8()),
            }
            follows_named = is_named(rest);
        }
        Ok(())
    }
}

/// The bytes of the count that a text begins with, such as `{2,5}` or `{,3}`.
fn count_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('{')?;
    let end =
        rest.find(|next: char| !next.is_ascii_digit() && next != ',' && !next.is_whitespace())?;
    (rest[end..].starts_with('}') && !rest[..end].trim().is_empty()).then_some(end + 2)
}
