//! The workbench's guards. tests/browser.py goes through its pages.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::Folder;

struct Served {
    child: Child,
    host: String,
    token: String,
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Served {
    fn new(lab: &Lab) -> Served {
        let (mut child, mut line) = (
            lab.command(&["serve", "--port", "0"]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(),
            String::new(),
        );
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let (host, token) = line.trim().strip_prefix("http://").unwrap().split_once("/?token=").unwrap();
        Served { child, host: host.to_owned(), token: token.to_owned() }
    }

    /// The whole response.
    fn raw(&self, request: &str, headers: &str, body: &str) -> String {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        let head = format!(
            "{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: {}",
            body.len()
        );
        let _ = stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes());
        let _ = stream.read_to_end(&mut response);
        String::from_utf8_lossy(&response).into_owned()
    }

    fn own_headers(&self) -> String {
        format!("Host: {}\r\nCookie: ponderal-{}={}", self.host, self.host.split_once(':').unwrap().1, self.token)
    }

    fn ask(&self, request: &str, body: &str) -> String {
        self.raw(request, &self.own_headers(), body)
    }

    fn hidden(&self, page: &str, name: &str) -> String {
        self.ask(&format!("GET {page}"), "")
            .split(&format!("name=\"{name}\" value=\""))
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .to_owned()
    }
}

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
