//! What is found.

use rust_decimal::Decimal;

/// A cycle, or a round, that cannot be right.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slip {
    /// Its place among the rows that were judged.
    pub row: usize,
    pub excess: Excess,
    /// The only other cycle of its run, if it lies apart from that. Either may then be the wrong one.
    pub rival: Option<usize>,
    /// Each explains it alone, and the likeliest comes first. There are none if no one reading does.
    pub suspects: Vec<Suspect>,
    /// They explain it only together.
    pub are_all_wrong: bool,
}

/// A sign of a slip: how large it is, and how large it may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Excess {
    pub sign: Sign,
    pub mg: f64,
    pub limit_mg: f64,
}

impl Excess {
    pub(super) fn of(sign: Sign, mg: f64, limit_mg: f64) -> Option<Excess> {
        (mg.abs() > limit_mg).then_some(Excess { sign, mg, limit_mg })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// In ABBA, B2 − B1 is not a third of A2 − A1.
    Contradiction,
    /// A2 − A1.
    Drift,
    /// Its difference, against that of the other cycles.
    Apart,
    /// A reading of this group of a circular weighing, against the fit of all others.
    OffTheFit(usize),
}

/// A reading that may be wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Suspect {
    pub row: usize,
    pub column: usize,
    pub mg: Decimal,
    /// What the other readings suggest, and its standard uncertainty.
    pub expected_mg: f64,
    pub u_mg: f64,
}
