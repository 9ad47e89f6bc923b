//! Which references a weight may be compared with.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::demand::Demand;
use super::design::{self, Piece};
use super::draft::Draft;
use super::named;
use super::order::Order;
use crate::error::Error;
use crate::input::Inventory;
use crate::input::keys::Entry;
use crate::mass::{Body, Weight};
use crate::quantity::{Nominal, to_f64};

/// So many references, or sums of references, are tried for a weight before the finest.
const MOST_OPTIONS: usize = 4;
/// A comparator's scale is taken to be good to this share of a difference, with room to spare.
const SCALE_ERROR: f64 = 1e-3;

pub(super) struct References<'i> {
    order: &'i Order,
    inventory: &'i Inventory,
    /// What each of the technician's choices stands for.
    chosen: Vec<Vec<&'i Weight>>,
    /// What is offered in place of a choice that cannot serve.
    candidates: Vec<&'i str>,
}

pub(super) fn u(weight: &Weight) -> f64 {
    weight.known().map_or(0.0, |known| known.variance().sqrt())
}

/// The ways to make up a value, the fewest pieces first, and among those the coarsest. The finest is always one.
fn ways(total: Decimal, mut references: Vec<&Weight>) -> Vec<Vec<String>> {
    let mut sorted = |sign: f64, wanted| {
        references.sort_by(|a, b| b.nominal.mg.cmp(&a.nominal.mg).then((sign * u(a)).total_cmp(&(sign * u(b)))));
        let pieces: Vec<Piece> = references.iter().map(|weight| (weight.id.clone(), weight.nominal.mg)).collect();
        design::ways_to_make(total, &pieces.iter().collect::<Vec<_>>(), wanted)
    };
    let mut ways = sorted(-1.0, MOST_OPTIONS);
    ways.extend(sorted(1.0, 1).pop().filter(|finest| !ways.contains(finest)));
    ways
}

/// The value itself, and for an odd one the sums near it: the roundest first that leave the comparator's scale little
/// to bridge, and then the nearest first.
fn totals(nominal: Nominal, demand: &Demand, references: &[&Weight]) -> Vec<Decimal> {
    let in_units_of = |size: Decimal| {
        let steps =
            (0..11).rev().flat_map(move |power| [5, 1].map(|digit| size * Decimal::from(digit * 10_i64.pow(power))));
        steps.map(|step| (nominal.mg / step).round() * step)
    };
    // Customary references make up round values in their own unit, down to a thousandth of it.
    let units = references.iter().filter_map(|weight| weight.nominal.customary);
    let sizes: BTreeSet<Decimal> = units.map(|unit| unit.to_base(Decimal::new(1, 3))).collect();
    let alone = references.iter().map(|weight| weight.nominal.mg);
    let near = alone.chain(sizes.into_iter().chain([Decimal::ONE]).flat_map(in_units_of));
    let gap = |total: &Decimal| (total - nominal.mg).abs();
    let mut seen = BTreeSet::new();
    let near = near.filter(|total| nominal.is_odd() && gap(total) <= nominal.widest_gap() && seen.insert(*total));
    let is_small = |total: &Decimal| demand.has_room_for(SCALE_ERROR * to_f64(gap(total)));
    let (small, mut wide): (Vec<Decimal>, Vec<Decimal>) = near.partition(is_small);
    wide.sort_by_key(gap);
    [nominal.mg].into_iter().chain(small).chain(wide).collect()
}

impl<'i> References<'i> {
    pub fn choose(order: &'i Order, inventory: &'i Inventory, demands: &[Demand]) -> Result<Self, Error> {
        let mut references = References { order, inventory, chosen: Vec::new(), candidates: Vec::new() };
        if order.choices.references.is_empty() {
            return Ok(references);
        }
        for (wanted, demand) in order.weights.iter().zip(demands) {
            let to_each = totals(wanted.nominal, demand, &references.admitted(demand))
                .into_iter()
                .map(|total| ways(total, references.admitted(demand)));
            let ways = to_each.into_iter().find(|ways| !ways.is_empty()).unwrap_or_default();
            let shortest = ways.iter().filter(|way| way.len() == ways[0].len()).flatten();
            let pieces = shortest.filter_map(|id| inventory.weights.iter().find(|weight| weight.id == *id));
            references.candidates.extend(pieces.map(|weight| weight.id.as_str()));
        }
        for name in &order.choices.references {
            let ids = named::find(name, Entry::Reference, inventory, &references.candidates)?;
            let meant: Vec<_> = inventory.weights.iter().filter(|weight| ids.contains(&weight.id.as_str())).collect();
            let is_admitted = |weight: &&Weight| demands.iter().any(|demand| demand.admits(weight));
            if let Some((weight, demand)) = meant.first().zip(demands.first())
                && !meant.iter().any(is_admitted)
            {
                return Err(Error::plain(why_not(weight, demand), named::offer(&references.candidates)));
            }
            references.chosen.push(meant);
        }
        Ok(references)
    }

