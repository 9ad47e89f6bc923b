//! `ponderal job show`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use crate::check::{Check, Status};
use crate::cli::{Outcome, Place, output};
use crate::error::{Error, Fault};
use crate::laboratory::jobs::{Job, Progress, ShownRow, ShownWeight};
use crate::laboratory::{Laboratory, returning};
use crate::mass::{ComparisonResult, Evaluation, WeightResult};
use crate::quantity::print;
use crate::report::terminal::grid::{hanging, row};
use crate::report::terminal::{Sheet, coloured};

/// An empty cell. A column with nothing in it would not be printed.
const EMPTY: &str = "·";

/// Show a job's rows by their numbers, and the result of each weight whose own rows are complete
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal job show procedures/job-18.toml")]
pub(super) struct Show {
    /// The procedure file
    procedure: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
pub(super) struct Standing {
    pub rows: Vec<ShownRow>,
    pub weights: Vec<ShownWeight>,
    /// As `run` gives it, of the weights that are complete.
    results: Option<Evaluation>,
    /// Why those could not be evaluated.
    faults: Vec<ShownFault>,
}

#[derive(Serialize)]
struct ShownFault {
    cause: String,
    fix: String,
    key: Option<String>,
    row: Option<usize>,
    column: Option<String>,
    weight: Option<String>,
}

impl ShownFault {
    fn of(fault: &Fault) -> ShownFault {
        ShownFault {
            cause: fault.cause.clone(),
            fix: fault.fix.clone(),
            key: fault.key().map(str::to_owned),
            row: fault.row(),
            column: fault.column().map(str::to_owned),
            weight: fault.weight().map(str::to_owned),
        }
    }

    fn sentence(&self) -> String {
        let row = self.row.map(|row| format!("Row {row}: "));
        let place = row.or(self.weight.as_ref().map(|weight| format!("{weight}: ")));
        format!("{}{}. {}.", place.unwrap_or_default(), print::capitalised(&self.cause), print::capitalised(&self.fix))
    }
}

impl Show {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.find(Some(&self.procedure))?;
        let progress = Job::open(&self.procedure, laboratory.as_ref())?.progress()?;
        output::either(self.json, &Standing::of(progress, laboratory.as_ref()), |standing, sheet| {
            show_rows(&standing.rows, sheet);
            standing.show_weights(|_| true, sheet);
        })?;
        Ok(Outcome::Done)
    }
}

impl Standing {
    pub fn of(progress: Progress, laboratory: Option<&Laboratory>) -> Standing {
        let Progress { rows, weights, evaluation } = progress;
        let faults = evaluation.as_ref().err().into_iter().flat_map(Error::faults).map(ShownFault::of).collect();
        let beside_previous = |evaluation: Evaluation| {
            let previous = laboratory.map(|laboratory| returning::previous(laboratory, &evaluation, None));
            evaluation.beside(&previous.unwrap_or_default())
        };
        Standing { rows, weights, results: evaluation.unwrap_or_default().map(beside_previous), faults }
    }

    pub fn show_weights(&self, is_wanted: impl Fn(&ShownWeight) -> bool, sheet: &mut Sheet) {
        let wanted: Vec<&ShownWeight> = self.weights.iter().filter(|weight| is_wanted(weight)).collect();
        if wanted.is_empty() {
            return;
        }
        sheet.heading("Weights");
        let mut rows = vec![row!["Weight", "Error", "U", "", ""]];
        for weight in &wanted {
            let result = self.results.iter().flat_map(|results| &results.weights).find(|result| result.id == weight.id);
            rows.push(match result {
                Some(result) => {
                    let verdict = result.verdict.map_or("", |verdict| verdict.name());
                    row![weight.id, result.judged.error(), result.judged.expanded(), verdict, last_time(result)]
                }
                None if weight.waits_for.is_empty() => row![weight.id, "", "", "no result yet", ""],
                None => row![weight.id, "", "", format!("waits for {}", spans(&weight.waits_for)), ""],
            });
        }
        sheet.table("lrrll", 1, &rows);
        for fault in &self.faults {
            sheet.line(format!("  {}", coloured(&hanging(&fault.sentence(), 4), Status::Fail)));
        }
        self.results.iter().for_each(|results| show_checks(results, &wanted, self.weights.len(), sheet));
    }
}

fn last_time(result: &WeightResult) -> String {
    let Some(previous) = &result.previous else { return String::new() };
    let change = previous.change().zip(previous.printed_e_n());
    let change = change.map_or(String::new(), |(change, e_n)| format!(": {change}, E_n = {e_n}"));
    format!("was {} on {}{change}", previous.value, previous.certificate)
}

/// The failed checks, and large changes since last time. Of a part of the job, only those on its weights and their weighings.
fn show_checks(results: &Evaluation, wanted: &[&ShownWeight], all: usize, sheet: &mut Sheet) {
    let is_wanted = |id: &String| wanted.iter().any(|weight| weight.id == *id);
    let comparisons = results.calibration.comparisons.iter().zip(&results.comparisons);
    let named: Vec<(String, &ComparisonResult)> =
        comparisons.map(|(comparison, result)| (results.calibration.name_of(comparison), result)).collect();
    for check in results
        .checks
        .iter()
        .filter(|check| check.status == Status::Fail || check.id == "history.change" && check.status == Status::Warn)
    {
        // The comparisons of a part of a job have other numbers than those of the whole, so they go by their weights.
        let (subject, concerns) = match named.iter().find(|(name, _)| *name == check.subject) {
            Some((_, own)) => (
                format!("{} against {}", own.b.join(" + "), own.a.join(" + ")),
                own.a.iter().chain(&own.b).any(is_wanted),
            ),
            None => (check.subject.clone(), is_wanted(&check.subject)),
        };
        if concerns || wanted.len() == all {
            let check = Check { subject, ..check.clone() };
            sheet.line(format!(
                "  {} {}",
                coloured(&check.status.name().to_uppercase(), check.status),
                hanging(&check.to_string(), 7)
            ));
        }
    }
}

fn show_rows(rows: &[ShownRow], sheet: &mut Sheet) {
    let headings = |row: &ShownRow| row.cells.iter().map(|cell| cell.heading.clone()).collect::<Vec<_>>();
    for alike in rows.chunk_by(|one, other| headings(one) == headings(other)) {
        sheet.heading("Rows");
        let mut table = vec![[row!["Row", "Weight", "Against", "Comparator"], headings(&alike[0]), row![""]].concat()];
        for own in alike {
            let (first, others) = own.loads.split_first().map_or(("", &[][..]), |(first, others)| (first, others));
            let fault = own.cells.iter().find_map(|cell| Some(format!("{}: {}", cell.column, cell.fault.as_ref()?)));
            let remark = own.excluded.as_ref().map(|reason| format!("excluded: {reason}")).or(fault);
            let cells =
                own.cells.iter().map(|cell| if cell.text.is_empty() { EMPTY } else { &cell.text }.to_owned()).collect();
            table.push(
                [row![own.row, others.join(", "), first, own.comparator], cells, row![remark.unwrap_or_default()]]
                    .concat(),
            );
        }
        sheet.table(&format!("rlll{}l", "r".repeat(alike[0].cells.len())), 1, &table);
    }
}

/// "rows 4 to 6 and 31"
fn spans(numbers: &[usize]) -> String {
    let span = |run: &[usize]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run.iter().map(usize::to_string).collect(),
    };
    let spans: Vec<String> = numbers.chunk_by(|one, next| one + 1 == *next).map(span).collect();
    format!("{} {}", if numbers.len() == 1 { "row" } else { "rows" }, print::list(&spans, "and"))
}
