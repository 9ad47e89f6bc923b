//! What a form has changed in an item that the register already had.

use chrono::{Local, NaiveDate, SubsecRound};

use super::further;
use super::key::Key;
use super::shape::Shape;
use crate::laboratory::document::{self, Document};
use crate::laboratory::register::CorrectedFigure;

/// The starts of the names of the fields that serve only to plan and to weigh.
const ON_NO_CERTIFICATE: [&str; 3] = ["connection.", "shows", "typical_s"];

pub(super) struct Corrector<'c> {
    pub by: &'c str,
    pub item: &'c str,
    /// The archive's length.
    pub records: u64,
    pub before: &'c Document,
}

impl Corrector<'_> {
    pub fn correction(&self, key: &Key, new: String, calibration: Option<NaiveDate>) -> CorrectedFigure {
        let is_certified = !ON_NO_CERTIFICATE.iter().any(|start| key.name.starts_with(start));
        CorrectedFigure {
            at: Local::now().fixed_offset().trunc_subsecs(0),
            by: self.by.to_owned(),
            item: self.item.to_owned(),
            member: self.owner(key).filter(|id| id != self.item),
            calibration,
            what: further::label(&key.path),
            is_value: key.path.ends_with("mass.value"),
            from: key.read(self.before).unwrap_or_default(),
            to: new,
            records: is_certified.then_some(self.records),
        }
    }

    /// The id of the innermost table that has one.
    fn owner(&self, key: &Key) -> Option<String> {
        let mut tables = key.path.rmatch_indices('.').map(|(end, _)| &key.path[..end]);
        tables.find_map(|path| document::id_of(self.before.item(path)?.as_table_like()?))
    }

    /// An instability that was entered as "U" is a copy of it.
    pub fn stale_instability(&self, key: &Key, now: &Document) -> Option<String> {
        let table = key.path.strip_suffix(".conventional_mass.U").or(key.path.strip_suffix(".mass.U"))?;
        let instability = Key::new(&format!("{table}.instability"), Shape::Limits).read(now)?;
        let (weight, old) = (self.owner(key)?, key.read(self.before)?);
        (instability == old).then(|| format!("The instability of {weight} is still {old}, as its U was. Check it."))
    }
}
