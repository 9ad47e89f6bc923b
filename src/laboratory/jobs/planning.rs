//! Asking the planner about some weights of a job that is under way.

use toml_edit::Item;

use super::draft::Draft;
use super::entry::{Weighing, ids_in};
use super::setting::Setting;
use super::standards::require;
use super::weighings::Planned;
use crate::error::Error;
use crate::input::Marking;
use crate::input::keys::BODY;
use crate::laboratory::plan::{self, Choices, Order, Wanted};
use crate::laboratory::reading::TRIED_OUT;

/// The keys at the top of a procedure that bear on the plan of any weight.
const OF_THE_JOB: [&str; 3] = ["gravity", "air_density_in_use", "result"];

pub(super) struct Proposal {
    pub weighings: Vec<Planned>,
    /// The register's items that those need, each with the name of its list.
    standards: Vec<(&'static str, String)>,
    /// Where two of those measure the same, the ones that count.
    sensors_of_the_air: Vec<String>,
    /// What keeps any weight from U ≤ MPE/3.
    pub obstacles: Vec<String>,
}

impl Proposal {
    /// Lists its standards in the procedure. The job's own sensors stay.
    pub fn adopt(&self, draft: &mut Draft) {
        let has_sensors = !draft.ids_in("sensor").is_empty();
        for (list, id) in self.standards.iter().filter(|(list, _)| *list != "sensor" || !has_sensors) {
            require(draft, list, id);
        }
        if !has_sensors && !self.sensors_of_the_air.is_empty() {
            draft.document.set("air.sensors", Some(self.sensors_of_the_air.iter().collect()));
        }
        draft.warnings.extend(self.obstacles.iter().cloned());
    }
}

/// A weight of the job, as the planner takes it.
pub(super) fn wanted(draft: &Draft, weight: &str) -> Result<Wanted, Error> {
    let keys = draft.values_of(weight, &[&["class", "tolerance"], &OF_THE_JOB[..], BODY].concat());
    marked(draft, weight, &draft.text_of(weight, "nominal"), keys)
}

pub(super) fn marked(draft: &Draft, id: &str, marking: &str, keys: toml::Table) -> Result<Wanted, Error> {
    plan::weight(id.to_owned(), Marking::of_argument("the nominal value", marking)?, keys, &of_the_job(draft))
}

fn of_the_job(draft: &Draft) -> toml::Table {
    OF_THE_JOB.iter().filter_map(|key| Some((key.to_string(), draft.value_at(key)?))).collect()
}

/// Whether the procedure takes an item from the register, and gives it no values of its own.
pub(super) fn is_registered(draft: &Draft, list: &str, id: &str) -> bool {
    let defines = |index: usize| {
        ["nominal", "readability", "measures"]
            .iter()
            .any(|key| draft.document.item(&format!("{list}.{index}.{key}")).is_some())
    };
    !draft.document.position(list, id).is_some_and(defines)
}

/// With the job's date, its sensors and, if it keeps to one, its kind of cycle.
pub(super) fn propose(
    draft: &Draft,
    setting: Setting,
    weights: Vec<Wanted>,
    choices: Choices,
) -> Result<Proposal, Error> {
    let laboratory = setting.laboratory.ok_or_else(|| {
        Error::plain(
            "there is no register to plan from",
            "name the reference and the comparator, or work in a laboratory",
        )
    })?;
    let preferred = draft.document.item("air.sensors").and_then(Item::as_value).map(ids_in);
    let mut sensors = preferred.unwrap_or_else(|| draft.ids_in("sensor"));
    sensors.retain(|id| is_registered(draft, "sensor", id));
    let kinds: Vec<_> = draft.entries().iter().map(|entry| entry.kind).collect();
    let terms = draft.value_at("term").map(|terms| ("term".to_owned(), terms));
    let order = Order {
        date: draft.date()?,
        weights,
        pressure: None,
        unit: None,
        cycle: plan::CYCLES.into_iter().find(|kind| kinds.iter().all(|own| own == kind)),
        particulars: of_the_job(draft).into_iter().chain(terms).collect(),
        choices: Choices { sensors, ..choices },
    };
    let plan = plan::plan(laboratory, order).map_err(|error| error.unplaced_from(TRIED_OUT))?;
    let obstacle = |weight: &plan::Predicted| Some(format!("{}: {}", weight.id, weight.obstacle.as_ref()?));
    let is_loaded = |id: &String| plan.comparisons.iter().any(|own| own.a.contains(id) || own.b.contains(id));
    if let Some(unplanned) = plan.weights.iter().find(|weight| !is_loaded(&weight.id)) {
        let why = unplanned.obstacle.as_deref().unwrap_or_default().trim_end_matches('.');
        return Err(Error::plain(
            format!("{} cannot be planned. {why}", unplanned.id),
            "check its nominal value and its class",
        ));
    }
    let planned = |own: &plan::Weighing| {
        let loads = vec![own.a.clone(), own.b.clone()];
        let weighing = Weighing { loads, comparator: own.comparator.clone(), run: String::new(), rows: Vec::new() };
        Ok(Planned { weighing, kind: plan::cycle(own.cycle)?, cycles: own.cycles })
    };
    Ok(Proposal {
        weighings: plan.comparisons.iter().map(planned).collect::<Result<_, Error>>()?,
        standards: plan.standards(),
        sensors_of_the_air: plan.sensors_of_the_air().to_vec(),
        obstacles: plan.weights.iter().filter_map(obstacle).collect(),
    })
}
