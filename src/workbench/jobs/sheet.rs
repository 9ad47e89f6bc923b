//! The weighing sheet: a block for each weight, with its rows and its result so far.

use std::collections::BTreeMap;

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::checks::{self, Finding};
use super::opened::{Head, Opened};
use super::results::Figures;
use crate::check::Status;
use crate::error::{Error, Fault};
use crate::input::{Holds, Schedule};
use crate::laboratory::jobs::{BenchColumn, BenchRow, BenchWeighing, Description, Property};
use crate::laboratory::returning;
use crate::mass::Evaluation;
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Section, given};

/// A job with more has no rows on its page.
pub(super) const MOST_ROWS: usize = 1000;
/// The verdict, the rows and the last result say these already.
const SHOWN_OTHERWISE: [&str; 2] = ["history.change", "conformity"];

#[derive(Serialize)]
pub(super) struct Sheet {
    blocks: Vec<Block>,
    /// Changes when a field's name comes to mean another cell.
    layout: String,
    /// The conditions that rows take.
    pub air: Vec<Column>,
    /// What keeps the finished weights from their results.
    faults: Vec<String>,
    /// Failed checks that are of no one weight.
    failures: Vec<Finding>,
    weights: usize,
    finished: usize,
    pub has_rows: bool,
    pub has_readings: bool,
    is_too_long: bool,
}

/// The sheet alone, for a page that is open already.
#[derive(Serialize)]
pub(super) struct SheetPart<'p> {
    pub job: &'p Head,
    pub sheet: &'p Sheet,
}

impl Page for SheetPart<'_> {
    const TEMPLATE: &'static str = "jobs/sheet.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
struct Block {
    key: String,
    /// `None` for the weighings that are of several weights.
    weight: Option<Weight>,
    weighings: Vec<Weighing>,
}

#[derive(Serialize)]
struct Weight {
    id: String,
    facts: Vec<String>,
    /// `open`, `begun`, or a tag's kind.
    state: &'static str,
    /// What it waits for.
    waits: &'static str,
    figures: Option<Figures>,
    findings: Vec<Finding>,
    can_be_adjusted: bool,
    has_open_rows: bool,
    is_in_doubt: bool,
}

#[derive(Serialize)]
struct Weighing {
    key: String,
    name: String,
    /// What tells its cells from all others.
    label: String,
    against: String,
    comparator: String,
    cycle: &'static str,
    /// "As found" or "As left".
    stage: Option<&'static str>,
    columns: Vec<Column>,
    rows: Vec<Row>,
    mean: Option<String>,
    s: Option<String>,
}

#[derive(Clone, Serialize)]
pub(super) struct Column {
    name: String,
    /// Such as "Temperature".
    title: String,
    unit: String,
    load: String,
    /// "reading", "air" or "time".
    kind: &'static str,
    is_optional: bool,
}

#[derive(Serialize)]
struct Row {
    key: String,
    number: usize,
    cycle: usize,
    cells: Vec<Cell>,
    excluded: Option<String>,
    difference: String,
    faults: Vec<String>,
    doubt: Option<String>,
}

#[derive(Serialize)]
struct Cell {
    text: String,
    /// "fault", "doubt" or nothing.
    mark: &'static str,
}

/// A short name for an element, which stays the same while the job changes around it.
pub(super) fn key_of(text: &str) -> String {
    format!("k{}", hex::encode(&Sha256::digest(text)[..6]))
}

/// The weighings in the sheet's order: those of several weights, and then each weight's own.
pub(super) fn in_order(mut weighings: Vec<BenchWeighing>, job: &Description) -> Vec<BenchWeighing> {
    let places: BTreeMap<String, usize> = job.weights().into_iter().zip(0..).collect();
    weighings.sort_by_key(|own| own.weight.as_ref().map(|id| (places.get(id).copied(), !own.is_past)));
    weighings
}

