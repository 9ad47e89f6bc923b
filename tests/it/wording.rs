//! A certificate says only what is on record.

use std::fs;

use ponderal::procedure::{Procedure, Weight};
use ponderal::{Status, Template};

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Folder, Job, assert_close, pdf_pages, repository};

pub fn false_statement(name: &str) -> Job {
    let procedure = fs::read_to_string(repository(&format!("fixtures/faults/false-statements/{name}.toml"))).unwrap();
    Job { procedure: procedure.replace("\r\n", "\n"), readings: String::new() }
}

/// T against R, with the air at the start and at the end.
pub fn plain_job() -> Job {
    false_statement("range")
}

pub fn draft(job: &Job) -> String {
    draft_with(job, &Template::default())
}

fn draft_with(job: &Job, template: &Template) -> String {
    pdf_pages(&job.evaluate().draft_pdf(template).unwrap()).join(" ")
}

fn template(path: &str) -> Template {
    Template::read(repository(path)).unwrap()
}

#[track_caller]
pub fn says(text: &str, present: &[&str], absent: &[&str]) {
    present.iter().for_each(|words| assert!(text.contains(words), "no `{words}` in {text}"));
    absent.iter().for_each(|words| assert!(!text.contains(words), "`{words}` in {text}"));
}

const AIR: &str =
    "temperature = [\"20.0 °C\",\"21.0 °C\"]\npressure = [\"1005 hPa\",\"999 hPa\"]\nhumidity = [\"45 %\",\"50 %\"]";

fn with_air(air: &str) -> Job {
    plain_job().with(AIR, air)
}

/// The same job with its readings in a table.
pub fn with_table(job: Job, table: &str) -> Job {
    let (head, _) = job.procedure.split_once("readings = ").unwrap();
    Job { procedure: format!("{head}readings = 'readings.csv'\n"), readings: table.to_owned() }
}

/// A second weight U, with a stated difference and these keys of its comparison.
fn and_another(job: Job, keys: &str) -> Job {
    job.and(&format!(
        "[[test]]\nid = 'U'\nnominal = '1 kg'\nmaterial = 'stainless steel'\n\
         [[comparison]]\na = 'R'\nb = 'U'\ndifference = {{ value = '0.1 mg', u = '0.02 mg' }}\n{keys}"
    ))
}

/// R 111, E.3-1, which is good to 2e-4 of its value.
fn density(celsius: f64, hpa: f64, percent: f64) -> f64 {
    (0.34848 * hpa - 0.009 * percent * (0.061 * celsius).exp()) / (273.15 + celsius)
}

#[track_caller]
fn has_range(folder: &Folder, key: &str, least: f64, most: f64) {
    folder.put("own.md", format!("{{% for c in conditions %}}{{% if c.key == '{key}' %}}from {{{{ c.least }}}} {{{{ c.most }}}}{{% endif %}}{{% endfor %}}"));
    let pdf = folder.evaluate().unwrap().draft_pdf(&Template::read(folder.path("own.md")).unwrap()).unwrap();
    let text = pdf_pages(&pdf).concat();
    let figures: Vec<f64> =
        text.split_once("from ").unwrap().1.split(' ').take(2).map(|figure| figure.parse().unwrap()).collect();
    assert_close(figures[0], least, 4e-4);
    assert_close(figures[1], most, 4e-4);
}

#[test]
fn the_air_density_ranges_from_the_start_to_the_end() {
    let (start, end) = (density(20.0, 1005.0, 45.0), density(21.0, 999.0, 50.0));
    assert_eq!([end, start].map(|density| format!("{density:.3}")), ["1.178", "1.190"]);
    has_range(&plain_job().write(), "air_density", end, start);
    has_range(&plain_job().and("buoyancy = { half_width = '0.1 mg' }").write(), "air_density", end, start);
    has_range(&with_air("density = ['1.19 kg/m3', '1.17 kg/m3']").write(), "air_density", 1.17, 1.19);
    // Temperature and pressure that rise together nearly cancel. No moment had the one low and the other high.
    let together = with_air("temperature = ['20 °C', '21 °C']\npressure = ['1000 hPa', '1004 hPa']\nhumidity = '45 %'");
    has_range(&together.write(), "air_density", density(20.0, 1000.0, 45.0), density(21.0, 1004.0, 45.0));

    let lab = Lab::new();
    lab.put("range.toml", plain_job().procedure);
    says(&lab.issue("range.toml").dcc(), &["<si:value>1.178", "<si:value>1.190"], &["<si:value>1.184"]);
}

