//! `init`, `issue`, `amend`, `withdraw` and `key`.

use std::fs;

use crate::laboratory::{ADJUSTED, E2, KILOGRAM, Lab};
use crate::support::{Folder, pdf_pages};

#[test]
fn a_certificate_has_what_iso_17025_asks_for() {
    let lab = Lab::new();
    let certificate = lab.issue(KILOGRAM);
    assert_eq!(certificate.number, "EXAMPLE-0001");
    certificate.shows(&[
        "Calibration Certificate",
        "Example Mass Laboratory",
        "2 Example Road",
        "Example customer",
        "Steel-1",
        "ORDER-1",
        "2026-03-24",
        "Date of issue",
        "Place of calibration",
        "1 kg + 0.112 mg ± 0.027 mg",
        "R 111-1",
        "only to the items",
        "Ambient conditions",
        "EXAMPLE-NMI-25",
        "not adjusted",
        "124.0480",
        "measured",
        "Mass metrologist",
        "Head of laboratory",
        "UUID",
        "no real laboratory",
        "End of the certificate EXAMPLE-0001",
    ]);
    assert!(pdf_pages(&certificate.pdf()).iter().all(|page| page.contains("EXAMPLE-0001") && !page.contains("DRAFT")));
    let dcc = certificate.dcc();
    assert!(
        dcc.contains("<si:value>1000000.112</si:value>")
            && dcc.contains("<si:valueExpandedMU>0.027<")
            && dcc.contains("<dcc:conformity>pass<")
    );
    assert!(certificate.carried().contains(&dcc));
    for (stored, given) in [("procedure.toml", KILOGRAM), ("input-1-kilogram.csv", "procedures/kilogram.csv")] {
        assert_eq!(fs::read_to_string(certificate.record.join(stored)).unwrap(), lab.text(given));
    }
}

#[test]
fn the_dcc_uses_only_confirmed_units_and_ref_types_or_our_own() {
    let lab = Lab::new();
    let dcc = lab.issue(KILOGRAM).dcc() + &lab.issue(ADJUSTED).dcc();
    let all =
        |start: &'static str, end: char| dcc.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap());
    let confirmed = "mass_mass basic_nominalValue basic_measuredValue basic_measurementError basic_conformity basic_acceptanceLimitLower basic_acceptanceLimitUpper \
                     basic_toleranceLimitLower basic_toleranceLimitUpper basic_temperature basic_min basic_max basic_humidityRelative basic_orderNo \
                     basic_serialNo basic_isInCMC";
    let manual = fs::read_to_string(crate::support::repository("docs/certificates.md")).unwrap();
    for ref_type in all("refType=\"", '"') {
        assert!(
            confirmed.split(' ').any(|known| known == ref_type)
                || (ref_type.starts_with("ponderal_") && manual.contains(ref_type)),
            "{ref_type}"
        );
    }
    let units = [
        r"\milli\gram",
        r"\kilogram\metre\tothe{-3}",
        r"\centi\metre\tothe{3}",
        r"\degreecelsius",
        r"\hecto\pascal",
        r"\percent",
        r"\one",
    ];
    all("<si:unit>", '<').for_each(|unit| assert!(units.contains(&unit), "{unit}"));
    all("<si:value>", '<').for_each(|value| assert!(value.parse::<f64>().is_ok_and(f64::is_finite), "{value}"));
    all("refId=\"", '"').for_each(|id| assert!(dcc.contains(&format!(" id=\"{id}\""))));
}

#[test]
fn all_that_is_missing_is_listed_and_no_deviation_excuses_it() {
    let lab = Lab(Folder::new());
    lab.run(&["init", "."]).ends(0, &["fill in"]);
    let case = crate::support::Job::kilogram().with_top("simulated = true").with("2026-03-24", "9026-03-24");
    lab.put("job.toml", case.procedure);
    lab.put("readings.csv", case.readings);
    let missing = [
        "no name",
        "no address",
        "no country",
        "customer is missing",
        "operator is missing",
        "in the future",
        "simulated",
        "PtIr-1 has no certificate",
        "density_source",
        "No one may sign",
    ];
    lab.run(&["issue", "job.toml", "--deviation", "In a hurry"]).ends(1, &missing);
    assert_eq!(lab.clean_audit(), 0);
    lab.run(&["init", ".", "--example"]).ends(2, &["already"]);
}

