//! One weighing, turned into the comparisons that it gives.

use std::mem::take;

use rust_decimal::Decimal;

use super::Found;
use super::design::DesignRow;
use super::loads::Load;
use super::reader::Reader;
use crate::air::AirMethod;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::plausible::Plausible;
use crate::input::procedure::air::{Layer, Stack};
use crate::input::procedure::instruments::FARTHEST_SENSITIVITY;
use crate::input::procedure::weights::height;
use crate::input::readings::{Batch, Row};
use crate::input::table::Label;
use crate::mass::{
    CircularRun, Comparator, Comparison, Cycle, CycleKind, DayEffect, Pooled, Scatter, Series, Weight, circular,
};
use crate::quantity::{Length, Mass, Nominal, print, to_f64};
use crate::r111;
use crate::said::{figure, said};
use crate::uncertainty::{Estimate, Spread};

/// In AB1..BnA each difference has the variance 1.5σ², and any two share 0.5σ² from the reference's readings.
const SHARED_REFERENCE: f64 = 1.0 / 3.0;

pub(super) struct Weighing<'a> {
    pub kind: CycleKind,
    /// In their order of loading.
    pub loads: Vec<Load>,
    pub row: Option<DesignRow>,
    pub batch: Batch<'a>,
    /// It is a stated difference, with its spread if it has one.
    pub stated: Option<Option<Spread>>,
}

/// A difference between two of a weighing's loads.
struct Difference {
    loads: (usize, usize),
    cycles: Vec<Cycle>,
    scatter: Scatter,
    /// With each difference of the weighing, if it has several.
    correlations: Option<Vec<f64>>,
}

impl Reader<'_, '_> {
    pub fn add(
        &self,
        mut weighing: Weighing,
        number: usize,
        is_alone: bool,
        comparator: Option<usize>,
        found: &mut Found,
    ) -> Option<()> {
        let (section, job, rounds) = (self.section, self.job, weighing.batch.rows.len());
        let name = Comparison::name(&number.to_string(), is_alone);
        if let Some(planned) = self.planned.filter(|&planned| planned != rounds && weighing.stated.is_none()) {
            let message = format!(
                "The procedure asks for {}, but the readings have {rounds}. All of those are used.",
                print::count(planned, "cycle")
            );
            section.place.faults.remark("cycles.planned", Status::Warn, &name, message);
        }
        let columns = Layer::of_columns(take(&mut weighing.batch.columns), take(&mut weighing.batch.samples));
        let times: Option<Vec<_>> = weighing.batch.rows.iter().map(|row| row.time).collect();
        // A log overrides what stands beside it. That of the procedure gives way to the comparison's own.
        let own_log = self.air.as_ref().filter(|air| air.has_log());
        let logged = own_log
            .or(job.air.as_ref())
            .map_or(Layer::default(), |air| air.logged(times.as_deref(), job.tables, &name));
        let mut layers: Vec<&Layer> = job.air.iter().chain(&self.air).chain([&columns]).collect();
        layers.insert(usize::from(job.air.is_some()) + usize::from(own_log.is_some()), &logged);
        let stack = Stack { layers, comparison: section };
        let ambient = stack.ambient(&job.sensors);
        let air = match self.uncorrected {
            Some(spread) => {
                spread.map(|spread| AirMethod::Uncorrected(spread, stack.altitude().map(|(altitude, _)| altitude)))
            }
            None => ambient.as_ref().and_then(|ambient| stack.method(ambient, &name)),
        };
        let balanced: Vec<_> = weighing
            .loads
            .iter()
            .skip(1)
            .map(|load| self.check_balance(&weighing.loads[0], load, weighing.batch.sides.as_ref().map(|[_, b]| b)))
            .collect();
        let (heights, alternating) = (self.heights(weighing.loads.len()), section.flag("alternating"));
        let instrument = comparator.map_or(Some(None), |index| job.comparators.get(index).map(Some))?;
        let heaviest = weighing.loads.iter().filter_map(|load| job.nominal_of(load)).max().map_or(0.0, to_f64);
        let instrument = instrument.map(|instrument| instrument.at(heaviest));
        self.check_capacity(&weighing, instrument);
        let run = (weighing.kind == CycleKind::Circular)
            .then(|| self.fit(&weighing))
            .map_or(Some(None), |run| run.map(Some))?;
        let mut differences = self.differences(&weighing, run.as_ref(), instrument)?;
        if weighing.kind.has_sensitivity_weight() && weighing.stated.is_none() {
            let weight = self.sensitivity_weight(instrument?)?;
            differences
                .iter_mut()
                .flat_map(|own| &mut own.cycles)
                .try_for_each(|cycle| self.scale(cycle, weight, &name))?;
        }
        let (ambient, air, heights) = (ambient?, air?, heights?);
        balanced.into_iter().collect::<Option<()>>()?;

        let (first, is_series) = (found.comparisons.len(), differences.len() > 1);
        for (position, Difference { loads, cycles, scatter, correlations }) in differences.into_iter().enumerate() {
            let (a, b) = (weighing.loads[loads.0].clone(), weighing.loads[loads.1].clone());
            found.cycles += cycles.len();
            found.comparisons.push(Comparison {
                number: if is_series { format!("{number}.{}", position + 1) } else { number.to_string() },
                nominal_difference: Mass { mg: to_f64(job.nominal_of(&b)? - job.nominal_of(&a)?) },
                between_days: self.day_effect(&weighing, [&a, &b], comparator),
                a,
                b,
                comparator,
                kind: weighing.kind,
                count: if weighing.stated.is_some() { self.planned } else { Some(rounds) },
                cycles,
                scatter,
                ambient: ambient.clone(),
                air,
                series: correlations.map(|correlations| Series {
                    position,
                    loads,
                    correlations,
                    run: run.as_ref().map(|_| found.circular.len()),
                    alternating,
                }),
                heights,
            });
        }
        let numbers = || found.comparisons[first..].iter().map(|comparison| comparison.number.clone()).collect();
        let run = run.map(|run| run.giving(numbers()));
        found.circular.extend(run);
        Some(())
    }

