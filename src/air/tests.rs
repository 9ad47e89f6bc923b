use super::*;
use crate::quantity::Length;
use crate::uncertainty::Tape;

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
