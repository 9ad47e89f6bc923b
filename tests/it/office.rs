//! The workbench's office: settings, the register, customers and certificates. tests/chromium/office.py has the rest.

use crate::laboratory::{KILOGRAM, Lab};
use crate::served::{Served, has, words};
use crate::support::{Folder, pdf_pages};
use crate::week::{BOX, equipped, fill, plan};

const TABLE: &str = "Nominal\tError (mg)\tU (mg)\tk\n100 g\t0.05\t0.05\t2\n200 g\t0.10\t0.10\t2";

/// Sends a form with the version that its page has now.
fn save(served: &Served, address: &str, fields: &[(&str, &str)]) -> String {
    let version = served.hidden(address, "version");
    served.post(address, &[&[("version", version.as_str())], fields].concat())
}

fn set(served: &Served, fields: &[(&str, &str)]) -> String {
    let usual = [
        ("id", "Box"),
        ("class", "E2"),
        ("material", "stainless steel"),
        ("table", TABLE),
        ("certificate.number", "M-1"),
        ("certificate.issuer", "Institute"),
        ("certificate.date", "2023-01-31"),
        ("certificate.due", "2024-01-31"),
    ];
    served.post("/set", &[&usual, fields].concat())
}

#[test]
fn a_laboratory_is_made_only_once_its_first_settings_are_in_order() {
    let lab = Lab(Folder::new());
    let served = Served::new(&lab);
    has(&served.post("/settings", &[("name", "Mine"), ("country", "Narnia")]), &["not a country code", "\"Mine\""]);
    has(&served.post("/settings", &[("name", "Mine"), ("signatory.1.role", "Head")]), &["aria-invalid", "\"Head\""]);
    assert_eq!(std::fs::read_dir(lab.path("")).unwrap().count(), 0);
    has(&served.post("/settings", &[("name", "Mine"), ("signatory.1.name", "Head")]), &["First steps", "an address"]);
    assert_eq!(lab.text("lab.toml").matches("[[signatory]]").count(), 1);
}

#[test]
fn only_the_same_part_of_the_settings_is_in_anothers_way() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let (general, papers) = (served.hidden("/settings", "version"), served.hidden("/settings/papers", "version"));
    served.post("/settings", &[("version", &general), ("contact", "First")]);
    assert_eq!(lab.text("lab.toml"), before.replace("mass@laboratory.example", "First"));
    has(&served.post("/settings/papers", &[("version", &papers), ("papers.label_size", "70 x 36")]), &["is saved"]);

    let late = served.post("/settings", &[("version", &general), ("contact", "Second")]);
    has(&late, &["Someone else has changed", "\"Second\"", &served.hidden("/settings", "version")]);
    assert!(lab.text("lab.toml").contains("First"));
}

#[test]
fn a_class_whose_name_has_a_point_gets_its_own_cycles() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    let table = "Nominal\t1 (mg)\t1.1 (mg)\n1 kg\t2\t1\n500 g\t1\t0.5";
    served.post("/settings/classes", &[("table", table), ("name", "Own"), ("standard", "Our rule")]);
    save(&served, "/settings/practice", &[("fewest_cycles.Own 1", "2"), ("fewest_cycles.Own 1_1", "4")]);
    has(&lab.text("lab.toml"), &["\"Own 1\" = 2", "\"Own 1.1\" = 4"]);
    has(&served.post("/settings/classes/remove?name=Own+1", &[]), &["fewest cycles names Own 1"]);
}

#[test]
fn a_set_is_not_entered_over_an_unseen_warning_or_into_another_set() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    // The MPE of 100 g in class E2 is 0.16 mg.
    let worn = TABLE.replace("100 g\t0.05", "100 g\t0.25");
    let page = set(&served, &[("table", &worn)]);
    has(&page, &["Nothing is entered yet", "is outside class E2"]);
    assert_eq!(lab.text("lab.toml"), before);
    let seen = page.split("name=\"seen\" value=\"").nth(1).unwrap().split('"').next().unwrap();
    has(&set(&served, &[("table", &worn), ("seen", seen)]), &["Box is entered, with 2 weights"]);
    has(&set(&served, &[("certificate.date", "2024-02-01")]), &["already has “Box”"]);
}

