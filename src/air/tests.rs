use super::*;
use crate::check::Status;
use crate::quantity::Length;
use crate::uncertainty::{Estimate, Spread, Tape};

fn conditions<N: Number>([celsius, pa, percent, ppm]: [N; 4]) -> Conditions<N> {
    Conditions {
        temperature: Temperature { celsius },
        pressure: Pressure { pa },
        moisture: Moisture::Humidity(Humidity { percent }),
        co2: Co2 { ppm },
    }
}

fn rows(table: &str) -> impl Iterator<Item = (&str, Vec<f64>)> {
    table
        .lines()
        .skip(1)
        .map(|line| (line.split(',').next().unwrap(), line.split(',').filter_map(|cell| cell.parse().ok()).collect()))
}

#[test]
fn densities_and_derivatives_match_the_independent_table() {
    for (name, row) in rows(include_str!("../../fixtures/air/formulas.csv")) {
        let (_, formula) = Formula::NAMES.into_iter().find(|(known, _)| *known == name).unwrap();
        assert_eq!(formula.name(), name);
        let tape = Tape::new(4);
        let errors = tape.errors();
        let density = formula.density(&conditions([0, 1, 2, 3].map(|i| errors[i] + row[i]))).kg_m3;
        assert!((density.value() - row[4]).abs() < 1e-8, "{name} {row:?}");
        for (found, expected) in tape.sensitivities(density).into_iter().zip([row[6], row[5], row[7], row[8]]) {
            assert!((found - expected).abs() <= 1e-6 * expected.abs(), "{name} {row:?}");
        }
    }
}

#[test]
fn a_dew_point_gives_the_same_air_but_wins_other_sensitivity() {
    let tape = Tape::new(1);
    let mut air = conditions([tape.errors()[0] + 20.0, 101_325.0.into(), 50.0.into(), 400.0.into()]);
    air.moisture = Moisture::DewPoint(Temperature { celsius: 9.276.into() });
    assert!((air.humidity().percent.value() - 50.0).abs() < 0.005);
    let density = Formula::Cipm2007.density(&air).kg_m3;
    assert!((density.value() - 1.199_313_9).abs() < 5e-7);
    assert!((tape.sensitivities(density)[0] + 4.103e-3).abs() < 1e-6);
    assert!((Formula::R111E3.density(&air).kg_m3.value() - 1.199_294).abs() < 1e-6);
}

#[test]
fn altitude_gives_r111s_mean_density() {
    for (m, expected) in [(0.0, 1.2), (330.0, 1.154_86), (800.0, 1.093_49), (1000.0, 1.068_377)] {
        assert!((Atmosphere::Indoor.density(Length { m }).kg_m3 - expected).abs() < 5e-6);
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} within {tolerance}");
}

fn ambient(conditions: impl IntoIterator<Item = (Measurand, Values, f64)>) -> Ambient {
    let mut ambient = Ambient::default();
    for (measurand, values, u) in conditions {
        let spread = (StatedSpread { spread: Spread::normal(u), relative: false }, Origin::Procedure);
        ambient.insert(measurand, Condition { values, spread: Some(spread), sensor: None });
    }
    ambient
}

/// 20 °C, 1013.25 hPa and 50 %, with these uncertainties.
fn usual([of_t, of_p, of_h]: [f64; 3]) -> Ambient {
    let conditions = [
        (Measurand::Temperature, 20.0, of_t),
        (Measurand::Pressure, 101_325.0, of_p),
        (Measurand::Humidity, 50.0, of_h),
    ];
    ambient(conditions.map(|(measurand, value, u)| (measurand, Values::Once(value), u)))
}

fn assess(ambient: &Ambient, method: AirMethod) -> Assessment {
    Assessment::new(ambient, method, &[], Correlations::default())
}

fn sensor(spread: StatedSpread, resolution: f64, corrections: Vec<(f64, f64)>) -> Sensor {
    let (id, identity, trace) = Default::default();
    Sensor { id, identity, trace, measures: Measurand::Pressure, spread, resolution, corrections }
}

#[test]
fn the_standard_atmosphere_matches_its_table_of_1976() {
    for (m, expected) in [(0.0, 1.2250), (1000.0, 1.111_66), (5000.0, 0.736_43)] {
        assert_close(Atmosphere::Standard.density(Length { m }).kg_m3, expected, 6e-6);
    }
    let unmeasured =
        assess(&Ambient::default(), AirMethod::Altitude(Length { m: 0.0 }, Origin::Procedure, Atmosphere::Indoor));
    assert_close(unmeasured.u_kg_m3, 0.12 / 3_f64.sqrt(), 1e-12);
}

