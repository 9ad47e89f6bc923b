//! How a job's weights are weighed: the reference, the comparator, the cycles and the sensors.

use std::collections::BTreeSet;

use toml_edit::{Array, Item};

use super::adjustment::is_past;
use super::change::{Earlier, Method};
use super::draft::Draft;
use super::entry::{Entry, Load, Weighing, ids_in};
use super::journal::Note;
use super::planning;
use super::rows::Rows;
use super::setting::Setting;
use super::standards::require;
use super::weighings::{self, Planned, again, counted, has_readings, last_runs, plannable};
use crate::air::Measurand;
use crate::disk::Source;
use crate::error::Error;
use crate::input::tidy_id;
use crate::laboratory::plan::{self, Choices};
use crate::laboratory::reading::Desk;
use crate::mass::CycleKind;
use crate::quantity::print;

/// More cycles for one weighing than this are taken for a slip.
const MOST_CYCLES: usize = 500;

pub(super) fn add_cycle(draft: &mut Draft, setting: Setting, weight: &str) -> Result<(), Error> {
    let weight = draft.test(weight)?;
    let (past, present): (Vec<_>, Vec<_>) =
        last_runs(draft, &weight)?.into_iter().partition(|(_, weighing)| is_past(draft, weighing));
    if let Some((_, weighing)) = past.first().filter(|_| present.is_empty()) {
        let cause = format!("{} cannot be weighed again, since a weight in it has been adjusted", weighing.name());
        return Err(Error::plain(cause, "add the cycle for the weight as it is now, or have this one weighed again"));
    }
    for (entry, weighing) in present {
        let Some((mut entry, weighing)) = again(draft, &entry, &weighing) else { continue };
        if entry.table.is_some() {
            weighings::add_rows(draft, &mut entry, &weighing, 1);
        } else {
            // Another program's file is not written to, so the cycle makes a weighing of its own.
            let planned = Planned { weighing, kind: plannable(entry.kind), cycles: 1 };
            weighings::add(draft, setting, &planned, Some(&entry))?;
        }
    }
    Ok(())
}

/// With no `weights`, for all of them.
pub(super) fn choose(draft: &mut Draft, setting: Setting, weights: &[String], method: &Method) -> Result<(), Error> {
    if let Some(cycles) = method.cycles.filter(|cycles| !(1..=MOST_CYCLES).contains(cycles)) {
        return Err(Error::plain(
            format!("{cycles} cycles cannot be planned"),
            format!("give from 1 to {MOST_CYCLES}"),
        ));
    }
    let mut weights: Vec<String> = weights.iter().map(|weight| draft.test(weight)).collect::<Result<_, _>>()?;
    if weights.is_empty() {
        // A weight that has been adjusted cannot be weighed as found again.
        weights = draft.weights();
    }
    if method.earlier == Some(Earlier::Stand) {
        // Most likely it was weighed in the same way before its adjustment. The journal says what was changed.
        let found: Vec<String> = weights.iter().filter_map(|weight| draft.as_found(weight)).collect();
        for weight in &found {
            draft
                .warnings
                .push(format!("This holds for {weight} too. If it was weighed otherwise, correct that by its name."));
        }
        weights.extend(found);
    }
    let Rows { entries, weighings: all } = Rows::of(draft);
    for weight in weights.iter().filter(|weight| all.iter().all(|(_, weighing)| !weighing.has(weight))) {
        last_runs(draft, weight)?;
    }
    for (entry, weighing) in all.iter().filter(|(_, weighing)| weights.iter().any(|weight| weighing.has(weight))) {
        if let Some(found) = again(draft, &entries[*entry], weighing) {
            change(draft, setting, found, method)?;
        }
    }
    Ok(())
}