    /// A load must equal the first in nominal value, with its tare weights or without them. References need only come near
    /// an odd value, such as 5 lb.
    pub fn check_balance(&self, first: &Load, load: &Load, label: Option<&Label>) -> Option<()> {
        let job = self.job;
        let without_tares = |load: &Load| job.nominal_of(load.iter().filter(|weight| !job.is_tare(**weight)));
        let (a, b) = (job.nominal_of(first)?, job.nominal_of(load)?);
        if self.section.flag("unequal") || a == b || without_tares(first) == without_tares(load) {
            return Some(());
        }
        let is_odd = |weight: &&Weight| weight.is_test() && weight.nominal.is_odd();
        let mut weights = first.iter().chain(load).filter_map(|&weight| job.weights.get(weight)).filter(is_odd);
        if weights.any(|weight| {
            (a - b).abs() <= weight.nominal.widest_gap() && (weight.class().is_none() || weight.is_marked_otherwise())
        }) {
            return Some(());
        }
        let cause =
            format!("the sides differ in nominal value: a is {} and b is {}", Nominal::metric(a), Nominal::metric(b));
        let fix = format!(
            "check the ids and the nominal values of {} and of {} (in the procedure, a [[comparison]] with unequal = true says that it is meant)",
            job.name_of(first),
            job.name_of(load)
        );
        match label {
            Some(label) => label.refuse(cause, fix),
            None => ["b", "groups", "rows"].iter().find_map(|key| self.section.get(key))?.refuse(cause, fix),
        }
    }

    pub fn sensitivity_weight(&self, comparator: &Comparator) -> Option<Mass> {
        comparator.sensitivity_weight.map(|weight| weight.value).or_else(|| {
            self.section.get("cycle")?.refuse(
                format!("this cycle needs a sensitivity weight, and the comparator `{}` has none", comparator.id),
                "give it one, such as sensitivity = { weight = { value = \"5.002 mg\", u = \"0.002 mg\" } }",
            )
        })
    }

