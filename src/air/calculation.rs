//! The air on its own, as `ponderal air` gives it.

use serde::Serialize;

use super::{AirMethod, Ambient, Assessment, Correlations, Formula, Measurand, Sensitivities, Sensor, checks};
use crate::check::Check;

/// What was read, and found possible.
pub(crate) struct Observation {
    pub ambient: Ambient,
    pub method: AirMethod,
    pub sensors: Vec<Sensor>,
    pub correlations: Correlations,
    pub remarks: Vec<Check>,
}

#[derive(Serialize)]
pub(crate) struct Calculation {
    #[serde(flatten)]
    pub result: Assessment,
    pub temperature_c: Option<f64>,
    pub pressure_pa: Option<f64>,
    pub co2_ppm: Option<f64>,
    pub humidity_percent: Option<f64>,
    pub dew_point_c: Option<f64>,
    pub wet_bulb_c: Option<f64>,
    pub magnus: Option<Magnus>,
    pub sensitivity: Option<Sensitivities>,
    /// By every formula and method that the data allow.
    pub methods: Vec<Assessment>,
    pub checks: Vec<Check>,
}

#[derive(Serialize)]
pub(crate) struct Magnus {
    pub humidity_percent: f64,
    pub dew_point_c: Option<f64>,
}

impl Observation {
    pub fn calculate(&self) -> Calculation {
        let (ambient, air) = (&self.ambient, self.ambient.conditions(0));
        let assess = |method| Assessment::new(ambient, method, &self.sensors, self.correlations);
        let formula = if let AirMethod::Formula(formula) = self.method { formula } else { Formula::default() };
        let formulas = Formula::NAMES.iter().filter(|_| air.is_some()).map(|(_, formula)| AirMethod::Formula(*formula));
        let others = ambient.methods().into_iter().filter(|method| !matches!(method, AirMethod::Formula(_)));
        let found = checks::all(ambient, self.method, &self.sensors)
            .into_iter()
            .map(|(id, status, message)| Check::new(id, status, "the air", message));
        Calculation {
            result: assess(self.method),
            temperature_c: ambient.get(&Measurand::Temperature).map(|condition| condition.values.mean()),
            pressure_pa: ambient.get(&Measurand::Pressure).map(|condition| condition.values.mean()),
            co2_ppm: air.map(|air| air.co2.ppm),
            humidity_percent: air.map(|air| air.humidity().percent),
            dew_point_c: air.and_then(|air| Some(air.dew_point()?.celsius)),
            wet_bulb_c: air.and_then(|air| Some(air.wet_bulb(ambient.psychrometer.value)?.celsius)),
            magnus: air
                .map(|air| air.by_magnus())
                .map(|(humidity_percent, dew_point_c)| Magnus { humidity_percent, dew_point_c }),
            sensitivity: air.map(|air| Sensitivities::new(&air, formula)),
            methods: formulas.chain(others).map(assess).collect(),
            checks: found.chain(self.remarks.iter().cloned()).collect(),
        }
    }
}
