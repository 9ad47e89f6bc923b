//! Uncertain numbers: values that know their derivatives with respect to every input.
//!
//! Each operation is noted on a tape, and the chain rule is applied backwards along it. That keeps
//! a number `Copy`, so formulas read as they do in print.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Number;

/// The record of a calculation. Its first nodes are the inputs.
pub(crate) struct Tape {
    inputs: usize,
    graph: RefCell<Graph>,
}

struct Graph {
    /// For each node, where its operands start in `operands`; and then where the last one's end.
    starts: Vec<usize>,
    /// An operand's node, and the partial derivative with respect to it.
    operands: Vec<(usize, f64)>,
    /// For each node, the derivative with respect to it. All are zero between two passes.
    derivatives: Vec<f64>,
}

/// A value with first-order derivatives.
#[derive(Clone, Copy)]
pub(crate) struct Uncertain<'t> {
    value: f64,
    /// `None` for a constant.
    node: Option<(&'t Tape, usize)>,
}

impl Tape {
    pub fn new(inputs: usize) -> Self {
        let graph = Graph { starts: vec![0; inputs + 1], operands: Vec::new(), derivatives: Vec::new() };
        Tape { inputs, graph: RefCell::new(graph) }
    }

    /// The error of each input. Its best estimate is zero.
    pub fn errors(&self) -> Vec<Uncertain<'_>> {
        (0..self.inputs).map(|input| Uncertain { value: 0.0, node: Some((self, input)) }).collect()
    }

    /// The derivatives of `number` with respect to each input.
    pub fn sensitivities(&self, number: Uncertain<'_>) -> Vec<f64> {
        self.backward(number.node.map(|(_, node)| (node, 1.0)).into_iter())
    }

    #[inline]
    fn record(&self, value: f64, operands: impl IntoIterator<Item = (usize, f64)>) -> Uncertain<'_> {
        let graph = &mut *self.graph.borrow_mut();
        let node = graph.starts.len() - 1;
        graph.operands.extend(operands);
        graph.starts.push(graph.operands.len());
        Uncertain { value, node: Some((self, node)) }
    }

    /// The chain rule, from a weighted sum of nodes back to the inputs. It visits only what the sum depends on.
    fn backward(&self, seeds: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let Graph { starts, operands, derivatives } = &mut *self.graph.borrow_mut();
        derivatives.resize(starts.len(), 0.0);
        // A bit for each node that has still to pass its derivative on.
        let mut pending = vec![0_u64; starts.len().div_ceil(64)];
        let add = |derivatives: &mut [f64], pending: &mut [u64], node: usize, amount: f64| {
            derivatives[node] += amount;
            if node >= self.inputs {
                pending[node / 64] |= 1 << (node % 64);
            }
        };
        seeds.for_each(|(node, amount)| add(derivatives, &mut pending, node, amount));
        for word in (0..pending.len()).rev() {
            while let Some(bit) = pending[word].checked_ilog2() {
                pending[word] ^= 1 << bit;
                let node = 64 * word + bit as usize;
                let amount = std::mem::take(&mut derivatives[node]);
                for &(operand, partial) in &operands[starts[node]..starts[node + 1]] {
                    add(derivatives, &mut pending, operand, amount * partial);
                }
            }
        }
        derivatives[..self.inputs].iter_mut().map(std::mem::take).collect()
    }
}

impl Uncertain<'_> {
    pub fn value(self) -> f64 {
        self.value
    }

    #[inline]
    fn unary(self, value: f64, partial: f64) -> Self {
        match self.node {
            // What only moves by a constant has the same derivatives, so it needs no node.
            Some((tape, node)) if partial != 1.0 => tape.record(value, [(node, partial)]),
            node => Uncertain { value, node },
        }
    }

    #[inline]
    fn binary(self, other: Self, value: f64, [by_own, by_other]: [f64; 2]) -> Self {
        match (self.node, other.node) {
            (Some((tape, own)), Some((_, other))) => tape.record(value, [(own, by_own), (other, by_other)]),
            (Some(_), None) => self.unary(value, by_own),
            (None, _) => other.unary(value, by_other),
        }
    }
}

impl From<f64> for Uncertain<'_> {
    fn from(value: f64) -> Self {
        Uncertain { value, node: None }
    }
}

impl Number for Uncertain<'_> {
    const ZERO: Self = Uncertain { value: 0.0, node: None };
    const ONE: Self = Uncertain { value: 1.0, node: None };

    fn exp(self) -> Self {
        let value = Number::exp(self.value);
        self.unary(value, value)
    }

    /// The sum is noted directly in terms of the inputs, so later sums need not retrace its history.
    fn linear_combination(terms: impl Iterator<Item = (f64, Self)>) -> Self {
        let terms: Vec<_> = terms.collect();
        let value = f64::linear_combination(terms.iter().map(|(coefficient, term)| (*coefficient, term.value)));
        let Some((tape, _)) = terms.iter().find_map(|(_, term)| term.node) else {
            return value.into();
        };
        let seeds = terms.iter().filter_map(|(coefficient, term)| Some((term.node?.1, *coefficient)));
        let sensitivities = tape.backward(seeds).into_iter().enumerate();
        tape.record(value, sensitivities.filter(|(_, sensitivity)| *sensitivity != 0.0))
    }
}

impl Neg for Uncertain<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(-self.value, -1.0)
    }
}

impl<T: Into<Self>> Add<T> for Uncertain<'_> {
    type Output = Self;
    fn add(self, other: T) -> Self {
        let other: Self = other.into();
        self.binary(other, self.value + other.value, [1.0, 1.0])
    }
}

impl<T: Into<Self>> Sub<T> for Uncertain<'_> {
    type Output = Self;
    fn sub(self, other: T) -> Self {
        let other: Self = other.into();
        self.binary(other, self.value - other.value, [1.0, -1.0])
    }
}

impl<T: Into<Self>> Mul<T> for Uncertain<'_> {
    type Output = Self;
    fn mul(self, other: T) -> Self {
        let other: Self = other.into();
        self.binary(other, self.value * other.value, [other.value, self.value])
    }
}

impl<T: Into<Self>> Div<T> for Uncertain<'_> {
    type Output = Self;
    fn div(self, other: T) -> Self {
        let other: Self = other.into();
        let quotient = self.value / other.value;
        self.binary(other, quotient, [1.0 / other.value, -quotient / other.value])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn model<N: Number>(x: N, y: N) -> N {
        N::mean([(x * y - 3.0).exp() / (y + 2.0), -x * x, x - y / 4.0].into_iter()) * x
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn derivatives_match_central_differences(x in -2.0..2.0_f64, y in 0.0..2.0_f64) {
            let tape = Tape::new(3);
            let errors = tape.errors();
            let result = model(errors[0] + x, errors[1] + y);
            let found = tape.sensitivities(result);
            let h = 1e-6;
            prop_assert_eq!(result.value(), model(x, y));
            prop_assert!((found[0] - (model(x + h, y) - model(x - h, y)) / (2.0 * h)).abs() < 1e-7);
            prop_assert!((found[1] - (model(x, y + h) - model(x, y - h)) / (2.0 * h)).abs() < 1e-7);
            prop_assert_eq!(found[2], 0.0);
        }
    }
}
