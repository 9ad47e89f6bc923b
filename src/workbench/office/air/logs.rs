//! A log of the room's air.

use serde::{Deserialize, Serialize};

use crate::air::{Formula, Measurand};
use crate::error::Error;
use crate::input::{Data, Mapping, Plausible};
use crate::laboratory::air_logs;
use crate::report::air_charts;
use crate::report::view::LogView;
use crate::room::Room;
use crate::workbench::Workbench;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};

/// The log, and what it leaves open.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct LogForm {
    file: String,
    pressure: String,
    units: String,
    date_order: String,
    mapping: String,
}

#[derive(Serialize)]
struct LogPage {
    form: LogForm,
    layouts: Vec<String>,
    log: Option<LogView>,
    chart: Option<String>,
}

impl Page for LogPage {
    const TEMPLATE: &'static str = "air/log.html";
    const SECTION: Section = Section::Air;
}

pub(super) fn upload(workbench: &Workbench, form: LogForm, bytes: &[u8]) -> Result<Reply, Error> {
    let name = air_logs::add(&workbench.laboratory, &form.file, bytes)?;
    Ok(Reply::go_to(Address::of("/log").with("file", name)))
}

pub(super) fn show(workbench: &Workbench, form: LogForm) -> Result<Reply, Error> {
    let path = air_logs::path(&workbench.laboratory, &form.file)?;
    // A log can be read with no settings at all.
    let layouts = workbench.laboratory.file().map(|file| file.settings.mappings).unwrap_or_default();
    let read = || {
        let in_pa = |text| Plausible::of(Measurand::Pressure).argument("the pressure", text);
        let pressure = given(&form.pressure).map(in_pa).transpose().map_err(|error| error.of_key("pressure"))?;
        let options = [("units", &form.units), ("date_order", &form.date_order), ("mapping", &form.mapping)];
        let options = options.into_iter().filter_map(|(key, text)| Some((key.to_owned(), given(text)?.into())));
        let mapping = Mapping::of_options(&options.collect(), &layouts)?;
        let fixed = pressure.map(|pa| (Measurand::Pressure, pa)).into_iter().collect();
        Room::read([Data::stream(&path)].into_iter(), &mapping, fixed, Formula::default())
    };
    let (room, refusal) = match read() {
        Ok(room) => (Some(room), Refusal::default()),
        Err(error) => (None, Refusal::by_key(&error)),
    };
    let page = LogPage {
        form,
        layouts: layouts.names().into_iter().map(str::to_owned).collect(),
        log: room.as_ref().map(|room| LogView::new(&room.summary())),
        chart: room.as_ref().map(|room| air_charts::log(room).svg()).transpose()?,
    };
    Reply::refused(&page, refusal)
}
