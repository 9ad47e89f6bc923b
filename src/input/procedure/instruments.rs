//! `[[comparator]]` and `[[sensor]]`.

use super::lookup::{Lookup, Resolved};
use super::names::Named;
use super::particulars::identity;
use crate::air::{Measurand, Sensor, StatedSpread};
use crate::check::Status;
use crate::input::faults::{Faults, Site};
use crate::input::fields::{Field, Section};
use crate::input::keys::{self, Entry};
use crate::input::plausible::{NOMINAL, Plausible};
use crate::limits;
use crate::mass::{Comparator, LoadRange, Pooled, Sensitivity};
use crate::quantity::{Mass, Nominal, Unit, print};
use crate::said::{figure, said};
use crate::uncertainty::statistics::extremes;
use crate::uncertainty::{Estimate, Spread};

const ECCENTRICITY_TEST_KEYS: [&str; 3] = ["test_range", "offset", "centre_to_corner"];
const CORRECTIONS: &[&str] = &["correction", "corrections"];

/// A comparator that reads in units of mass is off by less than this factor.
pub(super) const FARTHEST_SENSITIVITY: f64 = 2.0;

/// The entries of one kind, each filled in from the register and then given to `read`.
pub(super) fn all<'a, T: Clone>(
    entry: Entry,
    root: &Section<'a>,
    lookup: &Lookup<'_, 'a>,
    read: fn(&Section, String, &Lookup) -> Option<T>,
) -> Named<'a, T> {
    let mut named = Named::new(entry.table());
    for section in root.entries(entry.table(), entry.this(), &entry.keys(), limits::INSTRUMENTS) {
        named.define(&section, |id| read(&lookup.resolve(entry, &section, &id)?.section, id, lookup));
    }
    named
}

pub(super) fn comparators<'a>(root: &Section<'a>, lookup: &Lookup<'_, 'a>) -> Named<'a, Comparator> {
    all(Entry::Comparator, root, lookup, comparator)
}

fn comparator(section: &Section, id: String, lookup: &Lookup) -> Option<Comparator> {
    let readability =
        section.require("readability", "\"0.01 mg\"").and_then(|field| field.value(Plausible::amount("readability")));
    let shows = section.get("shows").and_then(shown_unit);
    let eccentricity = section.get("eccentricity").and_then(eccentricity);
    let magnetism = section.get("magnetism").and_then(|field| field.spread(Plausible::amount("magnetism")));
    let (sensitivity_weight, sensitivity) = section.get("sensitivity").and_then(sensitivity).unzip();
    let (identity, trace) = (identity(section), lookup.traceability(section, &id, None));
    let [typical_s, capacity, between_day_s] = ["typical_s", "capacity", "between_day_s"]
        .map(|key| Some(Mass { mg: section.get(key)?.value(Plausible::amount(key))? }));
    let dof = section.get("pooled_dof").and_then(|field| field.number(1.0..=f64::INFINITY)).unwrap_or(f64::INFINITY);
    let pooled = match (section.get("pooled_s"), section.get("pooled_dof")) {
        (Some(field), None) if field.value.as_str() == Some("history") => {
            let fix = "give its pooled s as a mass, or remove pooled_s until its first certificates have been issued";
            let history = field
                .accept(lookup.memory.pooled(&id, lookup.date))?
                .or_else(|| field.refuse(format!("the archive has no earlier scatter of `{id}`"), fix))?;
            let earlier = print::count(history.certificates, "earlier certificate");
            let message = said!(
                "remark-pooled-history",
                "Its pooled s of {s} mg comes from {earlier}.",
                s = figure(print::significant(history.s_mg, 2)),
                count = history.certificates
            );
            field.place.faults.remark("assumption.pooled_history", Status::Note, &id, message);
            Some(Pooled { s: Mass { mg: history.s_mg }, dof: history.dof })
        }
        (Some(field), _) => {
            let mg = field.value(Plausible::amount("pooled s"))?;
            if mg == 0.0 {
                return field.refuse(
                    "a pooled s of zero would hide all scatter",
                    "give the comparator's standard deviation of one cycle, or remove pooled_s",
                );
            }
            Some(Pooled { s: Mass { mg }, dof })
        }
        (None, Some(dof)) => return dof.refuse("`pooled_dof` has no `pooled_s`", "add pooled_s, or remove pooled_dof"),
        (None, None) => None,
    };
    let whole = Comparator {
        id,
        identity,
        trace,
        readability: Mass { mg: readability? },
        shows,
        pooled,
        typical_s,
        capacity,
        between_day_s,
        eccentricity,
        magnetism,
        sensitivity: sensitivity.flatten(),
        sensitivity_weight,
        by_load: Vec::new(),
    };
    with_ranges(whole, section)
}

