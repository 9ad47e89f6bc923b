//! Uncertain numbers: values that know their derivatives with respect to every input.
//!
//! Each operation is noted on a tape, and the chain rule is applied backwards along it. That keeps
//! a number `Copy`, so formulas read as they do in print.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};

use super::Number;

/// The record of a calculation. Its first nodes are the inputs.
pub(crate) struct Tape {
    inputs: usize,
    graph: RefCell<Graph>,
}

#[derive(Default)]
struct Graph {
    /// For each node, where its operands stand in `operands`.
    nodes: Vec<Range<usize>>,
    /// An operand's node, and the partial derivative with respect to it.
    operands: Vec<(usize, f64)>,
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
        Tape { inputs, graph: RefCell::new(Graph { nodes: vec![0..0; inputs], operands: Vec::new() }) }
    }

    /// The error of each input. Its best estimate is zero.
    pub fn errors(&self) -> Vec<Uncertain<'_>> {
        (0..self.inputs).map(|input| Uncertain { value: 0.0, node: Some((self, input)) }).collect()
    }

    /// The derivatives of `number` with respect to each input.
    pub fn sensitivities(&self, number: Uncertain<'_>) -> Vec<f64> {
        self.backward(number.node.map(|(_, node)| (node, 1.0)).into_iter())
    }

    fn record(&self, value: f64, operands: impl Iterator<Item = (usize, f64)>) -> Uncertain<'_> {
        let graph = &mut *self.graph.borrow_mut();
        let start = graph.operands.len();
        graph.operands.extend(operands);
        graph.nodes.push(start..graph.operands.len());
        Uncertain { value, node: Some((self, graph.nodes.len() - 1)) }
    }

    /// The chain rule, from a weighted sum of nodes back to the inputs. It visits only what the sum depends on.
    fn backward(&self, seeds: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let graph = self.graph.borrow();
        let mut sensitivities = vec![0.0; self.inputs];
        let mut pending = BTreeMap::new();
        let mut add = |pending: &mut BTreeMap<usize, f64>, node: usize, amount: f64| match sensitivities.get_mut(node) {
            Some(sensitivity) => *sensitivity += amount,
            None => *pending.entry(node).or_default() += amount,
        };
        for (node, amount) in seeds {
            add(&mut pending, node, amount);
        }
        while let Some((node, amount)) = pending.pop_last() {
            for &(operand, partial) in &graph.operands[graph.nodes[node].clone()] {
                add(&mut pending, operand, amount * partial);
            }
        }
        sensitivities
    }
}

impl Uncertain<'_> {
    pub fn value(self) -> f64 {
        self.value
    }

    fn unary(self, value: f64, partial: f64) -> Self {
        self.binary(Self::ZERO, value, [partial, 0.0])
    }

    fn binary(self, other: Self, value: f64, partials: [f64; 2]) -> Self {
        let operands =
            [self.node, other.node].into_iter().zip(partials).filter_map(|(node, partial)| Some((node?.1, partial)));
        self.node.or(other.node).map_or(value.into(), |(tape, _)| tape.record(value, operands))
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
