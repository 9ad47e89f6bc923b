//! Saving the sheet's cells as they are typed or pasted. Each answer has the sheet as it now is.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::opened::Named;
use super::paste::{self, Place};
use super::sheet::{self, Sheet, SheetPart};
use crate::error::Error;
use crate::input::{Heading, Holds};
use crate::laboratory::jobs::{BenchColumn, BenchWeighing, CellEntry, Job, Operation};
use crate::laboratory::weighing::air_now;
use crate::quantity::print;
use crate::workbench::Workbench;
use crate::workbench::web::{Refusal, Reply, in_print};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct CellsForm {
    #[serde(flatten)]
    named: Named,
    /// By a row's number, and then by the column's name.
    cells: BTreeMap<usize, BTreeMap<String, String>>,
    paste: Option<Pasted>,
}

/// A block from a spreadsheet, and its first cell.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Pasted {
    row: usize,
    column: String,
    /// Its rows of cells, as JSON.
    block: String,
}

#[derive(Default, Serialize)]
struct Answer {
    version: usize,
    /// `None` if the job has not changed.
    sheet: Option<String>,
    /// Why a cell was not taken, by its field's name.
    refused: BTreeMap<String, String>,
    /// Why nothing was pasted.
    complaint: Option<String>,
    /// The numbers of the rows that were pasted.
    pasted: Vec<usize>,
    news: Option<String>,
    warnings: Vec<String>,
}

fn in_words(error: &Error) -> String {
    Refusal::beside("", error).texts().join(" ")
}

/// Brings what others have entered.
pub(super) fn refresh(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let version = named.job(workbench)?.status()?.revision;
    match version.to_string() == named.version {
        true => Reply::json(&Answer { version, ..Answer::default() }),
        false => with_sheet(workbench, &named, Answer::default()),
    }
}

fn with_sheet(workbench: &Workbench, named: &Named, answer: Answer) -> Result<Reply, Error> {
    let opened = named.open_for_its_rows(workbench)?;
    let sheet = Sheet::of(workbench, &opened, opened.job.schedule().as_ref(), &named.amends)?;
    let part = workbench.part(&SheetPart { job: &opened.head, sheet: &sheet })?;
    Reply::json(&Answer { version: opened.head.status.revision, sheet: Some(part), ..answer })
}

pub(super) fn save(workbench: &Workbench, form: CellsForm) -> Result<Reply, Error> {
    let mut answer = Answer::default();
    let mut typed: Vec<CellEntry> = Vec::new();
    for (row, cells) in form.cells {
        typed.extend(cells.into_iter().map(|(column, text)| CellEntry { row, column, text }));
    }
    // A cell that cannot be read holds up no other.
    while !typed.is_empty() {
        let mut job = form.named.as_shown(workbench)?;
        let error = match job.change(&workbench.person(), Operation::Enter(typed.clone()).into()) {
            Ok(changed) => {
                answer.warnings = changed.warnings;
                break;
            }
            Err(error) => error,
        };
        let is_named = |cell: &CellEntry| {
            error.faults().iter().any(|fault| fault.row() == Some(cell.row) && fault.column() == Some(&cell.column))
        };
        let concerns_all = !typed.iter().any(is_named);
        for cell in typed.extract_if(.., |cell| concerns_all || is_named(cell)) {
            answer.refused.insert(format!("cells.{}.{}", cell.row, cell.column), in_words(&error));
        }
    }
    if let Some(pasted) = &form.paste
        && let Err(why) = pasted.enter(workbench, &mut form.named.as_shown(workbench)?, &mut answer)
    {
        answer.complaint = Some(format!("Nothing was pasted. {}", in_print(&why)));
    }
    answer.warnings = answer.warnings.iter().map(|text| in_print(text)).collect();
    with_sheet(workbench, &form.named, answer)
}

impl Pasted {
    /// The block runs down the sheet, over the rows that count, for as long as they have the same columns.
    fn enter(&self, workbench: &Workbench, job: &mut Job, answer: &mut Answer) -> Result<(), String> {
        let lost = || "The block or its place cannot be read.".to_owned();
        let block: Vec<Vec<String>> = serde_json::from_str(&self.block).map_err(|_| lost())?;
        let weighings =
            job.description().and_then(|description| Ok(sheet::in_order(job.weighings(None)?, &description)));
        let weighings = weighings.map_err(|error| in_words(&error))?;
        let has_row = |weighing: &BenchWeighing| weighing.rows.iter().any(|row| row.number == self.row);
        let first = weighings.iter().position(has_row).ok_or_else(lost)?;
        let columns = &weighings[first].columns;
        let left = columns.iter().position(|column| column.name == self.column).ok_or_else(lost)?;
        let is_alike = |other: &&BenchWeighing| {
            other.columns.iter().map(|own| (&own.name, &own.unit)).eq(columns.iter().map(|own| (&own.name, &own.unit)))
        };
        let rows = weighings[first..].iter().take_while(is_alike).flat_map(|weighing| &weighing.rows);
        let rows: Vec<_> = rows.skip_while(|row| row.number != self.row).filter(|row| row.excluded.is_none()).collect();
        let place = |column: &BenchColumn| Place {
            heading: Heading::parse(&match column.unit.as_str() {
                "" => column.name.clone(),
                unit => format!("{} ({unit})", column.name),
            }),
            is_reading: column.holds == Holds::Reading,
        };
        // A block need not reach a column that may stay empty.
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        let reached = columns[left..].iter().enumerate().filter(|(own, column)| *own < width || !column.is_optional);
        let lines = paste::fit(&block, &reached.map(|(_, column)| place(column)).collect::<Vec<_>>(), rows.len())?;

        let (mut cells, mut replaced) = (Vec::new(), 0);
        for (row, line) in rows.iter().zip(lines) {
            for ((column, old), text) in columns.iter().zip(&row.cells).skip(left).zip(line) {
                replaced += usize::from(!old.text.is_empty() && old.text != text.trim());
                cells.push(CellEntry { row: row.number, column: column.name.clone(), text: text.clone() });
            }
        }
        let changed = job.change(&workbench.person(), Operation::Enter(cells).into());
        answer.warnings.extend(changed.map_err(|error| in_words(&error))?.warnings);
        if replaced > 0 {
            let values = print::count(replaced, "earlier value");
            answer.warnings.push(format!("The block has replaced {values}. The journal can take that back."));
        }
        answer.pasted = rows.iter().take(lines.len()).map(|row| row.number).collect();
        answer.news = Some(format!("{} pasted.", print::count(lines.len(), "row")));
        Ok(())
    }
}

#[derive(Default, Serialize)]
struct Air {
    /// By a column's name, in its unit.
    values: BTreeMap<String, String>,
    warnings: Vec<String>,
    complaint: Option<String>,
}

/// What the job's connected sensors show now.
pub(super) fn station(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let job = named.job(workbench)?;
    let (values, warnings) = match job.schedule().and_then(|schedule| air_now(&schedule)) {
        Ok(read) => read,
        Err(error) => return Reply::json(&Air { complaint: Some(in_words(&error)), ..Air::default() }),
    };
    let mut air = Air { warnings, ..Air::default() };
    for column in job.weighings(None)?.iter().flat_map(|weighing| &weighing.columns) {
        let Holds::Condition(measurand) = column.holds else { continue };
        let value = values.get(&measurand).and_then(|value| Decimal::try_from(*value).ok());
        if let Some((value, unit)) = value.zip(measurand.kind().unit(&column.unit)) {
            air.values.insert(column.name.clone(), unit.express(value).round_dp(4).normalize().to_string());
        }
    }
    Reply::json(&air)
}
