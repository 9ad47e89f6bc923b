//! Adding, relabelling and setting aside weighings, on which the operations on weights are built.

use std::path::Path;

use toml_edit::{Array, Item, Table, Value, value};

use super::draft::Draft;
use super::entry::{CONDITIONS, Entry, Home, Load, Weighing};
use super::journal::Note;
use super::papers::table_names;
use super::setting::Setting;
use super::table::{CYCLE, EXCLUDED, ReadingTable};
use crate::air::Measurand;
use crate::disk;
use crate::error::Error;
use crate::input::{Heading, Holds, Layout};
use crate::laboratory::document;
use crate::mass::CycleKind;
use crate::quantity::{Kind, Written, print};

/// The keys of an entry that a further weighing of the same weights takes over.
const SETTINGS: [&str; 4] = ["air", "buoyancy", "s_from", "between_day_s"];

/// Where the job's standards are its own, and nothing says how many cycles.
pub(super) const USUAL_CYCLES: usize = 3;

/// A weighing that is yet to be made.
#[derive(Clone)]
pub(super) struct Planned {
    pub weighing: Weighing,
    pub kind: CycleKind,
    pub cycles: usize,
}

/// A weight's weighings, and of several runs of the same loads only the last.
pub(super) fn last_runs(draft: &Draft, weight: &str) -> Result<Vec<(Entry, Weighing)>, Error> {
    let mut last: Vec<(Entry, Weighing)> = Vec::new();
    for (entry, weighing) in draft.weighings_of(weight) {
        last.retain(|(_, earlier)| earlier.loads != weighing.loads);
        last.push((entry, weighing));
    }
    if last.is_empty() {
        let fix = "its readings are in a workbook, in another program's layout, or stated. Change them there";
        return Err(Error::plain(format!("{weight} has no rows that can be changed here"), fix));
    }
    Ok(last)
}

/// The kind of cycle in which a weighing of two loads is made again.
pub(super) fn plannable(kind: CycleKind) -> CycleKind {
    match kind {
        CycleKind::Aba | CycleKind::Abna => CycleKind::Aba,
        CycleKind::Abba | CycleKind::Circular | CycleKind::Difference => CycleKind::Abba,
        CycleKind::DoubleSubstitution | CycleKind::SingleSubstitution | CycleKind::Ab => kind,
    }
}

/// The rows of a weighing that are not excluded.
pub(super) fn counted(entry: &Entry, weighing: &Weighing) -> Vec<usize> {
    weighing.rows.iter().copied().filter(|&row| entry.exclusion(row).is_none()).collect()
}

pub(super) fn has_readings(entry: &Entry, weighing: &Weighing) -> bool {
    match &entry.table {
        Some(table) => weighing.rows.iter().any(|&row| table.has_readings(row)),
        None => !matches!(entry.home, Home::Missing(_)),
    }
}

/// The same weighing after other changes.
pub(super) fn again(draft: &Draft, entry: &Entry, weighing: &Weighing) -> Option<(Entry, Weighing)> {
    let entry = draft.entries().into_iter().find(|own| (own.list, own.index) == (entry.list, entry.index))?;
    let weighing = entry.weighings(&draft.ids()).into_iter().find(|own| own.is_like(weighing))?;
    Some((entry, weighing))
}

/// The key `exclude` names cycles by their places, which change when rows come and go.
pub(super) fn move_exclusions_to_table(draft: &mut Draft, entry: &mut Entry) {
    if entry.excluded.is_empty() || entry.table.is_none() {
        return;
    }
    let reasons: Vec<_> = (0..entry.rows()).filter_map(|row| Some((row, entry.exclusion(row)?.to_owned()))).collect();
    if let Some(table) = &mut entry.table {
        reasons.iter().for_each(|(row, reason)| table.set_label(*row, EXCLUDED, &reason.replace('\n', " ")));
    }
    entry.excluded.clear();
    draft.set_key(entry, "exclude", None);
}

/// Empty rows at the table's end, so that every other row keeps its number.
pub(super) fn add_rows(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, count: usize) {
    insert_rows(draft, entry, weighing, count, entry.rows());
}

