//! Checks on the cycles that R 111 does not have.

use super::{Findings, Weighing};
use crate::check::Status;
use crate::mass::{Cycle, CycleKind, slips};
use crate::quantity::{print, to_f64};
use crate::said::{said, word};

/// A balance that reads in units of mass shows its sensitivity weight to within this share.
const USUAL_SENSITIVITY: f64 = 0.1;
const MOST_LISTED: usize = 10;

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    let kind = weighing.comparison.kind;
    match kind {
        CycleKind::DoubleSubstitution => {
            let message = said!(
                "remark-double-substitution",
                "Double substitution is not one of R 111's cycles. It counts as ABBA."
            );
            findings.add("cycles.kind", Status::Note, message);
        }
        CycleKind::SingleSubstitution | CycleKind::Ab => {
            let message = said!(
                "remark-cycle-with-drift",
                "The cycle {kind} does not remove the comparator's drift, and is not one of R 111's. It counts as ABA.",
                kind = word(kind.name())
            );
            findings.add("cycles.kind", Status::Warn, message);
        }
        _ => return,
    }
    let Some(comparator) = weighing.calibration.comparator_of(weighing.comparison) else { return };
    let Some(weight) = comparator.sensitivity_weight.filter(|_| kind.has_sensitivity_weight()) else { return };
    let cycles = &weighing.comparison.cycles;
    let contradictions = cycles.iter().filter_map(|cycle| {
        let finding = slips::in_double_substitution(&cycle.readings, comparator)?;
        Some(format!("Cycle {} {finding} Correct it only from the original record, or exclude it.", cycle.number))
    });
    contradictions.take(MOST_LISTED).for_each(|message| findings.add("readings.slip", Status::Fail, message));

    let shown = |cycle: &Cycle| cycle.deflection().map_or(0.0, to_f64);
    let weight_mg = print::plain(weight.value.mg);
    if let Some(cycle) = cycles.iter().find(|cycle| (shown(cycle) / weight.value.mg - 1.0).abs() > USUAL_SENSITIVITY) {
        let message = format!(
            "In cycle {}, the sensitivity weight of {weight_mg} mg shows as {} mg. Check B1, B2 and its value.",
            cycle.number,
            print::plain(shown(cycle))
        );
        findings.add("readings.sensitivity", Status::Warn, message);
    } else if cycles.iter().any(|cycle| cycle.indication.mg.abs() > weight.value.mg) {
        let message =
            format!("The difference is larger than the sensitivity weight of {weight_mg} mg, which scales it.");
        findings.add("readings.sensitivity", Status::Warn, message);
    }
}
