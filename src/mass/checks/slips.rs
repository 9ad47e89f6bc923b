//! The check for slips in the readings. It takes the runs of one pair of loads together.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::Weighing;
use super::readings::finest_step;
use crate::check::{Check, Status};
use crate::mass::slips::{self, Pattern, Precision, Row, Sign, Slip, Wording};
use crate::mass::{Comparison, Cycle, CycleKind, Scatter};

const ID: &str = "readings.slip";
/// Of one weighing. Further ones are only counted.
const MOST_LISTED: usize = 10;
/// Runs disagree if the normalised residual of one is beyond this, which chance gives once in a thousand.
const RUNS_DISAGREE: f64 = 3.3;

const ALL_CLEAR: &str = "No reading contradicts the others.";
const MEND_A_CYCLE: &str =
    "Correct a reading only from the original record; otherwise exclude the cycle with a reason, and weigh it again.";
const MEND_A_RUN: &str =
    "Correct a reading only from the original record; otherwise exclude the run with a reason, and weigh it again.";
const IN_THE_AIR: &str = "Its readings agree with the others, so its air is likely wrong. Correct that from the original record; otherwise exclude the cycle with a reason.";
const TOO_MANY: &str =
    "With so many, check also the order and the unit of the readings, and the comparator's pooled s.";

pub(super) fn check(weighings: &[Weighing], checks: &mut Vec<Check>) {
    let (mut pairs, mut circular) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for weighing in weighings.iter().filter(|weighing| has_readings(weighing.comparison)) {
        let Comparison { a, b, comparator, series, .. } = weighing.comparison;
        match series.as_ref().and_then(|series| series.run) {
            Some(run) => circular.entry(run).or_default().push(weighing),
            None => pairs.entry((b, a, comparator, pattern_of(weighing.comparison))).or_default().push(weighing),
        }
    }
    checks.extend(pairs.values().filter_map(|runs| of_runs(runs)).flatten());
    checks.extend(circular.iter().filter_map(|(run, pairs)| of_circular(*run, pairs)).flatten());
}

/// A stated difference has none.
fn has_readings(comparison: &Comparison) -> bool {
    !matches!(comparison.scatter, Scatter::Stated(_)) && comparison.count == Some(comparison.cycles.len())
}

fn pattern_of(comparison: &Comparison) -> Option<Pattern> {
    let (position, tests) =
        comparison.series.as_ref().map_or((0, 1), |series| (series.position, series.correlations.len()));
    Pattern::of(comparison.kind, position, tests)
}

fn cycles<'a>(weighings: &'a [&Weighing]) -> impl Iterator<Item = &'a Cycle> {
    weighings.iter().flat_map(|weighing| &weighing.comparison.cycles)
}

fn precision_of(weighings: &[&Weighing]) -> Option<Precision> {
    let first = weighings.first()?;
    let written = cycles(weighings).filter_map(|cycle| Some(cycle.last_digit?.mg)).reduce(f64::min);
    // Of "1 kg + 0.234 mg", the digit that was noted is the first term's.
    let last_digit = written.map(|written| written.min(finest_step(cycles(weighings)).unwrap_or(written)));
    Some(Precision::of(first.calibration.comparator_of(first.comparison)?, last_digit))
}

fn name_of(weighing: &Weighing) -> String {
    weighing.calibration.name_of(weighing.comparison)
}

fn of_runs(runs: &[&Weighing]) -> Option<Vec<Check>> {
    let (first, precision) = (runs.first()?, precision_of(runs)?);
    let pattern = pattern_of(first.comparison)?;
    let rows = rows_of(runs, &precision);
    let places: Vec<(&Weighing, &Cycle)> =
        runs.iter().flat_map(|run| run.comparison.cycles.iter().map(move |cycle| (*run, cycle))).collect();
    let found = slips::in_cycles(pattern, &rows, &precision);
    if found.is_empty() {
        return Some(vec![Check::new(ID, Status::Pass, name_of(first), all_clear(pattern, rows.len(), &precision)?)]);
    }
    let without_air: Vec<Row> = rows.iter().map(|row| Row { buoyancy_mg: 0.0, ..row.clone() }).collect();
    let in_the_readings = slips::in_cycles(pattern, &without_air, &precision);

    let loads = [format!("{} against {}", first.result.b.join(" + "), first.result.a.join(" + "))];
    let columns = columns_of(first.comparison);
    let message = |slip: &Slip| {
        let (run, cycle) = places[slip.row];
        let row = |row: usize| match places[row] {
            (other, cycle) if std::ptr::eq(other, run) => format!("cycle {}", cycle.number),
            (other, cycle) => format!("cycle {} in {}", cycle.number, name_of(other)),
        };
        let wording = Wording { row: &row, columns: &columns, loads: &loads, unit: cycle.unit, precision: &precision };
        let is_air = slip.excess.sign == Sign::Apart && in_the_readings.iter().all(|other| other.row != slip.row);
        let advice = if is_air { IN_THE_AIR.to_owned() } else { format!("{} {MEND_A_CYCLE}", wording.cause(slip)) };
        Check::new(ID, Status::Fail, name_of(run), format!("{} {advice}", wording.finding(slip)))
    };
    let mut checks: Vec<Check> = found.iter().take(MOST_LISTED).map(message).collect();
    if found.len() > MOST_LISTED || found.len() > (rows.len() / 2).max(1) {
        let message =
            format!("Of the {} cycles of {}, {} cannot be right. {TOO_MANY}", rows.len(), loads[0], found.len());
        checks.push(Check::new(ID, Status::Fail, name_of(first), message));
    }
    Some(checks)
}

