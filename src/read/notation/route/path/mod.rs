//! The path of a route: its letters, its two ends, and the warnings about it.

mod spellings;

use std::mem::take;
use std::ops::Range;

use itertools::Itertools;
use regex_syntax::hir::Hir;

use super::dialects::{Dialect, FinalSlash};
use super::trees::{anything, literal, optional};
use crate::base::advice::advice;
use crate::base::case::fold;
use crate::base::error::InputError;
use crate::base::text::excerpt;
use crate::read::notation::Scope;
use crate::read::notation::cursor::Parsed;
use crate::read::notation::scanner::Scanner;
use crate::read::note::Note;

/// The signs that are letters to every router.
const PLAIN_SIGNS: &str = "/-._~%@,=;";

/// The most warnings about one route, and the most signs that one of them names.
const MAX_WARNINGS: usize = 8;

/// Reads the path that begins at the byte `start` of a route.
pub(super) fn parse(
    text: &str,
    start: usize,
    dialect: Dialect,
    scope: Scope<'_>,
    notes: &mut Vec<Note>,
) -> Parsed {
    let span = if dialect.has_files { folders(text, start) } else { start..text.len() };
    let mut parser = Parser {
        input: Scanner { text: &text[..span.end], at: span.start },
        dialect,
        scope,
        origin: span.start,
        start: span.start,
        depth: 0,
        parts: Vec::new(),
        letters: String::new(),
        parameter_end: None,
        catch_all_end: None,
        signs: Vec::new(),
        notes: Vec::new(),
    };
    if parser.dialect.has_hosts && !parser.input.rest().starts_with('/') {
        let message = "the host was read as a part of the path, so this route was not compared \
                       with the routes for every host";
        parser.warn(Note::warning("router", message));
    }
    while parser.step()? {}
    parser.end_path();
    notes.extend(parser.about_signs());
    notes.append(&mut parser.notes);
    Ok(parser.take_tree())
}

/// The part of a Next.js file name that gives the path: `/blog` in `app/blog/page.tsx` and in
/// `pages/blog.js`.
fn folders(text: &str, start: usize) -> Range<usize> {
    let name = text[start..].trim_start_matches("./");
    let name = name.strip_prefix("src/").unwrap_or(name);
    let below = |root: &str| name.strip_prefix(root).filter(|path| path.starts_with('/'));
    let path = below("app").or(below("pages")).unwrap_or(&text[start..]);
    let stem =
        [".js", ".jsx", ".ts", ".tsx", ".mdx"].into_iter().find_map(|it| path.strip_suffix(it));
    let kept = match stem {
        Some(stem) if below("pages").is_some() => stem.strip_suffix("/index").unwrap_or(stem),
        Some(stem) => stem.strip_suffix("/page").or(stem.strip_suffix("/route")).unwrap_or(path),
        None => path,
    };
    let start = text.len() - path.len();
    start..start + kept.len()
}

struct Parser<'t> {
    input: Scanner<'t>,
    dialect: Dialect,
    scope: Scope<'t>,
    /// Where the path begins.
    origin: usize,
    /// Where the part that is being read begins.
    start: usize,
    /// The number of open optional groups.
    depth: usize,
    /// What has been read of the innermost group: `parts`, and then `letters`.
    parts: Vec<Hir>,
    letters: String,
    /// Where the last parameter ends, unless a converter narrows its values.
    parameter_end: Option<usize>,
    catch_all_end: Option<usize>,
    /// The signs that were read as letters, and are not plainly so.
    signs: Vec<char>,
    notes: Vec<Note>,
}

