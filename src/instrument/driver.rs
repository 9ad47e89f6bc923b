//! One instrument: asking it, and making sure of its answer.

use std::time::{Duration, Instant};

use rust_decimal::Decimal;

use super::link::Link;
use super::stations::{self, Sample};
use super::{Connection, Protocol, Trouble, frames};
use crate::air::Measurand;
use crate::quantity::{Unit, Written, to_f64};

/// Older instruments give no reply when they are asked for their serial number.
const SERIAL_WAIT: Duration = Duration::from_secs(2);
/// The lines of one printout follow each other within this time.
const PRINTOUT_WAIT: Duration = Duration::from_millis(700);

/// It connects when it is first asked, and again after a failure.
pub(crate) struct Driver {
    connection: Connection,
    /// Of all the entries of the register that share it.
    registered_serials: Vec<String>,
    link: Option<Link>,
    /// As it reported it.
    pub serial: Option<String>,
    /// That of its first reading.
    unit: Option<&'static Unit>,
    /// It has shown a tare, so no gross value may pass for a reading.
    is_tared: bool,
    has_told_unconfirmed: bool,
}

impl Driver {
    pub fn new(connection: Connection, registered_serials: impl IntoIterator<Item = String>) -> Driver {
        Driver {
            connection,
            registered_serials: registered_serials.into_iter().collect(),
            link: None,
            serial: None,
            unit: None,
            is_tared: false,
            has_told_unconfirmed: false,
        }
    }

    pub fn settle(&self) -> Duration {
        self.connection.settle
    }

    /// After a reading, and only once: that a registered serial number could not be compared.
    pub fn unconfirmed(&mut self, name: &str) -> Option<String> {
        let is_unconfirmed = !self.registered_serials.is_empty()
            && (self.serial.is_none() || self.connection.protocol == Protocol::MettlerAt);
        (is_unconfirmed && !std::mem::replace(&mut self.has_told_unconfirmed, true)).then(|| {
            format!(
                "{name} reports no serial number, so check yourself that it is the registered {}.",
                self.registered_serials.join(" and ")
            )
        })
    }

    fn connect(&mut self) -> Result<Link, Trouble> {
        let (mut link, protocol) = (Link::open(&self.connection.route)?, self.connection.protocol);
        let command = match protocol {
            // S stops its running output.
            Protocol::Ptu300 => link.send("S\r\n").map(|()| "*9900SN")?,
            _ if protocol.weighs() => frames::commands(protocol).1,
            Protocol::Line if self.connection.request.is_none() => return Ok(link.joined_midway()),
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
        let Some(reported) = self.serial.clone().filter(|_| protocol != Protocol::MettlerAt) else { return Ok(link) };
        match self.registered_serials.iter().find(|registered| !is_same(&reported, registered)) {
            Some(registered) => Err(Trouble::Stranger { reported, registered: registered.clone() }),
            None => Ok(link),
        }
    }

    /// A link that was left idle may have been closed by the other end, so that gets one more try.
    fn exchange<T>(
        &mut self,
        mut talk: impl FnMut(&mut Link, &Connection) -> Result<T, Trouble>,
    ) -> Result<T, Trouble> {
        let was_open = self.link.is_some();
        let mut link = self.link.take().map_or_else(|| self.connect(), Ok)?;
        match talk(&mut link, &self.connection) {
            Err(Trouble::Lost(_)) if was_open => {
                drop(link);
                self.exchange(talk)
            }
            // A new link cannot bring the late reply to an earlier request.
            Err(trouble @ (Trouble::Lost(_) | Trouble::Silence | Trouble::NoReading | Trouble::NoNet)) => Err(trouble),
            outcome => {
                self.link = Some(link);
                outcome
            }
        }
    }

    /// A stable reading, whose last digit is no coarser than `readability`. That is in mg, and zero if unknown.
    pub fn weigh(&mut self, readability: f64) -> Result<Written, Trouble> {
        let mut is_tared = self.is_tared;
        let reading = self.exchange(|link, connection| stable_reading(link, connection, &mut is_tared));
        self.is_tared = is_tared;
        let reading = reading?;
        let digit = to_f64(reading.unit.to_base(Decimal::new(1, reading.number.scale())));
        if readability > 0.0 && digit > readability * (1.0 + 1e-9) {
            return Err(Trouble::Coarse { digit, readability });
        }
        match *self.unit.get_or_insert(reading.unit) {
            was if was != reading.unit => Err(Trouble::UnitChanged { was: was.symbol, now: reading.unit.symbol }),
            _ => Ok(reading),
        }
    }

    /// The `wanted` conditions, or with none named all that it gives.
    pub fn sample(&mut self, wanted: &[Measurand]) -> Result<Sample, Trouble> {
        self.exchange(|link, connection| {
            let mut ask = |command: Option<&str>, end: &str| {
                match command {
                    Some(command) => link.send(&format!("{command}{end}"))?,
                    None => link.await_line_start(Instant::now() + connection.timeout)?,
                }
                let deadline = Instant::now() + connection.timeout;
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
            let is_legible = line.bytes().all(|byte| byte.is_ascii_graphic() || b" \t\xc2\xb0".contains(&byte));
            if !sample.is_empty() && sample.len() >= wanted.len() {
                Ok(sample)
            } else if is_legible && line.contains("**") {
                Err(Trouble::NoValue(line))
            } else if is_legible && connection.protocol == Protocol::Ptu300 {
                Err(Trouble::OtherForm(line))
            } else {
                Err(Trouble::Garbled(line))
            }
        })
    }
}

fn stable_reading(link: &mut Link, connection: &Connection, is_tared: &mut bool) -> Result<Written, Trouble> {
    let protocol = connection.protocol;
    link.send(&format!("{}\r\n", frames::commands(protocol).0))?;
    let (deadline, mut gross) = (Instant::now() + connection.timeout, None);
    loop {
        // With no tare, a gross value that ends its printout is the reading.
        let stand_in: Option<(Instant, Result<Option<Written>, Trouble>)> = gross.clone().filter(|_| !*is_tared);
        let line = match (link.line(stand_in.as_ref().map_or(deadline, |(end, _)| deadline.min(*end))), stand_in) {
            (Err(Trouble::Silence), Some((_, gross))) => return gross?.ok_or(Trouble::NoReading),
            (Err(Trouble::Silence), None) if gross.is_some() => return Err(Trouble::NoNet),
            (Err(Trouble::Silence), None) => return Err(Trouble::NoReading),
            (line, _) => line?,
        };
        *is_tared |= frames::is_tare(protocol, &line);
        if let Some(reading) = frames::reading(protocol, &line)? {
            return Ok(reading);
        } else if let Some(found) = frames::gross(protocol, &line) {
            gross = Some((Instant::now() + PRINTOUT_WAIT, found));
        }
    }
}
