//! What a certificate says about the job, and about each item and instrument.

use chrono::NaiveDate;

use super::names::Named;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::{Marking, method, presentation};
use crate::limits;
use crate::mass::Weight;
use crate::particulars::{Customer, Dropped, Identity, Letterhead, Moment, Particulars, WeightBox};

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
    "language",
    "annexes",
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
    let until = root.get("until").and_then(|field| until(field, date?));
    Particulars {
        date: date.unwrap_or_default(),
        until,
        next_calibration: root.get("next_calibration").and_then(|field| next_calibration(field, until.or(date)?)),
        weight_box: root.get("box").and_then(weight_box),
        dropped: Vec::new(),
        repeats: root.text("repeats"),
        received,
        presentation: presentation::read(root, laboratory.clone().unwrap_or_default().presentation),
        laboratory,
        on_site: root.flag("on_site"),
        job: root.text("job"),
        customer: root.get("customer").and_then(customer),
        operator: root.text("operator"),
        place: root.text("place"),
        method: method::method(root),
        cleaning: root.text("cleaning"),
        stabilisation_start: root
            .get("stabilisation_start")
            .and_then(|field| stabilisation_start(field, received, until.or(date)?)),
        notes: root.get("notes").map_or(Vec::new(), |notes| {
            notes.items().iter().filter_map(Field::text).filter(|note| !note.is_empty()).collect()
        }),
        simulated: root.flag("simulated"),
    }
}

fn until(field: Field, first: NaiveDate) -> Option<NaiveDate> {
    let last = field.date()?;
    if last < first {
        return field.refuse("the job ends before it starts", "give its first day as `date`, and its last as `until`");
    }
    (last > first).then_some(last)
}

fn stabilisation_start(field: Field, received: Option<NaiveDate>, last_day: NaiveDate) -> Option<Moment> {
    let start = method::moment(field)?;
    if start.date > last_day {
        return field.refuse("the stabilisation starts after the calibration", "correct it, or `date`");
    } else if received.is_some_and(|received| start.date < received) {
        return field.refuse("the stabilisation starts before the items were received", "correct it, or `received`");
    }
    Some(start)
}

fn next_calibration(field: Field, last_day: NaiveDate) -> Option<NaiveDate> {
    let next = field.date()?;
    if next <= last_day {
        let fix = "give the later date that the customer has asked for, or remove `next_calibration`";
        return field.refuse("the next calibration is not after this one", fix);
    }
    Some(next)
}

fn weight_box(field: Field) -> Option<WeightBox> {
    const KEYS: [&str; 3] = ["serial", "manufacturer", "description"];
    let section = field.section("the box", &KEYS)?;
    let [serial, manufacturer, description] = KEYS.map(|key| section.text(key));
    Some(WeightBox { serial, manufacturer, description }).filter(|given| *given != WeightBox::default())
}

/// `[[dropped]]`. `weights` are those that are still in the job.
pub(super) fn dropped(root: &Section, weights: &Named<Weight>) -> Vec<Dropped> {
    let keys = ["id", "reason", "nominal", "class", "serial"];
    let mut dropped = Named::new("dropped weight");
    for section in root.entries("dropped", "this dropped weight", &keys, limits::WEIGHTS) {
        dropped.define(&section, |id| dropped_weight(&section, id, weights));
    }
    dropped.sound()
}

fn dropped_weight(section: &Section, id: String, weights: &Named<Weight>) -> Option<Dropped> {
    let nominal = section.get("nominal").and_then(|field| field.accept(Marking::parse(&field.text()?)));
    let (class, serial) = (section.text("class"), section.text("serial"));
    let field = section.require("reason", "\"It was not in the box\"")?;
    let reason = field.text()?;
    if reason.is_empty() {
        return field.refuse("the reason is empty", "say why the weight was taken out. The certificate shows it");
    }
    if weights.position(&id).and_then(|index| weights.get(index)).is_some_and(Weight::is_test) {
        return section.get("id")?.refuse(
            format!("`{id}` is dropped, and is also a test weight"),
            "remove its [[test]], or name it under `without` in its [[set]]. To calibrate it, remove this [[dropped]]",
        );
    }
    Some(Dropped { id, reason, nominal: nominal.map(|marking| marking.to_string()), class, serial })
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
    let [description, manufacturer, serial, condition, volume_certificate] =
        ["description", "manufacturer", "serial", "condition", "volume_certificate"].map(|key| section.text(key));
    Identity { description, manufacturer, serial, condition, volume_certificate }
}
