//! `ponderal plan`

use std::path::{Path, PathBuf};

use chrono::{Local, NaiveDate};
use clap::Args;

use super::{Outcome, Place, output};
use crate::air::Measurand;
use crate::check::Status;
use crate::disk::Source;
use crate::error::Error;
use crate::input::Plausible;
use crate::laboratory::plan::{self, Choice, Choices, Order, USUAL_MATERIAL, Wanted};
use crate::laboratory::{Laboratory, fonts, jobs};
use crate::quantity::{Pressure, print};
use crate::report::terminal::grid::{hanging, row};
use crate::report::terminal::{Sheet, coloured};

/// Choose the references, comparator, cycle and design for a job, and predict its uncertainty
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal plan \"200 g\" --class F1 --out procedures/job-18.toml\n  ponderal plan \"1 mg..1 kg\" --class E2 --density \"7950 kg/m3\" --density-U \"10 kg/m3\"\n  ponderal plan \"1 mg..1 kg\" --class F1 --cycles 3 --reference E2 --sensor Hall --serial B-17\n  ponderal plan \"20 x 20 kg\" --class M1 --material \"grey cast iron\" --serials serials.txt"
)]
pub(super) struct Plan {
    #[command(flatten)]
    weights: Described,
    /// The room's usual pressure [default: from the altitude in lab.toml, or that at sea level]
    #[arg(long, value_name = "QUANTITY")]
    pressure: Option<String>,
    /// The unit of the readings in the blank table: kg, g, mg or µg [default: what each comparator shows, or mg]
    #[arg(long)]
    unit: Option<String>,
    /// ABBA or ABA [default: ABBA where the number of cycles is set, or else the one with the fewest readings]
    #[arg(long)]
    cycle: Option<String>,
    /// The day of the calibration [default: today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<NaiveDate>,
    /// Write the procedure here, and its blank table of readings beside it
    #[arg(long, value_name = "FILE.toml")]
    out: Option<PathBuf>,
    /// Who plans it, for the journal [default: this computer's account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: Chosen,
    #[command(flatten)]
    particulars: Particulars,
}

#[derive(Args)]
pub(super) struct Described {
    /// Nominal values such as "200 g", "1/8 oz" or "10 N", a set such as "1 mg..1 kg", or a batch such as "20 x 20 kg"
    #[arg(required = true)]
    weights: Vec<String>,
    /// Their class
    #[arg(long)]
    class: Option<String>,
    /// The customer's own tolerance, in place of a class: a mass, or such as "0.01 %"
    #[arg(long, value_name = "QUANTITY", conflicts_with = "class")]
    tolerance: Option<String>,
    /// For weights that are marked in N or lbf: the customer's g, such as "9.80665 m/s2"
    #[arg(long, value_name = "QUANTITY")]
    gravity: Option<String>,
    /// What the certificate gives first: conventional-mass or mass
    #[arg(long)]
    result: Option<String>,
    /// A set's weights in each decade
    #[arg(long, default_value = "1-2-2-5")]
    sequence: String,
    /// What their ids start with
    #[arg(long, default_value = "")]
    prefix: String,
    /// Their serial numbers, in order: a file with a pasted column, or A,B,C. A batch is named by them
    #[arg(long, value_name = "FILE|A,B,C")]
    serials: Option<String>,
    /// Their material, for R 111's tabulated density. A new job takes stainless steel, with a warning
    #[arg(long, conflicts_with = "density")]
    material: Option<String>,
    /// Their density, if it is known
    #[arg(long, value_name = "QUANTITY", requires = "density_expanded")]
    density: Option<String>,
    /// Its expanded uncertainty, at k = 2
    #[arg(long = "density-U", value_name = "QUANTITY", requires = "density")]
    density_expanded: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Your choices")]
pub(super) struct Chosen {
    /// The number of cycles of each weighing [default: the fewest that are enough]
    #[arg(long, value_name = "N")]
    cycles: Option<usize>,
    /// A reference, or what the ids of a set start with. It can be repeated
    #[arg(long, value_name = "ID")]
    reference: Vec<String>,
    /// A comparator. With several, each load goes on the best of them
    #[arg(long, value_name = "ID")]
    comparator: Vec<String>,
    /// A sensor of the air. It can be repeated
    #[arg(long, value_name = "ID")]
    sensor: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "For the certificate")]
