//! The `ponderal` command. It talks to a person, and holds no rule of its own.

mod output;
mod run;

use std::process::ExitCode;

use annotate_snippets::Renderer;
use clap::{Parser, Subcommand};

/// Mass calibration to OIML R 111: from comparator readings to the certificate.
#[derive(Parser)]
#[command(
    name = "ponderal",
    version,
    after_help = "Exit status: 0 done, 1 a check failed, 2 wrong usage or input that cannot be used."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
}

/// How a command ended that could do its work.
enum Outcome {
    Done,
    CheckFailed,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Run(command) => command.execute(),
    };
    ExitCode::from(match outcome {
        Ok(Outcome::Done) => 0,
        Ok(Outcome::CheckFailed) => 1,
        Err(error) => {
            output::message(error.render(&Renderer::styled()));
            2
        }
    })
}
