//! The weighing sheet, the label and the delivery list. tests/qr.py reads the label's QR code.

use std::fs;

use crate::laboratory::{ADJUSTED, KILOGRAM, Lab, copy_folder};
use crate::served::{Served, has};
use crate::support::{Folder, Ran, assert_close, pdf_pages, repository};

pub const SET: &str = "procedures/f1-set.toml";
const PRACTICE: &str = "procedures/practice.toml";

pub fn with_set() -> Lab {
    let lab = Lab::new();
    for name in [SET, "procedures/f1-set.csv"] {
        lab.put(name, fs::read(repository(name)).unwrap());
    }
    lab
}

fn paper(folder: &Folder, arguments: &[&str]) -> Ran {
    folder.run(&[&["paper"], arguments, &["--pdf", "paper.pdf"]].concat())
}

#[track_caller]
fn pages(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    paper(folder, arguments).ends(0, &["paper.pdf"]);
    pdf_pages(&fs::read(folder.path("paper.pdf")).unwrap())
}

#[track_caller]
fn says(pages: &[String], present: &[&str], absent: &[&str]) {
    let text = pages.join(" ");
    present.iter().for_each(|words| assert!(text.contains(words), "no `{words}` in {text}"));
    absent.iter().for_each(|words| assert!(!text.contains(words), "`{words}` in {text}"));
}

/// Of the last paper's first page.
#[track_caller]
fn assert_size(folder: &Folder, mm: [f64; 2]) {
    let document = lopdf::Document::load(folder.path("paper.pdf")).unwrap();
    let page = document.get_dictionary(document.get_pages()[&1]).unwrap();
    let corner = &page.get(b"MediaBox").unwrap().as_array().unwrap()[2..];
    for (points, mm) in corner.iter().zip(mm) {
        assert_close(f64::from(points.as_float().unwrap()) * 25.4 / 72.0, mm, 0.2);
    }
}

/// The set in a box, with one weight missing and one far too heavy.
fn issue_box(lab: &Lab) -> String {
    lab.edit(SET, "adjusted = false", "adjusted = false\nnext_calibration = 2027-03-24\nbox = { serial = 'B-17' }");
    lab.edit(SET, "1 kg - 0.34 mg", "1 kg + 20 mg");
    lab.run(&["job", "drop", SET, "2 mg", "--reason", "Lost in the post"]).ends(0, &[]);
    lab.certificate(&["issue", SET, "--deviation", "Agreed"]).number
}

#[test]
fn a_label_says_what_is_on_record_and_no_more() {
    let lab = with_set();
    let single = pages(&lab, &["label", &lab.issue(ADJUSTED).number]);
    let facts = ["EXAMPLE: Example Mass Laboratory", "EXAMPLE-0001", "F2-200g", "no. EXAMPLE-77", "2026-04-15"];
    says(&single, &facts, &["Next", "See certificate", "as found"]);
    assert_size(&lab, [89.0, 36.0]);

    let number = issue_box(&lab);
    let whole = pages(&lab, &["label", &number]);
    let facts =
        ["Box of 24 weights", "no. B-17", "Next calibration 2027-03-24", "1 not conforming", "1 not calibrated"];
    says(&whole, &facts, &[]);
    assert_eq!(whole.len(), 1);

    let each = pages(&lab, &["label", &number, "--each"]);
    assert_eq!(each.len(), 24);
    says(&each[..1], &["1 kg", "of box B-17", "Does not conform"], &[]);
    says(&each[1..], &["500 g"], &["conform", "not calibrated"]);

    let barometer = lab.issue("procedures/room-barometer.toml").number;
    says(&pages(&lab, &["label", &barometer]), &["Barometer RPM1"], &["weight"]);
}

#[test]
fn a_label_has_the_size_that_is_asked_for_and_is_never_cut_off() {
    let lab = Lab::new();
    let number = lab.issue(ADJUSTED).number;
    paper(&lab, &["label", &number, "--size", "50x25"]).ends(2, &["does not fit on a label of 50 x 25 mm"]);
    paper(&lab, &["label", &number, "--size", "5x3"]).ends(2, &["from 50 x 25"]);
    assert!(!lab.path("paper.pdf").exists());
    lab.append("lab.toml", "[papers]\nlabel_size = '100 x 50 mm'");
    pages(&lab, &["label", &number]);
    assert_size(&lab, [100.0, 50.0]);
    lab.edit("lab.toml", "100 x 50 mm", "large");
    paper(&lab, &["label", &number]).ends(2, &["lab.toml:", "`large` is no size of a label"]);
}

