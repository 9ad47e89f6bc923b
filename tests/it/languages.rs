//! A certificate in each language, and in a laboratory's own words.

use std::fs;

use crate::laboratory::{KILOGRAM, Lab, copy_folder};
use crate::manual::files;
use crate::support::{Folder, Job, pdf_pages, repository};
use crate::wording::{draft, false_statement, plain_job, says};

const BAROMETER: &str = "procedures/working-standard.toml";

fn spoken(language: &str, job: Job) -> String {
    draft(&job.with_top(&format!("language = {language}")))
}

fn lab_with(keys: &str) -> Lab {
    let lab = Lab::new();
    lab.edit("lab.toml", "country =", &format!("{keys}\ncountry ="));
    lab
}

#[test]
fn each_language_has_its_words_marks_and_dates_and_leaves_users_text_alone() {
    let job = || plain_job().with("\"C-R\"", "\"C-1.5\"").with_top("notes = 'Lid 2.5 mm'\nreceived = 2026-01-02");
    for (language, words) in [
        ("'en'", ["Calibration Certificate", "DRAFT", "2026-01-02", "1.2 kg/m³", "Share of the variance"]),
        ("'de'", ["Kalibrierschein", "ENTWURF", "02.01.2026", "1,2 kg/m³", "Anteil an der Varianz"]),
        ("'ES'", ["Certificado de calibración", "BORRADOR", "02/01/2026", "1,2 kg/m³", "Parte de la varianza"]),
        ("['fr']", ["Certificat d'étalonnage", "PROJET", "02/01/2026", "1,2 kg/m³", "Part de la variance"]),
        ("['de', 'en']", ["Kalibrierschein Calibration Certificate", "ENTWURF", "2026-01-02", "DRAFT", "1,2 kg/m³"]),
    ] {
        says(
            &spoken(language, job()),
            &[&words[..], &["C-1.5", "Lid 2.5 mm"]].concat(),
            &["C-1,5", "2,5 mm", "*", "&"],
        );
    }
}

#[test]
fn a_verdict_has_its_grounds_and_a_failed_check_its_figures_in_each_language() {
    let magnetic = spoken("['de', 'es']", false_statement("magnetic"));
    says(
        &magnetic,
        &["T ist nicht konform. Grund: Magnetismus.", "T no es conforme. Motivo: magnetismo."],
        &["conform "],
    );
    let dry = spoken("'de'", plain_job().with("\"45 %\"", "\"25.5 %\""));
    says(&dry, &["T gegen R: Die Feuchte, 25,50 bis 50,00 %, liegt außerhalb der 40 bis 60 %"], &[]);
}

#[test]
fn no_example_or_fixture_leaves_a_finding_or_a_budgets_line_in_english() {
    let folder = Folder::new();
    for from in ["procedures", "fixtures/cases", "fixtures/faults", "fixtures/format-1"] {
        copy_folder(&repository(from), &folder.path(from));
    }
    // A template of these alone has none of the fixtures' own texts.
    folder.put(
        "own.md",
        "{% for c in checks %}{% if c.status != 'pass' and c.id != 'cycles.excluded' %}{{ c.said | say }} {% endif %}{% endfor %}.\n\
         {% for w in weights or [] %}{% for line in w.budget if loop.index < 3 else [] %}{{ line.said | say }}; {% endfor %}{% endfor %}",
    );
    let mut drafts = 0;
    for procedure in files(&folder.path(""), "toml") {
        let text = fs::read_to_string(&procedure).unwrap();
        let lines = text.lines().filter(|line| !line.starts_with("trials") && !line.starts_with("language"));
        let text = lines.collect::<Vec<_>>().join("\n").replace("[monte_carlo]", "[monte_carlo]\ntrials = 1000");
        if procedure.ends_with("lab.toml") {
            continue;
        }
        fs::write(&procedure, format!("language = 'es'\n{text}")).unwrap();
        let command = if text.contains("[barometer]") { "barometer" } else { "run" };
        let ran = folder.run(&[command, procedure.to_str().unwrap(), "--pdf", "draft.pdf", "--template", "own.md"]);
        assert!(!ran.err.contains("phrase") && !ran.err.contains("own.md"), "{}", ran.err);
        if ran.status == 0 {
            let pages = pdf_pages(&fs::read(folder.path("draft.pdf")).unwrap()).join(" ");
            says(&pages, &[], &["En inglés", " the ", " of ", " is ", " and ", " from ", "comparison"]);
            drafts += 1;
        }
    }
    assert!(drafts >= 25, "{drafts}");
}

