//! `[[comparison]]`.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::air::{Layer, Stack};
use super::names::Named;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::plausible::{self, Plausible};
use crate::input::readings::{self, Readings};
use crate::input::table::DateOrder;
use crate::input::{Files, limits};
use crate::mass::{AirMethod, Body, Comparator, Comparison, Cycle, CycleKind, Origin, Scatter, Sensor, Weight};
use crate::quantity::{Mass, Nominal, print, to_f64};
use crate::r111;
use crate::uncertainty::Spread;

const KEYS: &[&str] =
    &["a", "b", "comparator", "cycle", "cycles", "readings", "difference", "air", "buoyancy", "s_from", "unequal"];

/// What a comparison can refer to.
pub(super) struct Job<'a> {
    pub files: &'a Files,
    pub date: NaiveDate,
    pub date_order: Option<DateOrder>,
    pub weights: Named<'a, Weight>,
    pub comparators: Named<'a, Comparator>,
    pub sensors: Named<'a, Sensor>,
    pub air: Option<Layer<'a>>,
}

pub(super) fn read<'a>(root: &Section<'a>, job: &Job<'a>) -> Option<Vec<Comparison>> {
    let sections = root.entries("comparison", "this comparison", KEYS, limits::COMPARISONS);
    if sections.is_empty() {
        return root.refuse(
            "the procedure has no [[comparison]]",
            "add one, with the sides a and b, the comparator, the cycle and the readings",
        );
    }
    let (mut comparisons, mut compared, mut cycles) = (Vec::new(), Some(BTreeSet::new()), 0);
    for (index, section) in sections.iter().enumerate() {
        let sides = sides(section, job);
        compared = compared.zip(sides.as_ref()).map(|(mut compared, [a, b])| {
            compared.extend(a.iter().chain(b).copied());
            compared
        });
        let name = Comparison::name(index, sections.len());
        let comparison = Reader { section, job, index, name }.comparison(sides);
        cycles += comparison.as_ref().map_or(0, |comparison| comparison.cycles.len());
        if cycles > limits::CYCLES {
            return section.refuse(
                format!("the procedure has more than {} cycles", limits::CYCLES),
                "split the job into several procedures",
            );
        }
        comparisons.push(comparison);
    }
    for idle in
        (0..job.weights.len()).filter(|weight| compared.as_ref().is_some_and(|compared| !compared.contains(weight)))
    {
        job.weights.place(idle).fault(
            format!("the weight `{}` is in no comparison", job.weights.id(idle)),
            "add it to a comparison's a or b, or remove it",
        );
    }
    comparisons.into_iter().collect()
}

fn sides(section: &Section, job: &Job) -> Option<[Vec<usize>; 2]> {
    let mut loaded: BTreeMap<usize, &str> = BTreeMap::new();
    let [a, b] = ["a", "b"].map(|side| {
        let field = section.require(side, "[\"the id of a weight\"]")?;
        let items = field.items();
        if items.is_empty() || items.len() > limits::WEIGHTS_ON_A_SIDE {
            return field.refuse(
                format!("side {side} has {}", print::count(items.len(), "weight")),
                format!("list from 1 to {} ids", limits::WEIGHTS_ON_A_SIDE),
            );
        }
        let weight = |item: Field| {
            let weight = job.weights.find(item)?;
            let place = match loaded.insert(weight, side) {
                None => return Some(weight),
                Some(earlier) if earlier == side => format!("twice on side {side}"),
                Some(_) => "on both sides".to_owned(),
            };
            item.refuse(
                format!("the weight `{}` is {place}", job.weights.id(weight)),
                "name each weight once. A duplicate needs an id of its own",
            )
        };
        items.into_iter().map(weight).collect::<Vec<_>>().into_iter().collect::<Option<Vec<_>>>()
    });
    Some([a?, b?])
}

struct Reader<'r, 'a> {
    section: &'r Section<'a>,
    job: &'r Job<'a>,
    index: usize,
    name: String,
}

/// What was weighed: the readings, or a stated difference.
struct Data {
    kind: CycleKind,
    readings: Readings,
    count: Option<usize>,
    stated_spread: Option<Spread>,
}

impl Reader<'_, '_> {
    fn comparison(&self, sides: Option<[Vec<usize>; 2]>) -> Option<Comparison> {
        let (section, job) = (self.section, self.job);
        let loads = sides.as_ref().and_then(|[a, b]| Some([self.weights(a)?, self.weights(b)?]));
        let nominal_difference = loads.as_ref().and_then(|loads| self.nominal_difference(loads));
        let comparator = self.comparator();
        let own_air = section.get("air").map(|field| Layer::read(field, Origin::Comparison(self.index)));
        let uncorrected = section.get("buoyancy").map(|field| field.spread(Plausible::amount("buoyancy")));
        if let Some([a, b]) = sides.as_ref().filter(|_| uncorrected.is_none()) {
            a.iter().chain(b).for_each(|&weight| self.check_body(weight));
        }
        let has_reference = |load: &Vec<&Weight>| load.iter().any(|weight| weight.known().is_some());
        let mut data = self.data(loads.as_ref().is_some_and(|[a, b]| has_reference(b) && !has_reference(a)))?;

        let columns = Layer::of_columns(std::mem::take(&mut data.readings.columns));
        let stack = Stack { layers: job.air.iter().chain(&own_air).chain([&columns]).collect(), comparison: section };
        let ambient = stack.ambient(&job.sensors);
        let air = match uncorrected {
            Some(spread) => {
                spread.map(|spread| AirMethod::Uncorrected(spread, stack.altitude().map(|(altitude, _)| altitude)))
            }
            None => ambient.as_ref().and_then(|ambient| stack.method(ambient, &self.name)),
        };
        let scatter = self.scatter(&data, comparator?, &loads?.concat())?;
        let [a, b] = sides?;
        let Data { kind, readings, count, .. } = data;
        Some(Comparison {
            a,
            b,
            nominal_difference: nominal_difference?,
            comparator: comparator?,
            kind,
            cycles: readings.cycles,
            count,
            scatter,
            ambient: ambient?,
            air: air?,
        })
    }

