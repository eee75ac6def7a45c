//! Regexes, sets and textbook expressions.

use altre::{Hint, Language, Reader, Syntax};
use regex_automata::meta::Regex;

use crate::support::naive::all_words;
use crate::support::random::{self, cases};
use crate::support::{budget, language, listed, refusal};

fn textbook(text: &str) -> Language {
    let reader = Reader::new().syntax(Syntax::Textbook);
    reader.read_expression(text, &budget()).unwrap().language().clone()
}

#[test]
fn membership_agrees_with_regex_automata() {
    let leaves = ["a", "b", "é", "ab", "[ab]", "[^a]", ".", "()", "(?i:A)", "(ab|a|abb)"];
    let words = all_words("abéA", 4);
    for mut rng in cases(1000) {
        let size = rng.usize(1..12);
        let pattern = random::regex(&mut rng, &leaves, size);
        let (ours, theirs) = (language(&pattern), Regex::new(&format!("^(?:{pattern})$")).unwrap());
        for word in &words {
            assert_eq!(ours.contains(word), theirs.is_match(word), "{word} in {pattern}");
        }
    }
}

#[test]
fn thousands_of_distinct_letters_stay_distinct() {
    let letters: Vec<_> = ('一'..).take(20_000).collect();
    let words: Vec<String> = letters.windows(2).map(String::from_iter).collect();
    assert_eq!(language(&words.join("|")), listed(&words));
    let starred = language(&format!("({})*", words[..300].join("|")));
    assert_eq!(starred, listed(&words[..300]).star(&budget()).unwrap());
}

#[test]
fn anchors_at_the_ends_change_nothing() {
    for text in ["^ab|c$", "^(ab|c)$", "^ab$|^c$", r"\A(?:ab|c)\z", "(?s)^(^ab|c$)"] {
        assert_eq!(language(text), language("ab|c"), "{text}");
    }
}

#[test]
fn sets_read_as_papers_write_them() {
    for (set, regex) in [
        ("{a^3, a^2b, (ba)², ε}", "aaa|aab|baba|"),
        ("{a, ba}{a}", "aa|baa"),
        (" { a^{12} b , λ } ", "a{12}b|"),
        ("{a}^+·{b, c}* ∪ {d}^2", "a+[bc]*|dd"),
        ("{0^{2}1, a⁺b^*}", "001|a+b*"),
        ("{.-, -.., a|b}", r"\.-|-\.\.|a\|b"),
        (r"{\,, \ , \ε, \x41\u00e9, a\\}", r",| |ε|Aé|a\\"),
        ("{}", r"[^\s\S]"),
        ("{a}{}", r"[^\s\S]"),
    ] {
        assert_eq!(language(set), language(regex), "{set}");
    }
}

#[test]
fn textbook_expressions_read_plus_as_union() {
    for (text, regex) in [
        ("(a+b)*c", "[ab]*c"),
        ("a + b c", "a|bc"),
        ("(ε + a)^3 b^+ + λ", "a{0,3}b+|"),
        ("∅* + a∅", "()"),
        ("a·b** + .", r"ab*|\."),
        ("{a, b}^2", "[ab]{2}"),
    ] {
        assert_eq!(textbook(text), language(regex), "{text}");
    }
}

#[test]
fn an_anchor_that_cannot_hold_gets_a_warning() {
    let input = Reader::new().read_expression("a$b", &budget()).unwrap();
    assert!(
        input.language().is_empty() && crate::support::notes(&input).contains("matches no word")
    );
}

#[test]
fn an_error_names_its_cause_and_place() {
    for (syntax, text, place, cause) in [
        (Syntax::Regex, "*a", 0, "repetition"),
        (Syntax::Regex, "ab(c", 2, "unclosed"),
        (Syntax::Regex, "a^3", 1, "anchor"),
        (Syntax::Regex, r"(a)\1", 3, "back-reference"),
        (Syntax::Regex, "{a, b", 0, "never closed"),
        (Syntax::Regex, "{a,, b}", 3, "expected a letter"),
        (Syntax::Regex, "{a, b,}", 6, "expected a letter"),
        (Syntax::Regex, "{ab ba}", 4, "comma"),
        (Syntax::Regex, "{a^n}", 3, "number"),
        (Syntax::Regex, "{a, …}", 4, "ellipsis"),
        (Syntax::Regex, "{a}b", 3, "another set"),
        (Syntax::Regex, r"{\q}", 1, "escape"),
        (Syntax::Textbook, "a+", 2, "the end"),
        (Syntax::Textbook, "a)", 1, "never opened"),
    ] {
        let error = refusal(Reader::new().syntax(syntax).read_expression(text, &budget()));
        assert_eq!(error.span().map(|(_, span)| span.start), Some(place), "{text}");
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn textbook_habits_get_a_hint_and_plain_regexes_do_not() {
    let has_hint = |text| {
        let input = Reader::new().read_expression(text, &budget()).unwrap();
        input.notes().iter().any(|note| note.hint() == Some(Hint::Textbook))
    };
    assert!(["(a+b)*c", "a + b", "a+ab+ba", "a|ε"].into_iter().all(has_hint));
    assert!(!["a+b(b|bab)", "a+b", "(ab+)*", "a+bba+b", "αλφα"].into_iter().any(has_hint));
}

#[test]
fn a_chosen_alphabet_bounds_classes_and_refuses_other_letters() {
    let reader = Reader::new().alphabet("[a-c]".parse().unwrap());
    let input = reader.read_expression("[^a].", &budget()).unwrap();
    assert_eq!(input.language(), &language("[bc][abc]"));
    for text in ["abd", "{ab, d}"] {
        assert!(refusal(reader.read_expression(text, &budget())).message().contains("letter d"));
    }
}

#[test]
fn patterns_are_normalized_unless_asked_not_to() {
    assert!(language("e\u{301}+").contains("éé"));
    let raw = Reader::new().normalize(false).read_expression("e\u{301}", &budget()).unwrap();
    assert_eq!(raw.language(), &listed(["e\u{301}"]));
}
