//! Expressions. Each notation parses to regex-syntax's tree, and one compiler serves them all.

mod compile;
mod cursor;
mod negation;
mod pasted;
mod regex;
mod sets;
mod symbolic;
mod textbook;

use self::cursor::Cursor;
pub(super) use self::regex::read_class;
pub(super) use self::symbolic::read_symbols;
use super::encoding::Normalizer;
use super::kind::Syntax;
use super::note::Note;
use crate::automaton::letters::Letters;
use crate::base::budget::{Budget, Stock};
use crate::base::error::{Error, Hint};
use crate::base::text::{MAX_DEPTH, excerpt, outside_alphabet};
use crate::language::Language;

pub(super) fn read(
    text: &str,
    syntax: Option<Syntax>,
    alphabet: Option<&Letters>,
    normalizer: &mut Normalizer,
    notes: &mut Vec<Note>,
    budget: &Budget,
) -> Result<Language, Error> {
    // A tree is far larger than its text, above all where a class is named.
    let named =
        text.split('\\').skip(1).filter(|rest| rest.starts_with(['w', 'W', 'p', 'P', 'd', 'D']));
    budget
        .meter("parsing the expression")
        .hold(Stock::Bytes, text.len().saturating_add(16 * named.count()).saturating_mul(128))?;
    let whole = pasted::normalized(text, normalizer);
    let (mut text, is_regex) = (&*whole, syntax == Some(Syntax::Regex));
    if let Some(length) = pasted::name_of_set(text).filter(|_| !is_regex) {
        let message = format!("{} was read as the name of the set", excerpt(text[..length].trim()));
        notes.push(Note::new("name", message).with_hint(Hint::Regex));
        text = &text[length..];
    }
    let tree = if text.trim_start().starts_with('{') {
        sets::parse(&mut Cursor::new(text, alphabet), notes)?
    } else if let Some(words) = pasted::quoted_list(text).filter(|_| !is_regex) {
        notes.push(pasted::quoted_words());
        sets::of_words(&words, alphabet)?
    } else if syntax == Some(Syntax::Textbook) {
        textbook::parse(&mut Cursor::new(text, alphabet))?
    } else {
        let tree = regex::parse(text, alphabet, notes)
            .map_err(|error| pasted::blame_slashes(text, error))?;
        let doubts = [pasted::forgotten_braces(text), pasted::slashes_as_letters(text)];
        notes.extend(doubts.into_iter().flatten().filter(|_| !is_regex));
        tree
    };
    compile::compile(&tree, alphabet, budget)
}

/// The complaint about a letter, if it is outside the chosen alphabet.
fn stray(letter: char, alphabet: Option<&Letters>) -> Option<String> {
    alphabet.filter(|alphabet| !alphabet.contains(letter)).map(|_| outside_alphabet(letter))
}

fn too_deep() -> String {
    format!("the expression is nested more than {MAX_DEPTH} levels deep")
}
