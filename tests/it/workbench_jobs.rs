//! The workbench's pages of a job, and the addresses of the first release. All data are simulated.

use serde_json::{Value, json};

use crate::laboratory::{KILOGRAM, Lab};
use crate::served::{Served, has, words};
use crate::support::assert_close;
use crate::week::{BOX, done, equipped, fill, journal, plan};
use crate::weighing::{PTU300, connect_ptu300};

const ORDER: &str = "date=2026-06-01&operator=T&customer.address=Street&class=F1&material=stainless+steel";
const HEADINGS: &str = "A1 (mg),B1 (mg),B2 (mg),A2 (mg),temperature (°C),pressure (hPa),humidity (%),co2 (ppm)";
const CYCLE: &str = "0\t0.3\t0.3\t0\t20\t1013\t45\t400";

impl Served {
    /// The job is `job-ORDER`.
    fn plan(&self, order: &str, more: &str) {
        let form = format!("{ORDER}&job={order}&customer.name=Customer+{order}&weights=200+g&cycle=ABBA&{more}");
        has(&self.ask("POST /new", &form), &["303 See"]);
    }

    fn grid(&self, job: &str, fields: &[(&str, &str)]) -> Value {
        let version = self.hidden(&format!("/job?name={job}"), "version");
        let form = form_urlencoded::Serializer::new(format!("version={version}")).extend_pairs(fields).finish();
        let response = self.ask(&format!("POST /readings?name={job}&file={job}.csv"), &form);
        serde_json::from_str(response.split_once("\r\n\r\n").unwrap().1).unwrap()
    }

    /// Why it was declined, or "null".
    fn paste(&self, job: &str, at: &str, block: &str) -> String {
        let block = json!(block.lines().map(|line| line.split('\t').collect::<Vec<_>>()).collect::<Vec<_>>());
        self.grid(job, &[("at", at), ("paste", &block.to_string())])["declined"].to_string()
    }

    /// The preview, and the answer to its button.
    fn upload(&self, job: &str, file: &str, table: &str) -> (String, String) {
        self.ask(&format!("POST /upload?name={job}&file={file}"), table);
        let page = format!("/preview?name={job}&file=upload-1-{file}");
        let form = format!("version={}", self.hidden(&page, "version"));
        (self.ask(&format!("GET {page}"), ""), self.ask(&format!("POST {page}"), &form))
    }

    fn act(&self, page: &str, job: &str, fields: &str) -> String {
        let version = self.hidden(&format!("/job?name={job}"), "version");
        self.ask(&format!("POST {page}?name={job}"), &format!("version={version}&{fields}"))
    }
}

fn error_mg(lab: &Lab, job: &str) -> f64 {
    lab.figure(&format!("procedures/{job}.toml"), "conventional_error_mg")
}

#[test]
fn a_paste_goes_in_only_where_its_size_and_headings_fit() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    served.plan("1", "cycle=ABA&unit=g");
    let blank = lab.text("procedures/job-1.csv");
    for (block, why) in [
        ("0\t1\t0\n".repeat(40).as_str(), &["40 rows of 3 columns", "of 7 columns"][..]),
        (CYCLE, &["1 row of 8 columns"]),
        ("0\t0.3\t0.3\t0", &["partway through the air"]),
        ("0\t0.3", &["partway through a cycle"]),
        ("A1 (mg)\tB1 (mg)\tA2 (mg)\n0\t0.3\t0", &["`A1 (mg)` where the grid has `A1 (g)`"]),
        ("A1\tB1\tA2\nmg\tmg\tmg\n0\t0.3\t0", &["`mg` where"]),
        ("A1\tB1\tB2\tA2\n0\t0.3\t0.3\t0", &["`B2` where the grid has `A2 (g)`"]),
        ("A1\tB1\tA2", &["0 rows"]),
    ] {
        has(&served.paste("job-1", "0-3", block), why);
        assert_eq!(lab.text("procedures/job-1.csv"), blank);
    }
    has(&served.paste("job-1", "99-99", "1\t2"), &["0 rows of 0 columns"]);
    assert_eq!(served.paste("job-1", "0-3", "a1 [g]\tB1\tA2 (g)\tTemp (°C)\n0\t0.0003\t0\t20"), "null");
    assert_eq!(served.paste("job-1", "0-7", "1013\t45"), "null");
    has(&lab.text("procedures/job-1.csv"), &[",0,0.0003,0,20,1013,45,"]);
}

#[test]
fn a_cycle_is_excluded_and_repeated_and_faults_name_its_row() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    served.plan("1", "");
    served.paste("job-1", "0-3", &CYCLE.replace("0.3", "0.9"));
    has(&served.grid("job-1", &[("repeat", "0")])["declined"].to_string(), &["First write why"]);
    assert_eq!(served.grid("job-1", &[("0-11", "A draught"), ("repeat", "0")])["done"]["added"], 2);
    served.paste("job-1", "1-3", CYCLE);
    assert_close(error_mg(&lab, "job-1"), 0.38, 0.01);
    has(&lab.text("procedures/job-1.csv"), &["0.9,0.9,0,20,1013,45,400,A draught"]);
    lab.edit("procedures/job-1.csv", "A draught\n", "A draught\n\n");
    lab.edit("procedures/job-1.csv", "0.3,0.3", "0.3,x");
    has(&served.get("/job?name=job-1"), &["B2: “x”", "data-mark=\"fault\""]);
    has(&served.get("/result?name=job-1"), &["There is no result yet"]);
    has(&served.grid("job-1", &[])["faults"].to_string(), &["(row 2 of job-1.csv)"]);
}