    fn scale(&self, cycle: &mut Cycle, weight: Mass, name: &str) -> Option<()> {
        let shown = to_f64(cycle.deflection()?);
        if !(1.0 / FARTHEST_SENSITIVITY..=FARTHEST_SENSITIVITY).contains(&(shown / weight.mg)) {
            let (shown, weight) = (print::plain(shown), print::plain(weight.mg));
            return self.section.get("readings")?.refuse(
                format!(
                    "in cycle {} of {name}, B2 − B1 is {shown} mg, but the sensitivity weight is {weight} mg",
                    cycle.number
                ),
                "check those readings and their unit. The sensitivity weight lies on the pan from B2 on",
            );
        }
        cycle.scale_by(weight);
        Some(())
    }

    fn check_capacity(&self, weighing: &Weighing, comparator: Option<&Comparator>) {
        let heaviest = weighing.loads.iter().filter_map(|load| self.job.nominal_of(load)).max().map(Nominal::metric);
        if let Some((comparator, load)) = comparator
            .zip(heaviest)
            .filter(|(comparator, load)| comparator.capacity.is_some_and(|capacity| load.mass().mg > capacity.mg))
        {
            self.section.place.faults.remark(
                "comparator.capacity",
                Status::Fail,
                &comparator.id,
                said!("remark-capacity", "A load of {load} is beyond its capacity.", load = figure(load)),
            );
        }
    }

    fn heights(&self, loads: usize) -> Option<Option<[Estimate<Length>; 2]>> {
        let Some(field) = self.section.get("heights") else { return Some(None) };
        if loads != 2 || !self.section.has("a") {
            return field.refuse("`heights` needs one side a and one side b", "give each weight its centre_height");
        }
        let section = field.section("the heights", &["a", "b"])?;
        let [a, b] = ["a", "b"].map(|side| section.require(side, "\"19.5 mm\"").and_then(height));
        Some(Some([a?, b?]))
    }

    /// A design, or an entry with its own `between_day_s`, is a day of its own. Other weighings on a comparator share one.
    fn day_effect(&self, weighing: &Weighing, [a, b]: [&Load; 2], comparator: Option<usize>) -> Option<DayEffect> {
        let own = self.section.get("between_day_s").and_then(|field| field.value(Plausible::amount("between_day_s")));
        let s = own.map(|mg| Mass { mg }).or_else(|| self.job.comparators.get(comparator?)?.between_day_s)?;
        let day = comparator
            .filter(|_| own.is_none() && weighing.row.is_none())
            .unwrap_or(self.job.comparators.len() + self.first);
        let weights = a
            .iter()
            .map(|weight| (-1.0, *weight))
            .chain(b.iter().map(|weight| (1.0, *weight)))
            .filter(|(_, weight)| !self.job.is_tare(*weight));
        Some(DayEffect {
            s,
            day,
            loads: weighing
                .row
                .as_ref()
                .map_or_else(|| weights.map(|(sign, weight)| (sign, vec![weight])).collect(), |row| row.0.clone()),
        })
    }

    fn fit(&self, weighing: &Weighing) -> Option<CircularRun> {
        let order = match self.section.get("drift") {
            Some(field) if field.value.is_str() => field.choice(&[
                ("auto", None),
                ("none", Some(0)),
                ("linear", Some(1)),
                ("quadratic", Some(2)),
                ("cubic", Some(3)),
            ])?,
            Some(field) => Some(field.whole_number(0, circular::HIGHEST_DRIFT)?),
            None => Some(1),
        };
        let rounds: Vec<&[Decimal]> = weighing.batch.rows.iter().map(|row| &row.readings[..]).collect();
        CircularRun::fit(weighing.loads.iter().map(|load| self.job.name_of(load)).collect(), &rounds, order).or_else(
            || {
                let cause = format!(
                    "a run of {} leaves no degree of freedom for this drift",
                    print::count(rounds.len(), "round")
                );
                self.section.get("readings")?.refuse(cause, "weigh more rounds, or give a lower `drift`")
            },
        )
    }

