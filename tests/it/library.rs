//! The library, as another program uses it.

use ponderal::procedure::{Air, Comparator, Comparison, Quantity, Readings, Sensor, Uncertainty, Weight};
use ponderal::{Calibration, Error, Evaluation, Procedure, Template};
use serde_json::Value;

use crate::support::{Folder, Job, assert_close, pdf_pages};

fn uncertain(value: &str, u: &str) -> Quantity {
    Quantity::new(value).with(Uncertainty::standard(u))
}

fn kilogram() -> Procedure {
    let table = Job::kilogram().readings;
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let cycles = rows[1..].iter().map(|row| [0, 1, 2, 3].map(|column| row[column].parse::<f64>().unwrap()));
    let readings = (4..8).fold(Readings::abba("mg", cycles), |readings, column| {
        readings.column(rows[0][column], rows[1..].iter().map(|row| row[column]))
    });
    let sensors = [("pressure", "10 Pa"), ("humidity", "1 %"), ("temperature", "10 mK"), ("co2", "20 ppm")];
    sensors
        .into_iter()
        .fold(Procedure::new("2026-03-24"), |procedure, (measures, u)| {
            procedure.sensor(Sensor::new(measures, measures, Uncertainty::standard(u)))
        })
        .reference(
            Weight::new("PtIr-1", "1 kg")
                .mass(uncertain("1 kg + 0.234 mg", "2.3 µg"))
                .volume(uncertain("46.41559 cm3", "0.0003 cm3"))
                .expansion("25.98e-6 /K")
                .instability(Uncertainty::half_width("5 µg")),
        )
        .test(Weight::new("Steel-1", "1 kg").class("E1").volume(uncertain("124.0480 cm3", "0.001 cm3")))
        .comparator(Comparator::new("AT1006", "1 µg"))
        .comparison(Comparison::new(["PtIr-1"], ["Steel-1"]).comparator("AT1006").readings(readings))
}

/// Two weights of 1 g and no buoyancy, so that the result is the mean difference.
fn plain(id: &str, readings: Readings) -> Procedure {
    let comparison = Comparison::new(["R"], [id]).comparator("C").buoyancy(Uncertainty::standard("0 mg"));
    Procedure::new("2026-03-24")
        .reference(Weight::new("R", "1 g").conventional_mass("1 g"))
        .test(Weight::new(id, "1 g"))
        .comparator(Comparator::new("C", "0.1 mg").pooled_s("0.1 mg", 20.0))
        .comparison(comparison.readings(readings))
}

