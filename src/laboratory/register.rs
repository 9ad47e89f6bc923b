//! Changes to `lab.toml`, which keep its comments.

use chrono::NaiveDate;
use toml_edit::{Item, Table, value};

use super::Laboratory;
use super::document::{Document, date, entries};
use crate::disk::{self, Source};
use crate::error::Error;
use crate::input::lab;

/// Enters an issued calibration under its sensor. One of the same date, which it amends, gives way.
pub(super) fn enter_calibration(
    laboratory: &Laboratory,
    id: &str,
    day: NaiveDate,
    due: NaiveDate,
    number: &str,
) -> Result<(), Error> {
    let source = Source::read(&laboratory.file_path())?;
    let mut lab = Document::parse(&source)?;
    let mut enter = || {
        let sensor = entries(lab.root_mut(), "sensor")?
            .iter_mut()
            .find(|sensor| sensor.get("id").and_then(Item::as_str).is_some_and(|own| own.trim() == id))?;
        // Values at the sensor's own level would go before those of the certificate.
        if ["u", "U", "half_width", "correction", "corrections"].iter().any(|key| sensor.contains_key(key)) {
            return None;
        }
        let calibrations = entries(sensor, "calibration")?;
        calibrations.retain(|calibration| {
            calibration.get("date").and_then(Item::as_datetime).map(ToString::to_string) != Some(day.to_string())
        });
        calibrations.push(Table::from_iter([
            ("date", value(date(day))),
            ("due", value(date(due))),
            ("certificate", value(number)),
        ]));
        Some(lab.to_string())
    };
    let text = enter()
        .ok_or_else(|| Error::plain(format!("`{id}` has values outside its calibrations"), "move them into one"))?;
    lab::read(&Source { text: text.clone(), ..source })?;
    disk::replace(&laboratory.file_path(), text.as_bytes())
        .map_err(|error| Error::io("write", &laboratory.file_path(), &error))
}
