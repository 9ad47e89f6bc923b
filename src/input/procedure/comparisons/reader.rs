//! What holds for every weighing of one `[[comparison]]` or `[[design]]`.

use super::loads::Load;
use super::{Found, Job};
use crate::air::Origin;
use crate::input::faults::Site;
use crate::input::fields::Section;
use crate::input::plausible::Plausible;
use crate::input::procedure::air::Layer;
use crate::limits;
use crate::mass::{Body, Weight};
use crate::uncertainty::Spread;

pub(super) struct Reader<'r, 'a> {
    pub section: &'r Section<'a>,
    pub job: &'r Job<'a>,
    /// The number of its first weighing.
    pub first: usize,
    /// The procedure has no other entry.
    pub is_alone: bool,
    pub air: Option<Layer<'a>>,
    /// `Some(None)` if `buoyancy` is there, but at fault.
    pub uncorrected: Option<Option<Spread>>,
    pub planned: Option<usize>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(section: &'r Section<'a>, job: &'r Job<'a>, first: usize, is_alone: bool) -> Self {
        let air = section.get("air").map(|field| Layer::read(field, Origin::Comparison(first), Plausible::of));
        let uncorrected = section.get("buoyancy").map(|field| field.spread(Plausible::amount("buoyancy")));
        let planned = section.get("cycles").and_then(|field| field.whole_number(1, limits::CYCLES));
        Reader { section, job, first, is_alone, air, uncorrected, planned }
    }

    /// A weight that is loaded needs a volume, unless the entry is left uncorrected.
    pub fn note_loads(&self, loads: &[Load], found: &mut Found) {
        for &index in loads.iter().flatten() {
            found.loaded.insert(index);
            if let (Some(Weight { body: Body::Unknown, id, .. }), None) =
                (self.job.weights.get(index), self.uncorrected)
            {
                let fix = "add one, such as material = \"stainless steel\"; or leave its comparisons uncorrected with buoyancy = { half_width = \"…\" }";
                self.job.weights.place(index).fault(
                    format!("`{id}` has no volume, density or material, which the buoyancy correction needs"),
                    fix,
                );
            }
        }
    }
}
