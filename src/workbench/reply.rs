//! What a page is asked, and what it answers.

use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use serde_json::{Value, json};
use tera::Context;

use super::Workbench;
use super::web::Request;
use crate::error::Error;
use crate::quantity::print;

/// The fields of the address and of a submitted form, or the bytes of an upload.
pub(super) struct Form {
    fields: std::collections::BTreeMap<String, String>,
    pub bytes: Vec<u8>,
}

impl Form {
    pub fn new(request: &Request) -> Form {
        Form { fields: request.pairs.iter().cloned().collect(), bytes: request.bytes.clone() }
    }

    pub fn sent(&self, name: &str) -> Option<&str> {
        self.fields.get(name).map(|text| text.trim())
    }

    pub fn get(&self, name: &str) -> &str {
        self.sent(name).unwrap_or_default()
    }

    /// `None` if it is empty.
    pub fn given(&self, name: &str) -> Option<&str> {
        self.sent(name).filter(|text| !text.is_empty())
    }

    /// The job's part of an address. An amendment stays one on every page of its job.
    pub fn job(&self) -> String {
        let amends = self.given("amends").map_or(String::new(), |number| format!("&amends={}", encoded(number)));
        format!("name={}{amends}", encoded(self.get("name")))
    }

    pub fn go_to_job(&self, page: &str) -> Result<Reply, Error> {
        Ok(Reply::Elsewhere(format!("{page}?{}", self.job())))
    }
}

pub(super) enum Reply {
    /// A template's name, and its values. With any `errors` among them, it is not a success.
    Page(&'static str, Value),
    Elsewhere(String),
    Json(Value),
    /// Its media type, and its bytes.
    File(&'static str, Vec<u8>),
    Download(String, Vec<u8>),
}

pub(super) fn encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

/// `start` is an address up to a value, such as "/job?name=".
pub(super) fn go_to(start: &str, value: &str) -> Result<Reply, Error> {
    Ok(Reply::Elsewhere(format!("{start}{}", encoded(value))))
}

pub(super) fn sentence(fault: &crate::error::Fault, place: &str) -> String {
    format!("{}{place}: {}.", print::capitalised(&fault.cause), fault.fix)
}

/// Each fault as a sentence.
pub(super) fn sentences(error: &Error) -> Vec<String> {
    let place = |fault: &crate::error::Fault| {
        Some(format!(" ({}, line {})", fault.file.as_ref()?.rsplit(['/', '\\']).next()?, fault.line?))
    };
    error.faults().iter().map(|fault| sentence(fault, &place(fault).unwrap_or_default())).collect()
}

impl Workbench {
    pub(super) fn respond_untyped(&self, form: &Form, reply: Result<Reply, Error>) -> Response {
        match reply.unwrap_or_else(|error| Reply::Page("error", json!({ "errors": sentences(&error) }))) {
            Reply::Page(name, mut values) => {
                let status = if values["errors"].as_array().is_some_and(|errors| !errors.is_empty()) {
                    StatusCode::UNPROCESSABLE_ENTITY
                } else {
                    StatusCode::OK
                };
                values["page"] = name.into();
                values["section"] = if values["is_new_laboratory"] == true { "first_use" } else { "other" }.into();
                values["this_job"] = form.given("name").map_or(String::new(), |_| form.job()).into();
                values["amends"] = form.get("amends").into();
                match Context::from_serialize(&values)
                    .and_then(|context| self.templates.render(&format!("{name}.html"), &context))
                {
                    Ok(page) => (status, Html(page)).into_response(),
                    Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
                }
            }
            Reply::Elsewhere(address) => Redirect::to(&address).into_response(),
            Reply::Json(value) => ([(header::CONTENT_TYPE, "application/json")], value.to_string()).into_response(),
            Reply::File(kind, bytes) => ([(header::CONTENT_TYPE, kind)], bytes).into_response(),
            Reply::Download(name, bytes) => (
                [(
                    header::CONTENT_DISPOSITION,
                    format!("attachment; filename=\"{}\"", crate::archive::file_name(&name)),
                )],
                bytes,
            )
                .into_response(),
        }
    }
}
