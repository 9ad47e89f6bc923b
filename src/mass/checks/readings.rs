//! Signs that readings stand under the wrong unit or in the wrong columns. Either can give a result that looks right.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::{Findings, Weighing};
use crate::check::Status;
use crate::correction::Correction;
use crate::mass::{Comparator, Cycle, CycleKind, Weight};
use crate::quantity::{print, to_f64};
use crate::uncertainty::statistics::{mean, standard_deviation};

/// Digits this many times finer than the readability are not the comparator's.
const TOO_FINE: f64 = 100.0;
/// Round readings are put down to chance unless they are as rare as this.
const CHANCE: f64 = 1e-6;
/// A change of this many standard deviations is no scatter.
const STANDS_OUT: f64 = 6.0;
/// A comparator that was tared shows no more than this many steps.
const TARED_STEPS: f64 = 1e4;
/// A display's last digit moves by 1, 2 or 5, and so by less than this.
const DIGITS_IN_A_STEP: f64 = 6.0;

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    let comparator = weighing.calibration.comparator_of(weighing.comparison);
    let readability = comparator.map_or(0.0, |comparator| comparator.readability.mg);
    let cycles = &weighing.comparison.cycles;
    let s = standard_deviation(&cycles.iter().map(|cycle| cycle.indication.mg).collect::<Vec<_>>()).unwrap_or(0.0);

    let doubt = || {
        too_small(weighing, readability)
            .or_else(|| too_fine(cycles, readability, s))
            .or_else(|| too_round(cycles, readability))
    };
    let sign = off_the_load(weighing).or_else(|| Some((Status::Warn, doubt()?)));
    if let Some((status, sign)) = sign {
        findings.add("readings.unit", status, format!("{sign} Check the unit of the readings."));
    }
    let pooled = comparator.and_then(|comparator| comparator.pooled).map_or(0.0, |pooled| pooled.s.mg);
    if let Some(sign) = misplaced(weighing.comparison.kind, cycles, s.max(pooled).max(readability)) {
        findings.add("readings.pattern", Status::Warn, format!("{sign} Check `cycle`, and the order of the readings."));
    }
}

fn off_the_load(weighing: &Weighing) -> Option<(Status, String)> {
    let (comparison, calibration) = (weighing.comparison, weighing.calibration);
    let load: f64 = comparison.a.iter().map(|&weight| calibration.weights[weight].nominal.mass().mg).sum();
    let first_readings = || comparison.cycles.iter().filter_map(|cycle| Some(to_f64(*cycle.readings.first()?)));
    let off_by = |factor: &f64| first_readings().all(|reading| (reading / (load * factor) - 1.0).abs() < 1e-3);
    let factor = [1e-6, 1e-3, 1e3, 1e6].into_iter().find(off_by)?;
    // A difference, such as a stated one, may be of any size.
    if comparison.cycles.iter().any(|cycle| cycle.readings.len() < 2) {
        return None;
    }
    let may_be_tared = factor < 1.0 && calibration.corrections.has(Correction::ReadingSlips);
    let status = match calibration.comparator_of(comparison).filter(|_| may_be_tared) {
        Some(comparator) => unless_tared(weighing, comparator, load, factor)?,
        None => Status::Fail,
    };
    Some((status, format!("The readings are {} times the nominal load.", print::plain(factor))))
}

/// A tared reading may happen to be `factor` times the load, as 0.20 mg is at 200 g. The other readings tell which it is.
fn unless_tared(weighing: &Weighing, comparator: &Comparator, load: f64, factor: f64) -> Option<Status> {
    let (comparison, calibration) = (weighing.comparison, weighing.calibration);
    let allowed = |weight: &Weight| weight.mpe().map_or(0.01 * weight.nominal.mass().mg, |mpe| 10.0 * to_f64(mpe));
    let errors: f64 = comparison.signed_weights().map(|(weight, _)| allowed(&calibration.weights[weight])).sum();
    let between_loads = 1e-3 * load + errors + comparison.nominal_difference.mg.abs();
    let is_like_the_load = |reading: &Decimal| (to_f64(*reading) / factor - load).abs() <= between_loads;
    let readings = comparison.cycles.iter().flat_map(|cycle| cycle.readings.iter().zip(comparison.kind.readings()));
    let mut of_b = readings.filter(|(_, (_, halves))| *halves > 0).map(|(reading, _)| reading);
    if !of_b.any(is_like_the_load) {
        return None;
    }
    // In a unit that is too small, readings have digits that the comparator cannot show.
    let readability = comparator.readability.mg;
    let step = if readability > 0.0 { readability } else { comparator.expected_s() / 10.0 };
    if step == 0.0 || finest_step(comparison.cycles.iter())? < step / DIGITS_IN_A_STEP {
        return Some(Status::Fail);
    }
    (load * factor > TARED_STEPS * step).then_some(Status::Warn)
}

