//! Sets and products of sets, as papers write them: `{a^3, a²b, ε}{a, b}*`.

use std::borrow::Cow;

use regex_syntax::hir::Hir;

use super::cursor::{Cursor, Parsed};
use super::{Scope, pasted};
use crate::base::error::InputError;
use crate::base::text::QUOTES;
use crate::read::note::Note;

pub(super) fn parse(cursor: &mut Cursor<'_>, notes: &mut Vec<Note>) -> Parsed {
    let mut parser =
        Parser { has_sign: false, has_quoted_words: false, has_quote_as_letter: false };
    let mut products = vec![parser.product(cursor)?];
    while cursor.eat("∪") {
        products.push(parser.product(cursor)?);
    }
    if cursor.peek().is_some() {
        return Err(cursor.expected("another set or the end"));
    }
    if parser.has_sign {
        notes.push(Note::new(
            "signs",
            "inside a set, * and + are letters: write the powers as ^* and ^+",
        ));
    }
    notes.extend(parser.has_quoted_words.then(pasted::quoted_words));
    if parser.has_quote_as_letter {
        let message = "quotation marks were read as letters, since they do not enclose every word";
        notes.push(Note::warning("quoting", message));
    }
    Ok(Hir::alternation(products))
}

/// The set of words that were given in quotation marks.
pub(super) fn of_words(words: &[Cow<'_, str>], scope: Scope<'_>) -> Parsed {
    match words.iter().flat_map(|word| word.chars()).find_map(|letter| scope.stray(letter)) {
        Some(complaint) => Err(InputError::new(complaint)),
        None => {
            Ok(Hir::alternation(words.iter().map(|word| Hir::literal(word.as_bytes())).collect()))
        }
    }
}

struct Parser {
    /// Whether a `*` or a `+` stood where a power might have been meant.
    has_sign: bool,
    has_quoted_words: bool,
    has_quote_as_letter: bool,
}

impl Parser {
    fn product(&mut self, cursor: &mut Cursor<'_>) -> Parsed {
        let mut sets = Vec::new();
        while sets.is_empty() || cursor.eat("·") || cursor.peek() == Some('{') {
            if cursor.peek() != Some('{') {
                return Err(cursor.expected("`{`"));
            }
            let set = cursor.bracketed("}", |cursor| self.words(cursor))?;
            sets.push(cursor.powers(set, true)?);
        }
        Ok(Hir::concat(sets))
    }

    fn words(&mut self, cursor: &mut Cursor<'_>) -> Parsed {
        if cursor.symbols.is_none()
            && let Some(words) = cursor.quoted_words()
        {
            self.has_quoted_words = true;
            return of_words(&words, cursor.scope);
        }
        let mut words = Vec::new();
        if cursor.peek().is_some_and(|next| next != '}') {
            while words.is_empty() || cursor.eat(",") {
                words.push(self.word(cursor)?);
            }
        }
        Ok(Hir::alternation(words))
    }

    fn word(&mut self, cursor: &mut Cursor<'_>) -> Parsed {
        let (mut parts, mut after_letter) = (Vec::new(), false);
        loop {
            let next = cursor.peek();
            let part = if next == Some('(') {
                cursor.bracketed(")", |cursor| self.word(cursor))?
            } else if cursor.symbols.is_some() {
                cursor.letter("")?
            } else if after_letter && cursor.follows_space() {
                // `{ab ba}` has more likely lost a comma than it means `abba`.
                return Err(cursor.error(r"a comma is missing here; the space as a letter is `\ `"));
            } else {
                self.has_sign |= !parts.is_empty() && matches!(next, Some('*' | '+'));
                self.has_quote_as_letter |=
                    parts.is_empty() && next.is_some_and(|next| QUOTES.contains(next));
                cursor.letter("{},)·∅")?
            };
            cursor.peek();
            let end = cursor.position();
            parts.push(cursor.powers(part, false)?);
            after_letter = next != Some('(') && cursor.position() == end;
            if cursor.eat("·") {
                after_letter = false;
            } else if matches!(cursor.peek(), None | Some(',' | '}' | ')')) {
                return Ok(Hir::concat(parts));
            }
        }
    }
}
