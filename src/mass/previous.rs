//! A weight's result beside the one that it had last time. It is for the laboratory, and bears on no certified figure.

use chrono::NaiveDate;
use serde::Serialize;

use crate::check::{Check, Status};
use crate::quantity::print;

/// What is known of a job's weights from earlier certificates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recollection {
    pub weights: Vec<Previous>,
    /// Why something could not be compared.
    pub remarks: Vec<Check>,
}

/// One weight as it was left last time, and how it has changed since.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Previous {
    /// Its id in this job.
    pub id: String,
    pub certificate: String,
    pub date: NaiveDate,
    /// As that certificate prints it.
    pub value: String,
    pub error_mg: f64,
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    /// To the weight as it was found this time. `None` if it was adjusted, and that value is not on record.
    pub change_mg: Option<f64>,
    pub e_n: Option<f64>,
    /// "serial", "box", "repeats" or "id".
    pub matched_by: &'static str,
    /// Why it may be another weight.
    pub caveat: Option<&'static str>,
}

/// E_n: a change over the root sum of squares of the two expanded uncertainties.
pub(crate) fn normalised_error(change: f64, expanded: f64, expanded_before: f64) -> Option<f64> {
    Some(change / expanded.hypot(expanded_before)).filter(|e_n| e_n.is_finite())
}

impl Previous {
    pub fn has_changed(&self) -> bool {
        self.e_n.is_some_and(|e_n| e_n.abs() > 1.0)
    }

    /// Such as "+0.31 mg", to the last digit of the earlier U.
    pub fn change(&self) -> Option<String> {
        let figure = print::fixed(self.change_mg?, print::decimals_for(self.expanded_mg, 2));
        Some(format!("{} mg", print::signed(figure)))
    }

    pub fn printed_e_n(&self) -> Option<String> {
        Some(print::fixed(self.e_n?, 2))
    }

    fn check(&self) -> Check {
        let last = format!("It was {} on certificate {} of {}", self.value, self.certificate, self.date);
        let (status, finding) = match self.change().zip(self.printed_e_n()) {
            None => (Status::Note, format!("{last}. With no value as found, its change is not known.")),
            Some((change, e_n)) if self.has_changed() => (
                Status::Warn,
                format!(
                    "{last}, and has changed by {change}, more than the uncertainties explain (E_n = {e_n}). \
                     Check the weighing, the reference and the weight, and tell the customer if it stands."
                ),
            ),
            Some((change, e_n)) => (Status::Pass, format!("{last}, and has changed by {change} (E_n = {e_n}).")),
        };
        let caveat = self.caveat.filter(|_| status == Status::Warn);
        let message = caveat.map_or(finding.clone(), |caveat| format!("{finding} {caveat}"));
        Check::new("history.change", status, &self.id, message)
    }
}

impl Recollection {
    /// None of them ever fails.
    pub fn checks(&self) -> Vec<Check> {
        let caveat = |own: &Previous| Some(Check::new("history.identity", Status::Note, &own.id, own.caveat?));
        let caveats = self.weights.iter().filter_map(caveat);
        self.weights.iter().map(Previous::check).chain(caveats).chain(self.remarks.iter().cloned()).collect()
    }
}
