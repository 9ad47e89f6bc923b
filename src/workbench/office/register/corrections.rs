//! An item's corrections, each with the certificates that still have the old figure.

use serde::Serialize;

use super::find;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::forms::items::Saved;
use crate::laboratory::register::{self, CorrectedFigure, Registered};
use crate::workbench::web::Address;
use crate::workbench::{Workbench, to_the_minute};

const MOST_NAMED: usize = 8;

#[derive(Serialize)]
pub(super) struct CorrectionList {
    rows: Vec<Row>,
    /// Lines of the register's journal that are damaged.
    unread: usize,
}

#[derive(Serialize)]
struct Row {
    when: String,
    #[serde(flatten)]
    correction: CorrectedFigure,
    certificates: Vec<String>,
    has_more: bool,
    impact: Address,
}

pub(super) fn of(laboratory: &Laboratory, item: &Registered) -> Result<CorrectionList, Error> {
    let (corrections, unread) = register::corrections(laboratory, &item.id)?;
    let row = |correction: CorrectedFigure| {
        let mut certificates = correction.issued_before(laboratory, item, MOST_NAMED + 1)?;
        let has_more = certificates.len() > MOST_NAMED;
        certificates.truncate(MOST_NAMED);
        let when = to_the_minute(correction.at);
        Ok(Row { when, impact: impact_of(&correction, item), correction, certificates, has_more })
    };
    Ok(CorrectionList { rows: corrections.into_iter().map(row).collect::<Result<_, Error>>()?, unread })
}

/// A right value holds for one calibration alone, so it is passed on only with that one's number.
fn impact_of(correction: &CorrectedFigure, item: &Registered) -> Address {
    let calibration = item.calibrations.iter().find(|own| own.date.is_some() && own.date == correction.calibration);
    let number = calibration.and_then(|own| own.number.as_deref()).unwrap_or_default();
    let value = if correction.is_value && !number.is_empty() { correction.to.as_str() } else { "" };
    let id = correction.member.as_ref().unwrap_or(&item.id);
    Address::of("/impact")
        .with("id", id)
        .with("certificate", if value.is_empty() { "" } else { number })
        .with("value", value)
}

pub(super) fn reminder(workbench: &Workbench, saved: &Saved) -> Result<Option<String>, Error> {
    if saved.corrections.is_empty() {
        return Ok(None);
    }
    let item = find(workbench, &saved.id)?;
    for correction in &saved.corrections {
        if !correction.issued_before(&workbench.laboratory, &item, 1)?.is_empty() {
            let text = "Certificates were issued before this correction, and stay as they are. They are listed under \
                        Corrections: see whether they must be amended.";
            return Ok(Some(text.to_owned()));
        }
    }
    Ok(None)
}
