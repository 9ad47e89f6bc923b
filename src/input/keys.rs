//! The keys of what a procedure and the register both describe.

/// A kind of thing that is named by an id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Entry {
    Reference,
    Tare,
    Test,
    Check,
    Comparator,
    Sensor,
    Gauge,
}

pub(crate) const SPREAD: &[&str] = &["u", "U", "k", "half_width", "dof"];
pub(crate) const VALUE: &[&str] = &["mass", "conventional_mass"];
pub(crate) const BODY: &[&str] = &["volume", "density", "material"];
pub(crate) const TRACEABILITY: &[&str] = &["certificate", "issuer", "due"];

const ANY: &[&str] = &["id", "description", "manufacturer", "serial"];
const WEIGHT: &[&str] = &["nominal", "class", "expansion", "centre_height", "susceptibility", "polarisation"];
const REFERENCE: &[&str] = &["instability", "air_density_at_calibration"];
const TEST: &[&str] = &[
    "condition",
    "adjusted",
    "as_found",
    "density_source",
    "volume_certificate",
    "tolerance",
    "result",
    "gravity",
    "air_density_in_use",
];
const COMPARATOR: &[&str] = &[
    "readability",
    "shows",
    "pooled_s",
    "pooled_dof",
    "by_load",
    "typical_s",
    "between_day_s",
    "capacity",
    "eccentricity",
    "magnetism",
    "sensitivity",
    "connection",
];
const SENSOR: &[&str] = &["measures", "resolution", "correction", "corrections", "connection"];
/// An instrument of several conditions has a table under the name of each.
pub(crate) const CONDITIONS: &[&str] = &["temperature", "pressure", "humidity", "dew_point", "wet_bulb", "co2"];
const GAUGE: &[&str] =
    &["conversion", "counts_per_kg", "gravity", "weight_density", "expansion", "deformation", "U_relative"];

impl Entry {
    /// Those that the register holds.
    pub const REGISTERED: [Entry; 5] = [Entry::Reference, Entry::Check, Entry::Comparator, Entry::Sensor, Entry::Gauge];

    /// The name of its list of tables.
    pub fn table(self) -> &'static str {
        ["reference", "tare", "test", "check", "comparator", "sensor", "gauge"][self as usize]
    }

    /// What one is called in a message.
    pub fn this(self) -> &'static str {
        [
            "this reference",
            "this tare weight",
            "this test weight",
            "this check standard",
            "this comparator",
            "this sensor",
            "this gauge",
        ][self as usize]
    }

    pub fn keys(self) -> Vec<&'static str> {
        match self {
            Entry::Reference | Entry::Tare => [ANY, WEIGHT, BODY, VALUE, REFERENCE, TRACEABILITY].concat(),
            Entry::Test => [ANY, WEIGHT, BODY, TEST].concat(),
            Entry::Check => [ANY, WEIGHT, BODY, VALUE, TRACEABILITY].concat(),
            Entry::Comparator => [ANY, COMPARATOR, TRACEABILITY].concat(),
            Entry::Gauge => [ANY, GAUGE, SPREAD, TRACEABILITY].concat(),
            Entry::Sensor => [ANY, SENSOR, CONDITIONS, SPREAD, TRACEABILITY].concat(),
        }
    }

    /// Where the register has it. A tare weight is a reference there.
    pub fn registered_as(self) -> Entry {
        if self == Entry::Tare { Entry::Reference } else { self }
    }

    /// Whether an entry with these keys gets its values from the certificate that it names.
    pub fn takes_values_from_archive(self, section: &super::fields::Section) -> bool {
        let lacks = |keys: &[&str]| !keys.iter().any(|key| section.has(key));
        match self.registered_as() {
            Entry::Reference => lacks(VALUE),
            Entry::Sensor => lacks(SPREAD) && !section.measures_several(),
            _ => false,
        }
    }

    /// An entry of a procedure that lacks this key is looked up in the register.
    pub fn defining_key(self) -> &'static str {
        match self {
            Entry::Comparator => "readability",
            Entry::Sensor => "measures",
            Entry::Gauge => "conversion",
            _ => "nominal",
        }
    }
}
