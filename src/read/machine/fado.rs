//! FAdo: a header `@NFA finals * starts $ alphabet`, then `source symbol target` for each move.

use std::fmt::Write;

use super::LetterMove;
use super::sketch::{Sketch, require_token};
use crate::base::error::{Error, InputError};
use crate::base::text::excerpt;
use crate::language::Language;
use crate::read::encoding::{Line, lines};

const HEADERS: [&str; 7] = ["@DFA", "@NFA", "@TDFA", "@Transducer", "@SST", "@SSFA", "@GFA"];

/// The lines that say something, each with its tokens up to a comment.
fn rows(text: &str) -> impl Iterator<Item = (Line<'_>, Vec<&str>)> {
    lines(text).map(|line| (line, tokens(line.text))).filter(|(_, tokens)| !tokens.is_empty())
}

/// A `#` needs no space before it, nor do the `*` and `$` of a header, unless they are quoted.
fn tokens(line: &str) -> Vec<&str> {
    let signs: &[char] = if line.trim_start().starts_with('@') { &['#', '*', '$'] } else { &['#'] };
    let mut tokens = Vec::new();
    for mut rest in line.split_whitespace() {
        while !rest.is_empty() && !rest.starts_with('#') {
            let quoted = rest.rfind('"').filter(|&last| rest.starts_with('"') && last > 1);
            let plain = || rest.find(signs).unwrap_or(rest.len()).max(1);
            let (token, after) = rest.split_at(quoted.map_or_else(plain, |last| last + 1));
            tokens.push(token);
            rest = after;
        }
        if !rest.is_empty() {
            break;
        }
    }
    tokens
}

/// Whether the text begins as `@NFA*0` does, with no space after the kind.
pub(super) fn has_tight_header(text: &str) -> bool {
    HEADERS
        .iter()
        .filter_map(|header| text.strip_prefix(header))
        .any(|rest| rest.starts_with(['*', '$', '#']))
}

fn unquoted(token: &str) -> &str {
    let inside = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|inside| !inside.is_empty()).unwrap_or(token)
}

pub(super) fn recognises(text: &str) -> bool {
    let mut openings = lines(text).filter_map(|line| line.text.split_whitespace().next());
    openings.find(|token| !token.starts_with('#')).is_some_and(|token| HEADERS.contains(&token))
}

pub(super) fn read(text: &str, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    let mut rows = rows(text);
    let Some((header, tokens)) = rows.next() else {
        return Err(InputError::new("the file has no `@DFA` or `@NFA` line").into());
    };
    match tokens[0] {
        "@DFA" | "@NFA" => {}
        "@Transducer" | "@SST" => {
            return Err(header.error("this is a transducer, not an automaton").into());
        }
        other => {
            let message = format!("expected `@DFA` or `@NFA`, but found {}", excerpt(other));
            return Err(header.error(message).into());
        }
    }
    let (mut part, mut has_start) = ("finals", false);
    for &token in &tokens[1..] {
        match (part, token) {
            ("finals", "*") | ("finals" | "*", "$") => part = token,
            ("finals", _) => sketch.add_final(unquoted(token))?,
            ("*", _) => {
                sketch.add_start(unquoted(token))?;
                has_start = true;
            }
            _ => sketch.declare(unquoted(token)).map_err(|cause| header.error(cause.message()))?,
        }
    }

    let mut first_declared = None;
    for (line, tokens) in rows {
        if HEADERS.contains(&tokens[0]) {
            return Err(line.error("the file holds more than one automaton").into());
        }
        if let [state] = tokens[..] {
            first_declared.get_or_insert(unquoted(state));
            continue;
        }
        if !std::mem::replace(&mut has_start, true) {
            sketch.add_start(unquoted(tokens[0]))?;
        }
        sketch.add_triple(line, &Vec::from_iter(tokens.into_iter().map(unquoted)))?;
    }
    if !has_start {
        // Without a move, this is how the empty word and the empty language are written.
        sketch.add_start(
            first_declared.ok_or_else(|| header.error("the automaton has no start state"))?,
        )?;
    }
    Ok(())
}

/// The most letters of a chosen alphabet that a header declares.
const MAX_DECLARED: usize = 1 << 12;

fn spelt(letter: &str) -> Result<String, InputError> {
    require_token(letter, "FAdo")?;
    let is_bare = letter.bytes().all(|byte| byte.is_ascii_alphanumeric());
    Ok(if is_bare { letter.into() } else { format!("\"{letter}\"") })
}

pub(super) fn write<'a>(
    moves: impl Iterator<Item = LetterMove<'a>>,
    finals: &[usize],
    language: &Language,
) -> Result<String, InputError> {
    let mut text = String::from("@DFA");
    for state in finals {
        let _ = write!(text, " {state}");
    }
    let alphabet = Some(language.grouping().letters()).filter(|_| language.has_unused_letters());
    let declared = alphabet.filter(|letters| letters.len() <= MAX_DECLARED);
    if let Some(Ok(letters)) = declared.map(|letters| {
        letters
            .iter()
            .map(|letter| spelt(&language.grouping().name(letter)))
            .collect::<Result<Vec<_>, _>>()
    }) {
        let _ = write!(text, " $ {}", letters.join(" "));
    }
    text.push('\n');
    let header = text.len();
    for (source, letter, target) in moves {
        let _ = writeln!(text, "{source} {} {target}", spelt(&letter)?);
    }
    if text.len() == header {
        text.push_str("0\n");
    }
    Ok(text)
}
