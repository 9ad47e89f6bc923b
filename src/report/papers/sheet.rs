//! A job's rows, to be filled in by hand.

use serde::Serialize;

use super::Stationery;
use crate::error::Error;

/// The names are the procedure's own. Text that does not apply is empty.
#[derive(Serialize)]
pub(crate) struct Sheet {
    /// Of the procedure's file.
    pub name: String,
    pub job: String,
    pub customer: String,
    pub date: String,
    pub box_serial: String,
    pub simulated: bool,
    pub sensors: Vec<String>,
    pub weighings: Vec<Weighing>,
    /// The weighings that are left out because they are complete.
    pub finished: Vec<String>,
    /// Those whose readings are no rows of the job: a stated difference, or another program's file.
    pub elsewhere: Vec<String>,
    /// What is wrong with the procedure. The sheet then lacks what the register would have added.
    pub fault: Option<String>,
    /// The most columns that any weighing has.
    pub widest: usize,
}

#[derive(Serialize)]
pub(crate) struct Weighing {
    /// Such as "200 g against R 200 g".
    pub title: String,
    pub loads: Vec<Load>,
    pub comparator: String,
    pub readability: String,
    pub cycle: &'static str,
    /// Of a substitution.
    pub sensitivity_weight: String,
    pub run: String,
    /// The test loads go on in reverse order in every other cycle.
    pub alternating: bool,
    /// The readings and the air, in the order of the job's table.
    pub columns: Vec<Column>,
    pub rows: Vec<Line>,
    /// Whether one cycle can be repeated on its own.
    pub has_spare: bool,
}

/// What goes on the pan together.
#[derive(Serialize)]
pub(crate) struct Load {
    /// The names of the readings that are taken with it.
    pub readings: String,
    pub pieces: Vec<Piece>,
}

#[derive(Default, Serialize)]
pub(crate) struct Piece {
    pub id: String,
    pub nominal: String,
    pub class: String,
    pub serial: String,
}

#[derive(Serialize)]
pub(crate) struct Column {
    /// Such as "A1" or "temperature".
    pub name: String,
    /// Empty where each value is written with its unit.
    pub unit: String,
    pub is_air: bool,
}

#[derive(Serialize)]
pub(crate) struct Line {
    /// As `job show` and `job enter` count. One that the job does not have yet has none.
    pub row: Option<usize>,
    pub cycle: String,
    pub time: String,
    /// One for each column, as it was entered.
    pub cells: Vec<String>,
    /// Why it does not count.
    pub excluded: Option<String>,
}

impl Sheet {
    pub fn pdf(&self, stationery: &Stationery) -> Result<Vec<u8>, Error> {
        let must_show = vec![("the job's name (name)".to_owned(), self.name.clone())];
        stationery.print(self, &stationery.printing(&format!("Weighing sheet {}", self.name), must_show))
    }
}
