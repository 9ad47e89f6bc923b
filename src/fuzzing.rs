//! What the targets in `fuzz/` call. Whatever the bytes, none of it may panic.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use crate::air::{Formula, Measurand, Observation};
use crate::correction::Corrections;
use crate::disk::Source;
use crate::input::options::look_at;
use crate::input::recall::Memory;
use crate::input::{Data, Files, Mapping, Surroundings, is_of_barometer, lab};
use crate::quantity::{DecimalMark, Kind, Written};
use crate::report::terminal::{self, Sheet};
use crate::room::Room;
use crate::{Calibration, barometer};

/// Reads the bytes as a quantity of every kind.
pub fn quantity(bytes: &[u8]) {
    for (kind, mark) in Kind::ALL
        .into_iter()
        .flat_map(|kind| [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)].map(|mark| (kind, mark)))
    {
        let _ = Written::parse(&String::from_utf8_lossy(bytes), kind, mark)
            .map(|written| written.unit.express(written.base));
    }
}

/// Reads the bytes as each kind of TOML file, and evaluates what is accepted.
pub fn procedure(bytes: &[u8]) {
    let Ok(source) = Source::decode(String::new(), bytes) else { return };
    let around = Surroundings {
        files: &Files::stored(BTreeMap::new()),
        lab: None,
        memory: &Memory::default(),
        corrections: Corrections::ALL,
    };
    let outcome = if is_of_barometer(&source) {
        barometer::Calibration::from_source(&source, around)
            .and_then(|(calibration, _)| calibration.evaluate())
            .map(|evaluation| Sheet::default().barometer(&evaluation))
    } else {
        let evaluate = |(calibration, _)| Calibration { monte_carlo: None, ..calibration }.evaluate();
        Calibration::from_source(&source, around)
            .and_then(evaluate)
            .map(|evaluation| _ = terminal::calibration(&evaluation, true))
    };
    let _ = outcome.map_err(|error| error.to_string());
    let _ = Observation::from_source(&source, around, NaiveDate::default())
        .map(|observation| Sheet::default().air(&observation.calculate(), true));
    let _ = lab::read(&source);
}

/// Reads the bytes as readings, and as an air log.
pub fn table(bytes: &[u8]) {
    let (open, mapping) = (|| Ok(Data::of_bytes(String::new(), bytes.to_vec())), Mapping::default());
    let _ = look_at(&open, &mapping, NaiveDate::default()).map(|(_, faults)| faults.map(|error| error.to_string()));
    let room =
        Room::read([open()].into_iter(), &mapping, BTreeMap::from([(Measurand::Pressure, 1e5)]), Formula::default());
    let _ = room.map(|room| Sheet::default().air_log(&room.summary()));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    const PIECES: &str = "(A1|B1|B2|A2|time|T|RH|position|reading|Mean|unit|sign|PM|下午|S S |ST,|温度|26/03/24 | ?\\((mg|°C|%)\\)|[0-9]{1,4}|[-.,;:'\" \t\n#−]|2026-03-24 ){0,60}";

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn no_text_makes_a_parser_panic(text in PIECES) {
            [super::quantity, super::procedure, super::table].iter().for_each(|target| target(text.as_bytes()));
        }
    }
}
