//! Adding, describing, dropping, moving and adjusting a job's weights.

use toml_edit::{InlineTable, Item, Table, Value, value};

use super::change::Property;
use super::draft::{Draft, nominal};
use super::entry::{Entry, Home, Weighing};
use super::journal::Note;
use super::method::{last_runs, plan_again, plannable};
use super::particulars::yes_or_no;
use super::planning::{self, Setting};
use super::rows::Rows;
use super::standards::{rename, require};
use super::weighings::{self, Planned, again, counted, has_readings};
use crate::error::Error;
use crate::input::keys::BODY;
use crate::input::{Holds, tidy_id};
use crate::laboratory::document;
use crate::laboratory::plan::{Choices, Wanted};
use crate::limits;
use crate::mass::CycleKind;

/// What a weight as found has in common with the same weight as left.
const SHARED: [&str; 8] =
    ["nominal", "class", "volume", "density", "material", "density_source", "expansion", "centre_height"];
/// Where the job's standards are its own, and nothing says how many cycles.
const USUAL_CYCLES: usize = 3;

/// A weight takes the class and the material that it lacks from the job's others, if those all agree.
pub(super) fn add(draft: &mut Draft, setting: Setting, weights: &[Wanted], choices: &Choices) -> Result<(), Error> {
    draft.spell_out_sets();
    let mut added: Vec<Wanted> = Vec::new();
    let usual = [usual(draft, &["class"]), usual(draft, &["density", "material"])];
    for wanted in weights {
        let mut wanted = wanted.clone();
        let has = [wanted.keys.contains_key("class"), BODY.iter().any(|key| wanted.keys.contains_key(*key))];
        wanted.keys.extend(usual.iter().zip(has).filter(|(_, has)| !has).flat_map(|(keys, _)| keys.clone()));
        while draft.ids().contains(&wanted.id) {
            wanted.id.push('*');
        }
        if let Some(index) = draft.document.position("dropped", &wanted.id) {
            draft.document.remove("dropped", index);
        }
        let mut keys = Table::from_iter([("id", value(&wanted.id)), ("nominal", value(wanted.nominal.to_string()))]);
        keys.extend(wanted.keys.iter().filter_map(|(key, own)| Some((key, own.to_string().parse::<Value>().ok()?))));
        let described: Vec<String> = keys
            .iter()
            .skip(1)
            .filter_map(|(key, item)| Some(format!("{key} {}", document::text_of(item.as_value()?))))
            .collect();
        draft.notes.push(Note::of_change(format!("The weight {} was added", wanted.id), "", &described.join("; ")));
        draft.document.push("test", keys);
        added.push(wanted);
    }
    let is_own = |id: &String| !planning::is_registered(draft, "reference", &tidy_id(id));
    let planned = if choices.references.iter().any(is_own) {
        by_hand(draft, &added, choices)?
    } else {
        let proposal = planning::propose(draft, setting, added, choices.clone())?;
        proposal.adopt(draft);
        proposal.weighings
    };
    planned.iter().try_for_each(|planned| weighings::add(draft, setting.path, planned, None))
}

fn usual(draft: &Draft, names: &[&str]) -> toml::Table {
    let mut all = draft.tests().into_iter().map(|weight| planning::keys_of(draft, &weight, names));
    let first = all.next().unwrap_or_default();
    if all.all(|keys| keys == first) { first } else { toml::Table::new() }
}

/// Against references that the procedure itself describes, of which the planner knows nothing.
fn by_hand(draft: &mut Draft, weights: &[Wanted], choices: &Choices) -> Result<Vec<Planned>, Error> {
    let own = draft.ids_in("comparator");
    let (([comparator], _) | ([], [comparator])) = (&choices.comparators[..], &own[..]) else {
        return Err(Error::plain("it is not clear on which comparator it is to be weighed", "name one"));
    };
    require(draft, "comparator", &tidy_id(comparator));
    let kind = plannable(draft.entries().first().map_or(CycleKind::Abba, |entry| entry.kind));
    let planned = |wanted: &Wanted| {
        let loads = vec![choices.references.iter().map(|id| tidy_id(id)).collect(), vec![wanted.id.clone()]];
        let weighing = Weighing { loads, comparator: tidy_id(comparator), run: String::new(), rows: Vec::new() };
        Planned { weighing, kind, cycles: choices.cycles.unwrap_or(USUAL_CYCLES).min(limits::CYCLES) }
    };
    Ok(weights.iter().map(planned).collect())
}

