//! The report of `run`: result, verdict, budget, cycles and checks.

use super::grid::{one_line, row};
use super::{Sheet, coloured, design};
use crate::check::Status;
use crate::mass::{Evaluation, Verdict};
use crate::report::view::{ComparisonView, PreviousView, View, WeightView, with_grounds};

/// With more weights or comparisons than this, each gets a row in a table, not a table of its own.
const MOST_IN_FULL: usize = 3;

pub(crate) fn calibration(evaluation: &Evaluation, in_full: bool) -> String {
    let view = View::new(evaluation, None, false);
    let weights: Vec<&WeightView> = view.weights.iter().chain(&view.check_standards).collect();
    let mut sheet = Sheet::default();
    let job = if view.particulars.job.is_empty() { String::new() } else { format!(", job {}", view.particulars.job) };
    let last_day = &view.particulars.last_day;
    let until = if last_day.is_empty() { String::new() } else { format!(" to {last_day}") };
    sheet.heading(format!(
        "Calibration of {}{until}{job}{}",
        view.particulars.date,
        if view.particulars.simulated { " (simulated data)" } else { "" }
    ));
    match weights[..] {
        [weight] => result(weight, &mut sheet),
        _ => results(&view, &mut sheet),
    }
    for dropped in &evaluation.calibration.particulars.dropped {
        sheet.line(format!("  Not calibrated: {}", one_line(&dropped.in_words())));
    }
    sheet.check_summary(&view.checks);
    previous(&view.previous, &mut sheet);

    let shown = |count: usize| in_full || count <= MOST_IN_FULL;
    if shown(weights.len()) {
        weights.iter().for_each(|weight| budget(weight, &mut sheet));
    } else {
        budgets(&weights, &mut sheet);
    }
    if shown(view.comparisons.len()) {
        view.comparisons.iter().for_each(|comparison| cycles(comparison, &mut sheet));
    } else {
        comparisons(&view.comparisons, &mut sheet);
    }
    design::monte_carlo(&weights, evaluation, &mut sheet);
    design::solution(&view, evaluation, in_full, &mut sheet);
    sheet.checks(&view.checks);
    if !shown(weights.len().max(view.comparisons.len())) {
        sheet.line("\n--full shows every budget, every cycle and the covariances.");
    }
    sheet.finish()
}

fn result(weight: &WeightView, sheet: &mut Sheet) {
    sheet.heading(format!(
        "{}: {}{}",
        weight.id,
        weight.nominal,
        if weight.class.is_empty() { String::new() } else { format!(", class {}", weight.class) }
    ));
    let mut values = [
        ("Conventional mass", Some(&weight.conventional)),
        ("Mass", weight.mass.as_ref()),
        ("As found", weight.as_found.as_ref()),
    ];
    if weight.leads_with_mass {
        values.swap(0, 1);
    }
    let line =
        |name: &str, value: &str, expanded: &str, k: &str| row![name, value, format!("U = {expanded} (k = {k})")];
    let mut rows = Vec::new();
    if let Some(force) = &weight.force {
        let name = format!("Force at {} m/s²", force.gravity);
        rows.push(line(&name, &force.exerted.value, &force.exerted.expanded, &force.exerted.k));
    }
    for (name, value) in values.into_iter().filter_map(|(name, value)| Some((name, value?))) {
        rows.extend(value.own.iter().map(|own| line(name, &own.value, &own.expanded, &own.k)));
        rows.push(line(if value.own.is_some() { "" } else { name }, &value.value, &value.expanded, &value.k));
    }
    sheet.table("lrl", 0, &rows);
    let (verdict, status) = match weight.verdict {
        None => return,
        Some(Verdict::Pass) => ("Conforms to", Status::Pass),
        Some(Verdict::NotShown) if !weight.grounds.is_empty() => ("Conformity NOT SHOWN to", Status::Fail),
        Some(Verdict::NotShown) => ("Conformity NOT SHOWN, as U is too large, to", Status::Fail),
        Some(Verdict::ConditionalPass) => ("CONDITIONAL PASS for", Status::Warn),
        Some(Verdict::ConditionalFail) => ("CONDITIONAL FAIL for", Status::Fail),
        Some(Verdict::Fail) => ("DOES NOT CONFORM to", Status::Fail),
    };
    let grounds =
        if weight.grounds.is_empty() { String::new() } else { format!(", because of its {}", weight.grounds) };
    let sentence = match weight.class.as_str() {
        "" => format!("{verdict} the customer's tolerance of {}{grounds}.", weight.mpe),
        class => format!("{verdict} class {class} (MPE {}){grounds}.", weight.mpe),
    };
    sheet.line(format!("  {}", coloured(&one_line(&sentence), status)));
}

