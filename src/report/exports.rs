//! Results and logs as tables for a spreadsheet. Figures are unrounded, beside the printed ones.

use super::sheets::{Cell, Worksheet, cells};
use crate::mass::{Evaluation, Role};
use crate::room::Room;

pub(crate) fn calibration(evaluation: &Evaluation) -> Vec<Worksheet<'_>> {
    let simulated = if evaluation.simulated { "simulated" } else { "" };
    let results = evaluation.weights.iter().map(move |weight| {
        let role = if weight.role == Role::Check {
            "check standard"
        } else if weight.as_found_of.is_some() {
            "as found"
        } else {
            "test"
        };
        let (reported, verdict) = (&weight.reported, weight.verdict.map(|verdict| verdict.name()));
        cells![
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
            verdict,
            &reported.value,
            &reported.expanded,
            simulated
        ]
    });
    let budget = evaluation.weights.iter().flat_map(|weight| {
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
                line.share_percent
            ]
        })
    });
    let cycles = evaluation.comparisons.iter().flat_map(|comparison| {
        let (a, b) = (comparison.a.join(" + "), comparison.b.join(" + "));
        comparison.cycles.iter().zip(1..).map(move |(cycle, number)| {
            cells![
                &comparison.number,
                &a,
                &b,
                f64::from(number),
                cycle.time,
                cycle.indication_mg,
                cycle.air_density_kg_m3,
                cycle.buoyancy_mg,
                cycle.mass_difference_mg
            ]
        })
    });
    vec![
        Worksheet::new(
            "results",
            "weight,role,class,nominal (mg),conventional error (mg),u (mg),k,U (mg),mass error (mg),u of mass (mg),MPE (mg),verdict,printed value,printed U,data",
            results,
        ),
        Worksheet::new(
            "budget",
            "weight,input,estimate,u,unit,distribution,degrees of freedom,sensitivity (mg per unit),contribution (mg),share (%)",
            budget,
        ),
        Worksheet::new(
            "cycles",
            "comparison,a,b,cycle,time,indicated (mg),air density (kg/m³),buoyancy (mg),mass difference (mg)",
            cycles,
        ),
    ]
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
