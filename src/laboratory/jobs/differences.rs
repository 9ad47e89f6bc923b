//! The difference between two states of a job, in words for the journal.

use std::collections::BTreeSet;
use std::path::Path;

use super::draft::Draft;
use super::entry::Home;
use super::journal::Note;
use super::papers::{Content, Contents, Paper, Papers};
use super::patch::hunks;
use super::rows::{Rows, Spot};
use super::table::{CYCLE, EXCLUDED};
use crate::quantity::print;

pub(super) fn verb(old: &str, new: &str) -> &'static str {
    match (old.is_empty(), new.is_empty()) {
        (true, _) => "entered",
        (_, true) => "cleared",
        _ => "changed",
    }
}

/// Cell by cell where that can be told, and otherwise line by line. `how` ends each sentence, such as " in an editor".
pub(super) fn since(path: &Path, old: &Contents, after: &Papers, how: &str) -> Vec<Note> {
    let (before, new) = (after.with(old), after.contents());
    // Files that cannot be parsed still have their lines compared.
    let drafts = Draft::new(path, before).ok().zip(Draft::new(path, after.clone()).ok());
    let rows = drafts.map(|(before, after)| (Rows::of(&before), Rows::of(&after)));
    let mut notes = Vec::new();
    for paper in old.keys().chain(new.keys()).collect::<BTreeSet<_>>() {
        if old.get(paper) == new.get(paper) {
            continue;
        }
        let by_cells = match (paper, &rows) {
            (Paper::Table(name), Some((before, after))) => of_table(name, before, after, how),
            _ => Vec::new(),
        };
        notes.extend(if by_cells.is_empty() { of_lines(paper, old.get(paper), new.get(paper), how) } else { by_cells });
    }
    notes
}

/// The cells that differ in any table.
pub(super) fn of_tables(before: &Draft, after: &Draft, how: &str) -> Vec<Note> {
    let (before, after) = (Rows::of(before), Rows::of(after));
    let names =
        after.entries.iter().filter_map(|entry| if let Home::File(name) = &entry.home { Some(name) } else { None });
    names.flat_map(|name| of_table(name, &before, &after, how)).collect()
}

pub(super) fn of_lines(paper: &Paper, old: Option<&Content>, new: Option<&Content>, how: &str) -> Vec<Note> {
    let name = match paper {
        Paper::Procedure => "the procedure",
        Paper::Table(name) => name,
    };
    let (old, new) = match (old, new) {
        (Some(old), Some(new)) => (old, new),
        (None, Some(new)) => {
            return vec![Note::of_change(format!("The file {name} was added{how}"), "", &new.lines.join("\n"))];
        }
        (old, None) => {
            let lines = old.map_or(String::new(), |old| old.lines.join("\n"));
            return vec![Note::of_change(
                format!("The file {name} was removed, or taken out of the job{how}"),
                &lines,
                "",
            )];
        }
    };
    let note = |hunk: super::patch::Hunk| {
        let what = format!("Line {} of {name} was changed{how}", hunk.new.start + 1);
        Note::of_change(what, &old.lines[hunk.old].join("\n"), &new.lines[hunk.new].join("\n"))
    };
    let notes: Vec<Note> = hunks(&old.lines, &new.lines).into_iter().map(note).collect();
    if !notes.is_empty() {
        return notes;
    }
    let [from, to] = [old, new].map(|content| content.sha256.clone().unwrap_or_default());
    vec![Note::of_change(format!("The file {name} was changed{how}. Only its SHA-256 is known"), &from, &to)]
}

