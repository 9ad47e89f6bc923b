//! One file of a weighing: its cycles, and which of them is next.

use std::ops::Range;
use std::path::PathBuf;

use rust_decimal::Decimal;

use super::Stations;
use super::sheet::{Sheet, heading_of};
use crate::air::{Measurand, Sensor};
use crate::error::Error;
use crate::input::{Connected, Schedule, Task, excludes, tidy_id};
use crate::mass::CycleKind;
use crate::quantity::{Kind, print};

/// The columns that tell one weighing from another.
const LABELS: [&str; 4] = ["a", "b", "comparator", "run"];
const INTERRUPTED: &str = "The weighing was interrupted";
/// In the column `simulated`, before the seed.
const SIMULATED: &str = "simulated with seed ";

pub(super) struct Worklist {
    pub task: Task,
    pub sheet: Sheet,
    pub stations: Stations,
    /// The conditions that are noted with each cycle.
    pub conditions: Vec<Measurand>,
    /// What the technician should know before the first load.
    pub news: Vec<String>,
    /// The sides of the only weighings that are to be made, if not all.
    chosen: Option<Vec<[String; 2]>>,
}

impl Worklist {
    /// Nothing is written yet.
    pub fn open(task: Task, path: PathBuf, schedule: &Schedule, is_practice: bool) -> Result<Worklist, Error> {
        let sensors = sensors_of(&task, schedule);
        let mut connected: Vec<&Connected> = schedule
            .connected
            .iter()
            .filter(|connected| {
                sensors.iter().any(|own| own.id == connected.id && Some(own.measures) == connected.measures)
            })
            .collect();
        let (sheet, stations) = (Sheet::open(path)?, Stations::new(std::iter::empty())?);
        let mut list = Worklist { task, sheet, stations, conditions: Vec::new(), news: Vec::new(), chosen: None };
        if list.sheet.rows.is_empty() {
            list.plan(schedule)?;
        } else if list.sheet.has_decimal_commas() {
            return Err(list.sheet.foreign("has decimal commas"));
        }
        if let Some((name, _)) = list.task.readings.iter().find(|(name, _)| list.sheet.unit(name, Kind::Mass).is_none())
        {
            return Err(list.sheet.foreign(&format!("has no column `{name} (mg)`")));
        }
        let is_begun = (0..list.sheet.rows.len()).any(|row| list.taken(row) > 0);
        let is_real = |row: usize| list.taken(row) > 0 && list.sheet.get(row, "simulated").is_empty();
        if is_practice && (0..list.sheet.rows.len()).any(is_real) {
            return Err(list.taken_otherwise("real readings"));
        } else if !is_practice && list.seeds().next().is_some() {
            return Err(list.taken_otherwise("simulated readings"));
        }
        let moisture = list.moisture(&sensors, &connected)?;
        // The first cycle settles the columns, since every row needs a value in each.
        if !is_begun {
            let simulated = list
                .task
                .lacks
                .iter()
                .flat_map(|_| [Measurand::Temperature, Measurand::Pressure, Measurand::Humidity])
                .filter(|_| is_practice);
            let typed = list
                .task
                .lacks
                .iter()
                .flatten()
                .copied()
                .chain(simulated)
                .map(|measurand| if measurand == Measurand::Humidity { moisture } else { measurand });
            let read = connected
                .iter()
                .filter_map(|sensor| sensor.measures)
                .filter(|measurand| *measurand == moisture || !Measurand::MOISTURE.contains(measurand));
            let mut wanted: Vec<Measurand> = typed.chain(read).collect();
            wanted.sort();
            wanted.into_iter().for_each(|measurand| list.sheet.ensure(&heading_of(measurand)));
            list.sheet.ensure("time");
        }
        ["excluded", if is_practice { "simulated" } else { "serial" }]
            .into_iter()
            .for_each(|name| list.sheet.ensure(name));
        list.conditions =
            Measurand::ALL.into_iter().filter(|measurand| list.sheet.column(measurand.key()).is_some()).collect();
        if let Some(measurand) =
            list.conditions.iter().find(|measurand| list.sheet.unit(measurand.key(), measurand.kind()).is_none())
        {
            return Err(list.sheet.foreign(&format!("has no unit for the {}", measurand.name())));
        }
        for row in (0..list.sheet.rows.len()).filter(|row| list.is_open(*row)) {
            list.loads(row, schedule).and(list.comparator(row, schedule))?;
        }
        let is_noted = |sensor: &&Connected| sensor.measures.is_some_and(|own| list.conditions.contains(&own));
        let unread: Vec<_> = connected.extract_if(.., |sensor| !is_noted(sensor)).collect();
        list.stations = Stations::new(connected.into_iter())?;
        if list.next().is_some() {
            list.news = list.remarks_on_air(&unread, moisture, is_practice);
        }
        Ok(list)
    }

