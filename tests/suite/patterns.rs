//! Assertions, the notations of rules, the questions on NFAs, and overlaps.

use altre::report::{Overlap, Report};
use altre::{
    Budget, Checker, Language, LazyLanguage, OverlapSearch, Overlaps, Property, Reader, Source,
    Syntax, Witness,
};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::naive::{all_words, embeds};
use crate::support::random::{cases, regex, word};
use crate::support::{budget, language, product, refusal};

fn with_assertions(rng: &mut Rng, size: usize, is_behind: bool) -> String {
    let leaves =
        ["a", "b", " ", ".", "[ab]", r"\b", r"\B", r"\A", r"\z", "(?m:^)", "(?m:$)", r"\n"];
    if size <= 1 {
        return leaves[rng.usize(..leaves.len())].into();
    }
    let left = rng.usize(1..size);
    match rng.usize(..8) {
        0 => format!("(?{}{})", ["=", "!"][rng.usize(..2)], with_assertions(rng, size - 1, false)),
        1 => format!("(?<{}{})", ["=", "!"][rng.usize(..2)], with_assertions(rng, size - 1, true)),
        // A backtracking engine looks behind by a fixed length.
        2 if !is_behind => format!(
            "(?:{}|{})",
            with_assertions(rng, left, false),
            with_assertions(rng, size - left, false)
        ),
        3 | 4 if !is_behind => format!(
            "(?:{}[ab \\n]){}",
            with_assertions(rng, size - 1, false),
            ["*", "+", "?"][rng.usize(..3)]
        ),
        _ => with_assertions(rng, left, is_behind) + &with_assertions(rng, size - left, is_behind),
    }
}

#[test]
fn assertions_agree_with_a_backtracking_engine() {
    let (words, mut matches) = (all_words("ab \n", 4), 0);
    for mut rng in cases(400) {
        let pattern = format!(
            "{}(?s:.?){}",
            with_assertions(&mut rng, 4, false),
            with_assertions(&mut rng, 3, false)
        );
        let ours = Reader::new()
            .alphabet("ab \n".chars().collect())
            .read_expression(&pattern, &budget())
            .unwrap();
        let theirs = fancy_regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        for word in &words {
            assert_eq!(
                ours.language().contains(word),
                theirs.is_match(word).unwrap(),
                "{pattern} on {word:?}"
            );
            matches += usize::from(ours.language().contains(word));
        }
    }
    assert!(matches > 1000);
    // As in Python, `$` also holds before a last line end. A look-behind may have any length here.
    assert_eq!(language(r"a$\n?|[ab]{3}(?<=^a+b)"), language(r"a\n?|aab"));
}

#[test]
fn what_is_not_regular_is_refused_by_name() {
    for (pattern, part, name) in [
        (r"(a)\1", r"\1", "back-reference"),
        ("a(?>b)", "(?>", "atomic"),
        ("(a(?R))", "(?R)", "recursion"),
        ("(a)(?(1)b)", "(?(", "conditional"),
    ] {
        let error = refusal(Reader::new().read_expression(pattern, &budget()));
        assert!(
            error.message().contains(name)
                && error.span().is_some_and(|(text, span)| text[span] == *part),
            "{error}"
        );
    }
}

fn in_syntax(syntax: Syntax, pattern: &str) -> Option<Language> {
    Some(Reader::new().syntax(syntax).read_expression(pattern, &budget()).ok()?.language().clone())
}

#[test]
fn globs_agree_with_globset() {
    let (words, pieces) = (
        all_words("ab/", 5),
        ["a", "b", "/", "/", "*", "?", "**", "[ab]", "[!a]", "{a,b/}", "{*b,a}", r"\a"],
    );
    for mut rng in cases(1500) {
        let pattern = (0..rng.usize(1..6)).map(|_| pieces[rng.usize(..pieces.len())]).join("");
        let theirs = globset::GlobBuilder::new(&pattern)
            .literal_separator(true)
            .backslash_escape(true)
            .build()
            .unwrap()
            .compile_matcher();
        let ours = in_syntax(Syntax::Glob, &pattern).unwrap();
        for word in &words {
            assert_eq!(ours.contains(word), theirs.is_match(word), "{pattern} on {word}");
        }
    }
}

