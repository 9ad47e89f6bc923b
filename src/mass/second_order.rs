//! The product of the errors of air density and volume, which first-order propagation misses (GUM 5.1.2, note).

use std::collections::BTreeMap;

use super::model::Model;

/// For each uncertain volume and each input x of the air: the comparisons that hold both, with u(x)·u(V)·∂²Δm/∂x∂V.
pub(super) struct SecondOrder(Vec<Vec<(usize, f64)>>);

impl SecondOrder {
    /// `air` has, for each comparison, the sensitivities of its air density.
    pub fn new(model: &Model, air: impl Iterator<Item = Vec<f64>>) -> Self {
        let mut products: BTreeMap<(usize, usize), Vec<(usize, f64)>> = BTreeMap::new();
        for (datum, (row, sensitivities)) in model.rows.iter().zip(air).enumerate() {
            for (input, sensitivity) in
                sensitivities.into_iter().enumerate().filter(|(_, sensitivity)| *sensitivity != 0.0)
            {
                for (weight, sign) in row.comparison.signed_weights() {
                    if let Some((_, step)) = model.weights[weight].volume_input(&model.inputs) {
                        products
                            .entry((weight, input))
                            .or_default()
                            .push((datum, sign * step.cm3 * sensitivity * model.inputs.u(input)));
                    }
                }
            }
        }
        SecondOrder(products.into_values().collect())
    }

    /// What it adds to the variance of a weight's mass.
    pub fn variance(&self, model: &Model, weight: usize) -> f64 {
        let products = self
            .0
            .iter()
            .map(|terms| terms.iter().map(|&(datum, size)| model.solution.gain(weight, datum) * size).sum::<f64>());
        products.fold(0.0, |sum, product| sum + product * product)
    }
}
