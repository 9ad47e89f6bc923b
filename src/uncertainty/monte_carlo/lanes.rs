//! Plain floats for many trials side by side, so that one pass through a model serves them all.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::uncertainty::Number;

pub(super) const LANES: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Lanes(pub(super) [f64; LANES]);

impl Lanes {
    #[inline(always)]
    fn zip(self, other: impl Into<Lanes>, operation: impl Fn(f64, f64) -> f64) -> Lanes {
        let other = other.into();
        Lanes(std::array::from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }
}

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Lanes([value; LANES])
    }
}

impl Number for Lanes {
    const ZERO: Self = Lanes([0.0; LANES]);
    const ONE: Self = Lanes([1.0; LANES]);

    fn exp(self) -> Self {
        Lanes(self.0.map(Number::exp))
    }

    fn linear_combination(terms: impl Iterator<Item = (f64, Self)>) -> Self {
        terms.fold(Lanes::ZERO, |sum, (coefficient, term)| sum + term * coefficient)
    }
}

impl Neg for Lanes {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Into<Lanes>> $operator<T> for Lanes {
            type Output = Lanes;
            #[inline(always)]
            fn $method(self, other: T) -> Lanes {
                self.zip(other, f64::$method)
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lane_computes_as_a_float_does() {
        let x = Lanes(std::array::from_fn(|lane| lane as f64));
        let found = (-x * Lanes::ONE + Lanes::ZERO + 4.0) / 2.0 - x;
        assert_eq!(found.0, x.0.map(|x| 2.0 - 1.5 * x));
    }
}
