//! A comparator's scatter and a check standard's value over time, from valid certificates.

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::Filter;
use crate::archive::index::Index;
use crate::error::Error;
use crate::input::recall::{CheckHistory, PooledHistory};
use crate::laboratory::Laboratory;
use crate::mass::control::CONFIDENCE;
use crate::report::chart::{self, Chart, Plot, Series, Stroke};
use crate::uncertainty::coverage::{fisher_f, student_t};
use crate::uncertainty::statistics::{mean, standard_deviation};

/// So many of the newest certificates are looked at, and of those in control so many count.
const SHOWN: u32 = 200;
const COUNTED: usize = 30;
const FEWEST_VALUES: usize = 3;

#[derive(Serialize)]
pub(crate) struct Observation {
    pub date: NaiveDate,
    pub number: String,
    /// The s of one cycle, or the conventional error.
    pub value_mg: f64,
    /// Those of s.
    pub dof: Option<f64>,
    /// How its test came out at the time.
    pub in_control: Option<bool>,
}

#[derive(Serialize)]
pub(crate) struct ControlChart {
    pub id: String,
    /// "comparator" or "check".
    pub kind: &'static str,
    /// The pooled s with its degrees of freedom, or the mean with the standard deviation of the values.
    pub centre_mg: Option<f64>,
    pub dof: Option<f64>,
    pub s_mg: Option<f64>,
    /// The oldest first.
    pub observations: Vec<Observation>,
}

fn valid_before(before: Option<NaiveDate>) -> Filter {
    Filter {
        status: Some("valid".to_owned()),
        to: before.and_then(|date| date.pred_opt()),
        last: Some(SHOWN),
        ..Filter::default()
    }
}

pub(in crate::laboratory) fn of_comparator(
    index: &Index,
    id: &str,
    before: Option<NaiveDate>,
) -> Result<Vec<Observation>, Error> {
    // Each line of an s by load has a chart of its own.
    let standard = id.rsplit_once(crate::mass::UP_TO).map_or(id, |(comparator, _)| comparator);
    let listed = index.certificates(&Filter { standard: Some(standard.to_owned()), ..valid_before(before) })?;
    let observations = listed.into_iter().filter_map(|listed| {
        let scatter = listed.summary.scatter.iter().find(|scatter| scatter.comparator == id)?;
        Some(Observation {
            date: listed.summary.date,
            value_mg: scatter.s_mg,
            dof: Some(scatter.dof),
            in_control: scatter.in_control,
            number: listed.summary.number,
        })
    });
    Ok(by_date(observations.collect()))
}

pub(in crate::laboratory) fn of_check_standard(
    index: &Index,
    id: &str,
    nominal: Option<&str>,
    before: Option<NaiveDate>,
) -> Result<Vec<Observation>, Error> {
    let listed = index.certificates(&Filter { item: Some(id.to_owned()), ..valid_before(before) })?;
    let observations = listed.into_iter().filter_map(|listed| {
        let item = listed.summary.items.iter().find(|item| item.id == id && item.is_check)?;
        let weight = item.weight.as_ref().filter(|weight| nominal.is_none_or(|nominal| weight.nominal == nominal))?;
        Some(Observation {
            date: listed.summary.date,
            value_mg: weight.error_mg,
            dof: None,
            in_control: item.in_control,
            number: listed.summary.number,
        })
    });
    Ok(by_date(observations.collect()))
}

fn by_date(mut observations: Vec<Observation>) -> Vec<Observation> {
    observations.sort_by_key(|observation| observation.date);
    observations
}

/// What failed its test at the time does not widen the limits for later work.
fn counted(observations: &[Observation]) -> impl Iterator<Item = &Observation> {
    observations.iter().rev().filter(|observation| observation.in_control != Some(false)).take(COUNTED)
}

pub(in crate::laboratory) fn pooled(observations: &[Observation]) -> Option<PooledHistory> {
    let terms = || counted(observations).filter_map(|observation| Some((observation.value_mg, observation.dof?)));
    let dof: f64 = terms().map(|(_, dof)| dof).sum();
    let s_mg = (terms().map(|(s, dof)| s * s * dof).sum::<f64>() / dof).sqrt();
    (s_mg > 0.0).then(|| PooledHistory { s_mg, dof, certificates: terms().count() })
}

pub(in crate::laboratory) fn accepted(observations: &[Observation]) -> Option<CheckHistory> {
    let values: Vec<f64> = counted(observations).map(|observation| observation.value_mg).collect();
    let s_mg = standard_deviation(&values).filter(|_| values.len() >= FEWEST_VALUES)?;
    Some(CheckHistory { mean_mg: mean(&values), s_mg, count: values.len() })
}

/// `None` if no valid certificate has the scatter of such a comparator, or such a check standard.
pub(crate) fn control(laboratory: &Laboratory, id: &str) -> Result<Option<ControlChart>, Error> {
    let (id, index) = (id.trim().to_owned(), laboratory.index(false)?);
    let observations = of_comparator(&index, &id, None)?;
    if !observations.is_empty() {
        let pooled = pooled(&observations);
        return Ok(Some(ControlChart {
            id,
            kind: "comparator",
            centre_mg: pooled.map(|pooled| pooled.s_mg),
            dof: pooled.map(|pooled| pooled.dof),
            s_mg: None,
            observations,
        }));
    }
    let observations = of_check_standard(&index, &id, None, None)?;
    let history = accepted(&observations);
    let (centre_mg, dof, s_mg) = (
        history.map(|history| history.mean_mg),
        history.map(|history| history.count as f64 - 1.0),
        history.map(|history| history.s_mg),
    );
    Ok((!observations.is_empty()).then_some(ControlChart { id, kind: "check", centre_mg, dof, s_mg, observations }))
}

impl ControlChart {
    /// The values that today's history allows for an observation.
    pub fn limits(&self, observation: &Observation) -> Option<(f64, f64)> {
        let (centre, dof) = (self.centre_mg?, self.dof?);
        Some(match self.s_mg {
            Some(s) => (centre - student_t(CONFIDENCE, dof) * s, centre + student_t(CONFIDENCE, dof) * s),
            None => (0.0, centre * fisher_f(CONFIDENCE, observation.dof?, dof).sqrt()),
        })
    }

    pub fn chart(&self) -> Chart {
        let points = |value: &dyn Fn(&Observation) -> Option<f64>| {
            self.observations.iter().filter_map(|one| Some((chart::day(one.date), value(one)?))).collect()
        };
        let is_check = self.kind == "check";
        let (label, centre) = if is_check {
            ("Error of the conventional mass (mg)", "mean")
        } else {
            ("Standard deviation of a cycle (mg)", "pooled s")
        };
        let series = vec![
            Series::new("", Stroke::LineAndDots, points(&|one| Some(one.value_mg))),
            Series::new(
                "failed its test",
                Stroke::Crosses,
                points(&|one| (one.in_control == Some(false)).then_some(one.value_mg)),
            ),
            Series::new(centre, Stroke::Guide, points(&|_| self.centre_mg)),
            Series::new("upper limit", Stroke::Limit, points(&|one| Some(self.limits(one)?.1))),
            Series::new("lower limit", Stroke::Limit, points(&|one| Some(self.limits(one).filter(|_| is_check)?.0))),
        ];
        Chart::plot(
            format!("Control chart of {}", self.id),
            Plot { from_zero: !is_check, ..Plot::over_time(label, series) },
        )
    }
}
