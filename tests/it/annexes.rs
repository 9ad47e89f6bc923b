//! A short certificate, and the annexes that make it longer.

use std::fs;

use ponderal::Template;

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Job, pdf_pages};
use crate::wording::{draft, plain_job, says};

fn pages(job: &Job) -> Vec<String> {
    pdf_pages(&job.evaluate().draft_pdf(&Template::default()).unwrap())
}

/// Plans a job, and fills its table with made-up readings.
fn planned(lab: &Lab, weights: &[&str]) {
    let particulars =
        ["--customer", "Customer", "--address", "1 Example Street", "--operator", "Operator", "--job", "7"];
    let output = ["--material", "stainless steel", "--date", "2026-04-15", "--out", "job.toml"];
    lab.run(&[&["plan"], weights, &particulars, &output].concat()).ends(0, &[]);
    let table = lab.text("job.csv");
    let headings: Vec<&str> = table.lines().next().unwrap().split(',').collect();
    let reading = |heading: &str, row: usize| match heading.split(' ').next().unwrap() {
        "temperature" => "20.3",
        "pressure" => "1001.2",
        "humidity" => "45",
        "co2" => "420",
        "B1" | "B2" => ["0.0001", "0.0002"][row % 2],
        _ => "0.0001",
    };
    let filled = |(row, line): (usize, &str)| {
        let cells = line.split(',').zip(&headings);
        cells
            .map(|(cell, heading)| if cell.is_empty() { reading(heading, row) } else { cell })
            .collect::<Vec<_>>()
            .join(",")
    };
    lab.put("job.csv", table.lines().enumerate().map(filled).collect::<Vec<_>>().join("\n"));
    lab.edit("job.toml", "format = 1", "format = 1\nadjusted = false\nsimulated = true\nreceived = 2026-04-10");
}

#[test]
fn a_routine_set_is_two_pages_in_each_language() {
    for language in ["en", "de", "es", "fr"] {
        let job = Job::example("f1-set").with_top(&format!("language = '{language}'"));
        assert_eq!(pages(&job).len(), 2, "{language}");
    }
    let text = draft(&Job::example("f1-set"));
    let named = ["Set of 25 weights, 1 mg to 1 kg, class F1", "19 weights, 1 mg to 1 kg", "EXAMPLE-E2", "k = 2"];
    says(&text, &named, &["Annex A", "Annex B", "Annex C:"]);
    // R 111, Table B.7.
    says(
        &text,
        &["Density of all calibrated weights: 7950 kg/m³, with U = 140 kg/m³", "It is assumed, not measured."],
        &[],
    );
}

#[test]
fn a_planned_set_and_a_batch_are_issued_on_two_pages() {
    for (weights, name) in [
        (&["1 mg..1 kg", "--class", "F1", "--serial", "B-17", "--manufacturer", "Maker"][..], "Set of 25 weights"),
        (&["20 x 1 kg", "--class", "M1"], "20 weights of 1 kg, class M1"),
    ] {
        let lab = Lab::new();
        planned(&lab, weights);
        let pdf = lab.issue("job.toml").pdf();
        let pages = pdf_pages(&pdf);
        assert!(pages.len() == 2 && pages[0].contains(name) && pdf.len() < 200_000, "{} {pages:?}", pdf.len());
    }
}

#[test]
fn annexes_are_lettered_as_they_come_and_a_sets_start_with_its_plot() {
    let set = |annexes: &str| draft(&Job::example("f1-set").with_top(&format!("annexes = {annexes}")));
    let plot = ["Annex A: The errors within their limits", "% of the MPE"];
    says(&set("['remarks']"), &[plot[0], plot[1], "Annex B: Assumptions"], &["Uncertainty budget", "Annex C:"]);
    let all = set("['remarks', 'weighings', 'budget']");
    says(
        &all,
        &[plot[0], "Annex B: Uncertainty budget", "Annex C: Weighings", "Annex D: Assumptions", "R 500 mg"],
        &[],
    );
    says(&all, &["For all calibrated weights, all reference weights: The density is taken"], &["500 mg, 200 mg,"]);

    says(&draft(&plain_job()), &["Annex A: Uncertainty", "Annex B: Weighings", "Annex C: Assumptions"], &[plot[0]]);
    says(&draft(&plain_job().with_top("annexes = 'weighings'")), &["Annex A: Weighings"], &["Annex B"]);
}

