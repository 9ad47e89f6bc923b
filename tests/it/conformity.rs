//! A weight's density and magnetism bear on its conformity. The limits are those of R 111, Tables 3 to 5.

use std::fs;

use ponderal::{Status, Verdict};
use serde_json::json;

use crate::laboratory::Lab;
use crate::wording::{draft, false_statement, plain_job};

fn with_body(body: &str) -> crate::support::Job {
    plain_job().with("class = \"F1\"\nmaterial = \"stainless steel\"", &format!("class = \"F1\"\n{body}"))
}

#[test]
fn a_magnetic_weight_does_not_conform_and_is_issued_as_any_failed_weight() {
    let lab = Lab::new();
    lab.put("magnetic.toml", false_statement("magnetic").procedure);
    lab.run(&["run", "magnetic.toml", "--strict"]).ends(0, &["DOES NOT CONFORM", "because of its magnetism"]);
    let weight = &lab.json(&["run", "magnetic.toml"])["weights"][0];
    assert_eq!((&weight["conforms"], &weight["verdict"]), (&json!(false), &json!("fail")));
    assert_eq!(weight["grounds"], json!(["susceptibility", "polarisation"]));

    let certificate = lab.issue("magnetic.toml");
    certificate.shows(&[
        "submitted as class F1",
        "T does not conform, because of its magnetism",
        "susceptibility of 0.9 is outside the limit of class F1, 0.2",
        "120 µT is outside the limit of class F1, 25 µT",
    ]);
    let text = crate::support::pdf_pages(&certificate.pdf()).join(" ");
    assert!(["Deviation", "checks have failed", "conventional mass only"].iter().all(|words| !text.contains(words)));
    let dcc = certificate.dcc();
    assert!(dcc.contains("<dcc:conformity>fail<") && dcc.contains("because of its magnetism"));
    assert!(!dcc.contains("Failed check"));
    let summary = fs::read_to_string(certificate.record.join("certificate.json")).unwrap();
    assert!(summary.contains("\"does not conform\"") && summary.contains("\"magnetism\""));
    let pdf = certificate.record.join("certificate.pdf");
    lab.run(&["verify", pdf.to_str().unwrap()]).ends(0, &["does not conform (magnetism)"]);
    assert_eq!(lab.clean_audit(), 1);
}

#[test]
fn the_density_decides_only_where_the_record_shows_it_outside() {
    // A kilogram of class F1 must have 7390 to 8730 kg/m³.
    let given = |density: u32, expanded: u32, source: &str| {
        format!("density = {{ value = '{density} kg/m3', U = '{expanded} kg/m3', k = 2 }}\ndensity_source = '{source}'")
    };
    for (body, verdict, status) in [
        ("density = '7390 kg/m3'".to_owned(), Verdict::Pass, Status::Pass),
        (given(7400, 20, "measured"), Verdict::Pass, Status::Warn),
        (given(7380, 20, "measured"), Verdict::Fail, Status::Warn),
        (given(8740, 20, "customer"), Verdict::Fail, Status::Warn),
        (given(7380, 20, "estimated"), Verdict::NotShown, Status::Warn),
        (given(7300, 20, "estimated"), Verdict::Fail, Status::Warn),
        ("volume = { value = '140 cm3', u = '0.01 cm3' }".to_owned(), Verdict::Fail, Status::Warn),
        ("material = 'cast iron (grey)'".to_owned(), Verdict::NotShown, Status::Warn),
        ("material = 'aluminium'".to_owned(), Verdict::Fail, Status::Warn),
    ] {
        // In air of 1.2 kg/m³ the conventional mass does not depend on the density.
        let job = with_body(&body).with("[air]", "[air]\ndensity = '1.2 kg/m3'");
        let evaluation = job.evaluate();
        let weight = &evaluation.weights[0];
        assert_eq!((weight.verdict, job.status("density.limits")), (Some(verdict), Some(status)), "{body}");
        assert_eq!(weight.conforms, Some(verdict == Verdict::Pass));
        assert!(!evaluation.has_failed_check(), "{body}");
        assert_eq!(draft(&job).contains("because of its density"), verdict != Verdict::Pass, "{body}");
    }
}

#[test]
fn every_decision_rule_fails_it_and_names_each_ground() {
    for rule in ["R111", "simple", "guard-band", "non-binary"] {
        let job = false_statement("magnetic").with_top(&format!("decision_rule = '{rule}'"));
        assert_eq!(job.evaluate().weights[0].verdict, Some(Verdict::Fail), "{rule}");
    }
    // 9 mg is beyond the MPE of 5 mg.
    let heavy = false_statement("magnetic").with("value = \"1 kg\"", "value = \"1 kg + 9 mg\"");
    assert!(draft(&heavy).contains("because of its error and magnetism"));
}

#[test]
fn a_weight_was_magnetic_as_found_unless_the_record_says_otherwise() {
    let found = |keys: &str| {
        let job = false_statement("magnetic")
            .with("susceptibility", "as_found = { weight = 'T0' }\nsusceptibility")
            .and(&format!(
                "[[test]]\nid = 'T0'\nnominal = '1 kg'\nmaterial = 'stainless steel'\n{keys}\n\
             [[comparison]]\na = 'R'\nb = 'T0'\ndifference = {{ value = '0.1 mg', u = '0.02 mg' }}"
            ));
        job.evaluate().weights[0].as_found.clone().unwrap().verdict
    };
    assert_eq!(found(""), Some(Verdict::Fail));
    assert_eq!(found("susceptibility = 0.01\npolarisation = '1 µT'"), Some(Verdict::Pass));
}

#[test]
fn a_magnetic_reference_is_a_warning_and_fails_no_customers_weight() {
    let job = plain_job().with("class = \"E2\"", "class = \"E2\"\nsusceptibility = 0.5");
    assert_eq!((job.evaluate().weights[0].conforms, job.status("magnetism.limits")), (Some(true), Some(Status::Warn)));
    assert!(draft(&job).contains("For R: The magnetic susceptibility of 0.5 is outside the limit of class E2, 0.07."));
}
