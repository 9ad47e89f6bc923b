//! The air: the calculator, and logs as charts.

use std::path::Path;

use serde_json::json;
use toml::Table;

use crate::air::{Formula, Measurand};
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::{Data, Mapping, Plausible};
use crate::laboratory::reading::observe;
use crate::report::air_charts;
use crate::report::view::{AirView, LogView};
use crate::room::Room;
use crate::workbench::editing::{blame, fields, fill};
use crate::workbench::reply::{Form, Reply, go_to};
use crate::workbench::{Workbench, today};

const CONDITIONS: &str = "temperature | Temperature | Such as 20.1 °C
    pressure | Pressure | Such as 1013.25 hPa
    humidity | Humidity | Such as 50 %
    u_temperature | u of the temperature | Such as 0.02 K
    u_pressure | u of the pressure | Such as 10 Pa
    u_humidity | u of the humidity or dew point | Such as 1 %; or for a dew point, 0.1 K
    dew_point | Or the dew point
    co2 | CO₂ | Optional, such as 450 ppm
    formula | Formula | :formulas";
const LACKING: &str = "pressure | Pressure | If the log has none, such as 1005 hPa
    units | Temperature unit, if missing | :°C,°F
    date_order | Order of dates, if unclear | :day-month-year,month-day-year,year-month-day";

pub(super) fn calculate(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut fields = fields("", CONDITIONS);
    fill(&mut fields, form);
    let entry = |key: &str| {
        let value = form.given(key)?;
        Some((
            key.to_owned(),
            form.given(&format!("u_{}", key.replace("dew_point", "humidity")))
                .map_or(value.into(), |u| toml::toml! { value = value u = u }.into()),
        ))
    };
    let air: Table =
        ["temperature", "pressure", "humidity", "dew_point", "co2", "formula"].into_iter().filter_map(entry).collect();
    let outcome = (!air.is_empty())
        .then(|| {
            observe(&Source::of_options(&toml::toml! { air = air }), None, today())
                .map(|observation| observation.calculate())
        })
        .transpose();
    let outcome = outcome.map_err(|error| error.map(in_calculator));
    let errors = outcome.as_ref().err().map(|error| blame(&mut fields, error, Path::new("")));
    let found = outcome.as_ref().ok().and_then(Option::as_ref);
    let logs = super::newest(&workbench.path("air")?, &["csv", "xlsx", "xls", "ods", "txt"], 60);
    Ok(Reply::Page(
        "air",
        json!({
            "fields": fields, "errors": errors, "air": found.map(AirView::new), "chart": found.map(|found| air_charts::budget(found).svg()).transpose()?,
            "logs": logs.as_deref().unwrap_or_default(), "warning": logs.as_ref().err().map(Error::in_words),
        }),
    ))
}

/// The calculator has a field of its own for each uncertainty.
fn in_calculator(fault: Fault) -> Fault {
    let Some(key) = fault.key().and_then(|key| key.strip_prefix("air.")) else { return fault };
    let field = match key.strip_suffix(".u") {
        Some(condition) => format!("u_{}", condition.replace("dew_point", "humidity")),
        None => key.to_owned(),
    };
    fault.of_key(&field)
}

pub(super) fn upload(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    go_to("/log?file=", &super::upload::keep(workbench, "air", form)?)
}

pub(super) fn log(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (path, mut fields) = (workbench.path(&format!("air/{}", form.get("file")))?, fields("", LACKING));
    fill(&mut fields, form);
    let read = || {
        let pressure = form
            .given("pressure")
            .map(|text| Plausible::of(Measurand::Pressure).argument("`pressure`", text))
            .transpose()
            .map_err(|error| error.of_key("pressure"))?;
        let options = ["units", "date_order"]
            .into_iter()
            .filter_map(|key| Some((key.to_owned(), form.given(key)?.into())))
            .collect();
        Room::read(
            [Data::stream(&path)].into_iter(),
            &Mapping::of_options(&options, &Default::default())?,
            pressure.map(|pa| (Measurand::Pressure, pa)).into_iter().collect(),
            Formula::default(),
        )
    };
    let room = read();
    let (errors, room) =
        (room.as_ref().err().map(|error| blame(&mut fields, error, Path::new(""))), room.as_ref().ok());
    Ok(Reply::Page(
        "log",
        json!({ "file": form.get("file"), "fields": fields, "errors": errors, "log": room.map(|room| LogView::new(&room.summary())), "chart": room.map(|room| air_charts::log(room).svg()).transpose()? }),
    ))
}
