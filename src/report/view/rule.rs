//! The decision rule, and what the weights are judged by.

use serde::Serialize;

use super::each_name;
use super::weights::WeightView;
use crate::mass::{Evaluation, Grade, Share};
use crate::quantity::print;
use crate::said::{Said, all_of};

#[derive(Serialize)]
pub(crate) struct RuleView {
    name: &'static str,
    /// As a multiple of U.
    guard_band: String,
    /// The documents that set the weights' tolerances. Empty if no weight is judged by a class.
    standards: String,
    standards_said: Said,
    /// Some weight is judged by its customer's own tolerance.
    pub tolerances: bool,
    /// Some class has a rule for U that is not R 111's.
    pub own_shares: bool,
    /// What each class allows of U.
    shares: Vec<ShareView>,
    /// Some verdict rests on a weight's density or magnetism.
    properties: bool,
}

#[derive(Serialize)]
struct ShareView {
    grades: Said,
    /// Of the MPE, such as 1 of 4.
    part: u8,
    of: u8,
}

impl RuleView {
    pub fn new(evaluation: &Evaluation, weights: &[WeightView]) -> Self {
        let (calibration, rule) = (&evaluation.calibration, evaluation.calibration.policy.rule);
        let judged = evaluation.certified().filter(|result| result.verdict.is_some());
        let grades: Vec<&Grade> =
            judged.filter_map(|result| calibration.weights[result.index].grade.as_ref()).collect();
        let classes = grades.iter().filter(|grade| grade.name.is_some());
        let standards = each_name(classes.map(|grade| grade.standard.as_str()).collect());
        RuleView {
            name: rule.name(),
            guard_band: rule.guard_band().to_string(),
            standards: print::list(&standards, "and"),
            standards_said: all_of(standards),
            tolerances: grades.iter().any(|grade| grade.name.is_none()),
            own_shares: grades.iter().any(|grade| grade.most_expanded != Share::THIRD),
            shares: shares(&grades),
            properties: weights.iter().any(|weight| !weight.grounds.is_empty() || !weight.as_found_grounds.is_empty()),
        }
    }
}

fn shares(grades: &[&Grade]) -> Vec<ShareView> {
    let mut groups: Vec<((u8, u8), Vec<Said>)> = Vec::new();
    for grade in grades {
        let Share::AtMost(part, of) = grade.most_expanded else { continue };
        match groups.iter_mut().find(|(share, _)| *share == (part, of)) {
            Some((_, names)) if names.contains(&grade.said()) => {}
            Some((_, names)) => names.push(grade.said()),
            None => groups.push(((part, of), vec![grade.said()])),
        }
    }
    groups.into_iter().map(|((part, of), names)| ShareView { grades: Said::All(names), part, of }).collect()
}
