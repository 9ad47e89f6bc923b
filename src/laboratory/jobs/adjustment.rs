//! Adjusting a weight. It is then two weights in the procedure: as it was found, and as it is left.

use toml_edit::{InlineTable, Item, Table, value};

use super::draft::Draft;
use super::entry::{Entry, Home, Load, Weighing};
use super::journal::Note;
use super::setting::Setting;
use super::standards::rename;
use super::weighings::{self, Planned, USUAL_CYCLES, again, counted, has_readings, last_runs, plannable};
use crate::error::Error;
use crate::input::Holds;

/// What a weight as found has in common with the same weight as left.
pub(super) const SHARED: [&str; 13] = [
    "nominal",
    "class",
    "tolerance",
    "gravity",
    "air_density_in_use",
    "result",
    "volume",
    "density",
    "material",
    "density_source",
    "volume_certificate",
    "expansion",
    "centre_height",
];

/// Whether a weight is in it as it was found. Such a weighing cannot be made again.
pub(super) fn is_past(draft: &Draft, weighing: &Weighing) -> bool {
    weighing.loads.iter().flatten().any(|weight| draft.as_left(weight).is_some())
}

/// A weight that is adjusted again keeps its first readings as those as found.
pub(super) fn adjust(draft: &mut Draft, setting: Setting, weight: &str) -> Result<(), Error> {
    let weight = draft.present(weight)?;
    let is_first_time = draft.keys_of(&weight).is_none_or(|keys| !keys.contains_key("as_found"));
    let (open, weighed): (Vec<_>, Vec<_>) =
        last_runs(draft, &weight)?.into_iter().partition(|(entry, weighing)| !has_readings(entry, weighing));
    // In a design, the adjustment of another weight has added weighings, which can serve both.
    let is_for_another = |weighing: &Weighing| {
        weighing.loads.iter().flatten().any(|other| *other != weight && draft.as_found(other).is_some())
    };
    if let Some((_, open)) = open.iter().find(|(_, weighing)| weighed.is_empty() || !is_for_another(weighing)) {
        let fix = match is_first_time {
            true => "enter its readings as found first. If there are none, only state that it was adjusted",
            false => "it has been adjusted already, and only needs weighing as left",
        };
        return Err(Error::plain(format!("{} has not been weighed yet", open.name()), fix));
    }
    let mut to_weigh: Vec<(&Entry, Planned)> = Vec::new();
    for (entry, weighing) in &weighed {
        let planned = as_left(draft, &weight, entry, weighing)?;
        let mut known = open.iter().map(|(_, own)| own).chain(to_weigh.iter().map(|(_, own)| &own.weighing));
        if known.all(|own| own.loads != planned.weighing.loads) {
            to_weigh.push((entry, planned));
        }
    }
    draft.notes.push(Note::new(format!("The weight {weight} was adjusted")));
    if is_first_time {
        keep_as_found(draft, &weight)?;
    } else {
        set_aside(draft, &weight, "the weight was adjusted again", has_readings)?;
    }
    to_weigh.iter().try_for_each(|(entry, planned)| weighings::add(draft, setting, planned, Some(entry)))
}

/// Sets aside those of a weight's weighings that are `meant`, and gives them.
pub(super) fn set_aside(
    draft: &mut Draft,
    weight: &str,
    why: &str,
    is_meant: impl Fn(&Entry, &Weighing) -> bool,
) -> Result<Vec<Weighing>, Error> {
    let mut gone = Vec::new();
    // From the last, so that the rows are named by the numbers that they had.
    for (entry, weighing) in draft.weighings_of(weight).into_iter().rev() {
        let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
        if is_meant(&entry, &weighing) {
            weighings::set_aside(draft, &mut entry, &weighing, why)?;
            gone.push(weighing);
        }
    }
    Ok(gone)
}

