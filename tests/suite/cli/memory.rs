//! Under a cap of 2 GB, every command ends with an answer or with exit 3.

use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::support::random::cases;

/// `Z` stands for the language.
const LINES: [&str; 30] = [
    "check Z",
    "check --all --json Z",
    "check --witnesses 3 Z",
    "check --explain --only code Z",
    "factor Z",
    "factor --more --json Z",
    "pair Z Z",
    "divide Z --left Z",
    "decompose Z",
    "decode Z aaaaaaab",
    "prune Z",
    "extend Z",
    "distance Z",
    "distance --within 1 Z",
    "monoid Z",
    "monoid --count Z",
    "dot --of factors Z",
    "show Z",
    "compare Z a*b",
    "op reverse Z",
    "op star Z",
    "op right-quotient Z Z",
    "factor --primes Z",
    "overlap Z Z --prefix",
    "sync Z",
    "hull Z",
    "hull --to bifix Z",
    "composition Z",
    "classify Z",
    "classify Z --identity xy=yx",
];

#[track_caller]
fn assert_ends_well(line: &str, z: &str) {
    let arguments = line.split(' ').map(|word| if word == "Z" { z } else { word });
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 2097152 && exec "$0" "$@""#, env!("CARGO_BIN_EXE_altre")]);
    let run = shell.args(arguments).stdin(Stdio::null()).output().unwrap();
    let complaint = String::from_utf8_lossy(&run.stderr);
    let is_refused = run.status.code() == Some(2) && complaint.contains("infinite");
    assert!(
        matches!(run.status.code(), Some(0 | 1 | 3)) || is_refused,
        "{line} on {z}: {complaint}"
    );
}

/// A bounded repeat or a long chain, of a narrow or a wide class.
fn regex(rng: &mut Rng) -> String {
    let class = ["a", "[ab]", "[^\"]", r"\w", "[a-z]", "(ab|c)"][rng.usize(..6)];
    let count = rng.usize(500..9000);
    let repeat = match rng.usize(..4) {
        0 => format!("{{{count}}}"),
        1 => format!("{{{count},}}"),
        2 => format!("{{{},{count}}}", count / 2),
        _ => format!("{{0,{count}}}"),
    };
    format!(
        "{}{class}{repeat}{}",
        ["", "\"", "a"][rng.usize(..3)],
        ["\"", "b", ",+"][rng.usize(..3)]
    )
}

/// `ALTRE_MEMORY_ROUNDS` asks each command about more regexes than one.
#[test]
fn no_command_aborts_on_repeats_chains_and_wide_classes() {
    let rounds = std::env::var("ALTRE_MEMORY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for (mut rng, line) in cases(rounds * LINES.len() as u64).zip(LINES.iter().cycle()) {
        assert_ends_well(line, &regex(&mut rng));
    }
}

#[test]
fn one_pair_with_quadratically_many_moves_is_counted_first() {
    for line in ["check Z", "op right-quotient Z Z"] {
        assert_ends_well(line, "\"[^\"]{0,20000}\"");
    }
}
