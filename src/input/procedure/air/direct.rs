//! `refractometer` and `artefacts`.

use crate::air::{Determination, Direct, Measurand, Origin};
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::plausible::{self, Plausible, range};
use crate::quantity::{Kind, print};
use crate::uncertainty::Estimate;

type Input = (&'static str, &'static str, Estimate<f64>);

pub(super) fn read(field: Field, origin: Origin) -> Option<Determination> {
    let (method, inputs) = if field.key == "refractometer" {
        (Direct::Refractometer, refractometer(field)?)
    } else {
        (Direct::Artefacts, artefacts(field)?)
    };
    let determination = Determination { method, inputs: inputs.into_iter().collect::<Option<_>>()?, origin };
    if Plausible::of(Measurand::AirDensity).holds(determination.density()) {
        return Some(determination);
    }
    field.refuse(
        format!("this gives an air density of {} kg/m³", print::trimmed(determination.density(), 4)),
        "check the units and the signs",
    )
}

fn input(section: &Section, key: &str, example: &str, range: Plausible) -> Option<Input> {
    Some((
        range.name,
        range.kind.base_symbol(),
        section.require(key, &format!("{{ value = \"{example}\", u = \"…\" }}"))?.estimate(range)?,
    ))
}

fn refractometer(field: Field) -> Option<Vec<Option<Input>>> {
    let section = field.section(
        "the refractometer",
        &["refractivity", "frequency_in_vacuum", "frequency_in_air", "specific_refraction"],
    )?;
    let frequency = |key, name| input(&section, key, "473.6 THz", range(name, Kind::Frequency, 1.0, 1e10, 1e6));
    section.one_of(&["refractivity", "frequency_in_vacuum"]);
    let mut inputs = match section.one_of(&["refractivity", "frequency_in_air"]) {
        Some(Field { key: "frequency_in_air", .. }) => vec![
            frequency("frequency_in_vacuum", "frequency in vacuum"),
            frequency("frequency_in_air", "frequency in air"),
        ],
        _ => vec![input(&section, "refractivity", "271.8 ppm", range("refractivity", Kind::Ratio, 50.0, 500.0, 50.0))],
    };
    inputs.push(input(
        &section,
        "specific_refraction",
        "1.511e-4 m3/kg",
        range("specific refraction", Kind::Refraction, 1e-4, 2e-4, 1e-5),
    ));
    Some(inputs)
}

fn artefacts(field: Field) -> Option<Vec<Option<Input>>> {
    let section = field
        .section("the artefacts", &["in_vacuum", "in_air", "volume_difference", "adsorption", "area_difference"])?;
    let difference = |key, name| input(&section, key, "0.350 mg", Plausible { name, ..plausible::READING });
    let of_surface = |key, example, range: Plausible| match section.has("adsorption") || section.has("area_difference")
    {
        true => input(&section, key, example, range),
        false => Some((range.name, "", Estimate::exact(0.0))),
    };
    Some(vec![
        difference("in_vacuum", "artefacts' difference in vacuum"),
        difference("in_air", "artefacts' difference in air"),
        input(
            &section,
            "volume_difference",
            "85 cm3",
            range("artefacts' difference of volume", Kind::Volume, -1e5, 1e5, 1e3),
        ),
        of_surface("adsorption", "0.2 µg/cm2", range("adsorption", Kind::Adsorption, -0.01, 0.01, 0.01)),
        of_surface("area_difference", "1.5 cm2", range("artefacts' difference of area", Kind::Area, -1e4, 1e4, 1e3)),
    ])
}
