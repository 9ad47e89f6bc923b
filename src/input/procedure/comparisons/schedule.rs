//! What a procedure wants weighed, before there are any readings.

use super::entry::Shape;
use super::loads::Load;
use super::reader::Reader;
use super::{Job, entries};
use crate::air::{Measurand, Sensor};
use crate::disk::Source;
use crate::error::Error;
use crate::input::connection::Connected;
use crate::input::faults::Site;
use crate::input::fields::Section;
use crate::input::keys::Entry;
use crate::input::procedure::lookup::Lookup;
use crate::input::procedure::{KEYS, Surroundings, particulars, read_file};
use crate::input::readings::Layout;
use crate::limits;
use crate::mass::{Comparator, CycleKind, Policy, Weight, circular};
use crate::r111;

pub(crate) struct Schedule {
    pub weights: Vec<Weight>,
    pub comparators: Vec<Comparator>,
    pub sensors: Vec<Sensor>,
    pub connected: Vec<Connected>,
    pub tasks: Vec<Task>,
}

/// One file of readings.
#[derive(Clone)]
pub(crate) struct Task {
    pub file: String,
    pub kind: CycleKind,
    /// The readings of a cycle, each with the number of its load.
    pub readings: Vec<(String, usize)>,
    /// Each weighing's loads, and its number of cycles. With none, the file must list them.
    pub weighings: Vec<(Vec<Load>, usize)>,
    /// Whether the file has the columns a and b.
    pub names_sides: bool,
    pub comparator: Option<usize>,
    pub alternating: bool,
    /// The conditions that the procedure lacks. `None` if it leaves buoyancy uncorrected.
    pub lacks: Option<Vec<Measurand>>,
    /// The sensors that its air names, where there are several.
    pub sensors: Vec<String>,
}

impl Schedule {
    pub fn from_source(source: &Source, around: Surroundings) -> Result<Schedule, Error> {
        let (schedule, _) = read_file(source, around, &[particulars::KEYS, KEYS].concat(), |root, lab| {
            root.check_format();
            let lookup = Lookup::new(lab, around.memory, particulars::read(root, None).date);
            let job = Job::read(root, &lookup, around.tables(root, lab));
            let policy = lab.map(|lab| &lab.settings.policy);
            let (mut connected, mut tasks) = (Vec::new(), Vec::<Task>::new());
            for entry in [Entry::Comparator, Entry::Sensor] {
                for section in root.entries(entry.table(), entry.this(), &entry.keys(), limits::INSTRUMENTS) {
                    let id = section.get("id")?.id()?;
                    let section = lookup.resolve(entry, &section, &id)?.section;
                    connected.extend(Connected::read(&section, &id));
                }
            }
            for (is_design, section) in entries(root) {
                let Some(field) = section.get("readings") else { continue };
                // Readings that stand in the procedure are there already.
                let Some(file) = field.value.as_str().filter(|text| !text.contains('\n')) else { continue };
                if tasks.iter().any(|task| task.file == file) {
                    field.fault("another comparison has this file too", "give each its own");
                }
                tasks.extend(task(&section, is_design, file, &job, policy));
            }
            Some(Schedule {
                weights: job.weights.values()?,
                comparators: job.comparators.values()?,
                sensors: job.sensors.values()?,
                connected,
                tasks,
            })
        })?;
        Ok(schedule)
    }
}

fn tests_among<'j>(weights: impl Iterator<Item = usize>, job: &'j Job) -> Vec<&'j Weight> {
    weights.filter_map(|weight| job.weights.get(weight)).filter(|weight| weight.is_test()).collect()
}

fn task<'a>(
    section: &Section<'a>,
    is_design: bool,
    file: &str,
    job: &Job<'a>,
    policy: Option<&Policy>,
) -> Option<Task> {
    let reader = Reader::new(section, job, 1, true);
    let kind = section.require("cycle", "\"ABBA\"")?.choice(&CycleKind::NAMES)?;
    let shape = reader.shape(Some(kind), is_design, false)?;
    let comparator = match shape {
        Shape::Table if !section.has("comparator") => None,
        _ => Some(job.comparators.find(section.require("comparator", "\"the id of a [[comparator]]\"")?)?),
    };
    let weighings = match &shape {
        Shape::Loads(loads) => vec![loads.clone()],
        Shape::Design(rows) => rows.iter().map(|row| row.sides().into()).collect(),
        Shape::Table => Vec::new(),
    };
    // A slip must show now, and not after the work.
    for loads in &weighings {
        reader.note_loads(loads, &mut super::Found::default());
        loads.iter().skip(1).for_each(|load| _ = reader.check_balance(&loads[0], load, None));
    }
    if let Some(own) = comparator.and_then(|index| job.comparators.get(index)).filter(|_| kind.has_sensitivity_weight())
    {
        reader.sensitivity_weight(own);
    }
    let cycles = |loads: &[Load]| {
        let heaviest = loads.iter().filter_map(|load| job.nominal_of(load)).max().map_or(0.0, crate::quantity::to_f64);
        let instrument = comparator.and_then(|index| job.comparators.get(index));
        let has_pooled_s = instrument.is_some_and(|comparator| comparator.at(heaviest).pooled.is_some());
        let tests = tests_among(loads.iter().flatten().copied(), job);
        let class = tests.iter().filter_map(|weight| weight.class()).min();
        // A weighing between standards serves all the job's weights.
        let served = if tests.is_empty() { tests_among(0..job.weights.len(), job) } else { tests };
        let rule = policy.and_then(|policy| policy.cycles_for(served.iter().filter_map(|weight| weight.class_name())));
        let fewest = class
            .map_or(1, |class| r111::fewest_cycles(class, kind.counted_as().name()))
            .max(if has_pooled_s { 1 } else { r111::CYCLES_FOR_OWN_S });
        let usual = if kind == CycleKind::Circular { circular::usual_rounds(loads.len()) } else { fewest };
        reader.planned.unwrap_or(usual).max(rule.map_or(1, |(_, cycles)| cycles))
    };
    let layers = || job.air.iter().chain(&reader.air);
    let lacks = [Measurand::Temperature, Measurand::Pressure, Measurand::Humidity]
        .into_iter()
        .filter(|measurand| layers().all(|layer| layer.lacks(*measurand)));
    Some(Task {
        file: file.to_owned(),
        kind,
        readings: Layout::readings(kind, weighings.first().map_or(2, Vec::len)),
        weighings: weighings
            .into_iter()
            .map(|loads| (cycles(&loads), loads))
            .map(|(cycles, loads)| (loads, cycles))
            .collect(),
        names_sides: !matches!(shape, Shape::Loads(_)),
        comparator,
        alternating: section.flag("alternating"),
        lacks: reader.uncorrected.is_none().then(|| lacks.collect()),
        sensors: layers().flat_map(|layer| dedicated_last(layer.sensor_ids(), job)).collect(),
    })
}

/// The last counts, and a sensor of one condition goes before an instrument of several.
fn dedicated_last(mut ids: Vec<String>, job: &Job) -> Vec<String> {
    ids.sort_by_key(|id| job.sensors.position(id).is_some_and(|index| job.sensors.parts(index).len() == 1));
    ids
}
