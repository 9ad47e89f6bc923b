//! What stands in the way of issuing a certificate (ISO/IEC 17025, 7.8, and R 111, 15.2).

use chrono::NaiveDate;

use super::Evaluated;
use crate::check::{Check, Status};
use crate::mass::{DensitySource, Evaluation, Requirement, Weight};
use crate::particulars::Particulars;
use crate::quantity::print;
use crate::r111::Class;

/// Each obstacle, with what removes it. A deviation excuses failed checks, but nothing that is missing.
pub(crate) fn obstacles(evaluated: &Evaluated, today: NaiveDate, has_deviation: bool) -> Vec<String> {
    let mut obstacles = of_particulars(evaluated.particulars(), today);
    let is_reference =
        |kind: &str| matches!(kind, "reference" | "tare") || matches!(evaluated, Evaluated::Barometer(_));
    let untraced = evaluated
        .standards()
        .into_iter()
        .filter(|standard| is_reference(standard.kind) && standard.trace.certificate.is_none());
    obstacles.extend(untraced.map(|standard| {
        format!("The reference {} has no certificate to trace it to: add `certificate` to it.", standard.id)
    }));
    if let Evaluated::Weights(evaluation) = evaluated {
        obstacles.extend(of_weights(evaluation));
    }
    if !has_deviation {
        obstacles.extend(failed(evaluated.checks()));
    }
    obstacles
}

fn of_weights(evaluation: &Evaluation) -> Vec<String> {
    let (calibration, mut obstacles) = (&evaluation.calibration, Vec::new());
    if evaluation.certified().next().is_none() {
        obstacles.push("There is no [[test]] weight to certify.".to_owned());
    }
    for weight in evaluation
        .certified()
        .map(|result| &calibration.weights[result.index])
        .filter(|weight| weight.class() == Some(Class::E1))
    {
        if weight.volume(weight.nominal.mass()).is_none() || weight.density_source().is_none() {
            obstacles.push(format!("Class E1 needs the volume or density of {}, marked as measured or estimated: give it, with `density_source`.", weight.id));
        }
    }
    obstacles.extend(calibration.policy.requires.iter().filter_map(|required| unmet(*required, evaluation)));
    obstacles
}

fn unmet(required: Requirement, evaluation: &Evaluation) -> Option<String> {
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
    Some(format!("The laboratory requires on record {what}: give `{key}`."))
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

fn of_particulars(particulars: &Particulars, today: NaiveDate) -> Vec<String> {
    let (laboratory, customer) =
        (particulars.laboratory.clone().unwrap_or_default(), particulars.customer.clone().unwrap_or_default());
    let unreachable =
        !customer.name.is_empty() && !customer.in_one_text && customer.address.is_none() && customer.contact.is_none();
    let obstacles = [
        (laboratory.name.is_empty(), "The laboratory has no name: fill in `name` in lab.toml."),
        (laboratory.address.is_empty(), "The laboratory has no address: fill in `address` in lab.toml."),
        (laboratory.country.is_empty(), "The laboratory has no country: fill in `country` in lab.toml."),
        (
            customer.name.is_empty(),
            "The customer is missing: add `customer`, with the name and address, to the procedure.",
        ),
        (unreachable, "The customer has no address and no contact: add one to `customer` in the procedure."),
        (particulars.operator.is_none(), "The operator is missing: add `operator` to the procedure."),
        (
            particulars.on_site && particulars.place.is_none(),
            "The place of this calibration on site is missing: add `place` to the procedure.",
        ),
        (
            particulars.date > today,
            "The calibration's date is in the future: correct `date` in the procedure, or this computer's clock.",
        ),
        (
            particulars.date <= today && particulars.last_day() > today,
            "The job's last day is still to come: issue it then, or correct `until` in the procedure.",
        ),
        (
            particulars.simulated && !laboratory.example,
            "The data are marked as simulated, and only an example laboratory can issue those.",
        ),
    ];
    obstacles.into_iter().filter(|(applies, _)| *applies).map(|(_, obstacle)| obstacle.to_owned()).collect()
}