#[test]
fn routes_bits_dial_plans_and_bases_are_translated() {
    for (syntax, pattern, regex) in [
        (Syntax::Route, "/u/:id/{file}.json", r"/u/[^/]+/[^/]+\.json"),
        (Syntax::Route, "/a/*rest", "/a/(?s:.*)"),
        (Syntax::Route, "/a/{*rest}", "/a/(?s:.*)"),
        (Syntax::Bits, "1?0_x- 1", "1[01]0[01]{2}1"),
        (Syntax::Dial, "_1-NXZ[15-7]", "1[2-9][0-9][1-9][1567]"),
        (Syntax::Dial, "_X.", "[0-9](?s:.+)"),
        (Syntax::Dial, "_*9!", r"\*9(?s:.*)"),
        (Syntax::Iupac, "ARynu", "A[AG][CT][ACGT]T"),
    ] {
        assert_eq!(in_syntax(syntax, pattern), Some(language(regex)), "{pattern}");
    }
    for (syntax, pattern) in [
        (Syntax::Route, "/{id:[0-9]+"),
        (Syntax::Dial, "_X.1"),
        (Syntax::Glob, "[a"),
        (Syntax::Iupac, "AZ"),
    ] {
        assert_eq!(in_syntax(syntax, pattern), None, "{pattern}");
    }
}

/// The language of a regex behind a part that no word can use, but whose DFA is far too large.
fn without_dfa(regex: &str) -> LazyLanguage {
    let pattern = format!(r"{regex}|[ab]*a[ab]{{30}}[^\s\S]");
    Reader::new().open_expression(&pattern, &budget()).unwrap().language().clone()
}

#[test]
fn the_nfa_gives_the_answers_of_the_dfa() {
    let small = Budget::new().max_states(300);
    let length = |witness: &Witness| match witness {
        Witness::Ambiguity(two) => two.word().len(),
        Witness::Embedded { longer, .. } => longer.len(),
        _ => 0,
    };
    for mut rng in cases(400) {
        let [a, b] = [0; 2].map(|_| regex(&mut rng, &["a", "b", "[ab]", "c", "ab"], 6));
        let (lazy, z) = (without_dfa(&a), language(&a));
        assert_eq!(
            lazy.compare(&without_dfa(&b), &small),
            z.compare(&language(&b), &budget()),
            "{a} {b}"
        );
        for property in
            [Property::Code, Property::Prefix, Property::Suffix, Property::Bifix, Property::Infix]
        {
            let (ours, theirs) = (
                lazy.check(property, &small).unwrap().no(),
                Checker::new(&z, &budget()).check(property).unwrap().no(),
            );
            assert_eq!(ours.is_some(), theirs.is_some(), "{a} {property}");
            assert!(
                ours.iter()
                    .zip(&theirs)
                    .all(|(ours, theirs)| property == Property::Bifix
                        || length(ours) <= length(theirs)),
                "{a} {property}"
            );
            match ours {
                Some(Witness::Embedded { shorter, longer, how, .. }) => assert!(
                    z.contains(&shorter) && z.contains(&longer) && embeds(how, &shorter, &longer)
                ),
                Some(Witness::Ambiguity(two)) => {
                    assert!(
                        two.left() != two.right() && two.left().concat() == two.right().concat()
                    );
                    assert!(two.left().iter().chain(two.right()).all(|word| z.contains(word)));
                }
                _ => {}
            }
        }
        assert!(lazy.built().is_none());
    }
}

#[test]
fn an_exponential_dfa_is_never_built() {
    let [a, b, log] = ["(a|b)*a(a|b){40}", "(a|b)*(a|b){41}", r".*ERROR.{0,80}\n"]
        .map(|text| Reader::new().open_expression(text, &budget()).unwrap());
    let comparison = a.language().compare(b.language(), &budget()).unwrap();
    let (only_second, both) = (format!("b{}", "a".repeat(40)), "a".repeat(41));
    assert_eq!(
        (comparison.only_first(), comparison.only_second(), comparison.both()),
        (None, Some(&*only_second), Some(&*both))
    );
    assert!(
        log.language().check(Property::Code, &budget()).unwrap().holds()
            && log.language().built().is_none()
    );
}

fn rules(patterns: &[String]) -> Source {
    Reader::new().patterns(true).open_words(patterns, &budget()).unwrap()
}