impl Parser<'_> {
    fn opens_segment(&self) -> bool {
        self.start == self.origin || self.input.text[..self.start].ends_with('/')
    }

    fn closes_segment(&self) -> bool {
        self.input.rest().is_empty() || self.input.rest().starts_with('/')
    }

    /// Reads a letter or a spelling. False at the end of the text.
    fn step(&mut self) -> Result<bool, InputError> {
        self.start = self.input.at;
        let Some(letter) = self.input.next() else { return Ok(false) };
        if letter.is_ascii_alphanumeric() || letter == '/' {
            self.push_letter(letter);
        } else if letter == '\\'
            && self.input.rest().starts_with(|next: char| !next.is_ascii_alphanumeric())
            && let Some(escaped) = self.input.next()
        {
            self.push_letter(escaped);
        } else if !self.spelling(letter)? {
            self.push_sign(letter);
        }
        Ok(true)
    }

    fn push_letter(&mut self, letter: char) {
        if !(self.dialect.merges_slashes && letter == '/' && self.letters.ends_with('/')) {
            self.letters.push(if self.dialect.folds_case { fold(letter) } else { letter });
        }
    }

    fn push_sign(&mut self, sign: char) {
        // A custom method, as in `/jobs/{id}:cancel`, is in doubt only while the router is unknown.
        let is_custom_method = sign == ':' && self.scope.router.is_some() && !self.opens_segment();
        let is_plain = PLAIN_SIGNS.contains(sign)
            || is_custom_method
            || self.scope.alphabet.is_some_and(|alphabet| alphabet.contains(sign));
        if !is_plain && self.signs.len() < MAX_WARNINGS && !self.signs.contains(&sign) {
            self.signs.push(sign);
        }
        self.push_letter(sign);
    }

    fn push(&mut self, tree: Hir) {
        self.parts.push(literal(&self.letters));
        self.letters.clear();
        self.parts.push(tree);
    }

    /// Adds a part that may be left out. If it is a whole segment, its slash is left out with it,
    /// unless the path would then be empty.
    fn push_optional(&mut self, tree: Hir) {
        let is_whole_path = self.is_at_root() && self.input.rest().is_empty();
        if self.letters.ends_with('/') && self.closes_segment() && !is_whole_path {
            self.letters.pop();
            self.push(optional(Hir::concat(vec![literal("/"), tree])));
        } else {
            self.push(optional(tree));
        }
    }

    fn is_at_root(&self) -> bool {
        self.parts.is_empty() && self.letters == "/"
    }

    fn take_tree(&mut self) -> Hir {
        let mut parts = take(&mut self.parts);
        parts.push(literal(&take(&mut self.letters)));
        Hir::concat(parts)
    }

    fn end_path(&mut self) {
        if self.dialect.has_files && self.parts.is_empty() && self.letters.is_empty() {
            self.letters.push('/');
        }
        match self.dialect.final_slash {
            FinalSlash::Optional if !self.is_at_root() => {
                self.letters.truncate(self.letters.trim_end_matches('/').len());
                self.push(optional(literal("/")));
            }
            FinalSlash::Subtree if self.input.text.ends_with('/') => self.push(anything(0)),
            _ => {}
        }
    }

    /// An error about the part that is being read.
    fn error(&self, message: impl Into<String>) -> InputError {
        InputError::at(self.input.text, self.start..self.input.at, message)
    }

    fn warn(&mut self, note: Note) {
        if self.notes.len() < MAX_WARNINGS && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The part that is being read, as a message shows it.
    fn shown(&self) -> String {
        excerpt(&self.input.text[self.start..self.input.at])
    }

    /// Warns that the part just read has this meaning only in some routers, unless one was chosen.
    fn guessed(&mut self, meaning: &str) {
        if self.scope.router.is_none() {
            let message =
                format!("routers differ on {}, which was read as {meaning}", self.shown());
            let advice = advice!(["router" "NAME"] " reads routes as one router does");
            self.warn(Note::warning("router", message).advising(advice));
        }
    }

    /// Warns that the part just read was given more values than the router may give it.
    fn widened(&mut self, cause: &str) {
        let message = format!("{} may match less than it was read to match: {cause}", self.shown());
        self.warn(Note::warning("router", message));
    }

    fn about_signs(&self) -> Option<Note> {
        let verb = match self.signs.len() {
            0 => return None,
            1 => "was read as a letter",
            _ => "were read as letters",
        };
        let signs = self.signs.iter().map(|sign| excerpt(&sign.to_string())).join(", ");
        let message =
            format!("{signs} {verb} of the path; a backslash before a sign confirms that");
        let advice = match self.scope.router {
            None => advice!(["router" "NAME"] " reads routes as one router does"),
            Some(_) => advice!("another " ["router"] " may read it as an operator"),
        };
        Some(Note::warning("sign", message).advising(advice))
    }
}
