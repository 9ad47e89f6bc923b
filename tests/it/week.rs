//! A week in a small laboratory, through the operations on jobs. All data are simulated.
//!
//! Weights and references have one density, so a weight's error is its reference's and the indicated difference.

use serde_json::{Value, json};

use crate::laboratory::Lab;
use crate::support::{Folder, Ran, assert_close};
use crate::weighing::weigh;

pub const BOX: &str = "procedures/box.toml";
const CERTIFIED: &str = "--issuer NMI --date 2024-01-15 --due 2029-01-15";
const BODY: &str = "--density 8000_kg/m3 --density-U 20_kg/m3";
const PARTICULARS: &str = "--customer Básculas_del_Sur --address Calle_1 --operator Technician";

/// An underscore stands for a space within an argument.
#[track_caller]
pub fn run(lab: &Lab, line: &str) -> Ran {
    let words: Vec<String> = line.split(' ').map(|word| word.replace('_', " ")).collect();
    lab.run(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

#[track_caller]
pub fn done(lab: &Lab, line: &str) -> Ran {
    run(lab, line).ends(0, &[])
}

/// 1 mg to 1 kg. Each weight has this error, but the second 200 g has 0.1 mg more.
fn certificate_of_a_set(error_mg: f64) -> String {
    let mut table = "nominal\terror (mg)\tU (mg)\tk\tdensity (kg/m3)\tU density (kg/m3)\n".to_owned();
    let decades = [(1, "mg"), (10, "mg"), (100, "mg"), (1, "g"), (10, "g"), (100, "g")];
    let sizes = [(1, ""), (2, ""), (2, "*"), (5, "")];
    let nominals =
        decades.iter().flat_map(|(ten, unit)| sizes.map(|(size, mark)| format!("{} {unit}{mark}", size * ten)));
    for nominal in nominals.chain(["1 kg".to_owned()]) {
        let more = if nominal == "200 g*" { 0.1 } else { 0.0 };
        table += &format!("{nominal}\t{:.3}\t0.002\t2\t8000\t20\n", error_mg + more);
    }
    table
}

/// Step 2.
pub fn equipped() -> Lab {
    let lab = Lab(Folder::new());
    done(&lab, "init .");
    lab.edit("lab.toml", "name = \"\"", "name = \"Head of laboratory\"");
    lab.edit("lab.toml", "address = \"\"\ncountry = \"\"", "address = \"Example Road\"\ncountry = \"AQ\"");
    lab.append("lab.toml", "[fewest_cycles]\nF1 = 3");
    lab.put("e2.txt", certificate_of_a_set(0.001));
    lab.put("f1.txt", "nominal,error (mg),U (mg),k,density (kg/m3),U density (kg/m3)\n20 kg,20,30,2,8000,20");
    done(&lab, &format!("register import e2.txt --set E2 --class E2 --certificate M-1 {CERTIFIED} --instability U"));
    done(&lab, &format!("register import f1.txt --set F1 --class F1 --certificate M-2 {CERTIFIED} --instability U"));
    for (id, readability, capacity, s) in [
        ("Micro", "0.001_mg", "6_g", "5 g;0,001;20"),
        ("Kilo", "0.01_mg", "1100_g", "200 g;0,01;20\n1 kg;0,02;20"),
        ("Heavy", "10_mg", "26_kg", "20 kg;20;20"),
    ] {
        lab.put("s.txt", format!("Load;s (mg);n\n{s}"));
        done(
            &lab,
            &format!("register comparator {id} --readability {readability} --capacity {capacity} --by-load s.txt"),
        );
    }
    lab.put("t.txt", "Reading (°C),Correction (K),U (K)\n15,0,0.1\n25,0,0.1");
    lab.put("p.txt", "Reading (hPa),Correction (hPa),U (hPa)\n950,0,0.2\n1050,0,0.2");
    lab.put("h.txt", "Reading (%RH),Correction (%RH),U (%RH)\n30,0,1.5\n70,0,1.5");
    let tables = "--table temperature=t.txt --table pressure=p.txt --table humidity=h.txt";
    done(&lab, &format!("register instrument THB {tables} --k 2 --certificate A-1 {CERTIFIED}"));
    done(&lab, &format!("register instrument Hall --table temperature=t.txt --k 2 --certificate A-2 {CERTIFIED}"));
    lab
}

/// An F1 job in `BOX`.
pub fn plan(lab: &Lab, weights: &str, more: &str) -> Ran {
    done(lab, &format!("plan {weights} --class F1 {BODY} {PARTICULARS} --job O-1 --date 2025-03-03 --out {BOX}{more}"))
}

/// Gives some rows the same difference.
pub fn fill(lab: &Lab, job: &str, rows: &str, difference: &str) {
    let values = [("A1", "0.000"), ("B1", difference), ("B2", difference), ("A2", "0.000")];
    for (column, value) in
        values.into_iter().chain([("temperature", "20.1"), ("pressure", "1013.0"), ("humidity", "45")])
    {
        done(lab, &format!("job correct {job} {rows} {column} {value} --json"));
    }
}

fn shown(lab: &Lab, job: &str) -> Value {
    lab.json(&["job", "show", job])
}

fn result<'v>(weights: &'v Value, id: &str) -> &'v Value {
    weights.as_array().unwrap().iter().find(|weight| weight["id"] == id).unwrap_or(&Value::Null)
}