    fn admitted(&self, demand: &Demand) -> Vec<&'i Weight> {
        self.inventory.weights.iter().filter(|weight| demand.admits(weight)).collect()
    }

    /// Of some weights of the register or the order together, in mg.
    pub fn nominal_of(&self, ids: &[String]) -> f64 {
        let standards = self.inventory.weights.iter().map(|weight| (&weight.id, weight.nominal.mg));
        let all = standards.chain(self.order.weights.iter().map(|wanted| (&wanted.id, wanted.nominal.mg)));
        to_f64(all.filter(|(id, _)| ids.contains(id)).map(|(_, mg)| mg).sum())
    }

    pub fn is_chosen(&self, id: &str) -> bool {
        self.chosen.iter().flatten().any(|weight| weight.id == id)
    }

    /// Whether it was named alone, and is the equal of a weight of the job. Then it is meant for that weight only.
    fn is_spoken_for(&self, weight: &Weight) -> bool {
        let is_named_alone = self.chosen.iter().any(|meant| matches!(meant[..], [only] if only.id == weight.id));
        is_named_alone && self.order.weights.iter().any(|wanted| wanted.nominal.mg == weight.nominal.mg)
    }

    /// What to try against a weight, in this order, with the sum that they all have.
    pub fn options(&self, nominal: Nominal, demand: &Demand) -> Option<(Decimal, Vec<Vec<String>>)> {
        let options = |total: Decimal| Some((total, self.ways_to(total, demand))).filter(|(_, ways)| !ways.is_empty());
        totals(nominal, demand, &self.admitted(demand)).into_iter().find_map(options)
    }

    /// Where the technician's references make it up, only those.
    fn ways_to(&self, total: Decimal, demand: &Demand) -> Vec<Vec<String>> {
        let all = self.admitted(demand);
        let chosen: Vec<&Weight> = all.iter().copied().filter(|weight| self.is_chosen(&weight.id)).collect();
        let is_free = |id: &String| chosen.iter().any(|weight| weight.id == *id && !self.is_spoken_for(weight));
        let mut own = ways(total, chosen.clone());
        own.retain(|way| way.len() == 1 || way.iter().any(is_free));
        if !own.is_empty() {
            return own;
        }
        // A sum that is needed anyway takes the chosen reference in place of its equal.
        let has_chosen_equal = |weight: &Weight| chosen.iter().any(|own| own.nominal.mg == weight.nominal.mg);
        let preferred = all.iter().copied().filter(|weight| self.is_chosen(&weight.id) || !has_chosen_equal(weight));
        let with_chosen = ways(total, preferred.collect());
        if with_chosen.is_empty() && !chosen.is_empty() { ways(total, all) } else { with_chosen }
    }

    /// For a design: one reference of each size, and the check standards. It is the chosen, or the coarsest or the best.
    pub fn for_design(&self, demand: &Demand, takes_coarsest: bool) -> Vec<&'i Weight> {
        let mut references = self.admitted(demand);
        references.sort_by(|a, b| a.nominal.mg.cmp(&b.nominal.mg).then(u(a).total_cmp(&u(b))));
        if takes_coarsest {
            references.reverse();
        }
        let mut standards: Vec<&Weight> = references
            .chunk_by(|a, b| a.nominal.mg == b.nominal.mg)
            .map(|equals| *equals.iter().find(|weight| self.is_chosen(&weight.id)).unwrap_or(&equals[0]))
            .collect();
        let is_check = |weight: &&Weight| weight.known().is_none() && !matches!(weight.body, Body::Unknown);
        standards.extend(self.inventory.weights.iter().filter(is_check));
        standards
    }

    /// Refuses a choice that has no place in the plan, unless a chosen equal of it has.
    pub fn check_used(&self, draft: &Draft) -> Result<(), Error> {
        let used: Vec<_> = self.chosen.iter().flatten().filter(|weight| draft.loads(&weight.id)).collect();
        let has_place = |weight: &&Weight| used.iter().any(|used| used.nominal.mg == weight.nominal.mg);
        let mut choices = self.order.choices.references.iter().zip(&self.chosen);
        let Some((name, meant)) = choices.find(|(_, meant)| !meant.iter().any(has_place)) else { return Ok(()) };
        let cause = match meant[..] {
            [only] => format!("the reference `{}` is of {}, and makes up no weight of this job", only.id, only.nominal),
            _ => format!("the references `{name}` make up no weight of this job"),
        };
        Err(Error::plain(cause, named::offer(&self.candidates)))
    }
}

fn why_not(reference: &Weight, demand: &Demand) -> String {
    let id = &reference.id;
    match reference.class().zip(demand.class).filter(|_| !demand.is_fine_enough(reference)) {
        Some((own, class)) => {
            format!("the reference `{id}` is of class {own}, which is too coarse: class {class} needs a finer one")
        }
        None => format!("the register gives no density, volume or material for the reference `{id}`"),
    }
}
