//! Results, presented. Nothing here computes or judges.
//!
//! `view` turns an evaluation into printed figures, once, for the terminal and the templates.
//! A certificate then goes `template` → Markdown → `markup` → `layout` → `pdf`.

pub(crate) mod air_charts;
mod canvas;
mod certificate;
pub(crate) mod chart;
pub(crate) mod charts;
pub(crate) mod dcc;
mod document;
#[cfg(feature = "cli")]
pub(crate) mod exports;
mod geometry;
mod layout;
pub(crate) mod lettering;
mod markup;
pub(crate) mod papers;
mod pdf;
mod pictures;
mod plain;
mod qr;
mod released;
pub(crate) mod sheets;
mod template;
pub(crate) mod terminal;
mod typeset;
pub(crate) mod view;
pub(crate) mod wording;
mod xml;

pub(crate) use certificate::Issuing;
pub(crate) use pdf::{Metadata, attachments};
pub(crate) use pictures::check_picture;
pub use template::Template;
pub(crate) use template::{BAROMETER, WEIGHTS};
pub(crate) use typeset::{Printing, Typeset};
