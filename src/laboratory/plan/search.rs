//! Finding the least work that is good enough.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::design::{self, Piece};
use super::draft::Draft;
use super::{Order, Wanted, Weighing};
use crate::air::Measurand;
use crate::error::Error;
use crate::input::Inventory;
use crate::mass::{Body, Comparator, CycleKind, Evaluation, Part, Role, Weight, WeightResult};
use crate::quantity::{Pressure, print, to_f64};
use crate::r111::{self, Class};

/// More cycles than this are not proposed.
const MOST_CYCLES: usize = 30;
/// So many references, or sums of references, are tried for a weight.
const MOST_OPTIONS: usize = 4;

pub(super) struct Search<'s> {
    order: &'s Order,
    inventory: &'s Inventory,
    evaluate: &'s dyn Fn(&str) -> Result<Evaluation, Error>,
    blank: Draft,
}

/// Weighings, and the results that they predict.
struct Attempt {
    weighings: Vec<Weighing>,
    results: Vec<WeightResult>,
}

impl Attempt {
    fn is_fit(&self) -> bool {
        self.results.iter().all(is_fit)
    }

    fn readings(&self) -> usize {
        self.weighings.iter().map(|weighing| weighing.cycles * weighing.cycle.len()).sum()
    }

    /// The largest U, as a share of its MPE.
    fn worst(&self) -> f64 {
        self.results.iter().filter_map(|result| Some(result.expanded_mg / result.mpe_mg?)).fold(0.0, f64::max)
    }
}

pub(super) fn is_fit(result: &WeightResult) -> bool {
    result.role == Role::Check
        || result.mpe_mg.and_then(|mpe| Decimal::try_from(mpe).ok()).is_some_and(|mpe| result.statement.is_fit_for(mpe))
}

/// What more cycles cannot mend.
pub(super) fn obstacle(result: &WeightResult) -> String {
    let Some(mpe) = result.mpe_mg else { return "Its class has no weight of this nominal value.".to_owned() };
    let finding = format!(
        "U would be {} at best, and MPE/3 is {} mg",
        result.statement.expanded(),
        print::significant(mpe / 3.0, 2)
    );
    match result.budget.first() {
        _ if result.cmc_mg.is_some_and(|cmc| cmc > mpe / 3.0) => {
            format!("{finding}: the laboratory's CMC stands in the way.")
        }
        Some(line) if line.part == Some(Part::Weighing) => {
            format!("{finding}: the comparator's scatter stands in the way, even in {MOST_CYCLES} cycles.")
        }
        Some(line) => format!(
            "{finding}. In the way stands: {}, with {} % of the variance.",
            line.name,
            print::fixed(line.share_percent, 0)
        ),
        None => format!("{finding}."),
    }
}

fn class_of(wanted: &Wanted) -> Option<Class> {
    Class::NAMES
        .iter()
        .find(|(name, _)| {
            wanted.keys.get("class").and_then(toml::Value::as_str).is_some_and(|own| own.eq_ignore_ascii_case(name))
        })
        .map(|(_, class)| *class)
}

impl<'s> Search<'s> {
    pub fn new(
        order: &'s Order,
        pressure: Pressure,
        inventory: &'s Inventory,
        evaluate: &'s dyn Fn(&str) -> Result<Evaluation, Error>,
    ) -> Result<Self, Error> {
        if let Some(clash) =
            order.weights.iter().find(|wanted| inventory.weights.iter().any(|weight| weight.id == wanted.id))
        {
            return Err(Error::plain(
                format!("the register already has a weight `{}`", clash.id),
                "give the customer's weights other ids, such as with --prefix",
            ));
        }
        let best = |measurand: Measurand| {
            let u = |sensor: &&crate::air::Sensor| {
                sensor
                    .spread
                    .of(if measurand == Measurand::Pressure { pressure.pa } else { 50.0 })
                    .u
                    .hypot(sensor.resolution / 12_f64.sqrt())
            };
            inventory
                .sensors
                .iter()
                .filter(|sensor| sensor.measures == measurand)
                .min_by(|a, b| u(a).total_cmp(&u(b)))
                .map(|sensor| (measurand, sensor.id.clone()))
        };
        let sensors = [
            best(Measurand::Temperature),
            best(Measurand::Pressure),
            best(Measurand::DewPoint).or(best(Measurand::Humidity)),
            best(Measurand::Co2),
        ];
        let blank = Draft {
            date: order.date,
            particulars: order.particulars.clone(),
            pressure,
            unit: order.unit,
            tests: order.weights.clone(),
            standards: inventory
                .weights
                .iter()
                .map(|weight| (if weight.is_reference() { "reference" } else { "check" }, weight.id.clone()))
                .collect(),
            sensors: sensors.into_iter().flatten().collect(),
            weighings: Vec::new(),
        };
        Ok(Search { order, inventory, evaluate, blank })
    }

    pub fn draft(&self, weighings: Vec<Weighing>) -> Draft {
        Draft { weighings, ..self.blank.clone() }
    }