fn evaluate(procedure: &Procedure) -> Evaluation {
    procedure.build().and_then(|calibration| calibration.evaluate()).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn the_kilogram_built_in_code_has_the_independent_result() {
    let evaluation = evaluate(&kilogram());
    assert_close(evaluation.weights[0].conventional_error_mg, 0.112_325_095, 1e-6);
    assert_close(evaluation.weights[0].u_mg, 0.013_656_226, 1e-6);
    assert!(evaluation.to_text().contains("1 kg + 0.112 mg  U = 0.027 mg") && !evaluation.to_text().contains('\u{1b}'));
    assert!(pdf_pages(&evaluation.draft_pdf(&Template::default()).unwrap()).concat().contains("1 kg + 0.112 mg"));
}

#[test]
fn its_toml_gives_the_command_the_same_json() {
    let folder = Folder::new();
    folder.put("job.toml", kilogram().to_toml());
    let (ours, theirs) =
        (evaluate(&kilogram()).to_json(), folder.run(&["run", "job.toml", "--json"]).ends(0, &[]).json());
    assert_eq!(serde_json::from_str::<Value>(&ours).unwrap(), theirs);
}

#[test]
fn each_kind_of_readings_gives_b_less_a() {
    for readings in [
        Readings::abba("mg", [[1.0, 0.7, 0.8, 1.1], [1.2, 0.7, 0.8, 1.3]]),
        Readings::aba("g", [["0,0010", "0,0007", "0,0010"], ["0,0010", "0,0006", "0,0012"]]),
        Readings::differences("µg", [-300, -500]),
    ] {
        assert_close(evaluate(&plain("T", readings)).weights[0].conventional_error_mg, -0.4, 1e-9);
    }
}

#[test]
fn no_cycle_is_lost_and_no_text_becomes_a_key() {
    let two = || Readings::differences("mg", [0.3, 0.5]);
    for readings in [
        Readings::differences("mg", [0.3, f64::NAN, 0.5]),
        Readings::abba("mg", [[0.0, 0.3, 0.3, 0.0], [f64::NAN; 4]]),
        Readings::differences("mg", ["0.3", "", "0.5"]),
        Readings::differences("mg", ["0.3", "0.4\n0.5"]),
        Readings::differences("mg", [0.0; 0]),
        Readings::differences("", [0.3, 0.5]),
        two().column("temperature (°C)", [20.0]),
        two().column("temperature (°C)", [20.0; 3]),
    ] {
        assert!(plain("T", readings.clone()).build().is_err(), "{readings:?}");
    }
    let id = "\"]] simulated = true # '''";
    let evaluation = evaluate(&plain(id, two()).job(id));
    assert_eq!(
        (evaluation.weights[0].id.as_str(), evaluation.job.as_deref(), evaluation.simulated),
        (id, Some(id), false)
    );
}

#[test]
fn every_method_sets_a_key_that_the_reader_takes() {
    let small = |text| Uncertainty::half_width(text).dof(9.0);
    let weight = |id| {
        Weight::new(id, "1 g")
            .density(uncertain("8000 kg/m3", "1 kg/m3"))
            .description("D")
            .manufacturer("M")
            .serial("S")
    };
    let air =
        Air::new().temperature(Quantity::start_and_end("20 °C", "20.1 °C").with(small("0.1 K"))).pressure("1000 hPa");
    let stated = |b| Comparison::new(["R"], [b]).comparator("C").difference(uncertain("0.01 mg", "0.01 mg"));
    let procedure = Procedure::new("2026-03-24")
        .place("P")
        .notes("N")
        .monte_carlo(1000)
        .air(air.dew_point("9 °C").co2(String::from("450 ppm")).altitude("100 m").formula("CIPM-81"))
        .reference(weight("R").conventional_mass(uncertain("1 g", "0.01 mg")).air_density_at_calibration("1.19 kg/m3"))
        .test(weight("T").density_source("measured"))
        .check(weight("K").conventional_mass("1 g"))
        .comparator(
            Comparator::new("C", "1 µg")
                .eccentricity(small("1 µg"))
                .magnetism(small("1 µg"))
                .certificate("1")
                .issuer("I"),
        )
        .sensor(
            Sensor::new("B", "pressure", small("5 Pa"))
                .resolution("1 Pa")
                .correction("3 Pa")
                .certificate("2")
                .issuer("I"),
        )
        .comparison(stated("T"))
        .comparison(stated("K").air(Air::new().density("1.17 kg/m3")));
    let evaluation = evaluate(&procedure);
    assert_eq!(evaluation.comparisons[1].cycles[0].air_density_kg_m3, Some(1.17));
    assert_eq!(evaluation.weights[0].monte_carlo.as_ref().unwrap().trials, 1000);
}

#[test]
fn a_laboratorys_register_serves_it_and_the_command_issues_it() {
    let folder = Folder::new();
    folder.run(&["init", ".", "--example"]).ends(0, &[]);
    let read = |path| std::fs::read_to_string(path).unwrap();
    let readings = Readings::abba("mg", [[0.0, 0.3, 0.31, 0.01], [0.0, 0.28, 0.3, 0.0]]);
    let procedure = Procedure::new("2026-03-24")
        .simulated()
        .customer("Example customer", "1 Example Street")
        .operator("Technician")
        .reference(Weight::registered("E2-200g").certificate("EXAMPLE-NMI-26"))
        .comparator(Comparator::registered("Comparator-205"))
        .sensor(Sensor::registered("HMP36E"))
        .test(Weight::new("T", "200 g").class("F1").material("stainless steel"))
        .air(Air::new().temperature("20 °C").pressure("1000 hPa").humidity("50 %"))
        .comparison(Comparison::new(["E2-200g"], ["T"]).comparator("Comparator-205").readings(readings));
    assert!(procedure.build().unwrap_err().to_string().contains("no lab.toml"));
    let evaluation = procedure.build_in(folder.path("")).unwrap().evaluate().unwrap();
    folder.put("own.md", "Our own words\n\n".to_owned() + &read(folder.path("templates/certificate.md")));
    folder.put("lab.toml", read(folder.path("lab.toml")).replace("country =", "template = 'own.md'\ncountry ="));
    let draft = evaluation.draft_pdf(&Template::of_laboratory(folder.path("")).unwrap()).unwrap();
    assert!(pdf_pages(&draft).concat().contains("Our own words"));
    folder.put("procedures/job.toml", procedure.to_toml());
    folder.run(&["issue", "procedures/job.toml"]).ends(0, &[]);
    folder.run(&["list"]).ends(0, &[&evaluation.weights[0].reported.value]);
}

#[test]
fn a_text_reads_no_file() {
    let error =
        Calibration::parse(&Job::kilogram().procedure.replace("readings.csv", "procedures/kilogram.csv")).unwrap_err();
    assert!(error.faults()[0].cause.contains("not at hand"), "{error}");
}

#[test]
fn its_types_can_cross_threads() {
    fn crossing<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(|| value).join().unwrap()
    }
    let calibration: Result<Calibration, Error> = crossing(crossing(kilogram()).build());
    assert!(crossing(calibration.unwrap().evaluate().unwrap()).draft_pdf(&crossing(Template::default())).is_ok());
}

