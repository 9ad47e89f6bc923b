//! A guided weighing, one step at a time. Each reading is on the disk before the next step is known.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use chrono::Local;
use rust_decimal::Decimal;
use serde::Serialize;

use super::doubts::{Doubts, Source, far_from, new_slips};
use super::outcome::outcome;
use super::practice::Practice;
use super::rescue::Rescue;
use super::sheet::NotSaved;
use super::task::{Worklist, sensors_of};
use crate::air::Measurand;
use crate::error::Error;
use crate::input::{Files, Plausible, Schedule, is_reason, plausible, printed_value};
use crate::instrument::Driver;
use crate::laboratory::Laboratory;
use crate::laboratory::jobs::{self, Job};
use crate::laboratory::reading::schedule;
use crate::mass::{CycleKind, Weight};
use crate::quantity::{Kind, Unit, Written, print, split_numeral, to_f64};

pub(crate) struct Session {
    job: Job,
    /// Who weighs, for the journal.
    by: String,
    schedule: Schedule,
    lists: Vec<Worklist>,
    /// By the comparator's id.
    drivers: BTreeMap<String, Driver>,
    practice: Option<Practice>,
    /// Of a reading that is typed without one. With none, it is that of its table.
    unit: Option<&'static Unit>,
    /// The list and the row of the last reading.
    last: Option<(usize, usize)>,
    doubts: Doubts,
    /// The last [`Session::take`] gave a value that was far off.
    is_in_doubt: bool,
    /// What the technician has not been told yet.
    news: Vec<String>,
    unsaved: Option<Unsaved>,
    rescue: Rescue,
}

