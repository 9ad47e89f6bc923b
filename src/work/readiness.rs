//! What stands in the way of issuing a certificate (ISO/IEC 17025, 7.8, and R 111, 15.2).

use chrono::NaiveDate;

use super::Evaluated;
use crate::check::{Check, Status};
use crate::mass::{DensitySource, Evaluation, Requirement, Weight};
use crate::particulars::Particulars;
use crate::quantity::print;
use crate::r111::Class;

pub(crate) struct Obstacle {
    /// What stands in the way, as a sentence without its full stop.
    pub finding: String,
    /// What removes it in the files.
    fix: Option<String>,
    pub remedy: Remedy,
}

/// Where an obstacle is removed.
#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Remedy {
    Letterhead,
    Register,
    Particulars,
    Weights,
    None,
}

impl Obstacle {
    fn new(remedy: Remedy, finding: impl Into<String>, fix: &str) -> Obstacle {
        Obstacle { finding: finding.into(), fix: (!fix.is_empty()).then(|| fix.to_owned()), remedy }
    }

    fn in_words(&self) -> String {
        self.fix.as_ref().map_or(format!("{}.", self.finding), |fix| format!("{}: {fix}.", self.finding))
    }
}

/// Each obstacle, with what removes it. A deviation excuses failed checks, but nothing that is missing.
pub(crate) fn obstacles(evaluated: &Evaluated, today: NaiveDate, has_deviation: bool) -> Vec<String> {
    let mut obstacles: Vec<String> = missing(evaluated, today).iter().map(Obstacle::in_words).collect();
    if !has_deviation {
        obstacles.extend(failed(evaluated.checks()));
    }
    obstacles
}

/// The obstacles that no deviation excuses.
pub(crate) fn missing(evaluated: &Evaluated, today: NaiveDate) -> Vec<Obstacle> {
    let mut obstacles = of_particulars(evaluated.particulars(), today);
    let is_reference =
        |kind: &str| matches!(kind, "reference" | "tare") || matches!(evaluated, Evaluated::Barometer(_));
    let untraced = evaluated
        .standards()
        .into_iter()
        .filter(|standard| is_reference(standard.kind) && standard.trace.certificate.is_none());
    obstacles.extend(untraced.map(|standard| {
        let finding = format!("The reference {} has no certificate to trace it to", standard.id);
        Obstacle::new(Remedy::Register, finding, "add `certificate` to it")
    }));
    if let Evaluated::Weights(evaluation) = evaluated {
        obstacles.extend(of_weights(evaluation));
    }
    obstacles
}

fn of_weights(evaluation: &Evaluation) -> Vec<Obstacle> {
    let (calibration, mut obstacles) = (&evaluation.calibration, Vec::new());
    if evaluation.certified().next().is_none() {
        obstacles.push(Obstacle::new(Remedy::Weights, "There is no [[test]] weight to certify", ""));
    }
    for weight in evaluation
        .certified()
        .map(|result| &calibration.weights[result.index])
        .filter(|weight| weight.class() == Some(Class::E1))
    {
        if weight.volume(weight.nominal.mass()).is_none() || weight.density_source().is_none() {
            let finding =
                format!("Class E1 needs the volume or density of {}, marked as measured or estimated", weight.id);
            obstacles.push(Obstacle::new(Remedy::Weights, finding, "give it, with `density_source`"));
        }
    }
    obstacles.extend(calibration.policy.requires.iter().filter_map(|required| unmet(*required, evaluation)));
    obstacles
}