fn insert_rows(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, count: usize, at: usize) {
    move_exclusions_to_table(draft, entry);
    let (names_sides, usual_comparator) = (entry.names_sides(), entry.comparator.clone());
    let Some(table) = entry.table.as_mut().filter(|_| count > 0) else { return };
    // A row with nothing in it would not be seen.
    if !names_sides {
        table.number_rows(1);
    }
    if weighing.comparator != usual_comparator && table.column("comparator").is_none() {
        table.ensure("comparator", "comparator", Holds::Text);
        (0..table.rows.len()).for_each(|row| table.set_label(row, "comparator", &usual_comparator));
    }
    let numbers = weighing.rows.iter().filter_map(|&row| table.get(row, CYCLE).trim_end_matches('.').parse().ok());
    let last_number: usize = numbers.max().unwrap_or(0);
    let [a, b] = [0, 1].map(|side| weighing.loads.get(side).map_or(String::new(), |load| load.join(" + ")));
    let run = if weighing.run.is_empty() { "1" } else { &weighing.run };
    for added in 0..count {
        table.insert(at + added);
        let number = (last_number + added + 1).to_string();
        for (name, text) in
            [("a", a.as_str()), ("b", &b), ("comparator", &weighing.comparator), ("run", run), (CYCLE, &number)]
        {
            if let Some(column) = table.column(name) {
                table.set(at + added, column, text);
            }
        }
    }
    let (first, last) = (entry.first_row + at, entry.first_row + at + count - 1);
    let rows = if count == 1 { format!("Row {first} was") } else { format!("Rows {first} to {last} were") };
    draft.notes.push(Note::new(format!("{rows} added for {}, on {}", weighing.name(), weighing.comparator)));
    draft.set_key(entry, "cycles", None);
    draft.store(entry);
}

/// Takes rows out. What they hold goes into the journal, after `why`.
pub(super) fn remove_rows(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, rows: &[usize], why: &str) {
    move_exclusions_to_table(draft, entry);
    let Some(table) = entry.table.as_mut().filter(|_| !rows.is_empty()) else { return };
    let (filled, empty): (Vec<usize>, Vec<usize>) = rows.iter().partition(|&&row| !table.values(row).is_empty());
    for row in filled {
        let what = format!("Row {} ({}) was set aside: {why}", entry.first_row + row, weighing.name());
        draft.notes.push(Note::of_change(what, &table.values(row), ""));
    }
    if !empty.is_empty() {
        let count = print::count(empty.len(), "empty row");
        draft.notes.push(Note::new(format!("{count} of {} went: {why}", weighing.name())));
    }
    rows.iter().rev().for_each(|&row| table.remove(row));
    draft.set_key(entry, "cycles", None);
    draft.store(entry);
}

pub(super) fn set_aside(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, why: &str) -> Result<(), Error> {
    if entry.is_series() || entry.list == "design" {
        return Err(Error::plain(
            format!("{} is part of a design or of a cycle with several weights", weighing.name()),
            "the others rest on those readings. Take it out in a text editor, which the journal notices",
        ));
    }
    if has_readings(entry, weighing) {
        draft.warnings.push(format!("The readings of {} were set aside. The journal keeps them.", weighing.name()));
    }
    if entry.table.is_some() {
        remove_rows(draft, entry, weighing, &weighing.rows, why);
        return Ok(());
    }
    let key = |key| draft.document.item(&format!("{}.{}.{key}", entry.list, entry.index)).and_then(Item::as_value);
    let held = key("difference").or(key("readings")).map_or(String::new(), document::text_of);
    draft.notes.push(Note::of_change(format!("The weighing of {} was set aside: {why}", weighing.name()), &held, ""));
    draft.obsolete.push((entry.list, entry.index));
    Ok(())
}

/// Sets a weighing aside, and plans another on its rows where its table can take that.
pub(super) fn replace(
    draft: &mut Draft,
    setting: Setting,
    (mut entry, old): (Entry, Weighing),
    new: &Planned,
    why: &str,
) -> Result<(), Error> {
    let unit = unit_on(draft, setting, &new.weighing.comparator, Some(&entry))?;
    let has_unit = unit.is_none() || unit == unit_of(draft, &entry);
    set_aside(draft, &mut entry, &old, why)?;
    match old.rows.first() {
        Some(&at) if entry.names_sides() && entry.kind == new.kind && has_unit => {
            insert_rows(draft, &mut entry, &new.weighing, new.cycles, at);
            Ok(())
        }
        _ => add_in(unit.as_deref(), draft, setting.path, new, Some(&entry)),
    }
}

