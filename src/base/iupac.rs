//! The IUPAC codes for sets of DNA bases.

/// The code of each set, at the place whose bits stand for A, C, G and T, from the lowest.
const CODES: &str = "-ACMGRSVTWYHKDBN";

pub(crate) const BASES: [char; 4] = ['A', 'C', 'G', 'T'];

/// The set of bases that a letter stands for, one bit each. Case plays no part, and U is T.
pub(crate) fn bases(letter: char) -> Option<u32> {
    let letter = letter.to_ascii_uppercase();
    CODES
        .find(if letter == 'U' { 'T' } else { letter })
        .filter(|&set| set > 0)
        .map(|set| set as u32)
}
