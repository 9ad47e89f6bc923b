//! The whole register, a kind at a time.

use chrono::NaiveDate;
use serde::Serialize;

use crate::error::Error;
use crate::laboratory::forms::settings;
use crate::laboratory::lookups::{self, Due};
use crate::laboratory::register::{self, Registered};
use crate::workbench::office::due::Nearness;
use crate::workbench::web::{Nothing, Page, Reply, Section};
use crate::workbench::{Workbench, today};

#[derive(Serialize)]
struct RegisterPage {
    weights: Vec<Line>,
    checks: Vec<Line>,
    comparators: Vec<Line>,
    instruments: Vec<Line>,
}

impl Page for RegisterPage {
    const TEMPLATE: &'static str = "register/list.html";
    const SECTION: Section = Section::Register;
}

#[derive(Serialize)]
struct Line {
    item: Registered,
    /// Of the calibration that counts today. For a set, that of the weight that is due first.
    certificate: Option<String>,
    due: Nearness,
    void: Option<String>,
    /// The day of a calibration that does not count yet.
    coming: Option<NaiveDate>,
}

impl Line {
    /// `dues` has the most pressing first.
    fn of(item: Registered, dues: &[Due]) -> Line {
        let own = dues.iter().find(|due| due.id == item.id || due.set.as_ref() == Some(&item.id));
        Line {
            certificate: own.and_then(|due| due.certificate.clone()),
            due: Nearness::of(own.and_then(|due| due.due)),
            void: own.and_then(|due| due.void.clone()),
            coming: item.calibrations.iter().filter_map(|own| own.date).find(|date| *date > today()),
            item,
        }
    }
}

pub(super) fn show(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !settings::is_set_up(laboratory)? {
        return Ok(Reply::go_to("/settings"));
    }
    let dues = lookups::due(laboratory, today())?;
    let mut lines: Vec<Line> = register::overview(laboratory)?.into_iter().map(|item| Line::of(item, &dues)).collect();
    let mut take = |kinds: &[&str]| lines.extract_if(.., |line| kinds.contains(&line.item.kind)).collect();
    Reply::page(&RegisterPage {
        weights: take(&["set", "reference"]),
        checks: take(&["check"]),
        comparators: take(&["comparator"]),
        instruments: take(&["sensor", "gauge"]),
    })
}
