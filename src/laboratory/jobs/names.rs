//! The names of a job's weights, which tie each to its readings.

use super::draft::Draft;
use super::journal::Note;
use super::standards;
use super::terms;
use crate::error::Error;
use crate::laboratory::plan;

pub(super) fn give(draft: &mut Draft, old: &str, new: &str) -> Result<(), Error> {
    check_unused(draft, new)?;
    draft.notes.push(note(old, new));
    rename(draft, old, new);
    Ok(())
}

fn note(old: &str, new: &str) -> Note {
    Note::of_change(format!("The name of {old} was changed"), old, new)
}

fn check_unused(draft: &Draft, name: &str) -> Result<(), Error> {
    if name.is_empty() || draft.unused_id(name) != name {
        return Err(Error::plain(
            format!("the job already has a weight `{name}`, or that is no name"),
            "choose another",
        ));
    }
    Ok(())
}

fn rename(draft: &mut Draft, old: &str, new: &str) {
    if let Some(found) = draft.as_found(old) {
        let renamed = draft.unused_id(&format!("{new} as found"));
        standards::rename(draft, &found, &renamed, |_, _| true);
        draft.set_of(&found, "id", Some(renamed.as_str().into()));
        draft.set_of(old, "as_found.weight", Some(renamed.into()));
    }
    standards::rename(draft, old, new, |_, _| true);
    terms::rename(draft, old, new);
    draft.set_of(old, "id", Some(new.into()));
}

/// A name that was made from a serial number follows it. All change at once, since two may have changed places.
pub(super) fn follow_serials(draft: &mut Draft, before: &Draft) -> Result<(), Error> {
    let mut changes = Vec::new();
    let (earlier, present) = (before.tests(), draft.tests());
    // One whose nominal value was changed as well already has another name.
    let former = earlier.iter().find(|id| !present.contains(id));
    for weight in present.iter().cloned() {
        let Some(was) = earlier.iter().find(|id| **id == weight).or(former) else { continue };
        let (old, new) = (before.text_of(was, "serial"), draft.text_of(&weight, "serial"));
        if old == new {
            continue;
        }
        if !new.is_empty() {
            let warning =
                equal_of(draft, &weight).map(|other| format!("{weight} now has the serial number of {other}."));
            draft.warnings.extend(warning);
        }
        let Some(stem) = weight.strip_suffix(&plan::numbered(&old)).filter(|_| !old.is_empty()) else {
            continue;
        };
        if new.is_empty() {
            draft.warnings.push(format!("The name of {weight} still has its former serial number."));
        } else {
            let aside = draft.unused_id(&weight);
            rename(draft, &weight, &aside);
            changes.push((format!("{stem}{}", plan::numbered(&new)), aside, weight));
        }
    }
    for (new, aside, old) in changes {
        if draft.unused_id(&new) != new {
            let error = Error::plain(format!("the job already has a weight `{new}`"), "check the serial numbers");
            let place = draft.document.position("test", &aside).unwrap_or_default();
            return Err(error.of_key(&format!("test.{place}.serial")));
        }
        draft.notes.push(note(&old, &new));
        rename(draft, &aside, &new);
    }
    Ok(())
}

/// Another weight that neither its value nor its serial number tells from this one.
fn equal_of(draft: &Draft, weight: &str) -> Option<String> {
    let marks = |id: &str| ["nominal", "serial"].map(|key| draft.text_of(id, key));
    let weights = draft.weights();
    let equal = weights.iter().find(|other| *other != weight && marks(other) == marks(weight));
    equal.filter(|_| weights.iter().any(|own| own == weight)).cloned()
}

/// Each of two equal weights was weighed in the other's place, so they exchange their weighings.
pub(super) fn exchange(draft: &mut Draft, weight: &str, other: &str) -> Result<(), Error> {
    let (weight, other) = (draft.present(weight)?, draft.present(other)?);
    if weight == other || draft.text_of(&weight, "nominal") != draft.text_of(&other, "nominal") {
        let cause = format!("{weight} and {other} are not two weights of one nominal value");
        return Err(Error::plain(cause, "choose the weight that it was taken for"));
    }
    if let Some(adjusted) = [&weight, &other].into_iter().find(|own| draft.as_found(own).is_some()) {
        let cause = format!("{adjusted} has been adjusted, so it is not clear which of its weighings is meant");
        return Err(Error::plain(cause, "exchange their names and serial numbers, or weigh both again"));
    }
    // Rows are read only by names that the job has.
    let aside = draft.unused_id(&weight);
    draft.document.push("test", toml_edit::Table::from_iter([("id", toml_edit::value(&aside))]));
    for (old, new) in [(&weight, &aside), (&other, &weight), (&aside, &other)] {
        standards::rename(draft, old, new, |_, _| true);
    }
    draft.remove_test(&aside);
    draft.notes.push(Note::new(format!("The weighings of {weight} and {other} were exchanged")));
    Ok(())
}
