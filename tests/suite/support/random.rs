//! Seeded random inputs.

use altre::Language;
use fastrand::Rng;

use super::naive::Words;
use super::table::Table;
use super::{language, listed};

/// One generator for each case, so that a failure can be run again alone.
pub(crate) fn cases(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

pub(crate) fn word(rng: &mut Rng, letters: &str, length: usize) -> String {
    let letters: Vec<_> = letters.chars().collect();
    (0..length).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// From one to `most` words, none of them empty.
pub(crate) fn words(rng: &mut Rng, letters: &str, most: usize, longest: usize) -> Words {
    let one = |rng: &mut Rng| {
        let length = rng.usize(1..=longest);
        word(rng, letters, length)
    };
    (0..rng.usize(1..=most)).map(|_| one(rng)).collect()
}

pub(crate) fn regex(rng: &mut Rng, leaves: &[&str], size: usize) -> String {
    if size <= 1 {
        return leaves[rng.usize(..leaves.len())].to_owned();
    }
    let left = rng.usize(1..size);
    match rng.usize(..10) {
        0..=3 => regex(rng, leaves, left) + &regex(rng, leaves, size - left),
        4..=6 => format!("({}|{})", regex(rng, leaves, left), regex(rng, leaves, size - left)),
        _ => {
            let operators = ["*", "*", "+", "?", "+?", "{2}", "{0,2}", "{2,}"];
            let operator = operators[rng.usize(..operators.len())];
            format!("({}){operator}", regex(rng, leaves, size - 1))
        }
    }
}

/// A language that is not empty and lacks ε: finite, from a regex, or from a DFA.
pub(crate) fn factor(rng: &mut Rng, letters: &str) -> Language {
    loop {
        let leaves: Vec<_> = letters.split_inclusive(|_| true).collect();
        let size = rng.usize(2..8);
        let candidate = match rng.usize(..3) {
            0 => listed(words(rng, letters, 4, 4)),
            1 => language(&regex(rng, &leaves, size)),
            _ => Table::random(rng, letters, 2 + size / 2).language(),
        };
        if !candidate.is_empty() && !candidate.contains("") {
            return candidate;
        }
    }
}

/// A maximal prefix code over {a, b}, grown by splitting leaves.
pub(crate) fn maximal_prefix_code(rng: &mut Rng) -> Words {
    let mut leaves = vec![String::new()];
    for _ in 0..rng.usize(1..5) {
        let leaf = leaves.swap_remove(rng.usize(..leaves.len()));
        leaves.extend([format!("{leaf}a"), format!("{leaf}b")]);
    }
    leaves.into_iter().collect()
}
