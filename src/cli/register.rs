//! `ponderal register`

use std::io::Read;
use std::path::{Path, PathBuf};

use chrono::{Local, NaiveDate};
use clap::{Args, Subcommand};
use serde_json::json;

use super::{Outcome, Place, output, pair};
use crate::air::Measurand;
use crate::disk::{self, Source};
use crate::error::Error;
use crate::input::pasted;
use crate::laboratory::lookups;
use crate::laboratory::register::{self, Calibrated, Description, Mode};
use crate::limits;
use crate::quantity::print;
use crate::report::terminal::grid::{hanging, row};

/// Enter sets of references, comparators and instruments, from their certificates' tables
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal register list")]
pub(super) struct Register {
    #[command(subcommand)]
    action: Action,
    /// Print JSON
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Action {
    /// Enter a set of references, or its new calibration
    #[command(
        after_help = "Example:\n  ponderal register import e2.csv --set E2-A --class E2 --certificate M-17 --issuer NMI --date 2026-01-15 --due 2028-01-15"
    )]
    Import {
        /// The certificate's table, as text or a workbook, or - for standard input
        table: PathBuf,
        /// The set's id
        #[arg(long, value_name = "ID")]
        set: String,
        /// Its class, if the set is new
        #[arg(long)]
        class: Option<String>,
        /// Its material, for weights with no density or volume
        #[arg(long)]
        material: Option<String>,
        /// The limits of each weight's instability: a mass, U for its own U, or history
        #[arg(long)]
        instability: Option<String>,
        #[command(flatten)]
        common: Common,
    },
    /// Enter a comparator, or its new s by load
    #[command(
        after_help = "Example:\n  ponderal register comparator C-205 --readability \"0.01 mg\" --capacity \"205 g\" --by-load s.csv"
    )]
    Comparator {
        /// Its id
        id: String,
        /// Its scale interval, if it is new
        #[arg(long, value_name = "QUANTITY")]
        readability: Option<String>,
        /// Its heaviest load
        #[arg(long, value_name = "QUANTITY")]
        capacity: Option<String>,
        /// The unit of its display, in which its readings are planned: kg, g, mg or µg
        #[arg(long, value_name = "UNIT")]
        shows: Option<String>,
        /// A table with the columns load, s and dof, and readability if that differs
        #[arg(long, value_name = "TABLE")]
        by_load: Option<PathBuf>,
        #[command(flatten)]
        link: Link,
        #[command(flatten)]
        common: Common,
    },
    /// Enter an instrument of the air, or its new calibration
    #[command(
        after_help = "Example:\n  ponderal register instrument THB-1 --table temperature=t.csv --table pressure=p.csv --certificate A-3 --issuer NMI --date 2026-01-15 --due 2027-01-15"
    )]
    Instrument {
        /// Its id
        id: String,
        /// For each condition, a table with the columns reading, correction, U and k
        #[arg(long, value_name = "CONDITION=TABLE", value_parser = pair, required = true)]
        table: Vec<(String, String)>,
        /// A condition's last digit, such as "pressure=0.1 hPa"
        #[arg(long, value_name = "CONDITION=QUANTITY", value_parser = pair)]
        resolution: Vec<(String, String)>,
        #[command(flatten)]
        link: Link,
        #[command(flatten)]
        common: Common,
    },
    /// Enter classes of your own, such as ASTM's, from the table of their limits
    #[command(
        after_help = "Examples:\n  ponderal register class astm.csv --standard \"ASTM E617\" --prefix ASTM\n  ponderal register class limits.txt --standard \"Our rule 7\" --name Works --most-U 1/4"
    )]
    Class {
        /// Nominal values in the first column and a class in each other, or - for standard input
        table: PathBuf,
        /// The document that sets the limits. The certificate names it
        #[arg(long)]
        standard: String,
        /// The class's name, if the table has one [default: its heading]
        #[arg(long, conflicts_with = "prefix")]
        name: Option<String>,
        /// What goes before each heading in the names
        #[arg(long, default_value = "")]
        prefix: String,
        /// The largest U as a share of the limit, such as 1/4, or none [default: 1/3]
        #[arg(long = "most-U", value_name = "SHARE")]
        most_expanded: Option<String>,
        /// Put right a mistake: replace limits that are there
        #[arg(long)]
        replace: bool,
        /// Show what would be entered, and write nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Take out an item or a set that no certificate has used
    #[command(after_help = "Example:\n  ponderal register remove E2-A")]
    Remove {
        /// Its id
        id: String,
    },
    /// Show every item, and the members of each set
    #[command(after_help = "Example:\n  ponderal register list")]
    List,
}

