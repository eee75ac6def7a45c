//! The small pattern languages that lists of rules are written in: globs, bits, dial patterns and
//! IUPAC codes.
//!
//! In each, a character is plainly a letter, or an operator, or is refused, or gets a warning that
//! names it.

use std::collections::BTreeSet;

use itertools::Itertools;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, Repetition};
use unicode_normalization::char::is_combining_mark;

use super::Scope;
use super::cursor::Parsed;
use super::scanner::Scanner;
use crate::automaton::letters::Letters;
use crate::base::advice::advice;
use crate::base::error::InputError;
use crate::base::iupac::{BASES, bases};
use crate::base::text::{MAX_BRACKETS, excerpt, is_invisible};
use crate::read::doubts::shapes::{has_owners, without_radix};
use crate::read::kind::Syntax;
use crate::read::note::Note;

/// The signs that need no warning in each notation, beside ASCII letters and digits.
const GLOB_LETTERS: &str = "/-._~%@,=;+:";
const DIAL_LETTERS: &str = "*#+";
const FREE_BITS: &str = "-.?*";

/// The most signs that one warning names.
const MAX_NAMED: usize = 8;

pub(super) fn parse(text: &str, syntax: Syntax, scope: Scope<'_>, notes: &mut Vec<Note>) -> Parsed {
    if syntax == Syntax::Bits {
        return Ok(bits(text.trim(), notes));
    }
    let mut pattern =
        Pattern { input: Scanner { text, at: 0 }, scope, signs: BTreeSet::new(), doubt: None };
    let mut parts = Vec::new();
    while let Some(letter) = pattern.input.next() {
        parts.push(match syntax {
            Syntax::Glob => pattern.glob(letter, 0),
            Syntax::Dial => pattern.dial(letter),
            _ => pattern.iupac(letter),
        }?);
    }
    notes.extend(pattern.doubt.map(|doubt| Note::warning("sign", doubt)));
    if !pattern.signs.is_empty() {
        notes.push(if syntax == Syntax::Glob && has_owners(text) {
            Note::warning("sign", "the space and the owners after it were read as part of the glob")
                .advising(advice!(["syntax" "codeowners"] " reads a CODEOWNERS file"))
        } else {
            let message = read_as(&pattern.signs, "a letter");
            Note::warning("sign", message + "; a backslash before it confirms that")
        });
    }
    Ok(Hir::concat(parts))
}

/// A sentence that names these signs, and says what each was read as.
pub(super) fn read_as(signs: &BTreeSet<char>, meaning: &str) -> String {
    let name = |&sign: &char| match sign {
        ' ' => "a space".to_owned(),
        _ => excerpt(&sign.to_string()),
    };
    let each = if signs.len() > 1 { "each of " } else { "" };
    let more = if signs.len() > MAX_NAMED { ", …" } else { "" };
    let names = signs.iter().take(MAX_NAMED).map(name).join(", ");
    format!("{each}{names}{more} was read as {meaning}")
}

fn literal(letter: char) -> Hir {
    Hir::literal(letter.encode_utf8(&mut [0; 4]).as_bytes())
}

fn one_of(ranges: impl IntoIterator<Item = (char, char)>) -> Hir {
    let ranges = ranges.into_iter().map(|(low, high)| ClassUnicodeRange::new(low, high));
    Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
}

fn at_least(min: u32, tree: Hir) -> Hir {
    Hir::repetition(Repetition { min, max: None, greedy: true, sub: Box::new(tree) })
}

fn within_segment() -> Hir {
    Hir::dot(Dot::AnyCharExcept('/'))
}

fn anything(at_least_so_long: u32) -> Hir {
    at_least(at_least_so_long, Hir::dot(Dot::AnyChar))
}

fn is_dialled(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || DIAL_LETTERS.contains(letter)
}