#[test]
fn overlaps_are_those_of_each_pair() {
    for (mut rng, case) in cases(200).zip(0..) {
        let patterns = (0..6)
            .map(|_| word(&mut rng, "ab", 1) + &regex(&mut rng, &["a", "b", "[ab]", "c"], 3))
            .collect_vec();
        let (source, all) =
            (rules(&patterns), patterns.iter().map(|pattern| language(pattern)).collect_vec());
        let found = Overlaps::find(
            source.rules().unwrap(),
            &OverlapSearch::new().prefixes(true),
            &budget(),
        )
        .unwrap();
        let compare = |[i, j]: [usize; 2]| {
            let comparison = all[i].compare(&all[j], &budget()).unwrap();
            Some(([i, j], comparison.both()?.to_owned(), Some(comparison.relation())))
        };
        let expected = (0..6).array_combinations().filter_map(compare).collect_vec();
        assert_eq!(
            found
                .pairs()
                .iter()
                .map(|it| (it.places(), it.word().to_owned(), it.relation()))
                .collect_vec(),
            expected,
            "{patterns:?}"
        );

        let longer = |[i, j]: [usize; 2]| {
            Some((
                [i, j],
                product(&all[i], &language(".+"))
                    .intersect(&all[j], &budget())
                    .unwrap()
                    .words()
                    .next()?,
            ))
        };
        let prefixes = (0..6)
            .cartesian_product(0..6)
            .filter(|(i, j)| i != j)
            .filter_map(|(i, j)| longer([i, j]))
            .collect_vec();
        assert_eq!(
            found.prefixes().iter().map(|it| (it.places(), it.words()[1].to_owned())).collect_vec(),
            prefixes,
            "{patterns:?}"
        );
        assert!(found.prefixes().iter().all(|it| all[it.places()[0]].contains(it.words()[0])
            && it.words()[1].starts_with(it.words()[0])));

        let is_covered = |place: usize, by: &[usize]| {
            by.iter()
                .fold(all[place].clone(), |rest, &other| {
                    rest.minus(&all[other], &budget()).unwrap()
                })
                .is_empty()
        };
        let hidden =
            (0..6).filter(|&place| is_covered(place, &(0..place).collect_vec())).collect_vec();
        assert_eq!(
            found.hidden().iter().map(|it| it.place()).collect_vec(),
            hidden,
            "{patterns:?}"
        );
        assert!(found.hidden().iter().all(|it| is_covered(it.place(), it.by())));

        // With few steps, each pair is still either right or undecided.
        let cut = Overlaps::find(
            source.rules().unwrap(),
            &OverlapSearch::new(),
            &Budget::new().max_steps(100 * case),
        )
        .unwrap();
        assert!(
            cut.count() <= expected.len()
                && cut.count() + cut.undecided_count() as usize >= expected.len()
        );
    }
}

#[test]
fn a_bad_or_a_huge_pattern_is_named_by_its_line() {
    let reader = Reader::new().patterns(true);
    assert_eq!(refusal(reader.read_file(&b"a+\n\n(b\n"[..], &budget())).line(), Some(3));
    let source = rules(&["a+", "a{999999999}", "aa"].map(String::from));
    let report = overlap(&[source], &budget());
    assert_eq!(
        (report.verdict(), &json!(report)["undecided"]),
        (Some(false), &json!([[1, 2], [2, 3]]))
    );
    let table = reader.column("regex".into()).names("token".into()).open_named(
        "",
        &b"token,regex\nname,[a-z]+\nif,if\n"[..],
        &budget(),
    );
    let pairs =
        json!([{"lines": [2, 3], "names": ["name", "if"], "relation": "superset", "word": "if"}]);
    assert_eq!(json!(overlap(&[table.unwrap()], &budget()))["pairs"], pairs);
}

#[test]
fn case_is_folded_before_a_negation() {
    let read = |syntax, pattern| {
        Reader::new().syntax(syntax).ignore_case(true).read_expression(pattern, &budget()).unwrap()
    };
    for (syntax, pattern, left_out) in [
        (Syntax::Glob, "[!a]", "a"),
        (Syntax::Glob, "[^A]", "a"),
        (Syntax::Glob, "{[!A-C],z}", "b"),
        (Syntax::Glob, "[!k]", "k"),
        (Syntax::Glob, "[!ς]", "σ"),
        (Syntax::Regex, "[^a]", "a"),
        (Syntax::Regex, "[^Σ]", "σ"),
        (Syntax::Regex, "[a-z--A]", "a"),
        (Syntax::Regex, "[a-z&&[^A]]", "a"),
        (Syntax::Regex, "(?!A).", "a"),
        (Syntax::Regex, "(?-i)[^a]", "a"),
        (Syntax::Regex, "(?s-i:[^A])+", "a"),
        (Syntax::Textbook, "(a + Z) ∖ A", "a"),
        (Syntax::Textbook, "(a + Z) ∩ ¬A", "a"),
    ] {
        let input = read(syntax, pattern);
        assert!(
            input.language().contains("z") && !input.language().contains(left_out),
            "{pattern}"
        );
        let has_warning = input.notes().iter().any(|note| note.kind() == "case-flag");
        assert_eq!(has_warning, pattern.contains("-i"), "{pattern}");
    }
    let globs = Reader::new().syntax(Syntax::Glob).ignore_case(true).patterns(true);
    let source = globs.open_words(["[!a]*", "a*"], &budget()).unwrap();
    assert_eq!(overlap(&[source], &budget()).verdict(), Some(true));
}