/// Runs may differ, by their air or their day. Only where the design's fit finds that they differ too much is a run of
/// one cycle held against the longest.
fn rows_of(runs: &[&Weighing], precision: &Precision) -> Vec<Row> {
    let disagrees = |run: &&Weighing| run.result.normalised_residual.is_some_and(|t| t.abs() > RUNS_DISAGREE);
    let longest = (0..runs.len()).max_by_key(|run| runs[*run].comparison.cycles.len());
    let host = longest.filter(|_| runs.iter().any(disagrees));
    let mut rows = Vec::new();
    for (index, Weighing { comparison, result, .. }) in runs.iter().enumerate() {
        let run = host.filter(|_| comparison.cycles.len() == 1).unwrap_or(index);
        rows.extend(comparison.cycles.iter().zip(&result.cycles).map(|(cycle, result)| Row {
            readings: judged_readings(comparison, cycle),
            buoyancy_mg: result.buoyancy_mg.unwrap_or(0.0) * precision.response,
            run,
        }));
    }
    rows
}

fn judged_readings(comparison: &Comparison, cycle: &Cycle) -> Vec<Decimal> {
    match pattern_of(comparison) {
        Some(Pattern::Difference) if cycle.readings.len() > 1 => {
            vec![Decimal::try_from(cycle.indication.mg).unwrap_or_default().round_dp(9)]
        }
        _ => cycle.readings.clone(),
    }
}

fn columns_of(comparison: &Comparison) -> Vec<String> {
    let mut columns: Vec<String> = comparison.kind.readings().iter().map(|(name, _)| (*name).to_owned()).collect();
    match (comparison.kind, &comparison.series) {
        (CycleKind::Abna, Some(series)) => columns[1] = format!("B{}", series.position + 1),
        _ if pattern_of(comparison) == Some(Pattern::Difference) => columns = vec!["the difference".to_owned()],
        _ => {}
    }
    columns
}

/// `None` if hardly any slip could have shown.
fn all_clear(pattern: Pattern, cycles: usize, precision: &Precision) -> Option<&'static str> {
    match (pattern, cycles) {
        (Pattern::Difference, 1) => None,
        (Pattern::Difference, 2) if !precision.is_pooled() => None,
        (Pattern::Aba { .. }, 1) => Some("The drift is credible. One such cycle cannot show a slip in B."),
        _ => Some(ALL_CLEAR),
    }
}

/// `pairs` are the comparisons of its neighbouring groups.
fn of_circular(run: usize, pairs: &[&Weighing]) -> Option<Vec<Check>> {
    let (first, precision) = (pairs.first()?, precision_of(pairs)?);
    let (run, cycles) = (&first.calibration.circular[run], &first.comparison.cycles);
    let round = |round: usize| -> Vec<Decimal> {
        let later = pairs.iter().map(|pair| pair.comparison.cycles[round].readings[1]);
        [cycles[round].readings[0]].into_iter().chain(later).collect()
    };
    let rounds: Vec<Vec<Decimal>> = (0..cycles.len()).map(round).collect();
    let rounds: Vec<&[Decimal]> = rounds.iter().map(Vec::as_slice).collect();
    // A slip would choose the order that hides it best.
    let order = if run.drift_chosen { run.drift_order.min(2) } else { run.drift_order };
    let found = slips::in_rounds(&rounds, order, &precision);
    if found.is_empty() {
        return Some(vec![Check::new(ID, Status::Pass, name_of(first), ALL_CLEAR)]);
    }
    let columns: Vec<String> = (1..=run.groups.len()).map(|group| format!("P{group}")).collect();
    let row = |round: usize| format!("round {}", cycles[round].number);
    let message = |slip: &Slip| {
        let unit = cycles[slip.row].unit;
        let wording = Wording { row: &row, columns: &columns, loads: &run.groups, unit, precision: &precision };
        let message = format!("{} {} {MEND_A_RUN}", wording.finding(slip), wording.cause(slip));
        let pair = if let Sign::OffTheFit(group) = slip.excess.sign { group.saturating_sub(1) } else { 0 };
        Check::new(ID, Status::Fail, name_of(pairs[pair]), message)
    };
    Some(found.iter().map(message).collect())
}

#[cfg(test)]
mod tests {
    use crate::check::Status;
    use crate::correction::{Correction, Corrections};
    use crate::mass::Calibration;

    #[test]
    fn a_record_from_before_the_correction_keeps_its_checks() {
        let failed = |procedure: &str, corrections| {
            let calibration = Calibration { corrections, ..Calibration::parse(procedure).unwrap() };
            let checks = calibration.evaluate().unwrap().checks.into_iter();
            checks.filter(|check| check.status == Status::Fail).map(|check| check.id).collect::<Vec<_>>()
        };
        let before = Corrections::ALL.without(Correction::ReadingSlips);
        let digit = include_str!("../../../fixtures/faults/slips/digit.toml");
        let tared = include_str!("../../../fixtures/faults/slips/false-alarm.toml");
        assert_eq!([failed(digit, before), failed(digit, Corrections::ALL)], [vec![], vec!["readings.slip"]]);
        assert_eq!([failed(tared, before), failed(tared, Corrections::ALL)], [vec!["readings.unit"], vec![]]);
    }
}