#[test]
fn a_calibration_lasts_as_long_as_the_last_and_can_be_taken_out_again() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    set(&served, &[]);
    let once = lab.text("lab.toml");
    let again = [("certificate.number", "M-2"), ("certificate.date", "2024-02-29"), ("certificate.due", "")];
    has(&set(&served, &[&again[..], &[("item", "Box"), ("id", "")]].concat()), &["2024-02-29, due 2025-02-28"]);
    served.post("/item/remove?item=Box&date=2024-02-29", &[]);
    assert_eq!(lab.text("lab.toml"), once);
    has(&served.post("/item/remove?item=Box&date=2023-01-31", &[]), &["its only calibration"]);

    save(&served, "/item?item=Box&edit=2023-01-31", &[("calibration.results.1.conventional_mass.U", "0.09 mg")]);
    assert_eq!(lab.text("lab.toml"), once.replace("0.10 mg\", U = \"0.10 mg", "0.10 mg\", U = \"0.09 mg"));
}

#[test]
fn what_a_certificate_rests_on_stays_in_the_register() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    let served = Served::new(&lab);
    has(&served.post("/item/remove?item=PtIr-1&date=2025-04-08", &[]), &["EXAMPLE-0001 rests on this"]);
    let page = served.post("/item/remove?item=PtIr-1", &[]);
    assert!(page.contains("is on a certificate") && !page.contains("--replace"), "{page}");
}

#[test]
fn a_new_calibration_shows_the_last_ones_terms_and_warns_of_one_left_out() {
    let lab = Lab::new();
    let (served, address) = (Served::new(&lab), "/item?item=Comparator-205&again=yes");
    has(&served.get(address), &["Last time: 0.01 mg"]);
    let fields = [
        ("calibration.date", "2026-02-01"),
        ("calibration.due", "2027-02-01"),
        ("calibration.certificate", "C-2"),
        ("calibration.issuer", "Ourselves"),
        ("calibration.pooled_s", "0.03 mg"),
        ("calibration.pooled_dof", "20"),
    ];
    has(&save(&served, address, &fields), &["new jobs will lack it: eccentricity"]);
    has(&lab.text("lab.toml"), &["EXAMPLE-C-26", "pooled_dof = 20"]);
}

#[test]
fn an_attachment_stays_in_its_folder_and_never_replaces_another() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    for (file, body) in [("..%2F..%2Fscan.pdf", "one"), ("scan.pdf", "two"), ("scan.pdf", "two")] {
        has(&served.ask(&format!("POST /attachment?item=PtIr-1&file={file}"), body), &["303 See"]);
    }
    let page = served.get("/item?item=PtIr-1");
    assert!(page.contains("scan-2.pdf") && !page.contains("scan-3"), "{page}");
    assert!(served.get("/attachment?item=PtIr-1&file=scan.pdf").ends_with("one"));
    has(&served.get("/attachment?item=PtIr-1&file=../../lab.toml"), &["no such attachment"]);
    has(&served.ask("POST /attachment?item=PtIr-1&file=job.toml", "x"), &["not of a kind"]);
    has(&served.ask("POST /settings/logo?file=logo.png", "no picture"), &["cannot be read"]);
    has(&served.get("/settings/template?file=lab.toml"), &["no such template"]);
}

#[test]
fn users_text_stays_text_in_the_office() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "Example customer", "<i>customer");
    lab.issue(KILOGRAM);
    let served = Served::new(&lab);
    set(&served, &[("id", "<i>set")]);
    let preview = served.post("/set/preview", &[("id", "<i>new"), ("class", "E2"), ("table", TABLE)]);
    let customer = served.get("/customers").split("href=\"/customer?").nth(1).unwrap().replace("&amp;", "&");
    let customer = format!("/customer?{}", customer.split('"').next().unwrap());
    let pages = ["/customers", &customer, "/register", "/item?item=%3Ci%3Eset", "/start", "/amend?number=EXAMPLE-0001"];
    for page in pages.into_iter().map(|address| served.get(address)).chain([preview]) {
        assert!(page.contains("&lt;i&gt;") && !page.contains("<i>"), "{page}");
    }
}

#[test]
fn customers_are_counted_by_their_valid_certificates_and_open_jobs() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    let served = Served::new(&lab);
    has(&served.get("/customers?words=steel-1"), &["Example customer"]);
    has(&served.get("/customers?words=nobody"), &["No customer has"]);
    has(&served.post("/record?number=EXAMPLE-0001", &[("reason", "Wrong weight")]), &["Not valid: withdrawn"]);
    has(&served.get("/customers?words=steel-1"), &["No customer has"]);
    has(&served.get("/customers?words=EXAMPLE+CUST"), &["Example customer"]);
}

