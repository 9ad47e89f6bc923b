//! The outcome of a test of statistical control.

use serde::Serialize;

/// Stands between a comparator's id and a load.
pub(crate) const UP_TO: &str = " up to ";

/// The F test of a comparator, or the t test of a check standard.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ControlTest {
    /// `"F"` or `"t"`.
    pub test: &'static str,
    /// The id of the comparator or the check standard.
    pub subject: String,
    /// For a comparator with an s by load, the load of the line that is tested, such as `"200 g"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub up_to: Option<String>,
    /// The standard deviation of one cycle, or the check standard's error.
    pub observed_mg: f64,
    /// The degrees of freedom of that standard deviation, or of t.
    pub dof: Option<f64>,
    /// The pooled s, or the accepted error. With none, there is no test.
    pub expected_mg: Option<f64>,
    /// F or t.
    pub statistic: Option<f64>,
    /// The largest size of the statistic that is in control.
    pub limit: Option<f64>,
    /// Whether it is in control.
    pub passed: Option<bool>,
    /// The standard deviation that t is divided by.
    #[serde(skip)]
    pub(crate) s_mg: Option<f64>,
}

impl ControlTest {
    /// Its subject, with the load where that has an s of its own.
    pub(crate) fn name(&self) -> String {
        self.up_to.as_ref().map_or(self.subject.clone(), |load| format!("{}{UP_TO}{load}", self.subject))
    }
}
