//! The weights of an order, from what a technician types: values, sets, batches, serial numbers and materials.

use std::collections::BTreeSet;

use super::order::Wanted;
use crate::error::Error;
use crate::input::{Marking, alloy, folded, nominal_of, plausible, sets, tidy_id};
use crate::limits;
use crate::quantity::{Nominal, print};

/// Stands before the number of a weight in a batch. It also keeps a spreadsheet from taking an id for a number.
pub(super) const NUMBER: &str = " no. ";
/// Where a weight that is marked in force exerts it.
const IN_USE: [&str; 2] = ["gravity", "air_density_in_use"];

struct Listed {
    marking: Marking,
    is_of_batch: bool,
}

/// A weight's keys hold its marking only if that is a force.
pub(crate) fn weight(
    id: String,
    marking: Marking,
    mut keys: toml::Table,
    of_the_job: &toml::Table,
) -> Result<Wanted, Error> {
    let mut in_use: toml::Table =
        of_the_job.clone().into_iter().filter(|(key, _)| IN_USE.contains(&key.as_str())).collect();
    in_use.extend(keys.clone());
    let nominal = nominal_of(marking, &in_use)?;
    match marking {
        Marking::Force(force) => _ = keys.insert("nominal".to_owned(), force.to_string().into()),
        Marking::Mass(_) => keys.retain(|key, _| !IN_USE.contains(&key) && key != "nominal"),
    }
    Ok(Wanted { id, nominal, keys })
}

/// Weights with the same `keys`, from texts such as "200 g", "1 mg..1 kg" or "20 x 20 kg". A batch is numbered, and
/// any other value that comes again is marked with a star.
pub(crate) fn wanted(texts: &[String], sequence: &str, prefix: &str, keys: &toml::Table) -> Result<Vec<Wanted>, Error> {
    let mut keys = keys.clone();
    if let Some(toml::Value::String(text)) = keys.get_mut("material") {
        *text = alloy(text).map_err(|misread| Error::from(misread).of_key("material"))?.name.to_owned();
    }
    let wanted = |(marking, mark): (Marking, String)| {
        weight(tidy_id(&format!("{prefix} {marking}{mark}")), marking, keys.clone(), &toml::Table::new())
    };
    marked(texts, sequence)?.into_iter().map(wanted).collect()
}

/// The weights that such texts stand for, each with what follows its value in its id.
pub(crate) fn marked(texts: &[String], sequence: &str) -> Result<Vec<(Marking, String)>, Error> {
    let known = || format!("use {}", print::list(&sets::SEQUENCES.map(|(name, _)| name), "or"));
    let (_, sequence) = sets::SEQUENCES
        .into_iter()
        .find(|(name, _)| *name == sequence)
        .ok_or_else(|| Error::plain(format!("`{sequence}` is not a known sequence"), known()))?;
    let mut all: Vec<Listed> = Vec::new();
    for text in texts {
        let listed = listed(text, sequence)?;
        if listed.is_empty() || all.len() + listed.len() > limits::WEIGHTS {
            return Err(Error::plain(
                format!("`{text}` gives no weights, or too many"),
                format!(
                    "write a set with the lightest first, such as \"1 mg..1 kg\", or a batch such as \"20 x 20 kg\". \
                     A customary set has one unit, and both its ends among its weights. A job can have {}",
                    limits::WEIGHTS
                ),
            ));
        }
        all.extend(listed);
    }
    Ok(all.iter().enumerate().map(|(index, listed)| (listed.marking, mark(&all, index))).collect())
}

fn listed(text: &str, sequence: &[i64]) -> Result<Vec<Listed>, Error> {
    let nominal = |text: &str| plausible::NOMINAL.written_argument("the weights", text).map(Nominal::from);
    if let Some((count, each)) = batch(text) {
        let marking = Marking::of_argument("the weights", each)?;
        return Ok((0..count.min(limits::WEIGHTS + 1)).map(|_| Listed { marking, is_of_batch: true }).collect());
    }
    let nominals = match text.split_once("..").or(text.split_once(" to ")) {
        Some((from, to)) => sets::nominals(nominal(from)?, nominal(to)?, sequence, ""),
        None => return Ok(vec![Listed { marking: Marking::of_argument("the weights", text)?, is_of_batch: false }]),
    };
    Ok(nominals
        .into_iter()
        .map(|(_, nominal)| Listed { marking: Marking::Mass(nominal), is_of_batch: false })
        .collect())
}