    /// The one measure of moisture that a file may have: its own, else a named sensor's, else a connected one's.
    fn moisture(&self, sensors: &[&Sensor], connected: &[&Connected]) -> Result<Measurand, Error> {
        let mut own = Measurand::MOISTURE.into_iter().filter(|measurand| self.sheet.column(measurand.key()).is_some());
        let rank = |sensor: &&&Sensor| {
            (
                self.task.sensors.iter().rposition(|id| *id == sensor.id),
                connected.iter().any(|connected| connected.id == sensor.id),
                std::cmp::Reverse(sensor.measures),
            )
        };
        let best = sensors.iter().filter(|sensor| Measurand::MOISTURE.contains(&sensor.measures)).max_by_key(rank);
        match (own.next(), own.next()) {
            (Some(one), Some(other)) => {
                Err(self.sheet.foreign(&format!("has both a {} and a {}", one.name(), other.name())))
            }
            (own, _) => Ok(own.or(best.map(|sensor| sensor.measures)).unwrap_or(Measurand::Humidity)),
        }
    }

    /// Which connected sensors are left unread, and whether the others displace the air of the procedure.
    fn remarks_on_air(&self, unread: &[&Connected], moisture: Measurand, is_practice: bool) -> Vec<String> {
        let file = &self.task.file;
        let why_unread = |sensor: &&Connected| match sensor.measures {
            Some(own) if own != moisture && Measurand::MOISTURE.contains(&own) => format!(
                "{} is not read: {file} takes one measure of moisture, the {}. For a new file, `sensors` in [air] chooses it.",
                sensor.id,
                moisture.name()
            ),
            _ => format!("{} is not read: {file} was begun with no column for it.", sensor.id),
        };
        let read = if is_practice { self.conditions.clone() } else { self.stations.measurands() };
        let displaces = self.task.lacks.as_ref().is_some_and(Vec::is_empty)
            && read.iter().any(|measurand| *measurand != Measurand::Co2);
        let displacement = displaces.then(|| {
            format!(
                "The procedure gives the air itself, but the {} sensors' {} will go in {file} and displace it. That holds for a stated air density too, where they give one and no `method` chooses.",
                if is_practice { "simulated" } else { "connected" },
                print::list(&read.iter().map(|measurand| measurand.name()).collect::<Vec<_>>(), "and")
            )
        });
        unread.iter().map(why_unread).chain(displacement).collect()
    }

    /// The file has readings that must not be mixed with those to come.
    pub fn taken_otherwise(&self, readings: &str) -> Error {
        let path = self.sheet.path.display();
        Error::plain(
            format!("{path} has {readings}, which this weighing must not be mixed with"),
            format!("rename {path} to start afresh, or name another file in the procedure"),
        )
    }

    pub fn mark_simulated(&mut self, row: usize, seed: u64) {
        self.sheet.set(row, "simulated", format!("{SIMULATED}{seed}"));
    }

    /// The seed of each simulated row, if it can be read.
    pub fn seeds(&self) -> impl Iterator<Item = Option<u64>> {
        let marks = (0..self.sheet.rows.len()).map(|row| self.sheet.get(row, "simulated"));
        marks.filter(|mark| !mark.is_empty()).map(|mark| mark.strip_prefix(SIMULATED)?.parse().ok())
    }

    fn plan(&mut self, schedule: &Schedule) -> Result<(), Error> {
        let Worklist { task, sheet, .. } = self;
        if task.weighings.is_empty() {
            return Err(Error::plain(
                format!("nothing says what to weigh for {}", sheet.path.display()),
                "give the comparison its `a` and `b`, or let `ponderal plan` write that table",
            ));
        }
        let labels = ["a", "b"].into_iter().filter(|_| task.names_sides).map(str::to_owned);
        labels
            .chain(["cycle".to_owned(), "time".to_owned()])
            .chain(task.readings.iter().map(|(name, _)| format!("{name} (mg)")))
            .for_each(|heading| sheet.ensure(&heading));
        for (loads, cycles) in &task.weighings {
            let [a, b] = [0, 1].map(|side| {
                loads[side].iter().map(|&weight| schedule.weights[weight].id.as_str()).collect::<Vec<_>>().join(" + ")
            });
            (1..=*cycles).for_each(|cycle| {
                sheet.add_row(sheet.rows.len(), &[("a", a.clone()), ("b", b.clone()), ("cycle", cycle.to_string())])
            });
        }
        Ok(())
    }

    /// How many readings a row has.
    pub fn taken(&self, row: usize) -> usize {
        self.task.readings.iter().filter(|(name, _)| !self.sheet.get(row, name).is_empty()).count()
    }

    pub fn counts(&self, row: usize) -> bool {
        !excludes(self.sheet.get(row, "excluded"))
    }

    fn is_open(&self, row: usize) -> bool {
        self.counts(row) && self.taken(row) < self.task.readings.len()
    }

    pub fn next(&self) -> Option<usize> {
        (0..self.sheet.rows.len()).find(|row| self.is_open(*row) && self.is_chosen(*row))
    }

    fn sides(&self, row: usize) -> [String; 2] {
        ["a", "b"].map(|side| self.sheet.get(row, side).to_owned())
    }

