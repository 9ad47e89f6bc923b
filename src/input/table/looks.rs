//! How a sheet shows its cells, where that changes what they mean.

use std::collections::{BTreeMap, BTreeSet};

use super::{Row, Table};

#[derive(Default)]
pub(super) struct Looks {
    /// The line and column of each cell that is shown in per cent, as 0.47 is by 47 %.
    pub percents: BTreeSet<(usize, usize)>,
    /// The cells that are merged downwards, by their column and first line.
    merged: BTreeMap<(usize, usize), Merged>,
}

struct Merged {
    last_line: usize,
    text: String,
    is_numeric: bool,
}

impl Looks {
    /// `rows` are the sheet's, in their order.
    pub fn add_merged(&mut self, rows: &[Row], column: usize, [first_line, last_line]: [usize; 2]) {
        if let Ok(index) = rows.binary_search_by_key(&first_line, |row| row.line) {
            let (text, is_numeric) = (rows[index].text(column).to_owned(), rows[index].is_numeric(column));
            self.merged.insert((column, first_line), Merged { last_line, text, is_numeric });
        }
    }
}

impl Table<'_> {
    /// In these columns, gives each row the value of a cell that is merged down over it.
    pub fn fill_merged(&mut self, columns: &[usize]) {
        if self.looks.merged.is_empty() {
            return;
        }
        for row in &mut self.rows {
            for &column in columns {
                let above = self.looks.merged.range((column, 0)..(column, row.line)).next_back();
                // With listed columns, the header's line is the first of the data.
                if let Some((&(_, first_line), merged)) = above
                    && (first_line > self.header.line || !self.mapping.listed.is_empty())
                    && merged.last_line >= row.line
                    && row.text(column).is_empty()
                {
                    row.set(column, &merged.text, merged.is_numeric);
                    if self.looks.percents.contains(&(first_line, column)) {
                        self.looks.percents.insert((row.line, column));
                    }
                }
            }
        }
    }
}
