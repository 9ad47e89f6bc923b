//! Checks on the weights themselves: class of the reference, density, magnetism and adjustment.

use super::Findings;
use crate::air::Atmosphere;
use crate::check::Status;
use crate::correction::Correction;
use crate::mass::conformity::Standing;
use crate::mass::model::{Model, NO_ERRORS};
use crate::mass::{Adjustment, Body, Calibration, ComparisonResult, Ground, Property, Purpose, Weight};
use crate::particulars::ADJUSTMENT_UNRECORDED;
use crate::quantity::{Mass, print, to_f64};
use crate::r111::{self, Class, DensityLimits};
use crate::said::{UNSAID, all_of, figure, said, text};

/// A steel's linear coefficient is about 16e-6/K and its cubic one 33e-6/K or more.
const LEAST_EXPANSION_OF_STEEL: f64 = 25e-6;
const STEEL_AND_BRASS_KG_M3: std::ops::Range<f64> = 7000.0..8800.0;

pub(super) fn check(index: usize, model: &Model, comparisons: &[ComparisonResult], findings: &mut Findings) {
    let (weight, mass) = (&model.calibration.weights[index], model.weights[index].mass);
    expansion(weight, mass, findings);
    reference_error(index, model, findings);
    if matches!(weight.purpose, Purpose::Test(Adjustment::Unrecorded)) {
        findings.add("adjustment.recorded", Status::Note, ADJUSTMENT_UNRECORDED);
    }
    let Some(class) = weight.class() else { return reference_limits(index, model, findings) };
    if weight.is_test() {
        reference_class(class, index, model, findings);
        density_for_altitude(weight, class, comparisons, findings);
    }
    properties(index, class, mass, model.calibration, findings);
}

fn reference_class(class: Class, index: usize, model: &Model, findings: &mut Findings) {
    let calibration = model.calibration;
    let references = model.references_behind(index);
    let of_class = |wanted: Option<Class>| {
        let weights: Vec<usize> =
            references.iter().copied().filter(|&weight| calibration.weights[weight].class() == wanted).collect();
        (!weights.is_empty()).then(|| all_of(calibration.ids(&weights)))
    };
    if let Some(ids) = of_class(None) {
        findings.add(
            "reference.class",
            Status::Note,
            said!(
                "remark-reference-no-class",
                "No class of R 111 is given for the reference {ids}, so only its uncertainty is judged.",
                ids = ids
            ),
        );
    }
    let coarsest = references.iter().filter_map(|&weight| calibration.weights[weight].class()).max();
    let (Some(coarsest), Some(ids)) = (coarsest, of_class(coarsest)) else { return };
    let (status, phrase, relation) = match coarsest.cmp(&class) {
        std::cmp::Ordering::Less => (Status::Pass, UNSAID, format!("finer than {class}")),
        std::cmp::Ordering::Equal if class == Class::E1 => (
            Status::Note,
            "remark-reference-finest",
            "the finest there is, so only its uncertainty is judged".to_owned(),
        ),
        std::cmp::Ordering::Equal => (
            Status::Warn,
            "remark-reference-same",
            "the same as this weight. R 111 normally asks for a finer class".to_owned(),
        ),
        std::cmp::Ordering::Greater => {
            (Status::Fail, "remark-reference-coarser", format!("coarser than {class}. R 111 asks for a finer class"))
        }
    };
    let message = said!(
        phrase,
        "The reference {ids} is of class {coarsest}, {relation}.",
        ids = ids,
        coarsest = text(coarsest),
        class = text(class)
    );
    findings.add("reference.class", status, message);
}

