//! From the model to the results: budgets, coverage and statements.

use std::collections::BTreeMap;

use super::model::{Model, NO_ERRORS, Row};
use super::{Adjustment, Purpose, Verdict};
use super::{
    Body, BudgetLine, Calibration, ComparisonResult, CycleResult, Evaluation, Part, Reported, Role, Statement,
    WeightResult, checks,
};
use crate::air::CONVENTIONAL_AIR;
use crate::error::Error;
use crate::quantity::to_f64;
use crate::uncertainty::statistics::{mean, standard_deviation};
use crate::uncertainty::{Budget, Contribution, Number, Tape, Uncertain, coverage};

/// A longer budget gathers its smallest terms in one line.
const MOST_BUDGET_LINES: usize = 60;
/// Below this many degrees of freedom, a dominant u_w calls for Student's t.
const FEW_DOF: f64 = 9.0;

impl Calibration {
    /// Computes every weight's mass, uncertainty and verdict, and makes the checks.
    ///
    /// # Errors
    ///
    /// If the inputs contradict each other so that no finite result exists.
    pub fn evaluate(&self) -> Result<Evaluation, Error> {
        let refusal = || {
            Error::plain(
                "the inputs give no finite result",
                "check the uncertainties of the references and of the volumes",
            )
        };
        let model = Model::new(self).ok_or_else(refusal)?;
        let (weights, covariance_mg2) = weight_results(&model).ok_or_else(refusal)?;
        let comparisons: Vec<_> = model.rows.iter().map(|row| comparison_result(row, &model)).collect();
        let checks = checks::all(&model, &weights, &comparisons);
        let particulars = &self.particulars;
        Ok(Evaluation {
            date: particulars.date,
            job: particulars.job.clone(),
            simulated: particulars.simulated,
            weights,
            covariance_mg2,
            comparisons,
            checks,
            calibration: self.clone(),
        })
    }
}

/// The results, and their covariances.
fn weight_results(model: &Model) -> Option<(Vec<WeightResult>, Vec<Vec<f64>>)> {
    let tape = Tape::new(model.inputs.list.len());
    let errors = tape.errors();
    let outcome = model.outcome(&errors);
    let air_errors: Vec<AirErrors> =
        outcome.air.iter().map(|air| air_errors(tape.sensitivities(air.kg_m3), model)).collect();
    let figure = |number: Uncertain| Figure {
        value: number.value(),
        budget: Budget::new(&model.inputs, tape.sensitivities(number)),
    };
    let measured = (0..model.weights.len()).filter(|&index| model.calibration.weights[index].known().is_none());
    let (mut results, mut budgets) = (Vec::new(), Vec::new());
    for index in measured {
        let mass = model.mass_error(index, &outcome);
        let conventional = figure(model.conventional_error(index, mass, &errors).mg);
        results.push(weight_result(
            model,
            index,
            &conventional,
            &figure(mass.mg),
            second_order_variance(model, index, &air_errors),
        )?);
        budgets.push(conventional.budget);
    }
    let mut covariances = Budget::covariances(&budgets);
    for (place, (row, result)) in covariances.iter_mut().zip(&results).enumerate() {
        row[place] = result.u_mg.powi(2);
    }
    Some((results, covariances))
}

/// A result with its budget.
struct Figure<'m> {
    value: f64,
    budget: Budget<'m, Part>,
}

struct Coverage {
    u: f64,
    dof: f64,
    k: f64,
}

impl Figure<'_> {
    /// k = 2, unless a u_w with few degrees of freedom exceeds u_c/2 (R 111 C.6.5).
    fn coverage(&self, added_variance: f64) -> Coverage {
        let variance = self.budget.variance() + added_variance;
        let dof = self.budget.dof_of(variance, |_| true);
        let is_weighing = |part| part == Part::Weighing;
        let weighing = self.budget.variance_of(is_weighing);
        let few = coverage::whole_dof(self.budget.dof_of(weighing, is_weighing)) < FEW_DOF;
        let k = if few && weighing > variance / 4.0 {
            coverage::student_t(coverage::PROBABILITY, coverage::whole_dof(dof))
        } else {
            2.0
        };
        Coverage { u: variance.sqrt(), dof, k }
    }
}

