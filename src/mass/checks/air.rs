//! Checks on how a comparison's air density was found.

use super::{Findings, Weighing, within};
use crate::air::{self, Formula};
use crate::check::Status;
use crate::mass::model::conditions_in;
use crate::mass::{AirMethod, Comparison, Measurand};
use crate::quantity::{Length, print};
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
        AirMethod::Uncorrected(spread, altitude) => omitted_buoyancy(weighing, spread, altitude, findings),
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
    let Some(computed) = from_conditions(comparison) else { return };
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

/// The mean air density that the conditions give.
fn from_conditions(comparison: &Comparison) -> Option<f64> {
    let densities = (0..comparison.cycles.len())
        .map(|cycle| Some(Formula::default().density(&conditions_in(&comparison.ambient, cycle)?).kg_m3));
    Some(mean(&densities.collect::<Option<Vec<f64>>>()?))
}

/// Whatever is known of the air and the volumes shows whether the spread covers the correction that was left out.
fn omitted_buoyancy(weighing: &Weighing, spread: Spread, altitude: Option<Length>, findings: &mut Findings) {
    let comparison = weighing.comparison;
    let stated = comparison.ambient.get(&Measurand::AirDensity).map(|stated| stated.values.mean());
    let measured = stated.or_else(|| from_conditions(comparison));
    let known = measured.or(altitude.map(|altitude| air::density_at_altitude(altitude).kg_m3));
    let excess = known.map_or(0.0, |density| density - air::CONVENTIONAL_AIR.kg_m3);
    let volumes = comparison.signed_weights().map(|(index, sign)| {
        let weight = &weighing.calibration.weights[index];
        Some(sign * weight.volume(weight.nominal.mass())?.value.cm3)
    });
    let Some(difference) = volumes.sum::<Option<f64>>().map(f64::abs) else {
        if excess.abs() > air::UNMEASURED_HALF_WIDTH.kg_m3 {
            let message = "The air is more than 10 % from 1.2 kg/m³, where R 111 asks for a buoyancy correction. Give the densities, and correct for it.";
            findings.add("air.omitted_buoyancy", Status::Warn, message);
        }
        return;
    };
    let weather = if measured.is_some() { 0.0 } else { Spread::rectangular(air::UNMEASURED_HALF_WIDTH.kg_m3).u };
    // A correction that is known must lie within U of the spread, and one that is not within its u.
    let needed = (excess / 2.0).hypot(weather) * difference;
    if needed > spread.u.max(weighing.result.u_w_mg.hypot(weighing.result.u_ba_mg) / 3.0) {
        let [difference, needed, allowed] = [difference, needed, spread.u].map(|figure| print::significant(figure, 2));
        let message = format!(
            "The volumes differ by {difference} cm³. In this air that needs u = {needed} mg, more than the {allowed} mg of `buoyancy`. Correct for buoyancy."
        );
        findings.add("air.omitted_buoyancy", if measured.is_some() { Status::Fail } else { Status::Warn }, message);
    }
}
