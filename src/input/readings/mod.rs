//! The readings of an entry: from a file, from a table in the procedure, or from a list.

mod checks;
mod columns;
mod cycles;
mod exclusions;
mod layout;
mod outline;
mod pattern;
mod sequence;
mod shapes;
mod unused;

pub(crate) use exclusions::{Exclusion, excludes, is_reason, requested as exclusions};
pub(crate) use layout::Layout;
pub(crate) use outline::{Headed, Holds, Outline, lines_of_workbook};

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};
use rust_decimal::Decimal;
use toml::de::DeValue;

use super::faults::Site;
use super::fields::Field;
use super::plausible::READING;
use super::table::{Label, Sought, Table, Tables};
use crate::air::{Measurand, Samples};
use crate::mass::CycleKind;
use crate::quantity::{Mass, Unit, Written, print, to_f64};

pub(crate) const R_IS_A: &str = "R is read as side a, but the reference is on side b";

/// The cycles of one weighing.
#[derive(Default)]
pub(crate) struct Batch<'a> {
    pub rows: Vec<Row>,
    /// The conditions that were read with each cycle.
    pub columns: BTreeMap<Measurand, Vec<f64>>,
    /// The same, as they were read with each reading, where a cycle has several rows.
    pub samples: Samples,
    /// Its sides and its comparator, where the table names those.
    pub sides: Option<[Label<'a>; 2]>,
    pub comparator: Option<Label<'a>>,
    /// The headings are R1, T1 and so on.
    pub headed_by_roles: bool,
}

pub(crate) struct Row {
    /// The number by which `exclude` knows it.
    pub number: usize,
    /// In mg, in the layout's order.
    pub readings: Vec<Decimal>,
    /// The finest digit that they are written with.
    pub last_digit: Option<Mass>,
    /// That of the first.
    pub unit: &'static Unit,
    pub time: Option<NaiveDateTime>,
}

impl Row {
    fn new(number: usize, written: &[Written], time: Option<NaiveDateTime>) -> Row {
        // A long tail of digits is binary noise or a mean, and not what a display showed.
        let is_shown = |number: Decimal| number.mantissa().abs() < 1_000_000_000 && number.scale() <= 12;
        let digits = written
            .iter()
            .filter(|written| is_shown(written.number))
            .map(|written| written.unit.to_base(Decimal::new(1, written.number.scale())));
        Row {
            number,
            readings: written.iter().map(|written| written.base).collect(),
            last_digit: digits.min().map(|mg| Mass { mg: to_f64(mg) }),
            unit: written.first().map_or(Unit::MILLIGRAM, |first| first.unit),
            time,
        }
    }
}

impl Batch<'_> {
    pub fn of_difference(mg: Decimal) -> Self {
        let row = Row { number: 1, readings: vec![mg], last_digit: None, unit: Unit::MILLIGRAM, time: None };
        Batch { rows: vec![row], ..Batch::default() }
    }
}

/// What the reader needs to know of the procedure.
#[derive(Clone, Copy)]
pub(crate) struct Context<'c> {
    pub tables: Tables<'c>,
    pub exclusions: &'c [Exclusion<'c>],
    pub layout: &'c Layout,
    /// Whether the table must have the columns a and b. `None` if the entry is at fault there.
    pub names_sides: Option<bool>,
    pub date: NaiveDate,
    pub last_day: NaiveDate,

    /// Side b has a reference and side a has none, so R and T would be the wrong way round.
    pub reference_is_b: bool,
    /// The cycle is named as RTTR or RTR.
    pub named_by_roles: bool,
    /// The comparison's name, for remarks.
    pub subject: &'c str,
}

pub(crate) fn read<'a>(field: Field<'a>, context: Context) -> Option<Vec<Batch<'a>>> {
    let table = match field.value {
        DeValue::Array(_) if context.names_sides == Some(true) => {
            return field.refuse(
                "a list of readings does not say which weights they are of",
                "give `a` and `b`, or a table with those columns",
            );
        }
        DeValue::Array(_) if context.reference_is_b && context.named_by_roles => {
            return field.refuse(R_IS_A, "swap a and b, or name the cycle ABBA or ABA");
        }
        DeValue::Array(_) => return Some(vec![from_list(field, context)?]),
        _ => {
            context.tables.read(field, &Sought { is_known: &|heading| context.layout.knows(heading), is_log: false })?
        }
    };
    cycles::batches(table, context)
}

/// Reads a table with no procedure around it.
pub(super) fn look_at(table: Table, tables: Tables, date: NaiveDate) {
    let layout = Layout::guessed(&table);
    let context = Context {
        tables,
        exclusions: &[],
        layout: &layout,
        names_sides: None,
        date,
        last_day: date,
        reference_is_b: false,
        named_by_roles: false,
        subject: "the table",
    };
    cycles::batches(table, context);
}

fn from_list<'a>(field: Field, context: Context) -> Option<Batch<'a>> {
    let layout = context.layout;
    let fix = format!("write each cycle as a list of its own: [{}]", layout.names.join(", "));
    let row = |(item, number): (Field, usize)| {
        let readings: Vec<_> = item.items().iter().map(|reading| reading.quantity(READING)).collect();
        if readings.len() != layout.names.len() {
            return item.refuse(
                format!(
                    "this cycle has {}, but {} takes {}",
                    print::count(readings.len(), "reading"),
                    layout.kind.name(),
                    layout.names.len()
                ),
                &fix,
            );
        }
        Some(Row::new(number, &readings.into_iter().collect::<Option<Vec<_>>>()?, None))
    };
    let items = field.items();
    for Exclusion { cycle, reason, field } in context.exclusions {
        if *cycle > items.len() || layout.kind == CycleKind::Circular {
            field.fault(
                format!("cycle {cycle} cannot be excluded from this list"),
                "check its number. A circular weighing needs a table for this",
            );
        }
        let excluded = exclusions::Excluded { cycle: *cycle, sides: None };
        exclusions::remark(field.place.faults, context, &format!("Cycle {cycle}"), excluded, reason);
    }
    let kept = items
        .into_iter()
        .zip(1..)
        .filter(|(_, number)| context.exclusions.iter().all(|exclusion| exclusion.cycle != *number));
    let rows: Vec<_> = kept.map(row).collect();
    if rows.is_empty() {
        return field.refuse("the list of readings is empty", &fix);
    }
    Some(Batch { rows: rows.into_iter().collect::<Option<_>>()?, ..Batch::default() })
}