fn unmet(required: Requirement, evaluation: &Evaluation) -> Option<Obstacle> {
    let (calibration, particulars) = (&evaluation.calibration, &evaluation.calibration.particulars);
    let any = |lacks: fn(&Weight) -> bool| {
        let weights = evaluation.certified().map(|result| &calibration.weights[result.index]);
        let ids: Vec<&str> = weights.filter(|weight| lacks(weight)).map(|weight| weight.id.as_str()).collect();
        (!ids.is_empty()).then(|| print::list(&ids, "and"))
    };
    let (what, key) = match required {
        Requirement::Method if particulars.method.as_ref().is_none_or(|method| method.revision.is_none()) => {
            ("the method and its revision".to_owned(), "method")
        }
        Requirement::Cleaning if particulars.cleaning.is_none() => {
            ("how the weights were cleaned".to_owned(), "cleaning")
        }
        Requirement::Stabilisation if particulars.stabilisation_start.is_none() => {
            ("the start of the thermal stabilisation".to_owned(), "stabilisation_start")
        }
        Requirement::Adjusted => {
            any(|weight| !weight.is_adjusted() && !weight.is_not_adjusted())?;
            ("whether each weight was adjusted".to_owned(), "adjusted")
        }
        Requirement::VolumeCertificate => {
            let ids = any(|weight| {
                let is_measured =
                    matches!(weight.density_source(), Some(DensitySource::Measured | DensitySource::External));
                is_measured && weight.identity.volume_certificate.is_none()
            })?;
            (format!("the certificate of the measured volume of {ids}"), "volume_certificate")
        }
        _ => return None,
    };
    let remedy = if matches!(required, Requirement::VolumeCertificate) { Remedy::Weights } else { Remedy::Particulars };
    Some(Obstacle::new(remedy, format!("The laboratory requires on record {what}"), &format!("give `{key}`")))
}

fn failed(checks: &[Check]) -> Vec<String> {
    let mut failed: Vec<String> = checks
        .iter()
        .filter(|check| check.status == Status::Fail)
        .map(|check| format!("A check failed. {check}"))
        .collect();
    if let Some(last) = failed.last_mut() {
        *last += " To issue in spite of failed checks, say why with --deviation; the certificate will show both.";
    }
    failed
}

fn of_particulars(particulars: &Particulars, today: NaiveDate) -> Vec<Obstacle> {
    let (laboratory, customer) =
        (particulars.laboratory.clone().unwrap_or_default(), particulars.customer.clone().unwrap_or_default());
    let unreachable =
        !customer.name.is_empty() && !customer.in_one_text && customer.address.is_none() && customer.contact.is_none();
    let obstacles = [
        (
            laboratory.name.is_empty(),
            Obstacle::new(Remedy::Letterhead, "The laboratory has no name", "fill in `name` in lab.toml"),
        ),
        (
            laboratory.address.is_empty(),
            Obstacle::new(Remedy::Letterhead, "The laboratory has no address", "fill in `address` in lab.toml"),
        ),
        (
            laboratory.country.is_empty(),
            Obstacle::new(Remedy::Letterhead, "The laboratory has no country", "fill in `country` in lab.toml"),
        ),
        (
            customer.name.is_empty(),
            Obstacle::new(
                Remedy::Particulars,
                "The customer is missing",
                "add `customer`, with the name and address, to the procedure",
            ),
        ),
        (
            unreachable,
            Obstacle::new(
                Remedy::Particulars,
                "The customer has no address and no contact",
                "add one to `customer` in the procedure",
            ),
        ),
        (
            particulars.operator.is_none(),
            Obstacle::new(Remedy::Particulars, "The operator is missing", "add `operator` to the procedure"),
        ),
        (
            particulars.on_site && particulars.place.is_none(),
            Obstacle::new(
                Remedy::Particulars,
                "The place of this calibration on site is missing",
                "add `place` to the procedure",
            ),
        ),
        (
            particulars.date > today,
            Obstacle::new(
                Remedy::Particulars,
                "The calibration's date is in the future",
                "correct `date` in the procedure, or this computer's clock",
            ),
        ),
        (
            particulars.date <= today && particulars.last_day() > today,
            Obstacle::new(
                Remedy::Particulars,
                "The job's last day is still to come",
                "issue it then, or correct `until` in the procedure",
            ),
        ),
        (
            particulars.simulated && !laboratory.example,
            Obstacle::new(
                Remedy::None,
                "The data are marked as simulated, and only an example laboratory can issue those",
                "",
            ),
        ),
    ];
    obstacles.into_iter().filter(|(applies, _)| *applies).map(|(_, obstacle)| obstacle).collect()
}
