//! What every kind of certificate shows beside its results.

use chrono::NaiveDate;
use serde::Serialize;

use super::text;
use crate::particulars::{Dropped, Issue, Particulars, Traceable, WeightBox};

#[derive(Serialize)]
pub(crate) struct ParticularsView {
    version: &'static str,
    pub date: String,
    pub last_day: String,
    next_calibration: String,
    weight_box: Option<BoxView>,
    dropped_weights: Vec<DroppedView>,
    received: String,
    pub job: String,
    customer: CustomerView,
    operator: String,
    place: String,
    on_site: bool,
    /// The laboratory's own written method.
    method_name: String,
    method_revision: String,
    cleaning: String,
    stabilisation_date: String,
    stabilisation_time: String,
    pub notes: Vec<String>,
    pub simulated: bool,
    laboratory: LaboratoryView,
    /// Absent from a draft.
    issue: Option<Issue>,
}

#[derive(Serialize)]
struct BoxView {
    serial: String,
    manufacturer: String,
    description: String,
}

#[derive(Serialize)]
struct DroppedView {
    id: String,
    reason: String,
    nominal: String,
    class: String,
    serial: String,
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
    /// It states that its results are traceable to the SI.
    to_the_si: bool,
    /// Or says so in these words.
    traceability: String,
    example: bool,
    /// Whether `![](logo)` has a picture to show.
    logo: bool,
}

impl ParticularsView {
    pub fn new(particulars: &Particulars, issue: Option<&Issue>, logo: bool) -> Self {
        let (customer, laboratory) =
            (particulars.customer.clone().unwrap_or_default(), particulars.laboratory.clone().unwrap_or_default());
        let (method, start) = (particulars.method.as_ref(), particulars.stabilisation_start);
        ParticularsView {
            version: env!("CARGO_PKG_VERSION"),
            date: particulars.date.to_string(),
            last_day: day(particulars.until),
            next_calibration: day(particulars.next_calibration),
            weight_box: particulars.weight_box.as_ref().map(BoxView::new),
            dropped_weights: particulars.dropped.iter().map(DroppedView::new).collect(),
            received: day(particulars.received),
            job: text(&particulars.job),
            customer: CustomerView {
                address: text(&customer.address),
                contact: text(&customer.contact),
                name: customer.name,
            },
            operator: text(&particulars.operator),
            place: text(&particulars.place),
            on_site: particulars.on_site,
            method_name: method.map_or(String::new(), |method| method.name.clone()),
            method_revision: method.map_or(String::new(), |method| text(&method.revision)),
            cleaning: text(&particulars.cleaning),
            stabilisation_date: day(start.map(|start| start.date)),
            stabilisation_time: start
                .and_then(|start| start.time)
                .map_or(String::new(), |time| time.format("%H:%M").to_string()),
            notes: particulars.notes.clone(),
            simulated: particulars.simulated,
            laboratory: LaboratoryView {
                contact: text(&laboratory.contact),
                accreditation: text(&laboratory.accreditation),
                to_the_si: laboratory.traceable == Traceable::ToTheSi,
                traceability: laboratory.traceable.own_words().unwrap_or_default().to_owned(),
                name: laboratory.name,
                address: laboratory.address,
                example: laboratory.example,
                logo,
            },
            issue: issue.cloned(),
        }
    }
}

impl BoxView {
    fn new(own: &WeightBox) -> Self {
        BoxView {
            serial: text(&own.serial),
            manufacturer: text(&own.manufacturer),
            description: text(&own.description),
        }
    }
}

impl DroppedView {
    fn new(own: &Dropped) -> Self {
        DroppedView {
            id: own.id.clone(),
            reason: own.reason.clone(),
            nominal: text(&own.nominal),
            class: text(&own.class),
            serial: text(&own.serial),
        }
    }
}

fn day(date: Option<NaiveDate>) -> String {
    date.map_or(String::new(), |date| date.to_string())
}
