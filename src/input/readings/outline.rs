//! Where a table of readings has what, for those who change it or show it while it is still being filled in.

use std::collections::BTreeMap;

use super::layout::{Layout, Meaning};
use super::{columns, cycles};
use crate::air::Measurand;
use crate::error::Misread;
use crate::input::faults::Faults;
use crate::input::plausible::{Plausible, READING};
use crate::input::table::{Column, Data, Mapping, Sought, Table};
use crate::quantity::{DecimalMark, Written};

pub(crate) struct Outline {
    /// `None` for a workbook.
    pub separator: Option<char>,
    pub mark: Option<DecimalMark>,
    /// Lines count from 1.
    pub heading_line: usize,
    pub columns: Vec<Headed>,
    /// With those that are excluded, and without titles, remarks and summaries.
    pub rows: Vec<Outlined>,
}

#[derive(Clone)]
pub(crate) struct Headed {
    pub heading: String,
    /// What the reader takes it for, such as "B1", "temperature" or "excluded".
    pub name: Option<String>,
    pub holds: Holds,
    /// Whether the heading has the unit, so that the cells need none.
    pub has_unit: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holds {
    Reading,
    Condition(Measurand),
    Time,
    Text,
}

pub(crate) struct Outlined {
    pub line: usize,
    pub cells: Vec<String>,
    /// By column, what is wrong with the quantities that are filled in.
    pub misread: BTreeMap<usize, Misread>,
    /// By column, the quantities that can be read. Only [`Outline::with_values`] gives them.
    pub values: BTreeMap<usize, Written>,
}

impl Outline {
    /// `None` unless it has a cycle in each row, under headings that need no mapping.
    pub fn of(bytes: Vec<u8>, layout: &Layout) -> Option<Outline> {
        Outline::read(bytes, layout, false)
    }

    pub fn with_values(bytes: Vec<u8>, layout: &Layout) -> Option<Outline> {
        Outline::read(bytes, layout, true)
    }

    fn read(bytes: Vec<u8>, layout: &Layout, keeps_values: bool) -> Option<Outline> {
        let faults = Faults::default();
        let mut table = open(bytes, layout, &faults)?;
        let meanings = columns::meanings(&table, layout);
        let has = |place| meanings.contains(&Some(Meaning::Reading(place)));
        if !(0..layout.names.len()).all(has) || meanings.contains(&Some(Meaning::Value)) {
            return None;
        }
        let by_meaning = meanings.iter().zip(0..).filter_map(|(meaning, column)| Some(((*meaning)?, column)));
        table.set_aside_footers(&cycles::wording(&table, &by_meaning.collect()));

        let columns: Vec<Headed> = (table.headings.iter().zip(&meanings))
            .map(|(heading, meaning)| Headed {
                heading: heading.text.clone(),
                name: meaning.and_then(|meaning| layout.name_of(meaning)).map(str::to_owned),
                holds: match meaning {
                    Some(Meaning::Reading(_)) => Holds::Reading,
                    Some(Meaning::Condition(measurand)) => Holds::Condition(*measurand),
                    Some(Meaning::Time | Meaning::Date) => Holds::Time,
                    _ => Holds::Text,
                },
                has_unit: heading.unit.is_some(),
            })
            .collect();
        let quantities: Vec<(usize, Plausible)> =
            columns.iter().enumerate().filter_map(|(column, headed)| Some((column, headed.holds.range()?))).collect();
        table.settle_mark(&quantities.iter().map(|(column, _)| *column).collect::<Vec<_>>());

        let mut rows: Vec<Outlined> = (table.rows.iter())
            .map(|row| Outlined {
                line: row.line,
                cells: (0..columns.len().max(row.width())).map(|column| row.text(column).to_owned()).collect(),
                misread: BTreeMap::new(),
                values: BTreeMap::new(),
            })
            .collect();
        for (index, range) in quantities {
            let column = Column::new(&table, index, range);
            for (row, outlined) in table.rows.iter().zip(&mut rows).filter(|(row, _)| !row.text(index).is_empty()) {
                let no_unit = || Err(Misread::no_unit(row.text(index), range.kind));
                let read = column.as_ref().map_or_else(no_unit, |column| column.float(&table, row));
                if let Some(column) = column.as_ref().filter(|_| keeps_values && read.is_ok()) {
                    outlined.values.extend(column.read(&table, row).map(|written| (index, written)));
                }
                outlined.misread.extend(read.err().map(|misread| (index, misread)));
            }
            for (row, misread) in column.iter().flat_map(|column| column.bare_cells(&table)) {
                if let Ok(place) = rows.binary_search_by_key(&row.line, |outlined| outlined.line) {
                    rows[place].misread.entry(index).or_insert(misread);
                }
            }
        }
        Some(Outline {
            separator: table.separator(),
            mark: table.mark(),
            heading_line: table.heading_line(),
            columns,
            rows,
        })
    }
}

impl Holds {
    pub fn range(self) -> Option<Plausible> {
        match self {
            Holds::Reading => Some(READING),
            Holds::Condition(measurand) => Some(Plausible::of(measurand)),
            Holds::Time | Holds::Text => None,
        }
    }
}

/// A workbook's table as lines of text, with tabs between the cells.
pub(crate) fn lines_of_workbook(bytes: Vec<u8>, layout: &Layout) -> Option<Vec<String>> {
    let faults = Faults::default();
    let table = open(bytes, layout, &faults)?;
    let line = |cells: Vec<&str>| cells.join("\t").replace('\n', " ");
    let headings = line(table.headings.iter().map(|heading| heading.text.as_str()).collect());
    let rows = table.rows.iter().map(|row| line((0..row.width()).map(|column| row.text(column)).collect()));
    Some([headings].into_iter().chain(rows).collect())
}

fn open<'a>(bytes: Vec<u8>, layout: &Layout, faults: &'a Faults) -> Option<Table<'a>> {
    let sought = Sought { is_known: &|heading| layout.knows(heading), is_log: false };
    let mut table = Table::open(Data::of_bytes(String::new(), bytes), Mapping::default(), &sought, faults)?;
    table.read_whole().map(|()| table)
}