/// The id of a weight as it is now, which is not that of an earlier state.
fn present(draft: &mut Draft, typed: &str) -> Result<String, Error> {
    let weight = draft.test(typed)?;
    if let Some(later) = draft.as_left(&weight) {
        return Err(Error::plain(format!("{weight} is {later} before its adjustment"), format!("name {later}")));
    }
    draft.spell_out_sets();
    Ok(weight)
}

pub(super) fn describe(
    draft: &mut Draft,
    setting: Setting,
    weight: &str,
    properties: &[(Property, String)],
) -> Result<(), Error> {
    let mut weight = present(draft, weight)?;
    let mut new_id = None;
    let mut reasons = Vec::new();
    for (property, text) in properties {
        let (key, name) = key_of(*property);
        let (old, text) = (draft.text_of(&weight, key), text.trim());
        let new: Option<Value> = match property {
            Property::Id => {
                new_id = Some(tidy_id(text));
                continue;
            }
            Property::Nominal => Some(nominal(text)?.to_string().into()),
            Property::Adjusted => yes_or_no(text)?.map(Value::from),
            _ => (!text.is_empty()).then(|| text.into()),
        };
        let shown = new.as_ref().map_or(String::new(), document::text_of);
        if old == shown {
            continue;
        }
        draft.notes.push(Note::of_change(format!("The {name} of {weight} was changed"), &old, text));
        if *property == Property::Nominal && new_id.is_none() && weight.contains(&old) {
            new_id = Some(unused_id(draft, &weight.trim_end_matches('*').replacen(&old, &shown, 1)));
        }
        reasons
            .extend(matches!(property, Property::Nominal | Property::Class).then(|| format!("its {name} was changed")));
        let twin = draft.as_found(&weight).filter(|_| SHARED.iter().any(|shared| key.starts_with(shared)));
        twin.iter().chain([&weight]).for_each(|own| set(draft, own, *property, new.clone()));
    }
    if let Some(id) = new_id.filter(|id| *id != weight) {
        give_id(draft, &weight, &id)?;
        weight = id;
    }
    reasons.first().map_or(Ok(()), |why| plan_again(draft, setting, &weight, why))
}

fn key_of(property: Property) -> (&'static str, &'static str) {
    match property {
        Property::Id => ("id", "name"),
        Property::Nominal => ("nominal", "nominal value"),
        Property::Class => ("class", "class"),
        Property::Material => ("material", "material"),
        Property::Density => ("density.value", "density"),
        Property::DensityU => ("density.U", "U of the density"),
        Property::Serial => ("serial", "serial number"),
        Property::Manufacturer => ("manufacturer", "maker"),
        Property::Description => ("description", "description"),
        Property::Condition => ("condition", "condition"),
        Property::Adjusted => ("adjusted", "statement on adjustment"),
    }
}

/// A material and a density each take the place of whatever else gave the volume.
fn set(draft: &mut Draft, weight: &str, property: Property, new: Option<Value>) {
    let displaced: &[&str] = match property {
        Property::Material => &["volume", "density"],
        Property::Density => &["volume", "material"],
        Property::DensityU => &["density.u", "density.half_width"],
        _ => &[],
    };
    for key in displaced.iter().filter(|_| new.is_some()) {
        let old = draft.text_of(weight, key);
        if !old.is_empty() {
            draft.notes.push(Note::of_change(format!("The {key} of {weight} was removed"), &old, ""));
            draft.set_of(weight, key, None);
        }
    }
    if property == Property::DensityU {
        draft.set_of(weight, "density.k", new.is_some().then(|| 2.into()));
    }
    draft.set_of(weight, key_of(property).0, new);
}

