//! Changes to `lab.toml`, which keep its comments.

use chrono::NaiveDate;
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, value};

use super::Laboratory;
use crate::disk::{self, Source};
use crate::error::Error;
use crate::input::lab;

/// A date as TOML has it.
fn date(date: NaiveDate) -> Item {
    date.to_string().parse::<toml_edit::Datetime>().map_or(Item::None, value)
}

/// The list of tables under `key`, which is made if it is not there.
pub(crate) fn entries<'t>(table: &'t mut Table, key: &str) -> Option<&'t mut ArrayOfTables> {
    let item = table.entry(key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
    *item = std::mem::take(item).into_array_of_tables().map_or_else(|other| other, Item::ArrayOfTables);
    item.as_array_of_tables_mut()
}

/// Enters an issued calibration under its sensor. One of the same date, which it amends, gives way.
pub(super) fn enter_calibration(
    laboratory: &Laboratory,
    id: &str,
    day: NaiveDate,
    due: NaiveDate,
    number: &str,
) -> Result<(), Error> {
    let source = Source::read(&laboratory.file_path())?;
    let enter = || {
        let mut lab: DocumentMut = source.text.parse().ok()?;
        let sensor = entries(&mut lab, "sensor")?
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
        calibrations.push(Table::from_iter([("date", date(day)), ("due", date(due)), ("certificate", value(number))]));
        Some(lab.to_string())
    };
    let text = enter()
        .ok_or_else(|| Error::plain(format!("`{id}` has values outside its calibrations"), "move them into one"))?;
    lab::read(&Source { text: text.clone(), ..source })?;
    disk::replace(&laboratory.file_path(), text.as_bytes())
        .map_err(|error| Error::io("write", &laboratory.file_path(), &error))
}
