//! `ponderal serve`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::workbench::Server;

/// Open the laboratory's folder as a workbench in the browser
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal serve --lab demo")]
pub(super) struct Serve {
    /// The port on this computer; 0 takes any that is free [default: 8111, if it is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

impl Serve {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let found = || {
            place
                .find(None)
                .map(|laboratory| laboratory.map_or(PathBuf::from("."), |laboratory| laboratory.folder().to_owned()))
        };
        let server = Server::bind(&place.lab.clone().map_or_else(found, Ok)?, self.port)?;
        output::result(&format!("{}\n", server.address()))?;
        output::message("Open this address in your browser. Ctrl-C stops the workbench.");
        server.run().map(|()| Outcome::Done)
    }
}
