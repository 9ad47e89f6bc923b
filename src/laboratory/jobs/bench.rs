//! A job's weighings as they stand on the bench: their rows, each row's difference, and what is doubtful.

use std::collections::{BTreeMap, BTreeSet};

use super::doubts::{Entered, Judge};
use super::draft::Draft;
use super::entry::{CONDITIONS, Entry, Load, Weighing};
use super::rows::Rows;
use super::table::{ReadingTable, TIME};
use super::weighings::has_readings;
use crate::air::Measurand;
use crate::input::{Heading, Holds, Layout, Outline, Schedule};
use crate::mass::{Cycle, CycleKind};
use crate::quantity::{Kind, Unit, Written, print};
use crate::uncertainty::statistics::standard_deviation;

pub(crate) struct BenchWeighing {
    /// "200 g against R 200 g"
    pub name: String,
    /// In the order of loading.
    pub loads: Vec<Load>,
    pub comparator: String,
    pub kind: CycleKind,
    /// The one test weight in it, as that is called now, if that is only ever weighed against standards.
    pub weight: Option<String>,
    /// The other load, if there is such a weight.
    pub against: Load,
    /// A weight in it has since been adjusted.
    pub is_past: bool,
    pub has_readings: bool,
    pub columns: Vec<BenchColumn>,
    /// There are none if its readings are stated, or are another program's.
    pub rows: Vec<BenchRow>,
    /// Of the differences that count, in mg.
    pub mean: Option<String>,
    pub s: Option<String>,
}

#[derive(Clone)]
pub(crate) struct BenchColumn {
    /// Such as `B1` or `temperature`.
    pub name: String,
    pub unit: String,
    pub holds: Holds,
    /// What is on the pan for a reading.
    pub load: String,
    /// It may stay empty, for as long as it does in every row.
    pub is_optional: bool,
    /// In the table, if it is there yet.
    place: Option<usize>,
}

pub(crate) struct BenchRow {
    /// In the job, from 1.
    pub number: usize,
    pub cells: Vec<BenchCell>,
    pub excluded: Option<String>,
    /// As indicated, in mg: each load less the first.
    pub differences: Vec<String>,
    pub doubt: Option<String>,
}

pub(crate) struct BenchCell {
    pub text: String,
    /// Why it cannot be read.
    pub fault: Option<String>,
    pub is_suspect: bool,
}

/// An entry's table, with what its cells are read as.
struct Read<'e> {
    entry: &'e Entry,
    table: &'e ReadingTable,
    values: Vec<BTreeMap<usize, Written>>,
    /// The columns that are not readings.
    others: Vec<BenchColumn>,
}

pub(super) fn weighings(draft: &Draft, schedule: Option<&Schedule>) -> Vec<BenchWeighing> {
    let (rows, tests) = (Rows::of(draft), draft.tests());
    let adjusted: BTreeMap<String, &String> = tests.iter().filter_map(|id| Some((draft.as_found(id)?, id))).collect();
    let as_now = |id: &String| adjusted.get(id).copied().unwrap_or(id).clone();
    let unknown_in = |weighing: &Weighing| -> Vec<String> {
        weighing.loads.iter().flatten().filter(|id| draft.is_unknown(id)).cloned().collect()
    };
    let of_several = rows.weighings.iter().map(|(_, weighing)| unknown_in(weighing)).filter(|ids| ids.len() > 1);
    let in_a_design: BTreeSet<String> = of_several.flatten().map(|id| as_now(&id)).collect();
    let mut all = Vec::new();
    for (place, entry) in rows.entries.iter().enumerate() {
        let read = Read::of(entry, draft);
        for weighing in rows.weighings_in(place) {
            let unknown = unknown_in(weighing);
            let weight = match &unknown[..] {
                [only] if tests.contains(only) => Some(as_now(only)).filter(|id| !in_a_design.contains(id)),
                _ => None,
            };
            let standards = weighing.loads.iter().find(|load| load.iter().all(|id| !unknown.contains(id)));
            let mut shown = BenchWeighing {
                name: weighing.name(),
                loads: weighing.loads.clone(),
                comparator: weighing.comparator.clone(),
                kind: entry.kind,
                weight,
                against: standards.or(weighing.loads.first()).cloned().unwrap_or_default(),
                is_past: unknown.iter().any(|id| adjusted.contains_key(id)),
                has_readings: has_readings(entry, weighing),
                columns: Vec::new(),
                rows: Vec::new(),
                mean: None,
                s: None,
            };
            read.iter().for_each(|read| read.fill(&mut shown, weighing, schedule));
            all.push(shown);
        }
    }
    all
}

