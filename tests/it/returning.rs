//! Boxes, and weights that come back. All data are simulated.
//!
//! Weights and references have one density, so a weight's error is the stated difference. Its u is that of the
//! reference, 0.04 mg, with 0.03 mg of the difference: 0.05 mg. So U is 0.10 mg.

use std::fs;

use serde_json::{Value, json};

use crate::laboratory::{Lab, copy_folder};
use crate::support::{Folder, Job, assert_close, repository};

const JOB: &str = "procedures/box.toml";
const CUSTOMER: &str = "Básculas del Sur, S.A.";

/// A job for a 1 kg with this error, and a 500 g with none.
fn visit(date: &str, error_mg: f64) -> Job {
    let body = r#"density = "8000 kg/m3""#;
    let weight = |nominal: &str, error_mg: f64| {
        format!(
            r#"
[[reference]]
id = "R {nominal}"
nominal = "{nominal}"
{body}
conventional_mass = {{ value = "{nominal}", u = "0.04 mg" }}
certificate = "C-1"
due = 2026-11-30

[[test]]
id = "{nominal}"
nominal = "{nominal}"
{body}

[[comparison]]
a = "R {nominal}"
b = "{nominal}"
difference = {{ value = "{error_mg} mg", u = "0.03 mg" }}
"#
        )
    };
    let top = format!(
        r#"format = 1
date = {date}
job = "ORDER {date}"
operator = "Technician"
adjusted = false
customer = {{ name = "{CUSTOMER}", address = "Calle 1" }}
box = {{ serial = "B-1042" }}
air = {{ density = "1.2 kg/m3" }}
"#
    );
    Job { procedure: top + &weight("1 kg", error_mg) + &weight("500 g", 0.0), readings: String::new() }
}

fn unnumbered(job: Job) -> Job {
    job.with("box = { serial = \"B-1042\" }\n", "")
}

fn in_full(job: Job) -> Job {
    job.with(r#""B-1042""#, r#""B-1042", manufacturer = "Example maker", description = "Wooden box""#)
        .with_top("until = 2025-03-12\nnext_calibration = 2026-03-10")
        .and("[[dropped]]\nid = \"2 mg\"\nnominal = \"2 mg\"\nreason = \"It was not in the box\"")
}

impl Lab {
    fn with(&self, job: Job) -> &'static str {
        self.put(JOB, job.procedure);
        JOB
    }

    /// What `run` puts beside the 1 kg.
    fn previous(&self, job: Job) -> Value {
        self.json(&["run", self.with(job)])["weights"][0]["previous"].clone()
    }

    fn column(&self, arguments: &[&str], list: &str, key: &str) -> Vec<Value> {
        self.json(arguments)[list].as_array().unwrap().iter().map(|entry| entry[key].clone()).collect()
    }

    fn awaited(&self, date: &str) -> Vec<Value> {
        let items = self.json(&["due", "--date", date])["items"].clone();
        items.as_array().unwrap().iter().filter(|item| !item["customer"].is_null()).cloned().collect()
    }
}

#[test]
fn every_form_of_the_certificate_has_the_box_the_dropped_weight_and_the_dates() {
    let lab = Lab::new();
    let released = repository("fixtures/archive-format-1/archive/000001-001000/000001_EXAMPLE-0001/template.md");
    lab.put("released.md", fs::read(released).unwrap());
    lab.put(
        "bilingual.md",
        std::fs::read(repository("fixtures/templates-before-catalogues/certificate-de-en.md")).unwrap(),
    );
    for (order, template) in ["templates/certificate.md", "bilingual.md", "released.md"].iter().enumerate() {
        let job = in_full(visit("2025-03-10", 0.2)).with("ORDER", &format!("ORDER {order}"));
        let certificate = lab.certificate(&["issue", lab.with(job), "--template", template]);
        certificate.shows(&["B-1042", "Example maker", "Wooden box", "2 mg", "It was not in the box"]);
        certificate.shows(&["2025-03-12", "2026-03-10", "as requested by the customer"]);
        let dcc = certificate.dcc();
        let texts =
            ["B-1042<", "Example maker<", "2 mg: It was not", "endPerformanceDate>2025-03-12", "date>2026-03-10"];
        texts.iter().for_each(|text| assert!(dcc.contains(text), "no {text} in {dcc}"));
    }
    lab.edit("released.md", "{% if notes -%}", "{% if false -%}");
    lab.run(&["issue", lab.with(in_full(visit("2025-03-10", 0.2))), "--template", "released.md"])
        .ends(2, &["box's serial"]);
    assert_eq!(lab.clean_audit(), 3);
}

