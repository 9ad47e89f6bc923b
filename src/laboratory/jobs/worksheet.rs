//! A job's weighings as a sheet for the bench. Nothing is written to the job.

use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::entry::{CONDITIONS, Entry, Home, Weighing};
use super::papers::table_names;
use super::rows::Rows;
use super::store::{Store, journal_path};
use super::table::{CYCLE, ReadingTable};
use crate::air::Measurand;
use crate::disk::Source;
use crate::error::Error;
use crate::input::{Heading, Holds, Layout, Schedule};
use crate::laboratory::Laboratory;
use crate::laboratory::reading::Desk;
use crate::mass::CycleKind;
use crate::quantity::print;
use crate::report::papers::{self, Column, Line, Load, Piece, Sheet};

/// The weighings that still lack a value, or `all`; and the job's files.
pub(crate) fn worksheet(
    procedure: &Path,
    laboratory: Option<&Laboratory>,
    all: bool,
) -> Result<(Sheet, Vec<PathBuf>), Error> {
    let store = Store::read(procedure, laboratory)?;
    let draft = Draft::new(procedure, store.papers.clone())?;
    if store.journal.cancellation().is_some() {
        return Err(Error::plain("the job has been cancelled", "open it again first"));
    } else if draft.document.item("barometer").is_some() {
        return Err(Error::plain("this is a barometer's job, which has no weighings", "give a job of weights"));
    }
    let source = Source::decode(procedure.display().to_string(), &store.papers.procedure)?;
    let schedule = Desk::at(laboratory)?.schedule(&source);
    let bench = Bench { draft: &draft, schedule: schedule.as_ref().ok() };
    let mut sheet = bench.heading(procedure);
    let rows = Rows::of(&draft);
    for (place, entry) in rows.entries.iter().enumerate() {
        bench.add(entry, rows.weighings_in(place), all, &mut sheet);
    }
    if sheet.weighings.is_empty() {
        return Err(schedule.err().unwrap_or_else(|| nothing_to_weigh(&sheet)));
    }
    sheet.fault = schedule.err().map(|error| error.in_words());
    sheet.widest = sheet.weighings.iter().map(|weighing| weighing.columns.len()).max().unwrap_or(0);
    let mut files = vec![procedure.to_owned(), journal_path(procedure)];
    files.extend(table_names(&draft.document).iter().map(|name| procedure.with_file_name(name)));
    Ok((sheet, files))
}

fn nothing_to_weigh(sheet: &Sheet) -> Error {
    if sheet.finished.is_empty() {
        let fix = "let `ponderal plan` write its table. A stated difference or another program's file needs no sheet";
        return Error::plain("the job has no rows to fill in", fix);
    }
    Error::plain("every row of the job is filled in", "add a cycle first, or make a sheet of all rows (--all)")
}

struct Bench<'a> {
    draft: &'a Draft,
    /// `None` if the procedure is at fault.
    schedule: Option<&'a Schedule>,
}

/// A column of the sheet, with its place in the job's table if it has one.
type Placed = (Column, Option<usize>);