fn shown_unit(field: Field) -> Option<&'static Unit> {
    let text = field.text()?;
    Comparator::unit(&text).or_else(|| {
        let known = print::list(&Comparator::UNITS, "or");
        field.refuse(format!("`{text}` is no unit of a comparator's display"), format!("use {known}"))
    })
}

/// `by_load`. Above its last line, the comparator is taken to be no better than there.
fn with_ranges(whole: Comparator, section: &Section) -> Option<Comparator> {
    let lines = section.entries("by_load", "this load", &["load", "s", "dof", "readability"], limits::INSTRUMENTS);
    let ranges: Vec<Option<LoadRange>> = lines.iter().map(|line| load_range(line, &whole)).collect();
    let mut by_load: Vec<LoadRange> = ranges.into_iter().collect::<Option<_>>()?;
    by_load.sort_by_key(|range| range.up_to.mg);
    if let Some(pair) = by_load.windows(2).find(|pair| pair[0].up_to.mg == pair[1].up_to.mg) {
        let cause = format!("the load of {} has two lines", pair[0].up_to);
        return section.get("by_load")?.refuse(cause, "keep the one that counts");
    }
    let Some(last) = by_load.last().map(|range| &range.comparator) else { return Some(whole) };
    let readability = Mass { mg: whole.readability.mg.max(last.readability.mg) };
    let typical_s = whole.typical_s.or(last.pooled.map(|pooled| pooled.s));
    Some(Comparator { readability, typical_s, by_load, ..whole })
}

fn load_range(line: &Section, whole: &Comparator) -> Option<LoadRange> {
    let load =
        line.require("load", "\"200 g\"").and_then(|field| field.quantity(Plausible { name: "load", ..NOMINAL }));
    let up_to = load.map(Nominal::from);
    let believable =
        Plausible { least: 1e-7, most: up_to.map_or(NOMINAL.most, |load| load.mass().mg), ..Plausible::amount("s") };
    let s = line.require("s", "\"0.02 mg\"").and_then(|field| field.value(believable));
    let dof = line.require("dof", "9").and_then(|field| field.number(1.0..=f64::INFINITY));
    let readability = line
        .get("readability")
        .map_or(Some(whole.readability.mg), |field| field.value(Plausible::amount("readability")));
    let pooled = Some(Pooled { s: Mass { mg: s? }, dof: dof? });
    Some(LoadRange {
        up_to: up_to?,
        comparator: Comparator { pooled, readability: Mass { mg: readability? }, ..whole.clone() },
    })
}

/// A spread, or the figures of an eccentricity test: u_E = (d1/d2)·D/(2√3).
fn eccentricity(field: Field) -> Option<Spread> {
    let range = Plausible::amount("eccentricity");
    if !ECCENTRICITY_TEST_KEYS.iter().any(|key| field.value.get(*key).is_some()) {
        return field.spread(range);
    }
    let section = field.section("an eccentricity test", &ECCENTRICITY_TEST_KEYS)?;
    let test_range = section.require("test_range", "\"0.05 mg\"").and_then(|field| field.value(range));
    let offset = section.require("offset", "\"2 mm\"").and_then(|field| field.value(Plausible::distance("offset")));
    let to_corner = Plausible { least: 0.001, ..Plausible::distance("distance") };
    let to_corner = section.require("centre_to_corner", "\"50 mm\"").and_then(|field| field.value(to_corner));
    Some(Spread::rectangular(offset? / to_corner? * test_range? / 2.0))
}

