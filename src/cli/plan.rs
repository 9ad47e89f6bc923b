//! `ponderal plan`

use std::path::{Path, PathBuf};

use chrono::{Local, NaiveDate};
use clap::Args;

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::air::Measurand;
use crate::check::Status;
use crate::disk;
use crate::error::Error;
use crate::input::Plausible;
use crate::laboratory::plan::{self, Order, USUAL_MATERIAL};
use crate::quantity::{Pressure, print};
use crate::report::terminal::grid::{hanging, row};
use crate::report::terminal::{Sheet, coloured};

/// Choose the references, comparator, cycle and design for a job, and predict its uncertainty
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal plan \"200 g\" --class F1 --out procedures/job-18.toml\n  ponderal plan \"1 mg..1 kg\" --class E2 --density \"7950 kg/m3\" --density-U \"10 kg/m3\""
)]
pub(super) struct Plan {
    /// Nominal values such as "200 g", or a set such as "1 mg..1 kg"
    #[arg(required = true)]
    weights: Vec<String>,
    /// Their class
    #[arg(long)]
    class: String,
    /// A set's weights in each decade
    #[arg(long, default_value = "1-2-2-5")]
    sequence: String,
    /// What their ids start with
    #[arg(long, default_value = "")]
    prefix: String,
    /// Their material, for R 111's tabulated density [default: stainless steel, with a warning]
    #[arg(long, conflicts_with = "density")]
    material: Option<String>,
    /// Their density, if it is known
    #[arg(long, value_name = "QUANTITY", requires = "density_expanded")]
    density: Option<String>,
    /// Its expanded uncertainty, at k = 2
    #[arg(long = "density-U", value_name = "QUANTITY", requires = "density")]
    density_expanded: Option<String>,
    /// The room's usual pressure [default: from the altitude in lab.toml, or that at sea level]
    #[arg(long, value_name = "QUANTITY")]
    pressure: Option<String>,
    /// The unit of the readings in the blank table: g, mg or µg [default: mg]
    #[arg(long)]
    unit: Option<String>,
    /// ABBA or ABA [default: the one that needs the fewest readings]
    #[arg(long)]
    cycle: Option<String>,
    /// The day of the calibration [default: today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<NaiveDate>,
    /// Write the procedure here, and its blank table of readings beside it
    #[arg(long, value_name = "FILE.toml")]
    out: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Plan {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(self.out.as_deref())?;
        let mut keys = toml::Table::from_iter([("class".to_owned(), self.class.as_str().into())]);
        match self.density.as_deref().zip(self.density_expanded.as_deref()) {
            Some((value, expanded)) => keys.insert(
                "density".to_owned(),
                toml::toml! { value = value
                U = expanded
                k = 2 }
                .into(),
            ),
            None => keys.insert("material".to_owned(), self.material.as_deref().unwrap_or(USUAL_MATERIAL).into()),
        };
        let pressure = self
            .pressure
            .as_deref()
            .map(|text| Plausible::of(Measurand::Pressure).argument("--pressure", text))
            .transpose()?;
        let order = Order {
            date: self.date.unwrap_or_else(|| Local::now().date_naive()),
            weights: plan::wanted(&self.weights, &self.sequence, &self.prefix, &keys)?,
            pressure: pressure.map(|pa| Pressure { pa }),
            unit: plan::unit(self.unit.as_deref())?,
            cycle: self.cycle.as_deref().map(plan::cycle).transpose()?,
            particulars: ["job", "operator", "customer"].into_iter().map(|key| (key.to_owned(), "".into())).collect(),
        };
        let mut plan = plan::plan(&laboratory, order)?;
        let assumed = (self.material.is_none() && self.density.is_none()).then(|| {
            format!(
                "No --material or --density was given, so {USUAL_MATERIAL} is assumed. Check it: it moves the result."
            )
        });
        plan.notes.splice(..0, assumed.clone());
        if let Some(path) = self.out.as_ref().filter(|_| plan.feasible) {
            write(&plan, path, assumed.as_deref())?;
            output::warn(assumed.as_slice());
        }
        output::either(self.json, &plan, show)?;
        Ok(Outcome::failed_if(!plan.feasible))
    }
}

fn write(plan: &plan::Plan, path: &Path, assumed: Option<&str>) -> Result<(), Error> {
    let (procedure, tables) = plan.files(&path.file_stem().unwrap_or_default().to_string_lossy());
    let procedure = assumed.map_or(String::new(), |assumed| format!("# {assumed}\n")) + &procedure;
    let mut files = Outputs::apart_from(Vec::new());
    for (path, what, text) in [(path.to_owned(), "the procedure", procedure)]
        .into_iter()
        .chain(tables.into_iter().map(|(name, table)| (path.with_file_name(name), "the blank table", table)))
    {
        if disk::exists(&path)? {
            return Err(Error::plain(
                format!("{} is already there, and may hold readings", path.display()),
                "give --out another name",
            ));
        }
        files.add(&path, what, text)?;
    }
    files.write()
}

fn show(plan: &plan::Plan, sheet: &mut Sheet) {
    let mg = |mg: Option<f64>| mg.map_or(String::new(), |mg| print::significant(mg, 2));
    sheet.heading("Predicted uncertainty");
    let rows = plan.weights.iter().map(|weight| {
        row![
            weight.id,
            mg(weight.expanded_mg),
            mg(weight.mpe_mg.map(|mpe| mpe / 3.0)),
            if weight.obstacle.is_none() { "met" } else { "NOT MET" }
        ]
    });
    sheet.table("lrrl", 1, &[row!["Weight", "U (mg)", "MPE/3 (mg)", ""]].into_iter().chain(rows).collect::<Vec<_>>());
    if plan.feasible {
        sheet.heading("Weighings");
        let rows = plan.comparisons.iter().map(|weighing| {
            row![weighing.a.join(" + "), weighing.b.join(" + "), weighing.comparator, weighing.cycles, weighing.cycle]
        });
        sheet.table(
            "lllrl",
            1,
            &[row!["a", "b", "Comparator", "Cycles", ""]].into_iter().chain(rows).collect::<Vec<_>>(),
        );
    } else {
        sheet.line(format!("\n{}", coloured("No plan meets the class, so nothing was written.", Status::Fail)));
        let obstacles =
            plan.weights.iter().filter_map(|weight| Some(format!("{}: {}", weight.id, weight.obstacle.as_ref()?)));
        obstacles.for_each(|obstacle| sheet.line(format!("  {}", hanging(&obstacle, 4))));
    }
    sheet.heading("Notes");
    plan.notes.iter().for_each(|note| sheet.line(format!("  {}", hanging(note, 4))));
}
