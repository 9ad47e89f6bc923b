//! Finding in the register what the technician has named.

use crate::error::Error;
use crate::input::keys::Entry;
use crate::input::{Inventory, tidy_id};
use crate::quantity::print;

/// More candidates than this are only counted.
const MOST_LISTED: usize = 12;

/// The ids that `name` stands for, of those that can be used on the day. A reference's may be the start of several.
/// `candidates` are offered if it stands for none.
pub(super) fn find<'i>(
    name: &str,
    entry: Entry,
    inventory: &'i Inventory,
    candidates: &[&str],
) -> Result<Vec<&'i str>, Error> {
    let mut ids: Vec<&str> = match entry {
        Entry::Comparator => inventory.comparators.iter().map(|comparator| comparator.id.as_str()).collect(),
        Entry::Sensor => inventory.sensors.iter().map(|sensor| sensor.id.as_str()).collect(),
        _ => inventory.weights.iter().filter(|weight| weight.is_reference()).map(|weight| weight.id.as_str()).collect(),
    };
    let left_out: Vec<_> = inventory.left_out.iter().filter(|item| item.entry == entry).collect();
    ids.extend(left_out.iter().map(|item| item.id.as_str()));
    let mut meant = meant(&tidy_id(name), &ids, entry == Entry::Reference);
    let unusable = left_out.iter().find(|item| meant.contains(&item.id.as_str()));
    meant.retain(|id| left_out.iter().all(|item| item.id != *id));
    let cause = match unusable {
        _ if !meant.is_empty() => return Ok(meant),
        Some(item) => format!("the {} `{}` cannot be used. {}", entry.table(), item.id, item.why.trim_end_matches('.')),
        None => format!("the register has no {} `{name}`", entry.table()),
    };
    Err(Error::plain(cause, offer(candidates)))
}

/// The id itself comes first, then one in another case, then those that start with its words.
fn meant<'i>(name: &str, ids: &[&'i str], may_be_set: bool) -> Vec<&'i str> {
    let lower = name.to_lowercase();
    let rest = |id: &str| id.to_lowercase().strip_prefix(&lower).map(str::to_owned).filter(|_| !name.is_empty());
    // The set "S1" is not the set "S10".
    let is_word_end =
        |rest: String| !(name.ends_with(char::is_alphanumeric) && rest.starts_with(char::is_alphanumeric));
    let tests: [&dyn Fn(&str) -> bool; 4] = [
        &|id| id == name,
        &|id| rest(id).is_some_and(|rest| rest.is_empty()),
        &|id| may_be_set && rest(id).is_some_and(is_word_end),
        &|id| may_be_set && rest(id).is_some_and(|rest| !rest.starts_with(char::is_numeric)),
    ];
    let passing = |test: &dyn Fn(&str) -> bool| ids.iter().copied().filter(|id| test(id)).collect::<Vec<_>>();
    tests.into_iter().map(passing).find(|ids| !ids.is_empty()).unwrap_or_default()
}

/// The fix for a choice that cannot serve.
pub(super) fn offer(candidates: &[&str]) -> String {
    let mut listed: Vec<String> = Vec::new();
    for candidate in candidates.iter().map(|id| format!("`{id}`")) {
        if !listed.contains(&candidate) {
            listed.push(candidate);
        }
    }
    if listed.is_empty() {
        return "nothing in the register can take its place: add one, or enter its new calibration".to_owned();
    }
    let more = listed.len().saturating_sub(MOST_LISTED);
    listed.truncate(MOST_LISTED);
    listed.extend((more > 0).then(|| format!("one of {more} more")));
    format!("choose {}", print::list(&listed, "or"))
}
