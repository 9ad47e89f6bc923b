//! A column that may be the same quantity as one that is read, such as a second pressure.

use super::vocabulary::{self, Sense};
use super::{Heading, Row, Table};
use crate::air::Measurand;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::plausible::Plausible;
use crate::quantity::{Kind, to_f64};
use crate::uncertainty::statistics::extremes;

/// Two barometers in one room agree better than this, in Pa. It is the fall of pressure over 8 m.
const SAME_PRESSURE: f64 = 100.0;
/// The reduction to sea level changes by less than this within a log, in Pa.
const STEADY_LEAD: f64 = 500.0;

impl Heading {
    /// Whether it may hold this condition, by its unit or by a word in it.
    fn may_hold(&self, measurand: Measurand) -> bool {
        let mentions = |sense| vocabulary::mentions(&self.text, sense);
        let has_other_unit = self.unit.as_deref().is_some_and(Kind::any_has) && !self.is_in(measurand.kind());
        let by_unit = match measurand {
            Measurand::Temperature | Measurand::Pressure => self.is_in(measurand.kind()),
            Measurand::Humidity => self.is_in(Kind::Humidity) && !mentions(Sense::Battery),
            _ => false,
        };
        let by_level = measurand == Measurand::Pressure && mentions(Sense::SeaLevel);
        match self.condition() {
            Some(own) => own == measurand,
            // A column of line numbers gets the unit for bare numbers too.
            None if self.name == "#" => false,
            None => by_unit || (!has_other_unit && (mentions(Sense::Condition(measurand)) || by_level)),
        }
    }

    /// Whether it says that it is the pressure where the barometer stands.
    pub fn is_station_pressure(&self) -> bool {
        let is_bare = vocabulary::senses(&self.spelling).contains(&Sense::Station) && self.is_in(Kind::Pressure);
        (is_bare || self.condition() == Some(Measurand::Pressure))
            && vocabulary::mentions(&self.text, Sense::Station)
            && !self.is_of_other_air(Measurand::Pressure)
    }
}

impl Table<'_> {
    /// The columns that no mapping leaves out.
    pub fn usable(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|column| !self.headings[*column].is_ignored)
    }

    /// Whether the user has said what this column is.
    pub fn is_mapped(&self, column: usize) -> bool {
        !self.mapping.listed.is_empty() || self.mapping.renames(&self.headings[column])
    }

    /// Speaks of each of the `unread` columns that may change the meaning of one that is read.
    /// Gives the columns that need no further word.
    pub fn check_rivals(&self, read: &[(Measurand, usize)], unread: &[usize]) -> Vec<usize> {
        let warn = |message: String| self.faults.remark("input.rival_column", Status::Warn, self.subject(), message);
        let pressure = read.iter().find(|(measurand, _)| *measurand == Measurand::Pressure).map(|(_, column)| *column);
        if let Some(heading) = pressure.map(|column| &self.headings[column])
            && heading.is_of_other_air(Measurand::Pressure)
        {
            warn(format!("The pressure is read from `{}`, which seems to be reduced to sea level.", heading.text));
        }
        let mut rivals = Vec::new();
        for &column in unread {
            let heading = &self.headings[column];
            let may_hold = |(measurand, taken): &&(Measurand, usize)| {
                heading.may_hold(*measurand) || (*measurand == Measurand::Pressure && self.is_bare_twin(column, *taken))
            };
            match read.iter().find(may_hold) {
                Some(&(Measurand::Pressure, taken)) if self.is_other_pressure(column, taken) => self.heading(column).fault(
                    format!(
                        "both `{}` and `{}` may be the pressure, and they differ. One may be reduced to sea level",
                        self.headings[taken].text, heading.text
                    ),
                    format!(
                        "say which is the pressure in the room: --column \"{}=pressure\", or `columns` in a mapping",
                        heading.text
                    ),
                ),
                // The user has chosen between them.
                Some(&(_, taken)) if self.is_mapped(taken) && !heading.is_station_pressure() => continue,
                Some(&(measurand, taken)) => self.warn_of_rival(column, taken, measurand.key()),
                None if heading.may_hold(Measurand::Pressure) && heading.is_of_other_air(Measurand::Pressure) => {
                    warn(format!("`{}` is not read, since it is reduced to sea level.", heading.text))
                }
                None if vocabulary::mentions(&heading.text, Sense::Modifier) => {
                    warn(format!("`{}` is not read. If it belongs to another column, work it in there.", heading.text))
                }
                None if vocabulary::mentions(&heading.text, Sense::Battery) => {}
                None => continue,
            }
            rivals.push(column);
        }
        rivals
    }

    /// `key` is our heading for what both may be.
    pub(super) fn warn_of_rival(&self, rival: usize, taken: usize, key: &str) {
        let (rival, taken) = (&self.headings[rival].text, &self.headings[taken].text);
        let message = format!(
            "`{taken}` is read, and `{rival}` is not, though it may be the {} too. Say which with --column \"HEADING={key}\", or with `columns` in a mapping.",
            key.replace('_', " ")
        );
        self.faults.remark("input.rival_column", Status::Warn, self.subject(), message);
    }

    /// Whether a column with neither a unit nor a known name moves with the pressure, at a distance that an altitude gives.
    fn is_bare_twin(&self, rival: usize, taken: usize) -> bool {
        let heading = &self.headings[rival];
        let leads: Vec<f64> = self.pressure_leads(rival, taken).collect();
        let is_steady = extremes(leads.iter().copied()).is_some_and(|(least, most)| most - least <= STEADY_LEAD);
        // A serial number or a setting would be a whole number.
        let has_decimals = self.rows.iter().any(|row| row.text(rival).contains(['.', ',']));
        heading.unit.is_none()
            && heading.condition().is_none()
            && 2 * leads.len() > self.rows.len()
            && is_steady
            && (has_decimals || vocabulary::mentions(&heading.text, Sense::Station))
    }

    /// Whether a rival holds another pressure of the air, with nothing to show which of the two is the room's.
    fn is_other_pressure(&self, rival: usize, taken: usize) -> bool {
        let is_settled = self.is_mapped(taken)
            || self.headings[taken].is_station_pressure()
            || self.headings[rival].is_of_other_air(Measurand::Pressure);
        !is_settled && self.pressure_leads(rival, taken).any(|lead| lead.abs() > SAME_PRESSURE)
    }

    /// In Pa, by how much the rival is higher in each row where both can be pressures of the air.
    fn pressure_leads(&self, rival: usize, taken: usize) -> impl Iterator<Item = f64> {
        let unit = |column: usize| {
            let heading = &self.headings[column];
            Kind::Pressure.unit(heading.unit.as_ref().or(heading.cell_unit.as_ref())?)
        };
        let pascals = move |row: &Row, column: usize| {
            let number = to_f64(self.bare_number(row, column)?);
            let (factor, _) = unit(column).or(unit(taken))?.linear();
            Some(number * factor).filter(|pa| Plausible::of(Measurand::Pressure).holds(*pa))
        };
        self.rows.iter().filter_map(move |row| Some(pascals(row, rival)? - pascals(row, taken)?))
    }
}