#[test]
fn every_upload_starts_from_the_plan_and_none_is_rewritten() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    served.plan("1", "");
    served.paste("job-1", "0-3", &CYCLE.replace("0.3", "0.1"));
    let planned = lab.text("procedures/job-1.toml");
    let (preview, answer) =
        served.upload("job-1", "a.csv", &format!("a,b,{HEADINGS}\nRef,Test,0,0.3,0.3,0,20,1013,45,400"));
    has(&preview, &["no weight “Ref”"]);
    assert!(!preview.contains("Use these") && answer.starts_with("HTTP/1.1 422"));
    assert_eq!(lab.text("procedures/job-1.toml"), planned);

    let swapped = format!("a,b,{HEADINGS}\n200 g,E2-200g,0,-0.3,-0.3,0,20,1013,45,400");
    has(&served.upload("job-1", "b.csv", &swapped).0, &["replaces 1 typed row", "200 g E2-200g Comparator-205"]);
    assert_close(error_mg(&lab, "job-1"), 0.38, 0.01);
    let plain = format!(
        "{}\n1,000;1,300;1,300;1,000;20;1013;45;400\n1,000;1,900;1,900;1,000;20;1013;45;400",
        HEADINGS.replace(',', ";")
    );
    has(&served.upload("job-1", "c.csv", &plain).0, &["replaces the upload", "E2-200g 200 g Comparator-205"]);
    has(&served.act("/exclude", "job-1", "cycle=3&reason=Draught"), &["no cycle 3"]);
    has(&served.act("/exclude", "job-1", "cycle=2&reason=Draught"), &["303 See"]);
    assert_close(error_mg(&lab, "job-1"), 0.38, 0.01);

    has(&served.ask("POST /readings?name=job-1&file=upload-1-c.csv", "0-0=5"), &["refused"]);
    has(&served.ask("POST /live?name=job-1", "action=practice"), &["never written to"]);
    assert_eq!(lab.text("procedures/upload-1-c.csv"), plain);
    served.upload("job-1", "d.csv", &swapped);
    assert_close(error_mg(&lab, "job-1"), 0.38, 0.01);
    served.act("/undo-upload", "job-1", "");
    assert_eq!(lab.text("procedures/job-1.toml"), planned);
}

#[test]
fn a_table_keeps_its_semicolons_and_shows_its_sides() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    has(&served.ask("GET /job?name=kilogram", ""), &["PtIr-1 A1 (", "Steel-1 B2 (", "on AT1006"]);
    let table = lab.text("procedures/kilogram.csv").replace(',', ";").replace('.', ",");
    lab.put("procedures/kilogram.csv", &table);
    served.grid("kilogram", &[("0-6", "44,31")]);
    assert_eq!(lab.text("procedures/kilogram.csv").trim_start_matches('\u{feff}'), table.replacen("44,30", "44,31", 1));
}

#[test]
fn an_amendment_starts_from_its_own_job_and_stays_an_amendment() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    for order in ["1", "2"] {
        served.plan(order, &format!("prefix=Set+{order}"));
        served.paste(&format!("job-{order}"), "0-3", CYCLE);
    }
    lab.issue("procedures/job-1.toml");
    lab.edit("procedures/job-1.toml", "Customer 1", "Customer One");
    let get = |page: &str| served.ask(&format!("GET {page}"), "");
    has(&get("/result?name=job-1"), &["was issued as EXAMPLE-0001, and has been changed since"]);
    has(&get("/result?name=job-1"), &["EXAMPLE-0001 already has Set 1 200 g of order 1"]);
    has(
        &get("/result?name=job-2&amends=EXAMPLE-0001"),
        &["Replaces EXAMPLE-0001, for customer Customer 1", "cannot be issued"],
    );
    for page in ["result", "job", "live", "plan", "details", "journal"] {
        let page = get(&format!("/{page}?name=job-1&amends=EXAMPLE-0001"));
        let mut links = page
            .split('"')
            .filter(|text| text.starts_with('/') && text.contains("name=") && !text.starts_with("/draft"));
        assert!(links.clone().count() > 0 && links.all(|link| link.contains("amends=EXAMPLE-0001")), "{page}");
    }
    let unseen =
        format!("input={}&reviewed=&amends=EXAMPLE-0001&reason=Slip", served.hidden("/result?name=job-1", "input"));
    has(&served.ask("POST /result?name=job-1", &unseen), &["Nothing is issued yet", "Replaces EXAMPLE-0001"]);
}

#[test]
fn warnings_stand_above_the_result() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    served.plan("1", "");
    served.paste("job-1", "0-3", CYCLE.trim_end_matches("400"));
    let page = served.ask("GET /result?name=job-1", "");
    has(
        page.split_once("Conventional mass of").unwrap().0,
        &["Checks that need a decision", "is empty, and is not used"],
    );
}

