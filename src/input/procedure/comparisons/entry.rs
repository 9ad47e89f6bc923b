//! One `[[comparison]]` or `[[design]]`, taken apart into its weighings.

use super::Found;
use super::design::{self, DesignRow};
use super::loads::{Load, Loader};
use super::reader::Reader;
use super::weighing::Weighing;
use crate::input::faults::Site;
use crate::input::fields::Field;
use crate::input::plausible::{self, Plausible};
use crate::input::readings::{self, Batch, Layout};
use crate::limits;
use crate::mass::{Comparison, CycleKind, Weight, circular};
use crate::quantity::print;

/// How an entry says which weights were compared.
pub(super) enum Shape {
    Loads(Vec<Load>),
    Design(Vec<DesignRow>),
    /// The columns a and b of its readings say it.
    Table,
}

impl<'a> Reader<'_, 'a> {
    pub fn read(&self, is_design: bool, found: &mut Found) -> Option<()> {
        let section = self.section;
        let data = section.one_of(&["readings", "difference", "differences"]).or_else(|| {
            section.refuse(
                format!(
                    "there are no `readings` here, and no `{}`",
                    if is_design { "differences" } else { "difference" }
                ),
                "add readings = \"readings.csv\"",
            )
        });
        let is_stated = data.is_none_or(|field| field.key != "readings");
        let kind = if is_stated && !section.has("cycle") {
            Some(CycleKind::Difference)
        } else {
            section.require("cycle", "\"ABBA\"").and_then(|field| field.choice(&CycleKind::NAMES))
        };
        let shape = self.shape(kind, is_design, is_stated);
        let known: Vec<Load> = match &shape {
            Some(Shape::Loads(loads)) => loads.clone(),
            Some(Shape::Design(rows)) => rows.iter().flat_map(DesignRow::sides).collect(),
            _ => Vec::new(),
        };
        self.note_loads(&known, found);
        let comparator = section.get("comparator").map(|field| self.job.comparators.find(field));
        let weighings = data.zip(kind).and_then(|(field, kind)| {
            if is_stated { self.stated(field, kind, shape?) } else { self.weighed(field, kind, shape) }
        });
        found.loads_unknown |= weighings.is_none() && known.is_empty();
        found.weighings += weighings.as_ref().map_or(1, Vec::len);

        let weighings = weighings?;
        let is_alone = self.is_alone && weighings.len() == 1;
        let outcomes = weighings.into_iter().zip(self.first..).map(|(weighing, number)| {
            self.note_loads(&weighing.loads, found);
            let comparator = match (&weighing.batch.comparator, comparator) {
                (Some(label), _) => Some(self.job.comparators.find_id(&label.text, label)?),
                (None, None) if !is_stated => {
                    return section.require("comparator", "\"the id of a [[comparator]]\"").map(drop);
                }
                (None, named) => named.map_or(Some(None), |index| index.map(Some))?,
            };
            self.add(weighing, number, is_alone, comparator, found)
        });
        outcomes.collect::<Vec<_>>().into_iter().collect()
    }

    pub fn shape(&self, kind: Option<CycleKind>, is_design: bool, is_stated: bool) -> Option<Shape> {
        let (section, mut loader) = (self.section, Loader::new(self.job));
        let is_series = matches!(kind, Some(CycleKind::Circular | CycleKind::Abna));
        if is_series && (is_design || is_stated) {
            return section
                .get("cycle")?
                .refuse("this cycle needs a [[comparison]] with readings", "use ABBA, ABA or difference here");
        }
        let misplaced =
            [("groups", CycleKind::Circular), ("drift", CycleKind::Circular), ("alternating", CycleKind::Abna)]
                .into_iter()
                .filter(|(_, own)| kind.is_some_and(|kind| kind != *own));
        for (field, own) in misplaced.filter_map(|(key, own)| Some((section.get(key)?, own))) {
            field.fault(
                format!("`{}` belongs to another cycle", field.key),
                format!("remove it, or set cycle = \"{}\"", own.name()),
            );
        }
        if is_design {
            return design::rows(section, self.job).map(Shape::Design);
        }
        if kind == Some(CycleKind::Circular) {
            section.one_of(&["groups", "a", "b"]);
            let field = section.require("groups", "[\"1 kg\", \"1 kg*\", [\"500 g\", \"500 g*\"]]")?;
            let groups = loader.each_of(field, "group")?;
            let count = || {
                field.refuse(
                    format!("there are {}", print::count(groups.len(), "group")),
                    "a circular weighing has from 2 to 7",
                )
            };
            return if circular::GROUPS.contains(&groups.len()) { Some(Shape::Loads(groups)) } else { count() };
        }
        if !section.has("a") && !section.has("b") && !is_stated && !is_series {
            return Some(Shape::Table);
        }
        let [a, b] = ["a", "b"].map(|side| section.require(side, "[\"the id of a weight\"]"));
        let a = a.and_then(|field| loader.of_field(field, "side a"));
        let b = b.and_then(|field| match field.items().len() {
            1..=limits::WEIGHTS_ON_A_SIDE if is_series => loader.each_of(field, "load"),
            _ => Some(vec![loader.of_field(field, "side b")?]),
        });
        Some(Shape::Loads([vec![a?], b?].concat()))
    }

    fn stated(&self, field: Field, kind: CycleKind, shape: Shape) -> Option<Vec<Weighing<'a>>> {
        if let Some(field) = self.section.get("exclude") {
            return field.refuse("a stated difference has no cycles to exclude", "remove `exclude`");
        }
        let weighing = |field: Field, loads: Vec<Load>, row: Option<DesignRow>| {
            let difference = field.written_estimate(Plausible { name: "difference", ..plausible::READING })?;
            Some(Weighing {
                kind,
                loads,
                row,
                batch: Batch::of_difference(difference.value.base),
                stated: Some(difference.spread),
            })
        };
        match shape {
            Shape::Design(rows) if rows.len() == field.items().len() => {
                let weighings: Vec<_> = field
                    .items()
                    .into_iter()
                    .zip(rows)
                    .map(|(item, row)| weighing(item, row.sides().into(), Some(row)))
                    .collect();
                weighings.into_iter().collect()
            }
            Shape::Design(rows) => field.refuse(
                format!("there are {} differences for {} rows", field.items().len(), rows.len()),
                "give one for each row: its + side less its - side",
            ),
            Shape::Loads(loads) => Some(vec![weighing(field, loads, None)?]),
            Shape::Table => None,
        }
    }

    /// The readings are looked at even if the shape is at fault, so that all faults come at once.
    fn weighed(&self, field: Field<'a>, kind: CycleKind, shape: Option<Shape>) -> Option<Vec<Weighing<'a>>> {
        let (section, job) = (self.section, self.job);
        let loads = if let Some(Shape::Loads(loads)) = &shape { &loads[..] } else { &[] };
        if loads.is_empty() && matches!(kind, CycleKind::Circular | CycleKind::Abna) {
            return None;
        }
        let has_reference =
            |load: &Load| load.iter().any(|&weight| job.weights.get(weight).is_some_and(Weight::is_reference));
        let reference_is_b = |loads: &[Load]| matches!(loads, [a, b] if has_reference(b) && !has_reference(a) && kind != CycleKind::Circular);
        let context = readings::Context {
            tables: job.tables,
            exclusions: &readings::exclusions(section)?,
            layout: &Layout::new(kind, &loads.iter().map(|load| job.name_of(load)).collect::<Vec<_>>())
                .among((0..job.weights.len()).map(|weight| job.weights.id(weight).to_owned()).collect()),
            names_sides: shape.as_ref().map(|shape| !matches!(shape, Shape::Loads(_))),
            date: job.date,
            last_day: job.last_day,

            reference_is_b: reference_is_b(loads),
            named_by_roles: section.text("cycle").is_some_and(|name| name.starts_with(['R', 'r'])),
            subject: &Comparison::name(&self.first.to_string(), self.is_alone),
        };
        let (batches, shape) = (readings::read(field, context)?, shape?);
        let weighings: Vec<_> = (batches.into_iter())
            .map(|batch| {
                let Some([a, b]) = &batch.sides else {
                    let Shape::Loads(loads) = &shape else { return None };
                    return Some(Weighing { kind, loads: loads.clone(), row: None, batch, stated: None });
                };
                let mut loader = Loader::new(job);
                let (first, second) = (loader.of_label(a, "side a"), loader.of_label(b, "side b"));
                let loads = vec![first?, second?];
                if reference_is_b(&loads) && batch.headed_by_roles {
                    return b.refuse(readings::R_IS_A, "swap a and b, or head the columns A1, B1 and so on");
                }
                let row = match &shape {
                    Shape::Design(rows) => {
                        Some(rows.iter().find_map(|row| row.as_in(&loads, job)).or_else(|| {
                            a.refuse("these sides are no row of the design", "check the ids on both sides")
                        })?)
                    }
                    _ => None,
                };
                Some(Weighing { kind, loads, row, batch, stated: None })
            })
            .collect();
        let weighings: Vec<Weighing> = weighings.into_iter().collect::<Option<_>>()?;
        if let Shape::Design(rows) = &shape {
            for [a, b] in rows
                .iter()
                .filter(|row| weighings.iter().all(|weighing| row.as_in(&weighing.loads, job).is_none()))
                .map(DesignRow::sides)
            {
                field.fault(
                    format!("there are no readings of {} against {}", job.name_of(&b), job.name_of(&a)),
                    "add them, or give the design's own `rows` without this one",
                );
            }
        }
        Some(weighings)
    }
}
