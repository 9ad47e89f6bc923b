//! `connection`: how an instrument is reached.

use std::time::Duration;

use super::faults::{Faults, Site};
use super::fields::{Field, Section, parse_toml};
use super::options::unplaced;
use super::plausible::{Plausible, range};
use crate::air::Measurand;
use crate::disk::Source;
use crate::error::Error;
use crate::instrument::{Connection, Handshake, LineFormat, Protocol, Route};
use crate::quantity::Kind;

pub(crate) const WAIT: Plausible = range("time", Kind::Duration, 0.0, 86_400.0, 0.0);
const KEYS: &[&str] =
    &["protocol", "address", "settle", "baud", "framing", "handshake", "timeout", "request", "format"];
const FRAMINGS: [&str; 12] = ["8N1", "8E1", "8O1", "7N1", "7E1", "7O1", "8N2", "8E2", "8O2", "7N2", "7E2", "7O2"];

/// A comparator or a sensor that can be read.
#[derive(Clone, Debug)]
pub(crate) struct Connected {
    pub id: String,
    pub connection: Connection,
    pub serial: Option<String>,
    /// `None` for a comparator.
    pub measures: Option<Measurand>,
}

impl Connected {
    /// One for each condition that it measures. None if it has no connection, or one that is at fault.
    pub(super) fn read(section: &Section, id: &str) -> Vec<Connected> {
        let Some(field) = section.get("connection") else { return Vec::new() };
        let names = Measurand::ALL.map(|measurand| (measurand.key(), measurand));
        let conditions: Vec<Option<Measurand>> = match section.get("measures") {
            Some(measures) => measures.items().iter().map(|item| item.choice(&names)).collect(),
            None => vec![None],
        };
        let Some(connection) = connection(field) else { return Vec::new() };
        if conditions.iter().any(|measures| connection.protocol.weighs() == measures.is_some()) {
            field.fault(
                "this protocol is for another kind of instrument",
                "a comparator has MT-SICS, Mettler-AT, SBI, Radwag or A&D, and a sensor one of the others",
            );
            return Vec::new();
        }
        let serial = section.text("serial");
        let of = |measures| Connected {
            id: id.to_owned(),
            connection: connection.clone(),
            serial: serial.clone(),
            measures,
        };
        conditions.into_iter().map(of).collect()
    }
}

impl Connection {
    pub fn of_options(options: toml::Table) -> Result<Connection, Error> {
        let (source, faults) = (Source::of_options(&toml::toml! { connection = options }), Faults::default());
        let found = parse_toml(&source, &faults).and_then(|tree| {
            connection(Section::root(&tree, "", &["connection"], &source, &faults).get("connection")?)
        });
        faults.finish(found).map_err(unplaced)
    }
}

fn connection(field: Field) -> Option<Connection> {
    let section = field.section("the connection", KEYS)?;
    let protocol =
        section.require("protocol", "\"MT-SICS\"")?.choice(&[&Protocol::NAMES[..], &Protocol::OTHER_NAMES].concat())?;
    let (baud, framing) = protocol.usual_settings();
    let field = section.require("address", "\"COM3\", or \"tcp://host:port\"")?;
    let address = field.text()?;
    let has_port =
        |host: &str| !host.contains('/') && host.rsplit_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_ok());
    let route = match address.strip_prefix("tcp://").unwrap_or(&address) {
        host if has_port(host) => Route::Tcp(host.to_owned()),
        _ if address.contains("://") => {
            return field.refuse(
                "this address cannot be read",
                "write \"tcp://host:port\", or a serial port as `ponderal ports` lists it",
            );
        }
        _ => Route::Serial {
            port: address,
            baud: section.get("baud").map_or(Some(baud), |field| Some(field.whole_number(50, 4_000_000)? as u32))?,
            framing: section
                .get("framing")
                .map_or(Some(framing), |field| field.choice(&FRAMINGS.map(|name| (name, name))))?
                .to_owned(),
            handshake: section.get("handshake").map_or(Some(Handshake::None), |field| {
                field.choice(&[
                    ("none", Handshake::None),
                    ("xon-xoff", Handshake::Software),
                    ("rts-cts", Handshake::Hardware),
                ])
            })?,
        },
    };
    let usual = if protocol.weighs() { 60.0 } else { 10.0 };
    let timeout = section.get("timeout").map_or(Some(usual), |field| field.value(Plausible { least: 0.1, ..WAIT }))?;
    let format = match protocol {
        Protocol::Line => {
            let field = section.require("format", "\"CO2= {co2 ppm}\"")?;
            Some(LineFormat::parse(&field.text()?).or_else(|| {
                field.refuse(
                    "this format cannot be read",
                    "write each value as its name and unit in braces, such as {co2 ppm}",
                )
            })?)
        }
        _ => section
            .one_of(&["format", "request"])
            .and_then(|field| field.refuse(format!("`{}` is for protocol = \"line\"", field.key), "remove it")),
    };
    // It is sent as it stands, with its own line ending.
    let request = section
        .get("request")
        .and_then(|field| field.value.as_str().map(str::to_owned).or_else(|| field.expected("text in quotes")));
    let settle = Duration::from_secs_f64(section.get("settle").map_or(Some(0.0), |field| field.value(WAIT))?);
    Some(Connection { protocol, route, settle, timeout: Duration::from_secs_f64(timeout), request, format })
}