#[test]
fn a_certificate_is_issued_amended_and_audited_in_each_language() {
    for (language, change, failure) in [
        ("'de'", "Kalibrierdatum: bisher 24.03.2026; jetzt 23.03.2026.", "Nicht aufgezeichnet: Nullpunkt nach der"),
        ("'es'", "Número de pedido: antes ORDER-1; ahora ORDER-1.5.", "No consta: cero después de la calibración."),
        ("['fr', 'en']", "Order number: was ORDER-1; is now ORDER-1.5.", "zéro après l'étalonnage"),
    ] {
        let lab = lab_with(&format!("language = {language}"));
        let date = lab.text(KILOGRAM).lines().find(|line| line.starts_with("date =")).unwrap().to_owned();
        lab.edit(KILOGRAM, &date, "date = 2026-03-24");
        let first = lab.issue(KILOGRAM);
        first.shows(&["1 kg + 0,112 mg", "0,027 mg"]);
        lab.edit(KILOGRAM, "ORDER-1", "ORDER-1.5");
        lab.edit(KILOGRAM, "date = 2026-03-24", "date = 2026-03-23");
        lab.certificate(&["amend", &first.number, KILOGRAM, "--reason", "See 2.1"]).shows(&[change, "See 2.1"]);

        let steps = lab.text(BAROMETER);
        lab.put(BAROMETER, steps.lines().filter(|line| !line.starts_with("zero_after")).collect::<Vec<_>>().join("\n"));
        lab.certificate(&["issue", BAROMETER, "--deviation", "Agreed"]).shows(&[failure, "+0,043"]);
        lab.run(&["audit"]).ends(0, &["In order"]);
    }
}

#[test]
fn an_amendment_translates_a_result_with_its_verdict() {
    let lab = lab_with("language = 'de'");
    let first = lab.issue(KILOGRAM);
    lab.edit(KILOGRAM, "adjusted = false", "");
    lab.edit(KILOGRAM, "[[test]]", "[[test]]\nsusceptibility = 0.5");
    lab.certificate(&["amend", &first.number, KILOGRAM, "--reason", "Magnetisch"]).shows(&[
        "Justierung von Steel-1: bisher keine; jetzt nicht aufgezeichnet.",
        "bisher 1 kg + 0,112 mg, U = 0,027 mg, konform; jetzt 1 kg + 0,112 mg, U = 0,027 mg, nicht konform (Magnetismus).",
    ]);
}

#[test]
fn a_procedure_overrides_the_laboratory_and_the_record_keeps_the_wording() {
    let lab = lab_with("language = 'de'");
    let own = "title = Certificado de masa\n";
    lab.put("templates/languages/es.ftl", own);
    lab.edit(KILOGRAM, "format = 1", "format = 1\nlanguage = 'es'");
    let certificate = lab.issue(KILOGRAM);
    certificate.shows(&["Certificado de masa", "Trazabilidad"]);
    let kept = |name: &str| fs::read_to_string(certificate.record.join(name)).unwrap();
    assert_eq!(kept("wording-es-own.ftl"), own);
    assert_eq!(kept("wording-es.ftl"), lab.text("templates/languages/built-in/es.ftl"));
    lab.put("templates/languages/es.ftl", "no longer = {");
    lab.run(&["audit"]).ends(0, &["In order"]);
}

#[test]
fn a_laboratory_adds_a_language_and_is_told_what_it_lacks() {
    let lab = lab_with("language = 'es-MX'");
    let run = || lab.run(&["run", KILOGRAM, "--pdf", "draft.pdf"]);
    let text = || pdf_pages(&fs::read(lab.path("draft.pdf")).unwrap()).join(" ");
    run().ends(2, &["no catalogue of the language `es-MX`", "templates/languages/es-MX.ftl"]);

    let file = "templates/languages/es-MX.ftl";
    lab.put(file, "based-on = es\ndecimal-mark = .\nmark-draft-notice = { \"\" }");
    run().ends(0, &[]);
    says(&text(), &["Certificado de calibración", "1 kg + 0.112 mg", "DRAFT: this is not a valid certificate"], &[]);

    let whole = lab.text("templates/languages/built-in/fr.ftl");
    lab.put(file, &whole);
    run().ends(0, &[]);
    lab.put(file, whole.replace("\ntraceability =", "\n# ").replace("\nword-conforms =", "\n# "));
    run().ends(2, &["es-MX.ftl", "translate `traceability = Traceability`", "`word-conforms`"]);
}