fn change(
    draft: &mut Draft,
    setting: Setting,
    (mut entry, old): (Entry, Weighing),
    method: &Method,
) -> Result<(), Error> {
    let new = Weighing {
        loads: loads_with(draft, &entry, &old, &method.references)?,
        comparator: method.comparator.as_deref().map_or(old.comparator.clone(), tidy_id),
        ..old.clone()
    };
    let kind = method.cycle.unwrap_or(entry.kind);
    if new.is_like(&old) && kind == entry.kind && method.earlier != Some(Earlier::SetAside) {
        return set_cycles(draft, &mut entry, &old, method.cycles);
    }
    let is_weighed = has_readings(&entry, &old);
    let mut keeps_rows = match method.earlier {
        Some(Earlier::Stand) if kind != entry.kind && is_weighed => {
            let cause = format!("the readings of {} are {}, not {}", old.name(), entry.kind.name(), kind.name());
            return Err(Error::plain(cause, "weigh it again in the new cycle"));
        }
        None if is_weighed => {
            let fix = "say whether the new way is as weighed, or whether to weigh again";
            return Err(Error::plain(format!("{} already has readings", old.name()), fix));
        }
        earlier => kind == entry.kind && earlier != Some(Earlier::SetAside),
    };
    if new.comparator != old.comparator && !(is_weighed && keeps_rows) {
        check_capacity(draft, setting, &new)?;
        // Empty rows go where the other comparator's unit is.
        let unit = weighings::unit_on(draft, setting, &new.comparator, None)?;
        keeps_rows &= entry.table.is_none() || unit.is_none() || unit == weighings::unit_of(draft, &entry);
    }
    if is_past(draft, &old) && !keeps_rows {
        let fix = "take the adjustment back first, if the weight has not in fact been adjusted";
        return Err(Error::plain(
            format!("{} cannot be weighed again, since the weight has been adjusted", old.name()),
            fix,
        ));
    }

    let [was, is] = [(&old, entry.kind), (&new, kind)]
        .map(|(own, kind)| format!("{}, on {}, in {}", own.name(), own.comparator, kind.name()));
    let what = if is_weighed && keeps_rows {
        "The record of how readings were taken was corrected"
    } else {
        "The method was changed"
    };
    draft.notes.push(Note::of_change(what, &was, &is));
    new.loads.iter().flatten().for_each(|id| require(draft, "reference", id));
    if new.comparator != old.comparator {
        require(draft, "comparator", &new.comparator);
    }
    if keeps_rows {
        weighings::relabel(draft, &mut entry, &old, &new.loads, &new.comparator);
        return again(draft, &entry, &new)
            .map_or(Ok(()), |(mut entry, new)| set_cycles(draft, &mut entry, &new, method.cycles));
    }
    let cycles = method.cycles.unwrap_or(counted(&entry, &old).len().max(1));
    let kind = if kind == CycleKind::Difference && entry.table.is_some() { kind } else { plannable(kind) };
    let planned = Planned { weighing: Weighing { rows: Vec::new(), ..new }, kind, cycles };
    weighings::replace(draft, setting, (entry, old), &planned, "it is to be weighed again")
}

/// Readings that were in fact taken so are left to the check `comparator.capacity`.
fn check_capacity(draft: &Draft, setting: Setting, weighing: &Weighing) -> Result<(), Error> {
    let Some(comparator) = setting.comparator(draft, &weighing.comparator)? else { return Ok(()) };
    let tests = draft.tests();
    for weight in weighing.loads.iter().flatten().filter(|id| tests.contains(id)) {
        if let Some(cause) = plan::beyond_capacity(&comparator, planning::wanted(draft, weight)?.nominal) {
            return Err(Error::plain(cause, "choose another comparator"));
        }
    }
    Ok(())
}

/// A weighing's loads, with these references in place of its own.
fn loads_with(draft: &Draft, entry: &Entry, weighing: &Weighing, references: &[String]) -> Result<Vec<Load>, Error> {
    let mut loads = weighing.loads.clone();
    if references.is_empty() {
        return Ok(loads);
    }
    let references: Load = references.iter().map(|id| tidy_id(id)).collect();
    if let Some(own) = references.iter().find(|id| draft.tests().contains(id)) {
        return Err(Error::plain(format!("{own} is one of the job's own weights"), "name a reference of the register"));
    }
    let is_known = |load: &&mut Load| load.iter().all(|weight| !draft.is_unknown(weight));
    match loads.iter_mut().find(is_known).filter(|_| !entry.is_series() && entry.list != "design") {
        Some(side) => *side = references,
        None => {
            let cause = format!("{} is part of a design, and has no reference of its own", weighing.name());
            return Err(Error::plain(cause, "drop the weight and add it again, with that reference"));
        }
    }
    Ok(loads)
}

/// Adds rows, or removes empty ones.
fn set_cycles(draft: &mut Draft, entry: &mut Entry, weighing: &Weighing, cycles: Option<usize>) -> Result<(), Error> {
    let Some(cycles) = cycles.filter(|_| !is_past(draft, weighing)) else { return Ok(()) };
    let Some(table) = &entry.table else {
        let cause = format!("the cycles of {} are stated, or in another program's file", weighing.name());
        return Err(Error::plain(cause, "change them there"));
    };
    let rows = counted(entry, weighing);
    let empty: Vec<usize> = rows.iter().copied().filter(|&row| !table.has_readings(row)).collect();
    match rows.len().checked_sub(cycles) {
        None => weighings::add_rows(draft, entry, weighing, cycles - rows.len()),
        Some(surplus) if surplus <= empty.len() => {
            weighings::remove_rows(draft, entry, weighing, &empty[empty.len() - surplus..], "fewer cycles are planned");
        }
        Some(_) => {
            let cause = format!(
                "{} already has readings in {}",
                weighing.name(),
                print::count(rows.len() - empty.len(), "cycle")
            );
            return Err(Error::plain(cause, "exclude any that should not count, with the reason"));
        }
    }
    Ok(())
}

