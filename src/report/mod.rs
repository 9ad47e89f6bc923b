//! Results, presented. Nothing here computes or judges.
//!
//! `view` turns an evaluation into printed figures, once, for the terminal and the templates.
//! A certificate then goes `template` → Markdown → `markup` → `layout` → `pdf`.

mod canvas;
mod certificate;
mod document;
mod fonts;
mod layout;
mod markup;
mod pdf;
mod template;
pub(crate) mod terminal;
mod view;

pub use template::Template;
