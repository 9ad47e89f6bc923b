//! The air as it was read more often than once a cycle: by a logger, or with each reading.

use std::collections::BTreeMap;

use super::Measurand;

/// As they were read, with no sensor's correction. Every column has a value for each entry of `cycles`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    /// The cycle that each sample is in, or follows.
    pub cycles: Vec<usize>,
    pub columns: BTreeMap<Measurand, Vec<f64>>,
}

impl Samples {
    /// From a table in which a cycle has `length` rows, the first of them at one of `starts`.
    pub fn within_cycles(columns: &[(Measurand, Vec<f64>)], starts: &[usize], length: usize) -> Samples {
        let mut samples = Samples::default();
        // A cycle of one row has no values but its own.
        for (cycle, start) in starts.iter().enumerate().filter(|_| length > 1) {
            for row in *start..start + length {
                samples.push(cycle, columns.iter().map(|(measurand, column)| (*measurand, column[row])));
            }
        }
        samples
    }

    pub fn push(&mut self, cycle: usize, values: impl Iterator<Item = (Measurand, f64)>) {
        self.cycles.push(cycle);
        values.for_each(|(measurand, value)| self.columns.entry(measurand).or_default().push(value));
    }

    /// Drops a condition that another source overrides.
    pub fn forget(&mut self, measurand: Measurand) {
        self.columns.remove(&measurand);
    }
}
