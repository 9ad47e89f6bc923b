//! Checks on how a comparison's air density was found.

use super::{Findings, Weighing, within};
use crate::air::{self, Formula};
use crate::check::Status;
use crate::mass::model::conditions_in;
use crate::mass::{AirMethod, Measurand};
use crate::quantity::{Mass, print};
use crate::uncertainty::Spread;
use crate::uncertainty::statistics::mean;

/// Two figures for the same air differ by less than this fraction, even with modest sensors.
const LEAST_DISAGREEMENT: f64 = 1e-3;

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    match weighing.comparison.air {
        AirMethod::Formula(formula) => formula_range(weighing, formula, findings),
        AirMethod::Stated => {}
        AirMethod::Altitude(..) => {
            if let Some(class) = weighing.class.filter(|class| class.is_e()) {
                findings.add(
                    "air.measured",
                    Status::Fail,
                    format!("Class {class} needs measured air, but its density comes from the altitude."),
                );
            }
        }
        AirMethod::Uncorrected(spread) => omitted_buoyancy(weighing, spread, findings),
    }
    agreement(weighing, findings);
}

fn formula_range(weighing: &Weighing, formula: Formula, findings: &mut Findings) {
    let (comparison, validity) = (weighing.comparison, formula.validity());
    let mut cycles = (0..comparison.cycles.len()).filter_map(|cycle| conditions_in(&comparison.ambient, cycle));
    let inside = cycles.all(|air| validity.holds_for(&air));
    let mut range = vec![
        format!("{} to {} hPa", validity.hpa.start(), validity.hpa.end()),
        format!("{} to {} °C", validity.celsius.start(), validity.celsius.end()),
    ];
    range.extend(validity.humidity_below.map(|limit| format!("humidity below {limit} %")));
    let mut message = format!(
        "The air {} the range of the formula {}: {}.",
        within(inside),
        formula.name(),
        print::list(&range, "and")
    );
    if !inside {
        message += " The formula's uncertainty may be larger than the budget has it.";
    }
    findings.add("air.formula_range", Status::Warn.unless(inside), message);
}

/// A stated density beside the conditions is a second figure for the same air, and can expose a slip in either.
fn agreement(weighing: &Weighing, findings: &mut Findings) {
    let comparison = weighing.comparison;
    let Some(stated) = comparison.ambient.get(&Measurand::AirDensity).filter(|_| comparison.air.corrects()) else {
        return;
    };
    let computed = (0..comparison.cycles.len())
        .map(|cycle| Some(Formula::default().density(&conditions_in(&comparison.ambient, cycle)?).kg_m3));
    let Some(computed) = computed.collect::<Option<Vec<f64>>>().map(|densities| mean(&densities)) else { return };
    let value = stated.values.mean();
    let limit = stated.spread.map_or(0.0, |(spread, _)| 3.0 * spread.of(value).u).max(LEAST_DISAGREEMENT * value);
    let agree = (value - computed).abs() <= limit;
    let message = format!(
        "The stated air density of {} kg/m³ {} with the {} kg/m³ that the conditions give. The result uses {}.",
        print::fixed(value, 5),
        if agree { "agrees" } else { "does not agree" },
        print::fixed(computed, 5),
        if comparison.air == AirMethod::Stated { "the stated density" } else { "the conditions" }
    );
    findings.add("air.agreement", if agree { Status::Note } else { Status::Warn }, message);
}

/// Where the volumes are known, they show whether the spread covers the correction that was left out.
fn omitted_buoyancy(weighing: &Weighing, spread: Spread, findings: &mut Findings) {
    let volumes = weighing.comparison.signed_weights().map(|(index, sign)| {
        let weight = &weighing.calibration.weights[index];
        let nominal: Mass = weight.nominal.mass();
        Some(sign * (nominal / weight.density(nominal)?.value).cm3)
    });
    let Some(difference) = volumes.sum::<Option<f64>>() else { return };
    let possible = Spread::rectangular(air::UNMEASURED_HALF_WIDTH.kg_m3).u * difference.abs();
    if possible > spread.u.max(weighing.result.u_w_mg.hypot(weighing.result.u_ba_mg) / 3.0) {
        let message = format!(
            "The volumes differ by {} cm³, so unmeasured air gives u = {} mg, more than the {} mg that `buoyancy` allows. Give the air and correct for it.",
            print::significant(difference.abs(), 3),
            print::significant(possible, 2),
            print::significant(spread.u, 2)
        );
        findings.add("air.omitted_buoyancy", Status::Warn, message);
    }
}
