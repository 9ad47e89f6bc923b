//! A comparison of two loads on a comparator, and its cycles.

use chrono::NaiveDateTime;
use rust_decimal::Decimal;

use crate::air::{AirMethod, Ambient};
use crate::particulars::{Identity, Traceability};
use crate::quantity::{Kind, Length, Mass, Nominal, Unit, to_f64};
use crate::uncertainty::{Estimate, Spread};

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    /// "3", or "3.2" for the second difference that one weighing gives.
    pub number: String,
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
    pub series: Option<Series>,
    pub between_days: Option<DayEffect>,
    /// Of the centres of mass of sides a and b, in place of the weights' own.
    pub heights: Option<[Estimate<Length>; 2]>,
}

/// A comparison's place among those that come from the same readings. They follow each other.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub position: usize,
    /// Which of the weighing's loads are its sides a and b.
    pub loads: (usize, usize),
    /// The correlation of its scatter with that of each comparison of the series.
    pub correlations: Vec<f64>,
    /// Its place among the calibration's circular runs.
    pub run: Option<usize>,
    /// In AB1..BnA, the test weights' order was reversed in every other cycle.
    pub alternating: bool,
}

/// The standard deviation between days, and the loads that it acts on, with their signs.
#[derive(Clone, Debug)]
pub(crate) struct DayEffect {
    pub s: Mass,
    /// A load has the same error in all comparisons with the same `day`.
    pub day: usize,
    pub loads: Vec<(f64, Vec<usize>)>,
}

impl Comparison {
    /// The test weights whose classes set its rules. One between standards only serves all those of the job.
    pub fn tests_served<'w>(&self, weights: &'w [super::Weight]) -> Vec<&'w super::Weight> {
        let loaded = self.signed_weights().map(|(index, _)| &weights[index]);
        let own: Vec<_> = loaded.filter(|weight| weight.is_test()).collect();
        if own.is_empty() { weights.iter().filter(|weight| weight.is_test()).collect() } else { own }
    }

    /// "comparison 2", or just "the comparison" where there is no other.
    pub fn name(number: &str, is_alone: bool) -> String {
        if is_alone { "the comparison".to_owned() } else { format!("comparison {number}") }
    }

    /// Whether the procedure gives its difference as one figure, in place of its cycles.
    pub fn is_stated(&self) -> bool {
        self.count != Some(self.cycles.len()) || matches!(self.scatter, Scatter::Stated(_))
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
    /// AB1..BnA. Each test load makes a comparison of its own.
    Abna,
    /// Each pair of neighbouring groups makes a comparison, whose cycles are the rounds.
    Circular,
    /// The readings are differences already.
    Difference,
    /// A1, B1, and then B2 and A2 with the sensitivity weight.
    DoubleSubstitution,
    /// The same without A2.
    SingleSubstitution,
    Ab,
}

impl CycleKind {
    pub const NAMES: [(&str, CycleKind); 10] = [
        ("ABBA", CycleKind::Abba),
        ("RTTR", CycleKind::Abba),
        ("ABA", CycleKind::Aba),
        ("RTR", CycleKind::Aba),
        ("AB1..BnA", CycleKind::Abna),
        ("circular", CycleKind::Circular),
        ("difference", CycleKind::Difference),
        ("double-substitution", CycleKind::DoubleSubstitution),
        ("single-substitution", CycleKind::SingleSubstitution),
        ("AB", CycleKind::Ab),
    ];

