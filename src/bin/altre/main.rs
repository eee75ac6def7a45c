//! The `altre` command: it reads arguments and files, asks the library, and writes reports.

mod cli;
mod commands;
mod context;
mod failure;
mod graphviz;
mod json;
mod options;
mod output;
mod progress;
mod report;
mod terminal;

use std::process::ExitCode;

fn main() -> ExitCode {
    let status = cli::Cli::from_arguments().run().unwrap_or_else(|failure| failure.report());
    ExitCode::from(status as u8)
}