fn weight_result(
    model: &Model,
    index: usize,
    conventional: &Figure,
    mass: &Figure,
    second_order: f64,
) -> Option<WeightResult> {
    let calibration = model.calibration;
    let weight = &calibration.weights[index];
    let added = if calibration.second_order { second_order } else { 0.0 };
    let (policy, cmc) = (&calibration.policy, calibration.policy.cmc(weight.nominal));
    let expanded = |coverage: &Coverage| {
        Some(coverage.k * coverage.u)
            .filter(|expanded| !expanded.is_nan())
            .map(|expanded| expanded.max(cmc.unwrap_or(0.0)))
    };
    let state = |figure: &Figure, coverage: &Coverage| {
        Statement::new(weight.nominal, figure.value, expanded(coverage)?, policy.rounding)
    };
    let coverage = conventional.coverage(added);
    let statement = state(conventional, &coverage)?;
    let of_mass = (!matches!(weight.body, Body::Unknown)).then(|| mass.coverage(added));
    let part = |wanted: Part| conventional.budget.variance_of(|part| part == wanted);
    let verdict = weight.mpe().map(|mpe| policy.rule.judge(&statement, mpe));
    let volume = weight.volume(model.weights[index].mass);
    let air = model.weights[index].volume_input(&model.inputs).map(|(input, step)| {
        CONVENTIONAL_AIR.kg_m3 + conventional.budget.sensitivity(input) * model.inputs.u(input) / step.cm3
    });
    Some(WeightResult {
        id: weight.id.clone(),
        role: if weight.is_test() { Role::Test } else { Role::Check },
        class: weight.class_name(),
        nominal_mg: weight.nominal.mass().mg,
        conventional_error_mg: conventional.value,
        u_mg: coverage.u,
        mass_error_mg: of_mass.as_ref().map(|_| mass.value),
        u_mass_mg: of_mass.as_ref().map(|coverage| coverage.u),
        u_w_mg: signed_root(part(Part::Weighing)),
        u_ref_mg: signed_root(part(Part::Reference)),
        u_b_mg: signed_root(part(Part::Buoyancy) + added),
        u_ba_mg: signed_root(part(Part::Comparator)),
        u_second_order_mg: (conventional.budget.variance() + second_order).sqrt(),
        dof: finite(coverage.dof),
        k: coverage.k,
        expanded_mg: expanded(&coverage)?,
        cmc_mg: cmc,
        mpe_mg: weight.mpe().map(to_f64),
        conforms: verdict.and_then(Verdict::conforms),
        verdict,
        as_found_of: if let Purpose::Test(Adjustment::Before(later)) = weight.purpose {
            Some(calibration.weights[later].id.clone())
        } else {
            None
        },
        volume_cm3: volume.map(|volume| volume.value.cm3),
        u_volume_cm3: volume.map(|volume| volume.u()),
        expansion_per_k: weight.expansion.map(|expansion| expansion.value.per_k),
        air_density_kg_m3: air,
        budget: budget_lines(&conventional.budget, added, model.rows.len() == 1),
        reported: Reported { value: statement.value().replace('−', "-"), expanded: statement.expanded() },
        index,
        statement,
        mass_statement: of_mass.and_then(|coverage| Some((state(mass, &coverage)?, coverage.k))),
    })
}

