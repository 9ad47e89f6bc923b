//! What is known of a reference: from its own keys, or from a certificate of this laboratory.

use chrono::NaiveDate;

use super::lookup::{Lookup, Resolved};
use crate::air::Measurand;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::keys;
use crate::input::masses::{given, mass_of};
use crate::input::plausible::Plausible;
use crate::input::recall::CertifiedWeight;
use crate::mass::{Accepted, Given, Grade, Known, Weight};
use crate::quantity::{ConventionalMass, Density, Nominal, Volume, print, to_f64};
use crate::said::{figure, said};
use crate::uncertainty::{Estimate, Spread, coverage};

/// A reference with a certificate's number and no value is looked up in the archive. `None` if that fails.
pub(super) fn certified(section: &Section, id: &str, lookup: &Lookup) -> Option<Option<CertifiedWeight>> {
    match section.get("certificate").filter(|_| !keys::VALUE.iter().any(|key| section.has(key))) {
        Some(field) => field.accept(lookup.memory.weight(&field.text()?, id)).map(Some),
        None => Some(None),
    }
}

pub(super) fn known(
    resolved: &Resolved,
    id: &str,
    nominal: Option<Nominal>,
    grade: Option<&Grade>,
    own: Option<&CertifiedWeight>,
    lookup: &Lookup,
) -> Option<Known> {
    let section = &resolved.section;
    let instability = section.get("instability").and_then(|field| match field.value.as_str() {
        Some("history") => instability_from_history(field, resolved, id, nominal, lookup),
        _ => field.spread(mass_of(nominal, "instability")),
    });
    let air =
        section.get("air_density_at_calibration").and_then(|field| field.value(Plausible::of(Measurand::AirDensity)));
    let (value, by_class_only) = match own {
        Some(own) => (value_of(own), false),
        None => stated_value(section, nominal, grade)?,
    };
    check_coverage_factor(section, id);
    Some(Known {
        is_tare: false,
        value,
        by_class_only,
        instability,
        air_at_calibration: own.map_or(air, |own| own.air_density_kg_m3).map(|kg_m3| Density { kg_m3 }),
        covariance_mg2: own.map(|own| own.covariance_mg2.clone()).unwrap_or_default(),
    })
}

/// A k well above 2 says that the certificate's uncertainty has few degrees of freedom, which would be lost here.
fn check_coverage_factor(section: &Section, id: &str) -> Option<()> {
    let stated = keys::VALUE.iter().find_map(|key| section.get(key))?.value.as_table()?;
    let k: f64 = stated.get("k")?.get_ref().as_float()?.as_str().parse().ok()?;
    // Those of 99 % for a normal distribution.
    if stated.contains_key("dof") || [2.576, 2.58, 3.0].contains(&k) {
        return None;
    }
    let fits = |dof: &u8| coverage::student_t(coverage::PROBABILITY, f64::from(*dof)) < k + 0.01;
    let dof = (1..=coverage::FEW_DOF as u8).find(fits).filter(|dof| f64::from(*dof) < coverage::FEW_DOF)?;
    let degrees = print::count(dof.into(), "degree");
    let message = said!(
        "remark-reference-dof",
        "Its certificate's k = {k} suggests about {degrees} of freedom, but none are given, so its uncertainty is taken as \
         well known.",
        k = figure(k),
        dof = usize::from(dof)
    );
    section.place.faults.remark("assumption.reference_dof", Status::Warn, id, message);
    Some(())
}

fn value_of(own: &CertifiedWeight) -> Estimate<Given> {
    Estimate {
        value: Given::Conventional(ConventionalMass { mg: own.conventional_error_mg }),
        spread: Some(Spread::normal(own.u_mg).with_dof(own.dof.unwrap_or(f64::INFINITY))),
    }
}

