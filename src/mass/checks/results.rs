//! Checks on a weight's result.

use super::Findings;
use crate::check::Status;
use crate::mass::{Calibration, Ground, Share, Verdict, Weight, WeightResult};
use crate::quantity::{print, to_f64};
use crate::r111::{self, Class};
use crate::said::{UNSAID, figure, said, word};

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
            said!(
                "remark-zero",
                "The uncertainty is zero, because every input is exact. State the inputs' uncertainties."
            ),
        );
    }
    if let Some(dof) = result.dof.filter(|_| result.k != 2.0) {
        let (k, dof) = (print::fixed(result.k, 2), print::fixed(dof, 1));
        let message = said!(
            "remark-coverage",
            "Much of the uncertainty is estimated from few values, so k = {k}, from Student's t with {dof} effective \
             degrees of freedom.",
            k = figure(k),
            dof = figure(dof)
        );
        findings.add("uncertainty.coverage", Status::Note, message);
    }
    if result.u_second_order_mg > SECOND_ORDER_MATTERS * result.u_mg {
        let (first, second) = (print::significant(result.u_mg, 3), print::significant(result.u_second_order_mg, 3));
        let message = said!(
            "remark-second-order",
            "The product of the uncertainties of air density and volume raises u from {first} mg to {second} mg. \
             Measure one of them better, or set second_order = true to include it.",
            first = figure(first),
            second = figure(second)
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
                said!(
                    "remark-no-mpe",
                    "Class {class} has no weight of {nominal}, so conformity is not judged.",
                    class = class,
                    nominal = figure(weight.marking())
                ),
            ),
            None if weight.is_test() => findings.add(
                "conformity",
                Status::Note,
                said!("remark-no-class", "No class is given, so conformity is not judged."),
            ),
            None => {}
        }
        return;
    };
    let statement = &result.judged;
    let (fit, expanded, limit) = (result.is_fit(), statement.expanded(), statement.limit(mpe));
    let (phrase, cause, term) = match result.budget.first() {
        _ if fit => (UNSAID, String::new(), None),
        Some(_) if result.cmc_mg == Some(result.expanded_mg) => {
            ("remark-large-cmc", " It is the laboratory's CMC.".to_owned(), None)
        }
        Some(largest) => {
            ("remark-large-term", format!(" The largest term is: {}.", largest.name), Some(largest.said.clone()))
        }
        None => ("remark-large-u", String::new(), None),
    };
    let more = if fit { "no more" } else { "more" };
    let message = said!(
        phrase,
        "U = {expanded} is {more} than {share} of {grade}, {limit}.{cause}",
        expanded = figure(&expanded),
        grade = grade.said(),
        share = grade.most_expanded.said(),
        limit = figure(&limit),
        term = term.unwrap_or_default()
    );
    // A check standard's class says nothing about the customer's certificate.
    let status = if weight.is_test() { Status::Fail } else { Status::Note };
    if grade.most_expanded != Share::Any {
        findings.add("uncertainty.mpe", status.unless(fit), message);
    }

    let (error, acceptance) =
        (statement.error(), statement.limit(calibration.policy.rule.acceptance_limit(statement, mpe)));
    let grounds = Ground::in_words(&result.grounds);
    let message = match verdict {
        Verdict::Fail if !grounds.is_empty() => said!(
            "remark-fails-by",
            "Does not conform to {grade}, because of its {grounds}.",
            grade = grade.said(),
            grounds = word(grounds)
        ),
        Verdict::NotShown if !grounds.is_empty() => said!(
            "remark-not-shown-by",
            "Conformity to {grade} is not shown, because of its {grounds}.",
            grade = grade.said(),
            grounds = word(grounds)
        ),
        Verdict::Pass => {
            said!(UNSAID, "Conforms to {grade}: the error of {error} is within the acceptance limit of {acceptance}.")
        }
        Verdict::NotShown => said!(
            "remark-not-shown",
            "Conformity to {grade} is not shown, because U is too large.",
            grade = grade.said()
        ),
        Verdict::Fail => said!(
            "remark-fails",
            "Does not conform to {grade}: the error of {error} is beyond the acceptance limit of {acceptance}, with an MPE of {limit}.",
            grade = grade.said(),
            error = figure(error),
            acceptance = figure(acceptance),
            limit = figure(limit)
        ),
        _ => said!(
            "remark-conditional",
            "A {verdict} for {grade}: the error of {error} is within the guard band around the MPE of {limit}.",
            verdict = word(verdict.name()),
            grade = grade.said(),
            error = figure(error),
            limit = figure(limit)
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
            said!(
                "remark-no-cmc",
                "The laboratory has no CMC for {nominal}, so this weight is outside its scope.",
                nominal = figure(weight.nominal)
            ),
        ),
        Some(cmc) if result.is_at_cmc() => {
            let message = said!(
                "remark-raised-to-cmc",
                "U is raised from {own} mg to the laboratory's CMC of {cmc} mg.",
                own = figure(print::significant(result.k * result.u_mg, 2)),
                cmc = figure(print::plain(cmc))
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
        Some(mpe) if error > IMPLAUSIBLE_MPES * mpe => {
            said!("times-the-mpe", "{times} times the MPE", times = figure(print::fixed(error / mpe, 0)))
        }
        Some(_) => return,
        None => {
            let coarsest = Class::NAMES.iter().filter_map(|(_, class)| r111::mpe(*class, weight.nominal)).max();
            if error <= coarsest.map_or(IMPLAUSIBLE_FRACTION * result.nominal_mg, |mpe| 10.0 * to_f64(mpe)) {
                return;
            }
            said!(
                "share-of-nominal",
                "{share} % of the nominal value",
                share = figure(print::significant(100.0 * error / result.nominal_mg, 2))
            )
        }
    };
    let message = said!(
        "remark-implausible",
        "The error of {error} is {distance}. Check the units of the readings, the reference and the volumes, \
         and whether the pans (sides a and b) are swapped.",
        error = figure(result.statement.error()),
        distance = distance
    );
    findings.add("result.plausible", Status::Fail, message);
}