#[test]
fn nothing_that_was_given_is_replaced_in_silence() {
    let (one, u) = (|| Readings::differences("mg", [0.3]), || Uncertainty::standard("1 mg"));
    let twice = Comparison::new(["R"], ["T"]).comparator("C").readings(one()).readings(one());
    let tare = Weight::new("S", "1 g").conventional_mass(Quantity::new("1 g").with(u()).with(u()));
    for (key, procedure) in [
        ("readings", plain("T", one()).comparison(twice)),
        ("uncertainty", plain("T", one()).reference(tare)),
        ("air", plain("T", one()).air(Air::new().co2("900 ppm")).air(Air::new().altitude("1 m"))),
        ("class", plain("T", one()).test(Weight::new("U", "1 g").class("F1").class("F2"))),
    ] {
        let error = procedure.build().unwrap_err();
        let fault = &error.faults()[0];
        assert!(fault.cause.starts_with(&format!("`{key}` is given twice")) && fault.line.is_some(), "{error}");
        assert!(Calibration::parse(&procedure.to_toml()).unwrap_err().to_string().contains("given twice"));
    }
    let noted = evaluate(&plain("T", one()).notes("First note").notes("Second note"));
    let text = pdf_pages(&noted.draft_pdf(&Template::default()).unwrap()).concat();
    assert!(text.contains("First note") && text.contains("Second note"));
}

#[test]
fn an_expired_standard_fails_a_check() {
    for (due, fails) in [("2026-03-24", false), ("2026-03-23", true)] {
        let stated = |a| Comparison::new([a], ["T"]).difference(uncertain("0.3 mg", "0.1 mg"));
        let procedure = plain("T", Readings::differences("mg", [0.3]))
            .reference(Weight::new("S", "1 g").conventional_mass("1 g").due(due))
            .comparator(Comparator::new("D", "1 µg").due(due))
            .comparison(stated("S").comparator("D").buoyancy(Uncertainty::standard("0 mg")));
        let failed = evaluate(&procedure).checks.into_iter().filter(|check| check.status == ponderal::Status::Fail);
        assert_eq!(failed.filter(|check| check.id == "register.valid").count(), if fails { 2 } else { 0 });
    }
}

#[test]
fn changing_an_evaluation_changes_nothing_that_it_renders() {
    let mut evaluation = Job::case("msl-weight-set").evaluate();
    let rendered = |of: &Evaluation| (of.to_text(), of.to_json(), of.draft_pdf(&Template::default()).unwrap());
    let before = rendered(&evaluation);
    evaluation.weights.reverse();
    evaluation.weights.extend(Job::kilogram().evaluate().weights);
    evaluation.comparisons.truncate(1);
    evaluation.checks.clear();
    assert!(rendered(&evaluation) == before);
}
