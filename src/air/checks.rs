//! Checks on how an air density was found, and what it assumes.

use super::{
    ASSUMED_CO2, ASSUMED_CO2_U, AirMethod, Ambient, Assessment, Correlations, Formula, Measurand, Sensor,
    UNMEASURED_HALF_WIDTH,
};
use crate::check::{Finding, Status};
use crate::quantity::print;

/// Two figures for the same air differ by less than this fraction, even with modest sensors.
const LEAST_DISAGREEMENT: f64 = 1e-3;

pub(crate) fn all(ambient: &Ambient, method: AirMethod, sensors: &[Sensor]) -> Vec<Finding> {
    let mut findings = Vec::new();
    match method {
        AirMethod::Formula(formula) => findings.push(formula_range(
            formula,
            (0..ambient.cycles())
                .filter_map(|cycle| ambient.conditions(cycle))
                .all(|air| formula.validity().holds_for(&air)),
        )),
        AirMethod::Altitude(altitude, _, atmosphere) => {
            let (metres, density) = (print::plain(altitude.m), print::fixed(atmosphere.density(altitude).kg_m3, 3));
            let message = format!(
                "No measured air density is used. At an altitude of {metres} m it is taken as {density} ± {} kg/m³.",
                UNMEASURED_HALF_WIDTH.kg_m3
            );
            findings.push(("assumption.altitude", Status::Note, message));
        }
        AirMethod::Direct(direct)
            if ambient
                .determination(direct)
                .is_some_and(|own| own.inputs.iter().all(|(.., estimate)| estimate.u() == 0.0)) =>
        {
            findings.push((
                "assumption.exact_condition",
                Status::Warn,
                format!("No input of the {} has an uncertainty, so the air density counts as exact.", method.name()),
            ));
        }
        AirMethod::Uncorrected(..) => return findings,
        AirMethod::Direct(_) | AirMethod::Stated => {}
    }
    for measurand in Measurand::ALL.into_iter().filter(|&measurand| method.uses(measurand)) {
        match ambient.get(&measurand) {
            Some(condition) if condition.sensor.is_none() && condition.spread.is_none() => {
                let lack = if measurand == Measurand::AirDensity { "uncertainty" } else { "sensor" };
                findings.push((
                    "assumption.exact_condition",
                    Status::Warn,
                    format!("The {} has no {lack}, so it counts as exact.", measurand.name()),
                ));
            }
            None if measurand == Measurand::Co2 => {
                let message = format!(
                    "No CO₂ is given, so it is taken as {} ppm with u = {} ppm.",
                    ASSUMED_CO2.ppm, ASSUMED_CO2_U.ppm
                );
                findings.push(("assumption.co2", Status::Note, message));
            }
            _ => {}
        }
    }
    if method.uses(Measurand::WetBulb)
        && ambient.contains_key(&Measurand::WetBulb)
        && ambient.psychrometer.spread.is_none()
    {
        let message = format!(
            "The psychrometer's coefficient is taken as exactly {} /K.",
            print::plain(ambient.psychrometer.value)
        );
        findings.push(("assumption.psychrometer", Status::Note, message));
    }
    let others = ambient
        .methods()
        .into_iter()
        .filter(|other| *other != method && !matches!((other, method), (AirMethod::Formula(_), AirMethod::Formula(_))));
    findings.extend(others.map(|other| agreement(ambient, method, other, sensors)));
    findings
}

pub(crate) fn formula_range(formula: Formula, inside: bool) -> Finding {
    let validity = formula.validity();
    let mut range = vec![
        format!("{} to {} hPa", validity.hpa.start(), validity.hpa.end()),
        format!("{} to {} °C", validity.celsius.start(), validity.celsius.end()),
    ];
    range.extend(validity.humidity_below.map(|limit| format!("humidity below {limit} %")));
    let (place, advice) = if inside {
        ("within", "")
    } else {
        ("outside", " The formula's uncertainty may be larger than the budget has it.")
    };
    (
        "air.formula_range",
        Status::Warn.unless(inside),
        format!(
            "The air is {place} the range of the formula {}: {}.{advice}",
            formula.name(),
            print::list(&range, "and")
        ),
    )
}

/// A second figure for the same air can expose a slip in either.
fn agreement(ambient: &Ambient, used: AirMethod, other: AirMethod, sensors: &[Sensor]) -> Finding {
    let [first, second] =
        [used, other].map(|method| Assessment::new(ambient, method, sensors, Correlations::default()));
    let (difference, u) = ((first.density_kg_m3 - second.density_kg_m3).abs(), first.u_kg_m3.hypot(second.u_kg_m3));
    // A stated density is often rounded, or comes from the same readings by another formula.
    let status = if [used, other].contains(&AirMethod::Stated) {
        if difference <= (3.0 * u).max(LEAST_DISAGREEMENT * first.density_kg_m3) { Status::Note } else { Status::Warn }
    } else if difference > 3.0 * u {
        Status::Fail
    } else {
        Status::Warn.unless(difference <= 2.0 * u)
    };
    let figure = |found: &Assessment| format!("{} kg/m³ ({})", print::fixed(found.density_kg_m3, 5), found.method);
    let verb = if status <= Status::Note { "agrees" } else { "does not agree" };
    (
        "air.agreement",
        status,
        format!(
            "The air density of {}, which the result uses, {verb} with {}. The difference has u = {} kg/m³.",
            figure(&first),
            figure(&second),
            print::significant(u, 2)
        ),
    )
}