/// The count and the value in "20 x 20 kg", or in "20 kg x 20".
fn batch(text: &str) -> Option<(usize, &str)> {
    let (left, right) = text.split_once(['x', 'X', '×'])?;
    [(left, right), (right, left)].into_iter().find_map(|(count, each)| Some((count.trim().parse().ok()?, each.trim())))
}

/// What sets a weight apart from its equals.
fn mark(all: &[Listed], index: usize) -> String {
    let own = &all[index];
    let is_alike =
        |other: &&Listed| other.marking.to_string() == own.marking.to_string() && other.is_of_batch == own.is_of_batch;
    let before = all[..index].iter().filter(is_alike).count();
    if !own.is_of_batch {
        return "*".repeat(before);
    }
    // With leading zeros, the ids sort as their numbers do.
    let digits = all.iter().filter(is_alike).count().to_string().len();
    format!("{NUMBER}{:0digits$}", before + 1)
}

/// Serial numbers, from a pasted column or from one line with commas.
pub(crate) fn serials(text: &str) -> Result<Vec<String>, Error> {
    let mut cells: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if let [line] = cells[..] {
        cells = line.split([',', ';', '\t']).collect();
    }
    let is_heading = |cell: &&str| {
        let name = folded(cell);
        (name.contains("seri") || ["sn", "no"].contains(&name.as_str())) && !name.contains(char::is_numeric)
    };
    let headings = usize::from(cells.first().is_some_and(is_heading));
    let cells = &cells[headings..];
    if let Some(cell) = cells.iter().find(|cell| cell.contains(['\t', ';', ','])) {
        let cause = format!("the line `{}` has more than a serial number", tidy_id(cell));
        return Err(Error::plain(cause, "copy the column of serial numbers alone"));
    }
    cells.iter().try_for_each(|cell| check_serial(cell))?;
    Ok(cells.iter().map(|cell| tidy_id(cell.trim().trim_matches('"'))).filter(|cell| !cell.is_empty()).collect())
}

pub(super) fn check_serial(serial: &str) -> Result<(), Error> {
    if serial.contains("E+") && serial.replace(',', ".").parse::<f64>().is_ok() {
        let cause = format!("`{serial}` is a serial number that a spreadsheet has rounded");
        return Err(Error::plain(cause, "format the column as text, and enter the numbers again"));
    }
    Ok(())
}

/// The end of a name that is made from a serial number.
pub(crate) fn numbered(serial: &str) -> String {
    // In a table of readings, a plus joins the weights of one load.
    format!("{NUMBER}{}", tidy_id(serial).replace('+', "-"))
}

/// Gives each weight its serial number, in order. In a batch that takes the place of the running number.
pub(crate) fn give_serials(weights: &mut [Wanted], serials: &[String]) -> Result<(), Error> {
    if serials.len() != weights.len() {
        let (given, needed) = (print::count(serials.len(), "serial number"), print::count(weights.len(), "weight"));
        return Err(Error::plain(format!("the list has {given} for {needed}"), "give one for each weight, in order"));
    }
    let mut seen = BTreeSet::new();
    if let Some(twice) = serials.iter().find(|serial| !seen.insert(serial.to_lowercase())) {
        return Err(Error::plain(format!("the serial number `{twice}` is there twice"), "check it on the weights"));
    }
    for (weight, serial) in weights.iter_mut().zip(serials) {
        if let Some((value, _)) = weight.id.rsplit_once(NUMBER).filter(|(_, number)| number.parse::<usize>().is_ok()) {
            weight.id = format!("{value}{}", numbered(serial));
        }
        weight.keys.insert("serial".to_owned(), serial.as_str().into());
    }
    Ok(())
}
