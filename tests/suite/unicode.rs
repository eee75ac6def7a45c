//! Letters at the edges of Unicode's ranges.

use altre::{Language, Letters, Property};
use fastrand::Rng;

use crate::support::naive;
use crate::support::random::{self, cases};
use crate::support::{budget, has, language, listed};

const EDGES: [char; 12] = [
    '\0',
    '\x01',
    '\x7F',
    '\u{80}',
    '\u{D7FE}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{E001}',
    '\u{FFFF}',
    '\u{10000}',
    '\u{10FFFE}',
    '\u{10FFFF}',
];

/// A class, and which of the edges it holds by its definition.
fn class(rng: &mut Rng, depth: usize) -> (String, [bool; 12]) {
    let escape = |letter: char| format!(r"\x{{{:X}}}", u32::from(letter));
    let (inside, holds): (String, [bool; 12]) = match rng.usize(..if depth == 0 { 2 } else { 6 }) {
        0 => {
            let ends = [(); 2].map(|()| EDGES[rng.usize(..12)]);
            let range = ends[0].min(ends[1])..=ends[0].max(ends[1]);
            let text = format!("{}-{}", escape(*range.start()), escape(*range.end()));
            (text, EDGES.map(|edge| range.contains(&edge)))
        }
        1 => {
            let is_private = EDGES.map(|edge| matches!(edge, '\u{E000}' | '\u{E001}'));
            if rng.bool() {
                (r"\p{Co}".into(), is_private)
            } else {
                (r"\P{Co}".into(), is_private.map(|is| !is))
            }
        }
        kind => {
            let [(left, in_left), (right, in_right)] = [(); 2].map(|()| class(rng, depth - 1));
            let holds = std::array::from_fn(|at| match kind {
                2 => in_left[at] && in_right[at],
                3 => in_left[at] && !in_right[at],
                _ => in_left[at] || in_right[at],
            });
            (format!("{left}{}{right}", ["&&", "--", "", ""][kind - 2]), holds)
        }
    };
    if rng.bool() {
        (format!("[^{inside}]"), holds.map(|is| !is))
    } else {
        (format!("[{inside}]"), holds)
    }
}

fn held(z: &Language) -> [bool; 12] {
    EDGES.map(|edge| z.contains(&edge.to_string()))
}

#[test]
fn a_class_holds_just_the_letters_of_its_definition() {
    let everything: Letters = r"[\s\S]".parse().unwrap();
    assert_eq!(everything.len(), 0x110000 - 0x800);
    for mut rng in cases(3000) {
        let (text, holds) = class(&mut rng, 2);
        let z = language(&text);
        assert_eq!(held(&z), holds, "{text}");
        assert_eq!(held(&language(&z.to_string())), holds, "{text} printed as {z}");
        let others = z.with_alphabet(&everything).unwrap().complement(&budget()).unwrap();
        assert_eq!(held(&others), holds.map(|is| !is), "{text}");
    }
}

#[test]
fn a_class_that_ends_at_the_surrogates_does_not_take_in_the_next_letter() {
    assert!(has(&language(r"[^\p{Cn}\p{Co}]|\uE000\uE000"), Property::Code));
    assert!(
        !language(r"\P{C}").contains("\u{E000}")
            && !language(r"(?i)[^\uD7FF\uE000a]").contains("A")
    );
}

#[test]
fn words_of_edge_letters_are_listed_in_order_and_judged_as_any_others() {
    for mut rng in cases(500) {
        let words = random::words(&mut rng, "abc", 5, 4);
        let first = rng.usize(..10);
        let renamed = |word: &String| -> String {
            word.bytes().map(|letter| EDGES[first + usize::from(letter - b'a')]).collect()
        };
        let z = listed(words.iter().map(renamed));
        let in_order: Vec<_> = listed(&words).words().map(|word| renamed(&word)).collect();
        assert_eq!(z.words().collect::<Vec<_>>(), in_order);
        assert_eq!(has(&z, Property::Code), naive::is_code(&words));
        assert_eq!(language(&z.to_string()), z);
    }
}

#[test]
fn a_negated_alphabet_lacks_its_letters_in_every_case() {
    for class in ["[^a]", "[^A]"] {
        let reader = altre::Reader::new().ignore_case(true).alphabet_text(class).unwrap();
        let any = reader.read_expression(".", &budget()).unwrap();
        assert_eq!(["a", "b"].map(|word| any.language().contains(word)), [false, true], "{class}");
    }
}

#[test]
fn an_accent_is_composed_wherever_it_stands_in_a_long_word() {
    for length in 0..200 {
        let start = "x".repeat(length);
        let word = format!("{start}e\u{301}{start}");
        let input = altre::Reader::new().read_words([word], &altre::Budget::new()).unwrap();
        assert!(input.language().contains(&format!("{start}é{start}")), "{length}");
    }
}