impl<'e> Read<'e> {
    fn of(entry: &'e Entry, draft: &Draft) -> Option<Read<'e>> {
        let table = entry.table.as_ref()?;
        let outline = Outline::with_values(table.text().into_bytes(), &entry.layout());
        let rows = outline.map(|outline| outline.rows).filter(|rows| rows.len() == table.rows.len());
        let values = rows.map_or(Vec::new(), |rows| rows.into_iter().map(|row| row.values).collect());
        let logs = ["air.log".to_owned(), format!("{}.{}.air.log", entry.list, entry.index)];
        let has_log = logs.iter().any(|key| draft.document.item(key).is_some());
        Some(Read { entry, table, values, others: other_columns(entry, table, has_log) })
    }

    fn fill(&self, shown: &mut BenchWeighing, weighing: &Weighing, schedule: Option<&Schedule>) {
        let kind = self.entry.kind;
        let reading = |(name, load): (String, usize)| {
            let load = weighing.loads.get(load).filter(|_| kind != CycleKind::Difference);
            let column = column(self.table, self.table.column(&name)?);
            Some(BenchColumn { load: load.map_or(String::new(), |load| load.join(" + ")), ..column })
        };
        let readings: Vec<_> = Layout::readings(kind, weighing.loads.len()).into_iter().filter_map(reading).collect();
        let unit = readings.first().and_then(|column| Kind::Mass.unit(&column.unit)).unwrap_or(Unit::MILLIGRAM);
        let judge = schedule.and_then(|schedule| Judge::of(weighing, kind, unit, schedule));
        shown.columns = [&readings[..], &self.others].concat();

        let (mut entered, mut differences, mut decimals) = (Vec::new(), Vec::new(), 0);
        for (cycle, &row) in weighing.rows.iter().enumerate() {
            let value = |column: &BenchColumn| self.values.get(row)?.get(&column.place?).copied();
            let values: Vec<Option<Written>> = readings.iter().map(value).collect();
            let own = differences_of(kind, &values, judge.as_ref());
            let digits = values.iter().flatten().map(decimals_in_mg).max().unwrap_or(0);
            let excluded = self.entry.exclusion(row).map(str::to_owned);
            if excluded.is_none() {
                entered.push(Entered { cycle, readings: values.iter().map(|own| own.map(|own| own.base)).collect() });
                differences.extend(own.first().filter(|_| own.len() == 1));
                decimals = decimals.max(digits);
            }
            shown.rows.push(BenchRow {
                number: self.entry.first_row + row,
                cells: shown.columns.iter().map(|column| self.cell(row, column)).collect(),
                excluded,
                // Half a sum has one more digit.
                differences: own.iter().map(|mg| print::signed(print::fixed(*mg, digits + 1))).collect(),
                doubt: None,
            });
        }
        let mean = differences.iter().sum::<f64>() / differences.len() as f64;
        shown.mean = (differences.len() > 1).then(|| print::signed(print::fixed(mean, decimals + 1)));
        shown.s = standard_deviation(&differences).map(|s| print::fixed(s, decimals + 1));
        for doubt in judge.iter().flat_map(|judge| judge.doubts(&entered)) {
            shown.rows[doubt.cycle].doubt = Some(doubt.text);
            for (cycle, place) in doubt.suspects {
                shown.rows[cycle].cells.get_mut(place).into_iter().for_each(|cell| cell.is_suspect = true);
            }
        }
    }

    fn cell(&self, row: usize, column: &BenchColumn) -> BenchCell {
        let misread = column.place.and_then(|place| self.table.rows[row].misread.get(&place));
        BenchCell {
            text: column.place.map_or("", |place| self.table.cell(row, place)).to_owned(),
            fault: misread.map(|own| format!("{}. {}.", print::capitalised(&own.cause), print::capitalised(&own.fix))),
            is_suspect: false,
        }
    }
}

fn column(table: &ReadingTable, place: usize) -> BenchColumn {
    let headed = &table.columns[place];
    BenchColumn {
        name: table.name_of(place).to_owned(),
        unit: Heading::read(&headed.heading).unit.unwrap_or_default(),
        holds: headed.holds,
        load: String::new(),
        is_optional: false,
        place: Some(place),
    }
}

/// The air that the rows have or need, and their time.
fn other_columns(entry: &Entry, table: &ReadingTable, has_log: bool) -> Vec<BenchColumn> {
    let required = entry.required();
    let is_shown = |place: &usize| match table.columns[*place].holds {
        Holds::Condition(measurand) => required.contains(place) || (measurand == Measurand::Co2 && !has_log),
        Holds::Time => true,
        Holds::Reading | Holds::Text => false,
    };
    let shown = |place: usize| {
        let is_needed = required.contains(&place) || (has_log && table.columns[place].holds == Holds::Time);
        BenchColumn { is_optional: !is_needed, ..column(table, place) }
    };
    let mut columns: Vec<BenchColumn> = (0..table.columns.len()).filter(is_shown).map(shown).collect();
    let has = |holds: Holds| table.columns.iter().any(|column| column.holds == holds);
    let has_moisture = Measurand::MOISTURE.into_iter().any(|own| has(Holds::Condition(own)));
    let is_lacking = |measurand: &Measurand| {
        let is_covered = entry.given.contains(measurand) || (*measurand == Measurand::Humidity && has_moisture);
        !is_covered && !has(Holds::Condition(*measurand)) && !has(Holds::Condition(Measurand::AirDensity))
    };
    let new = |name: &str, unit: &str, holds| BenchColumn {
        name: name.to_owned(),
        unit: unit.to_owned(),
        holds,
        load: String::new(),
        is_optional: false,
        place: None,
    };
    for measurand in CONDITIONS.into_iter().filter(is_lacking) {
        columns.push(new(measurand.key(), measurand.printed_unit().0, Holds::Condition(measurand)));
    }
    if has_log && !has(Holds::Time) {
        columns.push(new(TIME, "", Holds::Time));
    }
    columns
}

/// In mg. There are none while a reading is lacking, and none in a circular weighing, whose rounds are fitted together.
fn differences_of(kind: CycleKind, values: &[Option<Written>], judge: Option<&Judge>) -> Vec<f64> {
    let Some(readings) = values.iter().map(|own| own.map(|own| own.base)).collect::<Option<Vec<_>>>() else {
        return Vec::new();
    };
    match (kind, &readings[..]) {
        (CycleKind::Circular, _) => Vec::new(),
        (CycleKind::Abna, [first, tests @ .., last]) => {
            tests.iter().map(|test| Cycle::new(kind, vec![*first, *test, *last], None).indication.mg).collect()
        }
        _ => {
            let mut cycle = Cycle::new(kind, readings, None);
            if kind.has_sensitivity_weight() {
                let Some(weight) = judge.and_then(|judge| judge.comparator.sensitivity_weight) else {
                    return Vec::new();
                };
                cycle.scale_by(weight.value);
            }
            Vec::from_iter(Some(cycle.indication.mg).filter(|mg| mg.is_finite()))
        }
    }
}

fn decimals_in_mg(written: &Written) -> i32 {
    (written.number.scale() as i32 - written.unit.linear().0.log10().round() as i32).max(-1)
}
