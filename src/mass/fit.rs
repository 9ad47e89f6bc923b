//! The fit of a design: its residuals against all the errors that can explain them.

use super::design::{Correlation, Effect, Further, Residuals};
use super::model::{Model, NO_ERRORS, Outcome};
use super::{Calibration, Fit, Part};
use crate::correction::Correction;
use crate::said::{Said, said};
use crate::uncertainty::{Covariances, InputId, Tape, Uncertain};

pub(super) fn residuals(model: &Model, tape: &Tape, outcome: &Outcome<Uncertain>) -> Residuals {
    let data = model.outcome(NO_ERRORS).data;
    let by_weighting = || model.solution.residuals(&data, &Further::default());
    if model.solution.redundancy() == 0 || !model.calibration.corrections.has(Correction::FitCovariance) {
        return by_weighting();
    }
    let (inputs, effects) = further_errors(model, tape, outcome);
    let judged = |with_assumed: bool| {
        let groups = model.inputs.covariances.iter().enumerate();
        let groups = groups.filter(|(place, _)| with_assumed || !model.assumed_covariances.contains(place));
        let correlations = correlations(groups.map(|(_, group)| group), &inputs, model);
        let further = Further::new(&model.solution, &effects, &correlations)?;
        Some(model.solution.residuals(&data, &further))
    };
    // R 111's full correlation of references is a bound for their sum, and would leave their differences no
    // uncertainty at all. So data that agree with it or without it do agree.
    let with_assumed = if model.assumed_covariances.is_empty() { None } else { judged(true) };
    let best = judged(false).into_iter().chain(with_assumed).min_by(|a, b| a.chi_squared.total_cmp(&b.chi_squared));
    best.unwrap_or_else(by_weighting)
}

/// Every input but those of the weighing itself, in rising order, and the effect of each.
fn further_errors(model: &Model, tape: &Tape, outcome: &Outcome<Uncertain>) -> (Vec<InputId>, Vec<Effect>) {
    let mut effects: Vec<Option<Effect>> = (model.inputs.list.iter())
        .map(|input| (input.part != Part::Weighing).then(|| Effect { on_data: Vec::new(), is_weighted: false }))
        .collect();
    for input in model.rows.iter().flat_map(|row| row.comparator_inputs()) {
        effects[input] = None;
    }
    for input in model.weighted_reference_inputs() {
        effects[input] = Some(Effect { on_data: Vec::new(), is_weighted: true });
    }
    for (datum, value) in outcome.data.iter().enumerate() {
        for (input, sensitivity) in tape.sensitivities(*value).into_iter().enumerate() {
            if let Some(effect) = effects[input].as_mut().filter(|_| sensitivity != 0.0) {
                effect.on_data.push((datum, sensitivity * model.inputs.u(input)));
            }
        }
    }
    effects.into_iter().enumerate().filter_map(|(input, effect)| Some((input, effect?))).unzip()
}

fn correlations<'m>(
    groups: impl Iterator<Item = &'m Covariances<Part>>,
    inputs: &[InputId],
    model: &Model,
) -> Vec<Correlation> {
    let place = |input: InputId| inputs.binary_search(&input).ok();
    let correlation = |&(a, b, covariance): &(InputId, InputId, f64)| {
        Some((place(a)?, place(b)?, covariance / (model.inputs.u(a) * model.inputs.u(b))))
    };
    groups.flat_map(|group| &group.pairs).filter_map(correlation).collect()
}

/// `None` if no datum is checked by another.
pub(super) fn of(residuals: &Residuals, calibration: &Calibration) -> Option<Fit> {
    let (chi_squared, dof) = (residuals.chi_squared, residuals.dof);
    let suspects: Vec<Said> = residuals.suspects().into_iter().map(|datum| name_of(datum, calibration)).collect();
    (dof > 0).then(|| Fit {
        chi_squared,
        dof,
        birge_ratio: (chi_squared / dof as f64).sqrt(),
        suspects: suspects.iter().map(Said::to_string).collect(),
        suspects_said: suspects,
    })
}

fn name_of(datum: usize, calibration: &Calibration) -> Said {
    let Some(comparison) = calibration.comparisons.get(datum) else {
        let reference = calibration.known_weights()[datum - calibration.comparisons.len()];
        return said!("value-of", "the value of {id}", id = &calibration.weights[reference].id);
    };
    let [a, b] = [&comparison.a, &comparison.b].map(|side| calibration.ids(side).join(" + "));
    let name = calibration.name_of(comparison);
    said!("comparison-with-sides", "{name} ({b} against {a})", number = &comparison.number, a = a, b = b)
}
