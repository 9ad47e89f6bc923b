//! Entering sets, comparators and instruments from their certificates' tables. All data are simulated.

use std::process::Stdio;

use crate::laboratory::Lab;
use crate::support::{Folder, Job, Ran, assert_close};

/// What a conventional mass of 1 indicates.
const IN_AIR: f64 = 1.0 - 1.2 / 8000.0;
const TWINS: &str = "nominal,error (mg),U (mg),k\n200 g,0.20,0.05,2\n200 g,-0.20,0.05,2\n1 kg,0.4,0.3,2\n";

fn blank() -> Lab {
    let lab = Lab(Folder::new());
    lab.run(&["init", "."]).ends(0, &[]);
    lab.edit("lab.toml", "name = \"\"", "name = \"Head of laboratory\"");
    lab.edit("lab.toml", "address = \"\"\ncountry = \"\"", "address = \"Example Road\"\ncountry = \"AQ\"");
    lab
}

/// An underscore stands for a space within an argument.
fn run(lab: &Lab, line: &str) -> Ran {
    let words: Vec<String> = line.split(' ').map(|word| word.replace('_', " ")).collect();
    lab.run(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

fn import(lab: &Lab, table: &str, year: u32, more: &str) -> Ran {
    lab.put("table.txt", table);
    let dates = format!("--date {year}-01-15 --due {}-01-15", year + 2);
    run(lab, &format!("register import table.txt --certificate M-{year} --issuer NMI {dates} {more}"))
}

/// 1 mg to 1 kg, 25 weights, each with this error.
fn box_of_25(error_mg: f64, expanded_mg: f64) -> String {
    let decades = [(1, "mg"), (10, "mg"), (100, "mg"), (1, "g"), (10, "g"), (100, "g")];
    let sizes = [(1, ""), (2, ""), (2, "*"), (5, "")];
    let nominals =
        decades.iter().flat_map(|(ten, unit)| sizes.map(|(size, mark)| format!("{} {unit}{mark}", size * ten)));
    let rows = nominals
        .chain(["1 kg".to_owned()])
        .map(|nominal| format!("{nominal}\t{error_mg}\t{expanded_mg}\t2\t8000\t20\n"));
    format!("nominal\terror (mg)\tU (mg)\tk\tdensity (kg/m3)\tU density (kg/m3)\n{}", rows.collect::<String>())
}

/// In air of 1.2 kg/m³, where a conventional mass needs no correction.
fn procedure(date: &str) -> String {
    format!(
        "format = 1\ndate = {date}\njob = 'J'\ncustomer = {{ name = 'Customer', address = 'Road' }}\noperator = 'Technician'\nplace = 'Room'\nadjusted = false\n\
         [[reference]]\nid = 'E2-A-200g*'\n[[test]]\nid = 'T'\nnominal = '200 g'\ndensity = {{ value = '8000 kg/m3', u = '10 kg/m3' }}\n\
         [[comparator]]\nid = 'C-205'\n[[sensor]]\nid = 'THB-1'\n\
         [air]\nsensors = ['THB-1']\ntemperature = '20 °C'\npressure = '1000 hPa'\nhumidity = '50 %'\n\
         [[comparison]]\na = ['E2-A-200g*']\nb = ['T']\ncomparator = 'C-205'\ncycle = 'ABBA'\n\
         readings = [['0.00 mg', '0.31 mg', '0.31 mg', '0.00 mg']]\n"
    )
}

#[test]
fn a_laboratory_registers_its_equipment_and_its_set_comes_back() {
    let lab = blank();
    import(&lab, &box_of_25(0.001, 0.002), 2024, "--set E2-A --class E2 --serial 4711 --instability U")
        .ends(0, &["E2-A-200g*"]);
    import(&lab, &box_of_25(0.004, 0.006), 2025, "--set F1-A --class F1").ends(0, &["F1-A is entered"]);
    lab.put("s.txt", "Load;s (mg);n;d (mg)\n20 g;0,004;10;0,001\n200 g;0,02;21;0,01");
    for id in ["C-205", "C-206", "C-207"] {
        run(&lab, &format!("register comparator {id} --readability 0.01_mg --capacity 205_g --by-load s.txt"))
            .ends(0, &[]);
    }
    lab.put("t.txt", "Reading (°C)  Correction (K)  U (K)\n15  +0.1  0.08\n25  +0.3  0.10");
    lab.put("p.txt", "Reference (hPa),Indication (hPa),U (hPa)\n950.5,950,0.2\n1050.5,1050,0.2");
    lab.put("h.txt", "Reading (%RH)\tCorrection (%RH)\tU (%RH)\n30\t-1\t1.5\n70\t-1\t1.5");
    let tables = "--table temperature=t.txt --table pressure=p.txt --table humidity=h.txt --resolution pressure=0.1_hPa --protocol PTU300 --address COM3";
    let line = format!(
        "register instrument THB-1 {tables} --k 2 --certificate A-1 --issuer NMI --date 2025-01-10 --due 2027-01-10"
    );
    run(&lab, &line).ends(0, &["THB-1 is entered"]);
    run(&lab, &line).ends(0, &["Nothing is changed"]);
    assert!(lab.text("lab.toml").contains("# Who may sign a certificate."));

    let due = run(&lab, "due --date 2025-06-01").ends(0, &[]).out;
    assert_eq!(["E2-A", "F1-A", "THB-1"].map(|id| due.matches(id).count()), [1, 1, 1], "{due}");
    assert_eq!(lab.json(&["due"])["items"].as_array().unwrap().len(), 54);
    run(&lab, "register list").ends(0, &["F1-A-2mg*"]);
    run(&lab, "plan 200_g --class F1 --date 2025-06-01").ends(0, &["E2-A-200g"]);

    lab.put("old.toml", procedure("2025-06-01"));
    let result = lab.json(&["run", "old.toml"]);
    let air = run(&lab, "air --temperature 20.2_°C --pressure 1000.5_hPa --humidity 49_% --json").json();
    let used = result["comparisons"][0]["cycles"][0]["air_density_kg_m3"].as_f64().unwrap();
    assert_close(used, air["density_kg_m3"].as_f64().unwrap(), 1e-9);
    assert_close(result["weights"][0]["u_w_mg"].as_f64().unwrap(), 0.02 / IN_AIR, 1e-7);
    let record = lab.certificate(&["issue", "old.toml", "--deviation", "Simulated"]).record;
    let excerpt = std::fs::read_to_string(record.join("register.toml")).unwrap();
    assert!(excerpt.contains("E2-A-200g*") && !excerpt.contains("E2-A-1kg") && !excerpt.contains("F1-A"), "{excerpt}");
    run(&lab, "impact E2-A").ends(0, &["1 certificate rests"]);
    run(&lab, "impact THB-1 --shift 0.3_hPa").ends(0, &["1 certificate rests"]);

    let later: String = box_of_25(0.005, 0.002)
        .lines()
        .map(|line| line.split('\t').take(4).collect::<Vec<_>>().join(";") + "\n")
        .collect();
    let changed = import(&lab, &later, 2026, "--set E2-A --json").ends(0, &[]).json();
    assert_close(changed["weights"][0]["e_n"].as_f64().unwrap(), 0.004 / 0.002_f64.hypot(0.002), 1e-9);
    lab.put("new.toml", procedure("2026-06-01"));
    for (name, error) in [("old.toml", 0.311), ("new.toml", 0.315)] {
        assert_close(lab.json(&["run", name])["weights"][0]["conventional_error_mg"].as_f64().unwrap(), error, 1e-4);
    }
    run(&lab, "history E2-A-1kg").ends(0, &["M-2024", "M-2026"]);
    run(&lab, "register remove E2-A").ends(2, &["on a certificate"]);
    run(&lab, "register remove F1-A").ends(0, &[]);
    assert!(!lab.text("lab.toml").contains("F1-A"));
    run(&lab, "audit").ends(0, &[]);
}

#[test]
fn a_value_far_outside_its_class_is_refused_and_one_just_outside_is_told() {
    let (lab, set) = (blank(), "--set A --class E2 --material stainless_steel");
    let before = lab.text("lab.toml");
    import(&lab, "nominal,conventional mass,U,k\n2 kg,2 kg + 0.8 g,1 mg,2", 2025, set)
        .ends(2, &["far outside", "table.txt:2"]);
    import(&lab, &TWINS.replace("U (mg)", "U (µg)"), 2025, set).ends(2, &["cannot be believed"]);
    import(&lab, &TWINS.replace("error (mg)", "error (µg)"), 2025, set).ends(2, &["unit of the errors"]);
    import(&lab, TWINS, 2025, &format!("{set} --dry-run")).ends(0, &["preview"]);
    assert_eq!(lab.text("lab.toml"), before);
    import(&lab, &TWINS.replace("0.4,", "1.7,"), 2025, set).ends(0, &["warning: Line 4", "±1.6 mg"]);
}

#[test]
fn twins_are_not_swapped_and_a_mistake_can_be_replaced() {
    let (lab, set) = (blank(), "--set A --class E2 --material stainless_steel");
    import(&lab, &TWINS.replace("1 kg", "500 g"), 2024, set).ends(0, &["A-200g*"]);
    import(&lab, TWINS, 2024, set).ends(2, &["--replace"]);
    import(&lab, TWINS, 2024, &format!("{set} --replace")).ends(0, &[]);
    let before = lab.text("lab.toml");
    assert!(!before.contains("A-500g"));
    import(&lab, TWINS, 2024, set).ends(0, &["Nothing is changed"]);
    import(&lab, &TWINS.replace(",0.20", ",-0.21").replace(",-0.20", ",0.21"), 2025, set).ends(2, &["swapped"]);
    assert_eq!(lab.text("lab.toml"), before);
    import(&lab, &TWINS.replace("1 kg", "2 kg"), 2025, "--set A")
        .ends(0, &["A-1kg is missing", "A-2kg was not in the set"]);
}

#[test]
fn programs_that_import_at_once_all_succeed() {
    let lab = blank();
    lab.put("table.txt", TWINS);
    let start = |number| {
        let line = format!(
            "register import - --set S{number} --class E2 --certificate M --issuer N --date 2025-01-15 --due 2027-01-15"
        );
        let table = std::fs::File::open(lab.path("table.txt")).unwrap();
        lab.command(&line.split(' ').collect::<Vec<_>>())
            .stdin(table)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    let running: Vec<_> = (0..6).map(start).collect();
    assert!(running.into_iter().all(|mut program| program.wait().unwrap().success()));
    assert_eq!(lab.json(&["register", "list"])["items"].as_array().unwrap().len(), 18);
}

#[test]
fn each_load_has_its_own_s_readability_and_f_test() {
    let pair = |load: &str| {
        format!(
            "[[reference]]\nid = 'R{load}'\nnominal = '{load} g'\nconventional_mass = {{ value = '{load} g', u = '0.01 mg' }}\n\
             [[test]]\nid = 'T{load}'\nnominal = '{load} g'\n[[comparison]]\na = 'R{load}'\nb = 'T{load}'\ncomparator = 'C'\n\
             buoyancy = {{ u = '0.001 mg' }}\ncycle = 'difference'\nreadings = [['0.10 mg'], ['0.12 mg']]\n"
        )
    };
    let comparator = "[[comparator]]\nid = 'C'\nreadability = '0.01 mg'\n\
        by_load = [{ load = '200 g', s = '0.02 mg', dof = 20 }, { load = '20 g', s = '0.002 mg', dof = 9, readability = '1 µg' }]\n";
    let evaluation = Job::new(&format!("{comparator}{}{}", pair("20"), pair("50"))).evaluate();
    for (place, (s, d, passes)) in [(0.002, 0.001, false), (0.02, 0.01, true)].into_iter().enumerate() {
        assert_close(evaluation.weights[place].u_w_mg, s / 2_f64.sqrt() / IN_AIR, 1e-7);
        assert_close(evaluation.weights[place].u_ba_mg, d / 6_f64.sqrt(), 1e-6);
        assert_close(evaluation.control[place].statistic.unwrap(), 0.0002 / (s * s), 0.02);
        assert_eq!(evaluation.control[place].passed, Some(passes));
    }
}
