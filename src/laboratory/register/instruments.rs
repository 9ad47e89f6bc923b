//! Comparators and sensors, with their tables.

use chrono::{Local, NaiveDate};
use toml_edit::{InlineTable, Table, Value, value};

use super::entry::{self, Calibrated, Corrected, Description, Outcome, lines, number, with_spread};
use super::file::{Held, Mode, read_items};
use crate::air::Measurand;
use crate::disk::Source;
use crate::error::Error;
use crate::input::keys::Entry;
use crate::input::{pasted, tidy_id};
use crate::laboratory::Laboratory;
use crate::laboratory::document::{date, entries};
use crate::quantity::print;

pub(crate) struct Comparator {
    pub what: Description,
    pub readability: Option<String>,
    pub capacity: Option<String>,
    pub shows: Option<String>,
    /// A pasted table of its s by load.
    pub by_load: Option<Source>,
    pub calibrated: Option<Calibrated>,
}

pub(crate) struct Condition {
    pub measures: Measurand,
    /// A pasted table of its corrections, with their U.
    pub table: Source,
    pub resolution: Option<String>,
}

pub(crate) fn enter_comparator(laboratory: &Laboratory, own: &Comparator, mode: Mode) -> Result<Outcome, Error> {
    let (mut outcome, mut values) = (Outcome { id: tidy_id(&own.what.id), ..Outcome::default() }, Vec::new());
    if let Some(table) = &own.by_load {
        let pasted = pasted::loads(table)?;
        values.push(("by_load", by_load(&pasted.rows)));
        (outcome.notes, outcome.warnings) = (pasted.notes, pasted.warnings);
    }
    enter(laboratory, Entry::Comparator, &own.what, own.calibrated.as_ref(), outcome, mode, |item| {
        entry::state(item, "readability", own.readability.as_deref().map(Value::from), mode)?;
        entry::state(item, "capacity", own.capacity.as_deref().map(Value::from), mode)?;
        entry::state(item, "shows", own.shows.as_deref().map(Value::from), mode)?;
        match &own.calibrated {
            Some(calibrated) => entry::calibrate(item, calibrated, values, mode),
            None if item.contains_key("calibration") && !values.is_empty() => {
                Err(Error::plain("its figures are kept by date", "give --date, --due and --certificate"))
            }
            None => values.into_iter().try_for_each(|(key, table)| entry::state(item, key, Some(table), mode)),
        }
    })
}

pub(in crate::laboratory) fn by_load(rows: &[pasted::AtLoad]) -> Value {
    let line = |row: &pasted::AtLoad| {
        let mut line = InlineTable::from_iter([("load", row.load.to_string()), ("s", row.s.to_string())]);
        line.insert("dof", number(row.dof));
        line.extend(row.readability.map(|step| ("readability", step.to_string())));
        line
    };
    lines(rows.iter().map(line))
}

/// A sensor of one condition or of several. `k` serves where a table states none.
pub(crate) fn enter_instrument(
    laboratory: &Laboratory,
    what: &Description,
    conditions: &[Condition],
    calibrated: &Calibrated,
    k: Option<f64>,
    mode: Mode,
) -> Result<Outcome, Error> {
    let mut outcome = Outcome { id: tidy_id(&what.id), ..Outcome::default() };
    let tables: Vec<InlineTable> =
        conditions.iter().map(|own| figures(own, k, &mut outcome)).collect::<Result<_, _>>()?;
    let keys = || conditions.iter().map(|own| own.measures.key());
    enter(laboratory, Entry::Sensor, what, Some(calibrated), outcome, mode, |item| {
        if let ([only], [table]) = (conditions, &tables[..]) {
            entry::state(item, "measures", Some(only.measures.key().into()), mode)?;
            entry::state(item, "resolution", only.resolution.as_deref().map(Value::from), mode)?;
            return entry::calibrate(
                item,
                calibrated,
                table.iter().map(|(key, own)| (key, own.clone())).collect(),
                mode,
            );
        }
        entry::state(item, "measures", Some(keys().collect()), mode)?;
        for own in conditions {
            let lasting = own.resolution.as_ref().map(|step| InlineTable::from_iter([("resolution", step)]).into());
            entry::state(item, own.measures.key(), lasting, mode)?;
        }
        entry::calibrate(item, calibrated, keys().zip(tables.iter().cloned().map(Value::from)).collect(), mode)
    })
}