#[test]
fn an_item_that_no_job_could_use_is_refused_in_the_forms_own_words() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let exact = [
        ("nominal", "200 g"),
        ("calibration.date", "2026-01-01"),
        ("calibration.due", "2027-01-01"),
        ("calibration.conventional_mass.value", "200.0001 g"),
    ];
    for (kind, fields, field, words) in [
        ("gauge", &[][..], "calibration.conversion", "Fill it in, such as 20.00270 kPa/kg"),
        ("comparator", &[], "readability", "Fill it in, such as 0.01 mg"),
        ("reference", &exact[..1], "calibration.conventional_mass.value", "Copy it from its certificate, with"),
        ("reference", &exact, "calibration.conventional_mass.value", "has no uncertainty"),
    ] {
        let page = save(&served, &format!("/item?kind={kind}"), &[&[("id", "New")], fields].concat());
        has(&page, &[&format!("data-field=\"{field}\""), words]);
    }
    assert_eq!(lab.text("lab.toml"), before);
    // The example's sensor has a standard uncertainty, which must not be taken for an expanded one.
    has(&served.get("/item?item=RPM1"), &["<dt>u</dt>"]);
}

#[test]
fn a_stations_request_keeps_the_characters_that_end_it() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    let sensor = [
        ("id", "Gas"),
        ("measures", "co2"),
        ("calibration.certificate", "G-1"),
        ("calibration.date", "2025-01-01"),
        ("calibration.due", "2030-01-01"),
        ("calibration.U", "20 ppm"),
        ("calibration.k", "2"),
        ("connection.protocol", "line"),
        ("connection.address", "COM3"),
        ("connection.format", "CO2= {co2 ppm}"),
    ];
    let enter =
        |request| save(&served, "/item?kind=sensor", &[&sensor[..], &[("connection.request", request)]].concat());
    has(&enter(r"SEND\x"), &["starts a special character"]);
    enter(r"SEND \\r\r\n");
    let register: toml::Table = lab.text("lab.toml").parse().unwrap();
    let entered = register["sensor"].as_array().unwrap().last().unwrap();
    assert_eq!(entered["connection"]["request"].as_str(), Some("SEND \\r\r\n"));
    has(&served.get("/item?item=Gas&edit=details"), &[r"SEND \\r\r\n", r"Such as SEND\r\n"]);
}

#[test]
fn a_corrected_reference_names_the_certificates_that_have_its_old_value() {
    let lab = equipped();
    plan(&lab, "200_g 100_g", " --reference E2-200g --reference E2-100g");
    fill(&lab, BOX, "1-6", "0.30");
    let first = lab.issue(BOX).number;
    let served = Served::new(&lab);
    let correct = |fields: &[(&str, &str)]| save(&served, "/item?item=E2&edit=2024-01-15", fields);
    let unused = correct(&[("calibration.results.0.conventional_mass.U", "0.004 mg")]);
    has(&unused, &["The instability of E2-1mg is still 0.002 mg", "U of conventional mass, E2-1mg"]);
    assert!(!unused.contains(&first));

    let page = correct(&[("calibration.results.21.conventional_mass.value", "200 g - 0.1 mg")]);
    has(&page, &["Certificates were issued before this correction", "200 g + 0.001 mg 200 g - 0.1 mg", &first]);
    has(&page, &["/impact?id=E2-200g&amp;certificate=M-1&amp;value=200"]);
    let second = lab.certificate(&["amend", &first, BOX, "--reason", "The reference's value was mistyped"]);
    let page = served.get("/item?item=E2");
    assert!(!page.contains(&first) && !page.contains(&second.number), "{page}");

    // The amendment already has the right value, and a set's certificate gives no mass.
    let page = words(&served.get("/impact?id=E2-200g&value=200+g+-+0.1+mg"));
    assert_eq!((page.matches("becomes").count(), page.matches("No result moves").count()), (1, 1), "{page}");
    second.shows(&["Result of 200 g: was"]);
    assert!(!pdf_pages(&second.pdf()).join(" ").contains("Mass of 200 g"));

    lab.append("register.journal", "{\"at\":\"2025");
    has(&correct(&[("description", "Working set")]), &["is damaged", "Working set", "200 g - 0.1 mg"]);
}

#[test]
fn the_frozen_journal_of_a_register_is_read() {
    let lab = Lab::new();
    lab.put("register.journal", include_str!("../../fixtures/register-journal-1/register.journal"));
    let page = Served::new(&lab).get("/item?item=E2-200g");
    has(&page, &["2026-03-24 10:15 Technician", "Calibration of 2025-01-15", "200 g + 0.8 mg 200 g + 0.08 mg"]);
    assert!(!page.contains("is damaged"));
}
