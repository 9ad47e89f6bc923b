//! The readings of a comparison: from a file, from a table in the procedure, or from a list.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use toml::de::DeValue;

use super::faults::{Faults, Site, suggestion};
use super::fields::Field;
use super::plausible::{Plausible, READING};
use super::table::{Column, DateOrder, Heading, Table};
use super::{Files, Source, limits};
use crate::check::Status;
use crate::mass::{Cycle, CycleKind, Measurand};
use crate::quantity::{print, to_f64};

pub(crate) struct Readings {
    pub cycles: Vec<Cycle>,
    /// The conditions that were read with each cycle.
    pub columns: BTreeMap<Measurand, Vec<f64>>,
}

/// What the reader needs to know of the procedure.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub files: &'a Files,
    pub kind: CycleKind,
    pub date: NaiveDate,
    pub date_order: Option<DateOrder>,
    /// Side b has a reference and side a has none, so R and T would be the wrong way round.
    pub reference_is_b: bool,
    /// The cycle is named as RTTR or RTR.
    pub named_by_roles: bool,
    /// The comparison's name, for remarks.
    pub subject: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Meaning {
    /// By its name in [`CycleKind::readings`].
    Reading(&'static str),
    Condition(Measurand),
    Time,
    Number,
    /// For people, and not read.
    Remark,
}

const R_IS_A: &str = "R is read as side a, but the reference is on side b";
/// Readings further than this from the procedure's date get a warning.
const MOST_DAYS_FROM_DATE: i64 = 60;

const USUAL_NAMES: &[&str] = &[
    "A1",
    "B1",
    "B2",
    "A2",
    "difference",
    "time",
    "temperature",
    "pressure",
    "humidity",
    "dew_point",
    "co2",
    "air_density",
    "cycle",
    "note",
];

fn meaning(heading: &str) -> Option<Meaning> {
    Some(match Heading::parse(heading).name.as_str() {
        "a1" | "r1" => Meaning::Reading("A1"),
        "b1" | "t1" | "b" => Meaning::Reading("B1"),
        "b2" | "t2" => Meaning::Reading("B2"),
        "a2" | "r2" => Meaning::Reading("A2"),
        "difference" => Meaning::Reading("difference"),
        "time" => Meaning::Time,
        "cycle" | "no" | "#" => Meaning::Number,
        "note" | "notes" | "remark" | "remarks" | "comment" => Meaning::Remark,
        name => {
            Meaning::Condition(Measurand::ALL.into_iter().find(|measurand| measurand.key().replace('_', "") == name)?)
        }
    })
}

pub(crate) fn read(field: Field, context: Context) -> Option<Readings> {
    let faults = field.place.faults;
    let table = |name: &str, text: &str, first_line| {
        Table::from_text(name, text, first_line, |heading| meaning(heading).is_some(), faults)
    };
    let table = match field.value {
        DeValue::Array(_) if context.reference_is_b && context.named_by_roles => {
            return field.refuse(R_IS_A, "swap a and b, or name the cycle ABBA or ABA");
        }
        DeValue::Array(_) => return from_list(field, context.kind),
        DeValue::String(text) if text.contains('\n') && (field.place.text().contains('\n') || text.contains('(')) => {
            // TOML drops a line break that follows the opening quotes.
            let first_line = field.place.line() + usize::from(field.place.text().get(3..4) == Some("\n"));
            table(&field.place.source.name, text, first_line)?
        }
        DeValue::String(_) => {
            let (name, bytes) = field.accept(context.files.read(&field.text()?, limits::TABLE_FILE_BYTES))?;
            let source = Source::decode(name, &bytes).map_err(|fault| faults.add(|| fault)).ok()?;
            table(&source.name, &source.text, 1)?
        }
        _ => {
            return field
                .expected("the name of a readings file, a table between \"\"\" and \"\"\", or a list of cycles");
        }
    };
    let readings = from_table(table, context)?;
    check_times(&readings.cycles, context, faults);
    Some(readings)
}

fn check_times(cycles: &[Cycle], context: Context, faults: &Faults) {
    let times: Vec<_> = cycles.iter().filter_map(|cycle| cycle.time).collect();
    let warn = |message: String| faults.remark("readings.times", Status::Warn, context.subject, message);
    if let Some(before) = times.windows(2).position(|pair| pair[1] < pair[0]) {
        warn(format!(
            "Cycle {} is earlier than the one before it, so rates of change may be wrong. Write times on the 24-hour clock.",
            before + 2
        ));
    }
    if let Some(far) = times.iter().find(|time| (time.date() - context.date).num_days().abs() > MOST_DAYS_FROM_DATE) {
        warn(format!(
            "A reading is dated {}, but the calibration {}. Check the file, and the order of day, month and year.",
            far.date(),
            context.date
        ));
    }
}

fn names(kind: CycleKind) -> Vec<&'static str> {
    kind.readings().iter().map(|(name, _)| *name).collect()
}

fn from_list(field: Field, kind: CycleKind) -> Option<Readings> {
    let names = names(kind);
    let cycle = |item: Field| {
        let readings: Vec<_> = item.items().iter().map(|reading| Some(reading.quantity(READING)?.base)).collect();
        if readings.len() != names.len() {
            let cause = format!(
                "this cycle has {}, but {} takes {}",
                print::count(readings.len(), "reading"),
                kind.name(),
                names.len()
            );
            return item.refuse(cause, format!("write each cycle as a list of its own: [{}]", names.join(", ")));
        }
        Some(Cycle::new(kind, readings.into_iter().collect::<Option<_>>()?, None))
    };
    let cycles: Vec<_> = field.items().into_iter().map(cycle).collect();
    if cycles.is_empty() {
        return field
            .refuse("the list of readings is empty", format!("write each cycle as a list: [{}]", names.join(", ")));
    }
    Some(Readings { cycles: cycles.into_iter().collect::<Option<_>>()?, columns: BTreeMap::new() })
}