#[test]
fn without_annexes_nothing_refers_to_one_and_a_failed_check_still_shows() {
    let found = "id = \"T\"\nas_found = { value = '1 kg + 7 mg', U = '1 mg', k = 2 }";
    let job = plain_job().with("\"45 %\"", "\"25 %\"").with("id = \"T\"", found).with_top("annexes = []");
    let text = draft(&job.and("[monte_carlo]\ntrials = 10000")).replace("2004, Annex C", "");
    says(&text, &["These checks have failed", "The humidity", "does not come from the weighings"], &["Annex"]);

    let lab = Lab::new();
    let barometer = "procedures/room-barometer.toml";
    lab.edit("lab.toml", "country =", "annexes = []\ncountry =");
    says(&pdf_pages(&lab.issue(KILOGRAM).pdf()).join(" "), &[], &["Annex A"]);
    let whole = lab.text(barometer);
    lab.put(barometer, whole.lines().filter(|line| !line.starts_with("drift")).collect::<Vec<_>>().join("\n"));
    lab.run(&["barometer", barometer, "--pdf", "draft.pdf"]).ends(0, &[]);
    let text = pdf_pages(&fs::read(lab.path("draft.pdf")).unwrap()).join(" ");
    says(&text, &["The uncertainty on site lacks the drift."], &["Annex"]);
}

#[test]
fn as_found_stands_beside_as_left() {
    let found = "as_found = { value = '200 g + 1.7 mg', U = '0.1 mg', k = 2 }";
    let pages = pages(&Job::example("f1-set").with("condition = \"Marked with a dot\"", found));
    assert_eq!(pages.len(), 2);
    // The MPE of 200 g in class F1 is 1 mg.
    says(&pages[0], &["200 g* 200 g +1.70 mg 0.10 mg does not conform +0.414 mg", "1 kg 1 kg – −2.00 mg"], &[]);
    says(&pages.join(" "), &["only these were adjusted: 200 g*."], &[]);
    let silent = Job::example("f1-set").with("adjusted = false", "").with("condition = \"Marked with a dot\"", found);
    says(
        &draft(&silent),
        &["Adjusted: 200 g*. Whether any other weight was adjusted is not recorded."],
        &["only these"],
    );
}

#[test]
fn weights_are_called_a_set_only_if_they_are_one() {
    let another = |nominal: &str| {
        plain_job().and(&format!(
            "[[test]]\nid = 'U'\nnominal = '{nominal}'\ndensity = '7900 kg/m3'\ndensity_source = 'customer'\n\
             [[reference]]\nid = 'S'\nnominal = '{nominal}'\nmaterial = 'brass'\nconventional_mass = '{nominal}'\n\
             [[comparison]]\na = 'S'\nb = 'U'\ndifference = {{ value = '0.1 mg', u = '0.02 mg' }}"
        ))
    };
    let customers = "Density of U: 7900 kg/m³, with no uncertainty on record. It was supplied by the customer";
    says(&draft(&another("5 g")), &["2 weights, 5 g to 1 kg", customers], &["Set of"]);
    says(&draft(&another("5 g").with_top("box = { serial = '7' }")), &["Set of 2 weights, 5 g to 1 kg"], &[]);

    let dropped = "[[dropped]]\nid = '2 kg'\nreason = 'Not in the box'";
    let text = draft(&Job::example("f1-set").and(dropped));
    let none = "None of the calibrated weights was adjusted.";
    says(&text, &["of which 25 were calibrated", none, "Not in the box"], &["No weight was adjusted", "Set of 25"]);
}