fn overlap(sources: &[Source], budget: &Budget) -> Report {
    Overlap::default().answer(sources, budget).unwrap()
}

fn first_line(report: &Report) -> String {
    report.to_string().lines().next().unwrap().to_owned()
}

fn items<'v>(value: &'v Value, field: &str) -> &'v [Value] {
    value[field].as_array().unwrap()
}

fn number(value: &Value, field: &str) -> usize {
    value[field].as_str().unwrap().parse().unwrap()
}

#[test]
fn under_a_small_budget_each_pair_and_hidden_rule_is_true_or_undecided() {
    let (mut with_open_pairs, mut with_open_rules, mut complete) = (0, 0, 0);
    for mut rng in cases(40) {
        let patterns = (0..5).map(|_| regex(&mut rng, &["a", "b", "[ab]", "c"], 4)).collect_vec();
        let all = patterns.iter().map(|pattern| language(pattern)).collect_vec();
        let overlapping = (0..all.len())
            .array_combinations::<2>()
            .filter(|&[i, j]| !all[i].intersect(&all[j], &budget()).unwrap().is_empty())
            .map(|[i, j]| json!([i + 1, j + 1]))
            .collect_vec();
        let is_hidden = (0..all.len())
            .map(|place| {
                let minus =
                    |rest: Language, other: &Language| rest.minus(other, &budget()).unwrap();
                all[..place].iter().fold(all[place].clone(), minus).is_empty()
            })
            .collect_vec();
        let sources = [rules(&patterns)];
        for steps in (0..40).map(|turn| 1 + turn * turn * turn) {
            let report = overlap(&sources, &Budget::new().max_steps(steps));
            let (value, headline) = (json!(report), first_line(&report));
            let context = format!("{patterns:?} in {steps} steps: {value}");
            let undecided = items(&value, "undecided");

            let listed =
                items(&value, "pairs").iter().map(|pair| pair["lines"].clone()).collect_vec();
            assert!(listed.iter().all(|pair| overlapping.contains(pair)), "{context}");
            let count = number(&value, "count");
            let only_counted = overlapping
                .iter()
                .filter(|&pair| !listed.contains(pair) && !undecided.contains(pair))
                .count();
            assert_eq!(count, listed.len() + only_counted, "{context}");
            let has_open_pairs = number(&value, "undecided_count") > 0;
            assert_eq!(headline.contains("at least"), has_open_pairs && count > 0, "{context}");
            assert!(!has_open_pairs || report.verdict() != Some(true), "{context}");

            let open_rules = items(&value, "undecided_hidden");
            for (place, &is_hidden) in is_hidden.iter().enumerate() {
                let line = json!(place + 1);
                let is_listed = items(&value, "hidden").iter().any(|rule| rule["line"] == line);
                if open_rules.contains(&line) {
                    assert!(!is_listed && undecided.iter().any(|it| it[1] == line), "{context}");
                    assert!(headline.contains("hidden"), "{context}");
                } else {
                    assert_eq!(is_listed, is_hidden, "{context}");
                }
            }

            let is_complete = undecided.is_empty()
                && only_counted == 0
                && items(&value, "pairs").iter().all(|pair| !pair["relation"].is_null());
            assert_eq!(report.warnings().is_empty(), is_complete, "{context}");
            with_open_pairs += usize::from(has_open_pairs);
            with_open_rules += usize::from(!open_rules.is_empty());
            complete += usize::from(is_complete);
        }
    }
    assert!(with_open_pairs > 0 && with_open_rules > 0 && complete > 0);
}

#[test]
fn a_hidden_rule_that_is_hard_to_prove_is_not_passed_over() {
    for (patterns, budget) in [
        (vec![".*a.{14}", ".*[^a].{14}", ".{15,}"], budget()),
        (vec!["[a-z]+", "if"], Budget::new().max_steps(100)),
    ] {
        let source = rules(&patterns.iter().map(|&pattern| pattern.to_owned()).collect_vec());
        let value = json!(overlap(&[source], &budget));
        let last = json!(patterns.len());
        assert!(
            items(&value, "hidden").iter().any(|rule| rule["line"] == last)
                || items(&value, "undecided").iter().any(|entry| entry[1] == last),
            "{value}"
        );
    }
}