#[test]
fn a_fault_in_a_catalogue_names_its_line() {
    let lab = Lab::new();
    for (line, cause) in [
        ("titel = Report", "the nearest is `title`"),
        ("object-one = A weight of { $nominal_value }", "use $nominal"),
        ("title = Report {", "cannot be read"),
        ("yes = Yes", "given twice"),
        ("decimal-mark = '", "no decimal mark"),
        ("based-on = it", "no built-in language"),
        ("title = A <blink>report", "not a known tag"),
    ] {
        lab.put("templates/languages/en.ftl", format!("yes = Yes\n\n{line}\n"));
        lab.run(&["run", KILOGRAM, "--pdf", "draft.pdf"]).ends(2, &["en.ftl:3", cause]);
    }
}

#[test]
fn a_fault_in_the_keys_names_its_line() {
    for (keys, cause) in [
        ("language = 'German'", "not the code of a language"),
        ("language = '../de'", "not the code of a language"),
        ("language = ['de', 'en', 'fr']", "one language or two"),
        ("language = []", "one language or two"),
        ("language = ['de', 'DE']", "twice"),
        ("language = 'it'", "no catalogue"),
        ("annexes = ['budget', 'cycles']", "use budget, weighings or remarks"),
    ] {
        let folder = plain_job().with_top(keys).write();
        folder.run(&["run", "procedure.toml", "--pdf", "draft.pdf"]).ends(2, &["procedure.toml:", cause]);
    }
}

#[test]
fn a_template_must_show_a_failed_check_in_each_language() {
    let lab = lab_with("language = ['de', 'en']");
    lab.put("job.toml", plain_job().with("\"45 %\"", "\"25 %\"").procedure);
    let shown = r#"{{ "failed-check" | stack(subject=check.subject_said, finding=check.said) }}"#;
    let in_one = "{% for language in languages[:1] %}{{ check.said | say }}{% endfor %}";
    let short = lab.text("templates/certificate.md").replace("annexes.remarks", "false");
    lab.put("own.md", short.replace(shown, in_one));
    let issue = || lab.run(&["issue", "job.toml", "--deviation", "Agreed", "--template", "own.md"]);
    issue().ends(2, &["does not show the failed check ambient.humidity"]);
    lab.put("own.md", short);
    issue().ends(0, &[]);
}

#[test]
fn a_template_from_before_the_catalogues_keeps_its_words_and_says_so() {
    let lab = lab_with("language = 'de'\nannexes = []");
    for (procedure, name, words) in
        [(KILOGRAM, "certificate.md", "1 kg + 0.112 mg"), (BAROMETER, "barometer.md", "+0.043")]
    {
        let old = repository("fixtures/templates-before-catalogues").join(name).display().to_string();
        let ran = lab.run(&["issue", procedure, "--template", &old, "--json"]).ends(0, &[]).json();
        let pages = pdf_pages(&fs::read(lab.path(ran["pdf"].as_str().unwrap())).unwrap()).join(" ");
        says(&pages, &[words, "EXAMPLE", "Annex A"], &["BEISPIEL"]);
        says(&ran["warnings"].to_string(), &["does not use `language`", "does not use `annexes`"], &[]);
    }
}

#[test]
fn a_repeated_job_has_last_times_language_and_annexes() {
    let lab = Lab::new();
    let weight = "procedures/adjusted-weight.toml";
    lab.edit(weight, "format = 1", "format = 1\nlanguage = ['de', 'en']\nannexes = []");
    let number = lab.issue(weight).number;
    lab.run(&["job", "repeat", &number, "--out", "again.toml", "--date", "2026-06-01"]).ends(0, &[]);
    says(&lab.text("again.toml"), &["language = [\"de\", \"en\"]", "annexes = []"], &[]);
}
