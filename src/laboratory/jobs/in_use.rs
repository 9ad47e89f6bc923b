//! The customer's g and the leading result, which a job states for all its weights and a weight for itself.

use super::change::Key;
use super::draft::Draft;
use super::journal::Note;
use super::method::plan_again;
use super::setting::Setting;
use crate::error::Error;
use crate::input::Marking;

/// What has just been stated for the job takes the place of each weight's own, which would go before it.
pub(super) fn follow_the_job(draft: &mut Draft, setting: Setting, keys: &[Key]) -> Result<(), Error> {
    for key in keys.iter().filter(|key| ["gravity", "result"].contains(&key.path.as_str()) && key.value.is_some()) {
        draft.spell_out_sets();
        for weight in draft.tests() {
            let own = draft.text_of(&weight, &key.path);
            if !own.is_empty() && own != key.text() {
                draft.notes.push(Note::of_change(
                    format!("The {} of {weight} was changed", key.name),
                    &own,
                    &key.text(),
                ));
            }
            draft.set_of(&weight, &key.path, None);
        }
        if key.path == "gravity" {
            plan_forces(draft, setting)?;
        }
    }
    Ok(())
}

/// Their nominal masses follow g.
fn plan_forces(draft: &mut Draft, setting: Setting) -> Result<(), Error> {
    let mut forces = draft.weights();
    forces.retain(|weight| matches!(Marking::parse(&draft.text_of(weight, "nominal")), Ok(Marking::Force(_))));
    forces.iter().try_for_each(|weight| plan_again(draft, setting, weight, "the customer's g was changed"))
}
