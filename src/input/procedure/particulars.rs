//! What a certificate says about the job, and about each item and instrument.

use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::particulars::{Customer, Identity, Letterhead, Particulars};

pub(super) const KEYS: &[&str] = &[
    "format",
    "date",
    "job",
    "customer",
    "operator",
    "place",
    "notes",
    "simulated",
    "received",
    "on_site",
    "adjusted",
];

pub(super) fn read(root: &Section, laboratory: Option<Letterhead>) -> Particulars {
    let date = root.require("date", "2026-03-24").and_then(|field| field.date());
    let received = root.get("received").and_then(|field| match field.date()? {
        received if date.is_some_and(|date| received > date) => {
            field.refuse("the items were received after their calibration", "correct `received` or `date`")
        }
        received => Some(received),
    });
    Particulars {
        date: date.unwrap_or_default(),
        received,
        laboratory,
        on_site: root.flag("on_site"),
        job: root.text("job"),
        customer: root.get("customer").and_then(customer),
        operator: root.text("operator"),
        place: root.text("place"),
        notes: root.get("notes").map_or(Vec::new(), |notes| {
            notes.items().iter().filter_map(Field::text).filter(|note| !note.is_empty()).collect()
        }),
        simulated: root.flag("simulated"),
    }
}

fn customer(field: Field) -> Option<Customer> {
    if !field.value.is_table() {
        return Some(Customer {
            name: field.text().filter(|name| !name.is_empty())?,
            in_one_text: true,
            ..Customer::default()
        });
    }
    let section = field.section("the customer", &["name", "address", "contact"])?;
    let (address, contact) = (section.text("address"), section.text("contact"));
    Some(Customer {
        name: section.require("name", "\"the customer's name\"")?.text()?,
        address,
        contact,
        in_one_text: false,
    })
}

pub(super) fn identity(section: &Section) -> Identity {
    let [description, manufacturer, serial, condition] =
        ["description", "manufacturer", "serial", "condition"].map(|key| section.text(key));
    Identity { description, manufacturer, serial, condition }
}
