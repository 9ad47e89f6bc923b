//! The slips in the cycles of one load against another.

use std::collections::BTreeMap;

use super::blame::Blame;
use super::precision::{Allowance, Evidence, Precision};
use super::shape::{ABA_VARIANCE, CLOSURE_VARIANCE, DRIFT_VARIANCE, Pattern, Row, Shape, Sound, Usual};
use super::slip::{Excess, Sign, Slip};

/// The drift from one reading to the next, in standard deviations, that needs nothing to bear it out.
const ORDINARY_DRIFT: f64 = 3.0;
/// The same in ABBA, where a greater drift is borne out by B2 − B1.
const ORDINARY_DRIFT_IN_ABBA: f64 = 2.0;
/// The same where s is the weighing's own, which holds the changes of the drift already.
const ORDINARY_DRIFT_IN_OWN_S: f64 = 1.0;
/// The drift that is absurd even if it is linear: in a lone cycle, and among several.
const ABSURD_DRIFT: f64 = 10.0;
const ABSURD_STEADY_DRIFT: f64 = 30.0;
/// So many cycles, but never over two in five, are set aside together, so that they cannot hide each other.
const MOST_ODD: usize = 10;
/// The weight in a cycle's oddness of what only breaks a tie.
const TIE_BREAK: f64 = 1e-3;

/// The slips, in the order of the rows. A row that does not have the pattern's readings yet is passed over.
pub(crate) fn in_cycles(pattern: Pattern, rows: &[Row], precision: &Precision) -> Vec<Slip> {
    let cycles: Vec<Shape> = (0..rows.len()).filter_map(|row| pattern.shape(rows, row)).collect();
    let mut run_lengths = BTreeMap::new();
    cycles.iter().for_each(|shape| *run_lengths.entry(shape.run).or_default() += 1);
    let judge = Judge { pattern, precision, count: cycles.len(), run_lengths };
    // A pooled s needs no other cycle, so it finds any number of cycles that are wrong in themselves.
    let alone = judge.standard(&[]);
    let is_wrong = |shape: &Shape| precision.is_pooled() && judge.in_itself(shape, &alone).is_some();
    let (wrong, rest): (Vec<Shape>, Vec<Shape>) = cycles.iter().copied().partition(is_wrong);
    let (odd, sound) = judge.set_aside_the_odd(rest);

    let standard = judge.standard(&sound);
    let of_suspected = wrong.iter().chain(&odd).map(|cycle| (*cycle, judge.among_others(cycle, &standard)));
    let of_sound = sound.iter().map(|cycle| (*cycle, judge.in_sound(cycle, &standard)));
    let findings: Vec<(Shape, Option<Excess>)> = of_suspected.chain(of_sound).collect();

    let cleared: Vec<Shape> = findings.iter().filter(|(_, excess)| excess.is_none()).map(|(cycle, _)| *cycle).collect();
    let runs = Sound::of(pattern, &cleared).runs;
    let blame = Blame { pattern, rows, sound: &cleared, runs: &runs, s: standard.within.s };
    let mut slips: Vec<Slip> =
        findings.iter().filter_map(|(cycle, excess)| Some(blame.slip(cycle, (*excess)?))).collect();
    slips.sort_by_key(|slip| slip.row);
    slips
}

struct Judge<'a> {
    pattern: Pattern,
    precision: &'a Precision,
    count: usize,
    /// The cycles of each run.
    run_lengths: BTreeMap<usize, usize>,
}

/// What a cycle is held against.
struct Standard {
    sound: Sound,
    within: Allowance,
    between: Allowance,
}

