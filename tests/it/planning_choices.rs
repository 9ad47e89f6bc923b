//! The technician's choices, batches, and the laboratory's rule on cycles. The register is simulated.

use ponderal::Status;
use serde_json::{Value, json};

use crate::laboratory::Lab;
use crate::support::{Folder, Ran, assert_close};

/// R 111, Table 1: the MPE of class E2 in mg. That of F1 is about three times as large.
const E2: [(&str, f64); 19] = [
    ("1 mg", 0.006),
    ("2 mg", 0.006),
    ("5 mg", 0.006),
    ("10 mg", 0.008),
    ("20 mg", 0.010),
    ("50 mg", 0.012),
    ("100 mg", 0.016),
    ("200 mg", 0.020),
    ("500 mg", 0.025),
    ("1 g", 0.03),
    ("2 g", 0.04),
    ("5 g", 0.05),
    ("10 g", 0.06),
    ("20 g", 0.08),
    ("50 g", 0.10),
    ("100 g", 0.16),
    ("200 g", 0.3),
    ("500 g", 0.8),
    ("1 kg", 1.6),
];

fn reference(id: &str, nominal: &str, class: &str, expanded_mg: f64, due: &str) -> String {
    format!(
        "[[reference]]\nid = '{id}'\nnominal = '{nominal}'\nclass = '{class}'\ndue = {due}\n\
         density = {{ value = '7950 kg/m3', u = '5 kg/m3' }}\n\
         conventional_mass = {{ value = '{nominal}', U = '{expanded_mg:.5} mg', k = 2 }}\n"
    )
}

/// An E2 and an F1 set, a 20 kg reference, three comparators and two thermometers.
fn lab(rules: &str) -> Lab {
    let mut text = format!("format = 1\n{rules}\n");
    for (class, share) in [("E2", 0.3), ("F1", 0.9)] {
        for (nominal, mpe) in E2 {
            for star in if nominal.starts_with('2') { &["", "*"][..] } else { &[""] } {
                text += &reference(&format!("{class} {nominal}{star}"), nominal, class, share * mpe, "2030-01-01");
            }
        }
    }
    text += &reference("Big", "20 kg", "F1", 30.0, "2030-01-01");
    text += &reference("Old", "200 g", "E2", 0.1, "2026-01-01");
    for (id, d, capacity, s) in
        [("Micro", 0.0001, "6 g", 0.0005), ("Kilo", 0.001, "1100 g", 0.01), ("Heavy", 10.0, "26 kg", 20.0)]
    {
        text += &format!(
            "[[comparator]]\nid = '{id}'\nreadability = '{d} mg'\ncapacity = '{capacity}'\npooled_s = '{s} mg'\npooled_dof = 100\n"
        );
    }
    for (id, measures, u) in [
        ("Cellar", "temperature", "0.02 K"),
        ("Hall", "temperature", "0.1 K"),
        ("P", "pressure", "20 Pa"),
        ("H", "humidity", "2 %"),
    ] {
        text += &format!("[[sensor]]\nid = '{id}'\nmeasures = '{measures}'\nu = '{u}'\n");
    }
    let lab = Lab(Folder::new());
    lab.put("lab.toml", text);
    lab
}

/// The arguments are separated by `|`.
fn plan(lab: &Lab, arguments: &str) -> Ran {
    lab.run(&[&["plan", "--date", "2026-06-01"], &arguments.split('|').collect::<Vec<_>>()[..]].concat())
}

#[track_caller]
fn planned(lab: &Lab, arguments: &str) -> Value {
    plan(lab, &format!("{arguments}|--json")).ends(0, &[]).json()
}

