//! Letters that are whole symbols.

use altre::report::{Markup, Question};
use altre::{Format, Input, Language, Reader};
use serde_json::{Value, json};

use crate::support::random::{self, cases};
use crate::support::{ask, budget, language, notes, product, read, refusal};

/// Names for a, b and c, in their order.
const NAMINGS: [[&str; 3]; 4] =
    [["f1", "f12", "f2"], ["\"", "a\"b", "ctrl+k"], ["#", "1.5", "inf"], ["<b>", "\\", "ε"]];

fn symbolic() -> Reader {
    Reader::new().symbols(true)
}

#[track_caller]
fn parsed(text: &str) -> Language {
    symbolic().read_expression(text, &budget()).unwrap().language().clone()
}

fn renamed_word(word: &str, names: [&str; 3]) -> String {
    Vec::from_iter(word.bytes().map(|letter| names[usize::from(letter - b'a')])).join(" ")
}

/// The language with its letters renamed, by way of a Grail file.
fn renamed(z: &Language, names: [&str; 3]) -> Input {
    let token = |token: &str| {
        if ["a", "b", "c"].contains(&token) { renamed_word(token, names) } else { token.into() }
    };
    let file = z.write(Format::Grail, &budget()).unwrap();
    let lines =
        file.lines().map(|line| Vec::from_iter(line.split(' ').map(token)).join(" ") + "\n");
    read(&symbolic(), String::from_iter(lines))
}

/// The JSON without its prose and its regexes, and with each word over a, b and c renamed.
fn comparable(value: &Value, names: Option<[&str; 3]>) -> Value {
    const PROSE: [&str; 6] = ["regex", "alphabet", "reason", "notes", "dot", "trace"];
    let word = |text: &str| match names {
        Some(names) if text.bytes().all(|byte| b"abc".contains(&byte)) => renamed_word(text, names),
        _ => text.to_owned(),
    };
    match value {
        Value::String(text) => word(text).into(),
        Value::Array(items) => items.iter().map(|item| comparable(item, names)).collect(),
        Value::Object(fields) => {
            let kept = fields.iter().filter(|(key, _)| !PROSE.contains(&key.as_str()));
            let key = |key: &str| {
                if fields.contains_key("relation") { key.to_owned() } else { word(key) }
            };
            kept.map(|(name, field)| (key(name), comparable(field, names))).collect()
        }
        other => other.clone(),
    }
}

#[test]
fn renaming_the_letters_changes_nothing_else_in_any_command() {
    for (mut rng, names) in cases(60).zip(NAMINGS.into_iter().cycle()) {
        let y = random::factor(&mut rng, "bc");
        let x = random::factor(&mut rng, "abc");
        let z = if rng.bool() { product(&x, &y) } else { x };
        let message = z.words().take(3).collect::<String>()
            + &random::word(&mut rng, "abc", 1)[..rng.usize(..2)];
        for (mut question, count) in [
            (
                json!({ "command": "check", "all": true, "explain": true, "witnesses": 3, "limit": 4 }),
                1,
            ),
            (
                json!({ "command": "factor", "explain": true, "more": true, "chain": true, "limit": 4 }),
                1,
            ),
            (json!({ "command": "factor", "trace": true }), 1),
            (json!({ "command": "pair" }), 2),
            (json!({ "command": "divide" }), 2),
            (json!({ "command": "divide", "left": true }), 2),
            (json!({ "command": "decompose" }), 1),
            (json!({ "command": "decode", "message": message }), 1 + rng.usize(..2)),
            (
                json!({ "command": "monoid", "green": true, "relations": true, "table": true, "limit": 6 }),
                1,
            ),
            (json!({ "command": "dot", "of": "dfa" }), 1),
            (json!({ "command": "dot", "of": "factors" }), 1),
            (json!({ "command": "show" }), 1),
            (json!({ "command": "compare" }), 2),
            (json!({ "command": "op", "name": "union" }), 2),
            (json!({ "command": "prune", "within": 1 }), 1),
            (json!({ "command": "extend" }), 1),
            (json!({ "command": "distance", "within": 1, "limit": 3 }), 1),
        ] {
            let answer = |question: &Value, inputs: [Input; 2]| {
                serde_json::from_value::<Question>(question.clone())
                    .unwrap()
                    .answer(&inputs[..count], &budget())
                    .ok()
            };
            let plain = answer(&question, [z.clone().into(), y.clone().into()]);
            if question["command"] == "decode" {
                question["message"] = renamed_word(&message, names).into();
            }
            let spelt = answer(&question, [renamed(&z, names), renamed(&y, names)]);
            assert_eq!(
                spelt.as_ref().map(|report| (report.verdict(), comparable(&json!(report), None))),
                plain
                    .as_ref()
                    .map(|report| (report.verdict(), comparable(&json!(report), Some(names)))),
                "{question} on {z} and {y}"
            );
            let shown = spelt.map(|report| {
                report.to_json(&budget()) + &report.to_text(Markup::Plain, true, &budget())
            });
            assert!(
                shown.is_none_or(
                    |text| text.chars().all(|c| c <= '\u{FFFF}') && !text.contains("\\U0001")
                ),
                "{question} on {z}"
            );
        }
    }
}

