//! An evaluation as printed text: what the terminal report and the templates show.
//!
//! Laboratories' templates depend on these names, so they only ever grow. Text that does not apply is empty.

mod air;
mod annexes;
mod barometer;
mod budget;
mod comparisons;
mod conditions;
mod design;
mod equipment;
mod lot;
mod marked;
mod method;
mod particulars;
mod previous;
pub(super) mod remarks;
mod rule;
mod weights;

use serde::Serialize;

pub(crate) use self::air::{AirView, LogView};
pub(crate) use self::annexes::AnnexesView;
pub(crate) use self::barometer::BarometerView;
pub(crate) use self::budget::BudgetRow;
pub(crate) use self::comparisons::ComparisonView;
pub(crate) use self::conditions::{ConditionView, conditions};
use self::design::{CircularView, ControlView, FitView};
use self::equipment::{InstrumentView, ReferenceView};
pub(crate) use self::equipment::{TraceabilityView, references};
pub(crate) use self::lot::{LotView, PrintedTables};
pub(crate) use self::method::{Days, MethodView};
pub(crate) use self::particulars::ParticularsView;
pub(crate) use self::previous::PreviousView;
use self::rule::RuleView;
pub(crate) use self::weights::{BodyView, ValueView, WeightView, with_grounds};
use crate::check::{Check, Status};
use crate::mass::{Evaluation, Role};
use crate::particulars::Issue;
use crate::quantity::print;
use crate::said::Said;

/// Makes a row from cells of mixed kinds of text.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

#[derive(Serialize)]
pub(crate) struct View {
    #[serde(flatten)]
    pub particulars: ParticularsView,
    /// Where cycles are dated otherwise than the calibration.
    days: Option<Days>,
    pub rule: RuleView,
    /// The test weights.
    pub weights: Vec<WeightView>,
    /// It is on record for each of them that it was not adjusted.
    not_adjusted: bool,
    /// Empty on a certificate.
    pub previous: Vec<PreviousView>,
    pub check_standards: Vec<WeightView>,
    pub references: Vec<ReferenceView>,
    pub instruments: Vec<InstrumentView>,
    pub traceability: TraceabilityView,
    pub conditions: Vec<ConditionView>,
    pub method: MethodView,
    pub comparisons: Vec<ComparisonView>,
    pub fit: Option<FitView>,
    pub circular: Vec<CircularView>,
    pub control: Vec<ControlView>,
    /// The worst first.
    pub checks: Vec<CheckView>,
}

/// Checks with the same finding, as one.
#[derive(Serialize)]
pub(crate) struct CheckView {
    pub id: &'static str,
    pub status: Status,
    pub subject: String,
    pub message: String,
    /// The same two as phrases. Only a certificate has them.
    #[serde(skip_serializing_if = "is_blank")]
    pub subject_said: Said,
    #[serde(skip_serializing_if = "is_blank")]
    pub said: Said,
    /// How many checks it stands for.
    #[serde(skip)]
    pub count: usize,
}

impl View {
    pub fn new(evaluation: &Evaluation, issue: Option<&Issue>, logo: bool) -> View {
        let calibration = &evaluation.calibration;
        let view = |result| WeightView::new(result, evaluation);
        let weights: Vec<WeightView> = evaluation.certified().map(view).collect();
        View {
            days: Days::of(calibration),
            not_adjusted: weights.iter().all(|weight| weight.not_adjusted),
            traceability: TraceabilityView::new(evaluation),
            particulars: ParticularsView::new(&calibration.particulars, issue, logo),
            rule: RuleView::new(evaluation, &weights),
            weights,
            previous: PreviousView::all_of(evaluation),
            check_standards: evaluation.weights.iter().filter(|result| result.role == Role::Check).map(view).collect(),
            references: equipment::references(calibration),
            instruments: equipment::instruments(calibration),
            conditions: conditions(calibration),
            method: MethodView::new(evaluation),
            comparisons: calibration
                .comparisons
                .iter()
                .zip(&evaluation.comparisons)
                .map(|(comparison, result)| ComparisonView::new(comparison, result))
                .collect(),
            fit: evaluation.fit.as_ref().map(FitView::new),
            circular: evaluation.circular.iter().map(CircularView::new).collect(),
            control: evaluation.control.iter().filter_map(ControlView::new).collect(),
            checks: merged(&evaluation.checks),
        }
    }
}

fn each_name(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    names.dedup();
    names
}

/// The checks as the technician reads them.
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
        subject_said: Said::default(),
        said: Said::default(),
        count: subjects.len(),
    };
    groups.into_iter().map(view).collect()
}

/// "comparisons 1 to 4 and 7", or the subjects as they are.
fn subject_list(subjects: &[&str]) -> String {
    let numbers: Option<Vec<usize>> =
        subjects.iter().map(|subject| subject.strip_prefix("comparison ")?.parse().ok()).collect();
    let Some(numbers) = numbers.filter(|numbers| numbers.len() > 1) else {
        let all = subjects.join(", ");
        let only_comparisons = subjects.len() > 1 && subjects.iter().all(|subject| subject.starts_with("comparison "));
        return if only_comparisons { format!("comparisons {}", all.replace("comparison ", "")) } else { all };
    };
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first} to {last}")],
        short => short.iter().map(usize::to_string).collect(),
    });
    format!("comparisons {}", print::list(&runs.collect::<Vec<_>>(), "and"))
}

fn is_blank(said: &Said) -> bool {
    *said == Said::default()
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