    fn differences(
        &self,
        weighing: &Weighing,
        run: Option<&CircularRun>,
        comparator: Option<&Comparator>,
    ) -> Option<Vec<Difference>> {
        let (rows, count) = (&weighing.batch.rows, weighing.loads.len() - 1);
        let cycles = |kind, columns: &[usize]| {
            let cycle = |row: &Row| Cycle {
                number: row.number,
                last_digit: row.last_digit,
                unit: row.unit,
                ..Cycle::new(kind, columns.iter().map(|&column| row.readings[column]).collect(), row.time)
            };
            rows.iter().map(cycle).collect::<Vec<_>>()
        };
        let scatter = self.scatter(weighing, comparator.and_then(|comparator| comparator.pooled))?;
        let difference = |position: usize| match (weighing.kind, run) {
            (_, Some(run)) => {
                let mut cycles = cycles(CycleKind::Circular, &[position, position + 1]);
                cycles.iter_mut().enumerate().for_each(|(round, cycle)| {
                    cycle.indication.mg -= run.drift_at(round, position + 1) - run.drift_at(round, position)
                });
                let size = |position| run.covariance_of(position, position).sqrt();
                // In an ABBA cycle the difference has the standard deviation of one reading, so the pooled s serves as that.
                let (pooled, of_comparator) = if let Scatter::Pooled(pooled) = scatter {
                    (pooled, true)
                } else {
                    (Pooled { s: Mass { mg: run.s_mg }, dof: run.dof as f64 }, false)
                };
                let correlations = (0..count)
                    .map(|other| run.covariance_of(position, other) / (size(position) * size(other)))
                    .collect();
                Difference {
                    loads: (position, position + 1),
                    cycles,
                    scatter: Scatter::Fitted { pooled, factor: size(position), of_comparator },
                    correlations: Some(correlations),
                }
            }
            (CycleKind::Abna, _) => {
                let correlations =
                    (0..count).map(|other| if other == position { 1.0 } else { SHARED_REFERENCE }).collect();
                Difference {
                    loads: (0, position + 1),
                    cycles: cycles(CycleKind::Abna, &[0, position + 1, count + 1]),
                    scatter,
                    correlations: Some(correlations),
                }
            }
            (kind, _) => {
                let kind = if weighing.stated.is_some() { CycleKind::Difference } else { kind };
                Difference {
                    loads: (0, 1),
                    cycles: cycles(kind, &[0, 1, 2, 3][..kind.readings().len()]),
                    scatter,
                    correlations: None,
                }
            }
        };
        Some((0..count).map(difference).collect())
    }

    fn scatter(&self, weighing: &Weighing, pooled: Option<Pooled>) -> Option<Scatter> {
        let cycles = weighing.batch.rows.len();
        if let Some(field) = self.section.get("s_from") {
            let scatter = field.choice(&[("cycles", Scatter::Sample), ("range", Scatter::Range)])?;
            let fewest = if scatter == Scatter::Range { r111::CYCLES_FOR_RANGE } else { 2 };
            let mut weights = weighing.loads.iter().flatten().filter_map(|&weight| self.job.weights.get(weight));
            let barred = weights
                .find(|weight| weight.is_test() && !weight.class().is_some_and(|class| class.may_take_s_from_range()));
            return match barred.filter(|_| scatter == Scatter::Range) {
                Some(weight) => field.refuse(
                    format!(
                        "R 111 allows s from the range only for classes F2 and M, and `{}` is not of those",
                        weight.id
                    ),
                    "remove s_from, or give the weight's class",
                ),
                None if scatter == Scatter::Range && weighing.kind == CycleKind::Circular => {
                    field.refuse("a circular weighing takes s from its fit", "remove s_from")
                }
                None if cycles < fewest => field.refuse(
                    format!("this needs the readings of {fewest} cycles or more"),
                    "weigh more cycles, or remove s_from",
                ),
                None => Some(scatter),
            };
        }
        weighing
            .stated
            .flatten()
            .map(Scatter::Stated)
            .or(pooled.map(Scatter::Pooled))
            .or((cycles > 1).then_some(Scatter::Sample))
            .or_else(|| {
                let (cause, fix) = match weighing.stated {
                    Some(_) => (
                        "the difference has no uncertainty",
                        "write { value = \"…\", u = \"…\" }, or name a comparator that has a pooled_s",
                    ),
                    None => (
                        "one cycle gives no standard deviation",
                        "weigh more cycles, or take a comparator whose s is on record for this load (pooled_s)",
                    ),
                };
                match &weighing.batch.sides {
                    Some([a, _]) => a.refuse(cause, fix),
                    None => self.section.one_of(&["readings", "difference", "differences"])?.refuse(cause, fix),
                }
            })
    }
}
