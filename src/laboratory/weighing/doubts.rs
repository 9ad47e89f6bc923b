//! Doubts about a reading. A wrong load and a frame that has lost a character look like readings, so a value that is
//! far off must come twice. A cycle that is complete is judged for slips, as the check `readings.slip` will judge it.

use rust_decimal::Decimal;

use super::sheet::number;
use super::task::Worklist;
use crate::mass::slips::{self, Pattern, Precision, Row, Slip, Wording};
use crate::mass::{Comparator, CycleKind, Weight};
use crate::quantity::{Kind, Unit, print, to_f64};

#[derive(Default)]
pub(super) struct Doubts {
    /// The last value for this step that was far off.
    queried: Option<Decimal>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Typed,
    Instrument,
}

impl Doubts {
    /// For a value that is far from `expected`: the note that goes on record with it, or else what to do.
    pub fn confirm(&mut self, mg: Decimal, expected: f64, source: Source) -> Result<String, String> {
        let doubt = format!("{} mg is far from {} mg", print::decimal(mg, 0), number(expected));
        let tolerance = if source == Source::Typed { 0.0 } else { 0.1 * (to_f64(mg) - expected).abs() };
        let agrees = self.queried.replace(mg).is_some_and(|before| to_f64(before - mg).abs() <= tolerance);
        match (agrees, source) {
            (true, Source::Typed) => Ok(format!("{doubt}, and was typed twice.")),
            (true, Source::Instrument) => Ok(format!("{doubt}, and was read twice.")),
            (false, Source::Typed) => Err(format!("{doubt}. Type it again to keep it, or type the right value.")),
            (false, Source::Instrument) => {
                Err(format!("{doubt}. Check the load: it is kept only if it is read again."))
            }
        }
    }

    /// A value confirms only one of the same step.
    pub fn forget(&mut self) {
        self.queried = None;
    }
}

/// What a reading of a row was expected to be near, if it is not.
pub(super) fn far_from(
    list: &Worklist,
    [row, reading]: [usize; 2],
    loads: &[Vec<&Weight>],
    comparator: &Comparator,
    mg: f64,
) -> Option<f64> {
    let readings = &list.task.readings;
    let added = |place: usize| comparator.added_for(list.task.kind, place);
    let earlier = list.weighing(row).into_iter().flat_map(|row| {
        list.order(row).into_iter().filter_map(move |other| {
            Some((readings[other].1, to_f64(list.reading(row, other)?) + added(reading) - added(other)))
        })
    });
    let earlier: Vec<(usize, f64)> = earlier.collect();
    slips::far_from(&earlier, (readings[reading].1, mg), loads, comparator, added(readings.len() - 1))
}

/// A warning for each slip that shows now that `row` is complete.
pub(super) fn new_slips(list: &Worklist, row: usize, loads: &[Vec<&Weight>], comparator: &Comparator) -> Vec<String> {
    let (kind, precision) = (list.task.kind, Precision::of(comparator, None));
    let rows: Vec<usize> = list.weighing(row).into_iter().take_while(|other| *other <= row).collect();
    let name = |load: &Vec<&Weight>| load.iter().map(|weight| weight.id.as_str()).collect::<Vec<_>>().join(" + ");
    let names: Vec<String> = loads.iter().map(name).collect();
    let noun = if kind == CycleKind::Circular { "round" } else { "cycle" };
    let unit = list.sheet.unit(&list.task.readings[0].0, Kind::Mass).unwrap_or(Unit::MILLIGRAM);

    let warnings = |places: Vec<usize>, pattern: Option<Pattern>, loads: &[String]| {
        let readings_of = |row: &usize| places.iter().filter_map(|place| list.reading(*row, *place)).collect();
        let readings: Vec<Vec<Decimal>> = rows.iter().map(readings_of).collect();
        let before = judge(pattern, &readings[..readings.len().saturating_sub(1)], &precision);
        let columns: Vec<String> = places.iter().map(|place| list.task.readings[*place].0.clone()).collect();
        let row = |row: usize| format!("{noun} {}", row + 1);
        let wording = Wording { row: &row, columns: &columns, loads, unit, precision: &precision };
        let warning = |slip: &Slip| {
            let advice = if kind == CycleKind::Circular {
                "Repeat the run".to_owned()
            } else if slip.row + 1 == rows.len() || slip.rival == Some(rows.len() - 1) {
                "Repeat the last cycle".to_owned()
            } else {
                format!("Afterwards, correct or exclude it in {}", list.task.file)
            };
            format!(
                "Warning: {} {} {advice}, or the job may fail its check.",
                wording.finding(slip),
                wording.cause(slip)
            )
        };
        // A third cycle tells which of two that disagreed is wrong.
        let is_new = |slip: &&Slip| {
            before.iter().all(|earlier| earlier.row != slip.row || (earlier.rival.is_some() && slip.rival.is_none()))
        };
        judge(pattern, &readings, &precision).iter().filter(is_new).map(warning).collect::<Vec<_>>()
    };
    let (count, tests) = (list.task.readings.len(), loads.len().saturating_sub(1));
    if kind == CycleKind::Circular {
        return warnings((0..count).collect(), None, &names);
    }
    if kind == CycleKind::DoubleSubstitution {
        let readings: Vec<Decimal> = (0..count).filter_map(|place| list.reading(row, place)).collect();
        let warning = |finding| format!("Warning: This cycle {finding} Repeat it, or the job will fail its check.");
        return slips::in_double_substitution(&readings, comparator).map(warning).into_iter().collect();
    } else if matches!(kind, CycleKind::SingleSubstitution | CycleKind::Ab) {
        return Vec::new();
    }
    let of_test = |test: usize| {
        let places = if kind == CycleKind::Abna { vec![0, test, count - 1] } else { (0..count).collect() };
        warnings(places, Pattern::of(kind, test - 1, tests), &[format!("{} against {}", names[test], names[0])])
    };
    (1..=tests).flat_map(of_test).collect()
}

/// With no pattern, the rows are the rounds of a circular weighing.
fn judge(pattern: Option<Pattern>, rows: &[Vec<Decimal>], precision: &Precision) -> Vec<Slip> {
    let Some(pattern) = pattern else {
        return slips::in_rounds(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>(), 1, precision);
    };
    let row = |readings: &Vec<Decimal>| Row { readings: readings.clone(), ..Row::default() };
    slips::in_cycles(pattern, &rows.iter().map(row).collect::<Vec<_>>(), precision)
}
