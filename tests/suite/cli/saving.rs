//! `-o` does what the shell's `>` would, and never leaves half a file.

use std::fs::{self, OpenOptions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;

use super::command;

fn save(folder: &Path, name: &str) -> Option<i32> {
    command(&format!("show ab --as regex -o {name}")).current_dir(folder).status().unwrap().code()
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn standard_output_by_name_is_appended_to() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "before\n").unwrap();
    for name in ["/dev/stdout", "/dev/fd/1"] {
        let appending = OpenOptions::new().append(true).open(&log).unwrap();
        command(&format!("show ab --as regex -o {name}")).stdout(appending).status().unwrap();
    }
    assert_eq!(fs::read_to_string(&log).unwrap(), "before\nab\nab\n");
}

#[test]
fn links_are_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    symlink("target", path("dangling")).unwrap();
    fs::write(path("one"), "a longer text").unwrap();
    fs::hard_link(path("one"), path("two")).unwrap();
    symlink("loop", path("loop")).unwrap();
    let statuses = ["dangling", "two", "loop"].map(|name| save(folder.path(), name));
    assert_eq!(statuses, [Some(0), Some(0), Some(2)]);
    assert_eq!(["target", "one"].map(|name| fs::read_to_string(path(name)).unwrap()), ["ab\n"; 2]);
    assert!(path("dangling").is_symlink());
    assert_eq!(names(folder.path()), ["dangling", "loop", "one", "target", "two"]);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (file, program) = (folder.path().join("kept"), folder.path().join("altre"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o444)).unwrap();
    fs::set_permissions(&folder, fs::Permissions::from_mode(0o777)).unwrap();
    Command::new("cp").arg(env!("CARGO_BIN_EXE_altre")).arg(&program).status().unwrap();
    let mut command = Command::new(program);
    // The superuser may write any file, in the shell too.
    if fs::metadata(&file).unwrap().uid() == 0 {
        command.uid(65534);
    }
    let run = command.args(["show", "ab", "-o", "kept"]).current_dir(&folder).output().unwrap();
    assert_eq!((run.status.code(), fs::read_to_string(&file).unwrap()), (Some(2), "old".into()));
}

#[test]
fn a_stop_during_the_writing_leaves_a_whole_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let line = "show '[a-j]{5}x{100}' --as words -o out";
    let mut child = command(line).current_dir(&folder).spawn().unwrap();
    while names(folder.path()).is_empty() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).output().unwrap();
    let status = child.wait().unwrap();
    assert!(status.success() || status.signal() == Some(2), "{status}");
    assert_eq!(names(folder.path()), ["out"]);
    assert_eq!(fs::metadata(folder.path().join("out")).unwrap().len(), 100_000 * 106);
}

#[test]
fn the_case_of_an_extension_does_not_matter() {
    let folder = tempfile::tempdir().unwrap();
    command("show ab -o x.JFF").current_dir(&folder).status().unwrap();
    assert!(fs::read_to_string(folder.path().join("x.JFF")).unwrap().contains("<structure>"));
}
