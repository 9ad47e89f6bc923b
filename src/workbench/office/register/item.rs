//! One item: what it is, its calibrations, its history and its papers.

use serde::{Deserialize, Serialize};

use super::corrections::{self, CorrectionList};
use super::figures::{self, Which};
use super::{find, page_of};
use crate::error::Error;
use crate::laboratory::forms::Typed;
use crate::laboratory::forms::items::{self, Calibration, Kind, Shown, Subject};
use crate::laboratory::lookups::History;
use crate::laboratory::register::{self, Mode, Registered};
use crate::laboratory::{Laboratory, attachments, lookups};
use crate::mass::UP_TO;
use crate::workbench::Workbench;
use crate::workbench::office::due::Nearness;
use crate::workbench::office::trend::Trend;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section};

#[derive(Serialize)]
struct ItemPage {
    item: Registered,
    /// Its figures and those of its newest calibration.
    form: Typed,
    version: String,
    further: Vec<Figure>,
    /// A comparator's s by load, with its headings.
    loads: Vec<Vec<String>>,
    corrections: Vec<Corrections>,
    due: Nearness,
    /// Of a weight, or of each weight of a set.
    trends: Vec<Trend>,
    has_history: bool,
    /// A single weight's history, and control charts.
    charts: Vec<String>,
    attachments: Vec<String>,
    corrected: CorrectionList,
}

impl Page for ItemPage {
    const TEMPLATE: &'static str = "register/item.html";
    const SECTION: Section = Section::Register;
}

#[derive(Serialize)]
struct Figure {
    label: String,
    text: String,
}

#[derive(Serialize)]
struct Corrections {
    title: String,
    rows: Vec<Vec<String>>,
}

fn cells(text: &str, between: char) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split(between).map(|cell| cell.trim().to_owned()).collect()).collect()
}

fn text<'s>(shown: &'s Shown, name: &str) -> &'s str {
    shown.typed.get(name).map_or("", String::as_str)
}

/// Those in lists are in the table of a set's weights.
fn further(shown: &Shown) -> (Vec<Figure>, Vec<Corrections>) {
    let (mut figures, mut tables) = (Vec::new(), Vec::new());
    for own in shown.further.iter().chain(&shown.further_of_calibration).filter(|own| own.row.is_none()) {
        let (label, text) = (own.label.clone(), text(shown, &own.name));
        match own.has_lines {
            true => tables.push(Corrections { title: label, rows: cells(text, ':') }),
            false if own.name == "measures" => {}
            false => figures.push(Figure { label, text: text.to_owned() }),
        }
    }
    let own = cells(text(shown, "calibration.corrections"), ':');
    tables.extend((!own.is_empty()).then(|| Corrections { title: "Corrections".to_owned(), rows: own }));
    (figures, tables)
}

fn histories(laboratory: &Laboratory, item: &Registered, shown: &Shown) -> Result<Vec<History>, Error> {
    let mut histories = match shown.kind {
        Kind::Set => lookups::histories_of_set(laboratory, &item.members)?,
        Kind::Reference | Kind::Check => lookups::history(laboratory, &item.id)?,
        Kind::Comparator | Kind::Sensor | Kind::Gauge => return Ok(Vec::new()),
    };
    histories.retain(|history| history.customer.is_none() && !history.results.is_empty());
    Ok(histories)
}

fn trends(laboratory: &Laboratory, histories: &[History], shown: &Shown) -> Result<Vec<Trend>, Error> {
    let file = laboratory.file()?;
    let mpe_mg = |id: &str| {
        let nominal = file.register.iter().find(|own| own.id == id)?.nominal?;
        file.settings.tolerances.grade(text(shown, "class"), nominal)?.mpe.map(crate::quantity::to_f64)
    };
    // A class limits the conventional mass alone.
    let limit = |history: &History| mpe_mg(&history.id).filter(|_| history.quantity != "mass");
    Ok(histories.iter().map(|history| Trend::of(history, limit(history))).collect())
}