/// Gives a weighing its rows, in a table that has the settings of the entry `like`, or in a new one.
pub(super) fn add(draft: &mut Draft, setting: Setting, planned: &Planned, like: Option<&Entry>) -> Result<(), Error> {
    let unit = unit_on(draft, setting, &planned.weighing.comparator, like)?;
    add_in(unit.as_deref(), draft, setting.path, planned, like)
}

/// The unit that the job has a comparator's readings in, or else the one that it is known to show.
pub(super) fn unit_on(
    draft: &Draft,
    setting: Setting,
    comparator: &str,
    like: Option<&Entry>,
) -> Result<Option<String>, Error> {
    let (entries, ids) = (draft.entries(), draft.ids());
    let uses_it =
        |entry: &&Entry| entry.table.is_some() && entry.weighings(&ids).iter().any(|own| own.comparator == comparator);
    if let Some(entry) = like.into_iter().chain(&entries).find(uses_it) {
        return Ok(unit_of(draft, entry));
    }
    let stated = draft.document.position("comparator", comparator);
    if let Some(unit) = stated.and_then(|index| Kind::Mass.unit(&draft.text_at(&format!("comparator.{index}.shows")))) {
        return Ok(Some(unit.symbol.to_owned()));
    }
    let registered = setting.comparator(draft, comparator)?;
    Ok(registered.and_then(|own| own.shows).map(|unit| unit.symbol.to_owned()))
}

/// Gives a weighing its rows, in a table of this `unit` if one is given.
fn add_in(
    unit: Option<&str>,
    draft: &mut Draft,
    path: &Path,
    planned: &Planned,
    like: Option<&Entry>,
) -> Result<(), Error> {
    let entries = draft.entries();
    // Of another weight's settings only the air holds. Its allowance for buoyancy, for one, is its own.
    let taken = if like.is_some() { &SETTINGS[..] } else { &SETTINGS[..1] };
    let like = like.or(entries.first());
    let wanted = like.map_or(Vec::new(), |like| settings(draft, like, taken));
    let fits = |entry: &&Entry| {
        let is_open = entry.list == "comparison" && entry.names_sides() && entry.table.is_some();
        let has_unit = unit.is_none_or(|unit| unit_of(draft, entry).as_deref() == Some(unit));
        is_open && has_unit && entry.kind == planned.kind && are_same(&settings(draft, entry, &SETTINGS), &wanted)
    };
    let mut entry = match entries.iter().find(fits) {
        Some(entry) => entry.clone(),
        None => new_entry(draft, path, planned.kind, like, wanted, unit)?,
    };
    let has_own_air =
        |table: &ReadingTable| entry.required().len() > table.columns_that(|holds| holds == Holds::Reading).len();
    let states_air = ["air.pressure", &format!("comparison.{}.air.pressure", entry.index)]
        .iter()
        .any(|key| draft.document.item(key).is_some());
    let warning = "The procedure states the air once, and that holds for the new rows too. See that it covers them.";
    if states_air && !entry.table.as_ref().is_some_and(has_own_air) && !draft.warnings.iter().any(|own| own == warning)
    {
        draft.warnings.push(warning.to_owned());
    }
    add_rows(draft, &mut entry, &planned.weighing, planned.cycles);
    Ok(())
}

