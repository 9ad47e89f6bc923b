//! A result in its weight's own terms: a customary unit, or force.

use serde::Serialize;

use super::{coverage_factor, unbroken};
use crate::mass::AsMarked;
use crate::quantity::{Force, print, to_f64};

#[derive(Serialize)]
pub(crate) struct MarkedView {
    pub value: String,
    pub error: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub k: String,
    /// Empty if it has none.
    mpe: String,
}

#[derive(Serialize)]
pub(crate) struct ForceView {
    #[serde(flatten)]
    pub exerted: MarkedView,
    /// The whole force and its U in N, unless it is marked in that.
    si: Option<(String, String)>,
    /// In m/s².
    pub gravity: String,
    /// In kg/m³.
    pub air: String,
}

impl MarkedView {
    pub fn new(own: &AsMarked, mpe_mg: Option<rust_decimal::Decimal>) -> Self {
        MarkedView {
            value: unbroken(own.value()),
            error: unbroken(own.error()),
            expanded: unbroken(own.expanded()),
            k: coverage_factor(own.k),
            mpe: mpe_mg.map_or(String::new(), |mg| unbroken(own.limit(to_f64(mg)))),
        }
    }
}

impl ForceView {
    pub fn new(force: Force, exerted: &AsMarked) -> Self {
        ForceView {
            exerted: MarkedView::new(exerted, None),
            si: exerted.in_newtons(force).filter(|_| exerted.unit != "N"),
            gravity: force.gravity.to_string(),
            air: print::plain(force.air.kg_m3),
        }
    }
}
