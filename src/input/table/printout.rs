//! A column of a balance's printed lines, which holds more than readings.

use super::printed::{Label, Printed};
use super::{Row, SkipReason, Table};
use crate::input::faults::Site;
use crate::quantity::split_numeral;

impl Table<'_> {
    /// Takes out the gross value and the tare that are printed with each net value. In a table of that column alone,
    /// it also takes out the dates, rules and titles between them.
    pub fn set_aside_printout(&mut self, column: usize) {
        let printed = |row: &Row| Printed::read(row.text(column));
        let label = |row: &Row| match printed(row)? {
            Printed::Stable(_, label) => Some(label),
            _ => None,
        };
        let labels: Vec<Option<Label>> = self.rows.iter().map(label).collect();
        let count = |label| labels.iter().filter(|own| **own == Some(label)).count();
        let nets = count(Label::Net);
        let beside_net: Vec<Label> =
            [Label::Gross, Label::Tare].into_iter().filter(|kind| count(*kind) == nets).collect();
        let stray = labels.iter().position(|label| *label == Some(Label::Gross));
        if let Some(stray) = stray.filter(|_| nets > 0 && !beside_net.contains(&Label::Gross)) {
            self.cell(&self.rows[stray], column).fault(
                "this is a gross value, and other readings are net values",
                "remove it if a net value of that load follows. If not, weigh again with one tare throughout",
            );
        }
        let is_bare_printout = self.headings.len() == 1 && labels.iter().any(Option::is_some);
        let is_text = |row: &Row| {
            let text = row.text(column);
            let has_mass = text.ends_with('g') || split_numeral(text).1.is_empty();
            let is_dated = self.stamp(row, column).is_some() || self.date(text).is_some();
            let is_words = !text.contains(char::is_numeric) || (text.contains(':') && !has_mass);
            is_bare_printout && printed(row).is_none() && (is_dated || is_words)
        };
        let is_idle =
            |(row, label): (&Row, &Option<Label>)| label.is_some_and(|own| beside_net.contains(&own)) || is_text(row);
        let mut idle = self.rows.iter().zip(&labels).map(is_idle).collect::<Vec<_>>().into_iter();
        self.set_aside(|_| idle.next()?.then_some(SkipReason::Printout));
    }
}