fn bits(text: &str, notes: &mut Vec<Note>) -> Hir {
    let bits = without_radix(text);
    if bits.len() < text.len() {
        let prefix = excerpt(&text[..text.len() - bits.len()]);
        notes.push(Note::new("radix", format!("{prefix} was read as a prefix, not as bits")));
    }
    let places = || bits.chars().filter(|&letter| letter != '_' && !letter.is_whitespace());
    let is_plain = |c: char| c.is_ascii_alphabetic() || "01".contains(c) || FREE_BITS.contains(c);
    let signs: BTreeSet<char> = places().filter(|&letter| !is_plain(letter)).collect();
    let is_hexadecimal = bits.strip_prefix("0x").is_some_and(|digits| {
        digits.chars().all(|c| c.is_ascii_hexdigit()) && digits.contains(|c| c != '0' && c != '1')
    });
    if let Some(name) = name_among_bits(bits) {
        let message = format!("{} looks like a name, but was read as free bits", excerpt(name));
        let advice = advice!(["column"] " or " ["extract" "REGEX"] " picks the bits out");
        notes.push(Note::warning("columns", message).advising(advice));
    } else if is_hexadecimal {
        let message =
            "this looks like a hexadecimal number, but all except 0 and 1 was read as free bits";
        notes.push(Note::warning("radix", message));
    }
    if !signs.is_empty() {
        notes.push(Note::warning("sign", read_as(&signs, "a free bit")));
    }
    let bit = |letter: char| match letter {
        '0' | '1' => literal(letter),
        _ => one_of([('0', '1')]),
    };
    Hir::concat(places().map(bit).collect())
}

/// A word such as `mov` beside the bits. A field, such as `rddd`, mostly repeats its letters.
fn name_among_bits(text: &str) -> Option<&str> {
    let is_name = |word: &&str| {
        let runs = word.chars().dedup().count();
        word.chars().all(char::is_alphabetic) && runs > 1 && 2 * runs > word.chars().count()
    };
    text.split_whitespace().find(is_name).filter(|name| name.len() < text.len())
}

struct Pattern<'t> {
    input: Scanner<'t>,
    scope: Scope<'t>,
    /// The characters that were read as letters, though they are not plainly letters.
    signs: BTreeSet<char>,
    /// A warning about a spelling that well-known tools read in different ways.
    doubt: Option<&'static str>,
}

