//! An evaluation as printed text: what the terminal report and the templates show.
//!
//! Laboratories' templates depend on these names, so they only ever grow. Text that does not apply is empty.

mod budget;
mod comparisons;
mod equipment;
mod weights;

use serde::Serialize;

pub(super) use self::budget::BudgetRow;
pub(super) use self::comparisons::ComparisonView;
use self::equipment::{ConditionView, InstrumentView, ReferenceView};
pub(super) use self::weights::WeightView;
use crate::check::{Check, Status};
use crate::mass::{AirMethod, Evaluation, Role};
use crate::quantity::print;

#[derive(Serialize)]
pub(super) struct View {
    pub version: &'static str,
    pub date: String,
    pub job: String,
    pub customer: CustomerView,
    pub operator: String,
    pub place: String,
    pub notes: Vec<String>,
    pub simulated: bool,
    /// The test weights.
    pub weights: Vec<WeightView>,
    pub check_standards: Vec<WeightView>,
    pub references: Vec<ReferenceView>,
    pub instruments: Vec<InstrumentView>,
    pub conditions: Vec<ConditionView>,
    pub method: MethodView,
    pub comparisons: Vec<ComparisonView>,
    /// The worst first.
    pub checks: Vec<CheckView>,
}

#[derive(Default, Serialize)]
pub(super) struct CustomerView {
    pub name: String,
    pub address: String,
    pub contact: String,
}

#[derive(Serialize)]
pub(super) struct MethodView {
    /// The kinds of cycle, such as "ABBA and ABA".
    cycles: String,
    /// The air density formulas that were used.
    formulas: String,
    stated_air: bool,
    altitude: bool,
    uncorrected: bool,
    /// There are more comparisons than weights, or some compare several weights at once.
    least_squares: bool,
}

/// Checks with the same finding, as one.
#[derive(Serialize)]
pub(super) struct CheckView {
    pub id: &'static str,
    pub status: Status,
    pub subject: String,
    pub message: String,
    /// How many checks it stands for.
    #[serde(skip)]
    pub count: usize,
}

impl View {
    pub fn new(evaluation: &Evaluation) -> View {
        let calibration = &evaluation.calibration;
        let particulars = &calibration.particulars;
        let weights = |role| {
            evaluation
                .weights
                .iter()
                .filter(|result| result.role == role)
                .map(|result| WeightView::new(result, calibration))
                .collect()
        };
        let customer = particulars.customer.as_ref().map(|customer| CustomerView {
            name: customer.name.clone(),
            address: text(&customer.address),
            contact: text(&customer.contact),
        });
        View {
            version: env!("CARGO_PKG_VERSION"),
            date: particulars.date.to_string(),
            job: text(&particulars.job),
            customer: customer.unwrap_or_default(),
            operator: text(&particulars.operator),
            place: text(&particulars.place),
            notes: particulars.notes.clone(),
            simulated: particulars.simulated,
            weights: weights(Role::Test),
            check_standards: weights(Role::Check),
            references: equipment::references(calibration),
            instruments: equipment::instruments(calibration),
            conditions: equipment::conditions(evaluation),
            method: method(evaluation),
            comparisons: (calibration.comparisons.iter().zip(&evaluation.comparisons).zip(1..))
                .map(|((comparison, result), number)| ComparisonView::new(number, comparison, result))
                .collect(),
            checks: merged(&evaluation.checks),
        }
    }
}

fn method(evaluation: &Evaluation) -> MethodView {
    let comparisons = &evaluation.calibration.comparisons;
    let distinct = |mut names: Vec<&str>| {
        names.sort_unstable();
        names.dedup();
        print::list(&names, "and")
    };
    let formulas = comparisons.iter().filter_map(|comparison| {
        if let AirMethod::Formula(formula) = comparison.air { Some(formula.name()) } else { None }
    });
    let any = |is: fn(AirMethod) -> bool| comparisons.iter().any(|comparison| is(comparison.air));
    MethodView {
        cycles: distinct(
            comparisons.iter().map(|comparison| comparison.kind.name()).filter(|name| *name != "difference").collect(),
        ),
        formulas: distinct(formulas.collect()),
        stated_air: any(|air| air == AirMethod::Stated),
        altitude: any(|air| matches!(air, AirMethod::Altitude(..))),
        uncorrected: any(|air| !air.corrects()),
        least_squares: comparisons.len() > evaluation.weights.len()
            || (comparisons.len() > 1 && comparisons.iter().any(|comparison| comparison.signed_weights().count() > 2)),
    }
}

fn merged(checks: &[Check]) -> Vec<CheckView> {
    let mut groups: Vec<(&Check, Vec<&str>)> = Vec::new();
    let mut places = std::collections::BTreeMap::new();
    for check in checks {
        let place = *places.entry((check.id, check.status, &check.message)).or_insert(groups.len());
        if place == groups.len() {
            groups.push((check, Vec::new()));
        }
        groups[place].1.push(&check.subject);
    }
    groups.sort_by_key(|(check, _)| std::cmp::Reverse(check.status));
    let view = |(check, subjects): (&Check, Vec<&str>)| CheckView {
        id: check.id,
        status: check.status,
        subject: subject_list(&subjects),
        message: check.message.clone(),
        count: subjects.len(),
    };
    groups.into_iter().map(view).collect()
}

/// "comparisons 1 to 4 and 7", or the subjects as they are.
fn subject_list(subjects: &[&str]) -> String {
    let numbers: Option<Vec<usize>> =
        subjects.iter().map(|subject| subject.strip_prefix("comparison ")?.parse().ok()).collect();
    let Some(numbers) = numbers.filter(|numbers| numbers.len() > 1) else { return subjects.join(", ") };
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first} to {last}")],
        short => short.iter().map(usize::to_string).collect(),
    });
    format!("comparisons {}", print::list(&runs.collect::<Vec<_>>(), "and"))
}

fn text(optional: &Option<String>) -> String {
    optional.clone().unwrap_or_default()
}

/// A quantity that no line break may divide.
fn unbroken(quantity: impl AsRef<str>) -> String {
    quantity.as_ref().replace(' ', "\u{a0}")
}

/// A coverage factor: "2", or "2.52".
fn coverage_factor(k: f64) -> String {
    if k == 2.0 { "2".to_owned() } else { print::fixed(k, 2) }
}