#[derive(Args)]
struct Common {
    /// The certificate's number
    #[arg(long, value_name = "NUMBER", requires_all = ["date", "due"])]
    certificate: Option<String>,
    /// Who issued it [default: as last time]
    #[arg(long, requires = "certificate")]
    issuer: Option<String>,
    /// The day of the calibration
    #[arg(long, value_name = "YYYY-MM-DD", requires = "certificate")]
    date: Option<NaiveDate>,
    /// The last day on which it is valid
    #[arg(long, value_name = "YYYY-MM-DD", requires = "certificate")]
    due: Option<NaiveDate>,
    /// The coverage factor, if the table states none
    #[arg(long)]
    k: Option<f64>,
    /// Its serial number
    #[arg(long)]
    serial: Option<String>,
    /// Who made it
    #[arg(long)]
    manufacturer: Option<String>,
    /// What it is
    #[arg(long)]
    description: Option<String>,
    /// Put right a mistake: replace the calibration of this date or number
    #[arg(long)]
    replace: bool,
    /// Show what would be entered, and write nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(Args)]
struct Link {
    /// The protocol of its connection, such as MT-SICS
    #[arg(long, requires = "address")]
    protocol: Option<String>,
    /// Its serial port, or tcp://host:port
    #[arg(long, requires = "protocol")]
    address: Option<String>,
}

impl Link {
    fn of(self, what: Description) -> Description {
        Description { connection: self.protocol.zip(self.address), ..what }
    }
}

impl Common {
    fn what(&self, id: String) -> Description {
        Description {
            id,
            description: self.description.clone(),
            manufacturer: self.manufacturer.clone(),
            serial: self.serial.clone(),
            connection: None,
        }
    }

    fn calibrated(&self) -> Option<Calibrated> {
        Some(Calibrated {
            date: self.date?,
            due: self.due?,
            certificate: self.certificate.clone()?,
            issuer: self.issuer.clone(),
        })
    }

    fn required(&self) -> Result<Calibrated, Error> {
        self.calibrated()
            .ok_or_else(|| Error::plain("its certificate is not named", "give --certificate, --date and --due"))
    }

    fn mode(&self) -> Mode {
        Mode { replace: self.replace, dry_run: self.dry_run }
    }
}

impl Register {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(None)?;
        let (outcome, common) = match self.action {
            Action::List => return list(lookups::due(&laboratory, Local::now().date_naive())?, self.json),
            Action::Remove { id } => {
                let outcome = register::remove(&laboratory, &id, Mode::default())?;
                output::either(self.json, &outcome, |_, sheet| {
                    sheet.line(format!("{id} is taken out of the register."))
                })?;
                return Ok(Outcome::Done);
            }
            Action::Class { table, standard, name, prefix, most_expanded, replace, dry_run } => {
                let classes = register::Classes { table: text(&table)?, name, prefix, standard, most_expanded };
                return show(
                    &register::import_classes(&laboratory, &classes, Mode { replace, dry_run })?,
                    dry_run,
                    self.json,
                );
            }
            Action::Import { table, set, class, material, instability, common } => {
                let (set, calibrated, table) = (common.what(set), common.required()?, text(&table)?);
                let import = register::Import { set, class, material, instability, calibrated, table, k: common.k };
                (register::import(&laboratory, &import, common.mode())?, common)
            }
            Action::Comparator { id, readability, capacity, shows, by_load, link, common } => {
                let (what, by_load) = (link.of(common.what(id)), by_load.as_deref().map(text).transpose()?);
                let own = register::Comparator {
                    what,
                    readability,
                    capacity,
                    shows,
                    by_load,
                    calibrated: common.calibrated(),
                };
                (register::enter_comparator(&laboratory, &own, common.mode())?, common)
            }
            Action::Instrument { id, table, resolution, link, common } => {
                let (what, conditions) = (link.of(common.what(id)), conditions(&table, &resolution)?);
                (
                    register::enter_instrument(
                        &laboratory,
                        &what,
                        &conditions,
                        &common.required()?,
                        common.k,
                        common.mode(),
                    )?,
                    common,
                )
            }
        };
        show(&outcome, common.dry_run, self.json)
    }
}

