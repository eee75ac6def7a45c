//! The wildcards, classes and escapes of a pattern for paths, as git reads them.

use unicode_normalization::char::is_combining_mark;

use super::Flaw;
use crate::automaton::letters::Letters;
use crate::base::text::excerpt;
use crate::read::kind::Syntax;
use crate::read::notation::Scope;
use crate::read::notation::scanner::Scanner;
use crate::read::note::Note;

/// The most warnings about one pattern.
const MAX_WARNINGS: usize = 8;

/// What stands between two slashes.
pub(super) enum Segment {
    /// `**`: any number of names.
    AnyNames,
    /// One name. No two of its pieces in a row are stars.
    Name(Vec<Piece>),
}

pub(super) enum Piece {
    Star,
    OneOf(Letters),
}

/// The characters that a name can have.
pub(super) fn name_letters() -> Letters {
    Letters::from_ranges([('\u{1}', '.'), ('0', char::MAX)])
}

/// Reads a pattern that has lost its `!`, its owners and its trailing slash.
pub(super) fn segments(
    pattern: &str,
    syntax: Syntax,
    scope: Scope<'_>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Segment>, Flaw> {
    let mut parser =
        Parser { input: Scanner { text: pattern, at: 0 }, syntax, scope, warnings: Vec::new() };
    parser.input.eat("/");
    let mut segments = Vec::new();
    loop {
        let start = parser.input.at;
        let pieces = parser.pieces()?;
        let is_any_names = matches!(pieces[..], [Piece::Star]) && parser.input.at - start > 1;
        let has_escaped_slash = parser.input.eat(r"\/");
        if is_any_names {
            segments.push(Segment::AnyNames);
        }
        // `**` stands for at least one name at the end, and before an escaped slash.
        let is_last = !has_escaped_slash && !parser.input.eat("/");
        if !is_any_names || has_escaped_slash || is_last {
            segments.push(Segment::Name(pieces));
        }
        if is_last {
            notes.extend(parser.warnings.into_iter().map(|text| Note::warning("sign", text)));
            return Ok(segments);
        }
    }
}

struct Parser<'t> {
    input: Scanner<'t>,
    syntax: Syntax,
    scope: Scope<'t>,
    warnings: Vec<String>,
}