/// The weight, and the sensitivity if its indication is given too.
fn sensitivity(field: Field) -> Option<(Estimate<Mass>, Option<Sensitivity>)> {
    let section = field.section("the sensitivity", &["weight", "indication"])?;
    let mass = |key| {
        let range = Plausible { least: 1e-6, ..Plausible::amount(key) };
        Some(
            section.require(key, "{ value = \"10.002 mg\", u = \"0.001 mg\" }")?.estimate(range)?.map(|mg| Mass { mg }),
        )
    };
    if !section.has("indication") {
        return Some((mass("weight")?, None));
    }
    let (weight, indication) = mass("weight").zip(mass("indication"))?;
    let factor = weight.value.mg / indication.value.mg;
    if factor.max(1.0 / factor) > FARTHEST_SENSITIVITY {
        return field.refuse(
            format!("this sensitivity would multiply every difference by {}", print::trimmed(factor, 4)),
            "check the units of the weight and of the indication",
        );
    }
    Some((weight, Some(Sensitivity { weight, indication })))
}

pub(super) fn sensors<'a>(root: &Section<'a>, lookup: &Lookup<'_, 'a>) -> Named<'a, Sensor> {
    let (entry, mut named) = (Entry::Sensor, Named::new("sensor"));
    for section in root.entries(entry.table(), entry.this(), &entry.keys(), limits::INSTRUMENTS) {
        let mut others = Vec::new();
        named.define(&section, |id| {
            let resolved = lookup.resolve(entry, &section, &id)?;
            if !resolved.section.measures_several() {
                return sensor(&resolved.section, id, lookup);
            }
            others = conditions(&resolved, &id, lookup)?;
            (!others.is_empty()).then(|| others.remove(0))
        });
        others.into_iter().for_each(|sensor| named.add_part(sensor));
    }
    named
}

fn measurand(field: &Field) -> Option<Measurand> {
    let sensed = Measurand::ALL.into_iter().filter(|&measurand| measurand != Measurand::AirDensity);
    field.choice(&sensed.map(|measurand| (measurand.key(), measurand)).collect::<Vec<_>>())
}

/// An instrument of several conditions is a sensor for each, all with its id.
fn conditions<'a>(resolved: &Resolved<'a>, id: &str, lookup: &Lookup<'_, 'a>) -> Option<Vec<Sensor>> {
    let (section, own_keys) = (&resolved.section, [keys::SPREAD, CORRECTIONS, &["resolution"]].concat());
    let field = section.get("measures")?;
    let measured: Vec<Measurand> = field.items().iter().map(measurand).collect::<Option<_>>()?;
    if measured.is_empty() || (1..measured.len()).any(|index| measured[..index].contains(&measured[index])) {
        return field
            .refuse("`measures` must name each condition once", "write such as [\"temperature\", \"humidity\"]");
    }
    for stray in own_keys.iter().filter_map(|key| section.get(key)) {
        stray.fault(
            format!("`{}` does not say which condition it is of", stray.key),
            format!("move it into that condition's table, such as {} = {{ {} = … }}", measured[0].key(), stray.key),
        );
    }
    let unmeasured = keys::CONDITIONS.iter().filter(|key| measured.iter().all(|own| own.key() != **key));
    for stray in unmeasured.filter_map(|key| section.get(key)) {
        stray.fault(format!("`measures` does not name `{}`", stray.key), "add it there, or remove this table");
    }
    // The resolution may stand with the item, and the rest with each calibration.
    let item = lookup.register.and_then(|register| register.item(Entry::Sensor, id));
    let item = item.filter(|_| !resolved.history.is_empty());
    let condition = |measures: Measurand| {
        let table = |field: Field<'a>| field.section("this condition", &own_keys);
        let stated = table(section.require(measures.key(), "{ U = \"…\", k = 2 }")?)?;
        let lasting = item.and_then(|item| table(item.section.get(measures.key())?));
        let whole = lasting.map_or(stated.clone(), |lasting| lasting.overlaid(&stated, &[keys::SPREAD, CORRECTIONS]));
        measuring(measures, section, &whole, id.to_owned(), lookup)
    };
    measured.into_iter().map(condition).collect::<Vec<_>>().into_iter().collect()
}

fn sensor(section: &Section, id: String, lookup: &Lookup) -> Option<Sensor> {
    if let Some(field) = keys::CONDITIONS.iter().find_map(|key| section.get(key)) {
        return field.refuse(
            format!("a table `{}` is for an instrument of several conditions", field.key),
            "list them, such as measures = [\"temperature\", \"humidity\"]",
        );
    }
    if let Some(field) = section.get("certificate").filter(|_| Entry::Sensor.takes_values_from_archive(section)) {
        return certified(section, field, id, lookup);
    }
    measuring(measurand(&section.require("measures", "\"pressure\"")?)?, section, section, id, lookup)
}

