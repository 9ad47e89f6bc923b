//! The workbench's guards and refusals. tests/browser.py goes through its pages.

use serde_json::{Value, json};

use crate::laboratory::{KILOGRAM, Lab};
use crate::served::{Served, has};
use crate::support::{Folder, assert_close};

#[test]
fn every_request_needs_the_token_and_its_own_host_and_origin() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    assert!(served.host.starts_with("127.0.0.1:") && served.token.len() == 32);
    let (host, own) = (format!("Host: {}", served.host), served.own_headers());
    for (request, headers) in [
        ("GET /", host.clone()),
        ("GET /style.css", host.clone()),
        ("GET /?token=00", host.clone()),
        ("GET /", own.replace("127.0.0.1", "laboratory.example")),
        ("POST /audit", format!("{own}\r\nOrigin: http://laboratory.example")),
        ("POST /audit", format!("{own}\r\nOrigin: null")),
    ] {
        assert!(served.raw(request, &headers, "").starts_with("HTTP/1.1 403"), "{request} {headers}");
    }
    let first = served.raw(&format!("GET /?token={}", served.token), &host, "");
    assert!(
        ["200 OK", "HttpOnly; SameSite=Strict", "content-security-policy: default-src 'self'"]
            .iter()
            .all(|text| first.contains(text)),
        "{first}"
    );
    assert!(served.ask("POST /log?file=big.csv", &"x".repeat((16 << 20) + 1)).starts_with("HTTP/1.1 413"));
}

#[test]
fn nothing_outside_the_folder_is_served_and_never_the_key() {
    let (lab, outside) = (Lab::new(), Folder::new());
    lab.issue(KILOGRAM);
    outside.put("other.toml", "job = 'SECRET'");
    let key = std::fs::read_dir(lab.path("keys"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .find(|name| name.ends_with(".key"))
        .unwrap();
    let (served, other) =
        (Served::new(&lab), format!("../../{}/other", outside.path("").file_name().unwrap().display()));
    lab.put("procedures/key.toml", lab.text(KILOGRAM).replace("kilogram.csv", &format!("../keys/{key}")));
    lab.put("procedures/out.toml", lab.text(KILOGRAM).replace("kilogram.csv", &format!("{other}.toml")));
    lab.edit("lab.toml", "# template = \"templates/certificate-de-en.md\"", &format!("template = 'keys/{key}'"));
    for address in [
        format!("/log?file=../keys/{key}"),
        format!("/preview?file=../keys/{key}"),
        format!("/job?name={other}"),
        "/result?name=key".into(),
        "/result?name=out".into(),
        "/draft.pdf?name=kilogram".into(),
    ] {
        let response = served.ask(&format!("GET {address}"), "");
        assert!(
            response.contains("outside what the workbench may use")
                && !response.contains("PRIVATE")
                && !response.contains("SECRET"),
            "{address}: {response}"
        );
    }
    assert!(served.ask(&format!("GET /keys/{key}"), "").starts_with("HTTP/1.1 404"));
    assert!(
        served.ask(&format!("GET /download?number=EXAMPLE-0001&file=../../../keys/{key}"), "").contains("no such file")
    );
}

#[test]
fn users_text_stays_text() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "Example customer", "<i>customer");
    lab.edit(KILOGRAM, "Steel-1", "<i>weight");
    lab.issue(KILOGRAM);
    let served = Served::new(&lab);
    for address in [
        "/",
        "/archive",
        "/record?number=EXAMPLE-0001",
        "/job?name=kilogram",
        "/result?name=kilogram",
        "/impact?id=PtIr-1",
    ] {
        let response = served.ask(&format!("GET {address}"), "");
        assert!(response.contains("&lt;i&gt;") && !response.contains("<i>"), "{address}: {response}");
    }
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
    assert!(served.ask("GET /job?name=job", "").contains("<option selected>yes<"));
    assert!(!save("adjusted=&test.0.adjusted=").contains("adjusted"));

    lab.issue("procedures/job.toml");
    for page in ["/result?name=job", "/record?number=EXAMPLE-0001"] {
        assert!(served.ask(&format!("GET {page}"), "").contains("does not conform (magnetism)"), "{page}");
    }
}

#[test]
fn saving_keeps_comments_and_loses_neither_of_two_versions() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let form = format!("version={}&contact=Mine", served.hidden("/settings", "version"));
    assert!(served.ask("POST /settings", &form).starts_with("HTTP/1.1 303"));
    assert_eq!(lab.text("lab.toml"), before.replace("mass@laboratory.example", "Mine"));
    assert!(served.ask("POST /settings", &form.replace("Mine", "Late")).contains("has changed on the disk"));
    assert!(lab.text("lab.toml").contains("Mine") && lab.text("lab.toml.yours-1").contains("Late"));

    let shown = format!("input={}", served.hidden("/result?name=kilogram", "input"));
    lab.edit("lab.toml", "0.234 mg", "0.235 mg");
    assert!(served.ask("POST /result?name=kilogram", &shown).contains("has changed since"));
    assert_eq!(lab.clean_audit(), 0);
}