struct Particulars {
    /// The order number
    #[arg(long, value_name = "TEXT")]
    job: Option<String>,
    /// The customer's name
    #[arg(long, value_name = "NAME")]
    customer: Option<String>,
    /// The customer's address
    #[arg(long, value_name = "TEXT", requires = "customer")]
    address: Option<String>,
    /// Who weighs
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// Its language, such as es, or two, such as de,en [default: that of lab.toml]
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    language: Vec<String>,
    /// The serial number of the box. Those of the weights go in --serials
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
    /// The maker of the box
    #[arg(long, value_name = "NAME")]
    manufacturer: Option<String>,
    /// What the box is
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
}

impl Particulars {
    fn keys(&self) -> toml::Table {
        // An empty key shows what is still to be filled in.
        let usual = [("job", &self.job), ("operator", &self.operator), ("customer", &self.customer)];
        let mut keys: toml::Table =
            usual.into_iter().map(|(key, text)| (key.to_owned(), text.clone().unwrap_or_default().into())).collect();
        if self.address.is_some() {
            keys.insert("customer".to_owned(), given(&[("name", &self.customer), ("address", &self.address)]).into());
        }
        if !self.language.is_empty() {
            keys.insert("language".to_owned(), self.language.clone().into());
        }
        let of_box = given(&[
            ("serial", &self.serial),
            ("manufacturer", &self.manufacturer),
            ("description", &self.description),
        ]);
        if !of_box.is_empty() {
            keys.insert("box".to_owned(), of_box.into());
        }
        keys
    }
}

fn given(options: &[(&str, &Option<String>)]) -> toml::Table {
    options.iter().filter_map(|(key, text)| Some((key.to_string(), text.as_deref()?.into()))).collect()
}

/// A misspelt file's name must not become a serial number.
fn serials(argument: &str) -> Result<Vec<String>, Error> {
    let path = Path::new(argument);
    let is_named_as_file = [".txt", ".csv", ".tsv"].iter().any(|ending| argument.to_lowercase().ends_with(ending));
    // A list of serial numbers need not be a valid path, so an error means that it is no file.
    if is_named_as_file || path.is_file() { plan::serials(&Source::read(path)?.text) } else { plan::serials(argument) }
}

impl Described {
    /// With no material and no density, they have the `usual` material.
    pub fn wanted(&self, usual: Option<&str>) -> Result<Vec<Wanted>, Error> {
        let mut keys = given(&[
            ("class", &self.class),
            ("tolerance", &self.tolerance),
            ("gravity", &self.gravity),
            ("result", &self.result),
        ]);
        if self.density.is_some() {
            let mut density = given(&[("value", &self.density), ("U", &self.density_expanded)]);
            density.insert("k".to_owned(), 2.into());
            keys.insert("density".to_owned(), density.into());
        } else if let Some(material) = self.material.as_deref().or(usual) {
            keys.insert("material".to_owned(), material.into());
        }
        let mut weights = plan::wanted(&self.weights, &self.sequence, &self.prefix, &keys)?;
        if let Some(argument) = &self.serials {
            plan::give_serials(&mut weights, &serials(argument)?)?;
        }
        Ok(weights)
    }
}

impl From<Chosen> for Choices {
    fn from(Chosen { cycles, reference, comparator, sensor }: Chosen) -> Choices {
        Choices { cycles, references: reference, comparators: comparator, sensors: sensor }
    }
}