fn unused_id(draft: &Draft, wanted: &str) -> String {
    let taken = [draft.ids(), draft.ids_in("dropped")].concat();
    let mut id = wanted.to_owned();
    while taken.contains(&id) {
        id.push('*');
    }
    id
}

fn give_id(draft: &mut Draft, old: &str, new: &str) -> Result<(), Error> {
    if new.is_empty() || unused_id(draft, new) != new {
        return Err(Error::plain(
            format!("the job already has a weight `{new}`, or that is no name"),
            "choose another",
        ));
    }
    draft.notes.push(Note::of_change(format!("The name of {old} was changed"), old, new));
    if let Some(found) = draft.as_found(old) {
        let renamed = unused_id(draft, &format!("{new} as found"));
        rename(draft, &found, &renamed);
        draft.set_of(&found, "id", Some(renamed.as_str().into()));
        draft.set_of(old, "as_found.weight", Some(renamed.into()));
    }
    rename(draft, old, new);
    draft.set_of(old, "id", Some(new.into()));
    Ok(())
}

/// Gives the other test weights that were weighed together with it.
pub(super) fn drop_weight(draft: &mut Draft, weight: &str, reason: &str) -> Result<Vec<String>, Error> {
    let weight = present(draft, weight)?;
    let states: Vec<String> = draft.as_found(&weight).into_iter().chain([weight.clone()]).collect();
    let others: Vec<String> = draft.tests().into_iter().filter(|own| !states.contains(own)).collect();
    if others.is_empty() {
        return Err(Error::plain(format!("{weight} is the job's only weight"), "cancel the job"));
    }
    let known = ["id", "nominal", "class", "serial"].map(|key| (key, draft.text_of(&weight, key)));
    let mut dropped = Table::from_iter(known.into_iter().filter(|(_, text)| !text.is_empty()));
    dropped.insert("reason", value(reason));
    draft.notes.push(Note::new(format!("The weight {weight} was taken out of the job")));

    let mut partners = Vec::new();
    for state in &states {
        // From the last, so that the rows are named by the numbers that they had.
        for (entry, weighing) in draft.weighings_of(state).into_iter().rev() {
            let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
            partners.extend(others.iter().filter(|other| weighing.has(other)).cloned());
            weighings::set_aside(draft, &mut entry, &weighing, "the weight was taken out")?;
        }
        draft.document.position("test", state).map(|index| draft.document.remove("test", index));
    }
    draft.document.push("dropped", dropped);
    Ok(partners)
}

/// Adds what a design lacks once a weight has left it. Every weighing that is there stays.
pub(super) fn mend_design(draft: &mut Draft, setting: Setting) -> Result<(), Error> {
    let mut tests = draft.tests();
    tests.retain(|weight| draft.as_left(weight).is_none());
    let wanted = tests.iter().map(|weight| planning::wanted(draft, weight)).collect::<Result<_, _>>()?;
    let proposal = planning::propose(draft, setting, wanted, Choices::default())?;
    proposal.adopt(draft);
    let present = Rows::of(draft).weighings;
    let is_new = |planned: &&Planned| present.iter().all(|(_, own)| own.loads != planned.weighing.loads);
    proposal.weighings.iter().filter(is_new).try_for_each(|planned| weighings::add(draft, setting.path, planned, None))
}

/// This is the certificate's order. The rows keep their numbers.
pub(super) fn reorder(draft: &mut Draft, weight: &str, before: Option<&str>) -> Result<(), Error> {
    let weight = present(draft, weight)?;
    let before = before.map(|other| present(draft, other)).transpose()?;
    let (old, mut new) = (draft.tests(), draft.tests());
    if before.as_ref() == Some(&weight) {
        return Ok(());
    }
    new.retain(|own| *own != weight);
    new.insert(new.iter().position(|own| Some(own) == before.as_ref()).unwrap_or(new.len()), weight.clone());
    if new != old {
        let order: Vec<usize> = new.iter().filter_map(|id| draft.document.position("test", id)).collect();
        draft.document.reorder("test", &order);
        let place = |order: &[String]| format!("place {}", 1 + order.iter().take_while(|id| **id != weight).count());
        draft.notes.push(Note::of_change(format!("The weight {weight} was moved"), &place(&old), &place(&new)));
    }
    Ok(())
}

