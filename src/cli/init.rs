//! `ponderal init`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::issuing;

/// Make a laboratory's folder, with its signing key and an empty archive
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal init demo --example")]
pub(super) struct Init {
    /// The folder to make
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Fill it with an example laboratory that is ready to issue certificates
    #[arg(long)]
    example: bool,
}

impl Init {
    pub fn execute(self) -> Result<Outcome, Error> {
        let (key, _) = issuing::key(&Laboratory::init(&self.folder, self.example)?)?;
        let next = if self.example {
            "It is an example: its data are simulated, and its certificates say so. In that folder, try:\n  ponderal issue procedures/kilogram.toml\n  ponderal audit"
        } else {
            "Next, fill in its lab.toml. Back up its folder `keys`, and keep that backup apart from the archive."
        };
        output::result(&format!(
            "Made the laboratory {}, with the public key\n  {key}\n{next}\n",
            self.folder.display()
        ))?;
        Ok(Outcome::Done)
    }
}