    fn weights(&self, side: &[usize]) -> Option<Vec<&Weight>> {
        side.iter().map(|&weight| self.job.weights.get(weight)).collect()
    }

    fn nominal_difference(&self, loads: &[Vec<&Weight>; 2]) -> Option<Mass> {
        let [a, b] = loads.each_ref().map(|load| load.iter().map(|weight| weight.nominal.mg).sum::<Decimal>());
        if !self.section.flag("unequal") && a != b {
            let cause = format!(
                "the sides differ in nominal value: a is {} and b is {}",
                Nominal::metric(a),
                Nominal::metric(b)
            );
            return self
                .section
                .get("b")?
                .refuse(cause, "check the ids and the nominal values. If it is meant, add unequal = true");
        }
        Some(Mass { mg: to_f64(b - a) })
    }

    /// Readings need a comparator. A stated difference may have none.
    fn comparator(&self) -> Option<Option<usize>> {
        if self.section.has("readings") || self.section.has("comparator") {
            self.job.comparators.find(self.section.require("comparator", "\"the id of a [[comparator]]\"")?).map(Some)
        } else {
            Some(None)
        }
    }

    fn check_body(&self, index: usize) {
        if let Some(Weight { body: Body::Unknown, id, .. }) = self.job.weights.get(index) {
            let fix = "add one, such as material = \"stainless steel\"; or leave its comparisons uncorrected with buoyancy = { half_width = \"…\" }";
            self.job
                .weights
                .place(index)
                .fault(format!("`{id}` has no volume, density or material, which the buoyancy correction needs"), fix);
        }
    }

    fn data(&self, reference_is_b: bool) -> Option<Data> {
        let (section, job) = (self.section, self.job);
        let planned = section.get("cycles").and_then(|field| field.whole_number(1, limits::CYCLES));
        let field = section.one_of(&["readings", "difference"]).or_else(|| {
            section.refuse("this comparison has neither `readings` nor `difference`", "add readings = \"readings.csv\"")
        })?;
        if field.key == "difference" {
            let kind =
                section.get("cycle").map_or(Some(CycleKind::Difference), |field| field.choice(&CycleKind::NAMES));
            let difference = field.written_estimate(Plausible { name: "difference", ..plausible::READING })?;
            let cycles = vec![Cycle::new(CycleKind::Difference, vec![difference.value.base], None)];
            return Some(Data {
                kind: kind?,
                readings: Readings { cycles, columns: BTreeMap::new() },
                count: planned,
                stated_spread: difference.spread,
            });
        }
        let kind = section.require("cycle", "\"ABBA\"")?.choice(&CycleKind::NAMES)?;
        let named_by_roles = section.text("cycle").is_some_and(|name| name.starts_with(['R', 'r']));
        let readings = readings::read(
            field,
            readings::Context {
                files: job.files,
                kind,
                date: job.date,
                date_order: job.date_order,
                reference_is_b,
                named_by_roles,
                subject: &self.name,
            },
        )?;
        let count = readings.cycles.len();
        if let Some(planned) = planned.filter(|&planned| planned != count) {
            let message = format!(
                "The procedure asks for {}, but the readings have {count}. All of those are used.",
                print::count(planned, "cycle")
            );
            section.place.faults.remark("cycles.planned", Status::Warn, &self.name, message);
        }
        Some(Data { kind, readings, count: Some(count), stated_spread: None })
    }

    fn scatter(&self, data: &Data, comparator: Option<usize>, weights: &[&Weight]) -> Option<Scatter> {
        let pooled = comparator.map_or(Some(None), |index| Some(self.job.comparators.get(index)?.pooled))?;
        let cycles = data.readings.cycles.len();
        if let Some(field) = self.section.get("s_from") {
            let scatter = field.choice(&[("cycles", Scatter::Sample), ("range", Scatter::Range)])?;
            let fewest = if scatter == Scatter::Range { r111::CYCLES_FOR_RANGE } else { 2 };
            let barred = weights
                .iter()
                .find(|weight| weight.is_test() && !weight.class().is_some_and(|class| class.may_take_s_from_range()));
            return match barred.filter(|_| scatter == Scatter::Range) {
                Some(weight) => field.refuse(
                    format!(
                        "R 111 allows s from the range only for classes F2 and M, and `{}` is not of those",
                        weight.id
                    ),
                    "remove s_from, or give the weight's class",
                ),
                None if cycles < fewest => field.refuse(
                    format!("this needs the readings of {fewest} cycles or more"),
                    "weigh more cycles, or remove s_from",
                ),
                None => Some(scatter),
            };
        }
        data.stated_spread
            .map(Scatter::Stated)
            .or(pooled.map(Scatter::Pooled))
            .or((cycles > 1).then_some(Scatter::Sample))
            .or_else(|| match self.section.get("difference") {
                Some(field) => field.refuse(
                    "the difference has no uncertainty",
                    "write { value = \"…\", u = \"…\" }, or name a comparator that has a pooled_s",
                ),
                None => self.section.get("readings")?.refuse(
                    "one cycle gives no standard deviation",
                    "weigh more cycles, or give the comparator a pooled_s",
                ),
            })
    }
}
