//! Doubts about the rows of a weighing that is under way, as the check `readings.slip` will have them.

use rust_decimal::Decimal;

use super::entry::{Load, Weighing};
use crate::input::{Layout, Schedule};
use crate::mass::slips::{self, Pattern, Precision, Row, Slip, Wording};
use crate::mass::{Comparator, CycleKind, Weight};
use crate::quantity::{Unit, print, to_f64};

/// A row that counts.
pub(super) struct Entered {
    /// Its place in its weighing, from 0.
    pub cycle: usize,
    /// In mg, in the cycle's order.
    pub readings: Vec<Option<Decimal>>,
}

pub(super) struct Doubt {
    pub cycle: usize,
    pub text: String,
    /// The readings that are likely wrong, each by its cycle and its place in that.
    pub suspects: Vec<(usize, usize)>,
}

pub(super) struct Judge<'s> {
    kind: CycleKind,
    name: String,
    loads: Vec<Vec<&'s Weight>>,
    pub comparator: &'s Comparator,
    /// Each reading's name, and the number of its load.
    columns: Vec<(String, usize)>,
    unit: &'static Unit,
}

impl<'s> Judge<'s> {
    pub fn of(weighing: &Weighing, kind: CycleKind, unit: &'static Unit, schedule: &'s Schedule) -> Option<Judge<'s>> {
        let weights = |load: &Load| schedule.weights.iter().filter(|weight| load.contains(&weight.id)).collect();
        let loads: Vec<Vec<&Weight>> = weighing.loads.iter().map(weights).collect();
        let nominal = |load: &Vec<&Weight>| load.iter().map(|weight| weight.nominal.mass().mg).sum::<f64>();
        let comparator = schedule.comparators.iter().find(|comparator| comparator.id == weighing.comparator)?;
        Some(Judge {
            kind,
            name: weighing.name(),
            comparator: comparator.at(loads.iter().map(nominal).fold(0.0, f64::max)),
            columns: Layout::readings(kind, loads.len()),
            loads,
            unit,
        })
    }

    pub fn doubts(&self, rows: &[Entered]) -> Vec<Doubt> {
        let mut doubts = self.slips(rows);
        for (place, row) in rows.iter().enumerate() {
            if doubts.iter().all(|doubt| doubt.cycle != row.cycle) {
                doubts.extend(self.far_off(row, place == 0));
            }
        }
        doubts
    }

    /// The comparator may have been tared between cycles, so a reading is held only against those of its own row.
    fn far_off(&self, row: &Entered, is_first: bool) -> Option<Doubt> {
        let added = |place: usize| self.comparator.added_for(self.kind, place);
        let mut earlier: Vec<(usize, f64)> = Vec::new();
        for (place, ((name, load), reading)) in self.columns.iter().zip(&row.readings).enumerate() {
            let Some(reading) = reading else { continue };
            let own = (*load, to_f64(*reading) - added(place));
            let far = slips::far_from(&earlier, own, &self.loads, self.comparator, added(self.columns.len() - 1));
            if let Some(expected) = far.filter(|_| is_first || !earlier.is_empty()) {
                let in_unit =
                    |mg: f64| format!("{} {}", print::trimmed(mg / self.unit.linear().0, 10), self.unit.symbol);
                let (typed, expected) = (in_unit(to_f64(*reading)), in_unit(expected + added(place)));
                let text = format!("{name} is {typed}, which is far from {expected}. Check it, its unit and the load.");
                return Some(Doubt { cycle: row.cycle, text, suspects: vec![(row.cycle, place)] });
            }
            earlier.push(own);
        }
        None
    }

    fn slips(&self, rows: &[Entered]) -> Vec<Doubt> {
        let whole = |row: &Entered| Some((row.cycle, row.readings.iter().copied().collect::<Option<Vec<_>>>()?));
        let (cycles, readings): (Vec<usize>, Vec<Vec<Decimal>>) = rows.iter().filter_map(whole).unzip();
        if self.kind == CycleKind::DoubleSubstitution {
            let doubt = |(cycle, readings): (&usize, &Vec<Decimal>)| {
                let finding = slips::in_double_substitution(readings, self.comparator)?;
                Some(Doubt { cycle: *cycle, text: format!("This cycle {finding}"), suspects: Vec::new() })
            };
            return cycles.iter().zip(&readings).filter_map(doubt).collect();
        }
        // The other kinds are judged once their weights have results.
        let is_judged = matches!(self.kind, CycleKind::Abba | CycleKind::Aba | CycleKind::Difference);
        let Some(pattern) = Pattern::of(self.kind, 0, 1).filter(|_| is_judged && !cycles.is_empty()) else {
            return Vec::new();
        };
        let precision = Precision::of(self.comparator, None);
        let columns: Vec<String> = self.columns.iter().map(|(name, _)| name.clone()).collect();
        let name_of = |row: usize| format!("cycle {}", cycles[row] + 1);
        let loads = [self.name.clone()];
        let wording =
            Wording { row: &name_of, columns: &columns, loads: &loads, unit: self.unit, precision: &precision };
        let doubt = |slip: &Slip| Doubt {
            cycle: cycles[slip.row],
            text: format!("{} {}", wording.finding(slip), wording.cause(slip)),
            suspects: slip.suspects.iter().map(|suspect| (cycles[suspect.row], suspect.column)).collect(),
        };
        let rows: Vec<Row> = readings.into_iter().map(|readings| Row { readings, ..Row::default() }).collect();
        slips::in_cycles(pattern, &rows, &precision).iter().map(doubt).collect()
    }
}
