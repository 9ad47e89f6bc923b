//! The units of each kind of quantity, and their spellings.

use std::sync::LazyLock;

use rust_decimal::Decimal;

/// What a quantity measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Mass,
    Volume,
    Density,
    Pressure,
    Temperature,
    /// A step in temperature, such as an uncertainty: no offset applies.
    TemperatureStep,
    Humidity,
    Co2,
    Expansion,
    Length,
    Polarisation,
    /// The fall of gravity with height.
    Gradient,
    Duration,
    Acceleration,
    Frequency,
    Area,
    /// Mass per area.
    Adsorption,
    /// Volume per mass.
    Refraction,
    /// Pressure per mass.
    Conversion,
    /// A fraction per pressure.
    Deformation,
    /// A small pure number.
    Ratio,
}

/// A unit: base = (number + offset) × numerator / denominator.
#[derive(Debug, PartialEq)]
pub(crate) struct Unit {
    pub symbol: &'static str,
    /// Other spellings, in the form that [`fold`] gives.
    spellings: &'static [&'static str],
    numerator: i64,
    denominator: i64,
    offset_hundredths: i64,
}

const fn unit(symbol: &'static str, spellings: &'static [&'static str], numerator: i64, denominator: i64) -> Unit {
    Unit { symbol, spellings, numerator, denominator, offset_hundredths: 0 }
}

// The last spellings of °C and µg are those of UTF-8, DOS and old Macs, read as Windows-1252.
const CELSIUS: Unit = unit("°C", &["degc", "c", "celsius", "degreesc", "*c", "â°c", "øc", "¡c"], 1, 1);
const KELVIN: Unit = unit("K", &["kelvin"], 1, 1);
const FAHRENHEIT: Unit = unit("°F", &["degf", "f", "fahrenheit", "degreesf", "*f"], 5, 9);

// The pound, the ounce and the two mercury columns are the conventional values of NIST SP 811.
const MASS: &[Unit] = &[
    unit("mg", &["milligram", "milligrams"], 1, 1),
    unit("g", &["gram", "grams"], 1_000, 1),
    unit("kg", &["kilogram", "kilograms"], 1_000_000, 1),
    unit("µg", &["mcg", "microgram", "micrograms", "âug", "æg"], 1, 1_000),
    unit("t", &["tonne", "tonnes"], 1_000_000_000, 1),
    unit("lb", &["lbs"], 45_359_237, 100),
    unit("oz", &[], 45_359_237, 1_600),
];
/// These are not known in tables of readings, where `gr` is as likely a gram, and `ct` a count.
const CUSTOMARY: &[Unit] = &[
    unit("ct", &["carat", "carats"], 200, 1),
    unit("gr", &["grain", "grains", "gn"], 6_479_891, 100_000),
    unit("dwt", &["pennyweight"], 24 * 6_479_891, 100_000),
    unit("ozt", &["troyoz", "oztroy"], 480 * 6_479_891, 100_000),
    unit("µlb", &["ulb"], 45_359_237, 100_000_000),
];
const VOLUME: &[Unit] = &[
    unit("cm³", &["cc", "ml"], 1, 1),
    unit("mm³", &["ul"], 1, 1_000),
    unit("dm³", &["l"], 1_000, 1),
    unit("m³", &[], 1_000_000, 1),
];
const DENSITY: &[Unit] = &[
    unit("kg/m³", &["kgm-3", "kg_m3", "g/l", "g/dm3"], 1, 1),
    unit("g/cm³", &["gcm-3", "g/ml", "g/cc", "kg/l", "kg/dm3"], 1_000, 1),
    unit("mg/cm³", &["mgcm-3", "mg/ml"], 1, 1),
];
const PRESSURE: &[Unit] = &[
    unit("Pa", &[], 1, 1),
    unit("hPa", &[], 100, 1),
    unit("kPa", &[], 1_000, 1),
    unit("mbar", &["mb"], 100, 1),
    unit("mmHg", &[], 133_322_387_415, 1_000_000_000),
    unit("inHg", &[], 3_386_388_640_341, 1_000_000_000),
    unit("bar", &[], 100_000, 1),
    unit("Torr", &[], 101_325, 760),
];
const TEMPERATURE: &[Unit] =
    &[CELSIUS, Unit { offset_hundredths: -27_315, ..KELVIN }, Unit { offset_hundredths: -3_200, ..FAHRENHEIT }];
const TEMPERATURE_STEP: &[Unit] = &[KELVIN, unit("mK", &[], 1, 1_000), CELSIUS, FAHRENHEIT];
const HUMIDITY: &[Unit] = &[unit("%", &["%rh", "rh%", "percent", "%rf", "%hr"], 1, 1)];
const CO2: &[Unit] =
    &[unit("ppm", &["ppmv", "umol/mol"], 1, 1), unit("%", &["percent"], 10_000, 1), unit("mol/mol", &[], 1_000_000, 1)];
const EXPANSION: &[Unit] = &[
    unit("/K", &["1/k", "k-1", "/°c", "1/°c", "°c-1", "/degc", "/c"], 1, 1),
    unit("ppm/K", &["ppm/°c", "ppm/degc"], 1, 1_000_000),
];
const LENGTH: &[Unit] = &[
    unit("m", &[], 1, 1),
    unit("mm", &[], 1, 1_000),
    unit("cm", &[], 1, 100),
    unit("km", &[], 1_000, 1),
    unit("ft", &[], 3_048, 10_000),
];
const POLARISATION: &[Unit] = &[unit("µT", &[], 1, 1), unit("mT", &[], 1_000, 1)];
const GRADIENT: &[Unit] = &[unit("/s²", &["s-2", "1/s2"], 1, 1), unit("µGal/m", &[], 1, 100_000_000)];

const DURATION: &[Unit] = &[
    unit("s", &["sec", "seconds"], 1, 1),
    unit("min", &["minutes"], 60, 1),
    unit("h", &["hour", "hours"], 3_600, 1),
    unit("ms", &[], 1, 1_000),
];
const ACCELERATION: &[Unit] = &[unit("m/s²", &["ms-2"], 1, 1)];
const FREQUENCY: &[Unit] =
    &[unit("MHz", &[], 1, 1), unit("GHz", &[], 1_000, 1), unit("THz", &[], 1_000_000, 1), unit("kHz", &[], 1, 1_000)];
const AREA: &[Unit] = &[unit("cm²", &[], 1, 1), unit("mm²", &[], 1, 100)];
const ADSORPTION: &[Unit] = &[unit("mg/cm²", &[], 1, 1), unit("µg/cm²", &[], 1, 1_000)];
const REFRACTION: &[Unit] = &[unit("m³/kg", &[], 1, 1), unit("cm³/g", &[], 1, 1_000)];
const CONVERSION: &[Unit] = &[unit("Pa/kg", &[], 1, 1), unit("kPa/kg", &[], 1_000, 1), unit("hPa/kg", &[], 100, 1)];
const DEFORMATION: &[Unit] = &[unit("/Pa", &["1/pa", "pa-1"], 1, 1)];

impl Kind {
    pub const ALL: [Kind; 21] = [
        Kind::Mass,
        Kind::Volume,
        Kind::Density,
        Kind::Pressure,
        Kind::Temperature,
        Kind::TemperatureStep,
        Kind::Humidity,
        Kind::Co2,
        Kind::Expansion,
        Kind::Length,
        Kind::Polarisation,
        Kind::Gradient,
        Kind::Duration,
        Kind::Acceleration,
        Kind::Frequency,
        Kind::Area,
        Kind::Adsorption,
        Kind::Refraction,
        Kind::Conversion,
        Kind::Deformation,
        Kind::Ratio,
    ];

    /// Its units. The first is the base unit.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Kind::Mass => MASS,
            Kind::Volume => VOLUME,
            Kind::Density => DENSITY,
            Kind::Pressure => PRESSURE,
            Kind::Temperature => TEMPERATURE,
            Kind::TemperatureStep => TEMPERATURE_STEP,
            Kind::Humidity => HUMIDITY,
            Kind::Co2 => CO2,
            Kind::Expansion => EXPANSION,
            Kind::Length => LENGTH,
            Kind::Polarisation => POLARISATION,
            Kind::Gradient => GRADIENT,
            Kind::Duration => DURATION,
            Kind::Acceleration => ACCELERATION,
            Kind::Frequency => FREQUENCY,
            Kind::Area => AREA,
            Kind::Adsorption => ADSORPTION,
            Kind::Refraction => REFRACTION,
            Kind::Conversion => CONVERSION,
            Kind::Deformation => DEFORMATION,
            Kind::Ratio => &CO2[..1],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Kind::Mass => "mass",
            Kind::Volume => "volume",
            Kind::Density => "density",
            Kind::Pressure => "pressure",
            Kind::Temperature => "temperature",
            Kind::TemperatureStep => "temperature difference",
            Kind::Humidity => "relative humidity",
            Kind::Co2 => "CO₂ content",
            Kind::Expansion => "expansion coefficient",
            Kind::Length => "length",
            Kind::Polarisation => "magnetic polarisation",
            Kind::Gradient => "gravity gradient",
            Kind::Duration => "duration",
            Kind::Acceleration => "acceleration",
            Kind::Frequency => "frequency",
            Kind::Area => "area",
            Kind::Adsorption => "mass per area",
            Kind::Refraction => "specific refraction",
            Kind::Conversion => "pressure per mass",
            Kind::Deformation => "deformation coefficient",
            Kind::Ratio => "ratio",
        }
    }

    pub fn base_symbol(self) -> &'static str {
        self.units()[0].symbol
    }

    /// The unit that people most often mean, for the examples in messages.
    pub fn usual_symbol(self) -> &'static str {
        if self == Kind::Pressure { "hPa" } else { self.base_symbol() }
    }

    /// The kind of a difference between two values, such as an uncertainty.
    pub fn step(self) -> Kind {
        if self == Kind::Temperature { Kind::TemperatureStep } else { self }
    }

    /// The unit with this spelling.
    pub fn unit(self, spelling: &str) -> Option<&'static Unit> {
        self.folded_unit(&fold(spelling)?)
    }

    /// Whether a unit of any kind has this spelling.
    pub fn any_has(spelling: &str) -> bool {
        fold(spelling).is_some_and(|folded| Kind::ALL.iter().any(|kind| kind.folded_unit(&folded).is_some()))
    }

    fn folded_unit(self, folded: &str) -> Option<&'static Unit> {
        static SYMBOLS: LazyLock<[Vec<String>; Kind::ALL.len()]> = LazyLock::new(|| {
            Kind::ALL.map(|kind| kind.units().iter().map(|unit| fold(unit.symbol).unwrap_or_default()).collect())
        });
        let found = self
            .units()
            .iter()
            .zip(&SYMBOLS[self as usize])
            .find(|(unit, symbol)| *symbol == folded || unit.spellings.contains(&folded));
        found.map(|(unit, _)| unit)
    }

    /// Its symbols as a list for a message.
    pub fn symbols(self) -> String {
        let symbols: Vec<_> = self.units().iter().map(|unit| unit.symbol).collect();
        super::print::list(&symbols, "or")
    }
}