#[test]
fn an_amendment_lists_what_has_changed_of_them() {
    let (lab, job) = (Lab::new(), in_full(visit("2025-03-10", 0.2)));
    let first = lab.issue(lab.with(job.clone()));
    let job =
        job.with("B-1042", "B-1043").with("03-12", "03-13").with("2026-03", "2027-03").with("not in the box", "bent");
    lab.certificate(&["amend", &first.number, lab.with(job), "--reason", "Slips"]).shows(&[
        "Serial number of the box: was B-1042; is now B-1043.",
        "Last day of calibration: was 2025-03-12; is now 2025-03-13.",
        "Next calibration: was 2026-03-10; is now 2027-03-10.",
        "Omission of 2 mg: was It was not in the box; is now It was bent.",
    ]);
}

#[test]
fn keys_that_contradict_the_job_are_refused() {
    let job = || visit("2025-03-10", 0.2);
    let cases = [
        (job().with_top("until = 2025-03-09"), "ends before it starts"),
        (job().with_top("until = 2025-03-12\nnext_calibration = 2025-03-12"), "not after this one"),
        (job().and("[[dropped]]\nid = \"1 kg\"\nreason = \"Lost\""), "also a test weight"),
        (job().and("[[dropped]]\nid = \"2 g\"\nreason = \" \""), "the reason is empty"),
        (job().and("[[dropped]]\nid = \"2 g\""), "has no `reason`"),
    ];
    for (job, cause) in cases {
        job.write().run(&["run", "procedure.toml"]).ends(2, &[cause]);
    }
}

