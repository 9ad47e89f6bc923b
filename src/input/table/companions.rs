//! Columns that complete another: its unit, its sign, its stability, or the half of the day and the zone of a time.

use super::clock::{self, HalfDay};
use super::heading::Companion;
use super::vocabulary::{self, Sense};
use super::{Heading, Sought, Table, printed};
use crate::check::Status;
use crate::input::faults::Site;
use crate::quantity::Kind;

/// The kinds of quantity that a table holds.
const KINDS: [Kind; 6] = [Kind::Mass, Kind::Temperature, Kind::Pressure, Kind::Humidity, Kind::Co2, Kind::Density];
/// Under these, PM or KG are somebody's initials.
const FOR_PEOPLE: [&str; 5] = ["note", "operator", "user", "name", "initials"];
pub(super) const MINUS: [&str; 3] = ["-", "−", "–"];

impl Companion {
    fn name(self) -> &'static str {
        ["unit", "sign", "stability", "half of the day", "time zone"][self as usize]
    }

    /// What a column is, by its filled `cells`. `before` is the heading to its left.
    fn of(heading: &Heading, cells: &[&str], before: Option<&Heading>) -> Option<Companion> {
        // A summary or a dropout may have anything there.
        let mostly = |is: &dyn Fn(&str) -> bool| 2 * cells.iter().filter(|cell| is(cell)).count() > cells.len();
        let says = |sense| vocabulary::mentions(&heading.text, sense);
        let is_unit = |cell: &str| vocabulary::unit(cell).is_some_and(|unit| kind_of(&unit).is_some());
        // Capitals alone may be initials, or the name of a position.
        let is_plain = |cell: &str| !cell.chars().all(|c| c.is_ascii_uppercase());
        let follows_condition = before.is_some_and(|before| before.condition().is_some());
        let is_sign = |cell: &str| cell == "+" || MINUS.contains(&cell);
        // `+1` may be any number.
        let is_zone = |cell: &str| clock::zone(cell).is_some() && cell.parse::<i32>().is_err();
        // These may be countries.
        let is_half_day = |cell: &str| HalfDay::read(cell).is_some() && !["SA", "CH", "OS"].contains(&cell);
        let is_lettered = before.is_some_and(Heading::is_time)
            && cells.iter().all(|cell| HalfDay::of_cell(cell).is_some())
            && cells.iter().any(|cell| cell.eq_ignore_ascii_case("p"));
        let is_state = |cell: &&str| printed::is_stable(cell).is_some();
        let is_initials = |cell: &&str| ["D", "SD", "U"].contains(cell);
        if cells.is_empty() {
            None
        } else if mostly(&is_unit) && (mostly(&is_plain) || follows_condition || says(Sense::Unit)) {
            Some(Companion::Unit)
        } else if mostly(&is_sign) && (cells.contains(&"+") || says(Sense::Sign) || heading.text == "+/-") {
            Some(Companion::Sign)
        } else if mostly(&is_half_day)
            || is_lettered
            || heading.text.replace([' ', '.'], "").eq_ignore_ascii_case("am/pm")
        {
            Some(Companion::HalfDay)
        } else if mostly(&is_zone) || says(Sense::Zone) {
            Some(Companion::Zone)
        } else {
            (cells.iter().all(is_state) && !cells.iter().all(is_initials)).then_some(Companion::Stability)
        }
    }
}

fn kind_of(unit: &str) -> Option<Kind> {
    KINDS.into_iter().find(|kind| kind.unit(unit).is_some())
}

