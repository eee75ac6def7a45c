//! Runs the `console` blocks of the README and the docs.
//!
//! `$ cat NAME` makes the file that it shows. After `$ altre …` come its notes and then its
//! output, in which a line of `…` stands for any lines.

use std::fs;
use std::path::Path;

use super::{Run, command};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"…", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// Runs the examples of one page, and gives their number.
fn run_page(page: &Path) -> usize {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let text = text.replace("\r\n", "\n");
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let check = |example: &str| {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        if let Some(name) = line.strip_prefix("cat ") {
            return fs::write(folder.path().join(name), format!("{}\n", shown.trim_end())).unwrap();
        }
        let arguments = line.strip_prefix("altre ").or(line.strip_prefix("cargo run -- "));
        let run = Run::from(command(arguments.unwrap()).current_dir(&folder).output().unwrap());
        let actual = run.err + &run.out;
        let [shown, lines] = [shown, &actual].map(|text| Vec::from_iter(text.trim_end().lines()));
        assert!(matches(&shown, &lines), "{}: $ {line}\n{actual}", page.display());
    };
    examples.map(check).count()
}

#[test]
fn the_console_examples_show_real_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    assert!(run_page(&root.join("README.md")) > 0);
    assert!(pages.map(|page| run_page(&page)).sum::<usize>() > 30);
}
