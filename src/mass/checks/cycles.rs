//! Checks on a comparison's cycles: their number and their scatter.

use super::{Findings, Weighing};
use crate::check::Status;
use crate::mass::{CycleKind, Scatter, Series, circular};
use crate::quantity::{print, to_f64};
use crate::r111::{self, Class};
use crate::said::{Said, said, text};
use crate::uncertainty::coverage::student_t;
use crate::uncertainty::statistics::{mean, standard_deviation};

/// The chance that the outlier test names a cycle in a sound comparison.
const FALSE_ALARM: f64 = 0.01;

fn no_scatter() -> Said {
    said!(
        "remark-no-scatter",
        "The cycles agree exactly, so s says nothing about the comparator's scatter. Give the comparator a pooled s (pooled_s)."
    )
}

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    match (weighing.comparison.kind, &weighing.comparison.series) {
        (CycleKind::Circular, Some(series)) => circular(weighing, series, findings),
        (_, series) => {
            weighing.class.into_iter().for_each(|class| count(weighing, class, findings));
            series.iter().for_each(|series| several_tests(weighing, series, findings));
        }
    }
    laboratory_rule(weighing, findings);
    outlier(weighing, findings);
    let cycles = &weighing.comparison.cycles;
    if matches!(weighing.comparison.scatter, Scatter::Sample | Scatter::Range)
        && cycles.iter().all(|cycle| cycle.indication == cycles[0].indication)
    {
        findings.add("cycles.no_scatter", Status::Warn, no_scatter());
    }
}

fn count(weighing: &Weighing, class: Class, findings: &mut Findings) {
    let comparison = weighing.comparison;
    let Some(count) = comparison.count else {
        return findings.add(
            "cycles.count",
            Status::Note,
            said!(
                "remark-cycles-unknown",
                "The number of cycles behind the stated difference is not given, so it is not checked."
            ),
        );
    };
    let fewest = |kind: CycleKind| r111::fewest_cycles(class, kind.counted_as().name());
    let (abba, aba) = (fewest(CycleKind::Abba), fewest(CycleKind::Aba));
    let (status, message) = match comparison.kind {
        CycleKind::Difference => {
            let status = if count < abba { Status::Fail } else { Status::Warn.unless(count >= aba) };
            let made = print::count(count, "cycle");
            (
                status,
                said!(
                    "remark-cycles-of-unstated-kind",
                    "{made} of an unstated kind; class {class} needs {abba} of ABBA or {aba} of ABA.",
                    count = count,
                    class = text(class),
                    abba = abba,
                    aba = aba
                ),
            )
        }
        kind => {
            let made = print::count(count, &format!("{} cycle", kind.name()));
            (
                Status::Fail.unless(count >= fewest(kind)),
                said!(
                    "remark-cycles",
                    "{made}; class {class} needs at least {fewest}.",
                    count = count,
                    kind = kind.name(),
                    class = text(class),
                    fewest = fewest(kind)
                ),
            )
        }
    };
    findings.add("cycles.count", status, message);
    if comparison.scatter == Scatter::Sample && !class.may_take_s_from_range() && count < r111::CYCLES_FOR_OWN_S {
        let message = said!(
            "remark-sample-size",
            "s comes from only {count} cycles. For class {class}, R 111 asks for {fewest} or for a pooled s.",
            count = count,
            class = text(class),
            fewest = r111::CYCLES_FOR_OWN_S
        );
        findings.add("cycles.sample_size", Status::Warn, message);
    }
}

fn laboratory_rule(weighing: &Weighing, findings: &mut Findings) {
    let (comparison, calibration) = (weighing.comparison, weighing.calibration);
    let classes = comparison.tests_served(&calibration.weights).into_iter().filter_map(|weight| weight.class_name());
    let Some((class, fewest)) = calibration.policy.cycles_for(classes) else { return };
    let rule = format!("the laboratory asks for at least {fewest} in class {class}");
    let (status, message) = match comparison.count {
        Some(count) => {
            let made = print::count(count, "cycle");
            (
                Status::Fail.unless(count >= fewest),
                said!("remark-own-cycles", "{made}; {rule}.", count = count, fewest = fewest, class = text(class)),
            )
        }
        None => (
            Status::Warn,
            said!(
                "remark-own-cycles-unknown",
                "The number of cycles is not given, and {rule}.",
                fewest = fewest,
                class = text(class)
            ),
        ),
    };
    findings.add("cycles.count", status, message);
}

