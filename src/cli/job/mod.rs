//! `ponderal job`

mod changes;
pub(super) mod list;
mod log;
mod options;
mod repeat;
mod show;

use clap::{Args, Subcommand};

use super::{Outcome, Place};
use crate::error::Error;

/// List jobs, change one while it is weighed, and read its journal
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal job list\n  ponderal job show procedures/job-18.toml\n  ponderal job correct procedures/job-18.toml 4 B1 0.92 --reason \"Mistyped\""
)]
pub(super) struct JobCommand {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    List(list::List),
    Show(show::Show),
    Log(log::Log),
    Repeat(Box<repeat::Repeat>),
    #[command(flatten)]
    Change(Box<changes::Changes>),
}

impl JobCommand {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        match self.action {
            Action::List(command) => command.execute(place),
            Action::Show(command) => command.execute(place),
            Action::Log(command) => command.execute(place),
            Action::Repeat(command) => command.execute(place),
            Action::Change(command) => command.execute(place),
        }
    }
}
