//! Grail: `(START) |- 0`, `0 a 1` and `1 -| (FINAL)`, in any order.

use std::fmt::Write;

use super::LetterMove;
use super::sketch::{Sketch, require_token};
use crate::base::error::{Error, InputError};
use crate::read::encoding::lines;

pub(super) fn recognises(text: &str) -> bool {
    text.contains("(START)")
        && lines(text).any(|line| line.text.split_whitespace().take(2).eq(["(START)", "|-"]))
}

/// States are numbers, so `00` is `0`.
fn number(state: &str) -> &str {
    if state.bytes().all(|byte| byte.is_ascii_digit()) {
        state.trim_start_matches('0')
    } else {
        state
    }
}

pub(super) fn read(text: &str, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    let mut has_start = false;
    for line in lines(text) {
        match line.text.split_whitespace().take(4).collect::<Vec<_>>()[..] {
            [] => {}
            ["(START)", "|-", state] => {
                sketch.add_start(number(state))?;
                has_start = true;
            }
            [state, "-|", "(FINAL)"] => sketch.add_final(number(state))?,
            [source, symbol, target] => {
                sketch.add_triple(line, &[number(source), symbol, number(target)])?
            }
            ref tokens => sketch.add_triple(line, tokens)?,
        }
    }
    if !has_start {
        return Err(InputError::new("the automaton has no `(START) |-` line").into());
    }
    Ok(())
}

pub(super) fn write<'a>(
    moves: impl Iterator<Item = LetterMove<'a>>,
    finals: &[usize],
) -> Result<String, InputError> {
    let mut text = String::from("(START) |- 0\n");
    for (source, letter, target) in moves {
        require_token(&letter, "Grail")?;
        let _ = writeln!(text, "{source} {letter} {target}");
    }
    for state in finals {
        let _ = writeln!(text, "{state} -| (FINAL)");
    }
    Ok(text)
}
