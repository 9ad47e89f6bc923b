//! The kinds of calibration that can be issued. The rest of the archive treats them alike.

use serde::Serialize;

use crate::barometer;
use crate::check::Check;
use crate::error::Error;
use crate::mass;
use crate::particulars::{Issue, Particulars, Standard};
use crate::report::{BAROMETER, Issuing, Template, Typeset, dcc};

pub(crate) enum Work {
    Weights(Box<mass::Calibration>),
    Barometer(Box<barometer::Calibration>),
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Evaluated {
    Weights(Box<mass::Evaluation>),
    Barometer(Box<barometer::Evaluation>),
}

impl Work {
    pub fn evaluate(&self) -> Result<Evaluated, Error> {
        Ok(match self {
            Work::Weights(calibration) => Evaluated::Weights(calibration.evaluate()?.into()),
            Work::Barometer(calibration) => Evaluated::Barometer(calibration.evaluate()?.into()),
        })
    }

    pub fn into_weights(self) -> Result<mass::Calibration, Error> {
        match self {
            Work::Weights(calibration) => Ok(*calibration),
            Work::Barometer(_) => Err(Error::plain("this is the procedure of a barometer", "use `ponderal barometer`")),
        }
    }

    /// The one that is built in.
    pub fn template(&self) -> Template {
        match self {
            Work::Weights(_) => Template::default(),
            Work::Barometer(_) => Template::built_in("barometer.md", BAROMETER),
        }
    }

    /// Adds to a standard's values, in their base unit.
    pub fn shift(&mut self, id: &str, amount: f64) {
        match self {
            Work::Weights(calibration) => calibration.shift(id, amount),
            Work::Barometer(calibration) => calibration.shift(amount),
        }
    }

    /// Every id that it may have taken from the register.
    pub fn registered_ids(&self) -> Vec<&str> {
        match self {
            Work::Weights(calibration) => {
                let weights = calibration.weights.iter().filter(|weight| !weight.is_test()).map(|weight| &weight.id);
                let comparators = calibration.comparators.iter().map(|comparator| &comparator.id);
                weights
                    .chain(comparators)
                    .chain(calibration.sensors.iter().map(|sensor| &sensor.id))
                    .map(String::as_str)
                    .collect()
            }
            Work::Barometer(calibration) => {
                let barometer = &calibration.barometer;
                barometer.due.map(|_| barometer.id.as_str()).into_iter().chain([calibration.standard().id]).collect()
            }
        }
    }
}

impl Evaluated {
    pub fn particulars(&self) -> &Particulars {
        match self {
            Evaluated::Weights(evaluation) => &evaluation.calibration.particulars,
            Evaluated::Barometer(evaluation) => &evaluation.calibration.particulars,
        }
    }

    pub fn checks(&self) -> &[Check] {
        match self {
            Evaluated::Weights(evaluation) => &evaluation.checks,
            Evaluated::Barometer(evaluation) => &evaluation.checks,
        }
    }

    pub fn standards(&self) -> Vec<Standard<'_>> {
        match self {
            Evaluated::Weights(evaluation) => evaluation.calibration.standards().collect(),
            Evaluated::Barometer(evaluation) => vec![evaluation.calibration.standard()],
        }
    }

    pub fn dcc(&self, issue: &Issue) -> String {
        match self {
            Evaluated::Weights(evaluation) => dcc::of_weights(evaluation, issue),
            Evaluated::Barometer(evaluation) => dcc::of_barometer(evaluation, issue),
        }
    }

    /// A draft, unless it is being issued.
    pub fn pdf(&self, template: &Template, issuing: Option<Issuing>) -> Result<Typeset, Error> {
        match self {
            Evaluated::Weights(evaluation) => evaluation.pdf(template, issuing),
            Evaluated::Barometer(evaluation) => evaluation.pdf(template, issuing),
        }
    }
}