/// A row that is only in memory. No step is taken until it is saved.
pub(crate) struct Unsaved {
    list: usize,
    row: usize,
    /// Why, with the row's values and where their copy is.
    pub error: Error,
    /// Whether [`Session::save_again`] can help.
    pub can_be_mended: bool,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Step {
    /// Such as "Cycle 2 of 5 on AT1006".
    pub heading: String,
    /// Such as "B1: load Steel-1".
    pub instruction: String,
    pub want: Want,
    /// For what is typed.
    pub unit: &'static str,
    #[serde(skip)]
    pub settling: Duration,
    /// Of the whole job.
    pub cycles_done: usize,
    pub cycles: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Want {
    /// The load is to be put on, and then [`Session::take`] called.
    Load,
    /// [`Session::take`] reads the air stations, and needs no one.
    Air,
    /// [`Session::enter`] takes a reading or a condition.
    Typed,
}

/// Where the next value goes.
#[derive(Clone, Copy)]
struct Place {
    list: usize,
    row: usize,
    slot: Slot,
}

#[derive(Clone, Copy)]
enum Slot {
    Reading(usize),
    Condition(Measurand),
}

impl Session {
    /// `practice` is the seed of a simulation, unless its files have one. Cycles that were left half done are started again.
    pub fn open(
        procedure: &Path,
        laboratory: Option<&Laboratory>,
        practice: Option<u64>,
        unit: &'static Unit,
        by: &str,
    ) -> Result<Session, Error> {
        Session::open_for(None, procedure, laboratory, practice, Some(unit), by)
    }

    /// The same, for one `weight` alone if that is given.
    pub fn open_for(
        weight: Option<&str>,
        procedure: &Path,
        laboratory: Option<&Laboratory>,
        practice: Option<u64>,
        unit: Option<&'static Unit>,
        by: &str,
    ) -> Result<Session, Error> {
        // A real job must not get simulated readings.
        let procedure = &match practice {
            Some(_) => jobs::for_practice(procedure, laboratory, by)?,
            None => procedure.to_owned(),
        };
        let mut job = Job::open(procedure, laboratory)?;
        job.check_open()?;
        let (mut schedule, files) = (schedule(procedure, laboratory)?, Files::beside(procedure));
        if schedule.tasks.is_empty() {
            return Err(Error::plain(
                "this procedure names no file of readings",
                "give its comparison one, such as readings = \"readings.csv\"",
            ));
        }
        let open = |task: crate::input::Task| {
            let path = files.path(&task.file);
            if laboratory.is_some_and(|laboratory| laboratory.guards(&path)) {
                return Err(Error::plain(
                    format!("{} is among the laboratory's records or keys", path.display()),
                    "name another file",
                ));
            }
            laboratory.iter().try_for_each(|laboratory| laboratory.admit(&path))?;
            Worklist::open(task, path, &schedule, practice.is_some())
        };
        let mut lists = schedule.tasks.clone().into_iter().map(open).collect::<Result<Vec<_>, _>>()?;
        if let Some(weight) = weight {
            lists.iter_mut().for_each(|list| list.keep_to(weight, &schedule));
        }
        let mut news = Vec::new();
        for list in lists.iter().filter(|list| list.next().is_some()) {
            list.sheet.rehearse()?;
            news.extend(Rescue::left_beside(&list.sheet.path).unwrap_or_else(|error| vec![error.in_words()]));
        }
        let seed = practice.map(|asked| seed_of(&lists, asked)).transpose()?;
        if let Some(seed) = seed.filter(|_| seed != practice) {
            news.push(format!("This practice was begun with seed {seed}, and keeps it."));
        }
        for list in &mut lists {
            news.append(&mut list.news);
            if list.restart() {
                list.sheet.save(&mut job, &list.task.file, by).map_err(|trouble| trouble.error().clone())?;
                news.push("The interrupted cycle stays on record, and starts again.".to_owned());
            }
        }
        let comparators = schedule.connected.drain(..).filter(|connected| connected.measures.is_none());
        let drivers =
            comparators.map(|connected| (connected.id, Driver::new(connected.connection, connected.serial))).collect();
        Ok(Session {
            job,
            by: by.to_owned(),
            schedule,
            lists,
            drivers,
            practice: seed.map(|seed| Practice { seed }),
            unit,
            last: None,
            doubts: Doubts::default(),
            is_in_doubt: false,
            news,
            unsaved: None,
            rescue: Rescue::new(laboratory),
        })
    }

    /// The air is read in the middle of a cycle.
    fn place(&self) -> Option<Place> {
        let (index, list, row) =
            self.lists.iter().enumerate().find_map(|(index, list)| Some((index, list, list.next()?)))?;
        let is_midway = list.taken(row) >= list.task.readings.len() / 2;
        let condition =
            list.conditions.iter().find(|measurand| is_midway && list.sheet.get(row, measurand.key()).is_empty());
        let reading =
            list.order(row).into_iter().find(|place| list.sheet.get(row, &list.task.readings[*place].0).is_empty());
        Some(Place {
            list: index,
            row,
            slot: condition.map(|measurand| Slot::Condition(*measurand)).or(reading.map(Slot::Reading))?,
        })
    }

    fn loads(&self, list: &Worklist, row: usize) -> Vec<Vec<&Weight>> {
        list.loads(row, &self.schedule)
            .unwrap_or_default()
            .iter()
            .map(|load| load.iter().map(|&weight| &self.schedule.weights[weight]).collect())
            .collect()
    }

    fn comparator(&self, place: Place) -> Option<&crate::mass::Comparator> {
        let list = &self.lists[place.list];
        let comparator = self.schedule.comparators.get(list.comparator(place.row, &self.schedule).ok()?)?;
        let nominal = |load: &Vec<&Weight>| load.iter().map(|weight| weight.nominal.mass().mg).sum::<f64>();
        Some(comparator.at(self.loads(list, place.row).iter().map(nominal).fold(0.0, f64::max)))
    }

    /// `None` once all is weighed.
    pub fn step(&self) -> Option<Step> {
        let place = self.place()?;
        let (list, comparator) = (&self.lists[place.list], self.comparator(place)?);
        let (rows, loads) = (list.weighing(place.row), self.loads(list, place.row));
        let name = |load: &Vec<&Weight>| load.iter().map(|weight| weight.id.as_str()).collect::<Vec<_>>().join(" + ");
        let is_simulated = self.practice.is_some();
        let of_table = || list.sheet.unit(&list.task.readings.first()?.0, Kind::Mass);
        let unit = self.unit.or_else(of_table).unwrap_or(Unit::MILLIGRAM);
        let (instruction, want, unit) = match place.slot {
            Slot::Condition(measurand) if is_simulated || list.stations.measurands().contains(&measurand) => {
                ("Reading the air".to_owned(), Want::Air, "")
            }
            Slot::Condition(measurand) => {
                (format!("Read the {}", measurand.name()), Want::Typed, measurand.printed_unit().0)
            }
            Slot::Reading(_) if list.task.kind == CycleKind::Difference && !is_simulated => {
                (format!("Weigh {} less {}", name(&loads[1]), name(&loads[0])), Want::Typed, unit.symbol)
            }
            Slot::Reading(reading) => {
                let (position, load) = &list.task.readings[reading];
                let again = if position == "B2" && list.task.kind == CycleKind::Abba { " again" } else { "" };
                let beside =
                    if list.task.kind.adds_weight_at(reading) { " with the sensitivity weight" } else { again };
                (
                    format!("{position}: load {}{beside}", name(&loads[*load])),
                    if is_simulated || self.drivers.contains_key(&comparator.id) { Want::Load } else { Want::Typed },
                    unit.symbol,
                )
            }
        };
        let all = || {
            self.lists.iter().flat_map(|list| {
                (0..list.sheet.rows.len())
                    .filter(|row| list.counts(*row) && list.is_chosen(*row))
                    .map(move |row| list.taken(row) == list.task.readings.len())
            })
        };
        Some(Step {
            heading: format!(
                "{} on {}: cycle {} of {}",
                print::list(&loads.iter().map(name).collect::<Vec<_>>(), "against"),
                comparator.id,
                rows.iter().position(|row| *row == place.row)? + 1,
                rows.len()
            ),
            instruction,
            want,
            unit,
            settling: self
                .drivers
                .get(&comparator.id)
                .map(Driver::settle)
                .filter(|_| want == Want::Load && !is_simulated)
                .unwrap_or_default(),
            cycles_done: all().filter(|is_done| *is_done).count(),
            cycles: all().count(),
        })
    }

    /// Reads the instrument. The error is its trouble, after which the step can be tried again.
    pub fn take(&mut self) -> Result<(), String> {
        self.is_in_doubt = false;
        let Some((place, comparator)) = self.place().and_then(|place| Some((place, self.comparator(place)?.clone())))
        else {
            return Ok(());
        };
        let (list, row) = (&self.lists[place.list], place.row);
        let sensors = sensors_of(&list.task, &self.schedule);
        let (mut note, mut shown) = (None, None);
        let taken = match (place.slot, &self.practice) {
            (Slot::Condition(_), Some(practice)) => Ok(in_slots(practice.air(row, &list.conditions, &sensors))),
            (Slot::Condition(_), None) => {
                let stations = &mut self.lists[place.list].stations;
                let round = stations.sample();
                self.news.extend(stations.take_news());
                if round.troubles.is_empty() { Ok(in_slots(round.values)) } else { Err(round.troubles.join(" ")) }
            }
            (Slot::Reading(reading), Some(practice)) => {
                let corrected = |(measurand, shown): (Measurand, f64)| {
                    (
                        measurand,
                        shown
                            + sensors
                                .iter()
                                .find(|sensor| sensor.measures == measurand)
                                .map_or(0.0, |sensor| sensor.correction_at(shown)),
                    )
                };
                let air = list.task.lacks.as_ref().map(|_| {
                    practice.air(row, &list.conditions, &sensors).into_iter().map(corrected).collect::<BTreeMap<_, _>>()
                });
                let (loads, count) = (self.loads(list, row), list.task.readings.len());
                let (tare, step) = (
                    loads[0].iter().map(|weight| weight.nominal.mass().mg).sum(),
                    count * list.weighing(row).partition_point(|other| *other < row) + list.taken(row),
                );
                let shown = |load: usize, row| {
                    practice.reading(&loads[load], tare, &comparator, air.clone(), list.task.kind, [row, step])
                };
                let mg = if list.task.kind == CycleKind::Difference {
                    shown(1, row) - shown(0, !row >> 1)
                } else {
                    shown(list.task.readings[reading].1, row)
                        + practice.deflection(&comparator, list.task.kind, reading)
                };
                Ok(vec![(place.slot, mg)])
            }
            (Slot::Reading(_), None) => {
                let Some(driver) = self.drivers.get_mut(&comparator.id) else {
                    return Err(format!("{} has no connection.", comparator.id));
                };
                let mg = match driver.weigh(comparator.readability.mg) {
                    Ok(written) => shown.insert(written).base,
                    Err(trouble) => return Err(format!("{}: {trouble}", comparator.id)),
                };
                self.lists[place.list].sheet.set(row, "serial", driver.serial.clone().unwrap_or_default());
                self.news.extend(driver.unconfirmed(&comparator.id));
                let confirmed = self.confirm(place, mg, Source::Instrument);
                self.is_in_doubt = confirmed.is_err();
                confirmed.map(|doubt| note = doubt).map(|()| vec![(place.slot, mg)])
            }
        };
        taken.map(|values| self.store(place, &values, shown, note))
    }

    /// Whether the last [`Session::take`] gave a value that was far off. Only the technician may ask for it again.
    pub fn is_in_doubt(&self) -> bool {
        self.is_in_doubt
    }

    /// A value may be kept, with a note if it is far off; or else it must come again.
    fn confirm(&mut self, place: Place, mg: Decimal, source: Source) -> Result<Option<String>, String> {
        let (Slot::Reading(reading), Some(comparator)) = (place.slot, self.comparator(place)) else { return Ok(None) };
        let list = &self.lists[place.list];
        let expected = far_from(list, [place.row, reading], &self.loads(list, place.row), comparator, to_f64(mg));
        let note = expected.map(|expected| self.doubts.confirm(mg, expected, source)).transpose()?;
        Ok(note.map(|note| format!("{} = {note}", list.task.readings[reading].0)))
    }

    /// Takes a typed value. The error says why it must be typed again.
    pub fn enter(&mut self, text: &str) -> Result<(), String> {
        let Some((place, step)) = self.place().zip(self.step()).filter(|(_, step)| step.want == Want::Typed) else {
            return Err("This step takes no typed value.".to_owned());
        };
        let range =
            if let Slot::Condition(measurand) = place.slot { Plausible::of(measurand) } else { plausible::READING };
        let printed =
            printed_value(text).transpose().map_err(|misread| format!("{}.", print::capitalised(&misread.cause)))?;
        let text = printed.as_deref().filter(|_| range.kind == Kind::Mass).unwrap_or(text);
        let text = if matches!(split_numeral(text.trim()), (number, "") if !number.is_empty()) {
            format!("{} {}", text.trim(), step.unit)
        } else {
            text.to_owned()
        };
        let mut written = match Written::parse(&text, range.kind, None).and_then(|written| range.check(written)) {
            Ok(written) => written,
            Err(misread) => return Err(format!("{}: {}.", print::capitalised(&misread.cause), misread.fix)),
        };
        if written.number.is_zero() {
            // A zero is read without its decimals, which the record keeps too.
            let decimals = split_numeral(text.trim()).0.trim().rsplit_once(['.', ',']).map_or("", |(_, rest)| rest);
            written.number.rescale(decimals.bytes().take_while(|digit| *digit == b'0').take(12).count() as u32);
        }
        let note = self.confirm(place, written.base, Source::Typed)?;
        self.store(place, &[(place.slot, written.base)], Some(written), note);
        Ok(())
    }

    fn store(&mut self, place: Place, values: &[(Slot, Decimal)], written: Option<Written>, note: Option<String>) {
        let (list, row) = (&mut self.lists[place.list], place.row);
        note.iter().for_each(|_| list.sheet.ensure("note"));
        if let Some(note) = &note {
            let notes = format!("{} {note}", list.sheet.get(row, "note"));
            list.sheet.set(row, "note", notes.trim().to_owned());
        }
        for (slot, value) in values {
            match slot {
                Slot::Reading(reading) => {
                    list.sheet.set_value(row, &list.task.readings[*reading].0, Kind::Mass, *value, written)
                }
                Slot::Condition(measurand) => {
                    list.sheet.set_value(row, measurand.key(), measurand.kind(), *value, written)
                }
            }
        }
        // The time is that of the middle of the cycle. A difference has its air noted before its only reading.
        let is_reading = values.iter().any(|(slot, _)| matches!(slot, Slot::Reading(_)));
        if list.taken(row) == 0 || (is_reading && list.taken(row) == list.task.readings.len().div_ceil(2)) {
            list.sheet.set(row, "time", Local::now().format("%Y-%m-%d %H:%M:%S").to_string());
        }
        if let Some(practice) = &self.practice {
            list.mark_simulated(row, practice.seed);
        }
        self.save(place.list, row);
        self.last = Some((place.list, row));
        self.doubts.forget();
        self.news.extend(note.map(|note| format!("Warning: {note} If the load was wrong, repeat this cycle.")));
        let list = &self.lists[place.list];
        if let (Slot::Reading(reading), [(_, mg)]) = (place.slot, values) {
            self.news.push(format!("{} = {} mg", list.task.readings[reading].0, print::decimal(*mg, 0)));
        }
        self.news.extend(
            (list.taken(row) == list.task.readings.len())
                .then(|| outcome(list, row, &self.loads(list, row), self.comparator(place)))
                .into_iter()
                .flatten(),
        );
        let is_complete = matches!(place.slot, Slot::Reading(_)) && list.taken(row) == list.task.readings.len();
        if let Some(comparator) = self.comparator(place).filter(|_| is_complete) {
            self.news.extend(new_slips(list, row, &self.loads(list, row), comparator));
        }
    }

    fn save(&mut self, list: usize, row: usize) {
        let Worklist { sheet, task, .. } = &mut self.lists[list];
        self.unsaved = sheet.save(&mut self.job, &task.file, &self.by).err().map(|trouble| Unsaved {
            list,
            row,
            error: self.rescue.keep(sheet, row, trouble.error()),
            can_be_mended: matches!(trouble, NotSaved::Unwritable(_)),
        });
    }

    /// The procedure that is weighed. In a practice that may be a copy.
    pub fn procedure(&self) -> &Path {
        self.job.path()
    }

    /// Whether it holds a port, which no other session can then open.
    pub fn is_connected(&self) -> bool {
        !self.drivers.is_empty() || !self.schedule.connected.is_empty()
    }

    /// To be asked after every step.
    pub fn unsaved(&self) -> Option<&Unsaved> {
        self.unsaved.as_ref()
    }

    pub fn save_again(&mut self) {
        let Some(Unsaved { list, row, .. }) = self.unsaved else { return };
        self.save(list, row);
        if self.unsaved.is_none() {
            self.news.push("Saved. Nothing was lost.".to_owned());
            self.news.extend(self.rescue.discard());
        }
    }

    /// Rejects the cycle that is under way, or else the last one. The error says why not.
    pub fn repeat(&mut self, reason: &str) -> Result<(), String> {
        let reason: String = reason
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .filter(|c| !c.is_control())
            .take(500)
            .collect();
        let latest = || {
            self.lists.iter().enumerate().rev().find_map(|(index, list)| {
                Some((index, (0..list.sheet.rows.len()).rfind(|row| list.counts(*row) && list.taken(*row) > 0)?))
            })
        };
        let Some((index, row)) = self.last.or_else(latest) else {
            return Err("There is no cycle to repeat yet.".to_owned());
        };
        if !is_reason(&reason) {
            return Err("Say why, in a word or more. It stays on record.".to_owned());
        }
        self.lists[index].reject(row, &reason);
        self.save(index, row);
        self.last = None;
        self.doubts.forget();
        self.news.push(format!("Rejected, and kept on record: {reason}"));
        Ok(())
    }

    pub fn take_news(&mut self) -> Vec<String> {
        std::mem::take(&mut self.news)
    }

    /// In practice, each test weight's id with the true error of its conventional mass, in mg.
    pub fn truth(&self) -> Vec<(&str, f64)> {
        let tests = self.schedule.weights.iter().filter(|weight| weight.is_test());
        tests.filter_map(|weight| Some((weight.id.as_str(), self.practice.as_ref()?.true_error(weight)))).collect()
    }
}

fn in_slots(sample: BTreeMap<Measurand, f64>) -> Vec<(Slot, Decimal)> {
    sample
        .into_iter()
        .map(|(measurand, value)| {
            (Slot::Condition(measurand), Decimal::try_from(value).unwrap_or_default().round_dp(6))
        })
        .collect()
}

/// The seed decides the true masses, so all of a practice must have the same.
fn seed_of(lists: &[Worklist], asked: u64) -> Result<u64, Error> {
    let mut found = None;
    for list in lists {
        for seed in list.seeds() {
            let seed = seed.ok_or_else(|| list.taken_otherwise("simulated readings with no seed"))?;
            if *found.get_or_insert(seed) != seed {
                return Err(list.taken_otherwise("readings that were simulated with another seed"));
            }
        }
    }
    Ok(found.unwrap_or(asked))
}