impl Judge<'_> {
    fn standard(&self, cycles: &[Shape]) -> Standard {
        let sound = Sound::of(self.pattern, cycles);
        let readings = 2 * self.count.max(1);
        let allowance = |own| self.precision.allowance(own, readings);
        // The same slip in every cycle would pass for their scatter.
        let of_each = allowance(sound.scatter);
        let of_all = self.precision.gross_allowance(sound.scatter_about_the_means, readings);
        let within = if of_all.limit < of_each.limit { of_all } else { of_each };
        // Air and handling may move whole cycles by more than their readings scatter.
        let differences = sound.scatter_of_differences;
        let dof = sound.scatter.dof.min(differences.dof + 1);
        let between = Evidence { squares: sound.scatter.s().max(differences.s()).powi(2) * dof as f64, dof };
        Standard { within, between: allowance(between).widened_to(differences), sound }
    }

    /// The odd cycles and the others, as in Rosner's test: the oddest is taken out again and again, and all count up to
    /// the last that stands out from those that were left.
    fn set_aside_the_odd(&self, mut rest: Vec<Shape>) -> (Vec<Shape>, Vec<Shape>) {
        let (mut odd, mut confirmed) = (Vec::new(), 0);
        for _ in 0..(2 * rest.len() / 5).clamp(1, MOST_ODD) {
            let Some(oddest) = self.oddest(&rest) else { break };
            let cycle = rest.remove(oddest);
            odd.push(cycle);
            if self.among_others(&cycle, &self.standard(&rest)).is_some() {
                confirmed = odd.len();
            }
        }
        rest.extend(odd.drain(confirmed..));
        (odd, rest)
    }

    fn oddest(&self, cycles: &[Shape]) -> Option<usize> {
        let runs = Sound::of(self.pattern, cycles).runs;
        let of_all_runs = runs.values().map(|usual| usual.difference).sum::<f64>() / runs.len() as f64;
        let oddness = |place: &usize| {
            let shape = &cycles[*place];
            let usual = runs[&shape.run];
            let drift = if usual.cycles > 1 { shape.drift - usual.drift } else { shape.drift };
            // The two cycles of a run are equally far from their mean.
            let tie = shape.drift.powi(2) + (shape.difference - of_all_runs).powi(2);
            shape.closure.powi(2) / CLOSURE_VARIANCE
                + drift.powi(2) / DRIFT_VARIANCE
                + (shape.difference - usual.difference).powi(2)
                + TIE_BREAK * tie
        };
        (0..cycles.len()).max_by(|a, b| oddness(a).total_cmp(&oddness(b)))
    }

    /// For a cycle that is part of the standard. Its drift is judged only if it is all of its run.
    fn in_sound(&self, shape: &Shape, standard: &Standard) -> Option<Excess> {
        let is_alone = self.run_lengths[&shape.run] == 1;
        self.in_itself(shape, standard).or_else(|| self.drift(shape, None, standard).filter(|_| is_alone))
    }

    /// For a cycle that is not part of the standard.
    fn among_others(&self, shape: &Shape, standard: &Standard) -> Option<Excess> {
        let usual = standard.sound.runs.get(&shape.run);
        self.in_itself(shape, standard)
            .or_else(|| self.drift(shape, usual, standard))
            .or_else(|| self.apart(shape, usual?, standard))
    }

    fn in_itself(&self, shape: &Shape, standard: &Standard) -> Option<Excess> {
        let Allowance { s, limit } = standard.within;
        let absurd = if self.count > 1 { ABSURD_STEADY_DRIFT } else { ABSURD_DRIFT };
        let most_drift = limit * DRIFT_VARIANCE.sqrt() + absurd * s * self.pattern.steps();
        Excess::of(Sign::Contradiction, shape.closure, limit * CLOSURE_VARIANCE.sqrt())
            .or_else(|| Excess::of(Sign::Drift, shape.drift, most_drift))
    }

    /// A drift beyond the ordinary that nothing bears out. A slip in A looks like one.
    fn drift(&self, shape: &Shape, usual: Option<&Usual>, standard: &Standard) -> Option<Excess> {
        let Allowance { s, limit } = standard.within;
        let ordinary = match self.pattern {
            _ if !self.precision.is_pooled() => ORDINARY_DRIFT_IN_OWN_S,
            Pattern::Abba => ORDINARY_DRIFT_IN_ABBA,
            _ => ORDINARY_DRIFT,
        };
        let limit = limit * DRIFT_VARIANCE.sqrt() + ordinary * s * self.pattern.steps();
        let unusual = shape.drift - usual.map_or(0.0, |usual| usual.drift);
        // As a slip, it would move the difference by half its size, and the closure by a third.
        let is_borne_out = match usual {
            Some(usual) => (shape.difference - usual.difference).abs() < unusual.abs() / 4.0,
            None => self.pattern == Pattern::Abba && -shape.closure / unusual < 1.0 / 5.0,
        };
        Excess::of(Sign::Drift, shape.drift, limit).filter(|_| unusual.abs() > limit && !is_borne_out)
    }

    fn apart(&self, shape: &Shape, usual: &Usual, standard: &Standard) -> Option<Excess> {
        // A comparator has one pooled s, which may be that of ABBA.
        let is_noisier = self.precision.is_pooled() && matches!(self.pattern, Pattern::Aba { .. });
        let variance = if is_noisier { ABA_VARIANCE } else { 1.0 };
        let of_scatter = standard.between.limit * (variance * (1.0 + 1.0 / usual.cycles as f64)).sqrt();
        let of_drift = self.pattern.off_centre() * (shape.drift.abs() + usual.drift.abs());
        Excess::of(Sign::Apart, shape.difference - usual.difference, of_scatter + of_drift)
    }
}
