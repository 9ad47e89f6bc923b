//! The weights of a delivery, as a table with a row for each. A fault has the key of its cell, such as `pieces.2.serial`.

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::naming::{self, NUMBER};
use super::order::Wanted;
use crate::error::{Error, Fault};
use crate::input::keys::BODY;
use crate::input::{Marking, alloy, folded, tidy_id};
use crate::limits;

/// In the column of classes, for a weight that does not have that of the others.
pub(crate) const NO_CLASS: &str = "none";
/// From so many equal weights with no mark on, they are numbered, and not starred.
const BATCH: usize = 3;

/// Each cell as it was typed. An empty class or material is that of the whole delivery.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Piece {
    pub nominal: String,
    /// What tells it from its equals.
    pub mark: String,
    pub serial: String,
    pub class: String,
    pub material: String,
    pub condition: String,
    /// The customer's own, in place of a class.
    pub tolerance: String,
    /// Its id on the certificate that the job repeats.
    pub was: String,
}

/// What the weights of a delivery have in common.
pub(crate) struct Delivery<'d> {
    /// Such as the class, and the material or the density.
    pub keys: Table,
    pub prefix: &'d str,
    /// The keys at the top of the procedure.
    pub particulars: &'d Table,
    /// The weights as they were last time.
    pub earlier: &'d [Wanted],
}

/// From a text such as "1 mg to 1 kg; 2 kg" or "20 x 20 kg".
pub(crate) fn listed(text: &str, sequence: &str) -> Result<Vec<Piece>, Error> {
    let texts: Vec<String> = text.split(';').map(str::trim).filter(|part| !part.is_empty()).map(Into::into).collect();
    let all = naming::marked(&texts, sequence)?;
    let piece = |(marking, mark): &(Marking, String)| {
        let nominal = marking.to_string();
        let equals = all.iter().filter(|(other, _)| other.to_string() == nominal).count();
        // A batch is named once its serial numbers are known.
        let mark = if equals >= BATCH && mark.starts_with(NUMBER) { "" } else { mark.trim() };
        Piece { nominal, mark: mark.to_owned(), ..Piece::default() }
    };
    Ok(all.iter().map(piece).collect())
}

impl Piece {
    /// A weight that comes back.
    pub fn of(earlier: &Wanted) -> Piece {
        let text = |key: &str| earlier.keys.get(key).and_then(Value::as_str).unwrap_or_default().to_owned();
        let nominal = earlier.marking();
        Piece {
            mark: earlier.id.strip_prefix(&nominal).unwrap_or(&earlier.id).trim().to_owned(),
            nominal,
            serial: text("serial"),
            class: text("class"),
            material: text("material"),
            condition: String::new(),
            tolerance: text("tolerance"),
            was: earlier.id.clone(),
        }
    }

    /// A new row takes over the class and the material of the one above, so those say nothing.
    pub fn is_blank(&self) -> bool {
        [&self.nominal, &self.mark, &self.serial, &self.condition, &self.tolerance].iter().all(|text| text.is_empty())
    }
}

/// One for each piece, in their order.
pub(crate) fn wanted(pieces: &[Piece], delivery: &Delivery) -> Result<Vec<Wanted>, Error> {
    if pieces.len() > limits::WEIGHTS {
        return Err(Error::plain(format!("a job can have up to {} weights", limits::WEIGHTS), "make several jobs"));
    }
    let markings: Vec<_> = pieces.iter().map(marking).collect();
    let values: Vec<String> =
        markings.iter().map(|own| own.as_ref().map_or(String::new(), Marking::to_string)).collect();
    let (mut weights, mut faults) = (Vec::<Wanted>::new(), Vec::new());
    for (row, marking) in markings.into_iter().enumerate() {
        let id = id_of(row, pieces, &values, delivery);
        let weight = marking.and_then(|marking| {
            check_distinct(&id, row, pieces, &values, &weights)?;
            let keys = keys_of(&pieces[row], delivery)?;
            naming::weight(id, marking, keys, delivery.particulars).map_err(|error| error.map(of_gravity))
        });
        match weight {
            Ok(weight) => weights.push(weight),
            Err(error) => faults.extend(error.faults().iter().map(|fault| in_row(fault, row))),
        }
    }
    if faults.is_empty() { Ok(weights) } else { Err(Error::new(faults, 0)) }
}

const GRAVITY: &str = "gravity";

/// Only a force can fail to give a nominal mass, and only by the customer's g.
fn of_gravity(fault: Fault) -> Fault {
    fault.unplaced().of_key(GRAVITY)
}

fn in_row(fault: &Fault, row: usize) -> Fault {
    match fault.key() {
        Some(GRAVITY) | None => fault.clone(),
        Some(column) => fault.clone().of_key(&format!("pieces.{row}.{column}")),
    }
}

