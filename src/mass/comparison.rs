//! A comparison of two loads on a comparator, and its cycles.

use chrono::NaiveDateTime;
use rust_decimal::Decimal;

use super::{AirMethod, Ambient};
use crate::particulars::{Identity, Traceability};
use crate::quantity::{Mass, to_f64};
use crate::uncertainty::{Estimate, Spread};

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    /// The weights on the side that is loaded first, as indices into the calibration's weights.
    pub a: Vec<usize>,
    pub b: Vec<usize>,
    /// Σb − Σa of the nominal values: zero, unless the procedure says otherwise.
    pub nominal_difference: Mass,
    pub comparator: Option<usize>,
    pub kind: CycleKind,
    /// A stated difference is one entry.
    pub cycles: Vec<Cycle>,
    /// How many cycles were weighed. Unknown for a stated difference that does not say.
    pub count: Option<usize>,
    pub scatter: Scatter,
    pub ambient: Ambient,
    pub air: AirMethod,
}

impl Comparison {
    /// "comparison 2", or just "the comparison" where there is one.
    pub fn name(index: usize, count: usize) -> String {
        if count == 1 { "the comparison".to_owned() } else { format!("comparison {}", index + 1) }
    }

    pub fn has(&self, weight: usize) -> bool {
        self.a.contains(&weight) || self.b.contains(&weight)
    }

    /// Each weight, with its coefficient in the design.
    pub fn signed_weights(&self) -> impl Iterator<Item = (usize, f64)> {
        self.a.iter().map(|&weight| (weight, -1.0)).chain(self.b.iter().map(|&weight| (weight, 1.0)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CycleKind {
    Abba,
    Aba,
    /// The readings are differences already.
    Difference,
}

impl CycleKind {
    pub const NAMES: [(&str, CycleKind); 5] = [
        ("ABBA", CycleKind::Abba),
        ("RTTR", CycleKind::Abba),
        ("ABA", CycleKind::Aba),
        ("RTR", CycleKind::Aba),
        ("difference", CycleKind::Difference),
    ];

    pub fn name(self) -> &'static str {
        match self {
            CycleKind::Abba => "ABBA",
            CycleKind::Aba => "ABA",
            CycleKind::Difference => "difference",
        }
    }

    /// The readings of one cycle in their order, each with its weight in ΔI, in halves (R 111 C.4).
    pub fn readings(self) -> &'static [(&'static str, i64)] {
        match self {
            CycleKind::Abba => &[("A1", -1), ("B1", 1), ("B2", 1), ("A2", -1)],
            CycleKind::Aba => &[("A1", -1), ("B1", 2), ("A2", -1)],
            CycleKind::Difference => &[("difference", 2)],
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cycle {
    /// In mg, in the order of [`CycleKind::readings`].
    pub readings: Vec<Decimal>,
    /// ΔI: b − a, as indicated.
    pub indication: Mass,
    pub time: Option<NaiveDateTime>,
}

impl Cycle {
    /// The difference is taken in exact decimals, so large readings lose no digit.
    pub fn new(kind: CycleKind, readings: Vec<Decimal>, time: Option<NaiveDateTime>) -> Self {
        let halves: Decimal =
            kind.readings().iter().zip(&readings).map(|((_, halves), reading)| reading * Decimal::from(*halves)).sum();
        Cycle { readings, indication: Mass { mg: to_f64(halves / Decimal::TWO) }, time }
    }
}

/// Where a comparison's u_w comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scatter {
    /// The standard deviation of its own cycles.
    Sample,
    /// The range of its own cycles.
    Range,
    Pooled(Pooled),
    /// The spread of a stated difference.
    Stated(Spread),
}

/// A comparator's standard deviation of one cycle, known from earlier work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pooled {
    pub s: Mass,
    pub dof: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparator {
    pub id: String,
    pub identity: Identity,
    pub trace: Traceability,
    pub readability: Mass,
    pub pooled: Option<Pooled>,
    pub eccentricity: Option<Spread>,
    pub magnetism: Option<Spread>,
    pub sensitivity: Option<Sensitivity>,
}

/// A sensitivity weight m_s, and the change of indication ΔI_s that it gave.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sensitivity {
    pub weight: Estimate<Mass>,
    pub indication: Estimate<Mass>,
}