#[test]
fn the_order_form_has_every_class_and_ignores_no_entry() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[tolerance]]\nclass = 'Own 1'\nstandard = 'Ours'\nmpe = { '200 g' = '2 mg' }");
    let served = Served::new(&lab);
    for page in ["/new", "/weight?name=kilogram&weight=Steel-1"] {
        has(&served.ask(&format!("GET {page}"), ""), &[">M1-2<", ">M2-3<", ">Own 1<"]);
    }
    served.plan("1", "class=Own+1");
    has(&served.ask("POST /new", &format!("{ORDER}&customer.name=C&weights=200+g&U=10+kg/m3")), &["no “density”"]);
    has(&served.ask("POST /new", &format!("{ORDER}&weights=200+g")), &["no “customer”"]);
}

#[test]
fn a_jobs_form_records_adjustments_and_its_result_gives_the_grounds_of_a_verdict() {
    let lab = Lab::new();
    lab.put("procedures/job.toml", crate::wording::false_statement("magnetic").procedure);
    let served = Served::new(&lab);
    let save = |fields: &str| {
        let form = format!("version={}&{fields}", served.hidden("/job?name=job", "version"));
        assert!(served.ask("POST /job?name=job", &form).starts_with("HTTP/1.1 303"));
        lab.text("procedures/job.toml")
    };
    let saved = save("adjusted=no&test.0.adjusted=yes");
    let (top, weights) = saved.split_once("[[").unwrap();
    assert!(top.contains("adjusted = false") && weights.contains("adjusted = true"), "{saved}");
    assert!(served.get("/details?name=job").contains("value=\"yes\" selected>"));
    assert!(!save("adjusted=&test.0.adjusted=").contains("adjusted"));

    lab.issue("procedures/job.toml");
    for page in ["/result?name=job", "/record?number=EXAMPLE-0001"] {
        assert!(served.ask(&format!("GET {page}"), "").contains("does not conform (magnetism)"), "{page}");
    }
}

#[test]
fn the_chosen_signatory_stays_chosen_after_a_refusal() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[signatory]]\nname = 'Deputy'");
    has(&Served::new(&lab).ask("POST /result?name=kilogram", "by=Deputy"), &["selected>Deputy"]);
}

#[test]
fn a_column_of_the_air_may_stay_empty() {
    let lab = Lab::new();
    let table = lab.text("procedures/kilogram.csv");
    let (headings, rows) = table.split_once('\n').unwrap();
    let rows: String = rows.lines().map(|row| format!("\n{},", row.rsplit_once(',').unwrap().0)).collect();
    lab.put("procedures/kilogram.csv", format!("{headings}{rows}"));
    let page = Served::new(&lab).ask("GET /result?name=kilogram", "");
    assert!(page.contains("is empty, and is not used") && page.contains("400 ppm"), "{page}");
}

/// The text of the note beside a field that is marked as refused.
#[track_caller]
fn beside(page: &str, field: &str) -> String {
    assert!(page.starts_with("HTTP/1.1 422"), "{}", words(page));
    let note = page.split(&format!("<small id=\"{field}-note\" class=\"error\">")).nth(1);
    note.unwrap_or_else(|| panic!("nothing stands beside {field}: {}", words(page)))
        .split('<')
        .next()
        .unwrap()
        .to_owned()
}

fn weights_of(lab: &Lab, job: &str) -> Vec<String> {
    let shown = lab.json(&["job", "show", &format!("procedures/{job}.toml")]);
    shown["weights"].as_array().unwrap().iter().map(|weight| weight["id"].as_str().unwrap().to_owned()).collect()
}

impl Served {
    fn receive(&self, fields: &[(&str, &str)]) -> String {
        let usual = [("date", "2025-03-03"), ("job", "7"), ("class", "F1"), ("material", "stainless steel")];
        self.post("/new", &[&usual, fields].concat())
    }

    fn change(&self, address: &str, fields: &[(&str, &str)]) -> String {
        let version = self.hidden("/job?name=box", "version");
        self.post(address, &[&[("name", "box"), ("version", version.as_str())], fields].concat())
    }

    fn cells(&self, fields: &[(&str, &str)]) -> Value {
        serde_json::from_str(self.change("/cells", fields).split_once("\r\n\r\n").unwrap().1).unwrap()
    }
}

#[test]
fn a_refused_delivery_keeps_what_was_typed_and_marks_the_cell() {
    let lab = equipped();
    let served = Served::new(&lab);
    let first = [("customer.name", "A <b>customer"), ("pieces.0.nominal", "200 g"), ("pieces.0.serial", "S-1")];
    for (second, field, says) in [
        (&[("pieces.1.nominal", "200")][..], "pieces.1.nominal", "no unit"),
        (&[("pieces.1.serial", "S-2")], "pieces.1.nominal", "no nominal value"),
        (&[("pieces.1.nominal", "200 g"), ("pieces.1.serial", "s-1")], "pieces.1.serial", "Row 1 has"),
        (&[("pieces.1.nominal", "1 g"), ("pieces.1.serial", "1.2E+11")], "pieces.1.serial", "rounded"),
        (&[("pieces.1.nominal", "1 g"), ("pieces.1.material", "cast iron")], "pieces.1.material", "grey"),
        (&[("pieces.1.nominal", "1 g"), ("pieces.1.class", "F9")], "pieces.1.class", "F9"),
        (&[("pieces.1.nominal", "50 kg")], "pieces.1.nominal", "No comparator"),
        (&[("pieces.1.nominal", "10 N")], "gravity", "g"),
        (&[("weights", "1 kg to 1 mg")], "weights", "lightest first"),
        (&[("cycles", "many")], "cycles", "no number"),
        (&[("cycles", "1")], "cycles", "at least 3"),
        (&[("density", "7950"), ("U", "20 kg/m3")], "density", "unit"),
    ] {
        let page = served.receive(&[&first, second].concat());
        assert!(beside(&page, field).contains(says), "{}", words(&page));
        has(&page, &["value=\"A &lt;b&gt;customer\"", "value=\"S-1\""]);
        assert!(!words(&page).contains("the plan, line"), "{}", words(&page));
    }
    assert!(!lab.path("procedures/job-7.toml").exists());
}