#[test]
fn a_failed_check_needs_a_deviation_which_the_certificate_shows() {
    let lab = Lab::new();
    lab.edit("lab.toml", "due = 2035-04-08", "due = 2026-03-23");
    lab.run(&["issue", KILOGRAM]).ends(1, &["expired on 2026-03-23", "--deviation"]);
    lab.run(&["issue", KILOGRAM, "--deviation", " "]).ends(2, &["empty"]);
    let certificate = lab.certificate(&["issue", KILOGRAM, "--deviation", "Overdue by one day <agreed> & noted"]);
    assert_eq!(certificate.number, "EXAMPLE-0001");
    certificate.shows(&["Overdue by one day <agreed> & noted", "expired on 2026-03-23"]);
    assert!(certificate.dcc().contains("Overdue by one day &lt;agreed&gt; &amp; noted"));
}

#[test]
fn the_same_input_is_issued_once_unless_that_certificate_is_withdrawn() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.put("elsewhere/copy.toml", lab.text(KILOGRAM));
    lab.put("elsewhere/kilogram.csv", lab.text("procedures/kilogram.csv"));
    fs::remove_file(lab.path("index.sqlite")).unwrap();
    lab.run(&["issue", "elsewhere/copy.toml"]).ends(1, &["already issued as certificate EXAMPLE-0001"]);
    lab.run(&["issue", &lab.job(2)]).ends(0, &["EXAMPLE-0002", "EXAMPLE-0001 has the same result"]);
    lab.run(&["withdraw", "EXAMPLE-0001", "--reason", "Issued too early"]).ends(0, &[]);
    lab.run(&["withdraw", "EXAMPLE-0001", "--reason", "Again"]).ends(2, &["already withdrawn"]);
    assert_eq!(lab.issue(KILOGRAM).number, "EXAMPLE-0003");
}

#[test]
fn an_amendment_has_its_own_number_says_what_changed_and_changes_no_record() {
    let lab = Lab::new();
    let first = lab.issue(KILOGRAM);
    let sealed = first.pdf();
    lab.edit("lab.toml", "0.234 mg", "0.244 mg");
    let second = lab.certificate(&["amend", &first.number, KILOGRAM, "--reason", "A slip in the register"]);
    second.shows(&[
        "EXAMPLE-0002",
        "replaces certificate EXAMPLE-0001",
        "A slip in the register",
        "was 1 kg + 0.112 mg",
        "is now 1 kg + 0.122 mg",
    ]);
    assert!(second.dcc().contains("<dcc:replacedUniqueIdentifier>EXAMPLE-0001<"));
    assert_eq!((first.pdf(), lab.clean_audit()), (sealed, 2));
    lab.run(&["amend", &first.number, KILOGRAM, "--reason", "Again"]).ends(2, &["replaced by EXAMPLE-0002"]);
    lab.run(&["amend", "EXAMPLE-9", KILOGRAM, "--reason", "Again"]).ends(2, &["no certificate EXAMPLE-9"]);
}

#[test]
fn numbers_follow_the_pattern_and_never_repeat() {
    let lab = Lab::new();
    lab.edit("lab.toml", "\"EXAMPLE-{number:04}\"", "\"../K/{yy}:{number}\"\nfirst_number = 41");
    let year = chrono::Local::now().format("%y");
    let first = lab.issue(&lab.job(1));
    assert_eq!(first.number, format!("../K/{year}:41"));
    assert!(first.record.ends_with(format!("archive/000001-001000/000001_K-{year}-41")));
    lab.edit("lab.toml", "../K/", "L");
    assert_eq!(lab.issue(&lab.job(2)).number, format!("L{year}:1"));
    lab.edit("lab.toml", "L{yy}", "../K/{yy}");
    assert_eq!(lab.issue(&lab.job(3)).number, format!("../K/{year}:42"));
    lab.edit("lab.toml", ":{number}", ":4{number}");
    lab.run(&["issue", &lab.job(4)]).ends(2, &["given out before"]);
    lab.edit("lab.toml", "{number}", "{count}");
    lab.run(&["issue", &lab.job(4)]).ends(2, &["lab.toml:", "cannot number"]);
    assert_eq!(lab.clean_audit(), 3);
}