#[test]
fn only_a_certificate_that_is_known_to_be_valid_gets_a_paper() {
    let lab = Lab::new();
    let refused = |number: &str, texts: &[&str]| {
        ["label", "delivery"].into_iter().for_each(|kind| _ = paper(&lab, &[kind, number]).ends(2, texts));
    };
    lab.issue(KILOGRAM);
    lab.certificate(&["amend", "EXAMPLE-0001", KILOGRAM, "--reason", "One"]);
    let valid = lab.certificate(&["amend", "EXAMPLE-0002", KILOGRAM, "--reason", "Two"]);
    refused("EXAMPLE-0001", &["replaced by EXAMPLE-0002", "use EXAMPLE-0003"]);
    refused("EXAMPLE-0009", &["no certificate EXAMPLE-0009"]);

    let sealed = valid.pdf();
    fs::remove_file(valid.record.join("certificate.pdf")).unwrap();
    refused(&valid.number, &["not as it was sealed"]);
    fs::write(valid.record.join("certificate.pdf"), sealed).unwrap();

    let withdrawal = lab.json(&["withdraw", &valid.number, "--reason", "Wrong"]);
    refused(&valid.number, &["withdrawn"]);
    refused("EXAMPLE-0001", &["issue a new certificate"]);
    fs::remove_dir_all(withdrawal["record"].as_str().unwrap()).unwrap();
    refused(&valid.number, &["cannot be told"]);
    assert!(!lab.path("paper.pdf").exists());
}

#[test]
fn the_first_releases_records_get_their_papers() {
    let folder = Folder::new();
    copy_folder(&repository("fixtures/archive-format-1"), &folder.path(""));
    let valid = folder.run(&["list", "--status", "valid", "--json"]).json();
    assert!(!valid["certificates"].as_array().unwrap().is_empty());
    for certificate in valid["certificates"].as_array().unwrap() {
        let number = certificate["number"].as_str().unwrap();
        ["label", "delivery"].into_iter().for_each(|kind| says(&pages(&folder, &[kind, number]), &[number], &[]));
    }
}

#[test]
fn a_delivery_list_has_every_item_of_one_customer() {
    let lab = with_set();
    let (boxed, adjusted) = (issue_box(&lab), lab.issue(ADJUSTED).number);
    let list = pages(&lab, &["delivery", &boxed, &adjusted, &boxed]);
    let facts = [
        "25 calibrated items on 2 certificates",
        "1 more was not calibrated",
        "B-17",
        "1 kg 1 kg – F1 does not conform",
        "not calibrated: Lost in the post",
        "F2-200g 200 g EXAMPLE-77 F2 conforms, after adjustment",
        "Deviation: Agreed",
        "Received by",
    ];
    says(&list, &facts, &["as found"]);

    lab.edit(KILOGRAM, "Example customer", "Another customer");
    let other = lab.issue(KILOGRAM).number;
    paper(&lab, &["delivery", &boxed, &other]).ends(2, &["for one customer", "Another customer"]);
    paper(&lab, &["delivery", "--customer", "customer"]).ends(2, &["for one customer"]);
    says(&pages(&lab, &["delivery", "--customer", "example customer"]), &[&boxed, &adjusted], &[&other]);
    let of_order = pages(&lab, &["delivery", "--customer", "customer", "--job", "order-3"]);
    says(&of_order, &[&adjusted], &[&boxed]);
    paper(&lab, &["delivery", "--customer", "another", "--since", "2999-01-01"]).ends(2, &["no valid certificate"]);
    lab.run(&["withdraw", &boxed, "--reason", "Wrong"]).ends(0, &[]);
    says(&pages(&lab, &["delivery", "--customer", "example customer"]), &[&adjusted], &[&boxed]);
}

#[test]
fn a_sheet_has_the_rows_that_are_still_to_be_weighed() {
    let lab = with_set();
    paper(&lab, &["sheet", SET]).ends(2, &["every row", "--all"]);
    lab.run(&["job", "exclude", SET, "4", "--reason", "A draught"]).ends(0, &[]);
    let journal = lab.text("procedures/f1-set.journal");
    let facts = [
        "ORDER-25",
        "Simulated data",
        "24 weighings, which are not on this sheet",
        "A1, A2: R 500 g",
        "Comparator C-1000",
        "3 1 0.05 -0.79 -0.84 0.01 4 2 excluded",
        "51 3 spare",
        "Row 4 is excluded: A draught",
        "Weighed by",
    ];
    says(&pages(&lab, &["sheet", SET]), &facts, &["R 1 kg"]);
    says(&pages(&lab, &["sheet", SET, "--all"]), &["R 1 kg", "R 1 mg"], &["Already weighed"]);
    assert_eq!(lab.text("procedures/f1-set.journal"), journal);
    lab.run(&["paper", "sheet", SET, "--pdf", "procedures/f1-set.csv"]).ends(2, &["would be overwritten"]);
    lab.run(&["job", "cancel", SET, "--reason", "Recalled"]).ends(0, &[]);
    paper(&lab, &["sheet", SET]).ends(2, &["cancelled"]);
    paper(&lab, &["sheet", "procedures/room-barometer.toml"]).ends(2, &["barometer"]);
}

