//! The slips in a run of a circular weighing.

use rust_decimal::Decimal;

use super::fit::{Equations, Explanation};
use super::precision::{Evidence, Precision};
use super::slip::{Excess, Sign, Slip, Suspect};
use crate::mass::circular;
use crate::quantity::to_f64;

/// So many readings are set aside together, so that they cannot hide each other.
const MOST_ODD: usize = 3;
/// After the first, only while the others keep this many degrees of freedom.
const LEAST_DOF: usize = 3;

/// Each reading is held against the fit of all others, with a drift of this order, or at least a linear one.
/// The rounds must be complete, with a reading in mg for each group.
pub(crate) fn in_rounds(rounds: &[&[Decimal]], drift_order: usize, precision: &Precision) -> Vec<Slip> {
    let groups = rounds.first().map_or(0, |round| round.len());
    let count = rounds.len() * groups;
    if rounds.len() < 2 || rounds.iter().any(|round| round.len() != groups) {
        return Vec::new();
    }
    let (design, values) = circular::equations(rounds, drift_order.max(1));
    let equations = Equations { design, values };
    let excess_of = |reading: usize, left_out: &[usize]| {
        let rest = equations.fit_without(left_out).filter(|rest| left_out.len() == 1 || rest.dof >= LEAST_DOF)?;
        let own = Evidence { squares: rest.squares, dof: rest.dof };
        let allowance = precision.allowance(own, count).widened_to(own);
        let limit = allowance.limit * (1.0 + rest.variances[reading]).sqrt();
        Some((Excess::of(Sign::OffTheFit(reading % groups), rest.residuals[reading], limit)?, allowance.s))
    };

    let (mut odd, mut confirmed) = (Vec::new(), 0);
    for _ in 0..MOST_ODD {
        let Some(&worst) = equations.worst_first(count, &odd).first() else { break };
        odd.push(worst);
        if excess_of(worst, &odd).is_some() {
            confirmed = odd.len();
        }
    }
    odd.truncate(confirmed);
    odd.sort_unstable();

    let suspect = |found: Explanation| {
        let (row, column) = (found.equation / groups, found.equation % groups);
        let mg = rounds[row][column];
        Suspect { row, column, mg, expected_mg: to_f64(mg) - found.error, u_mg: found.u }
    };
    let slip = |&reading: &usize| {
        let (excess, s) = excess_of(reading, &odd)?;
        let others: Vec<usize> = odd.iter().copied().filter(|other| *other != reading).collect();
        let suspects = equations.explanations(count, &others, s).into_iter().map(suspect).collect();
        Some(Slip { row: reading / groups, excess, rival: None, suspects, are_all_wrong: false })
    };
    odd.iter().filter_map(slip).collect()
}
