//! The laboratory's folder as a local web application. It talks to a person, and holds no rule of its own.
//!
//! Each area has a folder with its routes, forms, pages and files. [`web`] is what they are made of, and [`frame`] what
//! they share in the browser. docs/workbench.md describes the guards.

mod frame;
mod jobs;
mod office;
mod web;

use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use axum::Router;
use axum::body::to_bytes;
use axum::extract::{self, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, get, on};

use self::web::{Area, Notices, Request, Route, guard};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::limits;

/// The browser keeps typed work by address, so the port should stay the same.
const USUAL_PORT: u16 = 8111;

fn areas() -> Vec<Area> {
    let mut areas = vec![frame::area(), jobs::area()];
    areas.extend(office::areas());
    areas
}

pub(crate) struct Server {
    listener: TcpListener,
    areas: Vec<Area>,
    shared: Shared,
}

/// The workbench as one request finds it.
pub(crate) struct Workbench {
    shared: Arc<Shared>,
    /// The name that was given in this browser.
    person: Option<String>,
}

impl std::ops::Deref for Workbench {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.shared
    }
}

/// What all requests have in common.
pub(crate) struct Shared {
    laboratory: Laboratory,
    port: u16,
    token: String,
    templates: tera::Tera,
    notices: Notices,
    sessions: jobs::live::Sessions,
    office: office::State,
}

fn failure(error: impl std::fmt::Display) -> Error {
    Error::plain(format!("the workbench cannot run: {error}"), "give another --port")
}

impl Server {
    pub fn bind(folder: &Path, port: Option<u16>) -> Result<Server, Error> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).map_err(failure)?;
        let mut token = [0; 16];
        getrandom::fill(&mut token).map_err(failure)?;
        let areas = areas();
        let files = areas.iter().flat_map(|area| area.files.iter().copied());
        let shared = Shared {
            laboratory: Laboratory::confined(folder)?,
            port: listener.local_addr().map_err(failure)?.port(),
            token: hex::encode(token),
            templates: web::templates::load(files).map_err(failure)?,
            notices: Notices::default(),
            sessions: jobs::live::Sessions::default(),
            office: office::State::default(),
        };
        Ok(Server { listener, areas, shared })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.shared.port, self.shared.token)
    }

    /// Until the program is stopped.
    pub fn run(self) -> Result<(), Error> {
        let (listener, shared) = (self.listener, Arc::new(self.shared));
        let router = router(self.areas).fallback(async || (StatusCode::NOT_FOUND, "There is no such page."));
        let router =
            router.layer(axum::middleware::from_fn_with_state(shared.clone(), guard::admit)).with_state(shared);
        let serve = async {
            listener.set_nonblocking(true)?;
            axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await
        };
        tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .and_then(|runtime| runtime.block_on(serve))
            .map_err(failure)
    }
}

fn router(areas: Vec<Area>) -> Router<Arc<Shared>> {
    let mut router = Router::new();
    for area in areas {
        for &(name, text) in area.files {
            let media_type = match name.rsplit('.').next() {
                Some("css") => "text/css",
                Some("js") => "text/javascript",
                _ => continue,
            };
            let asset = async move || ([(header::CONTENT_TYPE, media_type)], text);
            router = router.route(&format!("/assets/{name}"), get(asset));
        }
        for route in area.routes {
            let (path, method) = (route.path, if route.changes { MethodFilter::POST } else { MethodFilter::GET });
            let route = Arc::new(route);
            let handler = move |State(shared), request| answer(shared, route.clone(), request);
            router = router.route(path, on(method, handler));
        }
    }
    router
}

async fn answer(shared: Arc<Shared>, route: Arc<Route>, request: extract::Request) -> Response {
    let (head, body) = request.into_parts();
    let Ok(body) = to_bytes(body, limits::TABLE_FILE_BYTES as usize).await else {
        return (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("An upload can have up to {} MB.", limits::TABLE_FILE_BYTES >> 20),
        )
            .into_response();
    };
    let request = Request::new(&head, body.into());
    let workbench = Workbench { shared, person: web::person(&head) };
    let respond = move || workbench.respond(&request, (route.handler)(&workbench, &request));
    let answered = tokio::task::spawn_blocking(respond).await;
    answered.unwrap_or_else(|_| {
        (StatusCode::INTERNAL_SERVER_ERROR, "Ponderal has failed here. Please report it.").into_response()
    })
}

impl Workbench {
    /// In whose name a change is made.
    fn person(&self) -> String {
        self.person.clone().unwrap_or_else(crate::laboratory::jobs::account)
    }

    /// A file of the laboratory, by its path from the laboratory's folder.
    fn path(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.laboratory.folder().join(name);
        self.laboratory.admit(&path).map(|()| path)
    }

    fn signatories(&self) -> Result<Vec<String>, Error> {
        Ok(self.laboratory.file()?.settings.signatories.into_iter().map(|signatory| signatory.name).collect())
    }
}

fn to_the_minute(at: chrono::DateTime<chrono::FixedOffset>) -> String {
    at.format("%Y-%m-%d %H:%M").to_string()
}

fn today() -> chrono::NaiveDate {
    chrono::Local::now().date_naive()
}
