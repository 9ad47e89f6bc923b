//! The covariances that references bring.

use std::ops::Range;

use super::WeightModel;
use crate::correction::Correction;
use crate::mass::{Calibration, Part, Restraint};
use crate::said::{all_of, said};
use crate::uncertainty::{Inputs, Pool};

/// References that share a side of a comparison, or a `sum` restraint. R 111 adds their
/// uncertainties, unless their covariances are known.
pub(super) fn correlated_groups(calibration: &Calibration) -> Vec<Vec<usize>> {
    if calibration.independent_references {
        return Vec::new();
    }
    let references = calibration.references();
    let sides = calibration.comparisons.iter().flat_map(|comparison| [&comparison.a, &comparison.b]);
    let restraint = (calibration.restraint == Restraint::Sum).then_some(&references);
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for side in sides.chain(restraint) {
        let mut group: Vec<usize> = side.iter().copied().filter(|weight| references.contains(weight)).collect();
        let unknown = |a: &usize| group.iter().any(|b| a != b && calibration.known_covariance(*a, *b).is_none());
        if group.iter().any(unknown) {
            let overlapping: Vec<_> =
                groups.extract_if(.., |other| other.iter().any(|weight| group.contains(weight))).collect();
            group.extend(overlapping.into_iter().flatten());
            group.sort_unstable();
            group.dedup();
            groups.push(group);
        }
    }
    groups
}

/// Gives the places of the covariances that stand for the full correlation in `correlated`.
pub(super) fn add_covariances(
    calibration: &Calibration,
    weights: &[WeightModel],
    correlated: &[Vec<usize>],
    inputs: &mut Inputs<Part>,
) -> Range<usize> {
    let certificate = |weight: usize| weights[weight].certificate_input();
    let references = calibration.known_weights();
    let mut known_pairs = Vec::new();
    for &a in &references {
        let with_others = references.iter().filter_map(|&b| {
            Some((certificate(a)?, certificate(b)?, calibration.known_covariance(a, b).filter(|_| b < a)?))
        });
        known_pairs.extend(with_others);
    }
    inputs.add_covariances(
        said!("input-one-calibration", "covariance of references from one calibration"),
        Part::Reference,
        known_pairs,
    );

    let first_assumed = inputs.covariances.len();
    for (place, group) in correlated.iter().enumerate() {
        // Errors that are one and the same do not add degrees of freedom to each other.
        if calibration.corrections.has(Correction::FewDegrees) {
            for input in group.iter().filter_map(|&reference| certificate(reference)) {
                inputs.list[input].pool = Some(Pool("references", place));
            }
        }
        let mut pairs = Vec::new();
        for (position, &a) in group.iter().enumerate() {
            let unknown = group[..position].iter().filter(|&&b| calibration.known_covariance(a, b).is_none());
            pairs.extend(
                unknown
                    .filter_map(|&b| certificate(a).zip(certificate(b)))
                    .map(|(a, b)| (a, b, inputs.u(a) * inputs.u(b))),
            );
        }
        inputs.add_covariances(
            said!("input-correlation", "correlation of {ids}", ids = all_of(calibration.ids(group))),
            Part::Reference,
            pairs,
        );
    }
    let assumed = first_assumed..inputs.covariances.len();

    // cov(value, V20) = (ρal − ρ*)·u²(V20). This is the negative term of R 111's C.6.3-1.
    for (weight, model) in calibration.weights.iter().zip(weights) {
        if let (Some(known), Some(certificate), Some((input, step))) =
            (weight.known(), model.certificate_input(), model.volume_input(inputs))
        {
            let covariance = (known.volume_dependence() * step).mg * inputs.u(input);
            if covariance != 0.0 {
                let name =
                    said!("input-value-and-volume", "covariance of the value and volume of {id}", id = &weight.id);
                inputs.add_covariances(name, Part::Buoyancy, vec![(certificate, input, covariance)]);
            }
        }
    }
    assumed
}
