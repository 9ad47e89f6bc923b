//! The register, and each of its items.

use serde_json::json;

use crate::error::Error;
use crate::input::keys::Entry;
use crate::laboratory::lookups;
use crate::laboratory::register;
use crate::workbench::editing::{Document, Field, blame, fields, fill};
use crate::workbench::reply::{Form, Reply, go_to};
use crate::workbench::{Workbench, today};

const ANY: &str = "# What it is
    id | Name | As your procedures call it
    description | Description
    serial | Serial number";
const WEIGHT: &str = "nominal | Nominal value | Such as 200 g
    class | Class | :classes
    material | Material | Such as stainless steel, if the density is not known
    density.value | Density | Such as 7950 kg/m3
    density.U | U of the density
    density.k | k of the density | 2";
const COMPARATOR: &str = "readability | Readability | Such as 0.01 mg
    capacity | Capacity | Such as 205 g
    typical_s | Typical s of a cycle | For planning, such as 0.02 mg
    # Its connection, if it has one
    connection.protocol | Protocol | :comparator protocols";
const SENSOR: &str = "measures | It measures | :measurands
    resolution | Resolution | Such as 0.1 hPa
    # Its connection, if it has one
    connection.protocol | Protocol | :sensor protocols";
const CONNECTION: &str = "connection.address | Port or address | Such as COM3, or tcp://host:port
    connection.baud | Baud rate | 9600
    connection.settle | Settling time | Such as 20 s";
const CALIBRATION: &str = "# Its calibration
    date | Date of calibration | date
    due | Due | date
    certificate | Certificate number
    issuer | Issued by";
const VALUE: &str = "conventional_mass.value | Conventional mass | Such as 200 g + 0.08 mg
    conventional_mass.U | U of the conventional mass | Such as 0.10 mg
    conventional_mass.k | k of the conventional mass | 2";
const SCATTER: &str = "pooled_s | Pooled s of a cycle | Such as 0.02 mg
    pooled_dof | Its degrees of freedom | 45";
const SPREAD: &str = "U | Uncertainty U | Such as 0.2 hPa
    k | Coverage factor k | 2
    corrections | Corrections | Such as 950 hPa: +0.1 hPa; 1050 hPa: -0.1 hPa";

pub(super) fn list(workbench: &Workbench, _: &Form) -> Result<Reply, Error> {
    listed(workbench, None)
}

fn listed(workbench: &Workbench, warning: Option<String>) -> Result<Reply, Error> {
    Ok(Reply::Page(
        "register",
        json!({ "warning": warning, "due": lookups::by_set(lookups::due(&workbench.laboratory, today())?).iter().map(super::home::due).collect::<Vec<_>>() }),
    ))
}

/// An item, and the one of its calibrations that the form shows.
struct Editing {
    document: Document,
    entry: Entry,
    /// Its path in the file.
    place: String,
    calibration: usize,
    fields: Vec<Field>,
}

fn open(workbench: &Workbench, form: &Form) -> Result<Editing, Error> {
    let (document, id) = (Document::open(workbench.laboratory.file_path())?, form.get("item"));
    let place_in = |entry: Entry| {
        (0..document.count(entry.table()))
            .find(|index| document.text(&format!("{}.{index}.id", entry.table())).trim() == id)
            .map(|index| (entry, index))
    };
    let found = match form.given("kind") {
        Some(kind) => {
            Entry::REGISTERED.into_iter().find(|entry| entry.table() == kind).map(|entry| (entry, document.count(kind)))
        }
        None => Entry::REGISTERED.into_iter().find_map(place_in),
    };
    let (entry, index) = found.ok_or_else(|| {
        Error::plain(
            format!("the register has no `{id}`"),
            "choose one from the register. A set and its weights are entered with `ponderal register import`",
        )
    })?;
    let place = format!("{}.{index}", entry.table());
    let newest = (0..document.count(&format!("{place}.calibration")))
        .max_by_key(|index| document.text(&format!("{place}.calibration.{index}.date")));
    let calibration =
        newest.filter(|_| form.given("again").is_none()).unwrap_or(document.count(&format!("{place}.calibration")));
    let has_table = newest.is_some_and(|last| document.item(&format!("{place}.calibration.{last}.by_load")).is_some());
    if has_table && form.given("again").is_some() {
        return Err(Error::plain("this form has no s by load", "enter it with `ponderal register comparator`"));
    }
    let (own, calibrated): (&[&str], _) = match entry {
        Entry::Comparator => (&[COMPARATOR, CONNECTION], SCATTER),
        Entry::Sensor => (&[SENSOR, CONNECTION], SPREAD),
        Entry::Gauge => (&[], ""),
        Entry::Reference => (&[WEIGHT, "instability.half_width | Limits of its instability | Such as 0.03 mg"], VALUE),
        _ => (&[WEIGHT], VALUE),
    };
    let entered = format!("{place}.calibration.{calibration}");
    let of = |specs: &[&'static str], prefix: &str| -> Vec<Field> {
        specs.iter().flat_map(|spec| fields(&format!("{prefix}."), spec)).collect()
    };
    let mut fields = [of(&[ANY], &place), of(own, &place)].concat();
    document.complete(&mut fields, &place, &place);
    fields.extend(of(&[CALIBRATION, calibrated], &entered));
    document.complete(&mut fields, &entered, &format!("{place}.calibration.{}", newest.unwrap_or_default()));
    document.show(&mut fields);
    workbench.offer_own_classes(&mut fields);
    Ok(Editing { document, entry, place, calibration, fields })
}

