//! The workbench's guards and refusals. tests/chromium goes through its pages.

use crate::laboratory::{KILOGRAM, Lab};
use crate::served::Served;
use crate::support::Folder;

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
    lab.edit("lab.toml", "# template = \"templates/certificate.md\"", &format!("template = 'keys/{key}'"));
    for address in [
        format!("/log?file=../keys/{key}"),
        format!("/preview?file=../keys/{key}"),
        format!("/job?name={other}"),
        format!("/cells?name={other}"),
        format!("/journal?name={other}"),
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
        "/details?name=kilogram",
        "/plan?name=kilogram",
        "/journal?name=kilogram",
        "/new?repeats=EXAMPLE-0001",
        "/result?name=kilogram",
        "/impact?id=PtIr-1",
    ] {
        let response = served.ask(&format!("GET {address}"), "");
        assert!(response.contains("&lt;i&gt;") && !response.contains("<i>"), "{address}: {response}");
    }
}

#[test]
fn saving_keeps_comments_and_loses_neither_of_two_versions() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let form = format!("version={}&contact=Mine", served.hidden("/settings", "version"));
    assert!(served.ask("POST /settings", &form).starts_with("HTTP/1.1 303"));
    assert_eq!(lab.text("lab.toml"), before.replace("mass@laboratory.example", "Mine"));
    let late = served.ask("POST /settings", &form.replace("Mine", "Late"));
    assert!(late.contains("Someone else has changed") && late.contains("value=\"Late\""), "{late}");
    assert!(lab.text("lab.toml").contains("Mine"));

    let shown = format!("input={}", served.hidden("/result?name=kilogram", "input"));
    lab.edit("lab.toml", "0.234 mg", "0.235 mg");
    assert!(served.ask("POST /result?name=kilogram", &shown).contains("has changed since"));
    assert_eq!(lab.clean_audit(), 0);
}

/// The fields have the names of the first release.
#[test]
fn the_register_hides_no_term_and_keeps_earlier_calibrations() {
    let lab = Lab::new();
    let served = Served::new(&lab);
    let save = |item: &str, fields: &str| {
        let page = format!("/item?item={item}");
        served.ask(&format!("POST {page}"), &format!("version={}&{fields}", served.hidden(&page, "version")))
    };
    assert!(served.get("/item?item=PtIr-1&edit=2025-04-08").contains("value=\"2.3 µg\""));
    assert!(served.ask("GET /item?item=Comparator-205&again=yes", "").contains("Last time: 0.01 mg"));
    let newer = "reference.1.calibration.2.date=2027-01-01&reference.1.calibration.2.certificate=New";
    assert!(save("E2-200g", newer).contains("would overwrite"));
    let saved = save("E2-200g", "reference.1.instability=&reference.1.instability.half_width=0.07+mg");
    assert!(saved.starts_with("HTTP/1.1 303"), "{saved}");
    let text = lab.text("lab.toml");
    assert!(text.contains("EXAMPLE-NMI-26") && text.contains("half_width = \"0.07 mg\""));
}

#[test]
fn the_form_refuses_a_reference_far_outside_its_class() {
    let lab = Lab::new();
    let (served, before) = (Served::new(&lab), lab.text("lab.toml"));
    let version = served.hidden("/item?item=E2-200g", "version");
    let form = |value| format!("version={version}&reference.1.calibration.2.conventional_mass.value={value}");
    assert!(served.ask("POST /item?item=E2-200g", &form("200.8+g")).contains("far outside class E2"));
    assert_eq!(lab.text("lab.toml"), before);
    let value = "reference.1.calibration.2.conventional_mass.value";
    let saved = served.post("/item?item=E2-200g", &[("version", &version), (value, "200.0004 g")]);
    assert!(saved.contains("is outside class E2"), "{saved}");
    assert!(lab.text("lab.toml").contains("200.0004 g"));
}
