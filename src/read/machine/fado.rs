//! FAdo: a header `@NFA finals * starts $ alphabet`, then `source symbol target` for each move.

use std::fmt::Write;

use super::LetterMove;
use super::sketch::{Sketch, unwritable};
use crate::error::{Error, InputError};
use crate::read::encoding::{Line, lines};
use crate::text::excerpt;

const HEADERS: [&str; 7] = ["@DFA", "@NFA", "@TDFA", "@Transducer", "@SST", "@SSFA", "@GFA"];

/// The lines that say something, each with its tokens up to a comment.
fn rows(text: &str) -> impl Iterator<Item = (Line<'_>, Vec<&str>)> {
    let rows = lines(text).map(|line| {
        let tokens = line.text.split_whitespace().take_while(|token| !token.starts_with('#'));
        (line, tokens.collect::<Vec<_>>())
    });
    rows.filter(|(_, tokens)| !tokens.is_empty())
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
    let (mut in_starts, mut has_start) = (false, false);
    for &token in tokens[1..].iter().take_while(|&&token| token != "$") {
        match token {
            "*" => in_starts = true,
            _ if in_starts => {
                sketch.add_start(unquoted(token))?;
                has_start = true;
            }
            _ => sketch.add_final(unquoted(token))?,
        }
    }

    for (line, tokens) in rows {
        if HEADERS.contains(&tokens[0]) {
            return Err(line.error("the file holds more than one automaton").into());
        }
        if !has_start && !in_starts {
            sketch.add_start(unquoted(tokens[0]))?;
            has_start = true;
        }
        // A line of one token only declares a state.
        if tokens.len() > 1 {
            sketch.add_triple(line, &Vec::from_iter(tokens.into_iter().map(unquoted)))?;
        }
    }
    if !has_start {
        return Err(header.error("the automaton has no start state").into());
    }
    Ok(())
}

pub(super) fn write(
    moves: impl Iterator<Item = LetterMove>,
    finals: &[usize],
) -> Result<String, InputError> {
    let mut text = String::from("@DFA");
    for state in finals {
        let _ = write!(text, " {state}");
    }
    text.push('\n');
    let header = text.len();
    for (source, letter, target) in moves {
        if letter.is_whitespace() || letter.is_control() {
            return Err(unwritable(letter, "FAdo"));
        }
        let quote = if letter.is_ascii_alphanumeric() { "" } else { "\"" };
        let _ = writeln!(text, "{source} {quote}{letter}{quote} {target}");
    }
    if text.len() == header {
        text.push_str("0\n");
    }
    Ok(text)
}