#[test]
fn a_pattern_that_is_too_large_may_hide_the_later_ones() {
    let sources = [rules(&["a{999999999}", "b+", "b", "c"].map(String::from))];
    let report = overlap(&sources, &budget());
    let value = json!(report);
    assert_eq!(value["hidden"], json!([{"line": 3, "name": null, "by": [2]}]));
    assert_eq!(value["undecided_hidden"], json!([1, 2, 4]));
    assert_eq!(value["undecided"], json!([[1, 1], [1, 2], [1, 3], [1, 4]]));
    assert!(first_line(&report).contains("at least 1 pair overlaps"));

    let mut one_pair = Overlap::default();
    one_pair.limit = 1;
    let value = json!(one_pair.answer(&sources, &budget()).unwrap());
    assert_eq!(value["undecided"], json!([[1, 1], [1, 2], [4, 4]]));
}

/// Whether a report has a warning with this text, which its JSON has too.
fn warns_that(report: &Report, text: &str) -> bool {
    let is_warned = report.warnings().iter().any(|warning| warning.contains(text));
    let value = json!(report);
    let has_text = |note: &Value| note["message"].as_str().unwrap().contains(text);
    assert_eq!(items(&value, "notes").iter().any(has_text), is_warned);
    is_warned
}

#[test]
fn a_pattern_that_matches_nothing_gets_a_warning() {
    let warning = "(no. 1) matches nothing by itself";
    for (pattern, is_empty) in
        [(r"\w+(?=\()", true), (r"(?<=\.)\w+", true), (r"a[^\s\S]", true), (r"\w+(?!\()", false)]
    {
        let sources =
            [pattern, r"\w+"].map(|text| Reader::new().open_expression(text, &budget()).unwrap());
        assert_eq!(warns_that(&overlap(&sources, &budget()), warning), is_empty, "{pattern}");
    }
    let list = rules(&["a", "b(?=c)", "c(?=d)"].map(String::from));
    assert!(warns_that(&overlap(&[list], &budget()), "(line 2) and 1 other match nothing"));
}

#[test]
fn a_list_among_several_inputs_gets_a_warning() {
    let list = || rules(&["a+", "aa"].map(String::from));
    let pattern = || Reader::new().open_expression("b", &budget()).unwrap();
    let warns = |sources: &[Source]| warns_that(&overlap(sources, &budget()), "as one pattern");
    assert!(warns(&[list(), list()]) && warns(&[pattern(), list()]));
    assert!(!warns(&[list()]) && !warns(&[pattern(), pattern()]));
}

fn routes(patterns: &[&str]) -> Report {
    let reader = Reader::new().syntax(Syntax::Route).patterns(true);
    overlap(&[reader.open_words(patterns, &budget()).unwrap()], &budget())
}

#[test]
fn a_shared_word_has_plain_letters_wherever_the_patterns_allow_them() {
    let shared = |report: Report| json!(report)["pairs"][0]["word"].clone();
    let all_letters = "/abcdefghijklmnopqrstuvwxyz0123456789";
    let gists = routes(&["/gists/{id}/comments", "/gists/{x}/{y}", all_letters]);
    assert_eq!(shared(gists), "/gists/a/comments");
    for (pattern, word) in [(r"a\x00|bb", "bb"), (r"\x00|bb", "\0"), ("-|a", "-")] {
        let twice = rules(&[pattern, pattern].map(String::from));
        assert_eq!(shared(overlap(&[twice], &budget())), word, "{pattern}");
    }
}

#[test]
fn a_table_keeps_the_part_in_which_two_patterns_differ() {
    let (head, tail) = ("/folder".repeat(10), "/leaf".repeat(10));
    let [any, one] = ["{runner}", "downloads"].map(|part| format!("{head}/{part}{tail}"));
    let text = routes(&[any.as_str(), one.as_str()]).to_string();
    for part in ["{runner}", "downloads"] {
        let cell = format!("/folder/fold…lder/folder/{part}/leaf/leaf/l…af/leaf/leaf (line");
        assert_eq!(text.matches(&cell).count(), 2, "{text}");
    }
}

#[test]
fn a_space_keeps_its_backslash_only_where_it_could_be_missed() {
    let text = routes(&["GET /users/:id", "GET /users/me"]).to_string();
    assert!(text.contains("(line 2)  GET /users/me  ") && !text.contains('\\'), "{text}");
    for (pattern, shown) in [("a[ ]", r"a\ "), ("a {2}b", r"a\ \ b")] {
        let twice = rules(&[pattern, pattern].map(String::from));
        assert!(overlap(&[twice], &budget()).to_string().contains(shown), "{pattern}");
    }
}
