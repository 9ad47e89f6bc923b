//! Everything that the model takes for granted because the procedure does not say.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use super::{Findings, Weighing};
use crate::air::{AirMethod, Measurand, Origin, Sharing};
use crate::check::{Check, Status};
use crate::mass::model::{ASSUMED_EXPANSION, FREE_AIR_GRADIENT, Model};
use crate::mass::{Body, Calibration, Given, Known, Scatter, Weight};
use crate::quantity::print;
use crate::said::{Said, all_of, figure, said, word};

pub(super) fn of_weight(index: usize, calibration: &Calibration, findings: &mut Findings) {
    let weight = &calibration.weights[index];
    let mut own = calibration.comparisons.iter().filter(|comparison| comparison.has(index));
    let corrected = own.any(|comparison| comparison.air.corrects());
    let exact = |id, what| said!(id, "Its {what} has no uncertainty and counts as exact.");
    match weight.body {
        Body::Material(alloy) => {
            let message = said!(
                "remark-material",
                "The density is taken from R 111's table for {material}: {density} kg/m³ with U = {expanded} kg/m³.",
                material = word(alloy.name),
                density = figure(alloy.density.kg_m3),
                expanded = figure(2.0 * alloy.u.kg_m3)
            );
            findings.add("assumption.material", Status::Note, message);
        }
        Body::Unknown => {
            // A mass, unlike a conventional mass, cannot be used without the true density.
            let given_as_mass = weight.known().is_some_and(|known| matches!(known.value.value, Given::Mass(_)));
            findings.add(
                "assumption.density",
                if given_as_mass { Status::Warn } else { Status::Note },
                said!("remark-no-density", "No density is given, so it is taken as exactly 8000 kg/m³."),
            );
        }
        Body::Volume(volume) if volume.spread.is_none() && corrected => {
            findings.add("assumption.exact_volume", Status::Warn, exact("remark-exact-volume", "volume"))
        }
        Body::Density(density) if density.spread.is_none() && corrected => {
            findings.add("assumption.exact_volume", Status::Warn, exact("remark-exact-density", "density"))
        }
        _ => {}
    }
    if corrected && weight.expansion.is_none() {
        let message = said!(
            "remark-expansion",
            "No expansion is given, so that of stainless steel is taken: {expansion}e-6 /K.",
            expansion = figure(print::plain(ASSUMED_EXPANSION.per_k * 1e6))
        );
        findings.add("assumption.expansion", Status::Note, message);
    }
    if let Some(known) = weight.known() {
        of_reference(weight, known, corrected, findings);
    }
}

fn of_reference(weight: &Weight, known: &Known, corrected: bool, findings: &mut Findings) {
    if known.by_class_only {
        findings.add(
            "assumption.class_only",
            Status::Note,
            said!("remark-class-only", "It is known by its class alone: the nominal value, with u = MPE/√3."),
        );
        return;
    }
    if known.value.u() == 0.0 {
        findings.add(
            "assumption.exact_reference",
            Status::Warn,
            said!(
                "remark-exact-reference",
                "Its value has no uncertainty and counts as exact. Give the certificate's U and k."
            ),
        );
    }
    if known.instability.is_none() && !known.is_tare {
        findings.add(
            "assumption.instability",
            Status::Note,
            said!(
                "remark-no-instability",
                "No instability is given, so it is taken as unchanged since its calibration."
            ),
        );
    }
    let uncertain_volume = weight.density(weight.nominal.mass()).is_some_and(|density| density.u() > 0.0);
    if corrected && uncertain_volume && known.air_at_calibration.is_none() {
        let message = said!(
            "remark-calibration-air",
            "No air density at its own calibration is given, so its value is taken as independent of its volume."
        );
        findings.add("assumption.calibration_air", Status::Note, message);
    }
}