fn marking(piece: &Piece) -> Result<Marking, Error> {
    let marking = match piece.nominal.as_str() {
        "" => Err(Error::plain("this row has no nominal value", "give one, or remove the row")),
        text => Marking::parse(text).map_err(Error::from),
    };
    marking.map_err(|error| error.of_key("nominal"))
}

fn id_of(row: usize, pieces: &[Piece], values: &[String], delivery: &Delivery) -> String {
    let (piece, value) = (&pieces[row], &values[row]);
    let earlier = delivery.earlier.iter().find(|own| own.id == piece.was).map(Piece::of);
    if earlier.is_some_and(|earlier| (&earlier.nominal, &earlier.mark) == (value, &piece.mark)) {
        return piece.was.clone();
    }
    let unmarked: Vec<usize> =
        (0..pieces.len()).filter(|&other| values[other] == *value && pieces[other].mark.is_empty()).collect();
    let before = unmarked.iter().filter(|other| **other < row).count();
    let mark = if piece.mark.starts_with('*') {
        piece.mark.clone()
    } else if !piece.mark.is_empty() {
        format!(" {}", piece.mark)
    } else if unmarked.len() < BATCH {
        "*".repeat(before)
    } else if unmarked.iter().all(|&other| !pieces[other].serial.is_empty()) {
        format!("{NUMBER}{}", piece.serial)
    } else {
        // With leading zeros, the ids sort as their numbers do.
        format!("{NUMBER}{:0digits$}", before + 1, digits = unmarked.len().to_string().len())
    };
    // In a table of readings, a plus joins the weights of one load.
    tidy_id(&format!("{} {value}{mark}", delivery.prefix).replace('+', "-"))
}

fn check_distinct(id: &str, row: usize, pieces: &[Piece], values: &[String], named: &[Wanted]) -> Result<(), Error> {
    let piece = &pieces[row];
    naming::check_serial(&piece.serial).map_err(|error| error.of_key("serial"))?;
    // The weights of a box may all carry its number. Two equals that do need a mark.
    let is_twin = |other: &usize| {
        (&values[*other], &pieces[*other].mark) == (&values[row], &piece.mark)
            && pieces[*other].serial.eq_ignore_ascii_case(&piece.serial)
    };
    if let Some(twin) = (0..row).find(is_twin).filter(|_| !piece.serial.is_empty()) {
        let cause = format!("row {} has the serial number `{}` too", twin + 1, piece.serial);
        return Err(Error::plain(cause, "check it on the weights, or give each its mark").of_key("serial"));
    } else if named.iter().any(|other| other.id == id) {
        return Err(
            Error::plain(format!("two weights would be called {id}"), "give this one another mark").of_key("mark")
        );
    }
    Ok(())
}

fn keys_of(piece: &Piece, delivery: &Delivery) -> Result<Table, Error> {
    let mut keys = delivery.keys.clone();
    let is_body = |key: &str| BODY.contains(&key) || ["density_source", "volume_certificate"].contains(&key);
    if let Some(earlier) = delivery.earlier.iter().find(|own| own.id == piece.was) {
        let mut kept = earlier.keys.clone();
        // The table has these.
        kept.retain(|key, _| !["nominal", "serial", "class", "tolerance", "material"].contains(&key));
        if kept.keys().any(|key| BODY.contains(&key.as_str())) {
            keys.retain(|key, _| !is_body(key));
        }
        keys.extend(kept);
    }
    let has_no_class = folded(&piece.class) == NO_CLASS;
    if !piece.tolerance.is_empty() && !piece.class.is_empty() && !has_no_class {
        return Err(Error::plain("this weight has a class and a tolerance", "give only one").of_key("tolerance"));
    } else if has_no_class || !piece.tolerance.is_empty() {
        keys.remove("class");
    }
    if !piece.material.is_empty() {
        let material = alloy(&piece.material).map_err(|misread| Error::from(misread).of_key("material"))?.name;
        keys.retain(|key, _| !is_body(key) || (key == "density_source" && !piece.was.is_empty()));
        keys.insert("material".to_owned(), material.into());
    } else if !BODY.iter().any(|key| keys.contains_key(*key)) {
        let fix = "choose one, or give the density. It moves the result";
        return Err(Error::plain("this weight has no material", fix).of_key("material"));
    }
    let class = if has_no_class { "" } else { &piece.class };
    let own = [
        ("serial", &*piece.serial),
        ("class", class),
        ("condition", &piece.condition),
        ("tolerance", &piece.tolerance),
    ];
    keys.extend(own.into_iter().filter(|(_, text)| !text.is_empty()).map(|(key, text)| (key.to_owned(), text.into())));
    Ok(keys)
}
