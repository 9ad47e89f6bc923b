//! Checks on the weights themselves: class of the reference, density and magnetism.

use super::{Findings, within};
use crate::air::Atmosphere;
use crate::check::Status;
use crate::mass::model::{Model, NO_ERRORS};
use crate::mass::{Body, ComparisonResult, Weight};
use crate::quantity::{Mass, print, to_f64};
use crate::r111::{self, Class, DensityLimits};

/// A steel's linear coefficient is about 16e-6/K and its cubic one 33e-6/K or more.
const LEAST_EXPANSION_OF_STEEL: f64 = 25e-6;
const STEEL_AND_BRASS_KG_M3: std::ops::Range<f64> = 7000.0..8800.0;

pub(super) fn check(index: usize, model: &Model, comparisons: &[ComparisonResult], findings: &mut Findings) {
    let (weight, mass) = (&model.calibration.weights[index], model.weights[index].mass);
    expansion(weight, mass, findings);
    reference_error(index, model, findings);
    let Some(class) = weight.class() else { return };
    if weight.is_test() {
        reference_class(class, index, model, findings);
        density_for_altitude(weight, class, comparisons, findings);
    }
    // A standard that departs from its class is the laboratory's own affair: the model corrects for it.
    let on_breach = if weight.is_test() { Status::Fail } else { Status::Warn };
    density(weight, class, mass, on_breach, findings);
    magnetism(weight, class, on_breach, findings);
}

fn reference_class(class: Class, index: usize, model: &Model, findings: &mut Findings) {
    let calibration = model.calibration;
    let references = model.references_behind(index);
    let of_class = |wanted: Option<Class>| {
        let weights: Vec<usize> =
            references.iter().copied().filter(|&weight| calibration.weights[weight].class() == wanted).collect();
        (!weights.is_empty()).then(|| calibration.list_of(&weights))
    };
    if let Some(ids) = of_class(None) {
        findings.add(
            "reference.class",
            Status::Note,
            format!("No class of R 111 is given for the reference {ids}, so only its uncertainty is judged."),
        );
    }
    let coarsest = references.iter().filter_map(|&weight| calibration.weights[weight].class()).max();
    let (Some(coarsest), Some(ids)) = (coarsest, of_class(coarsest)) else { return };
    let (status, relation) = match coarsest.cmp(&class) {
        std::cmp::Ordering::Less => (Status::Pass, format!("finer than {class}")),
        std::cmp::Ordering::Equal if class == Class::E1 => {
            (Status::Note, "the finest there is, so only its uncertainty is judged".to_owned())
        }
        std::cmp::Ordering::Equal => {
            (Status::Warn, "the same as this weight. R 111 normally asks for a finer class".to_owned())
        }
        std::cmp::Ordering::Greater => (Status::Fail, format!("coarser than {class}. R 111 asks for a finer class")),
    };
    findings.add("reference.class", status, format!("The reference {ids} is of class {coarsest}, {relation}."));
}

/// A correction typed in the wrong unit shows as a reference far outside its own class.
fn reference_error(index: usize, model: &Model, findings: &mut Findings) {
    let (Some(mpe), Some(given)) =
        (model.calibration.weights[index].mpe(), model.weights[index].given_mass_error(NO_ERRORS))
    else {
        return;
    };
    let error = model.conventional_error(index, given, NO_ERRORS).mg;
    if error.abs() > to_f64(mpe) * (1.0 + 1e-9) {
        let error = print::signed(print::significant(error, 3));
        let message = format!(
            "Its conventional mass has an error of {error} mg, beyond the MPE of its class, {mpe} mg. Check the value against its certificate."
        );
        findings.add("reference.error", Status::Warn, message);
    }
}

fn density(weight: &Weight, class: Class, mass: Mass, on_breach: Status, findings: &mut Findings) {
    let Some(limits) = DensityLimits::of(class, weight.nominal) else { return };
    let Some(density) = weight.density(mass) else {
        if weight.is_test() {
            findings.add("density.limits", Status::Note, "The density is not given, so its limits are not checked.");
        }
        return;
    };
    let (value, expanded) = (density.value.kg_m3, 2.0 * density.u());
    let range =
        limits.max.map_or(format!("{} kg/m³ or more", limits.min), |max| format!("{} to {max} kg/m³", limits.min));
    let inside = limits.allow(value);
    let finding = format!(
        "The density of {} kg/m³ {} the limits of class {class}, {range}",
        print::fixed(value, 1),
        within(inside)
    );
    if inside && !(limits.allow(value - expanded) && limits.allow(value + expanded)) {
        let status = if weight.is_test() { Status::Warn } else { Status::Note };
        findings.add(
            "density.limits",
            status,
            format!("{finding}, but its U of {} kg/m³ reaches beyond them.", print::significant(expanded, 2)),
        );
    } else {
        findings.add("density.limits", on_breach.unless(inside), format!("{finding}."));
    }
}

fn density_for_altitude(weight: &Weight, class: Class, comparisons: &[ComparisonResult], findings: &mut Findings) {
    let (Body::Material(_), Some(altitude)) = (weight.body, r111::altitude_needing_density(class)) else { return };
    let own =
        comparisons.iter().filter(|comparison| comparison.a.contains(&weight.id) || comparison.b.contains(&weight.id));
    let mut airs = own.flat_map(|comparison| &comparison.cycles).filter_map(|cycle| cycle.air_density_kg_m3);
    if airs.any(|air| air < Atmosphere::Indoor.density(altitude).kg_m3) {
        let message = format!(
            "The air is as thin as above {} m. There R 111 asks for a known density for class {class}, not a tabulated one.",
            altitude.m
        );
        findings.add("density.altitude", Status::Warn, message);
    }
}

fn magnetism(weight: &Weight, class: Class, on_breach: Status, findings: &mut Findings) {
    let properties = [
        ("susceptibility", "", weight.susceptibility, r111::most_susceptibility(class, weight.nominal)),
        ("polarisation", " µT", weight.polarisation_microtesla, r111::most_polarisation(class)),
    ];
    for (name, unit, value, limit) in properties {
        if let Some((value, limit)) = value.zip(limit) {
            let inside = value.abs() <= limit;
            let message = format!(
                "The magnetic {name} of {}{unit} {} the limit of class {class}, {limit}{unit}.",
                print::plain(value),
                within(inside)
            );
            findings.add("magnetism.limits", on_breach.unless(inside), message);
        }
    }
}

fn expansion(weight: &Weight, mass: Mass, findings: &mut Findings) {
    let (Some(expansion), Some(density)) = (weight.expansion, weight.density(mass)) else { return };
    let gamma = expansion.value.per_k;
    if gamma > 0.0 && gamma < LEAST_EXPANSION_OF_STEEL && STEEL_AND_BRASS_KG_M3.contains(&density.value.kg_m3) {
        let message = format!(
            "An expansion of {}e-6 /K looks like a linear coefficient. The cubic one is needed, which is three times as large.",
            print::plain(gamma * 1e6)
        );
        findings.add("expansion.plausible", Status::Warn, message);
    }
}