fn control_charts(laboratory: &Laboratory, id: &str, loads: &[Vec<String>]) -> Result<Vec<String>, Error> {
    let by_load = loads.iter().skip(1).filter_map(|row| Some(format!("{id}{UP_TO}{}", row.first()?)));
    let mut charts = Vec::new();
    for name in [id.to_owned()].into_iter().chain(by_load) {
        let control = lookups::control(laboratory, &name)?.filter(|control| control.observations.len() > 1);
        charts.extend(control.map(|control| control.chart().svg()).transpose()?);
    }
    Ok(charts)
}

fn page(workbench: &Workbench, item: Registered, refusal: Refusal) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let shown = items::show(laboratory, &Subject::Known(item.id.clone(), Calibration::Newest))?;
    let (further, corrections) = further(&shown);
    let loads = [text(&shown, "calibration.by_load"), text(&shown, "by_load")].into_iter().find(|own| !own.is_empty());
    let loads = cells(loads.unwrap_or_default(), '\t');
    let is_controlled = matches!(shown.kind, Kind::Comparator | Kind::Check);
    let histories = histories(laboratory, &item, &shown)?;
    let trends = trends(laboratory, &histories, &shown)?;
    let drawn = histories.iter().filter(|history| shown.kind != Kind::Set && history.results.len() > 1);
    let mut charts: Vec<String> = drawn.map(|history| history.chart().svg()).collect::<Result<_, _>>()?;
    if is_controlled {
        charts.extend(control_charts(laboratory, &item.id, &loads)?);
    }
    let page = ItemPage {
        further,
        corrections,
        due: Nearness::of(item.calibrations.last().and_then(|last| last.due)),
        has_history: trends.iter().any(Trend::has_course),
        trends,
        charts,
        loads,
        attachments: attachments::list(laboratory, &item.id)?,
        corrected: corrections::of(laboratory, &item)?,
        form: shown.typed,
        version: shown.version,
        item,
    };
    Reply::refused(&page, refusal)
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct ItemQuery {
    /// A sensor's new calibration is typed, and not pasted.
    by_figures: bool,
    #[serde(flatten)]
    which: Which,
}

pub(super) fn show(workbench: &Workbench, query: ItemQuery) -> Result<Reply, Error> {
    let which = query.which;
    match which.kind {
        Some(Kind::Set) => return Ok(Reply::go_to("/set")),
        Some(_) => return figures::show(workbench, which),
        None => {}
    }
    let item = find(workbench, &which.item)?;
    let is_again = !which.again.is_empty();
    let pasted_at = |path| Ok(Reply::go_to(Address::of(path).with("item", &item.id)));
    match item.kind {
        "set" if is_again => pasted_at("/set"),
        "sensor" if is_again && !query.by_figures && is_pasted(workbench, &item)? => pasted_at("/instrument"),
        _ if is_again || !which.edit.is_empty() => figures::show(workbench, which),
        _ => page(workbench, item, Refusal::default()),
    }
}

/// Whether a sensor's last certificate had a table.
fn is_pasted(workbench: &Workbench, item: &Registered) -> Result<bool, Error> {
    let shown = items::show(&workbench.laboratory, &Subject::Known(item.id.clone(), Calibration::Newest))?;
    Ok(!further(&shown).1.is_empty())
}

#[derive(Deserialize)]
pub(super) struct RemovalForm {
    item: String,
    /// Only its calibration of this day.
    date: Option<chrono::NaiveDate>,
}

pub(super) fn remove(workbench: &Workbench, form: RemovalForm) -> Result<Reply, Error> {
    let (laboratory, id) = (&workbench.laboratory, &form.item);
    let removed = match form.date {
        Some(date) => items::remove_calibration(laboratory, id, date)
            .map(|()| Reply::go_to(page_of(id)).saying(format!("The calibration of {date} is removed."))),
        None => register::remove(laboratory, id, Mode::default())
            .map(|_| Reply::go_to("/register").saying(format!("{id} is removed from the register."))),
    };
    removed.or_else(|error| page(workbench, find(workbench, id)?, Refusal::plain(&error)))
}
