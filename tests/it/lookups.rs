//! `list`, `history`, `due`, `trace` and `impact`.

use serde_json::Value;

use crate::laboratory::{ADJUSTED, E2, KILOGRAM, Lab};
use crate::support::assert_close;

fn three() -> Lab {
    let lab = Lab::new();
    lab.edit(E2, "Example customer", "100% O'Hara Ärzte");
    for procedure in [KILOGRAM, E2, ADJUSTED] {
        lab.issue(procedure);
    }
    lab
}

/// The last digit of each certificate's number.
fn numbers(json: &Value) -> String {
    json["certificates"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["number"].as_str().unwrap().chars().last().unwrap())
        .collect()
}

#[test]
fn list_filters_and_its_index_rebuilds_itself() {
    let lab = three();
    lab.run(&["withdraw", "EXAMPLE-0003", "--reason", "A mix-up"]).ends(0, &[]);
    let filters: [(&[&str], &str); 11] = [
        (&[], "123"),
        (&["--customer", "o'hara ärz"], "2"),
        (&["--customer", "%"], "2"),
        (&["--customer", "' OR 1=1 --"], ""),
        (&["--job", "ORDER-1"], "1"),
        (&["--weight", "E2-1kg"], "2"),
        (&["--standard", "AT1006"], "12"),
        (&["--from", "2026-04-14", "--to", "2026-04-14"], "2"),
        (&["--status", "withdrawn"], "3"),
        (&["--status", "valid", "--last", "1"], "2"),
        (&["example-77"], "3"),
    ];
    let other = Lab::new();
    other.issue(ADJUSTED);
    other.run(&["list"]);
    for index in
        [None, Some(Vec::new()), Some(b"garbage".repeat(999)), Some(std::fs::read(other.path("index.sqlite")).unwrap())]
    {
        index.into_iter().for_each(|bytes| lab.put("index.sqlite", bytes));
        for (filter, expected) in filters {
            assert_eq!(numbers(&lab.json(&[&["list"], filter].concat())), expected, "{filter:?}");
        }
    }
}

#[test]
fn history_gives_the_drift_and_e_n_and_keeps_customers_apart() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.edit(KILOGRAM, "2026-03-24", "2026-09-23");
    lab.edit("lab.toml", "0.234 mg", "0.284 mg");
    lab.issue(KILOGRAM);
    lab.edit(KILOGRAM, "Example customer", "Second customer");
    lab.issue(KILOGRAM);
    let histories = lab.json(&["history", "Steel-1"])["histories"].clone();
    assert_eq!(histories.as_array().unwrap().len(), 2);
    // 50 µg in 183 days, with U = 27.3 µg each time.
    assert_close(histories[0]["drift_mg_per_year"].as_f64().unwrap(), 0.05 * 365.25 / 183.0, 1e-4);
    assert_close(histories[0]["results"][1]["e_n"].as_f64().unwrap(), 0.05 / (0.027_312 * 2_f64.sqrt()), 1e-3);
    lab.run(&["history", "Steel-1"]).ends(0, &["CHANGED"]);
    lab.run(&["history", "E2-200g"]).ends(0, &["EXAMPLE-NMI-22", "−0.14"]);
    lab.run(&["history", "Steel-2"]).ends(2, &["Steel-2"]);
}

#[test]
fn due_counts_the_days() {
    let lab = Lab::new();
    let items = lab.json(&["due", "--date", "2029-11-05", "--within", "30"])["items"].clone();
    assert_eq!(
        (items.as_array().unwrap().len(), &items[0]["id"], &items[0]["days_left"]),
        (1, &"Barometer-2".into(), &(-2).into())
    );
    lab.run(&["due", "--date", "2029-11-05"]).ends(0, &["OVERDUE by 2 days", "PtIr-1"]);
}

#[test]
fn trace_leads_through_own_certificates_to_an_outside_one() {
    let steel = three().json(&["trace", "EXAMPLE-0002"])["standards"][0].clone();
    assert_eq!(
        (&steel["certificate"], &steel["standards"][0]["certificate"]),
        (&"EXAMPLE-0001".into(), &"EXAMPLE-NMI-25".into())
    );
}

