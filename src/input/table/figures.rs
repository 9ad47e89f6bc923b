//! The numbers of some rows, and whether another row is a statistic of them.

use rust_decimal::Decimal;

use super::{Row, Table};
use crate::quantity::to_f64;
use crate::uncertainty::statistics::{extremes, mean, standard_deviation};

/// A statistic is sought only over so many rows, which keeps a long table quick.
pub(crate) const MOST_SUMMED: usize = 500;
/// A spreadsheet's arithmetic is good to this share of a value.
const NOISE: f64 = 1e-13;

/// The numbers of a row as they are written, with `None` for a cell that has none.
#[derive(Clone)]
pub(crate) struct Figures(pub Vec<Option<Decimal>>);

impl Figures {
    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|figure| figure.is_some_and(|figure| figure.is_zero()))
    }

    pub fn decimals(&self) -> u32 {
        self.0.iter().flatten().map(Decimal::scale).max().unwrap_or(0)
    }

    /// Its name, if one statistic of the `others` gives every number of this row, to its last digit.
    pub fn statistic_of(&self, others: &[&Figures]) -> Option<&'static str> {
        if others.is_empty() || others.len() > MOST_SUMMED || self.0.iter().all(Option::is_none) {
            return None;
        }
        // A workbook drops the zeros at the end, so a row is rounded coarsely only if all others have more digits.
        let is_coarse = others.iter().all(|row| row.decimals() > self.decimals());
        let finest = others.iter().map(|row| row.decimals()).fold(self.decimals(), u32::max);
        let decimals = if is_coarse && self.decimals() > 0 { self.decimals() } else { finest };
        let half_digit = 0.5 * 10_f64.powi(-(decimals as i32));
        let mut open: Vec<&'static str> = statistics(&[0.0]).map(|(name, _)| name).into();
        for (column, own) in self.0.iter().enumerate().filter_map(|(column, own)| Some((column, to_f64((*own)?)))) {
            let values: Vec<f64> = others.iter().filter_map(|row| row.0[column]).map(to_f64).collect();
            let tolerance = half_digit + NOISE * values.iter().map(|value| value.abs()).sum::<f64>();
            let found = statistics(&values);
            open.retain(|name| found.iter().any(|(other, value)| other == name && (value - own).abs() <= tolerance));
        }
        open.first().copied()
    }
}

/// Those that need more values than there are come out as NaN.
fn statistics(values: &[f64]) -> [(&'static str, f64); 11] {
    let (count, s) = (values.len() as f64, standard_deviation(values).unwrap_or(f64::NAN));
    let (least, most) = extremes(values.iter().copied()).unwrap_or((f64::NAN, f64::NAN));
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let middle = sorted.get(sorted.len().saturating_sub(1) / 2..=sorted.len() / 2).map_or(f64::NAN, mean);
    [
        ("mean", if values.is_empty() { f64::NAN } else { mean(values) }),
        ("standard deviation", s),
        ("standard deviation", s * ((count - 1.0) / count).sqrt()),
        ("standard deviation of the mean", s / count.sqrt()),
        ("variance", s * s),
        ("sum", values.iter().sum()),
        ("minimum", least),
        ("maximum", most),
        ("range", most - least),
        ("median", middle),
        ("count", count),
    ]
}

impl Table<'_> {
    pub fn figures(&self, row: &Row, columns: &[usize]) -> Figures {
        Figures(columns.iter().map(|&column| self.bare_number(row, column)).collect())
    }
}