#[test]
fn equal_weights_are_named_by_their_marks_or_serial_numbers() {
    let lab = equipped();
    let served = Served::new(&lab);
    let mut fields = vec![("weights", "2 g; 2 g; 3 x 1 g"), ("pieces.0.nominal", "5g"), ("pieces.0.mark", "A")];
    fields.extend([("pieces.1.nominal", "10 g"), ("pieces.2.nominal", "10 g"), ("pieces.3.nominal", "10 g")]);
    fields.extend([("pieces.1.serial", "X"), ("pieces.2.serial", "Y+"), ("pieces.3.serial", "Z")]);
    has(&served.receive(&fields), &["The job is received"]);
    let batches = ["10 g no. X", "10 g no. Y-", "10 g no. Z", "2 g", "2 g*", "1 g no. 1", "1 g no. 2", "1 g no. 3"];
    assert_eq!(weights_of(&lab, "job-7"), [&["5 g A"], &batches[..]].concat());
}

#[test]
fn a_plan_that_misses_its_class_is_taken_only_on_request() {
    let lab = equipped();
    let served = Served::new(&lab);
    let fields =
        [("weights", "1 mg"), ("class", "F1"), ("pieces.0.nominal", "20 g"), ("pieces.0.tolerance", "0.001 mg")];
    has(&served.receive(&fields), &["U would be", "Receive it all the same"]);
    has(&served.receive(&[&fields[..], &[("anyway", "yes")]].concat()), &["The job is received", "too large"]);
}

#[test]
fn the_plans_page_predicts_what_the_planner_does_and_takes_several_changes_as_one() {
    let lab = equipped();
    let planned = plan(&lab, "500_g 200_g 1_g", " --json").json();
    let served = Served::new(&lab);
    let page = words(&served.get("/plan?name=box"));
    for weight in planned["weights"].as_array().unwrap() {
        let mg = weight["U_mg"].as_f64().unwrap();
        let decimals = (1.0 - mg.log10().floor()) as usize;
        assert!(page.contains(&format!("{mg:.decimals$} mg")), "{mg} {page}");
    }

    let before = lab.text(BOX);
    let rows = [("rows.0.weight", "500 g"), ("rows.0.cycles", "5"), ("rows.1.weight", "200 g")];
    let refused = served.change("/plan", &[&rows[..], &[("rows.1.cycles", "0")]].concat());
    assert!(beside(&refused, "rows.1.cycles").contains("cannot be planned"));
    assert_eq!(lab.text(BOX), before);
    served.change(
        "/plan",
        &[&rows[..], &[("rows.1.reference", "E2-200g*"), ("units.0.comparator", "Kilo"), ("units.0.unit", "g")]]
            .concat(),
    );
    let table = lab.text("procedures/box-readings-2.csv");
    assert_eq!((table.matches("E2-500g").count(), table.matches("E2-200g*").count()), (5, 3));
    assert!(table.contains("A1 (g),B1 (g)") && lab.text("procedures/box.csv").contains("A1 (mg)"), "{table}");
    done(&lab, &format!("job add {BOX} 100_g"));
    assert!(lab.text("procedures/box-readings-2.csv").contains("E2-100g"));
    has(&served.post("/live?name=box&action=start&weight=200+g", &[]), &["Reading (g)", "0 of 3 cycles"]);

    served.cells(&[("cells.4.A1", "0")]);
    let refused = served.change("/plan", &[("units.0.comparator", "Kilo"), ("units.0.unit", "mg")]);
    assert!(beside(&refused, "units.0.unit").contains("already has readings in g"));
    let other = served.change("/plan", &[("rows.0.weight", "500 g"), ("rows.0.comparator", "Heavy")]);
    assert!(beside(&other, "rows.0.comparator").contains("already has readings"));
}

#[test]
fn readings_under_the_wrong_unit_keep_their_digits_and_mean_what_the_technician_says() {
    // The reference is 0.001 mg too heavy.
    for (typed, difference, kept, error_mg) in
        [("new", "0.00030", ",0.00030,", 0.301), ("old", "0.30", ",0.30 mg,", 0.301)]
    {
        let lab = equipped();
        plan(&lab, "200_g 1_g", "");
        fill(&lab, BOX, "1-3", difference);
        fill(&lab, BOX, "4-6", "0.02");
        let served = Served::new(&lab);
        let stale = served.hidden("/job?name=box", "version");
        let unit = [("units.0.comparator", "Kilo"), ("units.0.unit", "g"), ("units.0.typed", typed)];
        has(&served.change("/plan", &unit), &["Readings so far on Kilo"]);
        has(&lab.text("procedures/box-readings-2.csv"), &["A1 (g)", kept]);
        let weights = &lab.json(&["run", BOX])["weights"];
        assert_close(weights[0]["conventional_error_mg"].as_f64().unwrap(), error_mg, 2e-4);
        assert_close(weights[1]["conventional_error_mg"].as_f64().unwrap(), 0.021, 2e-4);
        has(&json!(journal(&lab, BOX)).to_string(), &["The unit of the readings on Kilo was changed"]);

        // A page that still shows mg enters nothing under g.
        let before = lab.text("procedures/box-readings-2.csv");
        served.post("/cells", &[("name", "box"), ("version", &stale), ("cells.1.B1", "0.31")]);
        assert_eq!(lab.text("procedures/box-readings-2.csv"), before);
    }
}

