//! A seeded fuzzer for every parser. `ALTRE_MUTATIONS` sets the number of inputs for each.

use altre::{Budget, Column, Error, Format, Reader, Syntax};
use fastrand::Rng;

use crate::support::language;
use crate::support::random::cases;

const PIECES: &[&str] = &[
    "\n",
    "\r",
    "\t",
    " ",
    ",",
    ";",
    ":",
    "\"",
    "#",
    "# ",
    "- ",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "^",
    "*",
    "+",
    "\\",
    "\\u",
    "ε",
    "∅",
    "²",
    "·",
    "é",
    "\u{301}",
    "\u{A0}",
    "\0",
    "\x1b",
    "0",
    "1",
    "-",
    "99999999999999999999",
    "@0@",
    "--",
    "$",
    "<",
    ">",
    "&",
    "<!--",
    "</",
    "'",
    "\u{FEFF}",
];

fn mutated(rng: &mut Rng, samples: &[&str]) -> Vec<u8> {
    let mut bytes = samples[rng.usize(..samples.len())].as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..6));
        let (insert, end) = match rng.usize(..12) {
            0 => (vec![rng.u8(..)], end),
            1..=2 => (Vec::new(), end),
            3..=4 => (bytes[rng.usize(..=start)..end].to_vec(), start),
            _ => (PIECES[rng.usize(..PIECES.len())].into(), if rng.bool() { start } else { end }),
        };
        bytes.splice(start..end, insert);
    }
    bytes
}

/// Each input must give a language that prints as itself, or an error that is safe to show.
fn fuzz(readers: &[Reader], samples: &[&str]) {
    let count = std::env::var("ALTRE_MUTATIONS").map_or(3000, |count| count.parse().unwrap());
    let budget = Budget::new().max_states(300);
    for mut rng in cases(count) {
        let bytes = mutated(&mut rng, samples);
        let reader = &readers[rng.usize(..readers.len())];
        let context = || format!("{:?} with {reader:?}", String::from_utf8_lossy(&bytes));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            reader.read_file(&bytes[..], &budget)
        }));
        let said = match outcome.unwrap_or_else(|_| panic!("{}", context())) {
            Ok(input) => {
                if let Some(regex) = input.language().to_regex() {
                    assert_eq!(&language(&regex), input.language(), "{}", context());
                }
                crate::support::notes(&input)
            }
            Err(error) => {
                if let Error::Input(error) = &error {
                    let is_sound = error.span().is_none_or(|(text, span)| text.get(span).is_some());
                    assert!(is_sound, "{}", context());
                }
                error.to_string()
            }
        };
        assert!(!said.contains(|l: char| l.is_control() && l != '\n'), "{}", context());
    }
}

fn naming(format: Format) -> [Reader; 2] {
    [Reader::new(), Reader::new().format(format)]
}

#[test]
fn sets_and_regexes() {
    let samples = ["{a^3, a^{2}b, (ba)², ε}{a}*", r"{\x41, \,}∪{}·{b⁺}", "^a+b(b|bab)[c-e]{2}$"];
    fuzz(&[Reader::new().format(Format::Regex)], &samples);
}

#[test]
fn textbook_expressions() {
    let reader = Reader::new().format(Format::Regex).syntax(Syntax::Textbook);
    fuzz(&[reader], &["(a + b)*c^3 + ε", r"((a·b)^+ + ∅)²\+"]);
}

#[test]
fn lists() {
    let columns = [Column::Auto, Column::Number(2), Column::Named("w".into()), Column::WholeLine];
    let samples = [
        "# c\nsun\nset\nsun\n",
        "11\tab\n12\t\"\n13\tc\n",
        "n,w\n1,\"a,\"\"b\"\n2,c\n",
        "1-1 a\n1-2 b\n",
        "[\"a\", \"b\\n\"]",
        "a\0\n\0b\0\n\0",
        "-----BEGIN PGP SIGNED MESSAGE-----\n\n- -\nb\n-----BEGIN PGP SIGNATURE-----\n",
    ];
    fuzz(&columns.map(|column| Reader::new().column(column)), &samples);
}

#[test]
fn att() {
    let readers = [&naming(Format::Att)[..], &[Reader::new().byte_labels(true)]].concat();
    fuzz(&readers, &["0\t1\ta\ta\t0.5\n1\t0\t@0@\t@0@\n1\t2\n", "0 1 9\n1 1 7\n1\n"]);
}

#[test]
fn fado() {
    fuzz(&naming(Format::Fado), &["@NFA 1 * 0 $ a\n0 a 1\n1 @epsilon 0 # e\n1 \"+\" 1\n2\n"]);
}

#[test]
fn grail() {
    fuzz(&naming(Format::Grail), &["(START) |- 0\n0 a 1\n1 b 0\n1 -| (FINAL)\n"]);
}

#[test]
fn jflap() {
    let sample = language("a<*").write(Format::Jflap, &Budget::new()).unwrap();
    fuzz(&naming(Format::Jflap), &[&sample]);
}

#[test]
fn mata() {
    fuzz(
        &naming(Format::Mata),
        &["@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q1\nq0 a q1\nq1 \"b\" q0 # c\n"],
    );
}

#[test]
fn dot() {
    let by_hand = "digraph { s [shape=none]; node [shape=doublecircle]; 1; node [shape=circle]; s -> 0; 0 -> {0 1} [label=\"a,b\"] }";
    fuzz(&naming(Format::Dot), &[by_hand]);
}

#[test]
fn sample_sheets() {
    let sheet = "[Settings]\nBarcodeMismatchesIndex1,0\n[Data]\nLane,Sample_ID,index,index2\n1+2,a,ACGT,TT\n,b,AC-GT\n";
    fuzz(&naming(Format::SampleSheet), &[sheet]);
}

#[test]
fn patterns() {
    let syntaxes =
        [Syntax::Regex, Syntax::Glob, Syntax::Route, Syntax::Bits, Syntax::Dial, Syntax::Iupac];
    let samples =
        [r"(?<!a)\b(?=b+$)[a-c]*", "**/{a,b}[!c]?", "/a/:b/{*c}", "01_-x", "_1NX[2-4]!", "ACNR"];
    fuzz(&syntaxes.map(|syntax| Reader::new().format(Format::Regex).syntax(syntax)), &samples);
}
