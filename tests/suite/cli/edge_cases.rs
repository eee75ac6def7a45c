//! Small inputs of the kinds that other tools have got wrong.

use serde_json::{Value, json};

use super::{command, feed, json, json_from, run};

fn shown(arguments: &str) -> Value {
    json(&format!("show {arguments}"))["language"].take()
}

fn holds(arguments: &str, property: &str) -> bool {
    json(&format!("check {arguments}"))["properties"][property]["holds"].as_bool().unwrap()
}

fn accepts(regex: &str, word: &str) -> bool {
    !json(&format!("compare '{regex}' '{word}'"))["both"].is_null()
}

#[test]
fn priority_and_laziness_play_no_part() {
    assert_eq!(shown("'b|bab'")["words"], json!(["b", "bab"]));
    assert_eq!(shown("'a+?'")["regex"], "a+");
}

#[test]
fn stars_bind_and_nest_rightly() {
    assert!(!accepts("(ab*)*", "b") && accepts("z+.w?", "zzz"));
    assert_eq!([&shown("'(ab*)*'")["states"], &shown("'ba*|a'")["states"]], [2, 3]);
}

#[test]
fn an_empty_alternative_is_the_empty_word_and_a_bare_star_is_an_error() {
    for text in ["'(|a)'", "'(a|)'"] {
        assert_eq!(shown(text)["words"], json!(["", "a"]));
    }
    assert!(run("show '*a'").err.ends_with("\n  *a\n  ^\n"));
}

#[test]
fn edge_cases_print_as_themselves() {
    let printed = ["a*", "{damage}", "{}", "{ε}"].map(|text| {
        let regex = run(&format!("show '{text}' --as regex")).out;
        assert_eq!(run(&format!("compare '{text}' '{}'", regex.trim_end())).status, 0);
        regex
    });
    assert_eq!(printed, ["a*\n", "damage\n", "[^\\s\\S]\n", "()\n"]);
}

#[test]
fn classes_are_classes() {
    let bounded = shown("'[^a]' --alphabet abc");
    assert_eq!((&bounded["words"], &bounded["states"]), (&json!(["b", "c"]), &json!(2)));
    assert_eq!(shown("'.{0,2}'")["size"], "1236685228033");
    assert!(accepts(r"\d+", "12") && !accepts(r"\d+", "d"));
    assert_eq!(shown("'a&b'")["words"], json!(["a&b"]));
}

#[test]
fn a_textbook_plus_gets_a_note() {
    for (text, word) in [("(a+b)*c", "aabc"), ("a + b", "a  b")] {
        assert!(run(&format!("show '{text}'")).err.contains("--syntax textbook"));
        assert!(accepts(text, word));
    }
}

#[test]
fn both_readings_spell_the_same_word() {
    let witness = &json("check '(aa)*a'")["properties"]["code"]["witness"];
    assert_eq!(*witness, json!({ "word": "aaa", "left": ["a", "a", "a"], "right": ["aaa"] }));
    let witness = &json("check '{1, 011, 01110, 1110, 10011}'")["properties"]["code"]["witness"];
    assert_eq!(witness["word"].as_str().unwrap().len(), 6);
    assert!(holds("'{yoga, yoke, you, young}'", "code"));
}

#[test]
fn maximality() {
    assert!(!holds("{aa} --alphabet ab", "maximal") && !holds("'{a, ab, ba}'", "maximal"));
    assert_eq!(json("check '{a, ab, ba}'")["kraft"], "1");
    let kinds = ["maximal", "prefix", "suffix"].map(|kind| holds("'{aa, ba, bb, baa, bba}'", kind));
    assert_eq!(kinds, [true, false, false]);
    assert!(holds("'{aaa, aaba, aabb, ab, baa, baba, babb, bba, bbb}'", "maximal-bifix"));
}

#[test]
fn delays() {
    let delay = |set| json(&format!("check '{set}'"))["delay"].take();
    let delays = ["{a, ba, bb}", "{a, ab}", "{aa, ba, b}"].map(delay);
    assert_eq!(delays, [json!(0), json!(1), json!("infinite")]);
}