#[test]
fn rows_are_in_the_unit_that_their_comparator_shows() {
    let lab = equipped();
    lab.edit("lab.toml", "id = \"Kilo\"", "id = \"Kilo\"\nshows = \"g\"");
    lab.edit("lab.toml", "id = \"Heavy\"", "id = \"Heavy\"\nshows = \"kg\"");
    plan(&lab, "200_g 1_g", "");
    has(&lab.text("procedures/box-g.csv"), &["A1 (g)", "200 g,Kilo"]);
    has(&lab.text("procedures/box-mg.csv"), &["A1 (mg)", "1 g,Micro"]);
    done(&lab, &format!("job add {BOX} 20_kg --class M1"));
    let served = Served::new(&lab);
    has(&served.get("/job?name=box"), &["A1 (g)", "A1 (mg)", "A1 (kg)"]);

    let refused = served.change("/plan", &[("rows.0.weight", "200 g"), ("rows.0.comparator", "Micro")]);
    assert!(beside(&refused, "rows.0.comparator").contains("beyond the capacity"));
    served.change("/plan", &[("rows.0.weight", "1 g"), ("rows.0.comparator", "Kilo")]);
    has(&lab.text("procedures/box-g.csv"), &["1 g,Kilo"]);

    lab.edit("lab.toml", "shows = \"g\"", "shows = \"lb\"");
    lab.run(&["plan", "200 g", "--class", "F1"]).ends(1, &["Kilo: `lb` is no unit of a comparator's display"]);
}

#[test]
fn a_name_that_was_made_from_a_serial_number_follows_it() {
    let lab = equipped();
    lab.put("serials.txt", "K1\nK2\nK3");
    plan(&lab, "3_x_200_g", " --serials serials.txt");
    for (rows, difference) in [("1-3", "0.10"), ("4-6", "0.20"), ("7-9", "0.30")] {
        fill(&lab, BOX, rows, difference);
    }
    done(&lab, &format!("job adjust {BOX} 200_g_no._K3"));
    fill(&lab, BOX, "10-12", "0.40");
    let served = Served::new(&lab);
    let twice = served.change("/job", &[("test.0.serial", "K2")]);
    assert!(beside(&twice, "test.0.serial").contains("Check the serial numbers"));
    served.change("/job", &[("test.0.serial", "K2"), ("test.1.serial", "K1")]);
    done(&lab, &format!("job weight {BOX} 200_g_no._K3 --serial K+7"));

    let weights = lab.json(&["run", BOX])["weights"].clone();
    for (id, error_mg) in [("200 g no. K2", 0.101), ("200 g no. K1", 0.201), ("200 g no. K-7", 0.401)] {
        let weight = weights.as_array().unwrap().iter().find(|weight| weight["id"] == id).unwrap();
        assert_close(weight["conventional_error_mg"].as_f64().unwrap(), error_mg, 2e-4);
    }
    assert!(!lab.text(BOX).contains("K3"));
}

#[test]
fn an_amendment_lists_its_changes_before_it_is_issued_and_knows_a_renamed_weight() {
    let lab = equipped();
    lab.put("serials.txt", "K1\nK150\nK3");
    plan(&lab, "3_x_200_g", " --serials serials.txt --reference E2-200g");
    fill(&lab, BOX, "1-9", "0.10");
    let first = lab.issue(BOX).number;
    done(&lab, &format!("job weight {BOX} 200_g_no._K150 --serial K105"));
    fill(&lab, BOX, "4-6", "0.30");
    done(&lab, &format!("job correct {BOX} 1 temperature 20.6"));
    done(&lab, &format!("job add {BOX} 100_g --reference E2-100g"));
    fill(&lab, BOX, "10-12", "0.10");
    lab.edit("lab.toml", "200 g + 0.001 mg", "200 g + 0.002 mg");

    let changes = [
        "Name of 200 g no. K105: was 200 g no. K150; is now 200 g no. K105.",
        "Result of 100 g: added.",
        "Result of 200 g no. K105: was 200 g + 0.10",
        "Serial number of 200 g no. K105: was K150; is now K105.",
        "Temperature: was 20.1 °C; is now 20.1 … 20.6 °C.",
        "Value of E2-200g: was 200 g + 0.0010 mg",
    ];
    let page = Served::new(&lab).get(&format!("/result?name=box&amends={first}"));
    has(&page, &changes);
    assert!(!page.contains("no longer given") && !page.contains("Adjustment of"), "{}", words(&page));
    lab.certificate(&["amend", &first, BOX, "--reason", "Slips"]).shows(&changes);
    lab.clean_audit();
}

#[test]
fn a_serial_number_that_an_equal_weight_has_is_a_warning() {
    let lab = equipped();
    plan(&lab, "200_g 200_g 100_g", "");
    let served = Served::new(&lab);
    let page = served.change("/job", &[("test.0.serial", "A1"), ("test.1.serial", "A2"), ("test.2.serial", "A1")]);
    assert!(!page.contains("now has the serial number"));
    has(&served.change("/job", &[("test.1.serial", "A1")]), &["200 g* now has the serial number of 200 g."]);
}

