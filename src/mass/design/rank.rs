//! Which weights the comparisons leave open.
//!
//! The elimination is done modulo a large prime. Floats would need a tolerance, and none suits
//! every design from 1 mg to 5 t.

use crate::mass::{Calibration, Restraint};

const PRIME: u64 = (1 << 31) - 1;

/// The weights, other than references, whose masses do not follow from the comparisons.
pub(crate) fn undetermined_weights(calibration: &Calibration) -> Vec<usize> {
    let echelon = Echelon::of(calibration);
    let stands_alone = |row: &Vec<u64>| row.iter().filter(|&&entry| entry != 0).count() == 1;
    let measured = (0..calibration.weights.len()).filter(|&weight| calibration.weights[weight].known().is_none());
    measured.filter(|&weight| !echelon.rows[weight].as_ref().is_some_and(stands_alone)).collect()
}

/// Under a `sum` restraint, references that are always loaded together cannot be told apart.
/// Holding these at their given values settles that, and changes no other weight.
pub(super) fn spare_references(calibration: &Calibration) -> Vec<usize> {
    let echelon = Echelon::of(calibration);
    calibration.references().into_iter().filter(|&weight| echelon.rows[weight].is_none()).collect()
}

/// A matrix in reduced row echelon form. Each row is filed under the column of its pivot.
struct Echelon {
    rows: Vec<Option<Vec<u64>>>,
}

impl Echelon {
    fn of(calibration: &Calibration) -> Echelon {
        let references = calibration.references();
        let restraints: Vec<&[usize]> = match calibration.restraint {
            Restraint::Sum => vec![&references],
            Restraint::Weighted => references.chunks(1).collect(),
        };
        let mut echelon = Echelon { rows: vec![None; calibration.weights.len()] };
        let tares: Vec<usize> =
            calibration.known_weights().into_iter().filter(|weight| !references.contains(weight)).collect();
        for weights in restraints.into_iter().chain(tares.chunks(1)) {
            echelon.add(weights.iter().map(|&weight| (weight, 1.0)));
        }
        for comparison in &calibration.comparisons {
            echelon.add(comparison.signed_weights());
        }
        echelon
    }

    fn add(&mut self, coefficients: impl Iterator<Item = (usize, f64)>) {
        if self.rows.iter().all(Option::is_some) {
            return;
        }
        let mut row = vec![0; self.rows.len()];
        for (column, sign) in coefficients {
            row[column] = if sign > 0.0 { 1 } else { PRIME - 1 };
        }
        for (column, pivot_row) in self.rows.iter().enumerate() {
            if let Some(pivot_row) = pivot_row {
                eliminate(&mut row, pivot_row, column);
            }
        }
        let Some(column) = row.iter().position(|&entry| entry != 0) else { return };
        let scale = inverse(row[column]);
        row.iter_mut().for_each(|entry| *entry = *entry * scale % PRIME);
        for other in self.rows.iter_mut().flatten() {
            eliminate(other, &row, column);
        }
        self.rows[column] = Some(row);
    }
}

fn eliminate(row: &mut [u64], pivot_row: &[u64], column: usize) {
    if row[column] != 0 {
        let factor = PRIME - row[column];
        for (entry, pivot_entry) in row.iter_mut().zip(pivot_row) {
            *entry = (*entry + factor * pivot_entry) % PRIME;
        }
    }
}

/// value^(p − 2), which is 1/value by Fermat's little theorem.
fn inverse(value: u64) -> u64 {
    (0..31).rev().fold(1, |power, bit| {
        let squared = power * power % PRIME;
        if (PRIME - 2) >> bit & 1 == 1 { squared * value % PRIME } else { squared }
    })
}
