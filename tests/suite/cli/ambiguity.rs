//! `ambiguity`: how it reads regexes, its exit statuses, its JSON and its text.

use serde_json::{Value, json};

use super::{command, feed, json, json_from, run};

#[track_caller]
fn finding(arguments: &str) -> Value {
    json(&format!("ambiguity {arguments}"))["patterns"][0].take()
}

#[test]
fn the_tree_is_the_regex_as_it_is_written() {
    for (arguments, degree) in [
        ("'a|b'", "unambiguous"),
        ("'a|a'", "bounded"),
        ("'a*a*'", "polynomial"),
        ("'(a*)+'", "exponential"),
        ("'a*+'", "unambiguous"),
        ("'(?>a+)b'", "unambiguous"),
        ("'a{,2}a{,2}'", "bounded"),
        ("'a|A'", "unambiguous"),
        ("'a|A' --ignore-case", "bounded"),
        ("'(?i)a|A'", "bounded"),
        ("'(?i:b)(a|A)'", "unambiguous"),
        (r"'.|\n'", "unambiguous"),
        (r"'(?s).|\n'", "bounded"),
        (r"'\w|é'", "bounded"),
        (r"'\w|é' --ascii", "unambiguous"),
        (r"'(?a)\w|é'", "unambiguous"),
        ("'[^a]|[^b]'", "bounded"),
        ("'[^a]|[^b]' --alphabet ab", "unambiguous"),
        (r"'(a$|a)\n'", "bounded"),
        (r"'(a\Z|a)\n'", "unambiguous"),
    ] {
        assert_eq!(finding(arguments)["degree"], degree, "{arguments}");
    }
}

#[test]
fn spans_count_the_characters_that_the_user_wrote() {
    // Each beginning is changed by the dialect or by normalizing, or has letters of several bytes.
    for before in ["", "éé", "e\u{301}", "x{,2}", "(?#note)", r"\Q+\E", r"\e"] {
        let start = before.chars().count();
        let cause = json!({ "kind": "union", "span": [start, start + 5] });
        assert_eq!(finding(&format!("'{before}(a|a)z'"))["cause"], cause, "{before}");
    }
}

#[test]
fn the_order_of_matching_decides_the_time() {
    for (arguments, growth) in [
        ("'(a+)+b'", "exponential"),
        ("'(a+)+'", "exponential"),
        ("'(a+)+' --search", "linear"),
        (r"'\s+$'", "linear"),
        (r"'\s+$' --search", "polynomial"),
        ("'(?s)((a|a)*b)?.*'", "exponential"),
        ("'(?s)((a|a)*b)??.*'", "linear"),
        ("'(?sU)((a|a)*b)?.*'", "linear"),
    ] {
        assert_eq!(finding(arguments)["backtracking"]["growth"], growth, "{arguments}");
    }
}

#[test]
fn the_exit_status_follows_the_question_that_decides() {
    for (arguments, status) in [
        ("'a+b'", 0),
        ("'a|a'", 1),
        ("'a|a' --fail-on slow", 0),
        ("'a+b' '(a+)+b' --fail-on slow", 1),
        (r"'\s+$' --search", 0),
        (r"'\s+$' --search --fail-on slow", 1),
        ("'a*+b' --strict", 0),
        ("'a{1, 2}'", 0),
        ("'a{1, 2}' --strict", 2),
        (r"'a' '(a)\1'", 2),
        (r"'a' '(a)\1' --keep-going", 3),
        (r"'a|a' '(a)\1' --keep-going", 1),
        (r"'a|a' '(a)\1' --keep-going --fail-on slow", 3),
    ] {
        let run = run(&format!("ambiguity {arguments}"));
        assert_eq!(run.status, status, "{arguments}: {}{}", run.err, run.out);
        if status == 3 {
            assert!(run.out.lines().next().unwrap().contains("undecided"), "{}", run.out);
        }
    }
}