#[test]
fn an_upload_is_told_its_unit_and_says_where_its_air_is_to_come_from() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    let cycles: String = (1..=3).map(|minute| format!("\n2025-03-04 10:0{minute};0;0,0003;0,0003;0")).collect();
    served.ask("POST /upload?name=box&file=a.csv", &format!("time;A1;B1;B2;A2{cycles}"));
    let preview = "/preview?name=box&file=upload-1-a.csv";
    for (unit, advice) in [("", "say which unit it has."), ("&unit=g", "take the air from a log")] {
        let page = words(&served.get(&format!("{preview}{unit}")));
        assert!(page.contains(advice) && !page.contains("procedure") && !page.contains(".toml"), "{page}");
    }
    served.change("/job", &[("air.temperature", "20 °C"), ("air.pressure", "1013 hPa"), ("air.humidity", "45 %")]);
    served.change("/preview", &[("file", "upload-1-a.csv"), ("unit", "g")]);
    assert_close(error_mg(&lab, "box"), 0.301, 2e-4);
    has(&served.get("/result?name=box"), &["calibrated on 2025-03-03, and the readings are dated on 2025-03-04"]);
}

#[test]
fn the_journal_of_a_guided_weighing_has_a_repeated_cycle_as_its_only_change() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    served.post("/live?name=box&action=start", &[]);
    let act = |fields: &[(&str, &str)]| {
        let turn = served.hidden("/live?name=box", "turn");
        served.post("/live?name=box", &[&[("turn", turn.as_str())], fields].concat())
    };
    let mut page = String::new();
    for reading in ["0.00", "0.30", "20.1", "1013.0", "45", "0.30", "0.00"] {
        // A time stamp has whole seconds.
        std::thread::sleep(std::time::Duration::from_millis(400));
        page += &act(&[("action", "take"), ("reading", reading)]);
    }
    has(&page, &["The air now (°C)", "1 of 3 cycles"]);
    act(&[("action", "repeat"), ("reason", "Door opened")]);
    let journal = words(&served.get("/journal?name=box"));
    assert!(journal.contains("was excluded") && journal.contains("Door opened"), "{journal}");
    assert!(!journal.contains("Time in row"), "{journal}");
}

#[test]
fn two_weights_that_were_mixed_up_exchange_their_readings() {
    let lab = equipped();
    plan(&lab, "200_g 200_g 100_g", " --reference E2-200g --reference E2-100g");
    for (rows, difference) in [("1-3", "0.10"), ("4-6", "0.20"), ("7-9", "0.30")] {
        fill(&lab, BOX, rows, difference);
    }
    let served = Served::new(&lab);
    let mixed =
        |other, earlier| served.change("/weight", &[("weight", "200 g"), ("taken_for", other), ("earlier", earlier)]);
    assert!(beside(&mixed("100 g", "stand"), "taken_for").contains("one nominal value"));
    assert!(beside(&mixed("200 g*", "again"), "taken_for").contains("not clear"));
    mixed("200 g*", "stand");
    let weights = lab.json(&["run", BOX])["weights"].clone();
    for (place, (id, error_mg)) in [("200 g", 0.201), ("200 g*", 0.101), ("100 g", 0.301)].into_iter().enumerate() {
        assert_eq!(weights[place]["id"], id);
        assert_close(weights[place]["conventional_error_mg"].as_f64().unwrap(), error_mg, 2e-4);
    }
}

#[test]
fn a_value_without_its_unit_among_a_balances_holds_up_only_its_own_cell() {
    let lab = equipped();
    plan(&lab, "500_g 200_g", "");
    fill(&lab, BOX, "1-6", "0.30");
    let served = Served::new(&lab);
    let line = json!(["S S 0.00 mg", "S S 0.30 mg", "S S 0.30 mg", "S S 0.00 mg"]);
    let block = json!(vec![line; 5]).to_string();
    let answer = served.cells(&[("paste.row", "1"), ("paste.column", "A1"), ("paste.block", &block)]);
    // The last cycle was typed by hand.
    has(answer["sheet"].as_str().unwrap(), &["2 of 2 weighed"]);
    let answer = served.cells(&[("cells.2.B1", "0.31")]);
    has(&answer["refused"].to_string(), &["its unit if it was stable"]);
    has(answer["sheet"].as_str().unwrap(), &["2 of 2 weighed"]);
    let answer = served.cells(&[("cells.6.B1", "S S 0.30 mg")]);
    has(answer["sheet"].as_str().unwrap(), &["1 of 2 weighed", "lacks the unit that the others have"]);
}

#[test]
fn a_weight_that_turns_up_has_its_place_again_and_the_cycles_of_the_others() {
    let lab = equipped();
    plan(&lab, "500_g 200_g 100_g", " --cycles 5");
    done(&lab, &format!("job drop {BOX} 200_g --reason Missing"));
    done(&lab, &format!("job restore {BOX} 200_g"));
    assert_eq!(lab.text("procedures/box.csv").matches(",200 g,Kilo").count(), 5);
    assert_eq!(weights_of(&lab, "box"), ["500 g", "200 g", "100 g"]);
}

