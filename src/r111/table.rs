//! Access to the built-in tables, which have no quoted cells.

use std::str::FromStr;

#[derive(Clone, Copy)]
pub(super) struct Table(&'static str);

pub(super) const MPE: Table = Table(include_str!("tables/mpe.csv"));
pub(super) const DENSITY: Table = Table(include_str!("tables/density.csv"));
pub(super) const ALLOYS: Table = Table(include_str!("tables/alloys.csv"));
pub(super) const AMBIENT: Table = Table(include_str!("tables/ambient.csv"));
pub(super) const CYCLES: Table = Table(include_str!("tables/cycles.csv"));
pub(super) const MAGNETISM: Table = Table(include_str!("tables/magnetism.csv"));

#[derive(Clone, Copy)]
pub(super) struct Row {
    header: &'static str,
    cells: &'static str,
}

impl Table {
    pub fn rows(self) -> impl Iterator<Item = Row> {
        let mut lines = self.0.lines();
        let header = lines.next().unwrap_or_default();
        lines.map(move |cells| Row { header, cells })
    }

    pub fn rows_of(self, class: super::Class) -> impl Iterator<Item = Row> {
        self.rows().filter(move |row| row.text("class") == Some(class.name()))
    }
}

impl Row {
    pub fn text(self, column: &str) -> Option<&'static str> {
        self.header.split(',').zip(self.cells.split(',')).find(|(name, _)| *name == column).map(|(_, cell)| cell)
    }

    /// `None` for a blank cell.
    pub fn number<T: FromStr>(self, column: &str) -> Option<T> {
        self.text(column)?.parse().ok()
    }
}
