//! What a page answers.

use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use serde::Serialize;
use tera::Context;

use super::address::Address;
use super::notices::Notice;
use super::page::{Page, Section};
use super::refusal::Refusal;
use super::request::Request;
use crate::error::Error;
use crate::workbench::Workbench;

/// In an address, the number of what the last change has to say.
const NOTICE: &str = "notice";
/// In an address, that a download's warnings have been shown.
const WARNED: &str = "warned";

pub(crate) struct Reply {
    body: Body,
    notice: Notice,
}

enum Body {
    Page { template: &'static str, values: Context, refusal: Refusal },
    Elsewhere(Address),
    File { media_type: &'static str, bytes: Vec<u8> },
    Download { name: String, bytes: Vec<u8> },
}

#[derive(Serialize)]
struct ErrorPage {}

impl Page for ErrorPage {
    const TEMPLATE: &'static str = "frame/error.html";
    const SECTION: Section = Section::Other;
}

/// Stands before a download that has warnings, since a file cannot show them.
#[derive(Serialize)]
struct WarningPage {
    name: String,
    /// Those of the request, to make it again.
    fields: Vec<(String, String)>,
}

impl Page for WarningPage {
    const TEMPLATE: &'static str = "frame/warning.html";
    const SECTION: Section = Section::Other;
}

pub(super) fn failed(error: impl std::fmt::Display) -> Error {
    Error::plain(format!("this page cannot be made: {error}"), "please report it")
}

impl From<Body> for Reply {
    fn from(body: Body) -> Reply {
        Reply { body, notice: Notice::default() }
    }
}

impl Reply {
    pub fn page<P: Page>(page: &P) -> Result<Reply, Error> {
        Reply::refused(page, Refusal::default())
    }

    /// The page again, with its `form` as it was typed.
    pub fn refused<P: Page>(page: &P, refusal: Refusal) -> Result<Reply, Error> {
        let mut values = Context::from_serialize(page).map_err(failed)?;
        values.insert("section", &P::SECTION);
        Ok(Body::Page { template: P::TEMPLATE, values, refusal }.into())
    }

    /// After a change, so that a reload does not make it again.
    pub fn go_to(address: impl Into<Address>) -> Reply {
        Body::Elsewhere(address.into()).into()
    }

    pub fn json(value: &impl Serialize) -> Result<Reply, Error> {
        Ok(Reply::file("application/json", serde_json::to_vec(value).map_err(failed)?))
    }

    /// To be shown in the browser.
    pub fn file(media_type: &'static str, bytes: Vec<u8>) -> Reply {
        Body::File { media_type, bytes }.into()
    }

    pub fn download(name: impl Into<String>, bytes: Vec<u8>) -> Reply {
        Body::Download { name: name.into(), bytes }.into()
    }

    /// Says what was done, on this page or the one that it leads to.
    pub fn saying(mut self, news: impl Into<String>) -> Reply {
        self.notice.news.push(news.into());
        self
    }

    pub fn warning(mut self, warnings: impl IntoIterator<Item = String>) -> Reply {
        self.notice.warnings.extend(warnings);
        self
    }
}

impl Workbench {
    pub(in crate::workbench) fn respond(&self, request: &Request, reply: Result<Reply, Error>) -> Response {
        let reply = reply.or_else(|error| Reply::refused(&ErrorPage {}, Refusal::plain(&error)));
        match reply.and_then(|reply| self.response(request, reply)) {
            Ok(response) => response,
            Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.in_words()).into_response(),
        }
    }

    fn response(&self, request: &Request, Reply { body, mut notice }: Reply) -> Result<Response, Error> {
        if let Some(earlier) = request.field(NOTICE).and_then(|number| self.notices.take(number)) {
            notice.news.splice(..0, earlier.news);
            notice.warnings.splice(..0, earlier.warnings);
        }
        Ok(match body {
            Body::Page { template, mut values, refusal } => {
                values.insert("refusal", &refusal);
                values.insert("notice", &notice);
                values.insert("at_work", &self.person);
                let status = if refusal.is_empty() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
                (status, Html(self.templates.render(template, &values).map_err(failed)?)).into_response()
            }
            Body::Elsewhere(mut address) => {
                if !notice.news.is_empty() || !notice.warnings.is_empty() {
                    address = address.with(NOTICE, self.notices.keep(notice));
                }
                match request.follows_itself {
                    true => [(header::LOCATION, address.to_string())].into_response(),
                    false => Redirect::to(&address.to_string()).into_response(),
                }
            }
            Body::File { media_type, bytes } => ([(header::CONTENT_TYPE, media_type)], bytes).into_response(),
            Body::Download { name, .. } if !notice.warnings.is_empty() && request.field(WARNED).is_none() => {
                let mut fields = request.pairs.clone();
                fields.push((WARNED.to_owned(), "yes".to_owned()));
                self.response(request, Reply::page(&WarningPage { name, fields })?.warning(notice.warnings))?
            }
            Body::Download { name, bytes } => {
                let disposition = format!("attachment; filename=\"{}\"", crate::archive::file_name(&name));
                ([(header::CONTENT_DISPOSITION, disposition)], bytes).into_response()
            }
        })
    }

    /// A part of a page, which a script puts in its place.
    pub(in crate::workbench) fn part<P: Page>(&self, part: &P) -> Result<String, Error> {
        let values = Context::from_serialize(part).map_err(failed)?;
        self.templates.render(P::TEMPLATE, &values).map_err(failed)
    }
}