    pub fn is_chosen(&self, row: usize) -> bool {
        self.chosen.as_ref().is_none_or(|chosen| chosen.contains(&self.sides(row)))
    }

    /// Passes over the rows that this weight is not in.
    pub fn keep_to(&mut self, weight: &str, schedule: &Schedule) {
        let has_it = |loads: Vec<Vec<usize>>| loads.iter().flatten().any(|own| schedule.weights[*own].id == weight);
        let rows = (0..self.sheet.rows.len()).filter(|row| self.loads(*row, schedule).is_ok_and(has_it));
        self.chosen = Some(rows.map(|row| self.sides(row)).collect());
    }

    /// The rows that count in the same weighing as this one.
    pub fn weighing(&self, row: usize) -> Vec<usize> {
        let is_same =
            |other: &usize| LABELS.iter().all(|label| self.sheet.get(*other, label) == self.sheet.get(row, label));
        (0..self.sheet.rows.len()).filter(|other| self.counts(*other)).filter(is_same).collect()
    }

    /// The places of a row's readings, in the order in which they are taken.
    pub fn order(&self, row: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.task.readings.len()).collect();
        let tests: Range<usize> = 1..order.len().saturating_sub(1);
        if self.task.alternating
            && self.weighing(row).iter().position(|other| *other == row).is_some_and(|cycle| cycle % 2 == 1)
        {
            order[tests].reverse();
        }
        order
    }

    /// In mg.
    pub fn reading(&self, row: usize, place: usize) -> Option<Decimal> {
        self.sheet.value(row, &self.task.readings[place].0, Kind::Mass)
    }

    pub fn loads(&self, row: usize, schedule: &Schedule) -> Result<Vec<Vec<usize>>, Error> {
        if let Some((loads, _)) = self.task.weighings.first().filter(|_| !self.task.names_sides) {
            return Ok(loads.clone());
        }
        let find = |id: &str| schedule.weights.iter().position(|weight| weight.id == tidy_id(id));
        let load = |side: &str| {
            let text = self.sheet.get(row, side);
            find(text)
                .map(|weight| vec![weight])
                .or_else(|| text.split('+').map(find).collect())
                .ok_or_else(|| self.sheet.foreign(&format!("has the unknown load `{text}` on line {}", row + 2)))
        };
        ["a", "b"].into_iter().map(load).collect()
    }

    pub fn comparator(&self, row: usize, schedule: &Schedule) -> Result<usize, Error> {
        let found = match self.sheet.get(row, "comparator") {
            "" => self.task.comparator,
            id => schedule.comparators.iter().position(|comparator| comparator.id == id),
        };
        found.ok_or_else(|| self.sheet.foreign(&format!("has no known comparator on line {}", row + 2)))
    }

    /// Keeps a cycle on record with the reason, and plans it again. A circular run needs unbroken drift, so all of it goes.
    pub fn reject(&mut self, row: usize, reason: &str) {
        let mut rows = if self.task.kind == CycleKind::Circular { self.weighing(row) } else { vec![row] };
        rows.retain(|row| self.taken(*row) > 0);
        let after = rows.last().map_or(0, |last| last + 1);
        for &row in rows.iter().rev() {
            let kept: Vec<(&str, String)> = LABELS
                .into_iter()
                .chain(["cycle", "round"])
                .map(|name| (name, self.sheet.get(row, name).to_owned()))
                .collect();
            self.sheet.set(row, "excluded", reason.to_owned());
            self.sheet.add_row(after, &kept);
        }
    }

    /// Starts again what an earlier run left half done. Says whether there was any.
    pub fn restart(&mut self) -> bool {
        // A difference has its air noted first, and that is stale by now.
        let has_only_air =
            |row: &usize| self.task.kind == CycleKind::Difference && !self.sheet.get(*row, "time").is_empty();
        if let Some(row) = self.next().filter(has_only_air) {
            self.conditions.iter().for_each(|measurand| self.sheet.set(row, measurand.key(), String::new()));
        }
        let is_begun = |row: &usize| {
            self.taken(*row) > 0
                || (self.task.kind == CycleKind::Circular
                    && self.weighing(*row).iter().any(|round| self.taken(*round) > 0))
        };
        self.next().filter(is_begun).map(|row| self.reject(row, INTERRUPTED)).is_some()
    }
}

/// Of several sensors of one condition, the one that the air names last.
pub(super) fn sensors_of<'s>(task: &Task, schedule: &'s Schedule) -> Vec<&'s Sensor> {
    let is_dedicated = |sensor: &Sensor| schedule.sensors.iter().filter(|other| other.id == sensor.id).count() == 1;
    let chosen = |measurand: Measurand| {
        schedule
            .sensors
            .iter()
            .filter(|sensor| sensor.measures == measurand)
            .max_by_key(|sensor| (task.sensors.iter().rposition(|id| *id == sensor.id), is_dedicated(sensor)))
    };
    Measurand::ALL.into_iter().filter_map(chosen).collect()
}
