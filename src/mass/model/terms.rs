//! The laboratory's own terms, as errors of the comparisons.

use crate::mass::{Adjustment, Bearer, Calibration, Comparison, OwnTerm, Part, Purpose};
use crate::said::{Said, said, text};
use crate::uncertainty::{Estimate, Heading, Inputs, Pool, Scaled, SharedErrors, Term};

/// By the term's place, and the weight whose own error it is.
#[derive(Default)]
pub(super) struct Terms(SharedErrors<(usize, Option<usize>)>);

/// Those that are new with this comparison, with their places.
pub(super) fn new_with<'c>(
    comparison: &'c Comparison,
    calibration: &'c Calibration,
) -> impl Iterator<Item = (usize, &'c OwnTerm)> {
    calibration.terms.iter().enumerate().filter(|(_, term)| !term.is_shared && is_on_its_comparator(term, comparison))
}

/// The same as inputs. `name` gives the budget's name for each.
pub(super) fn anew(
    comparison: &Comparison,
    calibration: &Calibration,
    name: impl Fn(Said) -> Said,
    inputs: &mut Inputs<Part>,
) -> Vec<Term> {
    let mut errors = Vec::new();
    for (place, term) in new_with(comparison, calibration) {
        let spread = term.at(calibration.load_mg(comparison));
        let error = inputs.add_error(name(text(&term.name)), Part::Comparator, "mg", Some(spread));
        // One estimate has no more degrees of freedom for being used several times.
        inputs.join(error, Pool("term", place));
        errors.push(error);
    }
    errors
}

fn is_on_its_comparator(term: &OwnTerm, comparison: &Comparison) -> bool {
    comparison.comparator.is_some_and(|comparator| term.bearer == Bearer::Comparator(comparator))
}

impl Terms {
    /// Those that a comparison has in common with others, with their signs.
    pub fn lasting(
        &mut self,
        comparison: &Comparison,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> Vec<Scaled> {
        let mut errors = Vec::new();
        for (place, term) in calibration.terms.iter().enumerate() {
            let mut add = |owner: Option<usize>, load_mg: f64, sign: f64| {
                let name = owner.map_or(text(&term.name), |weight| {
                    said!("input-of", "{name} of {id}", name = &term.name, id = &calibration.weights[weight].id)
                });
                let heading = Heading { name, part: Part::Comparator, unit: "mg" };
                let estimate = Estimate { value: 0.0, spread: Some(term.at(load_mg)) };
                let error = self.0.of((place, owner), heading, estimate, inputs);
                inputs.join(Term { value: 0.0, error: error.error.map(|(input, _)| input) }, Pool("term", place));
                errors.push(error.error_times(sign));
            };
            if let Bearer::Weights(weights) = &term.bearer {
                for (weight, sign) in comparison.signed_weights().filter(|(weight, _)| weights.contains(weight)) {
                    let owner = (!term.is_shared).then(|| as_left(weight, calibration));
                    add(owner, calibration.weights[weight].nominal.mass().mg, sign);
                }
            } else if term.is_shared && is_on_its_comparator(term, comparison) {
                add(None, calibration.load_mg(comparison), direction(comparison, calibration));
            }
        }
        errors
    }
}

fn as_left(weight: usize, calibration: &Calibration) -> usize {
    match calibration.weights[weight].purpose {
        Purpose::Test(Adjustment::Before(later)) => later,
        _ => weight,
    }
}

/// A shared error moves the unknown weight in the same way whichever side it is on, and so never cancels by chance.
fn direction(comparison: &Comparison, calibration: &Calibration) -> f64 {
    let is_known = |side: &[usize]| side.iter().all(|&weight| calibration.weights[weight].known().is_some());
    if is_known(&comparison.b) && !is_known(&comparison.a) { -1.0 } else { 1.0 }
}
