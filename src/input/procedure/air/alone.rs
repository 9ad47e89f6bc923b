//! A file of `[air]` and its sensors, with no weighing.

use chrono::NaiveDate;

use super::{Layer, Stack};
use crate::air::{Correlations, Measurand, Observation, Origin};
use crate::disk::Source;
use crate::error::Error;
use crate::input::Plausible;
use crate::input::faults::Site;
use crate::input::fields::Field;
use crate::input::procedure::lookup::Lookup;
use crate::input::procedure::{Surroundings, instruments, read_file};

impl Observation {
    pub fn from_source(source: &Source, around: Surroundings, today: NaiveDate) -> Result<Observation, Error> {
        let (observation, found) =
            read_file(source, around, &["format", "date", "air", "sensor", "correlation"], |root, lab| {
                root.get("format").into_iter().for_each(|_| root.check_format());
                let date = root.get("date").and_then(|field| field.date()).unwrap_or(today);
                let sensors = instruments::sensors(root, &Lookup::new(lab, around.memory, date));
                let layer = Layer::read(
                    root.require("air", "{ temperature = \"20 °C\", … }")?,
                    Origin::Procedure,
                    Plausible::anywhere,
                );
                layer
                    .log
                    .iter()
                    .for_each(|log| log.field.fault("a log has no single density", "use `ponderal air log`"));
                let stack = Stack { layers: vec![&layer], comparison: root };
                let ambient = stack.ambient(&sensors)?;
                if ambient.get(&Measurand::Humidity).is_some_and(|humidity| {
                    humidity.values.all().iter().any(|percent| *percent > 0.0 && *percent <= 1.0)
                }) {
                    return root.refuse("a humidity of 1 % or less looks like a fraction", "for 45 % write \"45 %\"");
                }
                let correlations = root.get("correlation").map_or(Some(Correlations::default()), correlations)?;
                Some(Observation {
                    method: stack.method(&ambient, "the air")?,
                    ambient,
                    sensors: sensors.values()?,
                    correlations,
                    remarks: Vec::new(),
                })
            })?;
        Ok(Observation { remarks: found.remarks, ..observation })
    }
}

fn correlations(field: Field) -> Option<Correlations> {
    let section = field.section("the correlations", &Correlations::NAMES)?;
    let correlations = Correlations::new(
        Correlations::NAMES.map(|key| section.get(key).and_then(|field| field.number(-1.0..=1.0)).unwrap_or(0.0)),
    );
    Some(correlations).filter(|correlations| correlations.are_possible()).or_else(|| {
        field.refuse(
            "no data can have these three correlations together",
            "take all three from the same data, such as with `ponderal air log`. One that is not given is zero",
        )
    })
}
