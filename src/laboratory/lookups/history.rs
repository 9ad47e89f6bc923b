//! A weight's results over time.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::index::Index;
use crate::archive::summary::{Summary, Weighed};
use crate::archive::{Filter, Listed};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::returning::threads;
use crate::mass::previous::normalised_error;
use crate::report::chart::{self, Chart, Plot, Series, Stroke};
use crate::uncertainty::statistics::slope;

const DAYS_A_YEAR: f64 = 365.25;

/// The results of one weight. Customers may use the same id, so one id can have several histories.
#[derive(Serialize)]
pub(crate) struct History {
    pub id: String,
    /// `None` for the laboratory's own standards.
    pub customer: Option<String>,
    pub serial: Option<String>,
    pub box_serial: Option<String>,
    pub nominal: String,
    /// "conventional mass" or "mass".
    pub quantity: &'static str,
    /// The oldest first. Certificates that were replaced or withdrawn are left out.
    pub results: Vec<Point>,
    /// The slope of a straight line through the results since the last adjustment.
    pub drift_mg_per_year: Option<f64>,
}

#[derive(Serialize)]
pub(crate) struct Point {
    pub date: NaiveDate,
    pub number: Option<String>,
    pub error_mg: f64,
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    pub adjusted: bool,
    /// From the result before to this one, as it was found.
    pub change_mg: Option<f64>,
    /// That change over √(U₁² + U₂²).
    pub e_n: Option<f64>,
    /// The error and its U before an adjustment.
    #[serde(skip)]
    as_found: Option<(f64, f64)>,
}

impl Point {
    pub(super) fn certified(summary: &Summary, weight: &Weighed) -> Self {
        let point = Point::new(summary.date, Some(summary.number.clone()), weight.error_mg, weight.expanded_mg);
        if weight.adjusted { Point { adjusted: true, as_found: weight.as_found_mg, ..point } } else { point }
    }

    fn new(date: NaiveDate, number: Option<String>, error_mg: f64, expanded_mg: f64) -> Self {
        Point {
            date,
            number,
            error_mg,
            expanded_mg,
            adjusted: false,
            change_mg: None,
            e_n: None,
            as_found: Some((error_mg, expanded_mg)),
        }
    }
}

impl History {
    /// Of the conventional mass of one of the laboratory's own weights.
    pub(super) fn of(id: &str, nominal: String, mut results: Vec<Point>) -> History {
        results.sort_by_key(|point| point.date);
        add_changes(&mut results);
        History {
            id: id.to_owned(),
            customer: None,
            serial: None,
            box_serial: None,
            nominal,
            quantity: "conventional mass",
            drift_mg_per_year: drift(&results),
            results,
        }
    }

    pub fn chart(&self) -> Chart {
        let line = |share_of_u: f64| {
            self.results
                .iter()
                .map(|point| (chart::day(point.date), point.error_mg + share_of_u * point.expanded_mg))
                .collect()
        };
        let series = vec![
            Series::new("error", Stroke::LineAndDots, line(0.0)),
            Series::new("+ U", Stroke::Guide, line(1.0)),
            Series::new("− U", Stroke::Guide, line(-1.0)),
        ];
        Chart::plot(
            format!("History of {}", self.id),
            Plot::over_time(&format!("Error of the {} (mg)", self.quantity), series),
        )
    }
}

