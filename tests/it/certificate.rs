//! The PDF and its templates.

use std::fs;

use ponderal::Template;

use crate::support::{Folder, Job, pdf_pages, repository};

fn pdf(job: &Job) -> Vec<u8> {
    job.evaluate().draft_pdf(&Template::default()).unwrap()
}

fn with_template(template: &str) -> (Folder, crate::support::Ran) {
    let folder = Job::kilogram().write();
    folder.put("own.md", template);
    let ran = folder.run(&["run", "procedure.toml", "--pdf", "out.pdf", "--template", "own.md"]);
    (folder, ran)
}

#[test]
fn the_kilograms_certificate_is_small_searchable_and_a_draft() {
    let pdf = pdf(&Job::kilogram());
    assert!(pdf.len() < 200_000);
    let pages = pdf_pages(&pdf);
    for (page, number) in pages.iter().zip(1..) {
        assert!(page.contains("DRAFT") && page.contains(&format!("page {number} of {}", pages.len())), "{page}");
    }
    let text = pages.join(" ");
    for expected in [
        "1 kg + 0.112 mg ± 0.027 mg",
        "1 kg − 1.030 mg",
        "kg/m³",
        "ρ",
        "1 µg",
        "conforms",
        "pressure, sensor RPM1",
        "1.167690",
        "End of the certificate",
    ] {
        assert!(text.contains(expected), "{expected}");
    }
}

#[test]
fn the_same_input_gives_the_same_bytes_anywhere() {
    let folder = Job::kilogram().write();
    folder.run(&["run", "procedure.toml", "--pdf", "out.pdf"]).ends(0, &[]);
    assert_eq!(pdf(&Job::kilogram()), pdf(&Job::kilogram()));
    assert_eq!(fs::read(folder.path("out.pdf")).unwrap(), pdf(&Job::kilogram()));
}

#[test]
fn thirty_weights_with_long_names_all_reach_the_certificate() {
    let name = |number: usize| {
        format!("W{number:02} {}", "of the set in the old mahogany case ".repeat(1 + number % 4).trim())
    };
    let job = (0..30).fold(Job::kilogram(), |job, number| {
        job.and(&format!(
            "[[test]]\nid = '{0}'\nnominal = '1 kg'\nclass = 'F1'\nmaterial = 'stainless steel'\n\
             [[comparison]]\na = 'Steel-1'\nb = '{0}'\ndifference = {{ value = '0.{number} mg', u = '0.02 mg' }}\nair = {{ altitude = '0 m' }}",
            name(number)
        ))
    });
    let pages = pdf_pages(&pdf(&job));
    assert!(pages.iter().filter(|page| page.contains("Class MPE Conformity")).count() > 1, "the headings are repeated");
    assert!((0..30).all(|number| pages.join(" ").contains(&name(number))));
}

#[test]
fn users_text_stays_text() {
    let hostile = r"**A** | _b_ <sub>c</sub> <!-- page break --> {{ date }} [d](e) \ `f` &amp; (g) <page> ![h](i) Ærø Łódź Москва";
    let job = Job::kilogram()
        .with_top(&format!("customer = '{hostile}'\nnotes = ['# one', '1. two', '    three', \"four\\n\\n---\"]"));
    let text = pdf_pages(&pdf(&job)).join(" ");
    assert!(text.contains(hostile) && text.contains("# one 1. two three four ---"), "{text}");
}

#[test]
fn a_character_that_cannot_be_printed_is_refused_by_name() {
    for (customer, name) in [("質量", "U+8CEA"), ("a\u{10ffff}", "U+10FFFF"), ("บริษัท", "THAI CHARACTER BO BAIMAI")]
    {
        let folder = Job::kilogram().with_top(&format!("customer = '{customer}'")).write();
        folder.run(&["run", "procedure.toml", "--pdf", "out.pdf"]).ends(2, &[name, "procedure.toml:6"]);
        assert!(!folder.path("out.pdf").exists());
    }
}

#[test]
fn air_that_was_not_measured_is_not_given_as_a_condition() {
    assert!(!pdf_pages(&pdf(&Job::example("m1-weight"))).concat().contains("Ambient conditions"));
}

#[test]
fn a_failed_check_stands_on_the_first_page() {
    assert!(pdf_pages(&pdf(&Job::kilogram().with("44.30", "34.30")))[0].contains("These checks have failed"));
}

#[test]
fn a_users_template_is_filled_and_still_marked_as_a_draft() {
    let (folder, ran) = with_template(
        "# Kalibrierschein\n\n{% for w in weights %}{{ w.id }}: {{ w.value }}{% endfor %}\n<!-- page break -->\nEnde",
    );
    ran.ends(0, &[]);
    let pages = pdf_pages(&fs::read(folder.path("out.pdf")).unwrap());
    assert!(pages[0].contains("Kalibrierschein Steel-1: 1 kg + 0.112 mg") && pages[1].contains("DRAFT"));
}

#[test]
fn a_fault_in_a_template_names_its_line() {
    for (line, cause) in [
        ("{{ wieghts }}", "wieghts"),
        ("{{ weights[0].vaule }}", "vaule"),
        ("{% if %}", "error"),
        ("{{ date | shout }}", "shout"),
        ("{{ get_env(name='PATH') }}", "get_env"),
        ("{% include \"procedure.toml\" %}", "procedure.toml"),
        ("<!-- pagebrake -->", "not a known directive"),
        ("a <blink>b", "not a known tag"),
        ("<!-- header -->", "never closed"),
        ("質", "U+8CEA"),
    ] {
        let (folder, ran) = with_template(&format!("# Title\n\n{line}\n"));
        assert_eq!(ran.ends(2, &["own.md:3", cause]).out, "");
        assert!(!folder.path("out.pdf").exists());
    }
}

#[test]
fn the_built_in_template_serves_every_case() {
    for case in fs::read_dir(repository("fixtures/cases")).unwrap() {
        let job = Job::case(case.unwrap().file_name().to_str().unwrap());
        let text = pdf_pages(&pdf(&job)).join(" ");
        assert!(
            text.contains(&job.evaluate().weights[0].reported.expanded) && !text.contains("--") && !text.contains("**"),
            "{text}"
        );
    }
}
