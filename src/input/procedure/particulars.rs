//! What a certificate says about the job.

use crate::input::fields::{Field, Section};
use crate::mass::{Customer, Particulars};

pub(super) fn read(root: &Section) -> Particulars {
    Particulars {
        date: root.require("date", "2026-03-24").and_then(|field| field.date()).unwrap_or_default(),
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
        return Some(Customer { name: field.text().filter(|name| !name.is_empty())?, ..Customer::default() });
    }
    let section = field.section("the customer", &["name", "address", "contact"])?;
    let (address, contact) = (section.text("address"), section.text("contact"));
    Some(Customer { name: section.require("name", "\"the customer's name\"")?.text()?, address, contact })
}
