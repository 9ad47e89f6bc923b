//! Which comparator takes each load.

use rust_decimal::Decimal;

use super::demand::Demand;
use super::named;
use super::order::Order;
use crate::error::Error;
use crate::input::Inventory;
use crate::input::keys::Entry;
use crate::mass::Comparator;
use crate::quantity::{Nominal, to_f64};

/// More cycles than this are not proposed.
pub(super) const MOST_CYCLES: usize = 30;

/// A comparator, and how it does at one load.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Loaded<'i> {
    pub id: &'i str,
    /// The expected standard deviation of one cycle.
    pub s_mg: f64,
    pub has_pooled_s: bool,
    /// If not, its readability stands for s.
    pub has_stated_s: bool,
    /// The standard uncertainty of a difference that comes from the readability.
    rounding_mg: f64,
}

impl<'i> Loaded<'i> {
    /// `None` if it does not take this load, or nothing is known of its scatter.
    pub fn of(comparator: &'i Comparator, load: Decimal) -> Option<Self> {
        let comparator = comparator.at(to_f64(load));
        let loaded = Loaded {
            id: &comparator.id,
            s_mg: comparator.expected_s(),
            has_pooled_s: comparator.pooled.is_some(),
            has_stated_s: comparator.pooled.is_some() || comparator.typical_s.is_some(),
            rounding_mg: comparator.readability.mg / 6_f64.sqrt(),
        };
        (takes(comparator, load) && loaded.s_mg > 0.0).then_some(loaded)
    }

    /// Its part of u after so many cycles, in mg.
    fn u(&self, cycles: usize) -> f64 {
        (self.s_mg / (cycles as f64).sqrt()).hypot(self.rounding_mg)
    }
}

fn takes(comparator: &Comparator, load: Decimal) -> bool {
    comparator.capacity.is_none_or(|capacity| to_f64(load) <= capacity.mg)
}

/// The ids of those that take a load, and are not too coarse for the demand whatever else is used.
pub(super) fn able<'i>(inventory: &'i Inventory, load: Decimal, demand: &Demand) -> Vec<&'i str> {
    let loaded = inventory.comparators.iter().filter_map(|comparator| Loaded::of(comparator, load));
    loaded.filter(|loaded| demand.has_room_for(loaded.u(MOST_CYCLES))).map(|loaded| loaded.id).collect()
}

/// Those that a plan may use: the technician's, or else all.
pub(super) struct Comparators<'i> {
    allowed: Vec<&'i Comparator>,
    /// One cycle gives no s of its own.
    needs_pooled_s: bool,
}

impl<'i> Comparators<'i> {
    pub fn choose(order: &Order, inventory: &'i Inventory, demands: &[Demand]) -> Result<Self, Error> {
        let mut allowed: Vec<&Comparator> = inventory.comparators.iter().collect();
        let loads = || order.weights.iter().map(|wanted| wanted.nominal);
        let able_for = |(load, demand): (Nominal, &Demand)| able(inventory, load.mg, demand);
        let candidates: Vec<&str> = loads().zip(demands).flat_map(able_for).collect();
        let mut chosen = Vec::new();
        for name in &order.choices.comparators {
            chosen.extend(named::find(name, Entry::Comparator, inventory, &candidates)?);
        }
        allowed.retain(|comparator| chosen.is_empty() || chosen.contains(&comparator.id.as_str()));
        let serves = |comparator: &Comparator, load: Nominal| Loaded::of(comparator, load.mg).is_some();
        if let Some(first) = allowed.first().filter(|_| !chosen.is_empty()) {
            let idle = allowed.iter().find(|comparator| !loads().any(|load| serves(comparator, load)));
            if let Some((idle, lightest)) = idle.zip(loads().min_by_key(|load| load.mg)) {
                return Err(Error::plain(why_not(idle, lightest), named::offer(&candidates)));
            }
            let is_left = |(load, _): &(Nominal, &Demand)| !allowed.iter().any(|comparator| serves(comparator, *load));
            if let Some(left) = loads().zip(demands).find(is_left) {
                let fix = format!("for {} as well, {}", left.0, named::offer(&able_for(left)));
                return Err(Error::plain(why_not(first, left.0), fix));
            }
        }
        let comparators = Comparators { allowed, needs_pooled_s: order.choices.cycles == Some(1) };
        for load in loads().filter(|load| comparators.best(load.mg, false).is_none()) {
            if let Some(comparator) = comparators.allowed.iter().find(|comparator| serves(comparator, load)) {
                return Err(Error::plain(
                    format!("one cycle shows no scatter, and `{}` has no pooled s at {load}", comparator.id),
                    "choose more cycles",
                ));
            }
        }
        Ok(comparators)
    }

    /// The one with the least scatter at this load. One with a pooled s needs fewer cycles, so it may come first.
    pub fn best(&self, load: Decimal, prefers_pooled: bool) -> Option<Loaded<'i>> {
        let is_later = |loaded: &Loaded| prefers_pooled && !loaded.has_pooled_s;
        self.allowed
            .iter()
            .filter_map(|comparator| Loaded::of(comparator, load))
            .filter(|loaded| loaded.has_pooled_s || !self.needs_pooled_s)
            .min_by(|a, b| is_later(a).cmp(&is_later(b)).then(a.u(1).total_cmp(&b.u(1))))
    }
}

fn why_not(comparator: &Comparator, load: Nominal) -> String {
    beyond_capacity(comparator, load)
        .unwrap_or_else(|| format!("the register gives no s and no readability for `{}` at {load}", comparator.id))
}

/// Says so, if a load is too heavy for a comparator.
pub(crate) fn beyond_capacity(comparator: &Comparator, load: Nominal) -> Option<String> {
    let capacity = comparator.capacity.filter(|_| !takes(comparator, load.mg))?;
    let capacity = Nominal::metric(Decimal::try_from(capacity.mg).ok()?.normalize());
    Some(format!("{load} is beyond the capacity of `{}`, which is {capacity}", comparator.id))
}
