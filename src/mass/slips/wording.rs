//! A slip, in words.

use super::precision::Precision;
use super::slip::{Sign, Slip, Suspect};
use super::typing::kind_of_slip;
use crate::quantity::{Unit, print, to_f64};

/// A reading that is right lies within so many standard uncertainties of what the others suggest.
const NEAR: f64 = 2.5;

/// How the rows that were judged are known to the technician.
pub(crate) struct Wording<'a> {
    /// Such as "cycle 3".
    pub row: &'a dyn Fn(usize) -> String,
    /// Such as "B1".
    pub columns: &'a [String],
    /// What is weighed, such as "X against R"; in a circular weighing, each group.
    pub loads: &'a [String],
    /// That of the readings.
    pub unit: &'static Unit,
    pub precision: &'a Precision,
}

impl Wording<'_> {
    /// What is wrong, and in which row.
    pub fn finding(&self, slip: &Slip) -> String {
        let row = print::capitalised(&(self.row)(slip.row));
        let (size, limit) = (slip.excess.mg.abs(), slip.excess.limit_mg);
        let digits = if size < 1.1 * limit { 3 } else { 2 };
        let [size, limit] = [size, limit].map(|mg| print::significant(mg, digits));
        let loads = &self.loads[0];
        match slip.excess.sign {
            Sign::Contradiction => {
                format!("{row} of {loads} contradicts itself by {size} mg, where scatter explains {limit} mg.")
            }
            Sign::Drift => format!("{row} of {loads} drifts by {size} mg from A1 to A2, where {limit} mg is credible."),
            Sign::Apart => {
                let rest = slip.rival.map_or("the rest".to_owned(), self.row);
                format!("{row} of {loads} lies {size} mg from {rest}, where scatter explains {limit} mg.")
            }
            Sign::OffTheFit(group) => format!(
                "{row} has {} {size} mg from the fit of the other readings, where scatter explains {limit} mg.",
                self.loads[group]
            ),
        }
    }

    /// Which reading is likely at fault.
    pub fn cause(&self, slip: &Slip) -> String {
        let suspects: Vec<String> = slip.suspects.iter().map(|suspect| self.suspect(suspect, slip)).collect();
        match &suspects[..] {
            [] if slip.rival.is_some() => {
                "No one reading explains it, and either cycle may be the wrong one: a third would tell.".to_owned()
            }
            [] => {
                "No one reading explains it: the comparator may have been disturbed, or a load or the order mistaken."
                    .to_owned()
            }
            [suspect] => format!("The likely slip: {suspect}."),
            _ if slip.are_all_wrong => format!("The load was wrong, or both its readings: {}.", suspects.join("; ")),
            _ => format!("The likely slip is one of these: {}.", suspects.join("; or ")),
        }
    }

    fn suspect(&self, suspect: &Suspect, slip: &Slip) -> String {
        let (symbol, (mg_per_unit, _)) = (self.unit.symbol, self.unit.linear());
        let mut written = self.unit.express(suspect.mg).round_dp(12).normalize();
        let decimals = print::decimals_for(self.precision.step / mg_per_unit, 1).max(written.scale() as i32);
        written.rescale(decimals as u32);
        let expected = suspect.expected_mg / mg_per_unit;
        let tolerance = (NEAR * suspect.u_mg / mg_per_unit).min((to_f64(written) - expected).abs() / 4.0);
        let kind =
            kind_of_slip(written, expected, tolerance).map_or(String::new(), |kind| format!(" (perhaps {kind})"));
        let is_plain = suspect.row == slip.row && slip.rival.is_none();
        let place = if is_plain { String::new() } else { format!(" of {}", (self.row)(suspect.row)) };
        format!(
            "{}{place} is {} {symbol}, but the others suggest about {} {symbol}{kind}",
            self.columns[suspect.column],
            print::decimal(written, decimals),
            print::fixed(expected, decimals),
        )
    }
}
