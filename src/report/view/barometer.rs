//! A barometer's calibration, as printed. Its results are in hPa, and its budgets in Pa.

use serde::Serialize;

use super::budget::{BudgetRow, rows_of};
use super::{CheckView, ParticularsView, coverage_factor, merged, text};
use crate::barometer::{Evaluation, Point};
use crate::particulars::Issue;
use crate::quantity::print;
use crate::said::{Said, range};

#[derive(Serialize)]
pub(crate) struct BarometerView {
    #[serde(flatten)]
    pub particulars: ParticularsView,
    pub id: String,
    description: String,
    manufacturer: String,
    serial: String,
    condition: String,
    resolution: String,
    due: String,
    /// Neither of these two holds where the procedure does not say.
    pub adjusted: bool,
    pub not_adjusted: bool,
    /// Some point was read with both rising and falling pressure.
    both_directions: bool,
    reference: ReferenceView,
    pub points: Vec<PointView>,
    /// Of the point with the largest U.
    pub budget_at: String,
    pub budget: Vec<BudgetRow>,
    pub site: Option<SiteView>,
    pub checks: Vec<CheckView>,
}

#[derive(Serialize)]
struct ReferenceView {
    /// "gauge" or "sensor".
    kind: &'static str,
    id: String,
    description: String,
    certificate: String,
    issuer: String,
}

#[derive(Serialize)]
pub(crate) struct PointView {
    pub reference: String,
    pub reading: String,
    pub correction: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub k: String,
    pub repeatability: String,
    pub hysteresis: String,
}

#[derive(Serialize)]
pub(crate) struct SiteView {
    #[serde(rename = "U")]
    pub expanded: String,
    /// In °C, over which it was tested.
    pub temperatures: String,
    temperatures_said: Said,
    /// It lacks an influence test or the drift.
    incomplete: bool,
    pub budget: Vec<BudgetRow>,
}

impl BarometerView {
    pub fn new(evaluation: &Evaluation, issue: Option<&Issue>, logo: bool) -> Self {
        let (calibration, worst) = (&evaluation.calibration, evaluation.worst());
        let (barometer, standard) = (&calibration.barometer, calibration.standard());
        let tested =
            calibration.site.iter().flat_map(|site| &site.temperature_test).map(|exposure| exposure.temperature_c);
        let temperatures = crate::uncertainty::statistics::extremes(tested)
            .map_or(Said::default(), |(least, most)| range(print::fixed(least, 0), print::fixed(most, 0)));
        BarometerView {
            particulars: ParticularsView::new(&calibration.particulars, issue, logo),
            id: barometer.id.clone(),
            description: text(&barometer.identity.description),
            manufacturer: text(&barometer.identity.manufacturer),
            serial: text(&barometer.identity.serial),
            condition: text(&barometer.identity.condition),
            resolution: print::plain(barometer.resolution / 100.0),
            due: barometer.due.map_or(String::new(), |due| due.to_string()),
            adjusted: barometer.adjusted == Some(true),
            not_adjusted: barometer.adjusted == Some(false),
            both_directions: evaluation.points.iter().any(|point| point.hysteresis_pa.is_some()),
            reference: ReferenceView {
                kind: standard.kind,
                id: standard.id.to_owned(),
                description: text(&standard.identity.description),
                certificate: text(&standard.trace.certificate),
                issuer: text(&standard.trace.issuer),
            },
            points: evaluation.points.iter().map(PointView::new).collect(),
            budget_at: worst.map_or(String::new(), |point| print::fixed(point.reference_pa / 100.0, 0)),
            budget: worst.map_or(Vec::new(), |point| rows_of(&point.budget, point.u_pa)),
            site: evaluation.site.as_ref().map(|site| SiteView {
                expanded: print::significant(site.expanded_pa / 100.0, 2),
                temperatures: site.temperature_effect_pa.map_or(String::new(), |_| temperatures.to_string()),
                temperatures_said: temperatures,
                incomplete: site.temperature_effect_pa.is_none()
                    || site.humidity_effect_pa.is_none()
                    || calibration.site.iter().any(|site| site.drift.is_none()),
                budget: rows_of(&site.budget, site.u_pa),
            }),
            checks: merged(&evaluation.checks),
        }
    }
}

impl PointView {
    fn new(point: &Point) -> Self {
        let reported = &point.reported;
        let finer = |pa: Option<f64>| pa.map_or(String::new(), |pa| print::fixed(pa / 100.0, reported.decimals + 1));
        PointView {
            reference: print::fixed(point.reference_pa / 100.0, reported.decimals),
            reading: reported.reading.clone(),
            correction: reported.correction.clone(),
            expanded: reported.expanded.clone(),
            k: coverage_factor(point.k),
            repeatability: finer(point.repeatability_pa),
            hysteresis: finer(point.hysteresis_pa),
        }
    }
}
