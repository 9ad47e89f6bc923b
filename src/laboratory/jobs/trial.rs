//! Checking a job whose readings are not all there yet: the real reader gets it with made-up readings.

use super::draft::Draft;
use super::entry::{CONDITIONS, Entry, Home};
use super::setting::Setting;
use super::table::{CYCLE, ReadingTable};
use crate::air::Measurand;
use crate::check::{Check, Status};
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::Holds;
use crate::laboratory::reading::Desk;
use crate::mass::Comparator;
use crate::work::Evaluated;

const USUAL_HECTOPASCAL: f64 = 1000.0;
/// The checks that judge the plan, and not the readings.
const OF_THE_PLAN: [&str; 4] = ["register.", "comparator.", "reference.class", "cycles.count"];

/// Refuses what gives the job a fault that it did not have `before`, and warns of the checks that it would fail anew.
pub(super) fn compare(before: &Draft, after: &Draft, setting: Setting) -> Result<Vec<String>, Error> {
    let desk = Desk::at(setting.laboratory)?;
    let earlier = || failures(before, &desk, setting);
    match failures(after, &desk, setting) {
        Ok(failed) if failed.is_empty() => Ok(Vec::new()),
        Ok(failed) => {
            // A job that had faults has had no checks.
            let known = earlier().unwrap_or_default();
            let is_new = |check: &&Check| known.iter().all(|own| (own.id, &own.subject) != (check.id, &check.subject));
            Ok(failed.iter().filter(is_new).map(Check::to_string).collect())
        }
        Err(error) => {
            // A job that an editor has left with faults can still be changed, and mended step by step.
            let known = earlier().err();
            let is_new = |fault: &&Fault| known.iter().flat_map(Error::faults).all(|own| own.cause != fault.cause);
            let new: Vec<Fault> = error.faults().iter().filter(is_new).map(Fault::unplaced).collect();
            if new.is_empty() { Ok(Vec::new()) } else { Err(Error::new(new, 0)) }
        }
    }
}

/// The readings that are made up for a row of an entry's table, in mg.
pub(super) type Invention<'i> = &'i dyn Fn(&Entry, usize) -> Vec<f64>;

fn failures(draft: &Draft, desk: &Desk, setting: Setting) -> Result<Vec<Check>, Error> {
    let scattered = |entry: &Entry, row: usize| {
        let reading = |place: usize| 1e-7 * (100 + (row * row * 7 + place * place * (row + 3)) % 23) as f64;
        (0..entry.layout().names.len()).map(reading).collect()
    };
    let evaluated = evaluate(draft, desk, setting, &scattered, USUAL_HECTOPASCAL)?;
    let counts = |check: &&Check| check.status == Status::Fail && OF_THE_PLAN.iter().any(|id| check.id.starts_with(id));
    Ok(evaluated.checks().iter().filter(counts).cloned().collect())
}

/// The job with made-up readings, in air that is usual.
pub(super) fn evaluate(
    draft: &Draft,
    desk: &Desk,
    setting: Setting,
    invent: Invention,
    hectopascal: f64,
) -> Result<Evaluated, Error> {
    let mut trial = draft.clone();
    let entries = draft.entries();
    let mut comparators = Vec::new();
    if entries.iter().any(|entry| entry.kind.has_sensitivity_weight()) {
        let source = Source::decode(setting.path.display().to_string(), &draft.papers().procedure)?;
        comparators = desk.schedule(&source)?.comparators;
    }
    for entry in entries {
        if let Some(table) = made_up(&entry, draft, &comparators, invent, hectopascal) {
            trial.store_text(&Entry { home: Home::Text, ..entry.clone() }, &table);
            trial.set_key(&entry, "exclude", None);
            trial.set_key(&entry, "air.log", None);
        }
    }
    if draft.entries().iter().all(|entry| entry.table.is_some()) {
        trial.document.set("air.log", None);
    }
    let papers = trial.papers();
    let files = desk.files_beside(setting.path).holding(papers.tables);
    desk.read(setting.path, papers.procedure, files)?.certified().evaluate()
}

/// A table of the rows that count.
fn made_up(
    entry: &Entry,
    draft: &Draft,
    comparators: &[Comparator],
    invent: Invention,
    hectopascal: f64,
) -> Option<String> {
    let real = entry.table.as_ref()?;
    let labels: Vec<&str> =
        ["a", "b", "comparator", "run"].into_iter().filter(|name| real.column(name).is_some()).collect();
    let layout = entry.layout();
    let readings = layout.names.iter().map(|name| format!("{name} (mg)"));
    let headings: Vec<String> = labels.iter().chain(&[CYCLE]).map(|name| name.to_string()).chain(readings).collect();
    let mut table = ReadingTable::blank(&headings, &layout)?;

    let has_log = ["air.log", &format!("{}.{}.air.log", entry.list, entry.index)]
        .iter()
        .any(|key| draft.document.item(key).is_some());
    let conditions = CONDITIONS.into_iter().filter(|measurand| has_log || !entry.given.contains(measurand));
    let conditions: Vec<(usize, String)> =
        conditions.map(|measurand| (table.ensure_condition(measurand), usual(measurand, hectopascal))).collect();
    let readings = table.columns_that(|holds| holds == Holds::Reading);
    for (row, source) in (0..entry.rows()).filter(|&row| entry.exclusion(row).is_none()).enumerate() {
        table.insert(row);
        labels.iter().for_each(|name| table.set_label(row, name, real.get(source, name)));
        table.set_label(row, CYCLE, &(row + 1).to_string());
        let id = Some(real.get(source, "comparator")).filter(|id| !id.is_empty()).unwrap_or(&entry.comparator);
        let comparator = comparators.iter().find(|comparator| comparator.id == id);
        for (place, (&column, mg)) in readings.iter().zip(invent(entry, source)).enumerate() {
            let added = comparator.map_or(0.0, |comparator| comparator.added_for(entry.kind, place));
            table.set(row, column, &format!("{:.7}", mg + added));
        }
        conditions.iter().for_each(|(column, text)| table.set(row, *column, text));
    }
    Some(table.text())
}

fn usual(measurand: Measurand, hectopascal: f64) -> String {
    match measurand {
        Measurand::Temperature => "20.0".to_owned(),
        Measurand::Pressure => format!("{hectopascal:.2}"),
        _ => "50.0".to_owned(),
    }
}