#[test]
fn the_plan_says_why_a_sensor_is_not_offered() {
    let lab = equipped();
    let dates = "--issuer NMI --date 2023-01-15 --due 2024-01-15";
    done(&lab, &format!("register instrument Old --table temperature=t.txt --k 2 --certificate A-3 {dates}"));
    plan(&lab, "200_g", "");
    has(&Served::new(&lab).get("/plan?name=box"), &["Old cannot be used.", "2024-01-15"]);
}

#[test]
fn a_cell_that_cannot_be_read_holds_up_no_other_and_a_row_shows_its_difference() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    let answer = served.cells(&[("cells.1.A1", "0.10"), ("cells.1.B1", "S D 0.4 mg"), ("cells.1.pressure", "101.3")]);
    has(&answer["refused"].to_string(), &["unstable", "looks like kPa"]);
    assert!(lab.text("procedures/box.csv").contains("Kilo,0.10,,"));

    // R 111 C.4.1: (0.40 − 0.10 − 0.12 + 0.43) / 2
    let answer = served.cells(&[("cells.1.B1", "N + 0.00040 g"), ("cells.1.B2", "0,43"), ("cells.1.A2", "0.12")]);
    has(answer["sheet"].as_str().unwrap(), &["+0.305"]);
    let answer = served.cells(&[("cells.2.A1", "0.10"), ("cells.2.B1", "400")]);
    has(answer["sheet"].as_str().unwrap(), &["B1 is 400 mg, which is far from 0.1 mg"]);
}

#[test]
fn a_paste_follows_the_sheet_and_passes_over_excluded_rows() {
    let lab = equipped();
    plan(&lab, "500_g 200_g", "");
    done(&lab, &format!("job exclude {BOX} 2 --reason Draught"));
    let served = Served::new(&lab);
    let paste = |lines: Vec<Value>| {
        served.cells(&[("paste.row", "1"), ("paste.column", "A1"), ("paste.block", &json!(lines).to_string())])
    };
    let lines = |count: usize| (1..=count).map(|line| json!(["0", line.to_string(), line.to_string(), "0"])).collect();
    has(&paste(lines(7))["complaint"].to_string(), &["7 rows", "6 rows"]);
    assert_eq!(paste(lines(4))["pasted"], json!([1, 3, 7, 4]));
    assert!(lab.text("procedures/box.csv").contains("200 g,Kilo,0,4,4,0"));
    let line = json!(["S S 0.00000 g", "S S 0.00031 g", "S S 0.00031 g", "S S 0.00000 g"]);
    has(&paste(vec![line])["warnings"].to_string(), &["replaced 4 earlier values"]);
}

#[test]
fn a_weights_page_keeps_its_readings_or_sets_them_aside_as_it_is_told() {
    let lab = equipped();
    plan(&lab, "500_g 20_g", "");
    fill(&lab, BOX, "1-6", "0.05");
    let served = Served::new(&lab);
    let save =
        |weight: &str, fields: &[(&str, &str)]| served.change("/weight", &[&[("weight", weight)], fields].concat());
    let refused = save("20 g", &[("nominal", "200 g"), ("earlier", "stand")]);
    assert!(!beside(&refused, "method.reference").is_empty());
    save("20 g", &[("nominal", "200 g"), ("method.reference", "E2-200g*"), ("earlier", "stand")]);
    // That reference is 0.101 mg too heavy.
    assert_close(lab.json(&["run", BOX])["weights"][1]["conventional_error_mg"].as_f64().unwrap(), 0.151, 2e-4);
    assert!(beside(&save("200 g", &[("id", "500 g")]), "id").contains("already has"));
    has(&save("500 g", &[("earlier", "again")]), &["were set aside", "1 of 2 weighed"]);
}

#[test]
fn a_design_takes_the_place_of_the_weighings_that_are_not_begun() {
    let lab = equipped();
    plan(&lab, "200_g 200_g 1_g", "");
    let served = Served::new(&lab);
    let add = |columns: [&str; 3]| {
        let [first, second, third] = columns;
        let how =
            [("design", "1,1,1"), ("comparator", "Kilo"), ("cycle", "ABBA"), ("cycles", "3"), ("replaces", "yes")];
        served.change(
            "/design",
            &[&how[..], &[("columns.0", first), ("columns.1", second), ("columns.2", third)]].concat(),
        )
    };
    assert!(beside(&add(["E2-200g", "200 g", "200 g"]), "columns.2").contains("two columns"));
    assert!(beside(&add(["E2-200g", "300 g", "200 g"]), "columns.1").contains("neither"));
    assert!(add(["E2-200g", "200 g", "1 g"]).starts_with("HTTP/1.1 422"));
    has(&add(["E2-200g", "200 g", "200 g*"]), &["200 g 200 g* Kilo 3 ABBA"]);
    assert_eq!(lab.json(&["job", "show", BOX])["rows"].as_array().unwrap().len(), 3 + 9);
    has(&served.get("/job?name=box"), &["Weighed together", "200 g* against 200 g"]);
}

#[test]
fn the_review_says_what_is_lacking_without_a_key_and_a_failed_check_needs_a_reason() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    fill(&lab, BOX, "1-3", "0.29");
    done(&lab, &format!("job correct {BOX} 3 B2 0.92"));
    let served = Served::new(&lab);
    served.change("/job", &[("operator", "")]);
    let page = served.get("/result?name=box");
    has(&page, &["It cannot be issued yet. The operator is missing. Open the details", "200 g against E2-200g"]);
    assert!(!page.contains("data-opens=\"issue\""));

    served.change("/job", &[("operator", "Technician")]);
    let input = served.hidden("/result?name=box", "input");
    assert!(beside(&served.post("/result?name=box", &[("input", &input)]), "deviation").contains("A check has failed"));
    has(&served.post("/result?name=box", &[("input", &input), ("deviation", "A test")]), &["is issued"]);
}

