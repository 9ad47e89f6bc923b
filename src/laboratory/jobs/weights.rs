//! Adding, describing, dropping and moving a job's weights.

use toml_edit::{Table, Value, value};

use super::adjustment::{self, SHARED};
use super::change::{Earlier, Method, Property};
use super::draft::Draft;
use super::entry::Weighing;
use super::journal::Note;
use super::method::{self, plan_again};
use super::names;
use super::particulars::yes_or_no;
use super::planning;
use super::rows::Rows;
use super::setting::Setting;
use super::standards::require;
use super::terms;
use super::weighings::{self, Planned, USUAL_CYCLES, again, counted, plannable};
use crate::error::Error;
use crate::input::keys::BODY;
use crate::input::{Marking, tidy_id};
use crate::laboratory::document;
use crate::laboratory::plan::{Choices, Wanted};
use crate::limits;
use crate::mass::CycleKind;

/// A weight that was dropped is known by its id or its serial number, and comes back as it was described. Any other
/// takes the class and the material that it lacks from the job's weights, if those all agree.
pub(super) fn add(draft: &mut Draft, setting: Setting, weights: &[Wanted], choices: &Choices) -> Result<(), Error> {
    draft.spell_out_sets();
    let usual = usual(draft);
    let mut added: Vec<Wanted> = Vec::new();
    for wanted in weights {
        let mut wanted = wanted.clone();
        let dropped = dropped_as(draft, &wanted);
        let is_back = dropped.is_some();
        match dropped {
            Some(id) => take_back(draft, id, &mut wanted),
            None => wanted.id = draft.unused_id(&wanted.id),
        }
        let had_density = wanted.keys.contains_key("density");
        fill_in(&mut wanted.keys, &usual);
        if !had_density && wanted.keys.contains_key("density") {
            draft.warnings.push(format!("{} is given the density of the job's other weights. Check that.", wanted.id));
        }
        let is_judged = |weight: &String| !draft.values_of(weight, &["class", "tolerance"]).is_empty();
        if !wanted.keys.contains_key("class")
            && !wanted.keys.contains_key("tolerance")
            && draft.tests().iter().any(is_judged)
        {
            draft.warnings.push(format!("{} has no class and no tolerance, so it gets no verdict.", wanted.id));
        }
        let mut keys = Table::from_iter([("id", value(&wanted.id)), ("nominal", value(wanted.nominal.to_string()))]);
        keys.extend(wanted.keys.iter().filter_map(|(key, own)| Some((key, own.to_string().parse::<Value>().ok()?))));
        let values = keys.iter().skip(1).filter_map(|(key, item)| Some((key, document::text_of(item.as_value()?))));
        let described: Vec<String> = values.map(|(key, text)| format!("{key} {text}")).collect();
        draft.notes.push(Note::of_change(format!("The weight {} was added", wanted.id), "", &described.join("; ")));
        draft.document.push("test", keys);
        if is_back {
            return_to_its_place(draft, &wanted.id);
        }
        added.push(wanted);
    }
    choices.references.iter().for_each(|id| draft.recall_own("reference", &tidy_id(id)));
    let is_own = |id: &String| !planning::is_registered(draft, "reference", &tidy_id(id));
    let planned = if choices.references.iter().any(is_own) {
        by_hand(draft, &added, choices)?
    } else {
        let proposal = planning::propose(draft, setting, added, choices.clone())?;
        proposal.adopt(draft);
        proposal.weighings
    };
    planned.iter().try_for_each(|planned| weighings::add(draft, setting, planned, None))
}

/// Adds a dropped weight again, with no fewer cycles than every other has.
pub(super) fn restore(draft: &mut Draft, setting: Setting, weight: &str, choices: &Choices) -> Result<(), Error> {
    let id = tidy_id(weight);
    let index = draft.document.position("dropped", &id).ok_or_else(|| {
        Error::plain(format!("no weight `{id}` has been taken out of this job"), "add it, if it is a new one")
    })?;
    let stated = draft.text_at(&format!("dropped.{index}.nominal"));
    let keys = draft.recall_test(&id).unwrap_or_default();
    let wanted = planning::marked(draft, &id, if stated.is_empty() { &id } else { &stated }, keys)?;
    let Rows { entries, weighings: others } = Rows::of(draft);
    let fewest = others.iter().map(|(entry, weighing)| counted(&entries[*entry], weighing).len()).min();
    add(draft, setting, &[wanted], choices)?;
    // The planner gives the fewest cycles that will do, but more may have been chosen for the whole job.
    for (entry, weighing) in draft.weighings_of(&id).into_iter().filter(|_| choices.cycles.is_none()) {
        if let Some((mut entry, weighing)) = again(draft, &entry, &weighing) {
            let lacking = fewest.unwrap_or(0).saturating_sub(weighing.rows.len());
            weighings::add_rows(draft, &mut entry, &weighing, lacking);
        }
    }
    Ok(())
}

