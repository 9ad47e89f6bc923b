//! The rows of a `[[design]]`: from the catalogue, or the user's own.

use rust_decimal::Decimal;

use super::Job;
use super::loads::{Load, Loader};
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::limits;
use crate::mass::{Design, parse_row};
use crate::quantity::{Nominal, print};

/// Each column that a row loads, with its sign. Those with a plus are side b.
#[derive(Clone)]
pub(super) struct DesignRow(pub Vec<(f64, Load)>);

impl DesignRow {
    pub fn sides(&self) -> [Load; 2] {
        [-1.0, 1.0].map(|side| {
            self.0.iter().filter(|(sign, _)| *sign == side).flat_map(|(_, load)| load.iter().copied()).collect()
        })
    }

    /// This row as two sides have it, in either order and with any tare weights.
    pub fn as_in(&self, sides: &[Load], job: &Job) -> Option<DesignRow> {
        let sorted = |load: &Load| {
            load.iter().copied().filter(|weight| !job.is_tare(*weight)).collect::<std::collections::BTreeSet<_>>()
        };
        let ([a, b], given) = (self.sides().each_ref().map(sorted), sides.iter().map(sorted).collect::<Vec<_>>());
        let sign = [(1.0, [a.clone(), b.clone()]), (-1.0, [b, a])].into_iter().find(|(_, own)| given == own)?.0;
        Some(DesignRow(self.0.iter().map(|(own, load)| (sign * own, load.clone())).collect()))
    }
}

pub(super) fn rows(section: &Section, job: &Job) -> Option<Vec<DesignRow>> {
    let weights = section.require("weights", "[\"500 g\", \"200 g\", [\"a\", \"sum\"]]");
    let columns = weights.and_then(|field| Loader::new(job).each_of(field, "column"));
    let field = section.one_of(&["name", "rows"]).or_else(|| {
        section.refuse(
            "this design has neither `name` nor `rows`",
            "name one of the catalogue, such as name = \"5,2,2,1,1,1\"",
        )
    })?;
    let signs = if field.key == "name" {
        let design = field.choice(&Design::all().map(|design| (design.name, design)).collect::<Vec<_>>())?;
        check_multiples(design, columns.as_ref()?, weights?, job)?;
        design.rows()
    } else {
        let rows: Vec<_> = field
            .items()
            .into_iter()
            .take(limits::COMPARISONS + 1)
            .map(|row| own_row(row, columns.as_ref()?.len()))
            .collect();
        rows.into_iter().collect::<Option<_>>()?
    };
    let columns = columns?;
    let row = |signs: Vec<i8>| {
        DesignRow(
            signs
                .into_iter()
                .zip(&columns)
                .filter(|(sign, _)| *sign != 0)
                .map(|(sign, load)| (sign.into(), load.clone()))
                .collect(),
        )
    };
    Some(signs.into_iter().map(row).collect())
}

fn check_multiples(design: Design, columns: &[Load], field: Field, job: &Job) -> Option<()> {
    let (multiples, nominals) =
        (design.multiples(), columns.iter().map(|load| job.nominal_of(load)).collect::<Option<Vec<_>>>()?);
    let in_proportion = |(nominal, multiple): (&Decimal, &i64)| {
        nominal * Decimal::from(multiples[0]) == nominals[0] * Decimal::from(*multiple)
    };
    if nominals.len() == multiples.len() && nominals.iter().zip(&multiples).all(in_proportion) {
        return Some(());
    }
    let found: Vec<String> = nominals.into_iter().map(|mg| Nominal::metric(mg).to_string()).collect();
    let cause = format!("the design {} does not fit weights of {}", design.name, print::list(&found, "and"));
    field.refuse(cause, "list them in the design's order. A sum of weights is a list of its own")
}

/// `"+ - - 0"`, or `[1, -1, -1, 0]`.
fn own_row(field: Field, columns: usize) -> Option<Vec<i8>> {
    let signs = match field.value.as_str() {
        Some(text) => parse_row(text),
        None => field
            .items()
            .iter()
            .map(|item| item.value.as_integer()?.as_str().parse::<i8>().ok().filter(|sign| (-1..=1).contains(sign)))
            .collect(),
    };
    let signs = signs.filter(|signs| signs.len() == columns && signs.contains(&1) && signs.contains(&-1));
    signs.or_else(|| {
        field.refuse(
            format!("this is no row for {columns} weights"),
            "give +, - or 0 for each, with at least one + and one -, such as \"+ - - 0\"",
        )
    })
}
