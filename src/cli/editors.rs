//! `ponderal completions` and `schema`: help for shells and editors.

use clap::{Args, CommandFactory, ValueEnum};
use clap_complete::Shell;

use super::{Arguments, Outcome, output};
use crate::error::Error;
use crate::schema;

/// Print a script with which a shell completes the commands and their options
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal completions powershell | Out-String | Invoke-Expression\n  source <(ponderal completions bash)"
)]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

/// Print a JSON Schema, with which an editor completes and checks a file
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal schema procedure")]
pub(super) struct Schema {
    /// Which file
    file: File,
}

#[derive(Clone, Copy, ValueEnum)]
enum File {
    /// A procedure
    Procedure,
    /// lab.toml
    Lab,
}

impl Completions {
    pub fn execute(self) -> Result<Outcome, Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "ponderal", &mut script);
        output::result(&String::from_utf8_lossy(&script)).map(|()| Outcome::Done)
    }
}

impl Schema {
    pub fn execute(self) -> Result<Outcome, Error> {
        let schema = match self.file {
            File::Procedure => schema::procedure(),
            File::Lab => schema::lab(),
        };
        output::result(&schema).map(|()| Outcome::Done)
    }
}