#[test]
fn only_a_signatory_can_issue() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[signatory]]\nname = 'Deputy head'");
    lab.run(&["issue", KILOGRAM]).ends(1, &["--by", "Deputy head"]);
    lab.run(&["issue", KILOGRAM, "--by", "Trainee"]).ends(1, &["not a signatory"]);
    lab.certificate(&["issue", KILOGRAM, "--by", "deputy head"]).shows(&["Deputy head"]);
}

#[test]
fn an_adjusted_weight_is_given_as_found_and_as_left() {
    let lab = Lab::new();
    // By hand: 0.08 mg of the reference, 0.037 mg of buoyancy, and −3.6125 or +0.415 mg read, less 0.038 mg to conventional mass.
    lab.issue(ADJUSTED).shows(&["−3.53 mg", "does not conform", "200 g + 0.49 mg", "2026-04-10", "Light scratches"]);
    lab.edit(
        KILOGRAM,
        "class = \"E1\"",
        "class = \"E1\"\nas_found = { value = '1 kg + 0.91 mg', U = '0.15 mg', k = 2 }",
    );
    lab.issue(KILOGRAM).shows(&["Error as found", "+0.91 mg"]);
}

#[test]
fn a_pair_of_languages_has_decimal_commas_in_its_figures_only() {
    let lab = Lab::new();
    lab.edit("lab.toml", "# language =", "language =");
    lab.edit(KILOGRAM, "ORDER-1", "ORDER-1.5");
    lab.issue(KILOGRAM).shows(&[
        "Kalibrierschein",
        "Calibration Certificate",
        "+0,112 mg",
        "0,027 mg",
        "124,0480",
        "ORDER-1.5",
    ]);
    lab.issue(E2).shows(&["Angaben des Kunden"]);
    lab.issue(ADJUSTED).shows(&["−3,53 mg"]);
}

#[test]
fn a_laboratory_can_supply_its_fonts_and_logo() {
    let lab = Lab::new();
    lab.put("serif.ttf", dejavu::serif::regular());
    image::RgbaImage::from_pixel(30, 10, image::Rgba([0, 0, 200, 128])).save(lab.path("logo.png")).unwrap();
    lab.edit("lab.toml", "country =", "logo = 'logo.png'\nfonts = { regular = 'serif.ttf' }\ncountry =");
    let certificate = lab.issue(KILOGRAM);
    let pdf = String::from_utf8_lossy(&certificate.pdf()).into_owned();
    assert!(
        pdf.contains("+DejaVuSerif")
            && pdf.contains("/Image")
            && certificate.record.join("picture-1-logo.png").exists()
    );
    lab.put("serif.ttf", "no font");
    lab.run(&["issue", E2]).ends(2, &["serif.ttf cannot be read"]);
}

#[test]
fn a_template_must_show_the_essentials_and_reads_nothing_outside_its_folder() {
    let lab = Lab::new();
    let picture = |name: &str| image::RgbImage::new(2, 2).save(lab.path(name)).unwrap();
    picture("outside.png");
    picture("templates/inside.png");
    let with = |name: &str| {
        lab.put("templates/own.md", format!("{}\n\n![5 mm](<{name}>)\n", lab.text("templates/certificate.md")));
        lab.run(&["issue", KILOGRAM, "--template", "templates/own.md"])
    };
    #[cfg(unix)]
    std::os::unix::fs::symlink(lab.path("outside.png"), lab.path("templates/link.png")).unwrap();
    for name in ["../outside.png", lab.path("outside.png").to_str().unwrap(), "link.png"] {
        with(name).ends(2, &["no picture"]);
    }
    lab.put("templates/own.md", "# A certificate\n\n{{ weights[0].id }}");
    lab.run(&["issue", KILOGRAM, "--template", "templates/own.md"])
        .ends(2, &["does not show its number", "the signatory", "0.027"]);
    with("inside.png").ends(0, &["EXAMPLE-0001"]);
}

