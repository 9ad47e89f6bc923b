//! The `ponderal` command. It talks to a person, and holds no rule of its own.

mod air;
mod audit;
mod barometer;
mod editors;
mod files;
mod font;
mod init;
mod issue;
mod job;
mod lookups;
mod output;
mod paper;
mod plan;
#[cfg(feature = "instruments")]
mod ports;
mod read;
mod register;
mod run;
mod selftest;
#[cfg(feature = "workbench")]
mod serve;
#[cfg(feature = "instruments")]
mod weigh;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use annotate_snippets::Renderer;
use clap::{Args, Parser, Subcommand};

use crate::error::Error;
use crate::laboratory::Laboratory;

/// Mass calibration to OIML R 111: from comparator readings to the certificate.
#[derive(Parser)]
#[command(
    name = "ponderal",
    version,
    after_help = "Example:\n  ponderal init demo --example\n  ponderal run demo/procedures/kilogram.toml\n\nExit status: 0 done, 1 a check failed, 2 wrong usage or input that cannot be used."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    place: Place,
}

#[derive(Args)]
struct Place {
    /// The laboratory's folder [default: the nearest with a lab.toml, above the procedure or the current folder]
    #[arg(long, global = true, value_name = "DIR")]
    lab: Option<PathBuf>,
}

impl Place {
    fn find(&self, procedure: Option<&Path>) -> Result<Option<Laboratory>, Error> {
        match &self.lab {
            Some(folder) => Laboratory::open(folder).map(Some),
            None => {
                Ok(procedure.and_then(Path::parent).into_iter().chain([Path::new(".")]).find_map(Laboratory::around))
            }
        }
    }

    fn require(&self, procedure: Option<&Path>) -> Result<Laboratory, Error> {
        let fix = "work in the laboratory's folder, or name it with --lab. `ponderal init` makes one";
        self.find(procedure)?
            .ok_or_else(|| Error::plain("this needs a laboratory, and there is no lab.toml here or above", fix))
    }
}

#[derive(Subcommand)]
enum Command {
    #[cfg(feature = "workbench")]
    Serve(serve::Serve),
    Run(run::Run),
    Plan(Box<plan::Plan>),
    Job(job::JobCommand),
    #[cfg(feature = "instruments")]
    Weigh(weigh::Weigh),
    #[cfg(feature = "instruments")]
    Ports(ports::Ports),
    Read(read::Read),
    Air(Box<air::Air>),
    Barometer(barometer::Barometer),
    Init(init::Init),
    Register(Box<register::Register>),
    Issue(issue::Issue),
    Amend(issue::Amend),
    Withdraw(issue::Withdraw),
    Paper(paper::Paper),
    Audit(audit::Audit),
    Verify(audit::Verify),
    List(lookups::List),
    History(lookups::History),
    Trace(lookups::Trace),
    Impact(lookups::Impact),
    Due(lookups::Due),
    Customers(lookups::Customers),
    Control(lookups::Control),
    Key(issue::Key),
    Font(font::Font),
    Selftest(selftest::Selftest),
    Completions(editors::Completions),
    Schema(editors::Schema),
}

/// How a command ended that could do its work.
enum Outcome {
    Done,
    CheckFailed,
}

impl Outcome {
    fn failed_if(failed: bool) -> Outcome {
        if failed { Outcome::CheckFailed } else { Outcome::Done }
    }
}

/// An option's `name=value`.
fn pair(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.rsplit_once('=').ok_or("write it with an =")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

/// The options that were given, as a file's keys.
fn keys<'k>(options: impl Iterator<Item = (&'k str, Option<toml::Value>)>) -> toml::Table {
    options.filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let Arguments { command, place } = Arguments::parse();
    let outcome = match command {
        Command::Run(command) => command.execute(&place),
        Command::Job(command) => command.execute(&place),
        Command::Plan(command) => command.execute(&place),
        #[cfg(feature = "instruments")]
        Command::Weigh(command) => command.execute(&place),
        #[cfg(feature = "instruments")]
        Command::Ports(command) => command.execute(&place),
        #[cfg(feature = "workbench")]
        Command::Serve(command) => command.execute(&place),
        Command::Read(command) => command.execute(&place),
        Command::Air(command) => command.execute(&place),
        Command::Barometer(command) => command.execute(&place),
        Command::Control(command) => command.execute(&place),
        Command::Init(command) => command.execute(),
        Command::Register(command) => command.execute(&place),
        Command::Issue(command) => command.execute(&place),
        Command::Amend(command) => command.execute(&place),
        Command::Withdraw(command) => command.execute(&place),
        Command::Paper(command) => command.execute(&place),
        Command::Audit(command) => command.execute(&place),
        Command::Verify(command) => command.execute(),
        Command::List(command) => command.execute(&place),
        Command::History(command) => command.execute(&place),
        Command::Trace(command) => command.execute(&place),
        Command::Impact(command) => command.execute(&place),
        Command::Due(command) => command.execute(&place),
        Command::Customers(command) => command.execute(&place),
        Command::Selftest(command) => command.execute(),
        Command::Completions(command) => command.execute(),
        Command::Schema(command) => command.execute(),
        Command::Key(command) => command.execute(&place),
        Command::Font(command) => command.execute(&place),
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
