//! A calibration: planning it, and its particulars.

use std::path::Path;

use serde_json::json;
use toml::{Table, Value};

use crate::archive::file_name;
use crate::error::{Error, Fault};
use crate::laboratory::fonts;
use crate::laboratory::jobs::{self, account};
use crate::laboratory::plan::{self, Order};
use crate::laboratory::reading;
use crate::quantity::print;
use crate::workbench::editing::{Document, Field, blame, fields, fill, unused};
use crate::workbench::reply::{Form, Reply, encoded, go_to};
use crate::workbench::{Workbench, today};

const PARTICULARS: &str = "# The order
    job | Order number
    date | Date of calibration | date
    operator | Operator
    customer.name | Customer
    customer.address | Customer's address";
const WEIGHTS: &str = "# The weights
    weights | Nominal values | Such as 200 g; or 1 mg to 1 kg; or 2 kg; 5 kg
    class | Class | :classes
    material | Material | Such as stainless steel
    density | Or the density | Such as 7950 kg/m3
    U | U of the density, at k = 2
    prefix | Start of their names | Optional, such as Set 7
    # The readings
    unit | Unit of the readings | :planned units | As the comparator shows them
    cycle | Cycle | :planned cycles | Leave it empty for the planner's choice";
const ADJUSTMENT: &str =
    "adjusted | Were the items adjusted? | :no,yes | Left empty, the certificate says that this is not recorded";
const AIR: &str = "# The air, if the readings do not have it
    air.temperature | Temperature | Start and end, such as 20.3 °C; 20.4 °C
    air.pressure | Pressure | Such as 1002.4 hPa; 1002.1 hPa
    air.humidity | Humidity | Such as 47 %; 48 %";

fn order_form(workbench: &Workbench, form: &Form) -> Vec<Field> {
    let mut all = [fields("", PARTICULARS), fields("", WEIGHTS)].concat();
    for field in &mut all {
        field.value = match field.name.as_str() {
            "date" => today().to_string(),
            "material" => plan::USUAL_MATERIAL.to_owned(),
            "unit" => "mg".to_owned(),
            _ => continue,
        };
    }
    workbench.offer_own_classes(&mut all);
    fill(&mut all, form);
    all
}

fn order_page(fields: &[Field], errors: Vec<String>) -> Result<Reply, Error> {
    Ok(Reply::Page(
        "form",
        json!({ "title": "A new calibration", "action": "/new", "button": "Plan it", "fields": fields, "errors": errors }),
    ))
}

pub(super) fn new(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    order_page(&order_form(workbench, form), Vec::new())
}

pub(super) fn plan(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut fields = order_form(workbench, form);
    let planned = order(form).and_then(|order| plan::plan(&workbench.laboratory, order));
    let plan = match planned {
        Ok(plan) if plan.feasible => plan,
        Ok(plan) => {
            return order_page(
                &fields,
                plan.weights
                    .iter()
                    .filter_map(|weight| Some(format!("{}: {}", weight.id, weight.obstacle.as_ref()?)))
                    .chain(plan.notes.clone())
                    .collect(),
            );
        }
        Err(error) => {
            let errors = blame(&mut fields, &error.map(in_order_form), Path::new(""));
            return order_page(&fields, errors);
        }
    };
    let (folder, stem) =
        (workbench.path("procedures")?, format!("job-{}", file_name(form.given("job").unwrap_or(form.get("date")))));
    let path = unused(|number| {
        folder.join(if number == 1 { format!("{stem}.toml") } else { format!("{stem}-{number}.toml") })
    })?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    std::fs::create_dir_all(&folder).map_err(|error| Error::io("write", &folder, &error))?;
    jobs::create(&workbench.laboratory, &path, &plan, &account(), "The job was planned", None)?;
    let predicted = plan
        .weights
        .iter()
        .filter_map(|weight| Some(format!("{}: U = {} mg", weight.id, print::significant(weight.expanded_mg?, 2))));
    let warnings = fonts::warnings_of_plan(&workbench.laboratory, &plan).join("\n");
    let warning = if warnings.is_empty() { warnings } else { format!("warning={}&", encoded(&warnings)) };
    go_to(&format!("/job?name={name}&{warning}predicted="), &predicted.take(40).collect::<Vec<_>>().join("; "))
}

/// The form has one set of fields for all the weights of the procedure that the planner tries.
fn in_order_form(fault: Fault) -> Fault {
    let Some(key) = fault.key().filter(|_| fault.file.as_deref().is_none_or(|file| file == reading::TRIED_OUT)) else {
        return fault;
    };
    let of_weight = key.strip_prefix("test.").and_then(|rest| rest.split_once('.'));
    let field = match of_weight.map_or(key, |(_, key)| key) {
        "nominal" => "weights",
        "id" => "prefix",
        "density.value" => "density",
        "density.U" => "U",
        other => other,
    };
    fault.unplaced().of_key(field)
}