#[test]
fn what_is_written_reads_back() {
    for (mut rng, names) in cases(200).zip(NAMINGS.into_iter().cycle()) {
        let z = renamed(&random::factor(&mut rng, "abc"), names).language().clone();
        assert_eq!(parsed(&z.to_string()), z);
        assert_eq!(parsed(&z.to_regex().unwrap()), z);
        for format in [Format::Att, Format::Fado, Format::Grail, Format::Words] {
            if format != Format::Words || z.is_finite() {
                let file = z.write(format, &budget()).unwrap();
                assert_eq!(read(&symbolic(), &file).language(), &z, "{file}");
            }
        }
    }
    let refused = |z: &str, format| parsed(z).write(format, &budget()).unwrap_err().to_string();
    assert!(refused("a f12", Format::Jflap).contains("symbol f12"));
    assert!(refused("\"<eps>\"", Format::Att).contains("<eps>"));
    let jflap = parsed("a b+").write(Format::Jflap, &budget()).unwrap();
    assert_eq!(read(&symbolic(), jflap).language(), &parsed("a b+"));
}

#[test]
fn a_key_hides_the_chord_that_begins_with_it() {
    let file = "ctrl+k  ctrl+c\nctrl+k\nf1\nf12\n";
    let report = json!(ask(json!({ "command": "check" }), [read(&symbolic(), file)]));
    assert_eq!(
        report["properties"]["prefix"]["witness"]["words"],
        json!(["ctrl+k", "ctrl+k ctrl+c"])
    );
    assert_eq!(report["notes"], json!([]));
    let without = read(&Reader::new(), file);
    assert!(
        without.notes().iter().any(|note| format!("{note:#}").contains("--symbols")),
        "{}",
        notes(&without)
    );
}

#[test]
fn expressions_have_sets_counts_classes_and_an_alphabet() {
    assert_eq!(parsed("{up^2 down, \"a+\", ε}"), parsed("(up{2} down | \"a+\")?"));
    let reader = Reader::new().symbol_alphabet("up down \"a+\"");
    let within = |text| reader.read_expression(text, &budget());
    assert_eq!(within(". [^up]").unwrap().language(), &parsed("[up down \"a+\"] (down | \"a+\")"));
    assert_eq!(within("up").unwrap().language().symbols(), Some(vec!["a+", "down", "up"]));
    assert!(refusal(within("up left")).message().contains("left is not in the alphabet"));
    assert!(refusal(reader.read_file(&b"up left\n"[..], &budget())).message().contains("left"));
    for (text, cause) in [
        ("ctrl+k", "double quotes"),
        ("\"page up\"", "white space"),
        ("\"a", "never closed"),
        ("a .", "without an alphabet"),
    ] {
        assert!(
            refusal(symbolic().read_expression(text, &budget())).message().contains(cause),
            "{text}"
        );
    }
}

#[test]
fn characters_count_as_symbols_beside_symbols() {
    assert_eq!(product(&language("a|bc"), &parsed("up")), parsed("(a | b c) up"));
    assert!(parsed("up").alphabet().is_empty());
}

#[test]
fn a_symbol_table_names_the_numbers_of_att_text() {
    let (reader, file) =
        (symbolic().symbol_table("<eps> 0\nup 1\ndown 12\n"), "0 1 1 1\n1 2 0 0\n2 2 12 12\n2\n");
    assert_eq!(read(&reader, file).language(), &parsed("up down*"));
    assert!(
        refusal(reader.read_file(&b"0 1 7 7\n1\n"[..], &budget()))
            .message()
            .contains("no number 7")
    );
    let hint = refusal(Reader::new().read_file(&b"0 1 up up\n1\n"[..], &budget())).hint().unwrap();
    assert!(hint.advice().contains("--symbols"));
}