/// `section` has the figures of one condition of the `instrument`.
fn measuring(
    measures: Measurand,
    instrument: &Section,
    section: &Section,
    id: String,
    lookup: &Lookup,
) -> Option<Sensor> {
    let range = Plausible::of(measures);
    let resolution = section.get("resolution").and_then(|field| field.value(range.step("resolution"))).unwrap_or(0.0);
    let corrections = section.one_of(CORRECTIONS).map_or(Some(Vec::new()), |field| corrections(field, range));
    let (identity, trace) = (identity(instrument), lookup.traceability(instrument, &id, None));
    Some(Sensor {
        id,
        identity,
        trace,
        measures,
        resolution,
        spread: section.spread(range)?,
        corrections: corrections?,
    })
}

/// A barometer with a certificate's number and no uncertainty is looked up in the archive.
fn certified(section: &Section, field: Field, id: String, lookup: &Lookup) -> Option<Sensor> {
    if section.text("measures").is_some_and(|measures| !measures.eq_ignore_ascii_case("pressure")) {
        return section.spread(Plausible::of(Measurand::Humidity)).and(None);
    } else if let Some(own) = section.one_of(CORRECTIONS) {
        return own
            .refuse("its corrections come from its certificate", "remove them here, or give its uncertainty too");
    }
    let own = field.accept(lookup.memory.barometer(&field.text()?, &id))?;
    let resolution =
        section.get("resolution").and_then(|field| field.value(Plausible::of(Measurand::Pressure).step("resolution")));
    Some(Sensor {
        identity: identity(section),
        trace: lookup.traceability(section, &id, Some(&own.certificate)),
        id,
        measures: Measurand::Pressure,
        spread: StatedSpread { spread: Spread::normal(own.u_pa), relative: false },
        resolution: resolution.unwrap_or(own.resolution_pa),
        corrections: own.corrections_pa,
    })
}

/// Adds a sensor's corrections to its readings, and checks those against its calibrated range.
pub(super) fn correct(values: &mut [f64], sensor: &Sensor, faults: &Faults) {
    if let Some(((first, last), (least, most))) = sensor.calibrated_range().zip(extremes(values.iter().copied()))
        && (least < first || most > last)
    {
        let (unit, size) = sensor.measures.printed_unit();
        let [reading, first, last] =
            [if least < first { least } else { most }, first, last].map(|value| print::trimmed(value / size, 6));
        faults.remark(
            "sensor.range",
            Status::Fail,
            &sensor.id,
            said!(
                "remark-sensor-range",
                "The reading of {reading} {unit} is outside its calibrated range, {first} to {last} {unit}.",
                reading = figure(reading),
                first = figure(first),
                last = figure(last),
                unit = unit
            ),
        );
    }
    if !sensor.corrections.is_empty() {
        faults.remark(
            "sensor.corrected",
            Status::Note,
            &sensor.id,
            said!("remark-sensor-corrected", "Its calibration's corrections are added to its readings."),
        );
    }
    values.iter_mut().for_each(|value| *value += sensor.correction_at(*value));
}

/// `correction = Q`, or `corrections = [[reading, correction], …]`.
fn corrections(field: Field, range: Plausible) -> Option<Vec<(f64, f64)>> {
    let size = Plausible { least: -range.most_u, ..range.step("correction") };
    if field.key == "correction" {
        return Some(vec![(0.0, field.value(size)?)]);
    }
    let example = format!(
        "give two or more points as [reading, correction], such as [[\"… {0}\", \"+0.1 {0}\"], …]",
        range.kind.usual_symbol()
    );
    // A sensor may be calibrated beyond what a weighing room has.
    let span = range.most - range.least;
    let readings = Plausible { least: range.least - span / 2.0, most: range.most + span, ..range };
    let point = |item: Field| match item.items()[..] {
        [reading, correction] => reading.value(readings).zip(correction.value(size)),
        _ => item.refuse("this is no pair of a reading and its correction", &example),
    };
    let mut points: Vec<(f64, f64)> =
        field.items().into_iter().map(point).collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    if points.len() < 2 || points.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return field.refuse(
            "a table of corrections needs two or more different readings",
            format!("{example}; or one `correction` for all"),
        );
    }
    Some(points)
}
