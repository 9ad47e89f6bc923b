//! A weight's results over the years, as a row of a table and as a small chart.

use chrono::NaiveDate;
use serde::Serialize;

use crate::laboratory::lookups::History;
use crate::quantity::print;

/// The plot's area within the picture, which is 260 by 124.
const LEFT: f64 = 66.0;
const RIGHT: f64 = 240.0;
const MIDDLE: f64 = 54.0;
const HALF_HEIGHT: f64 = 44.0;
/// Over a shorter time, a drift by the year would only magnify the scatter.
const FEWEST_DAYS: i64 = 180;

#[derive(Serialize)]
pub(super) struct Trend {
    id: String,
    nominal: String,
    serial: Option<String>,
    /// The oldest first.
    results: Vec<Dated>,
    /// In mg a year.
    drift: Option<String>,
    /// The heights of +MPE and −MPE, if it has one.
    limits: Vec<Level>,
    /// The heights that have a figure beside them.
    scale: Vec<Level>,
}

/// One result, in mg, with its place in the chart.
#[derive(Serialize)]
struct Dated {
    date: NaiveDate,
    number: Option<String>,
    error: String,
    expanded: String,
    change: Option<String>,
    e_n: Option<String>,
    has_moved: bool,
    is_adjusted: bool,
    x: i32,
    y: i32,
    top: i32,
    bottom: i32,
}

#[derive(Serialize)]
struct Level {
    y: i32,
    label: String,
}

impl Trend {
    pub fn has_course(&self) -> bool {
        self.results.len() > 1
    }

    pub fn of(history: &History, mpe_mg: Option<f64>) -> Trend {
        let reaches = history.results.iter().map(|point| point.error_mg.abs() + point.expanded_mg);
        let reach = reaches.fold(mpe_mg.unwrap_or(f64::MIN_POSITIVE), f64::max);
        let y = |mg: f64| (MIDDLE - HALF_HEIGHT * mg / reach).round() as i32;
        let level = |mg: f64| Level { y: y(mg), label: print::signed(print::trimmed(mg, 2)) };

        let dates = || history.results.iter().map(|point| point.date);
        let (first, last) = (dates().min().unwrap_or_default(), dates().max().unwrap_or_default());
        let x = |date: NaiveDate| {
            let span = (last - first).num_days() as f64;
            let share = if span > 0.0 { (date - first).num_days() as f64 / span } else { 0.5 };
            (LEFT + share * (RIGHT - LEFT)).round() as i32
        };

        let results = history.results.iter().map(|point| {
            let decimals = decimals(point.error_mg, point.expanded_mg);
            let signed = |mg: f64| print::signed(print::fixed(mg, decimals));
            Dated {
                date: point.date,
                number: point.number.clone(),
                error: signed(point.error_mg),
                expanded: print::fixed(point.expanded_mg, decimals),
                change: point.change_mg.map(signed),
                e_n: point.e_n.map(|e_n| print::fixed(e_n.abs(), 2)),
                has_moved: point.e_n.is_some_and(|e_n| e_n.abs() > 1.0),
                is_adjusted: point.adjusted,
                x: x(point.date),
                y: y(point.error_mg),
                top: y(point.error_mg + point.expanded_mg),
                bottom: y(point.error_mg - point.expanded_mg),
            }
        });
        // A limit close to the zero line has no room for its figure.
        let labelled = mpe_mg.filter(|mpe| *mpe > reach / 3.0).unwrap_or(reach);
        Trend {
            id: history.id.clone(),
            nominal: history.nominal.clone(),
            serial: history.serial.clone(),
            results: results.collect(),
            drift: drift(history).filter(|_| (last - first).num_days() >= FEWEST_DAYS),
            limits: mpe_mg.into_iter().flat_map(|mpe| [level(mpe), level(-mpe)]).collect(),
            scale: [labelled, 0.0, -labelled].map(level).into(),
        }
    }
}

/// Two digits of U. What was typed from a certificate keeps its own few more.
fn decimals(error_mg: f64, expanded_mg: f64) -> i32 {
    let usual = print::decimals_for(expanded_mg, 2);
    let typed = |mg: f64| print::plain(mg).split_once('.').map_or(0, |(_, digits)| digits.len() as i32);
    let exact = typed(error_mg).max(typed(expanded_mg));
    if exact <= usual + 2 { exact.max(usual) } else { usual }
}

/// `None` where it rounds to nothing.
fn drift(history: &History) -> Option<String> {
    let decimals = print::decimals_for(history.results.last()?.expanded_mg, 2);
    let drift = print::fixed(history.drift_mg_per_year?, decimals);
    drift.contains(|digit| ('1'..='9').contains(&digit)).then(|| print::signed(drift))
}
