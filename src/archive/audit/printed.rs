//! What a certificate stands for: its results as they are printed, and the checks that they rest on.

use std::fmt;

use serde::Serialize;

use crate::barometer;
use crate::check::{Check, Status};
use crate::error::Error;
use crate::mass::{self, Role, Statement, Verdict};
use crate::quantity::print;
use crate::work::Evaluated;

const MOST_REFUSALS: usize = 8;
/// The significant digits of a coverage factor.
const K_DIGITS: i32 = 3;

#[derive(Default)]
pub(super) struct Printed {
    pub items: Vec<(String, Figures)>,
    failures: Vec<Check>,
    pub refusals: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Figures {
    pub value: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub k: String,
    pub verdict: Option<&'static str>,
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with U = {} (k = {})", self.value, self.expanded, self.k)
    }
}

impl Printed {
    pub fn of(outcome: &Result<Evaluated, Error>) -> Printed {
        let evaluated = match outcome {
            Ok(evaluated) => evaluated,
            Err(error) => {
                let causes = error.faults().iter().take(MOST_REFUSALS).map(|fault| fault.cause.clone());
                return Printed { refusals: causes.collect(), ..Printed::default() };
            }
        };
        Printed {
            items: match evaluated {
                Evaluated::Weights(evaluation) => of_weights(evaluation),
                Evaluated::Barometer(evaluation) => of_barometer(evaluation),
            },
            failures: evaluated.checks().iter().filter(|check| check.status == Status::Fail).cloned().collect(),
            refusals: Vec::new(),
        }
    }

    pub fn figures_of(&self, item: &str) -> Option<&Figures> {
        self.items.iter().find(|(own, _)| own == item).map(|(_, figures)| figures)
    }

    pub fn failures_beyond(&self, earlier: &Printed) -> impl Iterator<Item = &Check> {
        let failed_earlier =
            |check: &Check| earlier.failures.iter().any(|own| own.id == check.id && own.subject == check.subject);
        self.failures.iter().filter(move |check| !failed_earlier(check))
    }

    /// Whether it certifies the same. A check that no longer fails takes nothing from a certificate.
    pub fn upholds(&self, earlier: &Printed) -> bool {
        self.items == earlier.items
            && self.refusals == earlier.refusals
            && self.failures_beyond(earlier).next().is_none()
    }
}

fn of_weights(evaluation: &mass::Evaluation) -> Vec<(String, Figures)> {
    let figures = |statement: &Statement, k: f64, verdict: Option<Verdict>| Figures {
        value: statement.value(),
        expanded: statement.expanded(),
        k: print::trimmed(k, K_DIGITS),
        verdict: verdict.map(Verdict::name),
    };
    let mut items = Vec::new();
    for result in evaluation.weights.iter().filter(|result| result.role == Role::Test && result.as_found_of.is_none()) {
        items.push((result.id.clone(), figures(&result.statement, result.k, result.verdict)));
        let weight = &evaluation.calibration.weights[result.index];
        if let Some((mass, k)) = result.mass_statement.filter(|_| weight.leads_with_mass) {
            items.push((format!("{}, its mass", result.id), figures(&mass, k, None)));
        }
        if let Some(own) = result.as_marked.as_ref().filter(|_| weight.force.is_some()) {
            let k = print::trimmed(own.k, K_DIGITS);
            let force = Figures { value: own.value(), expanded: own.expanded(), k, verdict: None };
            items.push((format!("{}, its force", result.id), force));
        }
        if let Some(found) = &result.as_found {
            items.push((format!("{} as found", result.id), figures(&found.statement, found.k, found.verdict)));
        }
    }
    items
}

fn of_barometer(evaluation: &barometer::Evaluation) -> Vec<(String, Figures)> {
    let item = |(point, number): (&barometer::Point, usize)| {
        let figures = Figures {
            value: format!("a correction of {} hPa at {} hPa", point.reported.correction, point.reported.reading),
            expanded: format!("{} hPa", point.reported.expanded),
            k: print::trimmed(point.k, K_DIGITS),
            verdict: None,
        };
        (format!("Point {number} of {}", evaluation.id), figures)
    };
    evaluation.points.iter().zip(1..).map(item).collect()
}
