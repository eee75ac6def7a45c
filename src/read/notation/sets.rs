//! Sets and products of sets, as papers write them: `{a^3, a²b, ε}{a, b}*`.

use regex_syntax::hir::Hir;

use super::cursor::{Cursor, Parsed};
use crate::automaton::letters::Letters;
use crate::read::note::Note;

pub(super) fn parse(text: &str, alphabet: Option<&Letters>, notes: &mut Vec<Note>) -> Parsed {
    let mut parser = Parser { has_sign: false };
    let cursor = &mut Cursor::new(text, alphabet);
    let mut products = vec![parser.product(cursor)?];
    while cursor.eat("∪") {
        products.push(parser.product(cursor)?);
    }
    if cursor.peek().is_some() {
        return Err(cursor.expected("another set or the end"));
    }
    if parser.has_sign {
        notes.push(Note::new("inside a set, * and + are letters: write the powers as ^* and ^+"));
    }
    Ok(Hir::alternation(products))
}

struct Parser {
    /// Whether a `*` or a `+` stood where a power might have been meant.
    has_sign: bool,
}

impl Parser {
    fn product(&mut self, cursor: &mut Cursor<'_>) -> Parsed {
        let mut sets = Vec::new();
        while sets.is_empty() || cursor.eat("·") || cursor.peek() == Some('{') {
            if cursor.peek() != Some('{') {
                return Err(cursor.expected("`{`"));
            }
            let set = cursor.bracketed("}", |cursor| self.words(cursor))?;
            sets.push(cursor.powers(set, "*+")?);
        }
        Ok(Hir::concat(sets))
    }

    fn words(&mut self, cursor: &mut Cursor<'_>) -> Parsed {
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
            } else if after_letter && cursor.follows_space() {
                // `{ab ba}` has more likely lost a comma than it means `abba`.
                return Err(cursor.error(r"a comma is missing here; the space as a letter is `\ `"));
            } else {
                self.has_sign |= !parts.is_empty() && matches!(next, Some('*' | '+'));
                cursor.letter("{},)·∅")?
            };
            cursor.peek();
            let end = cursor.position();
            parts.push(cursor.powers(part, "")?);
            after_letter = next != Some('(') && cursor.position() == end;
            if cursor.eat("·") {
                after_letter = false;
            } else if matches!(cursor.peek(), None | Some(',' | '}' | ')')) {
                return Ok(Hir::concat(parts));
            }
        }
    }
}
