//! What an assessor asks about the laboratory's practice: its method, and the thermal stabilisation.

use chrono::{NaiveDate, NaiveDateTime};

use super::faults::Site;
use super::fields::{Field, Section};
use crate::particulars::{Method, Moment};

pub(super) fn method(root: &Section) -> Option<Method> {
    let field = root.get("method")?;
    if !field.value.is_table() {
        return field.text().filter(|name| !name.is_empty()).map(|name| Method { name, revision: None });
    }
    let section = field.section("the method", &["name", "revision"])?;
    let name = section.require("name", "\"your method's name or number\"")?.text()?;
    (!name.is_empty()).then(|| Method { name, revision: section.text("revision") })
}

/// A day, with its time or without.
pub(super) fn moment(field: Field) -> Option<Moment> {
    let text = field.value.as_str().unwrap_or(field.place.text()).trim().replace(['T', 't'], " ");
    let with_time = |format| NaiveDateTime::parse_from_str(&text, format).ok();
    let timed = with_time("%Y-%m-%d %H:%M:%S").or(with_time("%Y-%m-%d %H:%M"));
    let moment = timed.map(|at| Moment { date: at.date(), time: Some(at.time()) });
    let moment = moment.or(text.parse::<NaiveDate>().ok().map(|date| Moment { date, time: None }));
    moment.filter(|moment| (1800..=9999).contains(&chrono::Datelike::year(&moment.date))).or_else(|| {
        let fix = format!("write it in the laboratory's own time, such as {} = \"2026-03-23 09:30\"", field.key);
        field.refuse(format!("{} is not a date with its time", field.place.text()), fix)
    })
}
