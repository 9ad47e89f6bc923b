//! Checks on how a comparison's air density was found.

use super::{Findings, Weighing};
use crate::air::{self, AirMethod, Assessment, Atmosphere, Correlations};
use crate::check::Status;
use crate::quantity::{Length, print};
use crate::said::{said, text};
use crate::uncertainty::Spread;

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    let comparison = weighing.comparison;
    match (comparison.air, weighing.class) {
        (AirMethod::Altitude(..), Some(class)) if class.is_e() => findings.add(
            "air.measured",
            Status::Fail,
            said!(
                "remark-air-not-measured",
                "Class {class} needs measured air, but its density comes from the altitude.",
                class = text(class)
            ),
        ),
        (AirMethod::Uncorrected(spread, altitude), _) => omitted_buoyancy(weighing, spread, altitude, findings),
        _ => {}
    }
    for (id, status, message) in air::checks::all(&comparison.ambient, comparison.air, &weighing.calibration.sensors) {
        findings.add(id, status, message);
    }
}

/// Whatever is known of the air and the volumes shows whether the spread covers the correction that was left out.
fn omitted_buoyancy(weighing: &Weighing, spread: Spread, altitude: Option<Length>, findings: &mut Findings) {
    let comparison = weighing.comparison;
    let assess = |method: &AirMethod| {
        Assessment::new(&comparison.ambient, *method, &weighing.calibration.sensors, Correlations::default())
            .density_kg_m3
    };
    let measured = comparison.ambient.methods().first().map(assess);
    let known = measured.or(altitude.map(|altitude| Atmosphere::Indoor.density(altitude).kg_m3));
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
