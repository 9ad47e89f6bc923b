//! What rests on a standard that has turned out wrong, and how far each result moves.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use serde::Serialize;

use crate::air::Measurand;
use crate::archive::index::Index;
use crate::archive::inputs::reopen;
use crate::archive::summary::Used;
use crate::archive::{Filter, Listed, Standing};
use crate::barometer;
use crate::disk;
use crate::error::Error;
use crate::input::lab::Listing;
use crate::input::{Plausible, farthest};
use crate::laboratory::Laboratory;
use crate::mass::{Evaluation, WeightResult};
use crate::quantity::{Kind, Written, to_f64};
use crate::work::{Evaluated, Work};

/// What was wrong with the standard, and when.
#[derive(Default)]
pub(crate) struct Revision {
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

/// `id` is that of a standard or an instrument, or the number of a certificate. It stops at the `most` oldest.
pub(crate) fn impact(
    laboratory: &Laboratory,
    id: &str,
    correction: &Revision,
    most: usize,
) -> Result<Vec<Affected>, Error> {
    let (id, index) = (id.trim(), laboratory.index(false)?);
    let mut users = index.sequences(&Filter { standard: Some(id.to_owned()), ..Filter::default() })?;
    let members = if users.is_empty() { members_of(laboratory, id)? } else { Vec::new() };
    for member in &members {
        users.extend(index.sequences(&Filter { standard: Some(member.clone()), ..Filter::default() })?);
    }
    let own = index.find(id)?;
    let is_number =
        users.is_empty() && members.is_empty() && (own.is_some() || knows_certificate(laboratory, id, None, &index)?);
    if let Some(number) = correction.certificate.as_ref()
        && !knows_certificate(laboratory, number, Some(id), &index)?
    {
        return Err(Error::plain(
            format!("neither the archive nor the register has a certificate {number} for `{id}`"),
            format!("check the number (`ponderal history {id}` and `ponderal due` show them)"),
        )
        .of_key("certificate"));
    }
    let is_corrected = correction.value.is_some() || correction.shift.is_some();
    if is_number && is_corrected {
        return Err(Error::plain(
            "a certificate has no single value to correct",
            format!("name the weight or sensor, and this as its certificate (--certificate {id})"),
        ));
    } else if let Some(member) = members.first().filter(|_| is_corrected) {
        return Err(Error::plain("a set has no single value to correct", format!("name its weight, such as {member}")));
    } else if is_number {
        users = index.sequences(&resting_on(id))?;
    } else if users.is_empty() && members.is_empty() && !knows(laboratory, id, &index)? {
        return Err(Error::plain(
            format!("neither the archive nor the register has `{id}`"),
            "check the name (`ponderal due` shows the register's ids)",
        )
        .of_key("id"));
    }

    // In the archive's order, a certificate comes after all that it rests on.
    let mut pending: BTreeSet<i64> = users.into_iter().collect();
    let mut shifts: BTreeMap<(String, String), f64> = BTreeMap::new();
    let mut affected = Vec::new();
    while let Some(sequence) = pending.pop_first().filter(|_| affected.len() < most) {
        let Some(listed) = index.certificates(&Filter { sequence: Some(sequence), ..Filter::default() })?.pop() else {
            continue;
        };
        let summary = &listed.summary;
        let in_time = correction.from.is_none_or(|from| summary.date >= from)
            && correction.to.is_none_or(|to| summary.date <= to);
        let is_suspect = |used: &&Used| match is_number {
            true => own.as_ref().map_or(used.certificate.as_deref() == Some(id), |own| own.certifies(used, &listed)),
            false => {
                (used.id == id || members.contains(&used.id))
                    && (correction.certificate.is_none() || correction.certificate == used.certificate)
            }
        };
        let direct = summary.standards.iter().any(|used| is_suspect(&used)) && in_time;
        let others = summary.standards.iter().filter(|used| !(direct && is_suspect(used)));
        let passed_on = |behind: &Used| match is_suspect(&behind) && in_time {
            true => Some(if is_corrected { sensor_shift(id, Measurand::Pressure, correction) } else { Ok(0.0) }),
            false => shifts.get(&(behind.certificate.clone()?, behind.id.clone())).copied().map(Ok),
        };
        let inherited = others.filter_map(|used| Some(used.chain().find_map(passed_on)?.map(|shift| (used, shift))));
        let inherited: Vec<(&Used, f64)> = inherited.collect::<Result<_, _>>()?;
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
        pending.extend(index.sequences(&resting_on(&summary.number))?.into_iter().filter(|later| *later > sequence));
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
fn knows_certificate(laboratory: &Laboratory, number: &str, id: Option<&str>, index: &Index) -> Result<bool, Error> {
    let is_item = |other: &str| id.is_none_or(|id| id == other);
    let is_it = |certificate: &Option<String>| certificate.as_deref() == Some(number);
    let used = index
        .certificates(&resting_on(number))?
        .iter()
        .flat_map(|listed| &listed.summary.standards)
        .flat_map(Used::chain)
        .any(|used| is_item(&used.id) && is_it(&used.certificate));
    let issued = index.find(number)?.is_some_and(|own| own.summary.items.iter().any(|item| is_item(&item.id)));
    let registered = |item: &Listing| {
        (is_item(&item.id) || item.set.as_deref().is_some_and(is_item))
            && item.calibrations.iter().any(|calibration| is_it(&calibration.trace.certificate))
    };
    Ok(used || issued || laboratory.file()?.register.iter().any(registered))
}

/// None, unless `id` is that of a set.
fn members_of(laboratory: &Laboratory, id: &str) -> Result<Vec<String>, Error> {
    let register = if disk::exists(&laboratory.file_path())? { laboratory.file()?.register } else { Vec::new() };
    Ok(register.into_iter().filter(|item| item.set.as_deref() == Some(id)).map(|item| item.id).collect())
}

fn knows(laboratory: &Laboratory, id: &str, index: &Index) -> Result<bool, Error> {
    let calibrated = index.certificates(&Filter { item: Some(id.to_owned()), last: Some(1), ..Filter::default() })?;
    Ok(!calibrated.is_empty() || laboratory.file()?.register.iter().any(|item| item.id == id))
}

fn resting_on(number: &str) -> Filter {
    Filter { rests_on: Some(number.to_owned()), ..Filter::default() }
}

/// Both results are computed as the certificate was, so the difference is the correction's alone.
fn recalculate(
    listed: &Listed,
    direct: Option<(&str, &Revision)>,
    inherited: &[(&Used, f64)],
) -> Result<Vec<Moved>, Error> {
    let mut work = reopen(&listed.intact()?, &listed.summary.files, listed.summary.corrections())?.certified();
    let before = work.evaluate()?;
    if let Some((id, correction)) = direct {
        shift_directly(&mut work, id, correction)?;
    }
    inherited.iter().for_each(|(used, shift)| work.shift(&used.id, *shift));
    Ok(match (before, work.evaluate()?) {
        (Evaluated::Weights(before), Evaluated::Weights(after)) => of_weights(&before, &after),
        (Evaluated::Barometer(before), Evaluated::Barometer(after)) => {
            of_barometer(&before, &after).into_iter().collect()
        }
        _ => Vec::new(),
    })
}

/// Every point moves alike, so the one with the least U stands for all.
fn of_barometer(before: &barometer::Evaluation, after: &barometer::Evaluation) -> Option<Moved> {
    let (was, now) =
        before.points.iter().zip(&after.points).min_by(|a, b| a.0.expanded_pa.total_cmp(&b.0.expanded_pa))?;
    let shift = now.correction_pa - was.correction_pa;
    let [text_was, text_now] = [was, now].map(|point| format!("{} hPa", point.reported.correction));
    Some(Moved {
        id: before.id.clone(),
        shift,
        unit: "Pa",
        in_u: shift.abs() / was.expanded_pa,
        was: text_was,
        now: text_now,
        verdict_was: None,
        verdict_now: None,
        verdict_changes: false,
    })
}

fn of_weights(before: &Evaluation, after: &Evaluation) -> Vec<Moved> {
    let moved = |(was, now): (&WeightResult, &WeightResult)| {
        let shift = now.conventional_error_mg - was.conventional_error_mg;
        let [verdict_was, verdict_now] = [was, now].map(|result| result.verdict.map(|verdict| verdict.name()));
        let in_u = shift.abs() / was.expanded_mg;
        Moved {
            id: was.id.clone(),
            shift,
            unit: "mg",
            in_u,
            was: before.leading(was).0,
            now: after.leading(now).0,
            verdict_was,
            verdict_now,
            verdict_changes: verdict_was != verdict_now,
        }
    };
    before.weights.iter().zip(&after.weights).map(moved).collect()
}

/// Of an instrument of several conditions, the shift's unit says which is meant.
fn shift_directly(work: &mut Work, id: &str, correction: &Revision) -> Result<(), Error> {
    if let (Work::Weights(calibration), Some(shift)) = (&mut *work, &correction.shift) {
        let sensors = calibration.sensors.iter().enumerate().filter(|(_, sensor)| sensor.id == id);
        let mut meant: Vec<(usize, Measurand)> = sensors.map(|(index, sensor)| (index, sensor.measures)).collect();
        if meant.len() > 1 {
            meant.retain(|(_, measures)| parse(shift, measures.kind().step()).is_ok());
            let [(index, measures)] = meant[..] else {
                return Err(Error::plain(
                    format!("`{shift}` does not say which of the conditions of {id} is meant"),
                    "give it in a unit that only one of them has, or give no correction (--shift)",
                ));
            };
            calibration.shift_sensor(index, sensor_shift(id, measures, correction)?);
            return Ok(());
        }
    }
    work.shift(id, direct_shift(work, id, correction)?);
    Ok(())
}

/// The correction in the base unit of the standard's quantity.
fn direct_shift(work: &Work, id: &str, correction: &Revision) -> Result<f64, Error> {
    let Work::Weights(calibration) = work else { return sensor_shift(id, Measurand::Pressure, correction) };
    if let Some(sensor) = calibration.sensors.iter().find(|sensor| sensor.id == id) {
        return sensor_shift(id, sensor.measures, correction);
    }
    let reference = calibration
        .weights
        .iter()
        .find(|weight| weight.id == id)
        .and_then(|weight| Some((weight.nominal, weight.known()?.value.value)));
    let (nominal, given) = reference.ok_or_else(|| {
        Error::plain(
            format!("{id} has no value that could be corrected"),
            "only a reference, a sensor or a gauge has. Give no correction (--value, --shift)",
        )
    })?;
    let shift = match &correction.value {
        Some(value) => to_f64(parse(value, Kind::Mass)?.base - nominal.mg) - given.mg(),
        None => to_f64(parse(correction.shift.as_deref().unwrap_or_default(), Kind::Mass)?.base),
    };
    believable(id, shift, farthest(nominal))
}

fn sensor_shift(id: &str, measures: Measurand, correction: &Revision) -> Result<f64, Error> {
    let shift = correction.shift.as_ref().ok_or_else(|| {
        Error::plain(
            format!("{id} has no single value"),
            "give what must be added to its readings, such as +0.3 hPa (--shift)",
        )
    })?;
    believable(id, to_f64(parse(shift, measures.kind().step())?.base), Plausible::of(measures).most_u)
}

fn parse(text: &str, kind: Kind) -> Result<Written, Error> {
    Written::parse(text, kind, None).map_err(|misread| Error::from(misread).of_key("shift"))
}

fn believable(id: &str, shift: f64, most: f64) -> Result<f64, Error> {
    let fix = "give the difference alone, and check its unit (--shift, or --value for the whole value)";
    if shift.abs() <= most {
        Ok(shift)
    } else {
        Err(Error::plain(format!("this correction of {id} is too large to be believed"), fix).of_key("shift"))
    }
}