#[test]
fn a_column_and_a_start_and_end_make_one_range() {
    let table = "A1 (mg),B1 (mg),B2 (mg),A2 (mg),temperature (°C)\n0,0.03,0.04,0.01,20.1\n0,0.01,0.02,0.01,20.4\n0,0.05,0.04,0.01,20.3";
    let folder = with_table(plain_job(), table).write();
    has_range(&folder, "temperature", 20.1, 20.4);
    has_range(&folder, "air_density", density(20.3, 999.0, 50.0), density(20.1, 1005.0, 45.0));
}

#[test]
fn what_was_read_with_each_reading_is_in_the_range() {
    let table = "position,reading (mg),temperature (°C)\nA,0.00,20.0\nB,0.03,20.1\nB,0.04,20.2\nA,0.01,20.3\n\
                 A,0.00,20.3\nB,0.02,20.6\nB,0.03,20.4\nA,0.01,20.3";
    let folder = with_table(with_air("pressure = '1000 hPa'\nhumidity = '45 %'"), table).write();
    has_range(&folder, "temperature", 20.0, 20.6);
    has_range(&folder, "air_density", density(20.6, 1000.0, 45.0), density(20.0, 1000.0, 45.0));
}

#[test]
fn what_a_log_has_between_the_cycles_is_in_the_range() {
    let table = "time,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n10:00,0,0.03,0.04,0.01\n10:10,0,0.01,0.02,0.01";
    let sensor = "[[sensor]]\nid = 'PRT'\nmeasures = 'temperature'\nu = '10 mK'\ncorrection = '0.1 K'";
    let job = with_table(with_air("log = 'log.csv'"), table).and(sensor);
    let samples = [("09:55", 25.0), ("10:00", 20.0), ("10:05", 20.6), ("10:10", 20.2), ("10:15", 15.0)];
    let rows = samples.map(|(time, celsius)| format!("2026-01-27 {time},{celsius},1000,45\n"));
    let log = format!("time,temperature (°C),pressure (hPa),humidity (%)\n{}", rows.concat());
    let folder = job.write();
    folder.put("log.csv", &log);
    has_range(&folder, "temperature", 20.1, 20.7);
    has_range(&folder, "air_density", density(20.7, 1000.0, 45.0), density(20.1, 1000.0, 45.0));

    // A column overrides the log, between the cycles too.
    folder.put(
        "readings.csv",
        table.replace("A2 (mg)", "A2 (mg),temperature (°C)").replace(",0.01\n", ",0.01,21\n") + ",21.2",
    );
    has_range(&folder, "temperature", 21.1, 21.3);
}

#[test]
fn a_range_that_covers_only_some_weighings_says_so() {
    let job =
        with_air("altitude = '100 m'").and("air = { temperature = '20 °C', pressure = '1000 hPa', humidity = '45 %' }");
    let job = and_another(job, "");
    says(
        &draft(&job),
        &[
            "some weighings only: temperature, pressure, humidity and air density",
            "In some comparisons, air buoyancy was corrected with the air density from the formula",
            "not with a measured one",
        ],
        &["Each cycle was corrected"],
    );
    says(&draft(&plain_job()), &["Air buoyancy was corrected"], &["some weighings", "some comparisons"]);
}