#[test]
fn monoids_and_semigroups() {
    for (arguments, sizes) in [
        ("'(ab|ba)*'", [15, 14]),
        ("'(ab)*'", [6, 5]),
        ("a*", [1, 1]),
        ("a* --alphabet ab", [2, 2]),
    ] {
        let monoid = json(&format!("monoid {arguments}"));
        assert_eq!([&monoid["size"], &monoid["semigroup_size"]], sizes);
    }
    for subject in ["cayley", "eggbox"] {
        assert_eq!(json(&format!("dot a* --of {subject}"))["nodes"], 1);
    }
}

#[test]
fn lists() {
    let check = |list| feed(command("check -"), list);
    assert_eq!(check("sun\nsunset\nsetup\nup\n").status, 1);
    assert_eq!(check("Sun\nSunset\nSetup\nUp\n").status, 0);
    assert_eq!(check("11\tsun\n12\tsunset\n13\tsetup\n14\tup\n").status, 1);
    let repeated = check("ab\n\nab\nc\n");
    assert!(
        repeated.out.contains("Z = {c, ab}")
            && repeated.err.contains("ab is repeated, on lines 1, 3")
    );
    let words = &json_from("show -", "#\n\"\n-\n*\n12\nε\n")["language"]["words"];
    assert_eq!(*words, json!(["\"", "#", "*", "-", "ε", "12"]));
}

#[test]
fn awkward_letters_are_drawn_as_they_are() {
    let dot = feed(command("dot - --of cayley"), "\\\n\"\n<\n&lt;\n").out;
    assert!(dot.contains(r#"label="\", <, \\""#) && dot.contains(r#"label="&amp;lt""#), "{dot}");
}

#[test]
fn jflap_labels() {
    let file = |label| run("show a --as jflap").out.replace(">a<", &format!(">{label}<"));
    assert_eq!(json_from("show -", &file("ab"))["language"]["words"], json!(["ab"]));
    let run = feed(command("show - --as words"), &file("0,1"));
    assert!(run.out.contains("\"0,1\"") && run.err.starts_with("warning:"), "{}", run.out);
}

#[test]
fn the_least_budget_is_undecided() {
    assert_eq!(run("factor --max-steps 2 'a+b|c+d'").status, 3);
}

#[test]
fn what_only_decorates_a_report_never_costs_the_verdict() {
    let line = "check --only prefix '[ab]{3000}' --max-states 4000";
    assert!(run(line).out.contains("too many words to count") && run(line).status == 0);
    assert_eq!(json(line)["language"]["finite"], true);
}

#[test]
fn the_gcd_test_counts_letters() {
    assert!(run("factor '[ab]c|dee|dff'").out.contains("gives 1 for a, 1 for b, 2 for d."));
}

#[test]
fn a_listed_strong_pair_makes_the_code_strong() {
    assert_eq!(json("factor --method classes --max-classes 3 abc")["strong"], true);
}

#[test]
fn a_pair_with_the_empty_word_or_an_empty_set_is_answered() {
    for (line, is_unambiguous, is_code) in
        [("a* b", true, true), ("{} b", true, true), ("a* a*", false, false), ("a* a", true, false)]
    {
        let pair = json(&format!("pair {line}"));
        let answers = ["unambiguous", "code", "alternative", "strong"].map(|field| &pair[field]);
        assert_eq!(json!(answers), json!([is_unambiguous, is_code, false, false]), "{line}");
    }
}

#[test]
fn a_letter_that_the_alphabet_drops_from_a_class_gets_a_warning() {
    let dropped = run("show --alphabet ab '[ac]|b' --as words");
    assert!(dropped.out == "a\nb\n" && dropped.err.starts_with("warning: a class names c,"));
    assert_eq!(run("show --alphabet ab '[^c].'").err, "");
}

#[test]
fn too_many_words_to_list_are_counted() {
    let run = run("show --as words '[a-j]{18}'");
    assert!(run.err.contains("1,000,000,000,000,000,000 words are too many to list"));
    assert!(run.status == 3 && !run.err.contains("--max-states"));
}

#[test]
fn a_circle_is_shown_with_its_two_cuttings() {
    let shown = "joined into a ring, aa can be cut into words at different places: a cut before letter 1 gives aa, and a cut before letter 2 gives aa";
    assert!(run("check --only circular aa").out.contains(shown));
}
