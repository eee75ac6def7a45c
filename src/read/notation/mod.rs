//! Expressions. Each notation parses to regex-syntax's tree, and one compiler serves them all.

mod compile;
mod cursor;
mod negation;
mod regex;
mod sets;
mod textbook;

pub(super) use self::regex::read_class;
use super::kind::Syntax;
use super::note::Note;
use crate::automaton::letters::Letters;
use crate::budget::{Budget, Stock};
use crate::error::Error;
use crate::language::Language;
use crate::text::{MAX_DEPTH, outside_alphabet};

pub(super) fn read(
    text: &str,
    syntax: Syntax,
    alphabet: Option<&Letters>,
    notes: &mut Vec<Note>,
    budget: &Budget,
) -> Result<Language, Error> {
    // A tree is far larger than its text, above all where a class is named.
    let named =
        text.split('\\').skip(1).filter(|rest| rest.starts_with(['w', 'W', 'p', 'P', 'd', 'D']));
    budget
        .meter("parsing the expression")
        .hold(Stock::Bytes, text.len().saturating_add(16 * named.count()).saturating_mul(128))?;
    let tree = match syntax {
        _ if text.trim_start().starts_with('{') => sets::parse(text, alphabet, notes)?,
        Syntax::Regex => regex::parse(text, alphabet, notes)?,
        Syntax::Textbook => textbook::parse(text, alphabet)?,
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
