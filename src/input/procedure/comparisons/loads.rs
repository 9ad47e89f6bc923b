//! Loads: the weights that go on the pan together.

use super::Job;
use crate::input::faults::Site;
use crate::input::fields::{Field, tidy_id};
use crate::input::table::Label;
use crate::limits;
use crate::quantity::print;

pub(super) type Load = Vec<usize>;

/// Reads the loads of one weighing, in which no weight may stand twice.
pub(super) struct Loader<'j, 'a> {
    job: &'j Job<'a>,
    /// Each weight so far, with the load that has it.
    loaded: Vec<(usize, String)>,
}

impl<'j, 'a> Loader<'j, 'a> {
    pub fn new(job: &'j Job<'a>) -> Self {
        Loader { job, loaded: Vec::new() }
    }

    /// An id, or a list of ids. `name` is such as "side a".
    pub fn of_field(&mut self, field: Field, name: &str) -> Option<Load> {
        let items = field.items();
        check_size(&field, name, items.len())?;
        let weights: Vec<_> = items.iter().map(|item| self.add(&item.id()?, name, item)).collect();
        weights.into_iter().collect()
    }

    /// Each item of a list is a load of its own.
    pub fn each_of(&mut self, field: Field, noun: &str) -> Option<Vec<Load>> {
        let loads: Vec<_> = field
            .items()
            .into_iter()
            .zip(1..)
            .map(|(item, number)| self.of_field(item, &format!("{noun} {number}")))
            .collect();
        loads.into_iter().collect()
    }

    /// A cell such as `200 g + 200 g*`.
    pub fn of_label(&mut self, label: &Label, name: &str) -> Option<Load> {
        let whole = tidy_id(&label.text);
        let ids: Vec<String> = if self.job.weights.position(&whole).is_some() {
            vec![whole]
        } else {
            whole.split('+').map(tidy_id).filter(|id| !id.is_empty()).collect()
        };
        check_size(label, name, ids.len())?;
        let weights: Vec<_> = ids.iter().map(|id| self.add(id, name, label)).collect();
        weights.into_iter().collect()
    }

    fn add(&mut self, id: &str, name: &str, site: &impl Site) -> Option<usize> {
        let weight = self.job.weights.find_id(id, site)?;
        let place = match self.loaded.iter().find(|(other, _)| *other == weight) {
            None => {
                self.loaded.push((weight, name.to_owned()));
                return Some(weight);
            }
            Some((_, earlier)) if earlier == name => format!("twice on {name}"),
            Some((_, earlier)) if earlier.starts_with("side") && name.starts_with("side") => "on both sides".to_owned(),
            Some((_, earlier)) => format!("on both {earlier} and {name}"),
        };
        site.refuse(
            format!("the weight `{id}` is {place}"),
            "name each weight once. A duplicate needs an id of its own",
        )
    }
}

fn check_size(site: &impl Site, name: &str, count: usize) -> Option<()> {
    if (1..=limits::WEIGHTS_ON_A_SIDE).contains(&count) {
        return Some(());
    }
    site.refuse(
        format!("{name} has {}", print::count(count, "weight")),
        format!("list from 1 to {} ids", limits::WEIGHTS_ON_A_SIDE),
    )
}

impl Job<'_> {
    /// "200 g + 200 g*"
    pub(super) fn name_of(&self, load: &[usize]) -> String {
        load.iter().map(|&weight| self.weights.id(weight)).collect::<Vec<_>>().join(" + ")
    }

    pub(super) fn is_tare(&self, weight: usize) -> bool {
        self.weights.get(weight).is_some_and(|weight| weight.is_tare())
    }

    /// The nominal value of some weights in mg, unless one is at fault.
    pub(super) fn nominal_of<'l>(&self, load: impl IntoIterator<Item = &'l usize>) -> Option<rust_decimal::Decimal> {
        load.into_iter().map(|&weight| Some(self.weights.get(weight)?.nominal.mg)).sum()
    }
}
