//! A double substitution gives its difference twice: without the sensitivity weight, and with it.

use rust_decimal::Decimal;

use crate::mass::Comparator;
use crate::quantity::{print, to_f64};

/// In standard deviations of a cycle. The two differences part by 2 s by chance, and by the drift too.
const FARTHEST: f64 = 12.0;
const FARTHEST_STEPS: f64 = 20.0;

/// The end of a sentence that starts with the cycle's name, if the two are too far apart.
pub(crate) fn in_double_substitution(readings: &[Decimal], comparator: &Comparator) -> Option<String> {
    let [a1, b1, b2, a2] = readings else { return None };
    let (without, with) = (b1 - a1, b2 - a2);
    let limit = (FARTHEST * comparator.expected_s()).max(FARTHEST_STEPS * comparator.readability.mg);
    (limit > 0.0 && to_f64(without - with).abs() > limit).then(|| {
        format!(
            "contradicts itself: B1 − A1 is {} mg and B2 − A2 is {} mg, where scatter explains {} mg between them.",
            print::decimal(without, 0),
            print::decimal(with, 0),
            print::significant(limit, 2)
        )
    })
}