fn circular(weighing: &Weighing, series: &Series, findings: &mut Findings) {
    let Some(run) = series.run.map(|run| &weighing.calibration.circular[run]) else { return };
    let (rounds, usual) = (weighing.comparison.cycles.len(), circular::usual_rounds(run.groups.len()));
    findings.add(
        "cycles.count",
        Status::Warn.unless(rounds >= usual),
        said!(
            "remark-rounds",
            "{rounds} rounds of {groups} groups; {usual} are usual.",
            rounds = rounds,
            groups = run.groups.len(),
            usual = usual
        ),
    );
    let chosen = if run.drift_chosen { ", chosen for the least s, which makes s a little too small" } else { "" };
    findings.add(
        "assumption.drift",
        Status::Note,
        said!(
            if run.drift_chosen { "remark-drift-chosen" } else { "remark-drift" },
            "The drift is taken as a polynomial of order {order}{chosen}.",
            order = run.drift_order
        ),
    );
    if matches!(weighing.comparison.scatter, Scatter::Fitted { pooled, .. } if pooled.s.mg < 1e-9) {
        findings.add("cycles.no_scatter", Status::Warn, no_scatter());
    }
}

/// R 111 C.4.2.
fn several_tests(weighing: &Weighing, series: &Series, findings: &mut Findings) {
    let tests = series.correlations.len();
    let (status, finding) = match weighing.class {
        _ if tests > r111::MOST_TESTS_IN_A_CYCLE => (
            Status::Fail,
            said!(
                "remark-many-tests",
                "{tests} test weights are in one cycle, and R 111 allows {most}.",
                tests = tests,
                most = r111::MOST_TESTS_IN_A_CYCLE
            ),
        ),
        Some(class) if class < Class::M1 => (
            Status::Warn,
            said!(
                "remark-exchanger",
                "For class {class}, R 111 allows AB1..BnA only with an enclosed automatic weight exchanger.",
                class = text(class)
            ),
        ),
        _ => (Status::Pass, format!("{} in a cycle.", print::count(tests, "test weight")).into()),
    };
    findings.add("cycles.several_tests", status, finding);
    // The cycle cancels a linear drift only for a weight in its middle, unless the order is reversed each time.
    let drifts: Vec<f64> = weighing
        .comparison
        .cycles
        .iter()
        .filter_map(|cycle| Some(to_f64(cycle.readings.last()? - cycle.readings.first()?)))
        .collect();
    let paired = if series.alternating { (drifts.len() % 2) as f64 / drifts.len() as f64 } else { 1.0 };
    let bias = (mean(&drifts) * ((series.position + 1) as f64 / (tests + 1) as f64 - 0.5) * paired).abs();
    if bias > weighing.result.u_w_mg.hypot(weighing.result.u_ba_mg) {
        let message = format!(
            "Drift moves this difference by {} mg, more than its own u. Reverse the order in every other cycle, and set alternating = true.",
            print::significant(bias, 2)
        );
        findings.add("cycles.drift", Status::Warn, message);
    }
}

/// Grubbs's test, in the form that sets the farthest cycle against the others.
fn outlier(weighing: &Weighing, findings: &mut Findings) {
    let mut values: Vec<f64> = weighing.result.cycles.iter().map(|cycle| cycle.mass_difference_mg).collect();
    let (n, centre) = (values.len() as f64, mean(&values));
    let fewest = if matches!(weighing.comparison.scatter, Scatter::Pooled(_)) { 2.0 } else { 3.0 };
    let distance = |cycle: &usize| (values[*cycle] - centre).abs();
    let Some(farthest) = (0..values.len()).max_by(|a, b| distance(a).total_cmp(&distance(b))).filter(|_| n >= fewest)
    else {
        return;
    };
    let deviation = values.remove(farthest) - mean(&values);
    let (s, dof) = match weighing.comparison.scatter {
        Scatter::Pooled(pooled) => (pooled.s.mg, pooled.dof),
        _ => (standard_deviation(&values).unwrap_or_default(), n - 2.0),
    };
    // Rounding alone can set one cycle a digit apart from others that agree.
    let rounding = weighing
        .calibration
        .comparator_of(weighing.comparison)
        .map_or(0.0, |comparator| comparator.readability.mg / 6_f64.sqrt());
    let limit = student_t(1.0 - FALSE_ALARM / n, dof) * s.max(rounding) * (n / (n - 1.0)).sqrt();
    if deviation.abs() > limit.max(1e-9) {
        let message = format!(
            "Cycle {} lies {} mg from the mean of the others, where chance allows {} mg. Check its readings. It is still in the result.",
            weighing.result.cycles[farthest].number,
            print::significant(deviation.abs(), 2),
            print::significant(limit, 2)
        );
        findings.add("cycles.outlier", Status::Warn, message);
    } else {
        findings.add("cycles.outlier", Status::Pass, "No cycle stands out from the others.");
    }
}