    /// Each weight against references of its own size if all can be, and otherwise a design. Also, what stands in each weight's way.
    pub fn weighings(&self) -> Result<(Vec<Weighing>, BTreeMap<String, String>), Error> {
        let direct: Vec<Option<Attempt>> =
            self.order.weights.iter().map(|wanted| self.direct(wanted)).collect::<Result<_, _>>()?;
        let lacking = direct.iter().filter(|attempt| attempt.as_ref().is_none_or(|attempt| !attempt.is_fit())).count();
        let design = match lacking {
            0 => Err(String::new()),
            _ => self.design(true).ok().filter(Attempt::is_fit).map_or_else(|| self.design(false), Ok),
        };
        let why_not = match design {
            Ok(design)
                if design.results.iter().filter(|result| !is_fit(result)).count() < lacking
                    || direct.iter().any(Option::is_none) =>
            {
                return Ok((design.weighings, BTreeMap::new()));
            }
            Ok(_) => String::new(),
            Err(why_not) => why_not,
        };
        let unplanned =
            self.order.weights.iter().zip(&direct).filter(|(_, attempt)| attempt.is_none()).map(|(wanted, _)| {
                let why = match self.comparator_for(wanted.nominal.mg, false) {
                    None => format!("No comparator of the register takes {}.", wanted.nominal),
                    Some(_) => format!(
                        "The register has no valid references of a finer class that make up {}.{why_not}",
                        wanted.nominal
                    ),
                };
                (wanted.id.clone(), why)
            });
        Ok((direct.iter().flatten().flat_map(|attempt| attempt.weighings.clone()).collect(), unplanned.collect()))
    }

