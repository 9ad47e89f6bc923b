//! Labels, one to a page.

use serde::Serialize;

use super::{Certified, Printing, Stationery};
use crate::error::Error;

#[derive(Serialize)]
pub(crate) struct Labels {
    /// In mm.
    pub width: u16,
    pub height: u16,
    pub labels: Vec<Label>,
}

#[derive(Serialize)]
pub(crate) struct Label {
    /// With only those pieces that the label is for.
    #[serde(flatten)]
    pub certificate: Certified,
    /// It is for one weight, and not for all that the certificate has.
    pub is_single: bool,
    /// The box's serial number, or else the one that all its pieces have.
    pub serial: Option<String>,
    /// The class that all its pieces have.
    pub class: Option<String>,
    /// How many pieces do not conform.
    pub failing: usize,
    /// How many have a verdict that is neither yes nor no.
    pub doubtful: usize,
    /// What the QR code holds.
    pub code: String,
}

impl Labels {
    pub fn pdf(&self, stationery: &Stationery) -> Result<Vec<u8>, Error> {
        let number = |label: &Label| ("the certificate's number (number)".to_owned(), label.certificate.number.clone());
        let mut must_show: Vec<(String, String)> = self.labels.iter().map(number).collect();
        must_show.dedup();
        // A label has no room for the mark across the page, so its template must say this.
        let example = ("the word EXAMPLE (laboratory.example)".to_owned(), "EXAMPLE".to_owned());
        must_show.extend(stationery.laboratory.example.then_some(example));
        let pdf = stationery.print(self, &Printing { mark: None, ..stationery.printing("Label", must_show) })?;
        let pages = lopdf::Document::load_mem(&pdf).map_or(0, |document| document.get_pages().len());
        if pages > self.labels.len() {
            return Err(Error::plain(
                format!("the text does not fit on a label of {} x {} mm", self.width, self.height),
                "take a larger one, with --size or `label_size` under [papers] in lab.toml, or a template with less text",
            ));
        }
        Ok(pdf)
    }
}