impl Unit {
    pub const MILLIGRAM: &'static Unit = &MASS[0];

    /// A unit of mass that only weights and their limits are given in.
    pub(super) fn customary(spelling: &str) -> Option<&'static Unit> {
        let folded = fold(spelling)?;
        CUSTOMARY.iter().find(|unit| unit.symbol == folded || unit.spellings.contains(&folded.as_str()))
    }

    pub fn is_customary(&self) -> bool {
        matches!(self.symbol, "lb" | "oz") || CUSTOMARY.contains(self)
    }

    /// The number in the base unit. It cannot overflow for a number that `parse_numeral` gave.
    pub fn to_base(&self, number: Decimal) -> Decimal {
        let shifted = number + Decimal::new(self.offset_hundredths, 2);
        (shifted * Decimal::from(self.numerator) / Decimal::from(self.denominator)).normalize()
    }

    /// The factor and the offset that give the base unit.
    pub fn linear(&self) -> (f64, f64) {
        let factor = self.numerator as f64 / self.denominator as f64;
        (factor, self.offset_hundredths as f64 / 100.0 * factor)
    }

    /// The reverse of [`Unit::to_base`].
    pub fn express(&self, base: Decimal) -> Decimal {
        let scaled = base * Decimal::from(self.denominator) / Decimal::from(self.numerator);
        (scaled - Decimal::new(self.offset_hundredths, 2)).normalize()
    }
}

/// Removes the differences between spellings that do not change the unit.
fn fold(spelling: &str) -> Option<String> {
    // Letter case is free, except that Mg is a megagram: a tonne must not be read as a milligram.
    if spelling.trim_start().starts_with("Mg") || spelling.trim().len() > 24 {
        return None;
    }
    let mut folded = String::new();
    for c in spelling.chars() {
        match c {
            'µ' | 'μ' | 'Μ' => folded.push('u'),
            '³' => folded.push('3'),
            '²' => folded.push('2'),
            '¹' => folded.push('1'),
            '⁻' | '−' => folded.push('-'),
            'º' | '˚' => folded.push('°'),
            '℃' => folded.push_str("°c"),
            '℉' => folded.push_str("°f"),
            '^' | '·' | '.' => {}
            c if c.is_whitespace() => {}
            c => folded.extend(c.to_lowercase()),
        }
    }
    Some(folded)
}