#[test]
fn the_key_is_private_and_can_be_replaced() {
    let lab = Lab::new();
    let key_file = || lab.path(&format!("keys/{}.key", &lab.run(&["key"]).out[..16]));
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::PermissionsExt::mode(&key_file().metadata().unwrap().permissions()) & 0o777, 0o600);
    let old = key_file();
    lab.issue(&lab.job(1));
    lab.run(&["key", "replace", "--reason", "A new key holder"]).ends(0, &[]);
    assert!(!old.exists() && key_file().exists());
    assert_eq!(lab.issue(&lab.job(2)).number, "EXAMPLE-0002");
    assert_eq!(lab.json(&["audit"])["notes"], serde_json::json!([]));

    fs::remove_dir_all(lab.path("keys")).unwrap();
    lab.run(&["issue", &lab.job(3)]).ends(2, &["--lost"]);
    lab.run(&["key", "replace", "--reason", "The disk failed"]).ends(2, &["--lost"]);
    lab.run(&["key", "replace", "--reason", "The disk failed", "--lost"]).ends(0, &[]);
    lab.issue(&lab.job(3));
    lab.run(&["audit"]).ends(0, &["5 records", "replaced as lost"]);
}

#[test]
fn no_output_goes_into_the_archive() {
    let lab = Lab::new();
    let pdf = lab.issue(KILOGRAM).record.join("certificate.pdf");
    lab.run(&["run", KILOGRAM, "--pdf", pdf.to_str().unwrap()]).ends(2, &["among a laboratory's records"]);
    assert_eq!(lab.clean_audit(), 1);
}

#[test]
fn an_amendment_lists_every_change_to_a_weight() {
    let lab = Lab::new();
    assert!(lab.issue(ADJUSTED).dcc().contains("<dcc:conformity>fail<"));
    for (old, new) in [("-3.62", "-2.62"), ("-3.58", "-2.58"), ("\"F2\"", "\"M1\""), ("Light", "Deep")] {
        lab.edit(ADJUSTED, old, new);
    }
    let amended = lab.certificate(&["amend", "EXAMPLE-0001", ADJUSTED, "--reason", "Slips"]);
    amended.shows(&["Result as found of F2-200g: was", "Class of F2-200g: was F2; is now M1", "is now Deep scratches"]);
}

#[test]
fn an_input_can_come_again_once_its_amendment_is_withdrawn() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.certificate(&["amend", "EXAMPLE-0001", &lab.job(2), "--reason", "Another order"]);
    lab.run(&["issue", KILOGRAM]).ends(1, &["already issued"]);
    lab.run(&["withdraw", "EXAMPLE-0002", "--reason", "It was right"]).ends(0, &[]);
    assert_eq!(lab.issue(KILOGRAM).number, "EXAMPLE-0003");
}

#[test]
fn nothing_is_issued_once_the_note_of_the_newest_record_is_lost() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    std::fs::remove_dir_all(lab.issue(ADJUSTED).record).unwrap();
    std::fs::remove_file(lab.path("archive/latest.json")).unwrap();
    lab.run(&["issue", ADJUSTED]).ends(2, &["latest.json is missing"]);
    let go_on = |last: &[&str]| lab.run(&[&["key", "replace", "--lost", "--reason", "No backup"], last].concat());
    go_on(&[]).ends(2, &["given out twice", "EXAMPLE-0001"]);
    for wrong in ["2", "EXAMPLE-2", "EXAMPLE-0000", "none"] {
        go_on(&["--last-number", wrong]).ends(2, &["own papers"]);
    }
    go_on(&["--last-number", "EXAMPLE-0002"]).ends(0, &[]);
    assert_eq!(lab.issue(ADJUSTED).number, "EXAMPLE-0003");
    lab.run(&["audit"]).ends(0, &["latest.json had been lost", "EXAMPLE-0002"]);
    go_on(&["--last-number", "EXAMPLE-0009"]).ends(2, &["leave out"]);

    fs::remove_file(lab.path("archive/latest.json")).unwrap();
    go_on(&["--last-number", "EXAMPLE-0002"]).ends(2, &["later certificates"]);
    go_on(&["--last-number", "EXAMPLE-0003"]).ends(0, &[]);
    assert_eq!(lab.issue(&lab.job(1)).number, "EXAMPLE-0004");
}

