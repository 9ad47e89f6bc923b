//! The laboratory's folder as a local web application. It talks to a person, and holds no rule of its own.
//!
//! Each page is a plain function from a [`Form`] to a [`Reply`]. docs/workbench.md describes the guards.

mod choices;
mod editing;
mod guard;
mod pages;
mod paste;
mod reply;

use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::body::to_bytes;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, on};

use self::reply::{Form, Reply};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::limits;

/// The browser keeps typed work by address, so the port should stay the same.
const USUAL_PORT: u16 = 8111;

pub(crate) struct Server {
    listener: TcpListener,
    workbench: Workbench,
}

struct Workbench {
    laboratory: Laboratory,
    port: u16,
    token: String,
    templates: tera::Tera,
    /// Between comparing a file's version and replacing it, no other page may write.
    writing: Mutex<()>,
    weighing: Mutex<Option<pages::live::Weighing>>,
    audit: Arc<Mutex<pages::audit::Progress>>,
}

type Page = fn(&Workbench, &Form) -> Result<Reply, Error>;

fn failure(error: impl std::fmt::Display) -> Error {
    Error::plain(format!("the workbench cannot run: {error}"), "give another --port")
}

impl Server {
    pub fn bind(folder: &Path, port: Option<u16>) -> Result<Server, Error> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).map_err(failure)?;
        let mut token = [0; 16];
        getrandom::fill(&mut token).map_err(failure)?;
        let workbench = Workbench {
            laboratory: Laboratory::confined(folder)?,
            port: listener.local_addr().map_err(failure)?.port(),
            token: hex::encode(token),
            templates: reply::templates().map_err(failure)?,
            writing: Mutex::default(),
            weighing: Mutex::default(),
            audit: Arc::default(),
        };
        Ok(Server { listener, workbench })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.workbench.port, self.workbench.token)
    }

    /// Until the program is stopped.
    pub fn run(self) -> Result<(), Error> {
        let (listener, workbench) = (self.listener, Arc::new(self.workbench));
        let routes = pages::ROUTES.iter().fold(Router::new(), |router, &(changes, path, page)| {
            let handler =
                move |State(workbench): State<Arc<Workbench>>, request: Request| answer(workbench, page, request);
            router.route(path, on(if changes { MethodFilter::POST } else { MethodFilter::GET }, handler))
        });
        let router = routes.fallback(async || (StatusCode::NOT_FOUND, "There is no such page."));
        let router =
            router.layer(axum::middleware::from_fn_with_state(workbench.clone(), guard::admit)).with_state(workbench);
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

async fn answer(workbench: Arc<Workbench>, page: Page, request: Request) -> Response {
    let (head, body) = request.into_parts();
    let Ok(body) = to_bytes(body, limits::TABLE_FILE_BYTES as usize).await else {
        return (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("An upload can have up to {} MB.", limits::TABLE_FILE_BYTES >> 20),
        )
            .into_response();
    };
    let form = Form::new(&head, body.into());
    let answered = tokio::task::spawn_blocking(move || workbench.respond(&form, page(&workbench, &form))).await;
    answered.unwrap_or_else(|_| {
        (StatusCode::INTERNAL_SERVER_ERROR, "Ponderal has failed here. Please report it.").into_response()
    })
}

impl Workbench {
    /// A file of the laboratory, by its path from the laboratory's folder.
    fn path(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.laboratory.folder().join(name);
        self.laboratory.admit(&path).map(|()| path)
    }

    fn signatories(&self) -> Result<Vec<String>, Error> {
        Ok(self.laboratory.file()?.settings.signatories.into_iter().map(|signatory| signatory.name).collect())
    }

    /// The procedure that a request names.
    fn procedure(&self, form: &Form) -> Result<PathBuf, Error> {
        self.path(&format!("procedures/{}.toml", form.get("name")))
    }
}

fn today() -> chrono::NaiveDate {
    chrono::Local::now().date_naive()
}