impl Pattern<'_> {
    fn error(&self, start: usize, message: impl Into<String>) -> InputError {
        InputError::at(self.input.text, start..self.input.at, message)
    }

    fn never_closed(&self, bracket: usize) -> InputError {
        InputError::at(self.input.text, bracket..bracket + 1, "this bracket is never closed")
    }

    /// Notes a letter for the warning, unless it `is_plain` or the user has named it as a letter.
    fn note_letter(&mut self, letter: char, is_plain: bool) {
        if !is_plain && !self.scope.alphabet.is_some_and(|alphabet| alphabet.contains(letter)) {
            self.signs.insert(letter);
        }
    }

    /// The ranges up to `]`. As the first letter, that is a member.
    fn ranges(&mut self, bracket: usize) -> Result<Vec<(char, char)>, InputError> {
        let mut ranges = Vec::new();
        while ranges.is_empty() || !self.input.eat("]") {
            let start = self.input.at;
            let low = self.input.next().ok_or_else(|| self.never_closed(bracket))?;
            if low == '[' && self.input.rest().starts_with(':') && self.input.rest().contains(":]")
            {
                return Err(
                    self.error(start, "a named class cannot be read here: write its ranges")
                );
            }
            let is_range = !self.input.rest().starts_with("-]") && self.input.eat("-");
            let high = if is_range {
                self.input.next().ok_or_else(|| self.never_closed(bracket))?
            } else {
                low
            };
            if high < low {
                return Err(self.error(start, "this range ends before it begins"));
            }
            ranges.push((low, high));
        }
        Ok(ranges)
    }

    /// The letters of a negated class. Case is folded first: otherwise `[!a]` would keep `A`, which
    /// the compiler then folds to `a`.
    fn all_but(&self, listed: &Letters) -> Letters {
        if self.scope.folds_case {
            Letters::default().complement().folded().minus(&listed.folded())
        } else {
            listed.complement()
        }
    }

    /// As the globset crate reads it, with its option `literal_separator`.
    fn glob(&mut self, letter: char, depth: usize) -> Parsed {
        let start = self.input.at - letter.len_utf8();
        let opens_segment = start == 0
            || self.input.text[..start].ends_with('/')
            || (depth > 0 && self.input.text[..start].ends_with(['{', ',']));
        Ok(match letter {
            '?' => within_segment(),
            '*' if opens_segment && self.input.eat("*/") => {
                let folders = Hir::concat(vec![anything(0), literal('/')]);
                if start == 0 && self.input.rest().is_empty() {
                    anything(0)
                } else {
                    Hir::alternation(vec![Hir::empty(), folders])
                }
            }
            '*' if self.input.eat("*") => {
                let closes_segment = self.input.rest().is_empty()
                    || (depth > 0 && self.input.rest().starts_with([',', '}']));
                if opens_segment && closes_segment {
                    anything(0)
                } else {
                    at_least(0, within_segment())
                }
            }
            '*' => at_least(0, within_segment()),
            '\\' => literal(
                self.input
                    .next()
                    .ok_or_else(|| self.error(start, "a backslash needs a letter after it"))?,
            ),
            '[' => {
                let is_negated = self.input.eat("!") || self.input.eat("^");
                let listed = Letters::from_ranges(self.ranges(start)?);
                if self.input.text[start..self.input.at].contains('\\') {
                    self.doubt =
                        Some(r"`\` in a class was read as a letter; for shells it is an escape");
                }
                let letters = if is_negated { self.all_but(&listed) } else { listed };
                one_of(letters.minus(&Letters::one('/')).ranges().iter().copied())
            }
            '{' if depth == MAX_BRACKETS => {
                return Err(
                    self.error(start, format!("brackets are nested more than {MAX_BRACKETS} deep"))
                );
            }
            '{' => {
                let mut choices = vec![Vec::new()];
                loop {
                    match self.input.next().ok_or_else(|| self.never_closed(start))? {
                        '}' => {
                            if choices.len() == 1 {
                                self.doubt = Some(
                                    "`{` and `}` without a comma were read as a choice of one, not as letters, a range or a parameter",
                                );
                            }
                            break Hir::alternation(choices.into_iter().map(Hir::concat).collect());
                        }
                        ',' => choices.push(Vec::new()),
                        letter => {
                            let last = choices.len() - 1;
                            choices[last].push(self.glob(letter, depth + 1)?);
                        }
                    }
                }
            }
            '}' => return Err(self.error(start, "this bracket was never opened")),
            '!' if start == 0 => {
                return Err(self
                    .error(start, r"a negated pattern cannot be read; the letter is \!")
                    .advising(advice!(["syntax" "gitignore"] " reads a gitignore file")));
            }
            _ => {
                let is_plain = letter.is_alphanumeric()
                    || is_combining_mark(letter)
                    || GLOB_LETTERS.contains(letter);
                self.note_letter(letter, is_plain && !is_invisible(letter));
                literal(letter)
            }
        })
    }

    /// As Asterisk reads it, which ignores whatever follows `.` or `!`.
    fn dial(&mut self, letter: char) -> Parsed {
        let start = self.input.at - letter.len_utf8();
        Ok(match letter.to_ascii_uppercase() {
            '_' if start == 0 => Hir::empty(),
            '-' | ' ' => Hir::empty(),
            'X' => one_of([('0', '9')]),
            'Z' => one_of([('1', '9')]),
            'N' => one_of([('2', '9')]),
            '[' => {
                let ranges = self.ranges(start)?;
                for end in ranges.iter().flat_map(|&(low, high)| [low, high]) {
                    self.note_letter(end, is_dialled(end));
                }
                one_of(ranges)
            }
            '\\' if self.input.rest().starts_with(|next: char| !next.is_ascii_alphanumeric()) => {
                literal(self.input.next().unwrap_or(letter))
            }
            '.' | '!' if !self.input.rest().is_empty() => {
                return Err(
                    self.error(start, "this wildcard takes all the rest, so it must come last")
                );
            }
            '.' => anything(1),
            '!' => anything(0),
            '/' | '|' => {
                return Err(self.error(
                    start,
                    "a pattern for the caller's number, or a prefix to strip, cannot be read",
                ));
            }
            _ => {
                self.note_letter(letter, is_dialled(letter));
                literal(letter)
            }
        })
    }

    fn iupac(&self, letter: char) -> Parsed {
        let unknown = || {
            self.error(
                self.input.at - letter.len_utf8(),
                format!("{} is not an IUPAC code for bases", excerpt(&letter.to_string())),
            )
        };
        let set = bases(letter).ok_or_else(unknown)?;
        Ok(one_of(
            (0..).zip(BASES).filter(|(bit, _)| set >> bit & 1 == 1).map(|(_, base)| (base, base)),
        ))
    }
}