type Settings = Vec<(&'static str, Value)>;

fn settings(draft: &Draft, entry: &Entry, keys: &[&'static str]) -> Settings {
    let setting = |key: &&'static str| {
        let item = draft.document.item(&format!("{}.{}.{key}", entry.list, entry.index))?;
        // A table below the entry would keep its place in the file, and so its old owner.
        Some((*key, item.clone().into_value().ok()?.decorated(" ", "")))
    };
    keys.iter().filter_map(setting).collect()
}

fn are_same(one: &Settings, other: &Settings) -> bool {
    let text = |(key, value): &(&'static str, Value)| (*key, value.to_string());
    one.iter().map(text).eq(other.iter().map(text))
}

/// That of an entry's readings, whether its headings, its cells or its stated difference have it.
pub(super) fn unit_of(draft: &Draft, entry: &Entry) -> Option<String> {
    let in_text = |text: &str| Some(Written::parse(text, Kind::Mass, None).ok()?.unit.symbol.to_owned());
    let Some(table) = &entry.table else {
        return in_text(&draft.text_at(&format!("{}.{}.difference.value", entry.list, entry.index)));
    };
    let column = *table.columns_that(|holds| holds == Holds::Reading).first()?;
    let in_cells = || (0..table.rows.len()).find_map(|row| in_text(table.cell(row, column)));
    Heading::parse(&table.columns[column].heading).unit.or_else(in_cells)
}

fn new_entry(
    draft: &mut Draft,
    path: &Path,
    kind: CycleKind,
    like: Option<&Entry>,
    settings: Settings,
    unit: Option<&str>,
) -> Result<Entry, Error> {
    let name = unused_name(draft, path)?;
    let mut keys = Table::from_iter([("cycle", value(kind.name())), ("readings", value(&name))]);
    keys.extend(settings);
    draft.document.push("comparison", keys);

    let model = like.and_then(|like| like.table.as_ref());
    let columns = model.map_or(&[][..], |table| &table.columns);
    let unit = unit.map(str::to_owned).or_else(|| unit_of(draft, like?)).unwrap_or("mg".to_owned());
    draft.warnings.push(format!("The new rows have a table of their own, and take their readings in {unit}."));
    let layout = Layout::new(kind, &[]);
    let readings = layout.names.iter().map(|name| format!("{name} ({unit})"));
    let others = columns.iter().filter(|column| {
        column.holds == Holds::Time
            || (column.holds != Holds::Reading && column.holds.range().is_some() && column.has_unit)
    });
    let labels = ["a", "b", "comparator"].map(str::to_owned);
    let headings: Vec<String> =
        labels.into_iter().chain(readings).chain(others.map(|column| column.heading.clone())).collect();

    let index = draft.document.entries("comparison").len() - 1;
    let failure = || Error::plain("no table could be made for the new rows", "report this as a fault of Ponderal");
    let mut entry =
        draft.entries().into_iter().find(|own| (own.list, own.index) == ("comparison", index)).ok_or_else(failure)?;
    let mut table = ReadingTable::blank(&headings, &layout).ok_or_else(failure)?;
    let has_moisture = ["dew_point", "wet_bulb"].iter().any(|name| table.column(name).is_some());
    for measurand in CONDITIONS.into_iter().filter(|measurand| !entry.given.contains(measurand)) {
        if !(has_moisture && measurand == Measurand::Humidity) {
            table.ensure_condition(measurand);
        }
    }
    entry.table = Some(table);
    Ok(entry)
}

pub(super) fn unused_name(draft: &Draft, path: &Path) -> Result<String, Error> {
    let (stem, named) = (path.file_stem().unwrap_or_default().to_string_lossy(), table_names(&draft.document));
    let mut name = format!("{stem}.csv");
    for number in 2.. {
        if !named.contains(&name) && !disk::exists(&path.with_file_name(&name))? {
            break;
        }
        name = format!("{stem}-readings-{number}.csv");
    }
    Ok(name)
}

/// Says that a weighing's readings are of these loads, on this comparator.
pub(super) fn relabel(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, loads: &[Load], comparator: &str) {
    let (names_sides, usual) = (entry.names_sides(), entry.comparator.clone());
    let in_table = names_sides || entry.table.as_ref().is_some_and(|table| table.column("comparator").is_some());
    if !names_sides && loads != weighing.loads {
        for (side, load) in ["a", "b"].into_iter().zip(loads) {
            draft.set_key(entry, side, Some(Array::from_iter(load).into()));
        }
    }
    if !in_table && comparator != weighing.comparator {
        draft.set_key(entry, "comparator", Some(comparator.into()));
    }
    let Some(table) = entry.table.as_mut().filter(|_| in_table) else { return };
    if comparator != weighing.comparator && table.column("comparator").is_none() {
        (0..table.rows.len()).for_each(|row| table.set_label(row, "comparator", &usual));
    }
    for &row in &weighing.rows {
        for (side, load) in ["a", "b"].into_iter().zip(loads).filter(|_| names_sides && loads != weighing.loads) {
            table.set_label(row, side, &load.join(" + "));
        }
        if comparator != weighing.comparator {
            table.set_label(row, "comparator", comparator);
        }
    }
    draft.store(entry);
}