#[track_caller]
fn has_error(weights: &Value, id: &str, error_mg: f64) {
    assert_close(result(weights, id)["conventional_error_mg"].as_f64().unwrap(), error_mg, 2e-4);
}

/// Such as "76-78".
fn rows_of(lab: &Lab, job: &str, id: &str) -> String {
    let shown = shown(lab, job);
    let rows = result(&shown["weights"], id)["rows"].as_array().unwrap().clone();
    format!("{}-{}", rows[0], rows[rows.len() - 1])
}

pub fn journal(lab: &Lab, job: &str) -> Vec<Value> {
    lab.json(&["job", "log", job])["entries"].as_array().unwrap().clone()
}

pub fn state(lab: &Lab, name: &str) -> Value {
    let jobs = lab.json(&["job", "list"]);
    jobs["jobs"].as_array().unwrap().iter().find(|job| job["name"] == name).unwrap()["state"].clone()
}

#[test]
fn a_box_goes_through_its_mishaps_and_comes_back_next_year() {
    let lab = equipped();

    // Step 3: three cycles by the laboratory's rule, in the hall.
    plan(&lab, "1_mg..1_kg", " --serial 4711 --sensor Hall");
    assert_eq!(shown(&lab, BOX)["rows"].as_array().unwrap().len(), 75);
    run(&lab, &format!("issue {BOX}")).ends(2, &["1 kg, 500 g", "nor have 74 more"]);

    // Step 4: typed, step by step, and pasted. One reading is mistyped.
    for row in 1..=3 {
        done(&lab, &format!("job enter {BOX} {row} 0.00 -0.60 -0.60 0.00 20.1 1013.0 45 --by Technician"));
    }
    let so_far = shown(&lab, BOX);
    assert_eq!(so_far["results"]["weights"].as_array().unwrap().len(), 1);
    has_error(&so_far["results"]["weights"], "1 kg", -0.599);
    weigh(&lab, &[BOX], &"0.00\n0.20\n20.1\n1013.0\n45\n0.20\n0.00\n".repeat(3)).ends(1, &["Stopped"]);
    fill(&lab, BOX, "7-75", "0.004");
    assert!(
        lab.text("procedures/box.csv").contains(",-0.60,-0.60,")
            && lab.text("procedures/box.csv").contains(",0.00,0.20,0.20,0.00,")
    );
    run(&lab, &format!("job correct {BOX} 2 B1 -6.60")).ends(0, &["readings.slip"]);
    run(&lab, &format!("issue {BOX}")).ends(1, &["contradicts itself"]);
    done(&lab, &format!("job correct {BOX} 2 B1 -0.60 --reason Mistyped --by Second_technician"));

    // Step 5: the 50 g fails and is adjusted, and the 2 mg is not in the box.
    fill(&lab, BOX, &rows_of(&lab, BOX, "50 g"), "0.50");
    done(&lab, &format!("job adjust {BOX} 50_g"));
    assert_eq!(state(&lab, "box"), "weighing");
    fill(&lab, BOX, &rows_of(&lab, BOX, "50 g"), "-0.02");
    done(&lab, &format!("job drop {BOX} 2_mg --reason Not_in_the_box"));

    // Step 6: the other reference, and a nominal value that was mistyped.
    run(&lab, &format!("job method {BOX} 200_g --reference E2-200g*")).ends(2, &["already has readings"]);
    done(&lab, &format!("job method {BOX} 200_g --reference E2-200g* --as-weighed"));
    run(&lab, &format!("job weight {BOX} 20_g* --nominal 10_g")).ends(0, &["set aside"]);
    fill(&lab, BOX, &rows_of(&lab, BOX, "10 g*"), "0.03");

    done(&lab, &format!("job set {BOX} --adjusted no --until 2025-03-05 --next-calibration 2026-03-01"));
    assert_eq!(state(&lab, "box"), "ready");
    let weights = lab.json(&["run", BOX])["weights"].clone();
    for (id, error_mg) in [("500 g", 0.201), ("200 g", 0.105), ("200 g*", 0.005), ("50 g", -0.019), ("10 g*", 0.031)] {
        has_error(&weights, id, error_mg);
    }
    assert_eq!(result(&weights, "50 g")["as_found"]["verdict"], "fail");
    assert_close(result(&weights, "50 g")["as_found"]["conventional_error_mg"].as_f64().unwrap(), 0.501, 2e-4);

    let certificate = lab.issue(BOX);
    certificate.shows(&["4711", "Not in the box", "Hall", "+0.501 mg"]);
    assert_eq!(state(&lab, "box"), "issued");
    let is_the_correction = |entry: &&Value| entry["reason"] == "Mistyped";
    let sealed = journal(&lab, &certificate.number);
    let correction = sealed.iter().find(is_the_correction).unwrap();
    assert_eq!([&correction["by"], &correction["from"], &correction["to"]], ["Second technician", "-6.60", "-0.60"]);
    assert!(!certificate.carried().contains("Mistyped") && !certificate.dcc().contains("Mistyped"));
    run(&lab, "due --date 2026-02-01 --within 60").ends(0, &["4711", "Básculas"]);

    // Step 13: the E2 set comes back from its own calibration.
    lab.put("e2.txt", certificate_of_a_set(0.002));
    done(&lab, "register import e2.txt --set E2 --certificate M-3 --issuer NMI --date 2026-01-15 --due 2029-01-15");

    // Step 10: the box returns, and its 1 kg has moved by 8 U.
    let next = "procedures/next.toml";
    done(&lab, &format!("job repeat {} --out {next} --date 2026-03-02", certificate.number));
    run(&lab, "list basculas").ends(0, &[&certificate.number, "next.toml"]);
    fill(&lab, next, &rows_of(&lab, next, "1 kg"), "-0.40");
    let kilogram = result(&shown(&lab, next)["results"]["weights"], "1 kg").clone();
    assert_close(kilogram["previous"]["change_mg"].as_f64().unwrap(), 0.201, 1e-3);
    let expanded_mg = kilogram["U_mg"].as_f64().unwrap();
    assert_close(kilogram["previous"]["e_n"].as_f64().unwrap(), 0.201 / expanded_mg / 2_f64.sqrt(), 0.3);
    run(&lab, &format!("job show {next}")).ends(0, &["more than the uncertainties explain"]);
    assert_eq!(lab.clean_audit(), 1);
}