#[test]
fn a_job_of_several_days_takes_their_readings_and_needs_its_standards_through_the_last() {
    let lab = Lab::new();
    let until = |day: &str| visit("2026-03-10", 0.2).with_top(&format!("until = {day}"));
    assert_eq!(lab.check(lab.with(until("2026-11-30")), "register.valid", "R 1 kg"), "pass");
    assert_eq!(lab.check(lab.with(until("2026-12-01")), "register.valid", "R 1 kg"), "fail");
    lab.run(&["issue", lab.with(until("2999-01-01")), "--deviation", "None"]).ends(1, &["last day is still to come"]);

    let table = "comparator = \"AT1006\"\ncycle = \"difference\"\nreadings = \"\"\"\ntime,difference (mg)\n2026-03-10 09:00,0.21\n2026-06-01 09:00,0.25\n\"\"\"";
    let comparator = "[[comparator]]\nid = \"AT1006\"\nreadability = \"0.01 mg\"";
    let timed = |job: Job| job.with(r#"difference = { value = "0.2 mg", u = "0.03 mg" }"#, table).and(comparator);
    assert_eq!(timed(visit("2026-03-10", 0.2)).status("readings.times"), Some(ponderal::Status::Warn));
    assert_eq!(timed(until("2026-06-01")).status("readings.times"), None);
}

/// Step 10 of a week: last year's box returns, and its 1 kg has moved by 8 U.
#[test]
fn a_weight_that_has_moved_is_a_warning_and_changes_no_record() {
    let lab = Lab::new();
    let first = lab.issue(lab.with(visit("2025-03-10", 0.2)));
    let again = visit("2026-03-09", 1.0).with(CUSTOMER, "BASCULAS  DEL SUR SA").with("B-1042", "b 1042");
    let previous = lab.previous(again);
    assert_eq!(previous["certificate"], first.number);
    assert_eq!((&previous["value"], &previous["caveat"]), (&json!("1 kg + 0.20 mg"), &Value::Null));
    assert_close(previous["change_mg"].as_f64().unwrap(), 0.8, 1e-6);
    assert_close(previous["e_n"].as_f64().unwrap(), 8.0 / 2_f64.sqrt(), 1e-3);
    assert_eq!(["1 kg", "500 g"].map(|id| lab.check(JOB, "history.change", id)), ["warn", "pass"]);
    lab.run(&["run", JOB, "--strict"]).ends(0, &["Since the last calibration", "+0.80 mg", "5.66", "CHANGED"]);

    let issued = lab.json(&["issue", JOB]);
    assert!(issued["warnings"][0].as_str().unwrap().contains("E_n = 5.66"), "{issued}");
    let record = std::path::Path::new(issued["record"].as_str().unwrap());
    let results = fs::read_to_string(record.join("results.json")).unwrap();
    assert!(!results.contains("previous") && !results.contains("history."));
    assert_eq!(lab.clean_audit(), 2);
}

#[test]
fn the_value_as_found_is_set_against_the_last_one_as_left() {
    let lab = Lab::new();
    let adjusted = |job: Job, keys: &str| job.with("id = \"1 kg\"\n", &format!("id = \"1 kg\"\n{keys}\n"));
    let found = |mg: &str| format!("as_found = {{ value = \"1 kg + {mg} mg\", U = \"0.10 mg\", k = 2 }}");
    lab.issue(lab.with(adjusted(visit("2025-03-10", 0.2), &found("9"))));
    let previous = lab.previous(adjusted(visit("2026-03-09", 0.2), &found("3.2")));
    assert_close(previous["change_mg"].as_f64().unwrap(), 3.0, 1e-6);
    let previous = lab.previous(adjusted(visit("2026-03-09", 5.0), "adjusted = true"));
    assert!(previous["change_mg"].is_null() && previous["value"] == "1 kg + 0.20 mg", "{previous}");
}

#[test]
fn only_a_valid_and_earlier_certificate_of_another_job_counts() {
    let lab = Lab::new();
    let dates = ["2023-03-10", "2024-03-10", "2025-03-10", "2026-03-10"];
    let [first, withdrawn, own, _later] = dates.map(|date| lab.issue(lab.with(visit(date, 0.2))).number);
    lab.json(&["withdraw", &withdrawn, "--reason", "A wrong reference"]);
    let amended = lab.certificate(&["amend", &first, lab.with(visit(dates[0], 0.3)), "--reason", "A slip"]).number;
    assert_eq!(lab.previous(visit(dates[2], 0.2))["certificate"], amended);
    let redated = visit(dates[2], 0.25).with("date = 2025-03-10", "date = 2025-03-11");
    assert_eq!(lab.previous(redated)["certificate"], amended);
    let rewritten = lab.with(visit("2025-09-01", 0.25));
    assert_eq!(lab.json(&["amend", &own, rewritten, "--reason", "Slips"])["previous"][0]["certificate"], amended);
}

#[test]
fn a_standing_order_and_a_customer_in_one_text_hide_nothing() {
    let lab = Lab::new();
    let standing = |date: &str, mg| visit(date, mg).with(&format!("ORDER {date}"), "ORDER");
    let apart = format!(r#"{{ name = "{CUSTOMER}", address = "Calle 1" }}"#);
    lab.issue(lab.with(standing("2025-03-10", 0.2).with(&apart, &format!("'{CUSTOMER}, Calle 1'"))));
    let job = lab.with(standing("2026-03-10", 0.25));
    assert_eq!(["1 kg", "500 g"].map(|id| lab.check(job, "history.change", id)), ["pass", "pass"]);
    // With every figure the same, it is that job with its year corrected.
    assert!(lab.previous(standing("2026-03-10", 0.2)).is_null());
}

#[test]
fn boxes_and_customers_are_not_confused() {
    let lab = Lab::new();
    let first = lab.issue(lab.with(visit("2024-03-10", 0.2))).number;
    assert!(lab.previous(unnumbered(visit("2026-03-09", 0.2)))["caveat"].is_string());
    lab.issue(lab.with(visit("2025-03-10", 7.0).with("B-1042", "B-77")));
    lab.issue(lab.with(visit("2025-04-10", 9.0).with(CUSTOMER, "Another customer")));

    assert_eq!(lab.previous(visit("2026-03-09", 0.2))["certificate"], first);
    assert!(lab.previous(visit("2026-03-09", 0.2).with("B-1042", "B-3")).is_null());
    assert!(lab.previous(unnumbered(visit("2026-03-09", 0.2))).is_null());
    assert_eq!(lab.check(JOB, "history.identity", "1 kg"), "note");
    let linked = lab.previous(unnumbered(visit("2026-03-09", 0.2)).with_top(&format!("repeats = \"{first}\"")));
    assert!(linked["certificate"] == first && linked["caveat"].is_null(), "{linked}");
    assert_eq!(
        lab.check(lab.with(visit("2026-03-09", 0.2).with_top("repeats = 9")), "history.unknown", "the archive"),
        "warn"
    );

    lab.issue(lab.with(visit("2026-03-09", 0.2).with(CUSTOMER, "Basculas del Sur SA")));
    let histories = lab.json(&["history", "1 kg"])["histories"].clone();
    let mut found: Vec<_> = (histories.as_array().unwrap().iter())
        .map(|own| (own["box_serial"].as_str().unwrap(), own["results"].as_array().unwrap().len()))
        .collect();
    found.sort_unstable();
    assert_eq!(found, [("B-1042", 1), ("B-1042", 2), ("B-77", 1)]);
}

#[test]
fn the_first_releases_certificates_count_and_its_index_is_rebuilt() {
    let lab = Lab(Folder::new());
    copy_folder(&repository("fixtures/archive-format-1"), &lab.path(""));
    lab.put("index.sqlite", "");
    let old = rusqlite::Connection::open(lab.path("index.sqlite")).unwrap();
    old.execute_batch("CREATE TABLE records (folder TEXT PRIMARY KEY); PRAGMA user_version = 2").unwrap();
    drop(old);
    let last = lab.json(&["list", "--weight", "e2-1KG", "--status", "valid"])["certificates"][0].clone();
    let job = unnumbered(visit("2026-11-02", 0.2)).with(CUSTOMER, last["customer"].as_str().unwrap());
    let previous = lab.previous(job.with("id = \"1 kg\"", "id = \"E2-1kg\"").with("b = \"1 kg\"", "b = \"E2-1kg\""));
    assert_eq!((&previous["certificate"], &previous["value"]), (&last["number"], &last["items"][0]["value"]));
    let new = rusqlite::Connection::open(lab.path("index.sqlite")).unwrap();
    assert!(new.query_row("SELECT count(*) FROM pieces", [], |row| row.get::<_, i64>(0)).unwrap() > 0);
}

/// Step 14 of a week: who is due next month?
#[test]
fn a_box_is_due_until_it_has_been_back() {
    let lab = Lab::new();
    let first = lab.issue(lab.with(in_full(visit("2025-03-10", 0.2)))).number;
    lab.issue(lab.with(visit("2025-05-10", 0.2).with("B-1042", "B-77")));
    let [awaited] = &lab.awaited("2026-02-10")[..] else { panic!() };
    let expected = [json!("B-1042"), json!("box"), json!(CUSTOMER), json!(first), json!(28)];
    assert_eq!(["id", "kind", "customer", "certificate", "days_left"].map(|key| awaited[key].clone()), expected);
    lab.run(&["due", "--date", "2026-02-10", "--within", "31"]).ends(0, &[CUSTOMER, "in 28 days"]);
    assert!(!lab.run(&["due", "--date", "2026-02-10", "--within", "27"]).out.contains(CUSTOMER));

    let customers = lab.json(&["customers", "basculas"])["customers"].clone();
    assert_eq!((&customers[0]["address"], &customers[0]["next_due"]), (&json!("Calle 1"), &json!("2026-03-10")));
    assert_eq!(
        (&customers[0]["boxes"][0]["last_certificate"], &customers[0]["boxes"][1]["serial"]),
        (&json!(first), &json!("B-77"))
    );

    let back = lab.issue(lab.with(visit("2026-03-20", 0.2))).number;
    assert_eq!(["2026-03-19", "2026-03-20"].map(|date| lab.awaited(date).len()), [1, 0]);
    lab.json(&["withdraw", &back, "--reason", "A wrong reference"]);
    assert_eq!(lab.awaited("2026-03-20")[0]["days_left"], -10);
}

#[test]
fn loose_weights_are_due_each_until_it_has_been_back() {
    let lab = Lab::new();
    lab.issue(lab.with(unnumbered(visit("2025-03-10", 0.2)).with_top("next_calibration = 2026-03-10")));
    assert_eq!(lab.awaited("2026-04-01")[0]["id"], "2 weights");
    lab.issue(lab.with(unnumbered(visit("2026-03-10", 0.2)).with("500 g", "200 g")));
    assert_eq!(lab.awaited("2026-04-01")[0]["weights"], json!(["500 g"]));
}

/// Step 14 of a week: find "basculas".
#[test]
fn a_search_ignores_accents_and_case() {
    let lab = Lab::new();
    let number = lab.issue(lab.with(visit("2025-03-10", 0.2).with("ORDER", "Größe"))).number;
    lab.issue(crate::laboratory::KILOGRAM);
    let searches: [&[&str]; 6] = [
        &["basculas"],
        &["--search", "ｂ-1042"],
        &["--customer", "BÀSCULAS  DEL"],
        &["--job", "GROSSE 2025-03-10"],
        &["--weight", "500 G"],
        &["--standard", "r 1 KG"],
    ];
    for search in searches {
        assert_eq!(lab.column(&[&["list"], search].concat(), "certificates", "number"), [json!(number)], "{search:?}");
    }
}