pub(super) fn of_comparison(weighing: &Weighing, findings: &mut Findings) {
    let comparison = weighing.comparison;
    match comparison.air {
        AirMethod::Uncorrected(spread, _) => {
            let status = if weighing.class.is_some_and(|class| class.is_e()) { Status::Warn } else { Status::Note };
            findings.add(
                "assumption.uncorrected",
                status,
                said!(
                    "remark-uncorrected",
                    "Buoyancy is not corrected; u = {u} mg stands for it.",
                    u = figure(print::significant(spread.u, 2))
                ),
            );
        }
        _ if !comparison.ambient.contains_key(&Measurand::Temperature) => findings.add(
            "assumption.temperature",
            Status::Note,
            said!("remark-no-temperature", "No temperature is given, so the volumes are taken at 20 °C."),
        ),
        _ => {}
    }
    if comparison.between_days.is_some() {
        findings.add("assumption.days", Status::Note, "All weighings on a comparator count as one day's. A design, or a comparison with its own between_day_s, is a day of its own.");
    }
    if comparison.comparator.is_none() {
        findings.add(
            "assumption.no_comparator",
            Status::Note,
            said!(
                "remark-no-comparator",
                "No comparator is named, so the stated uncertainty must include the comparator's."
            ),
        );
    }
    if comparison.scatter == Scatter::Range {
        findings.add(
            "assumption.range",
            Status::Note,
            said!("remark-range", "s is estimated from the range of the cycles, as R 111 allows for classes F2 and M."),
        );
    }
    if comparison.count.is_none() && matches!(comparison.scatter, Scatter::Pooled(_)) {
        findings.add(
            "assumption.one_cycle",
            Status::Note,
            said!("remark-one-cycle", "The stated difference counts as one cycle with the comparator's pooled s."),
        );
    }
    let weights = || comparison.signed_weights().map(|(index, sign)| (&weighing.calibration.weights[index], sign));
    if weighing.result.height_mg.is_some() && weighing.calibration.gravity_gradient.is_none() {
        findings.add(
            "assumption.gravity_gradient",
            Status::Note,
            said!(
                "remark-gravity-gradient",
                "Gravity is taken to fall with height as in free air, by {gradient}e-6 /s².",
                gradient = figure(print::plain(FREE_AIR_GRADIENT * 1e6))
            ),
        );
    } else if weighing.result.height_mg.is_none() && weights().any(|(weight, _)| weight.centre_height.is_some()) {
        findings.add(
            "assumption.heights",
            Status::Note,
            "Not every weight has a centre_height, so the sides are taken as equally high.",
        );
    }
    // A tare weight is there to bring the sides closer than their nominal values say.
    let without_tares: Decimal = weights()
        .filter(|(weight, _)| !weight.is_tare())
        .map(|(weight, sign)| if sign > 0.0 { weight.nominal.mg } else { -weight.nominal.mg })
        .sum();
    if comparison.nominal_difference.mg != 0.0 && !without_tares.is_zero() {
        let difference = print::plain(comparison.nominal_difference.mg.abs());
        let calibrated = comparison.kind.has_sensitivity_weight()
            || weighing
                .calibration
                .comparator_of(comparison)
                .is_some_and(|comparator| comparator.sensitivity.is_some());
        let message = said!(
            "remark-unequal",
            "The sides differ by {difference} mg in nominal value, so the result relies on the comparator's scale over that range.",
            difference = figure(difference)
        );
        findings.add("assumption.unequal", if calibrated { Status::Note } else { Status::Warn }, message);
    }
}