/// A weight that is adjusted again keeps its first readings as those as found.
pub(super) fn adjust(draft: &mut Draft, setting: Setting, weight: &str) -> Result<(), Error> {
    let weight = present(draft, weight)?;
    let last = last_runs(draft, &weight)?;
    let again_as_left: Vec<_> =
        last.iter().map(|(entry, weighing)| (entry, as_left(&weight, entry, weighing))).collect();
    let is_first_time = draft.keys_of(&weight).is_none_or(|keys| !keys.contains_key("as_found"));
    if let Some((_, open)) = last.iter().find(|(entry, weighing)| !has_readings(entry, weighing)) {
        let fix = match is_first_time {
            true => "enter its readings as found first. If there are none, only state that it was adjusted",
            false => "it has been adjusted already, and only needs weighing as left",
        };
        return Err(Error::plain(format!("{} has not been weighed yet", open.name()), fix));
    }
    draft.notes.push(Note::new(format!("The weight {weight} was adjusted")));
    if is_first_time {
        keep_as_found(draft, &weight)?;
    } else {
        for (entry, weighing) in draft.weighings_of(&weight).into_iter().rev() {
            let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
            weighings::set_aside(draft, &mut entry, &weighing, "the weight was adjusted again")?;
        }
    }
    again_as_left.iter().try_for_each(|(entry, planned)| weighings::add(draft, setting.path, planned, Some(entry)))
}

/// The weighing that a weight needs after its adjustment. From a series it takes only its own load and the first.
fn as_left(weight: &str, entry: &Entry, weighing: &Weighing) -> Planned {
    let own = weighing.loads.iter().position(|load| load.iter().any(|id| id == weight)).unwrap_or(1).max(1);
    let loads = [0, own].into_iter().filter_map(|side| weighing.loads.get(side).cloned()).collect();
    let kind = if entry.table.is_some() && !entry.is_series() { entry.kind } else { plannable(entry.kind) };
    let cycles = if entry.table.is_some() { counted(entry, weighing).len().max(1) } else { USUAL_CYCLES };
    Planned { weighing: Weighing { loads, rows: Vec::new(), ..weighing.clone() }, kind, cycles }
}

fn keep_as_found(draft: &mut Draft, weight: &str) -> Result<(), Error> {
    for (entry, weighing) in draft.weighings_of(weight).into_iter().rev() {
        let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
        let Some(table) = entry.table.as_ref().filter(|_| !matches!(entry.home, Home::Missing(_))) else { continue };
        let readings = table.columns_that(|holds| holds == Holds::Reading);
        let (whole, unfinished): (Vec<usize>, Vec<usize>) = counted(&entry, &weighing)
            .into_iter()
            .partition(|&row| readings.iter().all(|&column| !table.cell(row, column).is_empty()));
        if whole.is_empty() {
            return Err(Error::plain(
                format!("{} has no whole cycle", weighing.name()),
                "enter its readings as found first",
            ));
        } else if !unfinished.is_empty() {
            draft.warnings.push(format!("As found, {} keeps only the cycles that were finished.", weighing.name()));
            weighings::remove_rows(
                draft,
                &mut entry,
                &weighing,
                &unfinished,
                "the weight was adjusted before it was finished",
            );
        }
    }
    let found = unused_id(draft, &format!("{weight} as found"));
    let mut keys = Table::from_iter([("id", value(&found))]);
    let shared =
        |key: &'static str| Some((key, Item::Value(draft.keys_of(weight)?.get(key)?.clone().into_value().ok()?)));
    keys.extend(SHARED.into_iter().filter_map(shared));
    rename(draft, weight, &found);
    draft.document.push("test", keys);
    draft.set_of(weight, "adjusted", Some(true.into()));
    draft.set_of(weight, "as_found", Some(InlineTable::from_iter([("weight", found.as_str())]).into()));
    draft.notes.push(Note::of_change(format!("The readings of {weight} became those as found"), weight, &found));
    Ok(())
}