#[test]
fn each_formula_has_its_stated_uncertainty_and_range() {
    let (cipm, approximate) = ([[15.0, 27.0], [60_000.0, 110_000.0]], [[10.0, 30.0], [90_000.0, 110_000.0]]);
    let stated = [(22e-6, cipm), (1e-4, cipm), (1e-4, cipm), (2e-4, approximate), (2e-4, approximate)];
    for ((name, formula), (relative, [celsius, pa])) in Formula::NAMES.into_iter().zip(stated) {
        // 100 ppm of CO₂ are 4.937e-5 kg/m³.
        let (found, of_co2) =
            (assess(&usual([0.0; 3]), AirMethod::Formula(formula)), f64::from(formula.uses_co2()) * 4.937e-5);
        assert_close(found.u_kg_m3, (relative * 1.1993_f64).hypot(of_co2), 3e-8);
        let holds = |celsius, pa, percent| formula.validity().holds_for(&conditions([celsius, pa, percent, 400.0]));
        for (end, beyond) in [(0, -0.01), (1, 0.01)] {
            assert!(holds(celsius[end], pa[end], 79.9), "{name}");
            assert!(
                !holds(celsius[end] + beyond, pa[end], 50.0) && !holds(celsius[end], pa[end] + beyond, 50.0),
                "{name}"
            );
        }
        assert_eq!(holds(20.0, 100_000.0, 80.0), formula.uses_co2());
    }
    assert_close(assess(&usual([0.0; 3]), AirMethod::Formula(Formula::Second)).density_kg_m3, 1.199_260, 5e-7);
}

#[test]
fn moisture_converts_between_its_forms() {
    let air = conditions([20.0, 101_325.0, 50.0, 400.0]);
    // xv = 0.5 × 1.004026 × 2339.16 Pa / 101325 Pa = 0.0115893, and the mixing ratio is 621.957·xv/(1 − xv).
    assert_close(air.mixing_ratio(), 7.2926, 1e-4);
    assert_close(air.dew_point().unwrap().celsius, 9.276, 5e-4);
    assert_close(conditions([20.0, 101_325.0, 51.22, 400.0]).wet_bulb(PSYCHROMETER).unwrap().celsius, 14.0, 5e-4);
    // Magnus gives −12.57 °C over water for 10 %.
    assert_close(conditions([20.0, 101_325.0, 10.0, 400.0]).dew_point().unwrap().celsius, -12.57, 0.06);
    assert!(conditions([20.0, 101_325.0, 0.0, 400.0]).dew_point().is_none());
    let ends = ambient([
        (Measurand::Temperature, Values::Once(20.0), 0.0),
        (Measurand::DewPoint, Values::StartAndEnd([9.276, 20.0], Origin::Procedure), 0.0),
    ]);
    let [start, end] = ends.humidity().unwrap().all()[..] else { panic!() };
    assert_close(start, 50.0, 0.005);
    assert_close(end, 100.0, 1e-9);
}

#[test]
fn the_direct_methods_give_their_check_values() {
    assert_close(Direct::Refractometer.density(&[271.8, 1.511e-4]), 1.199_206, 5e-7);
    assert_close(Direct::Refractometer.density(&[500.1359, 500.0, 1.511e-4]), 1.199_206, 5e-7);
    assert_close(Direct::Artefacts.density(&[0.35, -100.24, 85.0, 0.0002, 1.5]), 1.183_415, 5e-7);
}

#[test]
fn a_sensors_errors_and_the_variation_enter_with_their_distributions() {
    let spread = StatedSpread { spread: Spread::normal(1e-4), relative: true };
    let mut air = usual([0.0; 3]);
    air.insert(
        Measurand::Pressure,
        Condition {
            values: Values::StartAndEnd([101_295.0, 101_355.0], Origin::Procedure),
            spread: None,
            sensor: Some(0),
        },
    );
    let found = Assessment::new(
        &air,
        AirMethod::Formula(Formula::Cipm2007),
        &[sensor(spread, 30.0, Vec::new())],
        Correlations::default(),
    );
    assert_close(found.density_kg_m3, 1.199_313_9, 1e-7);
    for (name, pa) in [("sensor", 10.1325), ("resolution", 30.0 / 12_f64.sqrt()), ("variation", 60.0 / 24_f64.sqrt())] {
        let line = found.budget.iter().find(|line| line.name.starts_with(&format!("pressure, {name}"))).unwrap();
        assert_close(line.contribution, 1.189_235e-5 * pa, 1e-9);
        assert!(line.sensitivity.unwrap() > 0.0);
    }
}

#[test]
fn a_correction_follows_straight_lines_and_holds_beyond_them() {
    let sensor = sensor(
        StatedSpread { spread: Spread::normal(1.0), relative: false },
        0.0,
        vec![(10.0, 1.0), (20.0, 3.0), (40.0, -1.0)],
    );
    assert_eq!([5.0, 12.5, 20.0, 35.0, 50.0].map(|reading| sensor.correction_at(reading)), [1.0, 1.5, 3.0, 0.0, -1.0]);
}

