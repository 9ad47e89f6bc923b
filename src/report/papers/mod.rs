//! The papers around a certificate: what their templates see, and their PDFs. docs/papers.md lists the names.
//!
//! Laboratories' templates depend on these names, so they only ever grow.

mod certified;
mod delivery;
mod label;
mod sheet;

use chrono::NaiveDate;
use serde::Serialize;

pub(crate) use certified::{Certified, CertifiedItem};
pub(crate) use delivery::Delivery;
pub(crate) use label::{Label, Labels};
pub(crate) use sheet::{Column, Line, Load, Piece, Sheet, Weighing};

use super::{Metadata, Printing, Template};
use crate::error::Error;
use crate::particulars::Letterhead;

pub(crate) const LABEL: &str = include_str!("../../../templates/label.md");
pub(crate) const SHEET: &str = include_str!("../../../templates/sheet.md");
pub(crate) const DELIVERY: &str = include_str!("../../../templates/delivery.md");

/// What any paper is printed on.
pub(crate) struct Stationery {
    pub template: Template,
    pub laboratory: Letterhead,
    pub today: NaiveDate,
}

/// A paper's own values, and those that every paper has.
#[derive(Serialize)]
struct Values<'a, T> {
    laboratory: LaboratoryView<'a>,
    today: NaiveDate,
    #[serde(flatten)]
    own: &'a T,
}

#[derive(Serialize)]
struct LaboratoryView<'a> {
    name: &'a str,
    address: &'a str,
    contact: Option<&'a str>,
    example: bool,
    logo: bool,
}

impl Stationery {
    /// `must_show` has the texts that no template may leave out, each after what it is.
    fn printing(&self, title: &str, must_show: Vec<(String, String)>) -> Printing {
        let notice = "EXAMPLE: this paper is from no real laboratory";
        let mark = self.laboratory.example.then(|| ("EXAMPLE".to_owned(), notice.to_owned()));
        Printing { mark, must_show, ..Printing::plain(Metadata::new(title, self.today)) }
    }

    fn print(&self, own: &impl Serialize, printing: &Printing) -> Result<Vec<u8>, Error> {
        let laboratory = LaboratoryView {
            name: &self.laboratory.name,
            address: &self.laboratory.address,
            contact: self.laboratory.contact.as_deref(),
            example: self.laboratory.example,
            logo: self.template.has_logo(),
        };
        Ok(self.template.typeset(&Values { laboratory, today: self.today, own }, printing)?.pdf)
    }
}