#[test]
fn impact_follows_a_correction_through_other_weights() {
    let lab = three();
    assert_eq!(numbers(&lab.json(&["impact", "PtIr-1"])), "12");
    assert_eq!(numbers(&lab.json(&["impact", "EXAMPLE-0001"])), "2");
    assert_eq!(numbers(&lab.json(&["impact", "PtIr-1", "--certificate", "EXAMPLE-NMI-15"])), "");
    assert_eq!(numbers(&lab.json(&["impact", "Barometer-2", "--from", "2026-04-15"])), "3");
    let moved = |arguments: &[&str]| {
        let affected = lab.json(&[&["impact"], arguments].concat())["certificates"].clone();
        [0, 1]
            .map(|index| &affected[index]["results"][0])
            .map(|moved| (moved["shift"].as_f64().unwrap(), moved["verdict_changes"].as_bool().unwrap()))
    };
    // 0.2 mg takes the second weight, at 1.399 ± 0.036 mg, past its MPE of 1.6 mg.
    let [(first, first_changes), (second, second_changes)] = moved(&["PtIr-1", "--value", "1 kg + 0.434 mg"]);
    assert_close(first, 0.20003, 1e-5);
    assert_close(second, 0.20003, 1e-5);
    assert_eq!((first_changes, second_changes), (false, true));
    // 100 Pa is 1.186e-3 kg/m³ of air, on volumes that differ by 77.64 cm³.
    for (shift, _) in moved(&["RPM1", "--shift", "-1 hPa"]) {
        assert_close(shift, -1.186e-3 * 77.64, 2e-4);
    }
    lab.run(&["impact", "PtIr-1", "--value", "0.434 mg"]).ends(2, &["too large"]);
    lab.run(&["impact", "AT1006", "--shift", "1 mg"]).ends(2, &["no value"]);
    lab.run(&["impact", "PtIr-2"]).ends(2, &["PtIr-2"]);
}

#[test]
fn a_damaged_archive_gives_no_answer_that_looks_whole() {
    let lab = three();
    lab.append("archive/000001-001000/000002_EXAMPLE-0002/certificate.json", "");
    std::fs::remove_file(lab.path("index.sqlite")).unwrap();
    for command in [&["impact", "PtIr-1"][..], &["list"], &["trace", "EXAMPLE-0003"], &["history", "Steel-1"]] {
        lab.run(command).ends(1, &["lost 1 record"]);
    }
    // The lost record may have been its withdrawal.
    assert_eq!(lab.check(E2, "register.valid", "Steel-1"), "fail");
}

#[test]
fn impact_knows_certificates_by_number_and_verdicts_as_found() {
    let lab = three();
    assert_eq!(numbers(&lab.json(&["impact", "EXAMPLE-NMI-25"])), "12");
    lab.run(&["impact", "PtIr-1", "--certificate", "EXAMPLE-NMI-52"]).ends(2, &["EXAMPLE-NMI-52"]);
    // As found it is 3.53 mg light, and the limit is 2.89 mg.
    lab.run(&["impact", "E2-200g", "--shift", "+0.8 mg"])
        .ends(0, &["1 verdict would", "from does not conform to conforms"]);
    lab.edit("lab.toml", "EXAMPLE-NMI-26", "EXAMPLE-0001");
    lab.edit(ADJUSTED, "ORDER-3", "ORDER-4");
    lab.issue(ADJUSTED);
    assert_eq!(numbers(&lab.json(&["impact", "EXAMPLE-0001"])), "2");
}

#[test]
fn a_registered_weight_has_one_history_and_is_due_once_its_certificate_is_withdrawn() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.edit(KILOGRAM, "2026-03-24", "2026-09-23");
    lab.issue(KILOGRAM);
    lab.append("lab.toml", "[[reference]]\nid = 'Steel-1'\nnominal = '1 kg'\n[[reference.calibration]]\ndate = 2026-03-24\ndue = 2099-01-01\ncertificate = 'EXAMPLE-0001'");
    let histories = lab.json(&["history", "Steel-1"])["histories"].clone();
    assert_eq!((histories.as_array().unwrap().len(), histories[0]["results"].as_array().unwrap().len()), (1, 2));
    lab.run(&["withdraw", "EXAMPLE-0001", "--reason", "A mix-up"]).ends(0, &[]);
    lab.run(&["due", "--within", "0"]).ends(0, &["Steel-1", "NOT VALID: withdrawn"]);
}