/// The id of the dropped weight that this one is.
fn dropped_as(draft: &Draft, wanted: &Wanted) -> Option<String> {
    let mut id = wanted.id.clone();
    while draft.ids().contains(&id) {
        id.push('*');
    }
    let serial = wanted.keys.get("serial").and_then(toml::Value::as_str);
    let text = |index: usize, key: &str| draft.text_at(&format!("dropped.{index}.{key}"));
    let is_it = |index: &usize| match serial.zip(Some(text(*index, "serial")).filter(|own| !own.is_empty())) {
        Some((serial, own)) => serial == own && text(*index, "nominal") == wanted.marking(),
        None => text(*index, "id") == id,
    };
    (0..draft.document.entries("dropped").len()).find(is_it).map(|index| tidy_id(&text(index, "id")))
}

fn take_back(draft: &mut Draft, id: String, wanted: &mut Wanted) {
    let entry = draft.document.position("dropped", &id).and_then(|index| draft.document.remove("dropped", index));
    let stated = |key: &str| Some((key.to_owned(), entry.as_ref()?.get(key)?.as_str()?.into()));
    fill_in(&mut wanted.keys, &draft.recall_test(&id).unwrap_or_default());
    fill_in(&mut wanted.keys, &["class", "serial"].into_iter().filter_map(stated).collect());
    wanted.id = id;
}

/// From the end of the list, to before the first weight that used to follow it.
fn return_to_its_place(draft: &mut Draft, weight: &str) {
    let followers = draft.recall_followers(weight);
    if let Some(place) = followers.iter().find_map(|id| draft.document.position("test", id)) {
        let mut order: Vec<usize> = (0..draft.document.entries("test").len()).collect();
        order[place..].rotate_right(1);
        draft.document.reorder("test", &order);
    }
}

/// Adds the `others` that the keys leave open.
fn fill_in(keys: &mut toml::Table, others: &toml::Table) {
    let groups: [&[&str]; 2] = [&[BODY, &["density_source", "volume_certificate"]].concat(), &["class", "tolerance"]];
    let given = keys.clone();
    let is_settled = |key: &str| {
        let mut group = groups.iter().filter(|group| group.contains(&key)).flat_map(|group| group.iter());
        given.contains_key(key) || group.any(|other| given.contains_key(*other))
    };
    keys.extend(others.clone().into_iter().filter(|(key, _)| !is_settled(key)));
}

