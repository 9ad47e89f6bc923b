//! Whether a certified value can be that of a weight of its class.

use crate::error::Misread;
use crate::mass::Grade;
use crate::quantity::{Nominal, print, to_f64};

/// A worn weight may lie outside its class, but not by this many MPEs.
const FAR: f64 = 5.0;
/// A U that was in order, in a unit 1000 times too small, is below this share of the MPE.
const LEAST_U: f64 = 1e-3;

/// A refusal for what is far outside, and a warning for what is just outside. All is in mg.
pub(super) fn judge(nominal: Nominal, grade: &Grade, error: f64, expanded: f64) -> Result<Option<String>, Misread> {
    let class = grade.name.as_deref().unwrap_or_default();
    let Some(mpe) = grade.mpe.map(to_f64) else {
        return Ok(Some(format!("Class {class} has no weight of {nominal}, so its value is not checked.")));
    };
    let [shown_error, shown_u, shown_mpe] = [error, expanded, mpe].map(|mg| print::trimmed(mg, 4));
    let limit = format!("class {class}, which allows ±{shown_mpe} mg");
    let refuse =
        |cause| Err(Misread::new(cause, "check the number and its unit against the certificate, and the class"));
    if error.abs() > FAR * mpe {
        refuse(format!("{nominal} with an error of {shown_error} mg is far outside {limit}"))
    } else if expanded > FAR * mpe || (expanded > 0.0 && expanded < LEAST_U * mpe) {
        refuse(format!("a U of {shown_u} mg cannot be believed for {nominal} of {limit}"))
    } else if error.abs() > mpe {
        Ok(Some(format!("{nominal} with an error of {shown_error} mg is outside {limit}.")))
    } else {
        let is_large = expanded > grade.most_expanded.of(mpe) * (1.0 + 1e-9);
        let share = grade.most_expanded.said();
        Ok(is_large.then(|| format!("The U of {nominal}, {shown_u} mg, is over {share} of class {class}.")))
    }
}
