//! An area of the workbench, such as the register: its routes and its files.

use serde::de::DeserializeOwned;

use super::reply::Reply;
use super::request::Request;
use crate::error::Error;
use crate::workbench::Workbench;

pub(crate) struct Area {
    pub routes: Vec<Route>,
    /// Each with its name. One that ends in `.html` is a template. The others are served under `/assets/`.
    pub files: &'static [(&'static str, &'static str)],
}

/// `built_in!("register": "set.html", "set.js")` has two files from beside the caller, the first as `register/set.html`.
macro_rules! built_in {
    ($area:literal: $($file:literal),* $(,)?) => {
        &[$((concat!($area, "/", $file), include_str!($file))),*]
    };
}
pub(crate) use built_in;

type Handler = Box<dyn Fn(&Workbench, &Request) -> Result<Reply, Error> + Send + Sync>;

pub(crate) struct Route {
    /// Whether it is a POST. Nothing else may change anything.
    pub changes: bool,
    pub path: &'static str,
    pub handler: Handler,
}

impl Route {
    pub fn get<F: DeserializeOwned + 'static>(
        path: &'static str,
        handler: fn(&Workbench, F) -> Result<Reply, Error>,
    ) -> Route {
        Route { changes: false, path, handler: Box::new(move |workbench, request| handler(workbench, request.form()?)) }
    }

    /// The form has the fields of the address too.
    pub fn post<F: DeserializeOwned + 'static>(
        path: &'static str,
        handler: fn(&Workbench, F) -> Result<Reply, Error>,
    ) -> Route {
        Route { changes: true, ..Route::get(path, handler) }
    }

    /// The form is the address's, and the bytes are a file's.
    pub fn upload<F: DeserializeOwned + 'static>(
        path: &'static str,
        handler: fn(&Workbench, F, &[u8]) -> Result<Reply, Error>,
    ) -> Route {
        let handler: Handler = Box::new(move |workbench, request| handler(workbench, request.form()?, &request.bytes));
        Route { changes: true, path, handler }
    }
}