fn text(path: &Path) -> Result<Source, Error> {
    if path != Path::new("-") {
        return pasted::text_of(path.display().to_string(), disk::read_file(path, limits::TABLE_FILE_BYTES)?);
    }
    let mut bytes = Vec::new();
    std::io::stdin()
        .take(limits::TABLE_FILE_BYTES)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::io("read", path, &error))?;
    pasted::text_of("the input".to_owned(), bytes)
}

fn conditions(
    tables: &[(String, String)],
    resolutions: &[(String, String)],
) -> Result<Vec<register::Condition>, Error> {
    if let Some((name, _)) = resolutions.iter().find(|(name, _)| tables.iter().all(|(own, _)| own != name)) {
        return Err(Error::plain(
            format!("`{name}` has a resolution, but no table"),
            format!("give --table {name}=FILE"),
        ));
    }
    let mut conditions = Vec::new();
    for (name, path) in tables {
        let measures = Measurand::ALL.into_iter().find(|own| own.key() == name);
        let fix = "use temperature, pressure, humidity, dew_point, wet_bulb or co2";
        let measures = measures.ok_or_else(|| Error::plain(format!("`{name}` is no condition of the air"), fix))?;
        let resolution = resolutions.iter().find(|(own, _)| own == name).map(|(_, step)| step.clone());
        conditions.push(register::Condition { measures, table: text(Path::new(path))?, resolution });
    }
    conditions.sort_by_key(|condition| condition.measures);
    Ok(conditions)
}

fn show(outcome: &register::Outcome, is_preview: bool, as_json: bool) -> Result<Outcome, Error> {
    output::either(as_json, outcome, |_, sheet| {
        let mut rows = vec![row!["Id", "Nominal", "Error (mg)", "U (mg)", "k", "Change (mg)", "E_n"]];
        for own in &outcome.weights {
            let change = own.change_mg.map(|mg| print::signed(print::trimmed(mg, 4))).unwrap_or_default();
            let e_n = own.e_n.map(|e_n| print::fixed(e_n, 2)).unwrap_or_default();
            rows.push(row![
                own.id,
                own.nominal,
                print::signed(print::plain(own.error_mg)),
                print::plain(own.expanded_mg),
                own.k,
                change,
                e_n
            ]);
        }
        if rows.len() > 1 {
            sheet.table("llrrrrr", 1, &rows);
        }
        outcome.notes.iter().for_each(|note| sheet.line(hanging(note, 2)));
        sheet.line(match (outcome.changed, is_preview) {
            (false, _) => format!("The register has this for {} already. Nothing is changed.", outcome.id),
            (true, true) => "This is a preview. Nothing is written.".to_owned(),
            (true, false) => format!("{} is entered in the register.", outcome.id),
        });
    })?;
    output::warn(&outcome.warnings);
    Ok(Outcome::Done)
}

fn list(mut items: Vec<lookups::Due>, as_json: bool) -> Result<Outcome, Error> {
    items.sort_by_key(|item| (item.kind, item.set.clone(), item.id.clone()));
    output::either(as_json, &json!({ "items": items }), |_, sheet| {
        let mut rows = vec![row!["Id", "Kind", "Set", "Certificate", "Due"]];
        for item in &items {
            let [set, certificate, due] =
                [item.set.clone(), item.certificate.clone(), item.due.map(|due| due.to_string())]
                    .map(Option::unwrap_or_default);
            rows.push(row![item.id, item.kind, set, certificate, due]);
        }
        if items.is_empty() { sheet.line("The register is empty.") } else { sheet.table("lllll", 1, &rows) }
    })?;
    Ok(Outcome::Done)
}