fn results(view: &View, sheet: &mut Sheet) {
    sheet.heading("Results");
    let mut rows = vec![row!["Weight", "Nominal", "Conventional error", "U", "k", "Class", "MPE", "Verdict"]];
    for (weights, suffix) in [(&view.weights, ""), (&view.check_standards, " (check)")] {
        rows.extend(weights.iter().map(|weight| {
            let mass = weight.mass.as_ref().filter(|_| weight.judged_by_mass);
            let (value, name) = (mass.unwrap_or(&weight.conventional), weight.verdict.map_or("", Verdict::name));
            let verdict = if weight.verdict == Some(Verdict::Pass) { name.to_owned() } else { name.to_uppercase() };
            row![
                format!("{}{suffix}", weight.id),
                weight.nominal,
                format!("{}{}", if mass.is_some() { "(of the mass) " } else { "" }, value.error),
                value.expanded,
                value.k,
                weight.class,
                weight.mpe,
                with_grounds(&verdict, &weight.grounds)
            ]
        }));
    }
    sheet.table("lrrrrlrl", 1, &rows);
    let rows: Vec<_> = view.weights.iter().filter_map(as_marked).collect();
    if !rows.is_empty() {
        sheet.heading("As they are marked");
        sheet.table("llrl", 0, &rows);
    }
}

fn as_marked(weight: &WeightView) -> Option<Vec<String>> {
    let (name, own) = match (&weight.force, weight.mass.as_ref().filter(|_| weight.leads_with_mass)) {
        (Some(force), _) => (format!("force at {} m/s²", force.gravity), &force.exerted),
        (_, Some(mass)) => ("mass".to_owned(), mass.own.as_ref()?),
        _ => ("conventional mass".to_owned(), weight.conventional.own.as_ref()?),
    };
    Some(row![weight.id, name, own.value, format!("U = {}", own.expanded)])
}

fn previous(weights: &[PreviousView], sheet: &mut Sheet) {
    if weights.is_empty() {
        return;
    }
    sheet.heading("Since the last calibration");
    let mut rows = vec![row!["Weight", "Certificate", "Date", "Then", "Now", "Change", "E_n", ""]];
    for own in weights {
        rows.push(row![own.id, own.certificate, own.date, own.then, own.now, own.change, own.e_n, own.remark]);
    }
    sheet.table("lllrrrrl", 1, &rows);
}

fn budget(weight: &WeightView, sheet: &mut Sheet) {
    let parts = &weight.parts;
    sheet.heading(format!("Budget of {}", weight.id));
    let named = [
        ("weighing", "u_w", &parts.u_w),
        ("reference", "u_ref", &parts.u_ref),
        ("buoyancy", "u_b", &parts.u_b),
        ("comparator", "u_ba", &parts.u_ba),
        ("combined", "u_c", &parts.u),
    ];
    sheet.table("llr", 0, &named.map(|(name, symbol, u)| row![name, symbol, format!("{u} mg")]));
    sheet.line("");
    sheet.budget(&weight.budget, "mg");
}

fn budgets(weights: &[&WeightView], sheet: &mut Sheet) {
    sheet.heading("Budgets (mg)");
    let mut rows = vec![row!["Weight", "u_w", "u_ref", "u_b", "u_ba", "u_c", "Largest term"]];
    rows.extend(weights.iter().map(|weight| {
        let (parts, largest) = (&weight.parts, weight.budget.first().map_or("", |line| &line.name));
        row![weight.id, parts.u_w, parts.u_ref, parts.u_b, parts.u_ba, parts.u, largest]
    }));
    sheet.table("lrrrrrl", 1, &rows);
}

fn cycles(comparison: &ComparisonView, sheet: &mut Sheet) {
    sheet.heading(format!(
        "Comparison {}: {} (b) against {} (a), {}",
        comparison.number, comparison.b, comparison.a, comparison.cycle
    ));
    let mut rows: Vec<Vec<String>> = vec![
        comparison.columns.iter().map(|column| column.name.to_owned()).collect(),
        comparison.columns.iter().map(|column| column.unit.to_owned()).collect(),
    ];
    rows.extend(comparison.cycles.iter().cloned());
    sheet.table(&"r".repeat(comparison.columns.len()), 2, &rows);
    let s = if comparison.s.is_empty() { String::new() } else { format!(", s = {} mg", comparison.s) };
    sheet.line(format!("  Mean difference of mass {} mg{s}, u_w = {} mg", comparison.mean, comparison.u_w));
    if !comparison.residual.is_empty() {
        sheet.line(format!(
            "  Residual {} mg, which is {} of its own u",
            comparison.residual, comparison.normalised_residual
        ));
    }
}

fn comparisons(comparisons: &[ComparisonView], sheet: &mut Sheet) {
    sheet.heading("Comparisons (mg)");
    let mut rows = vec![row!["No.", "a", "b", "Cycles", "b − a", "s", "u_w", "Residual", "in u"]];
    rows.extend(comparisons.iter().map(|view| {
        row![
            view.number,
            view.a,
            view.b,
            view.count,
            view.mean,
            view.s,
            view.u_w,
            view.residual,
            view.normalised_residual
        ]
    }));
    sheet.table("lllrrrrrr", 1, &rows);
}
