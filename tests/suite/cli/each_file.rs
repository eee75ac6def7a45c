//! `--each`, with which `overlap` and `ambiguity` check several files, each by itself.

use std::fs;

use super::{Run, command};

const FILES: [(&str, &str); 9] = [
    ("good.txt", "a+\nb+\n"),
    ("copy.txt", "a+\nb+\n"),
    ("overlapping.txt", "a+\na|b\n"),
    ("ambiguous.txt", "(a+)+b\nc\n"),
    ("broken.txt", "a+\n(b\n"),
    ("routes.txt", "/users/:id\n/users/new\n"),
    ("@scoped.txt", "a+\na|b\n"),
    ("scoped.txt", "a+\nb+\n"),
    ("two words.txt", "a+\nb+\n"),
];

fn run_among_files(line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in FILES {
        fs::write(folder.path().join(name), text).unwrap();
    }
    command(line).current_dir(&folder).output().unwrap().into()
}

#[test]
fn each_file_gets_its_own_report_under_its_name() {
    for (name, bad) in [("overlap", "overlapping.txt"), ("ambiguity", "ambiguous.txt")] {
        let alone = |file: &str| run_among_files(&format!("{name} '@{file}'")).out;
        let sections = ["good.txt", bad, "two words.txt"]
            .map(|file| format!("==> {file} <==\n{}", alone(file)));
        let run = run_among_files(&format!("{name} --each @good.txt {bad} 'two words.txt'"));
        assert_eq!((run.status, run.out), (1, sections.join("\n")));
    }
}

#[test]
fn the_exit_status_is_that_of_the_worst_file() {
    // With --keep-going, the broken file is undecided.
    for (arguments, status) in [
        ("good.txt copy.txt", 0),
        ("overlapping.txt good.txt", 1),
        ("good.txt overlapping.txt", 1),
        ("broken.txt overlapping.txt", 2),
        ("overlapping.txt missing.txt", 2),
        ("broken.txt good.txt --keep-going", 3),
        ("broken.txt overlapping.txt --keep-going", 1),
        ("overlapping.txt broken.txt --keep-going", 1),
    ] {
        let run = run_among_files(&format!("overlap --each {arguments}"));
        assert_eq!(run.status, status, "{arguments}");
    }
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let run = run_among_files("overlap --each broken.txt missing.txt good.txt");
    assert!(run.err.contains("broken.txt: line 2") && run.err.contains("`missing.txt`"));
    assert!(run.out.ends_with(&run_among_files("overlap @good.txt").out));
}

#[test]
fn options_hold_for_every_file() {
    assert_eq!(run_among_files("overlap --each good.txt routes.txt").status, 0);
    assert_eq!(run_among_files("overlap --each --strict good.txt routes.txt").status, 2);
    assert_eq!(run_among_files("overlap --each --syntax route routes.txt").status, 1);
}

#[test]
fn a_name_that_begins_with_an_at_sign_is_that_file() {
    assert_eq!(run_among_files("overlap --each @scoped.txt").status, 1);
}

#[test]
fn outputs_that_hold_one_report_are_refused() {
    for option in ["--json", "-o report.txt"] {
        let run = run_among_files(&format!("overlap --each good.txt {option}"));
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains("--each"), "{option}");
    }
}