pub(crate) fn history(laboratory: &Laboratory, id: &str) -> Result<Vec<History>, Error> {
    let id = id.trim();
    let registered = laboratory.file()?.register.into_iter().find(|item| item.id == id);
    let mut series: BTreeMap<_, Vec<Point>> = BTreeMap::new();
    let is_registered = |serial: &Option<String>, nominal: &str| {
        registered
            .as_ref()
            .is_some_and(|item| item.serial == *serial && item.nominal.is_some_and(|own| own.to_string() == nominal))
    };
    let index = laboratory.index(false)?;
    let listed = index.certificates(&Filter { item: Some(id.to_owned()), ..Filter::default() })?;
    let valid: Vec<Listed> = listed.iter().filter(|listed| listed.standing.void().is_none()).cloned().collect();
    let customers = holders(&index, &valid, id)?;
    let own = Holder { serial: registered.as_ref().and_then(|item| item.serial.clone()), ..Holder::default() };
    // Once the register cites one of its certificates, all for that customer, box and serial number are of the same weight.
    let is_cited = |number: &String| {
        registered
            .iter()
            .flat_map(|item| &item.calibrations)
            .any(|calibration| calibration.trace.certificate.as_ref() == Some(number))
    };
    let cited = listed.iter().map(|listed| &listed.summary).filter(|summary| is_cited(&summary.number));
    let owners: Vec<_> = cited
        .flat_map(|summary| {
            summary
                .items
                .iter()
                .filter(|item| item.id == id)
                .map(|item| (&summary.customer, summary.box_serial(), &item.serial))
        })
        .collect();
    for (place, summary) in valid.iter().map(|listed| &listed.summary).enumerate() {
        for (item, weight) in
            summary.items.iter().filter(|item| item.id == id).filter_map(|item| Some((item, item.weight.as_ref()?)))
        {
            let in_register = owners.contains(&(&summary.customer, summary.box_serial(), &item.serial));
            let is_own = item.is_check
                || in_register
                || (summary.customer == summary.laboratory && is_registered(&item.serial, &weight.nominal));
            let owner = customers.get(&place).filter(|_| !is_own).unwrap_or(&own).clone();
            let point = Point::certified(summary, weight);
            series.entry((owner, weight.nominal.clone(), "conventional mass")).or_default().push(point);
        }
    }
    // Its calibrations by other laboratories stand in the register.
    for (item, calibration) in
        registered.iter().flat_map(|item| item.calibrations.iter().map(move |calibration| (item, calibration)))
    {
        let is_listed =
            listed.iter().any(|listed| calibration.trace.certificate.as_ref() == Some(&listed.summary.number));
        if let (Some(date), Some(value), Some(nominal), false) =
            (calibration.trace.date, calibration.value, item.nominal, is_listed)
        {
            let point = Point::new(date, calibration.trace.certificate.clone(), value.value.mg(), 2.0 * value.u());
            series.entry((own.clone(), nominal.to_string(), value.value.name())).or_default().push(point);
        }
    }
    if series.is_empty() && listed.is_empty() && registered.is_none() {
        return Err(Error::plain(
            format!("neither the archive nor the register has a weight `{id}`"),
            "`ponderal list` shows the ids",
        ));
    }
    let histories = series.into_iter().map(|((holder, nominal, quantity), results)| {
        let Holder { customer, serial, box_serial, .. } = holder;
        History { customer, serial, box_serial, quantity, ..History::of(id, nominal, results) }
    });
    Ok(histories.collect())
}

/// The members of a set, as the register alone has them, in the order of `ids`.
pub(crate) fn histories_of_set(laboratory: &Laboratory, ids: &[String]) -> Result<Vec<History>, Error> {
    let register = laboratory.file()?.register;
    let history = |id: &String| {
        let member = register.iter().find(|item| item.id == *id)?;
        let quantity = member.calibrations.iter().rev().find_map(|own| own.value)?.value.name();
        let points = member.calibrations.iter().filter_map(|own| {
            let value = own.value.filter(|value| value.value.name() == quantity)?;
            Some(Point::new(own.trace.date?, own.trace.certificate.clone(), value.value.mg(), 2.0 * value.u()))
        });
        Some(History { quantity, ..History::of(id, member.nominal?.to_string(), points.collect()) })
    };
    Ok(ids.iter().filter_map(history).collect())
}

/// Whose weight it is, as its newest certificate has it. The default is the laboratory.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Holder {
    customer: Option<String>,
    serial: Option<String>,
    box_serial: Option<String>,
    thread: usize,
}

/// By the places of the certificates.
fn holders(index: &Index, certificates: &[Listed], id: &str) -> Result<BTreeMap<usize, Holder>, Error> {
    let mut holders = BTreeMap::new();
    for (thread, visits) in threads::follow(index, certificates, Some(id))?.iter().enumerate() {
        let Some(last) = visits.last().map(|last| &certificates[last.certificate].summary) else { continue };
        let holder = Holder {
            customer: Some(last.customer.clone()),
            serial: last.items.iter().find(|item| item.id == id).and_then(|item| item.serial.clone()),
            box_serial: last.box_serial().map(str::to_owned),
            thread,
        };
        holders.extend(visits.iter().map(|visit| (visit.certificate, holder.clone())));
    }
    Ok(holders)
}

fn add_changes(results: &mut [Point]) {
    for next in 1..results.len() {
        let (before, expanded_before) = (results[next - 1].error_mg, results[next - 1].expanded_mg);
        let point = &mut results[next];
        point.change_mg = point.as_found.map(|(error, _)| error - before);
        point.e_n =
            point.as_found.and_then(|(error, expanded)| normalised_error(error - before, expanded, expanded_before));
    }
}

fn drift(results: &[Point]) -> Option<f64> {
    let since = &results[results.iter().rposition(|point| point.adjusted).unwrap_or(0)..];
    let points: Vec<(f64, f64)> = since
        .iter()
        .map(|point| ((point.date - since[0].date).num_days() as f64 / DAYS_A_YEAR, point.error_mg))
        .collect();
    slope(&points)
}
