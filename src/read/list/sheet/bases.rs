//! Doubts about comparing the words of a list that holds DNA.

use crate::base::advice::advice;
use crate::base::iupac::bases;
use crate::base::text::excerpt;
use crate::list::List;
use crate::read::note::Note;

/// `is_iupac` tells that sets of bases are compared as sets.
pub(crate) fn doubts_about_bases(list: &List, is_iupac: bool) -> Vec<Note> {
    let mut counts = [0usize; 256];
    list.words.joined().bytes().for_each(|byte| counts[usize::from(byte)] += 1);
    let count =
        |letters: &str| letters.bytes().map(|byte| counts[usize::from(byte)]).sum::<usize>();
    let first = |test: &dyn Fn(&str) -> bool| {
        list.words.iter().position(test).map(|at| (list.line(at), excerpt(list.words.get(at))))
    };
    let first_with = |letters: &str| {
        (count(letters) > 0)
            .then(|| first(&|word| word.contains(|letter| letters.contains(letter))))?
    };

    let (letters, plain) = (list.words.bytes() - count("+-"), count("ACGTNacgtn"));
    let is_varied =
        ["Aa", "Cc", "Gg", "Tt"].into_iter().filter(|base| count(base) > 0).count() >= 3;
    let is_index = list.heading.as_ref().is_some_and(|name| {
        ["index", "barcode"].iter().any(|part| name.to_lowercase().contains(part))
    });
    let is_dna = list.sheet.is_some()
        || (is_varied
            && 4 * plain >= 3 * letters
            && (plain == letters || count("ACGTN") > count("acgtn")));

    let mut notes = Vec::new();
    let is_name = |word: &str| {
        word.starts_with("SI-")
            || (word.starts_with(|first: char| first.is_ascii_uppercase())
                && word.contains(|digit: char| digit.is_ascii_digit()))
    };
    let no_bases =
        |word: &str| word.chars().any(|letter| bases(letter).is_none() && !"+-".contains(letter));
    let name = match is_dna {
        true => (plain < letters).then(|| first(&no_bases)).flatten(),
        false => (count("0123456789") > 0)
            .then(|| first(&|word| is_name(word) && (is_index || word.starts_with("SI-"))))
            .flatten(),
    };
    if let Some((line, word)) = name {
        notes.push(Note::warning(
            "dna-name",
            format!("line {line}, {word}, is not made of bases, and was compared as text"),
        ));
    }
    if !is_dna {
        return notes;
    }
    if let Some((line, word)) = first_with("+-").filter(|_| list.firsts.is_empty()) {
        let message = format!(
            "line {line}, {word}, looks like two indexes, whose mismatches were summed; a demultiplexer counts each by itself"
        );
        notes.push(Note::warning("dna-joined", message).advising(
            advice!("put them in two columns, and name the second with " ["also" "COLUMN"]),
        ));
    }
    if is_iupac {
        return notes;
    }
    let as_sets = advice!(["iupac"] " compares sets of bases");
    if let Some((line, _)) = first_with("Nn") {
        let message =
            format!("N was compared as a fifth letter, not as any base, first on line {line}");
        notes.push(Note::warning("dna-n", message).advising(as_sets));
    }
    if let Some((line, word)) = first_with("RYSWKMBDHVryswkmbdhv")
        .filter(|_| notes.iter().all(|note| note.kind() != "dna-name"))
    {
        let message = format!(
            "line {line}, {word}, has a code for several bases, which was compared as a letter of its own"
        );
        notes.push(Note::warning("dna-iupac", message).advising(as_sets));
    }
    if let Some(((upper, _), (lower, _))) = first_with("ACGTN").zip(first_with("acgtn")) {
        let message = format!(
            "line {upper} has capital bases and line {lower} small ones, which were compared as different letters"
        );
        notes.push(
            Note::warning("dna-case", message)
                .advising(advice!(["ignore-case"] " takes them as the same")),
        );
    }
    notes
}
