//! The table of a certificate for a set of weights.

use super::cells::{Amount, Cell, Expanded, Row, around_plus_minus};
use super::headings::{Column, Vocabulary, words};
use super::split::{is_mark, is_sign};
use super::table::{self, Pasted};
use crate::disk::Source;
use crate::error::{Error, Misread};
use crate::input::plausible::{DENSITY, NOMINAL};
use crate::input::tidy_id;
use crate::quantity::{Kind, Nominal, Unit, Written, split_fraction, split_numeral, to_f64};

/// One weight, as its certificate has it.
#[derive(Clone, Debug)]
pub(crate) struct Certified {
    pub line: usize,
    pub id: Option<String>,
    pub nominal: Nominal,
    /// Empty if it has none. Each dot or star is a `*`.
    pub marking: String,
    pub serial: Option<String>,
    /// Its conventional mass less its nominal value.
    pub error: Amount,
    pub expanded: Expanded,
    pub body: Option<Body>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    /// `density` or `volume`.
    pub key: &'static str,
    pub value: Amount,
    pub expanded: Option<Expanded>,
}

const NO_MARKING: [&str; 11] =
    ["none", "no", "na", "ohne", "keine", "ninguna", "ninguno", "sin", "sans", "aucun", "aucune"];
const ONE_MARK: [&str; 8] = ["dot", "star", "asterisk", "punkt", "stern", "punto", "point", "etoile"];

/// `k` serves where the text states none.
pub(crate) fn weights(source: &Source, k: Option<f64>) -> Result<Pasted<Certified>, Error> {
    table::read(source, Vocabulary::Weights, k, weight)
}

fn weight(row: &Row) -> Result<Certified, Misread> {
    let (nominal, own_mark) = nominal(row)?;
    let marked = row.cell(Column::Marking).map(|cell| marking(&cell.text, nominal)).filter(|text| !text.is_empty());
    let cell = row.cell(Column::Error).or(row.cell(Column::Value));
    let cell = cell.ok_or_else(|| row.lacks(&[Column::Error, Column::Value], "error or conventional mass"))?;
    let error = error_in(row, cell, nominal)?;
    let expanded = row
        .expanded(Column::Expanded, cell, Kind::Mass)?
        .ok_or_else(|| row.lacks(&[Column::Expanded], "expanded uncertainty U"))?;
    if let Some(value) = row.cell(Column::Value) {
        let other = error_in(row, value, nominal)?;
        if to_f64(other.base() - error.base()).abs() > 2.0 * expanded.u() {
            let cause =
                format!("the conventional mass of {nominal} is off by {other}, but `{}` says {error}", cell.heading);
            return Err(Misread::new(cause, "check both against the certificate, and keep the column that is right"));
        }
    }
    Ok(Certified {
        line: row.line,
        id: row.cell(Column::Id).map(|cell| tidy_id(&cell.text)),
        nominal,
        marking: marked.unwrap_or(own_mark),
        serial: row.cell(Column::Serial).map(|cell| cell.text.clone()),
        error,
        expanded,
        body: body(row, nominal)?,
    })
}

/// With the marking that follows it, as in `200 g*` or `200 g (B)`.
fn nominal(row: &Row) -> Result<(Nominal, String), Misread> {
    let cell = row.require(Column::Nominal, "nominal value")?;
    let (numeral, rest) = split_fraction(&cell.text).unwrap_or_else(|| split_numeral(&cell.text));
    let rest = rest.trim_start();
    let (leading, rest) = rest.split_at(rest.len() - rest.trim_start_matches(is_mark).len());
    let rest = rest.trim_start();
    let (unit, after) = rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
    if numeral.is_empty()
        || after.trim_start().starts_with(is_sign)
        || (unit.is_empty() && after.contains(char::is_numeric))
    {
        return Err(Misread::new(format!("`{}` is not a nominal value", cell.text), "write such as 200 g, or 200 g*"));
    }
    let nominal = Nominal::from(NOMINAL.check(row.written(cell, &format!("{numeral} {unit}"), Kind::Mass)?)?);
    Ok((nominal, marking(&format!("{leading}{after}"), nominal)))
}

/// Without the nominal value, which is stamped on many weights.
fn marking(text: &str, nominal: Nominal) -> String {
    let (text, stamp) = (text.replace([' ', '(', ')', '[', ']'], ""), nominal.to_string());
    let (number, unit) = stamp.split_once(' ').unwrap_or_default();
    let unstamped = text.strip_prefix(number).filter(|rest| !rest.starts_with(char::is_numeric));
    let text = unstamped.map_or(text.as_str(), |rest| rest.strip_prefix(unit).unwrap_or(rest));
    match words(text).concat().as_str() {
        "" => "*".repeat(text.chars().filter(|c| !is_sign(*c)).count()),
        word if NO_MARKING.contains(&word) => String::new(),
        word if ONE_MARK.contains(&word) => "*".to_owned(),
        _ => text.to_owned(),
    }
}

fn error_in(row: &Row, cell: &Cell, nominal: Nominal) -> Result<Amount, Misread> {
    let text = around_plus_minus(&cell.text).0;
    let written = row.written(cell, text, Kind::Mass)?;
    let first = Amount { number: written.number, unit: written.unit };
    let after_first = split_numeral(text.trim()).1;
    match after_first.find(is_sign) {
        Some(at) if first.base() == nominal.mg => row.amount_in(cell, &after_first[at..], Kind::Mass),
        None if cell.column == Column::Error => Ok(first),
        _ => Ok(Amount::of_base(written.base - nominal.mg, Unit::MILLIGRAM)),
    }
}

/// A density goes before a volume, which a certificate often rounds more.
fn body(row: &Row, nominal: Nominal) -> Result<Option<Body>, Misread> {
    let mut stated = Vec::new();
    for (key, column, of_u, kind) in [
        ("density", Column::Density, Column::DensityU, Kind::Density),
        ("volume", Column::Volume, Column::VolumeU, Kind::Volume),
    ] {
        let Some(cell) = row.cell(column) else { continue };
        let value = row.amount_in(cell, around_plus_minus(&cell.text).0, kind)?;
        if column == Column::Density {
            DENSITY.check(Written::new(value.number, value.unit))?;
        } else if !DENSITY.holds(nominal.mass().mg / to_f64(value.base())) {
            return Err(Misread::new(
                format!("{nominal} cannot have a volume of {value}"),
                "check the number and its unit",
            ));
        }
        let before_celsius = cell.heading.split_once('°').map(|(before, _)| before.trim_end());
        if before_celsius.is_some_and(|before| !["20", "20.0", "20,0"].iter().any(|end| before.ends_with(end))) {
            return Err(Misread::new(format!("`{}` is not at 20 °C", cell.heading), "convert it to 20 °C"));
        }
        stated.push(Body { key, value, expanded: row.expanded(of_u, cell, kind)? });
    }
    Ok(stated.iter().find(|body| body.expanded.is_some()).or(stated.first()).copied())
}
