//! Taking a whole table from a grid or the guided weighing. What others have entered meanwhile is kept.

use super::differences;
use super::draft::Draft;
use super::entry::Home;
use super::refusal::{Refusal, shown};
use super::rows::Rows;
use crate::error::Error;

/// `revised` was made from the table as it was `read`.
pub(super) fn revise(draft: &mut Draft, file: &str, read: Option<&[u8]>, revised: &[u8]) -> Result<(), Refusal> {
    let theirs = draft.clone();
    let with = |bytes: &[u8]| {
        let mut other = theirs.clone();
        other.put_table(file, bytes.to_vec());
        other
    };
    let mine = with(revised);
    let home = Home::File(file.to_owned());
    if read.is_some() && theirs.entries().iter().all(|entry| entry.home != home) {
        return Err(Error::plain(format!("the job no longer has the table {file}"), "open the job again").into());
    }
    if theirs.table(file) == read || theirs.table(file) == Some(revised) {
        *draft = mine;
    } else {
        let base = with(read.unwrap_or_default());
        *draft = merge(file, &base, &mine, &theirs).map_err(|trouble| {
            let mut declined = differences::of_tables(&base, &mine, "");
            for note in &mut declined {
                note.what = format!("Not taken, since {trouble}: {}", note.what);
            }
            Refusal::too_late(trouble, declined)
        })?;
    }
    draft.notes = differences::of_tables(&theirs, draft, "");
    Ok(())
}

/// Cells are carried over from whichever side has kept the rows of `base`.
fn merge(file: &str, base: &Draft, mine: &Draft, theirs: &Draft) -> Result<Draft, String> {
    let [before, own, other] = [base, mine, theirs].map(Rows::of);
    let replanned = || format!("someone else has just changed the rows of {file}");
    let home = Home::File(file.to_owned());
    let entry = before.entries.iter().position(|entry| entry.home == home).ok_or_else(replanned)?;
    let (source, target, mut merged) = if has_same_rows(entry, &before, &own) {
        (&own, &other, theirs.clone())
    } else if has_same_rows(entry, &before, &other) {
        (&other, &own, mine.clone())
    } else {
        return Err(replanned());
    };
    let changed = source.entries[entry].table.as_ref().ok_or_else(replanned)?;
    let mut result = target.entries[entry].clone();
    let table = result.table.as_mut().ok_or_else(replanned)?;
    for spot in source.spots().into_iter().filter(|spot| spot.entry == entry) {
        for (column, headed) in changed.columns.iter().enumerate() {
            let name = changed.name_of(column);
            let (was, text) = (before.get(spot, name), changed.cell(spot.row, column));
            if was == text {
                continue;
            }
            let there = target.same_as(spot, source).filter(|there| there.entry == entry).ok_or_else(replanned)?;
            let present = target.get(there, name);
            if present != was && present != text {
                let winner = if std::ptr::eq(target, &other) { present } else { text };
                return Err(format!(
                    "someone else has just changed {name} in {} to {}",
                    target.name(there),
                    shown(winner)
                ));
            }
            let column = table.ensure(name, &headed.heading, headed.holds);
            table.set(there.row, column, text);
        }
    }
    merged.store(&result);
    Ok(merged)
}

fn has_same_rows(entry: usize, one: &Rows, other: &Rows) -> bool {
    one.weighings_in(entry).eq(other.weighings_in(entry))
}
