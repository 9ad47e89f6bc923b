//! Each weight's result from the model: its budget, coverage and statement.

use super::conformity::Judgement;
use super::model::{Model, Outcome};
use super::second_order::SecondOrder;
use super::{
    Adjustment, AsFound, AsMarked, Body, BudgetLine, Calibration, InMilligrams, Part, Purpose, Reported, Restraint,
    Role, Statement, Verdict, WeightResult,
};
use crate::air::CONVENTIONAL_AIR;
use crate::correction::{Correction, Corrections};
use crate::quantity::to_f64;
use crate::said::{said, word};
use crate::uncertainty::coverage::FEW_DOF;
use crate::uncertainty::{Budget, Contribution, Line, Spread, Tape, Uncertain, coverage, signed_root};

/// A longer budget gathers its smallest terms in one line.
const MOST_BUDGET_LINES: usize = 60;

pub(super) struct Results {
    pub weights: Vec<WeightResult>,
    pub covariances: Vec<Vec<f64>>,
    /// For each, the fewest degrees of freedom of any input that bears on it.
    pub least_dof: Vec<f64>,
    /// With a sum restraint: each reference, how far the solution has it from its own value, and the u of that.
    pub departures: Vec<(usize, f64, f64)>,
}

pub(super) fn of<'t>(model: &Model, tape: &'t Tape, outcome: &Outcome<Uncertain<'t>>) -> Option<Results> {
    let errors = tape.errors();
    let second_order = SecondOrder::new(model, outcome.air.iter().map(|air| tape.sensitivities(air.kg_m3)));
    let figure = |number: Uncertain| Figure {
        value: number.value(),
        budget: Budget::new(&model.inputs, tape.sensitivities(number)),
    };
    let measured = (0..model.weights.len()).filter(|&index| model.calibration.weights[index].known().is_none());
    let (mut results, mut budgets) = (Vec::new(), Vec::new());
    for index in measured {
        let mass = model.mass_error(index, outcome);
        let conventional = figure(model.conventional_error(index, mass, &errors).mg);
        // m − ρa·V, less what the marked force needs of that.
        let net = model.calibration.weights[index].force.map(|force| {
            let weight = &model.weights[index];
            figure(mass.mg + (weight.nominal - force.net_mass()).mg - weight.volume_20(&errors).cm3 * force.air.kg_m3)
        });
        let figures = Figures { conventional: &conventional, mass: &figure(mass.mg), net: net.as_ref() };
        results.push(weight_result(model, index, figures, second_order.variance(model, index))?);
        budgets.push(conventional.budget);
    }
    for place in 0..results.len() {
        results[place].as_found = as_found(&results[place], &results, model.calibration)?;
    }
    let mut covariances = Budget::covariances(&budgets);
    for (place, (row, result)) in covariances.iter_mut().zip(&results).enumerate() {
        row[place] = result.u_mg.powi(2);
    }
    let departure = |index: usize| {
        let found = figure(model.mass_error(index, outcome).mg - model.weights[index].given_mass_error(&errors)?.mg);
        // The model takes the certificates as fully correlated, which need not hold for their differences.
        Some((
            index,
            found.value,
            (found.budget.variance() + model.calibration.weights[index].known()?.variance()).sqrt(),
        ))
    };
    let summed = model.calibration.references().into_iter().filter(|_| model.calibration.restraint == Restraint::Sum);
    Some(Results {
        departures: summed.filter_map(departure).collect(),
        weights: results,
        covariances,
        least_dof: budgets.iter().map(Budget::least_dof).collect(),
    })
}

/// A result with its budget.
struct Figure<'m> {
    value: f64,
    budget: Budget<'m, Part>,
}

struct Figures<'f, 'm> {
    conventional: &'f Figure<'m>,
    mass: &'f Figure<'m>,
    /// Of a weight that is marked in force.
    net: Option<&'f Figure<'m>>,
}

struct Coverage {
    u: f64,
    dof: f64,
    k: f64,
}

impl Figure<'_> {
    /// k = 2, unless a u_w with few degrees of freedom exceeds u_c/2 (R 111 C.6.5), or the other such inputs do.
    fn coverage(&self, added_variance: f64, corrections: Corrections) -> Coverage {
        let variance = self.budget.variance() + added_variance;
        let dof = self.budget.dof_of(variance, |_| true);
        let dominates = |share: f64| share > variance / 4.0;

        let is_weighing = |part| part == Part::Weighing;
        let weighing = self.budget.variance_of(is_weighing);
        let by_weighing =
            dominates(weighing) && coverage::whole_dof(self.budget.dof_of(weighing, is_weighing)) < FEW_DOF;
        let others = self.budget.variance_below(FEW_DOF, |part| !is_weighing(part));
        let by_others = dominates(others) && corrections.has(Correction::FewDegrees);

        let k = if by_weighing || by_others { student_factor(dof) } else { 2.0 };
        Coverage { u: variance.sqrt(), dof, k }
    }
}

fn student_factor(dof: f64) -> f64 {
    coverage::student_t(coverage::PROBABILITY, coverage::whole_dof(dof))
}

