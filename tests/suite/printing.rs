//! Languages as regexes and sets.

use altre::{Letters, Reader, escape};

use crate::support::random::{self, cases};
use crate::support::table::Table;
use crate::support::{budget, language, listed};

const AWKWARD: &str = "a-@{}[]()^$.*+?|\\&~#, \t\n\0\x1bε…²e\u{301}\u{212B}\u{200B}\u{202E}😀";

#[test]
fn whatever_is_printed_reads_back() {
    for mut rng in cases(3000) {
        let size = rng.usize(1..16);
        let z = match size % 3 {
            0 => Table::random(&mut rng, "abc", 1 + size / 2).language(),
            1 => language(&random::regex(&mut rng, &["a", "b", "c", "ab", "()"], size)),
            _ => listed(random::words(&mut rng, "ab", 12, 9)),
        };
        assert_eq!(language(&z.to_regex().unwrap()), z);
        assert_eq!(language(&z.to_string()), z);
    }
}

#[test]
fn awkward_letters_read_back_and_are_safe_to_show() {
    for mut rng in cases(2000) {
        let words = random::words(&mut rng, AWKWARD, 8, 3);
        let z = listed(&words);
        let set = format!("{{{}}}", Vec::from_iter(words.iter().map(|w| escape(w))).join(", "));
        for text in [z.to_regex().unwrap(), z.to_string(), set] {
            assert_eq!(language(&text), z, "{text}");
            assert!(!text.contains(|letter: char| letter.is_control() || letter == '\u{202E}'));
            assert!(!text.starts_with(['-', '@']), "{text}");
        }
    }
}

#[test]
fn classes_read_back() {
    for mut rng in cases(500) {
        let letters: Letters = random::word(&mut rng, AWKWARD, 9).chars().collect();
        let reader = Reader::new().normalize(false);
        let input = reader.read_expression(&letters.to_string(), &budget()).unwrap();
        assert_eq!(input.language().alphabet(), letters);
    }
}

#[test]
fn what_a_person_would_write_is_kept() {
    for text in [
        "a+b",
        "0|10|11",
        "b|bab",
        "bb|bbab",
        "a*",
        "damage",
        "(ab)+",
        "(ab|ba)*",
        "a|bb",
        "[a-z]{12};",
        "(a|bb){40}",
        "[ab]*abb",
        "[ab]*aba[ab]*",
        "[ab]*a[ab]{10}",
        "a{2,5}",
        "a{100000}",
        "a{0,3000}",
        "(abc){500}",
        "(a{300}b){300}",
        "ba{0,59}c",
        r"\d+,",
        r"\w+@",
        r"[^a]",
        ".*",
        r"[\w\-]+",
        r"\S\s",
        "(aa)*",
        "a(ba*b)*",
        "(bc*|c)(a+|bb)",
        "a*b*c*d*e*",
        "colou?r",
        "a{7,}",
    ] {
        assert_eq!(language(text).to_regex().as_deref(), Some(text));
    }
}

#[test]
fn needless_forms_are_shortened() {
    for (text, printed) in [
        ("aa*b", "a+b"),
        ("((a)(b))", "ab"),
        ("a(ba)*b", "(ab)+"),
        ("(a*b*)*", "[ab]*"),
        ("a|aa|aaa+", "a+"),
        ("a|b|c|d|e", "[a-e]"),
        ("|a", "a?"),
        ("{}", "{}"),
        ("()", "{ε}"),
        (r"\.\.\.\+\*|\?", "{?, ...+*}"),
    ] {
        assert_eq!(language(text).to_string(), printed);
    }
}

#[test]
fn printed_regexes_are_shorter_than_random_ones_on_the_whole() {
    let (mut given, mut printed) = (0, 0);
    for mut rng in cases(500) {
        let pattern = random::regex(&mut rng, &["a", "b", "c"], 9);
        given += pattern.len();
        printed += language(&pattern).to_regex().unwrap().len();
    }
    assert!(5 * printed < 4 * given, "{printed} against {given}");
}

#[test]
fn a_language_with_no_short_regex_has_none() {
    let z = Table::random(&mut fastrand::Rng::with_seed(1), "abcd", 400).language();
    assert_eq!(z.to_regex(), None);
    assert!(z.to_string().ends_with("…}"));
}

#[test]
fn deep_nesting_reads_back_or_is_declined() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in [200, 320, 340, 3000] {
        let word = random::word(&mut rng, "abc", length);
        let z = listed((1..=length).map(|end| &word[..end]));
        assert_eq!(z.to_regex().map(|regex| language(&regex)), (length < 3000).then_some(z));
    }
}
