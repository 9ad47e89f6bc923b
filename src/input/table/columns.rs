//! A column of quantities.

use super::{Cell, Heading, Table};
use crate::input::faults::Site;
use crate::input::plausible::Plausible;
use crate::quantity::{Misread, Unit, Written, parse_numeral, split_numeral};

pub(crate) struct Column<'t> {
    table: &'t Table<'t>,
    index: usize,
    range: Plausible,
    /// The heading's unit. Without one, each cell has its own.
    unit: Option<&'static Unit>,
}

impl<'t> Column<'t> {
    pub fn new(table: &'t Table<'t>, index: usize, range: Plausible) -> Option<Self> {
        let heading = table.heading(index);
        let unit = match Heading::parse(heading.text()).unit {
            Some(spelling) => Some(heading.accept(range.kind.read_unit(spelling))?),
            None if table.rows.iter().all(|row| split_numeral(row.text(index)).1.is_empty()) => {
                let fix = format!(
                    "write the unit in the heading, such as `{} ({})`",
                    heading.text(),
                    range.kind.usual_symbol()
                );
                return heading.refuse(format!("the column `{}` has no unit", heading.text()), fix);
            }
            None => None,
        };
        Some(Column { table, index, range, unit })
    }

    /// Every row's value, or `None` if any is at fault.
    pub fn values(&self) -> Option<Vec<Written>> {
        if let Some(first) =
            self.table.rows.first().filter(|_| self.table.rows.iter().all(|row| row.text(self.index).is_empty()))
        {
            return self.table.cell(first, self.index).refuse(
                format!("the column `{}` is empty", self.table.heading(self.index).text()),
                "fill it in, or remove the column",
            );
        }
        let cells = self.table.rows.iter().map(|row| self.table.cell(row, self.index));
        let read: Vec<(Cell, Option<Written>)> =
            cells.map(|cell| (cell, cell.accept(self.read(cell.text())))).collect();
        // A wrong unit puts the whole column out of range, and that is one fault.
        let implausible: Vec<_> =
            read.iter().filter_map(|(cell, written)| Some((cell, self.range.check((*written)?).err()?))).collect();
        match &implausible[..] {
            [(cell, first), _, ..] if implausible.len() == read.len() => {
                cell.fault(format!("{}, like the rest of its column", first.cause), &first.fix)
            }
            some => some.iter().for_each(|(cell, misread)| cell.fault(&misread.cause, &misread.fix)),
        }
        read.iter().map(|(_, written)| written.filter(|_| implausible.is_empty())).collect()
    }

    fn read(&self, text: &str) -> Result<Written, Misread> {
        if text.is_empty() {
            let cause = format!("the cell under `{}` is empty", self.table.heading(self.index).text());
            return Err(Misread::new(cause, "fill it in, or remove the row"));
        }
        let (numeral, rest) = split_numeral(text);
        match self.unit {
            Some(unit) if numeral.is_empty() || rest.is_empty() => {
                Ok(Written::new(parse_numeral(text, self.table.mark)?, unit))
            }
            _ => Written::parse(text, self.range.kind, self.table.mark),
        }
    }
}
