//! A budget, as printed.

use serde::Serialize;

use crate::mass::{BudgetLine, WeightResult};
use crate::quantity::print;
use crate::said::{Said, word};
use crate::uncertainty::{Line, signed_root};

/// The finest digit of a sensitivity or an estimate.
const MOST_DECIMALS: i32 = 9;

/// R 111's four parts and their sum.
#[derive(Serialize)]
pub(crate) struct PartsView {
    pub u_w: String,
    pub u_ref: String,
    pub u_b: String,
    pub u_ba: String,
    pub u: String,
    pub dof: String,
}

#[derive(Default, Serialize)]
pub(crate) struct BudgetRow {
    pub name: String,
    said: Said,
    pub estimate: String,
    pub u: String,
    pub unit: &'static str,
    pub distribution: &'static str,
    pub dof: String,
    pub sensitivity: String,
    pub contribution: String,
    pub share: String,
    #[serde(skip)]
    pub share_percent: f64,
}

fn in_mg(contribution: f64, result: &WeightResult) -> String {
    print::fixed(contribution, print::decimals_for(result.u_mg, 4))
}

pub(super) fn dof(dof: Option<f64>) -> String {
    match dof {
        Some(dof) if dof < 1000.0 => print::trimmed(dof, 3),
        Some(_) => ">\u{a0}1000".to_owned(),
        None => "∞".to_owned(),
    }
}

impl PartsView {
    pub fn new(result: &WeightResult) -> Self {
        let [u_w, u_ref, u_b, u_ba, u] =
            [result.u_w_mg, result.u_ref_mg, result.u_b_mg, result.u_ba_mg, result.u_mg].map(|u| in_mg(u, result));
        PartsView { u_w, u_ref, u_b, u_ba, u, dof: dof(result.dof) }
    }
}

/// The lines with at least `least_share` per cent, and one row for any others.
pub(super) fn rows(result: &WeightResult, least_share: f64) -> Vec<BudgetRow> {
    let (shown, rest): (Vec<_>, Vec<_>) = result
        .budget
        .iter()
        .partition(|line| line.share_percent.abs() >= least_share && (line.part.is_some() || least_share == 0.0));
    let mut lines: Vec<Line> = shown.into_iter().map(line_of).collect();
    let share: f64 = rest.iter().map(|line| line.share_percent).sum();
    lines.extend(match rest[..] {
        [] => None,
        [only] => Some(line_of(only)),
        _ => Some(Line {
            name: "all other terms".to_owned(),
            said: word("all other terms"),
            contribution: signed_root(share / 100.0) * result.u_mg,
            share_percent: share,
            ..Line::default()
        }),
    });
    rows_of(&lines, result.u_mg)
}

fn line_of(line: &BudgetLine) -> Line {
    let BudgetLine {
        name,
        said,
        estimate,
        u,
        unit,
        distribution,
        dof,
        sensitivity,
        contribution_mg,
        share_percent,
        ..
    } = line.clone();
    Line { name, said, estimate, u, unit, distribution, dof, sensitivity, contribution: contribution_mg, share_percent }
}

/// `combined` is the result's u.
pub(super) fn rows_of(lines: &[Line], combined: f64) -> Vec<BudgetRow> {
    lines.iter().map(|line| row(line, combined)).collect()
}

fn row(line: &Line, combined: f64) -> BudgetRow {
    let row = BudgetRow {
        name: line.name.clone(),
        said: line.said.clone(),
        contribution: print::fixed(line.contribution, print::decimals_for(combined, 4)),
        share: print::fixed(line.share_percent, 1),
        share_percent: line.share_percent,
        ..BudgetRow::default()
    };
    let (Some(estimate), Some(u), Some(sensitivity)) = (line.estimate, line.u, line.sensitivity) else { return row };
    let figure = |value: f64, decimals: i32| {
        if value.abs() < 0.5 * 10_f64.powi(-MOST_DECIMALS) {
            "0".to_owned()
        } else {
            print::fixed(value, decimals.min(MOST_DECIMALS))
        }
    };
    let decimals = print::decimals_for(u, 2);
    BudgetRow {
        estimate: figure(estimate, decimals),
        u: figure(u, decimals),
        unit: line.unit.unwrap_or_default(),
        distribution: line.distribution.map_or("", |distribution| distribution.name()),
        dof: dof(line.dof),
        sensitivity: figure(sensitivity, print::decimals_for(sensitivity, 3)),
        ..row
    }
}