/// In a design most inputs have no bearing on a given weight, so those are listed only on request.
fn budget_lines(budget: &Budget<Part>, second_order: f64, with_idle_inputs: bool) -> Vec<BudgetLine> {
    let total = budget.variance() + second_order;
    let added =
        Contribution { name: "second-order buoyancy term", part: Part::Buoyancy, input: None, variance: second_order };
    let matters =
        |term: &Contribution<Part>| term.variance.abs() > 1e-14 * total || (with_idle_inputs && term.input.is_some());
    let mut terms: Vec<_> = budget.contributions().chain([added]).filter(matters).collect();
    terms.sort_by(|a, b| b.variance.abs().total_cmp(&a.variance.abs()));

    let line = |name: String, part, variance: f64| BudgetLine {
        name,
        part,
        estimate: None,
        u: None,
        unit: None,
        distribution: None,
        dof: None,
        sensitivity: None,
        contribution_mg: signed_root(variance),
        share_percent: if total > 0.0 { 100.0 * variance / total } else { 0.0 },
    };
    let rest = if terms.len() > MOST_BUDGET_LINES { terms.split_off(MOST_BUDGET_LINES - 1) } else { Vec::new() };
    let rest = (!rest.is_empty())
        .then(|| line(format!("{} smaller terms", rest.len()), None, rest.iter().map(|term| term.variance).sum()));
    let lines = terms.into_iter().map(|term| {
        let line = line(term.name.to_owned(), Some(term.part), term.variance);
        let Some((input, sensitivity)) = term.input else { return line };
        BudgetLine {
            estimate: Some(input.estimate),
            u: Some(input.spread.u),
            unit: Some(input.unit),
            distribution: Some(input.spread.distribution),
            dof: finite(input.spread.dof),
            sensitivity: Some(sensitivity),
            ..line
        }
    });
    lines.chain(rest).collect()
}

/// How far a comparison's air density moves with one standard uncertainty of each input behind it.
type AirErrors = Vec<(usize, f64)>;

fn air_errors(sensitivities: Vec<f64>, model: &Model) -> AirErrors {
    let moving = sensitivities.into_iter().enumerate().filter(|(_, sensitivity)| *sensitivity != 0.0);
    moving.map(|(input, sensitivity)| (input, sensitivity * model.inputs.u(input))).collect()
}

/// Σ (∂²m/∂x∂V)²·u²(x)·u²(V) over the inputs x of the air and the volumes V (GUM 5.1.2, note).
fn second_order_variance(model: &Model, weight: usize, air_errors: &[AirErrors]) -> f64 {
    let mut products: Vec<BTreeMap<usize, f64>> = vec![BTreeMap::new(); model.weights.len()];
    for (datum, (row, air_errors)) in model.rows.iter().zip(air_errors).enumerate() {
        let gain = model.solution.gain(weight, datum);
        for (body, sign) in row.comparison.signed_weights() {
            for &(input, step) in air_errors {
                *products[body].entry(input).or_default() += gain * sign * step;
            }
        }
    }
    let of_volumes = model.weights.iter().zip(products).filter_map(|(body, products)| {
        let (_, step) = body.volume_input(&model.inputs)?;
        Some(step.cm3.powi(2) * products.values().map(|product| product.powi(2)).sum::<f64>())
    });
    of_volumes.fold(0.0, |sum, variance| sum + variance)
}

fn comparison_result(row: &Row, model: &Model) -> ComparisonResult {
    let (calibration, comparison) = (model.calibration, row.comparison);
    let corrected = |value: f64| comparison.air.corrects().then_some(value);
    let cycles: Vec<_> = (row.cycles(&model.weights, NO_ERRORS).zip(&comparison.cycles))
        .map(|(values, cycle)| CycleResult {
            time: cycle.time,
            indication_mg: cycle.indication.mg,
            air_density_kg_m3: corrected(values.air.kg_m3),
            buoyancy_mg: corrected(values.buoyancy.mg),
            mass_difference_mg: values.difference.mg,
        })
        .collect();
    let differences: Vec<f64> = cycles.iter().map(|cycle| cycle.mass_difference_mg).collect();
    ComparisonResult {
        a: calibration.ids(&comparison.a),
        b: calibration.ids(&comparison.b),
        comparator: calibration.comparator_of(comparison).map(|comparator| comparator.id.clone()),
        cycle: comparison.kind.name(),
        mass_difference_mg: mean(&differences),
        s_mg: standard_deviation(&differences),
        u_w_mg: row.u_w(&model.weights).u,
        u_ba_mg: row.u_ba(&model.inputs),
        cycles,
    }
}

fn signed_root(variance: f64) -> f64 {
    if variance < 0.0 { -(-variance).sqrt() } else { variance.sqrt() }
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}