fn column(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

/// Fills the blank table with ABBA cycles, of which `rows` are kept.
fn weigh(lab: &Lab, rows: usize) {
    let blank = lab.text("procedure.csv");
    let filled =
        blank.lines().skip(1).take(rows).enumerate().map(|(index, row)| {
            format!("{},0.00,0.1{},0.11,0.01,20.0,1010,50\n", row.trim_end_matches(','), index % 3)
        });
    lab.put("procedure.csv", format!("{}\n{}", blank.lines().next().unwrap(), filled.collect::<String>()));
}

#[test]
fn a_box_takes_the_laboratorys_three_cycles_in_the_hall() {
    let lab = lab("[fewest_cycles]\nF1 = 3");
    let particulars =
        "--serial|B-17|--manufacturer|The maker|--job|18|--customer|Básculas \"Sur\"|--address|1 Road|--operator|T";
    let plan = planned(&lab, &format!("1 mg to 1 kg|--class|F1|--sensor|Hall|{particulars}|--out|box.toml"));
    assert_eq!(column(&plan["comparisons"], "cycles"), vec![json!(3); 25]);
    assert_eq!(column(&plan["comparisons"], "cycle"), vec![json!("ABBA"); 25]);
    // Nine weights of 10 g or more, and sixteen that the 6 g comparator takes.
    assert_eq!(column(&plan["comparisons"], "comparator"), [vec![json!("Kilo"); 9], vec![json!("Micro"); 16]].concat());
    assert_eq!(lab.text("box.csv").lines().count(), 1 + 25 * 3);
    let procedure: toml::Table = lab.text("box.toml").parse().unwrap();
    let procedure = serde_json::to_value(procedure).unwrap();
    assert_eq!(column(&procedure["sensor"], "id"), ["Hall", "P", "H"]);
    assert_eq!(procedure["box"], json!({ "serial": "B-17", "manufacturer": "The maker" }));
    assert_eq!(procedure["customer"], json!({ "name": "Básculas \"Sur\"", "address": "1 Road" }));
    assert_eq!((&procedure["job"], &procedure["operator"]), (&json!("18"), &json!("T")));
}

#[test]
fn what_else_could_serve_is_shown() {
    let lab = lab("");
    let expected = json!([
        { "kind": "reference", "for": ["2 g"], "chosen": "F1 2 g", "alternatives": ["E2 2 g", "E2 2 g*", "F1 2 g*"] },
        { "kind": "comparator", "for": ["2 g"], "chosen": "Micro", "alternatives": ["Kilo"] },
        { "kind": "sensor", "for": ["temperature"], "chosen": "Cellar", "alternatives": ["Hall"] },
    ]);
    assert_eq!(planned(&lab, "2 g|--class|M1")["choices"], expected);
    plan(&lab, "2 g|--class|M1").ends(0, &["Could also serve", "F1 2 g*", "--sensor \"Hall\""]);
}

#[test]
fn a_reference_is_chosen_alone_or_by_its_set() {
    let lab = lab("");
    let sides = |arguments| column(&planned(&lab, arguments)["comparisons"], "a");
    assert_eq!(sides("1 kg|200 g|--class|M1|--reference|E2"), [json!(["E2 1 kg"]), json!(["E2 200 g"])]);
    assert_eq!(sides("1 kg|200 g|--class|M1|--reference|e2 200 g*"), [json!(["F1 1 kg"]), json!(["E2 200 g*"])]);
    assert_eq!(sides("250 g|--reference|E2 200 g*"), [json!(["E2 200 g*", "F1 50 g"])]);
    assert_eq!(sides("1 kg|--class|M1|--reference|E2 500 g|--reference|F1 500 g"), [json!(["F1 500 g", "E2 500 g"])]);
    plan(&lab, "20 kg|1 kg|--class|M1|--reference|E2").ends(0, &["has added Big"]);
}

#[test]
fn a_choice_that_cannot_serve_is_refused_with_the_candidates() {
    let lab = lab("[fewest_cycles]\nF1 = 3");
    for (choice, words) in [
        ("--reference|E3", ["no reference `E3`", "`E2 200 g` or `E2 200 g*`"]),
        ("--reference|Old", ["expired on 2026-01-01", "`E2 200 g*`"]),
        ("--reference|F1", ["too coarse", "`E2 200 g*`"]),
        ("--reference|E2 1 kg", ["makes up no weight", "`E2 200 g*`"]),
        ("--comparator|Micro", ["beyond the capacity of `Micro`, which is 6 g", "choose `Kilo`"]),
        ("--comparator|Mega", ["no comparator `Mega`", "choose `Kilo`"]),
        ("--sensor|Attic", ["no sensor `Attic`", "`Hall`"]),
        ("--sensor|Hall|--sensor|Cellar", ["both", "temperature"]),
        ("--cycles|2", ["the laboratory asks for at least 3", "from 3"]),
        ("--cycles|101", ["cannot be planned", "to 100"]),
    ] {
        plan(&lab, &format!("200 g|--class|F1|--out|p.toml|{choice}")).ends(2, &words);
    }
    plan(&lab, "200 g|--class|E1|--cycles|2").ends(2, &["R 111 asks for at least 3"]);
    plan(&lab, "1 g|1 kg|--class|F1|--comparator|Micro").ends(2, &["for 1 kg as well, choose `Kilo`"]);
    let coarse = plan(&lab, "200 g|--class|F1|--comparator|Heavy|--out|p.toml|--json").ends(1, &[]).json();
    assert_eq!(coarse["comparisons"][0]["comparator"], "Heavy");
    assert!(coarse["weights"][0]["obstacle"].as_str().unwrap().ends_with("3 ABBA cycles against E2 200 g on Kilo."));
    assert_eq!(lab.names(), ["lab.toml"]);
}

#[test]
fn the_chosen_cycles_are_those_of_the_prediction() {
    let lab = lab("");
    let options = "20 kg|--class|M1|--density|7950 kg/m3|--density-U|1 kg/m3|--cycles";
    // The reference's 15 mg, s = 20 mg over √n, and a readability of 10 mg in two readings.
    for cycles in [1.0_f64, 4.0] {
        let u = (15.0_f64.powi(2) + 400.0 / cycles + 100.0 / 6.0).sqrt();
        let found = planned(&lab, &format!("{options}|{cycles}"))["weights"][0]["U_mg"].as_f64().unwrap();
        assert_close(found / (2.0 * u), 1.0, 0.01);
    }
    lab.edit("lab.toml", "pooled_s = '20 mg'\npooled_dof = 100", "typical_s = '20 mg'");
    plan(&lab, &format!("{options}|1")).ends(2, &["no pooled s"]);
    plan(&lab, &format!("{options}|2")).ends(0, &[]);
}

#[test]
fn a_weight_with_no_mpe_is_planned_without_a_verdict() {
    let lab = lab("");
    let plan_of = planned(&lab, "250 g|--out|procedure.toml");
    assert_eq!(plan_of["comparisons"][0]["a"], json!(["F1 200 g", "F1 50 g"]));
    assert_eq!((&plan_of["comparisons"][0]["cycles"], &plan_of["weights"][0]["mpe_mg"]), (&json!(3), &Value::Null));
    weigh(&lab, 3);
    assert_eq!(lab.json(&["run", "procedure.toml"])["weights"][0]["conforms"], Value::Null);
    plan(&lab, "250 g|--class|F1").ends(0, &["E2 200 g + E2 50 g", "no MPE", "Class F1 has no weight of 250 g"]);
    plan(&lab, "0.3 mg").ends(1, &["no valid references that make up"]);
}

#[test]
fn twenty_cast_iron_weights_are_named_by_a_pasted_column() {
    let lab = lab("");
    let serials: Vec<String> = (1..=20).map(|number| format!("{:04}", 7 * number)).collect();
    lab.put("serials.txt", format!("\u{feff}Serial number\r\n{}\r\n\r\n", serials.join("\r\n")));
    let order = "20 x 20 kg|--class|M1|--serials|serials.txt|--out|procedure.toml|--material";
    plan(&lab, &format!("{order}|cast iron"))
        .ends(2, &["\"cast iron (white)\" for 7700", "\"cast iron (grey)\" for 7100"]);
    plan(&lab, &format!("{order}|Gray cast iron|--cycle|ABBA")).ends(0, &[]);
    let procedure = serde_json::to_value(lab.text("procedure.toml").parse::<toml::Table>().unwrap()).unwrap();
    assert_eq!(column(&procedure["test"], "serial"), serials);
    assert_eq!(procedure["test"][19]["material"], "cast iron (grey)");
    weigh(&lab, 20);
    let ids: Vec<String> = serials.iter().map(|serial| format!("20 kg no. {serial}")).collect();
    assert_eq!(column(&lab.json(&["run", "procedure.toml"])["weights"], "id"), ids);
}

#[test]
fn a_batch_is_numbered_so_that_it_sorts() {
    let lab = lab("");
    let ids = |arguments: &str| column(&planned(&lab, &format!("{arguments}|--class|M1"))["weights"], "id");
    let numbered: Vec<String> = (1..=12).map(|number| format!("20 kg no. {number:02}")).collect();
    for text in ["12 x 20 kg", "12×20kg", "20 kg X 12", "10x20 kg|2x20 kg"] {
        assert_eq!(ids(text), numbered);
    }
    assert_eq!(ids("200 g|200 g|2 x 1 kg|--serials|a, b,c,d"), ["200 g", "200 g*", "1 kg no. c", "1 kg no. d"]);
    lab.put("wide.txt", "a\t1 kg\nb\t1 kg");
    for (arguments, words) in [
        ("3 x 1 kg|--serials|A,B", "2 serial numbers for 3 weights"),
        ("3 x 1 kg|--serials|A,B,a", "`a` is there twice"),
        ("1 kg|--serials|missing.txt", "missing.txt"),
        ("2 x 1 kg|--serials|wide.txt", "more than a serial number"),
        ("2 x 1 kg|--serials|1.23E+11,B", "a spreadsheet has rounded"),
        ("0 x 1 kg", "no weights, or too many"),
        ("99999999999 x 1 kg", "no weights, or too many"),
    ] {
        plan(&lab, arguments).ends(2, &[words]);
    }
}

#[test]
fn fewer_cycles_than_the_laboratorys_rule_fail() {
    let own_class = "[[tolerance]]\nclass = 'Works'\nstandard = 'ours'\nmpe = { '200 g' = '5 mg' }";
    for class in ["F1", "Works"] {
        let lab = lab(&format!("[fewest_cycles]\n{class} = 4\n{own_class}"));
        plan(&lab, &format!("200 g|--class|{class}|--out|procedure.toml")).ends(0, &["at least 4 cycles"]);
        let blank = lab.text("procedure.csv");
        for (rows, status) in [(4, Status::Pass), (3, Status::Fail)] {
            lab.put("procedure.csv", &blank);
            weigh(&lab, rows);
            let checks = lab.json(&["run", "procedure.toml"])["checks"].clone();
            let of_rule = |check: &&Value| check["id"] == "cycles.count" && check.to_string().contains("laboratory");
            assert_eq!(checks.as_array().unwrap().iter().find(of_rule).unwrap()["status"], json!(status));
        }
    }
    plan(&lab("[fewest_cycles]\nF3 = 3"), "200 g").ends(2, &["`F3` is not a known class", "lab.toml"]);
    plan(&lab("[fewest_cycles]\nF1 = 0"), "200 g").ends(2, &["lab.toml"]);
}

#[test]
fn guided_weighing_follows_the_laboratorys_rule() {
    let lab = lab("[fewest_cycles]\nF1 = 4");
    plan(&lab, "200 g|--class|F1|--out|procedure.toml").ends(0, &[]);
    std::fs::remove_file(lab.path("procedure.csv")).unwrap();
    lab.append("procedure.toml", "a = ['E2 200 g']\nb = ['200 g']\ncomparator = 'Kilo'\ncycles = 2");
    let ran = lab.run(&["weigh", "procedure.toml"]);
    assert!(format!("{}{}", ran.out, ran.err).contains("1 of 4"), "{ran:?}");
}

#[test]
fn a_reference_of_another_density_can_be_chosen() {
    // Against platinum, equal readings mean a steel weight that is 94 mg heavy. That is no fault of the plan.
    let plan = planned(&Lab::new(), "1 kg|--class|E2|--reference|PtIr-1");
    assert_eq!(plan["comparisons"][0]["a"], json!(["PtIr-1"]));
}
