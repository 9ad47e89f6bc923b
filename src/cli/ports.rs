//! `ponderal ports`

use clap::Args;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::instrument::{self, Connection, Driver};
use crate::laboratory::weighing::believable;
use crate::quantity::print;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::{one_line, row};

/// List the serial ports, or test the connection to an instrument
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal ports\n  ponderal ports AT1006\n  ponderal ports --protocol MT-SICS --address COM3 --baud 2400"
)]
pub(super) struct Ports {
    /// A comparator or sensor of the register, to test
    #[arg(conflicts_with = "protocol")]
    id: Option<String>,
    /// MT-SICS, Mettler-AT, SBI, Radwag, A&D, PTU300, iTHX or THB
    #[arg(long)]
    protocol: Option<String>,
    /// A serial port such as COM3, or tcp://HOST:PORT
    #[arg(long, requires = "protocol")]
    address: Option<String>,
    /// [default: the protocol's usual]
    #[arg(long, requires = "address")]
    baud: Option<String>,
    /// Such as 7E1 [default: the protocol's usual]
    #[arg(long, requires = "address")]
    framing: Option<String>,
    /// none, xon-xoff or rts-cts
    #[arg(long, requires = "address")]
    handshake: Option<String>,
    /// Such as "10 s"
    #[arg(long, requires = "protocol")]
    timeout: Option<String>,
}

impl Ports {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let (connection, serial, measures) = match self.id {
            Some(id) => place
                .require(None)?
                .connected(&[id])
                .map(|mut found| found.swap_remove(0))
                .map(|found| (found.connection, found.serial, found.measures))?,
            None if self.protocol.is_none() => return list(),
            None => {
                let keys = [
                    ("protocol", self.protocol),
                    ("address", self.address),
                    ("baud", self.baud),
                    ("framing", self.framing),
                    ("handshake", self.handshake),
                    ("timeout", self.timeout),
                ];
                (
                    Connection::of_options(super::keys(
                        keys.into_iter().map(|(key, text)| (key, text.map(Into::into))),
                    ))?,
                    None,
                    None,
                )
            }
        };
        let (weighs, mut driver) = (connection.protocol.weighs(), Driver::new(connection, serial));
        let condition = |(measurand, value): (crate::air::Measurand, f64)| {
            format!(
                "{} {} {}",
                measurand.name(),
                print::plain(value / measurand.printed_unit().1),
                measurand.printed_unit().0
            )
        };
        let reading = match weighs {
            true => driver.weigh(0.0).map(|written| {
                format!("{} {}", print::decimal(written.number, written.number.scale() as i32), written.unit.symbol)
            }),
            false => driver
                .sample(measures.as_slice())
                .and_then(believable)
                .map(|sample| sample.into_iter().map(condition).collect::<Vec<_>>().join(", ")),
        };
        let outcome = reading
            .as_ref()
            .map_or_else(|trouble| format!("FAILED. {trouble}"), |reading| format!("It reads {reading}."));
        output::result(&format!(
            "Serial number: {}\n{}\n",
            driver.serial.as_deref().unwrap_or("not reported"),
            one_line(&outcome)
        ))?;
        if let Some(remark) = driver.unconfirmed("It").filter(|_| reading.is_ok()) {
            output::result(&format!("{}\n", one_line(&remark)))?;
        }
        Ok(Outcome::failed_if(reading.is_err()))
    }
}

fn list() -> Result<Outcome, Error> {
    let (ports, mut sheet) = (instrument::ports(), Sheet::default());
    sheet.heading(print::count(ports.len(), "serial port"));
    sheet.table("ll", 0, &ports.iter().map(|(name, description)| row![name, description]).collect::<Vec<_>>());
    output::result(&sheet.finish()).map(|()| Outcome::Done)
}