pub(super) fn of_instruments(calibration: &Calibration, checks: &mut Vec<Check>) {
    for (index, comparator) in calibration.comparators.iter().enumerate() {
        let findings = &mut Findings::about(&comparator.id, checks);
        if !calibration.uses_comparator(index) {
            findings.add("input.unused", Status::Note, "This comparator is in no comparison.");
            continue;
        }
        let mut own = calibration.comparisons.iter().filter(|comparison| comparison.comparator == Some(index));
        let substitutes = own.all(|comparison| comparison.kind.has_sensitivity_weight());
        let has_term = |name: &str| calibration.terms.iter().any(|term| term.name.to_lowercase().contains(name));
        let given = [
            ("eccentricity", comparator.eccentricity.is_some()),
            ("magnetism", comparator.magnetism.is_some()),
            ("sensitivity", comparator.sensitivity.is_some() || substitutes),
        ];
        let absent: Vec<Said> =
            given.iter().filter(|(name, given)| !given && !has_term(name)).map(|(name, _)| word(name)).collect();
        if !absent.is_empty() {
            findings.add(
                "assumption.comparator",
                Status::Note,
                said!(
                    "remark-comparator",
                    "No error of {effects} is given, so none is counted.",
                    effects = Said::Any(absent)
                ),
            );
        }
        if comparator.pooled.is_some_and(|pooled| pooled.dof.is_infinite()) {
            findings.add(
                "assumption.pooled_dof",
                Status::Note,
                said!(
                    "remark-pooled-dof",
                    "The pooled s has no degrees of freedom given, so it is taken as well known."
                ),
            );
        }
    }
    for (index, sensor) in calibration.sensors.iter().enumerate() {
        if !calibration.uses_sensor(index) {
            checks.push(Check::new(
                "input.unused",
                Status::Note,
                &sensor.id,
                format!("No {} is read with this sensor.", sensor.measures.name()),
            ));
        }
    }
}

pub(super) fn of_stated_air(calibration: &Calibration, checks: &mut Vec<Check>) {
    let mut origins: BTreeMap<&str, BTreeSet<Origin>> = BTreeMap::new();
    for comparison in &calibration.comparisons {
        for (quantity, origin) in comparison.ambient.origins(comparison.air) {
            origins.entry(quantity).or_default().insert(origin);
        }
    }
    let repeated: Vec<&str> = origins.iter().filter(|(_, places)| places.len() > 1).map(|(name, _)| *name).collect();
    if repeated.is_empty() {
        return;
    }
    let (id, phrase, taken) = match calibration.sharing_of_air() {
        Sharing::SameInstruments => (
            "assumption.shared_air",
            "remark-shared-air",
            "to come from the same instruments, so their errors do not average out",
        ),
        _ => (
            "assumption.independent_air",
            "remark-independent-air",
            "to come from different instruments, so their errors are independent",
        ),
    };
    let quantities = Said::All(repeated.into_iter().map(word).collect());
    let message = said!(
        phrase,
        "Several comparisons state the {quantities}. The values are taken {taken}.",
        quantities = quantities
    );
    checks.push(Check::new(id, Status::Note, "the air", message));
}

pub(super) fn of_correlations(model: &Model, checks: &mut Vec<Check>) {
    let calibration = model.calibration;
    for group in &model.correlated {
        let message = said!(
            "remark-correlated-references",
            "These references are used together, so their errors are taken as fully correlated and their uncertainties add.",
            subject = all_of(calibration.ids(group))
        );
        checks.push(Check::new("assumption.correlated_references", Status::Note, calibration.list_of(group), message));
    }
    let references = calibration.references();
    let related = |a: &usize, b: &usize| {
        calibration.known_covariance(*a, *b).is_some()
            || model.correlated.iter().any(|group| group.contains(a) && group.contains(b))
    };
    if references.iter().any(|a| references.iter().any(|b| a < b && !related(a, b))) {
        let (phrase, which) = if calibration.independent_references {
            ("remark-independent-references", "The references")
        } else {
            (
                "remark-other-references",
                "References that are not used together, and do not come from one calibration here,",
            )
        };
        checks.push(Check::new(
            "assumption.independent_references",
            Status::Note,
            "the references",
            said!(phrase, "{which} are taken as independent of each other."),
        ));
    }
}
