//! `ponderal air`, and the other ways to the air of a comparison.

use ponderal::Status::{Fail, Note, Pass, Warn};
use serde_json::Value;

use crate::checks::gives;
use crate::support::{Folder, Job, Ran, assert_close, repository};

fn run(options: &str) -> Ran {
    Folder::new().run(&["air", "--json"].into_iter().chain(options.split(' ')).collect::<Vec<_>>())
}

fn air(options: &str) -> Value {
    run(options).ends(0, &[]).json()
}

fn of_file(text: &str) -> Value {
    let folder = Folder::new();
    folder.put("air.toml", text);
    folder.run(&["air", "air.toml", "--json"]).ends(0, &[]).json()
}

#[track_caller]
pub fn has(json: &Value, pointer: &str, expected: f64, tolerance: f64) {
    assert_close(
        json.pointer(pointer).and_then(Value::as_f64).unwrap_or_else(|| panic!("no {pointer} in {json}")),
        expected,
        tolerance,
    );
}

const ROOM: &str = "--temperature 20C --pressure 1013.25hPa";
const REFRACTOMETER: &str = "refractometer = { refractivity = { value = '271.8 ppm', u = '0.02 ppm' }, specific_refraction = { value = '1.511e-4 m3/kg', u = '1e-8 m3/kg' } }";
const ARTEFACTS: &str = "artefacts = { in_vacuum = '0.350 mg', in_air = { value = '-100.240 mg', u = '0.0085 mg' }, volume_difference = '85 cm3', adsorption = '0.2 µg/cm2', area_difference = '1.5 cm2' }";

#[test]
fn wins_two_sensitivities_to_temperature_are_reproduced() {
    let found = air(&format!("{ROOM} --humidity 50%"));
    has(&found, "/dew_point_c", 9.276, 5e-4);
    has(&found, "/sensitivity/per_k", -4.428e-3, 5e-7);
    has(&found, "/sensitivity/per_k_at_constant_dew_point", -4.103e-3, 5e-7);
}

#[test]
fn every_row_of_the_independent_table_comes_through_the_command() {
    for line in std::fs::read_to_string(repository("fixtures/air/formulas.csv")).unwrap().lines().skip(1).step_by(7) {
        let cells: Vec<&str> = line.split(',').collect();
        let found = air(&format!(
            "--formula {} --temperature {}C --pressure {}Pa --humidity {}% --co2 {}ppm",
            cells[0], cells[1], cells[2], cells[3], cells[4]
        ));
        for (pointer, cell) in [
            "/density_kg_m3",
            "/sensitivity/per_pa",
            "/sensitivity/per_k",
            "/sensitivity/per_percent",
            "/sensitivity/per_ppm",
        ]
        .into_iter()
        .zip(&cells[5..])
        {
            let expected: f64 = cell.parse().unwrap();
            has(&found, pointer, expected, 1e-6 * expected.abs());
        }
    }
}

#[test]
fn each_other_method_gives_its_check_value() {
    has(&air(&format!("{ROOM} --humidity 50% --formula second-approximation")), "/density_kg_m3", 1.199_260, 5e-7);
    has(&air("--altitude 1000m --method standard-atmosphere"), "/density_kg_m3", 1.111_659, 1e-6);
    has(&air("--altitude 1000m"), "/density_kg_m3", 1.068_377, 5e-7);
    has(&air("--altitude 1000m"), "/u_kg_m3", 0.12 / 3_f64.sqrt(), 1e-12);
    has(&air(&format!("{ROOM} --wet-bulb 14C")), "/humidity_percent", 51.22, 0.005);
    has(&air(&format!("{ROOM} --humidity 51.22%")), "/wet_bulb_c", 14.0, 0.001);
    assert!(air(&format!("{ROOM} --wet-bulb 14C --psychrometer 8e-4/K"))["humidity_percent"].as_f64().unwrap() < 48.0);
    let optical = of_file(&format!("[air]\n{REFRACTOMETER}"));
    has(&optical, "/density_kg_m3", 1.199_206, 5e-7);
    has(&optical, "/u_kg_m3", 1.199_206 * (0.02 / 271.8_f64).hypot(1e-8 / 1.511e-4), 1e-9);
    let beats = "[air.refractometer]\nfrequency_in_vacuum = '500.1359 THz'\nfrequency_in_air = '500 THz'\nspecific_refraction = '1.511e-4 m3/kg'";
    has(&of_file(beats), "/density_kg_m3", 1.199_206, 5e-7);
    let weighed = of_file(&format!("[air]\n{ARTEFACTS}"));
    has(&weighed, "/density_kg_m3", 1.183_415, 5e-7);
    has(&weighed, "/u_kg_m3", 1e-4, 1e-12);
}

#[test]
fn the_budget_has_each_sensors_three_parts_the_correlation_and_the_degrees_of_freedom() {
    let found = of_file(
        "[air]\ntemperature = ['19.9 °C', '20.1 °C']\npressure = '1013.25 hPa'\nhumidity = { value = '50 %', u = '2 %' }\nco2 = '400 ppm'\n\
         [[sensor]]\nid = 'T'\nmeasures = 'temperature'\nU = '0.2 K'\nk = 2\ndof = 4\nresolution = '0.1 K'\n[correlation]\ntemperature_humidity = -0.5",
    );
    // The sensitivities are those of fixtures/air/formulas.csv.
    let (of_t, of_h) = (4.428e-3 * (0.01_f64 + 0.01 / 12.0 + 0.04 / 24.0).sqrt(), 1.047e-4 * 2.0);
    let variance = of_t * of_t + of_h * of_h - of_t * of_h + (22e-6 * 1.1993_f64).powi(2);
    has(&found, "/u_kg_m3", variance.sqrt(), 2e-7);
    has(&found, "/dof", 4.0 * variance.powi(2) / 4.428e-4_f64.powi(4), 0.01);
    has(&found, "/k", 3.31, 0.005);
    assert_eq!(found["methods"].as_array().unwrap().len(), 5);
}

