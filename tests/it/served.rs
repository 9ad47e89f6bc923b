//! A running workbench, for the tests of its areas.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use crate::laboratory::Lab;

pub struct Served {
    child: Child,
    pub host: String,
    pub token: String,
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Served {
    pub fn new(lab: &Lab) -> Served {
        let (mut child, mut line) = (
            lab.command(&["serve", "--port", "0"]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(),
            String::new(),
        );
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let (host, token) = line.trim().strip_prefix("http://").unwrap().split_once("/?token=").unwrap();
        Served { child, host: host.to_owned(), token: token.to_owned() }
    }

    /// The whole response.
    pub fn raw(&self, request: &str, headers: &str, body: &str) -> String {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        let head = format!(
            "{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: {}",
            body.len()
        );
        let _ = stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes());
        let _ = stream.read_to_end(&mut response);
        String::from_utf8_lossy(&response).into_owned()
    }

    pub fn own_headers(&self) -> String {
        format!("Host: {}\r\nCookie: ponderal-{}={}", self.host, self.host.split_once(':').unwrap().1, self.token)
    }

    pub fn ask(&self, request: &str, body: &str) -> String {
        self.raw(request, &self.own_headers(), body)
    }

    pub fn get(&self, address: &str) -> String {
        self.ask(&format!("GET {address}"), "")
    }

    /// Sends a form, and follows where it leads.
    pub fn post(&self, address: &str, fields: &[(&str, &str)]) -> String {
        let form = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
        let response = self.ask(&format!("POST {address}"), &form);
        let next = response.lines().find_map(|line| line.strip_prefix("location: "));
        next.map_or(response.clone(), |next| self.get(next.split('#').next().unwrap()))
    }

    pub fn hidden(&self, page: &str, name: &str) -> String {
        self.get(page).split(&format!("name=\"{name}\" value=\"")).nth(1).unwrap().split('"').next().unwrap().to_owned()
    }
}

/// What a reader sees of a page: no markup, and single spaces.
pub fn words(page: &str) -> String {
    let texts = page.split('<').map(|part| part.split_once('>').map_or("", |(_, text)| text));
    texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// Each text is in the page's markup, or in its [`words`].
#[track_caller]
pub fn has(page: &str, texts: &[&str]) {
    let seen = words(page);
    for text in texts {
        assert!(page.contains(text) || seen.contains(text), "no `{text}` in {seen}\n{page}");
    }
}