#[test]
fn what_is_no_regex_is_refused() {
    for (arguments, cause) in [
        ("'{a, ab}'", "a set of words"),
        (r#"'["a", "ab"]'"#, "a set of words"),
        ("'a+b' --syntax textbook", "another syntax"),
        ("'a+b' --syntax glob --keep-going", "another syntax"),
        ("'a b' --symbols", "symbols"),
        ("'a*?+'", "possessive"),
    ] {
        let run = run(&format!("ambiguity {arguments}"));
        assert!(run.status == 2 && run.err.contains(cause), "{arguments}: {}", run.err);
    }
    let automaton = feed(command("ambiguity - --from att"), "0\t1\ta\ta\n1\n");
    assert!(automaton.status == 2 && automaton.err.contains("no parses"), "{}", automaton.err);
}

#[test]
fn a_regex_whose_dfa_is_huge_is_answered() {
    assert_eq!(finding("'[ab]*a[ab]{40}'")["degree"], "unambiguous");
}

#[test]
fn the_text_shows_the_cause_and_both_parses() {
    let star = run("ambiguity 'x(a*)*b'").out;
    assert!(star.starts_with("The regex is ambiguous. A backtracking match can take exponential"));
    for part in [
        "  x(a*)*b\n   ^^^^^\n",
        "The repeated part a* is not a code: its repetitions can match aa both as ",
        "  word     x a  a b\n",
        "  x(a)(a)b\n",
        "  x(a  a)b\n",
        "\" * n",
    ] {
        assert!(star.contains(part), "{part}: {star}");
    }
    let union = run("ambiguity 'if|[a-z]+'").out;
    assert!(union.contains("are not disjoint: both match if."), "{union}");
    let product = run("ambiguity 'a*a*'").out;
    assert!(product.contains("The product a*a* is ambiguous: it splits a both as "), "{product}");
    let control = run("ambiguity '(\x1b+)+b'").out;
    assert!(control.contains(r"\x1B") && !control.contains('\x1b'), "{control}");
}

#[test]
fn a_huge_constant_is_a_warning() {
    let run = run("ambiguity '(a|a){30}' --fail-on slow");
    assert!(run.status == 0 && run.err.contains("huge constant"), "{}", run.err);
}

#[test]
fn a_list_is_in_order_in_the_json_and_worst_first_in_the_text() {
    let table = "name\tregex\nsound\ta+b\ntwice\ta|a\nbroken\t(a\nsquare\ta*a*b\nworst\t(a+)+b\n";
    let line = "ambiguity - --column regex --names name --keep-going";
    let answer = json_from(line, table);
    let patterns = answer["patterns"].as_array().unwrap();
    let rows = patterns.iter().map(|it| json!([it["line"], it["name"], it["degree"]]));
    let expected = json!([
        [2, "sound", "unambiguous"],
        [3, "twice", "bounded"],
        [4, "broken", null],
        [5, "square", "polynomial"],
        [6, "worst", "exponential"],
    ]);
    assert_eq!(Value::from_iter(rows), expected);
    assert!(patterns[2]["error"].as_str().unwrap().starts_with("line 4"));
    assert_eq!(patterns[3]["exponent"], 1);
    assert_eq!(patterns[3]["backtracking"]["exponent"], 2);

    let text = feed(command(line), table).out;
    let listed = text.lines().skip(3).take_while(|row| !row.is_empty());
    let names = Vec::from_iter(listed.map(|row| row.split(' ').next().unwrap()));
    assert_eq!(names, ["worst", "square", "broken", "twice"], "{text}");
}

#[test]
fn a_regex_that_spends_its_budget_leaves_the_next_its_own() {
    let costly = "(a|ab|b)*".repeat(2000);
    let answer = json(&format!("ambiguity '{costly}' 'a|a' --max-steps 10000"));
    assert_eq!(answer["patterns"][0]["degree"], Value::Null);
    assert_eq!(answer["patterns"][1]["degree"], "bounded");
}

#[test]
fn the_carets_mark_only_the_factors_on_which_the_parses_disagree() {
    let text = super::run(r"ambiguity '^x-?[0-9]*\.?[0-9]+e$'").out;
    assert!(text.contains("  ^x-?[0-9]*\\.?[0-9]+e$\n      ^^^^^^^^^^^^^^^\n"), "{text}");
}

#[test]
fn ordinary_regexes_get_no_note_and_an_at_sign_is_a_field() {
    for line in ["ambiguity '(a+b)*'", "ambiguity '^ab$'", "fields '[a-z]+' @ '[a-z]+'"] {
        let run = super::run(line);
        assert_eq!((run.status, &*run.err), (0, ""), "{line}");
    }
}