/// The largest U of a table holds for all its range.
fn figures(condition: &Condition, k: Option<f64>, outcome: &mut Outcome) -> Result<InlineTable, Error> {
    let (pasted, name) =
        (pasted::corrections(&condition.table, condition.measures.kind(), k)?, condition.measures.name());
    let largest = pasted.rows.iter().filter_map(|point| point.expanded).max_by(|a, b| a.u().total_cmp(&b.u()));
    let largest = largest
        .ok_or_else(|| Error::plain(format!("the table of the {name} has no uncertainty"), "add a column `U`"))
        .map_err(|error| error.of_key(condition.measures.key()))?;
    let mut figures = with_spread(InlineTable::new(), largest);
    figures.extend(pasted.rows.iter().find_map(|point| point.resolution).map(|step| ("resolution", step.to_string())));
    let pairs =
        pasted.rows.iter().map(|point| Value::from_iter([point.reading.to_string(), point.correction.to_string()]));
    match &pasted.rows[..] {
        [only] => figures.insert("correction", only.correction.to_string().into()),
        _ => figures.insert("corrections", pairs.collect()),
    };
    outcome.notes.push(format!(
        "The {name} has {} points, and U = {} (k = {}).",
        pasted.rows.len(),
        largest.size,
        largest.k
    ));
    let points = pasted.rows.iter().map(|point| (point.reading.to_string(), signed(point.correction)));
    outcome.corrected.push(Corrected { name, points: points.collect() });
    outcome.notes.extend(pasted.notes);
    outcome.warnings.extend(pasted.warnings);
    Ok(figures)
}

fn enter(
    laboratory: &Laboratory,
    kind: Entry,
    what: &Description,
    calibrated: Option<&Calibrated>,
    outcome: Outcome,
    mode: Mode,
    fill: impl FnOnce(&mut Table) -> Result<(), Error>,
) -> Result<Outcome, Error> {
    let held = Held::take(laboratory)?;
    let mut lab = held.document()?;
    fill(entry::item(&mut lab, kind.table(), what, mode)?)?;
    let (edited, day) = (held.edited(&lab), calibrated.map_or(Local::now().date_naive(), |own| own.date));
    read_items(laboratory, &edited, kind, &[&outcome.id], day).map_err(|error| error.unplaced_from(&edited.name))?;
    Ok(Outcome { changed: held.write(&edited, mode)?, ..outcome })
}

/// Enters an issued calibration under its sensor. One of the same date, which it amends, gives way.
pub(in crate::laboratory) fn enter_calibration(
    laboratory: &Laboratory,
    id: &str,
    day: NaiveDate,
    due: NaiveDate,
    number: &str,
) -> Result<(), Error> {
    let held = Held::take(laboratory)?;
    let mut lab = held.document()?;
    let sensor = lab.position("sensor", id).and_then(|place| entries(lab.root_mut(), "sensor")?.get_mut(place));
    // Values at the sensor's own level would go before those of the certificate.
    let has_values = |sensor: &Table| {
        ["u", "U", "half_width", "correction", "corrections"].iter().any(|key| sensor.contains_key(key))
    };
    let calibrations = sensor.filter(|sensor| !has_values(sensor)).and_then(|sensor| entries(sensor, "calibration"));
    let calibrations = calibrations
        .ok_or_else(|| Error::plain(format!("`{id}` has values outside its calibrations"), "move them into one"))?;
    calibrations.retain(|calibration| entry::date_of(calibration) != Some(day));
    calibrations.push(Table::from_iter([
        ("date", value(date(day))),
        ("due", value(date(due))),
        ("certificate", value(number)),
    ]));
    let edited = held.edited(&lab);
    held.write(&edited, Mode::default()).map(drop)
}

fn signed(amount: pasted::Amount) -> String {
    if amount.number.is_zero() { amount.to_string() } else { print::signed(amount.to_string().replace('-', "−")) }
}