impl Table<'_> {
    /// Looks among the columns that have no meaning of their own, unless a mapping leaves them out by name.
    pub(super) fn find_companions(&mut self, sought: &Sought) {
        for column in 0..self.headings.len() {
            let heading = &self.headings[column];
            let is_for_people = FOR_PEOPLE.contains(&Heading::read(&heading.text).name.as_str());
            if is_for_people || (sought.is_known)(heading) || self.mapping.renames(heading) {
                continue;
            }
            let cells: Vec<&str> =
                self.ahead.iter().map(|row| row.text(column)).filter(|cell| !cell.is_empty()).collect();
            let Some(companion) = Companion::of(heading, &cells, self.headings[..column].last()) else { continue };
            let cell_unit =
                cells.iter().find_map(|cell| vocabulary::unit(cell)).filter(|_| companion == Companion::Unit);
            self.headings[column] =
                Heading { companion: Some(companion), is_ignored: true, cell_unit, ..heading.clone() };
        }
    }

    pub(super) fn companions(&self, companion: Companion) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(move |column| self.headings[*column].companion == Some(companion))
    }

    /// The units that a column of bare numbers may have: that in the next column, or else any that is given.
    pub(super) fn units_for(&self, column: usize) -> Vec<String> {
        let unit = |column: usize| self.headings[column].cell_unit.clone();
        match self.companions(Companion::Unit).find(|next| *next == column + 1).and_then(unit) {
            Some(next) => vec![next],
            None => self.companions(Companion::Unit).filter_map(unit).chain(self.mapping.units.clone()).collect(),
        }
    }

    /// The column with the unit of this one: the next, the only one that can be, or the one before.
    pub(super) fn unit_column(&self, column: usize, kind: Kind) -> Option<usize> {
        let is_of_kind =
            |other: &usize| self.headings[*other].cell_unit.as_ref().is_some_and(|unit| kind.unit(unit).is_some());
        let fitting: Vec<usize> = self.companions(Companion::Unit).filter(is_of_kind).collect();
        // A dew point's unit says nothing of a temperature that has its own.
        let may_be_apart = kind != Kind::Temperature || self.headings[column].unit.is_none();
        match fitting[..] {
            _ if fitting.contains(&(column + 1)) => Some(column + 1),
            [only] if may_be_apart => Some(only),
            _ => column.checked_sub(1).filter(|before| may_be_apart && fitting.contains(before)),
        }
    }

    /// Gives each column of `readings` its column of signs, and refuses the rows that a column marks as unstable.
    pub fn complete_readings(&mut self, readings: &[usize]) {
        let (signs, mut readings): (Vec<usize>, _) = (self.companions(Companion::Sign).collect(), readings.to_vec());
        readings.sort_unstable();
        if signs.len() == readings.len() {
            readings.iter().zip(signs).for_each(|(reading, sign)| self.headings[*reading].sign_column = Some(sign));
        } else if let Some(&sign) = signs.first() {
            self.heading(sign).fault(
                "this column holds signs, but not every reading has one such column",
                "write each sign in its reading's cell. If they are no signs, leave the column out with `columns`",
            );
        }
        for column in self.companions(Companion::Stability) {
            self.note_column(column, Companion::Stability.name());
            for row in self.rows.iter().filter(|row| printed::is_stable(row.text(column)) == Some(false)) {
                self.cell(row, column).fault(
                    format!("`{}` marks this reading as unstable or out of range", row.text(column)),
                    "remove the row if that load was read again. If not, exclude its cycle, or weigh again",
                );
            }
        }
    }

    /// Says what became of each.
    pub(super) fn remark_on_companions(&self) {
        for (heading, account) in self.headings.iter().zip(&self.account.borrow().columns) {
            let Some(companion) = heading.companion else { continue };
            let is_headed_so = heading.text.is_empty() || vocabulary::mentions(&heading.text, Sense::Afternoon);
            let (status, outcome) = match (&account.read_as, companion) {
                (Some(_), Companion::Zone) | (None, Companion::Stability) => continue,
                (Some(_), Companion::HalfDay) if !is_headed_so => (Status::Warn, "is read as the"),
                (Some(_), _) => (Status::Note, "is read as the"),
                (None, _) => (Status::Warn, "is not read, though it looks like the"),
            };
            let name = if heading.text.is_empty() { account.column.clone() } else { format!("`{}`", heading.text) };
            let message = format!("The column {name} {outcome} {} of another.", companion.name());
            self.faults.remark("input.rival_column", status, self.subject(), message);
        }
    }
}
