//! What tells one customer's weight from all others, in the form in which it is compared and indexed.

use std::collections::BTreeMap;

use super::words::searchable;
use crate::archive::seal::sha256;
use crate::archive::summary::Summary;

/// What people write where there is no serial number, as [`serial_key`] has it.
const NO_SERIAL: [&str; 12] =
    ["", "0", "na", "nn", "sn", "none", "nil", "unknown", "noserial", "ohne", "keine", "sinnumero"];

/// One weight of a job or a certificate.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// As it is written. All else is folded.
    pub id: String,
    pub owner: String,
    pub name: String,
    pub nominal: String,
    /// What follows the nominal value in its id, such as a star. `None` if that does not tell it from the others.
    pub mark: Option<String>,
    pub serial: Option<String>,
    /// Others beside it have that serial number too, so it is their set's.
    pub shares_serial: bool,
    pub box_serial: Option<String>,
}

/// A weight as a job or a certificate names it.
pub(crate) struct Label<'l> {
    pub id: &'l str,
    pub nominal: String,
    pub serial: Option<&'l str>,
}

impl Piece {
    /// The weights that came in together.
    pub fn all_of(customer: &str, box_serial: Option<&str>, labels: &[Label]) -> Vec<Piece> {
        let (owner, box_serial) = (customer_key(customer), box_serial.and_then(serial_key));
        let alone = |label: &Label| {
            let (name, nominal) = (unspaced(label.id), unspaced(&label.nominal));
            Piece {
                id: label.id.to_owned(),
                owner: owner.clone(),
                mark: name.rsplit_once(&nominal).map(|(_, mark)| mark.to_owned()),
                name,
                nominal,
                serial: label.serial.and_then(serial_key),
                shares_serial: false,
                box_serial: box_serial.clone(),
            }
        };
        let mut pieces: Vec<Piece> = labels.iter().map(alone).collect();
        let serials = counted(pieces.iter().map(|piece| piece.serial.clone()));
        let marks = counted(pieces.iter().map(|piece| (piece.nominal.clone(), piece.mark.clone())));
        for piece in &mut pieces {
            piece.shares_serial = piece.serial.is_some() && (serials[&piece.serial] > 1 || piece.serial == box_serial);
            if marks[&(piece.nominal.clone(), piece.mark.clone())] > 1 {
                piece.mark = None;
            }
        }
        pieces
    }

    /// The weights that a certificate has a result for.
    pub fn certified(summary: &Summary) -> Vec<Piece> {
        let items = summary.items.iter().filter(|item| !item.is_check);
        let labels = items.filter_map(|item| {
            Some(Label { id: &item.id, nominal: item.weight.as_ref()?.nominal.clone(), serial: item.serial.as_deref() })
        });
        Piece::all_of(&summary.customer, summary.box_serial(), &labels.collect::<Vec<_>>())
    }

    pub fn owned_by(&self, customer: &str) -> Piece {
        Piece { owner: customer_key(customer), ..self.clone() }
    }

    pub fn is_numbered(&self) -> bool {
        self.serial.is_some() || self.box_serial.is_some()
    }

    /// The serial number of its box, or else the one that it shares.
    pub fn set_serial(&self) -> Option<&String> {
        self.box_serial.as_ref().or(self.serial.as_ref().filter(|_| self.shares_serial))
    }

    /// Whatever may be this weight, for the same customer, has one of these keys or its [`Piece::key_by_name`].
    pub fn keys_by_serial(&self) -> impl Iterator<Item = i64> {
        self.serial.iter().chain(&self.box_serial).map(|serial| self.key("serial", serial))
    }

    pub fn key_by_name(&self) -> i64 {
        self.key("name", &self.name)
    }

    pub fn keys(&self) -> impl Iterator<Item = i64> {
        self.keys_by_serial().chain([self.key_by_name()])
    }

    /// A number keeps the index small. What is found by it is still compared in full.
    fn key(&self, kind: &str, text: &str) -> i64 {
        let digits = sha256(format!("{}\n{}\n{kind}\n{text}", self.owner, self.nominal).as_bytes());
        i64::from_str_radix(&digits[..15], 16).unwrap_or_default()
    }
}

fn counted<T: Ord>(things: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    things.for_each(|thing| *counts.entry(thing).or_default() += 1);
    counts
}

fn unspaced(text: &str) -> String {
    searchable(text).replace(' ', "")
}

/// The same for "Básculas del Sur, S.A." and "BASCULAS DEL SUR SA".
pub(crate) fn customer_key(name: &str) -> String {
    unspaced(name).replace(['.', ',', '-', '\'', '"'], "")
}

/// The same for "B-1042" and "b 1042", but not for "1-23" and "12-3". `None` for such as "n/a".
pub(crate) fn serial_key(serial: &str) -> Option<String> {
    let letters: Vec<char> = unspaced(serial).chars().collect();
    let is_digit = |at: Option<usize>| at.and_then(|at| letters.get(at)).is_some_and(char::is_ascii_digit);
    let counts =
        |at: &usize| !"-./_?".contains(letters[*at]) || (is_digit(at.checked_sub(1)) && is_digit(Some(at + 1)));
    let key: String = (0..letters.len()).filter(counts).map(|at| letters[at]).collect();
    Some(key).filter(|key| !NO_SERIAL.contains(&key.as_str()))
}
