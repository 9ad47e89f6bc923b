//! The rows of a job, numbered through all its tables.

use super::draft::Draft;
use super::entry::{Entry, Home, Weighing};
use super::table::ReadingTable;
use crate::error::Error;
use crate::quantity::print;

pub(super) struct Rows {
    pub entries: Vec<Entry>,
    /// Each with the place of its entry.
    pub weighings: Vec<(usize, Weighing)>,
}

/// One row, by its places in [`Rows`].
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub entry: usize,
    pub weighing: usize,
    /// In the entry's table.
    pub row: usize,
}

impl Rows {
    pub fn of(draft: &Draft) -> Rows {
        let (entries, ids) = (draft.entries(), draft.ids());
        let mut weighings = Vec::new();
        for (place, entry) in entries.iter().enumerate() {
            weighings.extend(entry.weighings(&ids).into_iter().map(|weighing| (place, weighing)));
        }
        Rows { entries, weighings }
    }

    /// In the order of their numbers.
    pub fn spots(&self) -> Vec<Spot> {
        let mut spots = Vec::new();
        for (weighing, (entry, own)) in self.weighings.iter().enumerate() {
            spots.extend(own.rows.iter().map(|&row| Spot { entry: *entry, weighing, row }));
        }
        spots.sort_by_key(|spot| (spot.entry, spot.row));
        spots
    }

    /// Row 1 is the first of readings.
    pub fn find(&self, number: usize) -> Result<Spot, Error> {
        let spot = |(weighing, (entry, own)): (usize, &(usize, Weighing))| {
            let row = number.checked_sub(self.entries[*entry].first_row)?;
            own.rows.binary_search(&row).is_ok().then_some(Spot { entry: *entry, weighing, row })
        };
        self.weighings.iter().enumerate().find_map(spot).ok_or_else(|| {
            let is_fixed = |entry: &Entry| entry.table.is_none() && entry.home != Home::Nowhere;
            let fix = match self.entries.iter().any(is_fixed) {
                true => "change a workbook or another program's file where it was made. The journal notices that",
                false => "count the rows from 1, without the headings",
            };
            let rows = print::count(self.entries.iter().map(Entry::rows).sum(), "row");
            Error::plain(format!("there is no row {number}: the job has {rows} that can be changed here"), fix)
        })
    }

    /// The row here that is the same cycle of the same weighing as one among the `earlier` rows.
    pub fn same_as(&self, spot: Spot, earlier: &Rows) -> Option<Spot> {
        let wanted = earlier.weighing(spot);
        let cycle = wanted.rows.binary_search(&spot.row).ok()?;
        let alike = |rows: &Rows| -> Vec<usize> {
            (0..rows.weighings.len()).filter(|&place| rows.weighings[place].1.is_like(wanted)).collect()
        };
        // Several entries may weigh the same loads.
        let repeat = alike(earlier).iter().position(|&place| place == spot.weighing)?;
        let weighing = *alike(self).get(repeat)?;
        let (entry, own) = &self.weighings[weighing];
        Some(Spot { entry: *entry, weighing, row: *own.rows.get(cycle)? })
    }

    pub fn weighing(&self, spot: Spot) -> &Weighing {
        &self.weighings[spot.weighing].1
    }

    pub fn weighings_in(&self, entry: usize) -> impl Iterator<Item = &Weighing> {
        self.weighings.iter().filter(move |(own, _)| *own == entry).map(|(_, weighing)| weighing)
    }

    pub fn table(&self, spot: Spot) -> Option<&ReadingTable> {
        self.entries[spot.entry].table.as_ref()
    }

    pub fn table_mut(&mut self, spot: Spot) -> Option<&mut ReadingTable> {
        self.entries[spot.entry].table.as_mut()
    }

    /// Empty if there is no such column.
    pub fn get(&self, spot: Spot, column: &str) -> &str {
        self.table(spot).map_or("", |table| table.get(spot.row, column))
    }

    /// With its unit.
    pub fn heading(&self, spot: Spot, column: &str) -> Option<&str> {
        let table = self.table(spot)?;
        Some(&table.columns[table.column(column)?].heading)
    }

    pub fn number(&self, spot: Spot) -> usize {
        self.entries[spot.entry].first_row + spot.row
    }

    /// "row 7 (200 g against R 200 g)"
    pub fn name(&self, spot: Spot) -> String {
        format!("row {} ({})", self.number(spot), self.weighing(spot).name())
    }
}