#[test]
fn details_that_come_too_late_keep_the_colleagues_other_changes() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    let version = served.hidden("/details?name=box", "version");
    done(&lab, &format!("job set {BOX} --operator Colleague --job O-2"));
    let mine = [("version", version.as_str()), ("operator", "Me"), ("job", "O-1"), ("place", "Hall")];
    has(&served.post("/job?name=box", &mine), &["Someone else", "value=\"Me\"", "value=\"O-2\"", "value=\"Hall\""]);
    assert_eq!(journal(&lab, BOX).last().unwrap()["to"], "Hall");
}

#[test]
fn rows_take_their_air_from_an_uploaded_log() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    let upload = |log: &str| served.ask("POST /air-log?name=box&file=room.csv", log);
    assert!(upload("nothing to read").starts_with("HTTP/1.1 422"));
    let samples: String =
        (0..7).map(|ten| format!("\n2025-03-03 10:{ten}0,20.0,1013.25,50").replace("10:60", "11:00")).collect();
    has(&upload(&format!("time,temperature (°C),pressure (hPa),humidity (%){samples}")), &["303 See"]);
    let line = |minute: u32| json!(["0", "0.3", "0.3", "0", format!("2025-03-03 10:{minute}")]);
    let block = json!([line(10), line(20), line(30)]).to_string();
    let answer = served.cells(&[("paste.row", "1"), ("paste.column", "A1"), ("paste.block", &block)]);
    has(answer["sheet"].as_str().unwrap(), &["conforms"]);
    // CIPM-2007 at 20 °C, 1013.25 hPa and 50 %.
    assert_close(lab.figure(BOX, "air_density_kg_m3"), 1.1993, 1e-4);
}

#[test]
fn the_list_has_every_job_on_some_page_and_cancels_each_on_its_own() {
    let lab = Lab::new();
    (0..60).for_each(|number| {
        lab.put(
            &format!("procedures/copy-{number:02}.toml"),
            lab.text(KILOGRAM).replace("Steel-1", &format!("S{number}")),
        )
    });
    lab.issue(KILOGRAM);
    let served = Served::new(&lab);
    has(&served.get("/?words=copy"), &["1 to 50 of 60", "/?state=all&amp;words=copy&amp;after=50"]);
    has(&served.get("/?words=copy&after=50"), &["51 to 60 of 60", "copy-00"]);
    let page = served.post("/cancel", &[("jobs", "kilogram"), ("jobs", "copy-07"), ("reason", "A mistake")]);
    has(&page, &["1 job cancelled", "kilogram: The job has the valid certificate"]);
    has(&served.get("/job?name=copy-07"), &["This job is cancelled: A mistake", "readonly"]);
}

#[test]
fn the_air_is_read_from_the_jobs_station_and_never_from_a_stranger() {
    for (serial, says) in
        [("K1", &[r#""humidity":"48.3""#, r#""temperature":"21.1""#][..]), ("K2", &[r#""values":{}"#, "K2"])]
    {
        let lab = Lab::new();
        connect_ptu300(&lab, PTU300, serial);
        let served = Served::new(&lab);
        served.plan("1", "");
        has(&served.get("/job?name=job-1"), &["Read the station"]);
        has(&served.post("/station?name=job-1", &[]), says);
    }
}

#[test]
fn an_upload_is_read_by_a_layout_of_the_laboratory() {
    let lab = equipped();
    lab.append("lab.toml", "[[mapping]]\nname = 'Robot'\ncolumns = ['A1', 'B1', 'B2', 'A2']\nunits = 'mg'");
    plan(&lab, "200_g", "");
    let served = Served::new(&lab);
    served.change("/job", &[("air.temperature", "20.1 °C"), ("air.pressure", "1013 hPa"), ("air.humidity", "45 %")]);
    served.ask("POST /upload?name=box&file=robot.csv", &"0.00,0.30,0.30,0.00\n".repeat(3));
    has(&served.get("/preview?name=box&file=upload-1-robot.csv"), &["cannot be used", ">Robot<"]);
    let page = served.change("/preview", &[("file", "upload-1-robot.csv"), ("layout", "Robot")]);
    // The reference's 0.001 mg, and the indicated 0.30 mg.
    has(&page, &["The readings are the upload", "+0.301 mg"]);
    has(&served.change("/undo-upload", &[]), &["Not weighed yet"]);
}

#[test]
fn every_stored_job_has_all_its_pages() {
    let lab = Lab::new();
    for file in crate::stored_data::files_in(&crate::support::repository("procedures")) {
        let name = file.file_name().unwrap().display().to_string();
        lab.put(&format!("procedures/own/{name}"), std::fs::read(&file).unwrap());
    }
    let served = Served::new(&lab);
    for job in ["f1-set", "f1-weight", "kilogram", "m1-weight", "subdivision"] {
        for page in ["details", "plan", "job", "result", "journal", "design"] {
            has(&served.get(&format!("/{page}?name=own/{job}")), &["200 OK"]);
        }
    }
}
