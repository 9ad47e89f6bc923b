//! Results and logs as tables for a spreadsheet. Figures are unrounded, beside the printed ones.

use std::collections::BTreeSet;

use super::sheets::{Cell, Worksheet, cells};
use crate::check::Status;
use crate::mass::{Evaluation, Role, Verdict};
use crate::room::Room;

/// Every row says whether its data are simulated, since a sheet or a row may be passed on alone.
pub(crate) fn calibration(evaluation: &Evaluation) -> Vec<Worksheet<'_>> {
    let data = if evaluation.simulated { "simulated" } else { "" };
    vec![results(evaluation, data), budget(evaluation, data), cycles(evaluation, data), checks(evaluation, data)]
}

fn results<'e>(evaluation: &'e Evaluation, data: &'static str) -> Worksheet<'e> {
    // A check on a comparison or a reference bears on the weights too, so each row has all of the job's.
    let failed: BTreeSet<&str> =
        evaluation.checks.iter().filter(|check| check.status == Status::Fail).map(|check| check.id).collect();
    let failed = Vec::from_iter(failed).join(" ");
    let rows = evaluation.weights.iter().flat_map(move |weight| {
        let role = if weight.role == Role::Check {
            "check standard"
        } else if weight.as_found_of.is_some() {
            "as found"
        } else {
            "test"
        };
        let (value, expanded) = evaluation.leading(weight);
        let own = cells![
            &weight.id,
            role,
            weight.class.as_ref(),
            weight.nominal_mg,
            weight.conventional_error_mg,
            weight.u_mg,
            weight.k,
            weight.expanded_mg,
            weight.mass_error_mg,
            weight.u_mass_mg,
            weight.mpe_mg,
            weight.verdict.map(Verdict::name),
            &value.replace('−', "-"),
            &expanded,
            data,
            &failed
        ];
        // One that was weighed has its row already.
        let as_found = weight.as_found.as_ref().filter(|found| found.stated).map(|found| {
            cells![
                &weight.id,
                "as found",
                weight.class.as_ref(),
                weight.nominal_mg,
                found.conventional_error_mg,
                found.u_mg,
                found.k,
                found.expanded_mg,
                "",
                "",
                weight.mpe_mg,
                found.verdict.map(Verdict::name),
                &found.reported.value,
                &found.reported.expanded,
                data,
                &failed
            ]
        });
        [own].into_iter().chain(as_found)
    });
    Worksheet::new(
        "results",
        "weight,role,class,nominal (mg),conventional error (mg),u (mg),k,U (mg),mass error (mg),u of mass (mg),MPE (mg),verdict,printed value,printed U,data,failed checks",
        rows,
    )
}

fn budget<'e>(evaluation: &'e Evaluation, data: &'static str) -> Worksheet<'e> {
    let rows = evaluation.weights.iter().flat_map(move |weight| {
        weight.budget.iter().map(move |line| {
            cells![
                &weight.id,
                &line.name,
                line.estimate,
                line.u,
                line.unit,
                line.distribution.map(|distribution| distribution.name()),
                line.dof,
                line.sensitivity,
                line.contribution_mg,
                line.share_percent,
                data
            ]
        })
    });
    Worksheet::new(
        "budget",
        "weight,input,estimate,u,unit,distribution,degrees of freedom,sensitivity (mg per unit),contribution (mg),share (%),data",
        rows,
    )
}

fn cycles<'e>(evaluation: &'e Evaluation, data: &'static str) -> Worksheet<'e> {
    let rows = evaluation.comparisons.iter().flat_map(move |comparison| {
        let (a, b) = (comparison.a.join(" + "), comparison.b.join(" + "));
        comparison.cycles.iter().map(move |cycle| {
            cells![
                &comparison.number,
                &a,
                &b,
                cycle.number as f64,
                cycle.time,
                cycle.indication_mg,
                cycle.air_density_kg_m3,
                cycle.buoyancy_mg,
                cycle.mass_difference_mg,
                data
            ]
        })
    });
    Worksheet::new(
        "cycles",
        "comparison,a,b,cycle,time,indicated (mg),air density (kg/m³),buoyancy (mg),mass difference (mg),data",
        rows,
    )
}

fn checks<'e>(evaluation: &'e Evaluation, data: &'static str) -> Worksheet<'e> {
    let mut checks: Vec<_> = evaluation.checks.iter().collect();
    checks.sort_by_key(|check| std::cmp::Reverse(check.status));
    let rows = checks
        .into_iter()
        .map(move |check| cells![check.status.name(), check.id, &check.subject, &check.message, data]);
    Worksheet::new("checks", "status,check,subject,message,data", rows)
}

pub(crate) fn log(room: &Room) -> Vec<Worksheet<'_>> {
    let (columns, constants) = (&room.log.columns, &room.constants);
    let headings: String = columns
        .keys()
        .chain(constants.keys())
        .map(|measurand| format!("{} ({}),", measurand.key(), measurand.printed_unit().0))
        .collect();
    let row = move |(sample, time): (usize, &chrono::NaiveDateTime)| {
        let values = columns.iter().map(|(measurand, values)| (measurand, &values[sample])).chain(constants);
        // A change of unit leaves binary noise.
        let conditions =
            values.map(|(measurand, value)| Cell::from((value / measurand.printed_unit().1 * 1e9).round() / 1e9));
        [Cell::from(*time)].into_iter().chain(conditions).chain([room.densities[sample].into()]).collect()
    };
    vec![Worksheet::new(
        "log",
        &format!("time,{headings}air_density (kg/m3)"),
        room.log.times.iter().enumerate().map(row),
    )]
}
