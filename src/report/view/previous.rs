//! The last results of weights that have been here before.

use serde::Serialize;

use crate::mass::{Evaluation, WeightResult};

#[derive(Serialize)]
pub(crate) struct PreviousView {
    pub id: String,
    pub certificate: String,
    pub date: String,
    /// As it was left then.
    pub then: String,
    /// As it was found this time.
    pub now: String,
    pub change: String,
    pub e_n: String,
    pub has_changed: bool,
    pub remark: String,
}

impl PreviousView {
    pub fn all_of(evaluation: &Evaluation) -> Vec<PreviousView> {
        evaluation.certified().filter_map(PreviousView::new).collect()
    }

    fn new(result: &WeightResult) -> Option<PreviousView> {
        let previous = result.previous.as_ref()?;
        let found = result.as_found.as_ref().map_or(&result.reported, |found| &found.reported);
        let remarks = [
            previous.has_changed().then_some("CHANGED"),
            result.as_found.as_ref().map(|_| "as found"),
            previous.change_mg.is_none().then_some("adjusted"),
            previous.caveat.map(|_| "may be another weight"),
        ];
        Some(PreviousView {
            id: result.id.clone(),
            certificate: previous.certificate.clone(),
            date: previous.date.to_string(),
            then: previous.value.clone(),
            now: previous.change_mg.map_or(String::new(), |_| found.value.clone()),
            change: previous.change().unwrap_or_default(),
            e_n: previous.printed_e_n().unwrap_or_default(),
            has_changed: previous.has_changed(),
            remark: remarks.into_iter().flatten().collect::<Vec<_>>().join(", "),
        })
    }
}
