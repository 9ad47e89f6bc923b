//! Receiving weights: the customer, the box and a row for each weight. That makes a job, with its plan.

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::options::{Options, number_of_cycles};
use crate::error::{Error, Fault};
use crate::input::{alloy, sets};
use crate::laboratory::plan::pieces::{self, Delivery, NO_CLASS, Piece};
use crate::laboratory::plan::{self, Choices, Order, Plan, Wanted};
use crate::laboratory::{jobs, reading, returning};
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

const MOST_LEFT_OUT: usize = 3;
const USUAL_SEQUENCE: &str = "1-2-2-5";

/// The fields are named as the procedure's keys, where those exist.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ReceivingForm {
    /// The certificate that these weights had last time.
    repeats: String,
    customer: CustomerFields,
    job: String,
    date: String,
    operator: String,
    language: String,
    received: String,
    next_calibration: String,
    #[serde(rename = "box")]
    weight_box: BoxFields,
    /// Such as "1 mg to 1 kg", if that has not been put in the table yet.
    weights: String,
    sequence: String,
    pieces: Vec<Piece>,
    class: String,
    material: String,
    density: String,
    #[serde(rename = "U")]
    density_expanded: String,
    prefix: String,
    gravity: String,
    result: String,
    adjusted: String,
    unit: String,
    cycle: String,
    cycles: String,
    /// The plan is taken though it does not meet the class.
    anyway: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct CustomerFields {
    name: String,
    address: String,
    contact: String,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct BoxFields {
    serial: String,
    manufacturer: String,
    description: String,
}

#[derive(Serialize)]
struct ReceivingPage {
    form: ReceivingForm,
    options: Options,
    sequences: Vec<&'static str>,
    no_class: &'static str,
    /// Every weight can be weighed, though some will not meet their class.
    offers_anyway: bool,
}

impl Page for ReceivingPage {
    const TEMPLATE: &'static str = "jobs/receiving.html";
    const SECTION: Section = Section::Jobs;
}

fn page(workbench: &Workbench, mut form: ReceivingForm, refusal: Refusal, offers_anyway: bool) -> Result<Reply, Error> {
    if form.pieces.is_empty() {
        form.pieces.push(Piece::default());
    }
    let sequences = sets::SEQUENCES.map(|(name, _)| name).into();
    let options = Options::of(workbench)?;
    Reply::refused(&ReceivingPage { form, options, sequences, no_class: NO_CLASS, offers_anyway }, refusal)
}

/// The address may fill in any field, such as the customer.
pub(super) fn show(workbench: &Workbench, mut form: ReceivingForm) -> Result<Reply, Error> {
    let mut refusal = Refusal::default();
    if !form.repeats.is_empty() {
        match returning::order(&workbench.laboratory, &form.repeats, today()) {
            Ok(order) => form.take_over(&order),
            Err(error) => {
                form.repeats.clear();
                refusal = Refusal::plain(&error);
            }
        }
    }
    if form.operator.is_empty() {
        form.operator = workbench.person.clone().unwrap_or_default();
    }
    let material = if form.repeats.is_empty() { plan::USUAL_MATERIAL } else { "" };
    let date = today().to_string();
    for (field, usual) in [(&mut form.date, date.as_str()), (&mut form.material, material), (&mut form.adjusted, "no")]
    {
        if field.is_empty() {
            usual.clone_into(field);
        }
    }
    page(workbench, form, refusal, false)
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Listing {
    weights: String,
    sequence: String,
}

#[derive(Serialize)]
struct Listed {
    pieces: Vec<Piece>,
    refused: Vec<String>,
}

/// The rows that a text such as "1 mg to 1 kg" stands for.
pub(super) fn pieces(_: &Workbench, listing: Listing) -> Result<Reply, Error> {
    Reply::json(&match pieces::listed(&listing.weights, given(&listing.sequence).unwrap_or(USUAL_SEQUENCE)) {
        Ok(pieces) => Listed { pieces, refused: Vec::new() },
        Err(error) => Listed { pieces: Vec::new(), refused: Refusal::plain(&error).texts() },
    })
}

pub(super) fn receive(workbench: &Workbench, mut form: ReceivingForm) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let order = match form.spell_out().and_then(|()| form.order(workbench)) {
        Ok(order) => order,
        Err(error) => return page(workbench, form, Refusal::by_key(&error), false),
    };
    let weights = order.weights.clone();
    let plan = match plan::plan(laboratory, order) {
        Ok(plan) if plan.feasible || (form.anyway && plan.is_whole()) => plan,
        Ok(plan) => return page(workbench, form, obstacles(&plan), plan.is_whole()),
        Err(error) => {
            let error = error.unplaced_from(reading::TRIED_OUT);
            let refusal = Refusal::of(&error, |fault| form.field_of(fault, &weights));
            return page(workbench, form, refusal, false);
        }
    };
    let origin = match given(&form.repeats) {
        Some(number) => format!("The job was planned, to repeat certificate {number}"),
        None => "The job was planned".to_owned(),
    };
    let created = jobs::new_path(laboratory, given(&form.job).unwrap_or(&form.date))
        .and_then(|path| jobs::create(laboratory, &path, &plan, &workbench.person(), &origin, None).map(|_| path));
    match created {
        Ok(path) => {
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            let reply = Reply::go_to(Address::of("/plan").with("name", name));
            let reply = reply.saying("The job is received. Check its plan, and start weighing.");
            Ok(reply.warning(plan.cautions))
        }
        Err(error) => page(workbench, form, Refusal::plain(&error), false),
    }
}

/// Weights in a row that fail alike are named together, beside the first.
fn obstacles(plan: &Plan) -> Refusal {
    let (mut refusal, mut row) = (Refusal::default(), 0);
    for alike in plan.weights.chunk_by(|one, other| one.obstacle == other.obstacle) {
        let names = match alike {
            [first, .., last] => format!("{} to {}", first.id, last.id),
            _ => alike[0].id.clone(),
        };
        if let Some(obstacle) = &alike[0].obstacle {
            refusal.add(Some(&format!("pieces.{row}.nominal")), format!("{names}: {obstacle}"));
        }
        row += alike.len();
    }
    plan.left_out.iter().take(MOST_LEFT_OUT).for_each(|note| refusal.add(None, note));
    if let Some(more) = plan.left_out.len().checked_sub(MOST_LEFT_OUT).filter(|more| *more > 0) {
        refusal.add(None, format!("The register has {more} more that cannot be used on that day."));
    }
    refusal
}

fn table(entries: &[(&str, &String)]) -> Table {
    let filled = entries.iter().filter(|(_, text)| !text.is_empty());
    filled.map(|(key, text)| (key.to_string(), text.as_str().into())).collect()
}

fn refused(field: &str, cause: &str, fix: &str) -> Error {
    Error::plain(cause, fix).of_key(field)
}

fn date(field: &str, text: &str) -> Result<chrono::NaiveDate, Error> {
    text.parse().map_err(|_| refused(field, "this is no date", "choose the day"))
}

impl ReceivingForm {
    fn take_over(&mut self, order: &Order) {
        let text = |path: &str| {
            let (key, within) = path.split_once('.').unwrap_or((path, ""));
            match order.particulars.get(key) {
                Some(Value::Table(keys)) => keys.get(within).and_then(Value::as_str).unwrap_or_default().to_owned(),
                Some(Value::String(text)) if ["", "name"].contains(&within) => text.clone(),
                Some(Value::Array(all)) => all.iter().filter_map(Value::as_str).collect::<Vec<_>>().join("; "),
                _ => String::new(),
            }
        };
        self.customer = CustomerFields {
            name: text("customer.name"),
            address: text("customer.address"),
            contact: text("customer.contact"),
        };
        self.weight_box = BoxFields {
            serial: text("box.serial"),
            manufacturer: text("box.manufacturer"),
            description: text("box.description"),
        };
        (self.language, self.gravity, self.result) = (text("language"), text("gravity"), text("result"));
        self.pieces = order.weights.iter().map(Piece::of).collect();
    }

    /// Puts the weights that are only listed in the table, and takes its empty rows out.
    fn spell_out(&mut self) -> Result<(), Error> {
        self.pieces.retain(|piece| !piece.is_blank());
        let listed = pieces::listed(&self.weights, given(&self.sequence).unwrap_or(USUAL_SEQUENCE));
        self.pieces.extend(listed.map_err(|error| error.of_key("weights"))?);
        self.weights.clear();
        match self.pieces.is_empty() {
            true => Err(refused("weights", "there is no weight yet", "list them here, or fill in the table")),
            false => Ok(()),
        }
    }

    fn order(&self, workbench: &Workbench) -> Result<Order, Error> {
        let day = date("date", &self.date)?;
        let repeated = given(&self.repeats).map(|number| returning::order(&workbench.laboratory, number, day));
        let (earlier, agreed) = match repeated.transpose().map_err(|error| error.of_key("date"))? {
            Some(order) => (order.weights, order.particulars),
            None => Default::default(),
        };
        let particulars = self.particulars(agreed)?;
        let delivery =
            Delivery { keys: self.common()?, prefix: &self.prefix, particulars: &particulars, earlier: &earlier };
        Ok(Order {
            date: day,
            weights: pieces::wanted(&self.pieces, &delivery)?,
            pressure: None,
            unit: given(&self.unit).map(plan::unit).transpose().map_err(|error| error.of_key("unit"))?,
            cycle: given(&self.cycle).map(plan::cycle).transpose().map_err(|error| error.of_key("cycle"))?,
            choices: Choices { cycles: number_of_cycles(&self.cycles)?, ..Choices::default() },
            particulars,
        })
    }

    /// `keys` are those that were agreed last time. The form has the last word on those that it shows.
    fn particulars(&self, mut keys: Table) -> Result<Table, Error> {
        let CustomerFields { name, address, contact } = &self.customer;
        if name.is_empty() && !(address.is_empty() && contact.is_empty()) {
            return Err(refused("customer.name", "there is an address, but no `customer`", "give the name too"));
        }
        let was_one_text = keys.get("customer").is_some_and(Value::is_str);
        keys.retain(|key, _| !["customer", "box", "language", "gravity", "result"].contains(&key));
        let BoxFields { serial, manufacturer, description } = &self.weight_box;
        let groups = [
            ("customer", table(&[("name", name), ("address", address), ("contact", contact)])),
            ("box", table(&[("serial", serial), ("manufacturer", manufacturer), ("description", description)])),
        ];
        keys.extend(groups.into_iter().filter(|(_, own)| !own.is_empty()).map(|(key, own)| (key.into(), own.into())));
        if was_one_text && address.is_empty() && contact.is_empty() {
            keys.extend(table(&[("customer", name)]));
        }
        keys.extend(table(&[
            ("job", &self.job),
            ("operator", &self.operator),
            ("gravity", &self.gravity),
            ("result", &self.result),
        ]));
        match self.language.split(';').map(str::trim).collect::<Vec<_>>()[..] {
            [""] => {}
            [only] => _ = keys.insert("language".to_owned(), only.into()),
            ref several => _ = keys.insert("language".to_owned(), several.to_vec().into()),
        }
        for (key, text) in [("received", &self.received), ("next_calibration", &self.next_calibration)] {
            let day = given(text).map(|text| date(key, text)).transpose()?;
            keys.extend(day.and_then(|day| Some((key.to_owned(), Value::Datetime(day.to_string().parse().ok()?)))));
        }
        keys.extend(given(&self.adjusted).map(|answer| ("adjusted".to_owned(), (answer == "yes").into())));
        Ok(keys)
    }

    /// The keys of each weight whose row does not say otherwise.
    fn common(&self) -> Result<Table, Error> {
        let mut keys = table(&[("class", &self.class)]);
        match (given(&self.density), given(&self.density_expanded)) {
            (None, Some(_)) => {
                return Err(refused("density", "there is a U, but no `density`", "give both, or neither"));
            }
            (Some(_), None) => return Err(refused("U", "the density has no U", "give it, at k = 2")),
            (Some(_), Some(_)) => {
                let mut density = table(&[("value", &self.density), ("U", &self.density_expanded)]);
                density.insert("k".to_owned(), 2.into());
                keys.insert("density".to_owned(), density.into());
            }
            (None, None) => {
                let material = given(&self.material).map(alloy).transpose();
                let material = material.map_err(|misread| Error::from(misread).of_key("material"))?;
                keys.extend(material.map(|alloy| ("material".to_owned(), alloy.name.into())));
            }
        }
        Ok(keys)
    }

    /// For a fault of the procedure that the planner has tried. `weights` are those of the rows.
    fn field_of(&self, fault: &Fault, weights: &[Wanted]) -> Option<String> {
        let key = fault.key().filter(|_| fault.file.is_none())?;
        let Some((_, key)) = key.strip_prefix("test.").and_then(|rest| rest.split_once('.')) else {
            return Some(key.to_owned());
        };
        let row = weights.iter().position(|weight| Some(weight.id.as_str()) == fault.weight());
        let has_own_class = row.is_some_and(|row| !self.pieces[row].class.is_empty());
        let column = match key {
            "density.U" => return Some("U".to_owned()),
            "density" | "density.value" => return Some("density".to_owned()),
            "gravity" => return Some(key.to_owned()),
            "class" if !has_own_class => return Some(key.to_owned()),
            "id" => "mark",
            "class" | "material" | "serial" | "condition" | "tolerance" => key,
            _ => "nominal",
        };
        Some(format!("pieces.{}.{column}", row?))
    }
}