/// Classes of the laboratory's own have no order but that of their limits.
fn reference_limits(index: usize, model: &Model, findings: &mut Findings) {
    let (calibration, weight) = (model.calibration, &model.calibration.weights[index]);
    let Some(mpe) = weight.mpe().filter(|_| weight.is_test() && weight.class_name().is_some()) else { return };
    let mut coarse = model.references_behind(index).to_vec();
    coarse.retain(|&other| {
        let other = &calibration.weights[other];
        other.nominal.mg == weight.nominal.mg && other.mpe().is_some_and(|own| own >= mpe)
    });
    if !coarse.is_empty() {
        let ids = all_of(calibration.ids(&coarse));
        let message = said!(
            "remark-reference-limits",
            "The class of the reference {ids} is no finer than this weight's.",
            ids = ids
        );
        findings.add("reference.class", Status::Warn, message);
    }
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
        let message = said!(
            "remark-reference-error",
            "Its conventional mass has an error of {error} mg, beyond the MPE of its class, {mpe} mg. Check the value against its certificate.",
            error = figure(error),
            mpe = figure(mpe)
        );
        findings.add("reference.error", Status::Warn, message);
    }
}

/// A test weight that is outside a limit does not conform, which is a result and no fault of the laboratory's.
fn properties(index: usize, class: Class, mass: Mass, calibration: &Calibration, findings: &mut Findings) {
    let weight = &calibration.weights[index];
    let is_a_result = calibration.corrections.has(Correction::PropertiesOfTheClass);
    let properties = Property::all_of(index, mass, calibration);
    let has_density = properties.iter().any(|property| property.ground == Ground::Density);
    if weight.is_test() && !has_density && DensityLimits::of(class, weight.nominal).is_some() {
        findings.add(
            "density.limits",
            Status::Note,
            said!("remark-density-unknown", "The density is not given, so its limits are not checked."),
        );
    }
    for Property { ground, standing, finding } in properties {
        let status = match standing {
            Standing::Within => Status::Pass,
            Standing::Near if !weight.is_test() => Status::Note,
            Standing::InDoubt | Standing::Outside if weight.is_test() && !is_a_result => Status::Fail,
            _ => Status::Warn,
        };
        match (ground, standing) {
            (Ground::Density, _) => findings.add("density.limits", status, finding),
            (_, Standing::Within) => findings.add("magnetism.limits", status, finding),
            // R 111 leaves magnetism out of the budget only for weights within its limits.
            _ => findings.add(
                "magnetism.limits",
                status,
                said!(
                    "remark-magnetic-forces",
                    "{finding} Magnetic forces may have affected its weighing.",
                    finding = finding
                ),
            ),
        }
    }
}

fn density_for_altitude(weight: &Weight, class: Class, comparisons: &[ComparisonResult], findings: &mut Findings) {
    let (Body::Material(_), Some(altitude)) = (weight.body, r111::altitude_needing_density(class)) else { return };
    let own =
        comparisons.iter().filter(|comparison| comparison.a.contains(&weight.id) || comparison.b.contains(&weight.id));
    let mut airs = own.flat_map(|comparison| &comparison.cycles).filter_map(|cycle| cycle.air_density_kg_m3);
    if airs.any(|air| air < Atmosphere::Indoor.density(altitude).kg_m3) {
        let message = said!(
            "remark-thin-air",
            "The air is as thin as above {metres} m. There R 111 asks for a known density for class {class}, not a tabulated one.",
            metres = figure(altitude.m),
            class = text(class)
        );
        findings.add("density.altitude", Status::Warn, message);
    }
}

fn expansion(weight: &Weight, mass: Mass, findings: &mut Findings) {
    let (Some(expansion), Some(density)) = (weight.expansion, weight.density(mass)) else { return };
    let gamma = expansion.value.per_k;
    if gamma > 0.0 && gamma < LEAST_EXPANSION_OF_STEEL && STEEL_AND_BRASS_KG_M3.contains(&density.value.kg_m3) {
        let message = said!(
            "remark-linear-expansion",
            "An expansion of {expansion}e-6 /K looks like a linear coefficient. The cubic one is needed, which is three times as large.",
            expansion = figure(print::plain(gamma * 1e6))
        );
        findings.add("expansion.plausible", Status::Warn, message);
    }
}