impl Plan {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(self.out.as_deref())?;
        let pressure = self
            .pressure
            .as_deref()
            .map(|text| Plausible::of(Measurand::Pressure).argument("--pressure", text))
            .transpose()?;
        let order = Order {
            date: self.date.unwrap_or_else(|| Local::now().date_naive()),
            weights: self.weights.wanted(Some(USUAL_MATERIAL))?,
            pressure: pressure.map(|pa| Pressure { pa }),
            unit: self.unit.as_deref().map(plan::unit).transpose()?,
            cycle: self.cycle.as_deref().map(plan::cycle).transpose()?,
            particulars: self.particulars.keys(),
            choices: self.choices.into(),
        };
        let mut plan = plan::plan(&laboratory, order)?;
        let assumed = (self.weights.material.is_none() && self.weights.density.is_none()).then(|| {
            format!(
                "No --material or --density was given, so {USUAL_MATERIAL} is assumed. Check it: it moves the result."
            )
        });
        plan.notes.splice(..0, assumed.clone());
        let writing = self.out.as_deref().map(|path| Writing {
            path,
            by: self.by,
            origin: "The job was planned",
            remark: assumed,
        });
        conclude(&laboratory, &plan, writing, self.json)
    }
}

/// How a plan becomes a job.
pub(super) struct Writing<'w> {
    pub path: &'w Path,
    pub by: Option<String>,
    /// The journal's first entry.
    pub origin: &'w str,
    /// A warning, which also heads the procedure.
    pub remark: Option<String>,
}

/// Writes the job, if the plan is feasible, and shows the plan.
pub(super) fn conclude(
    laboratory: &Laboratory,
    plan: &plan::Plan,
    writing: Option<Writing>,
    as_json: bool,
) -> Result<Outcome, Error> {
    if let Some(Writing { path, by, origin, remark }) = writing.filter(|_| plan.feasible) {
        let written =
            jobs::create(laboratory, path, plan, &by.unwrap_or_else(jobs::account), origin, remark.as_deref())?;
        for (place, path) in written.iter().enumerate() {
            let what = if place == 0 { "the procedure" } else { "the blank table" };
            output::message(format!("Wrote {what} {}", path.display()));
        }
        output::warn(remark.as_slice());
    }
    output::warn(&fonts::warnings_of_plan(laboratory, plan));
    output::either(as_json, plan, show)?;
    Ok(Outcome::failed_if(!plan.feasible))
}

fn show(plan: &plan::Plan, sheet: &mut Sheet) {
    let mg = |mg: Option<f64>| mg.map_or(String::new(), |mg| print::significant(mg, 2));
    sheet.heading("Predicted uncertainty");
    let rows = plan.weights.iter().map(|weight| {
        row![
            weight.id,
            mg(weight.expanded_mg),
            mg(weight.most_expanded_mg),
            match (&weight.obstacle, weight.mpe_mg) {
                (Some(_), _) => "NOT MET",
                (None, Some(_)) => "met",
                (None, None) => "no MPE",
            }
        ]
    });
    sheet.table("lrrl", 1, &[row!["Weight", "U (mg)", "At most (mg)", ""]].into_iter().chain(rows).collect::<Vec<_>>());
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
        for alike in plan.weights.chunk_by(|one, other| one.obstacle == other.obstacle) {
            let Some(obstacle) = &alike[0].obstacle else { continue };
            let ids: Vec<String> = alike.iter().map(|weight| weight.id.clone()).collect();
            sheet.line(format!("  {}", hanging(&format!("{}: {obstacle}", span(&ids)), 4)));
        }
    }
    show_choices(&plan.choices, sheet);
    sheet.heading("Notes");
    plan.notes.iter().for_each(|note| sheet.line(format!("  {}", hanging(note, 4))));
}

fn show_choices(choices: &[Choice], sheet: &mut Sheet) {
    let Some(last) = choices.last() else { return };
    sheet.heading("Choices");
    let mut rows = vec![row!["", "For", "Chosen", "Could also serve"]];
    for choice in choices {
        rows.push(row![
            print::capitalised(choice.kind),
            span(&choice.serves),
            choice.chosen,
            choice.alternatives.join(", ")
        ]);
    }
    sheet.table("llll", 1, &rows);
    let example = last.alternatives.first().map_or(String::new(), |id| format!(", such as --{} \"{id}\"", last.kind));
    let advice = format!("To change one, plan again with --reference, --comparator or --sensor{example}.");
    sheet.line(format!("\n  {}", hanging(&advice, 2)));
}

/// One or two ids, or the first and the last of many.
fn span(ids: &[String]) -> String {
    match ids {
        [first, _, .., last] => format!("{first} … {last} ({})", ids.len()),
        _ => ids.join(", "),
    }
}
