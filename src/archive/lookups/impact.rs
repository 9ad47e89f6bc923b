//! What rests on a standard that has turned out wrong, and how far each result moves.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::index::Index;
use crate::archive::summary::Used;
use crate::archive::{Filter, Job, Laboratory, Listed, Standing};
use crate::error::Error;
use crate::input::lab::Listing;
use crate::mass::{Calibration, WeightResult};
use crate::quantity::{Kind, Written, to_f64};

/// What was wrong with the standard, and when.
#[derive(Default)]
pub(crate) struct Correction {
    /// A reference's right value, as the same quantity that was used.
    pub value: Option<String>,
    /// What must be added to a reference's value, or to a sensor's readings.
    pub shift: Option<String>,
    /// Only uses of this calibration of it.
    pub certificate: Option<String>,
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
}

#[derive(Serialize)]
pub(crate) struct Affected {
    pub number: String,
    pub date: NaiveDate,
    pub customer: String,
    #[serde(flatten)]
    pub standing: Standing,
    /// Whether it used the standard itself.
    pub direct: bool,
    /// The affected standards that it used, such as "Steel-1 (2026-0001)".
    pub through: Vec<String>,
    /// With a correction, how each of its results moves.
    pub results: Vec<Moved>,
}

#[derive(Serialize)]
pub(crate) struct Moved {
    pub id: String,
    pub shift: f64,
    /// The unit of `shift`.
    pub unit: &'static str,
    /// The size of the shift as a multiple of U.
    pub in_u: f64,
    pub was: String,
    pub now: String,
    pub verdict_was: Option<&'static str>,
    pub verdict_now: Option<&'static str>,
    pub verdict_changes: bool,
}

impl Laboratory {
    /// `id` is that of a standard or an instrument, or the number of a certificate.
    pub fn impact(&self, id: &str, correction: &Correction) -> Result<Vec<Affected>, Error> {
        let (id, index) = (id.trim(), self.index(false)?);
        let mut users = index.certificates(&Filter { standard: Some(id.to_owned()), ..Filter::default() })?;
        let own = index.find(id)?;
        let is_number = users.is_empty() && (own.is_some() || self.knows_certificate(id, None, &index)?);
        if let Some(number) = correction.certificate.as_ref()
            && !self.knows_certificate(number, Some(id), &index)?
        {
            return Err(Error::plain(
                format!("neither the archive nor the register has a certificate {number} for `{id}`"),
                format!("`ponderal history {id}` and `ponderal due` show the numbers"),
            ));
        }
        let is_corrected = correction.value.is_some() || correction.shift.is_some();
        if is_number && is_corrected {
            return Err(Error::plain(
                "a certificate has no single value to correct",
                format!("name the weight or sensor, with --certificate {id}"),
            ));
        } else if is_number {
            users = resting_on(&index, id)?;
        } else if users.is_empty() && !self.knows(id, &index)? {
            return Err(Error::plain(
                format!("neither the archive nor the register has `{id}`"),
                "`ponderal due` shows the register's ids",
            ));
        }

        // In the archive's order, a certificate comes after all that it rests on.
        let mut pending: BTreeMap<i64, Listed> = users.into_iter().map(|listed| (listed.sequence, listed)).collect();
        let mut shifts: BTreeMap<(String, String), f64> = BTreeMap::new();
        let mut affected = Vec::new();
        while let Some((sequence, listed)) = pending.pop_first() {
            let summary = &listed.summary;
            let in_time = correction.from.is_none_or(|from| summary.date >= from)
                && correction.to.is_none_or(|to| summary.date <= to);
            let is_suspect = |used: &&Used| match is_number {
                true => {
                    own.as_ref().map_or(used.certificate.as_deref() == Some(id), |own| own.certifies(used, &listed))
                }
                false => {
                    used.id == id && (correction.certificate.is_none() || correction.certificate == used.certificate)
                }
            };
            let direct = summary.standards.iter().any(|used| is_suspect(&used)) && in_time;
            let others = summary.standards.iter().filter(|used| !(direct && is_suspect(used)));
            let inherited: Vec<(&Used, f64)> = others
                .filter_map(|used| Some((used, *shifts.get(&(used.certificate.clone()?, used.id.clone()))?)))
                .collect();
            if !direct && inherited.is_empty() {
                continue;
            }
            let results = if is_corrected {
                recalculate(&listed, direct.then_some((id, correction)), &inherited)?
            } else {
                Vec::new()
            };
            for item in &summary.items {
                shifts.insert(
                    (summary.number.clone(), item.id.clone()),
                    results.iter().find(|moved| moved.id == item.id).map_or(0.0, |moved| moved.shift),
                );
            }
            pending.extend(
                resting_on(&index, &summary.number)?
                    .into_iter()
                    .filter(|later| later.sequence > sequence)
                    .map(|later| (later.sequence, later)),
            );
            let through = inherited
                .iter()
                .map(|(used, _)| format!("{} ({})", used.id, used.certificate.as_deref().unwrap_or_default()))
                .collect();
            affected.push(Affected {
                number: summary.number.clone(),
                date: summary.date,
                customer: summary.customer.clone(),
                standing: listed.standing.clone(),
                direct,
                through,
                results,
            });
        }
        Ok(affected)
    }

