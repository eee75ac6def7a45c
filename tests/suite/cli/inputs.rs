//! Files as people save them, and expressions as they type them.

use serde_json::{Value, json};

use super::{Run, command, feed, json, json_from, run};
use crate::support::{language, listed};

#[test]
fn each_saved_input_gives_its_words_or_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for line in include_str!("../../data/inputs.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let texts =
            |field: &str| case[field].as_array().map(|all| Vec::from_iter(all.iter().map(text)));
        std::fs::write(folder.path().join(text(&case["name"])), text(&case["text"])).unwrap();
        let mut show = command(&format!("show @{} --as regex", text(&case["name"])));
        let run =
            Run::from(show.args(texts("options").unwrap()).current_dir(&folder).output().unwrap());
        assert_eq!(run.status, if case["refused"] == true { 2 } else { 0 }, "{case}: {}", run.err);
        if run.status == 0 {
            let expected = texts("words").map_or_else(|| language(&text(&case["regex"])), listed);
            assert_eq!(language(run.out.trim_end()), expected, "{case}");
        }
    }
}

#[test]
fn a_pasted_set_is_that_set_with_a_note() {
    for text in [r#"{"0","01"}"#, r#"["0", "01"]"#, "['0', '01']", "C = {0, 01}", "{“0”, “01”}"]
    {
        let shown: Value =
            serde_json::from_slice(&command("show --json").arg(text).output().unwrap().stdout)
                .unwrap();
        assert_eq!(shown["language"]["words"], json!(["0", "01"]), "{text}");
        assert_eq!(shown["notes"].as_array().unwrap().len(), 1, "{text}");
    }
    assert_eq!(json(r#"show '["0"]'"#)["language"]["words"], json!(["\"", "0"]));
    assert_eq!(json(r#"show --syntax regex '["0","1"]'"#)["language"]["size"], "4");
    assert_eq!(json("show 'a={2}'")["language"]["words"], json!(["a=="]));
    let quoted = listed(["\"a\"", "'b'", "r\"c\"", "ϵ"]);
    for z in quoted.words().map(|word| listed([word])) {
        assert_eq!(language(&format!("{{{}}}", altre::escape(&z.words().next().unwrap()))), z);
    }
}

#[test]
fn a_list_without_braces_is_a_regex_with_a_warning() {
    for text in ["0, 01, 10", "[0, 01, 10]"] {
        let run = run(&format!("check '{text}'"));
        assert!(
            run.status == 0 && run.err.starts_with("warning:") && run.err.contains("{0, 01, 10}")
        );
    }
}

#[test]
fn signs_from_a_pdf_and_from_other_tools_are_understood() {
    assert_eq!(json("show '{a, ϵ}'")["language"]["words"], json!(["", "a"]));
    assert_eq!(json("show --syntax textbook '(a+b)∗'")["language"]["regex"], "[ab]*");
    assert!(run("show '/^ab$/'").err.contains("leave out the slashes"));
    assert!(
        language("\\d\u{307}").contains("7\u{307}") && language("\\x6Ad\u{307}").contains("jḋ")
    );
}

#[test]
fn what_would_not_read_back_or_load_gets_a_warning_when_it_is_written() {
    for format in ["words", "att", "jflap"] {
        assert!(run(&format!(r"show '\u212B' --as {format}")).err.contains("--no-normalize"));
    }
    assert!(
        run("show 'a b' --as att").err.contains("OpenFst")
            && run("show ab --as att").err.is_empty()
    );
}

#[test]
fn a_declared_alphabet_is_kept() {
    let is_maximal =
        |file: &str| json_from("check -", file)["properties"]["maximal"]["holds"].take();
    assert_eq!([is_maximal("@DFA 1 $ a b\n0 a 1\n"), is_maximal("@DFA 1\n0 a 1\n")], [false, true]);
    assert_eq!(is_maximal(&run("show a --alphabet ab --as fado").out), false);
    let jflap8 = include_str!("../../data/inputs.jsonl")
        .lines()
        .find(|line| line.contains("JFLAP 8"))
        .unwrap();
    let file = serde_json::from_str::<Value>(jflap8).unwrap()["text"]
        .as_str()
        .unwrap()
        .replace("<symbol>b", "<symbol>c");
    assert_eq!(json_from("show -", &file)["alphabet"], "[abc]");
}

#[test]
fn att_that_other_programs_read_otherwise_gets_a_warning() {
    assert!(feed(command("show -"), "1 0 a\n0\n").err.contains("foma and HFST start at 0"));
    let file = "0\t1\tε\tε\n1\t2\ta\ta\n2\n";
    assert!(feed(command("show -"), file).err.contains("--epsilon"));
    assert_eq!(json_from("show - --epsilon ε", file)["language"]["words"], json!(["a"]));
}
