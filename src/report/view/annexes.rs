//! The annexes that a certificate has.

use serde::Serialize;

use crate::particulars::{Annex, Particulars};

/// Each is its letter, or empty if it is left out.
#[derive(Serialize)]
pub(crate) struct AnnexesView {
    /// The plot of the errors within their limits.
    errors: String,
    budget: String,
    weighings: String,
    remarks: String,
}

impl AnnexesView {
    /// `is_judged`: some weight has an MPE.
    pub fn of_weights(particulars: &Particulars, count: usize, is_judged: bool) -> Self {
        let has = |annex| has_annex(particulars, count, annex);
        let [budget, weighings, remarks] = [Annex::Budget, Annex::Weighings, Annex::Remarks].map(has);
        let errors = count > 1 && is_judged && (budget || weighings || remarks);
        AnnexesView::lettered([errors, budget, weighings, remarks])
    }

    pub fn of_barometer(particulars: &Particulars) -> Self {
        let has = |annex| particulars.presentation.annexes.as_ref().is_none_or(|own| own.contains(&annex));
        AnnexesView::lettered([false, has(Annex::Budget), false, has(Annex::Remarks)])
    }

    fn lettered(present: [bool; 4]) -> Self {
        let mut letters = 'A'..;
        let letter =
            |is_present: bool| is_present.then(|| letters.next()).flatten().map_or(String::new(), String::from);
        let [errors, budget, weighings, remarks] = present.map(letter);
        AnnexesView { errors, budget, weighings, remarks }
    }
}

/// Unless they are chosen, a single weight has every annex, and several have none.
pub(super) fn has_annex(particulars: &Particulars, weights: usize, annex: Annex) -> bool {
    particulars.presentation.annexes.as_ref().map_or(weights == 1, |own| own.contains(&annex))
}