impl Sheet {
    pub fn of(
        workbench: &Workbench,
        opened: &Opened,
        schedule: Result<&Schedule, &Error>,
        amends: &str,
    ) -> Result<Sheet, Error> {
        let Opened { job, description, .. } = opened;
        let mut weighings = in_order(job.weighings(schedule.ok())?, description);
        let is_too_long = weighings.iter().map(|own| own.rows.len()).sum::<usize>() > MOST_ROWS;
        weighings.iter_mut().filter(|_| is_too_long).for_each(|own| own.rows.clear());
        let beside_previous = |evaluation: Evaluation| {
            let previous = returning::previous(&workbench.laboratory, &evaluation, given(amends));
            evaluation.beside(&previous)
        };
        let (evaluation, error) = match job.progress()?.evaluation {
            Ok(evaluation) => (evaluation.map(beside_previous), schedule.err().cloned()),
            Err(error) => (None, Some(error)),
        };
        let faults = error.as_ref().map_or(&[][..], Error::faults);
        let mut findings = evaluation.as_ref().map_or(Vec::new(), |own| checks::of_weights(own, job));
        // In the wrong unit, a result can look quite right.
        let is_grave = |own: &Finding| own.status == Status::Fail || (own.id == "readings.unit" && own.needs_a_look());
        findings.retain(|own| is_grave(own) && !SHOWN_OTHERWISE.iter().any(|id| own.id.starts_with(id)));

        let ids = description.weights();
        let shown = Weighing::all_of(&weighings, faults);
        let mut blocks = vec![Block { key: "design".to_owned(), weight: None, weighings: Vec::new() }];
        for id in &ids {
            let weight = Weight::of(id, description, &weighings, evaluation.as_ref(), &findings);
            blocks.push(Block { key: key_of(id), weight: Some(weight), weighings: Vec::new() });
        }
        for (weighing, shown) in weighings.iter().zip(shown) {
            let place = ids.iter().position(|id| Some(id) == weighing.weight.as_ref()).map_or(0, |place| place + 1);
            blocks[place].weighings.push(shown);
        }
        blocks.retain(|block| block.weight.is_some() || !block.weighings.is_empty());

        let mut air: Vec<Column> = Vec::new();
        for column in blocks.iter().flat_map(|block| &block.weighings).flat_map(|weighing| &weighing.columns) {
            if column.kind == "air" && air.iter().all(|own| (&own.name, &own.unit) != (&column.name, &column.unit)) {
                air.push(column.clone());
            }
        }
        let tests = description.tests();
        findings.retain(|finding| finding.weights.iter().all(|id| !tests.contains(id)));
        Ok(Sheet {
            layout: layout_of(&blocks, opened.head.status.cancelled.is_some()),
            air,
            faults: error.as_ref().map_or(Vec::new(), |error| in_words(error, &weighings)),
            failures: checks::merged(findings),
            weights: ids.len(),
            finished: blocks.iter().filter_map(|block| block.weight.as_ref()?.figures.as_ref()).count(),
            has_rows: weighings.iter().any(|own| !own.rows.is_empty()),
            has_readings: weighings.iter().any(|own| own.has_readings),
            is_too_long,
            blocks,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.finished == self.weights
    }
}

fn layout_of(blocks: &[Block], is_cancelled: bool) -> String {
    let mut parts = vec![is_cancelled.to_string()];
    for block in blocks {
        parts.push(block.key.clone());
        for weighing in &block.weighings {
            parts.extend(
                weighing.columns.iter().map(|column| format!("{} {} {}", column.name, column.unit, column.is_optional)),
            );
            parts.extend(
                weighing.rows.iter().map(|row| format!("{} {} {}", row.key, row.number, row.excluded.is_some())),
            );
        }
    }
    key_of(&parts.join("\n"))
}

/// A fault in a row names its weighing and its cycle, as the page does.
pub(super) fn in_words(error: &Error, weighings: &[BenchWeighing]) -> Vec<String> {
    let place = |fault: &Fault| {
        let in_weighing = |weighing: &BenchWeighing| {
            let cycle = weighing.rows.iter().position(|row| Some(row.number) == fault.row())?;
            Some(format!("{}, cycle {}", weighing.name, cycle + 1))
        };
        weighings.iter().find_map(in_weighing)
    };
    let objections = Refusal::of(error, place).objections.into_iter();
    objections.map(|own| own.field.map_or(own.text.clone(), |place| format!("{place}: {}", own.text))).collect()
}

impl Weight {
    fn of(
        id: &str,
        job: &Description,
        weighings: &[BenchWeighing],
        evaluation: Option<&Evaluation>,
        findings: &[Finding],
    ) -> Weight {
        let fact = |(start, property): (&str, Property)| {
            Some(job.property(id, property)).filter(|text| !text.is_empty()).map(|text| format!("{start}{text}"))
        };
        let facts = [("Class ", Property::Class), ("Tolerance ", Property::Tolerance), ("No. ", Property::Serial)];
        let own: Vec<&BenchWeighing> =
            weighings.iter().filter(|own| own.loads.iter().flatten().any(|other| other == id)).collect();
        let figures = evaluation.and_then(|evaluation| {
            Some(Figures::of(evaluation.weights.iter().find(|result| result.id == id)?, evaluation))
        });
        let states: Vec<&String> = (weighings.iter().filter(|own| own.weight.as_deref() == Some(id)))
            .flat_map(|own| own.loads.iter().flatten())
            .filter(|other| job.has_test(other))
            .collect();
        let is_own = |finding: &&Finding| finding.weights.iter().any(|other| other == id || states.contains(&other));
        // In a design, each result rests on every weighing.
        let has_any_failed = !findings.is_empty();
        let mut findings: Vec<Finding> = findings.iter().filter(is_own).cloned().collect();
        let has_doubt = own.iter().flat_map(|own| &own.rows).any(|row| row.doubt.is_some());
        let is_in_doubt =
            has_doubt || !findings.is_empty() || (has_any_failed && own.iter().any(|own| own.weight.is_none()));
        // The row says it, where it can be mended.
        findings.retain(|finding| !(has_doubt && finding.id == "readings.slip"));
        let is_begun = own.iter().any(|own| own.has_readings);
        let lacks = |holds: fn(Holds) -> bool| own.iter().any(|weighing| lacks(weighing, holds));
        let waits = if !is_begun {
            "Not weighed yet"
        } else if lacks(|holds| holds == Holds::Reading) {
            "Being weighed"
        } else if lacks(|holds| holds != Holds::Reading) {
            "Its rows still need the air, or their time"
        } else {
            "No result yet"
        };
        let state = match figures.as_ref().map(|own| own.verdict.as_ref().map_or("info", |verdict| verdict.kind)) {
            Some("fail") => "fail",
            _ if is_in_doubt => "warn",
            Some(_) if figures.as_ref().is_some_and(Figures::has_changed) => "warn",
            Some(kind) => kind,
            None if is_begun => "begun",
            None => "open",
        };
        Weight {
            id: id.to_owned(),
            facts: facts.into_iter().filter_map(fact).collect(),
            state,
            waits,
            figures,
            findings,
            can_be_adjusted: is_begun,
            has_open_rows: lacks(|holds| holds == Holds::Reading),
            is_in_doubt,
        }
    }
}

fn lacks(weighing: &BenchWeighing, is_meant: fn(Holds) -> bool) -> bool {
    let rows = weighing.rows.iter().filter(|row| row.excluded.is_none());
    let mut cells = rows.flat_map(|row| row.cells.iter().zip(&weighing.columns));
    cells.any(|(cell, column)| is_meant(column.holds) && !column.is_optional && cell.text.is_empty())
}

impl Weighing {
    fn all_of(weighings: &[BenchWeighing], faults: &[Fault]) -> Vec<Weighing> {
        let mut all: Vec<Weighing> = Vec::new();
        for (place, weighing) in weighings.iter().enumerate() {
            let is_alike = |other: &&BenchWeighing| other.name == weighing.name;
            let repeat = weighings[..place].iter().filter(is_alike).count();
            let siblings =
                || weighings.iter().filter(|other| other.weight.is_some() && other.weight == weighing.weight);
            let stage = match (weighing.is_past, siblings().any(|other| other.is_past)) {
                (true, _) => Some("As found"),
                (false, true) => Some("As left"),
                (false, false) => None,
            };
            let is_alone = siblings().filter(|other| other.is_past == weighing.is_past).count() == 1;
            let label = match &weighing.weight {
                Some(id) if is_alone && weighing.is_past => format!("{id} as found"),
                Some(id) if is_alone => id.clone(),
                _ if repeat > 0 => format!("{}, run {}", weighing.name, repeat + 1),
                _ => weighing.name.clone(),
            };
            let key = key_of(&format!("{} on {} {repeat}", weighing.name, weighing.comparator));
            let row = |(row, cycle): (&BenchRow, usize)| Row::of(row, cycle, &key, &weighing.columns, faults);
            all.push(Weighing {
                name: weighing.name.clone(),
                label,
                against: weighing.against.join(" + "),
                comparator: weighing.comparator.clone(),
                cycle: weighing.kind.name(),
                stage,
                columns: weighing.columns.iter().map(Column::of).collect(),
                rows: weighing.rows.iter().zip(1..).map(row).collect(),
                mean: weighing.mean.clone(),
                s: weighing.s.clone(),
                key,
            });
        }
        all
    }
}

impl Column {
    fn of(column: &BenchColumn) -> Column {
        let (kind, title) = match column.holds {
            Holds::Reading => ("reading", column.name.as_str()),
            Holds::Condition(measurand) => ("air", measurand.name()),
            Holds::Time | Holds::Text => ("time", column.name.as_str()),
        };
        Column {
            name: column.name.clone(),
            title: crate::quantity::print::capitalised(title),
            unit: column.unit.clone(),
            load: column.load.clone(),
            kind,
            is_optional: column.is_optional,
        }
    }
}

impl Row {
    fn of(row: &BenchRow, cycle: usize, weighing: &str, columns: &[BenchColumn], faults: &[Fault]) -> Row {
        let own: Vec<Fault> = faults.iter().filter(|fault| fault.row() == Some(row.number)).cloned().collect();
        let mut texts = Refusal::beside("", &Error::new(own.clone(), 0)).texts();
        let mut cells = Vec::new();
        for (cell, column) in row.cells.iter().zip(columns) {
            let fault = cell.fault.as_ref().filter(|_| row.excluded.is_none());
            texts.extend(fault.map(|fault| format!("{}: {fault}", column.name)));
            let is_faulty = fault.is_some() || own.iter().any(|fault| fault.column() == Some(&column.name));
            let mark = [(is_faulty, "fault"), (cell.is_suspect, "doubt")].into_iter().find(|(is_so, _)| *is_so);
            cells.push(Cell { text: cell.text.clone(), mark: mark.map_or("", |(_, mark)| mark) });
        }
        Row {
            key: format!("{weighing}-{cycle}"),
            number: row.number,
            cycle,
            cells,
            excluded: row.excluded.clone(),
            difference: row.differences.join(" / "),
            faults: texts,
            doubt: row.doubt.clone(),
        }
    }
}