/// Step 8.
#[test]
fn twenty_cast_iron_weights_go_by_their_serial_numbers() {
    let lab = equipped();
    lab.put("serials.txt", (101..=120).map(|number| format!("K{number}\r\n")).collect::<String>());
    let batch = "20_x_20_kg --class M1 --material grey_cast_iron --serials serials.txt --cycle ABBA --cycles 1";
    done(&lab, &format!("plan {batch} {PARTICULARS} --job O-2 --date 2025-03-03 --out {BOX}"));
    fill(&lab, BOX, "1-20", "100");
    let id = shown(&lab, BOX)["weights"][6]["id"].as_str().unwrap().replace(' ', "_");
    done(&lab, &format!("job drop {BOX} {id} --reason Cracked"));
    lab.issue(BOX).shows(&["K101", "K107", "Cracked", "K120"]);
}

/// Step 11.
#[test]
fn jobs_are_cancelled_practised_on_and_found() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    done(&lab, &format!("job enter {BOX} 1 0.00 0.31 0.31 0.00"));
    let files = || [BOX, "procedures/box.csv", "procedures/box.journal"].map(|name| lab.text(name));
    let before = files();
    weigh(&lab, &[BOX, "--practice"], &"\n".repeat(50)).ends(0, &["box-practice.toml"]);
    assert_eq!(files(), before);
    run(&lab, "issue procedures/box-practice.toml").ends(1, &["simulated"]);

    run(&lab, &format!("job cancel {BOX}")).ends(2, &["needs a reason"]);
    done(&lab, &format!("job cancel {BOX} --reason Started_by_mistake"));
    assert_eq!((state(&lab, "box"), &files()[..2]), (json!("cancelled"), &before[..2]));
    run(&lab, &format!("job correct {BOX} 1 B1 0.32")).ends(2, &["cancelled"]);
    done(&lab, &format!("job reopen {BOX}"));
    assert_eq!(state(&lab, "box"), "weighing");

    for number in 1..=28 {
        lab.put(&format!("procedures/{number}.toml"), lab.text(BOX).replace("Básculas", &format!("Müller {number}")));
    }
    let count = |line: &str| done(&lab, line).json()["jobs"].as_array().unwrap().len();
    assert_eq!(count("job list --open --json"), 30);
    assert_eq!(count("job list --search MULLER_17 --json"), 1);
}

/// Step 12.
#[test]
fn two_people_type_in_different_rows_of_one_job() {
    let lab = equipped();
    plan(&lab, "100_g..1_kg", "");
    let start = |row: usize| {
        let (row, b) = (row.to_string(), format!("0.{row:02}"));
        let mut command = lab.command(&["job", "enter", BOX, &row, "0", &b, &b, "0", "--json"]);
        command.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    let running: Vec<_> = (1..=12).map(start).collect();
    assert!(running.into_iter().all(|mut program| program.wait().unwrap().success()));
    let (table, journal) = (lab.text("procedures/box.csv"), journal(&lab, BOX));
    assert!((1..=12).all(|row| table.lines().nth(row).unwrap().contains(&format!(",0.{row:02},"))), "{table}");
    assert_eq!(journal.len(), 1 + 12 * 4);
}
