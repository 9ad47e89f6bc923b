//! What the technician is told when a cycle is complete.

use super::task::Worklist;
use crate::mass::{Comparator, Cycle, CycleKind, Weight};
use crate::quantity::print;
use crate::uncertainty::statistics::standard_deviation;

/// A finished cycle's indicated difference of each load from the first, with the running s.
pub(super) fn outcome(
    list: &Worklist,
    row: usize,
    loads: &[Vec<&Weight>],
    comparator: Option<&Comparator>,
) -> Vec<String> {
    let (kind, count) = (list.task.kind, list.task.readings.len());
    let of_load = |load: usize| {
        let places = match kind {
            CycleKind::Abna => vec![0, load, count - 1],
            CycleKind::Circular => vec![0, load],
            _ => (0..count).collect(),
        };
        let difference = |row: usize| {
            let readings = places.iter().map(|place| list.reading(row, *place)).collect::<Option<_>>()?;
            let mut cycle = Cycle::new(kind, readings, None);
            if kind.has_sensitivity_weight() {
                cycle.scale_by(comparator?.sensitivity_weight?.value);
            }
            // A quotient has more digits than mean anything.
            Some((cycle.indication.mg * 1e7).round() / 1e7).filter(|mg| mg.is_finite())
        };
        let all: Vec<f64> = list.weighing(row).into_iter().filter_map(difference).collect();
        let s = standard_deviation(&all).map_or(String::new(), |s| {
            format!("; s = {} mg from {}", print::significant(s, 2), print::count(all.len(), "cycle"))
        });
        let name = if loads.len() > 2 {
            format!(" of {}", loads[load].iter().map(|weight| weight.id.as_str()).collect::<Vec<_>>().join(" + "))
        } else {
            String::new()
        };
        Some(format!("Difference{name}: {} mg{s}", print::signed(print::plain(difference(row)?))))
    };
    (1..loads.len()).filter_map(of_load).collect()
}