    /// Whether a certificate of this number has been used, registered or issued: for the item `id`, or for any.
    fn knows_certificate(&self, number: &str, id: Option<&str>, index: &Index) -> Result<bool, Error> {
        let is_item = |other: &str| id.is_none_or(|id| id == other);
        let is_it = |certificate: &Option<String>| certificate.as_deref() == Some(number);
        let used = resting_on(index, number)?
            .iter()
            .flat_map(|listed| &listed.summary.standards)
            .any(|used| is_item(&used.id) && is_it(&used.certificate));
        let issued = index.find(number)?.is_some_and(|own| own.summary.items.iter().any(|item| is_item(&item.id)));
        let registered = |item: &Listing| {
            is_item(&item.id) && item.calibrations.iter().any(|calibration| is_it(&calibration.trace.certificate))
        };
        Ok(used || issued || self.file()?.register.iter().any(registered))
    }

    fn knows(&self, id: &str, index: &Index) -> Result<bool, Error> {
        let calibrated =
            index.certificates(&Filter { item: Some(id.to_owned()), last: Some(1), ..Filter::default() })?;
        Ok(!calibrated.is_empty() || self.file()?.register.iter().any(|item| item.id == id))
    }
}

fn resting_on(index: &Index, number: &str) -> Result<Vec<Listed>, Error> {
    index.certificates(&Filter { rests_on: Some(number.to_owned()), ..Filter::default() })
}

/// Both results are this version's, so the difference is the correction's alone.
fn recalculate(
    listed: &Listed,
    direct: Option<(&str, &Correction)>,
    inherited: &[(&Used, f64)],
) -> Result<Vec<Moved>, Error> {
    let mut calibration = Job::stored(&listed.intact()?, &listed.summary.files)?.certified();
    let before = calibration.evaluate()?;
    if let Some((id, correction)) = direct {
        calibration.shift(id, direct_shift(&calibration, id, correction)?);
    }
    inherited.iter().for_each(|(used, shift)| calibration.shift(&used.id, *shift));
    let after = calibration.evaluate()?;
    let moved = |(was, now): (&WeightResult, &WeightResult)| {
        let shift = now.conventional_error_mg - was.conventional_error_mg;
        let [verdict_was, verdict_now] = [was, now].map(|result| result.verdict.map(|verdict| verdict.name()));
        let in_u = shift.abs() / was.expanded_mg;
        Moved {
            id: was.id.clone(),
            shift,
            unit: "mg",
            in_u,
            was: was.statement.value(),
            now: now.statement.value(),
            verdict_was,
            verdict_now,
            verdict_changes: verdict_was != verdict_now,
        }
    };
    Ok(before.weights.iter().zip(&after.weights).map(moved).collect())
}

/// The correction in the base unit of the standard's quantity.
fn direct_shift(calibration: &Calibration, id: &str, correction: &Correction) -> Result<f64, Error> {
    let parse = |text: &str, kind: Kind| {
        Written::parse(text, kind, None).map_err(|misread| Error::plain(misread.cause, misread.fix))
    };
    let reference = calibration
        .weights
        .iter()
        .find(|weight| weight.id == id)
        .and_then(|weight| Some((weight.nominal, weight.known()?.value.value)));
    let sensor = calibration.sensors.iter().find(|sensor| sensor.id == id);
    let (shift, most) = match (reference, sensor, &correction.value, &correction.shift) {
        (Some((nominal, given)), _, Some(value), _) => {
            (to_f64(parse(value, Kind::Mass)?.base - nominal.mg) - given.mg(), crate::input::farthest(nominal))
        }
        (Some((nominal, _)), _, None, Some(shift)) => {
            (to_f64(parse(shift, Kind::Mass)?.base), crate::input::farthest(nominal))
        }
        (None, Some(sensor), None, Some(shift)) => (
            to_f64(parse(shift, sensor.measures.kind().step())?.base),
            crate::input::Plausible::of(sensor.measures).most_u,
        ),
        (None, Some(_), ..) => {
            return Err(Error::plain(
                format!("the sensor {id} has no single value"),
                "give what must be added to its readings, such as --shift \"+0.3 hPa\"",
            ));
        }
        _ => {
            return Err(Error::plain(
                format!("{id} has no value that could be corrected"),
                "only a reference or a sensor has. Leave out --value and --shift",
            ));
        }
    };
    if shift.abs() > most {
        let fix = "give --value as the whole value, such as \"1 kg + 0.25 mg\", and --shift as the difference alone";
        return Err(Error::plain(format!("this correction of {id} is too large to be believed"), fix));
    }
    Ok(shift)
}