#[test]
fn correlations_are_possible_up_to_a_determinant_of_zero() {
    for (r, is_possible) in [
        ([0.5, 0.5, -0.5], true),
        ([0.5, 0.5, -0.51], false),
        ([0.9, 0.9, 0.63], true),
        ([0.9, 0.9, 0.61], false),
        ([1.0; 3], true),
    ] {
        assert_eq!(Correlations::new(r).are_possible(), is_possible, "{r:?}");
    }
}

#[test]
fn the_sensitivities_and_the_correlated_budget_match_the_independent_table() {
    let per = Sensitivities::new(&conditions([20.0, 101_325.0, 50.0, 400.0]), Formula::Cipm2007);
    let expected = [-4.427_674e-3, 1.189_235e-5, -1.047_002e-4, 4.937_146e-7];
    for (found, expected) in [per.per_k, per.per_pa, per.per_percent, per.per_ppm].into_iter().zip(expected) {
        assert_close(found / expected, 1.0, 1e-6);
    }
    let u = [0.1, 30.0, 2.0];
    let [t, p, h] = [0, 1, 2].map(|place| expected[place] * u[place]);
    let variance = t * t
        + p * p
        + h * h
        + 2.0 * (0.3 * t * p - 0.4 * t * h + 0.2 * p * h)
        + 4.937e-5_f64.powi(2)
        + 2.638e-5_f64.powi(2);
    let found =
        Assessment::new(&usual(u), AirMethod::Formula(Formula::Cipm2007), &[], Correlations::new([0.3, -0.4, 0.2]));
    assert_close(found.expanded_kg_m3, 2.0 * variance.sqrt(), 1e-8);

    // The same u of the pressure, of which 18 Pa are stated and 24 Pa are the sensor's share of the reading.
    let mut air = usual([0.1, 18.0, 2.0]);
    air.get_mut(&Measurand::Pressure).unwrap().sensor = Some(0);
    let sensor = sensor(StatedSpread { spread: Spread::normal(24.0 / 101_325.0), relative: true }, 0.0, Vec::new());
    let found =
        Assessment::new(&air, AirMethod::Formula(Formula::Cipm2007), &[sensor], Correlations::new([0.3, -0.4, 0.2]));
    assert_close(found.u_kg_m3, variance.sqrt(), 5e-9);
}

#[test]
fn two_methods_are_judged_by_their_difference() {
    let status = |air: &Ambient| {
        let findings = checks::all(air, AirMethod::Formula(Formula::Cipm2007), &[]);
        findings.into_iter().find(|(id, ..)| *id == "air.agreement").unwrap().1
    };
    // The second figure's u of 0.01 kg/m³ outweighs all others.
    for (off, expected) in
        [(0.0195, Status::Pass), (-0.0205, Status::Warn), (0.0295, Status::Warn), (-0.0305, Status::Fail)]
    {
        let mut air = usual([0.0; 3]);
        let in_vacuum = Estimate { value: 1.199_314 + off, spread: Some(Spread::normal(0.01)) };
        let inputs =
            [in_vacuum].into_iter().chain([0.0, 1.0, 0.0, 0.0].map(Estimate::exact)).map(|input| ("", "", input));
        air.determinations.push(Determination {
            method: Direct::Artefacts,
            inputs: inputs.collect(),
            origin: Origin::Procedure,
        });
        assert_eq!(status(&air), expected, "{off}");
    }
    for (off, u, expected) in [
        (0.0295, 0.01, Status::Note),
        (0.0305, 0.01, Status::Warn),
        (0.00115, 0.0, Status::Note),
        (0.00125, 0.0, Status::Warn),
    ] {
        let mut air = usual([0.0; 3]);
        air.extend(
            ambient([(Measurand::AirDensity, Values::Once(1.199_314 + off), u)])
                .iter()
                .map(|(key, value)| (*key, value.clone())),
        );
        assert_eq!(status(&air), expected, "{off}");
    }
}

#[test]
fn a_log_gives_the_straight_line_between_its_samples_but_not_across_a_gap() {
    let at = |minute: i64| chrono::NaiveDateTime::default() + chrono::TimeDelta::minutes(minute);
    let log = Log::new(
        [10, 14, 18, 22, 60].map(at).into(),
        [(Measurand::Temperature, vec![20.0, 21.0, 19.0, 19.0, 25.0])].into(),
    );
    assert_eq!(
        [10, 11, 17, 60].map(|minute| log.at(at(minute)).unwrap()[&Measurand::Temperature]),
        [20.0, 20.25, 19.5, 25.0]
    );
    assert!([9, 23, 61].iter().all(|minute| log.at(at(*minute)).is_err()));
}
