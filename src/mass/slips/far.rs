//! A reading that is far off, which shows before its cycle is complete.

use crate::mass::{Comparator, Weight};
use crate::quantity::to_f64;

/// What a reading was expected to be near, if it is not. It and the `earlier` ones are in mg, each with the number of
/// its load. `added` is the mass of any sensitivity weight.
pub(crate) fn far_from(
    earlier: &[(usize, f64)],
    (load, mg): (usize, f64),
    loads: &[Vec<&Weight>],
    comparator: &Comparator,
    added: f64,
) -> Option<f64> {
    let noise = (100.0 * comparator.readability.mg).max(20.0 * comparator.pooled.map_or(0.0, |pooled| pooled.s.mg));
    let noise = if noise > 0.0 { noise + 0.1 * added } else { 0.0 };
    let nominal: f64 = loads.first()?.iter().map(|weight| weight.nominal.mass().mg).sum();
    let errors: f64 = loads.iter().flatten().filter_map(|weight| weight.mpe()).map(to_f64).sum();
    // Weights differ by their errors, and by up to 1e-4 through buoyancy.
    let is_odd = |weight: &&&Weight| weight.nominal.is_odd();
    let gap: f64 = loads.iter().flatten().filter(is_odd).map(|weight| to_f64(weight.nominal.widest_gap())).sum();
    let between_loads = noise + gap + 2e-4 * nominal + if errors > 0.0 { 5.0 * errors } else { 0.005 * nominal };
    let (expected, limit) = match (earlier.iter().rfind(|(own, _)| *own == load), earlier.last()) {
        (Some((_, same)), _) if noise > 0.0 => (*same, noise),
        (_, Some((_, other))) => (*other, between_loads),
        _ => (if mg.abs() < nominal / 2.0 { 0.0 } else { nominal }, between_loads),
    };
    ((mg - expected).abs() > limit).then_some(expected)
}