    pub fn name(self) -> &'static str {
        match self {
            CycleKind::Abba => "ABBA",
            CycleKind::Aba => "ABA",
            CycleKind::Abna => "AB1..BnA",
            CycleKind::Circular => "circular",
            CycleKind::Difference => "difference",
            CycleKind::DoubleSubstitution => "double-substitution",
            CycleKind::SingleSubstitution => "single-substitution",
            CycleKind::Ab => "AB",
        }
    }

    pub fn has_sensitivity_weight(self) -> bool {
        matches!(self, CycleKind::DoubleSubstitution | CycleKind::SingleSubstitution)
    }

    /// Whether the sensitivity weight lies on the pan for the reading at this place, from 0.
    pub fn adds_weight_at(self, place: usize) -> bool {
        self.has_sensitivity_weight() && place >= 2
    }

    /// The cycle of R 111 whose fewest number holds for it.
    pub fn counted_as(self) -> CycleKind {
        match self {
            CycleKind::DoubleSubstitution => CycleKind::Abba,
            CycleKind::SingleSubstitution | CycleKind::Ab => CycleKind::Aba,
            own => own,
        }
    }

    /// The readings of one cycle in their order, each with its weight in ΔI, in halves (R 111 C.4).
    pub fn readings(self) -> &'static [(&'static str, i64)] {
        match self {
            CycleKind::Abba | CycleKind::DoubleSubstitution => &[("A1", -1), ("B1", 1), ("B2", 1), ("A2", -1)],
            CycleKind::Aba | CycleKind::Abna => &[("A1", -1), ("B1", 2), ("A2", -1)],
            CycleKind::SingleSubstitution => &[("A1", -2), ("B1", 2), ("B2", 0)],
            CycleKind::Ab => &[("A1", -2), ("B1", 2)],
            CycleKind::Circular => &[("P1", -2), ("P2", 2)],
            CycleKind::Difference => &[("difference", 2)],
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cycle {
    /// As the readings have it, so an excluded cycle leaves a gap.
    pub number: usize,
    /// In mg, in the order of [`CycleKind::readings`].
    pub readings: Vec<Decimal>,
    /// The finest digit that they are written with.
    pub last_digit: Option<Mass>,
    /// The unit that they are written in.
    pub unit: &'static Unit,
    /// ΔI: b − a, as indicated.
    pub indication: Mass,
    pub time: Option<NaiveDateTime>,
}

impl Cycle {
    /// The difference is taken in exact decimals, so large readings lose no digit.
    pub fn new(kind: CycleKind, readings: Vec<Decimal>, time: Option<NaiveDateTime>) -> Self {
        let halves: Decimal =
            kind.readings().iter().zip(&readings).map(|((_, halves), reading)| reading * Decimal::from(*halves)).sum();
        let indication = Mass { mg: to_f64(halves / Decimal::TWO) };
        Cycle { number: 1, readings, last_digit: None, unit: Unit::MILLIGRAM, indication, time }
    }

    /// In a substitution, B2 − B1: what the sensitivity weight shows as.
    pub fn deflection(&self) -> Option<Decimal> {
        Some(self.readings.get(2)? - self.readings.get(1)?)
    }

    /// Puts a substitution's ΔI in terms of its sensitivity weight.
    pub fn scale_by(&mut self, weight: Mass) {
        self.indication.mg *= weight.mg / self.deflection().map_or(f64::NAN, to_f64);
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
    /// In circular weighing: the s of one reading, the factor that makes it u_w, and whether it is the comparator's own.
    Fitted {
        pooled: Pooled,
        factor: f64,
        of_comparator: bool,
    },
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
    /// The unit of its display, in which its readings are planned. No result depends on it.
    pub shows: Option<&'static Unit>,
    pub pooled: Option<Pooled>,
    /// For planning, where there is no pooled s.
    pub typical_s: Option<Mass>,
    pub capacity: Option<Mass>,
    pub between_day_s: Option<Mass>,
    pub eccentricity: Option<Spread>,
    pub magnetism: Option<Spread>,
    pub sensitivity: Option<Sensitivity>,
    /// Its conventional mass, m_s.
    pub sensitivity_weight: Option<Estimate<Mass>>,
    /// The lightest first. The figures above hold for loads beyond the last.
    pub by_load: Vec<LoadRange>,
}

/// A comparator as it is for the loads up to one at which its s was found.
#[derive(Clone, Debug)]
pub(crate) struct LoadRange {
    pub up_to: Nominal,
    pub comparator: Comparator,
}

/// A small tare weight does not lift a load into the next range.
const ROOM_FOR_TARE: f64 = 1.001;

impl Comparator {
    /// Those that a display may have.
    pub const UNITS: [&str; 4] = ["kg", "g", "mg", "µg"];

    /// One of [`Comparator::UNITS`], in any of its spellings.
    pub fn unit(text: &str) -> Option<&'static Unit> {
        Kind::Mass.unit(text).filter(|unit| Comparator::UNITS.contains(&unit.symbol))
    }

    /// Its place in `by_load`.
    pub fn range_of(&self, load_mg: f64) -> Option<usize> {
        self.by_load.iter().position(|range| load_mg <= range.up_to.mass().mg * ROOM_FOR_TARE)
    }

    /// With the s and the readability that it has at this load.
    pub fn at(&self, load_mg: f64) -> &Comparator {
        self.range_of(load_mg).map_or(self, |range| &self.by_load[range].comparator)
    }

    /// What lies on the pan beside the load for the reading at this place, in mg.
    pub fn added_for(&self, kind: CycleKind, place: usize) -> f64 {
        self.sensitivity_weight.filter(|_| kind.adds_weight_at(place)).map_or(0.0, |weight| weight.value.mg)
    }

    /// The standard deviation of one cycle that is to be expected, in mg.
    pub fn expected_s(&self) -> f64 {
        self.pooled.map(|pooled| pooled.s).or(self.typical_s).unwrap_or(self.readability).mg
    }
}

/// A sensitivity weight m_s, and the change of indication ΔI_s that it gave.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sensitivity {
    pub weight: Estimate<Mass>,
    pub indication: Estimate<Mass>,
}
