//! Look-ups in the tables, and the limits that stand in the text.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use rust_decimal::Decimal;

use super::Class;
use super::table::{ALLOYS, AMBIENT, CYCLES, DENSITY, MAGNETISM, MPE};
use crate::quantity::{Density, Length, Nominal};

/// Classes E1 and E2 are calibrated within this range of temperature, in °C.
pub(crate) const CLASS_E_CELSIUS: RangeInclusive<f64> = 18.0..=27.0;
/// A reading that equals an ambient limit meets it, whatever its binary noise.
pub(crate) const NOISE: f64 = 1e-9;

/// C.6.1: classes E1, E2 and F1 need this many cycles for a standard deviation of their own.
pub(crate) const CYCLES_FOR_OWN_S: usize = 5;
/// C.6.1: the range gives s from this many cycles on.
pub(crate) const CYCLES_FOR_RANGE: usize = 3;

/// C.4.2: the most test weights in a cycle of AB1..BnA.
pub(crate) const MOST_TESTS_IN_A_CYCLE: usize = 5;

/// Table 1: the maximum permissible error in mg, if the class has a weight of this value.
pub(crate) fn mpe(class: Class, nominal: Nominal) -> Option<Decimal> {
    // It is asked for every class of every weight, so it is parsed once.
    static TABLE: LazyLock<BTreeMap<Decimal, [Option<Decimal>; Class::NAMES.len()]>> = LazyLock::new(|| {
        MPE.rows()
            .filter_map(|row| Some((row.number("nominal_mg")?, Class::NAMES.map(|(name, _)| row.number(name)))))
            .collect()
    });
    TABLE.get(&nominal.mg)?[class as usize]
}

/// Table 5: the limits of density, in kg/m³.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DensityLimits {
    pub min: f64,
    pub max: Option<f64>,
    min_is_allowed: bool,
}

impl DensityLimits {
    pub fn of(class: Class, nominal: Nominal) -> Option<Self> {
        let mg = Some(nominal.mg);
        let row = DENSITY
            .rows_of(class)
            .find(|row| row.number("nominal_from_mg") <= mg && mg <= row.number("nominal_to_mg"))?;
        Some(DensityLimits {
            min: row.number("min_kg_m3")?,
            max: row.number("max_kg_m3"),
            min_is_allowed: class != Class::M1_2,
        })
    }

    pub fn allow(&self, kg_m3: f64) -> bool {
        (kg_m3 > self.min || (self.min_is_allowed && kg_m3 == self.min)) && self.max.is_none_or(|max| kg_m3 <= max)
    }
}

/// Table B.7: an alloy that weights are made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Alloy {
    pub name: &'static str,
    pub density: Density,
    /// The standard uncertainty of the density.
    pub u: Density,
}

pub(crate) fn alloys() -> impl Iterator<Item = Alloy> {
    ALLOYS.rows().filter_map(|row| {
        Some(Alloy {
            name: row.text("alloy")?,
            density: Density { kg_m3: row.number("density_kg_m3")? },
            u: Density { kg_m3: row.number::<f64>("U_k2_kg_m3")? / 2.0 },
        })
    })
}

/// Table C.1: the conditions in the room.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AmbientLimits {
    pub kelvin_per_hour: f64,
    pub kelvin_per_12_hours: f64,
    pub humidity_percent: Option<RangeInclusive<f64>>,
    pub percent_per_4_hours: Option<f64>,
}

impl AmbientLimits {
    pub fn of(class: Class) -> Option<Self> {
        let row = AMBIENT.rows_of(class).next()?;
        Some(AmbientLimits {
            kelvin_per_hour: row.number("max_change_K_per_h")?,
            kelvin_per_12_hours: row.number("max_change_K_per_12h")?,
            humidity_percent: row.number("rh_min_pct").zip(row.number("rh_max_pct")).map(|(min, max)| min..=max),
            percent_per_4_hours: row.number("max_rh_change_pct_per_4h"),
        })
    }
}

/// Table C.3: the fewest cycles of the kind that heads a column, such as "ABBA".
pub(crate) fn fewest_cycles(class: Class, cycle: &str) -> usize {
    // M1-2 and M2-3 have no row, and lie between classes that need one cycle.
    CYCLES.rows_of(class).find_map(|row| row.number(cycle)).unwrap_or(1)
}

/// Table 3: the greatest magnetic polarisation, in µT.
pub(crate) fn most_polarisation(class: Class) -> Option<f64> {
    MAGNETISM.rows_of(class).next()?.number("max_polarisation_uT")
}

/// Table 4: the greatest magnetic susceptibility.
pub(crate) fn most_susceptibility(class: Class, nominal: Nominal) -> Option<f64> {
    let column = match nominal.mass().mg {
        ..=1_000.0 => "max_chi_up_to_1g",
        ..=10_000.0 => "max_chi_2g_to_10g",
        _ => "max_chi_from_20g",
    };
    MAGNETISM.rows_of(class).next()?.number(column)
}

/// 10.2.2: above this altitude a weight's density must be known, not assumed.
pub(crate) fn altitude_needing_density(class: Class) -> Option<Length> {
    match class {
        Class::E1 | Class::E2 => Some(Length { m: 330.0 }),
        Class::F1 => Some(Length { m: 800.0 }),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grams(g: i64) -> Nominal {
        Nominal::metric(Decimal::from(g * 1000))
    }

    #[test]
    fn table_1_has_201_values_that_grow_with_class_and_mass() {
        let nominals: Vec<_> = MPE.rows().map(|row| Nominal::metric(row.number("nominal_mg").unwrap())).collect();
        let mut count = 0;
        for (name, class) in Class::NAMES {
            assert_eq!(class.name(), name);
            let column: Vec<_> = nominals.iter().rev().filter_map(|nominal| mpe(class, *nominal)).collect();
            assert!(column.is_sorted());
            count += column.len();
        }
        for nominal in nominals {
            assert!(Class::NAMES.iter().filter_map(|(_, class)| mpe(*class, nominal)).is_sorted());
        }
        assert_eq!(count, 201);
    }

    #[test]
    fn there_is_no_extrapolation() {
        assert_eq!(mpe(Class::E1, grams(1000)), Some(Decimal::new(5, 1)));
        assert_eq!(mpe(Class::E1, grams(100_000)), None);
        assert_eq!(mpe(Class::F1, grams(3000)), None);
    }

    #[test]
    fn density_limits_include_their_bounds_except_for_m1_2() {
        let e1 = DensityLimits::of(Class::E1, grams(100)).unwrap();
        assert!(e1.allow(7934.0) && e1.allow(8067.0) && !e1.allow(7933.9) && !e1.allow(8067.1));
        assert!(!DensityLimits::of(Class::M1_2, grams(50_000)).unwrap().allow(3000.0));
        assert_eq!(DensityLimits::of(Class::M3, grams(1000)), None);
    }

    #[test]
    fn the_smaller_tables_are_read() {
        assert_eq!(alloys().count(), 9);
        assert_eq!((fewest_cycles(Class::E1, "ABBA"), fewest_cycles(Class::E1, "ABA")), (3, 5));
        assert_eq!(AmbientLimits::of(Class::M1).unwrap().humidity_percent, None);
        assert_eq!(AmbientLimits::of(Class::E2).unwrap().kelvin_per_hour, 0.7);
        assert_eq!(most_polarisation(Class::F1), Some(25.0));
        let limits = [1, 10, 20].map(|g| most_susceptibility(Class::E1, grams(g)).unwrap());
        assert_eq!(limits, [0.25, 0.06, 0.02]);
    }
}
