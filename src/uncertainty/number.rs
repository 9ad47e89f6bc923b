//! The arithmetic that a formula may use.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A number that formulas are written over. A float constant goes on the right of an operator.
pub(crate) trait Number:
    Copy
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    fn exp(self) -> Self;

    /// Σ cᵢ·xᵢ. Long sums go through here, where an uncertain number can do them cheaply.
    fn linear_combination(terms: impl Iterator<Item = (f64, Self)>) -> Self;

    fn mean(values: impl ExactSizeIterator<Item = Self>) -> Self {
        let share = 1.0 / values.len() as f64;
        Self::linear_combination(values.map(|value| (share, value)))
    }
}

impl Number for f64 {
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;

    fn exp(self) -> f64 {
        // The platform's own exp may differ in the last bit; this one is the same everywhere.
        libm::exp(self)
    }

    fn linear_combination(terms: impl Iterator<Item = (f64, f64)>) -> f64 {
        terms.fold(0.0, |sum, (coefficient, value)| sum + coefficient * value)
    }
}
