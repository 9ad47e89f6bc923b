//! How far a job has got: its rows, and the result of each weight whose own rows are complete.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::draft::Draft;
use super::entry::Entry;
use super::papers::table_names;
use super::rows::{Rows, Spot};
use super::setting::Setting;
use super::weighings::{counted, move_exclusions_to_table};
use super::{places, standards, terms};
use crate::error::Error;
use crate::laboratory::reading::Desk;
use crate::mass::Evaluation;

pub(crate) struct Progress {
    pub rows: Vec<ShownRow>,
    pub weights: Vec<ShownWeight>,
    /// Of the weights that are complete.
    pub evaluation: Result<Option<Evaluation>, Error>,
}

#[derive(Serialize)]
pub(crate) struct ShownRow {
    pub row: usize,
    /// Each load, such as `200 g + 200 g*`, in the order of loading.
    pub loads: Vec<String>,
    pub comparator: String,
    /// The readings and the conditions.
    pub cells: Vec<ShownCell>,
    pub excluded: Option<String>,
    pub complete: bool,
}

#[derive(Serialize)]
pub(crate) struct ShownCell {
    pub column: String,
    pub heading: String,
    pub text: String,
    /// Why it cannot be read.
    pub fault: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct ShownWeight {
    pub id: String,
    /// The rows that count, and that it is in.
    pub rows: Vec<usize>,
    /// The rows that its result waits for. In a design, those of other weights are among them.
    pub waits_for: Vec<usize>,
    pub complete: bool,
}

pub(super) fn of(draft: &Draft, setting: Setting) -> Progress {
    let rows = Rows::of(draft);
    let open: Vec<BTreeSet<usize>> = rows.entries.iter().map(|entry| entry.open_rows().into_iter().collect()).collect();
    let waiting = waiting(draft, &rows, &open);
    let spots = rows.spots();
    let weight = |id: String| {
        let is_own =
            |spot: &&Spot| rows.weighing(**spot).has(&id) && rows.entries[spot.entry].exclusion(spot.row).is_none();
        ShownWeight {
            rows: spots.iter().filter(is_own).map(|spot| rows.number(*spot)).collect(),
            waits_for: waiting.get(&id).into_iter().flatten().copied().collect(),
            complete: !waiting.contains_key(&id),
            id,
        }
    };
    Progress {
        rows: spots.iter().map(|spot| shown_row(&rows, *spot, !open[spot.entry].contains(&spot.row))).collect(),
        weights: draft.tests().into_iter().map(weight).collect(),
        evaluation: evaluate(draft, &rows, &waiting, setting)
            .map_err(|error| places::locate(error, draft, &rows, setting.path)),
    }
}

fn shown_row(rows: &Rows, spot: Spot, complete: bool) -> ShownRow {
    let weighing = rows.weighing(spot);
    let cells = rows.table(spot).map(|table| {
        let cell = |column: usize| ShownCell {
            column: table.name_of(column).to_owned(),
            heading: table.columns[column].heading.clone(),
            text: table.cell(spot.row, column).to_owned(),
            fault: table.rows[spot.row].misread.get(&column).map(|misread| misread.cause.clone()),
        };
        table.quantities().into_iter().map(cell).collect()
    });
    ShownRow {
        row: rows.number(spot),
        loads: weighing.loads.iter().map(|load| load.join(" + ")).collect(),
        comparator: weighing.comparator.clone(),
        cells: cells.unwrap_or_default(),
        excluded: rows.entries[spot.entry].exclusion(spot.row).map(str::to_owned),
        complete,
    }
}

/// Each weight that has no result yet, with the rows that it waits for. Weights that are weighed against each other
/// are solved together, so they wait together.
fn waiting(draft: &Draft, rows: &Rows, open: &[BTreeSet<usize>]) -> BTreeMap<String, BTreeSet<usize>> {
    let known: Vec<String> = [draft.ids_in("reference"), draft.ids_in("tare")].concat();
    let mut groups: Vec<(BTreeSet<&String>, Option<BTreeSet<usize>>)> = Vec::new();
    for (place, weighing) in &rows.weighings {
        let entry = &rows.entries[*place];
        let lacking = weighing.rows.iter().filter(|row| open[*place].contains(row));
        let lacking: BTreeSet<usize> = lacking.map(|row| entry.first_row + row).collect();
        let is_open = match entry.table {
            Some(_) => !lacking.is_empty() || counted(entry, weighing).is_empty(),
            None => !entry.is_complete(),
        };
        let mut weights: BTreeSet<&String> = weighing.loads.iter().flatten().filter(|id| !known.contains(id)).collect();
        let mut awaited = is_open.then_some(lacking);
        let linked: Vec<_> = groups.extract_if(.., |(others, _)| !others.is_disjoint(&weights)).collect();
        for (others, theirs) in linked {
            weights.extend(others);
            theirs.into_iter().for_each(|theirs| awaited.get_or_insert_default().extend(theirs));
        }
        groups.push((weights, awaited));
    }
    let mut waiting = BTreeMap::new();
    for (weights, awaited) in groups {
        waiting.extend(awaited.iter().flat_map(|awaited| weights.iter().map(|id| ((*id).clone(), awaited.clone()))));
    }
    // A table that is not there yet may be of any weight.
    if rows.entries.iter().any(|entry| entry.table.is_none() && entry.names_sides() && !entry.is_complete()) {
        draft.tests().into_iter().for_each(|id| _ = waiting.entry(id).or_default());
    }
    waiting
}

/// Evaluates the job without the weights that are `waiting`. Every line of a table keeps its number, for messages.
fn evaluate(
    draft: &Draft,
    rows: &Rows,
    waiting: &BTreeMap<String, BTreeSet<usize>>,
    setting: Setting,
) -> Result<Option<Evaluation>, Error> {
    if draft.tests().iter().all(|weight| waiting.contains_key(weight)) {
        return Ok(None);
    }
    let mut part = draft.clone();
    if !waiting.is_empty() {
        let used = standards::in_use(&part);
        for (place, entry) in rows.entries.iter().enumerate() {
            let (left_out, kept): (Vec<_>, Vec<_>) =
                rows.weighings_in(place).partition(|weighing| waiting.keys().any(|id| weighing.has(id)));
            if kept.is_empty() && !left_out.is_empty() {
                part.obsolete.push((entry.list, entry.index));
            } else if !left_out.is_empty() {
                keep_only(&mut part, entry, &kept.iter().flat_map(|weighing| weighing.rows.clone()).collect());
            }
        }
        remove_tests(&mut part, waiting);
        standards::tidy(&mut part, &used);
    }
    let (desk, mut papers) = (Desk::at(setting.laboratory)?, part.papers());
    let named = table_names(&part.document);
    papers.tables.retain(|name, _| named.contains(name));
    let files = desk.files_beside(setting.path).holding(papers.tables);
    let dossier = desk.read(setting.path, papers.procedure, files);
    // The procedure that was read lacks some lines, so its own faults cannot point at any.
    let name = setting.path.display().to_string();
    let dossier = dossier.map_err(|error| if waiting.is_empty() { error } else { error.unplaced_from(&name) })?;
    dossier.certified().into_weights()?.evaluate().map(Some)
}

fn keep_only(part: &mut Draft, entry: &Entry, rows: &BTreeSet<usize>) {
    let mut entry = entry.clone();
    move_exclusions_to_table(part, &mut entry);
    let Some(table) = &mut entry.table else { return };
    table.number_rows(1);
    let text = table.text_with(|row| rows.contains(&row));
    part.store_text(&entry, &text);
}

fn remove_tests(part: &mut Draft, waiting: &BTreeMap<String, BTreeSet<usize>>) {
    part.spell_out_sets();
    for weight in part.tests() {
        if part.as_found(&weight).is_some_and(|found| waiting.contains_key(&found)) {
            part.set_of(&weight, "as_found", None);
        }
    }
    for weight in waiting.keys() {
        part.remove_test(weight);
        terms::forget(part, weight);
    }
}