#[test]
fn the_register_hides_no_term_and_keeps_earlier_calibrations() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    let save = |item: &str, fields: &str| {
        let page = format!("/item?item={item}");
        served.ask(&format!("POST {page}"), &format!("version={}&{fields}", served.hidden(&page, "version")))
    };
    assert_eq!(served.hidden("/item?item=PtIr-1", "reference.0.calibration.1.mass.value"), "1 kg + 0.234 mg");
    assert!(served.ask("GET /item?item=Comparator-205&again=yes", "").contains("Last time: 0.01 mg"));
    let newer = "reference.1.calibration.2.date=2027-01-01&reference.1.calibration.2.certificate=New";
    assert!(save("E2-200g", newer).contains("would overwrite"));
    let saved = save("E2-200g", "reference.1.instability=&reference.1.instability.half_width=0.07+mg");
    assert!(saved.starts_with("HTTP/1.1 303"), "{saved}");
    let text = lab.text("lab.toml");
    assert!(text.contains("EXAMPLE-NMI-26") && text.contains("half_width = \"0.07 mg\""));
}

#[test]
fn the_chosen_signatory_stays_chosen_after_a_refusal() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[signatory]]\nname = 'Deputy'");
    assert!(Served::new(&lab).ask("POST /result?name=kilogram", "by=Deputy").contains("<option selected>Deputy"));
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
    for page in ["job", "result"] {
        has(&served.ask(&format!("GET /{page}?name=job-1"), ""), &["(row 2 of job-1.csv)"]);
    }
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
    has(&preview, &["no weight `Ref`"]);
    assert!(!preview.contains("Use these") && answer.starts_with("HTTP/1.1 422"));
    assert_eq!(lab.text("procedures/job-1.toml"), planned);

    let swapped = format!("a,b,{HEADINGS}\n200 g,E2-200g,0,-0.3,-0.3,0,20,1013,45,400");
    has(
        &served.upload("job-1", "b.csv", &swapped).0,
        &["replaces 1 typed row", "<td>200 g</td><td>E2-200g</td><td>Comparator-205"],
    );
    assert_close(error_mg(&lab, "job-1"), 0.38, 0.01);
    let plain = format!(
        "{}\n1,000;1,300;1,300;1,000;20;1013;45;400\n1,000;1,900;1,900;1,000;20;1013;45;400",
        HEADINGS.replace(',', ";")
    );
    has(&served.upload("job-1", "c.csv", &plain).0, &["replaces the upload", "<td>E2-200g</td><td>200 g</td>"]);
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
    has(
        &served.ask("GET /job?name=kilogram", ""),
        &["A1, A2: <b>PtIr-1", "B1, B2: <b>Steel-1", "Comparator: <b>AT1006"],
    );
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
    has(&get("/record?number=EXAMPLE-0001"), &["<option selected>job-1<"]);
    has(&get("/result?name=job-1"), &["EXAMPLE-0001 already has Set 1 200 g of order 1"]);
    has(
        &get("/result?name=job-2&amends=EXAMPLE-0001"),
        &["Replaces EXAMPLE-0001, for customer Customer 1", "cannot be issued"],
    );
    for page in ["result", "job", "live"] {
        let page = get(&format!("/{page}?name=job-1&amends=EXAMPLE-0001"));
        let mut links = page
            .split('"')
            .filter(|text| text.contains("?name=") && !text.starts_with("/draft") && !text.starts_with("/readings"));
        assert!(links.clone().count() > 0 && links.all(|link| link.contains("amends=EXAMPLE-0001")), "{page}");
    }
    let unseen =
        format!("input={}&reviewed=&amends=EXAMPLE-0001&reason=Slip", served.hidden("/result?name=job-1", "input"));
    has(&served.ask("POST /result?name=job-1", &unseen), &["Nothing is issued yet", "Replaces EXAMPLE-0001"]);
    std::fs::remove_file(lab.path("procedures/job-1.toml")).unwrap();
    assert!(!get("/record?number=EXAMPLE-0001").contains("<option selected>"));
}

#[test]
fn warnings_stand_above_the_result() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    served.plan("1", "");
    served.paste("job-1", "0-3", CYCLE.trim_end_matches("400"));
    let page = served.ask("GET /result?name=job-1", "");
    has(page.split_once("Conventional mass of").unwrap().0, &["Warnings:", "is empty, and is not used"]);
}

#[test]
fn the_order_form_has_every_class_and_ignores_no_entry() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[tolerance]]\nclass = 'Own 1'\nstandard = 'Ours'\nmpe = { '200 g' = '2 mg' }");
    let served = Served::new(&lab);
    for page in ["/new", "/item?kind=reference"] {
        has(&served.ask(&format!("GET {page}"), ""), &[">M1-2<", ">M2-3<", ">Own 1<"]);
    }
    served.plan("1", "class=Own+1");
    has(&served.ask("POST /new", &format!("{ORDER}&customer.name=C&weights=200+g&U=10+kg/m3")), &["no `density`"]);
    has(&served.ask("POST /new", &format!("{ORDER}&weights=200+g")), &["no `customer`"]);
}

#[test]
fn the_form_refuses_a_reference_far_outside_its_class() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let version = served.hidden("/item?item=E2-200g", "version");
    let form = |value| format!("version={version}&reference.1.calibration.2.conventional_mass.value={value}");
    assert!(served.ask("POST /item?item=E2-200g", &form("200.8+g")).contains("far outside class E2"));
    assert_eq!(lab.text("lab.toml"), before);
    assert!(served.ask("POST /item?item=E2-200g", &form("200.0004+g")).contains("is outside class E2"));
    assert!(lab.text("lab.toml").contains("200.0004 g"));
}
