//! Quantities in a TOML file, and their uncertainties.

use toml::de::DeValue;

use super::faults::Site;
use super::fields::{Field, Section};
use super::keys;
use super::plausible::Plausible;
use crate::air::StatedSpread;
use crate::check::Status;
use crate::error::Misread;
use crate::quantity::{Written, parse_numeral, split_numeral, to_f64};
use crate::uncertainty::{Estimate, Spread};

const SPREAD_EXAMPLE: &str = "add U = \"…\" with k = 2, or u = \"…\", or half_width = \"…\"";

impl Field<'_> {
    pub fn quantity(&self, range: Plausible) -> Option<Written> {
        match self.value {
            DeValue::String(text) => {
                let written = Written::parse_customary(text, range.kind, None).and_then(|written| range.check(written));
                self.accept(written).inspect(|written| self.doubt_grains(text, written))
            }
            DeValue::Integer(_) | DeValue::Float(_) => {
                self.accept(Err(Misread::no_unit(self.place.text(), range.kind)))
            }
            _ => self
                .expected(&format!("a number and its unit in quotes, such as \"1.5 {}\"", range.kind.usual_symbol())),
        }
    }

    /// A weight's own value in the wrong unit shows by itself. A readability or an uncertainty would not.
    fn doubt_grains(&self, text: &str, written: &Written) {
        let is_of_a_weight = ["nominal", "from", "to", "mass", "conventional_mass", "mpe"].contains(&self.key);
        if written.unit.symbol == "gr" && !is_of_a_weight && !text.to_lowercase().contains("grain") {
            let message =
                format!("`{text}` is read in grains, of 64.79891 mg. Write g for grams, or grain to confirm it.");
            self.place.faults.remark("input.grains", Status::Warn, "the input", message);
        }
    }

    /// A quantity in the base unit of its kind.
    pub fn value(&self, range: Plausible) -> Option<f64> {
        self.quantity(range).map(|written| to_f64(written.base))
    }

    /// Takes `{ value = Q, SPREAD }` apart. A value that stands alone has no spread.
    pub fn value_and_spread(&self, range: Plausible) -> (Option<Self>, Option<StatedSpread>) {
        let known = [&["value"], keys::SPREAD].concat();
        let Some(section) = self.value.is_table().then(|| self.section("an uncertain quantity", &known)).flatten()
        else {
            return (Some(*self), None);
        };
        let value = section.require("value", &format!("\"1.5 {}\"", range.kind.usual_symbol()));
        (value.map(|value| Field { key: self.key, ..value }), section.spread(range))
    }

    pub fn written_estimate(&self, range: Plausible) -> Option<Estimate<Written>> {
        let (value, spread) = self.value_and_spread(range);
        let value = value?.quantity(range)?;
        Some(Estimate { value, spread: spread.map(|spread| spread.of(to_f64(value.base))) })
    }

    pub fn estimate(&self, range: Plausible) -> Option<Estimate<f64>> {
        Some(self.written_estimate(range)?.map(|written| to_f64(written.base)))
    }

    /// `{ SPREAD }`, for an error whose value is zero.
    pub fn spread(&self, range: Plausible) -> Option<Spread> {
        if !self.value.is_table() {
            let given = if self.value.is_str() { self.place.text() } else { "\"0.01 mg\"" };
            return self.refuse(
                format!("`{}` does not say what kind of uncertainty it is", self.key),
                format!("write {{ half_width = {given} }} for limits, or {{ u = {given} }} for a standard uncertainty"),
            );
        }
        self.section("an uncertainty", keys::SPREAD)?.absolute_spread(range)
    }
}

impl Section<'_> {
    /// The spread that stands among this table's keys.
    pub fn spread(&self, range: Plausible) -> Option<StatedSpread> {
        let Some(field) = self.one_of(&["u", "U", "half_width"]) else {
            return self.refuse("no uncertainty is given", SPREAD_EXAMPLE);
        };
        let size = size_of(field, range);
        let dof = self.get("dof").map_or(Some(f64::INFINITY), |dof| dof.number(1.0..=f64::INFINITY));
        let unit_spread = match (field.key, self.get("k")) {
            ("U", Some(k)) => Spread::normal(1.0 / k.number(1.0..=20.0)?),
            ("U", None) => return field.refuse("U has no coverage factor", "add the certificate's k, such as k = 2"),
            (key, Some(k)) => {
                return k.refuse(
                    format!("k goes with U, not with {key}"),
                    "write U for an expanded uncertainty, or remove k",
                );
            }
            ("u", None) => Spread::normal(1.0),
            (_, None) => Spread::rectangular(1.0),
        };
        let (size, relative) = size?;
        Some(StatedSpread { spread: unit_spread.scaled(size).with_dof(dof?), relative })
    }

    pub fn absolute_spread(&self, range: Plausible) -> Option<Spread> {
        match self.spread(range)? {
            StatedSpread { relative: true, .. } => self.refuse(
                "a relative uncertainty has no value to refer to here",
                format!("give it in {}", range.kind.step().usual_symbol()),
            ),
            stated => Some(stated.spread),
        }
    }
}

/// The size of a spread, and whether it is a fraction of the value.
pub(super) fn size_of(field: Field, range: Plausible) -> Option<(f64, bool)> {
    let text = field.value.as_str().unwrap_or_default().trim();
    let stated_relative =
        ["of value", "of reading", "of load", "of the load"].iter().find_map(|suffix| text.strip_suffix(suffix));
    let (numeral, unit) = split_numeral(stated_relative.unwrap_or(text));
    let fraction = [("%", 1e-2), ("ppm", 1e-6)]
        .into_iter()
        .find(|(symbol, _)| *symbol == unit.trim())
        .map(|(_, fraction)| fraction);
    match (stated_relative, fraction) {
        (Some(_), Some(fraction)) if range.kind.step() == range.kind => {
            let size = to_f64(field.accept(parse_numeral(numeral, None))?) * fraction;
            if (0.0..=0.5).contains(&size) {
                Some((size, true))
            } else {
                field.refuse(format!("an uncertainty cannot be {text}"), "give a relative uncertainty from 0 to 50 %")
            }
        }
        // Of the kinds that have % or ppm as a unit, only humidity is beyond doubt in both.
        (None, Some(_)) if range.kind.unit(unit).is_none() || (unit.trim() == "%" && range.kind.units().len() > 1) => {
            let symbol = range.kind.step().usual_symbol();
            field.refuse(
                format!("`{text}` does not say what it is a part of"),
                format!("give it in {symbol}, or write \"{text} of value\""),
            )
        }
        _ => Some((field.value(range.step("uncertainty"))?, false)),
    }
}