/// The weight stays one that was adjusted, with no value from before that.
pub(super) fn forget_as_found(draft: &mut Draft, weight: &str, why: &str) -> Result<(), Error> {
    let Some(found) = draft.as_found(weight) else { return Ok(()) };
    set_aside(draft, &found, why, |_, _| true)?;
    draft.remove_test(&found);
    draft.set_of(weight, "as_found", None);
    draft.set_of(weight, "adjusted", Some(true.into()));
    draft.notes.push(Note::new(format!("{weight} no longer has a value as found: {why}")));
    draft.warnings.push(format!("The certificate will say that the value of {weight} as found is not recorded."));
    Ok(())
}

/// The weighing that a weight needs after its adjustment. From a series it takes only its own load and the first.
fn as_left(draft: &Draft, weight: &str, entry: &Entry, weighing: &Weighing) -> Result<Planned, Error> {
    let own = weighing.loads.iter().position(|load| load.iter().any(|id| id == weight)).unwrap_or(1).max(1);
    let as_now = |load: &Load| load.iter().map(|id| draft.as_left(id).unwrap_or(id.clone())).collect();
    let loads = [0, own].into_iter().filter_map(|side| weighing.loads.get(side).map(as_now)).collect();
    let comparator = match (weighing.comparator.as_str(), &draft.ids_in("comparator")[..]) {
        ("", [only]) => only.clone(),
        ("", _) => {
            let cause = format!("the job does not say on which comparator {} was weighed", weighing.name());
            return Err(Error::plain(cause, "first give its method that comparator, as weighed"));
        }
        (named, _) => named.to_owned(),
    };
    let kind = if entry.table.is_some() && !entry.is_series() { entry.kind } else { plannable(entry.kind) };
    let cycles = if entry.table.is_some() { counted(entry, weighing).len().max(1) } else { USUAL_CYCLES };
    Ok(Planned { weighing: Weighing { loads, comparator, rows: Vec::new(), ..weighing.clone() }, kind, cycles })
}

fn keep_as_found(draft: &mut Draft, weight: &str) -> Result<(), Error> {
    for (entry, weighing) in draft.weighings_of(weight).into_iter().rev() {
        let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
        if has_readings(&entry, &weighing) {
            keep_whole_cycles(draft, &mut entry, &weighing)?;
        }
    }
    let found = draft.unused_id(&format!("{weight} as found"));
    let mut keys = Table::from_iter([("id", value(&found))]);
    let shared =
        |key: &'static str| Some((key, Item::Value(draft.keys_of(weight)?.get(key)?.clone().into_value().ok()?)));
    keys.extend(SHARED.into_iter().filter_map(shared));
    rename(draft, weight, &found, has_readings);
    draft.document.push("test", keys);
    draft.set_of(weight, "adjusted", Some(true.into()));
    draft.set_of(weight, "as_found", Some(InlineTable::from_iter([("weight", found.as_str())]).into()));
    draft.notes.push(Note::of_change(format!("The readings of {weight} became those as found"), weight, &found));
    Ok(())
}

fn keep_whole_cycles(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing) -> Result<(), Error> {
    let Some(table) = entry.table.as_ref().filter(|_| !matches!(entry.home, Home::Missing(_))) else { return Ok(()) };
    let readings = table.columns_that(|holds| holds == Holds::Reading);
    let is_whole = |row: &usize| readings.iter().all(|&column| !table.cell(*row, column).is_empty());
    let (whole, unfinished): (Vec<usize>, Vec<usize>) = counted(entry, weighing).into_iter().partition(is_whole);
    if whole.is_empty() {
        return Err(Error::plain(
            format!("{} has no whole cycle", weighing.name()),
            "enter its readings as found first",
        ));
    } else if !unfinished.is_empty() {
        draft.warnings.push(format!("As found, {} keeps only the cycles that were finished.", weighing.name()));
        weighings::remove_rows(draft, entry, weighing, &unfinished, "the weight was adjusted before it was finished");
    }
    Ok(())
}
