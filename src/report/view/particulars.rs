//! What every kind of certificate shows beside its results.

use serde::Serialize;

use super::text;
use crate::particulars::{Issue, Particulars};

#[derive(Serialize)]
pub(crate) struct ParticularsView {
    version: &'static str,
    pub date: String,
    received: String,
    pub job: String,
    customer: CustomerView,
    operator: String,
    place: String,
    on_site: bool,
    notes: Vec<String>,
    pub simulated: bool,
    laboratory: LaboratoryView,
    /// Absent from a draft.
    issue: Option<Issue>,
}

#[derive(Serialize)]
struct CustomerView {
    name: String,
    address: String,
    contact: String,
}

#[derive(Serialize)]
struct LaboratoryView {
    name: String,
    address: String,
    contact: String,
    accreditation: String,
    example: bool,
    /// Whether `![](logo)` has a picture to show.
    logo: bool,
}

impl ParticularsView {
    pub fn new(particulars: &Particulars, issue: Option<&Issue>, logo: bool) -> Self {
        let (customer, laboratory) =
            (particulars.customer.clone().unwrap_or_default(), particulars.laboratory.clone().unwrap_or_default());
        ParticularsView {
            version: env!("CARGO_PKG_VERSION"),
            date: particulars.date.to_string(),
            received: particulars.received.map_or(String::new(), |date| date.to_string()),
            job: text(&particulars.job),
            customer: CustomerView {
                address: text(&customer.address),
                contact: text(&customer.contact),
                name: customer.name,
            },
            operator: text(&particulars.operator),
            place: text(&particulars.place),
            on_site: particulars.on_site,
            notes: particulars.notes.clone(),
            simulated: particulars.simulated,
            laboratory: LaboratoryView {
                contact: text(&laboratory.contact),
                accreditation: text(&laboratory.accreditation),
                name: laboratory.name,
                address: laboratory.address,
                example: laboratory.example,
                logo,
            },
            issue: issue.cloned(),
        }
    }
}
