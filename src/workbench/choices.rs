//! The options of the forms' lists, from the tables that the readers use.

use crate::air::{Formula, Measurand};
use crate::instrument::Protocol;
use crate::laboratory::plan;
use crate::mass::DecisionRule;
use crate::quantity::Rounding;
use crate::r111::Class;

fn names<T>(table: &[(&'static str, T)]) -> Vec<&'static str> {
    table.iter().map(|(name, _)| *name).collect()
}

/// `list` is the name of a table, or else the options themselves with commas between them.
pub(super) fn options(list: &'static str) -> Vec<String> {
    let protocols = |weighs: bool| {
        Protocol::NAMES.iter().filter(|(_, protocol)| protocol.weighs() == weighs).map(|(name, _)| *name).collect()
    };
    let options = match list {
        "classes" => names(&Class::NAMES),
        "formulas" => names(&Formula::NAMES),
        "decision rules" => names(&DecisionRule::NAMES),
        "roundings" => names(&Rounding::NAMES),
        "comparator protocols" => protocols(true),
        "sensor protocols" => protocols(false),
        "measurands" => {
            Measurand::ALL.into_iter().filter(|own| *own != Measurand::AirDensity).map(Measurand::key).collect()
        }
        "planned units" => plan::UNITS.into(),
        "planned cycles" => plan::CYCLES.map(|kind| kind.name()).into(),
        _ => list.split(',').collect(),
    };
    options.into_iter().map(str::to_owned).collect()
}