#[test]
fn only_the_procedure_can_say_that_nothing_was_adjusted() {
    let on_t = |job: Job, keys: &str| job.with("id = \"T\"", &format!("id = \"T\"\n{keys}"));
    let two = || and_another(plain_job(), "");
    let none = ["was not adjusted", "No weight was adjusted"];
    says(&draft(&plain_job()), &["Whether the weight was adjusted is not recorded"], &none);
    says(&draft(&two()), &["Whether any weight was adjusted is not recorded"], &none);
    says(&draft(&on_t(plain_job(), "adjusted = false")), &["The weight was not adjusted"], &["is not recorded"]);
    says(&draft(&two().with_top("adjusted = false")), &["No weight was adjusted"], &["is not recorded"]);
    says(&draft(&on_t(two(), "adjusted = false")), &["Not adjusted: T.", "whether these were adjusted: U."], &none);
    says(&draft(&on_t(two(), "adjusted = true")), &["Error as found", "whether these were adjusted: U."], &none);
    says(
        &draft(&on_t(two().with_top("adjusted = false"), "adjusted = true")),
        &["only these were adjusted: T."],
        &none,
    );
    says(&draft(&two().with_top("adjusted = true")), &["Error as found"], &none);
    let stated = on_t(plain_job(), "as_found = { value = '1 kg + 7 mg', U = '1 mg', k = 2 }");
    says(&draft(&stated), &["as found of T does not come from the weighings"], &none);

    assert_eq!(plain_job().status("adjustment.recorded"), Some(Status::Note));
    assert_eq!(plain_job().with_top("adjusted = false").status("adjustment.recorded"), None);
    assert!(plain_job().with_top("adjusted = 'no'").try_evaluate().is_err());
}

#[test]
fn the_dcc_and_an_amendment_know_what_is_recorded_of_an_adjustment() {
    let lab = Lab::new();
    for (procedure, change) in [(KILOGRAM, "Adjustment of Steel-1"), ("procedures/working-standard.toml", "Adjustment")]
    {
        let stated = lab.issue(procedure);
        stated.shows(&["was not adjusted"]);
        assert!(stated.dcc().contains("It was not adjusted."));
        lab.edit(procedure, "adjusted = false", "");
        let silent = lab.certificate(&["amend", &stated.number, procedure, "--reason", "No one knows"]);
        silent.shows(&["was adjusted is not recorded", &format!("{change}: was none; is now not recorded")]);
        says(&silent.dcc(), &["Whether it was adjusted is not recorded."], &["not adjusted"]);
    }
    lab.edit("procedures/room-barometer.toml", "own = true", "adjusted = true\nown = true");
    lab.run(&["barometer", "procedures/room-barometer.toml", "--pdf", "draft.pdf"]).ends(0, &[]);
    let text = pdf_pages(&fs::read(lab.path("draft.pdf")).unwrap()).join(" ");
    says(&text, &["was adjusted before these readings"], &["not adjusted"]);
}

#[test]
fn traceability_needs_a_valid_certificate() {
    let claim = ["are traceable"];
    says(&draft(&plain_job()), &claim, &["no valid certificate"]);
    for certificate in ["", "certificate = 'C-R'\ndue = 2026-01-26"] {
        let job = plain_job().with("certificate = \"C-R\"", certificate);
        says(&draft(&job), &["no valid certificate is on record for R"], &claim);
        says(
            &draft_with(&job, &template("fixtures/templates-before-catalogues/certificate-de-en.md")),
            &["Traceability is not shown"],
            &claim,
        );
    }
    let sensor = plain_job().and("[[sensor]]\nid = 'PRT'\nmeasures = 'temperature'\nu = '10 mK'");
    says(&draft(&sensor), &["For the air, no valid certificate is on record for PRT"], &[]);
}

#[test]
fn the_method_is_the_one_on_record() {
    says(&draft(&plain_job()), &["by substitution, in ABBA cycles"], &["Some weighings", "apart from"]);
    let mixed = and_another(plain_job(), "").with_top("annexes = ['weighings']");
    says(&draft(&mixed), &["Some weighings were by substitution", "Stated difference of"], &[]);
    let head = plain_job().procedure.split("cycle = ").next().unwrap().to_owned();
    let stated = Job { procedure: head + "difference = { value = '0.1 mg', u = '0.02 mg' }", readings: String::new() };
    says(&draft(&stated), &["but not the kind of cycle"], &["substitution", "Cycles of"]);
    says(&draft(&plain_job().with("\"45 %\"", "\"25 %\"")), &["apart from the failed checks"], &[]);
    says(&draft(&Job::example("subdivision")), &["through other weights"], &[]);
}