fn of_table(file: &str, before: &Rows, after: &Rows, how: &str) -> Vec<Note> {
    let spots = |rows: &Rows| {
        let is_own = |spot: &Spot| matches!(&rows.entries[spot.entry].home, Home::File(name) | Home::Missing(name) if name == file);
        rows.spots().into_iter().filter(is_own).collect::<Vec<_>>()
    };
    let (old, new) = (spots(before), spots(after));
    let mut notes = headings(&old, &new, before, after, how);
    if new.is_empty() {
        return notes;
    }
    for pair in paired(old, new, before, after) {
        match pair {
            (Some(old), None) => {
                let values = before.table(old).map_or(String::new(), |table| table.values(old.row));
                let what = print::capitalised(&format!("{} was removed{how}", before.name(old)));
                notes.push(Note::of_change(what, &values, ""));
            }
            (old, Some(new)) => notes.extend(of_row(old, new, before, after, how)),
            (None, None) => {}
        }
    }
    notes
}

/// A changed unit changes every value below it.
fn headings(old: &[Spot], new: &[Spot], before: &Rows, after: &Rows, how: &str) -> Vec<Note> {
    let tables = old.first().and_then(|spot| before.table(*spot)).zip(new.first().and_then(|spot| after.table(*spot)));
    let Some((old, new)) = tables else { return Vec::new() };
    let note = |column: usize| {
        let (name, heading) = (new.name_of(column), &new.columns[column].heading);
        let was = &old.columns[old.column(name)?].heading;
        (was != heading).then(|| Note::of_change(format!("The heading of {name} was changed{how}"), was, heading))
    };
    (0..new.columns.len()).filter_map(note).collect()
}

fn of_row(old: Option<Spot>, new: Spot, before: &Rows, after: &Rows, how: &str) -> Vec<Note> {
    let mut names: Vec<&str> = Vec::new();
    for table in after.table(new).into_iter().chain(old.and_then(|old| before.table(old))) {
        let others: Vec<&str> = (0..table.columns.len()).map(|column| table.name_of(column)).collect();
        names.extend(others.into_iter().filter(|name| !names.contains(name)).collect::<Vec<_>>());
    }
    // A new row's own name says what it is of.
    let says_what = |name: &str| [CYCLE, "a", "b", "comparator"].contains(&name);
    names.retain(|name| *name != CYCLE && (old.is_some() || !says_what(name)));

    let added = old.is_none().then(|| Note::new(print::capitalised(&format!("{} was added{how}", after.name(new)))));
    let cell = |name: &str| {
        let (from, to) = (old.map_or("", |old| before.get(old, name)), after.get(new, name));
        if name == EXCLUDED && from.is_empty() && !to.is_empty() {
            return Some(Note::new(print::capitalised(&format!("{} was excluded{how}: {to}", after.name(new)))));
        }
        let what = || format!("{name} in {} was {}{how}", after.name(new), verb(from, to));
        (from != to).then(|| Note::of_change(print::capitalised(&what()), from, to))
    };
    added.into_iter().chain(names.into_iter().filter_map(cell)).collect()
}

/// Which row has become which. Within a weighing, those with the same values are paired first.
fn paired(mut old: Vec<Spot>, new: Vec<Spot>, before: &Rows, after: &Rows) -> Vec<(Option<Spot>, Option<Spot>)> {
    if old.len() == new.len() {
        return old.into_iter().zip(new).map(|(old, new)| (Some(old), Some(new))).collect();
    }
    let values = |rows: &Rows, spot: Spot| rows.table(spot).map(|table| table.values(spot.row)).unwrap_or_default();
    let mut old: Vec<(Spot, String)> = old.drain(..).map(|spot| (spot, values(before, spot))).collect();
    let mut pairs: Vec<(Option<Spot>, Option<Spot>)> = new.iter().map(|spot| (None, Some(*spot))).collect();
    for by_values in [true, false] {
        for (pair, &spot) in pairs.iter_mut().zip(&new).filter(|(pair, _)| pair.0.is_none()) {
            let own = values(after, spot);
            let fits = |(other, theirs): &(Spot, String)| {
                (!by_values || (!own.is_empty() && *theirs == own))
                    && before.weighing(*other).is_like(after.weighing(spot))
            };
            pair.0 = old.iter().position(fits).map(|place| old.remove(place).0);
        }
    }
    pairs.extend(old.into_iter().map(|(spot, _)| (Some(spot), None)));
    pairs
}
