//! `[[comparison]]` and `[[design]]`. Each entry gives one or more weighings, and each of those its comparisons.

mod design;
mod entry;
mod loads;
mod reader;
mod schedule;
mod weighing;

pub(crate) use schedule::{Schedule, Task};

use std::collections::BTreeSet;

use chrono::NaiveDate;

use self::reader::Reader;
use super::air::Layer;
use super::lookup::Lookup;
use super::names::Named;
use super::{instruments, weights};
use crate::air::Sensor;
use crate::input::faults::Site;
use crate::input::fields::Section;
use crate::input::table::Tables;
use crate::limits;
use crate::mass::{CircularRun, Comparator, Comparison, Weight};

const SHARED_KEYS: &[&str] =
    &["comparator", "cycle", "cycles", "readings", "air", "buoyancy", "s_from", "between_day_s", "exclude"];
const COMPARISON_KEYS: &[&str] = &["a", "b", "difference", "unequal", "heights", "groups", "drift", "alternating"];
const DESIGN_KEYS: &[&str] = &["name", "rows", "weights", "differences"];

/// What a comparison can refer to.
pub(super) struct Job<'a> {
    pub tables: Tables<'a>,
    pub date: NaiveDate,
    pub last_day: NaiveDate,

    pub weights: Named<'a, Weight>,
    pub comparators: Named<'a, Comparator>,
    pub sensors: Named<'a, Sensor>,
    pub air: Option<Layer<'a>>,
}

/// What the entries have given so far.
#[derive(Default)]
struct Found {
    comparisons: Vec<Comparison>,
    circular: Vec<CircularRun>,
    weighings: usize,
    cycles: usize,
    /// Every weight that has been put on a pan.
    loaded: BTreeSet<usize>,
    /// Some entry is at fault, and may have held any weight.
    loads_unknown: bool,
}

impl<'a> Job<'a> {
    pub fn read(root: &Section<'a>, lookup: &Lookup<'_, 'a>, tables: Tables<'a>) -> Self {
        Job {
            tables,
            date: lookup.date,
            last_day: lookup.last_day,
            weights: weights::read(root, lookup),
            comparators: instruments::comparators(root, lookup),
            sensors: instruments::sensors(root, lookup),
            air: root.get("air").map(Layer::of_procedure),
        }
    }
}

/// In the order of the file, each with whether it is a design.
fn entries<'a>(root: &Section<'a>) -> Vec<(bool, Section<'a>)> {
    let comparisons =
        root.entries("comparison", "this comparison", &[SHARED_KEYS, COMPARISON_KEYS].concat(), limits::COMPARISONS);
    let designs = root.entries("design", "this design", &[SHARED_KEYS, DESIGN_KEYS].concat(), limits::COMPARISONS);
    let mut entries: Vec<(bool, Section)> = comparisons
        .into_iter()
        .map(|section| (false, section))
        .chain(designs.into_iter().map(|section| (true, section)))
        .collect();
    entries.sort_by_key(|(_, section)| section.place.start);
    entries
}

pub(super) fn read<'a>(root: &Section<'a>, job: &Job<'a>) -> Option<(Vec<Comparison>, Vec<CircularRun>)> {
    let entries = entries(root);
    if entries.is_empty() {
        return root.refuse(
            "the procedure has no [[comparison]]",
            "add one, with the sides a and b, the comparator, the cycle and the readings",
        );
    }
    let (mut found, mut is_sound) = (Found::default(), true);
    for (is_design, section) in &entries {
        is_sound &=
            Reader::new(section, job, found.weighings + 1, entries.len() == 1).read(*is_design, &mut found).is_some();
        for (count, limit, what) in
            [(found.cycles, limits::CYCLES, "cycles"), (found.comparisons.len(), limits::COMPARISONS, "comparisons")]
        {
            if count > limit {
                return section.refuse(
                    format!("the procedure has more than {limit} {what}"),
                    "split the job into several procedures",
                );
            }
        }
    }
    for idle in (0..job.weights.len()).filter(|weight| !found.loads_unknown && !found.loaded.contains(weight)) {
        job.weights.place(idle).fault(
            format!("the weight `{}` is in no comparison", job.weights.id(idle)),
            "add it to a comparison's a or b, or remove it",
        );
    }
    is_sound.then_some((found.comparisons, found.circular))
}
