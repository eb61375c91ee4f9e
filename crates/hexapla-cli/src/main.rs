//! The `hexapla` command: arguments in, text or JSON out.

mod commands;
mod context;
mod destination;
mod hints;
mod importing;
mod inputs;
mod listening;
mod mapping;
mod narrating;
mod output;
mod preferences;
mod progress;
mod rule_hints;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::commands::Command;
use crate::context::Context;

/// Merge, select, map, extract, check, read and serve EPUBs that hold several renditions.
///
/// Results go to standard output; warnings and progress go to standard error. The exit status is
/// 0 for success, 1 when `check` found errors, and 2 when the command could not be done.
#[derive(Parser)]
#[command(name = "hexapla", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

fn main() -> ExitCode {
    let Cli { command, context } = Cli::parse();
    command
        .run(&context, Cli::command)
        .unwrap_or_else(output::fail)
}