#[test]
fn a_sheet_has_the_jobs_own_units_and_the_air_that_it_lacks() {
    let lab = Lab::new();
    let blank = "A1 (mg) B1 (mg) B2 (mg) A2 (mg) t (°C) p (hPa) RH (%) 1 1 2 2 3 3 spare";
    says(&pages(&lab, &["sheet", PRACTICE]), &[blank, "E2-200g (200 g, E2)"], &[]);
    assert!(!lab.path("procedures/practice.csv").exists());
    lab.put("procedures/practice.csv", "cycle,A1 (g),B1 (g),B2 (g),A2 (g),pressure (kPa),dew_point (°C)\n1,,,,,,\n");
    says(&pages(&lab, &["sheet", PRACTICE]), &["A2 (g) p (kPa)", "Dew point", "t (°C)"], &["RH"]);
    lab.edit(PRACTICE, "\"200 g\"", "\"500 g\"");
    paper(&lab, &["sheet", PRACTICE]).ends(0, &["Mend the procedure"]);
}

#[test]
fn a_sheet_follows_a_series_and_a_design_that_have_no_table_yet() {
    let lab = Lab::new();
    let test = |id: &str| format!("[[test]]\nid = '{id}'\nnominal = '200 g'\nmaterial = 'stainless steel'");
    ["X", "Y"].into_iter().for_each(|id| lab.append(PRACTICE, &test(id)));
    let single = lab.text(PRACTICE);
    lab.edit(PRACTICE, "b = [\"F1-200g\"]", "b = ['F1-200g', 'X', 'Y']\nalternating = true");
    lab.edit(PRACTICE, "\"ABBA\"", "'AB1..BnA'");
    says(&pages(&lab, &["sheet", PRACTICE]), &["B2: X", "B3 (mg) A2 (mg)", "reverse order"], &["Mend"]);
    assert_size(&lab, [297.0, 210.0]);

    let design = "[[design]]\nname = '1,1,1,1'\nweights = ['E2-200g', 'F1-200g', 'X', 'Y']";
    lab.put(PRACTICE, single.replace("[[comparison]]\na = [\"E2-200g\"]\nb = [\"F1-200g\"]", design));
    // Four weights make six pairs.
    assert_eq!(pages(&lab, &["sheet", PRACTICE]).join(" ").matches(" against ").count(), 6);
}

#[test]
fn a_laboratory_uses_its_own_templates_but_cannot_lose_an_item() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "Example customer", "<b>*A* | B");
    let number = lab.issue(KILOGRAM).number;
    let own = ["label", "sheet", "delivery"].map(|kind| format!("{kind} = 'templates/{kind}.md'"));
    lab.append("lab.toml", &format!("[papers]\n{}", own.join("\n")));
    lab.edit("templates/label.md", "Calibrated", "Kalibriert");
    lab.edit("templates/sheet.md", "# Weighing Sheet", "# Wägeprotokoll");
    lab.edit("templates/delivery.md", "# Delivery List", "# Lieferschein");
    says(&pages(&lab, &["label", &number]), &["Kalibriert"], &[]);
    says(&pages(&lab, &["sheet", PRACTICE]), &["Wägeprotokoll"], &[]);
    says(&pages(&lab, &["delivery", &number]), &["Lieferschein", "<b>*A* | B"], &[]);
    lab.put("bare.md", "{{ customer }}");
    paper(&lab, &["delivery", &number, "--template", "bare.md"]).ends(2, &["does not show the item"]);
}

#[test]
fn the_workbench_shows_a_papers_warning_before_it_gives_the_paper() {
    let lab = Lab::new();
    lab.edit(PRACTICE, "format = 1", "format = 1\ncolour = 'red'");
    let served = Served::new(&lab);
    let page = served.get("/sheet.pdf?name=practice");
    has(&page, &["Before you print it", "Mend the procedure before you weigh", "name=\"warned\""]);
    assert!(served.get("/sheet.pdf?name=practice&warned=yes").contains("%PDF-"));
}

#[test]
fn the_workbench_links_to_each_paper() {
    let lab = Lab::new();
    let number = lab.issue(KILOGRAM).number;
    let served = Served::new(&lab);
    let links = |page: &str| {
        let page = served.ask(&format!("GET {page}"), "");
        let addresses = page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap().replace("&amp;", "&"));
        addresses.filter(|address| address.contains(".pdf?")).collect::<Vec<_>>()
    };
    let record = format!("/record?number={number}");
    let all = [links("/job?name=practice"), links(&record)].concat();
    assert_eq!(all.len(), 5, "{all:?}");
    all.iter().for_each(|link| assert!(served.ask(&format!("GET {link}"), "").contains("%PDF-"), "{link}"));
    lab.run(&["withdraw", &number, "--reason", "Wrong"]).ends(0, &[]);
    assert_eq!(links(&record), [""; 0]);
    assert!(served.ask(&format!("GET {}", all[2]), "").contains("withdrawn"));
}