/// The greatest power of ten, in mg, that every reading is a multiple of.
pub(super) fn finest_step<'a>(cycles: impl Iterator<Item = &'a Cycle>) -> Option<f64> {
    let power_of_ten = |value: &Decimal| {
        let value = value.normalize();
        let zeros = value.mantissa().to_string().bytes().rev().take_while(|digit| *digit == b'0').count();
        zeros as i32 - value.scale() as i32
    };
    let readings = cycles.flat_map(|cycle| &cycle.readings).filter(|value| !value.is_zero());
    Some(10_f64.powi(readings.map(power_of_ten).min()?))
}

fn too_small(weighing: &Weighing, readability: f64) -> Option<String> {
    let comparison = weighing.comparison;
    // A circular weighing's indication has the fitted drift taken off, which may leave any small figure.
    let as_read = |cycle: &Cycle| Cycle::new(comparison.kind, cycle.readings.clone(), None).indication.mg.abs();
    let largest = comparison.cycles.iter().map(as_read).fold(0.0, f64::max);
    (largest > 0.0 && largest < readability / 4.0 && comparison.count == Some(comparison.cycles.len()))
        .then(|| format!("No difference reaches the comparator's readability of {} mg.", print::plain(readability)))
}

/// Means and padded numbers have fine digits too, but they still scatter as the comparator does.
fn too_fine(cycles: &[Cycle], readability: f64, s: f64) -> Option<String> {
    let digit = cycles.iter().filter_map(|cycle| Some(cycle.last_digit?.mg)).reduce(f64::min)?;
    (readability / digit > TOO_FINE - 0.5 && s < readability / 4.0).then(|| {
        format!(
            "The readings are written to {} mg, but the comparator's readability is {} mg.",
            print::plain(digit),
            print::plain(readability)
        )
    })
}

/// Each further value falls on the same coarse grid with the chance readability/step. Repeats prove nothing.
fn too_round(cycles: &[Cycle], readability: f64) -> Option<String> {
    let values: BTreeSet<Decimal> = cycles.iter().flat_map(|cycle| cycle.readings.iter().copied()).collect();
    let step = finest_step(cycles.iter())?;
    let chance = (readability / step).powi(values.len() as i32 - 1);
    (readability > 0.0 && step / readability > 9.5 && chance < 1.01 * CHANCE).then(|| {
        format!(
            "Every reading is a multiple of {} mg, but the comparator's readability is {} mg.",
            print::plain(step),
            print::plain(readability)
        )
    })
}

/// Two readings of one load are far apart, and one of them is level with the other load. `s` is the scatter.
fn misplaced(kind: CycleKind, cycles: &[Cycle], s: f64) -> Option<String> {
    let names = kind.readings();
    let last = names.len() - 1;
    if !matches!(kind, CycleKind::Aba | CycleKind::Abba) || cycles.iter().any(|cycle| cycle.readings.len() <= last) {
        return None;
    }
    let change = |from: usize, to: usize| {
        mean(&cycles.iter().map(|cycle| to_f64(cycle.readings[to] - cycle.readings[from])).collect::<Vec<_>>())
    };
    let (of_a, of_b) = (change(0, last), change(1, last - 1));
    // A drift carries on into the next cycle, unless the comparator is zeroed. In ABBA, B gets a third of it.
    let onward = to_f64(cycles.last()?.readings[0] - cycles.first()?.readings[0]) / (cycles.len() - 1).max(1) as f64;
    let is_drift =
        onward / of_a > 0.5 || (kind == CycleKind::Abba && (of_b - of_a / 3.0).abs() < (of_a.abs() / 4.0).max(s));
    let ((first, second), size) = if of_a.abs() >= of_b.abs() { ((0, last), of_a) } else { ((1, last - 1), of_b) };
    let level = (3.0 * s / (cycles.len() as f64).sqrt()).max(size.abs() / 10.0);
    let mut pairs = [0, last].into_iter().flat_map(|a| [(a, 1), (a, last - 1)]);
    let (a, b) = pairs.find(|&(a, b)| change(a, b).abs() <= level)?;
    (size.abs() > STANDS_OUT * s && !is_drift).then(|| {
        format!(
            "{} and {} are of one load but {} mg apart, while {} and {} are level.",
            names[first].0,
            names[second].0,
            print::significant(size.abs(), 2),
            names[a].0,
            names[b].0
        )
    })
}
