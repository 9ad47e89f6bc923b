//! One instrument: asking it, and making sure of its answer.

use std::time::{Duration, Instant};

use super::link::Link;
use super::stations::{self, Sample};
use super::{Connection, Protocol, Trouble, frames};
use crate::air::Measurand;
use crate::quantity::{Unit, Written};

/// Older instruments give no reply when they are asked for their serial number.
const SERIAL_WAIT: Duration = Duration::from_secs(2);
/// The lines of one printout follow each other within this time.
const PRINTOUT_WAIT: Duration = Duration::from_millis(700);

/// It connects when it is first asked, and again after a failure.
pub(crate) struct Driver {
    connection: Connection,
    registered_serial: Option<String>,
    link: Option<Link>,
    /// As it reported it.
    pub serial: Option<String>,
    /// That of its first reading.
    unit: Option<&'static Unit>,
}

impl Driver {
    pub fn new(connection: Connection, registered_serial: Option<String>) -> Driver {
        Driver { connection, registered_serial, link: None, serial: None, unit: None }
    }

    pub fn settle(&self) -> Duration {
        self.connection.settle
    }

    /// Whether a registered serial number could not be compared.
    pub fn is_unconfirmed(&self) -> bool {
        self.registered_serial.is_some() && (self.serial.is_none() || self.connection.protocol == Protocol::MettlerAt)
    }

    fn connect(&mut self) -> Result<Link, Trouble> {
        let (mut link, protocol) = (Link::open(&self.connection.route)?, self.connection.protocol);
        let command = match protocol {
            // S stops its running output.
            Protocol::Ptu300 => link.send("S\r\n").map(|()| "*9900SN")?,
            _ if protocol.weighs() => frames::commands(protocol).1,
            _ => return Ok(link),
        };
        link.send(&format!("{command}\r\n"))?;
        let deadline = Instant::now() + SERIAL_WAIT.min(self.connection.timeout);
        self.serial = loop {
            match link.line(deadline).map(|line| line.trim_start_matches('>').to_owned()) {
                Ok(line) if ["ES", "EL"].contains(&line.trim()) || line.starts_with("EC,") => break None,
                Ok(line) if line.trim() != command && frames::serial(protocol, &line).is_some() => {
                    break frames::serial(protocol, &line);
                }
                Ok(_) => {}
                Err(lost @ Trouble::Lost(_)) => return Err(lost),
                Err(_) => break None,
            }
        };
        let plain = |serial: &str| serial.trim().trim_start_matches('0').to_uppercase();
        let is_same = |reported: &str, registered: &str| {
            reported.split([' ', ':', '.']).chain([reported]).any(|word| plain(word) == plain(registered))
        };
        match self.serial.clone().zip(self.registered_serial.clone()).filter(|_| protocol != Protocol::MettlerAt) {
            Some((reported, registered)) if !is_same(&reported, &registered) => {
                Err(Trouble::Stranger { reported, registered })
            }
            _ => Ok(link),
        }
    }

    /// A link that was left idle may have been closed by the other end, so that gets one more try.
    fn exchange<T>(&mut self, talk: impl Fn(&mut Link, &Connection) -> Result<T, Trouble>) -> Result<T, Trouble> {
        let was_open = self.link.is_some();
        let mut link = self.link.take().map_or_else(|| self.connect(), Ok)?;
        match talk(&mut link, &self.connection) {
            Err(Trouble::Lost(_)) if was_open => {
                drop(link);
                self.exchange(talk)
            }
            // A new link cannot bring the late reply to an earlier request.
            Err(trouble @ (Trouble::Lost(_) | Trouble::Silence)) => Err(trouble),
            outcome => {
                self.link = Some(link);
                outcome
            }
        }
    }

    /// A stable reading.
    pub fn weigh(&mut self) -> Result<Written, Trouble> {
        let reading = self.exchange(|link, Connection { protocol, timeout, .. }| {
            link.send(&format!("{}\r\n", frames::commands(*protocol).0))?;
            let (mut deadline, mut gross) = (Instant::now() + *timeout, None);
            loop {
                let line = match (link.line(deadline), gross.clone()) {
                    (Err(Trouble::Silence), Some(gross)) => {
                        return Result::<Option<Written>, _>::and_then(gross, |gross| gross.ok_or(Trouble::Silence));
                    }
                    (line, _) => line?,
                };
                if let Some(reading) = frames::reading(*protocol, &line)? {
                    return Ok(reading);
                } else if let Some(found) = frames::gross(*protocol, &line) {
                    (deadline, gross) = (deadline.min(Instant::now() + PRINTOUT_WAIT), Some(found));
                }
            }
        })?;
        match *self.unit.get_or_insert(reading.unit) {
            was if was != reading.unit => Err(Trouble::UnitChanged { was: was.symbol, now: reading.unit.symbol }),
            _ => Ok(reading),
        }
    }

    /// The `wanted` conditions, or with none named all that it gives.
    pub fn sample(&mut self, wanted: &[Measurand]) -> Result<Sample, Trouble> {
        self.exchange(|link, connection| {
            let mut ask = |command: Option<&str>, end: &str| {
                command.map_or(Ok(()), |command| link.send(&format!("{command}{end}")))?;
                let deadline = Instant::now() + connection.timeout;
                // A station that sends by itself may be in the middle of a line.
                if command.is_none() {
                    link.discard().and_then(|()| link.line(deadline))?;
                }
                loop {
                    let line = link.line(deadline)?;
                    if Some(line.trim_matches(['>', ' '])) != command.map(str::trim) && line.trim() != ">" {
                        return Ok(line);
                    }
                }
            };
            let (line, mut sample) = match (connection.protocol, &connection.format) {
                (Protocol::Ithx, _) => {
                    let all = if wanted.is_empty() { &[Measurand::Temperature, Measurand::Humidity] } else { wanted };
                    let one = |measurand: &Measurand| {
                        let line = ask(
                            Some(stations::ithx_command(*measurand).ok_or_else(|| {
                                Trouble::Implausible(format!("protocol has no {}", measurand.name()))
                            })?),
                            "\r",
                        )?;
                        Ok((*measurand, stations::bare(&line, *measurand).ok_or(Trouble::Garbled(line))?))
                    };
                    return all.iter().map(one).collect();
                }
                (Protocol::Line, Some(format)) => {
                    ask(connection.request.as_deref(), "").map(|line| (format.read(&line), line))
                }
                (Protocol::Thb, _) => ask(Some("THB.CURR"), "\r\n").map(|line| (stations::thb(&line), line)),
                _ => ask(Some("SEND"), "\r\n").map(|line| (stations::ptu300(&line), line)),
            }
            .map(|(sample, line)| (line, sample))?;
            sample.retain(|measurand, _| wanted.is_empty() || wanted.contains(measurand));
            if sample.is_empty() || sample.len() < wanted.len() { Err(Trouble::Garbled(line)) } else { Ok(sample) }
        })
    }
}
