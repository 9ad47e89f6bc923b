//! Checks on how an air density was found, and what it assumes.

use super::{
    ASSUMED_CO2, ASSUMED_CO2_U, AirMethod, Ambient, Assessment, Correlations, Formula, Measurand, Sensor,
    UNMEASURED_HALF_WIDTH,
};
use crate::check::{Finding, Status};
use crate::quantity::print;
use crate::said::{Said, UNSAID, figure, range, said, word};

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
            let message = said!(
                "remark-altitude",
                "No measured air density is used. At an altitude of {metres} m it is taken as {density} ± {width} kg/m³.",
                metres = figure(metres),
                density = figure(density),
                width = figure(UNMEASURED_HALF_WIDTH.kg_m3)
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
                said!(
                    "remark-exact-determination",
                    "No input of the {method} has an uncertainty, so the air density counts as exact.",
                    method = word(method.name())
                ),
            ));
        }
        AirMethod::Uncorrected(..) => return findings,
        AirMethod::Direct(_) | AirMethod::Stated => {}
    }
    for measurand in Measurand::ALL.into_iter().filter(|&measurand| method.uses(measurand)) {
        match ambient.get(&measurand) {
            Some(condition) if condition.sensor.is_none() && condition.spread.is_none() => {
                let (phrase, lack) = if measurand == Measurand::AirDensity {
                    ("remark-exact-air-density", "uncertainty")
                } else {
                    ("remark-no-sensor", "sensor")
                };
                findings.push((
                    "assumption.exact_condition",
                    Status::Warn,
                    said!(phrase, "The {name} has no {lack}, so it counts as exact.", name = word(measurand.name())),
                ));
            }
            None if measurand == Measurand::Co2 => {
                let message = said!(
                    "remark-co2",
                    "No CO₂ is given, so it is taken as {value} ppm with u = {u} ppm.",
                    value = figure(ASSUMED_CO2.ppm),
                    u = figure(ASSUMED_CO2_U.ppm)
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
        let message = said!(
            "remark-psychrometer",
            "The psychrometer's coefficient is taken as exactly {value} /K.",
            value = figure(print::plain(ambient.psychrometer.value))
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
    let with_unit = |value: Said, unit: &str| said!("with-unit", "{value} {unit}", value = value, unit = unit);
    let mut limits = vec![
        with_unit(range(validity.hpa.start(), validity.hpa.end()), "hPa"),
        with_unit(range(validity.celsius.start(), validity.celsius.end()), "°C"),
    ];
    limits.extend(
        validity.humidity_below.map(|limit| said!("humidity-below", "humidity below {limit} %", limit = figure(limit))),
    );
    let (place, advice) = if inside {
        ("within", "")
    } else {
        ("outside", " The formula's uncertainty may be larger than the budget has it.")
    };
    (
        "air.formula_range",
        Status::Warn.unless(inside),
        said!(
            if inside { UNSAID } else { "remark-formula-range" },
            "The air is {place} the range of the formula {formula}: {limits}.{advice}",
            formula = formula.name(),
            limits = Said::All(limits)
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
    let by_method = |found: &Assessment| {
        said!(
            "density-by-method",
            "{density} kg/m³ ({method})",
            density = figure(print::fixed(found.density_kg_m3, 5)),
            method = word(found.method)
        )
    };
    let (phrase, verb) = if status <= Status::Note {
        ("remark-air-agrees", "agrees")
    } else {
        ("remark-air-disagrees", "does not agree")
    };
    (
        "air.agreement",
        status,
        said!(
            phrase,
            "The air density of {used}, which the result uses, {verb} with {other}. The difference has u = {u} kg/m³.",
            used = by_method(&first),
            other = by_method(&second),
            u = figure(print::significant(u, 2))
        ),
    )
}