/// Plans a weight anew after its class or its nominal value has changed. A weighing that still serves keeps its rows.
pub(super) fn plan_again(draft: &mut Draft, setting: Setting, weight: &str, why: &str) -> Result<(), Error> {
    let own = draft.weighings_of(weight);
    let is_direct =
        |weighing: &Weighing| weighing.loads.iter().flatten().all(|id| id == weight || !draft.is_unknown(id));
    let [(entry, old)] = &own[..] else { return Ok(()) };
    let references: Load = old.loads.iter().flatten().filter(|id| *id != weight).cloned().collect();
    let is_registered = references.iter().all(|id| planning::is_registered(draft, "reference", id));
    // What a person has composed by hand is left to that person, and is checked like any other change.
    if setting.laboratory.is_none() || !is_direct(old) || !is_registered || entry.table.is_none() {
        return Ok(());
    }
    let wanted = planning::wanted(draft, weight)?;
    let same = Choices { references, comparators: vec![old.comparator.clone()], ..Choices::default() };
    // A refusal here only says that the present way no longer serves.
    let kept =
        planning::propose(draft, setting, vec![wanted.clone()], same).ok().filter(|own| own.obstacles.is_empty());
    let proposal = kept.map_or_else(|| planning::propose(draft, setting, vec![wanted], Choices::default()), Ok)?;
    proposal.adopt(draft);

    let sides = |weighing: &Weighing| weighing.loads.iter().flatten().cloned().collect::<BTreeSet<_>>();
    let (mut entry, present) = (entry.clone(), counted(entry, old).len());
    let mut planned = proposal.weighings.into_iter();
    match planned.next() {
        Some(new) if sides(&new.weighing) == sides(old) && new.weighing.comparator == old.comparator => {
            set_cycles(draft, &mut entry, old, Some(new.cycles.max(present)))?;
        }
        Some(new) => {
            let new = Planned { cycles: new.cycles.max(present), ..new };
            weighings::replace(draft, setting, (entry, old.clone()), &new, why)?;
        }
        None => {}
    }
    planned.try_for_each(|further| weighings::add(draft, setting, &further, None))
}

/// These sensors take the place of those that measure the same.
pub(super) fn choose_sensors(draft: &mut Draft, setting: Setting, ids: &[String]) -> Result<(), Error> {
    let (before, chosen) = (draft.ids_in("sensor"), ids.iter().map(|id| tidy_id(id)).collect::<Vec<_>>());
    chosen.iter().for_each(|id| require(draft, "sensor", id));
    let source = Source::decode(setting.path.display().to_string(), draft.document.to_string().as_bytes())?;
    let schedule =
        Desk::at(setting.laboratory)?.schedule(&source).map_err(|error| error.unplaced_from(&source.name))?;
    let kind = |measurand| if Measurand::MOISTURE.contains(&measurand) { Measurand::Humidity } else { measurand };
    let measured_by = |id: &String| {
        let own = schedule.sensors.iter().filter(|sensor| sensor.id == *id);
        own.map(|sensor| kind(sensor.measures)).collect::<Vec<_>>()
    };
    let taken: Vec<Measurand> = chosen.iter().flat_map(measured_by).collect();
    let mut preferred = draft.document.item("air.sensors").and_then(Item::as_value).map_or(Vec::new(), ids_in);
    let mut has_rival = false;
    for id in before.iter().filter(|id| !chosen.contains(id)) {
        let own = measured_by(id);
        if own.iter().any(|measurand| taken.contains(measurand)) {
            preferred.retain(|other| other != id);
            match draft.document.position("sensor", id) {
                Some(index) if own.iter().all(|measurand| taken.contains(measurand)) => {
                    _ = draft.document.remove("sensor", index)
                }
                // An instrument stays for its other conditions.
                _ => has_rival = true,
            }
        }
    }
    if has_rival {
        let others: Vec<String> = chosen.iter().filter(|id| !preferred.contains(id)).cloned().collect();
        preferred.extend(others);
    }
    if has_rival || draft.document.item("air.sensors").is_some() {
        draft.document.set("air.sensors", (!preferred.is_empty()).then(|| Array::from_iter(&preferred).into()));
    }
    let after = draft.ids_in("sensor");
    if after != before || has_rival {
        draft.notes.push(Note::of_change("The sensors were changed", &before.join(", "), &after.join(", ")));
        let Rows { entries, weighings: all } = Rows::of(draft);
        if all.iter().any(|(entry, weighing)| has_readings(&entries[*entry], weighing)) {
            draft.warnings.push("The air that is already entered counts as read with these sensors too.".to_owned());
        }
    }
    Ok(())
}