fn order(form: &Form) -> Result<Order, Error> {
    let keys = |pairs: &[(&str, &str)]| {
        pairs
            .iter()
            .filter_map(|(key, field)| Some((key.to_string(), Value::from(form.given(field)?))))
            .collect::<Table>()
    };
    let required = |name: &str| {
        form.given(name).ok_or_else(|| Error::plain(format!("`{name}` is empty"), "fill it in").of_key(name))
    };
    let (weights, _) = (required("weights")?, required("class")?);
    for (part, whole, what) in
        [("U", "density", "a U of the density"), ("customer.address", "customer.name", "an address")]
    {
        if form.given(part).is_some() && form.given(whole).is_none() {
            let key = whole.split('.').next().unwrap_or(whole);
            return Err(Error::plain(format!("there is {what}, but no `{key}`"), "give both, or neither").of_key(whole));
        }
    }
    let mut body = keys(&[("class", "class"), ("material", "material")]);
    if form.given("density").is_some() {
        body.remove("material");
        body.insert(
            "density".to_owned(),
            keys(&[("value", "density"), ("U", "U")])
                .into_iter()
                .chain([("k".to_owned(), 2.into())])
                .collect::<Table>()
                .into(),
        );
    }
    let mut particulars = keys(&[("job", "job"), ("operator", "operator")]);
    particulars.extend(
        form.given("customer.name").map(|_| {
            ("customer".to_owned(), keys(&[("name", "customer.name"), ("address", "customer.address")]).into())
        }),
    );
    let no_date = || Error::plain("`date` is no date", "write it as 2026-03-24").of_key("date");
    Ok(Order {
        date: required("date")?.parse().map_err(|_| no_date())?,
        weights: plan::wanted(
            &weights.split(';').map(str::to_owned).collect::<Vec<_>>(),
            "1-2-2-5",
            form.get("prefix"),
            &body,
        )
        .map_err(|error| error.of_key("weights"))?,
        pressure: None,
        unit: plan::unit(form.given("unit"))?,
        cycle: form.given("cycle").map(plan::cycle).transpose()?,
        particulars,
        choices: plan::Choices::default(),
    })
}

fn particulars(document: &Document) -> Vec<Field> {
    let of_weight = |index: usize| {
        let mut own = fields(
            &format!("test.{index}."),
            "serial | Serial number\ndescription | Description\nadjusted | Adjustment | :no,yes",
        );
        own.iter_mut().for_each(|field| field.label += &format!(" of {}", document.text(&format!("test.{index}.id"))));
        own
    };
    let air = if document.item("barometer").is_some() { "" } else { AIR };
    let weights = (0..document.count("test")).flat_map(of_weight).collect();
    let mut all = [fields("", PARTICULARS), fields("", ADJUSTMENT), weights, fields("", air)].concat();
    document.show(&mut all);
    all
}

/// With `sent`, the details are shown as the form has them.
fn page(workbench: &Workbench, form: &Form, sent: Option<Vec<Field>>, errors: Vec<String>) -> Result<Reply, Error> {
    let mut job = workbench.job(form)?;
    let document = Document::of_job(&mut job)?;
    let dossier = reading::read(&document.path, Some(&workbench.laboratory));
    let (faults, grids) = (dossier.as_ref().err(), super::readings::grids(&job));
    Ok(Reply::Page(
        "job",
        json!({
            "name": form.get("name"),
            "predicted": form.get("predicted"),
            "warning": form.get("warning"),
            "version": form.given("version").unwrap_or(&document.version),
            "fields": sent.unwrap_or_else(|| particulars(&document)),
            "grids": grids.iter().map(|grid| grid.view(&document.version, faults)).collect::<Vec<_>>(),
            "faults": faults.map(|error| super::readings::by_rows(&grids, error)),
            "upload": super::upload::view(workbench, &document, dossier.as_ref().ok()),
            "errors": errors,
        }),
    ))
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    page(workbench, form, None, Vec::new())
}

pub(super) fn save(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let job = workbench.job_as_shown(form)?;
    let shown = Document { path: job.path().to_owned(), version: String::new(), tree: job.document()? };
    let mut fields = particulars(&shown);
    fill(&mut fields, form);
    match workbench.set_keys(form, shown.changes(&fields)) {
        Ok(warnings) if warnings.is_empty() => form.go_to_job("/job"),
        Ok(warnings) => go_to(&format!("/job?{}&warning=", form.job()), &warnings.join("\n")),
        Err(error) => {
            let errors = blame(&mut fields, &error, &shown.path);
            page(workbench, form, Some(fields), errors)
        }
    }
}
