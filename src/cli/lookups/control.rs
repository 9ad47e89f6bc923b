//! `ponderal control`

use std::path::PathBuf;

use clap::Args;

use super::cell;
use crate::cli::files::Outputs;
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups;
use crate::laboratory::lookups::control::{ControlChart, Observation};
use crate::quantity::print;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// Show a comparator's scatter with its pooled s, or a check standard's value, over time
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal control AT1006 --chart AT1006.png")]
pub(in crate::cli) struct Control {
    /// The id of a comparator or a check standard
    id: String,
    /// Draw the control chart, as SVG, PNG or JPEG by the file's ending
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Control {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let fix =
            "give the id of a comparator that has weighed several cycles, or of a [[check]], on an issued certificate";
        let laboratory = place.require(None)?;
        let control = lookups::control(&laboratory, &self.id)?
            .ok_or_else(|| Error::plain(format!("the archive has no control data of `{}`", self.id), fix))?;
        let mut files = Outputs::apart_from(Vec::new()).with_fonts_of(Some(&laboratory));
        self.chart.map(|path| files.add_chart(&path, &control.chart())).transpose()?;
        files.write()?;
        output::either(self.json, &control, show)?;
        super::conclude(place)
    }
}

fn show(control: &ControlChart, sheet: &mut Sheet) {
    let is_check = control.kind == "check";
    let decimals = print::decimals_for(control.s_mg.or(control.centre_mg).unwrap_or(0.001), 3);
    let mg = |mg: f64| print::fixed(mg, decimals);
    sheet.heading(format!("{} {}", if is_check { "Check standard" } else { "Comparator" }, control.id));
    let line = |one: &Observation| {
        let then = one.in_control.map_or("not tested", |passed| if passed { "passed" } else { "FAILED" });
        let now = control
            .limits(one)
            .filter(|(low, high)| !(*low..=*high).contains(&one.value_mg))
            .map(|_| "beyond today's limits");
        row![one.date, one.number, mg(one.value_mg), cell(&one.dof.map(|dof| print::trimmed(dof, 3))), then, cell(&now)]
    };
    let headings = row!["Date", "Certificate", if is_check { "Error (mg)" } else { "s (mg)" }, "dof", "Its test", ""];
    sheet.table("llrrll", 1, &[headings].into_iter().chain(control.observations.iter().map(line)).collect::<Vec<_>>());
    match (control.centre_mg, control.s_mg, control.dof) {
        (Some(mean), Some(s), _) => {
            sheet.line(format!("  Mean {} mg, with a standard deviation of {} mg", mg(mean), mg(s)))
        }
        (Some(pooled), None, Some(dof)) => {
            sheet.line(format!("  pooled_s = \"{} mg\", pooled_dof = {}", mg(pooled), print::fixed(dof, 0)))
        }
        _ => sheet.line("  There are too few values for limits."),
    }
}