#[test]
fn impossible_air_is_refused_with_its_cause() {
    for (options, cause) in [
        ("--dew-point 21C", "above the temperature"),
        ("--wet-bulb 21C", "above the temperature"),
        ("--wet-bulb 2C", "too far below"),
        ("--humidity 101%", "too high"),
        ("--humidity 0.45%", "fraction"),
        ("--humidity 50% --dew-point 9C", "both"),
        ("--humidity 50% --correlation temperature_humidity=-1.1", "from −1 to 1"),
        (
            "--humidity 50% --correlation temperature_humidity=0.9 --correlation temperature_pressure=0.9 --correlation pressure_humidity=-0.9",
            "no data can have",
        ),
    ] {
        run(&format!("{ROOM} {options}")).ends(2, &[cause]);
    }
    run(ROOM).ends(2, &["no humidity"]);
    run("--temperature 35C --pressure 1013hPa --humidity 50%").ends(0, &["outside the range"]);
}

/// Volumes that differ by 10 cm³, and no indicated difference.
fn weighed_in(air: &str) -> Job {
    Job::new(&format!(
        "[[reference]]\nid = 'R'\nnominal = '1 kg'\nmass = '1 kg'\nvolume = '120 cm3'\n[[test]]\nid = 'T'\nnominal = '1 kg'\nvolume = '130 cm3'\n\
         [[comparison]]\na = 'R'\nb = 'T'\ndifference = {{ value = '0 mg', u = '0 mg' }}\n[air]\n{air}"
    ))
}

#[test]
fn each_method_serves_a_comparison_and_two_check_each_other() {
    let room = "temperature = '20 °C'\npressure = { value = '1013.25 hPa', u = '10 Pa' }\nhumidity = '50 %'";
    for (air, density) in [
        (REFRACTOMETER.to_owned(), 1.199_206),
        (ARTEFACTS.to_owned(), 1.183_415),
        ("altitude = '1000 m'\nmethod = 'standard-atmosphere'".to_owned(), 1.111_659),
        (format!("{room}\nformula = 'second-approximation'"), 1.199_260),
        (format!("{room}\n{REFRACTOMETER}\nmethod = 'refractometer'"), 1.199_206),
    ] {
        assert_close(weighed_in(&air).evaluate().weights[0].mass_error_mg.unwrap(), 10.0 * density, 1e-5);
    }
    assert_close(weighed_in(ARTEFACTS).evaluate().weights[0].u_mass_mg.unwrap(), 1e-3, 1e-9);
    gives(weighed_in(&format!("{room}\n{REFRACTOMETER}")), "air.agreement", Pass);
    gives(weighed_in(&format!("{room}\n{}", REFRACTOMETER.replace("271.8", "271.72"))), "air.agreement", Warn);
    gives(weighed_in(&format!("{room}\n{ARTEFACTS}")), "air.agreement", Fail);
    gives(weighed_in(&room.replace("humidity = '50 %'", "wet_bulb = '14 °C'")), "assumption.psychrometer", Note);
}

#[test]
fn the_charts_name_their_axes_and_lines() {
    let folder = Folder::new();
    for (kind, texts) in [
        ("density", ["Pressure (hPa)", "Air density (kg/m³)", "19 °C"]),
        ("psychrometric", ["Temperature (°C)", "g per kg", "40 %"]),
    ] {
        folder.run(&["air", "chart", kind, "chart.svg"]).ends(0, &[]);
        let svg = std::fs::read_to_string(folder.path("chart.svg")).unwrap();
        assert!(texts.iter().all(|text| svg.contains(text)), "{kind}");
    }
}

#[test]
fn each_comparison_has_its_own_coefficient_of_the_psychrometer() {
    let comparison = |coefficient: &&str| {
        format!(
            "[[comparison]]\na = 'R'\nb = 'T'\ndifference = {{ value = '0 mg', u = '1 mg' }}\nair = {{ psychrometer = '{coefficient} /K' }}\n"
        )
    };
    let last_air = |coefficients: &[&str]| {
        let job = Job::new(&format!(
            "reference = [{{ id = 'R', nominal = '1 g', conventional_mass = '1 g', material = 'brass' }}]\n\
             test = [{{ id = 'T', nominal = '1 g', material = 'brass' }}]\n\
             air = {{ temperature = '20 °C', pressure = '1000 hPa', wet_bulb = '14 °C' }}\n{}",
            coefficients.iter().map(comparison).collect::<String>()
        ));
        job.evaluate().comparisons.pop().unwrap().cycles[0].air_density_kg_m3.unwrap()
    };
    assert_eq!(last_air(&["6.53e-4", "7.99e-4"]), last_air(&["7.99e-4"]));
    assert!(last_air(&["7.99e-4"]) > last_air(&["6.53e-4"]));
}
