//! Weights that R 111 does not have, against calculations by hand. All data are simulated, and the classes made up.

use std::fs;

use serde_json::Value;

use crate::laboratory::Lab;
use crate::support::{Job, assert_close, pdf_pages, repository};
use crate::week::{BOX, done, equipped, fill, run};

pub const OTHER: &str = "procedures/other.toml";
const POUND_MG: f64 = 453_592.37;
const DESCRIBED: &str = "--density 8000_kg/m3 --density-U 20_kg/m3 --customer Example_Ltd --address Road_1 \
                         --operator Technician --job O-3 --date 2025-03-03";

/// The example laboratory with the job of fixtures/other-weights.
pub fn with_other_weights() -> Lab {
    let lab = Lab::new();
    let sample = |name: &str| fs::read_to_string(repository("fixtures/other-weights").join(name)).unwrap();
    lab.put("lab.toml", sample("settings.txt") + &lab.text("lab.toml") + &sample("class.txt"));
    lab.put(OTHER, sample("weights-other.toml"));
    lab
}

pub fn weight(lab: &Lab, job: &str, id: &str) -> Value {
    let results = lab.json(&["run", job]);
    results["weights"].as_array().unwrap().iter().find(|weight| weight["id"] == id).unwrap().clone()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn five_pounds_agree_with_a_calculation_by_hand() {
    let pounds = weight(&with_other_weights(), OTHER, "5 lb");
    // In air of 1.2 kg/m³, conventional masses differ by what is indicated.
    let error_mg = 2_268_002.0 - 10.0 - 5.0 * POUND_MG;
    let u_mg = (2.0_f64.powi(2) + 0.3_f64.powi(2) + 0.1_f64.powi(2) / 6.0 + 0.2_f64.powi(2)).sqrt();
    assert_close(number(&pounds["nominal_mg"]), 2_267_961.85, 1e-6);
    assert_close(number(&pounds["conventional_error_mg"]), error_mg, 1e-4);
    assert_close(number(&pounds["u_mg"]), u_mg, 1e-3);
    assert_close(number(&pounds["as_marked"]["error"]), error_mg / POUND_MG, 1e-10);
    assert_close(number(&pounds["as_marked"]["U"]), 2.0 * u_mg / POUND_MG, 1e-8);
    assert_eq!([&pounds["as_marked"]["unit"], &pounds["class"], &pounds["verdict"]], ["lb", "Works B", "pass"]);
}

#[test]
fn ten_newtons_agree_with_a_calculation_by_hand() {
    let hanger = weight(&with_other_weights(), OTHER, "Hanger");
    let (gravity, lifted) = (9.81, 1.0 - 1.18 / 7950.0);
    let nominal_mg = 10.0 / (gravity * lifted) * 1e6;
    let mass_mg = (1_019_501.0 + 40.0) * (1.0 - 1.2 / 8000.0) / (1.0 - 1.2 / 7950.0);
    let u_mg = (1.0 + 0.3_f64.powi(2) + 0.1_f64.powi(2) / 6.0 + 0.2_f64.powi(2) + 0.1_f64.powi(2)).sqrt();
    assert_close(number(&hanger["nominal_mg"]), nominal_mg, 1e-3);
    assert_close(number(&hanger["nominal_mg"]) + number(&hanger["mass_error_mg"]), mass_mg, 1e-4);
    assert_close(number(&hanger["as_marked"]["error"]), mass_mg * 1e-6 * gravity * lifted - 10.0, 1e-9);
    assert_close(number(&hanger["as_marked"]["U"]), 2.0 * u_mg * 1e-6 * gravity, 2e-8);
    assert_close(number(&hanger["mpe_mg"]), 101.9, 1e-9);
}

#[test]
fn a_pound_force_at_standard_gravity_is_a_pound_in_vacuum() {
    let lab = with_other_weights();
    lab.edit(OTHER, "\"10 N\"\ngravity = \"9.81 m/s2\"", "\"1 lbf\"");
    lab.edit(OTHER, "\"1.18 kg/m3\"", "\"0 kg/m3\"");
    lab.edit(OTHER, "1019.5 g", "453.6 g");
    assert_close(number(&weight(&lab, OTHER, "Hanger")["nominal_mg"]), POUND_MG, 1e-3);
}

#[test]
fn a_force_needs_its_g_and_its_density() {
    for (old, new, cause) in [
        ("gravity = \"9.8", "# \"9.8", "There is no default"),
        ("9.81 m/s2", "981 m/s2", "9.76"),
        ("density = { value = \"7950 kg/m3\", U = \"10 kg/m3\", k = 2 }\ndensity_source = \"external\"", "", "density"),
    ] {
        let lab = with_other_weights();
        lab.edit(OTHER, old, new);
        lab.run(&["run", OTHER]).ends(2, &[cause]);
    }
}

#[test]
fn a_customers_tolerance_is_for_the_leading_result() {
    // At 2700 kg/m³, the mass of 100 g is 29.5 mg above its conventional mass.
    let aluminium = Job::new(
        r#"air = { density = "1.2 kg/m3" }
        test = [{ id = "T", nominal = "100 g", density = "2700 kg/m3", tolerance = "100 ppm" }]
        reference = [{ id = "R", nominal = "100 g", density = "8000 kg/m3", conventional_mass = "100 g" }]
        comparison = [{ a = "R", b = "T", difference = { value = "1 mg", u = "0.1 mg" } }]"#,
    );
    assert_eq!(aluminium.evaluate().weights[0].conforms, Some(true));
    let by_mass = aluminium.with_top("result = \"mass\"");
    assert_eq!(by_mass.evaluate().weights[0].conforms, Some(false));
    assert_close(by_mass.evaluate().weights[0].mass_error_mg.unwrap(), 30.458, 1e-3);
    // Class M2 allows 16 mg, of the conventional mass.
    assert_eq!(by_mass.with("tolerance = \"100 ppm\"", "class = \"M2\"").evaluate().weights[0].conforms, Some(true));
}

#[test]
fn customary_units_have_their_defined_sizes() {
    let grain = 64.79891;
    for (text, mg) in [
        ("5 ct", 1000.0),
        ("10 gr", 10.0 * grain),
        ("2 dwt", 48.0 * grain),
        ("1 ozt", 480.0 * grain),
        ("1/8 oz", POUND_MG / 128.0),
        ("500 µlb", POUND_MG / 2000.0),
    ] {
        let job = Job::new(&format!(
            r#"test = [{{ id = "T", nominal = "{text}" }}]
            reference = [{{ id = "R", nominal = "{text}", conventional_mass = "{text}" }}]
            comparison = [{{ a = "R", b = "T", difference = {{ value = "0.01 mg", u = "1 µg" }}, buoyancy = {{ u = "0 mg" }} }}]"#
        ));
        assert_close(job.evaluate().weights[0].nominal_mg, mg, 1e-9);
    }
}

#[test]
fn gr_is_not_taken_for_the_gram() {
    let error = Job::example("f1-weight")
        .with("\"200 g\"\nclass = \"F1", "\"200 gr\"\nclass = \"F1")
        .try_evaluate()
        .unwrap_err();
    assert!(error.to_string().contains("for grams, write g"), "{error}");
}

#[test]
fn materials_go_by_their_common_names_unless_those_leave_the_density_open() {
    let lab = with_other_weights();
    let volume = |name: &str| {
        lab.put("procedures/named.toml", lab.text(OTHER).replace("Edelstahl", name));
        number(&weight(&lab, "procedures/named.toml", "5 lb")["volume_cm3"])
    };
    for (name, density) in [("stainless", 7950.0), ("Latón", 8400.0), ("gray iron", 7100.0), ("aluminum", 2700.0)] {
        assert_close(volume(name), 5.0 * POUND_MG / density, 0.3);
    }
    for (name, candidate) in [("cast iron", "cast iron (white)"), ("steel", "carbon steel"), ("wood", "brass")] {
        lab.put("procedures/named.toml", lab.text(OTHER).replace("Edelstahl", name));
        lab.run(&["run", "procedures/named.toml"]).ends(2, &[candidate]);
    }
}

const LIMITS: &str = "Our limits\nNominal\tA (mg)\tB (mg)\n2 lb\t4.5\t91\n1 lb\t2.3\t70\n1/8 oz\t0.30\t-\n";

#[test]
fn a_class_is_imported_planned_weighed_certified_and_repeated() {
    let lab = equipped();
    lab.put("limits.txt", LIMITS);
    let import = "register class limits.txt --standard Rule_7 --prefix Works --most-U 1/4";
    run(&lab, &format!("{import} --dry-run")).ends(0, &["Works A: 2 lb ±4.5 mg", "1/8 oz ±0.30 mg"]);
    assert!(!lab.text("lab.toml").contains("Works A"));
    done(&lab, import);

    let plan =
        done(&lab, &format!("plan 1_lb 1/8_oz --class Works_A {DESCRIBED} --cycle ABBA --cycles 1 --out {BOX} --json"));
    let plan = plan.json();
    assert_close(number(&plan["weights"][0]["most_U_mg"]), 2.3 / 4.0, 1e-9);
    let shown = lab.json(&["job", "show", BOX]);
    let side = shown["rows"][0]["loads"][0].as_str().unwrap();
    let references: Vec<&str> = side.split(" + ").collect();
    let size = |id: &&str| {
        let text = id.trim_start_matches("E2-").trim_end_matches('*');
        text.strip_suffix("mg")
            .map_or_else(|| text.trim_end_matches('g').parse::<f64>().unwrap() * 1e3, |mg| mg.parse().unwrap())
    };
    let sum_mg: f64 = references.iter().map(size).sum();
    assert_close(sum_mg, POUND_MG, POUND_MG / 1000.0);

    // Each reference is 0.001 mg over, and the second 200 g 0.1 mg more.
    let over_mg = 0.001 * references.len() as f64 + if references.contains(&"E2-200g*") { 0.1 } else { 0.0 };
    fill(&lab, BOX, "1", &format!("{:.2}", POUND_MG + 1.0 - sum_mg));
    done(&lab, &format!("job drop {BOX} 1/8_oz --reason Missing"));
    assert_close(number(&weight(&lab, BOX, "1 lb")["conventional_error_mg"]), 1.0 + over_mg, 0.01);
    let certificate = lab.issue(BOX);
    certificate.shows(&["Works A", "Rule 7", "MPE/4"]);
    done(&lab, &format!("job repeat {} --out procedures/next.toml --date 2026-03-02", certificate.number));
    assert!(lab.text("procedures/next.toml").contains("1/8 oz"));
    assert_eq!(lab.clean_audit(), 1);
}

#[test]
fn a_table_of_limits_with_a_slip_is_refused() {
    let lab = equipped();
    let before = lab.text("lab.toml");
    for (old, new, cause) in [("2.3", "2.3 µg", "does not go with"), ("\t-", "", "dash"), ("A (mg)", "A", "unit")] {
        lab.put("limits.txt", LIMITS.replace(old, new));
        run(&lab, "register class limits.txt --standard Rule_7").ends(2, &[cause, "limits.txt"]);
    }
    assert_eq!(lab.text("lab.toml"), before);
}

#[test]
fn a_force_and_an_odd_value_are_planned_and_come_back() {
    let lab = equipped();
    run(&lab, "plan 10_N").ends(2, &["no default"]);
    let choices = "--cycles 2";
    done(&lab, &format!("plan 10_N --gravity 9.81_m/s2 --tolerance 0.01_% {DESCRIBED} {choices} --out {BOX}"));
    done(&lab, &format!("job add {BOX} 250_g --tolerance 20_mg --density 8000_kg/m3 --density-U 20_kg/m3 {choices}"));
    fill(&lab, BOX, "1-4", "1.00");
    assert_close(number(&weight(&lab, BOX, "250 g")["conventional_error_mg"]), 1.002, 1e-3);
    assert_close(number(&weight(&lab, BOX, "10 N")["nominal_mg"]), 10.0 / 9.81 / (1.0 - 1.2 / 8000.0) * 1e6, 1e-3);

    let certificate = lab.issue(BOX);
    done(&lab, &format!("job repeat {} --out procedures/next.toml --date 2026-03-02", certificate.number));
    let next = lab.text("procedures/next.toml");
    assert!(["10 N", "9.81 m/s2", "0.01 %", "20 mg"].iter().all(|text| next.contains(text)), "{next}");
    assert_eq!(lab.clean_audit(), 1);
}

#[test]
fn the_dcc_has_the_force_and_judges_the_mass() {
    let dcc = with_other_weights().issue(OTHER).dcc();
    for text in ["Weight of 10 N", r"\newton", "10.000222", "9.81<", "tolerance, by", "at most MPE/4", "Revision 2"] {
        assert!(dcc.contains(text), "no {text} in {dcc}");
    }
}

#[test]
fn the_certificate_speaks_in_each_weights_own_terms() {
    let lab = with_other_weights();
    let texts = [
        "10 N + 0.000222 N",
        "9.81",
        "1.18",
        "+0.0000665 lb",
        "+30.2 mg",
        "2.26796185 kg",
        "MPE/4",
        "tolerance that the",
    ];
    lab.issue(OTHER).shows(&texts);
    done(&lab, &format!("job set {OTHER} --job O-10 --language es --annexes none"));
    assert!(lab.text(OTHER).contains("annexes = []"));
    lab.issue(OTHER).shows(&["10 N + 0,000222 N", "EMP/4", "doble sustitución"]);
}

#[test]
fn a_template_of_the_first_release_says_nothing_false_of_them() {
    let lab = with_other_weights();
    lab.put("old.md", fs::read(repository("fixtures/templates-release-1/certificate.md")).unwrap());
    let draft = || lab.run(&["run", OTHER, "--pdf", "draft.pdf", "--template", "old.md"]);
    draft().ends(2, &["cannot state a mass or a force"]);
    for id in ["Hanger", "500_g"] {
        done(&lab, &format!("job drop {OTHER} {id} --reason Missing"));
    }
    draft().ends(2, &["own rule for U"]);
    lab.edit("lab.toml", "most_U = \"1/4\"", "");
    draft().ends(0, &[]);
    let pages = pdf_pages(&fs::read(lab.path("draft.pdf")).unwrap()).join(" ");
    for text in ["5 lb + 0.0000665 lb", "Cleaning: Brushed", "M-2", "to the SI"] {
        assert!(pages.contains(text), "no {text} in {pages}");
    }
}

#[test]
fn units_that_change_within_a_table_of_limits_hold_or_stop_it() {
    let lab = equipped();
    let import = |table: &str| {
        lab.put("limits.txt", table);
        run(&lab, "register class limits.txt --standard Rule_7 --dry-run")
    };
    import("Nominal\tA\n\tg\n20 lb\t0.18\n\tmg\n8 oz\t4.5\n").ends(0, &["20 lb ±0.18 g; 8 oz ±4.5 mg"]);
    import("Nominal (lb),A (mg)\n2,18\nNominal (oz),A (mg)\n8,4.5\n").ends(0, &["2 lb ±18 mg; 8 oz ±4.5 mg"]);
    import("Nominal (lb),A (mg)\n2,18\nNominal (lb),B (mg)\n1,19\n").ends(2, &["stands among the rows"]);
    import("Nominal (g),A (mg)\n5 kg,12\n3,7.5\n").ends(2, &["`3` has no unit"]);
    import("Nominal,Metric (g),A (mg)\n1 lb,453.59,9.1\n").ends(2, &["is no limit"]);
}

#[test]
fn what_is_stated_for_the_job_holds_for_each_weight() {
    let lab = equipped();
    done(&lab, &format!("plan 1_N --gravity 9.80665_m/s2 --tolerance 0.01_% {DESCRIBED} --cycles 1 --out {BOX}"));
    done(&lab, &format!("job set {BOX} --gravity 9.7803_m/s2"));
    fill(&lab, BOX, "1", "0.50");
    assert_close(number(&weight(&lab, BOX, "1 N")["nominal_mg"]), 1e6 / 9.7803 / (1.0 - 1.2 / 8000.0), 1e-3);

    let lab = with_other_weights();
    done(&lab, &format!("job set {OTHER} --result conventional-mass"));
    assert!(!lab.text(OTHER).contains("\"mass\""));
}

#[test]
fn a_verdict_stands_beside_the_result_that_it_is_on() {
    let lab = with_other_weights();
    lab.edit(OTHER, "id = \"Hanger\"", "id = \"Hanger\"\nadjusted = true\nas_found = { weight = \"Before\" }");
    lab.append(
        OTHER,
        "[[test]]\nid = \"Before\"\nnominal = \"10 N\"\ngravity = \"9.81 m/s2\"\nair_density_in_use = \"1.18 kg/m3\"",
    );
    lab.append(
        OTHER,
        "tolerance = \"0.01 %\"\ndensity = \"7950 kg/m3\"\n[[comparison]]\na = \"For 10 N\"\nb = \"Before\"",
    );
    lab.append(OTHER, "difference = { value = \"140 mg\", u = \"0.3 mg\" }");
    let certificate = lab.issue(OTHER);
    certificate.shows(&["Hanger, as found", "+122.6 mg"]);
    let dcc = certificate.dcc();
    assert!(dcc.split("ponderal_massAsFound").nth(1).unwrap().contains("<dcc:conformity>fail<"));
    let pdf = certificate.record.join("certificate.pdf");
    lab.run(&["verify", pdf.to_str().unwrap()]).ends(0, &["500 g + 3.7 mg (mass)", "10 N + 0.000222 N (force)"]);
}

#[test]
fn a_range_of_customary_weights_keeps_its_unit_and_its_ends() {
    let lab = equipped();
    let ids = |range: &str| {
        let plan = run(&lab, &format!("plan {range} --date 2025-03-03 --json")).json();
        plan["weights"].as_array().unwrap().iter().map(|own| own["id"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(ids("1_oz..8_oz"), ["8 oz", "4 oz", "2 oz", "1 oz"]);
    assert_eq!(ids("1/4_oz..1_oz"), ["1 oz", "1/2 oz", "1/4 oz"]);
    assert_eq!(ids("1_dwt..5_dwt"), ["5 dwt", "2 dwt", "2 dwt*", "1 dwt"]);
    for range in ["1/32_oz..1_lb", "1_dwt..1_ozt", "1_oz..7_oz"] {
        run(&lab, &format!("plan {range}")).ends(2, &["one unit"]);
    }
}

#[test]
fn customary_references_are_registered_and_found() {
    let lab = equipped();
    lab.put("limits.txt", "Nominal,A (mg),B (mg)\n5 lb,4.5,450\n1/2 oz,0.3,3");
    done(&lab, "register class limits.txt --standard Rule_7");
    let heading = "nominal,error (mg),U (mg),k,density (kg/m3),U density (kg/m3)";
    lab.put("set.txt", format!("{heading}\n5 lb,1,1,2,8000,20\n1/2 oz,0.1,0.05,2,8000,20"));
    let certified = "--certificate M-5 --issuer NMI --date 2024-01-15 --due 2029-01-15";
    done(&lab, &format!("register import set.txt --set LB --class B {certified}"));
    for (wanted, reference) in [("5_lbf --gravity 9.80665_m/s2", "LB-5lb"), ("5.001_lb", "LB-5lb"), ("1/2_oz", "LB-1")]
    {
        run(&lab, &format!("plan {wanted} --date 2025-03-03")).ends(0, &[reference]);
    }
    done(&lab, &format!("plan 1/2_oz --class A {DESCRIBED} --cycles 1 --out {BOX}"));
    fill(&lab, BOX, "1", "0.02");
    assert_eq!(lab.check(BOX, "reference.class", "1/2 oz"), "warn");
}