fn from_table(mut table: Table, context: Context) -> Option<Readings> {
    let indices = column_indices(&table, context);
    let quantities =
        indices.iter().filter(|(meaning, _)| matches!(meaning, Meaning::Reading(_) | Meaning::Condition(_)));
    let quantities: Vec<usize> = quantities.map(|(_, column)| *column).collect();
    table.settle_mark(&quantities);
    let table = &table;
    for column in
        quantities.into_iter().filter(|column| meaning(table.heading(column + 1).text()) == Some(Meaning::Remark))
    {
        table.check_split_numbers(column);
    }
    for cell in indices
        .get(&Meaning::Number)
        .into_iter()
        .flat_map(|&column| table.rows.iter().map(move |row| table.cell(row, column)))
    {
        if cell.text().trim_end_matches('.').parse::<u32>().is_err() {
            cell.fault(
                format!("`{}` is not the number of a cycle", cell.text()),
                "number the cycles, and remove any row that is none, such as a mean",
            );
        }
    }
    let order: Vec<_> =
        names(context.kind).into_iter().filter_map(|name| indices.get(&Meaning::Reading(name))).collect();
    let warn = |message: String| table.faults.remark("readings.order", Status::Warn, context.subject, message);
    if !order.is_sorted() {
        warn(format!(
            "The columns are not in the order {}. They are taken by their names, and drift cancels only if they were weighed in that order.",
            names(context.kind).join(", ")
        ));
    } else if context.reference_is_b && context.named_by_roles {
        warn("The cycle starts with R, but the reference is on side b. The columns A are taken as side a.".to_owned());
    }
    if table.rows.is_empty() {
        return table.heading(0).refuse("there are no readings below the headings", "add a row for each cycle");
    }
    let values = |meaning, range| Column::new(table, *indices.get(&meaning)?, range)?.values();
    let readings: Vec<_> =
        names(context.kind).into_iter().map(|name| values(Meaning::Reading(name), READING)).collect();
    let given = Measurand::ALL.into_iter().filter(|measurand| indices.contains_key(&Meaning::Condition(*measurand)));
    let columns: Vec<_> = given
        .map(|measurand| {
            Some((
                measurand,
                values(Meaning::Condition(measurand), Plausible::of(measurand))?
                    .iter()
                    .map(|value| to_f64(value.base))
                    .collect(),
            ))
        })
        .collect();
    let times = indices.get(&Meaning::Time).and_then(|&column| table.times(column, context.date_order, context.date));

    let readings: Vec<_> = readings.into_iter().collect::<Option<_>>()?;
    let cycle = |row: usize| {
        Cycle::new(
            context.kind,
            readings.iter().map(|column| column[row].base).collect(),
            times.as_ref().map(|times| times[row]),
        )
    };
    Some(Readings {
        cycles: (0..table.rows.len()).map(cycle).collect(),
        columns: columns.into_iter().collect::<Option<_>>()?,
    })
}

/// Which column is which. A column that is not understood is a fault: it may be a condition with a slip in its name.
fn column_indices(table: &Table, context: Context) -> BTreeMap<Meaning, usize> {
    let (kind, needed) = (context.kind.name(), names(context.kind));
    let expected = needed.iter().map(|name| format!("{name} (mg)")).collect::<Vec<_>>().join(",");
    let mut indices = BTreeMap::new();
    if (0..table.header.width()).all(|column| meaning(table.heading(column).text()).is_none()) {
        table.heading(0).fault("the table has no row of headings", format!("start it with a row such as {expected}"));
        return indices;
    }
    for column in 0..table.header.width() {
        let heading = table.heading(column);
        let (text, name) = (heading.text(), Heading::parse(heading.text()).name);
        match meaning(text) {
            Some(Meaning::Remark) => {}
            None if text.is_empty() && table.rows.iter().all(|row| table.cell(row, column).text().is_empty()) => {}
            None if text.is_empty() => heading
                .fault(format!("column {} has values but no heading", column + 1), "give it a heading, or remove it"),
            None => heading.fault(format!("`{text}` is not a known column"), suggestion(&name, USUAL_NAMES)),
            Some(Meaning::Reading(reading)) if !needed.contains(&reading) => {
                heading.fault(
                    format!("a cycle of the kind {kind} has no reading `{text}`"),
                    format!("correct `cycle` in the procedure, or give the columns {expected}"),
                );
            }
            Some(meaning) => {
                if indices.insert(meaning, column).is_some() {
                    heading.fault(format!("the column `{text}` is given twice"), "remove one of the two");
                }
                if name == "r1" && context.reference_is_b {
                    heading.fault(R_IS_A, "swap a and b in the procedure, or head the columns A1, B1 and so on");
                }
            }
        }
    }
    let missing: Vec<&str> = needed.into_iter().filter(|name| !indices.contains_key(&Meaning::Reading(name))).collect();
    if !missing.is_empty() {
        table.heading(0).fault(
            format!("the table has no column {}", print::list(&missing, "or")),
            format!("a cycle of the kind {kind} needs the columns {expected}"),
        );
    }
    indices
}
