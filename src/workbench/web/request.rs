//! What a page is asked.

use axum::http::{header, request::Parts};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::fields::Fields;
use crate::error::Error;

const LONGEST_NAME: usize = 60;

pub(crate) struct Request {
    /// The fields of the address, and then those of a submitted form.
    pub pairs: Vec<(String, String)>,
    /// The body.
    pub bytes: Vec<u8>,
    /// A script asks, and goes to the next page itself. A redirect would use up that page's notice unseen.
    pub follows_itself: bool,
}

/// The form of a page that takes no fields.
#[derive(Deserialize)]
pub(crate) struct Nothing {}

impl Request {
    pub fn new(head: &Parts, bytes: Vec<u8>) -> Request {
        let kind = head.headers.get(header::CONTENT_TYPE);
        let is_form = kind.is_some_and(|kind| kind.as_bytes().starts_with(b"application/x-www-form-urlencoded"));
        let in_address = form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes());
        let in_body = form_urlencoded::parse(if is_form { &bytes } else { &[] });
        let pairs = in_address.into_owned().chain(in_body.into_owned()).collect();
        Request { pairs, bytes, follows_itself: head.headers.contains_key("ponderal-follows") }
    }

    /// Give the struct `#[serde(default)]`, so that a field may be absent.
    pub fn form<F: DeserializeOwned>(&self) -> Result<F, Error> {
        let mut fields = Fields::default();
        for (name, text) in &self.pairs {
            fields.add(name, text);
        }
        F::deserialize(fields)
            .map_err(|error| Error::plain(format!("this request cannot be read: {error}"), "open the page again"))
    }

    pub fn field(&self, name: &str) -> Option<&str> {
        self.pairs.iter().rfind(|(own, _)| own == name).map(|(_, text)| text.as_str())
    }
}

/// `None` for a field that was left empty.
pub(crate) fn given(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

/// The name that frame/person.js keeps in a cookie. Nothing checks it.
pub(crate) fn person(head: &Parts) -> Option<String> {
    let lines = head.headers.get_all(header::COOKIE).into_iter().filter_map(|line| line.to_str().ok());
    let cookie =
        lines.flat_map(|line| line.split(';')).map(str::trim).find(|own| own.starts_with("ponderal-person="))?;
    let (_, name) = form_urlencoded::parse(cookie.as_bytes()).next()?;
    let name: String = name.trim().chars().filter(|letter| !letter.is_control()).take(LONGEST_NAME).collect();
    given(name.trim()).map(str::to_owned)
}
