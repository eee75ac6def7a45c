//! What the evidence says, to the letter.

use altre::{Checker, Coverage, Language, Method, Property, Reader, Search, Witness};
use serde_json::json;

use crate::support::{as_code, ask, budget, factored, language};

fn against(property: Property, z: &Language) -> String {
    Checker::new(z, &budget()).check(property).unwrap().no().unwrap().to_string()
}

#[test]
fn the_gcd_test_counts_each_letter_of_a_group() {
    for (z, counts) in [
        ("[ab]cx|[ab]dy|eez|efw", "last letter gives 1 for w, 2 for x, 2 for y, 1 for z. In"),
        ("[a-j]x|k[yz]", "1 for f, 1 for g, 1 for h, and so on. In"),
        ("[a-h]x|[a-g]y", "2 for e, 2 for f, 2 for g, 1 for h. In"),
    ] {
        let factoring = factored(&language(z), &Search::new());
        assert!(factoring.reason().contains(counts), "{}", factoring.reason());
    }
}

#[test]
fn values_display_as_the_reports_have_them() {
    let code = |z| as_code(&language(z)).unwrap();
    assert_eq!(code("a+b").to_string(), "a+b");
    assert_eq!(code("a|ab").delay(&budget()).unwrap().to_string(), "1");
    assert_eq!(code("{aa, ba, b}").delay(&budget()).unwrap().to_string(), "infinite");
    let obstacle = language("ab").divide_right(&language("b|c"), &budget()).unwrap().no();
    assert_eq!(obstacle.unwrap().to_string(), "the product would hold ac, which is not in Z");
    let dense = |z| against(Property::Thin, &language(z));
    assert_eq!(
        dense("[ab]*b"),
        "every word over the alphabet is a prefix of some word of the language"
    );
    assert_eq!(dense("a[ab]*"), "for every w, a·w is a prefix of a word of the language");
}

#[test]
fn a_witness_in_symbols_displays_in_symbols() {
    let read = |z| Reader::new().symbols(true).read_expression(z, &budget()).unwrap();
    assert_eq!(
        against(Property::Circular, read("up up").language()),
        "joined into a ring, up up can be cut into words at different places: a cut before letter 1 gives up up, and a cut before letter 2 gives up up"
    );
    assert_eq!(
        against(Property::Code, read("f1 | f1 f1").language()),
        "f1 f1 is one word, and also f1 · f1"
    );
}

#[test]
fn all_witnesses_are_each_spelling_or_the_first_hundred() {
    let listed = |z, property| {
        let question = json!({ "command": "check", "only": [property], "witnesses": 0 });
        json!(ask(question, [language(z)]))["properties"][property].clone()
    };
    let few = listed("[ab]c?", "prefix");
    assert_eq!(few["witnesses"], json!([{ "words": ["a", "ac"] }, { "words": ["b", "bc"] }]));
    assert_eq!(few["witnesses_complete"], true);
    let endless = listed("{a, ab, ba}", "code");
    assert_eq!(endless["witnesses"].as_array().unwrap().len(), 100);
    assert_eq!(endless["witnesses_complete"], false);
}

#[test]
fn a_list_of_factors_that_a_limit_cuts_short_says_so() {
    let code = as_code(&language("ba{0,47}c")).unwrap();
    let search = Search::new().limit(usize::MAX);
    let whole = code.factor(&search, &budget()).unwrap();
    assert!(whole.interruption().is_none());
    let mut cut_short = 0;
    for steps in (6..22).map(|power| 1 << power) {
        let part = code.factor(&search, &budget().max_steps(steps)).unwrap();
        let is_short = part.factorizations().len() < whole.factorizations().len();
        assert!(!is_short || part.coverage() != Coverage::Complete, "{steps}");
        cut_short += usize::from(is_short && part.interruption().is_some());
    }
    assert!(cut_short > 0);
}

#[test]
fn a_list_says_what_it_covers() {
    let code = as_code(&language("a+b(b|bba)")).unwrap();
    let first = code.factor(&Search::new().limit(1), &budget()).unwrap();
    assert_eq!(first.coverage(), Coverage::Truncated);
    // FIC's list is its own find, though this code has two strong factorizations.
    let by_fic = factored(&language("abc|abd"), &Search::new().method(Method::Fic));
    assert_eq!(by_fic.factorizations().len(), 1);
}

#[test]
fn the_empty_word_is_the_witness_where_it_is_the_only_fault() {
    let checker = Checker::new(&language("{ε, ab}"), &budget());
    assert_eq!(checker.check(Property::CommaFree).unwrap().no(), Some(Witness::EmptyWord));
    let pair = json!(ask(json!({ "command": "pair" }), ["{ε}", "a|aa"].map(language)));
    assert_eq!(pair["witnesses"]["code"]["word"], "aa");
    assert_eq!(pair["witnesses"]["alternative"], json!({ "word": "" }));
}

#[test]
fn a_report_begins_with_what_holds_and_then_what_does_not() {
    for (question, z, line) in [
        (
            json!({"command": "check", "only": ["prefix", "suffix"]}),
            "a|ab",
            "Z is a suffix code, but not a prefix code.",
        ),
        (
            json!({"command": "check", "only": ["prefix", "infix", "thin", "omega"]}),
            "a|ab",
            "Z is thin and an ω-code, but not a prefix code or an infix code.",
        ),
        (
            json!({"command": "classify", "only": ["group", "star-free"]}),
            "(aa)*",
            "L is a group language, but not star-free.",
        ),
        (json!({"command": "show"}), "a|bc", "L has 2 words, and its minimal DFA has 3 states."),
        (
            json!({"command": "op", "name": "star"}),
            "ab",
            "The result L is infinite, and its minimal DFA has 2 states.",
        ),
    ] {
        let report = ask(question, [language(z)]).to_string();
        assert_eq!(report.lines().next(), Some(line));
    }
}

#[test]
fn a_repeated_word_of_several_letters_is_shown_as_one() {
    let text = ask(json!({ "command": "factor" }), [language("(a|ba)*bb(a|b)")]).to_string();
    assert!(text.replace('\n', " ").contains(r#"copies of "ab" from"#), "{text}");
}
