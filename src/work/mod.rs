//! A procedure with all that it drew on, evaluated and drafted. Nothing here knows of a laboratory's folder.

mod dossier;
mod kinds;
pub(crate) mod readiness;

pub(crate) use dossier::Dossier;
pub(crate) use kinds::{Evaluated, Work};
