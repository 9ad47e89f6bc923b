//! A calibration: planning it, and its particulars.

use serde_json::json;
use toml::{Table, Value};

use crate::archive::file_name;
use crate::error::Error;
use crate::laboratory::plan::{self, Order};
use crate::laboratory::reading;
use crate::quantity::print;
use crate::workbench::editing::{Document, Field, blame, fields, fill, unused, version};
use crate::workbench::reply::{Form, Reply, go_to};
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
            let errors = blame(&mut fields, &error);
            return order_page(&fields, errors);
        }
    };
    let (folder, stem) =
        (workbench.path("procedures")?, format!("job-{}", file_name(form.given("job").unwrap_or(form.get("date")))));
    let path = unused(|number| {
        folder.join(if number == 1 { format!("{stem}.toml") } else { format!("{stem}-{number}.toml") })
    })?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let (procedure, tables) = plan.files(&name);
    // The version of a file that is not there yet.
    let none = version(&path)?;
    tables.iter().try_for_each(|(file, table)| workbench.save(&folder.join(file), &none, table.as_bytes()))?;
    workbench.save(&path, &none, procedure.as_bytes())?;
    let predicted = plan
        .weights
        .iter()
        .filter_map(|weight| Some(format!("{}: U = {} mg", weight.id, print::significant(weight.expanded_mg?, 2))));
    go_to(&format!("/job?name={name}&predicted="), &predicted.take(40).collect::<Vec<_>>().join("; "))
}

fn order(form: &Form) -> Result<Order, Error> {
    let keys = |pairs: &[(&str, &str)]| {
        pairs
            .iter()
            .filter_map(|(key, field)| Some((key.to_string(), Value::from(form.given(field)?))))
            .collect::<Table>()
    };
    let required =
        |name: &str| form.given(name).ok_or_else(|| Error::plain(format!("`{name}` is empty"), "fill it in"));
    let (weights, _) = (required("weights")?, required("class")?);
    for (part, whole, what) in
        [("U", "density", "a U of the density"), ("customer.address", "customer.name", "an address")]
    {
        if form.given(part).is_some() && form.given(whole).is_none() {
            let key = whole.split('.').next().unwrap_or(whole);
            return Err(Error::plain(format!("there is {what}, but no `{key}`"), "give both, or neither"));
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
    Ok(Order {
        date: required("date")?.parse().map_err(|_| Error::plain("`date` is no date", "write it as 2026-03-24"))?,
        weights: plan::wanted(
            &weights.split(';').map(str::to_owned).collect::<Vec<_>>(),
            "1-2-2-5",
            form.get("prefix"),
            &body,
        )?,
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

fn page(
    workbench: &Workbench,
    form: &Form,
    document: &Document,
    fields: &[Field],
    errors: Vec<String>,
) -> Result<Reply, Error> {
    let job = reading::read(&document.path, Some(&workbench.laboratory));
    let (faults, grids) = (job.as_ref().err(), super::readings::grids(workbench, &document.path));
    Ok(Reply::Page(
        "job",
        json!({
            "name": form.get("name"), "predicted": form.get("predicted"), "fields": fields, "version": form.given("version").unwrap_or(&document.version),
            "grids": grids.iter().map(|grid| grid.view(faults)).collect::<Vec<_>>(), "faults": faults.map(|error| super::readings::by_rows(&grids, error)),
            "upload": super::upload::view(workbench, document, job.as_ref().ok()), "errors": errors,
        }),
    ))
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let document = Document::open(workbench.procedure(form)?)?;
    page(workbench, form, &document, &particulars(&document), Vec::new())
}

pub(super) fn save(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut document = Document::open(workbench.procedure(form)?)?;
    let mut fields = particulars(&document);
    fill(&mut fields, form);
    document.take(&fields);
    let source = document.source()?;
    let checked = if document.item("barometer").is_some() {
        Ok(())
    } else {
        reading::Desk::at(Some(&workbench.laboratory))?.schedule(&source).map(drop)
    };
    match checked.and_then(|()| workbench.save(&document.path, form.get("version"), source.text.as_bytes())) {
        Ok(()) => form.go_to_job("/job"),
        Err(error) => {
            let errors = blame(&mut fields, &error);
            page(workbench, form, &document, &fields, errors)
        }
    }
}