/// The value, and whether it comes from the class alone.
fn stated_value(section: &Section, nominal: Option<Nominal>, grade: Option<&Grade>) -> Option<(Estimate<Given>, bool)> {
    let field = section.one_of(keys::VALUE).or_else(|| {
        let fix = "copy it from its certificate, such as conventional_mass = { value = \"1 kg + 0.23 mg\", U = \"0.16 mg\", k = 2 }";
        section.refuse("this reference has neither `conventional_mass` nor `mass`", fix)
    })?;
    if field.key == "mass" || field.value.as_str() != Some("class") {
        return Some((given(field, nominal)?, false));
    }
    nominal?;
    let mpe = grade
        .filter(|grade| grade.class.is_some_and(|class| class.may_stand_for_a_certificate()))
        .and_then(|grade| grade.mpe)
        .or_else(|| {
            field.refuse(
                "only a weight of R 111's Table 1, of class F1 or lower, can be known by its class alone",
                "give its class, or the value from its certificate",
            )
        })?;
    Some((
        Estimate {
            value: Given::Conventional(ConventionalMass { mg: 0.0 }),
            spread: Some(Spread::rectangular(to_f64(mpe))),
        },
        true,
    ))
}

/// The largest change between two calibrations in a row, as limits. It grows once more time has passed than that change took.
fn instability_from_history(
    field: Field,
    resolved: &Resolved,
    id: &str,
    nominal: Option<Nominal>,
    lookup: &Lookup,
) -> Option<Spread> {
    let value = |(date, section): &(NaiveDate, Section)| match certified(section, id, lookup)? {
        Some(own) => Some((*date, value_of(&own).value)),
        None => Some((*date, stated_value(section, nominal, None)?.0.value)),
    };
    let values: Vec<(NaiveDate, Given)> = resolved.history.iter().map(value).collect::<Option<_>>()?;
    let [_, .., (latest, _)] = values[..] else {
        return field.refuse(
            format!("the history of `{id}` needs two calibrations in the register by this date"),
            "add the earlier one, or give instability = { half_width = \"…\" }",
        );
    };
    if values.iter().any(|(_, value)| value.name() != values[0].1.name()) {
        return field.refuse(
            format!("the history of `{id}` mixes mass and conventional mass"),
            "give every calibration's value as the same quantity",
        );
    }
    let elapsed = (lookup.last_day - latest).num_days() as f64;
    let changes = values.windows(2).map(|pair| {
        (pair[1].1.mg() - pair[0].1.mg()).abs() * (elapsed / (pair[1].0 - pair[0].0).num_days() as f64).max(1.0)
    });
    let half_width = changes.fold(0.0, f64::max);
    let message = said!(
        "remark-history",
        "Its instability is taken as ±{width} mg, from the largest change between its {count} calibrations.",
        width = figure(print::significant(half_width, 2)),
        count = values.len()
    );
    field.place.faults.remark("assumption.history", Status::Note, id, message);
    Some(Spread::rectangular(half_width))
}

/// The volume's share of the certificate's uncertainty cannot exceed that uncertainty.
pub(super) fn check_covariance(weight: &Weight, field: Field) {
    let (Some(known), Some(volume)) = (weight.known(), weight.volume(weight.nominal.mass())) else { return };
    let share = (known.volume_dependence() * Volume { cm3: volume.u() }).mg.abs();
    if known.value.u() > 0.0 && share > known.value.u() * (1.0 + 1e-6) {
        let (share, whole) = (print::significant(share, 2), print::significant(known.value.u(), 2));
        field.fault(
            format!("in this air, the uncertainty of the volume alone gives u = {share} mg, more than the certificate's whole u of {whole} mg"),
            "give the volume or density, and its uncertainty, as that calibration used them",
        );
    }
}

/// A check standard's stated value, or else its history in the archive.
pub(super) fn accepted(section: &Section, id: &str, nominal: Option<Nominal>, lookup: &Lookup) -> Option<Accepted> {
    if let Some(field) = section.one_of(keys::VALUE) {
        return given(field, nominal).map(Accepted::Stated);
    }
    let history = section.accept(lookup.memory.check_history(id, &nominal?.to_string(), lookup.date))?;
    Some(history.map_or(Accepted::Unknown, |history| Accepted::History {
        mean: ConventionalMass { mg: history.mean_mg },
        s: ConventionalMass { mg: history.s_mg },
        count: history.count,
    }))
}