fn weight_result(
    model: &Model,
    index: usize,
    Figures { conventional, mass, net }: Figures,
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
    let coverage = conventional.coverage(added, calibration.corrections);
    let statement = state(conventional, &coverage)?;
    let of_mass = (!matches!(weight.body, Body::Unknown)).then(|| mass.coverage(added, calibration.corrections));
    let part = |wanted: Part| conventional.budget.variance_of(|part| part == wanted);
    let is_of_process = |part| matches!(part, Part::Weighing | Part::Comparator);
    let mass_statement = of_mass.as_ref().and_then(|coverage| Some((state(mass, coverage)?, coverage.k)));
    let judged = mass_statement.filter(|_| weight.is_judged_by_mass()).map_or(statement, |(statement, _)| statement);
    let Judgement { verdict, grounds } = Judgement::new(index, model.weights[index].mass, &judged, calibration);
    let in_mg = |figure: &Figure| {
        let coverage = figure.coverage(added, calibration.corrections);
        Some(InMilligrams { error: figure.value, expanded: expanded(&coverage)?, k: coverage.k })
    };
    let as_marked = match weight.force.zip(net) {
        Some((force, net)) => AsMarked::of_force(force, in_mg(net)?, policy.rounding),
        None if weight.nominal.customary.is_none() => None,
        None => AsMarked::of_mass(
            weight.nominal,
            in_mg(if weight.leads_with_mass { mass } else { conventional })?,
            policy.rounding,
        ),
    };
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
        grounds,
        as_found: None,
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
        reported: reported(&statement),
        monte_carlo: None,
        as_marked,
        previous: None,
        weighing_dof: conventional.budget.dof_of(conventional.budget.variance_of(is_of_process), is_of_process),
        index,
        statement,
        mass_statement,
        judged,
        most_expanded: weight.most_expanded(),
    })
}

fn reported(statement: &Statement) -> Reported {
    Reported { value: statement.value().replace('−', "-"), expanded: statement.expanded() }
}

/// `Some(None)` for a weight that has no as-found value, and `None` if that value cannot be printed.
fn as_found(result: &WeightResult, all: &[WeightResult], calibration: &Calibration) -> Option<Option<AsFound>> {
    let (weight, policy) = (&calibration.weights[result.index], &calibration.policy);
    let (stated, error, u, k) = match weight.purpose {
        Purpose::Test(Adjustment::AsFoundStated(error)) => {
            (true, error.value, error.u(), stated_factor(error.spread, calibration.corrections))
        }
        Purpose::Test(Adjustment::AsFoundWeighed(before)) => {
            let found = all.iter().find(|found| found.index == before)?;
            (false, found.conventional_error_mg, found.u_mg, found.k)
        }
        _ => return Some(None),
    };
    let expanded = (k * u).max(result.cmc_mg.unwrap_or(0.0));
    let statement = Statement::new(weight.nominal, error, expanded, policy.rounding)?;
    let found = all.iter().find(|found| Some(found.index) == weight.as_found()).unwrap_or(result);
    let Judgement { verdict, grounds } = match (weight.is_judged_by_mass(), stated) {
        (false, _) => Judgement::new(found.index, found.mass(), &statement, calibration),
        (true, false) => Judgement::new(found.index, found.mass(), &found.judged, calibration),
        // What is stated is a conventional mass.
        (true, true) => Judgement::default(),
    };
    Some(Some(AsFound {
        stated,
        conventional_error_mg: error,
        u_mg: u,
        k,
        expanded_mg: expanded,
        verdict,
        grounds,
        reported: reported(&statement),
        statement,
    }))
}

/// The coverage factor of a figure that is its own only input.
fn stated_factor(spread: Option<Spread>, corrections: Corrections) -> f64 {
    match spread {
        Some(Spread { dof, .. }) if dof < FEW_DOF && corrections.has(Correction::FewDegrees) => student_factor(dof),
        _ => 2.0,
    }
}

/// In a design most inputs have no bearing on a given weight, so those are listed only on request.
fn budget_lines(budget: &Budget<Part>, second_order: f64, with_idle_inputs: bool) -> Vec<BudgetLine> {
    let total = budget.variance() + second_order;
    let name = word("second-order buoyancy term");
    let added = Contribution { name: &name, part: Part::Buoyancy, input: None, variance: second_order };
    let matters =
        |term: &Contribution<Part>| term.variance.abs() > 1e-14 * total || (with_idle_inputs && term.input.is_some());
    let mut terms: Vec<_> = budget.contributions().chain([added]).filter(matters).collect();
    terms.sort_by(|a, b| b.variance.abs().total_cmp(&a.variance.abs()));

    let line = |term: &Contribution<Part>| {
        let Line { name, said, estimate, u, unit, distribution, dof, sensitivity, contribution, share_percent } =
            term.line(total);
        BudgetLine {
            name,
            said,
            part: Some(term.part),
            estimate,
            u,
            unit,
            distribution,
            dof,
            sensitivity,
            contribution_mg: contribution,
            share_percent,
        }
    };
    let rest = if terms.len() > MOST_BUDGET_LINES { terms.split_off(MOST_BUDGET_LINES - 1) } else { Vec::new() };
    let name = said!("input-smaller-terms", "{count} smaller terms", count = rest.len());
    let variance = rest.iter().map(|term| term.variance).sum();
    let gathered =
        BudgetLine { part: None, ..line(&Contribution { name: &name, part: Part::Weighing, input: None, variance }) };
    terms.iter().map(line).chain((!rest.is_empty()).then_some(gathered)).collect()
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}
