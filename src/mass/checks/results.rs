//! Checks on a weight's result.

use super::Findings;
use crate::check::Status;
use crate::mass::{Calibration, Ground, Share, Verdict, Weight, WeightResult};
use crate::quantity::{print, to_f64};
use crate::r111::{self, Class};

/// Wear and dirt do not take a weight this many MPEs away. A slip in the data does.
const IMPLAUSIBLE_MPES: f64 = 50.0;
/// The same for a weight with no MPE: ten times the error of the coarsest class, or this fraction.
const IMPLAUSIBLE_FRACTION: f64 = 0.005;
const SECOND_ORDER_MATTERS: f64 = 1.05;

pub(super) fn check(result: &WeightResult, calibration: &Calibration, findings: &mut Findings) {
    let weight = &calibration.weights[result.index];
    against_class(result, weight, calibration, findings);
    if weight.is_test() && !calibration.policy.capabilities.is_empty() {
        against_cmc(result, weight, calibration, findings);
    }
    plausible(result, weight, findings);
    if result.statement.rounded.expanded.is_zero() {
        findings.add(
            "uncertainty.zero",
            Status::Fail,
            "The uncertainty is zero, because every input is exact. State the inputs' uncertainties.",
        );
    }
    if let Some(dof) = result.dof.filter(|_| result.k != 2.0) {
        let (k, dof) = (print::fixed(result.k, 2), print::fixed(dof, 1));
        let message = format!(
            "Much of the uncertainty is estimated from few values, so k = {k}, from Student's t with {dof} effective \
             degrees of freedom."
        );
        findings.add("uncertainty.coverage", Status::Note, message);
    }
    if result.u_second_order_mg > SECOND_ORDER_MATTERS * result.u_mg {
        let (first, second) = (print::significant(result.u_mg, 3), print::significant(result.u_second_order_mg, 3));
        let message = format!(
            "The product of the uncertainties of air density and volume raises u from {first} mg to {second} mg. \
             Measure one of them better, or set second_order = true to include it."
        );
        findings.add("uncertainty.second_order", Status::Warn, message);
    }
}

fn against_class(result: &WeightResult, weight: &Weight, calibration: &Calibration, findings: &mut Findings) {
    let (Some(grade), Some(mpe), Some(verdict)) = (&weight.grade, weight.mpe(), result.verdict) else {
        match &result.class {
            Some(class) => findings.add(
                "conformity",
                Status::Warn,
                format!("Class {class} has no weight of {}, so conformity is not judged.", weight.marking()),
            ),
            None if weight.is_test() => {
                findings.add("conformity", Status::Note, "No class is given, so conformity is not judged.")
            }
            None => {}
        }
        return;
    };
    let statement = &result.judged;
    let (fit, expanded, limit) = (result.is_fit(), statement.expanded(), statement.limit(mpe));
    let mut message = format!(
        "U = {expanded} is {} than {} of {grade}, {limit}.",
        if fit { "no more" } else { "more" },
        grade.most_expanded.in_words()
    );
    match result.budget.first().filter(|_| !fit) {
        Some(_) if result.cmc_mg == Some(result.expanded_mg) => message += " It is the laboratory's CMC.",
        Some(largest) => message += &format!(" The largest term is: {}.", largest.name),
        None => {}
    }
    // A check standard's class says nothing about the customer's certificate.
    let status = if weight.is_test() { Status::Fail } else { Status::Note };
    if grade.most_expanded != Share::Any {
        findings.add("uncertainty.mpe", status.unless(fit), message);
    }

    let (error, acceptance) =
        (statement.error(), statement.limit(calibration.policy.rule.acceptance_limit(statement, mpe)));
    let grounds = Ground::in_words(&result.grounds);
    let message = match verdict {
        Verdict::Fail if !grounds.is_empty() => format!("Does not conform to {grade}, because of its {grounds}."),
        Verdict::NotShown if !grounds.is_empty() => {
            format!("Conformity to {grade} is not shown, because of its {grounds}.")
        }
        Verdict::Pass => {
            format!("Conforms to {grade}: the error of {error} is within the acceptance limit of {acceptance}.")
        }
        Verdict::NotShown => format!("Conformity to {grade} is not shown, because U is too large."),
        Verdict::Fail => format!(
            "Does not conform to {grade}: the error of {error} is beyond the acceptance limit of {acceptance}, with an MPE of {limit}."
        ),
        _ => format!(
            "A {} for {grade}: the error of {error} is within the guard band around the MPE of {limit}.",
            verdict.name()
        ),
    };
    findings.add("conformity", Status::Warn.unless(verdict == Verdict::Pass), message);
}

fn against_cmc(result: &WeightResult, weight: &Weight, calibration: &Calibration, findings: &mut Findings) {
    let accredited =
        calibration.particulars.laboratory.as_ref().is_some_and(|laboratory| laboratory.accreditation.is_some());
    match result.cmc_mg {
        None => findings.add(
            "uncertainty.cmc",
            if accredited { Status::Fail } else { Status::Warn },
            format!("The laboratory has no CMC for {}, so this weight is outside its scope.", weight.nominal),
        ),
        Some(cmc) if result.is_at_cmc() => {
            let message = format!(
                "U is raised from {} mg to the laboratory's CMC of {} mg.",
                print::significant(result.k * result.u_mg, 2),
                print::plain(cmc)
            );
            findings.add("uncertainty.cmc", Status::Note, message);
        }
        Some(cmc) => findings.add(
            "uncertainty.cmc",
            Status::Pass,
            format!("U is no lower than the laboratory's CMC of {} mg.", print::plain(cmc)),
        ),
    }
}

fn plausible(result: &WeightResult, weight: &Weight, findings: &mut Findings) {
    let error = result.conventional_error_mg.abs();
    let distance = match result.mpe_mg {
        Some(mpe) if error > IMPLAUSIBLE_MPES * mpe => format!("{} times the MPE", print::fixed(error / mpe, 0)),
        Some(_) => return,
        None => {
            let coarsest = Class::NAMES.iter().filter_map(|(_, class)| r111::mpe(*class, weight.nominal)).max();
            if error <= coarsest.map_or(IMPLAUSIBLE_FRACTION * result.nominal_mg, |mpe| 10.0 * to_f64(mpe)) {
                return;
            }
            format!("{} % of the nominal value", print::significant(100.0 * error / result.nominal_mg, 2))
        }
    };
    let message = format!(
        "The error of {} is {distance}. Check the units of the readings, the reference and the volumes, \
         and whether the pans (sides a and b) are swapped.",
        result.statement.error()
    );
    findings.add("result.plausible", Status::Fail, message);
}
