//! What the cycles of one weighing have in common, against which another row can be held.

use rust_decimal::Decimal;

use crate::input::table::Figures;
use crate::quantity::to_f64;

/// A row so many spreads from the cycles is unlike them.
pub(super) const UNLIKE: f64 = 3.0;
/// No display gains so many digits from one cycle to the next, but a computed mean does.
const FURTHER_DIGITS: u32 = 2;

pub(super) struct Pattern {
    /// The least and the most of each reading, and of its step from the reading before, which no drift moves.
    readings: Vec<Span>,
    steps: Vec<Span>,
    decimals: u32,
    /// The coarsest grid that all readings lie on.
    grid: Decimal,
}

#[derive(Clone, Copy)]
struct Span {
    least: Decimal,
    most: Decimal,
}

impl Span {
    fn of(values: impl Iterator<Item = Decimal> + Clone) -> Option<Span> {
        Some(Span { least: values.clone().min()?, most: values.max()? })
    }

    fn width(self) -> f64 {
        to_f64(self.most - self.least)
    }
}

fn common_grid(one: Decimal, other: Decimal) -> Decimal {
    let (mut one, mut other) = (one.abs(), other.abs());
    while let Some(rest) = one.checked_rem(other) {
        (one, other) = (other, rest);
    }
    one
}

impl Pattern {
    /// `None` unless some cycle has all its readings.
    pub fn of(cycles: &[Figures]) -> Option<Pattern> {
        let whole: Vec<Vec<Decimal>> = cycles.iter().filter_map(|cycle| cycle.0.iter().copied().collect()).collect();
        let count = whole.first()?.len();
        let reading = |place: usize| Span::of(whole.iter().map(|cycle| cycle[place]));
        let step = |place: usize| Span::of(whole.iter().map(|cycle| cycle[place] - cycle[place - 1]));
        Some(Pattern {
            readings: (0..count).map(reading).collect::<Option<_>>()?,
            steps: (1..count).map(step).collect::<Option<_>>()?,
            decimals: cycles.iter().map(Figures::decimals).max()?,
            grid: whole.iter().flatten().copied().fold(Decimal::ZERO, common_grid),
        })
    }

    /// Roughly the chance that a further cycle hits a given row among the others, in every reading.
    pub fn chance_of(&self, row: &Figures) -> f64 {
        let grid = to_f64(row.0.iter().flatten().copied().fold(self.grid, common_grid));
        let width = |place: usize| {
            let step = place.checked_sub(1).map_or(f64::INFINITY, |before| self.steps[before].width());
            self.readings[place].width().min(step)
        };
        let filled = (0..self.readings.len()).filter(|place| row.0[*place].is_some());
        if grid > 0.0 { filled.map(|place| grid / (width(place) + grid)).product() } else { 1.0 }
    }

    /// How far a row lies outside the cycles, in their own spreads, where that is farthest.
    pub fn distance_of(&self, row: &Figures) -> f64 {
        let digit = 10_f64.powi(-(self.decimals as i32));
        let outside = |(value, span): (Option<Decimal>, &Span)| {
            let beyond = value.map_or(Decimal::ZERO, |value| (span.least - value).max(value - span.most));
            to_f64(beyond) / (span.width() + digit)
        };
        let steps = row.0.windows(2).map(|pair| Some(pair[1]? - pair[0]?));
        let all = row.0.iter().copied().zip(&self.readings).chain(steps.zip(&self.steps));
        all.map(outside).fold(0.0, f64::max)
    }

    /// Whether a row lies beyond so many `spreads`, or has digits that no cycle has.
    pub fn is_outdone_by(&self, row: &Figures, spreads: f64) -> bool {
        let needed = row.0.iter().flatten().map(|figure| figure.normalize().scale()).max().unwrap_or(0);
        self.distance_of(row) > spreads || needed >= self.decimals + FURTHER_DIGITS
    }
}