impl Bench<'_> {
    fn is_set(&self, path: &str) -> bool {
        self.draft.document.item(path).and_then(|item| item.as_bool()) == Some(true)
    }

    fn heading(&self, procedure: &Path) -> Sheet {
        let text = |path| self.draft.text_at(path);
        let in_one_text = self.draft.document.item("customer").and_then(|item| item.as_str());
        Sheet {
            name: procedure.file_stem().unwrap_or_default().display().to_string(),
            job: text("job"),
            customer: in_one_text.map_or_else(|| text("customer.name"), str::to_owned),
            date: text("date"),
            box_serial: text("box.serial"),
            simulated: self.is_set("simulated"),
            sensors: self.draft.ids_in("sensor"),
            weighings: Vec::new(),
            finished: Vec::new(),
            elsewhere: Vec::new(),
            fault: None,
            widest: 0,
        }
    }

    fn add<'w>(&self, entry: &Entry, weighings: impl Iterator<Item = &'w Weighing>, all: bool, sheet: &mut Sheet) {
        let planned = self.planned(entry);
        let Some(table) = &entry.table else {
            if planned.is_empty() {
                let count = sheet.elsewhere.len();
                sheet.elsewhere.extend(weighings.map(Weighing::name));
                if let (Home::File(name) | Home::Missing(name), true) = (&entry.home, sheet.elsewhere.len() == count) {
                    sheet.elsewhere.push(format!("the weighings of {name}"));
                }
            }
            sheet.weighings.extend(planned.iter().map(|(weighing, cycles)| self.weighing(entry, weighing, *cycles)));
            return;
        };
        let open = entry.open_rows();
        let cycles = planned.first().map_or(0, |(_, cycles)| *cycles);
        for weighing in weighings {
            let is_open = weighing.rows.iter().any(|row| open.contains(row));
            let has_no_cycle_left = weighing.rows.iter().all(|row| entry.exclusion(*row).is_some());
            if all || is_open || has_no_cycle_left {
                sheet.simulated |= weighing.rows.iter().any(|row| !table.get(*row, "simulated").is_empty());
                sheet.weighings.push(self.weighing(entry, weighing, cycles));
            } else {
                sheet.finished.push(weighing.name());
            }
        }
    }

    /// For a table that is not there yet, the weighings and their cycles as guided weighing would take them.
    fn planned(&self, entry: &Entry) -> Vec<(Weighing, usize)> {
        let (Home::Missing(file), Some(schedule)) = (&entry.home, self.schedule) else { return Vec::new() };
        let ids = |load: &Vec<usize>| load.iter().map(|weight| schedule.weights[*weight].id.clone()).collect();
        let weighing = |(loads, cycles): &(Vec<Vec<usize>>, usize)| {
            let (loads, comparator) = (loads.iter().map(ids).collect(), entry.comparator.clone());
            (Weighing { loads, comparator, run: String::new(), rows: Vec::new() }, *cycles)
        };
        let tasks = schedule.tasks.iter().filter(|task| task.file == *file);
        tasks.flat_map(|task| &task.weighings).map(weighing).collect()
    }

    /// With empty rows up to so many `cycles`.
    fn weighing(&self, entry: &Entry, weighing: &Weighing, cycles: usize) -> papers::Weighing {
        let readings = Layout::readings(entry.kind, weighing.loads.len());
        let columns = columns(entry, &readings);
        let mut rows: Vec<Line> = Vec::new();
        if let Some(table) = &entry.table {
            rows.extend(weighing.rows.iter().zip(1..).map(|(row, cycle)| line(entry, table, *row, cycle, &columns)));
        }
        for cycle in rows.len() + 1..=cycles {
            let cells = vec![String::new(); columns.len()];
            rows.push(Line { row: None, cycle: cycle.to_string(), time: String::new(), cells, excluded: None });
        }
        let load = |(place, ids): (usize, &Vec<String>)| Load {
            readings: names_of_load(place, entry.kind, &readings),
            pieces: ids.iter().map(|id| self.piece(id)).collect(),
        };
        let mut comparators = self.schedule.iter().flat_map(|schedule| &schedule.comparators);
        let comparator = comparators.find(|comparator| comparator.id == weighing.comparator);
        // One whose readability changes with the load has no single figure.
        let readability = comparator.filter(|own| own.by_load.is_empty()).map(|own| own.readability.mg);
        papers::Weighing {
            title: weighing.name(),
            loads: weighing.loads.iter().enumerate().map(load).collect(),
            comparator: weighing.comparator.clone(),
            readability: readability
                .filter(|mg| *mg > 0.0)
                .map_or(String::new(), |mg| format!("{} mg", print::plain(mg))),
            cycle: entry.kind.name(),
            sensitivity_weight: comparator
                .and_then(|own| own.sensitivity_weight)
                .filter(|_| entry.kind.has_sensitivity_weight())
                .map_or(String::new(), |weight| format!("{} mg", print::plain(weight.value.mg))),
            run: weighing.run.clone(),
            alternating: self.is_set(&format!("{}.{}.alternating", entry.list, entry.index)),
            columns: columns.into_iter().map(|(column, _)| column).collect(),
            rows,
            // A circular run needs unbroken drift, so it is repeated whole.
            has_spare: entry.kind != CycleKind::Circular,
        }
    }

    fn piece(&self, id: &str) -> Piece {
        let mut weights = self.schedule.iter().flat_map(|schedule| &schedule.weights);
        let Some(weight) = weights.find(|weight| weight.id == id) else {
            return Piece { id: id.to_owned(), ..Piece::default() };
        };
        Piece {
            id: id.to_owned(),
            nominal: weight.marking(),
            class: weight.class_name().unwrap_or_default(),
            serial: weight.identity.serial.clone().unwrap_or_default(),
        }
    }
}

/// "A1, A2"
fn names_of_load(load: usize, kind: CycleKind, readings: &[(String, usize)]) -> String {
    if kind == CycleKind::Difference {
        return if load == 0 { "A" } else { "B" }.to_owned();
    }
    let own = readings.iter().filter(|(_, own)| *own == load);
    own.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ")
}

/// The readings, the table's conditions, and those that the job needs and has nowhere.
fn columns(entry: &Entry, readings: &[(String, usize)]) -> Vec<Placed> {
    let table = entry.table.as_ref();
    let placed = |name: &str, usual_unit: &str, is_air: bool| {
        let place = table.and_then(|table| table.column(name));
        let heading = table.zip(place).map(|(table, place)| Heading::read(&table.columns[place].heading));
        let unit = heading.map_or(usual_unit.to_owned(), |heading| heading.unit.unwrap_or_default());
        (Column { name: name.to_owned(), unit, is_air }, place)
    };
    let has = |measurand: Measurand| {
        table.is_some_and(|table| !table.columns_that(|holds| holds == Holds::Condition(measurand)).is_empty())
    };
    let is_lacking = |measurand: Measurand| {
        let has_moisture = measurand == Measurand::Humidity && Measurand::MOISTURE.into_iter().any(has);
        let is_covered = entry.given.contains(&measurand) || has_moisture || has(Measurand::AirDensity);
        CONDITIONS.contains(&measurand) && !is_covered
    };
    let air = Measurand::ALL.into_iter().filter(|measurand| has(*measurand) || is_lacking(*measurand));
    let air = air.map(|measurand| placed(measurand.key(), measurand.printed_unit().0, true));
    let mut columns: Vec<Placed> = readings.iter().map(|(name, _)| placed(name, "mg", false)).chain(air).collect();
    // The sheet is typed up from left to right, so it keeps the table's order.
    columns.sort_by_key(|(_, place)| place.unwrap_or(usize::MAX));
    columns
}

fn line(entry: &Entry, table: &ReadingTable, row: usize, cycle: usize, columns: &[Placed]) -> Line {
    let cell = |(_, place): &Placed| place.map_or("", |place| table.cell(row, place)).to_owned();
    let times = table.columns_that(|holds| holds == Holds::Time).into_iter().map(|place| table.cell(row, place));
    let numbered = Some(table.get(row, CYCLE)).filter(|text| !text.is_empty());
    Line {
        row: Some(entry.first_row + row),
        cycle: numbered.map_or(cycle.to_string(), str::to_owned),
        time: times.collect::<Vec<_>>().join(" ").trim().to_owned(),
        cells: columns.iter().map(cell).collect(),
        excluded: entry.exclusion(row).map(str::to_owned),
    }
}