impl Parser<'_> {
    fn warn(&mut self, message: String) {
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&message) {
            self.warnings.push(message);
        }
    }

    fn is_at_slash(&self) -> bool {
        self.input.rest().starts_with('/') || self.input.rest().starts_with(r"\/")
    }

    /// Reads up to the next slash.
    fn pieces(&mut self) -> Result<Vec<Piece>, Flaw> {
        let mut pieces = Vec::new();
        while !self.is_at_slash() {
            let start = self.input.at;
            let Some(letter) = self.input.next() else { break };
            pieces.push(match letter {
                '*' => self.stars(start),
                '?' => Piece::OneOf(name_letters()),
                '[' if self.syntax == Syntax::Codeowners => {
                    return Err(Flaw::skipped_by_github("`[`, as it has no classes"));
                }
                '[' => Piece::OneOf(self.class()?),
                '\\' => Piece::OneOf(Letters::one(self.escaped()?)),
                _ => {
                    self.doubt(letter, start);
                    Piece::OneOf(Letters::one(letter))
                }
            });
        }
        Ok(pieces)
    }

    /// Reads the rest of a run of stars.
    fn stars(&mut self, start: usize) -> Piece {
        while self.input.eat("*") {}
        let before = &self.input.text[..start];
        let ends_name =
            self.is_at_slash() || (self.input.rest().is_empty() && before.contains('/'));
        // Git 2.47 cuts off the plain start of a pattern, and then finds these stars at the start.
        if self.input.at - start > 1
            && ends_name
            && !before.is_empty()
            && !before.ends_with('/')
            && !before.contains(['*', '?', '[', '\\'])
        {
            self.warn(
                "`**` after the start of a name was read as `*`, as git's manual says, but some \
                 versions of git let it match slashes there"
                    .into(),
            );
        }
        Piece::Star
    }

    fn escaped(&mut self) -> Result<char, Flaw> {
        let letter = self.input.next().ok_or_else(|| Flaw(r"it ends in a `\`".into()))?;
        if letter.is_ascii_alphanumeric() {
            self.warn(format!(
                r"`\{letter}` was read as the letter `{letter}`: only `/` separates folders"
            ));
        }
        Ok(letter)
    }

    /// Warns of a letter that may have been meant as something else.
    fn doubt(&mut self, letter: char, start: usize) {
        let (is_first, is_last) = (start == 0, self.input.rest().is_empty());
        let is_doubtful = match letter {
            '{' | '}' | '|' | ']' | '"' | '`' | '<' | '>' => true,
            ' ' | '^' | '\'' => is_first,
            '$' => is_last,
            '#' => self.syntax == Syntax::Codeowners || self.input.text[..start].ends_with(' '),
            _ if letter.is_ascii() => letter.is_ascii_control(),
            _ => !letter.is_alphanumeric() && !is_combining_mark(letter),
        };
        if is_doubtful && !self.scope.alphabet.is_some_and(|alphabet| alphabet.contains(letter)) {
            self.warn(format!(
                "{} has no special meaning here, and was read as a letter of a name; write a \
                 backslash before it if that is meant",
                excerpt(&letter.to_string())
            ));
        }
    }

    /// Reads what follows `[`. As the first member, `]` is a letter.
    fn class(&mut self) -> Result<Letters, Flaw> {
        let never_closed = || Flaw("its `[` is never closed".into());
        let is_negated = self.input.eat("!") || self.input.eat("^");
        let mut ranges = Vec::new();
        // The last member, if it is one letter and so can begin a range.
        let mut previous: Option<char> = None;
        // The next `]`. It is kept so that a long class is not searched again for each `[:`.
        let mut bracket = 0;
        while ranges.is_empty() || !self.input.eat("]") {
            if bracket <= self.input.at {
                bracket = self.input.at + self.input.rest().find(']').ok_or_else(never_closed)?;
            }
            let named = self.input.text[self.input.at..bracket].strip_prefix("[:");
            if let Some(name) = named.and_then(|name| name.strip_suffix(':')) {
                let unknown = || Flaw(format!("git has no class named {}", excerpt(name)));
                ranges.extend_from_slice(named_class(name).ok_or_else(unknown)?);
                self.input.at = bracket + 1;
                previous = None;
                continue;
            }
            let low = previous
                .take()
                .filter(|_| !self.input.rest().starts_with("-]") && self.input.eat("-"));
            self.input.eat("\\");
            let letter = self.input.next().ok_or_else(never_closed)?;
            if !letter.is_ascii() {
                self.warn(format!(
                    "{} was read as one member of its class, but git takes each of its bytes as one",
                    excerpt(&letter.to_string())
                ));
            }
            match low {
                Some(low) if low <= letter => ranges.push((low, letter)),
                Some(low) => self.warn(format!(
                    "the range {} ends before it begins, so it has only its first letter",
                    excerpt(&format!("{low}-{letter}"))
                )),
                None => {
                    ranges.push((letter, letter));
                    previous = Some(letter);
                }
            }
        }
        let listed = Letters::from_ranges(ranges);
        Ok(if !is_negated {
            name_letters().minus(&listed.complement())
        } else if self.scope.folds_case {
            // Otherwise `[!a]` would keep `A`, which the compiler then folds to `a`.
            name_letters().folded().minus(&listed.folded())
        } else {
            name_letters().minus(&listed)
        })
    }
}

fn named_class(name: &str) -> Option<&'static [(char, char)]> {
    let ranges: &'static [(char, char)] = match name {
        "alnum" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
        "alpha" => &[('A', 'Z'), ('a', 'z')],
        "blank" => &[('\t', '\t'), (' ', ' ')],
        "cntrl" => &[('\0', '\x1F'), ('\x7F', '\x7F')],
        "digit" => &[('0', '9')],
        "graph" => &[('!', '~')],
        "lower" => &[('a', 'z')],
        "print" => &[(' ', '~')],
        "punct" => &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')],
        // Unlike POSIX, git leaves out the vertical tab and the form feed.
        "space" => &[('\t', '\n'), ('\r', '\r'), (' ', ' ')],
        "upper" => &[('A', 'Z')],
        "xdigit" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
        _ => return None,
    };
    Some(ranges)
}