fn page(workbench: &Workbench, form: &Form, editing: &Editing, errors: Vec<String>) -> Result<Reply, Error> {
    let (laboratory, id) = (&workbench.laboratory, form.given("item"));
    let mut listed = laboratory.file()?.register;
    listed.retain(|item| Some(item.id.as_str()) == id);
    let is_listed = !listed.is_empty();
    let calibrations = listed.into_iter().flat_map(|item| item.calibrations);
    let calibrations = calibrations.map(|own| json!({ "date": own.trace.date, "due": own.trace.due, "certificate": own.trace.certificate, "issuer": own.trace.issuer }));
    let is_weight = !matches!(editing.entry, Entry::Comparator | Entry::Sensor | Entry::Gauge);
    let histories =
        id.filter(|_| is_weight && is_listed).map_or(Ok(Vec::new()), |id| lookups::history(laboratory, id))?;
    let controlled = id.filter(|_| matches!(editing.entry, Entry::Comparator | Entry::Check));
    let charts = histories.iter().filter(|history| history.customer.is_none()).map(|history| history.chart()).chain(
        controlled.map(|id| lookups::control(laboratory, id)).transpose()?.flatten().map(|control| control.chart()),
    );
    Ok(Reply::Page(
        "item",
        json!({
            "id": id, "kind": editing.entry.table(), "is_new": form.given("kind").is_some(), "again": form.get("again"), "fields": editing.fields,
            "version": form.given("version").unwrap_or(&editing.document.version), "calibrations": calibrations.collect::<Vec<_>>(),
            "charts": charts.map(|chart| chart.svg()).collect::<Result<Vec<_>, _>>()?, "errors": errors,
        }),
    ))
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    page(workbench, form, &open(workbench, form)?, Vec::new())
}

pub(super) fn save(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut editing = open(workbench, form)?;
    fill(&mut editing.fields, form);
    let is_replaced = |key: &str| {
        let name = format!("{}.calibration.{}.{key}", editing.place, editing.calibration);
        let before = editing.document.text(&name);
        !before.is_empty() && editing.fields.iter().any(|field| field.name == name && field.value != before)
    };
    if is_replaced("date") && (is_replaced("certificate") || is_replaced("due")) {
        let advice = "This would overwrite the last calibration. Press “Add a new calibration”. To correct the last one, change its date in a save of its own.";
        return page(workbench, form, &editing, vec![advice.to_owned()]);
    }
    editing.document.take(&editing.fields);
    let (document, place) = (&editing.document, &editing.place);
    let (source, id) = (document.source()?, document.text(&format!("{place}.id")));
    let date = document.text(&format!("{place}.calibration.{}.date", editing.calibration)).parse().unwrap_or(today());
    let checked = match id.is_empty() {
        true => Err(Error::plain("it has no `id`", "give it a name").of_key(&format!("{place}.id"))),
        false => register::check_edited(&workbench.laboratory, &source, editing.entry, &[&id], date),
    };
    match checked.and_then(|doubts| workbench.save_register(&source, form.get("version")).map(|()| doubts)) {
        Ok(doubts) if doubts.is_empty() => go_to("/register", ""),
        Ok(doubts) => listed(workbench, Some(format!("It is saved. {}", doubts.join(" ")))),
        Err(error) => {
            let errors = blame(&mut editing.fields, &error, &editing.document.path);
            page(workbench, form, &editing, errors)
        }
    }
}