#[test]
fn the_place_and_the_dates_are_those_on_record() {
    let lab = Lab::new();
    let table =
        "time,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n2026-01-26 16:00,0,0.03,0.04,0.01\n2026-01-28 09:00,0,0.01,0.02,0.01";
    let job = with_table(with_air("density = '1.19 kg/m3'"), table).with_top("on_site = true");
    says(&draft(&job), &["The customer's site", "2026-01-27, with weighings dated 2026-01-26 to 2026-01-28"], &[]);
    lab.put("job.toml", job.with_top("place = 'Hall 2'").procedure);
    lab.put("readings.csv", table);
    let dcc = lab.issue("job.toml").dcc();
    says(&dcc, &["beginPerformanceDate>2026-01-26<", "endPerformanceDate>2026-01-28<"], &[]);
    // The density of T comes from a table.
    says(&dcc, &["ponderal_givenValue"], &[]);
    says(&lab.issue(KILOGRAM).dcc(), &[], &["ponderal_givenValue"]);
}

#[test]
fn the_bilingual_template_claims_no_more_than_the_english_one() {
    let bilingual = template("fixtures/templates-before-catalogues/certificate-de-en.md");
    says(&draft_with(&plain_job(), &bilingual), &["nicht aufgezeichnet"], &["nicht justiert", "Nothing was", "CMC"]);
    says(&draft_with(&plain_job().with_top("adjusted = false"), &bilingual), &["Es wurde nicht justiert"], &[]);
    says(&draft_with(&false_statement("magnetic"), &bilingual), &["T: nicht konform (Magnetismus)"], &[]);
    says(
        &draft_with(&with_air("temperature = '20 °C'\npressure = '1000 hPa'\nwet_bulb = '14 °C'"), &bilingual),
        &["Feuchttemperatur"],
        &[],
    );
}

#[test]
fn a_copy_of_a_released_template_still_serves_and_says_nothing_unfounded() {
    let lab = Lab::new();
    let copy = |name: &str| repository("fixtures/templates-release-1").join(name).display().to_string();
    for (name, none) in [("certificate.md", "was not adjusted"), ("certificate-de-en.md", "Nothing was adjusted")] {
        let released = Template::read(copy(name)).unwrap();
        says(&draft_with(&plain_job(), &released), &["are traceable"], &[none]);
        says(&draft_with(&plain_job().with_top("adjusted = false"), &released), &[none], &[]);
        says(
            &draft_with(&plain_job().with("certificate = \"C-R\"", ""), &released),
            &[],
            &["traceable", "rückgeführt", "*"],
        );
        let magnetic = draft_with(&false_statement("magnetic"), &released);
        says(&magnetic, &["does not conform", "because of its magnetism"], &["conventional mass only"]);
        for example in ["kilogram", "f1-set", "subdivision", "m1-weight"] {
            says(&draft_with(&Job::example(example), &released), &["End of the certificate"], &[]);
        }
    }
    lab.certificate(&["issue", KILOGRAM, "--template", &copy("certificate.md")]).shows(&["was not adjusted"]);
    let barometer = "procedures/working-standard.toml";
    lab.edit(barometer, "adjusted = false", "");
    let certificate = lab.certificate(&["issue", barometer, "--template", &copy("barometer.md")]);
    says(&pdf_pages(&certificate.pdf()).join(" "), &["plus the correction"], &["not adjusted"]);
}

#[test]
fn a_translated_copy_claims_neither_that_a_weight_was_adjusted_nor_that_it_was_not() {
    let folder = Folder::new();
    folder.put("own.md", "{% set adjusted = [w for w in weights if w.adjusted] -%}\nPesas: {% if not adjusted %}intactas{% else %}ajustadas{% endif %}");
    let own = Template::read(folder.path("own.md")).unwrap();
    says(&draft_with(&plain_job(), &own), &["Pesas"], &["intactas", "ajustadas"]);
    says(&draft_with(&plain_job().with_top("adjusted = false"), &own), &["intactas"], &[]);
    says(&draft_with(&plain_job().with_top("adjusted = true"), &own), &["ajustadas"], &[]);
}

#[test]
fn a_program_can_state_an_adjustment() {
    let weight = Weight::new("T", "1 kg").adjusted(false);
    assert!(Procedure::new("2026-01-27").test(weight).to_toml().contains("adjusted = false"));
}
