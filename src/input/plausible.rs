//! The values that a quantity can have in a laboratory.
//!
//! A value outside its range is refused, with the unit that would have made sense of it.
//! No value is ever reinterpreted by its size.

use crate::air::Measurand;
use crate::error::{Error, Misread};
use crate::quantity::{Kind, Written, print, to_f64};

/// A quantity's name and its range, in the base unit of its kind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plausible {
    pub name: &'static str,
    pub kind: Kind,
    pub least: f64,
    pub most: f64,
    /// The largest believable standard uncertainty.
    pub most_u: f64,
}

pub(crate) const fn range(name: &'static str, kind: Kind, least: f64, most: f64, most_u: f64) -> Plausible {
    Plausible { name, kind, least, most, most_u }
}

/// 100 t, in mg.
const HEAVIEST: f64 = 1e11;

pub(crate) const NOMINAL: Plausible = range("nominal value", Kind::Mass, 0.001, HEAVIEST, 0.0);
pub(crate) const READING: Plausible = range("reading", Kind::Mass, -HEAVIEST, HEAVIEST, HEAVIEST);
pub(crate) const DENSITY: Plausible = range("density", Kind::Density, 500.0, 25_000.0, 3_000.0);
pub(crate) const EXPANSION: Plausible = range("expansion", Kind::Expansion, 0.0, 1e-3, 1e-3);
pub(crate) const ALTITUDE: Plausible = range("altitude", Kind::Length, -1_500.0, 6_000.0, 0.0);
pub(crate) const GRADIENT: Plausible = range("gravity gradient", Kind::Gradient, 1e-6, 6e-6, 2e-6);
pub(crate) const BAROMETRIC: Plausible = range("pressure", Kind::Pressure, 5_000.0, 150_000.0, 10_000.0);
pub(crate) const POLARISATION: Plausible = range("polarisation", Kind::Polarisation, -1e6, 1e6, 0.0);

impl Plausible {
    /// A mass that cannot be negative, such as a readability.
    pub const fn amount(name: &'static str) -> Plausible {
        range(name, Kind::Mass, 0.0, HEAVIEST, HEAVIEST)
    }

    pub const fn distance(name: &'static str) -> Plausible {
        range(name, Kind::Length, 0.0, 10.0, 1.0)
    }

    pub fn of(measurand: Measurand) -> Plausible {
        let (least, most, most_u) = match measurand {
            Measurand::Temperature => (0.0, 50.0, 10.0),
            Measurand::Pressure => (40_000.0, 125_000.0, 10_000.0),
            // Up to 1 % is taken for a fraction.
            Measurand::Humidity => (1.000_001, 100.0, 30.0),
            Measurand::DewPoint => (-50.0, 50.0, 15.0),
            Measurand::WetBulb => (0.0, 50.0, 10.0),
            Measurand::Co2 => (100.0, 20_000.0, 2_000.0),
            Measurand::AirDensity => (0.4, 1.6, 0.3),
        };
        range(measurand.name(), measurand.kind(), least, most, most_u)
    }

    /// The same for air that need not be a weighing room's.
    pub fn anywhere(measurand: Measurand) -> Plausible {
        let indoors = Plausible::of(measurand);
        match measurand {
            Measurand::Temperature => Plausible { least: -50.0, most: 60.0, ..indoors },
            Measurand::DewPoint => Plausible { least: -80.0, most: 60.0, ..indoors },
            Measurand::Humidity | Measurand::Co2 => Plausible { least: 0.0, ..indoors },
            _ => indoors,
        }
    }

    /// The range of a step in this quantity, such as its resolution.
    pub fn step(self, name: &'static str) -> Plausible {
        range(name, self.kind.step(), 0.0, self.most_u, 0.0)
    }

    /// A quantity from the command line. `name` is its option.
    pub fn written_argument(&self, name: &str, text: &str) -> Result<Written, Error> {
        let written = Written::parse_customary(text, self.kind, None).and_then(|written| self.check(written));
        written.map_err(|misread| Error::plain(format!("in {name}, {}", misread.cause), misread.fix))
    }

    /// The same, in the base unit.
    pub fn argument(&self, name: &str, text: &str) -> Result<f64, Error> {
        Ok(to_f64(self.written_argument(name, text)?.base))
    }

    pub fn holds(&self, value: f64) -> bool {
        (self.least..=self.most).contains(&value)
    }

    pub fn check(&self, written: Written) -> Result<Written, Misread> {
        let value = to_f64(written.base);
        if self.holds(value) {
            return Ok(written);
        }
        let shown = format!("{} of {} {}", self.name, print::decimal(written.number, 0), written.unit.symbol);
        if value < 0.0 && self.least >= 0.0 && self.kind != Kind::Temperature {
            return Err(Misread::new(format!("{shown} is negative"), "give a value above zero"));
        }
        let cause = format!("{shown} is too {} to be believed", if value < self.least { "low" } else { "high" });
        Err(Misread::new(cause, self.fix(written)))
    }

    fn fix(&self, written: Written) -> String {
        let number = to_f64(written.number);
        if self.kind == Kind::Humidity && self.holds(100.0 * number) {
            let percent = print::plain(100.0 * number);
            return format!("this looks like a fraction. For {percent} % write {percent}");
        }
        if self.kind == Kind::Expansion && self.holds(1e-6 * number) {
            return format!("this looks like ppm/K. Write \"{}e-6 /K\"", print::plain(number));
        }
        let fitting = self.kind.units().iter().filter(|unit| self.holds(to_f64(unit.to_base(written.number))));
        let symbols: Vec<&str> = fitting.map(|unit| unit.symbol).collect();
        let limit =
            |base: f64| rust_decimal::Decimal::try_from(base).map_or(base, |base| to_f64(written.unit.express(base)));
        let range = format!(
            "{} to {} {}",
            print::trimmed(limit(self.least), 4),
            print::trimmed(limit(self.most), 4),
            written.unit.symbol
        );
        match symbols.len() {
            1 | 2 => format!(
                "this looks like {}. Correct the unit, or give a value from {range}",
                print::list(&symbols, "or")
            ),
            _ => format!("check the number and its unit: it can be from {range}"),
        }
    }
}
