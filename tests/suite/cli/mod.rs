//! The `altre` command, run as a user runs it.

mod ambiguity;
mod builds;
mod certificate_files;
mod commands;
mod each_file;
mod edge_cases;
mod finite_properties;
mod grading;
mod idle_options;
#[cfg(unix)]
mod in_place;
mod inputs;
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod refusals;
mod rule_check;
#[cfg(unix)]
mod saving;
mod strict;
mod terminal;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

/// The command for a line as a shell would split it, without the word `altre`.
fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_altre"));
    command.args(shlex::split(line).unwrap()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

fn feed(mut command: Command, input: &str) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap().into()
}

fn run(line: &str) -> Run {
    feed(command(line), "")
}

#[track_caller]
fn json_from(line: &str, input: &str) -> Value {
    let run = feed(command(&format!("{line} --json")), input);
    let answer =
        serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{line}: {}{}", run.out, run.err));
    match line.split(' ').next().unwrap() {
        "completions" | "man" | "schema" => {}
        name => crate::support::schema::validate(name, &answer),
    }
    answer
}

#[track_caller]
fn json(line: &str) -> Value {
    json_from(line, "")
}