/// The density of one weight alone, or one that was measured, says nothing of another.
fn usual(draft: &Draft) -> toml::Table {
    let weights = draft.weights();
    let is_measured =
        |weight: &String| ["measured", "external"].contains(&draft.text_of(weight, "density_source").as_str());
    let may_share_density = weights.len() > 1 && !weights.iter().any(is_measured);
    let mut usual = toml::Table::new();
    for key in ["class", "material", "result", "tolerance"].into_iter().chain(may_share_density.then_some("density")) {
        let mut all = weights.iter().map(|weight| draft.values_of(weight, &[key]));
        let first = all.next().unwrap_or_default();
        if all.all(|keys| keys == first) {
            usual.extend(first);
        }
    }
    // A tolerance in mg is for one size of weight.
    usual.retain(|key, own| {
        key != "tolerance" || own.as_str().is_some_and(|own| own.contains('%') || own.contains("ppm"))
    });
    usual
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

/// `method` is for a weight that then needs another reference, or was in fact weighed against another.
pub(super) fn describe(
    draft: &mut Draft,
    setting: Setting,
    weight: &str,
    properties: &[(Property, String)],
    method: Option<&Method>,
) -> Result<(), Error> {
    let mut weight = draft.present(weight)?;
    let mut new_id = None;
    let mut changed = Vec::new();
    for (property, text) in properties {
        let (key, name) = key_of(*property);
        let (old, text) = (draft.text_of(&weight, key), text.trim());
        let new: Option<Value> = match property {
            Property::Id => {
                new_id = Some(tidy_id(text));
                continue;
            }
            Property::Nominal => {
                let marking = Marking::of_argument("the nominal value", text).map_err(|error| error.of_key(key))?;
                Some(marking.to_string().into())
            }
            Property::Adjusted => yes_or_no(text)?.map(Value::from),
            _ => (!text.is_empty()).then(|| text.into()),
        };
        let shown = new.as_ref().map_or(String::new(), document::text_of);
        if old == shown {
            continue;
        }
        draft.notes.push(Note::of_change(format!("The {name} of {weight} was changed"), &old, text));
        if *property == Property::Nominal && new_id.is_none() && weight.contains(&old) {
            new_id = Some(draft.unused_id(&weight.trim_end_matches('*').replacen(&old, &shown, 1)));
        }
        changed.push(*property);
        let twin = draft.as_found(&weight).filter(|_| SHARED.iter().any(|shared| key.starts_with(shared)));
        twin.iter().chain([&weight]).for_each(|own| set(draft, own, *property, new.clone()));
    }
    if let Some(id) = new_id.filter(|id| *id != weight) {
        names::give(draft, &weight, &id).map_err(|error| error.of_key("id"))?;
        weight = id;
    }
    let stands = method.is_some_and(|method| method.earlier == Some(Earlier::Stand));
    if changed.contains(&Property::Nominal) && !stands {
        adjustment::forget_as_found(draft, &weight, "its nominal value was changed")?;
    }
    let bears_on_plan = |property: &&Property| {
        matches!(property, Property::Nominal | Property::Class | Property::Tolerance | Property::Gravity)
    };
    match (method, changed.iter().find(bears_on_plan)) {
        (Some(method), _) => method::choose(draft, setting, &[weight], method),
        (None, Some(property)) => {
            plan_again(draft, setting, &weight, &format!("its {} was changed", key_of(*property).1))
        }
        (None, None) => Ok(()),
    }
}

pub(super) fn key_of(property: Property) -> (&'static str, &'static str) {
    match property {
        Property::Id => ("id", "name"),
        Property::Nominal => ("nominal", "nominal value"),
        Property::Class => ("class", "class"),
        Property::Tolerance => ("tolerance", "tolerance"),
        Property::Gravity => ("gravity", "g"),
        Property::DensitySource => ("density_source", "source of the density"),
        Property::VolumeCertificate => ("volume_certificate", "certificate of the volume"),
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

/// A material and a density each take the place of whatever else gave the volume, and of its source.
fn set(draft: &mut Draft, weight: &str, property: Property, new: Option<Value>) {
    let displaced: &[&str] = match property {
        Property::Material => &["volume", "density", "density_source", "volume_certificate"],
        Property::Density => &["volume", "material", "density_source", "volume_certificate"],
        Property::Class => &["tolerance"],
        Property::Tolerance => &["class"],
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

/// Gives the other test weights that were weighed together with it.
pub(super) fn drop_weight(draft: &mut Draft, weight: &str, reason: &str) -> Result<Vec<String>, Error> {
    let weight = draft.present(weight)?;
    let states: Vec<String> = draft.as_found(&weight).into_iter().chain([weight.clone()]).collect();
    let others: Vec<String> = draft.tests().into_iter().filter(|own| !states.contains(own)).collect();
    if others.is_empty() {
        return Err(Error::plain(format!("{weight} is the job's only weight"), "cancel the job"));
    }
    let known = ["id", "nominal", "class", "serial"].map(|key| (key, draft.text_of(&weight, key)));
    let mut dropped = Table::from_iter(known.into_iter().filter(|(_, text)| !text.is_empty()));
    let is_adjusted = states.len() > 1 || draft.text_of(&weight, "adjusted") == "yes";
    let reason = match is_adjusted {
        true => format!("{}. It had been adjusted.", reason.trim_end_matches('.')),
        false => reason.to_owned(),
    };
    dropped.insert("reason", value(reason));
    draft.notes.push(Note::new(format!("The weight {weight} was taken out of the job")));

    let mut partners = Vec::new();
    for state in &states {
        let gone = adjustment::set_aside(draft, state, "the weight was taken out", |_, _| true)?;
        partners.extend(others.iter().filter(|other| gone.iter().any(|weighing| weighing.has(other))).cloned());
        draft.remove_test(state);
        terms::forget(draft, state);
    }
    draft.document.push("dropped", dropped);
    Ok(partners)
}

/// Adds what a design lacks once a weight has left it. Every weighing that is there stays.
pub(super) fn mend_design(draft: &mut Draft, setting: Setting) -> Result<(), Error> {
    let tests = draft.weights();
    let wanted = tests.iter().map(|weight| planning::wanted(draft, weight)).collect::<Result<_, _>>()?;
    let proposal = planning::propose(draft, setting, wanted, Choices::default())?;
    proposal.adopt(draft);
    let present = Rows::of(draft).weighings;
    let is_new = |planned: &&Planned| present.iter().all(|(_, own)| own.loads != planned.weighing.loads);
    proposal.weighings.iter().filter(is_new).try_for_each(|planned| weighings::add(draft, setting, planned, None))
}

/// This is the certificate's order. The rows keep their numbers.
pub(super) fn reorder(draft: &mut Draft, weight: &str, before: Option<&str>) -> Result<(), Error> {
    let weight = draft.present(weight)?;
    let before = before.map(|other| draft.present(other)).transpose()?;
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
