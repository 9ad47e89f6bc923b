//! A job's weights, in a few words.

use crate::input::Marking;

/// So many are named one by one.
const MOST_NAMED: usize = 3;
/// Near enough to sort a force among masses.
const MG_PER_NEWTON: f64 = 102e3;

/// "25 weights, 1 mg to 1 kg". `nominal` gives what a weight is marked with.
pub(crate) fn in_a_few_words(ids: &[String], nominal: impl Fn(&str) -> String) -> String {
    if ids.len() <= MOST_NAMED {
        return ids.join(", ");
    }
    let mut markings: Vec<Marking> = ids.iter().filter_map(|id| Marking::parse(&nominal(id)).ok()).collect();
    let size = |marking: &Marking| match marking {
        Marking::Mass(nominal) => nominal.mass().mg,
        Marking::Force(force) => force.newtons() * MG_PER_NEWTON,
    };
    markings.sort_by(|one, other| size(one).total_cmp(&size(other)));
    match &markings[..] {
        [lightest, .., heaviest] if size(lightest) < size(heaviest) => {
            format!("{} weights, {lightest} to {heaviest}", ids.len())
        }
        all @ [each, ..] if all.len() == ids.len() => format!("{} weights of {each}", ids.len()),
        _ => format!("{} weights", ids.len()),
    }
}