    /// The one with the least scatter that takes the load. One with a pooled s needs fewer cycles, so it may come first.
    fn comparator_for(&self, load: Decimal, prefers_pooled: bool) -> Option<&'s Comparator> {
        let takes = |comparator: &&Comparator| {
            comparator.capacity.is_none_or(|capacity| to_f64(load) <= capacity.mg) && comparator.expected_s() > 0.0
        };
        let noise = |comparator: &Comparator| comparator.expected_s().hypot(comparator.readability.mg / 6_f64.sqrt());
        let is_later = |comparator: &Comparator| prefers_pooled && comparator.pooled.is_none();
        self.inventory
            .comparators
            .iter()
            .map(|comparator| comparator.at(to_f64(load)))
            .filter(takes)
            .min_by(|a, b| is_later(a).cmp(&is_later(b)).then(noise(a).total_cmp(&noise(b))))
    }

    /// The references that R 111 allows for a class, and that have what the buoyancy correction needs.
    fn references_for(&self, class: Option<Class>) -> Vec<&'s Weight> {
        let is_finer =
            |weight: &&Weight| weight.class().zip(class).is_none_or(|(own, class)| own < class || own == Class::E1);
        self.inventory
            .weights
            .iter()
            .filter(|weight| weight.is_reference() && !matches!(weight.body, Body::Unknown))
            .filter(is_finer)
            .collect()
    }

    /// The coarsest reference that is good enough spares the finer ones. If none is, the best attempt.
    fn direct(&self, wanted: &Wanted) -> Result<Option<Attempt>, Error> {
        let mut references = self.references_for(class_of(wanted));
        let relative_u =
            |weight: &Weight| weight.known().map_or(0.0, |known| known.variance().sqrt()) / weight.nominal.mass().mg;
        references.sort_by(|a, b| b.nominal.mg.cmp(&a.nominal.mg).then(relative_u(b).total_cmp(&relative_u(a))));
        let pieces: Vec<Piece> = references.iter().map(|weight| (weight.id.clone(), weight.nominal.mg)).collect();
        let mut best: Option<Attempt> = None;
        for a in design::ways_to_make(wanted.nominal.mg, &pieces.iter().collect::<Vec<_>>(), MOST_OPTIONS) {
            match self.least_work(&[([a, vec![wanted.id.clone()]], wanted.nominal.mg)], class_of(wanted))? {
                Some(attempt) if attempt.is_fit() => return Ok(Some(attempt)),
                Some(attempt) if best.as_ref().is_none_or(|best| attempt.worst() < best.worst()) => {
                    best = Some(attempt)
                }
                _ => {}
            }
        }
        Ok(best)
    }

    /// All weights together, with the coarsest or the best reference of each size and the check standards.
    /// If that fails, a sentence that says why.
    fn design(&self, takes_coarsest: bool) -> Result<Attempt, String> {
        let class = self.order.weights.iter().filter_map(class_of).min();
        let nominals = || self.order.weights.iter().map(|wanted| wanted.nominal.mg);
        let (lightest, total) = (nominals().min().unwrap_or_default(), nominals().sum::<Decimal>());
        let variance = |weight: &Weight| weight.known().map_or(0.0, |known| known.variance());
        let mut references = self.references_for(class);
        references.sort_by(|a, b| a.nominal.mg.cmp(&b.nominal.mg).then(variance(a).total_cmp(&variance(b))));
        if takes_coarsest {
            references.reverse();
        }
        references.dedup_by_key(|weight| weight.nominal.mg);
        let checks = self
            .inventory
            .weights
            .iter()
            .filter(|weight| weight.known().is_none() && !matches!(weight.body, Body::Unknown));
        let standards =
            references.into_iter().chain(checks).filter(|weight| (lightest..=total).contains(&weight.nominal.mg));
        let pieces: Vec<Piece> = standards
            .map(|weight| (weight.id.clone(), weight.nominal.mg))
            .chain(self.order.weights.iter().map(|wanted| (wanted.id.clone(), wanted.nominal.mg)))
            .collect();
        let unsolved = " No design ties it to one either: that needs a reference within the set's range, and a second weight or a check standard of the set's lightest value.";
        match self.least_work(&design::rows(&pieces), class) {
            Ok(Some(attempt))
                if self
                    .order
                    .weights
                    .iter()
                    .all(|wanted| attempt.results.iter().any(|result| result.id == wanted.id)) =>
            {
                Ok(attempt)
            }
            _ => Err(unsolved.to_owned()),
        }
    }

    /// The comparators, cycle and number of cycles that need the fewest readings. `None` if no comparator takes a load.
    fn least_work(&self, rows: &[([Vec<String>; 2], Decimal)], class: Option<Class>) -> Result<Option<Attempt>, Error> {
        let (best, pooled) = (self.least_work_on(rows, class, false)?, self.least_work_on(rows, class, true)?);
        let is_less = |pooled: &Attempt| {
            pooled.is_fit() && best.as_ref().is_none_or(|best| !best.is_fit() || pooled.readings() < best.readings())
        };
        Ok(pooled.filter(is_less).or(best))
    }

    fn least_work_on(
        &self,
        rows: &[([Vec<String>; 2], Decimal)],
        class: Option<Class>,
        prefers_pooled: bool,
    ) -> Result<Option<Attempt>, Error> {
        let Some(comparators) =
            rows.iter().map(|(_, load)| self.comparator_for(*load, prefers_pooled)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let attempt = |kind: CycleKind, cycles: usize| {
            let weighing = |(([a, b], _), comparator): (&([Vec<String>; 2], Decimal), &&Comparator)| {
                let for_own_s = if comparator.pooled.is_some() {
                    1
                } else if class.is_some_and(|class| !class.may_take_s_from_range()) {
                    r111::CYCLES_FOR_OWN_S
                } else {
                    r111::CYCLES_FOR_RANGE
                };
                let cycles =
                    cycles.max(for_own_s).max(class.map_or(1, |class| r111::fewest_cycles(class, kind.name())));
                Weighing {
                    a: a.clone(),
                    b: b.clone(),
                    comparator: comparator.id.clone(),
                    cycle: kind.name(),
                    cycles,
                    s_mg: comparator.expected_s(),
                }
            };
            let draft = self.draft(rows.iter().zip(&comparators).map(weighing).collect());
            Ok::<_, Error>(Attempt {
                results: (self.evaluate)(&draft.with_expected_readings())?.weights,
                weighings: draft.weighings,
            })
        };
        let most = attempt(self.order.cycle.unwrap_or(CycleKind::Abba), MOST_CYCLES)?;
        if !most.is_fit() {
            return Ok(Some(most));
        }
        let mut best = most;
        for kind in super::CYCLES.into_iter().filter(|kind| self.order.cycle.is_none_or(|chosen| chosen == *kind)) {
            // U falls with the number of cycles, and few are the rule.
            for cycles in 1..=MOST_CYCLES {
                let candidate = attempt(kind, cycles)?;
                if candidate.readings() >= best.readings() {
                    break;
                } else if candidate.is_fit() {
                    best = candidate;
                    break;
                }
            }
        }
        Ok(Some(best))
    }

    pub fn notes(&self, draft: &Draft) -> Vec<String> {
        let mut notes =
            vec![format!("The air is taken as 20 °C, {} hPa and 50 %.", print::trimmed(draft.pressure.pa / 100.0, 6))];
        for comparator in self
            .inventory
            .comparators
            .iter()
            .filter(|comparator| draft.weighings.iter().any(|weighing| weighing.comparator == comparator.id))
        {
            let id = &comparator.id;
            notes.extend(
                comparator
                    .capacity
                    .is_none()
                    .then(|| format!("{id} has no `capacity` in the register, so it is taken to carry any load.")),
            );
            notes.extend(
                (comparator.pooled.is_none() && comparator.typical_s.is_none())
                    .then(|| format!("{id} has no `pooled_s` or `typical_s`, so its s is taken as its readability.")),
            );
        }
        let unmeasured = [
            (Measurand::Temperature, None),
            (Measurand::Pressure, None),
            (Measurand::Humidity, Some(Measurand::DewPoint)),
        ];
        let unmeasured = unmeasured
            .into_iter()
            .filter(|(one, other)| draft.sensors.iter().all(|(own, _)| own != one && Some(*own) != *other));
        notes.extend(unmeasured.map(|(measurand, _)| {
            format!("The register has no valid sensor of {}, so that counts as exact.", measurand.name())
        }));
        notes.extend(self.inventory.left_out.iter().map(|why| format!("Left out is {why}")));
        notes
    }
}
