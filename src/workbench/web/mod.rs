//! What every area of the workbench is made of: routes, typed forms, typed pages and refusals.
//!
//! A handler takes its form as a struct, calls an operation of the laboratory, and answers with a page's struct:
//!
//! ```text
//! Route::post("/cancel", cancel)
//!
//! fn cancel(workbench: &Workbench, form: CancelForm) -> Result<Reply, Error> {
//!     match job.change(&workbench.person(), Change::cancel(&form.reason)) {
//!         Ok(changed) => Ok(Reply::go_to("/").saying("The job is cancelled.").warning(changed.warnings)),
//!         Err(error) => Reply::refused(&CancelPage { form }, Refusal::by_key(&error)),
//!     }
//! }
//! ```
//!
//! frame/components.html has the fields, which show the page's `form` and the refusal.

mod address;
mod area;
mod fields;
pub(super) mod guard;
mod notices;
mod page;
mod refusal;
mod reply;
mod request;
pub(super) mod templates;

pub(super) use address::{Address, encoded};
pub(super) use area::{Area, Route, built_in};
pub(super) use notices::Notices;
pub(super) use page::{Choice, Page, Section};
pub(super) use refusal::{Refusal, in_print};
pub(super) use reply::Reply;
pub(super) use request::{Nothing, Request, given, person};