#[test]
fn a_mistyped_certificate_is_refused_and_u_is_never_printed_below_the_cmc() {
    let lab = Lab::new();
    lab.edit(ADJUSTED, "id = \"Comparator-205\"", "id = 'Comparator-205'\ncertificate = 'EXAMPLE-C-62'");
    lab.run(&["run", ADJUSTED]).ends(2, &["no certificate EXAMPLE-C-62", "EXAMPLE-C-26"]);
    lab.edit("lab.toml", "0.025 ppm", "0.404 ppm");
    assert_eq!(lab.json(&["run", KILOGRAM])["weights"][0]["reported"]["U"], "0.41 mg");
}

#[test]
fn a_withdrawal_further_up_the_chain_fails_a_check_and_a_corrected_order_number_does_not() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.issue(E2);
    let third =
        lab.text(E2).replace("E2-1kg", "Third").replace("Steel-1", "E2-1kg").replace("EXAMPLE-0001", "EXAMPLE-0002");
    lab.put("third.toml", third);
    lab.certificate(&["amend", "EXAMPLE-0001", &lab.job(2), "--reason", "Another order"]);
    assert_ne!(lab.check("third.toml", "register.valid", "E2-1kg"), "fail");
    lab.run(&["withdraw", "EXAMPLE-0003", "--reason", "A mix-up"]).ends(0, &[]);
    assert_eq!(lab.check("third.toml", "register.valid", "E2-1kg"), "fail");
}

#[test]
fn an_amendment_corrects_a_slip_and_is_never_another_job() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "class = \"E1\"", "class = \"E1\"\n#serial");
    let original = lab.text(KILOGRAM).lines().filter(|line| !line.starts_with("serial")).collect::<Vec<_>>().join("\n");
    let original = original.replace("#serial", "serial = 'S-1'");
    lab.put(KILOGRAM, &original);
    lab.issue(KILOGRAM);
    let amend = |number: &str, changes: &[(&str, &str)]| {
        lab.put(KILOGRAM, changes.iter().fold(original.clone(), |text, (old, new)| text.replace(old, new)));
        lab.run(&["amend", number, KILOGRAM, "--reason", "A slip"])
    };
    let (id, serial) = (("Steel-1", "Steel-2"), ("'S-1'", "'S-2'"));
    let (customer, order) = (("Example customer", "Another"), ("ORDER-1", "ORDER-9"));
    for changes in [[id, customer], [id, order], [serial, customer]] {
        amend("EXAMPLE-0001", &changes).ends(1, &["no correction", "withdraw"]);
    }
    amend("EXAMPLE-0001", &[id]).ends(0, &[]);
    amend("EXAMPLE-0002", &[id, customer]).ends(0, &[]);
    assert_eq!(lab.clean_audit(), 3);
}

#[test]
fn a_second_certificate_of_an_order_and_item_gets_a_warning() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.edit("procedures/kilogram.csv", "-91.971", "-91.972");
    let amended = lab.json(&["amend", "EXAMPLE-0001", KILOGRAM, "--reason", "A slip"]);
    assert!(!amended["warnings"].to_string().contains("already has"));
    lab.edit("procedures/kilogram.csv", "-91.972", "-91.973");
    assert!(lab.json(&["issue", KILOGRAM])["warnings"].to_string().contains("EXAMPLE-0002 already has Steel-1"));
}
